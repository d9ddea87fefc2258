import { LIMITS } from "../base/limits.js";
import type { PlotCurve, PlotRequest } from "../derivation/derivation.js";
import { indexSteps, problemOf, trimmed } from "../derivation/problems.js";
import { addAll, relation, sym } from "../expr/tree.js";
import type { Curve } from "../report/html/plots/curve.js";
import type { Drawn, Plots, PlottedFiles } from "../report/html/plots/drawn.js";
import type { WitnessPlot } from "../report/html/plots/witness.js";
import type { StepReport } from "../report/report.js";
import { type GridPoint, gridOf } from "../values/grid.js";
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
  const at = new Map([...point].map(([name, { tree }]) => [name, tree]));
  const mentioned = addAll([...at.values(), ...[symbol, ...at.keys()].map(sym)]);
  const { assumptions } = curve;
  const claim = relation(curve.expr.tree, "=", mentioned);
  const { scope } = trimmed({ scope: curve.scope, assumptions, premises: [], claim });
  const seconds = LIMITS.plotSeconds;
  const task = { expr: curve.expr.tree, at, scope, assumptions, x: { symbol, range, isLog }, seconds };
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
  const queue = jobs.values();
  const lane = async (): Promise<void> => {
    for (const job of queue) await job(performance.now() < deadline ? runner : undefined);
  };
  await Promise.all(Array.from({ length: runner.jobs }, lane)).finally(() => runner.close());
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
