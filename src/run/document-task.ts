import { setImmediate } from "node:timers/promises";
import { judge } from "../check/judge.js";
import type { Judgement, JudgeOptions } from "../check/judgement.js";
import { auditWithPauses, type DocumentAudit } from "../document/audit.js";
import { digest } from "./digest.js";
import { type Includes, replaying } from "./includes.js";
import { undecided } from "./outcomes.js";
import type { Heartbeat } from "./pool.js";
import { encode } from "./wire.js";

export interface DocumentRequest {
  readonly path: string;
  readonly text: string;
  readonly includes: Includes;
  readonly options: JudgeOptions;
  /** The calls of the judge that hung or crashed in an earlier attempt, by number, with the reason. */
  readonly abandoned: ReadonlyMap<number, string>;
  /** The `judgements` of the document's last check. Absent if nothing is cached. */
  readonly known?: ReadonlyMap<string, Judgement>;
}

export interface DocumentAnswer {
  readonly audit: DocumentAudit;
  /** If `known` was given: the judge's answers that no time limit cut short, by a digest of the question. */
  readonly judgements: readonly (readonly [key: string, judgement: Judgement])[];
}

/** For reading the text, and for the work between two calls of the judge. */
const READING_SECONDS = 60;

/** Its heartbeats make call number n of the judge the piece of work number 2n + 2. */
export async function documentTask(
  { path, text, includes, options, abandoned, known }: DocumentRequest,
  heartbeat: Heartbeat,
): Promise<DocumentAnswer> {
  const judgements = new Map<string, Judgement>();
  const cachedJudge: typeof judge = (problem, judgeOptions) => {
    if (!known) return judge(problem, judgeOptions);
    const key = digest(encode([problem, judgeOptions]));
    const deadline = performance.now() + 1000 * judgeOptions.timeoutSeconds;
    const judgement = known.get(key) ?? judge(problem, judgeOptions);
    if (performance.now() < deadline) judgements.set(key, judgement);
    return judgement;
  };
  let calls = 0;
  const watchedJudge: typeof judge = (problem, judgeOptions) => {
    const reason = abandoned.get(calls++);
    heartbeat(judgeOptions.timeoutSeconds);
    try {
      return reason === undefined ? cachedJudge(problem, judgeOptions) : undecided(reason);
    } finally {
      heartbeat(READING_SECONDS);
    }
  };
  heartbeat(READING_SECONDS);
  const work = auditWithPauses({ path, text, ...includes, read: replaying(includes.files) }, options, watchedJudge);
  for (;;) {
    const { done, value } = work.next();
    if (done) return { audit: value, judgements: [...judgements] };
    // A pause counts as a call that takes no time.
    calls++;
    for (const _ of [0, 1]) heartbeat(READING_SECONDS);
    // Trees that are held weakly are freed only between two turns of the event loop.
    await setImmediate();
  }
}
