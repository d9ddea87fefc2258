import type { Formula } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import type { Field } from "../field/field.js";
import type { Theorem } from "../kernel/theorem.js";

export interface Search {
  /** The goal's sides must be in the context's `defined`, or they have to be shown to be defined. */
  prove(context: Context, goal: Formula): Theorem | undefined;
  /** A numeric hint that the goal is false, so that no effort goes into it. */
  looksFalse(context: Context, goal: Formula): boolean;
}

/** One way to prove a goal. The field is open on the goal's context, and has read the goal. */
export type Tactic<Goal extends Formula = Formula> = (field: Field, goal: Goal, search: Search) => Theorem | undefined;

/** The proofs of all the items, or undefined as soon as one fails. */
export function proveEach<T>(items: Iterable<T>, prove: (item: T) => Theorem | undefined): Theorem[] | undefined {
  const proofs: Theorem[] = [];
  for (const item of items) {
    const proof = prove(item);
    if (!proof) return undefined;
    proofs.push(proof);
  }
  return proofs;
}

export function firstOf<T, R>(items: Iterable<T>, attempt: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const result = attempt(item);
    if (result !== undefined) return result;
  }
  return undefined;
}
