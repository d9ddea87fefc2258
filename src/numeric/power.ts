import { spend } from "../base/budget.js";
import { floorRoot } from "../base/integer.js";
import { Ball, EXPONENT_LIMIT } from "./ball.js";
import { big, floorSqrt, productCost, roughLength, shift } from "./bits.js";
import { byEnds, GUARD_BITS, requireAtMost } from "./enclose.js";
import { exp, log } from "./exponential.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { integerValue, isOdd, mayBeInteger } from "./piecewise.js";

export function sqrt(x: Ball, bits: number): Ball {
  if (x.sign() !== 1) requireAtMost(Ball.ZERO, x, "sqrt", "a nonnegative argument");
  if (x.isZero) return x;
  if (x.isWide) return byEnds(sqrt, x, bits);
  spend(1 + 4 * productCost(bits));
  let lift = Math.max(0, 2 * Math.ceil(bits) + 8 - roughLength(x.mid));
  if ((x.exp - lift) % 2 !== 0) lift++;
  const lifted = x.mid << big(lift);
  const root = floorSqrt(lifted);
  const scale = (x.exp - lift) / 2;
  if (x.isExact) return root * root === lifted ? Ball.dyadic(root, scale) : Ball.of(root, 1n, scale, bits);
  return Ball.of(root, 1n, scale).widen(x.log2Radius() - 1 - x.log2Least() / 2, bits);
}

/** The nonnegative n-th root, for a positive integer n. */
export function nthRoot(x: Ball, n: number, bits: number): Ball {
  if (n === 2) return sqrt(x, bits);
  requireAtMost(Ball.ZERO, x, "a root", "a nonnegative argument");
  if (x.isZero || n === 1) return x;
  if (x.isWide) return byEnds((end) => nthRoot(end, n, bits), x, bits);
  if (x.isExact) {
    const { mid, exp: scale } = Ball.dyadic(x.mid, x.exp);
    const root = scale % n === 0 && roughLength(mid) < 4096 ? floorRoot(mid, n) : 0n;
    if (root ** BigInt(n) === mid) return Ball.dyadic(root, scale / n);
  }
  const work = bits + bitsOfLogarithm(x) + GUARD_BITS;
  return exp(log(x, work).div(Ball.fromInteger(n), work), bits);
}

/** A bound on the length of the integer part of log(x). */
const bitsOfLogarithm = (x: Ball): number =>
  Math.ceil(Math.log2(2 + Math.max(Math.abs(x.log2Magnitude()), Math.abs(x.log2Least()))));

/** x^n, with 0^0 = 1. */
export function powInteger(x: Ball, n: bigint | number, bits: number): Ball {
  const exponent = BigInt(n);
  if (exponent === 0n) return Ball.ONE;
  if (exponent === 1n) return x.round(bits);
  if (exponent === 2n) return x.square(bits);
  if (exponent < 0n && x.containsZero()) return x.inv(bits);
  const length = roughLength(exponent);
  if (length > 40) return powHugeInteger(x, Ball.fromInteger(exponent), bits);
  if (x.isWide) return byEnds((end) => powInteger(end, exponent, bits), exponent & 1n ? x : x.abs(), bits);
  const work = bits + length + 4;
  if (exponent < 0n) {
    // Inverting last keeps a short base short, but could mistake an underflow for an overflow or a zero.
    const isModerate = Math.abs(x.log2Magnitude()) * 2 ** length < EXPONENT_LIMIT / 2;
    return isModerate ? powInteger(x, -exponent, work).inv(bits) : powInteger(x.inv(work), -exponent, bits);
  }
  spend(length * (0.5 + 2 * productCost(work)));
  let result = x;
  for (let bit = length - 2; bit >= 0; bit--) {
    result = result.mul(result, work);
    if (shift(exponent, -bit) & 1n) result = result.mul(x, work);
  }
  return result.round(bits);
}

function powHugeInteger(x: Ball, n: Ball, bits: number): Ball {
  if (n.sign() === -1 && x.containsZero()) return x.inv(bits);
  if (!isOdd(n)) return powNonnegative(x.abs(), n, bits);
  const signed = (end: Ball): Ball =>
    end.sign() === -1 ? powNonnegative(end.neg(), n, bits).neg() : powNonnegative(end, n, bits);
  return byEnds(signed, x, bits);
}

function powNonnegative(x: Ball, y: Ball, bits: number): Ball {
  if (x.sign() === 1) {
    // Past 2^60 the exponential overflows or underflows, unless log(x) is tiny, and then its relative error serves.
    const work = bits + Math.min(60, bitsOfLogarithm(x) + Math.max(0, Math.ceil(y.log2Magnitude()))) + 4;
    return exp(log(x, work).mul(y, work), bits);
  }
  if (x.isZero && y.sign() === -1) throw new OutsideDomain("0 to a negative power");
  if (!Ball.ZERO.isAtMost(y)) throw new Indeterminate("0 may be raised to a negative power");
  const atZero = y.sign() === 1 ? Ball.ZERO : Ball.span(Ball.ZERO, Ball.ONE, bits);
  return x.isZero ? atZero : atZero.union(powNonnegative(x.upperEnd(), y, bits), bits);
}

/** x^y. A negative base needs an integer exponent. */
export function pow(x: Ball, y: Ball, bits: number): Ball {
  if (y.isInteger) return y.log2Magnitude() > 40 ? powHugeInteger(x, y, bits) : powInteger(x, integerValue(y), bits);
  if (!Ball.ZERO.isAtMost(x)) {
    if (x.sign() === -1 && !mayBeInteger(y)) throw new OutsideDomain("a non-integer power of a negative number");
    throw new Indeterminate("a negative number may be raised to a non-integer power");
  }
  const twice = y.scale(1);
  if (twice.isInteger && twice.log2Magnitude() < 10) return powInteger(sqrt(x, bits + 14), integerValue(twice), bits);
  return powNonnegative(x, y, bits);
}
