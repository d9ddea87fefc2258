import { describe, expect, it } from "vitest";
import { outlineOf } from "../../src/document/read/outline.js";
import { printFormula } from "../../src/expr/plain/print.js";
import { readManuscript } from "../../src/sources/read.js";

const tex = String.raw;

function outline(text: string, path = "paper.tex") {
  const manuscript = readManuscript({ path, text });
  const { files } = manuscript;
  const { links, taken } = outlineOf(manuscript);
  const shown = links.filter((link) => link.isDisplay);
  return {
    links: shown,
    read: shown.map((link) => (link.formula ? printFormula(link.formula) : `unread: ${link.reason}`)),
    places: shown.map((link) => files.place(link.offset)),
    taken: taken.map(({ kind, text }) => `${kind}: ${text}`),
  };
}

describe("displays", () => {
  it.each([
    tex`$$ a = b + c = d $$`,
    tex`\[ a = b + c = d. \]`,
    tex`\begin{equation}\begin{split} a &= b \\ &\quad + c \\[2pt] &= d \end{split}\end{equation}`,
    tex`\begin{align*} a ={}& b + {} \\ & c \nonumber \\ ={}& d \end{align*}`,
    tex`\begin{eqnarray} a &=& b + c \\ &=& d \end{eqnarray}`,
    tex`\begin{multline} a = b + \\ + c \\ = d \end{multline}`,
    tex`\begin{gather} a = b + c \\ b + c = d \end{gather}`,
    tex`\begin{alignat}{2} a &= b + c && \text{by definition} \\ &= d && \quad (\text{see above}) \end{alignat}`,
    tex`\begin{align} a &= \left( b \right. \\ &\left. + c \right) \intertext{and so} &\overset{(2)}{=} d \end{align}`,
    tex`\begin{align} a &= b + c \\ \overset{\text{Lemma 2}}&= d \end{align}`,
    tex`\[ a \equiv b + c = \hyperref[d]{d} \]`,
    tex`$$ a = b + c $$ $$ = d $$`,
    tex`\[ a = b + c \quad\Rightarrow\quad b + c = d \]`,
  ])("reads the links of %s", (text) => {
    expect(outline(text).read).toEqual(["a = b + c", "b + c = d"]);
  });

  it("places each link on its own line", () => {
    expect(outline("Text\n\\begin{align}\na &= b \\\\\n&= c\n\\end{align}").places.map(({ line }) => line)).toEqual([
      3, 4,
    ]);
  });

  it("takes numbers from tags, labels and what converters leave", () => {
    const text = "$$a=b\\tag{1}$$\n\n$$a=c$$\n(2.3)\n\n(4)\n$$a=d$$\n\n$$a=f, \\quad (5)$$\n\n$$\\label{eq:g} a=g$$";
    expect(outline(text, "paper.md").links.map(({ names }) => names[0])).toEqual(["1", "2.3", "4", "5", "eq:g"]);
  });

  it("goes on with a chain that a converter left outside the dollar signs", () => {
    expect(outline("$$a = b,$$\n\n= c,\n= d\n\nText", "paper.txt").read).toEqual(["a = b", "b = c", "c = d"]);
  });

  it("keeps side conditions with their formula", () => {
    const [link, ...others] = outline(tex`\[ a = b^n, \quad \text{for } b, c > 0, \; n = 1, \dots, m \]`).links;
    expect(others).toEqual([]);
    expect(link.conditions.map(printFormula)).toEqual(["b > 0", "c > 0", "n = floor(n)"]);
  });

  it("reports a side that it cannot read, and joins its neighbours", () => {
    expect(outline(tex`\[ a = 1 + \dots + n = b \approx c \]`).read).toEqual([
      expect.stringContaining("unread: dots"),
      "a = b",
      expect.stringContaining("unread: an approximation"),
    ]);
  });

  it.each([
    tex`a = b \pmod 7`,
    tex`a \equiv b \quad (\text{mod } 7)`,
    tex`5 \text{ cm} = 50 \text{ mm}`,
    "a = 1,5",
    tex`\mathbf{a} \times \mathbf{b} = c`,
    "a = (b",
    "u'(c^u) = u(c)",
  ])("drops no part of %s", (formula) => {
    expect(outline(`\\[ ${formula} \\]`).read).toEqual([expect.stringContaining("unread")]);
  });

  it("tells functions from factors by their use", () => {
    expect(outline(tex`\[ u(x) = k(1 - x) + k \] \[ u(x + h) = p(y|x) + \sum_{i=1}^n y_i \]`).read).toEqual([
      "u(x) = k*(1 - x) + k",
      "u(x + h) = p_given(y, x) + sum(y_at(i), i, 1, n)",
    ]);
  });

  it.each([
    [tex`v^2(t) = n(\bar{y})^2 + n`, "v(t)^2 = n*y_bar^2 + n"],
    [tex`f^{(n)}(0) = \sum_{x \in \{0, 1\}} x`, "subs(diff(f(x), x, n), x, 0) = sum(x, x, 0, 1)"],
    [tex`Q^{(old)} = A_i^{j,1} + v^{\rm in}`, "Q_{(old)} = A_{i(j,1)} + v_{(in)}"],
    [tex`m^e_t = c^{e} + k^{}`, "m_{t(e)} = c_{(e)} + k"],
    [tex`a + \mathbb{1}_{\{x > 0\}} =: b`, "a + indicator(x > 0) = b"],
    [tex`X(t + 1) = e(t) + e^t`, "X(t + 1) = e_of(t) + exp(t)"],
    [tex`{u}(x) = {u}(x - 1)`, "u(x) = u(x - 1)"],
    [tex`\Delta \phi = \Delta^2`, "Delta*phi = Delta^2"],
    [tex`c = \int_{(-\infty - m)/s}^0 e^t \, dt`, "c = integrate(exp(t), t, -inf, 0)"],
  ])("reads %s", (formula, plain) => {
    expect(outline(`\\[ ${formula} \\]`).read).toEqual([plain]);
  });

  it("keeps two forms of a Greek letter apart", () => {
    expect(outline(tex`\[ \phi = \varphi \]`).read).toEqual(["phi = phi_var"]);
  });
});

