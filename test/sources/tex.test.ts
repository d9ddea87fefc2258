import { describe, expect, it } from "vitest";
import { cases, reading } from "./reading.js";

const tex = String.raw;

describe("expansion", () => {
  it.each(cases`
    \def\pair(#1,#2){#1+#2} \[ a = \pair(b,c) \] ==> a = b + c
    \def\bal#1\eal{\begin{align}#1\end{align}} \bal a &= b \\ c &= d \eal ==> a = b; c = d
    \def\upto#1#{#1+} \[ a = \upto b{c} \] ==> a = b + c
    \newcommand{\np}{n+1} \[ a = x^\np \] ==> a = x^n + 1
    \newcommand{\np}{n+1} \[ a = \frac\np2 + \sqrt\np \] ==> a = (n + 1)/2 + sqrt(n + 1)
    \newcommand*\sq[2][2]{#2^{#1}} \[ a = \sq{b} + \sq[3]c \] ==> a = b^2 + c^3
    \def\N{2} {\def\N{3} \[ a = \N \]} \[ b = \N \] ==> a = 3; b = 2
    \def\N{2} \begin{center}\gdef\N{3}\def\M{4}\end{center} \providecommand\M{5} \[ a = \N + \M \] ==> a = 3 + 5
    \def\N{2} \begingroup\def\N{3}\endgroup $\def\N{4}$ \[ a = \N \] ==> a = 2
    \def\N{2} \let\M\N \edef\K{\N} \def\N{3} \[ a = \M + \K + \N \] ==> a = 2 + 2 + 3
    \def\maker#1{\def#1##1{##1^2}} \maker\sq \[ a = \sq b \] ==> a = b^2
    \expandafter\def\csname my-x\endcsname{b} \[ a = \csname my-x\endcsname \] ==> a = b
    \makeatletter\def\f{\@ifstar\f@s\f@n}\def\f@s{b}\def\f@n{c}\makeatother \[ a = \f* + \f \] ==> a = b + c
    \let\old\sqrt \renewcommand\log{\old} \[ a = \log{b} \] ==> a = sqrt(b)
    \makeatletter\renewcommand\sin{\mathop{\operator@font sin}} \[ a = \sin b \] ==> a = sin(b)
    \providecommand\sin{2} \[ a = \sin b \] ==> a = sin(b)
    \AtBeginDocument{\def\N{2}} \def\N{3} \begin{document} \[ a = \N \] ==> a = 2
    \NewDocumentCommand\p{s O{2} m}{\IfBooleanTF{#1}{-}{}#3^{#2}} \[ a = \p*[3]{b} + \p c \] ==> a = -b^3 + c^2
    \NewDocumentCommand\g{o r() e{^}}{\IfValueT{#1}{#1}(#2)\IfNoValueF{#3}{^{#3}}} \[ a = \g[2](b+(c))^3 \] ==> a = 2*(b + c)^3
    \DeclarePairedDelimiter\p{(}{)} \[ a = \p*{b+c}^2 \p[\big]{b-c} \] ==> a = (b + c)^2*(b - c)
    \DeclarePairedDelimiterX\gap[2]{\lvert}{\rvert}{#1-#2} \[ a = \gap{b}{c} \] ==> a = abs(b - c)
    \newcommand\half{\ensuremath{\frac12}\xspace} \half{} and \[ a = \half \] ==> a = 1/2
    \newcounter{n}\setcounter{n}{4}\stepcounter{n} \[ a = \then + \the\numexpr 2*(3+4)\relax \] ==> a = 5 + 14
    \newcommand\eq[1]{\[#1\]} \eq{a = b} \newcommand\m[1]{$#1$} \m{c = d} ==> a = b; c = d
    \newcommand\stopit{\end{document}} \[ a = b \] \stopit \[ c = d \] ==> a = b
    \def\a{\a\a} \[ x = \a \] \[ x = 1 \] ==> unread: the macro \a expands too far, past the limit of 20000 expansions: is it defined by itself?; x = 1
    \def\a#1{\a{#1#1}} \[ x = \a b \] \[ x = 1 \] ==> unread: the macro \a expands too far, past the limit of 1000000 tokens: is it defined by itself?; x = 1
    \def\({\left(} \def\){\right)} \[ a = 2\(b + 1\) \] ==> a = 2*(b + 1)
    \[ a = 2\(b + 1\) \] ==> unread: unexpected \(
    \def\a{\ifnum\a} \[ x = \a \] \[ x = 1 \] ==> unread: the macro \a expands too far, past the limit of 100 levels of nesting: is it defined by itself?; x = 1
    \def\a#1\stop{} \a \[ x = 1 \] ==> x = 1
  `)("%s", (text, read) => expect(reading(text).read).toBe(read));

  it("takes thousands of macros in one formula", () => {
    expect(reading(tex`\def\z{} \[ a = ${"\\z".repeat(2001)} b \]`).read).toBe("a = b");
  });

  it("keeps the span of an argument, and gives a body that of its call", () => {
    const { files, links } = reading(
      `\\newcommand\\sq[1]{(#1)^2} \\newcommand\\eq[1]{\\[#1\\]}\n\\eq{\n\\sq{a} =\nb + c}`,
    );
    const [{ left, right }] = links;
    expect([left, right].map(({ offset, end }) => [files.place(offset).line, files.excerpt(offset, end)])).toEqual([
      [3, tex`\sq{a}`],
      [4, "b + c"],
    ]);
  });
});

