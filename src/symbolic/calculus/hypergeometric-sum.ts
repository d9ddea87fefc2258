import { Fraction } from "../../algebra/fraction.js";
import { combination } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, sum } from "../../expr/tidy.js";
import { replaceSymbol } from "../../expr/traverse.js";
import { call, type Expr, num, ONE, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck } from "../field/stuck.js";
import { rising } from "../rules/gamma.js";
import { isFiniteEnd, polynomialIn, type Span, separate } from "./inner.js";

/** `polynomial(t) * term(t)`, where `term(t + 1) = ratio(t) * term(t)` for `lo <= t < hi`, and the ratio is rational. */
export interface HypergeometricTerm {
  readonly polynomial: Expr;
  readonly term: Expr;
  readonly ratio: Expr;
}

/** The series with terms `prod((upper)_m)/prod((lower)_m) * z^m/m!`. */
interface Parameters {
  readonly upper: readonly Fraction[];
  readonly lower: readonly Fraction[];
  readonly z: Fraction;
}

/** Parameters in `m = t - lo`. The lower ones still include the 1 of m!, if the ratio has it. */
function parametersOf(field: Field, ratio: Fraction, { t, lo }: Span): Parameters {
  const { fixed, varying } = separate(field, ratio, t);
  const upper: Fraction[] = [];
  const lower: Fraction[] = [];
  let z = fixed;
  for (const [base, k] of varying.factors) {
    const [constant, slope, curved] = polynomialIn(field, Fraction.of(base), t) ?? [];
    if (!slope || curved) throw new Stuck("a ratio of terms that is not a product of linear factors");
    const parameter = field.flatten(field.quotient(constant, slope).add(field.of(lo)));
    (k > 0 ? upper : lower).push(...new Array<Fraction>(Math.abs(k)).fill(parameter));
    z = z.mul(slope.pow(k));
  }
  return { upper, lower, z: field.reduce(z) };
}

/** 0F1 is a Bessel function, or for z = 0 is 1. */
function confluentLimit(field: Field, b: Fraction, z: Fraction): Expr {
  const isNegative = field.is(z, S.NEGATIVE);
  if (!isNegative) field.need("the Bessel series", z, S.POSITIVE);
  const root = call("sqrt", field.exprOf(isNegative ? z.neg() : z));
  const order = field.exprOf(b.plus(-1));
  return product(
    call("gamma", field.exprOf(b)),
    power(root, negative(order)),
    call(isNegative ? "besselj" : "besseli", order, product(TWO, root)),
  );
}

/** By Abel's theorem a series that converges at -1 has the function's value there; `exists` vouches for that. */
function seriesValue(field: Field, { upper, lower, z }: Parameters, terminates: boolean, exists: boolean): Expr {
  const args = [...upper, ...lower, z].map((value) => field.exprOf(value));
  const shape = `${upper.length}F${lower.length}`;
  if (upper.length > lower.length && !terminates) {
    const excess = Fraction.sum(lower).sub(Fraction.sum(upper));
    const atMinusOne = exists || field.is(excess.plus(1), S.POSITIVE);
    field.need("the convergence of a series", z.plus(1), atMinusOne ? S.NONNEGATIVE : S.POSITIVE);
    field.need("the convergence of a series", z.plus(-1), field.is(excess, S.POSITIVE) ? S.NONPOSITIVE : S.NEGATIVE);
  }
  if (shape === "0F0") return call("exp", args[0]);
  if (shape === "1F0") return power(difference(ONE, args[1]), negative(args[0]));
  if (shape === "0F1") return confluentLimit(field, lower[0], z);
  if (shape === "1F1" || shape === "2F1") return call(shape === "1F1" ? "hyp1f1" : "hyp2f1", ...args);
  throw new Stuck(`the series ${shape}`);
}

const pochhammer = (parameters: readonly Fraction[], k: number): Fraction =>
  parameters.reduce((all, parameter) => all.mul(rising(parameter, k)), Fraction.ONE);

