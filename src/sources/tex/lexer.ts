import type { Span } from "../segments.js";

/** One character, or one command with its backslash. A run of blanks is one space, and a blank line is `\par`. */
export interface TexToken extends Span {
  readonly text: string;
  /** Blanks that TeX drops stand before it. They still show how the author grouped things. */
  readonly isSpaced?: boolean;
  /** What a `% derivcheck:` comment says. Its `text` is then `%`. */
  readonly hint?: string;
}

export const isCommand = ({ text }: TexToken): boolean => text[0] === "\\";

/** What the document can change about how characters are read. */
export interface Alphabet {
  isAtLetter: boolean;
  /** Outside LaTeX, people write 5% for five percent. */
  readonly hasPercentages: boolean;
}

const WORD = /\\[a-zA-Z]+/y;
const WORD_WITH_AT = /\\[a-zA-Z@]+/y;
const BLANKS = /[ \t]*(?:\n[ \t]*)?/y;
const EMPTY_LINES = /\s*/y;
const PLAIN = /[^\\{}$%]+/y;

/** Cuts a text into tokens on demand, so that a command can still take what follows it verbatim. */
export class Lexer {
  at = 0;
  private isAfterWord = false;

  constructor(
    readonly text: string,
    readonly base: number,
    private readonly alphabet: Alphabet,
  ) {}

  /** Passes over what the sticky pattern matches here. */
  take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.text)) return undefined;
    const found = this.text.slice(this.at, pattern.lastIndex);
    this.at = pattern.lastIndex;
    return found;
  }

  /** Passes over the text up to the end of the next match of a global pattern, if there is one. */
  skipPast(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  /** The characters from here on that mean nothing to TeX. Prose is mostly such runs. */
  plainRun(): TexToken | undefined {
    const start = this.at;
    const text = this.take(PLAIN);
    if (text === undefined) return undefined;
    this.isAfterWord = false;
    return this.token(text, start, false);
  }

  next(): TexToken | undefined {
    let isSpaced = false;
    const dropsBlanks = this.isAfterWord;
    this.isAfterWord = false;
    for (let start = this.at; start < this.text.length; start = this.at) {
      const character = this.text[start];
      if (character === "\\") return this.command(isSpaced);
      if (character === "%" && !(this.alphabet.hasPercentages && /\d/.test(this.text[start - 1] ?? ""))) {
        const hint = /^%+\s*derivcheck:(.*)/.exec(this.take(/.*/y) ?? "")?.[1].trim();
        if (hint !== undefined) return { ...this.token("%", start, false), hint };
        this.take(BLANKS);
        if (this.text[this.at] === "\n") return this.paragraph(start);
      } else if (character === " " || character === "\t" || character === "\n") {
        this.take(BLANKS);
        if (this.text[this.at] === "\n") return this.paragraph(start);
        if (!dropsBlanks) return this.token(" ", start, false);
        isSpaced = true;
      } else return this.token(this.character(), start, isSpaced);
    }
    return undefined;
  }

  private character(): string {
    const start = this.at;
    this.at += (this.text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
    return this.text.slice(start, this.at);
  }

  private paragraph(start: number): TexToken {
    this.take(EMPTY_LINES);
    return this.token("\\par", start, false);
  }

  private command(isSpaced: boolean): TexToken {
    const start = this.at;
    const word = this.take(this.alphabet.isAtLetter ? WORD_WITH_AT : WORD);
    this.isAfterWord = word !== undefined;
    if (word !== undefined) return this.token(word, start, isSpaced);
    this.at++;
    return this.token(`\\${this.character().replace(/^\s?$/, " ")}`, start, isSpaced);
  }

  private token(text: string, start: number, isSpaced: boolean): TexToken {
    return { text, offset: this.base + start, end: this.base + this.at, isSpaced };
  }
}

/** The tokens of LaTeX that this program supplies. They get their spans when they are used. */
export function lex(text: string): TexToken[] {
  const lexer = new Lexer(text, 0, { isAtLetter: true, hasPercentages: false });
  const tokens: TexToken[] = [];
  for (let token = lexer.next(); token; token = lexer.next()) tokens.push(token);
  return tokens;
}

export const spell = (tokens: readonly TexToken[] = []): string => tokens.map(({ text }) => text).join("");
