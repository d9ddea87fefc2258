import { locationOf } from "./findings.js";
import type { FileError } from "./report.js";
import { plainLine, plainLines } from "./safe-text.js";

const WIDTH = 100;

/** The line of `text` at fault, cut to fit, with a caret under the column. */
function codeFrame(text: string, line: number, column: number): string[] {
  const whole = text.split("\n", line)[line - 1]?.replaceAll("\t", " ");
  if (!whole) return [];
  const start = column > WIDTH - 20 ? column - WIDTH / 2 : 0;
  const before = `${start > 0 ? "..." : ""}${plainLines(whole.slice(start, column - 1))}`;
  const after = `${plainLines(whole.slice(column - 1, start + WIDTH))}${whole.length > start + WIDTH ? "..." : ""}`;
  const indent = " ".repeat([...before.replace(/\p{M}/gu, "")].length);
  return [`  ${line} | ${before}${after}`, `  ${" ".repeat(`${line}`.length)} | ${indent}^`];
}

/** `file:line:column: error: cause`, then a code frame if the file's text is at hand. */
export function describeError(path: string, error: FileError, text?: string): string[] {
  const { message, line, column = 1 } = error;
  const frame = text === undefined || line === undefined ? [] : codeFrame(text, line, column);
  return [plainLine(`${locationOf(path, error)}: error: ${message}`), ...frame];
}
