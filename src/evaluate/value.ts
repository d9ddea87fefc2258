import { abs, bitLength } from "../base/integer.js";
import { Rational } from "../base/rational.js";
import { Ball } from "../numeric/ball.js";
import { nthRoot, pow, powInteger, sqrt } from "../numeric/elementary.js";
import { OutsideDomain } from "../numeric/failure.js";

/** A real number: exact while that is cheap, else enclosed. */
export type Value = Rational | Ball;

const LONGEST_INTEGER = 1 << 17;
const SHORT = 1n << 256n;

/** Reducing a fraction takes quadratic time, so fractions get far fewer bits than integers. */
const longestDenominator = (bits: number): number => 256 + Math.min(4 * bits, 4000);

export const toBall = (x: Value, bits: number): Ball => (x instanceof Rational ? Ball.fromRational(x, bits) : x);

/** 0 only for an exact zero; undefined if the enclosure does not tell. */
export const signOf = (x: Value): 1 | -1 | 0 | undefined => (x instanceof Rational ? x.sign : x.sign());

/** The fraction, if the value is exact and short enough to be written as one. */
export function exactOf(x: Value): Rational | undefined {
  if (x instanceof Rational) return x;
  return x.isExact && Math.abs(x.exp) < LONGEST_INTEGER ? x.midpoint() : undefined;
}

function whileCheap(q: Rational, bits: number): Value {
  if (q.d < SHORT && abs(q.n) < SHORT) return q;
  const cheap = bitLength(q.d) <= longestDenominator(bits) && bitLength(q.n) <= LONGEST_INTEGER;
  return cheap ? q : Ball.fromRational(q, bits).round(bits);
}

/** The sum or product of fractions with long denominators would only be reduced, slowly, and then rounded. */
function staysExact(a: Rational, b: Rational, bits: number): boolean {
  return (a.d < SHORT && b.d < SHORT) || bitLength(a.d) + bitLength(b.d) <= 2 * longestDenominator(bits);
}

export function plus(a: Value, b: Value, bits: number): Value {
  if (a instanceof Rational && b instanceof Rational && staysExact(a, b, bits)) return whileCheap(a.add(b), bits);
  return toBall(a, bits).add(toBall(b, bits), bits);
}

export const minus = (a: Value, b: Value, bits: number): Value => plus(a, b.neg(), bits);

export function times(a: Value, b: Value, bits: number): Value {
  if (a instanceof Rational) {
    if (a.isZero || a.isOne) return a.isZero ? a : b;
    if (b instanceof Rational) {
      if (b.isZero) return b;
      return staysExact(a, b, bits) ? whileCheap(a.mul(b), bits) : toBall(a, bits).mul(toBall(b, bits), bits);
    }
    return a.d === 1n && a.n === -1n ? b.neg() : b.mul(Ball.fromRational(a, bits), bits);
  }
  return b instanceof Rational ? times(b, a, bits) : a.mul(b, bits);
}

function exactPower(base: Rational, exponent: Rational, bits: number): Rational | undefined {
  if (base.isZero) {
    if (exponent.sign < 0) throw new OutsideDomain("division by zero");
    return exponent.isZero ? Rational.ONE : base;
  }
  if (base.isOne) return base;
  const root = exponent.isInteger ? base : exponent.d <= 64n ? base.root(Number(exponent.d)) : undefined;
  if (!root) return undefined;
  if (root.d === 1n && root.n === -1n) return exponent.n % 2n === 0n ? Rational.ONE : root;
  const count = Math.abs(Number(exponent.n));
  if (count === 1) return root.pow(exponent.n);
  const [top, bottom] = exponent.sign < 0 ? [root.d, root.n] : [root.n, root.d];
  const length = (n: bigint): number => count * Math.log2(Math.abs(Number(n)));
  return length(top) <= LONGEST_INTEGER && length(bottom) <= longestDenominator(bits)
    ? root.pow(exponent.n)
    : undefined;
}

export function raise(base: Value, exponent: Value, bits: number): Value {
  if (!(exponent instanceof Rational)) return pow(toBall(base, bits), exponent, bits);
  const exact = base instanceof Rational ? exactPower(base, exponent, bits) : undefined;
  if (exact) return exact;
  if (exponent.d === 1n && exponent.n === -1n) return toBall(base, bits).inv(bits);
  const small = exponent.n < 64n && exponent.n > -64n;
  // A power multiplies the relative error of its base by the exponent.
  const work = small ? bits + 6 : bits + Math.min(bitLength(exponent.n), 4 * bits);
  const x = toBall(base, work);
  if (exponent.isInteger) return powInteger(x, exponent.n, bits);
  if (x.sign() === -1) throw new OutsideDomain("a negative number has no non-integer power");
  if (small && exponent.d === 2n) return powInteger(sqrt(x, work), exponent.n, bits);
  if (small && exponent.d <= 16n && bits > 2000) {
    return powInteger(nthRoot(x, Number(exponent.d), work), exponent.n, bits);
  }
  return pow(x, Ball.fromRational(exponent, work), bits);
}

export const over = (a: Value, b: Value, bits: number): Value => times(a, raise(b, Rational.MINUS_ONE, bits), bits);
