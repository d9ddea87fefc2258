import { Rational } from "../base/rational.js";
import { dependsOn, freeSymbols, hasBinder, subterms } from "../expr/traverse.js";
import type { Expr } from "../expr/tree.js";
import { jumps } from "../functions/smoothness.js";
import { Ball } from "../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import type { Direction } from "./asymptotic/far.js";
import { log2Extent } from "./effort.js";
import { Contested, type Failure, type Frame, isFailure, outcome } from "./frame.js";
import { limitOfSequence } from "./series/extrapolate.js";
import type { Value } from "./value.js";

const MANTISSAS = [0x9e3779b97f4a7c15n, 0xd1b54a32d192ed02n, 0xbf58476d1ce4e5b9n, 0xe7037ed1a0b428dan];
const DEEPEST = 40_000;

/** Values ever nearer the limit, from about 2^depth on. The mantissas are irregular, so that no wave is in step. */
function samplesFrom(
  depth: number,
  body: Expr,
  direction: Direction,
  frame: Frame,
  offset: Rational | undefined,
): (Ball | Failure)[] {
  return MANTISSAS.map((mantissa, index) => {
    const log2 = depth + index * Math.ceil(Math.min(depth / 8, hasBinder(body) ? 8 : depth));
    const digits = (mantissa << BigInt(log2 + 32)) / 0xfedcba9876543211n;
    const real = Ball.of(digits | 1n, 0n, direction.towards === "zero" ? -2 * log2 - 32 : -32);
    const x = offset ? offset.add(Rational.of(4n * (digits >> 32n) + BigInt(index))) : real;
    return accurately(body, direction.variable, x, frame, frame.bits + 2 * log2);
  });
}

/** Values that agree may still be drifting, as those of x^(-1e-30) are, so their steps must be seen to shrink. */
function stepsShrink([a, b, c, d]: readonly Ball[]): boolean {
  const [first, last] = [a.sub(b, 64), c.sub(d, 64)];
  return last.containsZero() || last.log2Magnitude() < first.log2Magnitude() - 4;
}

/** At any reals, or at the integers plus an offset. Undefined if values near the limit cannot be computed accurately. */
function bySampling(body: Expr, direction: Direction, frame: Frame, offset?: Rational): Ball | undefined {
  const goal = Math.ceil(hasBinder(body) ? 0.7 * frame.bits : frame.bits);
  const least = goal + 8 + 3 * log2Extent(body, direction.variable, frame);
  let previous: Ball | undefined;
  for (const depth of hasBinder(body) ? [least] : [least, 4 * least, 16 * least]) {
    if (depth > DEEPEST + 4 * goal) break;
    const samples = samplesFrom(depth, body, direction, frame, offset);
    if (samples.every((sample) => sample instanceof OutsideDomain)) throw samples[0];
    if (!samples.every((sample) => sample instanceof Ball)) return undefined;
    const hull = samples.reduce((a, b) => a.union(b, frame.bits));
    if (samples.some((sample) => sample.containsZero()) && hull.log2Radius() > -goal) return undefined;
    if (!stepsShrink(samples)) break;
    if (hull.accuracyBits() > 0.75 * goal) {
      return hull.widen(Math.max(hull.log2Radius() + 8, hull.log2Magnitude() - goal), frame.bits);
    }
    // Values that tend to 0 agree in no digit, so they must be seen to shrink with the depth.
    const fall = (previous ?? samples[0]).log2Magnitude() - samples[samples.length - 1].log2Magnitude();
    if (hull.isZero || fall > (hasBinder(body) ? 10 : previous ? goal : Number.POSITIVE_INFINITY)) {
      return Ball.ZERO.widen(Math.max(hull.log2Magnitude(), -64 * goal), frame.bits);
    }
    previous = hull;
  }
  throw new Indeterminate("the limit may not exist: values near the point do not settle");
}

function accurately(body: Expr, variable: string, x: Value, frame: Frame, bits: number): Ball | Failure {
  const at = (work: number): Ball | Failure => outcome(() => frame.at(work).with(variable, x).ball(body));
  let result = at(bits);
  for (const work of hasBinder(body) ? [] : [3 * bits, 9 * bits]) {
    if (result instanceof OutsideDomain || (result instanceof Ball && result.accuracyBits() > frame.bits)) break;
    result = at(work);
  }
  return result;
}

/** Whether the variable bounds a sum or product, so that its large values are out of reach. */
const countsTerms = (body: Expr, variable: string): boolean =>
  subterms(body).some(
    (node) =>
      node.kind === "bind" &&
      (node.op === "sum" || node.op === "product") &&
      node.args.some((bound) => dependsOn(bound, variable)),
  );

/** From the values at `place(n)` for small n, which tell nothing if the constants put the features far from 1. */
function byExtrapolation(body: Expr, direction: Direction, frame: Frame, place: (n: Rational) => Rational): Ball {
  const { variable, towards } = direction;
  if (log2Extent(body, variable, frame) > 8) throw new Indeterminate("the limit cannot be approached closely enough");
  const at = (n: bigint, bits: number): Ball => {
    const x = place(Rational.of(n));
    const value = accurately(body, variable, towards === "zero" ? x.inv() : x, frame.at(bits), bits + 32);
    if (isFailure(value)) throw value;
    return value;
  };
  return limitOfSequence(at, frame.bits);
}

const OFFSETS = [2, 3, 4, 5].map((parts) => Rational.of(1, parts));

/** Along the integers, and between them wherever the body is defined there too, as (-1)^(2*x) is at the halves. */
function alongLattices(along: (offset: Rational) => Ball | undefined): Ball | undefined {
  const whole = along(Rational.ZERO);
  for (const offset of whole ? OFFSETS : []) {
    const other = outcome(() => along(offset));
    if (other instanceof OutsideDomain) continue;
    if (!other || isFailure(other)) throw new Indeterminate("the values between the integers do not settle");
    if (!other.overlaps(whole as Ball)) throw new Contested("the values at the integers and between them settle apart");
  }
  return whole;
}

/** Samples that all sit on one step of a floor or a sign cannot show whether it has another step further on. */
function mayJumpLater(body: Expr, { variable, towards }: Direction, frame: Frame): boolean {
  const isMoving = (name: string): boolean => name === variable || !dependsOn(body, name);
  return subterms(body)
    .filter(jumps)
    .some((node) => {
      const names = [...freeSymbols(node)].filter(isMoving);
      const [near, far] = [24, 96].map((n) => {
        const x = Rational.of(n).pow(towards === "zero" ? -1 : 1);
        return names.reduce((inner, name) => inner.with(name, x), frame).outcome(node);
      });
      return names.length > 0 && !(near instanceof Rational && far instanceof Rational && !near.equals(far));
    });
}

/** A guess at a one-sided limit, from the values on the way to it. */
export function estimateLimit(body: Expr, direction: Direction, frame: Frame): Ball {
  const { variable, towards } = direction;
  if (mayJumpLater(body, direction, frame)) throw new Indeterminate("the function may jump nearer to the limit");
  let result =
    towards === "infinity" && countsTerms(body, variable)
      ? alongLattices((offset) => byExtrapolation(body, direction, frame, (n) => n.add(offset)))
      : outcome(() => bySampling(body, direction, frame));
  if (result instanceof OutsideDomain && towards === "infinity") {
    result = alongLattices((offset) => bySampling(body, direction, frame, offset));
  }
  if (isFailure(result)) throw result;
  return result ?? byExtrapolation(body, direction, frame, (n) => n.mul(Rational.of(1543, 1024)));
}
