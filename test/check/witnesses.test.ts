import { expect, it } from "vitest";
import { judge } from "../../src/check/judge.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";
import { judged, OPTIONS } from "./steps.js";

function lastStepOf(text: string) {
  const derivation = loadDerivation(text);
  return judge(problemOf(derivation.steps.at(-1), indexSteps(derivation)), OPTIONS);
}

it("names the symbols of the claim, through its definitions, and those tied to them, but no others", () => {
  const { witness } = lastStepOf(`
    assume: [K > 0, m > K, 0 < c < 1]
    define: { G: log(K) }
    steps: [{ claim: G = 0 }]`);
  expect(Object.keys(witness.at)).toEqual(["K", "m"]);
  expect(Object.keys(witness.others)).toEqual(["c"]);
});

it("uses the function that a premise gives, where that refutes the claim", () => {
  const { witness, reason } = judged("fun f; f(t) = t^3 |- f'(t) = 2*t^2");
  expect(witness.functions).toEqual({ "f(x)": "x^3" });
  expect(witness.invented).toBeUndefined();
  expect(reason).not.toContain("made up");
});

it("says so when it has to invent a function", () => {
  const { witness, reason } = judged("fun f; f(t) = t^3 |- f'(t) = 3*t^2");
  expect(witness.invented).toEqual(["f(x)"]);
  expect(reason).toContain("made up the function f(x)");
});

it("says so when it invents a law, and keeps that law's parameters out of the point", () => {
  const { witness, reason } = lastStepOf(`
    random: { X: { mean: m, variance: v } }
    steps: [{ claim: E(X^3) = m^3 + 3*m*v }]`);
  expect(Object.keys(witness.at)).toEqual(["m", "v"]);
  expect(witness.invented).toEqual(["X"]);
  expect(reason).toContain("made up the law of X");
});

it("uses the law that a premise gives to a variable known by its moments", () => {
  const { witness } = lastStepOf(`
    random: { X: { mean: m } }
    steps: [{ id: law, given: X ~ Exponential(2) }, { claim: E(X^2) = m^2, from: [law] }]`);
  expect(witness).toEqual({ at: { m: "1/2" }, lhs: "1/2", rhs: "1/4", certified: true });
});
