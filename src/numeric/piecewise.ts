import { TooLarge } from "../base/budget.js";
import { Ball } from "./ball.js";
import { shift } from "./bits.js";
import { byEnds } from "./enclose.js";
import { Indeterminate, OutsideDomain } from "./failure.js";

const floorOfExact = (x: Ball): Ball => (x.exp >= 0 ? x : Ball.fromInteger(shift(x.mid, x.exp)));

/** Exact unless the ball holds a jump. */
export const floor = (x: Ball, bits: number): Ball => byEnds(floorOfExact, x, bits);

export const ceil = (x: Ball, bits: number): Ball => floor(x.neg(), bits).neg();

export const sign = (x: Ball, bits: number): Ball => byEnds((end) => Ball.fromInteger(end.sign() ?? 0), x, bits);

export function min(a: Ball, b: Ball, bits: number): Ball {
  const lo = a.compareEnds(-1, b, -1) <= 0 ? a : b;
  const hi = a.compareEnds(1, b, 1) <= 0 ? a : b;
  return lo === hi ? lo : Ball.span(lo.lowerEnd(), hi.upperEnd(), bits);
}

export const max = (a: Ball, b: Ball, bits: number): Ball => min(a.neg(), b.neg(), bits).neg();

export const mayBeInteger = (x: Ball): boolean => floorOfExact(x.upperEnd()).compareEnds(1, x, -1) >= 0;

/** The integer nearest to the midpoint. */
export function integerValue(x: Ball): bigint {
  if (x.exp > 2 ** 24) throw new TooLarge("an integer is too long to write out");
  return (shift(x.mid, x.exp + 1) + 1n) >> 1n;
}

/** For an exact integer of any size. */
export const isOdd = (n: Ball): boolean => !n.scale(-1).isInteger;

export const isNonpositiveInteger = (x: Ball): boolean => x.mid <= 0n && x.isInteger;

export const mayBeNonpositiveInteger = (x: Ball): boolean => x.sign() !== 1 && mayBeInteger(x);

/** Throws unless the ball avoids 0, -1, -2, ... */
export function requireNoPole(x: Ball, name: string): void {
  if (isNonpositiveInteger(x)) throw new OutsideDomain(`${name} is at a pole`);
  if (mayBeNonpositiveInteger(x)) throw new Indeterminate(`${name} may be at a pole`);
}
