import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import type { Origin } from "./files.js";
import type { Span } from "./segments.js";

export interface Notebook {
  /** The text of the cells that hold prose and formulas. */
  readonly text: string;
  readonly cells: readonly Span[];
  readonly origin: Origin;
}

/** A cell's type, and where the strings of its source stand in the file, with their quotes. */
interface Cell {
  type?: string;
  readonly strings: Span[];
}

function endOfString(json: string, start: number): number {
  let at = start + 1;
  while (json[at] !== '"') at += json[at] === "\\" ? 2 : 1;
  return at + 1;
}

/** `JSON.parse` keeps no positions, so the text, which it has accepted, is walked once more. */
function cellsIn(json: string): Cell[] {
  const cells: Cell[] = [];
  /** For each open object its latest key, and `[` for each open list. */
  const path: string[] = [];
  const marks = /["{}[\]]/g;
  const colon = /\s*:/y;
  const isAt = (pattern: RegExp): boolean =>
    path.length < 8 && pattern.test(path.join(" ").replace(/^worksheets \[ /, ""));
  for (let mark = marks.exec(json); mark; mark = marks.exec(json)) {
    const { 0: sign, index: offset } = mark;
    if (sign === "{" && isAt(/^cells \[$/)) cells.push({ strings: [] });
    if (sign === "{" || sign === "[") path.push(sign);
    else if (sign !== '"') path.pop();
    else {
      const end = endOfString(json, offset);
      marks.lastIndex = colon.lastIndex = end;
      if (colon.test(json)) path[path.length - 1] = json.slice(offset + 1, end - 1);
      else if (isAt(/^cells \[ cell_type$/)) cells[cells.length - 1].type = json.slice(offset + 1, end - 1);
      else if (isAt(/^cells \[ source(?: \[)?$/)) cells[cells.length - 1].strings.push({ offset, end });
    }
  }
  return cells;
}

function requireNotebook(json: string): void {
  let data: { cells?: unknown; worksheets?: unknown } | null;
  try {
    data = JSON.parse(json);
  } catch (error) {
    const position = /position (\d+)/.exec(`${error}`)?.[1];
    throw new InputError(
      "this notebook is not complete JSON: save it again",
      position ? Number(position) : json.length,
    );
  }
  if (!Array.isArray(data?.cells ?? data?.worksheets))
    throw new InputError('this is no notebook: it has no "cells"', 0);
}

/** The Markdown of a Jupyter notebook. Code and its output are left out. Throws InputError. */
export function readNotebook(json: string): Notebook {
  requireNotebook(json);
  const cells: Span[] = [];
  const offsets: number[] = [];
  let text = "";
  for (const { type, strings } of cellsIn(json)) {
    const isLatex =
      type === "code" &&
      strings.length > 0 &&
      /^"%%(?:latex|markdown)\b/.test(json.slice(strings[0].offset, strings[0].offset + 12));
    if (type !== "markdown" && !isLatex) continue;
    const start = text.length;
    for (const { offset, end } of strings) {
      if (text.length + end - offset > LIMITS.fileBytes) {
        throw new InputError(
          `the notebook's text is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`,
          offset,
        );
      }
      for (const { 0: written, index } of json.slice(offset + 1, end - 1).matchAll(/\\u.{4}|\\.|[^\\]/g)) {
        if (written === "\\r") continue;
        text += written.length === 1 ? written : JSON.parse(`"${written}"`);
        offsets.push(offset + 1 + index);
      }
    }
    text += "\n\n";
    offsets.push(...[0, 1].map(() => (strings.at(-1)?.end ?? 1) - 1));
    cells.push({ offset: start, end: text.length });
  }
  return {
    text,
    cells,
    origin: { text: json, offsetOf: (offset) => offsets[Math.min(offset, offsets.length - 1)] ?? 0 },
  };
}