describe("text that is skipped", () => {
  it.each(cases`
    \iffalse \ifx\a\b \else \fi \[ x = 0 \] \else KEPT \fi
    \if0⏎ \[ x = 0 \] \fi KEPT
    \def\blind{1} \if1\blind KEPT \fi \if0\blind \[ x = 0 \] \fi
    \let\ifdraft\iffalse KEPT \ifdraft \[ x = 0 \] \fi
    \newif\iflong \longtrue \iflong KEPT \else \[ x = 0 \] \fi \longfalse \unless\iflong \else \[ x = 0 \] \fi
    \def\v{2} \ifnum\v>1 KEPT \else \[ x = 0 \] \fi \ifodd\v \[ x = 0 \] \fi
    \ifcase 1 \[ x = 0 \] \or KEPT \or \[ x = 0 \] \else \[ x = 0 \] \fi
    \ifdefined\nothing \[ x = 0 \] \fi \ifx\nothing\undefined KEPT \fi
    \expandafter\ifx\csname nothing\endcsname\relax KEPT \else \[ x = 0 \] \fi
    \def\t#1{\if\relax\detokenize{#1}\relax KEPT \else #1 \fi} \t{}
    \newboolean{b}\setboolean{b}{true} \ifthenelse{\boolean{b} \and \not\equal{a}{c}}{KEPT}{\[ x = 0 \]}
    \newtoggle{t} \iftoggle{t}{\[ x = 0 \]}{KEPT}
    \newcommand\ignore[1]{} \ignore{⏎⏎\[ x = 0 \]} KEPT
    \long\def\hide#1\show{} \hide \[ x = 0 \] \show KEPT
    \begin{comment} \[ x = 0 \] { \end{comment} KEPT
    \excludecomment{old} \begin{old} \[ x = 0 \] \end{old} \includecomment{new} \begin{new} KEPT \end{new}
    \newenvironment{old}{\comment}{\endcomment} \begin{old} \[ x = 0 \] \end{old} KEPT
    \NewEnviron{old}{} \begin{old} \[ x = 0 \] \end{old} KEPT
    \newenvironment{pic}{\begin{tikzpicture}}{\end{tikzpicture}} \begin{pic} $x = 0$ \end{pic} KEPT
    \lstnewenvironment{code}[1][]{}{} \begin{code} $$ x = 0 \end{code} KEPT
    \verb|$$| \lstinline[a]!$$! \mintinline{sh}{$$} \url{a%b$$} \href{a%20b}{KEPT}
    \begin{lstlisting}[language=R] a$b \end{lstlisting} \$5 KEPT % \[ x = 0 \]
    \sout{$x = 0$} \replaced{KEPT}{\[ x = 0 \]}
    \begin{tabular}{>{$}c<{$}} x \end{tabular} KEPT
    \ExplSyntaxOn \cs_new:Npn \a { $$ } \ExplSyntaxOff KEPT
    KEPT \endinput ⏎ \[ x = 0 \]
  `)("%s", (text) => expect(reading(text.replaceAll("KEPT", tex`\[ a = b \]`)).read).toBe("a = b"));

  it("trusts nothing that depends on a switch that it cannot see", () => {
    const { read, warnings } = reading(tex`\ifjournal \def\N{2} $$ a = b $$ \else \def\N{3} \fi \[ c = \N \]`);
    expect(read).toBe("c = N_unknown");
    expect(warnings).toEqual([tex`line 1: \ifjournal could not be decided, and its first branch was not read`]);
  });
});

