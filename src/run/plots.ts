import { LIMITS } from "../base/limits.js";
import type { PlotCurve, PlotRequest } from "../derivation/derivation.js";
import { indexSteps, problemOf } from "../derivation/problems.js";
import type { Curve } from "../report/html/plots/curve.js";
import type { Drawn, Plots, PlottedFiles } from "../report/html/plots/drawn.js";
import type { WitnessPlot } from "../report/html/plots/witness.js";
import type { StepReport } from "../report/report.js";
import { type GridPoint, gridOf, requestAt } from "../values/grid.js";
import { inLanes } from "./lanes.js";
import { Runner } from "./runner.js";
import { settingsOf } from "./settings.js";

type Job = (runner: Runner | undefined) => Promise<void>;

const OUT_OF_TIME = `the report's ${LIMITS.plottingSeconds} s for plots were spent`;
const TOO_MANY = `a report plots its first ${LIMITS.witnessPlots} errors; use --only for this one`;
const NO_SOURCE = "the step's source is not at hand, as in a merged report";
const NOTHING: Curve = { vertices: [], isComplete: false };

async function drawn(plot: PlotRequest, curve: PlotCurve, point: GridPoint, runner?: Runner): Promise<Drawn> {
  if (!runner) return { ...NOTHING, curve, point, fault: OUT_OF_TIME };
  const { symbol, range, isLog } = plot.x;
  const seconds = LIMITS.plotSeconds;
  const task = { ...requestAt(curve, point, symbol), x: { symbol, range, isLog }, seconds };
  const reply = await runner.run("curve", task, seconds);
  if (reply.kind === "done") return { ...reply.value, curve, point };
  return {
    ...NOTHING,
    curve,
    point,
    fault: reply.kind === "refused" ? reply.message : "it takes too long to evaluate",
  };
}

/** After the time for plots is spent, the remaining jobs get no runner. */
async function runAll(jobs: readonly Job[], threads?: number): Promise<void> {
  if (jobs.length === 0) return;
  const runner = new Runner({ jobs: settingsOf({ jobs: threads }).jobs });
  const deadline = performance.now() + 1000 * LIMITS.plottingSeconds;
  const run = (job: Job): Promise<void> => job(performance.now() < deadline ? runner : undefined);
  await inLanes(jobs, runner.jobs, run).finally(() => runner.close());
}

/** Computes every plot of a report in worker threads, where one that hangs can be stopped. */
export async function gatherPlots(files: PlottedFiles, threads?: number): Promise<Plots> {
  const witnesses = new Map<StepReport, WitnessPlot>();
  const figures = new Map<PlotRequest, Drawn[]>();
  const jobs: Job[] = [];
  for (const { file, derivation } of files) {
    const steps = derivation && indexSteps(derivation);
    for (const report of file.steps) {
      const { witness } = report;
      if (!witness) continue;
      const step = steps?.get(report.id);
      witnesses.set(report, { kind: "none", why: step ? TOO_MANY : NO_SOURCE });
      if (!steps || !step || jobs.length >= LIMITS.witnessPlots) continue;
      jobs.push(async (runner) => {
        const seconds = LIMITS.plotSeconds;
        const reply = await runner?.run("witnessPlot", { problem: problemOf(step, steps), witness, seconds }, seconds);
        const why = reply ? "the sides could not be evaluated for drawing" : OUT_OF_TIME;
        witnesses.set(report, reply?.kind === "done" ? reply.value : { kind: "none", why });
      });
    }
  }
  for (const plot of files.flatMap(({ derivation }) => derivation?.plots ?? [])) {
    const lines: Drawn[] = [];
    figures.set(plot, lines);
    const wanted = plot.curves.flatMap((curve) => gridOf(curve).map((point) => ({ curve, point })));
    wanted.forEach(({ curve, point }, place) => {
      jobs.push(async (runner) => {
        lines[place] = await drawn(plot, curve, point, runner);
      });
    });
  }
  await runAll(jobs, threads);
  return { witnesses, figures };
}
