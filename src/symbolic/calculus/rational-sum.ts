import { Fraction } from "../../algebra/fraction.js";
import { combination } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, subterms } from "../../expr/traverse.js";
import { bind, call, type Expr, HALF, MINUS_ONE, num, ONE, PI, sym, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck } from "../field/stuck.js";
import { isFiniteEnd, polynomialIn, type Span, separate } from "./inner.js";
import { shapeOf } from "./shape.js";

/** `weight/(t + shift)^order`, or for order 0 `weight/(t^2 + shift)` */
interface PartialFraction {
  readonly weight: Fraction;
  readonly shift: Fraction;
  readonly order: number;
}

export function partialFractions(field: Field, f: Fraction, t: string): { whole: Fraction; parts: PartialFraction[] } {
  const { fixed, varying } = separate(field, f, t);
  const j = field.symbol(t);
  const v = j.asVariable as number;
  const poles = varying.factors.flatMap(([base, k]) => {
    if (k > 0) return [];
    const [c, b, a, higher] = polynomialIn(field, Fraction.of(base), t) ?? [];
    if (a && !higher && b.isZero && k === -1) return [{ shift: field.quotient(c, a), order: 0 }];
    if (!b || a) throw new Stuck("a denominator that is not linear");
    return Array.from({ length: -k }, (_, i) => ({ shift: field.quotient(c, b), order: i + 1 }));
  });
  const excess = P.degreeIn(varying.numerator, v) - P.degreeIn(varying.denominator, v);
  const powers = Array.from({ length: Math.max(0, excess + 1) }, (_, k) => j.pow(k));
  const pieces = poles.map(({ shift, order }) =>
    order === 0 ? j.pow(2).add(shift).pow(-1) : j.add(shift).pow(-order),
  );
  const all = [...pieces, ...powers, varying];
  const common = Fraction.commonFactor(all);
  const columns = all.map((piece) => piece.over(common));
  const weights = combination(columns.slice(0, -1), columns[all.length - 1], (w) => w === v)?.map((weight) =>
    weight.mul(fixed),
  );
  if (!weights) throw new Stuck("no partial fractions");
  return {
    whole: Fraction.sum(powers.map((piece, k) => piece.mul(weights[pieces.length + k]))),
    parts: poles.map((pole, i) => ({ ...pole, weight: weights[i] })).filter(({ weight }) => !weight.isZero),
  };
}

/** The sum of `1/(x + m)^order` over m >= 0. For order 1 it lacks an infinite constant, which cancels in differences. */
const hurwitz = (order: number, x: Expr): Expr =>
  product(num(Rational.of(order % 2 ? -1n : 1n, factorial(order - 1))), call("polygamma", num(order - 1), x));

/** The sum of `(+-1)^t/(t^2 + square)` from `lo` on, by the partial fractions of coth and csch. */
function hyperbolicSum(field: Field, square: Fraction, { t, lo }: Span, alternating: boolean): Expr {
  field.need("the partial fractions of coth", square, S.POSITIVE);
  field.need("the partial fractions of coth", field.of(lo), S.NONNEGATIVE);
  const c = field.exprOf(square);
  const angle = product(PI, call("sqrt", c));
  const ratio = quotient(alternating ? angle : product(angle, call("cosh", angle)), call("sinh", angle));
  const term = quotient(power(alternating ? MINUS_ONE : ONE, sym(t)), sum(power(sym(t), TWO), c));
  return difference(quotient(sum(ratio, ONE), product(TWO, c)), bind("sum", term, t, [num(0), difference(lo, ONE)]));
}

