import { spend } from "../../base/budget.js";
import { Ball } from "../../numeric/ball.js";
import { log2Sum } from "../../numeric/bits.js";
import { powInteger } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { within } from "../effort.js";
import { isFailure } from "../frame.js";
import { agreed, epsilonLimit, LEAST_AGREEMENT, levin, partialSums } from "./extrapolate.js";

/** The terms of a series, from the index `first` on. */
export interface Terms {
  readonly first: bigint;
  /** No more than this many are computed. */
  readonly most: number;
  /** The first terms do not show how the later ones behave, so nothing may be extrapolated from them. */
  readonly isDeceptive: boolean;
  at(index: bigint, bits: number): Ball;
  /** What must tend to 0 for the series to have a value, if that is not the term itself. */
  sizeAt?(index: bigint, bits: number): Ball;
}

const PROBE_ALLOWANCE = 30_000;
const PROBE_DEPTHS = [5, 8, 16, 32, 60];
const SLOWEST_DECAY = 0.04;

/** log2 of the largest of a few terms from the index on; undefined if they cannot be had cheaply. */
function envelope(index: bigint, size: (index: bigint) => Ball): number | undefined {
  const offsets = [0n, 1n, 2n, 5n, 11n + index / 17n, 6n + index / 7n];
  const sizes = within(PROBE_ALLOWANCE, () => offsets.map((offset) => size(index + offset)));
  if (sizes instanceof Indeterminate) return undefined;
  if (isFailure(sizes)) throw sizes;
  return Math.max(...sizes.map((ball) => (ball.containsZero() ? Number.NEGATIVE_INFINITY : ball.log2Magnitude())));
}

/** The power of the index that the sizes fall like, over each stretch between probes. Infinity once they vanish. */
function decayRates(first: bigint, size: (index: bigint, bits: number) => Ball): number[] {
  const base = first > 32n ? first / 32n : 1n;
  const heights: number[] = [];
  for (const depth of PROBE_DEPTHS) {
    const height = envelope(base << BigInt(depth), (index) => size(index, 96 + 3 * depth));
    if (height === undefined) break;
    heights.push(height);
  }
  return heights.slice(1).map((height, i) => {
    if (height === Number.NEGATIVE_INFINITY) return Number.POSITIVE_INFINITY;
    return (heights[i] - height) / (PROBE_DEPTHS[i + 1] - PROBE_DEPTHS[i]);
  });
}

const areAlike = (rates: readonly number[]): boolean =>
  rates.every((rate) => Math.abs(rate - rates[rates.length - 1]) < 0.5);

/** Whether terms far beyond the index add nothing either, as far as they can be computed. */
function staysBelow(terms: Terms, index: bigint, log2Bound: number): boolean {
  for (const depth of [1, 2, 3, 4, 6, 8, 12, 20, 40, 80, 200, 500]) {
    const far = (index > 16n ? index : 16n) << BigInt(depth);
    const height = envelope(far, (at) => (terms.sizeAt ?? terms.at)(at, 128 + 2 * depth));
    if (height === undefined) return depth > 1;
    if (height + Math.log2(Number(far)) > log2Bound) return false;
  }
  return true;
}

const grouped = (terms: readonly Ball[], size: number, bits: number): Ball[] =>
  Array.from({ length: Math.floor(terms.length / size) }, (_, k) =>
    terms.slice(k * size, (k + 1) * size).reduce((a, b) => a.add(b, bits)),
  );

/** Whether the later terms all have one sign (1), or alternate (-1). */
function signPattern(terms: readonly Ball[]): number | undefined {
  const signs = terms.slice(terms.length >> 2).map((term) => term.sign() ?? 0);
  return [1, -1].find((ratio) => signs.slice(1).every((sign, i) => sign * signs[i] === ratio));
}

/** Levin's transformation gives a value to divergent series too, and is blind to a change of behaviour far out. */
function fallsSteadily(terms: Terms, size: number): boolean {
  const group = (index: bigint, bits: number): Ball =>
    grouped(
      Array.from({ length: size }, (_, i) => terms.at(terms.first + (index - 1n) * BigInt(size) + BigInt(i), bits)),
      size,
      bits,
    )[0];
  const rates = decayRates(terms.first, group);
  return rates[rates.length - 1] > 1.02 && areAlike(rates);
}

