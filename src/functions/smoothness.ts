import { difference, rationalValue } from "../expr/tidy.js";
import { dependsOn, subterms } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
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
