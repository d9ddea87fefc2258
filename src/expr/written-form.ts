import { dependsOn, freshName } from "./traverse.js";
import { type Apply, apply, type Bind, bind, type Expr, MINUS_ONE, mulAll, num, sym } from "./tree.js";

/** What the printers see in a tree. */

/** `x`, if the expression is written `-x`. */
export function withoutSign(expr: Expr): Expr | undefined {
  if (expr.kind === "num") return expr.value.sign < 0 ? num(expr.value.neg(), expr.decimal) : undefined;
  if (expr.kind !== "mul") return undefined;
  const [first, ...rest] = expr.args;
  if (first === MINUS_ONE) return mulAll(rest);
  const positive = first.kind === "num" ? withoutSign(first) : undefined;
  return positive && mulAll([positive, ...rest]);
}

export const isReciprocal = (expr: Expr): boolean => expr.kind === "pow" && expr.args[1] === MINUS_ONE;

/**
 * A partial derivative has no notation of its own: it is `diff` in a variable that fills only that slot.
 * Undefined where primes will do.
 */
export function asDerivative({ name, args, orders }: Apply): Bind | undefined {
  const slot = orders.findLastIndex((order) => order > 0);
  if (slot < 0 || args.length === 1) return undefined;
  const point = args[slot];
  const isElsewhere = (variable: string): boolean => args.some((arg, i) => i !== slot && dependsOn(arg, variable));
  const variable = point.kind === "sym" && !isElsewhere(point.name) ? point.name : freshName("u", isElsewhere);
  const body = apply(name, args.with(slot, sym(variable)), orders.with(slot, 0));
  return bind("diff", body, variable, [point, num(orders[slot])]);
}
