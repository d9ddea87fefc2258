import type { Lexer, TexToken } from "./lexer.js";

export type Tokens = readonly TexToken[];

/** What reading tokens means for the rest of the program. */
export interface Observer {
  /** Throws InputError once too many have been read. */
  count(tokens: number): void;
  /** A hint that stood between the arguments of a command. */
  hint(token: TexToken): void;
}

/** The tokens that are still to be read of one file: first those that were put back, then the file's own. */
export class Input {
  /** The next token is the last. */
  private pending: TexToken[] = [];
  /** While an `attempt` runs: what it took from `pending`. */
  private taken?: TexToken[];
  /** The token that the lexer gave last. */
  private newest?: TexToken;
  /** The end of the last token that was read for good. */
  end = 0;

  constructor(
    readonly lexer: Lexer,
    private readonly observer: Observer,
  ) {}

  /** Whether the lexer's place is the reader's. */
  get isAtSource(): boolean {
    return this.pending.length === 0;
  }

  /** Gives back to the lexer a token that was only looked at. */
  settle(): void {
    if (this.pending.length !== 1 || this.pending[0] !== this.newest) return;
    this.lexer.at = this.newest.offset - this.lexer.base;
    this.pending = [];
  }

  next(): TexToken | undefined {
    this.observer.count(1);
    let token = this.pending.pop();
    if (token) this.taken?.push(token);
    else token = this.newest = this.lexer.next();
    if (token) this.end = token.end;
    return token;
  }

  peek(): TexToken | undefined {
    if (this.pending.length === 0) {
      this.newest = this.lexer.next();
      if (this.newest) this.pending.push(this.newest);
    }
    return this.pending.at(-1);
  }

  putBack(tokens: Tokens): void {
    this.observer.count(tokens.length);
    for (let i = tokens.length - 1; i >= 0; i--) this.pending.push(tokens[i]);
  }

  /** Forgets the tokens that a macro called at this offset has left. */
  dropFrom(offset: number): void {
    this.pending = this.pending.filter((token) => token.offset !== offset);
  }

  finish(): void {
    this.pending = [];
    this.lexer.at = this.lexer.text.length;
  }

  /** If `read` gives undefined, as for a brace that is never closed, nothing has been read. It must put nothing back. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const [outer, { at }, { length }, end] = [this.taken, this.lexer, this.pending, this.end];
    const taken: TexToken[] = [];
    this.taken = taken;
    const result = read();
    this.taken = outer;
    if (result !== undefined) {
      if (outer) for (const token of taken) outer.push(token);
      return result;
    }
    // Whatever came after the first `length` tokens came from the lexer, which will give it again.
    if (taken.length >= length) this.pending = [];
    this.putBack(taken.slice(0, length));
    [this.lexer.at, this.end] = [at, end];
    return undefined;
  }

  skipSpaces(): void {
    for (let token = this.peek(); token?.text === " " || token?.hint !== undefined; token = this.peek()) {
      if (token.hint !== undefined) this.observer.hint(token);
      this.next();
    }
  }

  /** Reads the token if it is the next one that is no space. */
  accept(text: string): boolean {
    this.skipSpaces();
    return this.peek()?.text === text && this.next() !== undefined;
  }

  /** The tokens up to the first `delimiter` outside braces, which is read too. `opener` nests like a brace. */
  until(delimiter: readonly string[], opener?: string): TexToken[] | undefined {
    return this.attempt(() => {
      const tokens: TexToken[] = [];
      let [braces, brackets] = [0, 0];
      for (let token = this.next(); token; token = this.next()) {
        const start = tokens.push(token) - delimiter.length;
        const isEnd = braces === 0 && delimiter.every((text, i) => tokens[start + i]?.text === text);
        if (isEnd && brackets-- === 0) return tokens.slice(0, start);
        if (braces === 0 && token.text === opener) brackets++;
        braces += token.text === "{" ? 1 : token.text === "}" ? -1 : 0;
        if (braces < 0) break;
      }
      return undefined;
    });
  }

  /** One token, or a group without its braces. */
  argument(): TexToken[] | undefined {
    return this.attempt(() => {
      this.skipSpaces();
      const token = this.next();
      if (token?.text === "{") return this.until(["}"]);
      return token && token.text !== "}" ? [token] : undefined;
    });
  }

  /** What stands between the brackets, if they come next. */
  optional(open = "[", close = "]", isNested = false): TexToken[] | undefined {
    const tokens = this.attempt(() =>
      this.accept(open) ? this.until([close], isNested ? open : undefined) : undefined,
    );
    return tokens && open !== "{" ? unbraced(tokens) : tokens;
  }

  /** The body of an environment that has begun, up to its own `\end`, which is read too. */
  environmentBody(name: string): TexToken[] | undefined {
    return this.attempt(() => {
      const tokens: TexToken[] = [];
      const named = ["{", ...name, "}"];
      let depth = 0;
      for (let token = this.next(); token; token = this.next()) {
        const start = tokens.push(token) - named.length - 1;
        if (token.text !== "}" || !named.every((text, i) => tokens[start + 1 + i]?.text === text)) continue;
        if (tokens[start]?.text === "\\begin") depth++;
        else if (tokens[start]?.text === "\\end" && depth-- === 0) return tokens.slice(0, start);
      }
      return undefined;
    });
  }
}

/** As TeX does, takes the braces from a delimited argument that is one group. */
export function unbraced(tokens: TexToken[]): TexToken[] {
  let depth = 0;
  const close = tokens.findIndex(({ text }) => {
    depth += text === "{" ? 1 : text === "}" ? -1 : 0;
    return depth === 0;
  });
  return close > 0 && close === tokens.length - 1 ? tokens.slice(1, -1) : tokens;
}
