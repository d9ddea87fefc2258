import { type FSWatcher, realpathSync, statSync, watch } from "node:fs";
import { dirname } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { InputError } from "../base/input-error.js";
import { findFiles } from "../run/find-files.js";
import { isStandardOutput, sameFileAs, say } from "./terminal.js";

/** An editor saves in several operations; this lets them finish. */
const SETTLE_MILLISECONDS = 60;

/** Network and container file systems may send no events, so the files are also looked at this often. */
const POLL_MILLISECONDS = 2000;

function stampOf(path: string): string {
  try {
    const { ino, size, ctimeMs } = statSync(path);
    return `${ino} ${size} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/** Folders are watched rather than files, since many editors save by replacing the file. */
function watchFolders(files: readonly string[], folders: readonly string[], onEvent: () => void): FSWatcher[] {
  const orNothing = <T>(work: () => T): T[] => {
    try {
      return [work()];
    } catch {
      return [];
    }
  };
  const parents = files.flatMap((file) => [file, ...orNothing(() => realpathSync.native(file))]).map(dirname);
  return [...new Set([...folders, ...parents])].flatMap((folder) =>
    orNothing(() => watch(folder, onEvent).on("error", onEvent)),
  );
}

/** Runs `round` now and after each change to what it read, which it returns. Ends only with the process. */
export async function watchFiles(
  paths: readonly string[],
  output: string | undefined,
  round: () => Promise<string[]>,
): Promise<never> {
  let read: string[] = [];
  const survey = (): { stamps: Map<string, string>; folders: string[] } => {
    const { files, folders } = findFiles(paths);
    const isOutput = sameFileAs(output ?? 1);
    const watched = [...files.map((file) => file.path), ...read].filter((path) => !isOutput(path));
    return { stamps: new Map(watched.map((path) => [path, stampOf(path)])), folders };
  };
  for (;;) {
    // Taken before the round, so that a save during it starts another.
    const before = survey().stamps;
    if (process.stdout.isTTY && isStandardOutput(output)) process.stdout.write("\x1b[2J\x1b[H");
    try {
      read = await round();
    } catch (error) {
      // An edit can make the options wrong for a moment, as by renaming the step that --only names.
      if (!(error instanceof InputError) || read.length === 0) throw error;
      say(`error: ${error.message}`);
    }
    for (const path of read) if (!before.has(path)) before.set(path, stampOf(path));
    say("watching for changes; Ctrl-C ends it");
    for (let now = survey(); [...now.stamps].every(([path, stamp]) => before.get(path) === stamp); now = survey()) {
      let watchers: FSWatcher[] = [];
      await new Promise<void>((resolve) => {
        watchers = watchFolders([...now.stamps.keys()], now.folders, resolve);
        setTimeout(resolve, POLL_MILLISECONDS);
      });
      for (const watcher of watchers) watcher.close();
      await delay(SETTLE_MILLISECONDS);
    }
  }
}
