import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { argumentAt, argumentEnd, Gap, type Token, textOf } from "./tokens.js";

/** A token, or an upright word such as the `Var` of `\operatorname{Var}`. */
export interface Atom {
  readonly kind: "atom";
  readonly text: string;
  readonly upright?: boolean;
  /** It was written with `\operatorname`. */
  readonly isOperator?: boolean;
  readonly offset: number;
  readonly gap: Gap;
}

/** Bracketed items. `text` is the opening bracket; plain bars are atoms, since only the grammar can pair them. */
export interface Group {
  readonly kind: "group";
  readonly text: string;
  readonly close: string;
  readonly items: readonly Item[];
  readonly offset: number;
  readonly gap: Gap;
}

export type Item = Atom | Group;

export const CLOSER: ReadonlyMap<string, string> = new Map([
  ["{", "}"],
  ["(", ")"],
  ["[", "]"],
  ["\\{", "\\}"],
  ["\\lfloor", "\\rfloor"],
  ["\\lceil", "\\rceil"],
  ["\\lvert", "\\rvert"],
  ["\\langle", "\\rangle"],
  ["\\left.", "\\rvert"],
]);
export const CLOSERS: ReadonlySet<string> = new Set(CLOSER.values());

export const TEXT_COMMAND = /^\\(?:text(?:rm|normal|it|sf|up|bf)?|mbox|hbox)$/;
const WORD_COMMAND = /^\\(?:math(?:rm|sf|it|tt)|operatorname)$/;
const FONT_SWITCHES: ReadonlyMap<string, string> = new Map([
  ["\\rm", "\\mathrm"],
  ["\\it", "\\mathit"],
  ["\\bf", "\\mathbf"],
  ["\\cal", "\\mathcal"],
]);

/** Drops sizing commands. A sized bar becomes `\lvert` or `\rvert` where the command tells its side. */
export function resolveSizing(tokens: readonly Token[]): Token[] {
  const kept: (Token | undefined)[] = [];
  const lefts: number[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const size = /^\\(?:(left|right)|[bB]igg?([lrm]?))$/.exec(tokens[i].text);
    if (!size) {
      kept.push(tokens[i]);
      continue;
    }
    const { offset, gap } = tokens[i];
    const inBraces = tokens[i + 1]?.text === "{" && tokens[i + 3]?.text === "}";
    const bracket = tokens[inBraces ? i + 2 : i + 1];
    if (!bracket) throw new InputError(`${tokens[i].text} needs a bracket after it`, offset);
    i += inBraces ? 3 : 1;
    const side = (size[1] ?? size[2])[0];
    let text = bracket.text;
    if (side === "l" && /^(\||\\rvert)$/.test(text)) text = "\\lvert";
    if (side === "r" && /^(\||\\lvert)$/.test(text)) text = "\\rvert";
    if (size[1] && /^[<>]$/.test(text)) text = text === "<" ? "\\langle" : "\\rangle";
    if (size[1] === "left") lefts.push(kept.length);
    const partner = size[1] === "right" ? lefts.pop() : undefined;
    if (partner !== undefined && kept[partner] === undefined && text === "\\rvert") {
      kept[partner] = { text: "\\left.", offset, end: offset, gap: Gap.Blank };
    }
    // As \left ... \right is a group to TeX, an \over inside it ends there; plain brackets are read likewise.
    kept.push(text === "." ? undefined : { text, offset, end: bracket.end, gap });
  }
  return kept.filter((token) => token !== undefined);
}

/** Pairs the brackets of tokens whose sizing is resolved. */
export function nest(tokens: readonly Token[]): Item[] {
  const open: { token: Token; outer: Item[] }[] = [];
  let items: Item[] = [];
  // Inside one, & parts the entries of a matrix.
  let environments = 0;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    const { offset } = token;
    const gap = tokens[i - 1]?.text === "&" ? Gap.Wide : token.gap;
    const word = wordAt(tokens, i);
    if (word) {
      const isOperator = token.text === "\\operatorname";
      if (word.text !== "") items.push({ kind: "atom", text: word.text, upright: true, isOperator, offset, gap });
      i = word.end - 1;
    } else if (CLOSER.has(token.text)) {
      if (open.length >= LIMITS.nesting) throw new InputError(`brackets nest more than ${LIMITS.nesting} deep`, offset);
      open.push({ token: { ...token, gap }, outer: items });
      items = [];
    } else if (token.text === "\\rvert" && CLOSER.get(open.at(-1)?.token.text ?? "") !== "\\rvert") {
      items.push({ kind: "atom", text: "|", offset, gap });
    } else if (CLOSERS.has(token.text)) {
      const start = open.pop();
      if (!start) throw new InputError(`this ${token.text} closes nothing`, offset);
      const isInterval = /^[([][)\]]$/.test(start.token.text + token.text) && items.some((item) => item.text === ",");
      if (CLOSER.get(start.token.text) !== token.text && !isInterval) {
        throw new InputError(`${start.token.text} is closed by ${token.text}`, offset);
      }
      const { text, offset: from, gap: before } = start.token;
      start.outer.push({ kind: "group", text, close: token.text, items, offset: from, gap: before });
      items = start.outer;
    } else if (token.text !== "&" || environments > 0) {
      environments += token.text === "\\begin" ? 1 : token.text === "\\end" ? -1 : 0;
      const text = FONT_SWITCHES.get(token.text) ?? token.text;
      if (!WORD_COMMAND.test(text)) items.push({ kind: "atom", text, offset, gap });
    }
  }
  const unclosed = open.pop()?.token;
  if (unclosed) throw new InputError(`this ${unclosed.text} is never closed`, unclosed.offset);
  return items;
}

