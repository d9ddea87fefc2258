import type { JudgeOptions } from "../check/judgement.js";
import type { DocumentStep } from "../document/audit.js";
import type { FileError, FileReport, StepReport } from "../report/report.js";
import type { DocumentAnswer } from "./document-task.js";
import { type Input, locatedError } from "./inputs.js";
import { stepFindingOf, unlessEmpty } from "./outcomes.js";
import type { Runner } from "./runner.js";

export type DocumentResult = Partial<DocumentAnswer> & { readonly error?: FileError };

/** What the caches keep of a document's last check. */
interface Earlier {
  /** Present if the answer depends on this text alone: no other file, and no time limit. */
  readonly text?: string;
  readonly answer: DocumentAnswer;
}

const INCLUDES_FILES = /\\(?:input|include|subfile|usepackage)(?![A-Za-z])/;

/** A step that has to be stopped takes its worker with it, so the document is then checked again without that step. */
export async function runDocument(
  { path, text }: Input,
  runner: Runner,
  options: JudgeOptions,
): Promise<DocumentResult> {
  const slot = runner.slot<Earlier>("document", path, JSON.stringify(options));
  const earlier = slot?.get();
  if (earlier?.text === text) {
    runner.counts.reused += earlier.answer.judgements.length;
    return earlier.answer;
  }
  const known = slot && new Map(earlier?.answer.judgements);
  const abandoned = new Map<number, string>();
  for (;;) {
    const reply = await runner.compute("document", { path, text, options, abandoned, known }, options.timeoutSeconds);
    if (reply.kind === "refused") return { error: locatedError(text, reply.message, reply.offset) };
    if (reply.kind === "done") {
      const isSettled = !reply.wasCutShort && abandoned.size === 0 && !INCLUDES_FILES.test(text);
      slot?.set({ text: isSettled ? text : undefined, answer: reply.value });
      for (const [key] of reply.value.judgements) runner.counts[known?.has(key) ? "reused" : "computed"]++;
      return reply.value;
    }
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
    ...stepFindingOf({ engines: [], conditions: [], ...judgement, verdict, reason }),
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
