import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../src/base/input-error.js";
import { Rational } from "../src/base/rational.js";
import { outlineOf } from "../src/document/read/outline.js";
import { evaluate } from "../src/evaluate/evaluate.js";
import { latexOfExpr } from "../src/expr/latex/print.js";
import { readLatexExpr, readLatexFormula } from "../src/expr/latex/read.js";
import { printFormula } from "../src/expr/plain/print.js";
import { readFormula } from "../src/expr/plain/read.js";
import { sidesOf, subterms } from "../src/expr/traverse.js";
import * as t from "../src/expr/tree.js";
import { readManuscript } from "../src/sources/read.js";

const numRuns = Number(process.env.LATEX_RUNS ?? 1500);
const POINT = new Map(["x", "d", "theta_1", "n_bar", "X_{t+1}"].map((name, i) => [name, Rational.of(2 * i + 3, 7)]));

const { tree } = fc.letrec<{ tree: t.Expr }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    fc
      .tuple(fc.integer({ min: -12, max: 12 }), fc.constantFrom(1, 1, 2, 3), fc.boolean())
      .map(([n, d, decimal]) => t.num(Rational.of(n, d), decimal)),
    fc.constantFrom(...POINT.keys()).map(t.sym),
    fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(t.addAll),
    fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(t.mulAll),
    fc.tuple(tie("tree"), fc.integer({ min: -2, max: 3 })).map(([base, power]) => t.pow(base, t.num(power))),
    tie("tree").map(t.neg),
    fc.tuple(fc.constantFrom("abs", "sin", "atan", "sqrt", "log"), tie("tree")).map(([name, arg]) => t.call(name, arg)),
    tie("tree").map((body) => t.bind("sum", t.mul(t.sym("j"), body), "j", [t.ONE, t.TWO])),
  ),
}));

it("prints LaTeX that reads back to the same value", () => {
  const property = fc.property(tree, (expr) => {
    const [before, after] = [expr, readLatexExpr(latexOfExpr(expr))].map((each) => evaluate(each, POINT, 80));
    if (before.kind === "value") expect(after.kind === "value" && after.ball.overlaps(before.ball)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: numRuns / 3 });
});

const PIECES =
  String.raw`x y d e E f i 1 2 . + - = < / ^ _ { } { } ( ) ( ) [ ] | ' ! , & \\ \, \quad \{ \} \frac \sqrt \over \choose \sin \log
  \int \sum \lim \to \infty \pm \left \right \big \bar \mathrm \mathbb \text \rm \partial \Gamma \Delta \in \sim \root \of \langle \rangle
  \abs \label \begin \end \begin{cases} \end{cases} \overset \Pr _{i=1}^n _{x\to0} dx \frac{d}{dx} {}_2F_1 \mathcal{N}( θ ² # %`.split(
    /\s+/,
  );

const soup = (pieces: readonly string[]) =>
  fc
    .array(
      fc.oneof({ weight: 30, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: "binary", maxLength: 2 })),
      { maxLength: 14, size: "max" },
    )
    .map((parts) => parts.join(" "));

it("gives a tree that plain text can state, or a located error, for any text", () => {
  const property = fc.property(soup(PIECES), (text) => {
    let formula: t.Formula;
    try {
      formula = readLatexFormula(`x = ${text}`);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.offset).toBeLessThanOrEqual(text.length + 4);
      return;
    }
    expect(sidesOf(readFormula(printFormula(formula))).length).toBeGreaterThanOrEqual(2);
  });
  fc.assert(property, { seed: 2, numRuns: 4 * numRuns });
});

it("outlines any document, or names the hint that it cannot follow", () => {
  const markup = String.raw`$ $ $$ $$ \[ \] \begin{align} \end{align} \begin{array} \newcommand \def\a \a \let where \section (1) <!-- --> %derivcheck:`;
  const pieces = [...PIECES, ...markup.split(" "), "\n", "\n\n", "=", "="];
  const property = fc.property(
    fc.tuple(soup(pieces), soup(pieces)),
    fc.constantFrom("a.tex", "a.md"),
    ([inside, after], path) => {
      try {
        const { links } = outlineOf(readManuscript({ path, text: `$$ ${inside} $$ ${after}` }));
        for (const { formula, reason } of links) {
          if (!formula) expect(reason).toBeTruthy();
          const applied = subterms(...(formula ? sidesOf(formula) : [])).flatMap((node) =>
            node.kind === "apply" ? [node.name] : [],
          );
          if (formula) readFormula(printFormula(formula), { functions: new Set(applied) });
        }
      } catch (error) {
        if (!(error instanceof InputError && error.message.includes("hint"))) throw error;
      }
    },
  );
  fc.assert(property, { seed: 3, numRuns });
});
