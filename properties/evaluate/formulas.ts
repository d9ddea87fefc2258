import fc from "fast-check";
import { withDeadline } from "../../src/base/budget.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { readExpr } from "../../src/expr/plain/read.js";

/** EVALUATE_RUNS=20 runs twenty times as many cases, from a new seed. */
export const runs = (count: number) => {
  const factor = Number(process.env.EVALUATE_RUNS ?? 1);
  return factor === 1 ? { seed: 1, numRuns: count } : { numRuns: count * factor };
};

export const fraction = fc
  .tuple(fc.integer({ min: -9, max: 9 }), fc.constantFrom(1, 1, 2, 3, 10))
  .map(([n, d]) => `(${n}/${d})`);

export const ELEMENTARY = "exp log sqrt sin cos tan atan asin acos sinh cosh tanh asinh acosh atanh".split(" ");
export const PIECEWISE = ["abs(#)", "sign(#)", "floor(#)", "ceil(#)", "max(#, 1/2)", "min(#, x)"];
export const SPECIAL = [
  ..."gamma loggamma digamma factorial erf erfc expint zeta lambertw".split(" ").map((name) => `${name}(#)`),
  ...["gammainc(5/2, #)", "gammainc(1/3, #)", "besselj(1, #)", "besselj(1/3, #)", "besseli(2, #)", "besseli(1/2, #)"],
  ...["besselk(3/2, #)", "besselk(0, #)", "polygamma(2, #)", "beta(#, 3/2)", "betainc(#, 3/2, 1/2)", "binomial(#, 2)"],
  ...["hyp1f1(-3/2, 1/2, #)", "hyp2f1(1/2, -1/3, 2, #)", "hyperu(1/2, 4/3, #)"],
];

/** Formulas in x. In each of `wrappers`, # stands for the argument. */
export function formulas(wrappers: string[], maxDepth = 3) {
  const all = [...ELEMENTARY.map((name) => `${name}(#)`), "exp(-#)", "2^(#)", ...wrappers];
  return fc.letrec<{ formula: string }>((tie) => ({
    formula: fc.oneof(
      { maxDepth, depthSize: "large" },
      fc.constantFrom("x", "x", "(x + 1)", "(1/x)", "(1 - x)", "(x/3)", "(x^2)"),
      fc.tuple(fc.constantFrom(...all), tie("formula")).map(([wrapper, inner]) => `(${wrapper.replace("#", inner)})`),
      fc.tuple(fc.constantFrom(...all), tie("formula")).map(([wrapper, inner]) => `(${wrapper.replace("#", inner)})`),
      fc.tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula")).map((parts) => `(${parts.join("")})`),
      fc
        .tuple(tie("formula"), fc.constantFrom(..."+*^"), fc.oneof(fraction, fc.constant("sqrt(2)")))
        .map((parts) => `(${parts.join("")})`),
    ),
  })).formula;
}

export const evaluated = (formula, point = {}, bits = 64) =>
  withDeadline(30_000, () =>
    evaluate(typeof formula === "string" ? readExpr(formula) : formula, new Map(Object.entries(point)), bits),
  );
