import type { Formula } from "../../expr/tree.js";
import { type Care, truthAt } from "../comparison.js";
import type { Point } from "../point.js";

/** What a step comes to at a point. It is `outside` if a premise fails there. */
export type Outcome =
  | { readonly kind: "fails" | "outside" | "undefined" | "unknown" }
  /** To so many digits; a smaller error would not have shown. */
  | { readonly kind: "holds"; readonly digits: number };

export const UNKNOWN: Outcome = { kind: "unknown" };

/** Undefined if every hypothesis holds at the point. */
export function obstacleAt(point: Point, hypotheses: readonly Formula[], care: Care): Outcome | undefined {
  let isKnown = true;
  for (const hypothesis of hypotheses) {
    const truth = truthAt(point, hypothesis, care);
    if (truth.kind === "undefined") return { kind: truth.kind };
    if (truth.kind === "fails" && !truth.extrapolated) return { kind: "outside" };
    isKnown &&= truth.kind === "holds";
  }
  return isKnown ? undefined : UNKNOWN;
}

export function outcomeOfClaim(point: Point, claim: Formula, care: Care): Outcome {
  const truth = truthAt(point, claim, care);
  if (truth.kind === "undefined") return { kind: truth.kind };
  if (truth.kind === "holds" && !truth.extrapolated) return { kind: truth.kind, digits: truth.digits };
  return truth.kind === "fails" && !truth.extrapolated ? { kind: truth.kind } : UNKNOWN;
}

const GRAVITY: readonly Outcome["kind"][] = ["fails", "unknown", "holds", "undefined", "outside"];

/** Of a step that must hold in each of several instances, some of which may not be admissible. */
export const worstOf = (outcomes: readonly Outcome[]): Outcome =>
  outcomes.toSorted((a, b) => GRAVITY.indexOf(a.kind) - GRAVITY.indexOf(b.kind))[0] ?? UNKNOWN;
