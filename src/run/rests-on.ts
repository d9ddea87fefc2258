import { dependencyOrder } from "../base/graph.js";
import type { StepReport } from "../report/report.js";

const NONE: readonly string[] = [];

/** Fills in `restsOn`. Steps with the same refuted ancestors share one list, so a long chain costs linear time. */
export function withRestsOn(steps: readonly StepReport[]): StepReport[] {
  const places = new Map(steps.map(({ id }, place) => [id, place]));
  const placeOf = (id: string): number => places.get(id) as number;
  const premisesOf = (step: StepReport): StepReport[] =>
    (step.from ?? []).filter((id) => places.has(id)).map((id) => steps[placeOf(id)]);
  const upstream = new Map<StepReport, readonly string[]>();
  for (const step of dependencyOrder(steps, premisesOf).order) {
    const lists = premisesOf(step).flatMap((premise) => [
      upstream.get(premise) ?? NONE,
      premise.verdict === "refuted" ? [premise.id] : NONE,
    ]);
    const distinct = [...new Set(lists)].filter((list) => list.length > 0);
    const union = (): string[] => [...new Set(distinct.flat())].sort((a, b) => placeOf(a) - placeOf(b));
    upstream.set(step, distinct.length > 1 ? union() : (distinct[0] ?? NONE));
  }
  return steps.map((step) => ({ ...step, restsOn: upstream.get(step) ?? NONE }));
}
