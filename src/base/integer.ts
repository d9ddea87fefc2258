export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

/** Up to this size, the steps of Euclid's algorithm are exact in doubles. */
const SHORT = 2 ** 52;
const BIG_SHORT = BigInt(SHORT);
const LEHMER_FROM = 1n << 128n;

/** As many Euclidean steps as the leading 50 bits decide, taken in doubles and applied at once (Lehmer). */
function leapAhead(x: bigint, y: bigint): [bigint, bigint] {
  const shift = BigInt(bitLength(x) - 50);
  let [u, v, a, b, c, d] = [Number(x >> shift), Number(y >> shift), 1, 0, 0, 1];
  while (v + c !== 0 && v + d !== 0) {
    const q = Math.floor((u + a) / (v + c));
    if (q !== Math.floor((u + b) / (v + d))) break;
    [u, v, a, b, c, d] = [v, u - q * v, c, d, a - q * c, b - q * d];
  }
  // The matrix has determinant 1 or -1 whatever the quotients, so the gcd is kept even if one was rounded.
  return b === 0 ? [y, x % y] : [abs(BigInt(a) * x + BigInt(b) * y), abs(BigInt(c) * x + BigInt(d) * y)];
}

function shortGcd(first: number, second: number): number {
  let u = first;
  let v = second;
  // The remainder of doubles is slow. A quotient that was rounded up only changes the sign of the rest.
  while (v !== 0) {
    const rest = Math.abs(u - Math.floor(u / v) * v);
    u = v;
    v = rest;
  }
  return u;
}

export function gcd(a: bigint, b: bigint): bigint {
  if (a === 1n || b === 1n) return 1n;
  let u = Math.abs(Number(a));
  let v = Math.abs(Number(b));
  if (u >= SHORT || v >= SHORT) {
    let x = abs(a);
    let y = abs(b);
    while (y >= BIG_SHORT) {
      if (y > LEHMER_FROM && x > y) [x, y] = leapAhead(x, y);
      else [x, y] = [y, x % y];
    }
    if (y === 0n) return x;
    u = Number(y);
    v = Number(x % y);
  }
  const common = shortGcd(u, v);
  return common === 1 ? 1n : BigInt(common);
}

export const lcm = (a: bigint, b: bigint): bigint => (a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b));

/** The number of binary digits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  const size = Math.abs(Number(n));
  if (size < 2 ** 32) return 32 - Math.clz32(size);
  const log = Math.log2(size);
  // Next to a power of 2, rounding may have crossed it.
  if (Math.abs(log - Math.round(log)) > 1e-9) return Math.ceil(log);
  const hex = abs(n).toString(16);
  return 4 * hex.length + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** The largest integer whose k-th power is at most n, for n >= 0. */
export function floorRoot(n: bigint, k: number): bigint {
  if (n < 2n || k === 1) return n;
  const bits = bitLength(n);
  if (bits <= k) return 1n;
  const degree = BigInt(k);
  // Newton's iteration falls monotonically from any start above the root.
  let x = 1n << BigInt(Math.ceil(bits / k));
  for (;;) {
    const next = ((degree - 1n) * x + n / x ** (degree - 1n)) / degree;
    if (next >= x) return x;
    x = next;
  }
}

/** The product of the integers from lo to hi, split in halves so that the operands stay balanced. */
export function rangeProduct(lo: bigint, hi: bigint): bigint {
  if (lo > hi) return 1n;
  if (lo === hi) return lo;
  const middle = (lo + hi) >> 1n;
  return rangeProduct(lo, middle) * rangeProduct(middle + 1n, hi);
}

export const factorial = (n: number): bigint => rangeProduct(1n, BigInt(n));

export const binomial = (n: number, k: number): bigint =>
  k < 0 || k > n ? 0n : rangeProduct(BigInt(n - k + 1), BigInt(n)) / factorial(k);
