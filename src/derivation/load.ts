import { dependencyOrder } from "../base/graph.js";
import { InputError } from "../base/input-error.js";
import { didYouMean } from "../base/suggest.js";
import type { Expr, Formula } from "../expr/tree.js";
import { type Data, offsetInFile, type Text } from "./data.js";
import { type Context, checkArguments, declare, describeCycle, EMPTY_CONTEXT, formulaIn } from "./declarations.js";
import type { Derivation, Position, Step, ValueRequest, Written } from "./derivation.js";
import { exprOf, nameOf } from "./formulas.js";
import { checkInherited } from "./inherited.js";
import { plotRequestOf } from "./plots.js";
import { locator } from "./positions.js";
import { FILE_SHAPE, type FileEntry, type StepEntry, type ValueEntry } from "./schema.js";
import { isAbsent } from "./shape.js";
import { readYaml } from "./yaml.js";

type Locate = (offset: number) => Position;
type Entry = StepEntry | ValueEntry;

const idOf = (entry: Entry, index: number): string => entry.id?.text.trim() ?? `#${index + 1}`;

const premiseIds = (entry: Entry): string[] => [...new Set(entry.from?.map((id) => id.text.trim()))];

// An object that starts with a spread is slow to build and large, which shows in a file of many steps.
function written<T>(text: Text, tree: T, locate: Locate): Written<T> {
  const { line, column } = locate(offsetInFile(text, 0));
  return { line, column, text: text.text.trim(), tree };
}

function indexById<T extends Entry>(entries: readonly T[], locate: Locate): Map<string, T> {
  const byId = new Map<string, T>();
  entries.forEach((entry, index) => {
    const id = idOf(entry, index);
    const first = byId.get(id);
    if (first) {
      const message = `duplicate id "${id}": it is first used on line ${locate(first.offset).line}`;
      throw new InputError(message, entry.id?.offset ?? entry.offset);
    }
    byId.set(id, entry);
  });
  return byId;
}

function checkReferences({ steps = [], values = [], plots = [] }: FileEntry, locate: Locate): void {
  const byId = indexById(steps, locate);
  indexById(values, locate);
  for (const { text, offset } of [...steps, ...values, ...plots].flatMap((entry) => entry.from ?? [])) {
    if (byId.has(text.trim())) continue;
    const hint = text.includes(",") ? `; write several as a list, [${text}]` : didYouMean(text, byId.keys());
    throw new InputError(`"from" names "${text}", but no step has that id${hint}`, offset);
  }
  const { cycle } = dependencyOrder(byId.keys(), (id) => premiseIds(byId.get(id) as StepEntry));
  if (cycle) {
    const reference = byId.get(cycle[0])?.from?.find((id) => id.text.trim() === cycle[1]);
    throw new InputError(`circular "from": ${describeCycle(cycle)}`, reference?.offset);
  }
}

function stepOf(entry: StepEntry, index: number, file: FileEntry, outer: Context, locate: Locate): Step {
  const statement = entry.claim ?? entry.given;
  if (!statement || (entry.claim && entry.given)) {
    throw new InputError(`a step needs a "claim" or a "given"${statement ? ", not both" : ""}`, entry.offset);
  }
  const context = declare(outer, entry);
  const read = (text: Text): Written<Formula> => written(text, formulaIn(context, text), locate);
  // A missing condition is cured by the same formula under further assumptions.
  const correction = entry.correction ?? (entry.correction_assume && statement);
  const { line, column } = locate(entry.offset);
  return {
    line,
    column,
    id: idOf(entry, index),
    role: entry.claim ? "claim" : "given",
    formula: read(statement),
    from: premiseIds(entry),
    scope: context.scope,
    assumptions: context.assumptions,
    expect: entry.expect,
    correction: correction && read(correction),
    correctionAssumptions: entry.correction_assume?.map(read),
    erratum: entry.erratum,
    reconstructed: entry.reconstructed ?? file.reconstructed,
    note: entry.note?.text.trim(),
  };
}

function valueRequestOf(entry: ValueEntry, index: number, outer: Context, locate: Locate): ValueRequest {
  const grid = entry.at ?? [];
  const symbols = grid.map(([key]) => nameOf(key));
  const { names, scope, assumptions } = declare(outer, entry, symbols);
  const read = (text: Text): Written<Expr> => {
    const expr = exprOf(text, names);
    checkArguments([expr], scope, text.offset);
    return written(text, expr, locate);
  };
  const at = new Map<string, Written<Expr>[]>();
  grid.forEach(([key, points], i) => {
    if (at.has(symbols[i])) throw new InputError(`"${symbols[i]}" is given twice`, key.offset);
    if (points.length === 0) throw new InputError(`"${key.text}" has an empty list of values`, key.offset);
    at.set(symbols[i], points.map(read));
  });
  const place = { ...locate(entry.offset), id: idOf(entry, index) };
  return { ...place, expr: read(entry.expr), at, from: premiseIds(entry), scope, assumptions, note: entry.note?.text };
}

/** `text` is what the offsets in `data` refer to. */
export function derivationOf(data: Data, text: string): Derivation {
  if (isAbsent(data)) throw new InputError('the file is empty: it needs "steps" or "values" (see derivcheck init)', 0);
  const file = FILE_SHAPE.read(data, "a derivation file");
  if (!file.steps?.length && !file.values?.length && !file.plots?.length && !file.unchecked?.length) {
    throw new InputError('there is nothing to check: the file needs "steps" or "values"', data.offset);
  }
  const locate = locator(text);
  // Formulas are the costly part to read, so all that can be checked without them comes first.
  checkReferences(file, locate);
  checkInherited(file);
  const context = declare(EMPTY_CONTEXT, file);
  const steps = file.steps?.map((entry, index) => stepOf(entry, index, file, context, locate)) ?? [];
  const values = file.values?.map((entry, index) => valueRequestOf(entry, index, context, locate)) ?? [];
  const readCurve = (entry: ValueEntry): ValueRequest => valueRequestOf(entry, 0, context, locate);
  const plots = file.plots?.map((plot) => plotRequestOf(plot, file.values ?? [], readCurve, locate(plot.offset))) ?? [];
  return {
    title: file.title?.text.trim(),
    source: file.source?.text.trim(),
    note: file.note?.text.trim(),
    steps,
    values,
    plots,
    unchecked: file.unchecked?.map(({ what, why }) => ({ what: what.text.trim(), why: why.text.trim() })) ?? [],
  };
}

/** Reads a derivation file in YAML or JSON. Throws InputError, with the offset of the fault in `text`. */
export const loadDerivation = (text: string): Derivation => derivationOf(readYaml(text), text);
