import { spend, unmetered } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { Ball } from "./ball.js";
import { big } from "./bits.js";

/** 1, 2, 16, 272, ...: the odd derivatives of tan at 0. Exact, so one list serves every precision. */
const tangentNumbers = [1n];
/** The last column of the triangle that yields them (Brent and Harvey's recurrence). */
const column = [1n];

function extendTangentNumbers(count: number): void {
  while (tangentNumbers.length < count) {
    const n = tangentNumbers.length;
    spend(n + (n * n) / 1000);
    column[0] *= big(n);
    column.push(0n);
    for (let k = 1; k <= n; k++) column[k] = big(n - k) * column[k] + big(n - k + 2) * column[k - 1];
    tangentNumbers.push(column[n]);
  }
}

function tangentNumber(k: number): bigint {
  if (tangentNumbers.length < k) unmetered(() => extendTangentNumbers(k));
  return tangentNumbers[k - 1];
}

/** The n-th Bernoulli number, with B(1) = -1/2. */
export function bernoulli(n: number): Rational {
  if (n < 2) return n === 0 ? Rational.ONE : Rational.HALF.neg();
  if (n % 2 === 1) return Rational.ZERO;
  const power = 1n << big(n);
  return Rational.of(big(n % 4 === 0 ? -n : n) * tangentNumber(n / 2), power * (power - 1n));
}

/** B(2k) / 2k, for k >= 1. */
export function bernoulliOverIndex(k: number, bits: number): Ball {
  const magnitude = Ball.of(tangentNumber(k), 0n, -2 * k, bits + 4).div(Ball.of((1n << big(2 * k)) - 1n), bits);
  return k % 2 === 1 ? magnitude : magnitude.neg();
}
