import { accessSync, closeSync, constants, copyFileSync, openSync, readSync, type Stats, statSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../base/input-error.js";
import { describeFileError, normaliseText } from "../base/text-file.js";
import { targetOf } from "../base/write-file.js";
import { isOwnOutput } from "../report/own-output.js";
import { isStandardOutput, sameFileAs } from "./terminal.js";

const MANUSCRIPT_NAME = /\.(?:tex|ltx|latex|sty|cls|bib|md|markdown|rmd|qmd|ipynb|zip|tar|gz|tgz)$/i;
const MANUSCRIPT_TEXT = /\\(?:documentclass|begin\s*\{|(?:re)?newcommand|def\\|\[|\()|\$[^$]+\$/;
const DERIVATION_NAME = /\.ya?ml$/i;
const DERIVATION_TEXT = /(?:^|[{,])\s*["']?(?:steps|values|claim|given|define)["']?\s*:/m;

/** So much of each end of a file shows what it is. */
const SAMPLE_BYTES = 2 ** 18;

function sampleOf(path: string, { size }: Stats): string {
  const descriptor = openSync(path, "r");
  try {
    const starts = size > 2 * SAMPLE_BYTES ? [0, size - SAMPLE_BYTES] : [0, SAMPLE_BYTES];
    const parts = starts.map((start) => {
      const buffer = Buffer.alloc(SAMPLE_BYTES);
      return buffer.subarray(0, readSync(descriptor, buffer, 0, SAMPLE_BYTES, start));
    });
    // Without its zero bytes, UTF-16 shows the same marks as UTF-8.
    return normaliseText(`${Buffer.concat(parts)}`.replaceAll("\0", "").replace(/^\ufffd+/, ""));
  } finally {
    closeSync(descriptor);
  }
}

/** What a person wrote in the file, judged by its text and by the names that lead to it. */
function workIn(path: string, stats: Stats): "manuscript" | "derivation file" | undefined {
  const text = sampleOf(path, stats);
  if (text.trim() === "" || isOwnOutput(text)) return undefined;
  const isNamed = (pattern: RegExp): boolean => pattern.test(path) || pattern.test(targetOf(path));
  if (isNamed(MANUSCRIPT_NAME)) return "manuscript";
  if (isNamed(DERIVATION_NAME) || DERIVATION_TEXT.test(text)) return "derivation file";
  return MANUSCRIPT_TEXT.test(text) ? "manuscript" : undefined;
}

/** The owner of a machine may write anything, so the permission bits are asked as well as the system. */
function requireWritable(path: string, stats: Stats, what: string): void {
  if ((stats.mode & 0o222) === 0) throw new InputError(`${what} is read-only`);
  accessSync(path, constants.W_OK);
}

/** The file is written beside its place and then renamed, in folders that are made as needed. */
function requireWritableFolder(path: string): void {
  const folder = dirname(path);
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (stats) requireWritable(folder, stats, `the folder ${folder}`);
  else requireWritableFolder(folder);
}

function requireHarmless(output: string, isDraft: boolean): void {
  const stats = statSync(output, { throwIfNoEntry: false });
  if (stats?.isDirectory() || /[\\/]$/.test(output)) throw new InputError("this is a folder, not a file");
  if (stats && !stats.isFile()) return;
  const work = stats && workIn(output, stats);
  if (work === "manuscript" || (work && !isDraft)) {
    throw new InputError(`--output would overwrite this ${work}; choose another name, or delete it first`);
  }
  if (stats) requireWritable(output, stats, "the file");
  requireWritableFolder(targetOf(output));
}

/**
 * Call before the work. Throws InputError if `--output` cannot be written, or if it names an input, a manuscript or a
 * derivation file. A draft may replace the last of these, as it keeps a backup.
 */
export function checkOutput(output: string | undefined, inputs: readonly string[], isDraft = false): void {
  if (isStandardOutput(output)) return;
  if (output === "") throw new InputError("--output needs the name of a file");
  if ([0, ...inputs].some(sameFileAs(output))) {
    throw new InputError(`--output would overwrite the input ${output}: choose another name`);
  }
  try {
    requireHarmless(output, isDraft);
  } catch (error) {
    throw new InputError(`cannot write ${output}: ${describeFileError(error)}`);
  }
}

/** Whether `--output` names a file with something in it. */
export function holdsText(output: string | undefined): output is string {
  const stats = isStandardOutput(output) ? undefined : statSync(output, { throwIfNoEntry: false });
  return stats?.isFile() === true && stats.size > 0;
}

/** Copies the file to the first free name of `.bak`, `.bak2`, ..., so that no earlier backup is lost either. */
export function backUp(path: string): string {
  for (let count = 1; ; count++) {
    const backup = `${path}.bak${count === 1 ? "" : count}`;
    try {
      copyFileSync(path, backup, constants.COPYFILE_EXCL);
      return backup;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "EEXIST") continue;
      throw new InputError(`cannot keep a backup of ${path}: ${describeFileError(error)}`);
    }
  }
}
