import { InputError } from "../base/input-error.js";
import { locationOf } from "../report/findings.js";
import { DOCUMENT_NAMES, isArchivePath, isDocumentPath } from "../sources/formats.js";
import { runDocument } from "./check-document.js";
import type { Input } from "./inputs.js";
import { openFile } from "./open.js";
import { Runner } from "./runner.js";
import { type CheckOptions, settingsOf } from "./settings.js";

export type DraftOptions = Pick<CheckOptions, "digits" | "timeout" | "seed" | "preamble" | "root">;

/** A derivation file for a document. `onOpened` is called before the work. Throws InputError. */
export async function draftDocument(
  path: string,
  options: DraftOptions,
  onOpened?: (input: Input) => void,
): Promise<string> {
  if (!isDocumentPath(path) && !isArchivePath(path)) {
    throw new InputError(`${path}: a draft is made from a document (${DOCUMENT_NAMES})`);
  }
  const { judge } = settingsOf(options);
  const runner = new Runner({ jobs: 1 });
  try {
    const input = await openFile(path, options);
    onOpened?.(input);
    const { audit, error } = input.error ? { ...input, audit: undefined } : await runDocument(input, runner, judge);
    if (audit && !error) return audit.draft;
    throw new InputError(`${locationOf(input.path, error ?? {})}: ${error?.message}`);
  } finally {
    await runner.close();
  }
}
