import { Fraction } from "../../algebra/fraction.js";
import { variablesOf } from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { attempt } from "../../base/budget.js";
import { difference, negative, product, sum } from "../../expr/tidy.js";
import { type Expr, HALF, PI, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Field } from "../field/field.js";
import { Stuck, tried, unlessStuck } from "../field/stuck.js";
import { antiderivativeOn } from "./antiderivative.js";
import { behaviourAt } from "./convergence.js";
import { byFamily } from "./families.js";
import { oscillates } from "./fourier.js";
import { at, isFiniteEnd, rangeOf, type Span, within } from "./inner.js";
import { type Extended, endValue, isContinuous, negated, targetAt } from "./limit.js";
import { byRepresentation } from "./representations.js";
import { breakpointOf, standardised, substitutionsFor } from "./substitutions.js";
import { unrolled } from "./unroll.js";

const METHOD_FUEL = 150_000;
const BY_PARTS = ["log", "atan", "asin", "erf", "expint", "gammainc"];

/** A divergence to both infinities has no value at all, so it is not handled. */
function total(parts: readonly (Extended | undefined)[]): Extended | undefined {
  if (parts.includes(undefined)) return undefined;
  const infinite = new Set(parts.filter((part) => typeof part === "number"));
  if (infinite.size > 1) throw new Stuck("an integral that diverges both ways");
  return [...infinite][0] ?? sum(...(parts as Expr[]));
}

function byAntiderivative(field: Field, span: Span): Extended | undefined {
  const found = antiderivativeOn(field, span, rangeOf(span, "open"));
  if (!found) return undefined;
  return total([
    endValue(field, found, span.t, targetAt(span.hi, -1)),
    negated(endValue(field, found, span.t, targetAt(span.lo, 1))),
  ]);
}

function cutAt(field: Field, span: Span, point: Expr, depth: number): Extended | undefined {
  const left = forward(field, { ...span, hi: point }, depth);
  return left === undefined ? undefined : total([left, forward(field, { ...span, lo: point }, depth)]);
}

/** Moves the derivative onto a factor that it simplifies. The boundary terms must be finite. */
function byParts(field: Field, span: Span, depth: number): Extended | undefined {
  const { t, lo, hi } = span;
  const strict = { ...span, trusted: false };
  const split = within(field, rangeOf(strict, "open"), (inner) => {
    const value = inner.of(span.body).factored();
    const isStubborn = (v: number): boolean => inner.varies(v, t) && BY_PARTS.includes(inner.atoms[v].name);
    const own = value.factors.filter(([base, k]) => k > 0 && variablesOf(base).some(isStubborn));
    return own.length > 0 ? [Fraction.product(own), value.without(own)].map((part) => inner.exprOf(part)) : undefined;
  });
  const primitive = split && antiderivativeOn(field, { ...strict, body: split[1] }, rangeOf(strict, "open"));
  if (!primitive) return undefined;
  const whole = product(split[0], primitive);
  const [start, end] = [targetAt(lo, 1), targetAt(hi, -1)].map((target) => endValue(field, whole, t, target));
  if (typeof start === "number" || typeof end === "number") return undefined;
  const rest = forward(field, { ...strict, body: negative(product(derivative(split[0], t), primitive)) }, depth);
  return total([difference(end, start), rest]);
}

/** Where the substitutions for sines and cosines need the span cut. */
function quadrantEnd(field: Field, { body, t, lo, hi }: Span): Expr | undefined {
  if (!oscillates(body, t) || !isFiniteEnd(lo) || !isFiniteEnd(hi)) return undefined;
  const quadrants = field.ratio(field.of(difference(hi, lo)).times(2), field.of(PI));
  const fits = quadrants?.isInteger && quadrants.n > 1n && quadrants.n <= 16n;
  return fits ? sum(lo, quadrants.n === 2n ? product(HALF, PI) : PI) : undefined;
}

/** An integral that converges is the mean of itself and its mirror image, in which a function may cancel. */
function bySymmetry(field: Field, span: Span, depth: number): Extended | undefined {
  const { body, t, lo, hi } = span;
  if (isFiniteEnd(lo) !== isFiniteEnd(hi)) return undefined;
  const mirrored = at(span, difference(isFiniteEnd(lo) ? sum(lo, hi) : ZERO, sym(t)));
  const mean = within(field, { ...rangeOf(span, "open"), defined: [body, mirrored] }, (inner) => {
    const count = (f: Fraction): number => f.variables.filter((v) => inner.varies(v, t)).length;
    const both = inner.flatten(inner.of(product(HALF, sum(body, mirrored))));
    return count(both) < count(inner.of(body)) ? inner.exprOf(both) : undefined;
  });
  if (!mean || convergenceOf(field, span) !== "converges") return undefined;
  field.use("the symmetry of an integral");
  return mean === ZERO ? mean : forward(field, { ...span, body: mean }, depth);
}

