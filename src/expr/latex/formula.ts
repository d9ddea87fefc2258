import { InputError } from "../../base/input-error.js";
import { LAW_PARAMETERS } from "../extended-names.js";
import { subterms } from "../traverse.js";
import {
  and,
  type Comparison,
  call,
  type Expr,
  type Formula,
  INFINITY,
  ONE,
  or,
  predicate,
  relation,
  ZERO,
} from "../tree.js";
import { type Group, type Item, spell, splitAt } from "./items.js";
import { isBracket, type Reader } from "./reader.js";

export const COMPARISONS: ReadonlyMap<string, Comparison> = new Map([
  ["=", "="],
  ["\\coloneqq", "="],
  ["\\ne", "!="],
  ["<", "<"],
  [">", ">"],
  ["\\le", "<="],
  ["\\ge", ">="],
]);

const LAW_SPELLINGS: readonly (readonly [RegExp, string])[] = [
  [/^(?:gam|gamma|ga)$/i, "Gamma"],
  [/^(?:u|unif|uniform)$/i, "Uniform"],
  [/^(?:bet|beta|be)$/i, "Beta"],
  [/^(?:exp|expo|exponential)$/i, "Exponential"],
  [/^pareto$/i, "Pareto"],
  [/^(?:n|norm|normal)$/i, "Normal"],
  [/^(?:ln|lnn|logn|lognormal)$/i, "LogNormal"],
  [/^(?:po|poi|pois|poiss|poisson)$/i, "Poisson"],
  [/^(?:bin|binom|binomial)$/i, "Binomial"],
  [/^(?:ber|bern|bernoulli)$/i, "Bernoulli"],
];

export const lawSpelled = (word: string): string | undefined =>
  LAW_SPELLINGS.find(([pattern]) => pattern.test(word))?.[1];

/** The name of a distribution as written, and the checker's name for it, if it has one. */
export function lawName(items: readonly Item[]): { written: string; known?: string } {
  const written = spell(items).replace(/\\math(?:cal|bf|scr)|[^A-Za-z\d]/g, "");
  return { written, known: lawSpelled(written) };
}

function readLaw(reader: Reader, items: readonly Item[], offset: number): Expr {
  const group = items.at(-1);
  const { written, known } = lawName(items.slice(0, -1));
  if (!isBracket(group) || items.length === 1 || (!known && written.length < 2)) return reader.expr(items, offset);
  if (!known) throw new InputError(`unknown distribution "${written}"`, items[0].offset);
  const parts = splitAt(group.items, (item) => item.text === ",");
  const parameters = LAW_PARAMETERS.get(known) ?? [];
  if (parts.length !== parameters.length) throw new InputError(`${known} takes ${parameters.join(" and ")}`, offset);
  return call(known, ...parts.map((part) => reader.expr(part, group.offset)));
}

function readInterval(reader: Reader, value: Expr, { text, close, items, offset }: Group): Formula[] {
  const ends = splitAt(items, (item) => item.text === ",").map((part) => reader.expr(part, offset));
  if (text === "\\{") return [or(ends.map((end) => relation(value, "=", end)))];
  if (ends.length !== 2) throw new InputError("an interval has two ends", offset);
  const [lower, upper] = ends.map((end) => (subterms(end).includes(INFINITY) ? undefined : end));
  return [
    ...(lower ? [relation(lower, text === "[" ? "<=" : "<", value)] : []),
    ...(upper ? [relation(value, close === "]" ? "<=" : "<", upper)] : []),
  ];
}

/** Authors differ on whether 0 is natural, so only `\mathbb{N}^+` leaves it out. */
function readMembership(reader: Reader, value: Expr, set: readonly Item[], offset: number): Formula {
  const [group] = set;
  if (set.length === 1 && isBracket(group)) return and(readInterval(reader, value, group));
  const match = /^\\math(?:bb|bf)([RZN])(?:[_^](\+|\+\+|>0|\\ge0|0))?$/.exec(spell(set));
  if (!match) throw new InputError("only an interval, a list of numbers, R, Z or N is read after \\in", offset);
  const [, letter, part] = match;
  const parts: Formula[] = letter === "R" ? [] : [relation(value, "=", call("floor", value))];
  const isPositive = part === "++" || part === ">0" || (part === "+" && letter === "N");
  if (isPositive) parts.push(letter === "R" ? relation(value, ">", ZERO) : relation(value, ">=", ONE));
  else if (part !== undefined || letter === "N") parts.push(relation(value, ">=", ZERO));
  return and(parts);
}

const isJoiner = (word: string) => (item: Item) => item.text === `\\l${word}` || item.text === word;

/** Relations, chained or joined by `and`, `or` and commas. */
export function readRelations(reader: Reader, items: readonly Item[], offset: number): Formula {
  const trimmed = (part: readonly Item[]): readonly Item[] =>
    /^[,.;]$/.test(part.at(-1)?.text ?? "") ? part.slice(0, -1) : part;
  const alternatives = splitAt(trimmed(items), isJoiner("or")).map((alternative) => {
    const parts = splitAt(trimmed(alternative), isJoiner("and")).flatMap((part) =>
      splitAt(trimmed(part), (item) => item.text === ","),
    );
    return and(parts.map((part) => readChain(reader, part, offset)));
  });
  return or(alternatives);
}

function readChain(reader: Reader, items: readonly Item[], offset: number): Formula {
  const [first] = items;
  if (items.length === 1 && first.kind === "group" && /^[({]$/.test(first.text)) {
    return reader.formula(first.items, first.offset);
  }
  const isRelation = (item: Item): boolean =>
    COMPARISONS.has(item.text) || item.text === "\\sim" || item.text === "\\in";
  const signs = items.filter(isRelation);
  const sides = splitAt(items, isRelation);
  const values = sides.map((side, i) => {
    const before = signs[i - 1];
    if (before?.text === "\\in") return ZERO;
    const at = before?.offset ?? first?.offset ?? offset;
    return before?.text === "\\sim" ? readLaw(reader, side, at) : reader.expr(side, at);
  });
  if (signs.length === 0)
    throw new InputError("a relation is expected here, such as a = b or a < b", first?.offset ?? offset);
  return and(
    signs.map((sign, i) => {
      const op = COMPARISONS.get(sign.text);
      if (op) return relation(values[i], op, values[i + 1]);
      if (i < signs.length - 1) throw new InputError(`${sign.text} ends a chain`, sign.offset);
      if (sign.text === "\\in") return readMembership(reader, values[i], sides[i + 1], sign.offset);
      return predicate("~", [values[i], values[i + 1]]);
    }),
  );
}
