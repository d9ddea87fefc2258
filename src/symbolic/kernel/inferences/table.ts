import type { Inference } from "../inference.js";
import { ON_BINDERS } from "./binders.js";
import { CASES } from "./cases.js";
import { BY_CLASSICAL_BOUNDS } from "./classical-bounds.js";
import { DECISIONS } from "./decisions.js";
import { ON_EQUATIONS } from "./equations.js";
import { GOAL_FORMS } from "./goal-forms.js";
import { INDUCTIONS } from "./induction.js";
import { LOGIC } from "./logic.js";
import { BY_MONOTONICITY } from "./monotonicity.js";
import { BY_SUBDIVISION } from "./subdivision.js";

/** Every inference that the kernel knows. A search names one; it cannot bring its own. */
export const INFERENCES = {
  ...DECISIONS,
  ...LOGIC,
  ...CASES,
  ...ON_EQUATIONS,
  ...GOAL_FORMS,
  ...INDUCTIONS,
  ...BY_MONOTONICITY,
  ...BY_SUBDIVISION,
  ...BY_CLASSICAL_BOUNDS,
  ...ON_BINDERS,
};

export type InferenceName = keyof typeof INFERENCES;

export type ChoiceOf<Name extends InferenceName> =
  (typeof INFERENCES)[Name] extends Inference<infer Choice> ? Choice : never;
