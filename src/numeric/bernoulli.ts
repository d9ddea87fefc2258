import { spend } from "../base/budget.js";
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

/** B(2k) / 2k, for k >= 1. */
export function bernoulliOverIndex(k: number, bits: number): Ball {
  extendTangentNumbers(k);
  const magnitude = Ball.of(tangentNumbers[k - 1], 0n, -2 * k, bits + 4).div(Ball.of((1n << big(2 * k)) - 1n), bits);
  return k % 2 === 1 ? magnitude : magnitude.neg();
}
