// A fixed-point number is an integer that stands for itself times 2^-w. Errors are counted in units of 2^-w.
import { spend } from "../base/budget.js";
import { big, roughLength } from "./bits.js";

/** The error of `powerSeries` and `arcSeries`, truncation included. */
export const SERIES_ERROR = 32n;

/** 1, x, ..., x^count. For |x| <= 2/3 each is off by less than 3. */
function powersOf(x: bigint, count: number, w: bigint): bigint[] {
  const powers = [1n << w, x];
  for (let k = 2; k <= count; k++) powers.push((powers[k >> 1] * powers[k - (k >> 1)]) >> w);
  return powers;
}

/**
 * The sum of x^k / (d(1) ... d(k)), for |x| <= 2/3 and rising d with d(1) >= 1 and d(2) >= 2. Rectangular splitting
 * needs about 2 sqrt(n) long products for n terms.
 */
export function powerSeries(x: bigint, w: number, divisor: (k: number) => number): bigint {
  const decay = Math.max(0, w - roughLength(x));
  let terms = 0;
  for (let gained = 0; gained < w + 2; gained += decay + 31 - Math.clz32(divisor(terms))) terms++;
  const block = Math.ceil(Math.sqrt(terms));
  const width = big(w);
  const powers = powersOf(x, block, width);
  let sum = 0n;
  for (let k = terms - 1; k > 0; k--) {
    sum = (sum + powers[k % block]) / big(divisor(k));
    if (k % block === 0) sum = (sum * powers[block]) >> width;
  }
  return sum + powers[0];
}

/** atanh(x) if `sign` is 1 and atan(x) if it is -1, for |x| <= 2^-8. */
export function arcSeries(x: bigint, w: number, sign: 1 | -1): bigint {
  const width = big(w);
  const terms = Math.ceil((w + 2) / (2 * (w - roughLength(x))));
  const block = Math.ceil(Math.sqrt(terms));
  const square = (x * x) >> width;
  const powers = powersOf(sign > 0 ? square : -square, block, width);
  let sum = 0n;
  for (let k = terms - 1; k > 0; k--) {
    sum += powers[k % block] / big(2 * k + 1);
    if (k % block === 0) sum = (sum * powers[block]) >> width;
  }
  return x + ((sum * x) >> width);
}

/** atanh(p/q) or atan(p/q), as above, for short integers with 0 <= p/q <= 1/2. Off by less than 2. */
export function arcOfFraction(p: bigint, q: bigint, w: number, sign: 1 | -1): bigint {
  const guard = 34 - Math.clz32(w);
  const [top, bottom] = [sign > 0 ? p * p : -p * p, q * q];
  let power = (p << big(w + guard)) / q;
  let sum = power;
  for (let k = 3; power !== 0n; k += 2) {
    spend(w / 8000);
    power = (power * top) / bottom;
    sum += power / big(k);
  }
  return sum >> big(guard);
}

/** Arguments are reduced by this many bits at each stage, with one table entry a stage. */
export const STAGE_BITS = 8;

/** Doubles choose the entries, which limits the stages to 6. */
export const stagesFor = (w: number): number => (w < 300 ? 3 : w < 700 ? 4 : 6);
