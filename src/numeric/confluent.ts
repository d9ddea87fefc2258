import { Ball } from "./ball.js";
import { log2Sum } from "./bits.js";
import { type Connection, connect } from "./connection.js";
import { bitsLostTo, byEnds, exactSum, plus, requirePositive, throughCancellation } from "./enclose.js";
import { exp } from "./exponential.js";
import { gamma, rgamma } from "./gamma.js";
import { atLowerPole } from "./lower-pole.js";
import { isNonpositiveInteger } from "./piecewise.js";
import { pow } from "./power.js";
import { sumSeries, trySeries } from "./series.js";
import { cosPi } from "./trigonometric.js";

/** Olver's bound on the asymptotic series of U (DLMF 13.7.5 to 13.7.9), in the form that holds at every phase of z. */
function olverRemainder(a: Ball, b: Ball, z: Ball): (n: number) => number {
  const log2z = z.log2Least();
  const sigma = 2 ** (b.sub(a.scale(1), 64).log2Magnitude() - log2z);
  if (!(sigma <= 0.25)) return () => Number.POSITIVE_INFINITY;
  // For sigma <= 1/4: alpha <= 1.4, C(1) <= 2.13, C(n) <= (1.4 n + 1) (1 + 2 sigma^2)^n, and rho is at most this.
  const log2Rho = log2Sum(a.log2Magnitude() + a.sub(b, 64).log2Magnitude(), log2Sum(b.log2Magnitude() - 1, 0));
  const growth = Math.LOG2E * 6 * 2 ** (log2Rho - log2z);
  return (n) => Math.log2(2.8 * (1.4 * n + 1)) + n * Math.log2(1 + 2 * sigma * sigma) + growth;
}

/** z^a U(a, b, z), or its real part for z < 0, if the asymptotic series terminates or reaches `bits`. */
export function scaledUByAsymptotics(a: Ball, b: Ball, z: Ball, bits: number): Ball | undefined {
  const c = plus(exactSum(a, b.neg()), 1);
  const size = Math.abs(z.toNumber());
  if (z.containsZero() || (size < 0.5 * bits && ![a, c].some(isNonpositiveInteger))) return undefined;
  const olver = olverRemainder(a, b, z);
  // Taylor's theorem in the Laplace integral: for z > 0, once a + n and c + n are positive, the next term bounds it.
  const settled =
    z.sign() === 1 ? 1 - Math.min(a.lowerEnd().toNumber(), c.lowerEnd().toNumber()) : Number.POSITIVE_INFINITY;
  const series = { upper: [a, c], lower: [Ball.ONE], z: z.inv(bits + 8).neg() };
  const mostTerms = size + Math.abs(a.toNumber()) + Math.abs(c.toNumber()) + 2;
  return trySeries(series, bits, mostTerms, (n) => (n >= settled ? 0 : olver(n)));
}

/** U at one working precision, for z > 0. */
export function hyperuAt(a: Ball, b: Ball, z: Ball, bits: number): Ball {
  const scaled = scaledUByAsymptotics(a, b, z, bits);
  if (scaled) return scaled.mul(pow(z, a.neg(), bits), bits);
  const next = plus(a, 1);
  const formula: Connection = {
    s: b,
    base: z,
    z,
    first: { gammas: [[next, -1]], upper: [[a, 0]], lower: [Ball.ZERO, 1] },
    second: { exponent: [Ball.ONE, -1], gammas: [[a, 0]], upper: [[next, -1]], lower: [Ball.TWO, -1] },
  };
  return connect(formula, bits + bitsLostTo(z.toNumber()));
}

export function hyperu(a: Ball, b: Ball, z: Ball, bits: number): Ball {
  requirePositive(z, "hyperu");
  // For a > 0 it falls with z, and exact ends keep the cancellation from magnifying the radius.
  if (a.sign() === 1 && (z.isWide || (!z.isExact && z.toNumber() > 8))) {
    return byEnds((end) => hyperu(a, b, end, bits), z, bits);
  }
  return throughCancellation(bits, [a, b, z], (work) => hyperuAt(a, b, z, work));
}

/** exp(shift - z) M(a, b, z) for large z > 0, where shift is z or 0, so that no exponential is larger than it must be. */
function kummerByAsymptotics(a: Ball, b: Ball, z: Ball, shift: Ball, bits: number): Ball | undefined {
  if (z.toNumber() < Math.max(0.6 * bits, Math.abs(b.toNumber())) || isNonpositiveInteger(a)) return undefined;
  const rest = exactSum(b, a.neg());
  const dominant = scaledUByAsymptotics(rest, b, z.neg(), bits);
  const recessive = dominant && scaledUByAsymptotics(a, b, z, bits);
  if (!dominant || !recessive) return undefined;
  const part = (series: Ball, power: Ball, other: Ball, exponent: Ball): Ball =>
    series
      .mul(pow(z, power.neg(), bits), bits)
      .mul(rgamma(other, bits), bits)
      .mul(exp(exponent, bits), bits);
  const small = part(recessive, a, rest, shift.isZero ? z.neg() : Ball.ZERO).mul(cosPi(a, bits), bits);
  return part(dominant, rest, a, shift).add(small, bits).mul(gamma(b, bits), bits);
}

function hyp1f1At(a: Ball, b: Ball, z: Ball, bits: number): Ball {
  const lower = [b, Ball.ONE];
  if (isNonpositiveInteger(a) || !z.isBelow(Ball.HALF.neg())) {
    return kummerByAsymptotics(a, b, z, z, bits) ?? sumSeries({ upper: [a], lower, z }, bits);
  }
  // Kummer's transformation removes the alternating signs.
  const rest = exactSum(b, a.neg());
  return (
    kummerByAsymptotics(rest, b, z.neg(), Ball.ZERO, bits) ??
    sumSeries({ upper: [rest], lower, z: z.neg() }, bits).mul(exp(z, bits), bits)
  );
}

export function hyp1f1(a: Ball, b: Ball, z: Ball, bits: number): Ball {
  const ended = atLowerPole("hyp1f1", [a], b, z, bits);
  if (ended) return ended;
  if (z.isWide && a.sign() === 1 && b.sign() === 1 && (a.isAtMost(b) || Ball.ZERO.isAtMost(z))) {
    return byEnds((end) => hyp1f1(a, b, end, bits), z, bits);
  }
  return throughCancellation(bits, [a, b, z], (work) => hyp1f1At(a, b, z, work));
}
