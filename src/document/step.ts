import type { Judgement } from "../check/judgement.js";
import type { Place } from "../sources/files.js";

export interface DocumentStep extends Place {
  readonly id: string;
  /** Just past its last character. */
  readonly end: Place;
  /** The LaTeX as printed. */
  readonly source: string;
  /** How it was read, in plain text. */
  readonly claim?: string;
  readonly verdict: Judgement["verdict"] | "assumed" | "unread" | "suspect";
  readonly reason?: string;
  readonly from: readonly string[];
  readonly judgement?: Judgement;
  readonly repairs?: readonly { readonly claim: string; readonly description: string }[];
}
