import { type Input, type Tokens, unbraced } from "./input.js";
import { lex, type TexToken } from "./lexer.js";
import { MANDATORY, type Macro, type Parameter } from "./meaning.js";

/** Stands in for an argument that the text left out. */
const unplaced = (tokens: Tokens): Tokens => tokens.map((token) => ({ ...token, offset: -1 }));

export const NO_VALUE = "-NoValue-";
const ABSENT = unplaced(lex(NO_VALUE));
const [TRUE, FALSE] = ["\\BooleanTrue", "\\BooleanFalse"].map((name) => unplaced(lex(name)));

const delimitedBy =
  (delimiter: readonly string[]): Parameter =>
  (input) => {
    const tokens = input.until(delimiter);
    return tokens && unbraced(tokens);
  };

/** `#{`: everything before the next group. */
function beforeGroup(input: Input): Tokens | undefined {
  const tokens: TexToken[] = [];
  while (input.peek() && input.peek()?.text !== "{") tokens.push(input.next() as TexToken);
  return input.peek() && tokens;
}

/** The parameters of `\def`, from the tokens between its name and its body. */
export function ofPattern(pattern: Tokens): Pick<Macro, "prefix" | "parameters"> {
  const pieces: string[][] = [[]];
  for (const { text } of pattern) {
    if (text === "#") pieces.push([]);
    else pieces[pieces.length - 1].push(text);
  }
  const [prefix, ...rest] = pieces;
  const endsAtGroup = rest.at(-1)?.length === 0;
  const parameters = (endsAtGroup ? rest.slice(0, -1) : rest).map(([_number, ...delimiter], i, all): Parameter => {
    if (delimiter.length > 0) return delimitedBy(delimiter);
    return endsAtGroup && i === all.length - 1 ? beforeGroup : MANDATORY;
  });
  return { prefix, parameters };
}

/** The parameters of `\newcommand`. With a default, the first is optional. */
export function ofCount(count: number, fallback?: Tokens): Parameter[] {
  const absent = fallback && unplaced(fallback);
  const first: Parameter = absent ? (input) => input.optional() ?? absent : MANDATORY;
  return Array.from({ length: count >= 0 && count <= 9 ? count : 0 }, (_, i) => (i === 0 ? first : MANDATORY));
}

/** `e{^_}`: scripts in any order. The first of its parameters reads them all. */
function embellishments(marks: readonly string[], fallbacks: readonly Tokens[]): Parameter[] {
  const found = new Map<string, Tokens | undefined>();
  const readAll = (input: Input): void => {
    found.clear();
    for (;;) {
      const mark = marks.find((each) => !found.has(each) && input.attempt(() => input.accept(each) || undefined));
      if (mark === undefined) return;
      found.set(mark, input.argument());
    }
  };
  return marks.map((mark, i) => (input) => {
    if (i === 0) readAll(input);
    return found.get(mark) ?? fallbacks[i] ?? ABSENT;
  });
}

/** The groups and single tokens of a list, without the spaces between them. */
function itemsOf(tokens: Tokens): TexToken[][] {
  const items: TexToken[][] = [];
  let depth = 0;
  for (const token of tokens) {
    if (depth === 0 && token.text === " ") continue;
    if (depth === 0) items.push([]);
    items[items.length - 1].push(token);
    depth += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
  }
  return items.map(unbraced);
}

/** The parameters of an xparse specification such as `s O{2} m`. Undefined if it has a type that is not followed. */
export function ofSpecification(specification: Tokens, environment = ""): Parameter[] | undefined {
  const items = itemsOf(specification).reverse();
  const texts = (): string[] => (items.pop() ?? []).map(({ text }) => text);
  const parameters: Parameter[] = [];
  while (items.length > 0) {
    const [type] = texts();
    if (/^[oOdDrRgG]$/.test(type)) {
      const [open, close] = /[oO]/.test(type) ? "[]" : /[gG]/.test(type) ? "{}" : [...texts(), ...texts()];
      const absent = /[A-Z]/.test(type) ? unplaced(items.pop() ?? []) : ABSENT;
      const isNested = open !== close && open !== "{";
      parameters.push((input) => input.optional(open, close, isNested) ?? (/[rR]/.test(type) ? undefined : absent));
    } else if (type === "s" || type === "t") {
      const [mark] = type === "s" ? "*" : texts();
      parameters.push((input) => input.attempt(() => (input.accept(mark) ? TRUE : undefined)) ?? FALSE);
    } else if (type === "e" || type === "E") {
      const marks = texts().filter((mark) => mark !== " ");
      parameters.push(...embellishments(marks, type === "E" ? itemsOf(items.pop() ?? []).map(unplaced) : []));
    } else if (type === "m") parameters.push(MANDATORY);
    else if (type === "u") parameters.push(delimitedBy(texts()));
    else if (type === "l") parameters.push(beforeGroup);
    else if (type === "b") parameters.push((input) => input.environmentBody(environment));
    else if (type !== "+" && type !== "!") return undefined;
  }
  return parameters;
}

/** A macro that this program supplies, compiled when it is first used. */
export function macro(specification: string, body: string): Macro {
  let compiled: Pick<Macro, "parameters" | "body"> | undefined;
  const parts = (): NonNullable<typeof compiled> => {
    compiled ??= { parameters: ofSpecification(lex(specification)) ?? [], body: lex(body) };
    return compiled;
  };
  return {
    kind: "macro",
    get parameters() {
      return parts().parameters;
    },
    get body() {
      return parts().body;
    },
  };
}
