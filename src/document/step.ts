import type { Judgement } from "../check/judgement.js";
import type { Place } from "./text/files.js";

export interface DocumentStep extends Place {
  readonly id: string;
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
