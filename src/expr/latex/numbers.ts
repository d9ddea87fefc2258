import { Rational } from "../../base/rational.js";
import { div, type Expr, indicator, num, ONE, sym, ZERO } from "../tree.js";
import { type Cursor, spell } from "./items.js";
import { isBracket, isDigit, type Reader } from "./reader.js";
import { Gap } from "./tokens.js";

/** `3/4` is one number, as in plain text, but `6/8` keeps its shape. */
export function quotient(top: Expr, bottom: Expr): Expr {
  if (top.kind === "num" && bottom.kind === "num" && !top.decimal && !bottom.decimal && bottom.value.n > 1n) {
    const value = top.value.div(bottom.value);
    if (top.value.isInteger && bottom.value.isInteger && value.d === bottom.value.n) return num(value);
  }
  return div(top, bottom);
}

/** Digits, which `\,` or `{,}` may part in threes, with a decimal point. Any other `{,}` is a decimal comma. */
export function readNumber(cursor: Cursor): Expr {
  let text = "";
  const isTriple = (from: number): boolean =>
    [0, 1, 2].every((i) => isDigit(cursor.peek(from + i))) &&
    !(isDigit(cursor.peek(from + 3)) && cursor.peek(from + 3)?.gap === Gap.None);
  for (let item = cursor.peek(); item; item = cursor.peek()) {
    const joins = text === "" || item.gap === Gap.None || (item.gap === Gap.Thin && isTriple(0));
    const isComma = item.kind === "group" && spell([item]) === ",";
    if (isComma && isTriple(1) && text !== "0") cursor.at++;
    else if (isComma && /^\d+$/.test(text) && isDigit(cursor.peek(1))) {
      cursor.at++;
      text += ".";
    } else if (joins && isDigit(item)) text += cursor.next().text;
    else if (joins && item.text === "." && !text.includes(".") && isDigit(cursor.peek(1))) text += cursor.next().text;
    else break;
  }
  const following = cursor.items.slice(cursor.at, cursor.at + 3);
  if (/^[eE][-+]?\d/.test(spell(following)) && following.every(({ gap }) => gap === Gap.None))
    cursor.fail("this may be a power of ten or a product with e: write \\times 10^{...}");
  return num(Rational.fromDecimal(text) as Rational, text.includes("."));
}

/** In a text about matrices, `1_n` is a vector of ones, and `0_n` one of zeros. */
export function readNumberOrArray({ vocabulary }: Reader, cursor: Cursor): Expr {
  const value = readNumber(cursor);
  if (!vocabulary.transposes || (value !== ONE && value !== ZERO) || !cursor.accept("_")) return value;
  const length = spell(cursor.argument()).replace(/\W/g, "");
  return value === ZERO ? ZERO : sym(`ones_${length}`);
}

/** `\mathbf{0}`, and the indicator `\mathbb{1}_{x > 0}` or `\mathbf{1}\{x > 0\}`, if the cursor is at one. */
export function readFancyDigit(reader: Reader, cursor: Cursor): Expr | undefined {
  const [font, argument] = cursor.items.slice(cursor.at, cursor.at + 2);
  const digit = /^\\(?:math(?:bf|bbm?|ds)|boldsymbol|bm)$/.test(font.text) && argument ? spell([argument]) : "";
  const length = cursor.is("_", 2) ? 4 : 3;
  const written = digit === "1" ? cursor.peek(length - 1) : undefined;
  if (digit === "0") {
    cursor.at += 2;
    return ZERO;
  }
  if (written?.kind !== "group" || !/[<>=]|\\(?:le|ge|ne|in)/.test(spell(written.items))) return undefined;
  cursor.at += length;
  const [inner, extra] = written.items;
  return indicator(reader.formula(isBracket(inner) && !extra ? inner.items : written.items, written.offset));
}
