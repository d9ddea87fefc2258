// Values paired with their derivative in one parameter, for the limits that degenerate connection formulas need.
import { spend } from "../base/budget.js";
import { Ball } from "./ball.js";
import { log2Sum, productCost } from "./bits.js";
import { plus } from "./enclose.js";
import { log } from "./exponential.js";
import { Indeterminate } from "./failure.js";
import { gamma, rgamma } from "./gamma.js";
import { digamma } from "./polygamma.js";
import { pow } from "./power.js";
import { tooManyTerms } from "./series.js";
import { inDoubles, log2Geometric, MOST_TERMS, ratioBound } from "./series-plan.js";
import { cosPi } from "./trigonometric.js";

export class Dual {
  constructor(
    readonly value: Ball,
    readonly slope: Ball = Ball.ZERO,
  ) {}

  plus(n: number): Dual {
    return new Dual(plus(this.value, n), this.slope);
  }

  add(other: Dual, bits: number): Dual {
    return new Dual(this.value.add(other.value, bits), this.slope.add(other.slope, bits));
  }

  mul(other: Dual, bits: number): Dual {
    const slope = this.slope.mul(other.value, bits).add(this.value.mul(other.slope, bits), bits);
    return new Dual(this.value.mul(other.value, bits), slope);
  }

  div(other: Dual, bits: number): Dual {
    const value = this.value.div(other.value, bits);
    return new Dual(value, this.slope.sub(value.mul(other.slope, bits), bits).div(other.value, bits));
  }
}

export function dualPow(base: Ball, { value, slope }: Dual, bits: number): Dual {
  const power = pow(base, value, bits);
  return new Dual(power, power.mul(log(base, bits), bits).mul(slope, bits));
}

export function dualRgamma({ value: x, slope }: Dual, bits: number): Dual {
  const value = rgamma(x, bits);
  if (slope.isZero) return new Dual(value);
  if (x.toNumber() > 0.5) return new Dual(value, value.mul(digamma(x, bits), bits).mul(slope.neg(), bits));
  // The derivative of the reflection formula, which has no pole.
  const mirror = plus(x.neg(), 1);
  const derivative = cosPi(x, bits)
    .mul(gamma(mirror, bits), bits)
    .sub(value.mul(digamma(mirror, bits), bits), bits);
  return new Dual(value, derivative.mul(slope, bits));
}

/** The sum of product((upper)_k) z^k / (gamma(lower + k) k!), which has no pole. Slopes are at most 1 in size. */
export function dualRegularised(upper: readonly Dual[], lower: Dual, z: Ball, bits: number): Dual {
  const ratio = ratioBound({ upper: upper.map(({ value }) => value), lower: [lower.value, Ball.ONE], z });
  if (upper.length > 1 && !(z.log2Magnitude() < 0)) throw new Indeterminate("a series may diverge");
  const varying = [...upper, lower].filter(({ slope }) => !slope.isZero).map(({ value }) => inDoubles(value));
  // While lower + k is near or below 0, the sum so far is multiplied by it, instead of the term being divided.
  const lifts = Math.max(0, Math.ceil(0.5 - lower.value.lowerEnd().toNumber()));
  if (lifts > MOST_TERMS) throw tooManyTerms();
  const argument = new Dual(z);
  let [term, sum, peak] = [new Dual(Ball.ONE), new Dual(Ball.ZERO), Number.NEGATIVE_INFINITY];
  for (let k = 0; k < MOST_TERMS; k++) {
    spend(8 + 12 * productCost(bits));
    const size = log2Sum(term.value.log2Magnitude(), term.slope.log2Magnitude());
    if (k >= lifts) {
      const ends = size === Number.NEGATIVE_INFINITY;
      if (ends || (size < peak - bits && varying.every(({ value, spread }) => value - spread + k > 1))) {
        // With factors above 1, a ratio's slope is at most 3 times its bound r, so both tails are below 4 size/(1 - r)^2.
        const tail = ends ? size : size + 2 + 2 * log2Geometric(ratio(k));
        if (ends || tail < peak - bits) {
          const whole = new Dual(sum.value.widen(tail, bits), sum.slope.widen(tail, bits));
          return whole.mul(dualRgamma(lower.plus(lifts), bits), bits);
        }
      }
      peak = Math.max(peak, size);
    }
    sum = sum.add(term, bits);
    for (const parameter of upper) term = term.mul(parameter.plus(k), bits);
    term = term.mul(argument, bits).div(new Dual(Ball.fromInteger(k + 1)), bits);
    if (k < lifts) sum = sum.mul(lower.plus(k), bits);
    else term = term.div(lower.plus(k), bits);
  }
  throw tooManyTerms();
}
