import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import { locator } from "../derivation/positions.js";

/** Gives a file's text, or undefined if there is no such file. Throws InputError if it cannot or may not be read. */
export type ReadFile = (path: string) => string | undefined;

export interface Place {
  readonly line: number;
  readonly column: number;
  /** Absent in the document itself. */
  readonly file?: string;
}

export interface SourceFile {
  readonly path: string;
  readonly text: string;
  /** The files share one range of offsets, in which this one starts here. */
  readonly base: number;
}

/** Where the text that is read is not the file's own, as in a notebook: the file, and the way back to it. */
export interface Origin {
  readonly text: string;
  offsetOf(offset: number): number;
}

interface Entry extends SourceFile {
  readonly origin?: Origin;
  locate?: ReturnType<typeof locator>;
}

/** A document and the files that it includes. A file that is included twice is here twice. */
export class Files {
  readonly main: SourceFile;
  /** The paths of the files that belong to this document, and so are not documents of their own. */
  readonly parts = new Set<string>();
  private readonly all: Entry[];

  constructor(
    path: string,
    text: string,
    private readonly read: ReadFile,
    origin?: Origin,
  ) {
    this.all = [{ path, text, base: 0, origin }];
    this.main = this.all[0];
  }

  /** The first of the paths that exists. Throws InputError if there is none, and one of them was refused. */
  find(paths: readonly string[]): Omit<SourceFile, "base"> | undefined {
    let refusal: InputError | undefined;
    for (const path of new Set(paths)) {
      try {
        const text = this.read(path);
        if (text !== undefined) return { path, text };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        refusal ??= error;
      }
    }
    if (refusal) throw refusal;
    return undefined;
  }

  /** Gives the file its offsets. Throws InputError, for the place `at`, past a limit. */
  add({ path, text }: Omit<SourceFile, "base">, at: number): SourceFile {
    const last = this.all[this.all.length - 1];
    const file = { path, text, base: last.base + last.text.length + 1 };
    if (this.all.length > LIMITS.includedFiles) {
      throw this.fault(`the document includes more than the limit of ${LIMITS.includedFiles} files: split it`, at);
    }
    if (file.base + text.length > LIMITS.fileBytes) {
      const limit = `${LIMITS.fileBytes / 2 ** 20} MiB`;
      throw this.fault(`with ${path}, the document is larger than the limit of ${limit}: split it`, at);
    }
    this.all.push(file);
    return file;
  }

  private fileAt(offset: number): Entry {
    return this.all.findLast((file) => file.base <= offset) ?? this.all[0];
  }

  place(offset: number): Place {
    const file = this.fileAt(offset);
    file.locate ??= locator((file.origin ?? file).text);
    const position = file.locate(file.origin?.offsetOf(offset) ?? offset - file.base);
    return file === this.main ? position : { ...position, file: file.path };
  }

  between(from: number, to: number): string {
    const { text, base } = this.fileAt(from);
    return text.slice(from - base, to - base);
  }

  /** The text between two offsets, on one line. */
  excerpt(from: number, to: number): string {
    return this.between(from, to).replace(/\s+/g, " ").trim();
  }

  /** An offset means a place in the main file, so a fault elsewhere names its place in words. */
  fault(message: string, offset: number): InputError {
    const { file, line } = this.place(offset);
    if (file !== undefined) return new InputError(`${file}:${line}: ${message}`);
    return new InputError(message, this.all[0].origin?.offsetOf(offset) ?? offset);
  }
}
