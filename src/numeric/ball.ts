import { TooLarge } from "../base/budget.js";
import { abs } from "../base/integer.js";
import { Rational } from "../base/rational.js";
import { above, below, big, log2Of, roughLength, shift, shiftUp, trailingZeros } from "./bits.js";
import { Indeterminate, OutsideDomain } from "./failure.js";

/** Magnitudes above 2^EXPONENT_LIMIT throw TooLarge; those below its reciprocal become a ball that touches 0. */
export const EXPONENT_LIMIT = 2 ** 46;
const RATIONAL_EXPONENT_LIMIT = 2 ** 24;
const GUARD = 4;
/** A ball keeps up to this many extra bits so that an end far nearer to 0 than the other keeps its sign. */
const SPAN_BITS = 1200;
/** A ball with fewer accurate bits is wide: it is worth computing by its ends. */
const WIDE_BITS = 14;

/** The real numbers from (mid - rad) * 2^exp to (mid + rad) * 2^exp. Every operation encloses all its results. */
export class Ball {
  static readonly ZERO = new Ball(0n, 0n, 0, 0, false);
  static readonly ONE = new Ball(1n, 0n, 0, 1, false);
  static readonly TWO = new Ball(1n, 0n, 1, 1, false);
  static readonly HALF = new Ball(1n, 0n, -1, 1, false);

  private constructor(
    readonly mid: bigint,
    readonly rad: bigint,
    readonly exp: number,
    /** The length of the longer of mid and rad, give or take a bit. */
    private readonly size: number,
    readonly isWide: boolean,
  ) {}

  /** (mid ± rad) * 2^exp, rounded outward to about `bits` bits. */
  static of(mid: bigint, rad = 0n, exp = 0, bits = Number.POSITIVE_INFINITY): Ball {
    const midSize = roughLength(mid);
    const radSize = rad === 0n ? 0 : roughLength(rad);
    const size = Math.max(midSize, radSize);
    if (size === 0) return Ball.ZERO;
    const wide = radSize > 0 && radSize + WIDE_BITS > midSize;
    if (exp + size > EXPONENT_LIMIT) throw new TooLarge("a number is too large to represent");
    if (exp + size < -EXPONENT_LIMIT - 8) return Ball.onGrid(mid, rad, exp, -EXPONENT_LIMIT);
    let excess = size - Math.ceil(bits) - GUARD;
    if (wide && excess > 1 && abs(mid) > rad) excess -= Math.min(SPAN_BITS, size - roughLength(abs(mid) - rad));
    if (excess <= 1) return new Ball(mid, rad, exp, size, wide);
    if (radSize === 0 || radSize > excess + 24 || wide) return Ball.onGrid(mid, rad, exp, exp + excess);
    const count = big(excess);
    return new Ball(mid >> count, radSize < excess ? 2n : (rad >> count) + 2n, exp + excess, size - excess, false);
  }

  /** Rounds each end outward to a multiple of 2^grid, so that an end such as 0 or 1 stays where it is. */
  private static onGrid(mid: bigint, rad: bigint, exp: number, grid: number): Ball {
    return Ball.ofEnds(shift(mid - rad, exp - grid), shiftUp(mid + rad, exp - grid), grid);
  }

  private static ofEnds(lo: bigint, hi: bigint, exp: number, bits?: number): Ball {
    return lo === hi ? Ball.dyadic(lo, exp) : Ball.of(lo + hi, hi - lo, exp - 1, bits);
  }

  /** Exactly n * 2^exp. */
  static dyadic(n: bigint, exp: number): Ball {
    if (n === 0n) return Ball.ZERO;
    const zeros = trailingZeros(n);
    return Ball.of(n >> big(zeros), 0n, exp + zeros);
  }

  static fromInteger(n: bigint | number): Ball {
    return Ball.of(typeof n === "number" ? big(n) : n);
  }

  /** Exactly the given finite double. */
  static fromNumber(x: number): Ball {
    if (Number.isSafeInteger(x)) return Ball.fromInteger(x);
    const exp = Math.floor(Math.log2(Math.abs(x))) - 54;
    return Ball.dyadic(BigInt(x * 2 ** -(exp >> 1) * 2 ** ((exp >> 1) - exp)), exp);
  }

  /** Exact if the denominator is a power of 2, however long the numerator. */
  static fromRational(q: Rational, bits: number): Ball {
    if ((q.d & (q.d - 1n)) === 0n) return Ball.of(q.n, 0n, -trailingZeros(q.d));
    return Ball.of(q.n).div(Ball.of(q.d), bits);
  }

  static between(lo: Rational, hi: Rational, bits: number): Ball {
    return Ball.fromRational(lo, bits).union(Ball.fromRational(hi, bits), bits);
  }

  get isExact(): boolean {
    return this.rad === 0n;
  }

  get isZero(): boolean {
    return this.size === 0;
  }

  /** Whether the ball is one integer. */
  get isInteger(): boolean {
    return this.rad === 0n && (this.exp >= 0 || trailingZeros(this.mid) >= -this.exp);
  }

