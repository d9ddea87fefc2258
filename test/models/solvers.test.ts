import { Decimal } from "decimal.js";
import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import {
  gammaApproximations,
  powerLogisticEquilibria,
  rickerEquilibria,
  smallNoiseMoments,
  stationaryDensity,
} from "../../src/models/index.js";

const text = (value) => JSON.parse(JSON.stringify(value));
const coded = (code) => expect.objectContaining({ name: "ModelError", code });

describe("gamma equilibria", () => {
  it("are the trivial root and (3k + 5)/(k + 3) without noise", () => {
    const found = powerLogisticEquilibria({ k: 1, variance: 0 });
    expect(text(found)).toMatchObject({ lower: { r: "1", theta: "0" }, upper: { r: "2", theta: "0.25" } });
    expect(found.upper.r).toBeInstanceOf(Decimal);
    expect(text(rickerEquilibria({ k: 1, variance: 0 }).lower)).toEqual({ r: "0", theta: "0.5" });
  });

  it("round a tie to even", () => {
    // r is 2.5 at k = 5.
    expect(text(powerLogisticEquilibria({ k: 5, variance: 0 }, { digits: 1 }).upper.r)).toBe("2");
  });

  it.each([
    [powerLogisticEquilibria, "1/3", "1.5"],
    [rickerEquilibria, "11/16", "1.386294361"],
  ])("meet exactly at the fold, and end just beyond it", (solve, variance, r) => {
    expect(text(solve({ k: 1, variance }, { digits: 10 }))).toMatchObject({ lower: { r }, upper: { r }, fold: { r } });
    const beyond = solve({ k: 1, variance: `${variance} + 1e-200` });
    expect(beyond).toMatchObject({ exists: false, reason: expect.stringMatching(/^no equilibrium/) });
  });

  it.each([
    [{ k: 0, variance: 0 }, {}, /k must be positive/],
    [{ k: 1, variance: -1 }, {}, /variance must not be negative/],
    [{ k: Number.NaN, variance: 0 }, {}, /k must be a decimal number/],
    [{ k: 1, variance: 0, n: 1.5 }, {}, /n must be an integer/],
    [{ k: 1, variance: 0 }, { digits: 0 }, /digits must be/],
  ])("refuse %j", (model, precision, message) => {
    expect(() => powerLogisticEquilibria(model, precision)).toThrow(message);
  });
});

describe("stationary densities", () => {
  const logistic = { g: "1 - n/5", variance: 1, calculus: "ito" };
  const extrema = (g) => text(stationaryDensity({ g, variance: 1, calculus: "ito" }, { digits: 12 }).extrema());

  it("round a mean that is a tie to even", () => {
    expect(text(stationaryDensity(logistic, { digits: 1 }).moment(1))).toBe("2");
  });

  it("do not take a shoulder for a mode, and find a flat mode", () => {
    expect(extrema("1 - (n - 3)*(n - 1)^2")).toEqual([{ kind: "mode", n: "3" }]);
    expect(extrema("1 + 8 - 12*n + 6*n^2 - n^3")).toEqual([{ kind: "mode", n: "2" }]);
  });

  it("count a second mode beyond a valley that is e^-2000 deep", () => {
    // In log n the density is symmetric about 0, so N and 1/N have one law.
    const g = "-20*log(n)*(log(n)^2 - 16)";
    const density = stationaryDensity({ g, variance: 1, calculus: "stratonovich" }, { digits: 20 });
    expect(text(density.moment(1))).toBe(text(density.moment(-1)));
    expect(density.moment(1).toNumber()).toBeCloseTo(Math.cosh(4), 0);
  });

  it("allow a kink in the growth rate", () => {
    expect(extrema("1 + max(-1, min(1, 2 - n))")).toEqual([{ kind: "mode", n: "2" }]);
  });

  it.each([
    ["too much noise", { variance: 2 }, "divergent"],
    ["unbounded growth", { g: "1" }, "divergent"],
    ["a critical density", { g: "-(n - 1)*(n - 2)" }, "divergent"],
    ["a pole in the removal rate", { p: "1/(n - 900)^2" }, "undefined"],
    ["noise that vanishes", { h: "(n - 2)/(n + 2)" }, "undefined"],
  ])("do not exist with %s", (_, change, code) => {
    expect(() => stationaryDensity({ ...logistic, ...change })).toThrow(coded(code));
  });

  it("have a gamma approximation at each stable equilibrium", () => {
    const found = gammaApproximations({ g: "-(n - 1)*(n - 2)*(n - 3)", variance: 5, calculus: "ito" });
    expect(text(found)).toEqual([
      { equilibrium: "1", alpha: "0.8", s: "-0.2", exists: false },
      { equilibrium: "3", alpha: "0.8", s: "1.4", exists: true },
    ]);
  });

  it("name a symbol that has no value", () => {
    expect(() => stationaryDensity({ ...logistic, p: "constructor*n" })).toThrow(/p: "constructor" has no value/);
  });
});

