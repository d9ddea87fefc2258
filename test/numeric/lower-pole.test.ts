import { expect, it } from "vitest";
import { judge } from "../../src/check/judge.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";

function verdictOf(claim: string) {
  const derivation = loadDerivation(JSON.stringify({ steps: [{ claim }] }));
  const problem = problemOf(derivation.steps[0], indexSteps(derivation));
  return judge(problem, { digits: 30, seed: 1, timeoutSeconds: 30 }).verdict;
}

// The right sides are the series, written out term by term.
it.each([
  ["hyp2f1(2, -1, -1, 0.7) = 2.4", "proved"],
  ["hyp2f1(a, -1, -1, z) = 1 + a*z", "proved"],
  ["hyp1f1(-2, -3, pi) = 1 + 2*pi/3 + pi^2/6", "proved"],
  ["hyp2f1(2, -1, -1, z) = (1 - z)^(-2)", "refuted"],
  ["hyp1f1(-1, -2, z) = exp(z)*hyp1f1(-1, -2, -z)", "refuted"],
  ["hyp1f1(-3, -2, 1) > 0", "undecided"],
])("finds %s %s", (claim, verdict) => expect(verdictOf(claim)).toBe(verdict));