/** The sum of `weight(m)` times the series' terms, by Newton's expansion of the weight in falling powers. */
function weighted(
  field: Field,
  series: Parameters,
  values: readonly Fraction[],
  count: Fraction | undefined,
  exists: boolean,
): Expr {
  const terms: Expr[] = [];
  let differences = values;
  for (let k = 0; k < values.length; k++) {
    const shift = (parameters: readonly Fraction[]): Fraction[] => parameters.map((parameter) => parameter.plus(k));
    const scale = field.quotient(pochhammer(series.upper, k), pochhammer(series.lower, k)).mul(series.z.pow(k));
    const weight = field.flatten(differences[0].mul(scale).times(Rational.of(1n, factorial(k))));
    if (!weight.isZero) {
      if (count) field.need("a terminating series", count.plus(-k), S.POSITIVE);
      const shifted = { upper: shift(series.upper), lower: shift(series.lower), z: series.z };
      terms.push(
        product(
          field.exprOf(weight),
          seriesValue(field, shifted, count !== undefined, exists && k === values.length - 1),
        ),
      );
    }
    differences = differences.slice(1).map((next, i) => next.sub(differences[i]));
  }
  return sum(...terms);
}

/**
 * A sum to infinity, or to where its terms end by themselves, as a hypergeometric function. A lower parameter that is an
 * integer above 1 means that the standard series starts earlier; the terms that it adds are taken off again.
 */
export function asHypergeometric(field: Field, { polynomial, term, ratio }: HypergeometricTerm, span: Span): Expr {
  const { t, lo, hi } = span;
  const own = parametersOf(field, field.of(ratio), span);
  const leads = own.lower
    .map((b) => field.shiftBetween(b, Fraction.ONE) ?? -1)
    .map((lead) => (lead < 0 ? Number.POSITIVE_INFINITY : lead));
  const earliest = Math.min(...leads);
  const vanishesEarlier = own.upper.some(
    (a) => Number.isFinite(earliest) && field.isZero(rising(a.plus(-earliest), earliest)),
  );
  const lead = Number.isFinite(earliest) && !vanishesEarlier ? earliest : undefined;
  const back = (parameters: readonly Fraction[]): Fraction[] =>
    parameters.map((parameter) => parameter.plus(-(lead ?? 0)));
  const series: Parameters =
    lead === undefined
      ? { ...own, upper: [...own.upper, Fraction.ONE] }
      : { upper: back(own.upper), lower: back(own.lower.toSpliced(leads.indexOf(lead), 1)), z: own.z };
  const skipped = lead ?? 0;
  const standard = (m: number): Fraction =>
    field.quotient(pochhammer(series.upper, m), pochhammer([...series.lower, Fraction.ONE], m)).mul(series.z.pow(m));
  const weightAt = (m: number): Fraction => field.of(replaceSymbol(polynomial, t, sum(lo, num(m - skipped))));
  const count = isFiniteEnd(hi) ? field.of(difference(hi, lo)).plus(1 + skipped) : undefined;
  if (count && !series.upper.some((a) => field.isZero(a.add(count).plus(-1))))
    throw new Stuck("a sum that does not end by itself");
  const degree = (polynomialIn(field, field.of(polynomial), t) ?? []).length;
  const whole = weighted(
    field,
    series,
    Array.from({ length: degree }, (_, m) => weightAt(m)),
    count,
    span.trusted,
  );
  const added = Fraction.sum(Array.from({ length: skipped }, (_, m) => weightAt(m).mul(standard(m))));
  field.use("a hypergeometric series");
  const scale = field.exprOf(field.quotient(Fraction.ONE, standard(skipped)));
  return product(replaceSymbol(term, t, lo), scale, difference(whole, field.exprOf(added)));
}

/** Gosper's guess at a T with `T(t + 1) - T(t)` equal to the term. The caller verifies it. */
export function antidifference(
  field: Field,
  { polynomial, term, ratio }: HypergeometricTerm,
  t: string,
): Expr | undefined {
  const j = field.symbol(t);
  const v = j.asVariable as number;
  const step = field.of(ratio);
  const [above, below] = [Fraction.of(step.numerator), Fraction.of(step.denominator).substitute(v, j.plus(-1))];
  const target = field.of(polynomial);
  const powers = Array.from({ length: P.degreeIn(target.numerator, v) + 2 }, (_, k) => k);
  const columns = powers.map((k) => field.reduce(above.mul(j.plus(1).pow(k)).sub(below.mul(j.pow(k)))).numerator);
  const weights = combination(columns, target.numerator, (w) => w === v);
  const multiplier = weights && Fraction.sum(powers.map((k) => weights[k].mul(j.pow(k))));
  return multiplier && product(field.exprOf(multiplier.mul(below).mul(target.reciprocalDenominator)), term);
}
