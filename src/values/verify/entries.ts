import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { didYouMean } from "../../base/suggest.js";
import type { ValueRequest } from "../../derivation/derivation.js";
import { readWrittenExpr } from "../../derivation/formulas.js";
import { canonicalName } from "../../expr/names.js";
import { freeSymbols } from "../../expr/traverse.js";
import type { GridPoint } from "../grid.js";
import { type DecimalMark, decimalMarkOf, isDate, isNoNumber, isSpreadsheetError, plainNumeral } from "./numeral.js";
import { type Line, readSheet, type Sheet, TableError } from "./sheet.js";

/** A value that the table may hold. */
export interface Subject {
  readonly path: string;
  readonly request: ValueRequest;
}

/** One number of the table, and what it is meant to be. */
export interface Entry<S extends Subject> {
  readonly line: number;
  readonly subject: S;
  readonly point: GridPoint;
  /** The parameter whose cell says that there is no number, with that cell. The point is then empty. */
  readonly lacking?: readonly [name: string, cell: string];
  readonly text: string;
  /** In plain notation; undefined if the cell holds no number. */
  readonly numeral: string | undefined;
}

export interface ReadingOptions {
  /** The column that holds the numbers, if it is not `value`. */
  readonly column?: string;
  readonly decimal?: DecimalMark;
}

/** The other columns of an exported table. */
const EXPORTED = ["double", "digits", "certified", "status", "reason", "formula", "source", "path", "version"];
const VALUE_NAMES = ["value", "result"];

