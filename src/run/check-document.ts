import type { JudgeOptions } from "../check/judgement.js";
import type { DocumentStep } from "../document/audit.js";
import type { FileError, FileReport, StepReport } from "../report/report.js";
import { digest } from "./digest.js";
import type { DocumentAnswer } from "./document-task.js";
import { NO_INCLUDES } from "./includes.js";
import { type Input, locatedError } from "./inputs.js";
import { stepFindingOf, unlessEmpty } from "./outcomes.js";
import type { Runner } from "./runner.js";
import { encode } from "./wire.js";

export type DocumentResult = Partial<DocumentAnswer> & { readonly error?: FileError };

/** What the caches keep of a document's last check. */
interface Earlier {
  /** A digest of all that was read. Absent if a time limit shaped the answer. */
  readonly key?: string;
  readonly answer: DocumentAnswer;
}

/** A step that has to be stopped takes its worker with it, so the document is then checked again without that step. */
export async function runDocument(
  { path, text, includes = NO_INCLUDES }: Input,
  runner: Runner,
  options: JudgeOptions,
): Promise<DocumentResult> {
  const answered = (answer: DocumentAnswer): DocumentResult => {
    const { fault } = answer.audit;
    return { ...answer, error: fault && locatedError(text, fault.message, fault.offset) };
  };
  const slot = runner.slot<Earlier>("document", path, JSON.stringify(options));
  const earlier = slot?.get();
  const key = slot && digest(text, encode(includes));
  if (earlier && earlier.key === key) {
    runner.counts.reused += earlier.answer.judgements.length;
    return answered(earlier.answer);
  }
  const known = slot && new Map(earlier?.answer.judgements);
  const abandoned = new Map<number, string>();
  for (;;) {
    const reply = await runner.compute(
      "document",
      { path, text, includes, options, abandoned, known },
      options.timeoutSeconds,
    );
    if (reply.kind === "refused") return { error: locatedError(text, reply.message, reply.offset) };
    if (reply.kind === "done") {
      const isSettled = !reply.wasCutShort && abandoned.size === 0;
      slot?.set({ key: isSettled ? key : undefined, answer: reply.value });
      for (const [question] of reply.value.judgements) runner.counts[known?.has(question) ? "reused" : "computed"]++;
      return answered(reply.value);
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
    endLine: step.end.line,
    endColumn: step.end.column,
    claim: source,
    readAs: claim,
    from: unlessEmpty(from),
    ...stepFindingOf({ engines: [], conditions: [], ...judgement, verdict, reason }),
    repairs: unlessEmpty(repairs),
  };
}

const NO_STEP = "this file has mathematics but no step, so nothing was checked: a step is a displayed relation";

export function documentReportOf({ path, isImplied }: Input, { audit, error }: DocumentResult): FileReport {
  const steps = audit?.steps.map(stepReportOf) ?? [];
  // A symbol in the README of a folder is no reason to fail the run.
  const isIdle = steps.length === 0 && (audit?.mathematics === "stated" || (audit?.mathematics && !isImplied));
  const warnings = unlessEmpty([...(isIdle ? [NO_STEP] : []), ...(audit?.warnings ?? [])]);
  return { path, title: audit?.title, error, warnings, steps, taken: unlessEmpty(audit?.taken) };
}
