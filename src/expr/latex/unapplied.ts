import { apply, call, type Expr, ONE, PI, sym } from "../tree.js";
import { type Cursor, type Item, spell, splitAt, unbraced } from "./items.js";
import { isBracket, isDigit, type Reader, startsFactor } from "./reader.js";
import { baseName, fullName, isAtomic, letterOf, mentions, type WrittenName } from "./symbol.js";

/** The counting variables in a subscript. */
export const indicesIn = ({ bound }: Reader, { subscript }: WrittenName): string[] =>
  subscript
    ? [...new Set(bound.filter((v) => v.isIndex && mentions(subscript, v.name.split("_")[0])).map((v) => v.name))]
    : [];

/** An `e` there is short for expected, employed or equilibrium far more often than it is Euler's number. */
const LABEL_WORD = /^\(?(?:e|old|new|max|min|eff|tot|ext|int|out|obs|opt|ref|true)\)?$/;

/** Whether a superscript names something, as `(1)`, `old` and `j,1` do. After `x^{(1)}`, so does that of `x^{(i+1)}`. */
function isLabel({ vocabulary }: Reader, written: WrittenName, script: readonly Item[]): boolean {
  const [first] = script;
  const inside = script.length === 1 && isBracket(first) ? first.items : undefined;
  const isWord = (item: Item): boolean =>
    item.kind === "atom" && item.upright === true && /^[a-zA-Z]{2,}/.test(item.text);
  if (inside && (isAtomic(inside) || vocabulary.labelled?.has(baseName(written)))) return true;
  const items = inside ?? script;
  return (
    items.some(({ text }) => text === ",") || (items.length === 1 && isWord(items[0])) || LABEL_WORD.test(spell(script))
  );
}

/** In a document, such a superscript is part of the name. */
function withLabel(reader: Reader, cursor: Cursor, written: WrittenName): WrittenName {
  const script = cursor.is("^") && cursor.peek(1) ? unbraced(cursor.peek(1) as Item) : [];
  if (!reader.vocabulary.open || written.stem === "e" || !isLabel(reader, written, script)) return written;
  cursor.at += 2;
  const label: Item =
    isBracket(script[0]) && script.length === 1
      ? script[0]
      : { ...written.item, kind: "group", text: "(", close: ")", items: script };
  return { ...written, subscript: [...(written.subscript ?? []), label] };
}

/** A name that is applied to nothing. */
export function readUnapplied(reader: Reader, cursor: Cursor, unlabelled: WrittenName): Expr {
  const written = withLabel(reader, cursor, unlabelled);
  const name = fullName(written);
  if (written.item.kind === "atom" && written.item.isOperator && written.stem.length > 1 && startsFactor(cursor))
    cursor.fail(`unknown function "${name}", with no brackets around its argument`, written.item);
  if (reader.bound.some((variable) => variable.name === name)) return sym(name);
  const indices = indicesIn(reader, written);
  if (indices.length > 0) return readSequence(reader, cursor, written, indices);
  if (name === "d" && written.upright)
    cursor.fail("a differential is read only in an integral or a derivative", written.item);
  const isDeclared = reader.vocabulary.symbols?.has(name) === true;
  if (name === "pi" && !isDeclared) return PI;
  if (name !== "e" || (isDeclared && !written.upright)) return sym(name);
  return call("exp", cursor.accept("^") ? reader.expr(cursor.argument(), written.item.offset) : ONE);
}

/** `y_i` under a sum over i. To read it as one symbol would make all the terms equal. */
function readSequence(reader: Reader, cursor: Cursor, written: WrittenName, indices: readonly string[]): Expr {
  const { functions, open } = reader.vocabulary;
  const stem = fullName({ ...written, subscript: undefined });
  const subscript = written.subscript ?? [];
  if (!open && !functions?.has(stem)) {
    cursor.fail(`${fullName(written)} changes with ${indices[0]}: list "${stem}" under "functions"`, written.item);
  }
  const isPlain = (item: Item): boolean => letterOf(item) !== undefined || isDigit(item);
  // The 2i of y_{2i} may be a product or a row and a column.
  const isUnclear = subscript.some((item, i) => isDigit(item) && letterOf(subscript[i + 1]) !== undefined);
  if (open && (isUnclear || !subscript.every((item) => isPlain(item) || /^[-+,]$/.test(item.text)))) {
    return apply(
      fullName(written),
      indices.map((index) => sym(index)),
    );
  }
  const isRowAndColumn = subscript.every(isPlain) && !isDigit(subscript[0]);
  const parts = isRowAndColumn ? subscript.map((item) => [item]) : splitAt(subscript, (item) => item.text === ",");
  return apply(
    open ? `${stem}_at` : stem,
    parts.map((part) => reader.expr(part, written.item.offset)),
  );
}
