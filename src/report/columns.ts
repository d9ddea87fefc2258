import { plainLine } from "./safe-text.js";

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

/** A spreadsheet would run a cell that starts like a formula, so such a cell gets the mark that keeps it text. */
function csvCell(value: string | number | boolean | undefined): string {
  const text = plainLine(`${value ?? ""}`);
  const inert = /^\s*[=+\-@]/.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  return /[",;]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export const csvText = (rows: readonly (readonly (string | number | boolean | undefined)[])[]): string =>
  rows.map((row) => `${row.map(csvCell).join(",")}\n`).join("");

/** Lines whose cells start at the same places. A row's last cell may run on. */
export function aligned(rows: readonly (readonly string[])[]): string[] {
  const safe = rows.map((row) => row.map(plainLine));
  const widths: number[] = [];
  for (const row of safe) {
    for (const [index, cell] of row.slice(0, -1).entries()) widths[index] = Math.max(widths[index] ?? 0, cell.length);
  }
  return safe.map((row) =>
    row
      .map((cell, index) => cell.padEnd(widths[index] ?? 0))
      .join("  ")
      .trimEnd(),
  );
}
