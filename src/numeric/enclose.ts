import { TooLarge } from "../base/budget.js";
import { Ball, EXPONENT_LIMIT } from "./ball.js";
import { roughLength } from "./bits.js";
import { Indeterminate, OutsideDomain } from "./failure.js";

export type BallFunction = (x: Ball, bits: number) => Ball;

/** Bits that a function of a few steps adds to its working precision. */
export const GUARD_BITS = 12;

/** The range of a function that is monotone on the ball. `f` sees only exact arguments. */
export function byEnds(f: BallFunction, x: Ball, bits: number): Ball {
  return x.isExact ? f(x, bits) : f(x.lowerEnd(), bits).union(f(x.upperEnd(), bits), bits);
}

const LOSSLESS_REACH = 20_000;

/** A precision at which x plus a small integer loses nothing, unless x is astronomically large or small. */
export function losslessBits(x: Ball, bits: number): number {
  return bits + roughLength(x.mid) + Math.min(LOSSLESS_REACH, Math.abs(x.exp));
}

/** x + n, without rounding. */
export const plus = (x: Ball, n: number): Ball => x.add(Ball.fromNumber(n), losslessBits(x, 64));

/** x + y, without rounding. */
export const exactSum = (x: Ball, y: Ball): Ball => x.add(y, losslessBits(x, losslessBits(y, 64)));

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

/** Whether the radius is too large, relatively or absolutely, for a first-order error bound to be tight. */
export const isCoarse = (x: Ball): boolean => x.isWide || x.log2Radius() > -14;

const MOST_LOST_BITS = 40_000;

/** The bits that cancel between terms exp(nats) times their sum. */
export function bitsLostTo(nats: number): number {
  const lost = Math.ceil(Math.LOG2E * Math.abs(nats));
  if (!(lost <= MOST_LOST_BITS)) throw new TooLarge("a special function would cancel too many digits");
  return lost;
}

const MOST_RAISES = 10;
/** A result this many bits short is good enough. */
const SHORTFALL = 8;

/**
 * Repeats `compute` at rising precision until cancellation leaves about `bits` accurate bits, or as many as `inputs`
 * have. It gives up when their radii decide the result's, or after some doublings, since the value may be 0.
 */
export function throughCancellation(bits: number, inputs: readonly Ball[], compute: (work: number) => Ball): Ball {
  let goal = bits;
  for (const x of inputs)
    if (!x.isExact) goal = Math.min(goal, Math.max(x.accuracyBits(), -x.log2Radius()) - SHORTFALL);
  let work = Math.ceil(bits + GUARD_BITS);
  let result = compute(work);
  const most = 16 * work + 12_000;
  for (let raises = 0; raises < MOST_RAISES; raises++) {
    const accuracy = result.accuracyBits();
    if (accuracy >= goal - SHORTFALL || result.log2Magnitude() < -EXPONENT_LIMIT / 2) break;
    const raise = accuracy > 2 ? Math.ceil(bits - accuracy) + GUARD_BITS : work;
    work += raise;
    if (work > most) break;
    const previous = result;
    result = compute(work);
    if (result.log2Radius() > previous.log2Radius() - raise / 2 && inputs.some((x) => !x.isExact)) break;
  }
  return result.round(bits);
}
