import { attempt } from "../base/budget.js";
import { elaborate } from "../elaborate/elaborate.js";
import { type Problem, Unsupported } from "../elaborate/problem.js";
import { sidesOf } from "../expr/traverse.js";
import type { Expr } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { defining } from "../symbolic/field/context.js";
import { instantiate } from "./concrete-functions.js";
import { prepare } from "./prepare.js";
import type { Sequent } from "./sequent.js";
import { Survey } from "./survey.js";

export interface ProbeOptions {
  readonly seed: number;
  /** How many agreeing points are enough. */
  readonly points: number;
}

export type Probed = "holds" | "fails" | "unknown";

/** Compares the sides at a few points and a low precision. It certifies nothing. */
export function probeSequent(sequent: Sequent, { seed, points }: ProbeOptions): Probed {
  const survey = new Survey(
    instantiate({ ...sequent, context: defining(sequent.context, ...finiteSides(sequent)) }),
    seed,
    15,
  );
  const care = survey.ordinary;
  let agreeing = 0;
  let obscure = 0;
  for (const family of survey.sampler.families(6)) {
    for (let i = 0; i < (family.free.length === 0 ? 1 : 3 * points + 3) && agreeing < points && obscure < 3; i++) {
      const free = family.draw((["positive", "generic", "generic", "wide", "small"] as const)[i % 5]);
      for (const point of free ? family.complete(free) : []) {
        const { kind } = survey.examine(point, care);
        if (kind === "fails") return kind;
        agreeing += Number(kind === "holds");
        obscure += Number(kind === "unknown");
      }
    }
    if (agreeing >= points) break;
  }
  return agreeing > 0 ? "holds" : "unknown";
}

const finiteSides = ({ goal }: Sequent): Expr[] => (sidesOf(goal).some(infiniteSign) ? [] : sidesOf(goal));

/** A fast numeric filter for callers that try many candidate steps. Throws InputError for an ill-formed one. */
export function probe(problem: Problem, options: ProbeOptions): Probed {
  try {
    const results = attempt(1_500_000, () => {
      const { general, concrete = general } = elaborate(problem);
      return prepare(concrete).map((sequent) => probeSequent(sequent, options));
    });
    return results?.includes("fails") ? "fails" : results?.includes("holds") ? "holds" : "unknown";
  } catch (error) {
    if (error instanceof Unsupported) return "unknown";
    throw error;
  }
}
