import type { Scope } from "../elaborate/problem.js";
import type { Expr, Formula } from "../expr/tree.js";

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Written<T> extends Position {
  readonly text: string;
  readonly tree: T;
}

export interface Step extends Position {
  readonly id: string;
  readonly role: "claim" | "given";
  readonly formula: Written<Formula>;
  readonly from: readonly string[];
  /** The file's, with the step's own added. */
  readonly scope: Scope;
  readonly assumptions: readonly Formula[];
  readonly expect?: "proved" | "supported" | "refuted" | "undecided" | "assumed";
  readonly correction?: Written<Formula>;
  /** Further assumptions under which the correction is checked: the cure for a missing condition. */
  readonly correctionAssumptions?: readonly Written<Formula>[];
  /** What kind of erratum this is, in the author's judgement. */
  readonly erratum?: "mathematical" | "typo" | "conversion";
  /** The formula is the encoder's reconstruction, not a transcription. */
  readonly reconstructed?: boolean;
  readonly note?: string;
}

export interface ValueRequest extends Position {
  readonly id: string;
  readonly expr: Written<Expr>;
  /** The grid is the product of these lists; the last varies fastest. */
  readonly at: ReadonlyMap<string, readonly Written<Expr>[]>;
  /** The steps that the value rests on. */
  readonly from: readonly string[];
  readonly scope: Scope;
  readonly assumptions: readonly Formula[];
  readonly note?: string;
}

/** It is drawn once for each point of its grid. */
export interface PlotCurve extends ValueRequest {
  readonly label?: string;
}

export interface PlotAxis {
  readonly label?: string;
  readonly isLog: boolean;
  readonly min?: number;
  readonly max?: number;
}

export interface PlotRequest extends Position {
  readonly title?: string;
  readonly note?: string;
  readonly x: Omit<PlotAxis, "min" | "max"> & { readonly symbol: string; readonly range: readonly [number, number] };
  readonly y: PlotAxis;
  readonly curves: readonly PlotCurve[];
}

export interface Derivation {
  readonly title?: string;
  readonly source?: string;
  readonly note?: string;
  readonly steps: readonly Step[];
  readonly values: readonly ValueRequest[];
  readonly plots: readonly PlotRequest[];
  /** What the author of the file left unchecked, and why. */
  readonly unchecked: readonly { readonly what: string; readonly why: string }[];
}
