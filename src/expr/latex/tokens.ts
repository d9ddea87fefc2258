import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";

/** What stands before a token. TeX ignores blanks, but they show how the author grouped things. */
export const Gap = { None: 0, Blank: 1, Thin: 2, Wide: 3 } as const;
export type Gap = (typeof Gap)[keyof typeof Gap];

/** One character, or one command with its backslash. */
export interface Token {
  readonly text: string;
  readonly offset: number;
  readonly end: number;
  readonly gap: Gap;
}

const spellings = (table: Record<string, string>): ReadonlyMap<string, string> =>
  new Map(
    Object.entries(table).flatMap(([usual, others]) => others.split(" ").map((other) => [other, usual] as const)),
  );

const USUAL_SPELLING = spellings({
  "-": "− – ‐",
  "\\cdot": "· ⋅ ∙ \\cdotp \\centerdot",
  "\\times": "×",
  "\\div": "÷",
  "*": "∗ \\ast \\*",
  "\\pm": "± \\plusmn",
  "\\mp": "∓",
  "\\le": "≤ ⩽ \\leq \\leqslant \\leqq",
  "\\ge": "≥ ⩾ \\geq \\geqslant \\geqq",
  "\\ne": "≠ \\neq",
  "=": "\\eqqcolon \\eqcolon",
  "<": "\\lt",
  ">": "\\gt",
  "\\approx": "≈ \\simeq \\approxeq \\thickapprox",
  "\\sim": "∼ \\thicksim",
  "\\in": "∈",
  "\\to": "→ \\rightarrow \\longrightarrow",
  "\\Rightarrow": "⇒ \\implies \\Longrightarrow \\therefore",
  "\\Leftrightarrow": "⇔ \\iff \\Longleftrightarrow",
  "\\coloneqq": "≔ \\coloneq \\triangleq",
  "\\infty": "∞",
  "\\partial": "∂",
  "\\int": "∫",
  "\\sum": "∑",
  "\\prod": "∏",
  "\\sqrt": "√",
  "\\dots": "… ⋯ \\ldots \\cdots \\dotsb \\dotsc \\dotsm \\hdots",
  "\\frac": "\\dfrac \\tfrac \\cfrac \\nicefrac \\sfrac \\textfrac",
  "\\binom": "\\dbinom \\tbinom",
  "\\{": "\\lbrace",
  "\\}": "\\rbrace",
  "[": "\\lbrack",
  "]": "\\rbrack",
  "(": "\\lparen",
  ")": "\\rparen",
  "|": "\\vert \\mid ∣",
  "\\|": "\\Vert \\lVert \\rVert \\parallel",
  "'": "′ ’",
  "\\left": "\\mleft",
  "\\right": "\\mright",
  "\\land": "\\wedge",
  "\\lor": "\\vee",
  "\\setminus": "\\backslash",
  "\\\\": "\\cr \\newline",
});

const PAIRS = spellings({
  "\\ne": "\\not=",
  "\\coloneqq": ":=",
  "=": "=:",
  "\\le": "<=",
  "\\ge": ">=",
  "\\notin": "\\not\\in",
});

const GAPS: ReadonlyMap<string, Gap> = new Map<string, Gap>([
  ...["\\!", "\\negthinspace", "\\displaystyle", "\\textstyle", "\\scriptstyle", "\\limits", "\\nolimits", "\\relax"]
    .concat(["\\allowbreak", "\\nonumber", "\\notag", "\\qedhere", "\\mathstrut", "\\strut", "\\/", "\\protect"])
    .concat(["\\small", "\\large", "\\Large", "\\normalsize", "\\footnotesize", "\\displaybreak", "\\middle"])
    .map((text): [string, Gap] => [text, Gap.Blank]),
  ...["\\,", "\\:", "\\;", "\\>", "\\ ", "~", "\\thinspace", "\\medspace", "\\thickspace", "\\enspace", "\\space"].map(
    (text): [string, Gap] => [text, Gap.Thin],
  ),
  ...["\\quad", "\\qquad", "\\hfill"].map((text): [string, Gap] => [text, Gap.Wide]),
]);

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉₊₋";
const PIECE =
  /(\s+|(?<![\d])%[^\n]*)|(\\(?:hspace\*?\s*\{[^{}]*\}|(?:m?kern|[hm]skip)\s*-?[\d.]+\s*[a-z]{2}))|\\[a-zA-Z]+|\\[\s\S]|[⁰¹²³⁴-⁻]+|[₀-₋]+|[\s\S]/uy;

/** Spacing leaves only a `gap` on the next token, and each command has one spelling. Offsets count from `base`. */
export function tokenise(text: string, base = 0): Token[] {
  const tokens: Token[] = [];
  let gap: Gap = Gap.None;
  PIECE.lastIndex = 0;
  for (let match = PIECE.exec(text); match; match = PIECE.exec(text)) {
    const piece = /^\\\s$/.test(match[0]) ? "\\ " : match[0];
    const offset = base + match.index;
    const space = match[1] ? Gap.Blank : match[2] ? Gap.Thin : GAPS.get(piece);
    if (space !== undefined) {
      if (space > gap) gap = space;
      continue;
    }
    if (tokens.length >= LIMITS.latexSymbols)
      throw new InputError(`the formula has more than the limit of ${LIMITS.latexSymbols} symbols`, offset);
    const previous = tokens.at(-1);
    const joined = previous && PAIRS.get(previous.text + piece);
    if (joined) tokens[tokens.length - 1] = { ...previous, text: joined, end: offset + piece.length };
    for (const part of joined ? [] : spellOut(piece)) {
      tokens.push({ text: part, offset, end: offset + match[0].length, gap });
      gap = Gap.None;
    }
  }
  return tokens;
}

function spellOut(piece: string): string[] {
  for (const [mark, forms] of [
    ["^", SUPERSCRIPTS],
    ["_", SUBSCRIPTS],
  ]) {
    if (forms.includes(piece[0])) return [mark, "{", ...[...piece].map((c) => "0123456789+-"[forms.indexOf(c)]), "}"];
  }
  return [USUAL_SPELLING.get(piece) ?? piece];
}

/** The index just past the argument that starts at `start`: one token, or a group in braces. */
export function argumentEnd(tokens: readonly Token[], start: number): number {
  if (start >= tokens.length) throw new InputError("an argument is missing", tokens.at(-1)?.offset);
  let depth = 0;
  for (let i = start; i < tokens.length; i++) {
    if (tokens[i].text === "{") depth++;
    else if (tokens[i].text === "}") depth--;
    if (depth < 0) throw new InputError("an argument is missing", tokens[i].offset);
    if (depth === 0) return i + 1;
  }
  throw new InputError("this { is never closed", tokens[start].offset);
}

/** The argument at `start` without its braces. */
export function argumentAt(tokens: readonly Token[], start: number): Token[] {
  const end = argumentEnd(tokens, start);
  return tokens[start].text === "{" ? tokens.slice(start + 1, end - 1) : [tokens[start]];
}

/** The tokens as text, with one space for each gap. */
export const textOf = (tokens: readonly Token[]): string =>
  tokens.map((token, i) => (i > 0 && token.gap !== Gap.None ? " " : "") + token.text).join("");
