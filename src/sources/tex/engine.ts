import { LIMITS } from "../../base/limits.js";
import type { SourceFile } from "../files.js";
import type { Span } from "../segments.js";
import type { Transcript } from "../transcript.js";
import { Input, type Tokens } from "./input.js";
import { type Alphabet, isCommand, Lexer, lex, spell, type TexToken } from "./lexer.js";
import type { Macro, Meaning } from "./meaning.js";
import { Page } from "./page.js";
import { Scope } from "./scope.js";
import { isLowLevel } from "./structure.js";

/** The commands that the engine starts with. */
export interface Format {
  /** Those of TeX and LaTeX, and those of the packages that are loaded. */
  defined(name: string, engine: Engine): Meaning | undefined;
  /** The customary meaning of a command that nothing has defined. */
  customary(name: string, engine: Engine): Meaning | undefined;
  /** Acts on a token that has no meaning but its own. */
  typeset(engine: Engine, token: TexToken): void;
}

/** The file that is being read. */
export interface Frame {
  readonly input: Input;
  readonly kind: "document" | "part" | "package" | "preamble";
  /** Where the files that it names are sought, in this order. */
  readonly folders: readonly string[];
  /** Of a class or package. */
  readonly options?: readonly string[];
}

/** An author's macro has a few helpers. With more it is a program. */
const MOST_HELPERS = 8;

/** Expands and carries out TeX, as far as that decides what the text and its formulas say. */
export class Engine {
  readonly scope = new Scope();
  readonly page: Page;
  readonly packages = new Set<string>();
  /** Commands whose definition depends on a condition that could not be decided. */
  readonly uncertain = new Set<string>();
  openConditionals = 0;
  /** `\global` has come before the next definition. */
  isGlobal = false;
  frame: Frame;
  private nesting = 0;
  private tokensRead = 0;
  /** For each offset, the expansions that the call there has led to. */
  private readonly expansions = new Map<number, number>();

  constructor(
    readonly transcript: Transcript,
    private readonly format: Format,
    readonly alphabet: Alphabet,
    folders: readonly string[],
  ) {
    this.page = new Page(transcript);
    this.frame = { input: this.inputOf({ text: "", base: 0 }), kind: "document", folders };
  }

  get input(): Input {
    return this.frame.input;
  }

  private inputOf({ text, base }: Omit<SourceFile, "path">): Input {
    const count = (tokens: number): void => {
      this.tokensRead += tokens;
      if (this.tokensRead <= LIMITS.expandedTokens) return;
      const message = `the macros expand to more than the limit of ${LIMITS.expandedTokens} tokens`;
      throw this.transcript.files.fault(message, base + this.input.lexer.at);
    };
    return new Input(new Lexer(text, base, this.alphabet), { count, hint: (token) => this.page.hint(token) });
  }

  /** Makes the text the input while `work` runs. */
  within<T>(file: Omit<SourceFile, "path">, frame: Partial<Omit<Frame, "input">>, work: () => T): T {
    const outer = this.frame;
    this.frame = { ...outer, ...frame, input: this.inputOf(file) };
    const result = work();
    this.frame = outer;
    return result;
  }

  /** Carries out the input to its end. */
  run(): void {
    while (this.step());
  }

  /** False at the end of the input. */
  step(): boolean {
    const { input, page } = this;
    const run = input.isAtSource && !page.formula ? input.lexer.plainRun() : undefined;
    const token = run ?? input.next();
    if (!token) return false;
    if (run) page.write(run);
    else if (token.hint !== undefined) page.hint(token);
    else if (!this.expand(token)) this.execute(token);
    return true;
  }

  private execute(token: TexToken): void {
    const meaning = this.meaningOf(token);
    if (meaning?.kind === "primitive") meaning.run(this, token);
    else if (meaning?.kind === "register" && !this.page.formula) this.insert("\\@assign#1", token, [[token]]);
    else this.typeset(meaning?.kind === "builtin" ? { ...token, text: meaning.text } : token);
  }

  typeset(token: TexToken): void {
    this.format.typeset(this, token);
  }

  /** What TeX itself would know of the command. */
  definitionOf(name: string): Meaning | undefined {
    return this.scope.get(name) ?? this.format.defined(name, this);
  }

  meaningOf(token: TexToken | undefined): Meaning | undefined {
    if (!token || !isCommand(token)) return undefined;
    return this.definitionOf(token.text) ?? this.format.customary(token.text, this);
  }

  /** Whether a macro is left as it is, like a command that is not known. */
  isInert(name: string, macro: Macro): boolean {
    if (this.page.formula) return this.uncertain.has(name);
    return macro.isInternal === true && this.frame.kind !== "package" && !this.canFollow(macro, new Set([macro]));
  }

