import { InputError } from "../../base/input-error.js";
import { canonicalName, GREEK_NAMES } from "../names.js";
import { Cursor, type Item, spell, unbraced } from "./items.js";
import { isDigit } from "./reader.js";
import { Gap } from "./tokens.js";

/** A name as it is written: a letter or word with its accents, font, subscript and primes. */
export interface WrittenName {
  /** Without the subscript. */
  readonly stem: string;
  readonly subscript?: readonly Item[];
  /** What a superscript adds that is no power: `_star`. */
  readonly mark: string;
  readonly primes: number;
  readonly upright: boolean;
  readonly item: Item;
}

const suffixes = (table: Record<string, string>): [string, string][] =>
  Object.entries(table).flatMap(([suffix, commands]) =>
    commands.split(" ").map((command): [string, string] => [`\\${command}`, suffix]),
  );

/** Accents and fonts, each with the suffix that it gives to a name. */
const DECORATIONS: ReadonlyMap<string, string> = new Map(
  suffixes({
    bar: "bar overline",
    hat: "hat widehat",
    tilde: "tilde widetilde",
    dot: "dot",
    ddot: "ddot",
    check: "check",
    breve: "breve",
    vec: "vec overrightarrow",
    under: "underline",
    bold: "mathbf boldsymbol bm pmb bold",
    cal: "mathcal",
    scr: "mathscr",
    frak: "mathfrak",
    bb: "mathbb Bbb mathds mathbbm",
    var: "variant",
    unknown: "guessed",
  }),
);

const MARKS: ReadonlyMap<string, string> = new Map([
  ["*", "star"],
  ["**", "star_star"],
  ["\\star", "star"],
  ["+", "pos"],
  ["-", "neg"],
]);

const PROSE =
  /^(?:if|for|and|or|where|with|when|then|else|otherwise|as|is|in|on|at|all|so|by|the|of|mod|undefined|const|constant)$/i;

/** The name of a Latin or Greek letter. */
export function letterOf(item: Item | undefined): string | undefined {
  if (item?.kind !== "atom") return undefined;
  if (/^[a-zA-Z]$/.test(item.text)) return item.text;
  if (/^(?:\\ell|\\hbar|ℓ)$/.test(item.text)) return item.text === "\\hbar" ? "hbar" : "ell";
  if (item.upright || !/^(?:\\[a-zA-Z]+|\p{L})$/u.test(item.text)) return undefined;
  const name = canonicalName(item.text.replace(/^\\(?:up(?!silon)|var(?=[A-Z]))/, "\\"));
  return GREEK_NAMES.has(name) || /^[a-zA-Z]$/.test(item.text.normalize("NFKD")) ? name : undefined;
}

const isWord = (item: Item): boolean =>
  item.kind === "atom" && item.upright === true && /^[a-zA-Z][a-zA-Z\d-]*$/.test(item.text) && !PROSE.test(item.text);

export const startsName = (item: Item | undefined): boolean =>
  item !== undefined && (letterOf(item) !== undefined || DECORATIONS.has(item.text) || isWord(item));

/** The letters from here on that stand with no space between them. */
export function letterRun(cursor: Cursor): string {
  let run = "";
  for (let item = cursor.peek(); run.length < 20; item = cursor.peek(run.length)) {
    if (item?.kind !== "atom" || item.upright || !/^[a-zA-Z]$/.test(item.text)) break;
    if (run !== "" && item.gap !== Gap.None) break;
    run += item.text;
  }
  return run;
}

