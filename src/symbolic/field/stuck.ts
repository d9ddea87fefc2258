import { attempt } from "../../base/budget.js";

/** Thrown often and always caught, so these carry no stack. */

/** A rule's side condition could not be shown. */
export class Stuck {
  constructor(readonly reason: string) {}
}

/** The hypotheses admit no point. */
export class Contradiction {}

/** The result of `work`, or undefined if it gets stuck. */
export function unlessStuck<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Stuck) return undefined;
    throw error;
  }
}

/** The result of `work`, or undefined if it gets stuck or needs more than the allowance. */
export const tried = <T>(allowance: number, work: () => T): T | undefined =>
  attempt(allowance, () => unlessStuck(work));