  /** Whether every internal command that the macro leads to is known here. */
  private canFollow({ body }: Macro, seen: Set<Meaning>): boolean {
    return body.every((token) => {
      if (!isLowLevel(token)) return true;
      const meaning = this.definitionOf(token.text);
      if (meaning?.kind !== "macro" || seen.has(meaning)) return meaning !== undefined;
      return seen.add(meaning).size < MOST_HELPERS && this.canFollow(meaning, seen);
    });
  }

  /** Puts the token's expansion in its place, if it has one. */
  expand(token: TexToken): boolean {
    const meaning = this.meaningOf(token);
    if (meaning?.kind === "macro") return !this.isInert(token.text, meaning) && this.call(meaning, token);
    if (meaning?.kind !== "primitive" || meaning.role === "command") return false;
    if (++this.nesting > LIMITS.nesting) this.refuse(token, `${LIMITS.nesting} levels of nesting`);
    else if (this.charge(token)) meaning.run(this, token);
    this.nesting--;
    return true;
  }

  /** Whatever a call leads to has its offset, so that an endless macro costs only its own use. */
  private charge(use: TexToken): boolean {
    const count = (this.expansions.get(use.offset) ?? 0) + 1;
    this.expansions.set(use.offset, count);
    if (count > LIMITS.macroExpansions) this.refuse(use, `${LIMITS.macroExpansions} expansions`);
    return count <= LIMITS.macroExpansions;
  }

  private refuse(use: TexToken, limit: string): void {
    const name = /^\\(?:[a-zA-Z]+|.)/.exec(this.transcript.files.between(use.offset, use.offset + 60))?.[0] ?? use.text;
    this.page.fault(`the macro ${name} expands too far, past the limit of ${limit}: is it defined by itself?`, use);
    this.input.dropFrom(use.offset);
  }

  /** False, with nothing read, if the text does not match the macro's parameters. */
  call({ prefix = [], parameters, body }: Macro, use: TexToken): boolean {
    const { input } = this;
    const read = (): Tokens[] | undefined => {
      if (!prefix.every((text) => input.next()?.text === text)) return undefined;
      const args: Tokens[] = [];
      for (const parameter of parameters) {
        const arg = parameter(input);
        if (!arg) return undefined;
        args.push(arg);
      }
      return args;
    };
    const args = prefix.length + parameters.length === 0 ? [] : input.attempt(read);
    if (!args) return false;
    const longest = Math.max(0, ...args.map(({ length }) => length));
    const size = longest === 0 ? 0 : longest * body.filter(({ text }) => text === "#").length;
    if (size > LIMITS.macroTokens) this.refuse(use, `${LIMITS.macroTokens} tokens`);
    else if (this.charge(use)) this.insert(body, use, args);
    return true;
  }

  /** Puts a body before the input, with the span of the call, and with `#1`, `#2`, ... replaced by the arguments. */
  insert(body: Tokens | string, use: TexToken, args: readonly Tokens[] = []): void {
    const tokens = typeof body === "string" ? lex(body) : body;
    const { offset } = use;
    const end = Math.max(use.end, this.input.end);
    const filled: TexToken[] = [];
    for (let i = 0; i < tokens.length; i++) {
      const { text, isSpaced, hint } = tokens[i];
      const after = text === "#" ? tokens[i + 1]?.text : undefined;
      const arg = after === undefined ? undefined : args[Number(after) - 1];
      if (arg || after === "#") i++;
      if (!arg) filled.push({ text, offset, end, isSpaced, hint });
      // An argument that the text left out has no span of its own.
      else for (const token of arg) filled.push(token.offset < 0 ? { ...token, offset, end } : token);
    }
    if (use.isSpaced && filled.length > 0) filled[0] = { ...filled[0], isSpaced: true };
    this.input.putBack(filled);
  }

  /** The next token that does not expand. The end of a conditional is left for the command that asks. */
  nextExpanded(): TexToken | undefined {
    for (let token = this.input.next(); token; token = this.input.next()) {
      const meaning = this.meaningOf(token);
      if ((meaning?.kind === "primitive" && meaning.role === "branch") || !this.expand(token)) return token;
    }
    return undefined;
  }

  /** The tokens with everything expanded that can be, as by `\edef`. */
  expandAll(tokens: Tokens = []): TexToken[] {
    return this.within({ text: "", base: 0 }, {}, () => {
      const { input } = this;
      const result: TexToken[] = [];
      input.putBack(tokens);
      for (let token = input.next(); token; token = input.next()) {
        if (/^\\(?:noexpand|unexpanded)$/.test(token.text))
          for (const kept of input.argument() ?? []) result.push(kept);
        else if (!this.expand(token)) result.push(token);
      }
      return result;
    });
  }

  /** The next argument as a name, such as that of a file or an environment. */
  name(): string {
    return spell(this.expandAll(this.input.argument())).trim();
  }

  /** The span from a command to the end of what has been read after it. */
  spanFrom({ offset, end }: Span): Span {
    return { offset, end: Math.max(end, this.input.end) };
  }
}
