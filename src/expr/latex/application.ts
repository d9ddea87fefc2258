import { isLetterName } from "../names.js";
import { dependsOn, freshName } from "../traverse.js";
import { apply, bind, call, diff, type Expr, indicator, mul, pow, sym } from "../tree.js";
import { bracketAt, readArguments, readFunction } from "./functions.js";
import { type Cursor, type Group, type Item, spell, splitAt, unbraced } from "./items.js";
import { isBracket, isDigit, type Reader } from "./reader.js";
import {
  baseName,
  fullName,
  isAtomic,
  letterRun,
  mentions,
  readName,
  startsIncrement,
  type WrittenName,
} from "./symbol.js";
import { Gap } from "./tokens.js";
import { indicesIn, readUnapplied } from "./unapplied.js";

/** What may stand between the arguments of an arbitrary function, with the word that it adds to the function's name. */
const SEPARATORS: ReadonlyMap<string, string> = new Map([
  [",", ""],
  [";", ""],
  ["|", "given"],
  ["\\|", "given_given"],
  ["=", "eq"],
  ["<", "lt"],
  [">", "gt"],
  ...["le", "ge", "ne", "in", "notin", "cup", "cap", "setminus", "land", "lor"].map((word): [string, string] => [
    `\\${word}`,
    word,
  ]),
]);

/** A bar separates if it stands alone or beside another; bars in pairs are an absolute value. */
function separatorTest(items: readonly Item[]): (item: Item) => boolean {
  const bars = items.filter((item) => item.text === "|");
  const areSeparators = bars.length === 1 || (bars.length === 2 && items[items.indexOf(bars[0]) + 1] === bars[1]);
  return (item) => item.kind === "atom" && SEPARATORS.has(item.text) && (item.text !== "|" || areSeparators);
}

export const hasSeparator = (group: Group): boolean => group.items.some(separatorTest(group.items));

/** `\Delta x`, a declared word and a word before a bracket are one name; other letters in a row are a product. */
function stemLength({ vocabulary }: Reader, cursor: Cursor): number {
  if (startsIncrement(cursor) && !vocabulary.symbols?.has("Delta")) return 2;
  const run = letterRun(cursor);
  if (run.length < 2) return 1;
  if (vocabulary.functions?.has(run) || vocabulary.symbols?.has(run)) return run.length;
  const isWord = run === "Pr" || /^[A-Za-z](?=[a-z]*[aeiou])[a-z]{3,}$/.test(run);
  return isWord && isBracket(cursor.peek(run.length)) ? run.length : 1;
}

/** A name with its arguments, if it has any. */
export function readNamed(reader: Reader, cursor: Cursor): Expr {
  const written = withSignResolved(reader, readName(cursor, stemLength(reader, cursor)));
  return (
    readStandard(reader, cursor, written) ??
    readApplied(reader, cursor, written) ??
    readUnapplied(reader, cursor, written)
  );
}

/** `r_\pm` is `r_+` in one branch and `r_-` in the other. */
function withSignResolved(reader: Reader, written: WrittenName): WrittenName {
  const subscript = written.subscript?.map((item) =>
    /^\\(?:pm|mp)$/.test(item.text) ? { ...item, text: reader.sign(item) > 0 ? "+" : "-" } : item,
  );
  return { ...written, subscript };
}

/** Letters whose meaning is fixed once they are applied: E, P, O, Gamma, B and so on. */
function readStandard(reader: Reader, cursor: Cursor, written: WrittenName): Expr | undefined {
  const { functions, symbols, open } = reader.vocabulary;
  const isSoleMean =
    /^E(?:_bb)?$/.test(written.stem) && reader.vocabulary.meanSubscripts?.has(spell(written.subscript ?? []));
  const name = baseName(isSoleMean ? { ...written, subscript: undefined } : written);
  const { item } = written;
  const group = bracketAt(cursor);
  const isDeclared = functions?.has(name) || symbols?.has(name);
  const isMoment =
    /^(?:E_(?:bb|bold)|V_bb)$/.test(name) || (name === "E" && (written.upright || (group && !isDeclared)));
  if (isMoment && written.primes === 0 && !(open && group && hasSeparator(group))) {
    if (group && hasSeparator(group)) cursor.fail("a conditional expectation is not supported", item);
    const moment = name === "V_bb" ? "Var" : "E";
    return call(moment, ...readArguments(reader, cursor, moment, item));
  }
  if (written.stem === "E_bb" && !(open && group)) cursor.fail("an expectation with a subscript is not read", item);
  if (
    name === "Gamma" &&
    !isDeclared &&
    cursor.is("^") &&
    isBracket(cursor.peek(2)) &&
    isDigit(unbraced(cursor.peek(1) as Item)[0])
  )
    return readFunction(reader, cursor, "gamma", item);
  if (!group || group.close !== ({ "(": ")", "[": "]" }[group.text] ?? "\\}")) return undefined;
  if (!open && /^(?:Pr|P|P_bb)$/.test(name) && !functions?.has(name) && hasSeparator(group)) {
    cursor.at++;
    return call("E", indicator(reader.formula(group.items, group.offset)));
  }
  const parts = splitAt(group.items, (part) => /^[,;]$/.test(part.text));
  const known = standardFunction(name, parts.length, written.upright);
  const isHidden = name === "Gamma" || parts.length > 1 ? functions?.has(name) : isDeclared;
  if (known === undefined || isHidden || written.primes > (known === "gamma" ? 1 : 0)) return undefined;
  cursor.at++;
  const args = parts.map((part) => reader.expr(part, group.offset));
  return written.primes > 0 ? mul(call("gamma", ...args), call("digamma", ...args)) : call(known, ...args);
}

