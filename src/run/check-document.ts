import { InputError } from "../base/input-error.js";
import { readTextFile } from "../base/text-file.js";
import type { JudgeOptions } from "../check/judgement.js";
import type { DocumentAudit, DocumentStep } from "../document/audit.js";
import type { FileError, FileReport, StepReport } from "../report/report.js";
import type { Included } from "./document-task.js";
import { type Input, locatedError } from "./inputs.js";
import { findingOf, unlessEmpty } from "./outcomes.js";
import type { Runner } from "./runner.js";

export interface DocumentResult {
  readonly audit?: DocumentAudit;
  readonly error?: FileError;
  readonly included: ReadonlyMap<string, Included>;
}

function readIncluded(path: string): Included {
  try {
    return { text: readTextFile(path) };
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message };
    throw error;
  }
}

/** Tries again after each file that the document turns out to need, and after each step that had to be stopped. */
export async function runDocument(
  { path, text }: Input,
  runner: Runner,
  options: JudgeOptions,
): Promise<DocumentResult> {
  const included = new Map<string, Included>();
  const abandoned = new Map<number, string>();
  for (;;) {
    const reply = await runner.run("document", { path, text, included, options, abandoned }, options.timeoutSeconds);
    if (reply.kind === "refused") return { error: locatedError(text, reply.message, reply.offset), included };
    if (reply.kind === "stopped") {
      const call = reply.piece / 2 - 1;
      const isStep = Number.isInteger(call) && call >= 0 && !abandoned.has(call);
      if (!isStep) return { error: { message: `the document could not be read: ${reply.reason}` }, included };
      abandoned.set(call, reply.reason);
    } else if ("needs" in reply.value) {
      for (const needed of reply.value.needs) included.set(needed, readIncluded(needed));
    } else {
      return { audit: reply.value.audit, included };
    }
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
