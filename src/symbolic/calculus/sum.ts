import { Fraction } from "../../algebra/fraction.js";
import { collect } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { difference, negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { bind, call, type Expr, INFINITY, MINUS_ONE, num, ONE, sym, TWO, ZERO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck, tried, unlessStuck } from "../field/stuck.js";
import { behaviourAt } from "./convergence.js";
import { fourierSeries } from "./fourier-series.js";
import { antidifference, asHypergeometric, type HypergeometricTerm } from "./hypergeometric-sum.js";
import { at, isFiniteEnd, polynomialIn, rangeOf, type Span, separate, within } from "./inner.js";
import { limitOf } from "./limit.js";
import { hurwitzSum, partialFractions, sumOfPartialFractions, zetaSum } from "./rational-sum.js";
import { byRepresentation } from "./representations.js";
import { guessPrimitives, next, telescoped } from "./telescoping.js";

const METHOD_FUEL = 150_000;
const TO_INFINITY = { point: 1, side: -1 };

/** Splits off the polynomial factor, and finds the ratio of the rest where both a term and the next are in the range. */
function asTerm(field: Field, f: Fraction, span: Span): HypergeometricTerm {
  const { t } = span;
  const v = field.symbol(t).asVariable as number;
  const { varying, fixed } = separate(field, f, t);
  const plain = varying.factors.filter(
    ([base, k]) => k > 0 && P.variablesOf(base).every((w) => w === v || !field.varies(w, t)),
  );
  const term = field.exprOf(varying.without(plain));
  const hi = isFiniteEnd(span.hi) ? difference(span.hi, ONE) : span.hi;
  const steps = { ...rangeOf({ ...span, hi }, "integers"), defined: [term, next(term, t)] };
  const ratio = within(field, steps, (inner) => {
    // The terms may be zero, so the ratio is formal. It is a true relation between them if its denominator is not zero.
    const [later, earlier] = [inner.of(next(term, t)), inner.of(term)];
    if (earlier.isZero) throw new Stuck("no ratio");
    const found = inner.reduce(inner.reduce(later).div(earlier));
    if (found.variables.some((w) => inner.varies(w, t) && inner.atoms[w].name !== "symbol"))
      throw new Stuck("no rational ratio");
    inner.need(
      "the ratio of two terms",
      Fraction.product(found.factors.filter(([, k]) => k < 0).map(([base]) => [base, 1])),
      S.NONZERO,
    );
    return inner.exprOf(found);
  });
  return { polynomial: field.exprOf(Fraction.product(plain).mul(fixed)), term, ratio };
}

function sumOfGroup(outer: Field, field: Field, f: Fraction, span: Span): Expr | undefined {
  const { t, hi } = span;
  const sign = field.of(power(MINUS_ONE, sym(t)));
  const alternating = f.variables.includes(sign.asVariable as number);
  const steady = alternating ? field.reduce(f.mul(sign)) : f;
  const byTerm = (part: Fraction): Expr | undefined => {
    if (part.isZero) return ZERO;
    const term = asTerm(field, part, span);
    // The ratio may have a pole at the last term, so it is read formally, with no range on t.
    const formally = <T>(work: (plain: Field) => T): T | undefined =>
      tried(METHOD_FUEL, () =>
        within(outer, { variable: t, hypotheses: [], defined: [term.ratio, term.polynomial] }, work),
      );
    const usable = (value: Expr | undefined): Expr | undefined =>
      value && tried(METHOD_FUEL, () => outer.exprOf(outer.of(value)));
    return (
      usable(formally((plain) => asHypergeometric(plain, term, span))) ??
      tried(METHOD_FUEL, () =>
        telescoped(
          outer,
          field,
          part,
          formally((plain) => antidifference(plain, term, t)),
          span,
        ),
      )
    );
  };
  if (steady.variables.every((v) => !field.varies(v, t) || field.atoms[v].name === "symbol")) {
    const { whole, parts } = partialFractions(field, steady, t);
    // The terms are all defined, so no pole lies at or after the start.
    for (const { shift, order } of isFiniteEnd(hi) ? [] : parts) {
      if (order > 0) outer.integrality.nonPoles.push(outer.of(sum(span.lo, field.exprOf(shift))));
    }
    const proper = whole.isZero || isFiniteEnd(hi) ? sumOfPartialFractions(field, parts, span, alternating) : undefined;
    const rest = proper && byTerm(alternating ? whole.mul(sign) : whole);
    return rest && sum(proper, rest);
  }
  if (isFiniteEnd(hi)) return byTerm(f);
  return (
    tried(METHOD_FUEL, () => zetaSum(field, steady, span, alternating)) ??
    tried(METHOD_FUEL, () => hurwitzSum(field, span, alternating, f)) ??
    byTerm(f)
  );
}

/** The body split by its factors that are not rational in t. */
function groupsOf(field: Field, f: Fraction, t: string): Fraction[] {
  const isTranscendental = (v: number): boolean => field.varies(v, t) && field.atoms[v].name !== "symbol";
  const parts = collect(f.numerator, isTranscendental).values();
  return [...parts].map(({ monomial, value }) => Fraction.of(P.mul(monomial, value)).mul(f.reciprocalDenominator));
}

/** Where the first terms are special, as 0^0 is, and the rest vanish. */
function byFirstTerms(field: Field, span: Span): Expr | undefined {
  const { lo, hi } = span;
  for (const fromTop of isFiniteEnd(hi) ? [false, true] : [false]) {
    for (const count of [1, 2, 3]) {
      const rest = fromTop ? { ...span, hi: difference(hi, num(count)) } : { ...span, lo: sum(lo, num(count)) };
      if (
        !tried(METHOD_FUEL, () =>
          within(field, rangeOf(rest, "integers"), (inner) => inner.isZero(inner.of(span.body))),
        )
      )
        continue;
      if (isFiniteEnd(hi))
        field.need("the first terms of a sum", field.of(difference(hi, lo)).plus(1 - count), S.NONNEGATIVE);
      return sum(
        ...Array.from({ length: count }, (_, i) => at(span, fromTop ? difference(hi, num(i)) : sum(lo, num(i)))),
      );
    }
  }
  return undefined;
}

/** For a range that starts at a finite bound and is not empty. */
export function closedSum(field: Field, span: Span): Expr | undefined {
  const byGroups = (inner: Field): Expr | undefined => {
    const parts: Expr[] = [];
    for (const group of groupsOf(inner, inner.of(span.body), span.t)) {
      const part = sumOfGroup(field, inner, group, span);
      if (!part) return undefined;
      parts.push(part);
    }
    return sum(...parts);
  };
  const asWritten = (inner: Field): Expr | undefined => {
    for (const primitive of guessPrimitives(inner, span)) {
      const value = unlessStuck(() => telescoped(field, inner, inner.of(span.body), primitive, span));
      if (value) return value;
    }
    return undefined;
  };
  return (
    tried(METHOD_FUEL, () => fourierSeries(field, span)) ??
    tried(4 * METHOD_FUEL, () => within(field, rangeOf(span, "integers"), byGroups)) ??
    byRepresentation(field, "sum", span) ??
    tried(METHOD_FUEL, () => within(field, rangeOf(span, "integers"), asWritten)) ??
    byFirstTerms(field, span)
  );
}

/** For an infinite sum whose terms are defined: whether it converges, or has terms that do not shrink, or the sign of its infinity. */
export function sumConvergence(field: Field, span: Span): "converges" | "oscillates" | 1 | -1 | undefined {
  const { t } = span;
  const forms = tried(METHOD_FUEL, () =>
    within(field, rangeOf(span, "integers"), (inner) =>
      [span.body, power(span.body, TWO)].map((expr) => inner.exprOf(inner.of(expr))),
    ),
  );
  if (!forms) return undefined;
  const behaviour = tried(METHOD_FUEL, () => behaviourAt(field, forms[0], t, TO_INFINITY));
  if (behaviour) return behaviour;
  const size = tried(METHOD_FUEL, () => limitOf(field, forms[1], t, TO_INFINITY));
  if (size !== undefined && (typeof size === "number" || field.is(field.of(size), S.NONZERO))) return "oscillates";
  return tried(METHOD_FUEL, () => behaviourAt(field, call("sqrt", forms[1]), t, TO_INFINITY)) === "converges"
    ? "converges"
    : undefined;
}

/** The product of `(t + shift)^k`. Over an infinite range it lacks a factor, which cancels if the whole converges. */
function linearFactors(field: Field, { lo, hi }: Span, shift: Expr, k: number): Expr {
  const first = sum(lo, shift);
  if (!isFiniteEnd(hi)) return power(call(k > 0 ? "rgamma" : "gamma", first), num(Math.abs(k)));
  const beyond = sum(hi, ONE, shift);
  const isNonPole = (x: Expr): boolean => unlessStuck(() => field.isNonPole(field.of(x))) === true;
  const ratio = (above: Expr, below: Expr): Expr => quotient(call("gamma", above), call("gamma", below));
  if (isNonPole(first) || !isNonPole(difference(ONE, beyond))) return power(ratio(beyond, first), num(k));
  const mirrored = ratio(difference(ONE, first), difference(ONE, beyond));
  return power(product(power(MINUS_ONE, difference(beyond, first)), mirrored), num(k));
}

/** A constant times linear factors and exponentials, over a range that is not empty. */
export function closedProduct(field: Field, span: Span): Expr | undefined {
  const { t, lo, hi } = span;
  return within(field, rangeOf(span, "integers"), (inner) => {
    const { fixed, varying } = separate(inner, inner.of(span.body), t);
    const parts: Expr[] = [];
    let [scale, count, drift] = [fixed, 0, Fraction.ZERO];
    for (const [base, k] of varying.factors) {
      const atom = inner.atoms[P.asVariable(base) ?? -1];
      if (atom?.name === "exp") {
        parts.push(call("exp", product(num(k), bind("sum", inner.exprOf(atom.args[0]), t, [lo, hi]))));
        continue;
      }
      const [constant, slope, curved] = polynomialIn(inner, Fraction.of(base), t) ?? [];
      if (!slope || curved) return undefined;
      const shift = inner.quotient(constant, slope);

      [scale, count, drift] = [scale.mul(slope.pow(k)), count + k, drift.add(shift.times(k))];
      parts.push(linearFactors(field, span, inner.exprOf(shift), k));
    }
    inner.use("a product by gamma");
    if (isFiniteEnd(hi)) return product(power(inner.exprOf(scale), sum(difference(hi, lo), ONE)), ...parts);
    return count === 0 && inner.isZero(drift) && inner.isZero(scale.plus(-1)) ? product(...parts) : undefined;
  });
}

/** A range with no finite lower bound, as one or two that have one. */
export function fromBelow(span: Span): Span[] {
  const mirrored = { ...span, body: at(span, negative(sym(span.t))), hi: INFINITY };
  return isFiniteEnd(span.hi)
    ? [{ ...mirrored, lo: negative(span.hi) }]
    : [
        { ...span, lo: ZERO },
        { ...mirrored, lo: ONE },
      ];
}
