import { spend } from "../../base/budget.js";
import { abs } from "../../base/integer.js";
import { Ball } from "../ball.js";
import { big, productCost } from "../bits.js";
import { precisionLevel, remembered } from "../cache.js";

/** A positive node of a rule on [-1, 1]. Its mirror image has the same weight. */
export interface Node {
  readonly x: Ball;
  readonly weight: Ball;
}

export const MOST_POINTS = 512;

/** The least number of points on offer that is at least `needed`. There are few sizes, so that tables are shared. */
export function pointsFor(needed: number): number {
  const step = Math.max(2, 2 ** ((needed > 64 ? 30 : 29) - Math.clz32(Math.max(1, Math.ceil(needed)))));
  return Math.max(2, Math.ceil(needed / step) * step);
}

/**
 * Legendre's P(n) and P(n - 1) at x / 2^w in [-1, 1], in fixed point. On that interval the recurrence magnifies a
 * rounding error at most linearly, so both are within 4 n^2 units (Johansson and Mezzarobba, 2018).
 */
function legendre(n: number, x: bigint, w: bigint): [bigint, bigint] {
  spend(n * (0.2 + productCost(Number(w))));
  let [previous, current] = [1n << w, x];
  for (let k = 1; k < n; k++) {
    [previous, current] = [current, (big(2 * k + 1) * ((x * current) >> w) - big(k) * previous) / big(k + 1)];
  }
  return [current, previous];
}

function roughZero(n: number, index: number): number {
  let x = Math.cos((Math.PI * (index + 0.75)) / (n + 0.5));
  for (let step = 0; step < 5; step++) {
    let [previous, current] = [1, x];
    for (let k = 1; k < n; k++) [previous, current] = [current, ((2 * k + 1) * x * current - k * previous) / (k + 1)];
    x -= (current * (1 - x * x)) / (n * (previous - x * current));
  }
  return x;
}

/** The zero of P(n) near `start`, times 2^w, by Newton steps that each double the precision. */
function newtonZero(n: number, start: number, w: number): bigint {
  if (w <= 50) return BigInt(Math.round(start * 2 ** w));
  const half = Math.ceil(w / 2) + 20;
  const scale = big(w);
  const x = newtonZero(n, start, half) << big(w - half);
  const [p, q] = legendre(n, x, scale);
  return x - (p * ((1n << scale) - ((x * x) >> scale))) / (big(n) * (q - ((x * p) >> scale)));
}

function nodeAt(n: number, index: number, bits: number): Node {
  const w = bits + 8 * Math.ceil(Math.log2(n)) + 24;
  const fixed = newtonZero(n, roughZero(n, index), w);
  const [p, q] = legendre(n, fixed, big(w));
  const slack = big(4 * n * n);
  const centre = Ball.of(fixed, 0n, -w);
  const [value, before] = [Ball.of(p, slack, -w), Ball.of(q, slack, -w)];
  // A polynomial of degree n has a zero within n |p / p'| of any point, and (1 - x^2) P'(n) = n (P(n - 1) - x P(n)).
  const reach = Ball.of(abs(p) + slack, 0n, -w).div(before.sub(centre.mul(value, w), w), 32);
  const x = centre.widen(reach.log2Magnitude(), w);
  // By Markov's inequality the slope of P(n - 1) is below n^2.
  const atZero = before.widen(reach.log2Magnitude() + 2 * Math.log2(n), w).mul(Ball.fromInteger(n), w);
  const weight = Ball.ONE.sub(x.square(w), w).scale(1).div(atZero.square(w), bits);
  return { x: x.round(bits), weight };
}

const rules = remembered(96, (key): readonly Node[] => {
  const [n, bits] = [key % 1024, Math.floor(key / 1024)];
  const nodes = Array.from({ length: n / 2 }, (_, index) => nodeAt(n, index, bits));
  if (!nodes.every(({ x }, index) => (nodes[index + 1]?.x ?? Ball.ZERO).isBelow(x))) {
    throw new RangeError("the zeros of a Legendre polynomial were not told apart");
  }
  return nodes;
});

/** The n-point rule, for an even n up to MOST_POINTS. */
export const gaussLegendre = (n: number, bits: number): readonly Node[] => rules(precisionLevel(bits) * 1024 + n);

/**
 * For a function that is analytic and at most 1 in size on the disc of this radius about 0: log2 of a bound on the
 * n-point rule's error is `offset - n * gain` (Trefethen, Approximation Theory and Approximation Practice, 19.3).
 */
export function errorLaw(radius: number): { offset: number; gain: number } {
  const rho = (radius + Math.sqrt(radius * radius - 1)) * (1 - 2 ** -30);
  return { offset: Math.log2((64 * rho * rho) / (15 * (rho * rho - 1))) + 0.01, gain: 2 * Math.log2(rho) };
}
