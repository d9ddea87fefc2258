import { factorial } from "../base/integer.js";
import { Ball } from "./ball.js";
import { precisionLevel, remembered } from "./cache.js";
import { pi } from "./constants.js";
import { byEnds, GUARD_BITS, plus, requirePositive, throughCancellation } from "./enclose.js";
import { exp, log, withRelativeChange } from "./exponential.js";
import { Indeterminate } from "./failure.js";
import { isNonpositiveInteger, requireNoPole } from "./piecewise.js";
import { risingProduct } from "./rising.js";
import { leastStirlingArgument, stirlingSeries } from "./stirling.js";
import { sinPi } from "./trigonometric.js";

const halfLogTwoPi = remembered(32, (w) => log(pi(w).scale(1), w).scale(-1));

/** The even number of unit steps that takes x to where Stirling's series reaches `bits`. */
export const stepsToStirling = (x: Ball, bits: number): number =>
  Math.max(0, 2 * Math.ceil((leastStirlingArgument(bits) + 0.01 - x.toNumber()) / 2));

/** gamma(x) = exp(logarithm) / divisor, for an exact x >= 1. `logarithm` has `bits` relative bits. */
function byStirling(x: Ball, bits: number): { logarithm: Ball; divisor: Ball } {
  const steps = stepsToStirling(x, bits);
  const z = steps === 0 ? x : plus(x, steps);
  const logarithm = log(z, bits)
    .mul(z.sub(Ball.HALF, bits), bits)
    .sub(z, bits)
    .add(halfLogTwoPi(precisionLevel(bits)), bits)
    .add(stirlingSeries(z, bits, "loggamma"), bits);
  return { logarithm, divisor: steps === 0 ? Ball.ONE : risingProduct(x, steps, bits) };
}

/** log2 of a bound on how far loggamma moves within a ball of numbers >= 1, where |digamma| <= 1 + log x. */
const log2Drift = (x: Ball): number => x.log2Radius() + Math.log2(1 + 0.7 * x.log2Magnitude());

/** The bits of the integer part of loggamma(x), which its exponential loses. Past 64 it overflows anyway. */
const bitsOfLoggamma = (x: Ball): number => Math.ceil(Math.min(64, Math.max(6, x.log2Magnitude())) + 8);

/** gamma(x) or its reciprocal, for a narrow positive ball. */
function narrowGamma(x: Ball, bits: number, reciprocal: boolean): Ball {
  if (x.isInteger && x.toNumber() < 200 + Math.min(4 * bits, (bits * bits) / 2000)) {
    const value = Ball.fromInteger(factorial(x.toNumber() - 1));
    return reciprocal ? value.inv(bits) : value.round(bits);
  }
  if (!Ball.ONE.isAtMost(x)) {
    const next = narrowGamma(x.add(Ball.ONE, bits + 8), bits + 4, reciprocal);
    return reciprocal ? next.mul(x, bits) : next.div(x, bits);
  }
  const work = bits + bitsOfLoggamma(x);
  const { logarithm, divisor } = byStirling(x.center(), work);
  const value = reciprocal
    ? exp(logarithm.neg(), bits + 4).mul(divisor, bits)
    : exp(logarithm, bits + 4).div(divisor, bits);
  return x.isExact ? value : withRelativeChange(value, log2Drift(x), bits);
}

/** The range of gamma, its reciprocal or its logarithm on a positive ball: its ends, and the minimum near 1.4616. */
function aroundMinimum(x: Ball, bits: number, f: (x: Ball, bits: number) => Ball): Ball {
  const range = byEnds(f, x, bits);
  const minimum = Ball.of(6277662261n, 1n, -32);
  return x.overlaps(minimum) ? range.union(f(minimum, bits), bits) : range;
}

const needsEnds = (x: Ball): boolean => x.isWide || (!x.isExact && x.toNumber() > 2 && log2Drift(x) > -14);

export function gamma(x: Ball, bits: number): Ball {
  if (x.sign() === 1) return needsEnds(x) ? aroundMinimum(x, bits, gamma) : narrowGamma(x, bits, false);
  requireNoPole(x, "gamma");
  const work = bits + GUARD_BITS;
  return pi(work)
    .mul(rgamma(plus(x.neg(), 1), work), work)
    .div(sinPi(x, work), bits);
}

/** 1/gamma(x), which is 0 at the poles. */
export function rgamma(x: Ball, bits: number): Ball {
  if (x.sign() === 1) return needsEnds(x) ? aroundMinimum(x, bits, rgamma) : narrowGamma(x, bits, true);
  if (isNonpositiveInteger(x)) return Ball.ZERO;
  if (!x.isBelow(Ball.ONE)) {
    const [left, right] = [Ball.span(x.lowerEnd(), Ball.HALF, bits), Ball.span(Ball.HALF, x.upperEnd(), bits)];
    // Rounding the halves of a huge ball outward would undo the split.
    if (!left.isBelow(Ball.ONE) || right.sign() !== 1)
      throw new Indeterminate("the argument of gamma is too uncertain");
    return rgamma(left, bits).union(rgamma(right, bits), bits);
  }
  const work = bits + GUARD_BITS;
  return sinPi(x, work)
    .mul(gamma(plus(x.neg(), 1), work), work)
    .div(pi(work), bits);
}

export function loggamma(x: Ball, bits: number): Ball {
  requirePositive(x, "loggamma");
  if (x.isWide) return aroundMinimum(x, bits, loggamma);
  if (x.isInteger && x.toNumber() <= 2) return Ball.ZERO;
  // The zeros at 1 and 2 cost bits.
  if (x.toNumber() < 3) {
    return throughCancellation(bits, [x], (work) => log(gamma(x, work), work));
  }
  const { logarithm, divisor } = byStirling(x.center(), bits + GUARD_BITS);
  return logarithm.sub(log(divisor, bits + GUARD_BITS), bits + GUARD_BITS).widen(log2Drift(x), bits);
}
