import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, subterms } from "../../expr/traverse.js";
import { call, type Expr, INFINITY, MINUS_ONE, num, ONE, PI, sym, TWO, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { infiniteSign } from "../../functions/domain.js";
import { ownBreaks } from "../../functions/smoothness.js";
import type { Field } from "../field/field.js";
import { ofDefined } from "../field/logic.js";
import { unlessStuck } from "../field/stuck.js";
import { estimate } from "../rules/inverse-trigonometric.js";
import { at, isFiniteEnd, polynomialIn, rangeOf, type Span, separate, within } from "./inner.js";
import { endValue, targetAt } from "./limit.js";
import { monomialsOf } from "./shape.js";

const MOST_PIECES = 32;

/** `t = position(u)` runs over the span, rising or falling, as u runs from `lo` up to `hi`. */
function along(span: Span, position: Expr, rising: boolean, lo: Expr, hi: Expr): Span {
  const slope = derivative(position, span.t);
  return { ...span, body: product(at(span, position), rising ? slope : negative(slope)), lo, hi };
}

/** The same integral over (0, 1) or (0, inf). */
export function standardised(span: Span): Span | undefined {
  const { lo, hi } = span;
  const u = sym(span.t);
  if (isFiniteEnd(lo) && isFiniteEnd(hi)) return along(span, sum(lo, product(difference(hi, lo), u)), true, ZERO, ONE);
  if (isFiniteEnd(lo)) return along(span, sum(lo, u), true, ZERO, INFINITY);
  return isFiniteEnd(hi) ? along(span, difference(hi, u), false, ZERO, INFINITY) : undefined;
}

/** By a function `u(t)` that is strictly monotone on the span, and its inverse. */
function byInverse(field: Field, span: Span, u: Expr, inverse: Expr, rising: boolean): Span {
  const ends = [targetAt(span.lo, 1), targetAt(span.hi, -1)]
    .map((target) => endValue(field, u, span.t, target))
    .map((end) => (typeof end === "number" ? product(num(end), INFINITY) : end));
  return along(span, inverse, rising, ends[rising ? 0 : 1], ends[rising ? 1 : 0]);
}

interface Change {
  readonly u: Expr;
  readonly inverse: Expr;
  readonly rising: boolean;
}

/** For `sin(c*t^p)`. */
function powerChange(field: Field, angle: Fraction, t: string): Change[] {
  const [only, another] = unlessStuck(() => monomialsOf(field, angle, t)) ?? [];
  const p = another ? undefined : only?.degree.rational;
  if (!p || p.isOne) return [];
  return [{ u: power(sym(t), num(p)), inverse: power(sym(t), num(p.inv())), rising: p.sign > 0 }];
}

function changesFor(field: Field, v: number, t: string): Change[] {
  const { name, args, expr, index = 1, rule } = field.atoms[v];
  const u = sym(t);
  const argument = name === "radical" && rule?.degree === index ? rule.value : args[0];
  if (name === "sin") return powerChange(field, argument, t);
  const [constant, slope, curved] = argument ? (polynomialIn(field, field.reduce(argument), t) ?? []) : [];
  const signs = slope && !curved ? field.sign(slope) : S.ANY;
  if (signs !== S.POSITIVE && signs !== S.NEGATIVE) return [];
  const solved = (value: Expr): Expr => quotient(difference(value, field.exprOf(constant)), field.exprOf(slope));
  const rising = signs === S.POSITIVE;
  if (name === "radical" && rule?.degree === index) return [{ u: expr, inverse: solved(power(u, num(index))), rising }];
  if (name === "exp") {
    return [
      { u: expr, inverse: solved(call("log", u)), rising },
      { u: reciprocal(expr), inverse: solved(negative(call("log", u))), rising: !rising },
    ];
  }
  if (name === "lambertw") return [{ u: expr, inverse: solved(product(u, call("exp", u))), rising }];
  if (name !== "log" || !field.is(argument, S.POSITIVE)) return [];
  return [{ u: negative(expr), inverse: solved(call("exp", negative(u))), rising: !rising }];
}

/** On a quadrant, rational functions of sine and cosine become rational, and their powers become a beta integral. */
function quadrantChanges(field: Field, span: Span): Span[] {
  const u = sym(span.t);
  if (!isFiniteEnd(span.lo) || !isFiniteEnd(span.hi)) return [];
  const width = field.ratio(field.of(difference(span.hi, span.lo)), field.of(PI));
  const position = (angle: Expr): Expr => sum(span.lo, angle);
  const halfTangent = position(product(TWO, call("atan", u)));
  if (width?.isOne) return [along(span, halfTangent, true, ZERO, INFINITY)];
  if (!width?.equals(Rational.HALF)) return [];
  return [
    along(span, position(call("asin", call("sqrt", u))), true, ZERO, ONE),
    along(span, position(call("atan", u)), true, ZERO, INFINITY),
    along(span, halfTangent, true, ZERO, ONE),
  ];
}

/** Equal integrals that may be easier. */
export function substitutionsFor(field: Field, span: Span): Span[] {
  const { t } = span;
  const { changes, circular, positive } = within(field, rangeOf(span, "open"), (inner) => {
    inner.of(span.body);
    const atoms = [...inner.atoms.keys()].filter((v) => inner.varies(v, t) && inner.atoms[v].rule?.degree !== 1);
    return {
      changes: atoms.flatMap((v) => changesFor(inner, v, t)),
      circular: atoms.some((v) => inner.atoms[v].name === "sin"),
      positive: inner.is(inner.symbol(t), S.POSITIVE),
    };
  });
  if (circular && isFiniteEnd(span.hi)) return quadrantChanges(field, span);
  const inversion =
    positive && !isFiniteEnd(span.hi) && span.lo !== ZERO
      ? [{ u: reciprocal(sym(t)), inverse: reciprocal(sym(t)), rising: false }]
      : [];
  return [...changes.slice(0, 4), ...inversion].flatMap(
    ({ u, inverse, rising }) => unlessStuck(() => byInverse(field, span, u, inverse, rising)) ?? [],
  );
}

/** The points at which a linear function of t is a multiple of `period`, on a span with constant ends. */
function gridPoints(field: Field, span: Span, line: Fraction, period: Expr): Fraction[] {
  const [constant, slope, curved] = polynomialIn(field, line, span.t) ?? [];
  if (!slope || curved || !isFiniteEnd(span.lo) || !isFiniteEnd(span.hi)) return [];
  const step = field.of(period);
  const [a, b] = [span.lo, span.hi].map(
    (end) => estimate(field, slope.mul(field.of(end)).add(constant).div(step)) ?? Number.NaN,
  );
  const first = Math.ceil(Math.min(a, b) + 1e-9);
  const count = Math.ceil(Math.max(a, b) - 1e-9) - first;
  return count <= MOST_PIECES
    ? Array.from({ length: count }, (_, i) =>
        step
          .times(first + i)
          .sub(constant)
          .div(slope),
      )
    : [];
}

function zerosOf(field: Field, span: Span, f: Fraction): Fraction[] {
  return separate(field, f, span.t).varying.factors.flatMap(([p]) => {
    const [c, b, a, higher] = polynomialIn(field, Fraction.of(p), span.t) ?? [];
    if (b && !a) return field.is(b, S.NONZERO) ? [c.div(b).neg()] : [];
    if (a && !higher && field.is(a, S.NONZERO)) {
      const discriminant = b.pow(2).sub(a.mul(c).times(4));
      if (!field.is(discriminant, S.NONNEGATIVE)) return [];
      return [1, -1].map((sign) => field.apply("sqrt", discriminant).times(sign).sub(b).div(a.times(2)));
    }
    return P.variablesOf(p).flatMap((v) => {
      const { name, args } = field.atoms[v];
      if (name === "log" && P.asVariable(p) === v) return zerosOf(field, span, args[0].plus(-1));
      return name === "sin" || name === "cos" ? gridPoints(field, span, args[0], quotient(PI, TWO)) : [];
    });
  });
}

/** A point inside the span at which the body may have a kink, a jump or a pole. Cutting at any inner point is sound. */
export function breakpointOf(field: Field, span: Span): Expr | undefined {
  const { body, t, lo, hi } = span;
  const breaks = subterms(body)
    .flatMap((node) => ownBreaks(node))
    .filter(({ expr }) => dependsOn(expr, t));
  if (breaks.length === 0) return undefined;
  const points = within(field, rangeOf({ ...span, trusted: false }, "open"), (scratch) =>
    breaks.flatMap(
      ({ expr, at: where }) =>
        unlessStuck(() => {
          const value = ofDefined(scratch, expr);
          return (where === "integer" ? gridPoints(scratch, span, value, ONE) : zerosOf(scratch, span, value)).map(
            (point) => scratch.exprOf(point),
          );
        }) ?? [],
    ),
  );
  return [...new Set(points)].find((point) => {
    const margins = unlessStuck(() =>
      [lo, hi].flatMap((end, i) =>
        infiniteSign(end) ? [] : [field.of(product(i ? MINUS_ONE : ONE, difference(point, end)))],
      ),
    );
    if (!margins || margins.some((margin) => field.is(margin, S.NONPOSITIVE))) return false;
    for (const margin of margins) field.suggest(margin, [S.POSITIVE, S.NONPOSITIVE]);
    return margins.every((margin) => field.is(margin, S.POSITIVE));
  });
}
