import { builtInArity, DERIVED_FUNCTIONS, FUNCTION_ALIASES, SCALAR_FUNCTIONS } from "../names.js";
import { freeSymbols } from "../traverse.js";
import { apply, call, div, type Expr, mulAll, PI, pow } from "../tree.js";
import { type Cursor, type Group, type Item, spell, splitAt, unbraced } from "./items.js";
import { readNumber } from "./numbers.js";
import { hasTerms, isBracket, isDigit, type Reader, startsFactor } from "./reader.js";
import { letterOf, letterRun, mentions, startsName } from "./symbol.js";
import { Gap } from "./tokens.js";

const SPELLINGS: ReadonlyMap<string, string> = new Map([
  ..."sinh cosh tanh".split(" ").map((name): [string, string] => [`ar${name}`, `a${name}`]),
  ["var", "Var"],
  ["cov", "Cov"],
  ["cosec", "csc"],
  ["tg", "tan"],
  ["Log", "log"],
]);

const TRIGONOMETRIC = /^(?:sin|cos|tan|cot|sec|csc)h?$/;

/** Names that are built-in functions in plain text, but letters or something else in LaTeX. */
const LETTERS = /^(?:gamma|beta|zeta|O)$/;

function builtIn(word: string): string | undefined {
  const name = SPELLINGS.get(word) ?? FUNCTION_ALIASES.get(word) ?? word;
  const isKnown = SCALAR_FUNCTIONS.has(name) || DERIVED_FUNCTIONS.has(name) || name === "Var" || name === "Cov";
  return isKnown && !LETTERS.test(name) ? name : undefined;
}

/** The function whose name starts here, as `\sin`, `\mathrm{erf}` or the bare letters of `Var(`, and its length in items. */
export function functionAt(cursor: Cursor): { name: string; length: number } | undefined {
  const item = cursor.peek();
  if (item?.kind !== "atom") return undefined;
  const run = letterRun(cursor);
  if (item.text === "\\sqrt") return undefined;
  const word = run || (item.upright ? item.text : item.text.slice(1));
  const name = builtIn(word);
  if (name === undefined || (run.length > 0 && run.length < 3 && !isBracket(cursor.peek(run.length)))) return undefined;
  return { name, length: run.length || 1 };
}

/** Like `functionAt`, for a trace or a determinant. */
export function matrixFunctionAt(cursor: Cursor): { name: string; length: number } | undefined {
  const item = cursor.peek();
  const isWord = item?.kind === "atom" && (item.upright || item.text.startsWith("\\"));
  const word = isWord ? /^\\?(?:([tT]r(?:ace)?)|det)$/.exec(item.text) : null;
  return word ? { name: word[1] ? "trace" : "det", length: 1 } : undefined;
}

/** The bracket at the cursor, also if braces or an empty group hide it. */
export function bracketAt(cursor: Cursor): Group | undefined {
  const item = cursor.peek();
  const [inner, extra] = item ? unbraced(item) : [];
  return isBracket(inner) && !extra ? inner : undefined;
}

export function readFunction(reader: Reader, cursor: Cursor, name: string, at: Item): Expr {
  const { below, above } = cursor.scripts();
  // The covariance of one vector is its matrix of variances and covariances.
  const isOfOne =
    name === "Cov" && reader.vocabulary.transposes && !bracketAt(cursor)?.items.some(({ text }) => text === ",");
  if (isOfOne && !below && !above) return apply("Var_mat", readArguments(reader, cursor, "Var", at));
  if (below && name !== "log") cursor.fail(`${name} with a subscript is not read`, at);
  const isInverse = above !== undefined && spell(above) === "-1";
  const args = readArguments(reader, cursor, name, at);
  if (isInverse) {
    if (/^(?:sin|cos|tan)h?$/.test(name)) return call(`a${name}`, ...args);
    if (reader.vocabulary.open) return apply(`${name}_inv`, args);
    cursor.fail(`${name}^{-1} may be an inverse or a reciprocal: write it out`, at);
  }
  const plain = DERIVED_FUNCTIONS.get(name)?.(args[0]) ?? call(name, ...args);
  const value = below ? div(plain, call("log", reader.expr(below, at.offset))) : plain;
  if (above && isBracket(above[0]) && above.length === 1) {
    cursor.fail(`${name}^{(n)} may be a derivative or a power: write it out`, at);
  }
  return above ? pow(value, reader.expr(above, at.offset)) : value;
}

export function readArguments(reader: Reader, cursor: Cursor, name: string, at: Item): Expr[] {
  const [least, most] = name === "log" ? [1, 1] : (builtInArity(name) ?? [1, 1]);
  const next = cursor.peek();
  const inBraces = next?.kind === "group" && next.text === "{" && !/^[_^!]$/.test(cursor.peek(1)?.text ?? "");
  const group = bracketAt(cursor) ?? (inBraces ? next : undefined);
  if (!group) {
    if (least > 1) cursor.fail(`${name} needs its arguments in brackets`, at);
    return [readBareArgument(reader, cursor, name)];
  }
  cursor.at++;
  const parts = splitAt(group.items, (item) => item.text === ",");
  if (parts.length < least || parts.length > most) {
    cursor.fail(`${name} takes ${least === most ? least : `at least ${least}`} argument${least > 1 ? "s" : ""}`, at);
  }
  const args = parts.map((part) => reader.expr(part, group.offset));
  if (group.text !== "{") checkWhatFollows(reader, cursor, name, group);
  else if (startsName(cursor.peek()) || cursor.is("/")) reader.doubt();
  return args;
}