function byLevin(
  terms: Terms,
  rough: readonly Ball[],
  isSteady: boolean,
  log2Mass: number,
  bits: number,
): Ball | undefined {
  for (const size of [1, 2]) {
    const pattern = signPattern(grouped(rough, size, bits));
    if (!pattern || (pattern > 0 && !(isSteady && fallsSteadily(terms, size)))) continue;
    const count = Math.ceil(bits / 3) + 8;
    const first = terms.first / BigInt(size);
    const work =
      bits + 24 + (pattern > 0 ? Math.ceil(count * (2 + Math.log2(1 + Math.abs(Number(first)) / count))) : 0);
    const precise = Array.from({ length: size * count }, (_, i) => terms.at(terms.first + BigInt(i), work));
    const groups = grouped(precise, size, work);
    const run = (skipped: number, dropped: number): Ball | undefined =>
      levin(groups.slice(0, count - dropped), first > 1n ? first : 1n, skipped, work);
    const result = agreed(run(3, 0), run(1, 3), log2Mass - Math.max(LEAST_AGREEMENT, 0.6 * bits), bits);
    if (result) return result;
  }
  return undefined;
}

/**
 * A smoothly weighted mean of the partial sums with indices from reach / 4 to reach. Waves of any frequency cancel in
 * it, and what falls like a power of the index falls like the same power of the reach.
 */
function smoothedSum(sums: readonly Ball[], reach: number, smoothness: number, bits: number): Ball {
  let [total, weights] = [Ball.ZERO, Ball.ZERO];
  const end = Ball.fromNumber(reach);
  for (let k = Math.floor(reach / 4) + 1; k < reach; k++) {
    const hump = Ball.fromInteger(4 * k)
      .sub(end, 128)
      .mul(end.sub(Ball.fromInteger(k), 128), bits);
    const weight = powInteger(hump, smoothness, bits).center();
    total = total.add(weight.mul(sums[k], bits), bits);
    weights = weights.add(weight, bits);
  }
  return total.div(weights, bits);
}

function bySmoothedSums(sums: readonly Ball[], log2Mass: number, bits: number): Ball | undefined {
  // The ratios are short binary fractions, so that the reaches are exactly geometric in doubles.
  const run = (ratio: number, smoothness: number): Ball | undefined => {
    const means: Ball[] = [];
    for (let reach = 32; reach <= sums.length; reach *= ratio) means.push(smoothedSum(sums, reach, smoothness, bits));
    return epsilonLimit(means, bits);
  };
  return agreed(run(1.25, 12), run(1.375, 10), log2Mass - LEAST_AGREEMENT, bits);
}

/** Estimates the sum of an infinite series. Throws Indeterminate unless it is seen to converge. */
export function estimateSeries(terms: Terms, bits: number): Ball {
  const work = bits + 32;
  const values: Ball[] = [];
  let log2Mass = Number.NEGATIVE_INFINITY;
  let rates: number[] | undefined;
  let triedLevin = false;
  for (let count = 32; count <= terms.most; count *= 2) {
    while (values.length < count) {
      spend(2);
      const value = terms.at(terms.first + BigInt(values.length), work);
      values.push(value);
      log2Mass = log2Sum(log2Mass, value.log2Magnitude());
    }
    const sums = partialSums(values, work);
    const log2Late = (from: number, to: number): number =>
      Math.max(...values.slice(from * count, to * count).map((value) => value.log2Magnitude()));
    const log2Rest = log2Late(0.75, 1) + Math.log2(count) + 4;
    const negligible = log2Rest <= log2Mass - bits && (count >= 256 || log2Mass > Number.NEGATIVE_INFINITY);
    if (negligible && staysBelow(terms, terms.first + BigInt(count), log2Mass - bits)) {
      return sums[count - 1].widen(log2Mass - bits + 4, bits);
    }
    rates ??= decayRates(terms.first, terms.sizeAt ?? terms.at);
    if (!(rates.length > 0 && rates.slice(-2).every((rate) => rate > SLOWEST_DECAY))) {
      if (rates.length < 3 || negligible) continue;
      throw new Indeterminate("it may diverge: its terms are not seen to tend to 0");
    }
    const fall = log2Late(0.375, 0.5) - log2Late(0.75, 1);
    // Terms that still rise say nothing of the rest, and those that fall fast are best just added up.
    if (negligible || terms.isDeceptive || !(fall > -0.5 && fall <= 16)) continue;
    const accelerated = triedLevin ? undefined : byLevin(terms, values, areAlike(rates), log2Mass, bits);
    triedLevin = true;
    if (accelerated) return accelerated;
    if (count < 128) continue;
    const smoothness = Math.ceil(Math.min(bits / 3, count / 12));
    const [near, far] = [0.6 * count, count].map((reach) => smoothedSum(sums, reach, smoothness, work));
    let best = agreed(near, far, log2Mass - 0.7 * bits, bits);
    if (!best && 2 * count > terms.most && areAlike(rates)) best = bySmoothedSums(sums, log2Mass, work);
    if (best) return best;
  }
  throw new Indeterminate("it converges too slowly to be estimated, if at all");
}
