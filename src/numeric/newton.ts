import { spend } from "../base/budget.js";
import type { Ball } from "./ball.js";
import type { BallFunction } from "./enclose.js";

/** A differentiable function, given by enclosures of it and of its derivative. */
export interface Differentiable {
  readonly value: BallFunction;
  readonly slope: BallFunction;
}

const FIRST_SPARE_BITS = 24;

/**
 * Proves by interval Newton steps that `interval` holds exactly one zero, and narrows it to about `bits` relative bits,
 * or as far as the function's own uncertainty allows. A zero at 0 is narrowed by twice that. Undefined if there is no
 * proof: the slope may vanish on the interval, or there may be no zero. The function's failures pass through.
 */
export function refineRoot(f: Differentiable, interval: Ball, bits: number): Ball | undefined {
  const narrowest = interval.log2Radius() - 2 * Math.max(32, bits);
  let enclosure = interval;
  let proved = false;
  let spare = FIRST_SPARE_BITS;
  let noiseAtStall = Number.POSITIVE_INFINITY;
  for (;;) {
    spend(5);
    // A step doubles the accurate bits, so only the last runs at full precision, and the slope needs half of that.
    const known = Math.ceil(Math.min(bits, Math.max(16, enclosure.accuracyBits())));
    const work = Math.min(bits, 2 * known) + spare;
    const slope = f.slope(enclosure, Math.min(known, Math.max(16, bits - known)) + spare);
    if (slope.containsZero()) return undefined;
    const center = enclosure.center();
    const residual = f.value(center, work);
    if (residual.isZero) return center;
    const step = center.sub(residual.div(slope, known + spare), work + known);
    if (!step.overlaps(enclosure)) return undefined;
    proved ||= enclosure.contains(step);
    const before = enclosure.log2Radius();
    enclosure = step.intersection(enclosure, work);
    const after = enclosure.log2Radius();
    if (proved && enclosure.accuracyBits() >= bits) return enclosure;
    if (after < narrowest && (!proved || enclosure.containsZero())) return proved ? enclosure : undefined;
    if (after < before - 0.5) continue;
    // No progress: either rounding hides the residual's sign, which more bits cure, or the function is that uncertain.
    const noise = residual.log2Radius();
    if (!(noise < noiseAtStall - 4) || spare > 8 * bits + 4000) return proved ? enclosure : undefined;
    noiseAtStall = noise;
    spare *= 2;
  }
}
