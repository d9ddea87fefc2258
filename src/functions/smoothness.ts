import { difference, power, rationalValue, sum } from "../expr/tidy.js";
import { dependsOn, subterms } from "../expr/traverse.js";
import { call, type Expr, type Formula, TWO } from "../expr/tree.js";
import { atZero, type Break } from "./entry.js";
import { FUNCTIONS } from "./table.js";

function boundaries(condition: Formula): Break[] {
  if (condition.kind === "relation") return [atZero(difference(condition.lhs, condition.rhs))];
  return condition.kind === "predicate" ? [] : condition.parts.flatMap(boundaries);
}

/** Where this one call, power or indicator may fail to be analytic in its arguments. */
export function ownBreaks(node: Expr): Break[] {
  if (node.kind === "call") return FUNCTIONS.get(node.name)?.breaks?.(...node.args) ?? [];
  if (node.kind === "indicator") return boundaries(node.condition);
  if (node.kind !== "pow") return [];
  const exponent = rationalValue(node.args[1]);
  return exponent?.isInteger && exponent.sign >= 0 ? [] : [atZero(node.args[0])];
}

export const jumps = (node: Expr): boolean =>
  node.kind === "indicator" || (node.kind === "call" && FUNCTIONS.get(node.name)?.jumps === true);

/**
 * Whether this one node may be discontinuous in the variable inside its domain. 0^x and besselj(x, 0) jump at x = 0, and
 * other special functions are defined at isolated values of their parameters.
 */
export function mayJump(node: Expr, variable: string): boolean {
  if (!dependsOn(node, variable)) return false;
  if (node.kind === "pow") return dependsOn(node.args[1], variable) && !isPlainlyPositive(node.args[0]);
  if (node.kind !== "call" || ["min", "max", "beta"].includes(node.name)) return jumps(node);
  const main = node.name === "betainc" || node.name === "binomial" ? 0 : node.args.length - 1;
  return jumps(node) || node.args.some((arg, i) => i !== main && dependsOn(arg, variable));
}

/** Expressions at whose zeros alone this one node may jump, as the variable moves through an interval of its domain. */
export function jumpsOf(node: Expr, variable: string): Expr[] {
  if (!mayJump(node, variable)) return [];
  if (!jumps(node)) return [sum(...node.args.map((arg) => power(arg, TWO)))];
  return ownBreaks(node).map(({ expr, at }) => (at === "zero" ? expr : difference(expr, call("floor", expr))));
}

const isPlainlyPositive = (expr: Expr): boolean =>
  rationalValue(expr)?.sign === 1 || expr.kind === "constant" || (expr.kind === "call" && expr.name === "exp");

/** Whether the tree is defined and smooth for all real values of these variables, once it is defined for one. */
export function isSmoothEverywhere(expr: Expr, variables: readonly string[]): boolean {
  const varies = (node: Expr): boolean => variables.some((name) => dependsOn(node, name));
  return subterms(expr).every((node) => {
    if (!varies(node)) return true;
    if (node.kind === "bind") return false;
    if (node.kind === "pow" && !varies(node.args[0])) return rationalValue(node.args[0])?.sign === 1;
    if (node.kind === "call" && node.args.length > 1) return false;
    return ownBreaks(node).length === 0;
  });
}
