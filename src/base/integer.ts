export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

const LARGEST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);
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

export function gcd(a: bigint, b: bigint): bigint {
  let x = abs(a);
  let y = abs(b);
  if (x === 1n || y === 1n) return 1n;
  while (y > LARGEST_EXACT) {
    if (y > LEHMER_FROM && x > y) [x, y] = leapAhead(x, y);
    else [x, y] = [y, x % y];
  }
  if (y === 0n) return x;
  let u = Number(y);
  let v = Number(x % y);
  while (v !== 0) {
    const rest = u % v;
    u = v;
    v = rest;
  }
  return BigInt(u);
}

export const lcm = (a: bigint, b: bigint): bigint => (a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b));

/** The number of binary digits of |n|; 0 for 0. */
export function bitLength(n: bigint): number {
  if (n === 0n) return 0;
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
