import type { ProofOutline } from "./outline.js";

export type Engine = "kernel" | "nerdamer" | "numeric";

/** A point that satisfies the premises, at which the claim fails. Every value is a plain-text formula. */
export interface Witness {
  /** The symbols of the claim and its premises, and those that the assumptions tie to them. */
  readonly at: Readonly<Record<string, string>>;
  /** The sides of the relation that fails: exact if short and rational, else decimals that tell them apart. */
  readonly lhs: string;
  readonly rhs: string;
  /** False if some error bound is only an estimate. */
  readonly certified: boolean;
  /** The relation that fails, where the claim has several. */
  readonly relation?: string;
  /** Decimals for those values in `at` that are not rational. */
  readonly decimals?: Readonly<Record<string, string>>;
  /** The concrete functions and laws chosen for arbitrary ones: `{"g(x)": "1 + x"}`. */
  readonly functions?: Readonly<Record<string, string>>;
  /** Those keys of `functions` that the checker made up, as the step gives no formula or law for them. */
  readonly invented?: readonly string[];
  /** Symbols that do not matter to a reader: those of unrelated assumptions, and the parameters of an invented law. */
  readonly others?: Readonly<Record<string, string>>;
}

/** A value for every symbol, for a program that evaluates the whole step at the witness. */
export const wholePointOf = ({ at, others }: Witness): Readonly<Record<string, string>> => ({ ...others, ...at });

export interface Judgement {
  readonly verdict: "proved" | "supported" | "refuted" | "undecided";
  readonly reason?: string;
  readonly engines: readonly Engine[];
  /** What the formulas need in order to be defined, beyond the assumptions. */
  readonly conditions: readonly string[];
  readonly witness?: Witness;
  /** For `supported`: how many admissible points agreed, and to how many digits. */
  readonly support?: { readonly points: number; readonly digits: number };
  /** For `proved`, if `explain` was set. */
  readonly proof?: ProofOutline;
}

export interface JudgeOptions {
  /** Digits to which the sides must agree at a sample point. */
  readonly digits: number;
  readonly seed: number;
  readonly timeoutSeconds: number;
  /** `quick` gives up early, for callers that try many candidate steps. Its verdicts are as sound as any. */
  readonly effort?: "quick" | "full";
  /** A lower bound than usual on the work for a proof, in units of `spend`. */
  readonly proofFuel?: number;
  readonly explain?: boolean;
}
