import { lstatSync, mkdirSync, readlinkSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { threadId } from "node:worker_threads";

/** The file that a write to `path` reaches, even through a link to one that does not exist yet. */
export function targetOf(path: string): string {
  if (statSync(path, { throwIfNoEntry: false })) return realpathSync(path);
  const isLink = lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? targetOf(resolve(realpathSync(dirname(path)), readlinkSync(path))) : path;
}

/** Writes beside the file and renames, so that the file is either as it was or complete. */
export function writeFileWhole(path: string, content: string): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  // Renaming onto a device or a pipe would replace it.
  if (existing && !existing.isFile()) {
    writeFileSync(path, content);
    return;
  }
  const target = targetOf(path);
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${process.pid}.${threadId}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, content, { mode: existing?.mode });
    renameSync(temporary, target);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}
