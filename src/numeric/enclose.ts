import { Ball } from "./ball.js";
import { Indeterminate, OutsideDomain } from "./failure.js";

export type BallFunction = (x: Ball, bits: number) => Ball;

/** Bits that a function of a few steps adds to its working precision. */
export const GUARD_BITS = 12;

/** The range of a function that is monotone on the ball. `f` sees only exact arguments. */
export function byEnds(f: BallFunction, x: Ball, bits: number): Ball {
  return x.isExact ? f(x, bits) : f(x.lowerEnd(), bits).union(f(x.upperEnd(), bits), bits);
}

/** A precision at which x plus a small integer loses nothing, unless x is astronomically large or small. */
export function losslessBits(x: Ball, bits: number): number {
  return x.isZero ? bits : bits + Math.min(2 ** 20, Math.abs(x.exp) + Math.ceil(Math.max(0, x.log2Magnitude())));
}

/** x + n, without rounding. */
export const plus = (x: Ball, n: number): Ball => x.add(Ball.fromNumber(n), losslessBits(x, 64));

/** x + y, without rounding. */
export const exactSum = (x: Ball, y: Ball): Ball => x.add(y, Math.max(losslessBits(x, 64), losslessBits(y, 64)) * 2);

export function requirePositive(x: Ball, name: string): void {
  if (x.sign() === 1) return;
  if (x.isAtMost(Ball.ZERO)) throw new OutsideDomain(`${name} needs a positive argument`);
  throw new Indeterminate(`the argument of ${name} may not be positive`);
}

/** Throws unless lo <= hi on the whole balls. `need` completes "... needs". */
export function requireAtMost(lo: Ball, hi: Ball, name: string, need: string): void {
  if (lo.isAtMost(hi)) return;
  if (hi.isBelow(lo)) throw new OutsideDomain(`${name} needs ${need}`);
  throw new Indeterminate(`${name} needs ${need}, which may fail`);
}

const MOST_RAISES = 9;

/**
 * Repeats `compute` at rising precision until cancellation leaves `bits` accurate bits. It gives up when the radius
 * stops shrinking, since then the arguments' own radii decide it, or after some doublings, since the value may be 0.
 */
export function throughCancellation(bits: number, expectedLoss: number, compute: (work: number) => Ball): Ball {
  let work = bits + 2 * GUARD_BITS + Math.ceil(Math.max(0, expectedLoss));
  let result = compute(work);
  const most = 16 * work + 8000;
  for (let raises = 0; raises < MOST_RAISES; raises++) {
    const accuracy = result.accuracyBits();
    if (accuracy >= bits - 10) break;
    const raise = accuracy > 2 ? Math.ceil(bits - accuracy) + 2 * GUARD_BITS : work;
    work += raise;
    if (work > most) break;
    const previous = result;
    result = compute(work);
    if (result.log2Radius() > previous.log2Radius() - raise / 2) break;
  }
  return result.round(bits);
}
