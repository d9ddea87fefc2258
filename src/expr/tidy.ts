import { Rational } from "../base/rational.js";
import { addAll, type Expr, MINUS_ONE, mulAll, num, ONE, pow, ZERO } from "./tree.js";

/**
 * Constructors for derived trees. Each result equals the plain tree wherever that is defined, but may be defined at
 * more points: 0*log(x) becomes 0. They fold numbers only, and never cancel x/x or x - x.
 */

const LARGEST_FOLDED_BITS = 4096;

export const isNumber = (expr: Expr, value: Rational): boolean => expr.kind === "num" && expr.value.equals(value);
export const isZero = (expr: Expr): boolean => expr.kind === "num" && expr.value.isZero;

export function sum(...terms: Expr[]): Expr {
  let total = Rational.ZERO;
  const rest: Expr[] = [];
  for (const term of terms.flatMap((term) => (term.kind === "add" ? term.args : [term]))) {
    if (term.kind === "num") total = total.add(term.value);
    else rest.push(term);
  }
  return addAll(total.isZero ? rest : [...rest, num(total)]);
}

export function product(...factors: Expr[]): Expr {
  let coefficient = Rational.ONE;
  const rest: Expr[] = [];
  for (const factor of factors.flatMap((factor) => (factor.kind === "mul" ? factor.args : [factor]))) {
    const folded =
      factor.kind === "pow" && factor.args[0].kind === "num" && factor.args[1].kind === "num"
        ? power(...factor.args)
        : factor;
    if (folded.kind === "num") coefficient = coefficient.mul(folded.value);
    else rest.push(folded);
  }
  if (coefficient.isZero) return ZERO;
  return mulAll(coefficient.isOne ? rest : [num(coefficient), ...rest]);
}

export function power(base: Expr, exponent: Expr): Expr {
  if (isZero(exponent) || isNumber(base, Rational.ONE)) return ONE;
  if (exponent.kind !== "num") return pow(base, exponent);
  const k = exponent.value;
  if (k.isOne) return base;
  const foldable =
    base.kind === "num" &&
    k.isInteger &&
    !(base.value.isZero && k.sign < 0) &&
    base.value.size * Math.abs(k.toNumber()) <= LARGEST_FOLDED_BITS;
  return foldable ? num(base.value.pow(k.n)) : pow(base, exponent);
}

export const negative = (x: Expr): Expr => product(MINUS_ONE, x);
export const difference = (a: Expr, b: Expr): Expr => sum(a, negative(b));
export const reciprocal = (x: Expr): Expr => power(x, MINUS_ONE);
export const quotient = (a: Expr, b: Expr): Expr => product(a, reciprocal(b));

/** The value of a tree made of numbers, sums, products and small integer powers, such as `-1/2`. */
export function rationalValue(expr: Expr): Rational | undefined {
  if (expr.kind === "num") return expr.value;
  if (expr.kind !== "add" && expr.kind !== "mul" && expr.kind !== "pow") return undefined;
  const args: Expr[] = [];
  for (const arg of expr.args) {
    const value = rationalValue(arg);
    if (!value) return undefined;
    args.push(num(value));
  }
  const folded = expr.kind === "add" ? sum(...args) : expr.kind === "mul" ? product(...args) : power(args[0], args[1]);
  return folded.kind === "num" ? folded.value : undefined;
}
