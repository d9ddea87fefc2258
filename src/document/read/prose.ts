import type { Cue, Part } from "./link.js";

/** In the prose that these functions read, formula number n stands as `§n§`. */
export const placeholder = (index: number): string => `§${index}§`;

const SENTENCE_END = /(?<!\b(?:i\.e|e\.g|[Ee]qs?|[Ee]qn|cf|Fig|al|resp|vs|i\.i\.d))[.?!][*_]*(?=\s|$)/g;

/** The last sentence, which may be unfinished. One that has just ended counts if nothing follows it. */
export function lastSentence(prose: string): string {
  const sentences = prose.split(SENTENCE_END);
  const last = sentences[sentences.length - 1];
  return last.trim() === "" ? (sentences.at(-2) ?? "") : last;
}

export const openSentence = (prose: string): string => prose.split(SENTENCE_END).at(-1) ?? "";
export const firstSentence = (prose: string): string => prose.split(SENTENCE_END)[0];

const DEFINING =
  /\b(?:let(?!'s| us)|defin\w+|denot\w+|consider|suppose|assume|set|put|choose|take|introduc\w+|where|example|instead|similarly|likewise|whereas|otherwise|either|or(?=\W*$)|solve|satisf(?:y|ies|ying)|requires?|whether|unless|if(?= *$)|model(?=\W*$)|equations?(?=\W*$)|of the form|in place of|compare|but not)\b/gi;
const DERIVING =
  /\b(?:gives?|giving|yield\w*|gets?|obtain\w*|ha(?:ve|s)(?=\W*(?:that)?\W*$)|becomes?|follows|thus|hence|therefore|so|then|impl(?:y|ies)|finds? that|find(?=\W*$)|leads?|reduces?|simplif\w+|rearrang\w+|substitut\w+|divid\w+|multipl\w+|expand\w*|factor(?:ing|ise|ize)\w*|plugg\w+|arrive|that is|which is|i\.e|equivalent\w*|(?:re)?written|reads|recall|from|deriv(?:ed?|ing)|deduce|conclude|evaluates|shows?|using|comput\w+)\b/gi;

/** The last telling word of the sentence decides. */
export function cueOf(sentence: string): Cue {
  const last = (pattern: RegExp): number => [...sentence.matchAll(pattern)].at(-1)?.index ?? -1;
  const [defining, deriving] = [last(DEFINING), last(DERIVING)];
  const isNoun = /^(?:model|equation)/i.test(sentence.slice(defining));
  if (deriving >= 0 && (deriving > defining || isNoun)) return "deriving";
  return defining >= 0 ? "defining" : "neutral";
}

/** A condition after these words holds for its own sentence only. */
export const isConditional = (sentence: string): boolean =>
  /\b(?:if|when|whenever|cases?|unless|otherwise|either|or|not|fails?|while|whereas)\b|^\W*for\b/i.test(sentence);

/** Words after which a false equation may be meant as written. */
export const warnsOfFalsehood = (prose: string): boolean =>
  /\b(?:contradict\w*|absurd|impossible|wrong|false|incorrect|mistake\w*|nonsense|fallac\w+|not true|mod|modul[ou]s?|congruen\w+|binary|boolean|finite field|characteristic [\d§]|approximat\w+|(?:first|second|leading|lowest)[ -]order|neglect\w*)\b/i.test(
    prose,
  );

export const speaksOfMatrices = (prose: string): boolean =>
  /\b(?:matri(?:x|ces)|commut(?:e|es|ator)|(?:linear|hermitian|adjoint|differential) operators|quaternions?)\b/i.test(
    prose,
  );

export const claimsIndependence = (prose: string): boolean =>
  /(?<!\bnot (?:\w+ )?|linearly |time-)\b(?:independent(?:ly)?\b(?! variable)|i\.?i\.?d\b)/i.test(prose);

/** As LaTeX, a typist, bookdown, MyST and Quarto write one. */
const REFERENCE =
  /\\[a-zA-Z]*ref\*?\{([^{}]*)\}|\(((?:[A-Z]\.?)?\d+(?:\.\d+)*[a-z]?)\)|\\@ref\(([^()]*)\)|\{eq\}`([^`]*)`|@(eq[-:][\w-]+)/g;

export const referencesIn = (prose: string): string[] =>
  [...prose.matchAll(REFERENCE)].flatMap((match) =>
    (match.slice(1).find(Boolean) ?? "").split(",").map((name) => name.trim()),
  );

export interface Description {
  /** Placeholders, or single letters that a converter left outside `$` signs. */
  readonly subjects: readonly string[];
  readonly sign?: ">" | ">=";
  readonly isInteger: boolean;
  readonly isRandom: boolean;
  readonly isConstant: boolean;
}

const SUBJECT = String.raw`(?:§\d+§|\b(?![aAI]\b)[a-zA-Z](?![\w'-])|[α-ω])`;
const SUBJECTS = String.raw`${SUBJECT}(?:(?:\s*,\s*(?:and\s+)?|\s+and\s+)${SUBJECT}){0,6}`;
const QUALITY = String.raw`(?:(?:an?|two|three|any|some|both|all|fixed|strictly|real|discrete|continuous|independent|positive|non-?negative)[\s,]+){0,5}`;
const NOUN = "(?:integers?|natural numbers?|random variables?|numbers?|reals?|constants?|parameters?)";
const BEFORE = new RegExp(String.raw`\b(?<what>${QUALITY}${NOUN})\s+(?<who>${SUBJECTS})`, "g");
const AFTER = new RegExp(
  String.raw`(?<who>${SUBJECTS})\s+(?:be|is|are)\s+(?<what>${QUALITY}(?:${NOUN}|positive|non-?negative)\b)(?![ -](?:definite|semi|for|if|when))`,
  "g",
);

const withoutMarkup = (prose: string): string =>
  prose.replace(/[[\]*]|\\(?:emph|textit)|[{}]/g, "").replace(/[\s~]+/g, " ");

/** Phrases such as "a positive integer $n$" and "$a$ and $b$ are positive". */
export function descriptionsIn(sentence: string): Description[] {
  const plain = withoutMarkup(sentence);
  return [...plain.matchAll(BEFORE), ...plain.matchAll(AFTER)].map(({ groups }) => {
    const { what, who } = groups as { what: string; who: string };
    return {
      subjects: who.match(new RegExp(SUBJECT, "g")) ?? [],
      sign: /positive/.test(what) ? ">" : /non-?negative|natural/.test(what) ? ">=" : undefined,
      isInteger: /integer|natural/.test(what),
      isRandom: /random/.test(what),
      isConstant: /constant/.test(what),
    };
  });
}

const MOMENT = String.raw`(?:an? |the )?(mean|expected value|expectation|variance|standard deviation) (§\d+§)`;
const MOMENTS = new RegExp(
  String.raw`(§\d+§) (?:be|is) a [a-z -]{0,30}random variable (?:with|having) ${MOMENT}(?:,? and ${MOMENT})?`,
);

/** "Let $X$ be a random variable with mean $m$ and variance $v$", as placeholders. */
export function momentsIn(sentence: string): { variable: string; moment: string; value: string }[] {
  const [, variable, ...rest] = MOMENTS.exec(withoutMarkup(sentence)) ?? [];
  return [0, 2].flatMap((i) => (rest[i] ? [{ variable, moment: rest[i], value: rest[i + 1] }] : []));
}

const THEOREM = "theorem|thm|lemma|lem|proposition|prop|corollary|cor|claim";
const LOCAL = "example|eg|ex|exercise|question|problem|remark|solution|answer";

/** Where parts begin and end, in LaTeX and in Markdown. */
export const BOUNDARY = new RegExp(
  [
    String.raw`(?<section>\\(?:chapter|(?:sub)*section)\b|^#{1,6} )`,
    String.raw`(?<theorem>\\begin\{n?(?:${THEOREM})\*?\}|^[*_]{0,2}(?:Theorem|Lemma|Proposition|Corollary)(?: [\d.]+)?(?: \(.*\))?[*_]*[.:*])`,
    String.raw`(?<proof>\\begin\{proof\}|^[*_]{0,2}Proof[*_]*[.:*])`,
    String.raw`(?<local>\\begin\{\w?(?:${LOCAL})\*?\}|^[*_]{0,2}(?:Example|Exercise|Problem)\b)`,
    String.raw`(?<close>\\end\{(?:proof|\w?(?:${LOCAL}))\*?\}|[∎□])`,
    String.raw`(?<item>\\item\b)`,
    String.raw`(?<stated>\\end\{n?(?:${THEOREM})\*?\})`,
  ].join("|"),
  "gm",
);

export type Boundary = "section" | "local" | "close" | "item" | "stated" | Exclude<Part["kind"], "text">;

/** `r > 0` and `0 < p < 1` as converters leave them, without `$` signs. */
export const BARE_BOUND =
  /(?<=^|[\s(])(?:\d+(?:\.\d+)? ?[<≤] ?)?[a-zA-Zα-ωϵ] ?[<>≤≥=] ?-?\d+(?:\.\d+)?(?=[,.;)]*(?:\s+(?:[a-z]{2}|[A-Z][a-z])|\s*$))/gm;
