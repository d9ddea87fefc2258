import { InputError } from "../base/input-error.js";
import { readTextFile } from "../base/text-file.js";
import { isDocumentPath } from "../document/path.js";
import { locationOf } from "../report/findings.js";
import { runDocument } from "./check-document.js";
import { type Input, inputOfText } from "./inputs.js";
import { Runner } from "./runner.js";
import { type CheckOptions, settingsOf } from "./settings.js";

export type DraftOptions = Pick<CheckOptions, "digits" | "timeout" | "seed">;

/** A derivation file for a document, and the paths of the files that went into it. Throws InputError. */
export async function draftDocument(path: string, options: DraftOptions): Promise<{ draft: string; read: string[] }> {
  if (!isDocumentPath(path)) throw new InputError(`${path}: a draft is made from a document (.tex, .md or .txt)`);
  const { judge } = settingsOf(options);
  const runner = new Runner({ jobs: 1 });
  try {
    const input: Input = inputOfText(path, () => readTextFile(path));
    const result = input.error ? undefined : await runDocument(input, runner, judge);
    if (result?.audit) return { draft: result.audit.draft, read: [path, ...new Map(result.included).keys()] };
    const error = input.error ?? result?.error;
    throw new InputError(`${locationOf(path, error ?? {})}: ${error?.message}`);
  } finally {
    await runner.close();
  }
}
