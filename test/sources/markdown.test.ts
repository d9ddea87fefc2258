import { describe, expect, it } from "vitest";
import { cases, reading } from "./reading.js";

const markdown = (text: string, others = {}) => reading(text, others, "a.md");

describe("mathematics", () => {
  it.each(cases`
    So $´a = b´$.
    So {math}´a = b´.
    So \\(a = b\\), for $5 or $6.
    It costs $5, and $a = b$.
    Set $HOME and $a = b$.
    ~~~math⏎a = b⏎~~~
    ´´´´ math⏎a = b⏎´´´´
    - item⏎⏎  ´´´math⏎  a = b⏎  ´´´
    > ´´´math⏎> a =⏎> b⏎> ´´´
    > $$⏎> a⏎> = b⏎> $$
    1. item⏎⏎    $$⏎    a = b⏎    $$
    $$⏎a⏎=⏎⏎    b⏎$$
    \[⏎a = b⏎\] as in \[1\]
    ´´´{math}⏎:nowrap:⏎⏎a = b⏎´´´
    ´´´{math} a = b⏎´´´
    :::{math}⏎a = b⏎:::
    ::: {.theorem #one}⏎$$a = b$$⏎:::
    ´´´´{prf:theorem} Name⏎:label: t⏎´´´{math}⏎a = b⏎´´´⏎´´´python⏎$$⏎´´´⏎´´´´
    ´´´{=latex}⏎\begin{align} a &= b \end{align}⏎´´´
    !!! note⏎⏎    $$ a = b $$
    b. item⏎⏎    $$ a = b $$
    <div>⏎$$ a = b $$⏎</div>
    | x | y |⏎|---|---|⏎| $a = b$ | 1 |
    \begin{aligned} a &= b \end{aligned}
    $\newcommand{\B}{b}$⏎⏎$$ a = \B $$
    \newcommand{\B}{b}⏎\def\be{\begin{equation}} \def\ee{\end{equation}}⏎⏎\be a = \B \ee
    ---⏎header-includes:⏎  - \newcommand{\B}{b}⏎...⏎$$ a = \B $$⏎⏎---
    ---⏎math:⏎  '\B': 'b'⏎---⏎$$ a = \B $$
  `)("%s", (text) => expect(markdown(text).read).toBe("a = b"));

  it.each(cases`
    ´´´{math}⏎:label: one⏎a = b⏎´´´ ==> one
    ´´´{math}⏎---⏎label: one⏎---⏎a = b⏎´´´ ==> one
    $$ a = b $$ (one) ==> one
    $$⏎a = b⏎$$ {#eq-one} ==> eq-one
    \begin{equation}⏎a = b (\#eq:one)⏎\end{equation} ==> eq:one
  `)("takes the label of %s", (text, label) => {
    const { read, links } = markdown(text);
    expect([read, links[0].names]).toEqual(["a = b", [label]]);
  });

  it("keeps a greater-than sign at the start of a line", () => {
    expect(markdown("$$\na + 1\n> b\n$$").read).toBe("a + 1 > b");
  });

  it("parts the equations of a directive at a blank line", () => {
    expect(markdown("```{math}\na = b\n\nc = d\n```").read).toBe("a = b; c = d");
  });

  it("follows the includes of Quarto, MyST and knitr", () => {
    const text = '{{< include _a.qmd >}}\n\n```{include} _a.qmd.md\n```\n\n```{r, child="_a.qmd"}\n```';
    expect(markdown(text, { "_a.qmd": "$$a = b$$", "_a.qmd.md": "$$c = d$$" }).read).toBe("a = b; c = d; a = b");
  });
});

describe("code is never mathematics", () => {
  it.each(cases`
    Run⏎⏎    kill $$
    - ´´´sh⏎  echo $$⏎  ´´´
    > ~~~⏎> echo $$⏎> ~~~
    ´´´mathematica⏎x = 0⏎´´´
    ´´´latex⏎$$ x = 0 $$⏎´´´
    ´´´{r setup}⏎df$x = 0 + df$y⏎´´´
    ´´´{code-cell} python⏎print("$$x = 0$$")⏎´´´
    :::{code-block} sh⏎echo $$⏎:::
    ´´´´⏎´´´⏎$$ x = 0 $$⏎´´´⏎´´´´
    Use ´$$´, ´´a ´ $$´´ or ´r d$x = 0 + d$y´.
    <pre>$$ x = 0 $$</pre> <code>$$</code> <!-- $$ x = 0 $$ -->
    % a comment of MyST, $$ x = 0 $$
    Its price is $$
    {% highlight sh %}⏎echo $$⏎{% endhighlight %}
    It costs \$5, and the best cost $$ or more.
  `)("%s", (text) => expect(markdown(`${text}\n\nExpanding gives\n\n$$\na = b\n$$\n`).read).toBe("a = b"));
});

describe("notebooks", () => {
  const cells = [
    { cell_type: "markdown", source: ["```\n", "never closed"] },
    { source: ["print('$$x = 0$$')"], cell_type: "code", outputs: [{ text: ["$$x = 0$$"], source: "$$x = 0$$" }] },
    { cell_type: "markdown", source: ['\u00e9 "quoted"\n', "$$ a = \\frac{b}{2} $$"] },
    { cell_type: "markdown", source: "$$ c = d $$" },
  ];

  it("reads the Markdown cells, each on its own, and places formulas in the file", () => {
    const json = JSON.stringify({ cells }, null, 1);
    const { read, links, files } = reading(json, {}, "a.ipynb");
    const { line, column } = files.place(links[0].left.offset);
    expect(read).toBe("a = b/2; c = d");
    expect(json.split("\n")[line - 1].slice(column - 1)).toMatch(/^a = /);
  });

  it("says what is wrong with a damaged one", () => {
    expect(() => reading('{"cells": [', {}, "a.ipynb")).toThrow("not complete JSON");
    expect(() => reading("null", {}, "a.ipynb")).toThrow("no notebook");
  });
});
