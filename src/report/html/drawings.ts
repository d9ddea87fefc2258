/** What the page's script draws. It travels as JSON in the page, and holds numbers and no markup. */

export type Range = readonly [least: number, most: number];

/** A null ordinate breaks the line. */
export type Vertex = readonly [x: number, y: number | null];

export interface Line {
  readonly vertices: readonly Vertex[];
  /** Places in the lists of `pens.ts`. */
  readonly colour: number;
  readonly dash: number;
  /** Set where colour alone would otherwise tell two lines apart. */
  readonly marker?: number;
}

export interface Axis {
  readonly range: Range;
  readonly isLog?: boolean;
  /** Whether the file sets each end. */
  readonly isSet?: readonly [boolean, boolean];
}

export interface CurveChart {
  readonly kind: "curves";
  readonly x: Axis;
  readonly y: Axis;
  /** The variable is an integer, so the vertices are drawn and not joined. */
  readonly isDiscrete?: boolean;
  readonly lines: readonly Line[];
  /** Its height on each line; null where that is infinite. */
  readonly witness?: { readonly x: number; readonly heights: readonly (number | null)[] };
}

/** Two sides that depend on no symbol. */
export interface BarChart {
  readonly kind: "bars";
  readonly sides: readonly [left: number, right: number];
}

export type Chart = CurveChart | BarChart;

export interface GraphNode {
  readonly id: string;
  readonly anchor: string;
  readonly verdict: string;
  readonly isError: boolean;
  readonly restsOnError: boolean;
  /** The places of its premises among the nodes. */
  readonly from: readonly number[];
}

/** Steps that premises join. */
export type Component = readonly GraphNode[];
