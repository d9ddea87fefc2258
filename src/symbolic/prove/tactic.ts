import type { Formula } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import { Contradiction } from "../field/stuck.js";
import type { FieldView } from "../field/view.js";
import type { ChoiceOf, InferenceName } from "../kernel/inferences/table.js";
import { type Application, proveEach, Theorem } from "../kernel/theorem.js";

export interface Search {
  /** The goal's sides must be in the context's `defined`, or they have to be shown to be defined. */
  prove(context: Context, goal: Formula): Theorem | undefined;
  /** A numeric hint that the goal is false, so that no effort goes into it. */
  looksFalse(context: Context, goal: Formula): boolean;
}

/** One way to look for a proof. The field is open on the goal's context, and has read the goal. */
export type Tactic<Goal extends Formula = Formula> = (
  field: FieldView,
  goal: Goal,
  search: Search,
) => Theorem | undefined;

export function firstOf<T, R>(items: Iterable<T>, attempt: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = attempt(item);
    if (result !== undefined) return result;
  }
  return undefined;
}

export type Prove = (context: Context, goal: Formula, place: number) => Theorem | undefined;

/** The conclusion of the first application whose subgoals are all proved. */
export const complete = (applications: readonly Application[], prove: Prove): Theorem | undefined =>
  firstOf(applications, ({ subgoals, conclude }) => {
    const proofs = proveEach(subgoals, ({ context, goal }, place) => prove(context, goal, place));
    return proofs && conclude(proofs);
  });

/** Applies an inference of the kernel, and leaves its subgoals to `prove`. */
export const infer = <Name extends InferenceName>(
  field: FieldView,
  goal: Formula,
  prove: Prove,
  name: Name,
  ...[choice]: ChoiceOf<Name> extends void ? [] : [ChoiceOf<Name>]
): Theorem | undefined => complete(Theorem.applications(field, goal, name, choice as ChoiceOf<Name>), prove);

/** For an inference that leaves no subgoal. */
export const NOTHING_MORE: Prove = () => undefined;

/** Spends no effort on a subgoal that looks false. */
export const warily =
  (search: Search): Prove =>
  (context, goal) =>
    search.looksFalse(context, goal) ? undefined : search.prove(context, goal);

/** Does the work, unless the context turns out to be empty, which proves any goal. */
export function unlessEmpty(field: FieldView, goal: Formula, work: () => Theorem | undefined): Theorem | undefined {
  try {
    if (!field.isEmpty) return work();
  } catch (error) {
    if (!(error instanceof Contradiction)) throw error;
  }
  return infer(field, goal, NOTHING_MORE, "emptiness");
}
