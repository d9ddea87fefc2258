import { hasSeparator } from "../../expr/latex/application.js";
import { dependenceIn } from "../../expr/latex/derivative.js";
import { functionAt } from "../../expr/latex/functions.js";
import { Cursor, type Item, nest, spell } from "../../expr/latex/items.js";
import { isBracket, type Vocabulary } from "../../expr/latex/reader.js";
import { baseName, isAtomic, readName, startsIncrement, startsName } from "../../expr/latex/symbol.js";
import { Gap, type Token } from "../../expr/latex/tokens.js";
import { readable } from "./readable.js";
import { isRelation } from "./rows.js";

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
  readonly dependents = new Map<string, Set<string>>();
  readonly labelled = new Set<string>();
  hasSquareE = false;
  hasModulus = false;
  hasTransposes = false;
  /** T is a number here, so that `x^T` may be a power. */
  countsToT = false;

  add(tokens: readonly Token[]): void {
    if (!tokens.some(isRelation)) return;
    const text = tokens.map((token) => token.text).join("");
    this.hasModulus ||= text.includes("mod");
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
      const known = functionAt(cursor);
      if (known || !startsName(item)) {
        if (item.kind === "group") this.walk(item.items);
        const [dependent, variable] =
          (item.text === "\\frac" && dependenceIn(cursor.items.slice(cursor.at + 1, cursor.at + 3))) || [];
        if (dependent && variable)
          this.dependents.set(variable, (this.dependents.get(variable) ?? new Set<string>()).add(dependent));
        if (item.text === "\\langle")
          this.meanSubscripts.add(cursor.is("_", 1) ? spell(cursor.items.slice(cursor.at + 2, cursor.at + 3)) : "");
        cursor.at += known?.length ?? (item.text === "_" ? 2 : 1);
        continue;
      }
      const before = cursor.items[cursor.at - 1]?.text ?? "";
      const written = readName(cursor, startsIncrement(cursor) ? 2 : 1);
      const name = baseName(written);
      const next = cursor.peek();
      const isScript = before === "^";
      if (/^E(?:_bb)?$/.test(written.stem) && written.subscript && isBracket(next))
        this.meanSubscripts.add(spell(written.subscript));
      if (name === "E" && next?.text === "[") this.hasSquareE = true;
      if (cursor.is("^") && /^\(\w\)$/.test(spell(cursor.items.slice(cursor.at + 1, cursor.at + 2))))
        this.labelled.add(name);
      // `f^{(n)}(x)` is a derivative.
      const isDerived = cursor.is("^") && /^\(.+\)\(/.test(spell(cursor.items.slice(cursor.at + 1, cursor.at + 3)));
      if (isDerived && CUSTOMARY_FUNCTION.test(name)) this.applied.add(name);
      if (isBracket(next) && !isScript) {
        const isPlain = next.text === "(" && next.gap < Gap.Thin && !hasSeparator(next);
        const isArgument = isAtomic(next.items) && !cursor.is("^", 1);
        const isLater = /^[A-Z]/.test(name) && /^t[-+]1$/.test(spell(next.items));
        if (isPlain && (isArgument || isLater || written.primes > 0)) this.applied.add(name);
        else if (isPlain) this.beforeBracket.add(name);
      } else if (written.primes === 0 && !/^(?:d|\\partial)$/.test(before) && !(cursor.is("^") && cursor.is("(", 2))) {
        this.bare.add(name);
      }
    }
  }
}

const CUSTOMARY_FUNCTION = /^(?:f|g|F)(?:_|$)/;

/** A name is what its own section uses it as; failing that, what the whole document does. */
export function vocabularyOf(section: Usage, whole: Usage, prose: DocumentTopics, declared: Declared): Vocabulary {
  const functions = new Set([
    ...section.applied,
    ...[...section.beforeBracket].filter((name) => !section.bare.has(name) && whole.applied.has(name)),
    ...[...section.beforeBracket].filter((name) => !whole.bare.has(name) && /^[fghFG](?:_|$)/.test(name)),
  ]);
  const symbols = new Set([...section.bare].filter((name) => !(functions.has(name) && CUSTOMARY_FUNCTION.test(name))));
  const standard: [string, boolean][] = [
    ["e", !section.subjects.has("e")],
    ["pi", !section.subjects.has("pi")],
    ["E", whole.hasSquareE || prose.hasProbability],
    ["Gamma", true],
    ["Delta", !section.bare.has("Delta")],
    ["psi", prose.hasDigamma],
    ["zeta", prose.hasZeta],
    ["O", true],
  ];
  for (const [name, isStandard] of standard) {
    if (!isStandard) symbols.add(name);
    else if (!/^(?:e|pi)$/.test(name) || !section.applied.has(name)) functions.delete(name);
    if (isStandard) symbols.delete(name);
  }
  for (const name of [...declared.functions, ...declared.symbols]) {
    const [own, other] = declared.functions.has(name) ? [functions, symbols] : [symbols, functions];
    own.add(name);
    other.delete(name);
  }
  const hasOneMean = prose.hasProbability && [...section.meanSubscripts].filter(Boolean).length < 2;
  return {
    functions,
    symbols,
    open: true,
    meanSubscripts: hasOneMean ? section.meanSubscripts : undefined,
    dependents: section.dependents,
    labelled: section.labelled,
    hasFactorialPowers: prose.hasFactorialPowers,
  };
}

/** What the author's hints declare. */
export interface Declared {
  readonly functions: Set<string>;
  readonly symbols: Set<string>;
}

export interface DocumentTopics {
  readonly hasProbability: boolean;
  readonly hasDigamma: boolean;
  readonly hasZeta: boolean;
  readonly hasCongruences: boolean;
  readonly hasFactorialPowers: boolean;
}

export const topicsOf = (prose: string): DocumentTopics => ({
  hasProbability: /expect(?:ation|ed value)|random|variance|stochastic/i.test(prose),
  hasDigamma: /digamma/i.test(prose),
  hasZeta: /zeta[ -]function|riemann zeta/i.test(prose),
  hasCongruences: /\bmod(?:ulo)?\b|congruen/i.test(prose),
  hasFactorialPowers: /(?:rising|falling) factorial/i.test(prose),
});
