import { CsvError, parse } from "csv-parse/sync";
import { InputError } from "../../base/input-error.js";
import type { Data, Mapping } from "../../derivation/data.js";
import { locator } from "../../derivation/positions.js";
import { isAbsent } from "../../derivation/shape.js";
import { readYaml } from "../../derivation/yaml.js";

export interface Line {
  readonly line: number;
  readonly cells: readonly string[];
}

/** A table as text, with the rows below its header. */
export interface Sheet {
  readonly header: Line;
  readonly rows: readonly Line[];
  /** Undefined for JSON. */
  readonly delimiter?: string;
}

/** A fault at a line of the table. */
export class TableError extends InputError {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

const DELIMITERS = [",", ";", "\t", "|", " "];
/** A header is sought this far down, below any title. */
const MOST_TITLE_LINES = 50;

/** Without the marks that spreadsheets add to keep a cell as text. */
const cleaned = (cell: string): string =>
  cell
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .replace(/^=?"(.*)"$/s, "$1")
    .replace(/^'/, "")
    .trim();

function linesOf(text: string, delimiter: string, most?: number): Line[] {
  const lines: Line[] = [];
  const spaced = delimiter === " " ? text.replace(/^[ \t]+|[ \t]+$/gm, "").replace(/[ \t]+/g, " ") : text;
  // Blanks between a closing quote and the delimiter would make the quotes part of the cell.
  parse(/[,;|]/.test(delimiter) ? spaced.replace(/(?<=[^\s,;|]")[ \t]+(?=[,;|]|$)/gm, "") : spaced, {
    delimiter,
    relax_column_count: true,
    relax_quotes: true,
    ltrim: delimiter !== " " && delimiter !== "\t",
    to: most,
    on_record(record: string[], { lines: line }) {
      const cells = record.map(cleaned);
      const rule = delimiter === "|" ? /^(?::?[-=+]+:?|\p{Cc}|)$/u : /^(?::?[-=]{2,}:?|\p{Cc}|)$/u;
      const isRule = cells.every((cell) => rule.test(cell));
      if (!isRule) lines.push({ line, cells });
      return record;
    },
  });
  return lines;
}

function linesIfReadable(text: string, delimiter: string): Line[] {
  try {
    return linesOf(text, delimiter, MOST_TITLE_LINES);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return text
      .split("\n", MOST_TITLE_LINES)
      .map((line, index) => ({ line: index + 1, cells: line.split(delimiter).map(cleaned) }));
  }
}

/** The header is the line that holds the most known names, under the delimiter that shows them. */
function readDelimited(text: string, isKnown: (name: string) => boolean): Sheet {
  let best: { delimiter: string; line: number; known: number } | undefined;
  for (const delimiter of DELIMITERS) {
    // Any sentence splits at its spaces, so they count only where nothing else gives a header.
    if (delimiter === " " && best) break;
    for (const { line, cells } of linesIfReadable(text, delimiter)) {
      const known = new Set(cells.filter(isKnown)).size + (cells.length > 1 ? 0.5 : 0);
      if (known >= 1 && known > (best?.known ?? 0)) best = { delimiter, line, known };
    }
  }
  if (!best)
    throw new TableError('no header was found: the table needs a row that names its parameters and "value"', 1);
  const { delimiter, line } = best;
  try {
    const [written, ...rows] = linesOf(text, delimiter).filter((each) => each.line >= line);
    // numpy, Octave and gnuplot write the header as a comment, whose mark heads no column.
    const [first, ...others] = written.cells;
    const isComment = /^[#%]+$/.test(first) && rows.some(({ cells }) => cells.length === others.length);
    const header = { line, cells: isComment ? others : [first.replace(/^[#%]+\s*(?=.)/, ""), ...others] };
    return { header, delimiter, rows: rows.filter(({ cells }) => `${cells}` !== `${written.cells}`) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new TableError("a quotation mark opens a cell and is not closed", Number(error.lines));
  }
}

function fieldsOf(record: Mapping): (readonly [string, string])[] {
  return record.entries.flatMap(([key, value]): (readonly [string, string])[] => {
    if (value.kind === "text") return [[key.text.trim(), isAbsent(value) ? "" : cleaned(value.text)]];
    return key.text === "at" && value.kind === "mapping"
      ? fieldsOf(value).map(([name, cell]) => [`at.${name}`, cell])
      : [];
  });
}

function recordsIn(data: Data): readonly Data[] | undefined {
  if (data.kind !== "mapping") return data.kind === "sequence" ? data.items : undefined;
  const lists = data.entries.flatMap(([key, value]) => (value.kind === "sequence" ? [{ key: key.text, value }] : []));
  return lists.length === 0 ? [data] : (lists.find(({ key }) => key === "values") ?? lists[0]).value.items;
}

/** JSON goes through the derivation reader, which keeps every digit of a number. */
function readRecords(text: string): Sheet {
  const locate = locator(text);
  let data: Data;
  try {
    data = readYaml(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new TableError(error.message, locate(error.offset ?? 0).line);
  }
  const records = (recordsIn(data) ?? []).map((record) => {
    const { line } = locate(record.offset);
    if (record.kind !== "mapping")
      throw new TableError('each row must be an object, such as {"k": 2, "value": 1.5}', line);
    return { line, fields: new Map(fieldsOf(record)) };
  });
  const names = [...new Set(records.flatMap(({ fields }) => [...fields.keys()]))];
  const rows = records.map(({ line, fields }) => ({ line, cells: names.map((name) => fields.get(name) ?? "") }));
  return { header: { line: 1, cells: names }, rows };
}

/** Reads JSON, or cells set apart by commas, semicolons, tabs, bars or spaces. Throws TableError. */
export function readSheet(saved: string, isKnown: (name: string) => boolean): Sheet {
  // Code fences and comment lines are blanked, not removed, so that the line numbers stay.
  const text = saved.replace(/^(?:```\w*|\/\/.*)$/gm, "");
  if (text.trim() === "") throw new TableError("the table is empty", 1);
  const sheet = /^\s*(?:#.*\n\s*)*(?:\{|\[\s*[{[\]])/.test(text) ? readRecords(text) : readDelimited(text, isKnown);
  if (sheet.rows.length === 0) throw new TableError("the table has no rows", sheet.header.line);
  return sheet;
}
