import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { InputError } from "./input-error.js";
import { LIMITS } from "./limits.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EISDIR: "this is a folder, not a file",
  ELOOP: "the symbolic links form a loop",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** What the operating system refused, in words. */
export function describeFileError(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

export function checkSize(bytes: number, limit: number = LIMITS.fileBytes): void {
  if (bytes > limit) throw new InputError(`the file is larger than the limit of ${limit / 2 ** 20} MiB: split it`);
}

/** UTF-16 without a byte-order mark shows by the zero half of its first character, which is ASCII in practice. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

/** Without a byte-order mark, and with every line ending in `\n`. */
export const normaliseText = (text: string): string => text.replace(/^\ufeff+/, "").replace(/\r\r\n|\r\n?/g, "\n");

const occurrences = (text: string, pattern: RegExp): number => text.length - text.replace(pattern, "").length;

/** Western text has single accented letters. A run of them means some other code page, which cannot be guessed. */
function decodeWestern(bytes: Uint8Array): string {
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const run = text.search(/[^\p{ASCII}\xa0]{5}/u);
  if (run < 0) return text;
  const line = occurrences(text.slice(0, run), /\n/g) + 1;
  throw new InputError(`line ${line} is in an encoding that cannot be recognised: save the file as UTF-8`);
}

/** Reads UTF-8, even with a few damaged characters, or else UTF-16, or else Windows-1252, which contains Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0") || text.startsWith("%PDF-")) {
    throw new InputError("this is not a text file: give the YAML, JSON, LaTeX or Markdown source, saved as UTF-8");
  }
  const isLegacy =
    encoding === "utf-8" && !isUtf8(bytes) && 3 * occurrences(text, /\ufffd/g) > occurrences(text, /\P{ASCII}/gu);
  return normaliseText(isLegacy ? decodeWestern(bytes) : text);
}

/** Throws InputError. It stops reading at the size limit, so a pipe that never ends is refused too. */
export function readBytes(path: string, limit: number): Uint8Array {
  const chunks: Buffer[] = [];
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const buffer = Buffer.allocUnsafe(2 ** 16);
    for (let total = 0, count = 1; count > 0; total += count) {
      checkSize(total, limit);
      count = readSync(descriptor, buffer);
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
  } catch (error) {
    throw new InputError(describeFileError(error));
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  return Buffer.concat(chunks);
}

/** Throws InputError. */
export const readTextFile = (path: string, limit: number = LIMITS.fileBytes): string =>
  decodeText(readBytes(path, limit));
