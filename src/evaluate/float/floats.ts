import { Rational } from "../../base/rational.js";
import { call, num } from "../../expr/tree.js";
import { evaluate } from "../evaluate.js";

/** Functions and operators on doubles. They only guide a search: NaN stands for undefined and for not known. */

export type Real = (x: number) => number;

/** log(gamma(1 + x))/x as a power series: -euler, then (-1)^k zeta(k)/k. */
const NEAR_ONE = [-0.5772156649015329, 0.8224670334241132, -0.4006856343865314, 0.2705808084277845, -0.207385551028674];

/** Stirling's series, after a shift to 10 or more. Near the zeros at 1 and 2 that would leave only rounding errors. */
function logGamma(x: number): number {
  if (!(x > 0)) return Number.NaN;
  if (Math.abs(x - 1) < 0.005) return (x - 1) * NEAR_ONE.reduceRight((total, c) => c + total * (x - 1));
  if (Math.abs(x - 2) < 0.005) return Math.log1p(x - 2) + logGamma(x - 1);
  let [z, shift] = [x, 1];
  for (; z < 10; z++) shift *= z;
  const w = 1 / (z * z);
  const tail = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + 0.5 * Math.log(2 * Math.PI) + tail - Math.log(shift);
}

/** The distance to the nearest integer is exact, so the digits near a zero are kept. */
function sinPi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

function gamma(x: number): number {
  if (x > 0) return Number.isInteger(x) && x < 18 ? Math.round(Math.exp(logGamma(x))) : Math.exp(logGamma(x));
  return Number.isInteger(x) || !Number.isFinite(x) ? Number.NaN : Math.PI / (sinPi(x) * gamma(1 - x));
}

/** Past this, gamma soon overflows, and a quotient of its values would be 0 or NaN. */
const LARGE_FOR_GAMMA = 150;

function beta(a: number, b: number): number {
  if (a + b < LARGE_FOR_GAMMA) return (gamma(a) * gamma(b)) / gamma(a + b);
  const [small, large] = [Math.min(a, b), Math.max(a, b)];
  // The logarithms of so large a gamma have too few digits left after the point.
  if (large > 1e6) return Number.NaN;
  const ratio = logGamma(large) - logGamma(a + b);
  return small > 0 ? Math.exp(logGamma(small) + ratio) : gamma(small) * Math.exp(ratio);
}

function binomial(n: number, k: number): number {
  if (!Number.isInteger(k) || k > 2000) {
    if (n > LARGE_FOR_GAMMA) return 1 / ((n + 1) * beta(k + 1, n - k + 1));
    return gamma(n + 1) / (gamma(k + 1) * gamma(n - k + 1));
  }
  let value = k < 0 ? 0 : 1;
  for (let i = 0; i < k; i++) value *= (n - i) / (i + 1);
  return value;
}

function erf(x: number): number {
  if (!(Math.abs(x) < 6)) return Math.sign(x);
  let total = x;
  for (let [term, n] = [x, 1]; Math.abs(term) > 1e-17 * Math.abs(total); n++) {
    term *= (2 * x * x) / (2 * n + 1);
    total += term;
  }
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * total;
}

/** In the tail, where 1 - erf has no digits left, by Laplace's continued fraction. */
function erfc(x: number): number {
  if (!(x > 1.5)) return 1 - erf(x);
  let denominator = x;
  for (let k = Math.ceil(8 + 220 / (x * x)); k > 0; k--) denominator = x + k / 2 / denominator;
  return Math.exp(-x * x) / (Math.sqrt(Math.PI) * denominator);
}

const IN_MATH = [
  "exp",
  "log",
  "sqrt",
  "abs",
  "sign",
  "floor",
  "ceil",
  "min",
  "max",
  "sin",
  "cos",
  "tan",
  "asin",
] as const;
const ALSO_IN_MATH = ["acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh"] as const;

type Evaluator = (...args: number[]) => number;

export const FAST_FUNCTIONS: ReadonlyMap<string, Evaluator> = new Map<string, Evaluator>([
  ...[...IN_MATH, ...ALSO_IN_MATH].map((name): [string, Evaluator] => [name, Math[name]]),
  ["gamma", gamma],
  ["loggamma", logGamma],
  ["factorial", (x) => gamma(x + 1)],
  ["binomial", binomial],
  ["beta", beta],
  ["erf", erf],
  ["erfc", erfc],
]);

