import { Ball } from "./ball.js";
import { precisionLevel, remembered } from "./cache.js";
import { pi } from "./constants.js";
import { byEnds, GUARD_BITS, losslessBits } from "./enclose.js";
import { exp } from "./exponential.js";
import { anchorOf } from "./fraction.js";
import { sqrt } from "./power.js";
import { sumSeries, trySeries } from "./series.js";

const inverseRootPi = remembered(32, (w) => sqrt(pi(w), w).inv(w));
const THREE_HALVES = Ball.of(3n, 0n, -1);

/** exp(-x^2) / sqrt(pi), from the square. */
const density = (square: Ball, bits: number): Ball =>
  exp(square.neg(), bits).mul(inverseRootPi(precisionLevel(bits)), bits);

/** For x > 0. Every term is positive. */
function erfBySeries(x: Ball, bits: number): Ball {
  const square = x.square(bits + 16);
  const sum = sumSeries({ upper: [], lower: [THREE_HALVES], z: square }, bits);
  return sum.mul(x.scale(1), bits).mul(density(square, bits), bits);
}

/** For x > 0, if x is large enough. The error is below the first omitted term. */
function erfcByAsymptotics(x: Ball, bits: number): Ball | undefined {
  if (bitsOfDecay(x) < bits + 8) return undefined;
  const square = x.square(x.isExact ? 2 * losslessBits(x, bits) : bits + 64);
  const sum = trySeries({ upper: [Ball.HALF], lower: [], z: square.inv(bits).neg() }, bits, 2 * bits, () => 0);
  return sum?.mul(density(square, bits), bits).div(x, bits);
}

/** About -log2 erfc(x). */
const bitsOfDecay = (x: Ball): number => Math.LOG2E * x.toNumber() ** 2;

/** Adds the most that erf moves across the narrow positive ball x: its slope is below 2^(0.2 - 1.44 x^2). */
function widenAcross(x: Ball, value: Ball, bits: number): Ball {
  const decay = Math.min(2 ** 45, Math.LOG2E * 2 ** (2 * x.log2Least()));
  return value.widen(x.log2Radius() + 1.2 - decay, bits);
}

const needsEnds = (x: Ball): boolean =>
  x.isWide || x.log2Radius() + x.log2Magnitude() > -14 || (!x.isExact && x.log2Magnitude() > 10);

export function erf(x: Ball, bits: number): Ball {
  if (x.isZero) return x;
  if (needsEnds(x)) return byEnds(erf, x, bits);
  if (x.sign() === -1) return erf(x.neg(), bits).neg();
  const work = bits + GUARD_BITS;
  const point = anchorOf(x)(work);
  const complement = erfcByAsymptotics(point, Math.max(32, Math.ceil(work - bitsOfDecay(x))));
  return widenAcross(x, complement ? Ball.ONE.sub(complement, work) : erfBySeries(point, work), bits);
}

export function erfc(x: Ball, bits: number): Ball {
  if (needsEnds(x)) return byEnds(erfc, x, bits);
  const work = bits + GUARD_BITS;
  if (x.toNumber() < 0.5) return Ball.ONE.sub(erf(x, work), bits);
  const anchor = anchorOf(x);
  const asymptotic = erfcByAsymptotics(anchor(work), work);
  if (asymptotic) return widenAcross(x, asymptotic, bits);
  const longer = work + Math.ceil(bitsOfDecay(x)) + 8;
  return widenAcross(x, Ball.ONE.sub(erfBySeries(anchor(longer), longer), work), bits);
}
