import { judge } from "../check/judge.js";
import type { Judgement, JudgeOptions } from "../check/judgement.js";
import type { Problem } from "../elaborate/problem.js";
import { valueTask, zerosTask } from "../values/tasks.js";
import { documentTask } from "./document-task.js";
import type { Heartbeat } from "./pool.js";

/**
 * What a worker can be asked to do. An input may hold trees, Maps and Sets (see wire.ts); a result is plain JSON and
 * depends on the input alone, as it is cached by it.
 */
export const TASKS = {
  judge: ({ problem, options }: { problem: Problem; options: JudgeOptions }): Judgement => judge(problem, options),
  document: documentTask,
  value: valueTask,
  zeros: zerosTask,
} satisfies Record<string, (input: never, heartbeat: Heartbeat) => unknown>;

export type TaskName = keyof typeof TASKS;
export type TaskInput<N extends TaskName> = Parameters<(typeof TASKS)[N]>[0];
export type TaskOutput<N extends TaskName> = Awaited<ReturnType<(typeof TASKS)[N]>>;
