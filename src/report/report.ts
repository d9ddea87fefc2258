import type { Engine, Witness } from "../check/judgement.js";
import type { Impact, Repair } from "../repair/repair.js";

export type { Impact, Repair };

/** `unread` and `suspect` occur in documents only. */
export type Verdict = "proved" | "supported" | "refuted" | "undecided" | "assumed" | "unread" | "suspect";

/** What became of one formula: a step, or its correction. */
export interface Outcome {
  /** As the user wrote it. */
  readonly claim: string;
  readonly verdict: Verdict;
  readonly reason?: string;
  readonly engines: readonly Engine[];
  /** What the formulas need in order to be defined, beyond the assumptions. */
  readonly conditions: readonly string[];
  readonly witness?: Witness;
  /** For `supported`: how many admissible points agreed, and to how many digits. */
  readonly support?: { readonly points: number; readonly digits: number };
}

export interface CorrectionReport extends Outcome {
  /** The further assumptions under which it was checked. */
  readonly assume?: readonly string[];
  /** The premises that were replaced by their own corrections. */
  readonly correctedPremises?: readonly string[];
}

export interface StepReport extends Outcome {
  readonly id: string;
  /** For a step in a file that a document includes: that file. */
  readonly path?: string;
  readonly line: number;
  readonly column: number;
  /** In a document: where the formula ends. The column is that after its last character. */
  readonly endLine?: number;
  readonly endColumn?: number;
  /** How a LaTeX formula was read, in plain text. */
  readonly readAs?: string;
  readonly from?: readonly string[];
  /** The refuted steps upstream of this one, in the file's order. */
  readonly restsOn: readonly string[];
  readonly expect?: Verdict;
  readonly erratum?: "mathematical" | "typo" | "conversion";
  readonly reconstructed?: boolean;
  readonly note?: string;
  readonly correction?: CorrectionReport;
  /** Best first. */
  readonly repairs?: readonly Repair[];
  /** A constant ratio or a simple difference of the sides that no repair shows. */
  readonly diagnosis?: string;
  /** For an error of its own that later steps rest on, if it has a correction or a repair. */
  readonly impact?: Impact;
  /** In a shard's report only: the step's place in its file, from 0. */
  readonly index?: number;
}

export interface FileError {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface FileReport {
  readonly path: string;
  readonly title?: string;
  readonly source?: string;
  readonly note?: string;
  /** The first fault in the file. It has no steps then, unless the fault is a missing include, or showed only while they were checked. */
  readonly error?: FileError;
  /** What was passed over in a document. If it has no steps either, the run does not pass. */
  readonly warnings?: readonly string[];
  readonly steps: readonly StepReport[];
  /** The definitions, assumptions and laws that were taken from a document's prose. */
  readonly taken?: readonly { readonly line: number; readonly kind: string; readonly text: string }[];
  readonly unchecked?: readonly { readonly what: string; readonly why: string }[];
}

export type Summary = Readonly<
  Record<Exclude<Verdict, "unread" | "suspect">, number> & Partial<Record<"unread" | "suspect", number>>
>;

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface Report {
  readonly format: 1;
  /** `fingerprint` is equal for the shards of one run: same files, options and version. */
  readonly shard?: Shard & { readonly fingerprint: string };
  readonly summary: Summary;
  readonly files: readonly FileReport[];
}
