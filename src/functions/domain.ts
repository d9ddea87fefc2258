import { rationalValue } from "../expr/tidy.js";
import { sidesOf } from "../expr/traverse.js";
import { and, type Comparison, type Expr, type Formula, INFINITY, or, relation, ZERO } from "../expr/tree.js";
import { isInteger, isNonnegative, isPositive } from "./entry.js";
import { FUNCTIONS } from "./table.js";

/** Whether `a op b` holds, given the sign of a - b. */
export function comparisonHolds(op: Comparison, sign: number): boolean {
  if (sign === 0) return op === "=" || op === "<=" || op === ">=";
  return op === "!=" || (sign < 0 ? op === "<" || op === "<=" : op === ">" || op === ">=");
}

/** 1 for `inf`, -1 for `-inf`, and 0 for any other tree. */
export function infiniteSign(expr: Expr): number {
  if (expr === INFINITY) return 1;
  if (expr.kind !== "mul" && expr.kind !== "add") return 0;
  const infinite = expr.args.filter((arg) => infiniteSign(arg) !== 0);
  if (infinite.length !== 1) return 0;
  if (expr.kind === "add") return infiniteSign(infinite[0]);
  return expr.args.reduce((sign, arg) => sign * (infiniteSign(arg) || (rationalValue(arg)?.sign ?? 0)), 1);
}

export const comparesWithInfinity = (formula: Formula): boolean => sidesOf(formula).some(infiniteSign);

function constantValue(expr: Expr): ReturnType<typeof rationalValue> {
  if (expr.kind !== "call" || expr.name !== "floor") return rationalValue(expr);
  const inner = rationalValue(expr.args[0]);
  return inner && FUNCTIONS.get("floor")?.exact?.(inner);
}

/** The formula without its relations between rationals. */
function decideConstants(formula: Formula): Formula | boolean {
  if (formula.kind === "predicate") return formula;
  if (formula.kind === "relation") {
    const [lhs, rhs] = [constantValue(formula.lhs), constantValue(formula.rhs)];
    return lhs && rhs ? comparisonHolds(formula.op, lhs.compare(rhs)) : formula;
  }
  const decisive = formula.kind === "or";
  const parts = formula.parts.map(decideConstants);
  if (parts.includes(decisive)) return decisive;
  const open = parts.filter((part) => typeof part !== "boolean");
  if (open.length === 0) return !decisive;
  return decisive ? or(open) : and(open);
}

function powerDomain(base: Expr, exponent: Expr): Formula[] {
  const k = rationalValue(exponent);
  if (k?.isInteger) return k.sign < 0 ? [relation(base, "!=", ZERO)] : [];
  if (k) return [k.sign > 0 ? isNonnegative(base) : isPositive(base)];
  return [
    or([
      isPositive(base),
      and([relation(base, "=", ZERO), isNonnegative(exponent)]),
      and([relation(base, "<", ZERO), isInteger(exponent)]),
    ]),
  ];
}

function requirements(node: Expr): Formula[] {
  if (node.kind === "pow") return powerDomain(...node.args);
  if (node.kind === "call") return FUNCTIONS.get(node.name)?.domain?.(...node.args) ?? [];
  if (node.kind !== "bind") return [];
  if (node.op === "diff") return [isInteger(node.args[1]), isNonnegative(node.args[1])];
  if (node.op !== "sum" && node.op !== "product") return [];
  return node.args.filter((bound) => infiniteSign(bound) === 0).map(isInteger);
}

/**
 * What this one call, power, sum or derivative needs of its arguments. A requirement that always holds is left out; one
 * that never holds stays as it is, such as `0 != 0`. Convergence and differentiability are not covered.
 */
export function ownDomain(node: Expr): Formula[] {
  return requirements(node).flatMap((requirement) => {
    const decided = decideConstants(requirement);
    return decided === true ? [] : [decided === false ? requirement : decided];
  });
}
