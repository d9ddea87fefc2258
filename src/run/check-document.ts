import type { JudgeOptions } from "../check/judgement.js";
import type { DocumentStep } from "../document/audit.js";
import type { FileError, FileReport, StepReport } from "../report/report.js";
import type { DocumentAnswer } from "./document-task.js";
import { type Input, locatedError } from "./inputs.js";
import { findingOf, unlessEmpty } from "./outcomes.js";
import type { Runner } from "./runner.js";

export type DocumentResult = Partial<DocumentAnswer> & { readonly error?: FileError };

/** The answer for such a text depends on other files as well, so no cache may keep it. */
const INCLUDES_FILES = /\\(?:input|include|subfile|usepackage)(?![A-Za-z])/;

/** A step that has to be stopped takes its worker with it, so the document is then checked again without that step. */
export async function runDocument(
  { path, text }: Input,
  runner: Runner,
  options: JudgeOptions,
): Promise<DocumentResult> {
  const abandoned = new Map<number, string>();
  for (;;) {
    const request = { path, text, options, abandoned };
    const reply = await (abandoned.size > 0 || INCLUDES_FILES.test(text)
      ? runner.compute("document", request, options.timeoutSeconds)
      : runner.run("document", request, options.timeoutSeconds));
    if (reply.kind === "done") return reply.value;
    if (reply.kind === "refused") return { error: locatedError(text, reply.message, reply.offset) };
    const call = reply.piece / 2 - 1;
    const isStep = Number.isInteger(call) && call >= 0 && !abandoned.has(call);
    if (!isStep) return { error: { message: `the document could not be read: ${reply.reason}` } };
    abandoned.set(call, reply.reason);
  }
}

function stepReportOf(step: DocumentStep): StepReport {
  const { id, file, line, column, source, claim, from, verdict, judgement, repairs } = step;
  const reason = step.reason ?? judgement?.reason;
  return {
    id,
    path: file,
    line,
    column,
    claim: source,
    readAs: claim,
    from: unlessEmpty(from),
    ...findingOf({ engines: [], conditions: [], ...judgement, verdict, reason }),
    restsOn: [],
    repairs: unlessEmpty(repairs),
  };
}

export const documentReportOf = (path: string, { audit, error }: DocumentResult): FileReport => ({
  path,
  title: audit?.title,
  error,
  steps: audit?.steps.map(stepReportOf) ?? [],
  taken: unlessEmpty(audit?.taken),
});
