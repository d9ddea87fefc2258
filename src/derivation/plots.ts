import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { didYouMean } from "../base/suggest.js";
import type { Expr } from "../expr/tree.js";
import type { Text } from "./data.js";
import type { PlotAxis, PlotCurve, PlotRequest, Position, ValueRequest } from "./derivation.js";
import { exprOf, nameOf } from "./formulas.js";
import type { AxisEntry, CurveEntry, PlotEntry, ValueEntry } from "./schema.js";

/** Reads an entry as if it stood among the file's `values`. */
type ReadValue = (entry: ValueEntry) => ValueRequest;

const OPERATIONS: ReadonlyMap<string, (x: number) => number> = new Map([
  ["exp", Math.exp],
  ["log", Math.log],
  ["sqrt", Math.sqrt],
]);

/** An end of an axis needs no more than a double. */
function approximately(expr: Expr): number {
  const args = expr.args.map(approximately);
  if (expr.kind === "num") return expr.value.toNumber();
  if (expr.kind === "add") return args.reduce((a, b) => a + b);
  if (expr.kind === "mul") return args.reduce((a, b) => a * b);
  if (expr.kind === "pow") return args[0] ** args[1];
  if (expr.kind === "call") return OPERATIONS.get(expr.name)?.(args[0]) ?? Number.NaN;
  return expr.kind === "constant" && expr.name === "pi" ? Math.PI : Number.NaN;
}

function endOf(written: Text, isLog: boolean): number {
  const end = approximately(exprOf(written, {}));
  if (!(Math.abs(end) < 1e300)) {
    throw new InputError("an end of an axis must be a finite number, such as 0, 1/3 or 2*pi", written.offset);
  }
  if (isLog && end <= 0) throw new InputError("an axis with a log scale must have positive ends", written.offset);
  return end;
}

function axisOf(entry: AxisEntry): PlotAxis {
  const isLog = entry.scale === "log";
  const [min, max] = [entry.min, entry.max].map((end) => end && endOf(end, isLog));
  if (min !== undefined && max !== undefined && min >= max) {
    throw new InputError('"min" must be less than "max"', entry.offset);
  }
  return { label: entry.label?.text.trim(), isLog, min, max };
}

function valueNamed(id: Text, values: readonly ValueEntry[]): ValueEntry {
  const byId = new Map(values.flatMap((value) => (value.id ? [[value.id.text.trim(), value] as const] : [])));
  const value = byId.get(id.text.trim());
  if (value) return value;
  throw new InputError(`no value has the id "${id.text}"${didYouMean(id.text, byId.keys())}`, id.offset);
}

/** The value that a curve draws: the file's value if it names one, then the plot's keys, then the curve's own. */
function valueEntryOf(curve: CurveEntry, plot: PlotEntry, values: readonly ValueEntry[]): ValueEntry {
  const value = curve.value && valueNamed(curve.value, values);
  const expr = value?.expr ?? curve.expr;
  if (!expr || (value && curve.expr)) {
    throw new InputError(`a curve needs an "expr" or a "value"${expr ? ", not both" : ""}`, curve.offset);
  }
  const symbol = nameOf(plot.x.symbol);
  const own = [...(plot.at ?? []), ...(curve.at ?? [])];
  const fixed = own.find(([key]) => nameOf(key) === symbol)?.[0];
  if (fixed) throw new InputError(`"${fixed.text}" runs along the x axis, so "at" cannot fix it`, fixed.offset);
  const at = new Map([...(value?.at ?? []), ...own].map((pair) => [nameOf(pair[0]), pair]));
  at.delete(symbol);
  const both = <T>(first?: readonly T[], second?: readonly T[]): T[] => [...(first ?? []), ...(second ?? [])];
  return {
    offset: curve.offset,
    expr,
    at: [...at.values()],
    from: both(value?.from, plot.from),
    assume: both(value?.assume, plot.assume),
    integers: both(value?.integers, plot.integers),
    symbols: [...both(value?.symbols, plot.symbols), plot.x.symbol],
    functions: both(value?.functions, plot.functions),
    random: both(value?.random, plot.random),
    define: both(value?.define, plot.define),
  };
}

export function plotRequestOf(
  entry: PlotEntry,
  values: readonly ValueEntry[],
  readValue: ReadValue,
  place: Position,
): PlotRequest {
  const curves = entry.curves.map((written): PlotCurve => {
    const curve: CurveEntry = "kind" in written ? { offset: written.offset, expr: written } : written;
    return { ...readValue(valueEntryOf(curve, entry, values)), label: curve.label?.text.trim() };
  });
  const lines = curves.reduce((sum, { at }) => sum + [...at.values()].reduce((n, list) => n * list.length, 1), 0);
  if (lines === 0 || lines > LIMITS.plotLines) {
    const count = `its curves and the lists in "at" make ${lines}`;
    throw new InputError(`a plot must have from 1 to ${LIMITS.plotLines} lines, but ${count}`, entry.offset);
  }
  const { label, isLog, min, max } = axisOf(entry.x);
  return {
    ...place,
    title: entry.title?.text.trim(),
    note: entry.note?.text.trim(),
    x: { label, isLog, symbol: nameOf(entry.x.symbol), range: [min as number, max as number] },
    y: axisOf(entry.y ?? { offset: entry.offset }),
    curves,
  };
}
