import type { ValueRequest, Written } from "../derivation/derivation.js";
import type { Expr } from "../expr/tree.js";

export type GridPoint = ReadonlyMap<string, Pick<Written<Expr>, "text" | "tree">>;

export const gridSize = ({ at }: ValueRequest): number =>
  [...at.values()].reduce((size, list) => size * list.length, 1);

/** Every point of the grid. The last symbol varies fastest. */
export function gridOf({ at }: ValueRequest): GridPoint[] {
  let points: GridPoint[] = [new Map()];
  for (const [name, list] of at)
    points = points.flatMap((point) => list.map((value) => new Map(point).set(name, value)));
  return points;
}
