export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

export function gcd(a: bigint, b: bigint): bigint {
  let x = abs(a);
  let y = abs(b);
  while (y !== 0n) {
    const rest = x % y;
    x = y;
    y = rest;
  }
  return x;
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
