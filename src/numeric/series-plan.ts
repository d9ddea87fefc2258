// Sizes a hypergeometric series in doubles: how many terms it needs, and a bound on each kind of error.
import { spend } from "../base/budget.js";
import type { Ball } from "./ball.js";
import { log2Sum } from "./bits.js";
import { plus } from "./enclose.js";
import { Indeterminate } from "./failure.js";

/** The first term is 1, and term k + 1 is term k times z * product(upper + k) / product(lower + k). No k! is implied. */
export interface Series {
  readonly upper: readonly Ball[];
  readonly lower: readonly Ball[];
  readonly z: Ball;
}

/** log2 of a bound on (the error of stopping before term n) / |term n|; Infinity if there is none. */
export type Remainder = (n: number) => number;

/** All but `terms` are base 2 logarithms of upper bounds. */
export interface Plan {
  readonly terms: number;
  readonly peak: number;
  /** The most that a later term exceeds an earlier one, and so magnifies its rounding error. */
  readonly rise: number;
  readonly tail: number;
  /** How far the sum moves while each argument moves by its radius. */
  readonly drift: number;
}

export const MOST_TERMS = 2 ** 21;
/** Covers the rounding of doubles over that many terms. */
const SLACK = 0.1;

/** A ball that lies within `spread` of `value`. */
interface Doubles {
  readonly value: number;
  readonly spread: number;
}

export function inDoubles(x: Ball): Doubles {
  const value = x.toNumber();
  return { value, spread: (x.isExact ? 0 : 2 ** x.log2Radius()) + Math.abs(value) * 2 ** -50 + 2 ** -900 };
}

/** One parameter's factors. Doubles cannot resolve the one nearest 0, so that one comes from the ball. */
class Factors {
  readonly value: number;
  readonly spread: number;
  readonly nearest: number;
  log2Nearest = 0;
  /** The sum of 1/|factor| over the other factors so far. */
  reciprocals = 0;
  /** The largest term that includes the nearest factor. */
  peakBeyond = Number.NEGATIVE_INFINITY;

  constructor(
    readonly ball: Ball,
    readonly isLower: boolean,
  ) {
    ({ value: this.value, spread: this.spread } = inDoubles(ball));
    this.nearest = Math.round(-this.value);
  }
}

/** log2 of a bound on the product of the k-th factors, the lower ones inverted. */
function log2Ratio(parameters: readonly Factors[], k: number): number {
  let [ratio, log2] = [1, 0];
  for (const parameter of parameters) {
    const { value, spread, isLower } = parameter;
    if (k === parameter.nearest) {
      const factor = plus(parameter.ball, k);
      parameter.log2Nearest = isLower ? factor.log2Least() : factor.log2Magnitude();
      log2 += isLower ? -parameter.log2Nearest : parameter.log2Nearest;
      continue;
    }
    const factor = Math.abs(value + k) + (isLower ? -spread : spread);
    if (!(factor > 0)) return Number.POSITIVE_INFINITY;
    parameter.reciprocals += 1 / factor;
    if (factor > 1e50) log2 += isLower ? -Math.log2(factor) : Math.log2(factor);
    else ratio = isLower ? ratio / factor : ratio * factor;
  }
  return log2 + Math.log2(ratio);
}

/** Plans a sum whose error is 2^-bits of its largest term; undefined if that takes more than `mostTerms`. */
export function planSeries(series: Series, bits: number, remainder: Remainder, mostTerms: number): Plan | undefined {
  const parameters: Factors[] = [];
  for (const ball of series.upper) parameters.push(new Factors(ball, false));
  for (const ball of series.lower) parameters.push(new Factors(ball, true));
  const log2z = series.z.log2Magnitude();
  let [term, peak, trough, rise] = [0, 0, 0, 0];
  // The sums of |term k| and of k |term k|, over 2^peak.
  let [mass, moment] = [1, 0];
  for (let n = 1; n <= Math.min(mostTerms, MOST_TERMS); n++) {
    if (n % 32 === 1) spend(4 * parameters.length);
    term += log2z + log2Ratio(parameters, n - 1);
    if (!(term < Number.POSITIVE_INFINITY)) throw new Indeterminate("a series may divide by zero");
    const tail = term === Number.NEGATIVE_INFINITY || term >= peak - bits ? term : term + remainder(n);
    if (tail < peak - bits) {
      const drift = driftOf(series.z, parameters, n, peak + Math.log2(mass), peak + Math.log2(moment));
      return { terms: n, peak, rise: rise + SLACK, tail: tail + SLACK, drift: drift + SLACK };
    }
    if (term > peak) {
      const shrink = 2 ** (peak - term);
      [mass, moment, peak] = [mass * shrink, moment * shrink, term];
    }
    const weight = term > peak - 16 ? 2 ** (term - peak) : 2 ** -16;
    mass += weight;
    moment += n * weight;
    trough = Math.min(trough, term);
    rise = Math.max(rise, term - trough);
    for (const parameter of parameters) {
      if (n > parameter.nearest && term > parameter.peakBeyond) parameter.peakBeyond = term;
    }
  }
  return undefined;
}

/** A term moves by at most its bound times the sum of its factors' relative radii. */
function driftOf(z: Ball, parameters: readonly Factors[], terms: number, mass: number, moment: number): number {
  let drift = z.isExact ? Number.NEGATIVE_INFINITY : moment + z.log2Radius() - z.log2Magnitude();
  for (const { ball, nearest, log2Nearest, reciprocals, peakBeyond } of parameters) {
    if (ball.isExact) continue;
    const viaNearest = nearest >= 0 ? peakBeyond + Math.log2(terms) - log2Nearest : Number.NEGATIVE_INFINITY;
    drift = log2Sum(drift, ball.log2Radius() + log2Sum(mass + Math.log2(reciprocals), viaNearest));
  }
  return drift;
}

/**
 * For a series with no more upper than lower parameters: log2 of a bound on every ratio of terms from the n-th on.
 * Once b + n > 0, |a + k| / (b + k) never exceeds both 1 and its value at n, so parameters are bounded in pairs.
 */
export function ratioBound({ upper, lower, z }: Series): (n: number) => number {
  const tops: Doubles[] = [];
  const bottoms: Doubles[] = [];
  for (const x of upper) tops.push(inDoubles(x));
  for (const x of lower) bottoms.push(inDoubles(x));
  const pairings = tops.length > 0 ? bottoms.length : 1;
  const log2z = z.log2Magnitude();
  return (n) => {
    let best = Number.POSITIVE_INFINITY;
    for (let turn = 0; turn < pairings; turn++) {
      let log2 = log2z + 1e-12;
      for (let i = 0; i < bottoms.length; i++) {
        const { value, spread } = bottoms[(i + turn) % bottoms.length];
        const bottom = value - spread + n;
        if (!(bottom >= 0.5)) return Number.POSITIVE_INFINITY;
        log2 += Math.log2(
          i < tops.length ? Math.max(1, (Math.abs(tops[i].value + n) + tops[i].spread) / bottom) : 1 / bottom,
        );
      }
      best = Math.min(best, log2);
    }
    return best;
  };
}

/** log2 of the sum of the geometric series with the ratio 2^log2Ratio. */
export const log2Geometric = (log2Ratio: number): number =>
  log2Ratio < -1e-9 ? -Math.log2(-Math.expm1(log2Ratio * Math.LN2)) + 0.01 : Number.POSITIVE_INFINITY;
