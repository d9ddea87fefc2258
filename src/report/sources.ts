import type { Derivation } from "../derivation/derivation.js";

/** What a report was made from, for writers that show more than its fields: code frames, typeset trees, plots. */
export interface Source {
  readonly text: string;
  /** Absent for a document, and for a file that did not load. */
  readonly derivation?: Derivation;
  /** For a document: the text of a derivation file with the same steps. */
  readonly draft?: string;
}

/** By the path in the report. A merged report has no sources, so every writer must also do without. */
export type Sources = ReadonlyMap<string, Source>;
