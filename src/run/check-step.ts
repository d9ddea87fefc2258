import type { Step, Written } from "../derivation/derivation.js";
import { correctedPremises, correctionProblemOf, problemOf, type StepIndex } from "../derivation/problems.js";
import type { Problem } from "../elaborate/problem.js";
import { canonicalName } from "../expr/names.js";
import { printFormula } from "../expr/plain/print.js";
import { dependsOn, sidesOf } from "../expr/traverse.js";
import type { Formula } from "../expr/tree.js";
import type { CorrectionReport, FileError, StepReport } from "../report/report.js";
import { correctionMend, type Mend, searchRepairs } from "./mend.js";
import { type Finding, findingOf, stepFindingOf, undecided, unlessEmpty } from "./outcomes.js";
import type { Runner } from "./runner.js";
import type { Settings } from "./settings.js";

export interface CheckedStep {
  /** Its `restsOn` is filled in when the whole file is done. */
  readonly report: StepReport;
  /** Bad input that only the engine could notice. */
  readonly error?: FileError;
  /** Best first. */
  readonly mends: readonly Mend[];
}

const ASSUMED: Finding = { verdict: "assumed", engines: [], conditions: [] };

const holds = ({ verdict }: Finding): boolean => verdict === "proved" || verdict === "supported";

/** LaTeX may be misread, and so may `f(x)`, which is a product if the user forgot to declare `f`. */
function needsGloss({ text, tree }: Written<Formula>): boolean {
  const applied = text.match(/[^\s()[\]+*/^=<>,-]+(?=\()/g)?.map((name) => canonicalName(name.replace(/^[\d.]+/, "")));
  return (
    text.startsWith("$") || (applied?.some((name) => sidesOf(tree).some((side) => dependsOn(side, name))) ?? false)
  );
}

type Decide = (problem: Problem) => Promise<Finding>;

/** A chain of errata is mended link by link, so the premises' corrections are tried first, then the printed premises. */
async function checkCorrection(step: Step, steps: StepIndex, decide: Decide): Promise<CorrectionReport | undefined> {
  if (!step.correction) return undefined;
  const written = { claim: step.correction.text, assume: step.correctionAssumptions?.map(({ text }) => text) };
  if (step.role === "given") return { ...written, ...ASSUMED };
  const corrected = correctedPremises(step, steps);
  const mended = await decide(correctionProblemOf(step, steps, corrected));
  if (corrected.length === 0) return { ...written, ...mended };
  const printed = holds(mended) ? undefined : await decide(correctionProblemOf(step, steps, []));
  return printed && holds(printed)
    ? { ...written, ...printed }
    : { ...written, ...mended, correctedPremises: corrected };
}

export async function checkStep(
  step: Step,
  steps: StepIndex,
  runner: Runner,
  settings: Settings,
): Promise<CheckedStep> {
  const { id, line, column, formula, from, expect, erratum, reconstructed, note } = step;
  const options = settings.judge;
  let error: FileError | undefined;
  const decide: Decide = async (problem) => {
    const reply = await runner.run("judge", { problem, options }, options.timeoutSeconds);
    if (reply.kind === "done") return findingOf(reply.value);
    if (reply.kind === "stopped") return undecided(reply.reason);
    error ??= { message: `step ${id}: ${reply.message}`, line, column };
    return undecided(reply.message);
  };
  const finding = step.role === "given" ? ASSUMED : await decide(problemOf(step, steps));
  const { mends, ...found } = await searchRepairs(step, steps, finding, runner, settings);
  const report: StepReport = {
    id,
    line,
    column,
    claim: formula.text,
    readAs: needsGloss(formula) ? printFormula(formula.tree) : undefined,
    from: unlessEmpty(from),
    ...stepFindingOf(finding),
    expect,
    erratum,
    reconstructed: reconstructed || undefined,
    note,
    correction: await checkCorrection(step, steps, decide),
    ...found,
  };
  return { report, error, mends: [...correctionMend(step, report), ...mends] };
}
