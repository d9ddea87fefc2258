import type { Formula, Relation } from "../expr/tree.js";
import type { Context } from "../symbolic/field/context.js";

/** The goal holds throughout the context. A step holds if all of its sequents do. */
export interface Sequent {
  readonly context: Context;
  readonly goal: Formula;
  /** Set if a premise had to be left out, so that a point of the context need not be a point of the step. */
  readonly weakened?: string;
  /** It covers only the points at which the formula of a derivative fails. */
  readonly isAtKink?: boolean;
  /** What a relation of the goal stands for, where it is not part of the claim as written. */
  readonly labels?: ReadonlyMap<Relation, string>;
}
