import { InputError } from "../base/input-error.js";
import { judge } from "../check/judge.js";
import type { JudgeOptions } from "../check/judgement.js";
import { auditDocument, type DocumentAudit } from "../document/audit.js";
import { undecided } from "./outcomes.js";
import type { Heartbeat } from "./pool.js";

/** The text of a file that a document includes, or why there is none. */
export type Included = { readonly text: string } | { readonly fault: string };

/** The task reads no file itself, so that its input is all that its result depends on. */
export interface DocumentRequest {
  readonly path: string;
  readonly text: string;
  readonly included: ReadonlyMap<string, Included>;
  readonly options: JudgeOptions;
  /** The calls of the judge that hung or crashed in an earlier attempt, by number, with the reason. */
  readonly abandoned: ReadonlyMap<number, string>;
}

export type DocumentAnswer = { readonly audit: DocumentAudit } | { readonly needs: readonly string[] };

/** For reading the text, and for the work between two calls of the judge. */
const READING_SECONDS = 60;

class NeedsFiles extends Error {}

/** Its heartbeats make call number n of the judge the piece of work number 2n + 2. */
export function documentTask(request: DocumentRequest, heartbeat: Heartbeat): DocumentAnswer {
  const { path, text, included, options, abandoned } = request;
  const needs = new Set<string>();
  const readInput = (includedPath: string): string => {
    const file = included.get(includedPath);
    if (file && "fault" in file) throw new InputError(file.fault);
    if (!file) needs.add(includedPath);
    return file?.text ?? "";
  };
  let calls = 0;
  const watchedJudge: typeof judge = (problem, judgeOptions) => {
    if (needs.size > 0) throw new NeedsFiles();
    const reason = abandoned.get(calls++);
    heartbeat(judgeOptions.timeoutSeconds);
    try {
      return reason === undefined ? judge(problem, judgeOptions) : undecided(reason);
    } finally {
      heartbeat(READING_SECONDS);
    }
  };
  heartbeat(READING_SECONDS);
  try {
    const audit = auditDocument({ path, text, readInput }, options, watchedJudge);
    if (needs.size === 0) return { audit };
  } catch (error) {
    if (needs.size === 0) throw error;
  }
  return { needs: [...needs] };
}