function standardFunction(name: string, count: number, upright: boolean): string | undefined {
  if (count === 1) {
    if (name === "O" || name === "O_cal") return "O";
    return name === "Gamma" ? "gamma" : name === "zeta" ? "zeta" : name === "psi" ? "digamma" : undefined;
  }
  if (count === 2) return name === "Gamma" ? "gammainc" : name === "B" || name === "beta" ? "beta" : undefined;
  return count === 3 && name === "B" && upright ? "betainc" : undefined;
}

function readApplied(reader: Reader, cursor: Cursor, written: WrittenName): Expr | undefined {
  const start = cursor.at;
  const above = cursor.is("^") && cursor.peek(1) ? unbraced(cursor.peek(1) as Item) : undefined;
  if (above) cursor.at += 2;
  const group = bracketAt(cursor);
  const script = above ? spell(above) : "";
  if (!group || !isApplied(reader, cursor, written, group, script)) {
    cursor.at = start;
    return undefined;
  }
  cursor.at++;
  const { item } = written;
  const { open } = reader.vocabulary;
  const order = /^\((\d)\)$/.exec(script)?.[1];
  const isInverse = script === "-1";
  const isSymbolicOrder = order === undefined && above?.length === 1 && isBracket(above[0]);
  if (isSymbolicOrder && reader.vocabulary.functions?.has(baseName(written)) && !hasSeparator(group))
    return derivativeAt(baseName(written), reader.expr(group.items, group.offset), reader.expr(above, item.offset));
  if (order === undefined && (script.startsWith("(") || (isInverse && !open))) {
    cursor.fail(
      `the superscript of ${baseName(written)} may be a power, a derivative or an inverse: write it out`,
      item,
    );
  }
  const isSeparator = separatorTest(group.items);
  const words = group.items.filter(isSeparator).map((separator) => SEPARATORS.get(separator.text));
  if (!open && words.some((word) => word !== "")) cursor.fail("only commas may separate the arguments", group);
  const parts = splitAt(group.items, isSeparator).filter((part, i) => part.length > 0 || words[i] !== "given");
  const indices = indicesIn(reader, written);
  if (!open && indices.length > 0)
    cursor.fail(`${baseName(written)} changes with the index: give it an argument`, item);
  const args = [...parts.map((part) => reader.expr(part, group.offset)), ...indices.map((index) => sym(index))];
  // Where a comma stands matters once there are other separators: p(a, b | c) is not p(a | b, c).
  const shape = words.some((word) => word !== "") ? words.map((word) => `_${word || "and"}`).join("") : "";
  const name = baseName({ ...written, mark: written.mark + (isInverse ? "_inv" : "") + shape });
  const primes = written.primes + Number(order ?? 0);
  if (primes > 0 && args.length > 1) cursor.fail("a prime needs a function of one argument", item);
  const value = apply(name, args, primes > 0 ? [primes] : undefined);
  if (!above || isInverse || order !== undefined) return value;
  reader.doubt();
  return pow(value, reader.expr(above, item.offset));
}

/** `f^{(n)}(a)`. */
function derivativeAt(name: string, point: Expr, order: Expr): Expr {
  const isVariable = point.kind === "sym" && !dependsOn(order, point.name);
  const variable = isVariable ? point.name : freshName("x", (other) => dependsOn(order, other));
  const derivative = diff(apply(name, [sym(variable)]), variable, order);
  return isVariable ? derivative : bind("subs", derivative, variable, [point]);
}

function isApplied(reader: Reader, cursor: Cursor, written: WrittenName, group: Group, script: string): boolean {
  const { functions, symbols, open } = reader.vocabulary;
  const name = baseName(written);
  const isSymbol = symbols?.has(name) === true || reader.bound.some((variable) => variable.name === name);
  const isWord = !isLetterName(name) && !isSymbol && !name.startsWith("Delta") && !/^(?:ell|hbar)/.test(name);
  if (!open) {
    if (functions?.has(name)) return true;
    const isCustomary = !isSymbol && isAtomic(group.items) && (/^[fg]$/.test(written.stem) || /^\(|^-1$/.test(script));
    if (isWord || isCustomary || hasSeparator(group) || (written.primes > 0 && !symbols?.has(fullName(written)))) {
      cursor.fail(`unknown function "${name}": list it under "functions" or "define"`, written.item);
    }
    return false;
  }
  if (hasSeparator(group) || name === "P_bb" || (/^E(?:_bb)?$/.test(written.stem) && group.text === "[")) return true;
  if (written.stem === "Gamma" && !isSymbol && group.text === "(") return true;
  if (name === "o") cursor.fail("little-o notation is not read", written.item);
  if (isWord || (written.upright && name !== "e" && written.subscript)) return group.gap < Gap.Thin;
  if (group.text === "[")
    return script === "" && name !== "e" && (isAtomic(group.items) || (written.upright && !isSymbol));
  if (
    group.text !== "(" ||
    group.gap >= Gap.Thin ||
    (/^(?:e|pi)$/.test(name) && (script !== "" || !functions?.has(name) || !isAtomic(group.items)))
  )
    return false;
  const isSoleArgument = isAtomic(group.items) && !cursor.is("^", 1);
  if (script !== "" && (isSymbol || !functions?.has(name)))
    return isSoleArgument && (/^(?:-1$|\()/.test(script) || !isDigit(group.items[0]));
  if (isAtomic(group.items)) return functions?.has(name) === true || written.primes > 0 || !isSymbol;
  if (!functions?.has(name)) return false;
  if (!isSymbol) return true;
  if ((written.primes === 0 && mentions(group.items, written.stem)) || cursor.is("^", 1)) return false;
  return cursor.fail(`${name} is used as a function and as a number, so this may be a product or not`, written.item);
}
