import { TableError } from "./sheet.js";

export type DecimalMark = "point" | "comma";

export interface Cell {
  readonly line: number;
  readonly text: string;
}

const NUMERAL = /^([+-]?)([\d.,]*\d[\d.,]*)(?:[eEdD]([+-]?\d+))?$/;
const MARKS = { point: ".", comma: "," } as const;

/** Without the spaces that group digits, and with one spelling of the sign and of the exponent. */
const compact = (text: string): string =>
  text
    .replace(/10([\u207b\u207a]?[\u2070\u00b9\u00b2\u00b3\u2074-\u2079]+)$/, "10^$1")
    .normalize("NFKC")
    .replace(/[\u2212\u2012-\u2014]/g, "-")
    .replace(/\s*[\u00d7x*\u00b7]\s*10\^[({]?([+-]?\d+)[)}]?$/, "e$1")
    .replace(/(?<=\d)[\s'\u2019_](?=\d)|(?<=^[+-])\s/g, "")
    .replace(/^\(([\d.,]+)\)$|^([\d.,]+)-$/, "-$1$2");

/** The digits with a decimal point, if they make sense under this mark. The other mark may group thousands. */
function underMark(digits: string, mark: DecimalMark): string | undefined {
  const [whole, fraction, extra] = digits.split(MARKS[mark]);
  const isGrouped = /^[1-9]\d{0,2}(?:[.,]\d{3})+$/.test(whole);
  if (extra !== undefined || !(isGrouped || /^\d*$/.test(whole)) || !/^\d*$/.test(fraction ?? "")) return undefined;
  return whole.replace(/[.,]/g, "") + (fraction === undefined ? "" : `.${fraction}`);
}

/** The marks under which the cell is a number. */
function readings(text: string): DecimalMark[] {
  const [, , digits, exponent] = NUMERAL.exec(compact(text)) ?? [];
  if (digits === undefined) return [];
  const marks = (["point", "comma"] as const).filter((mark) => underMark(digits, mark) !== undefined);
  // Nobody groups the thousands of a mantissa.
  const shown = marks.filter((mark) => digits.includes(MARKS[mark]));
  return exponent !== undefined && shown.length > 0 ? shown : marks;
}

/** The mark that the numbers show. Throws TableError if they show both, or if that leaves one of them ambiguous. */
export function decimalMarkOf(cells: readonly Cell[], delimiter: string | undefined): DecimalMark {
  const marked = cells.filter(({ text }) => /[.,]/.test(text)).map((cell) => ({ ...cell, marks: readings(cell.text) }));
  const [point, comma] = (["point", "comma"] as const).map((mark) =>
    marked.find(({ marks }) => marks.length === 1 && marks[0] === mark),
  );
  if (point && comma) {
    const message = `"${comma.text}" has a decimal comma, but "${point.text}" on line ${point.line} has a decimal point`;
    throw new TableError(`${message}: use one of them throughout`, comma.line);
  }
  const mark = comma ? "comma" : "point";
  // 1.234 is taken at its word unless semicolons suggest a locale in which it is a thousand.
  const isSuspect = (text: string): boolean =>
    point ? false : comma ? !text.includes(",") : text.includes(",") || delimiter === ";";
  const ambiguous = marked.find(({ text, marks }) => marks.length === 2 && isSuspect(text));
  if (!ambiguous) return mark;
  const cure = "say which with --decimal point or --decimal comma";
  throw new TableError(`"${ambiguous.text}" may hold a decimal mark or group thousands: ${cure}`, ambiguous.line);
}

/** The number in plain notation, such as `-1234.5e-3`; undefined if the cell holds none. */
export function plainNumeral(text: string, mark: DecimalMark): string | undefined {
  const [, sign, digits, exponent] = NUMERAL.exec(compact(text)) ?? [];
  const plain = digits === undefined ? undefined : underMark(digits, mark);
  return plain && `${sign === "-" ? "-" : ""}${plain}${exponent === undefined ? "" : `e${exponent}`}`;
}

/** `#N/A`, `#DIV/0!`, `#ZAHL!`, `#¡NUM!`, LibreOffice's `Err:502`, and the `####` of a column that is too narrow. */
export const isSpreadsheetError = (text: string): boolean =>
  /^(?:#[¡¿]?[\p{Lu}\d/_.]+[!?]?|#{3,}|Err:\d+)$/u.test(text);

/** How tables say that there is no number. */
export const isNoNumber = (text: string): boolean =>
  isSpreadsheetError(text) ||
  /^(?:|[-\u2013\u2014]+|[+-]?nan|n\/?a|null|none|undefined|[+-]?(?:inf|infinity|\u221e)|#[\w/]+[!?]?)$/i.test(text);

/** Spreadsheets turn a fraction such as 3/2 into a date. */
export const isDate = (text: string): boolean =>
  /^(?:\d{1,4}([-/.])\d{1,2}\1\d{2,4}\b.*|\d{1,2}[- .]+(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)\b.*|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[- ]\d+)$/i.test(
    text,
  );
