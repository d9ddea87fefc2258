import { spend, TooLarge } from "../base/budget.js";
import { Ball } from "./ball.js";
import { big, productCost, shift } from "./bits.js";
import { precisionLevel, remembered } from "./cache.js";
import { pi } from "./constants.js";
import { byEnds, GUARD_BITS, isCoarse, losslessBits, plus, requireAtMost } from "./enclose.js";
import { bitsBelowOne, nearIdentity } from "./exponential.js";
import { Indeterminate } from "./failure.js";
import { arcOfFraction, arcSeries, powerSeries, SERIES_ERROR, STAGE_BITS, stagesFor } from "./fixed-point.js";
import { integerValue, mayBeInteger } from "./piecewise.js";
import { sqrt } from "./power.js";

/** Past 2^this, reducing an argument would take too many digits of pi. */
const LARGEST_ANGLE_BITS = 2 ** 20;
const WHOLE_RANGE = Ball.of(0n, 1n);

/** An angle as a number of right angles, modulo 4, and a rest of at most a little over pi/4. */
interface Angle {
  readonly quarters: number;
  readonly rest: Ball;
}

function reduce(x: Ball, bits: number): Angle {
  const magnitude = x.log2Magnitude();
  if (magnitude < -0.35) return { quarters: 0, rest: x };
  const center = x.center();
  const whole = Math.ceil(magnitude) + GUARD_BITS;
  const quarters = integerValue(center.div(pi(whole).scale(-1), whole));
  // The loop ends because pi is irrational.
  for (let spare = 2 * GUARD_BITS; ; spare *= 2) {
    const work = bits + whole + spare;
    spend(4 * productCost(work));
    const rest = x.sub(pi(work).mul(Ball.of(quarters, 0n, -1), work), work);
    if (rest.accuracyBits() > bits + 4 || x.log2Radius() > whole - work)
      return { quarters: Number(quarters & 3n), rest };
  }
}

const sineDivisor = (k: number): number => 2 * k * (2 * k + 1);
const cosineDivisor = (k: number): number => 2 * k * (2 * k - 1);

function sineOf({ quarters, rest }: Angle, bits: number): Ball {
  const isCosine = (quarters & 1) === 1;
  let value = isCosine ? Ball.ONE : Ball.ZERO;
  if (!rest.isZero) {
    const w = Math.ceil(bits) + GUARD_BITS;
    spend(3 + 40 * productCost(w));
    const square = shift(rest.mid * rest.mid, 2 * rest.exp + w);
    const series = Ball.of(powerSeries(-square, w, isCosine ? cosineDivisor : sineDivisor), SERIES_ERROR + 1n, -w);
    value = isCosine
      ? series.widen(rest.log2Radius() + rest.log2Magnitude(), bits)
      : series.mul(rest.center(), w).widen(rest.log2Radius(), bits);
    if (isCosine && !value.isAtMost(Ball.ONE)) value = Ball.span(value.lowerEnd(), Ball.ONE, bits);
  }
  return quarters & 2 ? value.neg() : value;
}

const turned = ({ quarters, rest }: Angle, by: number): Angle => ({ quarters: quarters + by, rest });

/** sin(x + phase * pi/2). */
function shiftedSine(x: Ball, phase: number, bits: number): Ball {
  if (x.log2Radius() > 2) return WHOLE_RANGE;
  if (x.log2Magnitude() > LARGEST_ANGLE_BITS) throw new TooLarge("an angle is too large to reduce");
  if (!isCoarse(x)) return sineOf(turned(reduce(x, bits), phase), bits);
  let range = byEnds((end) => shiftedSine(end, phase, bits), x, bits);
  const work = bits + Math.max(0, Math.ceil(x.log2Magnitude()));
  const turns = x.div(pi(work).scale(1), work);
  if (mayBeInteger(plus(turns, (phase - 1) / 4))) range = range.union(Ball.ONE, bits);
  if (mayBeInteger(plus(turns, (phase + 1) / 4))) range = range.union(Ball.ONE.neg(), bits);
  return range;
}

export const sin = (x: Ball, bits: number): Ball => shiftedSine(x, 0, bits);

export const cos = (x: Ball, bits: number): Ball => shiftedSine(x, 1, bits);

