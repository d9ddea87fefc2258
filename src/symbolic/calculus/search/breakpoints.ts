import { Fraction } from "../../../algebra/fraction.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { difference, product, quotient, sum } from "../../../expr/tidy.js";
import { dependsOn } from "../../../expr/traverse.js";
import { type Expr, HALF, ONE, PI, TWO, ZERO } from "../../../expr/tree.js";
import { ownBreaks } from "../../../functions/smoothness.js";
import { definedSubterms } from "../../field/context.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import { unlessStuck } from "../../field/stuck.js";
import { estimate } from "../../rules/inverse-trigonometric.js";
import type { Scout } from "../certificates.js";
import { isFiniteEnd, polynomialIn, rangeOf, type Span, separate } from "../inner.js";
import { hyperbolicArguments } from "./hyperbolic.js";

const MOST_PIECES = 32;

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

/** A point inside the span at which the body may have a kink, a jump or a pole. */
export function breakpointOf(scout: Scout, span: Span): Expr | undefined {
  const { body, t, lo, hi } = span;
  const breaks = [...definedSubterms([body])]
    .flatMap((node) => ownBreaks(node))
    .filter(({ expr }) => dependsOn(expr, t));
  if (breaks.length === 0) return undefined;
  return scout.open(rangeOf({ ...span, trusted: false }, "open"), (field) => {
    const points = breaks.flatMap(
      ({ expr, at }) =>
        unlessStuck(() => {
          const value = ofDefined(field, expr);
          return at === "integer" ? gridPoints(field, span, value, ONE) : zerosOf(field, span, value);
        }) ?? [],
    );
    const inside = points.find((point) => {
      const margins = [lo, hi].flatMap((end, i) =>
        isFiniteEnd(end) ? field.flatten(point.sub(field.of(end))).times(i ? -1 : 1) : [],
      );
      if (margins.some((margin) => field.is(margin, S.NONPOSITIVE))) return false;
      for (const margin of margins) field.suggest(margin, [S.POSITIVE, S.NONPOSITIVE]);
      return margins.every((margin) => field.is(margin, S.POSITIVE));
    });
    return inside && field.exprOf(inside);
  });
}

/** Where the substitutions for sines and cosines need the span cut. */
export function quadrantEnd(field: Field, { lo, hi }: Span): Expr | undefined {
  const quadrants = field.ratio(field.of(difference(hi, lo)).times(2), field.of(PI));
  const fits = quadrants?.isInteger && quadrants.n > 1n && quadrants.n <= 16n;
  return fits ? sum(lo, quadrants.n === 2n ? product(HALF, PI) : PI) : undefined;
}

/** For the whole line: where the argument of a hyperbolic function, or of an exponential in a denominator, is 0. */
export function centreOf(field: Field, { body, t }: Span): Expr {
  for (const argument of hyperbolicArguments(body, t)) {
    const [constant, slope, curved] = polynomialIn(field, field.of(argument), t) ?? [];
    if (slope && !curved && field.is(slope, S.NONZERO)) return field.exprOf(constant.div(slope).neg());
  }
  return ZERO;
}
