import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { version } from "../base/version.js";
import {
  compareCell,
  type PassMark,
  referenceDigits,
  type Verification,
  type VerifiedRow,
} from "../values/verify/compare.js";
import { type Entry, type ReadingOptions, readEntries } from "../values/verify/entries.js";
import { TableError } from "../values/verify/sheet.js";
import type { Input } from "./inputs.js";
import { wholeNumber } from "./settings.js";
import { Valuer, type ValuesOptions, type Wanted } from "./values.js";

export interface VerifyOptions extends Omit<ValuesOptions, "digits">, PassMark, ReadingOptions {}

/** `name` stands for the table in the report. `read` may throw InputError. */
export interface TableSource {
  readonly name: string;
  read(): string;
}

function checkOptions({ minDigits, maxUlps, decimal }: VerifyOptions): void {
  if (minDigits !== undefined) wholeNumber("the least number of digits", minDigits, 0, LIMITS.checkDigits);
  if (maxUlps !== undefined && !(maxUlps >= 0)) throw new InputError("the most ulps must be a number, 0 or more");
  if (decimal !== undefined && decimal !== "point" && decimal !== "comma") {
    throw new InputError('the decimal mark must be "point" or "comma"');
  }
}

/** Compares each number of a table with the value at its point. A bad file or table becomes one of the `errors`. */
export function verifyTable(
  inputs: readonly Input[],
  table: TableSource,
  options: VerifyOptions,
): Promise<Verification> {
  checkOptions(options);
  const { minDigits, maxUlps } = options;
  return Valuer.with({ ...options, digits: undefined }, async (valuer) => {
    const wanted = valuer.wantedIn(inputs);
    let [entries, ignored]: [Entry<Wanted>[], string[]] = [[], []];
    try {
      if (valuer.errors.length === 0) {
        const others = inputs.flatMap(({ derivation }) => derivation?.values.map(({ id }) => id) ?? []);
        ({ entries, ignoredColumns: ignored } = readEntries(table.read(), wanted, options, new Set(others)));
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const line = error instanceof TableError ? error.line : undefined;
      valuer.errors.push({ path: table.name, message: error.message, line });
    }
    const results = await valuer.each(
      entries,
      async ({ line, subject, point, lacking, text, numeral }): Promise<VerifiedRow | undefined> => {
        if (lacking) {
          const [at, reason] = [Object.fromEntries([lacking]), `${lacking[0]} is no number`];
          return { line, id: subject.request.id, at, value: text, result: "fail", certified: false, reason };
        }
        const row = await valuer.row(subject, point, referenceDigits(numeral, options));
        return row && { line, id: row.id, at: row.at, value: text, ...compareCell(text, numeral, row, options) };
      },
    );
    const rows: VerifiedRow[] = results.filter((row) => row !== undefined);
    const count = (result: VerifiedRow["result"]): number => rows.filter((row) => row.result === result).length;
    return {
      format: 1,
      summary: { pass: count("pass"), fail: count("fail"), unknown: count("unknown") },
      table: table.name,
      minDigits,
      maxUlps,
      rows,
      ignoredColumns: ignored.length > 0 ? ignored : undefined,
      errors: valuer.errorsOf(wanted),
      version: version(),
    };
  });
}
