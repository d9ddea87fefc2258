import type { Comparison } from "../expr/tree.js";

/** The signs that a quantity may have, as a set of bits. The empty set means that no point is admissible. */
export type Signs = number;

export const NEGATIVE = 1;
export const ZERO = 2;
export const POSITIVE = 4;
export const NONPOSITIVE = NEGATIVE | ZERO;
export const NONNEGATIVE = POSITIVE | ZERO;
export const NONZERO = NEGATIVE | POSITIVE;
export const ANY = NONZERO | ZERO;

/** The signs of `lhs - rhs` for which each comparison holds. */
export const OF_COMPARISON: Readonly<Record<Comparison, Signs>> = {
  "=": ZERO,
  "!=": NONZERO,
  "<": NEGATIVE,
  "<=": NONPOSITIVE,
  ">": POSITIVE,
  ">=": NONNEGATIVE,
};

/** For any set but the empty and the full one. */
export const comparisonOf = (signs: Signs): Comparison =>
  (Object.keys(OF_COMPARISON) as Comparison[]).find((op) => OF_COMPARISON[op] === signs) as Comparison;

export const of = (x: number | bigint): Signs => (x > 0 ? POSITIVE : x < 0 ? NEGATIVE : ZERO);
export const within = (signs: Signs, allowed: Signs): boolean => (signs & ~allowed) === 0;
export const isSingle = (signs: Signs): boolean => (signs & (signs - 1)) === 0;

/** True if the quantity cannot take both strict signs. */
export const isOneSided = (signs: Signs): boolean => (signs & NONZERO) !== NONZERO;

export const negate = (signs: Signs): Signs => (signs & ZERO) | ((signs & NEGATIVE) << 2) | ((signs & POSITIVE) >> 2);

export function multiply(a: Signs, b: Signs): Signs {
  if (a === 0 || b === 0) return 0;
  return (a & POSITIVE ? b : 0) | (a & NEGATIVE ? negate(b) : 0) | (a & ZERO);
}

export function add(a: Signs, b: Signs): Signs {
  if (a === 0 || b === 0) return 0;
  const cancels = (a & POSITIVE && b & NEGATIVE) || (a & NEGATIVE && b & POSITIVE);
  return cancels ? ANY : ((a | b) & NONZERO) | (a & b & ZERO);
}

export function power(base: Signs, exponent: number): Signs {
  const signs = exponent < 0 ? base & NONZERO : base;
  return exponent % 2 === 0 ? (signs & ZERO) | (signs & NONZERO ? POSITIVE : 0) : signs;
}
