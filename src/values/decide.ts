import { attempt } from "../base/budget.js";
import { type Evaluation, evaluate } from "../evaluate/evaluate.js";
import { difference } from "../expr/tidy.js";
import { freeSymbols, hasBinder, mapChildren, memoised } from "../expr/traverse.js";
import { type Expr, type Formula, num } from "../expr/tree.js";
import { comparisonHolds, infiniteSign, ownDomain } from "../functions/domain.js";
import { jumps } from "../functions/smoothness.js";
import { checkedForm, closedForm, provesZero } from "../symbolic/constants.js";

const SYMBOLIC_ALLOWANCE = 1_000_000;
const NO_POINT = new Map<string, never>();

export const isProvablyZero = (constant: Expr): boolean =>
  attempt(SYMBOLIC_ALLOWANCE, () => provesZero(constant)) === true;

/** For a constant that is known to be defined. */
export const simplified = (constant: Expr): Expr => attempt(SYMBOLIC_ALLOWANCE, () => closedForm(constant)) ?? constant;

export const isShownDefined = (constant: Expr): boolean =>
  attempt(SYMBOLIC_ALLOWANCE, () => checkedForm(constant)) !== undefined;

export const evaluateConstant = (constant: Expr, bits: number, rigorous = true): Evaluation =>
  evaluate(constant, NO_POINT, bits, { rigorous, provesZero: isProvablyZero });

/** The sign of a constant, "undefined" if it has no value, and undefined if neither can be shown. */
function signOf(constant: Expr): number | "undefined" | undefined {
  for (const bits of [64, 256, 4096]) {
    const result = evaluateConstant(constant, bits);
    if (result.kind === "undefined") return result.infinite ?? "undefined";
    if (result.kind !== "value") continue;
    if (result.extrapolated) {
      const closed = simplified(constant);
      return hasBinder(closed) ? undefined : signOf(closed);
    }
    const sign = result.ball.sign();
    if (sign !== undefined) return sign;
    if (bits === 256 && isProvablyZero(constant)) return 0;
  }
  return undefined;
}

/** Whether a formula of constants holds; undefined if that cannot be told. One that has no meaning does not hold. */
export function holds(formula: Formula): boolean | undefined {
  if (formula.kind === "predicate") return undefined;
  if (formula.kind !== "relation") {
    const decisive = formula.kind === "or";
    const parts = formula.parts.map(holds);
    return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
  }
  const { lhs, op, rhs } = formula;
  const infinite = infiniteSign(lhs) - infiniteSign(rhs);
  if (infinite !== 0) {
    const other = evaluateConstant(infiniteSign(lhs) ? rhs : lhs, 64);
    return other.kind === "unknown" ? undefined : other.kind === "value" && comparisonHolds(op, infinite);
  }
  const sign = signOf(difference(lhs, rhs));
  return sign === undefined ? undefined : sign !== "undefined" && comparisonHolds(op, sign);
}

/**
 * An equal constant in which no function sits on a jump or on the edge of its domain, as far as exact arguments cure
 * that: no precision settles floor(sqrt(2)^2) or acos(sin(1)^2 + cos(1)^2).
 */
export function withExactEdges(constant: Expr, bits: number): Expr {
  const isSettled = (node: Expr): boolean => {
    const result = evaluateConstant(node, bits);
    return result.kind === "undefined" || (result.kind === "value" && (!jumps(node) || result.ball.isExact));
  };
  const visit: (node: Expr) => Expr = memoised((original) => {
    const node = mapChildren(original, visit);
    if (freeSymbols(node).size > 0 || node.kind === "num" || infiniteSign(node) || isSettled(node)) return node;
    if (node.kind === "indicator") {
      const truth = holds(node.condition);
      return truth === undefined ? node : num(truth ? 1 : 0);
    }
    const isDefined = (arg: Expr): boolean =>
      freeSymbols(arg).size === 0 && evaluateConstant(arg, bits).kind === "value";
    const exact = mapChildren(node, (arg) => (isDefined(arg) ? simplified(arg) : arg));
    if (node.kind === "bind" || isSettled(exact) || !node.args.every(isDefined)) return exact;
    return ownDomain(node).every((need) => holds(need)) ? simplified(node) : exact;
  });
  return visit(constant);
}
