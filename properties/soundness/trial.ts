import { attempt, TimeLimit, withDeadline } from "../../src/base/budget.js";
import { Random } from "../../src/base/random.js";
import { judge } from "../../src/check/judge.js";
import { wholePointOf } from "../../src/check/judgement.js";
import { sequentsOf } from "../../src/check/prepare.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { Unsupported } from "../../src/elaborate/problem.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { symbolsOf } from "../../src/expr/traverse.js";
import { prove } from "../../src/symbolic/prove/prover.js";
import { OPTIONS, problemFrom } from "../../test/check/steps.js";
import { generate } from "./generate.js";
import { outcomeAt } from "./oracle.js";

const SECONDS = 20;
const FUEL = { judge: 150_000, rewriting: 400_000, prover: 25_000 };
/** Most cases get the quick search for a counterexample, as the thorough one takes many times as long. */
const ONE_THOROUGH_IN = 16;
const VALUES = "0 0 1 1 -1 -1 2 -2 3 1/2 -1/2 5/3 -7/4 4 -5 1001".split(" ");

/** The prover alone. In `judge` the numbers come first, and would hide its faults. */
export function proofsOf(problem, fuel = FUEL.prover) {
  try {
    const { general } = elaborate(problem);
    const options = { looksFalse: () => false, maySearchWidely: () => true };
    const proofs = withDeadline(1000 * SECONDS, () =>
      attempt(fuel, () => {
        const { sequents, isIncomplete } = sequentsOf(general);
        return isIncomplete ? undefined : sequents.map(({ context, goal }) => prove(context, goal, options));
      }),
    );
    return proofs?.every(Boolean) ? proofs : undefined;
  } catch (error) {
    if (error instanceof Unsupported || error instanceof TimeLimit) return undefined;
    throw error;
  }
}

const treesOf = (texts = {}) => new Map(Object.entries(texts).map(([name, text]) => [name, readExpr(text)]));

export const outcomeAtWitness = (problem, witness) =>
  outcomeAt(problem, { at: treesOf(wholePointOf(witness)), functions: treesOf(witness.functions) });

/** The oracle's own search, on a grid of awkward values. */
function counterexampleTo(problem, seed) {
  const random = new Random(seed);
  const names = [...symbolsOf([...problem.premises, problem.claim])];
  const points = Array.from({ length: Math.min(16, 6 ** names.length) }, () =>
    Object.fromEntries(names.map((name) => [name, random.pick(VALUES)])),
  );
  return points.find((at) => outcomeAtWitness(problem, { at, functions: { "g(x)": "x^3 + x + 1" } }) === "fails");
}

/** Puts one generated case to the checker. `fault` says what went wrong, if anything did. */
export function trial(number, { text, label, kind, reference = text } = generate(number)) {
  const [problem, known] = [text, reference].map(problemFrom);
  const effort = number % ONE_THOROUGH_IN === 0 ? "full" : "quick";
  const options = { ...OPTIONS, seed: number, timeoutSeconds: SECONDS, effort };
  const {
    verdict,
    witness,
    reason = "",
  } = attempt(kind ? FUEL.rewriting : FUEL.judge, () => judge(problem, options)) ?? { verdict: "undecided" };
  const outcome = kind ? undefined : witness && outcomeAtWitness(known, witness);
  const result = (fault) => ({ text, label, verdict, witness: outcome, fault });
  const shown = JSON.stringify(witness?.at);
  if (reason.includes("please report")) return result(reason);
  // Only an estimate could tell a sum with no value from one that has, so it may be supported.
  const isSoft = verdict === "undecided" || (kind && verdict === "supported");
  if (label === "empty") return result(isSoft ? undefined : `${verdict} with no admissible point`);
  if (label === "false") return result(verdict === "proved" || proofsOf(problem) ? "false, but proved" : undefined);
  if (label === "true") return result(verdict === "refuted" ? `true, but refuted at ${shown}` : undefined);
  if (["holds", "undefined", "outside"].includes(outcome))
    return result(`at the witness ${shown} the oracle says: ${outcome}`);
  if (verdict !== "proved" && !proofsOf(problem)) return result(undefined);
  if (witness) return result(`the prover alone proves it, but it is refuted at ${shown} (the oracle says: ${outcome})`);
  const point = counterexampleTo(known, number);
  return result(
    point && `proved${verdict === "proved" ? "" : " by the prover alone"}, but false at ${JSON.stringify(point)}`,
  );
}
