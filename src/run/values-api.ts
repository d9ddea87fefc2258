import { InputError } from "../base/input-error.js";
import { readTextFile } from "../base/text-file.js";
import { VALUE_FORMATS, type ValueFormat, writeValues, writeVerification } from "../report/values.js";
import type { Computed, ValueRow, ValueTable } from "../values/table.js";
import type { Zeros } from "../values/tasks.js";
import type { Verification, VerifiedRow } from "../values/verify/compare.js";
import { type EvaluateOptions, evaluateFormula, zerosOfFormula } from "./evaluate.js";
import { loadInputs } from "./inputs.js";
import { asPlainData } from "./outcomes.js";
import { tabulate, type ValuesOptions } from "./values.js";
import { type VerifyOptions, verifyTable } from "./verify.js";

export type {
  Computed,
  EvaluateOptions,
  ValueFormat,
  ValueRow,
  ValuesOptions,
  ValueTable,
  Verification,
  VerifiedRow,
  VerifyOptions,
  Zeros,
};

/** The reference values of derivation files. A bad file is listed under `errors`; a bad option throws InputError. */
export const values = async (paths: string | readonly string[], options: ValuesOptions = {}): Promise<ValueTable> =>
  asPlainData(await tabulate(loadInputs([paths].flat()), options));

/** One constant, correctly rounded, or why there is none. Throws InputError for a formula that is ill formed. */
export const evaluate = async (formula: string, options: EvaluateOptions = {}): Promise<Computed> =>
  asPlainData(await evaluateFormula(formula, options));

/** Every zero in the interval of a formula `root(f, x, lo, hi)`, with a proof that there are no others. */
export const zeros = async (formula: string, options: EvaluateOptions = {}): Promise<Zeros> =>
  asPlainData(await zerosOfFormula(formula, options));

/** Compares the CSV or JSON file `table` with the values of derivation files. */
export async function verifyValues(
  paths: string | readonly string[],
  table: string,
  options: VerifyOptions = {},
): Promise<Verification> {
  return asPlainData(
    await verifyTable(loadInputs([paths].flat()), { name: table, read: () => readTextFile(table) }, options),
  );
}

/** A table or a verification as the command prints it. */
export function formatValues(result: ValueTable | Verification, format: ValueFormat = "text"): string {
  if (!VALUE_FORMATS.includes(format)) throw new InputError(`the format must be one of ${VALUE_FORMATS.join(", ")}`);
  return "values" in result ? writeValues(result, format) : writeVerification(result, format);
}
