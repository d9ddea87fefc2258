import { attempt, startMeter } from "../../src/base/budget.js";
import { probeSequent } from "../../src/check/probe.js";
import type { Sequent } from "../../src/symbolic/kernel/inference.js";
import type { Theorem } from "../../src/symbolic/kernel/theorem.js";
import { proveWithin, type Stop } from "../../src/symbolic/prove/prover.js";

const FUEL = 3_000_000;
/** A search that took less than this is tried again with one more move on each path. */
const CHEAP = 2000;
const DEEPEST = 2;

/** The numbers are kept from the prover, as they would hide its faults. */
const BLIND = { looksFalse: () => false, maySearchWidely: () => true };

const GUIDED = {
  ...BLIND,
  looksFalse: (context, goal) =>
    attempt(30_000, () => probeSequent({ context, goal }, { seed: 1, points: 8 })) === "fails",
};

function outcomeOf(sequents: readonly Sequent[], options, fuel = FUEL): Theorem[] | Stop {
  const proofs: Theorem[] = [];
  for (const { context, goal } of sequents) {
    const outcome = proveWithin(fuel, context, goal, options);
    if (typeof outcome === "string") return outcome;
    proofs.push(outcome);
  }
  return proofs;
}

/** For a true step: its proofs, or why there are none. */
export const proofsOf = (sequents: readonly Sequent[]): Theorem[] | Stop => outcomeOf(sequents, GUIDED);

/**
 * For a false step: why the prover stops. An open search for a proof that does not exist ends only with its fuel, which
 * would show nothing. So the paths are kept short enough for every move to be tried on each.
 */
export function stopOf(sequents: readonly Sequent[], fuel = FUEL): Stop | "proved" {
  for (let depth = 1; ; depth++) {
    const meter = startMeter();
    const outcome = outcomeOf(sequents, { ...BLIND, depth }, fuel);
    if (typeof outcome !== "string") return "proved";
    if (outcome === "fuel" || depth === DEEPEST || meter() > CHEAP) return outcome;
  }
}

export const EVERY_MOVE_TRIED: readonly Stop[] = ["exhausted", "cut"];
