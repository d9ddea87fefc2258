import { dependsOn, subterms } from "../../expr/traverse.js";
import type { Expr } from "../../expr/tree.js";
import { jumps, ownBreaks } from "../../functions/smoothness.js";
import type { Ball } from "../../numeric/ball.js";
import { Indeterminate } from "../../numeric/failure.js";
import { type Frame, isFailure, outcome, unlessFailed } from "../frame.js";
import { toBall, type Value } from "../value.js";
import type { Approach, Expander } from "./expander.js";
import type { Expansion } from "./expansion.js";
import { fromSomeStart, withExpander } from "./retries.js";
import { compareGrowth, LOG_X } from "./series.js";

export type Direction = Pick<Approach, "variable" | "towards">;

const PROBE_ORDERS = [6, 14];
const LOG2_FAR = 128;

/** Runs `use` far out, where leading terms dominate, with more terms if cancellation calls for them. */
export function farOut<T>(direction: Direction, frame: Frame, use: (expander: Expander) => T, log2Start = LOG2_FAR): T {
  const tryOrder = (order: number): T => fromSomeStart({ ...direction, order, log2Start }, frame, use);
  const first = outcome(() => tryOrder(PROBE_ORDERS[0]));
  if (first instanceof Indeterminate) return tryOrder(PROBE_ORDERS[1]);
  if (isFailure(first)) throw first;
  return first;
}

/** The sign that the tree keeps from some start on, and that start. */
export const eventualSign = (expr: Expr, direction: Direction, frame: Frame): { sign: number; log2Start: number } =>
  farOut(
    direction,
    frame,
    (expander) => {
      const sign = expander.sign(expr);
      if (sign === undefined) throw new Indeterminate("its sign is not known to settle");
      return { sign, log2Start: expander.ring.log2Start };
    },
    2,
  );

/** log2 of where an expansion starts to hold, and so where poles and peaks end; 0 if there is none. */
export function log2Settled(direction: Direction, frame: Frame, expand: (expander: Expander) => unknown): number {
  const holdsFrom = (log2Start: number): boolean =>
    !isFailure(outcome(() => withExpander({ ...direction, order: 4, log2Start }, frame, expand)));
  if (!holdsFrom(1024)) return 0;
  let log2 = 2;
  while (log2 < 1024 && !holdsFrom(log2)) log2 += Math.ceil(log2 / 24);
  return log2;
}

/** log2 of where the tree's last jump lies, among those that end. An expansion only bounds them, so it does not tell. */
export function log2PastJumps(expr: Expr, direction: Direction, frame: Frame): number {
  const breaks = subterms(expr).filter(jumps).flatMap(ownBreaks);
  const starts = breaks
    .filter(({ expr: gap, at }) => at === "zero" && dependsOn(gap, direction.variable))
    .map(({ expr: gap }) => unlessFailed(() => eventualSign(gap, direction, frame).log2Start) ?? 0);
  return Math.max(0, ...starts);
}

/** The tail of a sum or an integral that is known to converge. */
export interface Tail {
  /** It falls faster than any power. */
  readonly isFast: boolean;
  /** The first start that is worth trying. */
  readonly log2First: number;
  /** Encloses the part from 2^log2Start on; undefined if the expansion does not hold so early. */
  from(log2Start: number): Ball | undefined;
}

/**
 * Throws Indeterminate unless the tail is seen to converge, and Infinite if it is seen to diverge. A tail that falls
 * like a power gets enough terms to be accurate from about 2^log2Aim on.
 */
export function convergentTail(
  direction: Direction,
  frame: Frame,
  log2Aim: number,
  expand: (expander: Expander) => Expansion,
  total: (expansion: Expansion, expander: Expander) => Value,
): Tail {
  const probe = farOut(direction, frame.at(Math.min(frame.bits, 256)), (expander) => {
    const expansion = expand(expander);
    total(expansion, expander);
    return { ...expansion, order: expander.ring.order };
  });
  const isFast = probe.exponent.length > 0 && compareGrowth(probe.exponent[0], LOG_X) > 0;
  const isBound = probe.series.length > 0 && probe.series[0].varies;
  const isExact = !probe.series.some((term) => term.varies);
  const order = isFast || isBound ? probe.order : Math.max(probe.order, Math.ceil(frame.bits / log2Aim) + 1);
  const precise = isFast ? frame.at(Math.min(frame.bits, 256)) : frame;
  return {
    isFast,
    log2First: isFast || isBound || isExact ? 2 : log2Aim,
    from(log2Start) {
      const approach = { ...direction, order, log2Start };
      const result = outcome(() => withExpander(approach, precise, (expander) => total(expand(expander), expander)));
      return isFailure(result) ? undefined : toBall(result, frame.bits);
    },
  };
}
