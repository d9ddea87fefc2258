import fc from "fast-check";
import katex from "katex";
import { expect, it } from "vitest";
import { latexOfFormula } from "../src/expr/latex/print.js";
import { readFormula } from "../src/expr/plain/read.js";
import { markDifference } from "../src/report/html/latex-diff.js";

const LEAVES = ["x", "y_1", "theta", "n_bar", "x_prime", "rate", "2", "0.25", "1e30", "pi"];
const FORMS = [
  ..."A + B; A - B; A*B; A/B; (A)^(B); -(A); sqrt(A); abs(A); floor(A); exp(A); (A)!; g'(A); E(A)".split("; "),
  ..."binomial(A, B); sum(A, j, 1, B); integrate(A, t, 0, B); limit(A, t, B); subs(A, x, B); diff(A, x, 2)".split("; "),
  "det([[A, 1], [B, 2]])",
];

const { expr } = fc.letrec((tie) => ({
  expr: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    fc
      .tuple(fc.constantFrom(...FORMS), tie("expr"), tie("expr"))
      .map(([form, a, b]) => `(${form.replace(/[AB]/g, (slot) => (slot === "A" ? a : b))})`),
  ),
}));

/** The symbols and the layout that KaTeX makes of it, without the grouping that marks add. */
const typeset = (latex: string) =>
  katex
    .renderToString(latex, { output: "mathml", strict: false, trust: true })
    .replace(/<annotation.*<\/annotation>/s, "")
    .replace(/<(\/?)(\w+)[^>]*>/g, (_, slash, name) =>
      /^m(?:frac|sqrt|table|tr|td)$/.test(name) ? `<${slash}${name}>` : "",
    );

it("marks a difference without changing either formula", () => {
  const property = fc.property(fc.constantFrom(...FORMS), expr, expr, expr, (form, shared, one, other) => {
    const plain = [one, other].map((own) => `z = ${form.replace(/[AB]/g, (slot) => (slot === "A" ? own : shared))}`);
    const latex = plain.map((text) => latexOfFormula(readFormula(text, { functions: new Set(["g"]) })));
    const marked = markDifference(latex[0], latex[1]);
    expect(marked.map(typeset)).toEqual(latex.map(typeset));
    expect(marked.join().includes("htmlClass")).toBe(latex[0] !== latex[1]);
  });
  fc.assert(property, { seed: 8, numRuns: 300 });
});
