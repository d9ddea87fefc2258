import { dependsOn, freeSymbols, freshName } from "../traverse.js";
import { add, bind, call, diff, div, type Expr, mul, num, ONE, PI, pow, sub, sym, TWO, ZERO } from "../tree.js";
import { type Cursor, type Item, spell, unbraced } from "./items.js";
import { isDigit, type Reader } from "./reader.js";
import { Gap } from "./tokens.js";

const MOST_SUFFIXES = 4;

/** The powers, factorials, primes and units that follow an operand. */
export function readSuffixes(reader: Reader, cursor: Cursor, operand: Expr): Expr {
  let value = withUnit(reader, cursor, operand);
  let isPower = false;
  for (let count = 0; /^[\^!']$/.test(cursor.peek()?.text ?? ""); count++) {
    const item = cursor.next();
    if (count >= MOST_SUFFIXES || (item.text === "^" && isPower))
      cursor.fail("a power of a power needs brackets", item);
    isPower = item.text === "^";
    if (isPower) value = readPower(reader, cursor, value, item);
    else if (item.text === "'") value = primed(cursor, value, item);
    else value = cursor.accept("!") ? doubleFactorial(cursor, value, item) : call("factorial", value);
  }
  return value;
}

/** A number in percent or in degrees. */
function withUnit(reader: Reader, cursor: Cursor, value: Expr): Expr {
  if (value.kind !== "num") return value;
  if (cursor.accept("\\%")) {
    // Percentages are usually rounded.
    reader.doubt();
    return div(value, num(100));
  }
  const script = cursor.is("^") && cursor.peek(1) ? spell(unbraced(cursor.peek(1) as Item)) : "";
  const length = script === "\\circ" ? 2 : cursor.is("°") ? 1 : 0;
  if (length === 0) return value;
  reader.doubt();
  cursor.at += length;
  return div(mul(value, PI), num(180));
}

function primed(cursor: Cursor, value: Expr, at: Item): Expr {
  const [variable, other] = freeSymbols(value);
  if (variable === undefined || other !== undefined)
    cursor.fail("it is not stated which variable this prime is for", at);
  return diff(value, variable);
}

/** 0 or 1, if the form of the tree shows it for all integer values of its symbols. */
function parityOf(expr: Expr): number | undefined {
  if (expr.kind === "num") return expr.value.isInteger ? Math.abs(Number(expr.value.n % 2n)) : undefined;
  const parts = expr.args.map(parityOf);
  if (expr.kind === "mul" && parts.includes(0) && expr.args.every(isWhole)) return 0;
  if (parts.includes(undefined)) return undefined;
  return expr.kind === "mul" ? 1 : expr.kind === "add" ? parts.filter((part) => part === 1).length % 2 : undefined;
}

const isWhole = (expr: Expr): boolean =>
  expr.kind === "num" ? expr.value.isInteger : /^(?:sym|add|mul)$/.test(expr.kind) && expr.args.every(isWhole);

function doubleFactorial(cursor: Cursor, value: Expr, at: Item): Expr {
  const parity = parityOf(value) ?? cursor.fail("a double factorial is read only if it is plainly odd or even", at);
  const half = div(value, TWO);
  if (parity === 0) return mul(pow(TWO, half), call("factorial", half));
  return div(mul(pow(TWO, div(add(value, ONE), TWO)), call("gamma", add(half, ONE))), call("sqrt", PI));
}

function readPower(reader: Reader, cursor: Cursor, base: Expr, at: Item): Expr {
  if (isDigit(cursor.peek()) && isDigit(cursor.peek(1)) && cursor.peek(1)?.gap === Gap.None && !cursor.is("^", 2)) {
    cursor.fail("only the first digit is in the exponent: add braces");
  }
  const items = cursor.argument();
  const [first] = items;
  if (!first) return base;
  const isUprightT = items.length === 1 && first.kind === "atom" && first.upright && first.text === "T";
  const { transposes } = reader.vocabulary;
  const script = spell(items);
  const isTranspose = isUprightT || /^\\(?:top|intercal)$/.test(script) || (transposes === "all" && script === "T");
  if (transposes && (isTranspose || script === "-1") && base.kind !== "num")
    return call(isTranspose ? "transpose" : "inverse", base);
  if (isTranspose || script === "\\dagger") cursor.fail("matrix algebra is not read", at);
  if (/^T$|^\(.{1,3}\)$/.test(script) && base.kind !== "num") reader.doubt();
  if (reader.vocabulary.hasFactorialPowers && items.length === 2 && /^\\(?:over|under)line$/.test(first.text)) {
    const count = reader.expr(items.slice(1), at.offset);
    const index = freshName("j", (name) => dependsOn(base, name) || dependsOn(count, name));
    const factor = (first.text === "\\overline" ? add : sub)(base, sym(index));
    return bind("product", factor, index, [ZERO, sub(count, ONE)]);
  }
  return pow(base, reader.expr(items, at.offset));
}
