import type { Derivation, PlotCurve, PlotRequest } from "../../../derivation/derivation.js";
import type { GridPoint } from "../../../values/grid.js";
import type { FileReport, StepReport } from "../../report.js";
import type { Curve } from "./curve.js";
import type { WitnessPlot } from "./witness.js";

/** One curve of a figure, at one point of its grid. */
export interface Drawn extends Curve {
  readonly curve: PlotCurve;
  readonly point: GridPoint;
  /** Why it could not be computed. */
  readonly fault?: string;
}

export interface Plots {
  readonly witnesses: ReadonlyMap<StepReport, WitnessPlot>;
  readonly figures: ReadonlyMap<PlotRequest, readonly Drawn[]>;
}

export type PlottedFiles = readonly { readonly file: FileReport; readonly derivation?: Derivation }[];