const loosely = (name: string): string => canonicalName(name.replace(/^[#%\s$]+|\$$/g, "")).toLowerCase();

/** The columns of a sheet, found by name, and which of them nothing has asked for. */
class Columns {
  private readonly used = new Set<number>();

  constructor(
    private readonly header: Line,
    /** Names that differ only in case must then be written exactly. */
    private readonly wanted: ReadonlySet<string>,
  ) {}

  find(name: string): number | undefined {
    const { cells, line } = this.header;
    const where = (test: (cell: string) => boolean): number[] => cells.flatMap((cell, i) => (test(cell) ? [i] : []));
    const exact = where((cell) => cell === name || canonicalName(cell) === name);
    const hasTwin = [...this.wanted].some((other) => other !== name && loosely(other) === loosely(name));
    const found = exact.length > 0 || hasTwin ? exact : where((cell) => loosely(cell) === loosely(name));
    if (found.length > 1) throw new TableError(`two columns are named "${name}": rename one`, line);
    if (found.length > 0) this.used.add(found[0]);
    return found[0];
  }

  get unused(): string[] {
    return this.header.cells.filter((cell, i) => cell !== "" && !this.used.has(i) && !EXPORTED.includes(loosely(cell)));
  }
}

interface Layout<S> {
  readonly parameters: ReadonlyMap<string, number>;
  /** Where a row's numbers stand, and whose they are. */
  numbersIn(row: Line): { subject: S; column: number }[];
}

function subjectNamed<S extends Subject>(
  id: string,
  path: string | undefined,
  subjects: readonly S[],
  line: number,
): S {
  const named = subjects.filter(({ request }) => request.id === id);
  const matches = named.length > 1 ? named.filter((subject) => subject.path === path) : named;
  if (matches.length === 1) return matches[0];
  if (named.length > 1) throw new TableError(`several files have a value "${id}": name only one of them`, line);
  const ids = subjects.map(({ request }) => request.id);
  throw new TableError(id === "" ? "the id is missing" : `no value has the id "${id}"${didYouMean(id, ids)}`, line);
}

function layoutOf<S extends Subject>(
  sheet: Sheet,
  columns: Columns,
  subjects: readonly S[],
  column?: string,
): Layout<S> {
  const { line } = sheet.header;
  const names = new Set(subjects.flatMap(({ request }) => [...request.at.keys()]));
  const parameters = new Map(
    [...names].flatMap((name) => {
      const index = columns.find(`at.${name}`) ?? columns.find(name);
      return index === undefined ? [] : [[name, index] as const];
    }),
  );
  const [ids, paths] = [columns.find("id"), columns.find("path")];
  const named = (column === undefined ? VALUE_NAMES : [column]).map((name) => columns.find(name));
  let values = named.find((index) => index !== undefined);
  if (column !== undefined && values === undefined) {
    throw new TableError(`no column is named "${column}"${didYouMean(column, sheet.header.cells)}`, line);
  }
  if (values === undefined && ids === undefined) {
    const wide = [...new Set(subjects.map(({ request }) => request.id))].flatMap((id) => {
      const index = names.has(id) ? undefined : columns.find(id);
      return index === undefined ? [] : [{ subject: subjectNamed(id, undefined, subjects, line), column: index }];
    });
    const filled = (row: Line): typeof wide => wide.filter((each) => wide.length === 1 || row.cells[each.column]);
    if (wide.length > 0) return { parameters, numbersIn: filled };
  }
  values ??= columns.unused.length === 1 ? columns.find(columns.unused[0]) : columns.find("double");
  if (values === undefined)
    throw new TableError('no column is named "value": name the one to verify with --column', line);
  if (ids === undefined && subjects.length > 1) {
    throw new TableError('the table does not say which value it holds: add an "id" column, or use --only ID', line);
  }
  const index = values;
  const subjectOf = ({ cells, line: at }: Line): S =>
    ids === undefined
      ? subjects[0]
      : subjectNamed(cells[ids] ?? "", paths === undefined ? paths : cells[paths], subjects, at);
  return { parameters, numbersIn: (row) => [{ subject: subjectOf(row), column: index }] };
}

function pointOf(
  { request }: Subject,
  row: Line,
  parameters: ReadonlyMap<string, number>,
  mark: DecimalMark,
): GridPoint {
  const names = { symbols: new Set(request.at.keys()) };
  return new Map(
    [...request.at].map(([name, grid]) => {
      const column = parameters.get(name);
      const cell = column === undefined ? undefined : (row.cells[column] ?? "");
      if (cell === undefined && grid.length === 1) return [name, grid[0]];
      if (!cell) throw new TableError(`the table gives no value of ${name}, which ${request.id} needs`, row.line);
      if (isDate(cell)) throw new TableError(`${name} is the date "${cell}": format the column as text`, row.line);
      const text = plainNumeral(cell, mark) ?? cell;
      try {
        const tree = readWrittenExpr(text, names);
        const isBound = (symbol: string): boolean => request.at.has(symbol) || request.scope.definitions.has(symbol);
        const loose = [...freeSymbols(tree)].find((symbol) => !isBound(symbol));
        if (loose !== undefined) throw new InputError(`${loose} has no value`);
        return [name, { text, tree }];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        throw new TableError(`${name} is "${cell}", which is not a number or a formula: ${error.message}`, row.line);
      }
    }),
  );
}

/** A cell that is no number fails its row, and stops no other. */
function numeralOf(text: string, mark: DecimalMark, line: number): string | undefined {
  const numeral = plainNumeral(text, mark);
  if (numeral && numeral.length > LIMITS.checkDigits) throw new TableError("a number has too many digits", line);
  return numeral;
}

/** A comment, or a footnote: a sentence alone in its row. `#N/A` and its kin are a spreadsheet's cells. */
function isRemark({ cells: [first, ...others] }: Line, width: number): boolean {
  if (isSpreadsheetError(first)) return /^#+$/.test(first) && others.every((cell) => !/\d/.test(cell));
  if (/^[#%](?!\d)/.test(first)) return true;
  return /\p{L}.*[ :]/u.test(first) && others.every((cell) => cell === "") && (width > 1 || /\p{L} .* /u.test(first));
}

/**
 * The numbers of a table, each matched to a value and a point. Rows whose id is in `allIds` but is no subject's were
 * not asked for, and are passed over. Throws TableError.
 */
export function readEntries<S extends Subject>(
  text: string,
  subjects: readonly S[],
  { column, decimal }: ReadingOptions,
  allIds: ReadonlySet<string>,
): { entries: Entry<S>[]; ignoredColumns: string[] } {
  const wanted = new Set(subjects.flatMap(({ request }) => [request.id, ...request.at.keys()]));
  const known = new Set(["id", ...VALUE_NAMES, ...(column === undefined ? [] : [column]), ...wanted].map(loosely));
  const sheet = readSheet(text, (name) => known.has(loosely(name)));
  const columns = new Columns(sheet.header, wanted);
  const { parameters, numbersIn } = layoutOf(sheet, columns, subjects, column);
  const ids = columns.find("id");
  const isPassedOver = ({ cells }: Line): boolean =>
    ids !== undefined && allIds.has(cells[ids]) && !subjects.some(({ request }) => request.id === cells[ids]);
  const width = sheet.header.cells.findLastIndex((cell) => cell !== "") + 1;
  const rows = sheet.rows.filter((row) => !isRemark(row, width) && !isPassedOver(row));
  if (rows.length > LIMITS.valueRows)
    throw new TableError(`the table has more than ${LIMITS.valueRows} rows: split it`);
  const long = rows.find(({ cells }) => cells.slice(width).some((cell) => cell !== ""));
  if (long) {
    const cure = sheet.delimiter === "," ? "; if numbers have decimal commas, quote them or use semicolons" : "";
    throw new TableError(`this row has more cells than the header${cure}`, long.line);
  }
  const placed = rows.flatMap((row) => numbersIn(row).map((place) => ({ row, ...place })));
  if (placed.length === 0) throw new TableError("the table has no rows", sheet.header.line);
  const cells = placed.flatMap(({ row, column: index }) =>
    [index, ...parameters.values()].map((i) => ({ line: row.line, text: row.cells[i] ?? "" })),
  );
  const mark = decimal ?? decimalMarkOf(cells, sheet.delimiter);
  const entries = placed.map(({ row, subject, column: index }) => {
    const cell = row.cells[index] ?? "";
    const lacking = [...parameters]
      .map(([name, at]) => [name, row.cells[at] ?? ""] as const)
      .find(([name, text]) => subject.request.at.has(name) && text !== "" && isNoNumber(text));
    const point: GridPoint = lacking ? new Map() : pointOf(subject, row, parameters, mark);
    return { line: row.line, subject, point, lacking, text: cell, numeral: numeralOf(cell, mark, row.line) };
  });
  return { entries, ignoredColumns: columns.unused };
}