  neg(): Ball {
    return this.size === 0 ? this : new Ball(-this.mid, this.rad, this.exp, this.size, this.isWide);
  }

  abs(): Ball {
    if (this.isWide && abs(this.mid) < this.rad) return Ball.ofEnds(0n, abs(this.mid) + this.rad, this.exp);
    return this.mid < 0n ? this.neg() : this;
  }

  /** The ball times 2^count, exactly. */
  scale(count: number): Ball {
    return Ball.of(this.mid, this.rad, this.exp + count);
  }

  round(bits: number): Ball {
    return this.size <= bits + GUARD + 1 ? this : Ball.of(this.mid, this.rad, this.exp, bits);
  }

  add(other: Ball, bits: number): Ball {
    if (other.size === 0) return this.round(bits);
    if (this.size === 0) return other.round(bits);
    const gap = this.exp - other.exp;
    if (gap === 0) return Ball.of(this.mid + other.mid, this.rad + other.rad, this.exp, bits);
    if (gap < 0) return other.add(this, bits);
    const reach = Math.ceil(bits) + (this.isWide ? SPAN_BITS : 2 * GUARD);
    if (gap > other.size + reach + 8)
      return this.add(Ball.onGrid(other.mid, other.rad, other.exp, this.exp - reach), bits);
    const count = big(gap);
    const rad = this.rad === 0n ? other.rad : (this.rad << count) + other.rad;
    return Ball.of((this.mid << count) + other.mid, rad, other.exp, bits);
  }

  sub(other: Ball, bits: number): Ball {
    return this.add(other.neg(), bits);
  }

  mul(other: Ball, bits: number): Ball {
    const { mid: a, rad: r } = this;
    const { mid: b, rad: s } = other;
    const exp = this.exp + other.exp;
    if (s === 0n) return Ball.of(a * b, r === 0n ? 0n : r * abs(b), exp, bits);
    if (r === 0n) return Ball.of(a * b, s * abs(a), exp, bits);
    if (!this.isWide && !other.isWide) return Ball.of(a * b, (abs(a) + r) * s + abs(b) * r, exp, bits);
    let lo = (a - r) * (b - s);
    let hi = lo;
    for (const corner of [(a - r) * (b + s), (a + r) * (b - s), (a + r) * (b + s)]) {
      if (corner < lo) lo = corner;
      if (corner > hi) hi = corner;
    }
    return Ball.ofEnds(lo, hi, exp, bits);
  }

  /** Unlike a product of the ball with itself, never negative. */
  square(bits: number): Ball {
    const magnitude = this.abs();
    return magnitude.mul(magnitude, bits);
  }

  div(other: Ball, bits: number): Ball {
    if (other.size === 0) throw new OutsideDomain("division by zero");
    if (other.containsZero()) throw new Indeterminate("a divisor may be zero");
    if (this.size === 0) return this;
    if (other.mid < 0n) return this.neg().div(other.neg(), bits);
    if (other.mid === 1n) return Ball.of(this.mid, this.rad, this.exp - other.exp, bits);
    if (this.isWide || other.isWide) {
      const [lo, hi, small, large] = [this.lowerEnd(), this.upperEnd(), other.lowerEnd(), other.upperEnd()];
      return lo.div(lo.mid < 0n ? small : large, bits).union(hi.div(hi.mid < 0n ? large : small, bits), bits);
    }
    const lift = Math.max(0, Math.ceil(bits) + GUARD + other.size - this.size);
    const exp = this.exp - other.exp - lift;
    const dividend = this.mid << big(lift);
    const quotient = dividend / other.mid;
    if (this.rad === 0n && other.rad === 0n) {
      return quotient * other.mid === dividend
        ? Ball.dyadic(quotient, exp).round(bits)
        : Ball.of(quotient, 1n, exp, bits);
    }
    const spread = (this.rad << big(lift)) + (abs(quotient) + 1n) * other.rad;
    return Ball.of(quotient, spread / (other.mid - other.rad) + 2n, exp, bits);
  }

  inv(bits: number): Ball {
    return Ball.ONE.div(this, bits);
  }

  /** Adds an error of at most 2^log2Error. */
  widen(log2Error: number, bits: number): Ball {
    if (log2Error === Number.NEGATIVE_INFINITY) return this.round(bits);
    if (!(log2Error < EXPONENT_LIMIT)) throw new Indeterminate("an error bound is too large");
    const bound = above(Math.max(log2Error, -EXPONENT_LIMIT));
    const units = bound - this.exp;
    if (units < 50 && this.size >= bits) {
      return Ball.of(this.mid, this.rad + (units < 0 ? 1n : big(Math.ceil(2 ** units))), this.exp, bits);
    }
    const exp = Math.floor(bound) - 20;
    return this.add(Ball.of(0n, BigInt(Math.ceil(2 ** (bound - exp))), exp), bits);
  }

  /** The smallest ball that holds both. */
  union(other: Ball, bits: number): Ball {
    const lo = this.compareEnds(-1, other, -1) <= 0 ? this : other;
    const hi = this.compareEnds(1, other, 1) >= 0 ? this : other;
    return lo === hi ? lo : Ball.span(lo.lowerEnd(), hi.upperEnd(), bits);
  }

