import { describe, expect, it } from "vitest";
import { smallNoiseMoments, stationaryDensity } from "../../src/models/index.js";
import { formulasOf } from "./audit-formulas.js";
import { estimate, uniform } from "./sampling.js";

const audit = formulasOf("hening-sabharwal");
/** Small enough that the rho^4 terms stay below a standard error. */
const RHO = 0.002;

/** The rho^2 term of the total population. Two runs with opposite noises cancel the fluctuation of order rho. */
function simulatedShift(step, fixedPoint, b) {
  const random = uniform(1);
  const sign = () => (random() < 0.5 ? -RHO : RHO);
  const total = (state) => state.reduce((a, x) => a + x);
  let [up, down] = [fixedPoint, fixedPoint];
  return estimate(() => {
    const first = sign();
    const second = b * first + Math.sqrt(1 - b * b) * sign();
    [up, down] = [step(up, first, second), step(down, -first, -second)];
    return ((total(up) + total(down)) / 2 - total(fixedPoint)) / RHO ** 2;
  });
}

/** The standard error is below 1% of the value; the right values lie within 4 of them, and the wrong ones beyond 20. */
function expectVerdict({ mean, error }, right, wrong) {
  expect(error / Math.abs(mean)).toBeLessThan(0.01);
  for (const value of right) expect(Math.abs(value - mean) / error).toBeLessThan(4);
  for (const value of wrong) expect(Math.abs(value - mean) / error).toBeGreaterThan(20);
}

const alpha = 3 ** 0.75;
const hassell = { map: { x: "alpha*x/(1 + K*x)^c" }, parameters: { alpha, K: 1, c: 0.75 }, near: { x: 2 } };
const CASES = [
  {
    id: "bh-mean-model",
    model: { map: { x: "r*x/(1 + (r - 1)/K*x)" }, parameters: { r: 5, K: 7 }, noise: ["r", "K"], near: { x: 7 } },
    b: 0.5,
    step: ([x], dr, dK) => [((5 + dr) * x) / (1 + ((4 + dr) / (7 + dK)) * x)],
  },
  {
    id: "30-model",
    model: { ...hassell, noise: ["K"] },
    b: 0,
    step: ([x], dK) => [(alpha * x) / (1 + (1 + dK) * x) ** 0.75],
  },
  {
    id: "31-model",
    model: { ...hassell, noise: ["K", "alpha"] },
    b: -0.5,
    step: ([x], dK, dAlpha) => [((alpha + dAlpha) * x) / (1 + (1 + dK) * x) ** 0.75],
  },
  {
    id: "interior-total",
    model: {
      map: { x: "(1 + r)*x/(1 + r/K*x + alpha*y)", y: "(1 + gamma*x)*y/(1 + d)" },
      parameters: { r: 2, d: 2, gamma: 1, K: 4, alpha: 2 },
      noise: ["r", "gamma"],
      near: { x: 2, y: 0.5 },
    },
    b: 0,
    step: ([x, y], dr, dGamma) => [((3 + dr) * x) / (1 + ((2 + dr) / 4) * x + 2 * y), ((1 + (1 + dGamma) * x) * y) / 3],
  },
];

describe("seeded simulation confirms the solver and the correction, and rejects what is printed", () => {
  it.each(CASES)("$id", async ({ id, model, b, step }) => {
    const covariance = model.noise.map((_, i) => model.noise.map((_, j) => (i === j ? 1 : b)));
    const { shift } = await smallNoiseMoments({ ...model, covariance }, { digits: 10 });
    const at = { ...model.parameters, w_1: 1, w_2: 1, w_12: b };
    const solved = shift.reduce((a, x) => a.add(x));
    const simulated = simulatedShift(step, Object.values(model.near), b);
    expectVerdict(simulated, [solved, audit.corrected(id, at)], [audit.printed(id, at)]);
  });

  it("the Lotka-Volterra means", () => {
    const random = uniform(2);
    const around = (mean) => mean * (0.5 + random());
    let [x, y] = [1, 1];
    const simulated = estimate(() => {
      [x, y] = [
        x * Math.exp(around(1) - around(1) * x - around(0.5) * y),
        y * Math.exp(around(0.8) - around(1) * y - around(0.25) * x),
      ];
      return x;
    });
    const at = { bbar_1: 1, bbar_2: 0.8, abar_11: -1, abar_12: -0.5, abar_21: -0.25, abar_22: -1 };
    expectVerdict(simulated, [audit.corrected("19", at)], [audit.printed("19", at)]);
  });

  it("the logistic diffusion's variance, which falls as Ito noise grows", () => {
    const varianceOf = (variance) => {
      const density = stationaryDensity({ g: "1 - n", variance, calculus: "ito" }, { digits: 10 });
      const [mean, square] = [1, 2].map((j) => density.moment(j).toNumber());
      return { mean, variance: square - mean ** 2 };
    };
    const [moderate, strong] = [varianceOf(1), varianceOf(1.6)];
    const random = uniform(3);
    const dt = 0.02;
    let n = 1;
    const simulated = estimate(() => {
      // Half a step of the exact logistic flow on each side of a step of the noise.
      n /= 1 + (n * dt) / 2;
      n *= Math.exp((1 - 1.6 / 2) * dt + (random() < 0.5 ? -1 : 1) * Math.sqrt(1.6 * dt));
      n /= 1 + (n * dt) / 2;
      return (n - strong.mean) ** 2;
    }, 1_000_000);
    expectVerdict(simulated, [strong.variance], [moderate.variance]);
  });
});
