import { Fraction } from "../../../algebra/fraction.js";
import { combination } from "../../../algebra/linear.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { factorial } from "../../../base/integer.js";
import { Rational } from "../../../base/rational.js";
import { difference, product, sum } from "../../../expr/tidy.js";
import { replaceSymbol } from "../../../expr/traverse.js";
import { type Expr, num, ONE } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import { Stuck } from "../../field/stuck.js";
import { rising } from "../../rules/gamma.js";
import type { HypergeometricCertificate } from "../certificates.js";
import { aside, insistOnSign, isFiniteEnd, next, polynomialIn, rangeOf, type Span, separate } from "../inner.js";
import { treesOf } from "./citing.js";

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

/** Splits off the polynomial factor, and finds the ratio of the rest where both a term and the next are in the range. */
export function asTerm(field: Field, f: Fraction, span: Span): HypergeometricTerm {
  const { t } = span;
  const v = field.symbol(t).asVariable as number;
  const { varying, fixed } = separate(field, f, t);
  const plain = varying.factors.filter(
    ([base, k]) => k > 0 && P.variablesOf(base).every((w) => w === v || !field.varies(w, t)),
  );
  const term = field.exprOf(varying.without(plain));
  const hi = isFiniteEnd(span.hi) ? difference(span.hi, ONE) : span.hi;
  const steps = { ...rangeOf({ ...span, hi }, "integers"), defined: [term, next(term, t)] };
  const ratio = aside(field, steps, (inner) => {
    const [later, earlier] = [inner.of(next(term, t)), inner.of(term)];
    if (earlier.isZero) throw new Stuck("no ratio");
    const found = inner.reduce(inner.reduce(later).div(earlier));
    if (found.variables.some((w) => inner.varies(w, t) && inner.atoms[w].name !== "symbol"))
      throw new Stuck("no rational ratio");
    return inner.exprOf(found);
  });
  return { polynomial: field.exprOf(Fraction.product(plain).mul(fixed)), term, ratio };
}

type Key = HypergeometricCertificate["key"];

/** The rows for a series whose radius of convergence is 1. With b = c, Gauss's series is the binomial one. */
function withinRadius(field: Field, { upper, lower, z }: Parameters): Key[] {
  if (field.is(z.plus(1), S.POSITIVE) && field.is(z.plus(-1), S.NEGATIVE)) return [lower[0] ? "gauss" : "binomial"];
  const excess = Fraction.sum(lower).sub(Fraction.sum(upper));
  if (field.is(excess, S.POSITIVE)) return ["gaussAtBothEnds"];
  return field.is(excess.plus(1), S.POSITIVE) ? ["gaussAtMinusOne"] : ["gauss"];
}

function rowsFor(field: Field, series: Parameters, terminates: boolean): readonly Key[] {
  const { upper, lower, z } = series;
  const shape = `${upper.length}F${lower.length}`;
  if (shape === "1F0") return terminates ? ["binomialTheorem"] : withinRadius(field, series);
  if (shape === "1F1") return [terminates ? "kummerPolynomial" : "kummer"];
  if (shape === "2F1") return terminates ? ["gaussPolynomial"] : withinRadius(field, series);
  if (shape !== "0F1") return shape === "0F0" ? ["exponential"] : [];
  if (field.is(z, S.NEGATIVE)) return ["besselj"];
  insistOnSign(field, z, S.POSITIVE);
  return ["besseli"];
}

/** Newton's coefficients of a polynomial in falling powers, from its values at 0, 1, 2 and so on. */
function fallingWeights(values: readonly Fraction[]): Fraction[] {
  let differences = values;
  return values.map((_, k) => {
    const [first, ...later] = differences;
    differences = later.map((value, i) => value.sub(differences[i]));
    return first.times(Rational.of(1n, factorial(k)));
  });
}

/**
 * A sum to infinity, or to where its terms end by themselves, as a hypergeometric function. A lower parameter that is an
 * integer above 1 means that the standard series starts earlier. The field has no range on t, as the ratio may have a
 * pole at the last term.
 */
export function asHypergeometric(field: Field, found: HypergeometricTerm, span: Span): HypergeometricCertificate[] {
  const { polynomial, term, ratio } = found;
  const { t, lo, hi } = span;
  const own = parametersOf(field, ofDefined(field, ratio), span);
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
  const degree = (polynomialIn(field, ofDefined(field, polynomial), t) ?? []).length;
  const values = Array.from({ length: degree }, (_, m) =>
    field.of(replaceSymbol(polynomial, t, sum(lo, num(m - skipped)))),
  );
  const weights = fallingWeights(values).map((weight) => field.exprOf(weight));
  const last = isFiniteEnd(hi) ? field.of(difference(hi, lo)).plus(skipped) : undefined;
  const ending = last ? series.upper.findIndex((a) => field.isZero(a.add(last))) : 0;
  if (ending < 0) return [];
  const [a, b = Fraction.ONE] = [...series.upper.slice(ending, ending + 1), ...series.upper.toSpliced(ending, 1)];
  const letters = treesOf(field, { ...(a && { a }), b, c: series.lower[0] ?? Fraction.ONE, z: series.z });
  const keys = rowsFor(field, series, last !== undefined);
  return keys.map((key) => ({ kind: "hypergeometric", key, letters, term, skipped, weights }));
}

/** Gosper's guess at a T with `T(t + 1) - T(t)` equal to the term. */
export function antidifference(
  field: Field,
  { polynomial, term, ratio }: HypergeometricTerm,
  t: string,
): Expr | undefined {
  const j = field.symbol(t);
  const v = j.asVariable as number;
  const step = ofDefined(field, ratio);
  const [above, below] = [Fraction.of(step.numerator), Fraction.of(step.denominator).substitute(v, j.plus(-1))];
  const target = ofDefined(field, polynomial);
  const powers = Array.from({ length: P.degreeIn(target.numerator, v) + 2 }, (_, k) => k);
  const columns = powers.map((k) => field.reduce(above.mul(j.plus(1).pow(k)).sub(below.mul(j.pow(k)))).numerator);
  const weights = combination(columns, target.numerator, (w) => w === v);
  const multiplier = weights && Fraction.sum(powers.map((k) => weights[k].mul(j.pow(k))));
  return multiplier && product(field.exprOf(multiplier.mul(below).mul(target.reciprocalDenominator)), term);
}
