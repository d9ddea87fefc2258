import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { affineMoments, brandtCondition, disturbanceThresholds, invariantLaw } from "../../src/models/index.js";

const digits = { digits: 12 };
const texts = (values) => Object.values(values).map(String);

describe("disturbanceThresholds", () => {
  it.each([
    ["Uniform(0, 1)", ["1", "2", "Infinity"]],
    [{ values: [1, "1/4"], probabilities: [0.5, 0.5] }, ["0.75", "1.38629436112", "3"]],
    [{ values: [0, 1], probabilities: [0.25, 0.75] }, ["0.5", "Infinity", "Infinity"]],
    [{ density: "6*(D - D^2)", lower: 0, upper: 1 }, ["1", "1.66666666667", "4"]],
    [{ density: "2*(1 - D)", lower: 0, upper: 1 }, ["1.33333333333", "3", "Infinity"]],
  ])("%j", (survival, expected) => {
    expect(texts(disturbanceThresholds({ lambda: 2, survival }, digits))).toEqual(expected);
  });

  it.each([
    ["Gamma(1, 1)", /law on \[0, 1\]/],
    ["Beta(a, 1)", /"a" has no value/],
    ["2", /is not a law/],
    [{ density: "D", lower: 0, upper: 1 }, /needs integrate\(D, D, 0, 1\) = 1/],
    [{ density: "4*D - 1", lower: 0, upper: 1 }, /negative/],
  ])("refuses %j", (survival, message) => {
    expect(() => disturbanceThresholds({ lambda: 1, survival })).toThrow(InputError);
    expect(() => disturbanceThresholds({ lambda: 1, survival })).toThrow(message);
  });
});

describe("the affine recursion", () => {
  it("counts the steps since a reset, which are geometric", () => {
    const model = { A: "keep", B: "1", random: { keep: "Bernoulli(1/2)" } };
    expect(String(brandtCondition(model).meanLogA)).toBe("-Infinity");
    expect(texts(affineMoments(model, 4))).toEqual(["2", "6", "26", "150"]);
  });

  it("has the normal moments of an autoregression with a negative slope", () => {
    expect(texts(affineMoments({ A: "-3/5", B: "Z", random: { Z: "Normal(0, 0.64)" } }, 4))).toEqual([
      "0",
      "1",
      "0",
      "3",
    ]);
  });

  it("stops at the last moment that exists", () => {
    expect(affineMoments({ A: "1/2", B: "P", random: { P: "Pareto(1, 3)" } }, 5)).toHaveLength(2);
    const growing = { A: "a", B: "1", random: { a: { values: ["1/4", "-7/4"], probabilities: [0.5, 0.5] } } };
    expect(affineMoments(growing, 5)).toHaveLength(0);
  });

  it("does not deny the moments of a constant", () => {
    expect(() => affineMoments({ A: "a", B: "1 - a", random: { a: "LogNormal(-1, 4)" } }, 1)).toThrow(/constant/);
  });

  it("needs both of Brandt's conditions", () => {
    const heavy = { A: "1/2", B: "exp(W)", random: { W: "Pareto(1, 1/2)" } };
    const neutral = { A: "a", B: "1", random: { a: { values: [2, 0.75], probabilities: [0.5, 0.5] } } };
    expect(brandtCondition(heavy)).toMatchObject({ holds: false, logBIsIntegrable: false });
    expect(brandtCondition(neutral)).toMatchObject({ holds: false, logBIsIntegrable: true });
    expect(() => affineMoments(neutral, 1)).toThrow(/Brandt's condition fails/);
    expect(() => brandtCondition({ A: "log(Z)", B: "1", random: { Z: "Normal(0, 1)" } })).toThrow(/A is undefined/);
  });
});

describe("invariantLaw", () => {
  const model = { growth: "logistic", time: "continuous", r: 2, lambda: 1, K: 10, survival: "Uniform(0, 1)" };

  it("is the arcsine law at p = 1/2", () => {
    const law = invariantLaw(model, digits);
    expect(texts([law.cdf(2.5), law.cdf(10), law.density(5), law.density(11), law.moment(-1)])).toEqual([
      "0.333333333333",
      "1",
      "0.0636619772368",
      "0",
      "Infinity",
    ]);
  });

  it.each(["logistic", "gompertz"])(
    "gives %s growth the same moments when the law is written as a density",
    (growth) => {
      const survival = { density: "3*D^2", lower: 0, upper: 1 };
      const moments = (law) =>
        texts([1, 2].map((s) => invariantLaw({ ...model, growth, survival: law }, digits).moment(s)));
      expect(moments(survival)).toEqual(moments("Beta(3, 1)"));
      expect(() => invariantLaw({ ...model, growth, survival }).density(1)).toThrow(/known only for/);
    },
  );

  it("has none at the threshold", () => {
    expect(() => invariantLaw({ ...model, lambda: 2 })).toThrow(/only invariant law is extinction/);
  });
});
