import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { canonicalName } from "../names.js";

export interface Token {
  readonly kind: "number" | "name" | "operator" | "open" | "close";
  /** In its canonical spelling. */
  readonly text: string;
  readonly offset: number;
}

const SPELLINGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "-": "− – — ‐ ‑ ﹣ －",
    "*": "· × ⋅ ∗ ∙ •",
    "/": "÷ ∕ ⁄",
    "^": "**",
    "=": "== ≡",
    "!=": "≠ <>",
    "<=": "≤ ⩽ ≦",
    ">=": "≥ ⩾ ≧",
    "~": "∼",
    "'": "′ ’",
    "''": "″",
    and: "∧ &&",
    or: "∨",
    "|": "∣",
  }).flatMap(([canonical, others]) => others.split(" ").map((other): [string, string] => [other, canonical])),
);

const CURES: ReadonlyMap<string, string> = new Map([
  ["\\", "put LaTeX between $ signs"],
  ["$", "LaTeX needs a $ sign at each end of the whole formula"],
  ["±", 'write the two cases, joined by "or"'],
  ["∓", 'write the two cases, joined by "or"'],
  ["≈", "state the error, as in abs(a - b) < 0.01 or a = b + O(h^2)"],
  ["%", "write a remainder as a - b*floor(a/b), and a percentage as a fraction"],
  [";", 'join relations with "and", and write a matrix as [[a, b], [c, d]]'],
  ["&", 'join relations with "and"'],
  ["∫", "write integrate(f, x, a, b)"],
  ["∑", "write sum(f, j, a, b)"],
  ["∂", "write diff(f, x)"],
  [".", "write * for a product, and leave out the full stop that ends a sentence"],
]);

const SPACE = /[\s\u200b-\u200d\u2060\u2061\u2062]+/y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SUPERSCRIPT = /[⁰¹²³⁴-⁹⁺⁻⁽⁾ⁿⁱˣᵏᵐᵗ]+/y;
const OPERATOR = /\*\*|&&|<>|[=!<>]=|[^\p{L}\d]/uy;
/** A Greek letter is a whole name, so that `2πr` is a product; only `Δx` is one symbol, as it is in print. */
const NAME =
  /(?:Δ?(?:(?![\p{sc=Greek}µ\u{1d6a8}-\u{1d7cb}])[\p{Lu}\p{Ll}\p{Lo}_])+|[\p{Lu}\p{Ll}])(?:(?<=_)\{(?:[^{}]|\{[^{}]*\})+\}|(?<=_)\p{L}[A-Za-z]*|(?<=\d)[A-Za-z]+|[\d_\p{M}\u2080-\u208b\u2090-\u209c\u1d62-\u1d6a\u2c7c])*/uy;

function match(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0];
}

/** The canonical spelling of `text`, if it is one name. */
export function readName(text: string): string | undefined {
  const bare = text.trim().replace(/^\\/, "");
  return match(NAME, bare, 0) === bare ? canonicalName(bare) : undefined;
}

function symbolTokens(written: string, offset: number): Token[] {
  const text = SPELLINGS.get(written) ?? written;
  if (text === "∞") return [{ kind: "name", text: "inf", offset }];
  if (text === "''") return [...symbolTokens("'", offset), ...symbolTokens("'", offset)];
  if (/^[([{]$/.test(text)) return [{ kind: "open", text, offset }];
  if (/^[)\]}]$/.test(text)) return [{ kind: "close", text, offset }];
  if (/^(?:[-+*/^=<>~!',|√]|[!<>]=|and|or)$/.test(text)) return [{ kind: "operator", text, offset }];
  if (/^[¼-¾⅐-⅞]$/.test(text)) return tokenise(`(${text.normalize("NFKD")})`).map((token) => ({ ...token, offset }));
  const code = `U+${(written.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /\p{C}/u.test(written) ? `character ${code}` : `"${written}"`;
  throw new InputError(`unexpected ${shown}${CURES.has(written) ? `: ${CURES.get(written)}` : ""}`, offset);
}

/** Splits a formula into tokens, with pasted Unicode in its ASCII spelling. */
export function tokenise(text: string): Token[] {
  if (text.length > LIMITS.formulaCharacters) {
    throw new InputError(`the formula is longer than the limit of ${LIMITS.formulaCharacters} characters`, 0);
  }
  const tokens: Token[] = [];
  let offset = 0;
  const take = (pattern: RegExp, convert: (written: string) => Token[]): boolean => {
    const written = match(pattern, text, offset);
    if (written === undefined) return false;
    for (const token of convert(written)) tokens.push(token);
    offset += written.length;
    return true;
  };
  const exponent = (written: string): Token[] =>
    tokenise(`^(${written.normalize("NFKD")})`).map((token) => ({ ...token, offset }));
  const word = (written: string): Token[] => [
    { kind: written === "and" || written === "or" ? "operator" : "name", text: canonicalName(written), offset },
  ];
  while (offset < text.length) {
    const isRead =
      take(SPACE, () => []) ||
      take(NUMBER, (written) => [{ kind: "number", text: written, offset }]) ||
      take(NAME, word) ||
      take(SUPERSCRIPT, exponent) ||
      take(OPERATOR, (written) => symbolTokens(written, offset));
    if (!isRead) throw new InputError(`unexpected "${String.fromCodePoint(text.codePointAt(offset) ?? 0)}"`, offset);
  }
  return tokens;
}
