// Sums a planned hypergeometric series in fixed point, at one point of each argument's ball.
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

/** The number n / (odd * 2^twos). */
interface Point {
  readonly n: bigint;
  readonly odd: bigint;
  readonly twos: number;
  readonly isMidpoint: boolean;
}

function pointOf(x: Ball): Point {
  const fraction = shortFractionIn(x);
  if (fraction) return { n: fraction.n, odd: fraction.d, twos: 0, isMidpoint: false };
  return { n: x.mid, odd: 1n, twos: -x.exp, isMidpoint: true };
}

/** Parameters with bits beyond this many places from the point are coarsened or refused, to bound the integers. */
const PARAMETER_REACH = 20_000;

function withinReach(x: Ball, bits: number): Ball {
  if (x.log2Magnitude() > 1000) throw new TooLarge("a parameter of a series is too large");
  return x.exp < -4 * bits - PARAMETER_REACH && x.log2Magnitude() < -PARAMETER_REACH
    ? Ball.of(0n, 1n, -PARAMETER_REACH)
    : x;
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

function sumByPlan({ upper, lower, z }: Series, plan: Plan, bits: number): Ball {
  if (plan.rise > LONGEST_TERM_BITS) throw new TooLarge("the terms of a series are too large");
  const roundings = 2 * Math.log2(plan.terms) + 2;
  const w = Math.ceil(bits + plan.rise - plan.peak + roundings);
  const [uppers, lowers, point] = [upper.map(pointOf), lower.map(pointOf), pointOf(z)];
  // Each parameter becomes an integer that grows by its denominator; the denominators join z in a constant ratio.
  const stepOf = ({ odd, twos }: Point): bigint => odd << big(Math.max(0, twos));
  const startOf = ({ n, twos }: Point): bigint => n << big(Math.max(0, -twos));
  const [topSteps, bottomSteps] = [uppers.map(stepOf), lowers.map(stepOf)];
  const tops = [...uppers.map(startOf), lowers.reduce((product, { odd }) => product * odd, point.n)];
  const bottoms = [...lowers.map(startOf), uppers.reduce((product, { odd }) => product * odd, point.odd)];
  const twosIn = (points: Point[]): number => points.reduce((sum, { twos }) => sum + Math.max(0, twos), 0);
  const twos = twosIn(lowers) - twosIn(uppers) - point.twos;
  const length = [...tops, ...bottoms].reduce((sum, n) => sum + roughLength(n), 0);
  const trims = w > TRIMMING_BITS && length > TRIMMING_BITS;
  const cost = 0.3 + (productCost(w) * (length + 200) * (w + plan.peak)) / (w * w);
  const [up, down] = [big(Math.max(0, twos)), BigInt(Math.max(0, -twos))];
  let term = 1n << big(w);
  let sum = term;
  for (let k = 1; k < plan.terms; k++) {
    if (k % 16 === 1) spend(16 * cost);
    if (trims) {
      term = trimmedStep(term, tops, bottoms, twos);
    } else {
      let [top, bottom] = [tops[uppers.length], bottoms[lowers.length]];
      for (let i = 0; i < uppers.length; i++) top *= tops[i];
      for (let i = 0; i < lowers.length; i++) bottom *= bottoms[i];
      term = (twos > 0 ? (term * top) << up : (term * top) >> down) / bottom;
    }
    sum += term;
    for (let i = 0; i < uppers.length; i++) tops[i] += topSteps[i];
    for (let i = 0; i < lowers.length; i++) bottoms[i] += bottomSteps[i];
  }
  // A step errs by under 3 units, which each later term inherits, magnified by at most 2^rise.
  const rounding = roundings + plan.rise - w;
  // A point that is not the midpoint can be a diameter away from the truth.
  const drift = plan.drift + ([point, ...uppers, ...lowers].every(({ isMidpoint }) => isMidpoint) ? 0 : 1);
  const isExact = plan.terms === 1 && plan.tail === Number.NEGATIVE_INFINITY;
  return isExact ? Ball.ONE : Ball.of(sum, 0n, -w).widen(log2Sum(log2Sum(rounding, plan.tail), drift), bits + 8);
}

/**
 * The sum, to 2^-bits of its largest term, if `mostTerms` terms suffice. An asymptotic series brings its own
 * `remainder`; a convergent one is bounded by a geometric series.
 */
export function trySeries(series: Series, bits: number, mostTerms: number, remainder?: Remainder): Ball | undefined {
  const bounded: Series = {
    upper: series.upper.map((x) => withinReach(x, bits)),
    lower: series.lower.map((x) => withinReach(x, bits)),
    z: series.z,
  };
  const bound = remainder ?? geometricRemainder(bounded);
  const ends = series.z.isZero || series.upper.some(isNonpositiveInteger);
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
