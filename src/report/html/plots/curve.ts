import { InputError } from "../../../base/input-error.js";
import { truthAt } from "../../../check/comparison.js";
import { Point } from "../../../check/point.js";
import type { PlotRequest } from "../../../derivation/derivation.js";
import { Unsupported } from "../../../elaborate/problem.js";
import { evaluate } from "../../../evaluate/evaluate.js";
import type { Value } from "../../../evaluate/value.js";
import { freeSymbols, hasBinder, mapChildren, memoised } from "../../../expr/traverse.js";
import { type Expr, sym } from "../../../expr/tree.js";
import { instanceOf, type Request } from "../../../values/instance.js";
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
    const { tree, assumed, required } = instanceOf(task, symbol);
    const needs = [...assumed, ...required].flatMap(({ parts }) => parts);
    const { folded, constants } = withConstantsFolded(tree);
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
