import { parametersOf } from "../elaborate/definitions.js";
import type { Definition, Problem } from "../elaborate/problem.js";
import { sidesOf } from "../expr/traverse.js";
import type { Derivation, Step } from "./derivation.js";
import { namesIn, namesInDefinition } from "./mentions.js";

export type StepIndex = ReadonlyMap<string, Step>;

export const indexSteps = ({ steps }: Derivation): StepIndex => new Map(steps.map((step) => [step.id, step]));

/**
 * Drops the definitions that the problem never reaches, so that a step's cost and its cache key do not depend on the
 * rest of the file. Laws all stay, as each constrains its parameters.
 */
export function trimmed(problem: Problem): Problem {
  const { scope, assumptions, premises, claim } = problem;
  if (scope.definitions.size === 0) return problem;
  const laws = [...scope.random.values()].flatMap(parametersOf);
  const exprs = [...[claim, ...premises, ...assumptions].flatMap(sidesOf), ...laws];
  const reached = new Set([...exprs.flatMap(namesIn), ...scope.integers]);
  const definitions = new Map<string, Definition>();
  for (const name of reached) {
    const definition = scope.definitions.get(name);
    if (!definition) continue;
    definitions.set(name, definition);
    for (const other of namesInDefinition(definition)) reached.add(other);
  }
  return { ...problem, scope: { ...scope, definitions } };
}

const premisesOf = (step: Step, steps: StepIndex): Step[] => step.from.map((id) => steps.get(id) as Step);

/** The step as printed, against its premises as printed. */
export const problemOf = (step: Step, steps: StepIndex): Problem =>
  trimmed({
    scope: step.scope,
    assumptions: step.assumptions,
    premises: premisesOf(step, steps).map((premise) => premise.formula.tree),
    claim: step.formula.tree,
  });

/** The ids of the step's premises that have a correction. */
export const correctedPremises = (step: Step, steps: StepIndex): string[] =>
  step.from.filter((id) => steps.get(id)?.correction);

/** The step's correction (or the step, if it has none), against premises of which those in `corrected` are mended. */
export const correctionProblemOf = (step: Step, steps: StepIndex, corrected: readonly string[]): Problem =>
  trimmed({
    scope: step.scope,
    assumptions: [...step.assumptions, ...(step.correctionAssumptions ?? []).map((each) => each.tree)],
    premises: premisesOf(step, steps).map(
      ({ id, correction, formula }) => (correction && corrected.includes(id) ? correction : formula).tree,
    ),
    claim: (step.correction ?? step.formula).tree,
  });
