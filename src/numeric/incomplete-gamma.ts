import { Ball } from "./ball.js";
import { log2Sum } from "./bits.js";
import { precisionLevel, remembered } from "./cache.js";
import { hyperuAt } from "./confluent.js";
import { bitsLostTo, byEnds, isCoarse, plus, requireAtMost, requirePositive, throughCancellation } from "./enclose.js";
import { exp, log, withRelativeChange } from "./exponential.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { anchorOf } from "./fraction.js";
import { gamma } from "./gamma.js";
import { mayBeInteger, mayBeNonpositiveInteger } from "./piecewise.js";
import { digamma } from "./polygamma.js";
import { pow } from "./power.js";
import { sumSeries, trySeries } from "./series.js";

const minusEulerConstant = remembered(16, (w) => digamma(Ball.ONE, w));

/** gammainc / (x^(a - 1) exp(-x)) by repeated integration by parts, if that ends or reaches `bits`. */
function byFallingOrder(a: Ball, x: Ball, bits: number): Ball | undefined {
  const [order, size] = [a.toNumber(), Math.abs(x.toNumber())];
  const ends = a.isInteger && order > 0;
  if (x.containsZero() || size < order || (size < 0.6 * bits && !ends)) return undefined;
  // What is left is gammainc(s, x) with s = a - n: at most x^(s - 1) exp(-x), over 1 - (s - 1)/x if s > 1.
  const share = 2 ** (a.log2Magnitude() - x.log2Least());
  const remainder = (n: number): number => {
    const room = 1 - share + n / size - 1e-9;
    if (x.sign() === -1 || (order > 0 && room < 1e-6)) return Number.POSITIVE_INFINITY;
    return order > 0 ? Math.max(0, -Math.log2(room)) : 0;
  };
  const series = { upper: [plus(a.neg(), 1)], lower: [], z: x.inv(bits + 8).neg() };
  return trySeries(series, bits, size + order + 2, remainder);
}

/** About how many bits cancel when the lower integral is taken from gamma(a). */
function bitsInTail(a: Ball, x: Ball): number {
  const [order, size] = [a.toNumber(), x.toNumber()];
  if (order < 1 || size <= 0) return bitsLostTo(size);
  return size <= order ? 0 : bitsLostTo(size - order - order * Math.log(size / order));
}

function expintBySeries(x: Ball, bits: number): Ball {
  const work = bits + bitsLostTo(2 * x.toNumber());
  const sum = sumSeries({ upper: [Ball.ONE], lower: [Ball.TWO, Ball.TWO], z: x.neg() }, work);
  return sum
    .mul(x, work)
    .sub(log(x, work), work)
    .add(minusEulerConstant(precisionLevel(work)), bits);
}

/** At one working precision. The arguments come as functions of the precision, since cancellation needs more of them. */
function gammaincAt(orderAt: (bits: number) => Ball, argumentAt: (bits: number) => Ball, bits: number): Ball {
  const weight = (a: Ball, x: Ball, work: number): Ball => pow(x, a, work).mul(exp(x.neg(), work), work);
  let [a, x] = [orderAt(bits), argumentAt(bits)];
  const falling = byFallingOrder(a, x, bits);
  if (falling) return falling.mul(weight(a, x, bits), bits).div(x, bits);
  if (a.toNumber() < -16) {
    // The same recurrence upward: while the order stays negative, what is left is below the next term.
    const rising = trySeries({ upper: [], lower: [plus(a, 1)], z: x }, bits, -a.toNumber() - 2, () => 0);
    if (rising) return rising.mul(weight(a, x, bits), bits).div(a.neg(), bits);
  }
  const work = bits + bitsInTail(a, x);
  [a, x] = [orderAt(work), argumentAt(2 * work)];
  if (a.isZero) return expintBySeries(x, bits);
  if (mayBeNonpositiveInteger(a) || a.log2Magnitude() < -bits) {
    return hyperuAt(Ball.ONE, plus(a, 1), x, bits).mul(weight(a, x, bits), bits);
  }
  const sum = sumSeries({ upper: [], lower: [plus(a, 1)], z: x }, work);
  return gamma(a, work).sub(sum.mul(weight(a, x, work), work).div(a, work), bits);
}

/** log2 of a bound on how far log gammainc moves across the balls, for x > 0. */
function log2Drift(a: Ball, x: Ball): number {
  // The slope in x is the hazard rate, at most 1 + (1 - a)/x; in a it is the mean of log t, and t averages below x + |a| + 1.
  const hazard = Ball.ONE.isAtMost(a) ? 0 : log2Sum(0, plus(a, -1).log2Magnitude() - x.log2Least());
  const meanLog = Math.max(-x.log2Least(), log2Sum(x.log2Magnitude(), log2Sum(a.log2Magnitude(), 0)));
  return 1 + log2Sum(x.log2Radius() + hazard, a.log2Radius() + Math.log2(0.7 * meanLog + 0.01));
}

/** The upper incomplete gamma function, not regularised. */
export function gammainc(a: Ball, x: Ball, bits: number): Ball {
  if (!Ball.ZERO.isAtMost(x)) {
    if (a.isInteger && a.sign() === 1) {
      return throughCancellation(bits, [x], (work) =>
        gammaincAt(
          () => a,
          () => x,
          work,
        ),
      );
    }
    if (mayBeInteger(a) && !a.isBelow(Ball.ONE)) throw new Indeterminate("gammainc may be undefined");
    if (a.isAtMost(Ball.ZERO)) requirePositive(x, "gammainc");
    requireAtMost(Ball.ZERO, x, "gammainc", "a nonnegative argument");
  }
  if (x.containsZero() && a.sign() !== 1) {
    if (x.isZero && a.isAtMost(Ball.ZERO)) throw new OutsideDomain("gammainc at 0 needs a positive order");
    throw new Indeterminate("gammainc may diverge");
  }
  if (x.isZero) return gamma(a, bits);
  if (isCoarse(x)) return byEnds((end) => gammainc(a, end, bits), x, bits);
  const [order, argument] = [anchorOf(a), anchorOf(x)];
  const value = throughCancellation(bits + 2, [], (work) => gammaincAt(order, argument, work));
  return withRelativeChange(value, log2Drift(a, x), bits);
}

/** E1(x). */
export function expint(x: Ball, bits: number): Ball {
  requirePositive(x, "expint");
  return gammainc(Ball.ZERO, x, bits);
}
