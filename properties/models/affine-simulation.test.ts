import { describe, expect, it } from "vitest";
import { affineMoments, disturbanceThresholds, invariantLaw } from "../../src/models/index.js";
import { formulasOf } from "./audit-formulas.js";
import { estimate, uniform } from "./sampling.js";

const audit = formulasOf("peckham");
const STEPS = 5000;

/** The flows of N/K, for r = 1. */
const FLOWS = {
  logistic: (t, x) => x / (x + (1 - x) * Math.exp(-t)),
  richards: (t, x) => x / Math.sqrt(x * x + (1 - x * x) * Math.exp(-2 * t)),
  gompertz: (t, x) => x ** Math.exp(-t),
};

const DRAWS = {
  "Uniform(0, 1)": (random) => random(),
  // The third smallest of four uniform numbers.
  "Beta(3, 2)": (random) => [random(), random(), random(), random()].sort((a, b) => a - b)[2],
};

/** The size after each disturbance, or at each whole time. The second does not rely on how the two laws are related. */
function population(growth, time, lambda, survival) {
  const random = uniform(1);
  const [flow, wait] = [FLOWS[growth], () => -Math.log(random()) / lambda];
  let size = 0.5;
  return () => {
    let left = time === "discrete" ? Number.POSITIVE_INFINITY : 1;
    for (let t = wait(); t < left; t = wait()) {
      size = DRAWS[survival](random) * flow(t, size);
      if (time === "discrete") return size;
      left -= t;
    }
    size = flow(left, size);
    return size;
  };
}

const observed = (next, f) => estimate(() => f(next()), STEPS);
const errorsAway = ({ mean, error }, value) => Math.abs(Number(value) - mean) / error;

/** The standard error is below 1% of the value; the right value lies within 4 of them, and a wrong one beyond 20. */
function expectVerdict(sample, right, wrong?) {
  expect(sample.error / Math.abs(sample.mean)).toBeLessThan(0.01);
  expect(errorsAway(sample, right)).toBeLessThan(4);
  if (wrong !== undefined) expect(errorsAway(sample, wrong)).toBeGreaterThan(20);
}

describe("simulation of disturbed growth", () => {
  const cases = Object.keys(FLOWS).flatMap((growth) =>
    ["discrete", "continuous"].flatMap((time) => Object.keys(DRAWS).map((survival) => ({ growth, time, survival }))),
  );
  it.each(cases)("has the second moment of $growth growth in $time time under $survival", (model) => {
    const law = invariantLaw(
      { ...model, r: 1, lambda: 0.5, alpha: model.growth === "richards" ? 2 : undefined },
      { digits: 8 },
    );
    expectVerdict(
      observed(population(model.growth, model.time, 0.5, model.survival), (x) => x * x),
      law.moment(2),
    );
  });

  it("has the stationary mean of 1/N", () => {
    const random = { T: "Exponential(0.25)", D: "Beta(3, 2)" };
    const [mean] = affineMoments({ A: "exp(-T)/D", B: "(1 - exp(-T))/D", random }, 1);
    expectVerdict(
      observed(population("logistic", "discrete", 0.25, random.D), (x) => 1 / x),
      mean,
    );
  });

  const at = { p: 0.5, K: 1, x: 0.8 };
  it.each([
    ["50-model", (x) => x],
    ["51-model", (x) => (x - 0.5) ** 2],
    ["57", (x) => Number(x <= at.x)],
  ])("rejects Peckham's %s and accepts its correction", (id, f) => {
    const sample = observed(population("logistic", "continuous", at.p, "Uniform(0, 1)"), f);
    expectVerdict(sample, audit.corrected(id, at), audit.printed(id, at));
  });

  it.each([
    ["figure-3-left", 0.5],
    ["figure-3-right", 2.5],
    ["figure-4", 1.5],
  ])("rejects the growth rate of a rare population that the caption of %s gives", (id, lambda) => {
    const random = uniform(1);
    // Per unit of time, at r = 1.5.
    const sample = estimate(() => -1.5 * Math.log(random()) + lambda * Math.log(DRAWS["Beta(3, 2)"](random)), STEPS);
    const { r2 } = disturbanceThresholds({ lambda, survival: "Beta(3, 2)" });
    expect(sample.error).toBeLessThan(0.005);
    expect(errorsAway(sample, 1.5 - Number(r2))).toBeLessThan(4);
    expect(errorsAway(sample, audit.printed(id, {}))).toBeGreaterThan(20);
  });
});
