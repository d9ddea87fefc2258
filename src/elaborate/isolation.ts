import { spend } from "../base/budget.js";
import { difference, negative, power, product, rationalValue, reciprocal, sum } from "../expr/tidy.js";
import { dependsOn } from "../expr/traverse.js";
import { type Expr, HALF, MINUS_ONE, ZERO } from "../expr/tree.js";
import type { Facts } from "./facts.js";
import { affineIn, factorsOf } from "./linear-form.js";
import { exp, log } from "./moment-table.js";

/** The difference of two sides has the sign of `direction * (variable - at)`. */
export interface Crossing {
  readonly at: Expr;
  readonly direction: number;
}

/** `side - target` has the sign of the earlier difference, times `direction`. */
type Move = readonly [side: Expr, target: Expr, direction: number];

/** Turns each factor over, so that undoing a division leaves no tower of fractions. */
const inverse = (x: Expr): Expr =>
  product(
    ...factorsOf(x).map((factor) =>
      factor.kind === "pow" && factor.args[1] === MINUS_ONE ? factor.args[0] : reciprocal(factor),
    ),
  );

const quotient = (a: Expr, b: Expr): Expr => product(a, inverse(b));

function undoSum(side: Expr, target: Expr, variable: string, facts: Facts): Move | undefined {
  const isMoving = (part: Expr): boolean => dependsOn(part, variable);
  const moving = side.args.filter(isMoving);
  if (moving.length === 1)
    return [moving[0], difference(target, sum(...side.args.filter((term) => !isMoving(term)))), 1];
  // The terms may share one function of the variable, as in a*exp(-t) + b*(1 - exp(-t)).
  let [unit] = moving;
  while (unit.kind === "add" || unit.kind === "mul") [unit] = unit.args.filter(isMoving);
  const line = affineIn(side, variable, unit);
  const direction = line && facts.sign(line[0]);
  return line && direction && [unit, quotient(difference(target, line[1]), line[0]), direction];
}

function undoProduct(side: Expr, target: Expr, variable: string, facts: Facts): Move | undefined {
  const moving = factorsOf(side).filter((factor) => dependsOn(factor, variable));
  const fixed = product(...factorsOf(side).filter((factor) => !dependsOn(factor, variable)));
  if (moving.length === 1) {
    const direction = facts.sign(fixed);
    return direction && [moving[0], quotient(target, fixed), direction];
  }
  const index = moving.findIndex((factor) => factor.kind === "pow" && factor.args[1] === MINUS_ONE);
  if (index < 0) return undefined;
  const [divisor] = moving[index].args;
  const direction = facts.sign(divisor);
  const cleared = difference(product(fixed, ...moving.toSpliced(index, 1)), product(target, divisor));
  return direction && [cleared, ZERO, direction];
}

function undoPower(base: Expr, exponent: Expr, target: Expr, variable: string, facts: Facts): Move | undefined {
  if (dependsOn(exponent, variable)) {
    return facts.isPositive(base) && facts.isPositive(target)
      ? [product(exponent, log(base)), log(target), 1]
      : undefined;
  }
  const k = rationalValue(exponent);
  if (k?.isInteger && facts.sign(base) === -1) {
    const parity = k.n % 2n === 0n ? 1 : -1;
    return [power(negative(base), exponent), parity > 0 ? target : negative(target), parity];
  }
  const direction = facts.sign(exponent);
  const isInvertible =
    facts.isNonnegative(base) && (direction === 1 ? facts.isNonnegative(target) : facts.isPositive(target));
  if (!direction || !isInvertible) return undefined;
  return [base, exponent === MINUS_ONE ? inverse(target) : power(target, inverse(exponent)), direction];
}

function undoOutermost(side: Expr, target: Expr, variable: string, facts: Facts): Move | undefined {
  if (side.kind === "add") return undoSum(side, target, variable, facts);
  if (side.kind === "mul") return undoProduct(side, target, variable, facts);
  if (side.kind === "pow") return undoPower(...side.args, target, variable, facts);
  if (side.kind !== "call") return undefined;
  const [operand] = side.args;
  if (side.name === "sqrt") return undoPower(operand, HALF, target, variable, facts);
  if (side.name === "log") return facts.isPositive(operand) ? [operand, exp(target), 1] : undefined;
  return side.name === "exp" && facts.isPositive(target) ? [operand, log(target), 1] : undefined;
}

/**
 * Solves `gap = 0` for the variable by undoing monotone functions, each only where the facts show it to be invertible.
 * The crossing is defined wherever the facts hold, but may lie outside the variable's range.
 */
export function isolate(gap: Expr, variable: string, facts: Facts): Crossing | undefined {
  let [side, target, direction]: Move = [gap, ZERO, 1];
  while (dependsOn(side, variable)) {
    spend(20);
    const line = affineIn(side, variable);
    if (line) {
      const slope = facts.sign(line[0]);
      return slope && { at: quotient(difference(target, line[1]), line[0]), direction: direction * slope };
    }
    const move = undoOutermost(side, target, variable, facts);
    if (!move) return undefined;
    [side, target, direction] = [move[0], move[1], direction * move[2]];
  }
  return undefined;
}
