import { call, type Expr, list } from "../tree.js";
import { type Cursor, type Item, spell, splitAt } from "./items.js";
import type { Reader } from "./reader.js";
import { refusal } from "./refusal.js";

/** A matrix written out in an environment, as a list of rows; the cursor is past `\begin`. */
export function readArray(reader: Reader, cursor: Cursor, at: Item): Expr {
  const name = spell(cursor.argument());
  if (!reader.vocabulary.transposes || !/^(?:[pbv]?(?:small)?matrix|array)$/.test(name)) throw refusal(at);
  if (name === "array") cursor.argument();
  const length = cursor.items.slice(cursor.at).findIndex(({ text }) => text === "\\end");
  if (length < 0) throw refusal(at);
  const lines = splitAt(cursor.items.slice(cursor.at, cursor.at + length), ({ text }) => text === "\\\\");
  cursor.at += length + 2;
  const rows = lines.filter((line) => line.length > 0).map((line) => splitAt(line, ({ text }) => text === "&"));
  if (rows.length === 0 || rows.some((row) => row.length !== rows[0].length))
    cursor.fail("the rows of this matrix differ in length", at);
  const matrix = list(rows.map((row) => list(row.map((entry) => reader.expr(entry, at.offset)))));
  return name.startsWith("v") ? call("det", matrix) : matrix;
}
