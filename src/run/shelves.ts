import { realpathSync, type Stats, statSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { InputError } from "../base/input-error.js";
import { checkSize, decodeText, readTextFile } from "../base/text-file.js";
import type { Entries } from "../sources/archive.js";
import type { ReadFile } from "../sources/files.js";

/** Undefined for whatever reason the path leads nowhere. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Equal for all paths to one file. */
export const identityOf = (path: string): string => (statsOf(path) ? realpathSync.native(path) : resolve(path));

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** The files within these folders. A document may come from anyone, so not even a link leads it elsewhere. */
export const onDisk =
  (folders: readonly string[]): ReadFile =>
  (path) => {
    const stats = statsOf(path);
    const place = stats ? identityOf : resolve;
    if (!folders.some((folder) => isInside(place(folder), place(path)))) {
      throw new InputError("only files within the document's folder are read; allow a folder above it with --root");
    }
    return stats?.isFile() ? readTextFile(path) : undefined;
  };

/** The files of an archive, whose paths start with its own. */
export const inArchive =
  (archive: string, entries: Entries): ReadFile =>
  (path) => {
    if (!path.startsWith(`${archive}/`)) throw new InputError("it is outside the archive");
    const bytes = entries.get(path.slice(archive.length + 1));
    if (bytes) checkSize(bytes.length);
    return bytes && decodeText(bytes);
  };