  /** The common part of two balls that overlap, such as two enclosures of one number. */
  intersection(other: Ball, bits: number): Ball {
    const lo = this.compareEnds(-1, other, -1) >= 0 ? this : other;
    const hi = this.compareEnds(1, other, 1) <= 0 ? this : other;
    if (lo.compareEnds(-1, hi, 1) > 0) throw new RangeError("the balls do not overlap");
    return lo === hi ? lo : Ball.span(lo.lowerEnd(), hi.upperEnd(), bits);
  }

  /** From one exact number to another that is no smaller. */
  static span(lo: Ball, hi: Ball, bits: number): Ball {
    const [a, b] = [lo.size === 0 ? hi : lo, hi.size === 0 ? lo : hi];
    const top = Math.max(a.exp + a.size, b.exp + b.size);
    const grid = Math.max(Math.min(a.exp, b.exp), top - Math.ceil(bits) - SPAN_BITS);
    return Ball.ofEnds(shift(lo.mid, lo.exp - grid), shiftUp(hi.mid, hi.exp - grid), grid, bits);
  }

  /** Compares the lower (-1) or upper (1) end with an end of another ball, exactly. */
  compareEnds(side: -1 | 1, other: Ball, otherSide: -1 | 1): number {
    const a = side < 0 ? this.mid - this.rad : this.mid + this.rad;
    const b = otherSide < 0 ? other.mid - other.rad : other.mid + other.rad;
    // A shift past the other operand's length cannot change the order.
    const gap = Math.max(-this.size - 4, Math.min(other.size + 4, this.exp - other.exp));
    const [left, right] = gap >= 0 ? [a << big(gap), b] : [a, b << big(-gap)];
    return left < right ? -1 : left > right ? 1 : 0;
  }

  /** Whether every point is below every point of the other ball. */
  isBelow(other: Ball): boolean {
    return this.compareEnds(1, other, -1) < 0;
  }

  isAtMost(other: Ball): boolean {
    return this.compareEnds(1, other, -1) <= 0;
  }

  overlaps(other: Ball): boolean {
    return !this.isBelow(other) && !other.isBelow(this);
  }

  contains(other: Ball): boolean {
    return this.compareEnds(-1, other, -1) <= 0 && this.compareEnds(1, other, 1) >= 0;
  }

  containsZero(): boolean {
    return this.mid <= this.rad && -this.mid <= this.rad;
  }

  /** 0 only for the exact zero; undefined for any other ball that holds 0. */
  sign(): 1 | -1 | 0 | undefined {
    if (this.mid > this.rad) return 1;
    if (-this.mid > this.rad) return -1;
    return this.size === 0 ? 0 : undefined;
  }

  lowerEnd(): Ball {
    return this.rad === 0n ? this : Ball.dyadic(this.mid - this.rad, this.exp);
  }

  upperEnd(): Ball {
    return this.rad === 0n ? this : Ball.dyadic(this.mid + this.rad, this.exp);
  }

  center(): Ball {
    return this.rad === 0n ? this : Ball.of(this.mid, 0n, this.exp);
  }

  lower(): Rational {
    return toRational(this.lowerEnd());
  }

  upper(): Rational {
    return toRational(this.upperEnd());
  }

  midpoint(): Rational {
    return toRational(this.center());
  }

  /** log2(|midpoint| / radius): Infinity if exact, at most 0 if the ball holds 0. */
  accuracyBits(): number {
    return this.rad === 0n ? Number.POSITIVE_INFINITY : log2Of(this.mid) - log2Of(this.rad);
  }

  /** A rigorous and close upper bound on log2 |x| over the ball; -Infinity for the exact zero. */
  log2Magnitude(): number {
    return above(log2Of(this.rad === 0n ? this.mid : abs(this.mid) + this.rad) + this.exp);
  }

  /** A rigorous and close lower bound on log2 |x| over the ball; -Infinity if it holds 0. */
  log2Least(): number {
    return this.containsZero() ? Number.NEGATIVE_INFINITY : below(log2Of(abs(this.mid) - this.rad) + this.exp);
  }

  /** A rigorous and close upper bound on log2 of the radius; -Infinity if exact. */
  log2Radius(): number {
    return above(log2Of(this.rad) + this.exp);
  }

  /** The midpoint as a double, within an ulp; 0 or infinite beyond the range of doubles. */
  toNumber(): number {
    if (this.mid === 0n) return 0;
    const dropped = this.size > 900 ? Math.max(0, roughLength(this.mid) - 64) : 0;
    const half = Math.trunc((this.exp + dropped) / 2);
    return Number(this.mid >> big(dropped)) * 2 ** half * 2 ** (this.exp + dropped - half);
  }
}

function toRational({ mid, exp }: Ball): Rational {
  if (Math.abs(exp) > RATIONAL_EXPONENT_LIMIT) throw new TooLarge("a number is too long to write as a fraction");
  return exp >= 0 ? Rational.of(mid << big(exp)) : Rational.of(mid, 1n << big(-exp));
}