/** Any other function, by the ball evaluator. */
export function slowFunction(name: string, args: readonly number[]): number {
  if (!args.every((x) => Math.abs(x) < 1e4)) return Number.NaN;
  const exact = args.map((x) => num(Rational.fromDecimal(x.toPrecision(15)) as Rational));
  const result = evaluate(call(name, ...exact), new Map(), 56);
  return result.kind === "value" ? result.ball.toNumber() : Number.NaN;
}

/** Double-exponential quadrature. `step` trades digits for time. */
export function integral(f: Real, from: number, to: number, step: number): number {
  if (from === to) return 0;
  if (from > to) return -integral(f, to, from, step);
  const [isLow, isHigh] = [Number.isFinite(from), Number.isFinite(to)];
  let [total, coarse, size] = [0, 0, 0];
  for (const direction of [1, -1]) {
    let last = 0;
    for (let i = direction > 0 ? 0 : 1; i * step < 5.5; i++) {
      const t = direction * i * step;
      const [u, du] = [(Math.PI / 2) * Math.sinh(t), (Math.PI / 2) * Math.cosh(t)];
      let [x, weight] = [Math.sinh(u), Math.cosh(u) * du];
      if (isLow && isHigh) {
        const gap = (to - from) / (1 + Math.exp(2 * Math.abs(u)));
        [x, weight] = [u > 0 ? to - gap : from + gap, (((to - from) / 2) * du) / Math.cosh(u) ** 2];
      } else if (isLow || isHigh) [x, weight] = [isLow ? from + Math.exp(u) : to - Math.exp(u), Math.exp(u) * du];
      const term = x === from || x === to ? Number.NaN : f(x) * weight;
      // Far out, inf times 0 gives NaN; that is harmless once the terms are small.
      if (!Number.isFinite(term) && i * step > 1) break;
      total += term;
      coarse += i % 2 === 0 ? 2 * term : 0;
      size += Math.abs(term);
      last = Math.abs(term);
      if (last < 1e-18 * size && i * step > 2) break;
    }
    if (!(last <= 1e-7 * size)) return Number.NaN;
  }
  return Math.abs(total - coarse) <= 1e-4 * size ? total * step : Number.NaN;
}

const MOST_TERMS = 300;

/** A sum or product; an infinite one must settle quickly. */
export function series(f: Real, from: number, to: number, isProduct: boolean): number {
  const hasEnd = Number.isInteger(to);
  if (!Number.isInteger(from) || !(hasEnd ? to - from < 4 * MOST_TERMS : to > 0 && !Number.isFinite(to)))
    return Number.NaN;
  let total = isProduct ? 1 : 0;
  let quiet = 0;
  for (let i = from; i <= to; i++) {
    const next = isProduct ? total * f(i) : total + f(i);
    quiet = Math.abs(next - total) <= 1e-14 * Math.abs(next) ? quiet + 1 : 0;
    total = next;
    if (!hasEnd && quiet > 5) break;
    if (Number.isNaN(total) || (!hasEnd && i - from > MOST_TERMS)) return Number.NaN;
  }
  return total;
}

/** By Richardson's extrapolation, or by going far out where that does not settle. */
export function limit(f: Real, point: number, side: number): number {
  const at = (h: number): number => f(Number.isFinite(point) ? point + side * h : Math.sign(point) / h);
  let row: number[] = [];
  for (let h = 1 / 16, i = 0; i < 7; h /= 2, i++) {
    const next = [at(h)];
    for (const [j, value] of row.entries()) next.push(next[j] + (next[j] - value) / (2 ** (j + 1) - 1));
    row = next;
  }
  const settles = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-8 * (1 + Math.abs(a));
  const snapped = (x: number): number => (Math.abs(x) < 1e-9 ? 0 : x);
  if (settles(row[6], row[5])) return snapped(row[6]);
  const far = [2 ** -8, 2 ** -30, 2 ** -100].find((h) => settles(at(h), at(h / 2)));
  return far === undefined ? Number.NaN : snapped(at(far / 2));
}
