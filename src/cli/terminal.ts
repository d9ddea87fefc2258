import { fstatSync, type Stats, statSync } from "node:fs";
import { InputError } from "../base/input-error.js";
import { checkSize, decodeText, describeFileError } from "../base/text-file.js";
import { writeFileWhole } from "../base/write-file.js";
import { plainLine } from "../report/safe-text.js";

let isEndingCleanly = false;

/**
 * From now on a signal takes effect between two pieces of work, and so never within the writing of a file or of a line
 * of progress. Until then it ends the process at once, even in the middle of reading a large file.
 */
export function endCleanlyOnSignals(): void {
  if (isEndingCleanly) return;
  isEndingCleanly = true;
  process.on("SIGINT", () => process.exit(130));
  process.on("SIGTERM", () => process.exit(143));
}

/** One line on standard error. */
export function say(message: string): void {
  process.stderr.write(`${plainLine(message)}\n`);
}

/** NO_COLOR beats FORCE_COLOR, which beats the test for a terminal. */
export function wantsColour(): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR === undefined
    ? process.stdout.isTTY === true && TERM !== "dumb"
    : !/^(?:0|false)$/.test(FORCE_COLOR);
}

export async function readStandardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let total = 0;
  for await (const chunk of process.stdin) {
    total += chunk.length;
    checkSize(total);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

function regularFile(file: string | number): Stats | undefined {
  try {
    const stats = typeof file === "number" ? fstatSync(file) : statSync(file);
    return stats.isFile() ? stats : undefined;
  } catch {
    return undefined;
  }
}

/** A test for the paths that lead to this file or descriptor, through whatever links. */
export function sameFileAs(file: string | number): (other: string | number) => boolean {
  const stats = regularFile(file);
  return (other) => {
    const otherStats = stats && regularFile(other);
    return otherStats !== undefined && otherStats.ino === stats?.ino && otherStats.dev === stats.dev;
  };
}

export const isStandardOutput = (output: string | undefined): output is undefined | "-" =>
  output === undefined || output === "-";

/** To standard output, or to a file that is never left half written. */
export function emit(text: string, output?: string): void {
  if (isStandardOutput(output)) {
    process.stdout.write(text);
    return;
  }
  endCleanlyOnSignals();
  try {
    writeFileWhole(output, text);
  } catch (error) {
    throw new InputError(`cannot write ${output}: ${describeFileError(error)}`);
  }
}
