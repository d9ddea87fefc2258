import { abs, bitLength, floorRoot, gcd } from "./integer.js";

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** An exact fraction in lowest terms, with d > 0. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n);
  static readonly ONE = new Rational(1n, 1n);
  static readonly MINUS_ONE = new Rational(-1n, 1n);
  static readonly HALF = new Rational(1n, 2n);

  private constructor(
    readonly n: bigint,
    readonly d: bigint,
  ) {}

  static of(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
    const n = BigInt(numerator);
    const d = BigInt(denominator);
    if (d === 1n) return new Rational(n, d);
    if (d === 0n) throw new RangeError("a fraction with denominator 0");
    const common = d < 0n ? -gcd(n, d) : gcd(n, d);
    return common === 1n ? new Rational(n, d) : new Rational(n / common, d / common);
  }

  /** Reads `12`, `-0.5` or `1e-3` exactly. The caller bounds the exponent. */
  static fromDecimal(text: string): Rational | undefined {
    const match = DECIMAL.exec(text);
    if (!match) return undefined;
    const [, sign, whole, fraction = "", exponent = "0"] = match;
    if (whole + fraction === "") return undefined;
    const digits = BigInt(sign + whole + fraction);
    const shift = BigInt(exponent) - BigInt(fraction.length);
    return shift >= 0n ? Rational.of(digits * 10n ** shift) : Rational.of(digits, 10n ** -shift);
  }

  get isInteger(): boolean {
    return this.d === 1n;
  }

  get isZero(): boolean {
    return this.n === 0n;
  }

  get isOne(): boolean {
    return this.n === 1n && this.d === 1n;
  }

  get sign(): -1 | 0 | 1 {
    return this.n > 0n ? 1 : this.n < 0n ? -1 : 0;
  }

  /** Bits in the numerator and denominator together: the cost of computing with this number. */
  get size(): number {
    return bitLength(this.n) + bitLength(this.d);
  }

  add(other: Rational): Rational {
    if (this.d === other.d) return Rational.of(this.n + other.n, this.d);
    const common = gcd(this.d, other.d);
    if (common === 1n) return new Rational(this.n * other.d + other.n * this.d, this.d * other.d);
    const top = this.n * (other.d / common) + other.n * (this.d / common);
    const rest = gcd(top, common);
    return new Rational(top / rest, (this.d / common) * (other.d / rest));
  }

  sub(other: Rational): Rational {
    return this.add(other.neg());
  }

  mul(other: Rational): Rational {
    if (this.d === 1n && other.d === 1n) return new Rational(this.n * other.n, 1n);
    const first = gcd(this.n, other.d);
    const second = gcd(other.n, this.d);
    if (first === 1n && second === 1n) return new Rational(this.n * other.n, this.d * other.d);
    return new Rational((this.n / first) * (other.n / second), (this.d / second) * (other.d / first));
  }

  div(other: Rational): Rational {
    return this.mul(other.inv());
  }

  neg(): Rational {
    return new Rational(-this.n, this.d);
  }

  abs(): Rational {
    return this.n < 0n ? this.neg() : this;
  }

  inv(): Rational {
    if (this.n === 0n) throw new RangeError("a fraction with denominator 0");
    return this.n < 0n ? new Rational(-this.d, -this.n) : new Rational(this.d, this.n);
  }

  pow(exponent: bigint | number): Rational {
    const k = BigInt(exponent);
    return k < 0n ? this.inv().pow(-k) : new Rational(this.n ** k, this.d ** k);
  }

  /** The nonnegative k-th root, if it is rational. */
  root(k: number): Rational | undefined {
    if (this.n < 0n) return undefined;
    const root = new Rational(floorRoot(this.n, k), floorRoot(this.d, k));
    return root.pow(k).equals(this) ? root : undefined;
  }

  floor(): bigint {
    const quotient = this.n / this.d;
    return this.n < 0n && this.d !== 1n ? quotient - 1n : quotient;
  }

  ceil(): bigint {
    return -this.neg().floor();
  }

  compare(other: Rational): -1 | 0 | 1 {
    const gap = this.n * other.d - other.n * this.d;
    return gap > 0n ? 1 : gap < 0n ? -1 : 0;
  }

  equals(other: Rational): boolean {
    return this.n === other.n && this.d === other.d;
  }

  /** A close double, for heuristics only. */
  toNumber(): number {
    const plain = Number(this.n) / Number(this.d);
    if (Number.isFinite(plain) && plain !== 0) return plain;
    const top = Math.max(0, bitLength(this.n) - 64);
    const bottom = Math.max(0, bitLength(this.d) - 64);
    if (this.n === 0n) return 0;
    return this.sign * (Number(abs(this.n) >> BigInt(top)) / Number(this.d >> BigInt(bottom))) * 2 ** (top - bottom);
  }

  toString(): string {
    return this.d === 1n ? `${this.n}` : `${this.n}/${this.d}`;
  }
}

/** The fraction with the smallest denominator, then numerator, in the closed interval. */
export function simplestBetween(lo: Rational, hi: Rational): Rational {
  if (lo.sign <= 0 && hi.sign >= 0) return Rational.ZERO;
  if (hi.sign < 0) return simplestBetween(hi.neg(), lo.neg()).neg();
  let [a, b, c, d] = [lo.n, lo.d, hi.n, hi.d];
  let [p, q, previousP, previousQ] = [1n, 0n, 0n, 1n];
  // The continued fractions of a/b and c/d, as far as they agree.
  for (;;) {
    const whole = a / b;
    const ceiling = whole * b === a ? whole : whole + 1n;
    if (ceiling * d <= c) return Rational.of(ceiling * p + previousP, ceiling * q + previousQ);
    [p, q, previousP, previousQ] = [whole * p + previousP, whole * q + previousQ, p, q];
    [a, b, c, d] = [d, c - whole * d, b, a - whole * b];
  }
}
