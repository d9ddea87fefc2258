import { hasSeparator } from "../../expr/latex/application.js";
import { dependenceIn } from "../../expr/latex/derivative.js";
import { functionAt } from "../../expr/latex/functions.js";
import { Cursor, type Item, nest, spell, unbraced } from "../../expr/latex/items.js";
import { isBracket } from "../../expr/latex/reader.js";
import { baseName, isAtomic, readName, soleName, startsIncrement, startsName } from "../../expr/latex/symbol.js";
import { Gap, type Token } from "../../expr/latex/tokens.js";
import { readable } from "./readable.js";
import { isRelation } from "./rows.js";

export const CUSTOMARY_FUNCTION = /^(?:f|g|F)(?:_|$)/;

const spellAhead = ({ items, at }: Cursor, ahead: number): string => spell(items.slice(at + ahead, at + ahead + 1));

/** The `{f}` of `{f}(x)`, as macros leave it. */
function isNameInBraces({ items, at }: Cursor): boolean {
  const isArgument = /^(?:[_^{]|\\[a-z]*(?:frac|sqrt|binom))$/.test(items[at - 1]?.text ?? "");
  return items[at].text === "{" && !isArgument && isBracket(items[at + 1]) && soleName([items[at]]) !== undefined;
}

/** How names are used in some formulas. That is all a document has in place of declarations. */
export class Usage {
  /** Seen as `f(x)` or `f'(x + h)`. */
  readonly applied = new Set<string>();
  /** Seen before a bracket that might be a factor. */
  readonly beforeBracket = new Set<string>();
  /** Seen as a number. */
  readonly bare = new Set<string>();
  /** Seen as the whole of a side, as in `\pi = 0.2`. */
  readonly subjects = new Set<string>();
  /** Of E and of angle brackets: with two of them, a text averages over two distributions. */
  readonly meanSubscripts = new Set<string>();
  /** For each x, the y of each `dy/dx`. */
  readonly dependents = new Map<string, Set<string>>();
  /** Seen as `x^{(1)}`. */
  readonly labelled = new Set<string>();
  hasSquareE = false;
  hasModulus = false;
  hasTransposes = false;
  /** T is a number here, so that `x^T` may be a power. */
  countsToT = false;

  add(tokens: readonly Token[]): void {
    if (!tokens.some(isRelation)) return;
    const text = tokens.map((token) => token.text).join("");
    this.hasModulus ||= /\\[pb]mod|[{(]mod[}\\)]/.test(text) || tokens.some((token) => token.text === "\\mod");
    this.hasTransposes ||= /\^\{?\\(?:top|intercal|(?:math(?:rm|sf)|text)\{T\})/.test(text);
    this.countsToT ||= /=\d\}\^\{?T|_0\^\{?T|_\{?T|T[-+]1/.test(text);
    readable(() => {
      const items = nest(tokens.filter(({ text }) => text !== "\\{" && text !== "\\}"));
      const isValue = items.some((item) => item.text === ".") || items.length > 4;
      if (/^(?:=|<|>|\\in|\\le|\\ge)$/.test(items[1]?.text ?? "") && !(isValue && items[1].text === "=")) {
        this.subjects.add(items[0].text.replace("\\", ""));
      }
      this.walk(items);
    });
  }

  private walk(items: readonly Item[]): void {
    const cursor = new Cursor(items, 0);
    for (let item = cursor.peek(); item; item = cursor.peek()) {
      if (isNameInBraces(cursor)) cursor.items.splice(cursor.at, 1, ...unbraced(item));
      const known = functionAt(cursor);
      if (!known && startsName(cursor.peek())) {
        this.addName(cursor);
        continue;
      }
      if (item.kind === "group") this.walk(item.items);
      if (item.text === "\\frac") this.addFraction(cursor.items.slice(cursor.at + 1, cursor.at + 3));
      if (item.text === "\\langle") this.meanSubscripts.add(cursor.is("_", 1) ? spellAhead(cursor, 2) : "");
      cursor.at += known?.length ?? (item.text === "_" ? 2 : 1);
    }
  }

  private addFraction(parts: readonly Item[]): void {
    const [dependent, variable] = dependenceIn(parts) ?? [];
    if (dependent && variable) this.dependents.set(variable, new Set(this.dependents.get(variable)).add(dependent));
  }

  private addName(cursor: Cursor): void {
    const before = cursor.items[cursor.at - 1]?.text ?? "";
    const written = readName(cursor, startsIncrement(cursor) ? 2 : 1);
    const name = baseName(written);
    const next = cursor.peek();
    if (/^E(?:_bb)?$/.test(written.stem) && written.subscript && isBracket(next))
      this.meanSubscripts.add(spell(written.subscript));
    if (name === "E" && next?.text === "[") this.hasSquareE = true;
    const script = cursor.is("^") ? spellAhead(cursor, 1) : "";
    const hasScriptThenBracket = cursor.is("^") && cursor.is("(", 2);
    if (/^\(\w\)$/.test(script)) this.labelled.add(name);
    if (script.startsWith("(") && hasScriptThenBracket && CUSTOMARY_FUNCTION.test(name)) this.applied.add(name);
    if (isBracket(next) && before !== "^") {
      if (next.text !== "(" || next.gap >= Gap.Thin || hasSeparator(next)) return;
      const isArgument = isAtomic(next.items) && !cursor.is("^", 1);
      const isNextTime = /^[A-Z]/.test(name) && /^t[-+]1$/.test(spell(next.items));
      (isArgument || isNextTime || written.primes > 0 ? this.applied : this.beforeBracket).add(name);
    } else if (written.primes === 0 && !/^(?:d|\\partial)$/.test(before) && !hasScriptThenBracket) this.bare.add(name);
  }
}
