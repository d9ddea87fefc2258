import { rationalValue } from "../../expr/tidy.js";
import { keptInTree, mapChildren } from "../../expr/traverse.js";
import { call, type Expr, pow } from "../../expr/tree.js";
import { below, log2Sum } from "../../numeric/bits.js";
import { type Frame, isFailure } from "../frame.js";
import { toBall } from "../value.js";

const NO_BOUND = Number.NEGATIVE_INFINITY;

/** Equal to the tree wherever that is defined, and also defined just past the edge of a root's or logarithm's domain. */
export const extended: (expr: Expr) => Expr = keptInTree((expr) => {
  if (expr.kind === "bind") return expr;
  const node = mapChildren(expr, extended);
  if (node.kind === "call" && (node.name === "sqrt" || node.name === "log")) {
    return call(node.name, call("abs", node.args[0]));
  }
  const isRoot = node.kind === "pow" && rationalValue(node.args[1])?.isInteger === false;
  return isRoot ? pow(call("abs", node.args[0]), node.args[1]) : node;
});

function log2Largest(expr: Expr, frame: Frame): number {
  const value = frame.outcome(expr);
  return isFailure(value) ? Number.POSITIVE_INFINITY : toBall(value, 64).log2Magnitude();
}

/** A lower bound on log2 of the tree's size, at the points of the frame where it is defined. It survives poles. */
export function log2Smallest(expr: Expr, frame: Frame): number {
  const value = frame.outcome(expr);
  if (!isFailure(value)) return toBall(value, 64).log2Least();
  const bound = boundFromParts(expr, frame);
  return Number.isNaN(bound) ? NO_BOUND : below(bound);
}

function boundFromParts(expr: Expr, frame: Frame): number {
  const [first] = expr.args;
  if (expr.kind === "mul") return expr.args.reduce((total, factor) => total + log2Smallest(factor, frame), 0);
  if (expr.kind === "pow") {
    const p = rationalValue(expr.args[1])?.toNumber();
    return p === undefined ? NO_BOUND : p * (p < 0 ? log2Largest(first, frame) : log2Smallest(first, frame));
  }
  if (expr.kind === "add") {
    const unbounded = expr.args.filter((term) => isFailure(frame.outcome(term)));
    if (unbounded.length !== 1) return NO_BOUND;
    const rest = expr.args.filter((term) => term !== unbounded[0]).map((term) => log2Largest(term, frame));
    const large = log2Smallest(unbounded[0], frame);
    return large > rest.reduce(log2Sum, NO_BOUND) + 1 ? large - 1 : NO_BOUND;
  }
  if (expr.kind !== "call") return NO_BOUND;
  if (expr.name === "abs") return log2Smallest(first, frame);
  if (expr.name === "tan") return log2Smallest(call("sin", first), frame) - log2Largest(call("cos", first), frame);
  return expr.name === "log" ? Math.log2(-log2Largest(first, frame) * Math.LN2) : NO_BOUND;
}