/** The sum of the parts, times `(-1)^t` if alternating. Undefined if that is not known to converge. */
export function sumOfPartialFractions(
  field: Field,
  parts: readonly PartialFraction[],
  span: Span,
  alternating: boolean,
): Expr | undefined {
  const { lo, hi } = span;
  const residue = Fraction.sum(parts.filter(({ order }) => order === 1).map(({ weight }) => weight));
  if (!isFiniteEnd(hi) && !alternating && !field.isZero(residue)) return undefined;
  const from = (start: Expr, { shift, order }: PartialFraction): Expr => {
    if (order === 0) return hyperbolicSum(field, shift, { ...span, lo: start }, alternating);
    const x = sum(start, field.exprOf(shift));
    if (!alternating) return hurwitz(order, x);
    const halves = difference(hurwitz(order, product(HALF, x)), hurwitz(order, product(HALF, sum(x, ONE))));
    return product(power(MINUS_ONE, start), power(HALF, num(order)), halves);
  };
  if (isFiniteEnd(hi) && parts.some(({ order }) => order === 0)) return undefined;
  field.use("partial fractions");
  const tails = parts.map((part) =>
    isFiniteEnd(hi) ? difference(from(lo, part), from(sum(hi, ONE), part)) : from(lo, part),
  );
  return sum(...parts.map(({ weight }, i) => product(field.exprOf(weight), tails[i])));
}

/** A multiple of `(t + c)^-s` for a symbolic integer s, alternating or not, summed to infinity. */
export function hurwitzSum(field: Field, span: Span, alternating: boolean, f: Fraction): Expr | undefined {
  const { body, t, lo } = span;
  const sign = alternating ? power(MINUS_ONE, sym(t)) : ONE;
  for (const node of subterms(body)) {
    const [base, exponent] = node.args;
    if (node.kind !== "pow" || !dependsOn(base, t) || dependsOn(exponent, t)) continue;
    const [offset, slope, curved] = polynomialIn(field, field.of(base), t) ?? [];
    const written = field.of(exponent);
    if (!slope?.rational?.isOne || curved || written.rational || !field.isInteger(written)) continue;
    const direction = field.is(written, S.NEGATIVE) ? -1 : 1;
    const order = written.times(direction);
    field.need("the series of polygamma", order.plus(-1), S.POSITIVE);
    const s = field.exprOf(order);
    const weight = field.flatten(f.mul(field.of(sign)).mul(field.of(node).pow(direction)));
    if (field.dependsOn(weight, t)) continue;
    const from = (x: Expr): Expr =>
      quotient(product(power(MINUS_ONE, s), call("polygamma", difference(s, ONE), x)), call("gamma", s));
    const x = sum(lo, field.exprOf(offset));
    const halves = difference(from(product(HALF, x)), from(product(HALF, sum(x, ONE))));
    return product(field.exprOf(weight), alternating ? product(power(MINUS_ONE, lo), power(HALF, s), halves) : from(x));
  }
  return undefined;
}

/** Multiples of `t^-s` and `(2*t + odd)^-s`, alternating or not, summed to infinity. */
export function zetaSum(field: Field, f: Fraction, span: Span, alternating: boolean): Expr | undefined {
  const { t, lo } = span;
  const { constant, degree, powers, growth, others } = shapeOf(field, f, t);
  const [only, ...more] = degree.isZero ? powers : [{ base: field.symbol(t), exponent: degree }, ...powers];
  const [offset, slope, curved] = only ? (polynomialIn(field, only.base, t) ?? []) : [];
  if (!slope?.rational || curved || more.length > 0 || others.length > 0 || !growth.isZero) return undefined;
  const first = field.shiftBetween(slope.mul(field.of(lo)).add(offset), Fraction.ZERO);
  const step = Number(slope.rational.n);
  if (first === undefined || first < 1 || (step !== 1 && (step !== 2 || alternating || first % 2 === 0)))
    return undefined;
  field.need("the series of zeta", only.exponent.neg().plus(alternating ? 0 : -1), S.POSITIVE);
  const s = field.exprOf(only.exponent.neg());
  const share = alternating
    ? difference(ONE, power(TWO, difference(ONE, s)))
    : step === 2
      ? difference(ONE, power(TWO, negative(s)))
      : ONE;
  const missing = Array.from({ length: (first - 1) / step }, (_, i) =>
    product(num(alternating && i % 2 ? -1 : 1), reciprocal(power(num(1 + i * step), s))),
  );
  const phase = alternating ? power(MINUS_ONE, sum(lo, num(first - 1))) : ONE;
  return product(field.exprOf(constant), phase, difference(product(share, call("zeta", s)), sum(...missing)));
}