/** Refuses the forms in which authors differ on whether the argument ends with its bracket. */
function checkWhatFollows(reader: Reader, cursor: Cursor, name: string, group: Group): void {
  const next = cursor.peek();
  if (!next) return;
  const power = next.text === "^" ? spell(cursor.peek(1) ? unbraced(cursor.peek(1) as Item) : []) : undefined;
  const isSum = hasTerms(group.items);
  const isUnclear =
    next.text === "!" ||
    (power !== undefined && name === "log" && group.items.length > 1 && !/^\d$/.test(power)) ||
    (power !== undefined && name === "E" && isSum && group.text === "(");
  if (isUnclear) cursor.fail(`this ${next.text} may be inside ${name} or outside it: add brackets`);
  if (power !== undefined && /^(?:log|E|Var)$/.test(name)) reader.doubt();
  const isLetter =
    letterOf(next) !== undefined && next.gap < Gap.Thin && !functionAt(cursor) && !/^[de]$/.test(next.text);
  if (TRIGONOMETRIC.test(name) && isSum && isLetter && /[nmk]/.test(spell(group.items).replace(/\\[a-z]+/g, ""))) {
    cursor.fail(`this factor may be inside ${name} or outside it: add brackets`);
  }
}

/** The argument of `\sin 2\pi x` runs over numbers and letters, and ends at an operator, a space or a function. */
function readBareArgument(reader: Reader, cursor: Cursor, name: string): Expr {
  const first = cursor.peek();
  const runsOn = !functionAt(cursor) && (startsName(first) || isDigit(first) || first?.text === "\\frac");
  const factors = [reader.factor(cursor)];
  while (runsOn && factors[0].kind !== "apply" && continuesArgument(reader, cursor, name, mulAll(factors))) {
    factors.push(reader.factor(cursor));
  }
  const argument = mulAll(factors);
  if (cursor.is("/") && argument === PI && TRIGONOMETRIC.test(name) && isDigit(cursor.peek(1))) {
    // Nobody writes sin(pi)/4.
    cursor.at++;
    return div(argument, readNumber(cursor));
  }
  if (cursor.is("/")) {
    cursor.at++;
    const divisor = cursor.items.slice(cursor.at, cursor.at + 1);
    const isOutside = functionAt(cursor) || [...freeSymbols(argument)].some((symbol) => mentions(divisor, symbol));
    cursor.at--;
    if (!isOutside) cursor.fail(`this / may be inside ${name} or outside it: add brackets`);
  }
  if (startsFactor(cursor) || cursor.is("\\cdot")) reader.doubt();
  return argument;
}

function continuesArgument(reader: Reader, cursor: Cursor, name: string, sofar: Expr): boolean {
  const next = cursor.peek();
  if (!next || !startsFactor(cursor) || next.gap >= Gap.Thin || functionAt(cursor)) return false;
  const symbols = [...freeSymbols(sofar)];
  if (next.kind === "group" && isBracket(next)) {
    if (symbols.length === 0 && TRIGONOMETRIC.test(name)) return true;
    const isAngle =
      TRIGONOMETRIC.test(name) && /^(?:theta|phi)(?:_|$)/.test(symbols.at(-1) ?? "") && hasTerms(next.items);
    const hasFunction = /\\(?:sin|cos|tan|ln|log)/.test(spell(next.items));
    if (isAngle || hasFunction || symbols.some((symbol) => mentions(next.items, symbol))) return false;
    cursor.fail(`this bracket may be inside ${name} or outside it: add brackets`);
  }
  if (/^\\(?:frac|sqrt)$/.test(next.text)) return symbols.length === 0;
  if (!startsName(next) || /^\\(?:math|bold|bm|vec)/.test(next.text) || (next.kind === "atom" && next.upright))
    return false;
  const isOwnFactor =
    (next.text === "e" && cursor.is("^", 1)) ||
    (next.text === "d" && startsName(cursor.peek(1))) ||
    (isBracket(cursor.peek(1)) && (next.text === "\\Gamma" || reader.vocabulary.functions?.has(letterOf(next) ?? "")));
  if (!isOwnFactor && symbols.length > 0) reader.doubt();
  return !isOwnFactor;
}

/** `{}_2F_1(a, b; c; z)` and `{}_1F_1(a; b; z)`. */
export function readHypergeometric(reader: Reader, cursor: Cursor, at: Item): Expr {
  const upper = /^_([12])F_1$/.exec(spell(cursor.items.slice(cursor.at, cursor.at + 5)))?.[1];
  cursor.at += 5;
  const parts = splitAt(bracketAt(cursor)?.items ?? [], (item) => /^[,;]$/.test(item.text));
  if (parts.length !== Number(upper) + 2) cursor.fail("a script has nothing to stand on", at);
  cursor.at++;
  return call(`hyp${upper}f1`, ...parts.map((part) => reader.expr(part, at.offset)));
}
