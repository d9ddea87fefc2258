import type { Step } from "../derivation/derivation.js";
import { problemOf, type StepIndex } from "../derivation/problems.js";
import { hasPredicate } from "../elaborate/lowering.js";
import { negation } from "../expr/negation.js";
import { type Formula, or } from "../expr/tree.js";
import type { Impact } from "../repair/repair.js";
import type { StepReport } from "../report/report.js";
import { type Finding, unlessEmpty } from "./outcomes.js";
import type { Runner } from "./runner.js";
import type { Settings } from "./settings.js";
import { decode } from "./wire.js";

/** What may take a wrong step's place as a premise of later steps. */
export interface Mend {
  readonly by: Impact["mendedBy"];
  readonly formula: Formula;
  /** It is known to follow from the step's premises as printed. */
  readonly isChecked: boolean;
}

/** Later steps have not made the further assumptions, so they may take the claim only where these hold. */
function conditional(claim: Formula, assumptions: readonly Formula[]): Formula {
  const usable = assumptions.every((assumption) => !hasPredicate(assumption));
  return usable ? or([...assumptions.map(negation), claim]) : claim;
}

export function correctionMend({ correction, correctionAssumptions = [] }: Step, report: StepReport): Mend[] {
  if (!correction || !report.correction) return [];
  const { verdict, correctedPremises } = report.correction;
  const formula = conditional(
    correction.tree,
    correctionAssumptions.map(({ tree }) => tree),
  );
  return [{ by: "correction", formula, isChecked: !correctedPremises && ["proved", "supported"].includes(verdict) }];
}

const NEIGHBOURS = 3;
const orders = new WeakMap<StepIndex, readonly Step[]>();

export function claimsAround(step: Step, steps: StepIndex): Formula[] {
  const all = orders.get(steps) ?? [...steps.values()];
  orders.set(steps, all);
  const place = all.indexOf(step);
  const around = all.slice(Math.max(0, place - NEIGHBOURS), place + NEIGHBOURS + 1);
  return around.filter((other) => other !== step).map(({ formula }) => formula.tree);
}

/** The search's findings on a refuted step, and its best repair. */
export async function searchRepairs(
  step: Step,
  steps: StepIndex,
  { verdict, witness }: Finding,
  runner: Runner,
  { repairs: isWanted = true, judge: options }: Settings,
): Promise<Pick<StepReport, "repairs" | "diagnosis"> & { mends: Mend[] }> {
  if (verdict !== "refuted" || !isWanted) return { mends: [] };
  const problem = { ...problemOf(step, steps), scope: step.scope };
  const reply = await runner.run(
    "repair",
    {
      problem,
      text: step.formula.text,
      witness,
      nearby: claimsAround(step, steps),
      isBrief: step.correction !== undefined,
      options,
    },
    options.timeoutSeconds,
  );
  // The step's verdict stands, whatever becomes of the search.
  if (reply.kind !== "done") return { mends: [] };
  const { repairs, diagnosis, best } = reply.value;
  const trees = best === undefined ? [] : [decode(best) as { claim: Formula; assumptions: Formula[] }];
  const mends = trees.map(
    ({ claim, assumptions }): Mend => ({ by: "repair", formula: conditional(claim, assumptions), isChecked: true }),
  );
  return { repairs: unlessEmpty(repairs), diagnosis, mends };
}
