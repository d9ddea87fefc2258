import { attempt } from "../../src/base/budget.js";
import type { Random } from "../../src/base/random.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { symbolsOf } from "../../src/expr/traverse.js";
import type { Expr, Formula } from "../../src/expr/tree.js";
import { comparisonHolds, infiniteSign } from "../../src/functions/domain.js";

/** Values for symbols, as constant formulas. */
export type At = Readonly<Record<string, string>>;

/** "unmatched": the left side has a value and the right side has none, so a rewriting would lose the point. */
export type Outcome = "holds" | "fails" | "unmatched" | "undefined" | "unknown";

const BITS = 80;
const FUEL = 400_000;
const INTEGERS = "0 1 -1 2 -2 3 -3 4 5".split(" ");
const REALS = [...INTEGERS, ..."0 1 -1 1/2 -1/2 1/3 -2/3 3/4 5/3 -7/4 5/2 -5/2 1/10 7".split(" ")];

const constants = new Map<string, ReturnType<typeof evaluate>>();

function pointOf(at: At) {
  return new Map(
    Object.entries(at).map(([name, text]) => {
      if (!constants.has(text)) constants.set(text, evaluate(readExpr(text), new Map(), 2 * BITS));
      const { exact, ball } = constants.get(text);
      return [name, exact ?? ball];
    }),
  );
}

function sideAt(expr: Expr, at: At, bits: number) {
  if (infiniteSign(expr)) return { kind: "undefined", infinite: infiniteSign(expr) };
  return attempt(FUEL, () => evaluate(expr, pointOf(at), bits)) ?? { kind: "unknown" };
}

/** By the numeric evaluator alone. Sides that agree to its precision count as equal. */
export function outcomeAt(formula: Formula, at: At, bits = BITS): Outcome {
  if (formula.kind !== "relation") {
    const outcomes = formula.parts.map((part) => outcomeAt(part, at));
    const order = formula.kind === "and" ? ["fails", "holds"] : ["holds", "fails"];
    return ["undefined", "unmatched", "unknown", ...order].find((outcome) => outcomes.includes(outcome)) ?? order[1];
  }
  const verdict = (sign: number): Outcome => (comparisonHolds(formula.op, sign) ? "holds" : "fails");
  const [left, right] = [sideAt(formula.lhs, at, bits), sideAt(formula.rhs, at, bits)];
  if (left.kind === "unknown" || right.kind === "unknown") return "unknown";
  const comparesWithInfinity = infiniteSign(formula.lhs) !== 0 || infiniteSign(formula.rhs) !== 0;
  const exists = (side): boolean => side.kind === "value" || (comparesWithInfinity && side.infinite);
  if (!exists(left)) return "undefined";
  if (!exists(right)) return "unmatched";
  if (comparesWithInfinity) return verdict((left.infinite ?? 0) - (right.infinite ?? 0));
  if (left.exact && right.exact) return verdict(left.exact.compare(right.exact));
  const gap = left.ball.sub(right.ball, bits);
  const tolerance = Math.max(0, left.ball.log2Magnitude()) - 30;
  const isEstimate = !left.certified || !right.certified;
  // A strict inequality may hold by very little.
  if (!isEstimate && gap.sign() === undefined && verdict(0) === "fails" && bits === BITS)
    return outcomeAt(formula, at, 3 * BITS);
  if (gap.log2Magnitude() < tolerance && (isEstimate || gap.sign() === undefined)) return verdict(0);
  return gap.sign() === undefined ? "unknown" : verdict(gap.sign());
}

/** Distinct points from a grid of awkward values: zeros, units, negative numbers, poles of gamma. */
export function gridFor(
  formulas: readonly Formula[],
  integers: ReadonlySet<string>,
  random: Random,
  size: number,
): At[] {
  const names = [...symbolsOf(formulas)];
  const points = Array.from({ length: size }, () =>
    Object.fromEntries(names.map((name) => [name, random.pick(integers.has(name) ? INTEGERS : REALS)])),
  );
  return [...new Map(points.map((at) => [JSON.stringify(at), at])).values()];
}
