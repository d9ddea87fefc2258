import fc from "fast-check";
import { expect, it } from "vitest";
import { Random } from "../../src/base/random.js";
import { problemFrom } from "../../test/check/steps.js";
import { KINDS, rewritingCase } from "./rewritings.js";
import { outcomeAtWitness, trial } from "./trial.js";

it("refutes no true step, proves no false one, and gives witnesses that hold up", () => {
  const seen = new Map();
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (number) => {
    const { text, label, verdict, witness, fault } = trial(number);
    expect(fault, text).toBeUndefined();
    const key = [label, verdict, witness].filter(Boolean).join(" ");
    seen.set(key, 1 + (seen.get(key) ?? 0));
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  // A checker that never answers, or an oracle that always abstains, would pass the property too.
  expect(seen.get("true proved")).toBeGreaterThan(50);
  expect(seen.get("perturbed refuted fails")).toBeGreaterThan(30);
}, 180_000);

it.each(Object.keys(KINDS))("gives no wrong verdict on %s", (kind) => {
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (number) => {
    const { text, fault } = trial(number, rewritingCase(kind, new Random(number)));
    expect(fault, text).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 6 });
});

it.each([
  ["sqrt(x^2) = x", "-1", "fails"],
  ["sqrt(x^2) = x", "2", "holds"],
  ["exp(x) + 1/10^100 = exp(x)", "1", "fails"],
  ["exp(x)*exp(-x) = 1", "1", "holds?"],
  ["x/x = 1", "0", "undefined"],
  ["(x^3)^(1/3) = x", "-2", "undefined"],
  ["x > 0 |- abs(x) = x", "-1", "outside"],
  ["floor(sqrt(x)^2) = 2", "2", "unknown"],
  ["diff(x^3, x) = 2*x^2", "1", "fails"],
  ["diff(abs(x), x) = 0", "0", "unknown"],
])("has an oracle that says of %s at %s: %s", (text, x, outcome) => {
  expect(outcomeAtWitness(problemFrom(text), { at: { x } })).toBe(outcome);
});
