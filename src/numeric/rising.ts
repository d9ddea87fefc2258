// The factors x, x + 1, ..., x + n - 1 that carry a gamma function's argument up to where Stirling's series works.
// Here x is the midpoint of a ball, 1 <= x < 2^24, and n is even. Opposite factors multiply to y + k (n - 1 - k) with
// y = x (x + n - 1); blocks of those are polynomials in y with short coefficients, so few long products remain.
import { spend } from "../base/budget.js";
import { Ball } from "./ball.js";
import { big, productCost, roughLength, shift } from "./bits.js";

/** Calls `visit` with each block's value and, if asked, its derivative in y. Both are in fixed point and at least 1. */
function forEachBlock(
  x: bigint,
  n: number,
  w: number,
  withSlope: boolean,
  visit: (value: bigint, slope: bigint) => void,
): void {
  const width = big(w);
  const one = 1n << width;
  const y = (x * (x + big(n - 1) * one)) >> width;
  const block = Math.max(withSlope ? 3 : 2, Math.round(Math.sqrt(w) / 7));
  const powers = [one, y];
  for (let k = 2; k <= block; k++) powers.push((powers[k - 1] * y) >> width);
  for (let first = 0; first < n / 2; first += block) {
    spend(block / 2 + 3 * productCost(w));
    const degree = Math.min(block, n / 2 - first);
    // All the coefficients but the leading 1, highest first.
    const coefficients: bigint[] = [];
    for (let k = first; k < first + degree; k++) {
      const offset = big(k * (n - 1 - k));
      let previous = 1n;
      for (let j = 0; j < coefficients.length; j++) {
        const current = coefficients[j];
        coefficients[j] = current + previous * offset;
        previous = current;
      }
      coefficients.push(previous * offset);
    }
    let value = powers[degree];
    let slope = withSlope ? powers[degree - 1] * big(degree) : 0n;
    for (let power = degree - 1; power >= 0; power--) {
      const coefficient = coefficients[degree - 1 - power];
      value += coefficient * powers[power];
      if (withSlope && power > 0) slope += coefficient * big(power) * powers[power - 1];
    }
    visit(value, slope);
  }
}

const workingBits = (n: number, bits: number): number => Math.ceil(bits) + 2 * (32 - Math.clz32(n)) + 4;

/** Their product. */
export function risingProduct(x: Ball, n: number, bits: number): Ball {
  const w = workingBits(n, bits);
  let [product, scale] = [1n, 0];
  forEachBlock(shift(x.mid, x.exp + w), n, w, false, (value) => {
    product *= value;
    const dropped = Math.max(0, roughLength(product) - w - 2);
    product >>= big(dropped);
    scale += dropped - w;
  });
  // Every quantity is positive and at least 1, so each of fewer than 3n truncations costs at most 2^-w relatively.
  return Ball.of(product, big(16 * n), scale, bits);
}

/** The sum of their reciprocals, to an absolute error of about 2^-bits. */
export function reciprocalSum(x: Ball, n: number, bits: number): Ball {
  const w = workingBits(n + 2 * x.toNumber(), bits);
  const fixed = shift(x.mid, x.exp + w);
  let sum = 0n;
  forEachBlock(fixed, n, w, true, (value, slope) => {
    sum += (slope << big(w)) / value;
  });
  // The exact sum is below 20, so the relative errors of the blocks, under 4n units, add less than 80n units.
  const error = big(Math.ceil(n * (2 * x.toNumber() + n + 80)));
  return Ball.of((sum * (2n * fixed + (big(n - 1) << big(w)))) >> big(w), error, -w);
}
