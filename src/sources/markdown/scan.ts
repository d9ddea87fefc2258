import type { SourceFile } from "../files.js";
import { folderOf, pathFrom } from "../paths.js";
import type { Form } from "../segments.js";
import type { Engine } from "../tex/engine.js";
import { DISPLAY } from "../tex/structure.js";
import { type Block, blocksOf } from "./blocks.js";
import { type Closing, closeCodeSpan, closeDisplay, closeInline } from "./delimiters.js";
import { addFormula, blank, isActive, runCommand } from "./formulas.js";

const MARK =
  /\$`(?!`)|\$\$?|(?:\{math\})?`+|\\begin\s*\{[a-zA-Z*]+\}|\\[a-zA-Z]+|\\\\?[[(]|\\[\s\S]|<!--|<(?:pre|code|script|style)\b|\{%-? *(?:highlight|comment)\b|\{\{< *include +([^<>{}\n]+?) *>\}\}|%\s*derivcheck:.*|(?<=^|\n)%.*|\]\((?:https?:|\/|#)[^()\s]*\)|https?:\/\/[^\s<>$]*/g;
const NUMBER = String.raw`\(((?:[A-Z]\.?)?\d+(?:[.-]\d+)*[a-z]?'?)\)`;
const NUMBER_AFTER = new RegExp(
  String.raw`^[ \t.,]*\n?[ \t]*(?:${NUMBER}|\(([a-zA-Z][\w:.-]+)\)|\{#([\w:.-]+)[^{}\n]*\})[ \t]*(?=\n|$)`,
);
const NUMBER_BEFORE = new RegExp(String.raw`(?:^|\n)[ \t]*${NUMBER}[ \t]*\n?$`);
const BARE_CONTINUATION = /^\s*?\n([ \t]*=[^=$\n][^$\n]*)(?=\n|$)/;
/** MathJax sets these as displays when they stand in the prose. */
const BARE_LAYOUT = /^(?:aligned|alignedat|gathered|split)$/;
const DIRECTIVE_OPTIONS =
  /^[ \t]*\n(?:[ \t>]*---[ \t]*\n[\s\S]*?\n[ \t>]*---[ \t]*(?=\n|$)|(?:[ \t>]*:[\w-]+:.*(?:\n|$))+)/;
/** How far a command in the prose may reach. */
const COMMAND_REACH = 20_000;

/** Cuts one Markdown text into prose, formulas and hints. */
class Scanner {
  /** All before this has been dealt with. */
  private done = 0;
  private prose = "";
  private readonly blocks: Block[];
  /** For each mark, how far its end is known not to come, so that no text is searched twice. */
  private readonly unclosed = new Map<string, number>();

  constructor(
    private readonly engine: Engine,
    private readonly file: SourceFile,
    private readonly isPlainText: boolean,
  ) {
    this.blocks = blocksOf(file.text, isPlainText).reverse();
  }

  run(): void {
    const { text } = this.file;
    const marks = new RegExp(MARK);
    for (let mark = marks.exec(text); mark || this.blocks.length > 0; ) {
      const block = this.blocks.at(-1);
      if (block && (!mark || block.from <= mark.index)) {
        this.blocks.pop();
        if (block.from >= this.done) this.readBlock(block);
      } else if (mark) {
        this.readMark(mark);
        mark = marks.exec(text);
      }
      if (mark && mark.index < this.done) {
        marks.lastIndex = this.done;
        mark = marks.exec(text);
      }
    }
    this.flush(text.length);
  }

  /** Blanks keep the offsets of what follows. They are no spaces, as a hidden line must not end a paragraph. */
  private hide(from: number, to: number): void {
    const { text } = this.file;
    this.prose += text.slice(this.done, from) + text.slice(from, to).replace(/[^\n]/g, "\u00a0");
    this.done = to;
  }

  /** Ends the prose here. */
  private flush(to: number): void {
    this.hide(to, to);
    const [text, end] = [this.prose, this.file.base + to];
    if (text !== "") this.engine.transcript.add({ kind: "prose", text, offset: end - text.length, end });
    this.prose = "";
  }

  private readBlock({ kind, from, to, content, file }: Block): void {
    if (kind === "metadata") this.readMetadata(to);
    if (file !== undefined) this.include(file, from, to);
    else if (!content) this.hide(from, to);
    else {
      this.flush(from);
      const written = this.file.text.slice(content.from, content.to);
      const options = DIRECTIVE_OPTIONS.exec(written)?.[0] ?? "";
      const number = /\b(?:label|name): *["']?([^\s"']+)/.exec(options)?.[1];
      const latex = blank(options) + written.slice(options.length);
      // In a directive, a blank line starts the next equation.
      const pieces =
        content.isDirective && !latex.includes("\\begin") ? latex.split(/(?<=\S[ \t]*\n)(?=[ \t]*\n)/) : [latex];
      let at = content.from;
      for (const piece of pieces) {
        this.addFormula(piece, at, { isDisplay: true, number }, from, to);
        at += piece.length;
      }
      this.done = to;
    }
  }

  /** The macros of pandoc's `header-includes` and of MyST's `math`. */
  private readMetadata(to: number): void {
    const { engine } = this;
    const text = this.file.text.slice(0, to);
    engine.page.silence++;
    for (const { 0: command, index } of text.matchAll(/\\[a-zA-Z]+/g)) {
      if (isActive(engine, command) && command !== "\\def")
        runCommand(engine, text.slice(index), this.file.base + index);
    }
    for (const [, name, , body] of text.matchAll(/^\s+["']?(\\[a-zA-Z]+)["']?: *(["']?)(.+)\2[ \t]*$/gm)) {
      const count = Math.max(0, ...[...body.matchAll(/#(\d)/g)].map(([, digit]) => Number(digit)));
      runCommand(engine, `\\newcommand${name}[${count}]{${body.replace(/\\\\(?=[a-zA-Z])/g, "\\")}}`, this.file.base);
    }
    engine.page.silence--;
  }

  private include(name: string, from: number, to: number): void {
    this.flush(from);
    this.done = to;
    const { engine, file } = this;
    const folders = [folderOf(file.path), ...engine.frame.folders];
    const paths = folders.map((folder) => pathFrom(folder, name.replace(/^["']?\/?|["']$/g, "")));
    const at = { offset: file.base + from, end: file.base + to };
    engine.transcript.include({ name, paths, at }, (part) => scanMarkdown(engine, part, this.isPlainText));
  }

  private readMark({ 0: mark, 1: included, index: start }: RegExpExecArray): void {
    const { text, base } = this.file;
    const after = start + mark.length;
    const environment = /^\\begin\s*\{(.*)\}$/.exec(mark)?.[1];
    if (included !== undefined) this.include(included, start, after);
    else if (/^(?:<|\{%|%)/.test(mark)) this.readHidden(mark, start);
    else if (/^(?:\]|http)/.test(mark)) this.hide(start, mark[0] === "]" ? after : start);
    else if (mark.endsWith("`")) this.readBackticks(mark, start);
    else if (environment !== undefined && (DISPLAY.test(environment) || BARE_LAYOUT.test(environment))) {
      this.readDisplay(mark, start, `\\end{${environment}}`, environment);
    } else if (/^(?:\$\$|\\+\[)$/.test(mark)) this.readDisplay(mark, start, mark.replace("[", "]"));
    else if (/^(?:\$|\\+\()$/.test(mark))
      this.readFormula(start, after, closeInline(text, after, mark.replace("(", ")")), false);
    else if (isActive(this.engine, mark)) {
      this.flush(start);
      this.done = start + runCommand(this.engine, text.slice(start, start + COMMAND_REACH), base + start);
    }
  }

  /** A comment, which may hold a hint, or code in HTML or Liquid. */
  private readHidden(mark: string, start: number): void {
    const { text, base } = this.file;
    const name = /\w+/.exec(mark)?.[0];
    const closer = mark === "<!--" ? /-->/g : new RegExp(mark[0] === "<" ? `</${name}>` : `\\bend${name} *-?%\\}`, "g");
    closer.lastIndex = start;
    const isClosed = mark[0] !== "%" && !this.unclosed.has(mark) && closer.test(text);
    if (!isClosed) this.unclosed.set(mark, text.length);
    const end = isClosed ? closer.lastIndex : start + mark.length;
    const hint = /^(?:%|<!--)\s*derivcheck:([\s\S]*?)(?:-->)?$/.exec(text.slice(start, end))?.[1];
    const formula = /^<script type="math\/tex(; *mode=display)?">/.exec(text.slice(start, start + 50));
    if (formula && isClosed) {
      this.readFormula(
        start,
        start + formula[0].length,
        { to: end - "</script>".length, end },
        formula[1] !== undefined,
      );
      return;
    }
    if (hint !== undefined) {
      this.flush(start);
      this.engine.transcript.addHint(hint.trim(), base + start);
    }
    this.hide(start, end);
  }

  private readBackticks(mark: string, start: number): void {
    const { text } = this.file;
    const after = start + mark.length;
    const closing = closeCodeSpan(text, after, mark.replace(/[^`]/g, "").length);
    if (!closing) return;
    // GitHub writes $`x`$, and GitLab and others `$x$`, which is left as code.
    if (mark[0] === "$" && text[closing.end] === "$")
      this.readFormula(start, after, { ...closing, end: closing.end + 1 }, false);
    else if (mark[0] === "{") this.readFormula(start, after, closing, false);
    else if (!/\{(?:eq|numref)\}$/.test(text.slice(Math.max(0, start - 8), start))) this.hide(start, closing.end);
    else this.hide(start, start);
  }

  private readDisplay(mark: string, start: number, closer: string, environment?: string): void {
    const { text, base } = this.file;
    const after = start + mark.length;
    const limit = this.blocks.findLast(({ kind, from }) => kind !== "indented" && from > start)?.from ?? text.length;
    const sought = this.unclosed.get(closer) ?? 0;
    const found = start < sought ? sought : closeDisplay(text, after, closer, limit);
    if (typeof found === "number") this.unclosed.set(closer, found);
    const closing = typeof found === "number" ? undefined : found;
    const isOnOwnLine = /(?:^|\n)[\s>]*$/.test(text.slice(Math.max(0, start - 40), start));
    // Converters escape square brackets in prose, as in \[1\].
    const isBracket = mark === "\\[" && !isOnOwnLine && closing && !/[\\=<>^_]/.test(text.slice(after, closing.to));
    // Two dollar signs in a sentence must not pair with those that open the next paragraph's display.
    const isStray =
      !isOnOwnLine &&
      closing &&
      /\n\s*\n[ \t]*$/.test(text.slice(Math.max(after, closing.to - 40), closing.to)) &&
      /^[ \t]*\n?[ \t]*\S/.test(text.slice(closing.end, closing.end + 40));
    if (closing && !isBracket && !isStray) this.readFormula(start, after, closing, true, environment);
    else if (!closing && (isOnOwnLine || environment !== undefined)) {
      this.flush(start);
      this.engine.page.fault(`${mark} is never closed`, { offset: base + start, end: base + after });
      this.done = after;
    }
  }

  private readFormula(
    start: number,
    from: number,
    closing: Closing | undefined,
    isMarked: boolean,
    environment?: string,
  ): void {
    if (!closing) return;
    const { text } = this.file;
    let { end } = closing;
    const before = text.slice(Math.max(0, start - 40), start);
    const after = (): string => text.slice(end, end + 2000);
    const isAlone = /(?:^|\n\n)[ \t]*$/.test(before) && /^[ \t.,]*(?:\(\S+\)\s*)?(?:\n\n|\n?$)/.test(after());
    const isDisplay = isMarked || isAlone;
    const numbered = isDisplay ? NUMBER_AFTER.exec(after()) : null;
    end += numbered?.[0].length ?? 0;
    const number = numbered?.slice(1).find(Boolean) ?? (isDisplay ? NUMBER_BEFORE.exec(before)?.[1] : undefined);
    this.flush(start);
    this.addFormula(text.slice(from, closing.to), from, { isDisplay, environment, number }, start, end);
    // A converter may leave the later lines of a chain outside the dollar signs.
    for (let line = isDisplay && BARE_CONTINUATION.exec(after()); line; line = BARE_CONTINUATION.exec(after())) {
      end += line[0].length;
      this.addFormula(line[1], end - line[1].length, { isDisplay }, end - line[1].length, end);
    }
    this.done = end;
  }

  /** `start` and `end` are those of its marks. */
  private addFormula(written: string, from: number, form: Form, start: number, end: number): void {
    const { text, base } = this.file;
    const head = text.slice(Math.max(0, start - 2000), start + 40);
    const line = head.slice(head.lastIndexOf("\n", Math.min(start, 2000) - 1) + 1);
    const quotes = (/^(?:[\s>]|[-*+] |\d+[.)] )*/.exec(line.split("\n")[0])?.[0] ?? "").split(">").length - 1;
    addFormula(this.engine, written, base + from, form, quotes, base + end);
  }
}

export const scanMarkdown = (engine: Engine, file: SourceFile, isPlainText: boolean): void =>
  new Scanner(engine, file, isPlainText).run();

export const titleOfMarkdown = (text: string): string | undefined =>
  /^(?:title: *|# +)(.+)/m.exec(text.slice(0, 2000))?.[1];
