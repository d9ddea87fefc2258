import type { Vocabulary } from "../../expr/latex/reader.js";
import { CUSTOMARY_FUNCTION, type Usage } from "./usage.js";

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
    const isAlsoFunction = /^(?:e|pi)$/.test(name) && section.applied.has(name);
    if (isStandard) symbols.delete(name);
    else symbols.add(name);
    if (isStandard && !isAlsoFunction) functions.delete(name);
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
