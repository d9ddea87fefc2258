import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { InputError } from "../src/base/input-error.js";
import { Random } from "../src/base/random.js";
import { judge } from "../src/check/judge.js";
import type { Judgement } from "../src/check/judgement.js";
import { loadDerivation } from "../src/derivation/load.js";
import { indexSteps, problemOf, trimmed } from "../src/derivation/problems.js";
import { elaborate } from "../src/elaborate/elaborate.js";
import { type Problem, Unsupported } from "../src/elaborate/problem.js";
import { printFormula } from "../src/expr/plain/print.js";
import { readFormula } from "../src/expr/plain/read.js";
import type { Formula } from "../src/expr/tree.js";
import { namesOf } from "../src/repair/notation.js";
import { findRepairs } from "../src/repair/search.js";
import { claimsAround } from "../src/run/mend.js";
import { settingsOf } from "../src/run/settings.js";
import { Log } from "./log.js";
import { evaluateJobs, type Outcome, samplingJob, witnessJob } from "./slips/independent.js";
import { plant, SLIP_KINDS, type SlipKind } from "./slips/plant.js";
import { restores } from "./slips/restored.js";
import { summary, type Trial } from "./slips/summary.js";

const flags = new Command("npm run bench:slips --")
  .description(
    "Plants one slip at a time in the proved steps of the derivations, and counts those refuted and repaired.",
  )
  .option("--count <n>", "slips to draw; a few leave no formula, or fall on an unproved step", Number, 3000)
  .option("--seed <n>", "chooses the slips", Number, 1)
  .option("--folder <path>", "the derivation files", "derivations")
  .option("--python <command>", "a Python with mpmath", "python3")
  .option("--shard <i/n>", "plant only part I of N", "1/1")
  .option("--log <file>", "keep each result here, and skip those that it holds; shards may share it")
  .option("--list", "list each slip that falls short")
  .parse()
  .opts<{ count: number; seed: number; folder: string; python: string; shard: string; log?: string; list?: boolean }>();

const OPTIONS = settingsOf({ timeout: 60 }).judge;
const BATCH = 25;

interface Subject {
  readonly name: string;

  readonly problem: Problem;
  readonly nearby: readonly Formula[];
  isProved?: boolean;
}

const subjects = readdirSync(flags.folder)
  .filter((file) => file.endsWith(".yaml"))
  .sort()
  .flatMap((file) => {
    const derivation = loadDerivation(readFileSync(join(flags.folder, file), "utf8"));
    const index = indexSteps(derivation);
    return derivation.steps
      .filter((step) => step.role === "claim" && step.expect !== "refuted")
      .map(
        (step): Subject => ({
          name: `${file} ${step.id}`,
          nearby: claimsAround(step, index),
          problem: { ...problemOf(step, index), scope: step.scope },
        }),
      );
  });

/** The full check only goes on from the quick one, so it is run only if that does not reach the likely verdict. */
function judged(problem: Problem, likely: Judgement["verdict"]): Judgement {
  const quick = judge(trimmed(problem), { ...OPTIONS, effort: "quick" });
  return quick.verdict === likely ? quick : judge(trimmed(problem), OPTIONS);
}

const read = (text: string, problem: Problem): Formula => readFormula(text, namesOf(problem));

interface Slip {
  readonly number: number;
  readonly subject: Subject;
  readonly kind: SlipKind;
  readonly text: string;
}

/** It depends on the seed and its number alone. */
function slipOf(number: number): Slip {
  const random = new Random(Math.imul(1_000_003 * flags.seed + number, 0x2545f491));
  const kind = SLIP_KINDS[number % SLIP_KINDS.length];
  for (;;) {
    const subject = random.pick(subjects);
    const text = plant(subject.problem.claim, subject.problem.premises, kind, random);
    if (text !== undefined) return { number, subject, kind, text };
  }
}

/** Undefined if the step is not a proved one, or the slip has left no formula or the same one. */
function problemWith({ subject, text }: Slip): Problem | undefined {
  subject.isProved ??= judged(subject.problem, "proved").verdict === "proved";
  try {
    const problem = { ...subject.problem, claim: read(text, subject.problem) };
    elaborate(trimmed(problem));
    return subject.isProved && !restores(problem.claim, subject.problem.claim) ? problem : undefined;
  } catch (error) {
    if (error instanceof InputError || error instanceof Unsupported) return undefined;
    throw error;
  }
}

function jobFor(problem: Problem, { witness }: Judgement, { number, subject }: Slip): object {
  try {
    return witness ? witnessJob(problem, witness) : samplingJob(problem, trimmed(subject.problem), number);
  } catch (error) {
    if (!(error instanceof Unsupported || error instanceof InputError)) throw error;
    return { points: [] };
  }
}

function tryOut(slip: Slip): { trial: Omit<Trial, "outcomes">; job: object }[] {
  const { number, subject, kind, text } = slip;
  const problem = problemWith(slip);
  if (!problem) return [];
  const judgement = judged(problem, "refuted");
  const { verdict, witness } = judgement;
  const start = process.cpuUsage();
  const { repairs } =
    verdict === "refuted"
      ? findRepairs({ problem, text, witness, nearby: subject.nearby, options: OPTIONS })
      : { repairs: [] };
  const milliseconds = Math.round(process.cpuUsage(start).user / 1000);
  const original = subject.problem.claim;
  const rank = 1 + repairs.findIndex(({ claim, assume }) => !assume && restores(read(claim, problem), original));
  const offered = repairs.map(({ claim, assume }) => (assume ? `if ${assume}` : claim));
  const trial = {
    number,
    step: subject.name,
    kind,
    original: printFormula(original),
    slip: text,
    verdict,
    rank,
    offered,
    milliseconds,
  };
  return [{ trial, job: jobFor(trimmed(problem), judgement, slip) }];
}

const log = new Log<Trial>(flags.log);
const [shard, shards] = flags.shard.split("/").map(Number);
const done = new Set(log.all().map(({ number }) => number));
const due = Array.from({ length: flags.count }, (_, i) => slipOf(i)).filter(
  ({ number, subject }) => !done.has(number) && subjects.indexOf(subject) % shards === shard - 1,
);

for (let start = 0; start < due.length; start += BATCH) {
  const batch = due.slice(start, start + BATCH).flatMap(tryOut);
  const outcomes: Outcome[][] = evaluateJobs(
    batch.map(({ job }) => job),
    flags.python,
  );
  log.add(batch.map(({ trial }, i) => ({ ...trial, outcomes: outcomes[i] })));
}
const { text, meetsGoals } = summary(log.all(), flags.list ?? false);
console.log(text);
process.exitCode = meetsGoals ? 0 : 1;
