// Sums a planned hypergeometric series in fixed point, at one point of each argument's ball.
// Plain loops here and in the planner are deliberate: with `map` and its kin, V8 recompiled these functions ten times.
import { spend, TooLarge } from "../base/budget.js";
import { Ball } from "./ball.js";
import { big, log2Sum, productCost, roughLength, shift } from "./bits.js";
import { Indeterminate } from "./failure.js";
import { shortFractionIn } from "./fraction.js";
import { isNonpositiveInteger } from "./piecewise.js";
import {
  log2Geometric,
  MOST_TERMS,
  type Plan,
  planSeries,
  type Remainder,
  ratioBound,
  type Series,
} from "./series-plan.js";

/** Term k + 1 is term k times product(tops) / product(bottoms) * 2^twos. Each factor then grows by its step. */
class Recurrence {
  readonly tops: bigint[];
  readonly bottoms: bigint[];
  readonly topSteps = [0n];
  readonly bottomSteps = [0n];
  twos = 0;
  /** The bits in all the factors. */
  length = 0;
  /** False if some ball is represented by a short fraction inside it. */
  usesMidpoints = true;

  /** The first factor on each side is constant: it holds z and the parameters' denominators. */
  constructor({ upper, lower, z }: Series) {
    const fraction = shortFractionIn(z);
    this.tops = [fraction ? fraction.n : z.mid];
    this.bottoms = [fraction ? fraction.d : 1n];
    if (fraction) this.usesMidpoints = false;
    else this.twos = z.exp;
    this.length = roughLength(this.tops[0]);
    for (const parameter of upper) this.include(parameter, true);
    for (const parameter of lower) this.include(parameter, false);
  }

  private include(x: Ball, isUpper: boolean): void {
    const fraction = shortFractionIn(x);
    const places = fraction ? 0 : Math.max(0, -x.exp);
    const start = fraction ? fraction.n : x.mid << big(x.exp + places);
    (isUpper ? this.tops : this.bottoms).push(start);
    (isUpper ? this.topSteps : this.bottomSteps).push(fraction ? fraction.d : 1n << big(places));
    this.twos += isUpper ? -places : places;
    this.length += Math.max(places, roughLength(start));
    if (fraction) {
      (isUpper ? this.bottoms : this.tops)[0] *= fraction.d;
      this.usesMidpoints = false;
    }
  }
}

/** Parameters with bits beyond this many places from the point are coarsened or refused, to bound the integers. */
const PARAMETER_REACH = 20_000;

function withinReach(parameters: readonly Ball[]): Ball[] {
  const reached: Ball[] = [];
  for (const x of parameters) {
    const magnitude = x.log2Magnitude();
    if (magnitude > 1000) throw new TooLarge("a parameter of a series is too large");
    reached.push(magnitude < -PARAMETER_REACH && x.exp < -8 * PARAMETER_REACH ? Ball.of(0n, 1n, -PARAMETER_REACH) : x);
  }
  return reached;
}

/** From this precision up it pays to cut long factors to the length of the shrinking term. */
const TRIMMING_BITS = 900;

/** term * product(tops) / product(bottoms) * 2^twos. Trimming errs as if `term` were off by less than 1. */
function trimmedStep(term: bigint, tops: readonly bigint[], bottoms: readonly bigint[], twos: number): bigint {
  const keep = roughLength(term) + 8;
  let exponent = twos;
  const trim = (n: bigint, direction: number): bigint => {
    const excess = roughLength(n) - keep;
    if (excess < 64) return n;
    exponent += direction * excess;
    return n >> big(excess);
  };
  let [top, bottom] = [term, 1n];
  for (const factor of tops) top = trim(top, 1) * trim(factor, 1);
  for (const factor of bottoms) bottom = trim(bottom, -1) * trim(factor, -1);
  return shift(top, exponent) / bottom;
}

const LONGEST_TERM_BITS = 2 ** 22;

/** The sum of the first `count` terms in fixed point. `cost` is that of one step. */
function sumTerms(recurrence: Recurrence, count: number, w: number, cost: number): bigint {
  const { tops, bottoms, topSteps, bottomSteps, twos } = recurrence;
  const trims = w > TRIMMING_BITS && recurrence.length > TRIMMING_BITS;
  const places = BigInt(Math.abs(twos));
  let term = 1n << big(w);
  let sum = term;
  for (let k = 1; k < count; k++) {
    if (k % 16 === 1) spend(16 * cost);
    if (trims) {
      term = trimmedStep(term, tops, bottoms, twos);
    } else {
      let top = tops[0];
      let bottom = bottoms[0];
      for (let i = 1; i < tops.length; i++) top *= tops[i];
      for (let i = 1; i < bottoms.length; i++) bottom *= bottoms[i];
      term = (twos > 0 ? (term * top) << places : (term * top) >> places) / bottom;
    }
    sum += term;
    for (let i = 1; i < tops.length; i++) tops[i] += topSteps[i];
    for (let i = 1; i < bottoms.length; i++) bottoms[i] += bottomSteps[i];
  }
  return sum;
}

function sumByPlan(series: Series, plan: Plan, bits: number): Ball {
  if (plan.terms === 1 && plan.tail === Number.NEGATIVE_INFINITY) return Ball.ONE;
  if (plan.rise > LONGEST_TERM_BITS) throw new TooLarge("the terms of a series are too large");
  const roundings = 2 * Math.log2(plan.terms) + 2;
  const w = Math.ceil(bits + plan.rise - plan.peak + roundings);
  const recurrence = new Recurrence(series);
  const cost = 0.3 + (productCost(w) * (recurrence.length + 200) * (w + plan.peak)) / (w * w);
  const sum = sumTerms(recurrence, plan.terms, w, cost);
  // A step errs by under 3 units, which each later term inherits, magnified by at most 2^rise.
  const rounding = roundings + plan.rise - w;
  // A point that is not the midpoint can be a diameter away from the truth.
  const drift = plan.drift + (recurrence.usesMidpoints ? 0 : 1);
  return Ball.of(sum, 0n, -w).widen(log2Sum(log2Sum(rounding, plan.tail), drift), bits + 8);
}

/**
 * The sum, to 2^-bits of its largest term, if `mostTerms` terms suffice. An asymptotic series brings its own
 * `remainder`; a convergent one is bounded by a geometric series.
 */
export function trySeries(series: Series, bits: number, mostTerms: number, remainder?: Remainder): Ball | undefined {
  const bounded = { upper: withinReach(series.upper), lower: withinReach(series.lower), z: series.z };
  const bound = remainder ?? geometricRemainder(bounded);
  const ends = series.z.isZero || bounded.upper.some(isNonpositiveInteger);
  // A geometric bound only improves with the index.
  if (!remainder && !ends && bound(Math.min(mostTerms, MOST_TERMS)) === Number.POSITIVE_INFINITY) return undefined;
  const plan = planSeries(bounded, bits, bound, mostTerms);
  return plan && sumByPlan(bounded, plan, bits);
}

function geometricRemainder(series: Series): Remainder {
  const ratio = ratioBound(series);
  return (n) => log2Geometric(ratio(n));
}

export const tooManyTerms = (): TooLarge => new TooLarge("a special function's series needs too many terms");

/** The sum of a convergent or terminating series, to 2^-bits of its largest term. */
export function sumSeries(series: Series, bits: number): Ball {
  const sum = trySeries(series, bits, MOST_TERMS);
  if (sum) return sum;
  const isWide = [series.z, ...series.upper, ...series.lower].some((x) => x.isWide);
  throw isWide ? new Indeterminate("an argument of a series is too uncertain") : tooManyTerms();
}
