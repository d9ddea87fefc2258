import type { FileReport, Outcome, Report, StepReport, Summary, Verdict } from "./report.js";

export const VERDICTS: readonly Verdict[] = [
  "proved",
  "supported",
  "refuted",
  "undecided",
  "assumed",
  "suspect",
  "unread",
];

export function summarise(steps: readonly StepReport[]): Summary {
  const counts: { -readonly [V in keyof Summary]: Summary[V] } = {
    proved: 0,
    supported: 0,
    refuted: 0,
    undecided: 0,
    assumed: 0,
  };
  for (const { verdict } of steps) counts[verdict] = (counts[verdict] ?? 0) + 1;
  return counts;
}

export const isWrong = ({ verdict }: Outcome): boolean => verdict === "refuted" || verdict === "suspect";

export const isInDoubt = ({ verdict }: Outcome): boolean => verdict === "refuted" || verdict === "undecided";

export const missesExpectation = ({ expect, verdict }: StepReport): boolean =>
  expect !== undefined && expect !== verdict;

/** What a step and its correction mean for the run. */
export function standingOf(step: StepReport): "passed" | "failed" | "undecided" {
  const unexpected = [step.expect ? undefined : step, step.correction].filter((outcome) => outcome !== undefined);
  if (missesExpectation(step) || unexpected.some(isWrong)) return "failed";
  return unexpected.some(({ verdict }) => verdict === "undecided") ? "undecided" : "passed";
}

/** It has mathematics, and none of that was checked. */
export const isIdle = ({ steps, warnings }: FileReport): boolean => steps.length === 0 && warnings !== undefined;

/** 2 for bad input, else 1 for a step that is wrong or misses its `expect`, else 3 for an undecided one or an idle file. */
export function exitStatus({ files }: Report): 0 | 1 | 2 | 3 {
  if (files.some((file) => file.error)) return 2;
  const standings = new Set(files.flatMap((file) => file.steps.map(standingOf)));
  return standings.has("failed") ? 1 : standings.has("undecided") || files.some(isIdle) ? 3 : 0;
}