describe("what is not text", () => {
  it("skips TeX's comments, verbatim text and what follows the end", () => {
    const text = tex`% \[ a = 1 \]
      5\% \[ a = 2 % + 1
      \] \verb|$| \begin{verbatim} \[ a = 3 \] \end{verbatim} \iffalse \[ a = 4 \] \fi \end{document} \[ a = 5 \]`;
    expect(outline(text).read).toEqual(["a = 2"]);
  });

  it("skips Markdown's code, comments and prices, but reads a math fence", () => {
    const text =
      "It costs $5 or $6.\n\n```math\na = 1\n```\n\n```sh\n$$ a = 2 $$\n```\n\n`$$a = 3$$` <!-- $$a = 4$$ -->\n\n$$a = 5$$";
    expect(outline(text, "notes.md").read).toEqual(["a = 1", "a = 5"]);
  });
});

describe("macros", () => {
  it("expands the author's, as they stand at that point", () => {
    const text = tex`\newcommand{\sq}[2][2]{#2^{#1}} \def\half{\frac12} \DeclareMathOperator{\V}{Var}
      \DeclarePairedDelimiter{\size}{\lvert}{\rvert} \newcommand\be{\begin{equation}} \def\ee{\end{equation}}
      \be \sq{a} + \sq[3]{b} = \half \size*{c} + \V(X) \ee \renewcommand{\half}{h} \[ a = \half \]`;
    expect(outline(text).read).toEqual(["a^2 + b^3 = 1/2*abs(c) + Var(X)", "a = h"]);
  });

  it("leaves a formula unread if a macro never ends", () => {
    expect(outline(tex`\def\a{\a\a} \[ x = \a \] \[ x = 1 \]`).read).toEqual([
      expect.stringContaining("expands too far"),
      "x = 1",
    ]);
  });
});

describe("prose", () => {
  it("takes bounds, integers and laws", () => {
    const text = tex`Let $m$ be a positive integer and $0 < q < 1$. With scale $s$, let $Y \sim \mathrm{Gamma}(2, s)$.`;
    expect(outline(text).taken.toSorted()).toEqual([
      "assumption: 0 < q",
      "assumption: m > 0",
      "assumption: q < 1",
      "assumption: s > 0",
      "integer: m",
      "law: Y ~ Gamma(2, s)",
    ]);
  });

  it("keeps the condition of an if to its sentence", () => {
    const { links, taken } = outline(tex`If $x < 0$, then \[ a = b. \] In general \[ a = c. \]`);
    expect(taken).toEqual([]);
    expect(links.map((link) => link.conditions.map(printFormula))).toEqual([["x < 0"], []]);
  });

  it("ends the assumptions of an example with it", () => {
    const { links } = outline(tex`\begin{example} Let $x > 0$. \[ a = b \] \end{example} \[ a = c \]`);
    expect(links.map((link) => link.setting.assumptions.length)).toEqual([1, 0]);
  });
});