/** For `lo < hi`. */
function forward(field: Field, span: Span, depth: number): Extended | undefined {
  const { lo, hi } = span;
  const standard = standardised(span);
  const breakpoint = tried(METHOD_FUEL, () => breakpointOf(field, span));
  if (breakpoint) return cutAt(field, span, breakpoint, depth);
  const family = (): Extended | undefined => standard && byFamily(field, standard);
  const direct = (): Extended | undefined => byAntiderivative(field, span);
  const methods = [
    ...(isFiniteEnd(hi) || lo !== ZERO ? [direct, family] : [family, direct]),
    () => (depth > 1 ? tried(METHOD_FUEL, () => bySymmetry(field, span, depth - 1)) : undefined),
    () => {
      for (const other of depth > 0 ? substitutionsFor(field, span) : []) {
        const value = tried(METHOD_FUEL, () => forward(field, other, depth - 1));
        if (value !== undefined) return value;
      }
      return undefined;
    },
    () => (depth > 1 ? byParts(field, span, depth - 1) : undefined),
    () => {
      const point = standard ? quadrantEnd(field, span) : ZERO;
      return point && cutAt(field, span, point, depth);
    },
  ];
  for (const [index, method] of methods.entries()) {
    const value = attempt(index < 2 ? METHOD_FUEL : 3 * METHOD_FUEL, () =>
      unlessStuck(() => {
        const found = method();
        if (typeof found === "object") field.of(found);
        return found;
      }),
    );
    if (value !== undefined) return value;
  }
  return undefined;
}

/** The signs that `hi - lo` may have. */
export function orientation(field: Field, { lo, hi }: Span): S.Signs {
  for (const end of [lo, hi]) if (isFiniteEnd(end)) field.of(end);
  if (isFiniteEnd(lo) && isFiniteEnd(hi)) return field.sign(field.of(difference(hi, lo)));
  return S.of(infiniteSign(hi) - infiniteSign(lo));
}

export const reversed = (span: Span): Span => ({ ...span, lo: span.hi, hi: span.lo });

/** With ends in either order, for an integrand that has an antiderivative on the whole line. */
function unordered(field: Field, span: Span): Expr | undefined {
  const found = antiderivativeOn(field, { ...span, trusted: false }, { variable: span.t, hypotheses: [] });
  return found && difference(at({ ...span, body: found }, span.hi), at({ ...span, body: found }, span.lo));
}

/** The value in closed form, or the sign of an infinite one. */
export function closedIntegral(field: Field, whole: Span): Extended | undefined {
  const signs = orientation(field, whole);
  if (signs === S.ZERO) return isFiniteEnd(whole.lo) ? ZERO : undefined;
  const body = unrolled(whole.body);
  const span = { ...whole, body };
  if (signs === S.POSITIVE) return byRepresentation(field, "integrate", span) ?? forward(field, span, 2);
  if (signs === S.NEGATIVE) {
    const value = forward(field, reversed(span), 2);
    return value && negated(value);
  }
  const value = tried(METHOD_FUEL, () => unordered(field, span));
  if (!value) field.suggest(field.of(difference(span.hi, span.lo)), [S.POSITIVE, S.ZERO, S.NEGATIVE]);
  return value;
}

/** For `lo < hi`: whether the integral converges, or the sign of the integrand at an end where it does not. */
export function convergenceOf(field: Field, span: Span): "converges" | 1 | -1 | undefined {
  const { body, t, lo, hi } = span;
  const isTame = (kind: "open" | "closed"): boolean =>
    unlessStuck(() =>
      within(
        field,
        rangeOf({ ...span, trusted: false }, kind),
        (inner) => inner.of(body) && isContinuous(inner, body, t),
      ),
    ) === true;
  if (isFiniteEnd(lo) && isFiniteEnd(hi) && isTame("closed")) return "converges";
  const ends = [targetAt(lo, 1), targetAt(hi, -1)].map((target) =>
    attempt(METHOD_FUEL, () => behaviourAt(field, body, t, target)),
  );
  return (
    ends.find((end) => typeof end === "number") ??
    (!ends.includes(undefined) && isTame("open") ? "converges" : undefined)
  );
}
