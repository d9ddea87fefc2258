import { LIMITS } from "../../base/limits.js";
import { literally } from "../../base/patterns.js";

/** Where a formula's text ends, and the index past its closing mark. */
export interface Closing {
  readonly to: number;
  readonly end: number;
}

/** A paragraph that starts with words cannot be part of a formula. */
const PROSE_PARAGRAPH = /\n[ \t>]*\n[ \t>]*(?:#+ |[A-Z][a-z]+,? [a-z]{2,}\b)/;

/** `limit` is where the next block of code starts. If nothing closes it, gives how far that was sought. */
export function closeDisplay(text: string, from: number, closer: string, limit: number): Closing | number {
  const pattern = new RegExp(`(${literally(closer)})|\\\\[^a-zA-Z]|${PROSE_PARAGRAPH.source}`, "g");
  const window = text.slice(from, limit);
  for (let found = pattern.exec(window); found; found = pattern.exec(window)) {
    if (found[1] !== undefined) return { to: from + found.index, end: from + pattern.lastIndex };
    if (found[0][0] === "\n") return from + found.index;
  }
  return limit;
}

/** Undefined if the opening mark was only text, as in a price or the name of a variable of the shell. */
export function closeInline(text: string, from: number, closer: string): Closing | undefined {
  const window = text.slice(from, from + LIMITS.formulaCharacters / 10);
  const pattern = new RegExp(`(${literally(closer)})|\\\\[^a-zA-Z]|[{}\`]|\\n[ \\t>]*\\n`, "g");
  let depth = 0;
  for (let found = pattern.exec(window); found; found = pattern.exec(window)) {
    const { index } = found;
    if (found[1] !== undefined && (depth <= 0 || closer !== "$")) {
      const [before, after] = [window[index - 1] ?? "", window[index + 1] ?? ""];
      const isPrice = /^\d/.test(window) && /\d/.test(after);
      const opensAnother = /^\S/.test(window) && /\s/.test(before) && /[\w\\]/.test(after);
      return closer === "$" && (isPrice || opensAnother)
        ? undefined
        : { to: from + index, end: from + pattern.lastIndex };
    }
    if (/^[\n`]/.test(found[0])) break;
    depth += found[0] === "{" ? 1 : found[0] === "}" ? -1 : 0;
  }
  return undefined;
}

/** A code span ends at the next run of as many backticks in its paragraph. */
export function closeCodeSpan(text: string, from: number, length: number): Closing | undefined {
  const pattern = /`+|\n[ \t>]*\n/g;
  const window = text.slice(from, from + LIMITS.formulaCharacters / 10);
  for (let found = pattern.exec(window); found && found[0][0] === "`"; found = pattern.exec(window)) {
    if (found[0].length === length) return { to: from + found.index, end: from + pattern.lastIndex };
  }
  return undefined;
}
