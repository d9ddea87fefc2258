import { Ball } from "./ball.js";
import { gammaRatio } from "./beta.js";
import { type Connection, connect } from "./connection.js";
import { byEnds, exactSum, plus, throughCancellation } from "./enclose.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { gamma } from "./gamma.js";
import { atLowerPole } from "./lower-pole.js";
import { isNonpositiveInteger, mayBeNonpositiveInteger } from "./piecewise.js";
import { pow } from "./power.js";
import { sumSeries, trySeries } from "./series.js";

const excessOf = (a: Ball, b: Ball, c: Ball): Ball => exactSum(c, exactSum(a, b).neg());

/** For z from about -1/2 to 1. The complement 1 - z comes apart, since the caller may know it better. */
function nearUnitInterval(a: Ball, b: Ball, c: Ball, z: Ball, complement: Ball, bits: number): Ball {
  const series = { upper: [a, b], lower: [c, Ball.ONE], z };
  if (z.log2Magnitude() < -0.4 || [a, b].some(isNonpositiveInteger)) return sumSeries(series, bits);
  const direct = z.log2Magnitude() < 0 ? trySeries(series, bits, 8 * bits) : undefined;
  if (direct) return direct;
  if (complement.log2Magnitude() > -1) throw new Indeterminate("the argument of hyp2f1 is too uncertain");
  const formula: Connection = {
    s: excessOf(a, b, c),
    base: complement,
    z: complement,
    first: {
      gammas: [
        [a, 1],
        [b, 1],
      ],
      upper: [
        [a, 0],
        [b, 0],
      ],
      lower: [Ball.ONE, -1],
    },
    second: {
      exponent: [Ball.ZERO, 1],
      gammas: [
        [a, 0],
        [b, 0],
      ],
      upper: [
        [a, 1],
        [b, 1],
      ],
      lower: [Ball.ONE, 1],
    },
  };
  return connect(formula, bits).mul(gamma(c, bits), bits);
}

function hyp2f1At(a: Ball, b: Ball, c: Ball, z: Ball, bits: number): Ball {
  const complement = plus(z.neg(), 1);
  if (complement.isZero) return gammaRatio([c, excessOf(a, b, c)], [exactSum(c, a.neg()), exactSum(c, b.neg())], bits);
  if (z.toNumber() > -0.4) return nearUnitInterval(a, b, c, z, complement, bits);
  // Pfaff's transformation. Subtracting the smaller parameter from c leaves more terms of one sign.
  const [kept, other] = a.toNumber() > b.toNumber() ? [a, b] : [b, a];
  const inverse = complement.inv(bits + 8);
  const mapped = nearUnitInterval(kept, exactSum(c, other.neg()), c, Ball.ONE.sub(inverse, bits + 8), inverse, bits);
  return mapped.mul(pow(complement, kept.neg(), bits), bits);
}

function requireConvergence(a: Ball, b: Ball, c: Ball, z: Ball): void {
  const excess = excessOf(a, b, c);
  if (z.isBelow(Ball.ONE) || (z.isAtMost(Ball.ONE) && excess.sign() === 1)) return;
  const diverges = Ball.ONE.isBelow(z) || (Ball.ONE.isAtMost(z) && excess.isAtMost(Ball.ZERO));
  if (diverges && ![a, b].some(mayBeNonpositiveInteger)) throw new OutsideDomain("hyp2f1 needs an argument below 1");
  throw new Indeterminate("the argument of hyp2f1 may not be below 1");
}

export function hyp2f1(a: Ball, b: Ball, c: Ball, z: Ball, bits: number): Ball {
  const ended = atLowerPole("hyp2f1", [a, b], c, z, bits);
  if (ended) return ended;
  const inputs = [a, b, c, z];
  if ([a, b].some(isNonpositiveInteger)) {
    return throughCancellation(bits, inputs, (work) => sumSeries({ upper: [a, b], lower: [c, Ball.ONE], z }, work));
  }
  requireConvergence(a, b, c, z);
  // The series, or else Euler's integral, shows when it rises with z.
  const rises = [a, b, c].every((x) => x.sign() === 1) && (Ball.ZERO.isAtMost(z) || a.isBelow(c) || b.isBelow(c));
  if (rises && (z.isWide || plus(z, -1).isWide)) return byEnds((end) => hyp2f1(a, b, c, end, bits), z, bits);
  return throughCancellation(bits, inputs, (work) => hyp2f1At(a, b, c, z, work));
}