/** Reads the name at the cursor, whose stem is the next `letters` items. */
export function readName(cursor: Cursor, letters = 1): WrittenName {
  const item = cursor.peek() ?? cursor.fail("a symbol is missing");
  let { stem, subscript, mark, primes } = readStem(cursor, letters);
  for (;;) {
    const script = cursor.peek(1) && spell(unbraced(cursor.peek(1) as Item));
    if (cursor.accept("'")) primes++;
    else if (!subscript && cursor.accept("_")) subscript = readSubscript(cursor);
    else if (cursor.is("^") && script && /^(?:\\prime|')+$/.test(script)) {
      primes += script.replaceAll("\\prime", "'").length;
      cursor.at += 2;
    } else if (cursor.is("^") && script && MARKS.has(script) && !startsOperand(cursor)) {
      mark += `_${MARKS.get(script)}`;
      cursor.at += 2;
    } else if (!subscript && cursor.is("^") && cursor.is("_", 2) && cursor.peek(3)) {
      cursor.items.splice(cursor.at, 0, ...cursor.items.splice(cursor.at + 2, 2));
    } else break;
  }
  if (subscript?.length === 0) subscript = undefined;
  return { stem, subscript, mark, primes, upright: item.kind === "atom" && item.upright === true, item };
}

function readSubscript(cursor: Cursor): readonly Item[] {
  if (isDigit(cursor.peek()) && isDigit(cursor.peek(1)) && cursor.peek(1)?.gap === Gap.None && !cursor.is("^", 2))
    cursor.fail("only the first digit is in the subscript: add braces");
  return cursor.argument();
}

/** `x^-1` and `e^-x` are slips for powers, not the negative part of a symbol times a factor. */
const startsOperand = (cursor: Cursor): boolean =>
  cursor.is("-", 1) && (isDigit(cursor.peek(2)) || cursor.items[cursor.at - 1].text === "e");

function readStem(cursor: Cursor, letters: number): Omit<WrittenName, "item" | "upright"> {
  const item = cursor.next();
  const decoration = DECORATIONS.get(item.text);
  if (decoration === undefined) {
    let stem = letterOf(item) ?? (isWord(item) ? item.text.replaceAll("-", "") : undefined);
    if (stem === undefined) cursor.fail(`a symbol is expected here, not ${spell([item])}`, item);
    for (let i = 1; i < letters; i++) stem += letterOf(cursor.next());
    return { stem, mark: "", primes: 0 };
  }
  const inner = new Cursor(cursor.argument(), item.offset);
  const isFont = /^(?:cal|scr|frak|bb|bold)$/.test(decoration);
  const name = startsName(inner.peek())
    ? readName(inner, isFont ? Math.max(1, letterRun(inner).length) : 1)
    : undefined;
  if (!name || inner.peek()) cursor.fail(`${item.text} is read only on a single symbol`, item);
  return { ...name, stem: `${name.stem}_${decoration}` };
}

/** A subscript in the spelling of plain text. */
function spellSubscript(items: readonly Item[]): string {
  const cursor = new Cursor(items, 0);
  let text = "";
  for (let item = cursor.peek(); item; item = cursor.peek()) {
    if (startsName(item)) {
      const name = readName(cursor);
      // The brackets keep x_{a_1 b} apart from x_{a_{1b}}.
      text += name.subscript && startsName(cursor.peek()) ? `(${fullName(name)})` : fullName(name);
      continue;
    }
    cursor.at++;
    if (item.kind === "atom") text += item.text.replace(/^\\infty$/, "inf").replace(/^\\star$/, "*");
    else if (item.text !== "{") text += `(${spellSubscript(item.items)})`;
    else text += item.items.length > 1 ? `(${spellSubscript(item.items)})` : spellSubscript(item.items);
  }
  return text.replace(/[{}]/g, (brace) => (brace === "{" ? "(" : ")")).replace(/[^ -~]|[\\\s"#$]/g, "");
}

/** The name without its primes. */
export function baseName({ stem, subscript, mark, item }: WrittenName): string {
  if (!subscript) return stem + mark;
  const text = spellSubscript(subscript);
  if (text === "") throw new InputError("this subscript cannot be part of a name", item.offset);
  return canonicalName(`${stem}${mark}_{${text}}`);
}

export const fullName = (name: WrittenName): string =>
  baseName({ ...name, mark: name.mark + "_prime".repeat(name.primes) });

/** `\Delta x` is one symbol. */
export const startsIncrement = (cursor: Cursor): boolean =>
  letterOf(cursor.peek()) === "Delta" &&
  letterOf(cursor.peek(1)) !== undefined &&
  (cursor.peek(1) as Item).gap < Gap.Thin;

/** The items as one name, if that is what they are. */
export function soleName(items: readonly Item[]): string | undefined {
  const cursor = new Cursor(items.length === 1 ? unbraced(items[0]) : items, 0);
  const name = startsName(cursor.peek()) ? readName(cursor, startsIncrement(cursor) ? 2 : 1) : undefined;
  return name && !cursor.peek() ? fullName(name) : undefined;
}

export const mentions = (items: readonly Item[], letter: string): boolean =>
  items.some((item) => (item.kind === "group" ? mentions(item.items, letter) : letterOf(item) === letter));

/** One symbol or one number: nobody puts that in brackets to multiply by it. */
export const isAtomic = (items: readonly Item[]): boolean =>
  items.length > 0 && (items.every(isDigit) || spell(items) === "\\infty" || soleName(items) !== undefined);
