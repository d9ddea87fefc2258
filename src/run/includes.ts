import { InputError } from "../base/input-error.js";
import type { ReadFile } from "../sources/files.js";

/** A file's text, or why it was refused. With neither, it does not exist. */
interface Answer {
  readonly text?: string;
  readonly refusal?: string;
}

/** All that reading a document takes besides its text, so that a worker needs no file and a cache can tell a change. */
export interface Includes {
  /** Every path that was asked for. */
  readonly files: ReadonlyMap<string, Answer>;
  readonly preambles: readonly string[];
  readonly root?: string;
}

export const NO_INCLUDES: Includes = { files: new Map(), preambles: [] };

export const replaying =
  (files: Includes["files"]): ReadFile =>
  (path) => {
    const { text, refusal } = files.get(path) ?? {};
    if (refusal !== undefined) throw new InputError(refusal);
    return text;
  };

/** Reads each path once, and notes the answer in `files`. */
export const recording =
  (read: ReadFile, files: Map<string, Answer>): ReadFile =>
  (path) => {
    try {
      if (!files.has(path)) files.set(path, { text: read(path) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      files.set(path, { refusal: error.message });
    }
    return replaying(files)(path);
  };

export const textsOf = ({ files }: Includes): [path: string, text: string][] =>
  [...files].flatMap(([path, { text }]) => (text === undefined ? [] : [[path, text]]));