describe("displays", () => {
  it.each(cases`
    \newcommand\bes{\begin{equation}\begin{split}} \newcommand\ees{\end{split}\end{equation}} \bes a &= b \\ &= c \ees
    \newenvironment{eq}[1]{\begin{equation}\label{#1}}{\end{equation}} \begin{eq}{one} a = b = c \end{eq}
    \newenvironment{eq}{\align}{\endalign} \begin{eq} a &= b \\ &= c \end{eq}
    \newenvironment{eq}{\[\begin{aligned}}{\end{aligned}\]} \begin{eq} a &= b \\ &= c \end{eq}
    \newenvironment{eq}{$$}{$$} \begin{eq} a = b = c \end{eq}
    \newenvironment{eq}{\csname align*\endcsname}{\csname endalign*\endcsname} \begin{eq} a = b = c \end{eq}
    \NewEnviron{eq}{\begin{align}\BODY\end{align}} \begin{eq} a &= b \\ &= c \end{eq}
    \NewDocumentEnvironment{eq}{o b}{\[#2\]}{} \begin{eq}[x] a = b = c \end{eq}
    \NewDocumentEnvironment{eq}{m}{\begin{equation}}{= #1\end{equation}} \begin{eq}{c} a = b \end{eq}
    \let\be\[ \let\ee\] \be a = b = c \ee
    \renewcommand\[{\begin{equation}} \renewcommand\]{\end{equation}} \[ a = b = c \]
    \begin {equation*} a = b = c \end {equation*}
    \begin{subequations}\label{s}\begin{align} a &= b \\ &= c \end{align}\end{subequations}
    \begin{empheq}[box=\fbox]{alignat=2} a &= b \\ &= c \end{empheq}
    \begin{dmath}[label={e}] a = b = c \end{dmath}
    \begin{dgroup}\begin{dmath*} a = b \end{dmath*}\begin{dmath*} b = c \end{dmath*}\end{dgroup}
    \begin{IEEEeqnarray*}{rCl} a &=& b \IEEEyesnumber\\ &=& c \IEEEnonumber \end{IEEEeqnarray*}
    \begin{xalignat}{2} a &= b & b &= c \end{xalignat}
    \begin{align} a &= \alert<2>{b} \pause \\[2\jot] \uncover<3->{&= c} \end{align}
    $$ \arraycolsep=1pt a \mathrel{\mathop:}= b = c \eqno{(*)} $$
    $$\eqalign{a &= b \cr &= c}$$
    \[ \resizebox{.9\hsize}{!}{$\displaystyle a = b = c$} \]
    \[ \scalebox{0.8}{\( \begin{aligned} a &= b \\ &= c \end{aligned} \)} \]
    \[ \fbox{$a = b = c$} \]
    \[ \boxed{a = b = c} \]
    \[ {\color{red} a = b} = \textcolor[rgb]{1,0,0}{c} \]
    \begin{align} \MoveEqLeft[2] a \\ \Aboxed{&= b} \\ &= \mathmakebox[1cm]{c} \footnote{see $x$} \end{align}
    \begin{equation} a = b % = d⏎ \kern-2pt = \hspace{1em} c \end{equation}
    \begin{equation}⏎⏎a = b = c⏎⏎\end{equation}
  `)("%s", (text) => expect(reading(text).read).toBe("a = b; b = c"));

  it("takes the left side of numcases", () => {
    const text = tex`\begin{numcases}{a =} b & for $b > 0$ \label{x} \\ 1 & $b \le 0$ \end{numcases}`;
    expect(reading(text).read).toBe("a = b*indicator(b > 0) + 1*indicator(b <= 0)");
  });

  it("warns of one that an unknown macro opens", () => {
    expect(reading("Text\n\\be x^2 = y \\ee").warnings).toEqual([expect.stringMatching(/^line 2: .*--preamble/)]);
  });

  it("goes on after one that is never closed", () => {
    expect(reading("\\[ a = b\n\nText \\[ c = d \\] costs $5.\n\n\\[ e = f \\]").read).toBe(
      tex`unread: \[ is never closed; c = d; e_symbol = f`,
    );
  });
});

