// An expectation exists only if that of the absolute value does, which an improper or iterated integral does not need.
import { dependsOn, memoised, subterms } from "../expr/traverse.js";
import { type Expr, relation, ZERO } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { isCall } from "./calls.js";
import type { Distribution, Explicit } from "./distribution.js";
import type { Facts } from "./facts.js";

const keepsSign = (body: Expr, facts: Facts): boolean =>
  facts.isNonnegative(body) || facts.holds(relation(body, "<=", ZERO));

/** Whether the body may change its sign without end, so that its integral or sum may converge only conditionally. */
export function mayOscillate(body: Expr, law: Explicit, facts: Facts): boolean {
  const moves = (expr: Expr): boolean => dependsOn(expr, law.names[0]);
  const alternates = (node: Expr): boolean =>
    node.kind === "pow"
      ? moves(node.args[1]) && !facts.isNonnegative(node.args[0])
      : isCall(node, "binomial") && moves(node.args[1]);
  if (law.kind === "counting" && infiniteSign(law.upper) === 0) return false;
  const isWave = (node: Expr): boolean => isCall(node, "sin", "cos", "besselj") && moves(node);
  return subterms(body).some((node) => isWave(node) || alternates(node)) && !keepsSign(body, facts);
}

/** A user's density may have any tail on an infinite range. */
const hasAllMoments = (law: Distribution): boolean =>
  law.kind === "finite" ||
  (law.kind !== "moments" && (law.family ? law.family !== "Pareto" : ![law.lower, law.upper].some(infiniteSign)));

/**
 * Whether averaging over one law after another may give a value to an expectation that does not exist, as it gives 0 to
 * that of X*sqrt(X^2 + Y^2) for a symmetric X, whatever the tail of Y. Fubini's theorem rules that out for a body of one
 * sign, and for one that grows like a polynomial in variables that have all their moments.
 */
export function mayHideDivergence(body: Expr, laws: readonly Distribution[], facts: Facts): boolean {
  // What is left of a law known by its moments is an unknown moment, which is taken to exist.
  if (laws.some((law) => law.kind === "moments") || keepsSign(body, facts)) return false;
  const lawsIn = (node: Expr): Distribution[] => laws.filter((law) => law.names.some((name) => dependsOn(node, name)));
  const isTame: (node: Expr) => boolean = memoised((node) => {
    const own = lawsIn(node);
    const { lo, hi } = facts.range(node);
    if (own.length === 0 || (lo.at && hi.at) || isCall(node, "atan", "tanh", "erf", "erfc", "sign")) return true;
    if (node.kind === "sym") return own.every(hasAllMoments);
    if (node.kind === "pow")
      return lawsIn(node.args[1]).length === 0 && facts.isNonnegative(node.args[1]) && isTame(node.args[0]);
    const isGentle =
      node.kind === "add" || node.kind === "mul" || isCall(node, "abs", "min", "max", "sqrt", "floor", "ceil");
    return isGentle && node.args.every(isTame);
  });
  return !isTame(body);
}