/** sin(pi x + phase * pi/2), reduced before multiplying by pi, so that its zeros are exact. */
function shiftedSinePi(x: Ball, phase: number, bits: number): Ball {
  if (x.log2Radius() > 0) return WHOLE_RANGE;
  const quarters = x.exp > 0 ? 0n : integerValue(x.scale(1));
  const rest = x.exp > 0 ? Ball.ZERO : x.sub(Ball.of(quarters, 0n, -1), losslessBits(x, bits));
  return shiftedSine(rest.mul(pi(bits + 4), bits + 4), Number(quarters & 3n) + phase, bits);
}

export const sinPi = (x: Ball, bits: number): Ball => shiftedSinePi(x, 0, bits);

export const cosPi = (x: Ball, bits: number): Ball => shiftedSinePi(x, 1, bits);

export function tan(x: Ball, bits: number): Ball {
  const cosine = cos(x, bits + 4);
  if (cosine.containsZero()) throw new Indeterminate("tan may be at a pole");
  return isCoarse(x) ? byEnds(tan, x, bits) : sin(x, bits + 4).div(cosine, bits);
}

/** For each precision, atan(digit / 2^(8 stage)) under the key 512 stage + digit, off by less than 2. */
const atanTable = remembered(24, (w) =>
  remembered(4096, (key) => arcOfFraction(big(key & 511), 1n << big(STAGE_BITS * (key >> 9)), w, -1)),
);

/** atan(t) in fixed point for 0 <= t <= 1/2, by turning the point (1, t) through known angles onto the axis. */
function fixedAtan(t: bigint, w: number): bigint {
  const table = atanTable(w);
  let [across, up, angle, unit] = [1n << big(w), t, 0n, 1];
  let slope = Number(t >> big(w - 60)) / 2 ** 60;
  for (let stage = 1, stages = stagesFor(w); stage <= stages; stage++) {
    unit *= 1 << STAGE_BITS;
    const digit = Math.min(511, Math.floor(slope * unit));
    if (digit <= 0) continue;
    slope = (slope * unit - digit) / (unit + slope * digit);
    const count = big(STAGE_BITS * stage);
    [across, up] = [(across << count) + up * big(digit), (up << count) - across * big(digit)];
    angle += table(512 * stage + digit);
  }
  return angle + arcSeries((up << big(w)) / across, w, -1);
}

export function atan(x: Ball, bits: number): Ball {
  if (x.isWide) return byEnds(atan, x, bits);
  if (x.sign() === -1) return atan(x.neg(), bits).neg();
  const tiny = nearIdentity(x, bits);
  if (tiny) return tiny;
  const value = x.toNumber();
  const work = bits + GUARD_BITS;
  if (value > 2.1)
    return pi(work)
      .scale(-1)
      .sub(atan(x.inv(work), work), bits);
  if (value > 0.49)
    return pi(work)
      .scale(-2)
      .add(atan(plus(x, -1).div(plus(x, 1), work), work), bits);
  const w = precisionLevel(Math.max(64, work + bitsBelowOne(x)));
  spend(3 + 25 * productCost(w));
  return Ball.of(fixedAtan(shift(x.mid, x.exp + w), w), 2n * SERIES_ERROR, -w).widen(x.log2Radius(), bits);
}

export function asin(x: Ball, bits: number): Ball {
  requireAtMost(x.abs(), Ball.ONE, "asin", "an argument from -1 to 1");
  if (x.isWide) return byEnds(asin, x, bits);
  const work = bits + GUARD_BITS;
  const cosine = sqrt(plus(x.neg(), 1).mul(plus(x, 1), work), work);
  return atan(x.div(cosine.add(Ball.ONE, work), work), bits).scale(1);
}

export function acos(x: Ball, bits: number): Ball {
  requireAtMost(x.abs(), Ball.ONE, "acos", "an argument from -1 to 1");
  if (x.isWide) return byEnds(acos, x, bits);
  const work = bits + GUARD_BITS;
  if (x.sign() === -1) return pi(work).sub(acos(x.neg(), work), bits);
  return atan(sqrt(plus(x.neg(), 1).div(plus(x, 1), work), work), bits).scale(1);
}
