/** What reports say about mending a step. Types only, so that they cost nothing at start-up. */

export interface Repair {
  /** In the notation of the step. */
  readonly claim: string;
  readonly description: string;
  /** For a missing assumption: what to add to the step. The claim is then unchanged. */
  readonly assume?: readonly string[];
  /** How the repaired step came out when it was checked. A document's `suspect` steps leave it out. */
  readonly verdict?: "proved" | "supported";
}

/** What becomes of the steps that rest on a wrong one, once the errors in the file are mended. All lists hold ids. */
export interface Impact {
  /** What took the wrong step's place. */
  readonly mendedBy: "correction" | "repair";
  /** `harmless`: no later step falls. `changes-result`: some step falls. `unknown`: none is known to, but one may. */
  readonly effect: "harmless" | "changes-result" | "unknown";
  /** They hold as printed, though some may be refuted against the wrong step. */
  readonly stand: readonly string[];
  /** They followed from the wrong step, and do not follow from the right one. */
  readonly fall: readonly string[];
  readonly undecided: readonly string[];
}
