import { spend } from "../base/budget.js";
import { binomial, factorial } from "../base/integer.js";
import { difference, isZero, negative, power, product, quotient, rationalValue, sum } from "../expr/tidy.js";
import { call, type Expr, HALF, num, ONE, relation, TWO, ZERO } from "../expr/tree.js";
import { isPositive } from "../functions/entry.js";
import type { Moment, Weight } from "./distribution.js";
import type { Facts } from "./facts.js";
import { collected } from "./linear-form.js";

const HIGHEST_WRITTEN_OUT = 24;

/** The value of a small nonnegative integer. */
export function smallCount(expr: Expr): number | undefined {
  const value = rationalValue(expr);
  return value?.isInteger && value.sign >= 0 && value.n <= HIGHEST_WRITTEN_OUT ? Number(value.n) : undefined;
}

export function exp(x: Expr): Expr {
  return isZero(x) ? ONE : x.kind === "call" && x.name === "log" ? x.args[0] : call("exp", x);
}

export const log = (x: Expr): Expr => (x === ONE ? ZERO : call("log", x));

const plus = (...terms: Expr[]): Expr => collected(sum(...terms));
const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** gamma(x + shift) / gamma(x), for positive x and x + shift. */
function rising(x: Expr, shift: Expr): Expr {
  const [up, down] = [smallCount(shift), smallCount(negative(shift))];
  if (up !== undefined) return product(...upTo(up).map((i) => plus(x, num(i))));
  if (down !== undefined) return quotient(ONE, product(...upTo(down).map((i) => plus(x, num(-1 - i)))));
  const top = call("gamma", plus(x, shift));
  return x === ONE ? top : quotient(top, call("gamma", x));
}

/** The raw moment of this order, from the cumulants of orders 1, 2, ... */
function fromCumulants(order: number, cumulant: (j: number) => Expr): Expr {
  const moments: Expr[] = [ONE];
  for (let n = 1; n <= order; n++) {
    spend(10 * n);
    moments.push(sum(...upTo(n).map((j) => product(num(binomial(n - 1, j)), cumulant(j + 1), moments[n - 1 - j]))));
  }
  return moments[order];
}

const psi = (order: number, x: Expr): Expr => (order === 0 ? call("digamma", x) : call("polygamma", num(order), x));

/** The j-th cumulant of `start + Z/rate`, for a standard exponential Z. */
const exponentialCumulant = (j: number, start: Expr, rate: Expr): Expr =>
  sum(j === 1 ? start : ZERO, product(num(factorial(j - 1)), power(rate, num(-j))));

const normalCumulant = (j: number, mean: Expr, variance: Expr): Expr => [mean, variance][j - 1] ?? ZERO;

const normalTransform = (mean: Expr, variance: Expr, t: Expr): Expr =>
  exp(sum(product(mean, t), product(HALF, variance, power(t, TWO))));

function usesOnly(weight: Weight, ...parts: (keyof Weight)[]): boolean {
  const absent: Weight = { power: ZERO, complement: ZERO, rate: ZERO, ratio: ONE, logs: 0 };
  return (Object.keys(absent) as (keyof Weight)[]).every((key) => parts.includes(key) || weight[key] === absent[key]);
}

// A factor log(x)^m is the m-th derivative in the power, so it brings a moment of log(x) under the tilted law.

export function gammaMoment(shape: Expr, scale: Expr, weight: Weight): Moment | undefined {
  if (!usesOnly(weight, "power", "rate", "logs")) return undefined;
  const tilted = plus(shape, weight.power);
  const damping = difference(ONE, product(weight.rate, scale));
  const logs = fromCumulants(weight.logs, (j) =>
    sum(psi(j - 1, tilted), j === 1 ? difference(log(scale), log(damping)) : ZERO),
  );
  return {
    value: product(rising(shape, weight.power), power(scale, weight.power), power(damping, negative(tilted)), logs),
    exists: [isPositive(tilted), isPositive(damping)],
  };
}

export function exponentialMoment(rate: Expr, weight: Weight): Moment | undefined {
  if (!usesOnly(weight, "power", "rate", "logs")) return undefined;
  const tilted = plus(ONE, weight.power);
  const decay = plus(rate, negative(weight.rate));
  const logs = fromCumulants(weight.logs, (j) => difference(psi(j - 1, tilted), j === 1 ? log(decay) : ZERO));
  const scaling = decay === rate ? power(rate, negative(weight.power)) : product(rate, power(decay, negative(tilted)));
  return { value: product(rising(ONE, weight.power), scaling, logs), exists: [isPositive(tilted), isPositive(decay)] };
}

/** For the density proportional to x^(alpha - 1) on (0, upper). */
function powerLawMoment(alpha: Expr, upper: Expr, weight: Weight): Moment {
  const tilted = plus(alpha, weight.power);
  const logs = fromCumulants(weight.logs, (j) => exponentialCumulant(j, log(upper), negative(tilted)));
  return { value: product(quotient(alpha, tilted), power(upper, weight.power), logs), exists: [isPositive(tilted)] };
}

