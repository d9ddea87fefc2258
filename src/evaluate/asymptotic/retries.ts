import { Indeterminate } from "../../numeric/failure.js";
import { type Frame, isFailure, noteExtrapolation, outcome } from "../frame.js";
import { type Approach, Expander, NoExpansion } from "./expander.js";

/**
 * Runs `use` on a rigorous expander. If that fails after coefficients cancelled to within rounding, it runs again with
 * those taken for 0, and then whatever follows is only an estimate.
 */
export function withExpander<T>(approach: Approach, frame: Frame, use: (expander: Expander) => T): T {
  const rigorous = new Expander(approach, frame, false);
  const result = outcome(() => use(rigorous));
  if (!isFailure(result)) return result;
  if (!(result instanceof Indeterminate) || !rigorous.ring.sawNoise) throw result;
  const estimate = outcome(() => use(new Expander(approach, frame, true)));
  if (isFailure(estimate)) throw estimate instanceof Indeterminate ? estimate : new NoExpansion(estimate.message);
  noteExtrapolation(frame.run);
  return estimate;
}

/** Runs `use` at ever later starts, until it no longer throws Indeterminate. */
export function fromSomeStart<T>(approach: Approach, frame: Frame, use: (expander: Expander) => T, latest = 1024): T {
  for (let { log2Start } = approach; ; log2Start = Math.ceil(1.5 * log2Start) + 1) {
    const result = outcome(() => withExpander({ ...approach, log2Start }, frame, use));
    if (!isFailure(result)) return result;
    if (!(result instanceof Indeterminate) || result instanceof NoExpansion || log2Start >= latest) throw result;
  }
}
