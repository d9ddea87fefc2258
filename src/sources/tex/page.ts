import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { expandAbbreviations } from "../../expr/latex/abbreviations.js";
import { type Token, tokenise } from "../../expr/latex/tokens.js";
import type { Form, Span } from "../segments.js";
import type { Transcript } from "../transcript.js";
import type { TexToken } from "./lexer.js";

export interface OpenFormula extends Form {
  /** As it is written: `$$`, `\[`, `\begin{align}`. Empty if its end is known already, as in Markdown. */
  readonly opener: string;
  readonly at: Span;
  readonly tokens: TexToken[];
  /** How many braces are open in it. */
  braces: number;
  /** The displays that have begun within it. */
  nested: number;
  hasBlankLine: boolean;
  /** Why it cannot be read. */
  fault?: string;
}

/** The tokens of the grammar of formulas, each with the span of the TeX token that it comes from. */
function grammarTokens(tokens: readonly TexToken[]): Token[] {
  const owners: TexToken[] = [];
  let text = "";
  for (const [i, token] of tokens.entries()) {
    const wouldJoin = /^[a-zA-Z]/.test(token.text) && /^\\[a-zA-Z]/.test(tokens[i - 1]?.text ?? "");
    text += token.isSpaced || wouldJoin ? ` ${token.text}` : token.text;
    while (owners.length < text.length) owners.push(token);
  }
  const placed = tokenise(text).map((token) => ({
    ...token,
    offset: owners[token.offset].offset,
    end: owners[token.end - 1].end,
  }));
  return expandAbbreviations(placed);
}

/** Where expanded text goes: into prose, or into the formula that is open. */
export class Page {
  formula?: OpenFormula;
  /** Above 0 while a package or a borrowed preamble is read, whose text is not the document's. */
  silence = 0;
  private prose = "";
  private proseOffset = 0;

  constructor(readonly transcript: Transcript) {}

  write(token: TexToken): void {
    if (this.silence > 0) return;
    const { formula } = this;
    if (formula) {
      // Past this the formula is refused anyway.
      if (formula.tokens.length <= 4 * LIMITS.latexSymbols) formula.tokens.push(token);
      else formula.fault ??= `the formula has more than the limit of ${LIMITS.latexSymbols} symbols`;
      return;
    }
    // Within a segment, lines are counted from its start, so a new one begins after what was left out.
    if (token.offset !== this.proseOffset + this.prose.length && token.text.includes("\n")) this.flush();
    if (this.prose === "") this.proseOffset = token.offset;
    this.prose += token.isSpaced ? ` ${token.text}` : token.text;
  }

  flush(): void {
    const { prose: text, proseOffset: offset } = this;
    if (text !== "") this.transcript.add({ kind: "prose", text, offset, end: offset + text.length });
    this.prose = "";
  }

  hint({ hint = "", offset }: TexToken): void {
    if (this.silence > 0) return;
    this.flush();
    this.transcript.addHint(hint, offset);
  }

  /** Makes the open formula unread, or else reports the fault where it stands. */
  fault(text: string, { offset, end }: Span): void {
    if (this.silence > 0) return;
    this.flush();
    if (this.formula) this.formula.fault ??= text;
    else this.transcript.add({ kind: "fault", text, offset, end });
  }

  open(opener: string, at: Span, form: Form): void {
    this.flush();
    this.formula = { ...form, opener, at, tokens: [], braces: 0, nested: 0, hasBlankLine: false };
  }

  close(closer: Span): void {
    const { formula } = this;
    this.formula = undefined;
    if (!formula) return;
    const { isDisplay, environment, number, at, tokens } = formula;
    const offset = Math.min(at.end, tokens[0]?.offset ?? at.end);
    const span = { offset, end: Math.max(closer.offset, tokens.at(-1)?.end ?? offset) };
    try {
      if (formula.fault !== undefined) throw new InputError(formula.fault);
      const segment = { kind: "math", isDisplay, environment, number, tokens: grammarTokens(tokens), ...span } as const;
      this.transcript.addFormula(segment, closer.end);
    } catch (error) {
      if (!(error instanceof InputError) || (error.offset === undefined && formula.fault === undefined)) throw error;
      const isStatement = isDisplay || tokens.some(({ text }) => text === "=");
      if (isStatement) this.transcript.addFormula({ kind: "fault", text: error.message, ...span }, closer.end);
    }
  }

  /** Gives up a formula that has no end. A lone dollar sign was only text. */
  abandon(): void {
    const { formula } = this;
    this.formula = undefined;
    if (formula?.isDisplay) this.fault(`${formula.opener} is never closed`, formula.at);
    else for (const token of formula?.tokens ?? []) this.write(token);
  }
}
