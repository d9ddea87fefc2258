import { InputError } from "../../../base/input-error.js";
import { truthAt } from "../../../check/comparison.js";
import { Point } from "../../../check/point.js";
import type { PlotRequest } from "../../../derivation/derivation.js";
import { elaborate, elaborateExpr } from "../../../elaborate/elaborate.js";
import { Unsupported } from "../../../elaborate/problem.js";
import { evaluate } from "../../../evaluate/evaluate.js";
import type { Value } from "../../../evaluate/value.js";
import {
  conjuncts,
  freeSymbols,
  hasBinder,
  mapChildren,
  memoised,
  substitute,
  substituteIn,
  subterms,
  symbolsOf,
} from "../../../expr/traverse.js";
import { type Expr, type Formula, sym } from "../../../expr/tree.js";
import { isInteger } from "../../../functions/entry.js";
import type { Request } from "../../../values/point.js";
import type { Range, Vertex } from "../drawings.js";
import { bulkOf, finishes, heightOf, ROUGH, rationalNear, Trace } from "./trace.js";

/** `at` fixes every symbol but the plot's own, on which it may depend. */
export interface CurveTask extends Request {
  readonly x: Pick<PlotRequest["x"], "symbol" | "range" | "isLog">;
  readonly seconds: number;
}

export interface Curve {
  readonly vertices: readonly Vertex[];
  /** The heights that are worth showing; absent if there are none. */
  readonly bulk?: Range;
  /** False if a limit stopped the sampling early. */
  readonly isComplete: boolean;
}

const FUEL = 8_000_000;

function coordinatesOf({ at, scope, x }: CurveTask): Map<string, Expr> {
  const defined = [x.symbol, ...at.keys()].find((name) => scope.definitions.has(name));
  if (defined !== undefined) throw new InputError(`${defined} is defined by a formula, so a plot cannot set it`);
  let point = new Map([...at].map(([name, value]) => [name, elaborateExpr(value, scope).expr]));
  for (let round = 1; round < at.size; round++) {
    const earlier = point;
    point = new Map([...earlier].map(([name, value]) => [name, substitute(value, earlier)]));
  }
  return point;
}

/** The curve in the plot's symbol alone, and what must hold where it is drawn. */
function inOneSymbol(task: CurveTask): { curve: Expr; needs: Formula[] } {
  const { scope, assumptions, x } = task;
  const point = coordinatesOf(task);
  const { expr, conditions } = elaborateExpr(task.expr, scope, assumptions);
  const curve = substitute(expr, point);
  const loose = [...freeSymbols(curve)].filter((name) => name !== x.symbol);
  if (loose.length > 0) throw new InputError(`no value is given for ${loose.join(", ")}: add it to "at"`);
  const arbitrary = subterms(curve).find((node) => node.kind === "apply");
  if (arbitrary) throw new InputError(`${arbitrary.name} is an arbitrary function: define it, so that it has values`);
  const assumed = assumptions.map((claim) => elaborate({ scope, assumptions: [], premises: [], claim }).general.claim);
  const needs = [...[...scope.integers].map((name) => isInteger(sym(name))), ...assumed, ...conditions]
    .flatMap(conjuncts)
    .map((formula) => substituteIn(formula, point))
    .filter((formula) => [...symbolsOf([formula])].every((name) => name === x.symbol));
  return { curve, needs };
}

/** Constant integrals and sums, such as a density's normaliser, become symbols, so that each is computed once. */
function withConstantsFolded(curve: Expr): { folded: Expr; constants: ReadonlyMap<string, Value> } {
  const constants = new Map<string, Value>();
  const fold: (node: Expr) => Expr = memoised((node) => {
    if (!hasBinder(node)) return node;
    if (freeSymbols(node).size > 0) return mapChildren(node, fold);
    const value = evaluate(node, new Map(), 80);
    if (value.kind !== "value") return node;
    const name = `constant#${constants.size}`;
    constants.set(name, value.exact ?? value.ball);
    return sym(name);
  });
  return { folded: fold(curve), constants };
}

/** One line of a plot that a file asks for. Throws InputError if the request is ill formed. */
export function curveTask(task: CurveTask): Curve {
  const { symbol, range, isLog } = task.x;
  const traces: Trace[] = [];
  const sample = (): void => {
    const { curve, needs } = inOneSymbol(task);
    const { folded, constants } = withConstantsFolded(curve);
    const heightAt = (abscissa: number): number | null => {
      const x = rationalNear(abscissa);
      const point = new Point(new Map([[symbol, x]]));
      const isInside = needs.every((need) => truthAt(point, need, ROUGH).kind === "holds");
      return isInside ? heightOf((bits) => evaluate(folded, new Map(constants).set(symbol, x), bits)) : null;
    };
    const isWhole = task.scope.integers.has(symbol);
    const trace = new Trace((x) => [heightAt(x)], isWhole ? "integer" : isLog ? "log" : "linear");
    traces.push(trace);
    trace.fill(range, hasBinder(folded) ? 64 : 128);
    trace.findEdges(0);
    trace.findJumps(0);
  };
  try {
    const isComplete = finishes(task.seconds, FUEL, sample);
    const heights = traces.flatMap((trace) => trace.evenHeights(0));
    const vertices = traces.flatMap((trace) => trace.vertices(0));
    return { vertices, bulk: heights.length > 0 ? bulkOf(heights) : undefined, isComplete };
  } catch (error) {
    throw error instanceof Unsupported ? new InputError(error.message) : error;
  }
}