/** Upright text. Where `\mathrm` holds more than a word, it is only a font, and this gives nothing. */
function wordAt(tokens: readonly Token[], at: number): { text: string; end: number } | undefined {
  const command = tokens[at].text;
  if (command === "\\rm") {
    let end = at + 1;
    while (/^[a-zA-Z]$/.test(tokens[end]?.text ?? "") && (end === at + 1 || tokens[end].gap === Gap.None)) end++;
    return { text: textOf(tokens.slice(at + 1, end)), end };
  }
  const isText = TEXT_COMMAND.test(command);
  if (!isText && !WORD_COMMAND.test(command)) return undefined;
  const start = tokens[at + 1]?.text === "*" ? at + 2 : at + 1;
  const content = argumentAt(tokens, start);
  const text = textOf(content);
  const end = argumentEnd(tokens, start);
  if (/^d ?[a-z]$/.test(text) && command === "\\mathrm" && text !== "df") return undefined;
  // Text with a space at either end is prose, and the space keeps it from being taken for a name.
  const isPadded = isText && text.length > 1 && (content[0].gap !== Gap.None || tokens[end - 1].gap !== Gap.None);
  if (isPadded && text !== "and" && text !== "or") return { text: `${text} `, end };
  if (/^[a-zA-Z][a-zA-Z\d .-]*$/.test(text)) return { text, end };
  return isText ? { text, end } : undefined;
}

/** The items as text, for messages and for comparing spellings. */
export const spell = (items: readonly Item[]): string =>
  items
    .map((item) =>
      item.kind === "atom"
        ? item.text
        : item.text === "{"
          ? spell(item.items)
          : item.text + spell(item.items) + item.close,
    )
    .join("");

export function splitAt(items: readonly Item[], isSeparator: (item: Item) => boolean): Item[][] {
  const parts: Item[][] = [[]];
  for (const item of items) {
    if (isSeparator(item)) parts.push([]);
    else parts[parts.length - 1].push(item);
  }
  return parts;
}

/** The items of an argument, without the braces around them. */
export function unbraced(item: Item): readonly Item[] {
  if (item.kind !== "group" || item.text !== "{") return [item];
  return item.items.length === 1 ? unbraced(item.items[0]) : item.items;
}

/** A place in a list of items. */
export class Cursor {
  readonly items: Item[];
  at = 0;
  /** How many plain bars are open in this list. */
  openBars = 0;

  /** `offset` locates an error in an empty list. */
  constructor(
    items: readonly Item[],
    private readonly offset: number,
  ) {
    this.items = [...items];
  }

  peek(ahead = 0): Item | undefined {
    return this.items[this.at + ahead];
  }

  is(text: string, ahead = 0): boolean {
    return this.peek(ahead)?.text === text;
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.at++;
    return true;
  }

  next(wanted = "a symbol or a number"): Item {
    const item = this.items[this.at] ?? this.fail(`${wanted} is missing at the end`);
    this.at++;
    return item;
  }

  /** The argument of a command or a script: a group in braces or one item, with its own arguments if it has any. */
  argument(): readonly Item[] {
    const item = this.next("an argument");
    const count = item.text === "\\frac" ? 2 : /^\\(sqrt|math\w+|bar|hat|tilde|boldsymbol)$/.test(item.text) ? 1 : 0;
    return count === 0 ? unbraced(item) : [item, ...Array.from({ length: count }, () => this.next("an argument"))];
  }

  /** A subscript and a superscript, in either order. */
  scripts(): { below?: readonly Item[]; above?: readonly Item[] } {
    let below = this.accept("_") ? this.argument() : undefined;
    const above = this.accept("^") ? this.argument() : undefined;
    if (!below && this.accept("_")) below = this.argument();
    return { below, above };
  }

  fail(message: string, item = this.peek() ?? this.items.at(-1)): never {
    throw new InputError(message, item?.offset ?? this.offset);
  }
}
