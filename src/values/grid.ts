import type { ValueRequest, Written } from "../derivation/derivation.js";
import { trimmed } from "../derivation/problems.js";
import { addAll, type Expr, relation, sym } from "../expr/tree.js";
import type { Request } from "./instance.js";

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

/** What a worker needs for one point: only the definitions that it reaches. A plot also sets `variable`. */
export function requestAt({ expr, scope, assumptions }: ValueRequest, point: GridPoint, variable?: string): Request {
  const at = new Map([...point].map(([name, { tree }]) => [name, tree]));
  const names = [...at.keys(), ...(variable === undefined ? [] : [variable])];
  const claim = relation(expr.tree, "=", addAll([...at.values(), ...names.map(sym)]));
  return { expr: expr.tree, at, scope: trimmed({ scope, assumptions, premises: [], claim }).scope, assumptions };
}