describe("small-noise moments", () => {
  const ricker = (r, noise = "K") => ({
    map: { x: "x*exp(r*(1 - x/K))" },
    parameters: { r, K: 3 },
    noise: [noise],
    covariance: [[0.09]],
    near: { x: 3.1 },
  });

  it("match the expansion of the exact Ricker mean, 1/E(1/K)", async () => {
    expect(text(await smallNoiseMoments(ricker(1)))).toEqual({
      fixedPoint: ["3"],
      shift: ["-0.03"],
      mean: ["2.97"],
      covariance: [["0.09"]],
      certified: true,
    });
  });

  it("are exactly 0 where the noise leaves the fixed point alone", async () => {
    expect(text(await smallNoiseMoments(ricker(0.7, "r")))).toMatchObject({
      shift: ["0"],
      covariance: [["0"]],
      certified: true,
    });
  });

  it("allow species of very different sizes", async () => {
    const map = { x: "x*exp(r*(1 - x/K))", y: "y*exp(0.5 - 1e20*y + 1e-31*x)" };
    const model = { map, parameters: { r: 1, K: "1e30" }, noise: ["K"], covariance: [["1e56"]] };
    const found = await smallNoiseMoments({ ...model, near: { x: "1.1e30", y: "5e-21" } }, { digits: 10 });
    // Both growth rates are linear, so E(x) = 1/E(1/K) and 1e20*E(y) = 0.5 + 1e-31*E(x).
    expect(text(found)).toMatchObject({ fixedPoint: ["1e+30", "6e-21"], shift: ["-1e+26", "-1e-25"], certified: true });
  });

  it("say so when a 0 is not proved", async () => {
    const found = await smallNoiseMoments({ ...ricker(0.2, "r"), map: { x: "x + r*(K - x^2)" }, near: { x: 2 } });
    expect(text(found)).toMatchObject({ shift: ["0"], certified: false });
    expect(found.fixedPoint[0].toNumber()).toBe(Math.sqrt(3));
  });

  const plane = (x, y) => ({
    map: { x, y },
    parameters: { a: 0 },
    noise: ["a"],
    covariance: [[1]],
    near: { x: 0.1, y: 0.1 },
  });

  it.each([
    ["a slope below -1", ricker(2.5), "unstable"],
    ["a slope a hair below -1", ricker("2 + 1e-40"), "unstable"],
    ["a slope of -1", ricker(2), "non-hyperbolic"],
    ["a slope of 1", { ...ricker(1), map: { x: "x - (x - K)^3" } }, "non-hyperbolic"],
    ["a rotation", plane("0.6*x - 0.8*y + a", "0.8*x + 0.6*y"), "non-hyperbolic"],
    ["a saddle that keeps areas", plane("2*x + a", "y/2"), "unstable"],
    ["no fixed point", { ...ricker(1), map: { x: "x + K" } }, "no-fixed-point"],
    ["an iteration that runs away", { ...ricker(1), map: { x: "x + K + exp(-x^2)" } }, "no-fixed-point"],
    ["a map that is undefined", { ...ricker(1), map: { x: "log(K - x)" } }, "undefined"],
  ])("are refused for %s", async (_, model, code) => {
    await expect(smallNoiseMoments(model)).rejects.toEqual(coded(code));
  });

  it.each([
    [{ covariance: [[1, 0]] }, /1 by 1/],
    [
      {
        noise: ["r", "K"],
        covariance: [
          [1, 2],
          [2, 1],
        ],
      },
      /positive semidefinite/,
    ],
    [{ noise: ["q"] }, /"q" needs its mean/],
    [{ near: {} }, /population for "x"/],
    [{ map: { x: "x*(" } }, /^the map for x: /],
  ])("refuse %j", async (change, message) => {
    const failure = await smallNoiseMoments({ ...ricker(1), ...change }).catch((error) => error);
    expect(failure).toBeInstanceOf(InputError);
    expect(failure.message).toMatch(message);
  });
});
