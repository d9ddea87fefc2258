import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { describeFileError } from "../base/text-file.js";
import { isDocumentPath } from "../sources/formats.js";

export interface FoundFile {
  readonly path: string;
  /** It was found in a folder, not named by the user. */
  readonly isImplied: boolean;
  /** The folder that the user named, if it was found in one. */
  readonly folder?: string;
  readonly fault?: string;
}

const DERIVATION_NAME = /\.(?:ya?ml|json)$/i;
const TOOL_FILE = /^(?:\..*|node_modules|package(?:-lock)?\.json|[jt]sconfig.*\.json|biome\.json|.*\.schema\.json)$/i;
/** Where the tools that build books keep copies of the sources. */
const COPIES = /^(?:_build|_book|_site|_freeze|_extensions|__MACOSX)$/;

export const isPassedOver = (name: string): boolean => TOOL_FILE.test(name) || COPIES.test(name);

const isCheckableName = (name: string): boolean => DERIVATION_NAME.test(name) || isDocumentPath(name);

/** Puts `2.yaml` before `10.yaml`, and is the same in every locale. */
const sortKey = (name: string): string => `${name.replace(/\d+/g, (digits) => digits.padStart(20, "0"))}\0${name}`;

export const inNaturalOrder = (names: readonly string[]): string[] =>
  names
    .map((name) => [sortKey(name), name])
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, name]) => name);

/** The files that the paths name, each once, and the folders that were searched for them. */
export function findFiles(paths: readonly string[]): { files: FoundFile[]; folders: string[] } {
  const files: FoundFile[] = [];
  const folders: string[] = [];
  const seen = new Set<string>();
  const isNew = (path: string, stats: Stats): boolean => {
    const identity = stats.isFile() || stats.isDirectory() ? realpathSync.native(path) : path;
    return seen.size < seen.add(identity).size;
  };
  const visit = (path: string, folder?: string): void => {
    const isImplied = folder !== undefined;
    try {
      const stats = statSync(path);
      if (!stats.isDirectory()) {
        const isWanted = !isImplied || (stats.isFile() && isCheckableName(path));
        if (isWanted && isNew(path, stats)) files.push({ path, isImplied, folder });
      } else if (isNew(path, stats)) {
        folders.push(path);
        const names = inNaturalOrder(readdirSync(path).filter((name) => !isPassedOver(name)));
        for (const name of names) visit(join(path, name), folder ?? path);
      }
    } catch (error) {
      const isDeadLink = isImplied && (error as NodeJS.ErrnoException).syscall === "stat" && !isCheckableName(path);
      if (!isDeadLink) files.push({ path, isImplied, fault: describeFileError(error) });
    }
  };
  for (const path of paths) visit(path);
  return { files, folders };
}
