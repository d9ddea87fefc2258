import { hasSeparator, isAtomic } from "../../expr/latex/application.js";
import { functionAt } from "../../expr/latex/functions.js";
import { Cursor, type Item, nest, spell } from "../../expr/latex/items.js";
import { isBracket, type Vocabulary } from "../../expr/latex/reader.js";
import { baseName, readName, startsName } from "../../expr/latex/symbol.js";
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
  hasSquareE = false;

  add(tokens: readonly Token[]): void {
    if (!tokens.some(isRelation)) return;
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
        if (item.text === "\\langle")
          this.meanSubscripts.add(cursor.is("_", 1) ? spell(cursor.items.slice(cursor.at + 2, cursor.at + 3)) : "");
        cursor.at += known?.length ?? (item.text === "_" ? 2 : 1);
        continue;
      }
      const before = cursor.items[cursor.at - 1]?.text ?? "";
      const written = readName(cursor);
      const name = baseName(written);
      const next = cursor.peek();
      const isScript = before === "^";
      if (/^E(?:_bb)?$/.test(written.stem) && written.subscript && isBracket(next))
        this.meanSubscripts.add(spell(written.subscript));
      if (name === "E" && next?.text === "[") this.hasSquareE = true;
      if (isBracket(next) && !isScript) {
        const isPlain = next.text === "(" && next.gap < Gap.Thin && !hasSeparator(next);
        if (isPlain && (isAtomic(next.items) || written.primes > 0)) this.applied.add(name);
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
    ["Delta", true],
    ["psi", prose.hasDigamma],
    ["zeta", prose.hasZeta],
    ["O", true],
  ];
  for (const [name, isStandard] of standard) {
    if (!isStandard) symbols.add(name);
    else if (name !== "pi" || !section.applied.has(name)) functions.delete(name);
    if (isStandard) symbols.delete(name);
  }
  for (const name of [...declared.functions, ...declared.symbols]) {
    const [own, other] = declared.functions.has(name) ? [functions, symbols] : [symbols, functions];
    own.add(name);
    other.delete(name);
  }
  const meanSubscript =
    prose.hasProbability && section.meanSubscripts.size === 1 ? [...section.meanSubscripts][0] : undefined;
  return { functions, symbols, open: true, meanSubscript };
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
}

export const topicsOf = (prose: string): DocumentTopics => ({
  hasProbability: /expect(?:ation|ed value)|random|variance|stochastic/i.test(prose),
  hasDigamma: /digamma/i.test(prose),
  hasZeta: /zeta[ -]function|riemann zeta/i.test(prose),
});
