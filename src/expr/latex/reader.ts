import type { Names } from "../names.js";
import type { Expr, Formula } from "../tree.js";
import type { Cursor, Item } from "./items.js";

export interface Vocabulary extends Names {
  /**
   * For a document, which declares nothing. `functions` and `symbols` then hold what its usage suggests, and notation
   * with no known meaning, such as `p(y|x)` or the `y_i` of a sum, is read as an arbitrary function.
   */
  readonly open?: boolean;
  /** The subscripts, perhaps empty, with which E and angle brackets stand for the one mean of a text about averages. */
  readonly meanSubscripts?: ReadonlySet<string>;
  /** For each variable, the symbols that the text differentiates by it, and that are therefore no constants. */
  readonly dependents?: ReadonlyMap<string, ReadonlySet<string>>;
  /** Present in a text about matrices. An italic T is a transpose only if this is `all`. */
  readonly transposes?: "marked" | "all";
  /** The names that are seen with a superscript such as `(1)`. */
  readonly labelled?: ReadonlySet<string>;
  /** A line over or under an exponent makes a rising or a falling factorial. */
  readonly hasFactorialPowers?: boolean;
}

export interface BoundVariable {
  readonly name: string;
  /** It counts, so a name with it in its subscript is a sequence. */
  readonly isIndex: boolean;
}

/** What the rules of the grammar need of each other. */
export interface Reader {
  readonly vocabulary: Vocabulary;
  readonly bound: readonly BoundVariable[];
  /** The variable of the latest integral, to which a later `[F]_a^b` refers. */
  integrationVariable?: string;
  /** 1 or -1: the branch of `\pm` that is being read. */
  sign(at: Item): number;
  /** Records that a reading rests on a convention, which some authors do not follow. */
  doubt(): void;
  binding<T>(variable: BoundVariable, read: () => T): T;
  /** All of the items, as one value. */
  expr(items: readonly Item[], offset: number): Expr;
  formula(items: readonly Item[], offset: number): Formula;
  /** Up to the next plus or minus. */
  product(cursor: Cursor): Expr;
  /** One operand with its powers and factorials. */
  factor(cursor: Cursor): Expr;
}

export const SIGNS: ReadonlySet<string> = new Set(["+", "-", "\\pm", "\\mp"]);
export const TIMES: ReadonlySet<string> = new Set(["\\cdot", "\\times", "*"]);
export const DIVIDED_BY: ReadonlySet<string> = new Set(["/", "\\div"]);

export const isDigit = (item: Item | undefined): boolean => item !== undefined && /^\d$/.test(item.text);

export const isInfix = (item: Item): boolean => item.text === "\\over" || item.text === "\\choose";

export const isScript = (item: Item | undefined): boolean => item?.text === "^" || item?.text === "_";

export const isBracket = (item: Item | undefined): item is Item & { kind: "group" } =>
  item?.kind === "group" && /^(?:\(|\[|\\\{)$/.test(item.text);

/** Whether the items are several terms, so that brackets around them matter. */
export const hasTerms = (items: readonly Item[]): boolean =>
  items.some((item, i) => i > 0 && SIGNS.has(item.text) && !/^[_^]$/.test(items[i - 1].text));

/** Whether the next item is an operand that multiplies what came before. */
export function startsFactor(cursor: Cursor): boolean {
  const text = cursor.peek()?.text;
  if (text === undefined || SIGNS.has(text) || TIMES.has(text) || DIVIDED_BY.has(text)) return false;
  return text !== "|" || (cursor.openBars === 0 && !cursor.is("_", 1) && !cursor.is("^", 1));
}
