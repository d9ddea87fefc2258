import { Fraction } from "../../../algebra/fraction.js";
import { combination } from "../../../algebra/linear.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { factorial } from "../../../base/integer.js";
import { Rational } from "../../../base/rational.js";
import { difference, negative, power, product, sum } from "../../../expr/tidy.js";
import { dependsOn, subterms } from "../../../expr/traverse.js";
import { call, type Expr, HALF, MINUS_ONE, num, ONE, sym, ZERO } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import { Stuck } from "../../field/stuck.js";
import type { SeriesCitation } from "../certificates.js";
import { polynomialIn, type Span, separate } from "../inner.js";
import { cite } from "./citing.js";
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
const tail = (order: number, x: Expr): Expr =>
  product(num(Rational.of(order % 2 ? -1n : 1n, factorial(order - 1))), call("polygamma", num(order - 1), x));

/** A function whose differences are the parts, times `(-1)^t` if alternating. */
export function primitiveOf(field: Field, parts: readonly PartialFraction[], t: string, alternating: boolean): Expr {
  const tails = parts.map(({ weight, shift, order }) => {
    if (order === 0) throw new Stuck("a denominator that is not linear");
    const x = sum(sym(t), field.exprOf(shift));
    if (!alternating) return product(field.exprOf(weight), tail(order, x));
    const halves = difference(tail(order, product(HALF, x)), tail(order, product(HALF, sum(x, ONE))));
    return product(field.exprOf(weight), power(MINUS_ONE, sym(t)), power(HALF, num(order)), halves);
  });
  return negative(sum(...tails));
}

/** The row for `weight/(t + shift)^s` from `lo` on. */
function citePower(
  field: Field,
  lo: Expr,
  weight: Fraction,
  shift: Fraction,
  s: Fraction,
  alternating: boolean,
): SeriesCitation {
  const x = field.of(lo).add(shift);
  const key = alternating ? "alternatingHurwitz" : s.rational?.isOne ? "digamma" : "hurwitz";
  const sign = alternating ? field.of(power(MINUS_ONE, lo)) : Fraction.ONE;
  return { ...cite(field, key, key === "digamma" ? { x } : { x, s }, weight.mul(sign)), start: ZERO };
}

/** The rows for the parts, summed to infinity. */
export const citeParts = (
  field: Field,
  parts: readonly PartialFraction[],
  lo: Expr,
  alternating: boolean,
): SeriesCitation[] =>
  parts.map(({ weight, shift, order }) =>
    order === 0
      ? { ...cite(field, alternating ? "csch" : "coth", { c: shift }, weight), start: lo }
      : citePower(field, lo, weight, shift, Fraction.constant(order), alternating),
  );

/** A multiple of `(t + c)^-s` for a symbolic integer s, summed to infinity. f is the summand without its `(-1)^t`. */
export function hurwitzSum(field: Field, f: Fraction, span: Span, alternating: boolean): SeriesCitation | undefined {
  const { body, t, lo } = span;
  for (const node of subterms(body)) {
    const [base, exponent] = node.args;
    if (node.kind !== "pow" || !dependsOn(base, t) || dependsOn(exponent, t)) continue;
    const [offset, slope, curved] = polynomialIn(field, field.of(base), t) ?? [];
    const written = field.of(exponent);
    if (!slope?.rational?.isOne || curved || written.rational || !field.isInteger(written)) continue;
    const direction = field.is(written, S.NEGATIVE) ? -1 : 1;
    const weight = field.flatten(f.mul(field.of(node).pow(direction)));
    if (!field.dependsOn(weight, t)) return citePower(field, lo, weight, offset, written.times(direction), alternating);
  }
  return undefined;
}

/** Multiples of `(t + k)^-s` and `(2*t + odd)^-s`, summed to infinity. f is the summand without its `(-1)^t`. */
export function zetaSum(field: Field, f: Fraction, { t, lo }: Span, alternating: boolean): SeriesCitation | undefined {
  const { constant, degree, powers, growth, others } = shapeOf(field, f, t);
  const [only, ...more] = degree.isZero ? powers : [{ base: field.symbol(t), exponent: degree }, ...powers];
  const [offset, slope, curved] = only ? (polynomialIn(field, only.base, t) ?? []) : [];
  if (!slope?.rational || curved || more.length > 0 || others.length > 0 || !growth.isZero) return undefined;
  const letters = { s: only.exponent.neg() };
  const first = slope.mul(field.of(lo)).add(offset);
  if (!slope.rational.isOne) {
    const start = field.exprOf(first.plus(-1).times(Rational.HALF));
    return alternating ? undefined : { ...cite(field, "oddZeta", letters, constant), start };
  }
  const sign = alternating ? field.of(power(MINUS_ONE, field.exprOf(offset))) : Fraction.ONE;
  const key = alternating ? "alternatingZeta" : "zeta";
  return { ...cite(field, key, letters, constant.mul(sign)), start: field.exprOf(first) };
}
