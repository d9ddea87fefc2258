import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { expandMacros, type Macro } from "../../expr/latex/macros.js";
import { type Token, tokenise } from "../../expr/latex/tokens.js";
import { bracketed, DEFINING_COMMAND, defineMacro } from "./definitions.js";
import type { Files, SourceFile } from "./files.js";
import { literally, mask } from "./masking.js";

interface Span {
  readonly offset: number;
  readonly end: number;
}

export interface MathSegment extends Span {
  readonly kind: "math";
  readonly isDisplay: boolean;
  readonly environment?: string;
  /** With the author's macros expanded. */
  readonly tokens: readonly Token[];
  /** The number that a converter left beside it. */
  readonly number?: string;
}

export interface TextSegment extends Span {
  /** A `fault` is a part that could not be read; its text says why. */
  readonly kind: "prose" | "hint" | "fault";
  readonly text: string;
}

export type Segment = MathSegment | TextSegment;

const DISPLAYS = "equation|align|alignat|flalign|gather|multline|eqnarray|displaymath|dmath|IEEEeqnarray|math";
const BEGIN = new RegExp(String.raw`^\s*\\begin\{((?:${DISPLAYS})\*?)\}`);
const MARK = /\$\$?|\\begin\s*\{[a-zA-Z*]+\}|\\[a-zA-Z]+|\\\\?[[(]|\\[\s\S]|\x60{3,}\s*\{?math\}?/g;
const NUMBER = String.raw`\(((?:[A-Z]\.?)?\d+(?:[.-]\d+)*[a-z]?'?)\)`;
const NUMBER_AFTER = new RegExp(
  String.raw`^[ \t.,]*\n?[ \t]*(?:${NUMBER}|\(([a-zA-Z][\w:.-]+)\)|\{#([\w:.-]+)\})[ \t]*(?=\n|$)`,
);
const BARE_CONTINUATION = /^\s*?\n([ \t]*=[^=$\n][^$\n]*)(?=\n|$)/;
const NUMBER_BEFORE = new RegExp(String.raw`(?:^|\n)[ \t]*${NUMBER}[ \t]*\n?$`);

/** Cuts a document into prose, formulas and hints, in reading order, following `\input` and learning macros. */
class Scanner {
  readonly segments: Segment[] = [];
  /** The reader drops `\label` and `\tag`, but here they name the steps. */
  private readonly macros = new Map<string, Macro>(
    ["\\label", "\\tag"].map((name) => [name, { parameters: 0, body: name, isPrimitive: true }]),
  );
  private readonly open: string[] = [];
  private formulas = 0;
  /** For each closing mark, the pattern that finds it or a macro for it. A new macro empties this. */
  private readonly closers = new Map<string, RegExp>();

  constructor(
    private readonly files: Files,
    private readonly isTex: boolean,
  ) {
    // Plain text has one name for both forms of these letters, so a document that uses both needs a second.
    for (const letter of ["epsilon", "theta", "phi", "rho", "sigma", "kappa"]) {
      const uses = (name: string): boolean => new RegExp(`\\\\${name}(?![a-zA-Z])`).test(files.main.text);
      if (uses(letter) && uses(`var${letter}`))
        this.macros.set(`\\var${letter}`, { parameters: 0, body: `\\variant{\\${letter}}` });
    }
  }

  scan(file: SourceFile): void {
    this.open.push(file.path);
    const { text, hints } = mask(file.text, this.isTex);
    const marks = new RegExp(MARK);
    const unclosed = new Set<string>();
    let [done, hinted] = [0, 0];
    const flush = (to: number, hintsUpTo = to): void => {
      for (; hinted < hints.length && hints[hinted].offset < hintsUpTo; hinted++) {
        const { offset, text: hint } = hints[hinted];
        if (offset < to) flush(offset);
        this.segments.push({ kind: "hint", text: hint, offset: file.base + offset, end: file.base + offset });
      }
      if (to > done)
        this.segments.push({
          kind: "prose",
          text: text.slice(done, to),
          offset: file.base + done,
          end: file.base + to,
        });
      done = Math.max(done, to);
    };
    for (let mark = marks.exec(text); mark; mark = marks.exec(text)) {
      const [start, after] = [mark.index, marks.lastIndex];
      const span = this.mathAt(text, mark[0], after, unclosed);
      const isCommand = DEFINING_COMMAND.test(mark[0]) || /^\\(?:input|include|subfile|usepackage)$/.test(mark[0]);
      if (!span && !isCommand) continue;
      // A hint inside a formula, or after it on its line, is for that formula.
      flush(start, span && span.end + (/^[ \t.,]*\u00a0/.exec(text.slice(span.end, span.end + 40))?.[0].length ?? 0));
      if (span) done = this.addMath(file, text, start, span);
      else if (DEFINING_COMMAND.test(mark[0])) done = defineMacro(text, start, this.macros);
      else done = this.include(file, text, start, after);
      if (!span) this.closers.clear();
      marks.lastIndex = done;
    }
    flush(text.length);
    this.open.pop();
  }

  /** The formula that `mark` opens: where its text starts and ends, and the index past its closing mark. */
  private mathAt(text: string, mark: string, from: number, unclosed: Set<string>): MathSpan | undefined {
    const macro = this.macros.get(mark);
    const opener = macro?.body.trim() ?? mark.replace(/\s/g, "");
    const environment = BEGIN.exec(opener)?.[1];
    if (macro?.parameters === 1 && (environment || /^(?:\\\[|\$\$)/.test(opener)) && opener.includes("#1")) {
      const argument = bracketed(text, from);
      if (!argument) return undefined;
      const to = argument.end - 1;
      return { from: to - argument.content.length, to, end: argument.end, isDisplay: true, environment };
    }
    if (macro && (macro.parameters > 0 || /\\end|\\\]|.\$\$/.test(opener))) return undefined;
    // Markdown authors double the backslash of \[ and \(; in TeX, \\[2pt] ends a line.
    const pair = /^\\\\?([[(])$/.exec(opener)?.[1];
    let closer: string;
    if (environment) closer = `\\end{${environment}}`;
    else if (pair && (!this.isTex || opener.length === 2)) closer = opener.slice(0, -1) + (pair === "[" ? "]" : ")");
    else if (opener === "$" || opener === "$$") closer = opener;
    else if (/^`/.test(opener) && !this.isTex) closer = "```";
    else return undefined;
    const isDisplay = opener !== "$" && pair !== "(" && environment !== "math";
    if (unclosed.has(closer)) return undefined;
    const pattern = this.closers.get(closer) ?? this.patternFor(closer);
    pattern.lastIndex = from;
    let depth = 0;
    for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
      if (found[1] !== undefined && (depth <= 0 || closer !== "$")) {
        const isPrice =
          !this.isTex && closer === "$" && /^\d/.test(text.slice(from)) && /\d/.test(text[found.index + 1] ?? "");
        return isPrice ? undefined : { from, to: found.index, end: pattern.lastIndex, isDisplay, environment };
      }
      if (found[0].startsWith("\n") && !isDisplay) return undefined;
      if (!isDisplay && found.index - from > LIMITS.formulaCharacters / 10) return undefined;
      depth += found[0] === "{" ? 1 : found[0] === "}" ? -1 : 0;
    }
    unclosed.add(closer);
    return isDisplay ? { from, to: from, end: from, isDisplay, fault: `${opener} is never closed` } : undefined;
  }

  private patternFor(closer: string): RegExp {
    const aliases = [...this.macros]
      .filter(([, { body }]) => body.trim() === closer)
      .map(([name]) => `${literally(name)}(?![a-zA-Z])`);
    const pattern = new RegExp(`(${[literally(closer), ...aliases].join("|")})|\\\\[^a-zA-Z]|[{}]|\\n[ \\t]*\\n`, "g");
    this.closers.set(closer, pattern);
    return pattern;
  }

  private addMath(file: SourceFile, text: string, start: number, span: MathSpan): number {
    const before = text.slice(Math.max(0, start - 40), start);
    const after = (): string => text.slice(end, end + 2000);
    let { end } = span;
    const isAlone = /(?:^|\n\n)[ \t]*$/.test(before) && /^[ \t.,]*(?:\(\S+\)\s*)?(?:\n\n|\n?$)/.test(after());
    const isDisplay = span.isDisplay || (isAlone && !this.isTex);
    const numbered = isDisplay && !this.isTex ? NUMBER_AFTER.exec(after()) : null;
    end += numbered?.[0].length ?? 0;
    const number =
      numbered?.slice(1).find(Boolean) ?? (isDisplay && !this.isTex ? NUMBER_BEFORE.exec(before)?.[1] : undefined);
    const { environment } = span;
    if (span.fault)
      this.segments.push({ kind: "fault", text: span.fault, offset: file.base + start, end: file.base + end });
    else this.addFormula(text.slice(span.from, span.to), file.base + span.from, { isDisplay, environment, number });
    // A converter may leave the later lines of a chain outside the dollar signs.
    while (isDisplay && !this.isTex) {
      const line = BARE_CONTINUATION.exec(after());
      if (!line) break;
      end += line[0].length;
      this.addFormula(line[1], file.base + end - line[1].length, { isDisplay });
    }
    return end;
  }

  private addFormula(
    written: string,
    offset: number,
    form: Pick<MathSegment, "isDisplay" | "environment" | "number">,
  ): void {
    if (++this.formulas > LIMITS.documentFormulas) {
      throw new InputError(`the document has more than the limit of ${LIMITS.documentFormulas} formulas: split it`);
    }
    const end = offset + written.length;
    const blank = (text: string): string => text.replace(/[^\n]/g, " ");
    let text = written;
    let { number } = form;
    if (!this.isTex) {
      number ??= /^\s*:(?:label|name):\s*(\S+)/m.exec(text)?.[1];
      text = text.replace(/^[ \t]*(?::\w+:.*|>(?=[ \n])(?<=\n>))|^`|`$|&(?:amp|nbsp);|\\(?=['_](?<!\\\\.))/gm, blank);
    }
    for (let found = DEFINING_COMMAND.exec(text); found; found = DEFINING_COMMAND.exec(text)) {
      const past = defineMacro(text, found.index, this.macros);
      text = text.slice(0, found.index) + blank(text.slice(found.index, past)) + text.slice(past);
    }
    try {
      const tokens = expandMacros(tokenise(text, offset), this.macros);
      this.segments.push({ kind: "math", ...form, number, tokens, offset, end });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (form.isDisplay || written.includes("="))
        this.segments.push({ kind: "fault", text: error.message, offset, end });
    }
  }

  private include(file: SourceFile, text: string, start: number, after: number): number {
    const isPackage = text.startsWith("\\usepackage", start);
    const bare = /^[ \t]+([\w./-]+)/.exec(text.slice(after, after + 200));
    const argument = bracketed(text, bracketed(text, after, "[")?.end ?? after);
    const end = argument?.end ?? after + (bare?.[0].length ?? 0);
    const names = argument?.content ?? bare?.[1];
    if (!this.isTex || names === undefined) return end;
    for (const name of isPackage ? names.split(",") : [names]) {
      try {
        const included = this.files.include(name.trim(), isPackage ? ".sty" : ".tex");
        if (this.open.includes(included.path)) throw new InputError("it includes itself");
        const count = this.segments.length;
        this.scan(included);
        if (isPackage) this.segments.length = count;
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const span = { offset: file.base + start, end: file.base + end };
        if (!isPackage) this.segments.push({ kind: "fault", text: `${name} was not read: ${error.message}`, ...span });
      }
    }
    return end;
  }
}

interface MathSpan {
  readonly from: number;
  readonly to: number;
  readonly end: number;
  readonly isDisplay: boolean;
  readonly environment?: string;
  readonly fault?: string;
}

export const isTexFile = ({ path, text }: SourceFile): boolean =>
  /\.(?:tex|ltx)$/i.test(path) || (/\.txt$/i.test(path) && /^\\documentclass/m.test(text));

export function scanDocument(files: Files): Segment[] {
  const scanner = new Scanner(files, isTexFile(files.main));
  scanner.scan(files.main);
  return scanner.segments;
}
