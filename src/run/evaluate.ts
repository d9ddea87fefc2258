import { InputError } from "../base/input-error.js";
import { EMPTY_CONTEXT } from "../derivation/declarations.js";
import type { Derivation, Written } from "../derivation/derivation.js";
import { readWrittenExpr } from "../derivation/formulas.js";
import { canonicalName } from "../expr/names.js";
import { freeSymbols } from "../expr/traverse.js";
import type { Expr } from "../expr/tree.js";
import { gridOf } from "../values/grid.js";
import type { Computed } from "../values/table.js";
import type { Zeros } from "../values/tasks.js";
import type { Input } from "./inputs.js";
import { type Answers, Valuer, type ValuesOptions } from "./values.js";

export interface EvaluateOptions extends Pick<ValuesOptions, "digits" | "timeout"> {
  /** Values of the formula's symbols, each a formula itself: `{k: "3/2"}`. A number counts as the decimal it prints as. */
  readonly at?: Readonly<Record<string, string | number>>;
}

const ID = "value";

/**
 * A file that asks for one formula. With `isOpen`, a symbol that `at` leaves out is one that a table must give.
 * Throws InputError.
 */
export function inputOfFormula(formula: string, at: EvaluateOptions["at"] = {}, isOpen = false): Input {
  const entries = Object.entries(at).map(([name, value]) => [canonicalName(name.trim()), `${value}`] as const);
  const symbols = new Set(entries.map(([name]) => name));
  const place = { line: 1, column: 1 };
  const read = (text: string): Written<Expr> => ({
    ...place,
    text: text.trim(),
    tree: readWrittenExpr(text, { symbols }),
  });
  const coordinate = (name: string, text: string): Written<Expr> => {
    try {
      return read(text);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`the value of ${name}: ${error.message}`) : error;
    }
  };
  const expr = read(formula);
  const grid = new Map(entries.map(([name, text]) => [name, [coordinate(name, text)]]));
  for (const name of isOpen ? freeSymbols(expr.tree) : []) if (!grid.has(name)) grid.set(name, []);
  const request = { ...place, id: ID, expr, at: grid, from: [], scope: EMPTY_CONTEXT.scope, assumptions: [] };
  const derivation: Derivation = { steps: [], values: [request], plots: [], unchecked: [] };
  return { path: "<formula>", text: formula, derivation };
}

function computeOne<N extends keyof Answers>(
  name: N,
  formula: string,
  { at, digits, timeout }: EvaluateOptions,
): Promise<Answers[N] | Computed> {
  return Valuer.with({ digits, timeout, jobs: 1 }, async (valuer) => {
    const [wanted] = valuer.wantedIn([inputOfFormula(formula, at)]);
    const result = await valuer.compute(name, wanted, gridOf(wanted.request)[0]);
    if (result) return result;
    throw new InputError(valuer.errorsOf([wanted])?.[0].message.replace(`value ${ID}: `, "") ?? "");
  });
}

/** One constant. Throws InputError if the formula cannot be read, or has a symbol without a value. */
export async function evaluateFormula(formula: string, options: EvaluateOptions = {}): Promise<Computed> {
  const { value, digits, certified, double, status, reason } = await computeOne("value", formula, options);
  return { value, digits, certified, double, status, reason };
}

/** All the zeros that `root(f, x, lo, hi)` has in its interval, in order. Throws InputError. */
export async function zerosOfFormula(formula: string, options: EvaluateOptions = {}): Promise<Zeros> {
  const result = await computeOne("zeros", formula, options);
  return "zeros" in result ? result : { zeros: [], status: result.status, reason: result.reason };
}
