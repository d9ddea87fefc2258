import { attempt, spend } from "../../base/budget.js";
import type { Formula } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import { open, Theorem } from "../kernel/theorem.js";
import { type ProverOptions, Strategy } from "./strategy.js";

/**
 * Why there is no proof.
 * - `exhausted`: every move was tried, and each ran to its end.
 * - `cut`: every move was tried, but some were cut off at the most work that one move may have.
 * - `fuel`: the caller's budget ran out, so some moves may not have been tried at all.
 */
export type Stop = "exhausted" | "cut" | "fuel";

/** The search is not trusted, so what it brings is compared with what was asked. */
function proofBy(strategy: Strategy, context: Context, goal: Formula): Theorem | undefined {
  const proof = strategy.prove(open(context), goal);
  return Theorem.proves(proof, { context, goal }) ? proof : undefined;
}

/** A proof that the goal holds throughout the context, which may be empty. The caller bounds the work. */
export const prove = (context: Context, goal: Formula, options: ProverOptions): Theorem | undefined =>
  proofBy(new Strategy(options), context, goal);

/** As `prove`, within an allowance of work, and with the reason if it finds no proof. */
export function proveWithin(fuel: number, context: Context, goal: Formula, options: ProverOptions): Theorem | Stop {
  const strategy = new Strategy(options);
  const outcome = attempt(fuel, () => {
    const proof = proofBy(strategy, context, goal);
    // A search fails quietly when its work runs out. This does not, if nothing is left.
    if (!proof) spend(1);
    return proof ?? (strategy.hasCutMoves ? "cut" : "exhausted");
  });
  return outcome ?? "fuel";
}