describe("packages", () => {
  it.each(cases`
    \dv{x^3}{x} + \dv[2]{x}(x^3) ==> diff(x^3, x) + diff(x^3, x, 2)
    \pdv{(x^2 y)}{x}{y} ==> diff(diff(x^2*y, y), x)
    \qty(b+c)^2 \pqty{b-c} \abs*{b} ==> (b + c)^2*(b - c)*abs(b)
    \sin[2](b) + \sin[b] ==> sin(b)^2 + sin(b)
    \int_0^1 x \dd{x} + \eval{x^2}_0^1 ==> integrate(x, x, 0, 1) + (subs(x^2, x, 1) - subs(x^2, x, 0))
    \bm{b} + \vb{c} ==> b_bold + c_bold
    \num{1.5e3} + \num{0,25} + 0{,}5 ==> 1.5*10^3 + 0.25 + 0.5
    \SI{2}{\kilo\metre\per\second\squared} ==> 2*10^3*metre*second^(-2)
    \qty{36}{km/h} ==> 36*10^3*metre/3600/second
    \SI{20}{\celsius} ==> unread: unknown command \unknownunit
    \begin{cases} b & \text{if $b > 0$,} \\ 1 & \mbox{for $b \le 0$} \end{cases} ==> b*indicator(b > 0) + 1*indicator(b <= 0)
    \begin{dcases*} b & if $b > 0$ \\ 0 & otherwise \end{dcases*} ==> b*indicator(b > 0) + 0*(1 - indicator(b > 0))
  `)("%s", (formula, read) => {
    expect(reading(tex`\usepackage{physics,siunitx,bm} \[ a = ${formula} \]`).read.replace(/^a = /, "")).toBe(read);
  });

  it("leaves the square brackets after a sine alone without physics", () => {
    expect(reading(tex`\[ a = \sin[b](c + 1) \]`).read).not.toContain("^");
  });
});

describe("other files", () => {
  const FILES = {
    "sec/a.tex": tex`\[ a = b \]`,
    "sec/outer.tex": tex`\input{a}`,
    "sec/relative.tex": tex`\subimport{./}{a}`,
    "sec/sub.tex": tex`\documentclass[../main]{subfiles} \begin{document} \input{a} \end{document} \[ x = 0 \]`,
    "thesis.cls": tex`\LoadClass{article} \RequirePackage[long]{mine} \def\equation{$$\@eq} \def\foot{\@a $$} $$ x = 0 $$`,
    "notes.sty": tex`\newif\if@draft \def\note#1{\if@draft#1\fi}`,
    "mine.sty": tex`\DeclareOption{long}{\def\B{b}} \DeclareOption{short}{\def\B{c}} \ProcessOptions \begingroup`,
  };

  it.each(cases`
    \input sec/a
    \IfFileExists{\jobname.tex}{}{\input{sec/a}}
    \include{./sec/a.tex}
    \def\dir{sec} \newcommand\chap[1]{\input{\dir/#1}} \chap{a}
    \import{sec/}{outer}
    \import{sec}{relative}
    \subfile{sec/sub}
    \makeatletter\def\input@path{{sec/}} \input{a}
    \InputIfFileExists{gone}{}{} \IfFileExists{sec/a.tex}{\input{sec/a}}{} \input{glyphtounicode} \input{plot.pgf}
    \includeonly{sec/a} \include{sec/outer} \include{sec/a}
    \usepackage{notes} \note{$x = 0$} \[ a = b \]
    \documentclass{thesis} \foot \begin{equation} a = \B \end{equation}
  `)("%s", (text) => expect(reading(text, FILES)).toMatchObject({ read: "a = b", error: undefined }));

  it("gives a subfile the macros of its main file, and none of its text", () => {
    const main = tex`\def\B{b} \begin{document} \[ x = 0 \] \subfile{sec/a} \end{document}`;
    const part = tex`\documentclass[../main.tex]{subfiles} \begin{document} \[ a = \B \] \end{document}`;
    expect(reading(part, { "main.tex": main }, "sec/a.tex").read).toBe("a = b");
  });

  it("names a missing include, and reads on", () => {
    const { error, read } = reading(tex`\input{one} \[ a = b \]`, { "one.tex": "\n\\input{gone}" });
    expect([error?.message, read]).toEqual([
      "one.tex:2: gone was not read: no such file",
      expect.stringMatching(/a = b$/),
    ]);
  });

  it("names its limits", () => {
    expect(() => reading("\\input{a}".repeat(502), { "a.tex": "" })).toThrow("limit of 500 files");
    expect(() => reading("\\input{a}\\input{a}", { "a.tex": "text ".repeat(600_000) })).toThrow("limit of 4 MiB");
  });
});
