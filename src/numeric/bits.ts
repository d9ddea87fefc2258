import { abs, bitLength as bitLengthOfHuge } from "../base/integer.js";

/** Doubles hold integers of this many bits without overflow. */
const CHUNK = 1000;
const MOST_CHUNKS = 128;
const chunkPowers: bigint[] = [];
const smallIntegers: bigint[] = [];
const scratch = new DataView(new ArrayBuffer(8));

/** BigInt(n) for an integer n, without the allocation when n is small. */
export function big(n: number): bigint {
  if (n < 0 || n >= 4096) return BigInt(n);
  while (smallIntegers.length <= n) smallIntegers.push(BigInt(smallIntegers.length));
  return smallIntegers[n];
}

/** floor(n * 2^count), for a count of either sign. */
export const shift = (n: bigint, count: number): bigint => (count >= 0 ? n << big(count) : n >> big(-count));

/** ceil(n * 2^count). */
export const shiftUp = (n: bigint, count: number): bigint => (count >= 0 ? n << big(count) : -(-n >> big(-count)));

/** The number of binary digits of |n|, or one more if its leading 53 are all ones. It sizes work; it bounds nothing. */
export function roughLength(n: bigint): number {
  const value = Number(n);
  if (value === 0) return 0;
  if (Number.isFinite(value)) {
    scratch.setFloat64(0, value);
    return ((scratch.getUint16(0) >> 4) & 0x7ff) - 1022;
  }
  const magnitude = abs(n);
  for (let chunks = 2; chunks < MOST_CHUNKS; chunks++) {
    chunkPowers[chunks] ??= 1n << BigInt(chunks * CHUNK);
    const dropped = (chunks - 1) * CHUNK;
    if (magnitude < chunkPowers[chunks]) return dropped + roughLength(magnitude >> big(dropped));
  }
  return bitLengthOfHuge(n);
}

/** log2 |n|, to the accuracy of a double. */
export function log2Of(n: bigint): number {
  const value = Math.abs(Number(n));
  if (Number.isFinite(value)) return Math.log2(value);
  const dropped = roughLength(n) - 64;
  return dropped + Math.log2(Math.abs(Number(n >> big(dropped))));
}

/** Moves a logarithm that was computed in doubles up, by far more than its rounding errors. */
export const above = (log2: number): number => (Number.isFinite(log2) ? log2 + 1e-9 + Math.abs(log2) * 2 ** -49 : log2);

export const below = (log2: number): number => -above(-log2);

/** An upper bound on log2(2^a + 2^b). */
export function log2Sum(a: number, b: number): number {
  const [small, large] = a < b ? [a, b] : [b, a];
  if (!Number.isFinite(small) || !Number.isFinite(large)) return large;
  return above(large + Math.log2(1 + 2 ** (small - large)));
}

/** The number of zero bits at the end of n, which is not 0. */
export const trailingZeros = (n: bigint): number => roughLength(n & -n) - 1;

/** floor(sqrt(n)), by one Newton step from the root of the leading half. */
export function floorSqrt(n: bigint): bigint {
  const length = roughLength(n);
  if (length <= 52) return BigInt(Math.floor(Math.sqrt(Number(n))));
  const dropped = (length >> 2) - 1;
  const start =
    length <= 100 ? BigInt(Math.floor(Math.sqrt(Number(n)))) : floorSqrt(n >> big(2 * dropped)) << big(dropped);
  // A Newton step never lands below the root.
  let root = (start + n / start) >> 1n;
  while (root * root > n) root -= 1n;
  return root;
}

/** About how many microseconds a product of two numbers of this many bits takes: the unit of `spend`. */
export const productCost = (bits: number): number => 0.1 + (bits / 1300) * Math.sqrt(bits / 1300);
