import { readTextFile } from "../base/text-file.js";
import { judge } from "../check/judge.js";
import type { JudgeOptions } from "../check/judgement.js";
import { auditDocument, type DocumentAudit } from "../document/audit.js";
import { undecided } from "./outcomes.js";
import type { Heartbeat } from "./pool.js";

export interface DocumentRequest {
  readonly path: string;
  readonly text: string;
  readonly options: JudgeOptions;
  /** The calls of the judge that hung or crashed in an earlier attempt, by number, with the reason. */
  readonly abandoned: ReadonlyMap<number, string>;
}

export interface DocumentAnswer {
  readonly audit: DocumentAudit;
  /** The files that the document includes. */
  readonly included: readonly (readonly [path: string, text: string])[];
}

/** For reading the text, and for the work between two calls of the judge. */
const READING_SECONDS = 60;

/** Its heartbeats make call number n of the judge the piece of work number 2n + 2. */
export function documentTask(
  { path, text, options, abandoned }: DocumentRequest,
  heartbeat: Heartbeat,
): DocumentAnswer {
  const included = new Map<string, string>();
  const readInput = (name: string): string => {
    const content = readTextFile(name);
    included.set(name, content);
    return content;
  };
  let calls = 0;
  const watchedJudge: typeof judge = (problem, judgeOptions) => {
    const reason = abandoned.get(calls++);
    heartbeat(judgeOptions.timeoutSeconds);
    try {
      return reason === undefined ? judge(problem, judgeOptions) : undecided(reason);
    } finally {
      heartbeat(READING_SECONDS);
    }
  };
  heartbeat(READING_SECONDS);
  return { audit: auditDocument({ path, text, readInput }, options, watchedJudge), included: [...included] };
}
