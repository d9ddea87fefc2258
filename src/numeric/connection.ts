// K, U and 2F1 near 1 all have the form pi (first - second) / sin(pi s), where the two solutions agree at integer s.
import { Ball } from "./ball.js";
import { pi } from "./constants.js";
import { Dual, dualPow, dualRegularised, dualRgamma } from "./dual.js";
import { exactSum } from "./enclose.js";
import { Indeterminate } from "./failure.js";
import { rgamma } from "./gamma.js";
import { integerValue, isOdd, mayBeNonpositiveInteger } from "./piecewise.js";
import { pow } from "./power.js";
import { sumSeries } from "./series.js";
import { sinPi } from "./trigonometric.js";

/** offset + slope * s. */
export type Linear = readonly [offset: Ball, slope: -1 | 0 | 1];

/** base^exponent / product(gamma(gammas)) times the regularised series with these parameters. */
export interface Solution {
  readonly exponent?: Linear;
  readonly gammas: readonly Linear[];
  readonly upper: readonly Linear[];
  readonly lower: Linear;
}

export interface Connection {
  readonly s: Ball;
  readonly base: Ball;
  readonly z: Ball;
  readonly first: Solution;
  readonly second: Solution;
}

/** The sum of product((upper)_k) z^k / (gamma(lower + k) k!). */
export function regularised(upper: readonly Ball[], lower: Ball, z: Ball, bits: number): Ball {
  if (!mayBeNonpositiveInteger(lower)) {
    return sumSeries({ upper, lower: [lower, Ball.ONE], z }, bits).mul(rgamma(lower, bits), bits);
  }
  const constants = upper.map((x) => new Dual(x));
  return dualRegularised(constants, new Dual(lower), z, bits).value;
}

const at = ([offset, slope]: Linear, s: Ball): Ball =>
  slope === 0 ? offset : exactSum(offset, slope > 0 ? s : s.neg());

function solutionValue({ exponent, gammas, upper, lower }: Solution, { s, base, z }: Connection, bits: number): Ball {
  let factor = exponent ? pow(base, at(exponent, s), bits) : Ball.ONE;
  for (const x of gammas) factor = factor.mul(rgamma(at(x, s), bits), bits);
  if (factor.isZero) return factor;
  const parameters = upper.map((x) => at(x, s));
  return factor.mul(regularised(parameters, at(lower, s), z, bits), bits);
}

function solutionSlope({ exponent, gammas, upper, lower }: Solution, { s, base, z }: Connection, bits: number): Ball {
  const dual = (x: Linear): Dual => new Dual(at(x, s), Ball.fromInteger(x[1]));
  let factor = exponent ? dualPow(base, dual(exponent), bits) : new Dual(Ball.ONE);
  for (const x of gammas) factor = factor.mul(dualRgamma(dual(x), bits), bits);
  return factor.mul(dualRegularised(upper.map(dual), dual(lower), z, bits), bits).slope;
}

/** The formula's value, or its limit where s is an integer. The caller allows for cancellation at large z. */
export function connect(formula: Connection, bits: number): Ball {
  const { s, first, second } = formula;
  const integer = Ball.fromInteger(integerValue(s));
  const offset = exactSum(s, integer.neg());
  const log2Offset = offset.log2Magnitude();
  // Dividing by the sine turns a radius r into r / offset^2, while the limit errs by about the offset.
  if (!offset.containsZero() && log2Offset > -bits && (3 * log2Offset > s.log2Radius() || log2Offset > -8)) {
    const work = bits + Math.max(0, Math.ceil(-log2Offset));
    const difference = solutionValue(first, formula, work).sub(solutionValue(second, formula, work), work);
    return difference.mul(pi(bits), bits).div(sinPi(s, bits), bits);
  }
  if (log2Offset > -2) throw new Indeterminate("a parameter is too uncertain");
  // By the mean value theorem the difference is the offset times its slope somewhere between the integer and s.
  const between = { ...formula, s: s.union(integer, bits + 64) };
  const slope = solutionSlope(first, between, bits).sub(solutionSlope(second, between, bits), bits);
  // pi t / sin(pi t) is within 4 t^2 of 1.
  const limit = slope.mul(Ball.ONE.widen(2 * log2Offset + 2, bits), bits);
  return isOdd(integer) ? limit.neg() : limit;
}
