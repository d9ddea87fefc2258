import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { readTextFile } from "../../base/text-file.js";
import { locator } from "../../derivation/positions.js";

export interface DocumentSource {
  readonly path: string;
  readonly text: string;
  /** Reads a file that the document includes. */
  readonly readInput?: (path: string) => string;
}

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

const isInside = (folder: string, path: string): boolean => {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
};

/** A document and the files that it includes. */
export class Files {
  readonly main: SourceFile;
  private readonly all: (SourceFile & { locate: ReturnType<typeof locator> })[] = [];
  private size = 0;

  constructor(private readonly source: DocumentSource) {
    this.main = this.add(source.path, source.text);
  }

  private add(path: string, text: string): SourceFile {
    const file = { path, text, base: this.size, locate: locator(text) };
    this.size += text.length + 1;
    this.all.push(file);
    return file;
  }

  /** As in TeX, a name is relative to the main file. Throws InputError. */
  include(name: string, extension: string): SourceFile {
    const folder = dirname(this.main.path);
    const outside = new InputError("only files within the document's folder are read");
    if (isAbsolute(name) || !isInside(resolve(folder), resolve(folder, name))) throw outside;
    const path = [name + extension, name]
      .map((candidate) => join(folder, candidate))
      .find((candidate) => existsSync(candidate) && statSync(candidate).isFile());
    if (path === undefined) throw new InputError("no such file");
    if (!isInside(realpathSync(folder), realpathSync(path))) throw outside;
    if (this.all.length > LIMITS.includedFiles || this.size > LIMITS.fileBytes) {
      throw new InputError(
        `the limit of ${LIMITS.includedFiles} files and ${LIMITS.fileBytes / 2 ** 20} MiB is reached`,
      );
    }
    return this.add(path, (this.source.readInput ?? readTextFile)(path));
  }

  private fileAt(offset: number): (typeof this.all)[number] {
    return this.all.findLast((file) => file.base <= offset) ?? this.all[0];
  }

  place(offset: number): Place {
    const file = this.fileAt(offset);
    return { ...file.locate(offset - file.base), ...(file === this.main ? {} : { file: file.path }) };
  }

  /** The text between two offsets, on one line. */
  excerpt(from: number, to: number): string {
    const { text, base } = this.fileAt(from);
    return text
      .slice(from - base, to - base)
      .replace(/\s+/g, " ")
      .trim();
  }

  /** An offset means a place in the main file, so a fault elsewhere names its place in words. */
  fault(message: string, offset: number): InputError {
    const { file, line } = this.place(offset);
    return file === undefined ? new InputError(message, offset) : new InputError(`${file}:${line}: ${message}`);
  }
}
