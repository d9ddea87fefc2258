import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { smallNoiseMoments } from "../../src/models/index.js";
import { formulasOf } from "./audit-formulas.js";
import { extrapolatedMoments, Wide } from "./finite-noise.js";
import { expectRounded, hundredths } from "./oracle.js";

const audit = formulasOf("hening-sabharwal");
const correlation = hundredths(-0.95, 0.95);

/** Four equally likely values of two noises with unit variances and the correlation b. */
function outcomes(b) {
  const rest = Wide.sub(1, Wide.pow(b, 2)).sqrt();
  return [1, -1].flatMap((first) => [1, -1].map((second) => [first, rest.mul(second).add(Wide.mul(b, first))]));
}

async function agrees(model, b, fixedPoint, step) {
  const near = Object.fromEntries(Object.keys(model.map).map((name, i) => [name, fixedPoint[i].toPrecision(3)]));
  const covariance = [
    [1, b],
    [b, 1],
  ];
  const found = await smallNoiseMoments({ ...model, covariance, near });
  const expected = extrapolatedMoments(step, fixedPoint, outcomes(b));
  for (const [i, value] of [...found.shift, ...found.covariance.flat()].entries()) {
    expect(value.div(expected[i]).sub(1).abs().toNumber()).toBeLessThan(1e-30);
  }
  for (const [i, value] of found.fixedPoint.entries()) expectRounded(value, fixedPoint[i]);
  expect(found.certified).toBe(true);
  return found.shift;
}

describe("to 30 digits, the small-noise moments are those of finite-valued noise, extrapolated to size 0", () => {
  it("Beverton-Holt", async () => {
    const property = fc.asyncProperty(hundredths(1.05, 9), hundredths(0.1, 50), correlation, async (r, K, b) => {
      const model = { map: { x: "r*x/(1 + (r - 1)/K*x)" }, parameters: { r, K }, noise: ["r", "K"] };
      const step = ([x], [dr, dK]) => [
        dr
          .add(r)
          .mul(x)
          .div(dr.add(r).sub(1).div(dK.add(K)).mul(x).add(1)),
      ];
      const [shift] = await agrees(model, b, [new Wide(K)], step);
      expectRounded(shift, audit.value("beverton_holt_shift", { r, K, b }));
    });
    await fc.assert(property, { seed: 1, numRuns: 12 });
  });

  it("Hassell", async () => {
    const property = fc.asyncProperty(hundredths(0.55, 0.95), hundredths(0.2, 5), correlation, async (c, K, b) => {
      const alpha = Wide.mul(c, 2).div(Wide.mul(c, 2).sub(1)).pow(c).toSignificantDigits(75);
      const model = { map: { x: "alpha*x/(1 + K*x)^c" }, parameters: { alpha, K, c }, noise: ["K", "alpha"] };
      const step = ([x], [dK, dAlpha]) => [dAlpha.add(alpha).mul(x).div(dK.add(K).mul(x).add(1).pow(c))];
      const [shift] = await agrees(model, b, [alpha.pow(Wide.div(1, c)).sub(1).div(K)], step);
      expectRounded(shift, audit.value("hassell_shift_random_K_and_alpha", { c, K, b }));
    });
    await fc.assert(property, { seed: 2, numRuns: 6 });
  });

  it("predator and prey", async () => {
    const inputs = [hundredths(0.2, 3), hundredths(0.2, 3), hundredths(0.2, 3), correlation];
    const property = fc.asyncProperty(...inputs, async (r, gamma, alpha, b) => {
      const model = {
        map: { x: "(1 + r)*x/(1 + r/K*x + alpha*y)", y: "(1 + gamma*x)*y/(1 + d)" },
        parameters: { r, gamma, alpha, d: r, K: `2*${r}/${gamma}` },
        noise: ["r", "gamma"],
      };
      const K = Wide.mul(r, 2).div(gamma);
      const step = ([x, y], [dr, dGamma]) => [
        dr
          .add(r)
          .add(1)
          .mul(x)
          .div(dr.add(r).div(K).mul(x).add(y.mul(alpha)).add(1)),
        dGamma.add(gamma).mul(x).add(1).mul(y).div(Wide.add(r, 1)),
      ];
      const fixedPoint = [Wide.div(r, gamma), Wide.div(r, alpha).div(2)];
      await agrees(model, b, fixedPoint, step);
      const [prey, predator] = await agrees(model, 0, fixedPoint, step);
      expectRounded(prey, audit.value("prey_shift", { r, gamma, alpha }));
      expectRounded(predator, audit.value("predator_shift", { r, gamma, alpha }));
    });
    await fc.assert(property, { seed: 3, numRuns: 4 });
  });

  it("three competitors, with each noise acting on two of them", async () => {
    const property = fc.asyncProperty(hundredths(0.05, 0.45), hundredths(0.5, 0.9), correlation, async (a, c, b) => {
      const model = {
        map: { x: "r*x/(1 + x + a*y)", y: "r*y/(1 + y + a*z)", z: "s*z/(1 + z + c*x)" },
        parameters: { r: 3, a, c, s: Wide.div(2, Wide.add(a, 1)).mul(Wide.add(c, 1)).add(1).toFixed(88) },
        noise: ["r", "a"],
      };
      const next = (rate, own, other) => own.mul(rate).div(own.add(other).add(1));
      const step = ([x, y, z], [dr, da]) => [
        next(dr.add(3), x, y.mul(da.add(a))),
        next(dr.add(3), y, z.mul(da.add(a))),
        next(model.parameters.s, z, x.mul(c)),
      ];
      await agrees(model, b, Array(3).fill(Wide.div(2, Wide.add(a, 1))), step);
    });
    await fc.assert(property, { seed: 4, numRuns: 2 });
  });
});