export function betaMoment(alpha: Expr, beta: Expr, weight: Weight): Moment | undefined {
  if (beta === ONE && usesOnly(weight, "power", "logs")) return powerLawMoment(alpha, ONE, weight);
  // A logarithm vanishes at 1, so it would change which powers of 1 - x have an expectation.
  if (!usesOnly(weight, "power", "logs") && !usesOnly(weight, "power", "complement", "rate")) return undefined;
  const [left, right] = [plus(alpha, weight.power), plus(beta, weight.complement)];
  const total = plus(left, right);
  const ratio = quotient(
    product(rising(alpha, weight.power), rising(beta, weight.complement)),
    rising(plus(alpha, beta), plus(weight.power, weight.complement)),
  );
  const logs = fromCumulants(weight.logs, (j) => difference(psi(j - 1, left), psi(j - 1, total)));
  const tilt = isZero(weight.rate) ? ONE : call("hyp1f1", left, total, weight.rate);
  return { value: product(ratio, logs, tilt), exists: [isPositive(left), isPositive(right)] };
}

export function uniformMoment(lower: Expr, upper: Expr, weight: Weight, facts: Facts): Moment | undefined {
  const { rate } = weight;
  // The closed form is undefined at rate 0, where the expectation is not.
  if (usesOnly(weight, "rate") && facts.holds(relation(rate, "!=", ZERO))) {
    const rise = difference(exp(product(rate, upper)), exp(product(rate, lower)));
    return { value: quotient(rise, product(rate, difference(upper, lower))), exists: [] };
  }
  if (isZero(lower) && usesOnly(weight, "power", "logs")) return powerLawMoment(ONE, upper, weight);
  if (isZero(lower) && upper === ONE) return betaMoment(ONE, ONE, weight);
  const order = smallCount(weight.power);
  if (order === undefined || !usesOnly(weight, "power")) return undefined;
  const terms = upTo(order + 1).map((i) => product(power(lower, num(order - i)), power(upper, num(i))));
  return { value: quotient(sum(...terms), num(order + 1)), exists: [] };
}

export function paretoMoment(scale: Expr, shape: Expr, weight: Weight): Moment | undefined {
  if (!usesOnly(weight, "power", "logs")) return undefined;
  const tilted = plus(shape, negative(weight.power));
  const logs = fromCumulants(weight.logs, (j) => exponentialCumulant(j, log(scale), tilted));
  return {
    value: product(quotient(shape, tilted), power(scale, weight.power), logs),
    exists: [relation(shape, ">", weight.power)],
  };
}

function tiltedNormalMoment(mean: Expr, variance: Expr, tilt: Expr, order: number): Moment {
  const moment = fromCumulants(order, (j) => normalCumulant(j, sum(mean, product(variance, tilt)), variance));
  return { value: product(normalTransform(mean, variance, tilt), moment), exists: [] };
}

export function normalMoment(mean: Expr, variance: Expr, weight: Weight): Moment | undefined {
  const order = smallCount(weight.power);
  if (order === undefined || !usesOnly(weight, "power", "rate")) return undefined;
  return tiltedNormalMoment(mean, variance, weight.rate, order);
}

export function logNormalMoment(mean: Expr, variance: Expr, weight: Weight): Moment | undefined {
  return usesOnly(weight, "power", "logs") ? tiltedNormalMoment(mean, variance, weight.power, weight.logs) : undefined;
}

/** E(x^order * s^x) for a counting law, from the derivatives of its generating function at s. */
function fromGeneratingFunction(weight: Weight, derivative: (j: number, s: Expr) => Expr): Moment | undefined {
  const order = smallCount(weight.power);
  if (order === undefined || !usesOnly(weight, "power", "rate", "ratio")) return undefined;
  let stirling = [1n];
  for (let n = 0; n < order; n++) {
    stirling = [...stirling, 0n].map((same, j, row) => BigInt(j) * same + (row[j - 1] ?? 0n));
  }
  const s = product(weight.ratio, exp(weight.rate));
  const terms = stirling.map((count, j) => product(num(count), power(s, num(j)), derivative(j, s)));
  return { value: sum(...terms), exists: [] };
}

export const poissonMoment = (mean: Expr, weight: Weight): Moment | undefined =>
  fromGeneratingFunction(weight, (j, s) => product(power(mean, num(j)), exp(product(mean, difference(s, ONE)))));

export function binomialMoment(trials: Expr, p: Expr, weight: Weight, facts: Facts): Moment | undefined {
  // With a ratio that is not positive, the base below may be 0 under a negative power.
  if (!isZero(weight.power) && !facts.isPositive(weight.ratio)) return undefined;
  return fromGeneratingFunction(weight, (j, s) =>
    product(
      ...upTo(j).map((i) => plus(trials, num(-i))),
      power(p, num(j)),
      power(sum(ONE, product(p, difference(s, ONE))), plus(trials, num(-j))),
    ),
  );
}
