import { judge } from "../check/judge.js";
import type { Judgement, JudgeOptions } from "../check/judgement.js";
import type { Problem } from "../elaborate/problem.js";
import type { Heartbeat } from "./pool.js";

/** A worker that only judges steps does not pay for setting up the modules of other tasks. */
const onDemand =
  <Input, Output>(load: () => Promise<(input: Input, heartbeat: Heartbeat) => Output>) =>
  async (input: Input, heartbeat: Heartbeat): Promise<Output> =>
    (await load())(input, heartbeat);

/**
 * What a worker can be asked to do. An input may hold trees, Maps and Sets (see wire.ts); a result is plain JSON and
 * depends on the input alone, as it is cached by it.
 */
export const TASKS = {
  judge: ({ problem, options }: { problem: Problem; options: JudgeOptions }): Judgement => judge(problem, options),
  repair: onDemand(async () => (await import("./repair-task.js")).repairTask),
  explain: onDemand(async () => (await import("../explain/task.js")).explainTask),
  document: onDemand(async () => (await import("./document-task.js")).documentTask),
  value: onDemand(async () => (await import("../values/tasks.js")).valueTask),
  zeros: onDemand(async () => (await import("../values/tasks.js")).zerosTask),
  curve: onDemand(async () => (await import("../report/html/plots/curve.js")).curveTask),
  witnessPlot: onDemand(async () => (await import("../report/html/plots/witness.js")).witnessPlotTask),
} satisfies Record<string, (input: never, heartbeat: Heartbeat) => unknown>;

export type TaskName = keyof typeof TASKS;
export type TaskInput<N extends TaskName> = Parameters<(typeof TASKS)[N]>[0];
export type TaskOutput<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;
