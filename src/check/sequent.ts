import type { Formula, Relation } from "../expr/tree.js";
import type { Context } from "../symbolic/field/context.js";

/** The goal holds throughout the context. A step holds if all of its sequents do. */
export interface Sequent {
  readonly context: Context;
  readonly goal: Formula;
  /** Hypotheses that compare with `inf`. The prover cannot use them, but an admissible point must meet them. */
  readonly unusable?: readonly Formula[];
  /** Why a point at which the goal fails need not refute the step. */
  readonly weakened?: string;
  /** What was taken for granted where the step can be read in two ways. The report lists it. */
  readonly proviso?: string;
  /** It covers only special points, such as those at which the formula of a derivative fails. */
  readonly isSpecial?: boolean;
  /** What a relation of the goal stands for, where it is not part of the claim as written. */
  readonly labels?: ReadonlyMap<Relation, string>;
}
