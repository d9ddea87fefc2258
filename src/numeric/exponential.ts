import { spend, TooLarge } from "../base/budget.js";
import { Ball, EXPONENT_LIMIT } from "./ball.js";
import { big, productCost, roughLength, shift } from "./bits.js";
import { precisionLevel, remembered } from "./cache.js";
import { fixedLn2 } from "./constants.js";
import { byEnds, GUARD_BITS, plus, requirePositive } from "./enclose.js";
import { Indeterminate } from "./failure.js";
import { arcOfFraction, arcSeries, powerSeries, SERIES_ERROR, STAGE_BITS, stagesFor } from "./fixed-point.js";

const SHARED_LOG_BITS = 288;

/** For each precision, log(1 + digit / 2^(8 stage)) under the key 512 stage + digit, off by less than 2. */
const logTable: (w: number) => (key: number) => bigint = remembered(24, (w) =>
  remembered(4096, (key): bigint => {
    // Low precisions share their work.
    if (w < SHARED_LOG_BITS) return logTable(SHARED_LOG_BITS)(key) >> big(SHARED_LOG_BITS - w);
    const digit = big(key & 511);
    return arcOfFraction(digit, (2n << big(STAGE_BITS * (key >> 9))) + digit, w + 1, 1);
  }),
);

/** A short number, factor / 2^scale, close to 1 + excess for 0 <= excess <= 1, and its logarithm, off by under 12. */
function nearbyWithKnownLog(excess: number, w: number): { factor: bigint; scale: number; logarithm: bigint } {
  const table = logTable(w);
  let [rest, factor, scale, logarithm, unit] = [excess, 1n, 0, 0n, 1];
  for (let stage = 1, stages = stagesFor(w); stage <= stages; stage++) {
    unit *= 1 << STAGE_BITS;
    const digit = Math.min(511, Math.floor(rest * unit));
    if (digit <= 0) continue;
    rest = (rest * unit - digit) / (unit + digit);
    factor *= BigInt(unit + digit);
    scale += STAGE_BITS * stage;
    logarithm += table(512 * stage + digit);
  }
  return { factor, scale, logarithm };
}

const leadingDouble = (x: bigint, w: number): number => Number(x >> big(w - 60)) / 2 ** 60;
const workingLevel = (bits: number): number => precisionLevel(Math.max(64, bits + GUARD_BITS));
const identity = (k: number): number => k;

/** exp of the midpoint, whose magnitude is below the exponent limit. */
function expOfCenter(x: Ball, bits: number): Ball {
  const w = workingLevel(bits);
  spend(2 + 25 * productCost(w));
  // 64 more bits absorb the error of log(2) times the quotient.
  const ln2 = fixedLn2(w + 64);
  const fixed = shift(x.mid, x.exp + w + 64);
  const doublings = fixed / ln2 - (fixed < 0n ? 1n : 0n);
  const reduced = (fixed - doublings * ln2) >> 64n;
  const { factor, scale, logarithm } = nearbyWithKnownLog(Math.expm1(leadingDouble(reduced, w)), w);
  const value = (powerSeries(reduced - logarithm, w, identity) * factor) >> big(scale);
  return Ball.of(value, 4n * SERIES_ERROR, Number(doublings) - w, bits);
}

const LARGEST_EXP_ARGUMENT = EXPONENT_LIMIT * 0.69;

export function exp(x: Ball, bits: number): Ball {
  if (x.isZero) return Ball.ONE;
  const radius = x.log2Radius();
  const value = x.toNumber();
  if (radius >= -14) {
    if (x.upperEnd().toNumber() > LARGEST_EXP_ARGUMENT && x.lowerEnd().toNumber() < LARGEST_EXP_ARGUMENT) {
      throw new Indeterminate("an exponential may be too large to represent");
    }
    return byEnds(exp, x, bits);
  }
  if (value > LARGEST_EXP_ARGUMENT) throw new TooLarge("an exponential is too large to represent");
  if (value < -LARGEST_EXP_ARGUMENT) return Ball.of(1n, 1n, -Math.floor(0.99 * EXPONENT_LIMIT));
  const result = expOfCenter(x, bits);
  return x.isExact ? result : withRelativeChange(result, radius, bits);
}

/** log of the midpoint, to an absolute error of 2^-bits. */
function logOfCenter(x: Ball, bits: number): Ball {
  const w = workingLevel(bits);
  spend(2 + 25 * productCost(w));
  const length = roughLength(x.mid);
  const fraction = shift(x.mid, w - length);
  const { factor, scale, logarithm } = nearbyWithKnownLog(1 / leadingDouble(fraction, w) - 1, w);
  const one = 1n << big(w);
  const nearOne = (fraction * factor) >> big(scale);
  const rest = arcSeries(((nearOne - one) << big(w)) / (nearOne + one), w, 1) << 1n;
  const doublings = (BigInt(x.exp + length) * fixedLn2(w + 64)) >> 64n;
  return Ball.of(doublings + rest - logarithm, 4n * SERIES_ERROR, -w);
}

/** For a function that is x + O(x^2), with a constant of at most 1: its value if x is too small for the rest to show. */
export function nearIdentity(x: Ball, bits: number): Ball | undefined {
  const magnitude = x.log2Magnitude();
  return magnitude < -bits - 4 ? x.widen(2 * magnitude, bits) : undefined;
}

/** The bits lost when a result of the size of x is computed to an absolute error. */
export const bitsBelowOne = (x: Ball): number => Math.max(0, Math.ceil(-x.log2Magnitude()));

export function log(x: Ball, bits: number): Ball {
  requirePositive(x, "log");
  if (x.isWide) return byEnds(log, x, bits);
  let lost = 0;
  if (Math.abs(x.toNumber() - 1) < 0.25) {
    const excess = plus(x, -1);
    if (excess.isWide) return byEnds(log, x, bits);
    const tiny = nearIdentity(excess, bits);
    if (tiny) return tiny;
    lost = bitsBelowOne(excess);
  }
  const result = logOfCenter(x, bits + lost + 2);
  return x.isExact ? result.round(bits) : result.widen(x.log2Radius() - x.log2Least(), bits);
}

/** exp(x) - 1, accurate near 0. */
export function expm1(x: Ball, bits: number): Ball {
  if (x.isWide) return byEnds(expm1, x, bits);
  return nearIdentity(x, bits) ?? exp(x, bits + bitsBelowOne(x) + 4).sub(Ball.ONE, bits);
}

/** log(1 + x), accurate near 0. */
export function log1p(x: Ball, bits: number): Ball {
  if (x.isWide && Ball.ONE.neg().isBelow(x)) return byEnds(log1p, x, bits);
  return nearIdentity(x, bits) ?? log(x.add(Ball.ONE, bits + Math.min(bits + 8, bitsBelowOne(x)) + 4), bits);
}

/** A value times exp(d), for any d with |d| <= 2^log2Change. */
export function withRelativeChange(value: Ball, log2Change: number, bits: number): Ball {
  if (log2Change < -14) return value.widen(value.log2Magnitude() + log2Change + 0.001, bits);
  return value.mul(exp(Ball.ZERO.widen(log2Change, bits), bits), bits);
}
