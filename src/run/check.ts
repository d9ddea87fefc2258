import { dependencyOrder } from "../base/graph.js";
import { InputError } from "../base/input-error.js";
import { didYouMean } from "../base/suggest.js";
import { buildId } from "../base/version.js";
import type { Derivation, Step } from "../derivation/derivation.js";
import { indexSteps, type StepIndex } from "../derivation/problems.js";
import type { FileReport, Report } from "../report/report.js";
import type { Source, Sources } from "../report/sources.js";
import { summarise } from "../report/status.js";
import { documentReportOf, runDocument } from "./check-document.js";
import { type CheckedStep, checkStep } from "./check-step.js";
import { digest } from "./digest.js";
import { Consequences } from "./impact.js";
import { NO_INCLUDES, textsOf } from "./includes.js";
import type { Input } from "./inputs.js";
import { inLanes } from "./lanes.js";
import { unlessEmpty } from "./outcomes.js";
import { withRestsOn } from "./rests-on.js";
import type { Runner } from "./runner.js";
import type { Settings } from "./settings.js";

export interface Run {
  readonly report: Report;
  readonly sources: Sources;
}

/** The work on one file, in pieces that may run in any order, and the file's report once they have. */
interface Plan {
  readonly pieces: readonly (() => Promise<void>)[];
  finish(): FileReport;
}

/** The steps that `only` names, and those upstream of them, whose verdicts `restsOn` needs. */
function neededSteps({ steps }: Derivation, index: StepIndex, only?: readonly string[]): readonly Step[] {
  if (!only) return steps;
  const named = only.flatMap((id) => index.get(id) ?? []);
  const needed = new Set(dependencyOrder(named, (step) => step.from.map((id) => index.get(id) as Step)).order);
  return steps.filter((step) => needed.has(step));
}

function planDerivation(path: string, derivation: Derivation, runner: Runner, settings: Settings): Plan {
  const index = indexSteps(derivation);
  const checked: Omit<CheckedStep, "mends">[] = [];
  // An error's impact needs the verdicts of other steps, even of those that fall to another shard.
  const started = new Map<Step, Promise<CheckedStep>>();
  const checkOnce = (step: Step): Promise<CheckedStep> => {
    const result = started.get(step) ?? checkStep(step, index, runner, settings);
    started.set(step, result);
    return result;
  };
  const consequences = new Consequences(index, checkOnce, runner, settings);
  const pieces = neededSteps(derivation, index, settings.only).map((step, place) => async () => {
    const { report: own, error } = await checkOnce(step);
    const isShown = own.verdict === "refuted" && (settings.only?.includes(step.id) ?? true);
    const report = isShown ? { ...own, impact: await consequences.impactOf(step) } : own;
    checked[place] = { report: settings.shard ? { ...report, index: place } : report, error };
  });
  const finish = (): FileReport => {
    const { title, source, note, unchecked } = derivation;
    const done = checked.filter((step) => step !== undefined);
    const error = done.find((step) => step.error)?.error;
    return {
      path,
      title,
      source,
      note,
      error,
      steps: done.map(({ report }) => report),
      unchecked: unlessEmpty(unchecked),
    };
  };
  return { pieces, finish };
}

/** The files that a document includes are added to `sources`. */
function planOf(input: Input, sources: Map<string, Source>, runner: Runner, settings: Settings): Plan {
  const { path, derivation, error } = input;
  if (derivation) return planDerivation(path, derivation, runner, settings);
  let file: FileReport = { path, error, steps: [] };
  const piece = async (): Promise<void> => {
    const result = await runDocument(input, runner, settings.judge);
    file = documentReportOf(input, result);
    sources.set(path, { text: input.text, draft: result.audit?.draft });
    for (const [name, text] of textsOf(input.includes ?? NO_INCLUDES))
      if (!sources.has(name)) sources.set(name, { text });
  };
  return { pieces: error ? [] : [piece], finish: () => file };
}

async function runAll(pieces: readonly (() => Promise<void>)[], jobs: number, settings: Settings): Promise<void> {
  let done = 0;
  // With one lane for each worker, a lane's next task goes to the worker that did its last.
  await inLanes(pieces, jobs, async (piece) => {
    await piece();
    settings.onProgress?.(++done, pieces.length);
  });
}

function keepOnly(files: readonly FileReport[], only: readonly string[]): FileReport[] {
  const ids = new Set(files.flatMap((file) => file.steps.map((step) => step.id)));
  const missing = only.find((id) => !ids.has(id));
  if (missing !== undefined && !files.some((file) => file.error)) {
    throw new InputError(`no step has the id "${missing}"${didYouMean(missing, ids)}`);
  }
  return files
    .map((file) => ({ ...file, steps: file.steps.filter((step) => only.includes(step.id)), unchecked: undefined }))
    .filter((file) => file.error || file.steps.length > 0);
}

/** Completes the reports of whole files. A shard does the same for its own steps, and `merge` does it again. */
export function reportOf(files: readonly FileReport[], shard?: Report["shard"]): Report {
  const linked = files.map((file) => ({ ...file, steps: withRestsOn(file.steps) }));
  return { format: 1, shard, summary: summarise(linked.flatMap((file) => file.steps)), files: linked };
}

export async function checkInputs(inputs: readonly Input[], runner: Runner, settings: Settings): Promise<Run> {
  const { shard, only, judge } = settings;
  if (shard && only) throw new InputError("--shard and --only cannot be used together");
  const sources = new Map<string, Source>(inputs.map((input) => [input.path, input]));
  const plans = inputs.map((input) => planOf(input, sources, runner, settings));
  const pieces = plans.flatMap((plan) => plan.pieces);
  // Neighbouring steps cost about the same, so dealing them out in turn balances the shards.
  await runAll(shard ? pieces.filter((_, i) => i % shard.count === shard.index - 1) : pieces, runner.jobs, settings);
  const files = plans.map((plan) => plan.finish());
  const fingerprint = (): string =>
    digest(
      buildId(),
      JSON.stringify([judge, settings.repairs ?? true]),
      ...inputs.flatMap(({ path, text, includes = NO_INCLUDES }) => [path, text, ...textsOf(includes).flat()]),
    ).slice(0, 16);
  const whole = reportOf(files, shard && { ...shard, fingerprint: fingerprint() });
  const chosen = only && keepOnly(whole.files, only);
  const report = chosen ? { ...whole, summary: summarise(chosen.flatMap((file) => file.steps)), files: chosen } : whole;
  return { report, sources };
}
