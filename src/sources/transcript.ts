import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import type { Files, SourceFile } from "./files.js";
import type { Segment, Span } from "./segments.js";

/** What has been read of a document so far, in whatever format. */
export class Transcript {
  readonly segments: Segment[] = [];
  /** What was passed over without being a fault. */
  readonly warnings: string[] = [];
  /** The first include that failed. The rest of the document is read all the same. */
  error?: InputError;
  title?: string;
  private formulas = 0;
  private readonly open: string[];
  /** The latest formula: its place among the segments, and the end of its closing mark. */
  private latest?: { index: number; end: number };

  constructor(readonly files: Files) {
    this.open = [files.main.path];
  }

  add(segment: Segment): void {
    this.segments.push(segment);
  }

  /** `end` is that of its closing mark. Throws InputError past the limit. */
  addFormula(segment: Segment, end: number): void {
    if (++this.formulas > LIMITS.documentFormulas) {
      throw new InputError(`the document has more than the limit of ${LIMITS.documentFormulas} formulas: split it`);
    }
    this.latest = { index: this.segments.push(segment) - 1, end };
  }

  /** A hint that follows a formula on its line is for that formula, and so goes before it. */
  addHint(text: string, offset: number): void {
    const hint: Segment = { kind: "hint", text, offset, end: offset };
    const { latest } = this;
    const gap = latest ? offset - latest.end : -1;
    const isBeside = latest && gap >= 0 && gap < 40 && /^[ \t.,]*$/.test(this.files.between(latest.end, offset));
    this.segments.splice(isBeside ? latest.index++ : this.segments.length, 0, hint);
  }

  warn(message: string, offset: number): void {
    const { file, line } = this.files.place(offset);
    this.warnings.push(`${file === undefined ? "line " : `${file}:`}${line}: ${message}`);
  }

  /**
   * Reads the first of the paths that exists. If none can be read, that is the document's error, unless the file is
   * optional and merely absent.
   */
  include(request: Inclusion, read: (file: SourceFile) => void): void {
    const { name, paths, at, isOptional, isPart = true } = request;
    let found: ReturnType<Files["find"]>;
    try {
      found = this.files.find(paths);
      if (!found && !isOptional) throw new InputError("no such file");
      if (found && this.open.includes(found.path) && !isOptional) throw new InputError("it includes itself");
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const text = `${name} was not read: ${error.message}`;
      this.error ??= this.files.fault(text, at.offset);
      this.add({ kind: "fault", text, offset: at.offset, end: at.end });
      return;
    }
    if (!found || this.open.includes(found.path)) return;
    if (isPart) this.files.parts.add(found.path);
    this.open.push(found.path);
    read(this.files.add(found, at.offset));
    this.open.pop();
  }
}

export interface Inclusion {
  /** As the document has it. */
  readonly name: string;
  readonly paths: readonly string[];
  readonly at: Span;
  readonly isOptional?: boolean;
  /** False for the main file of a part that is checked alone. */
  readonly isPart?: boolean;
}
