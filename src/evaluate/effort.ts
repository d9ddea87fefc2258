import { attempt } from "../base/budget.js";
import { dependsOn, freeSymbols, subterms } from "../expr/traverse.js";
import { type Expr, sym } from "../expr/tree.js";
import { Ball } from "../numeric/ball.js";
import { productCost } from "../numeric/bits.js";
import { Indeterminate } from "../numeric/failure.js";
import { type Failure, type Frame, isFailure, outcome } from "./frame.js";
import { toBall } from "./value.js";

/** The work allowed for one method on one binder: about half a second at 64 bits, and more as precision costs more. */
export function allowanceFor(frame: Frame): number {
  const growth = Math.max(1, frame.bits / 64) ** 1.5 * (1 + productCost(frame.bits));
  return 400_000 * growth * (frame.run.rigorous ? 8 : 1);
}

/** The outcome of `work`, or Indeterminate if it needs more than the allowance. */
export const within = <T>(allowance: number, work: () => T): T | Failure =>
  attempt(allowance, () => outcome(work)) ?? new Indeterminate("it takes too much work");

/** The bits worth aiming at: no result is more accurate than the parameters that it is computed from. */
export function attainableBits(expr: Expr, frame: Frame): number {
  let bits = frame.bits;
  for (const name of freeSymbols(expr)) {
    const value = frame.outcome(sym(name));
    if (value instanceof Ball) bits = Math.min(bits, Math.max(16, Math.ceil(value.accuracyBits())));
  }
  return bits;
}

/** The largest |log2| of the constants in a tree: how far from 1 its features may lie, which an estimate must reach. */
export function log2Extent(expr: Expr, variable: string, frame: Frame): number {
  let extent = 0;
  for (const node of subterms(expr)) {
    if (dependsOn(node, variable) || node.kind === "bind") continue;
    const value = frame.outcome(node);
    const ball = isFailure(value) ? Ball.ZERO : toBall(value, 64);
    if (!ball.containsZero()) extent = Math.max(extent, Math.abs(ball.log2Magnitude()));
  }
  return Math.ceil(extent);
}

/** With constants this far from 1, a peak or a wave may be too narrow for any samples to show. */
export const mayHideFeatures = (expr: Expr, variable: string, frame: Frame): boolean =>
  log2Extent(expr, variable, frame) > 20;

/** A rigorous enclosure, and whether it is as narrow as was asked. */
export interface Enclosure {
  readonly ball: Ball;
  readonly isSharp: boolean;
}

/**
 * The enclosure if it is sharp or rigour was asked for, else the estimate. An estimate that contradicts the enclosure,
 * or is no better, is dropped.
 */
export function bestOf(
  frame: Frame,
  enclosure: Enclosure | undefined,
  estimate: () => Ball,
  isExtrapolation: () => boolean,
): Ball {
  if (enclosure && (enclosure.isSharp || frame.run.rigorous)) return enclosure.ball;
  const guess = within(4 * allowanceFor(frame), estimate);
  if (enclosure) {
    const { ball } = enclosure;
    if (isFailure(guess) || !guess.overlaps(ball) || guess.log2Radius() >= ball.log2Radius()) return ball;
  }
  if (isFailure(guess)) throw guess;
  frame.run.certified = false;
  frame.run.extrapolated ||= isExtrapolation();
  return guess;
}
