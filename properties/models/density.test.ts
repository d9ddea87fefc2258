import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { gammaApproximations, stationaryDensity } from "../../src/models/index.js";
import { D, expectRounded, hundredths, rising, slopeOf, zeroBetween } from "./oracle.js";

// The oracles start from each density in closed form, which the solver never sees.

const calculus = fc.constantFrom("ito", "stratonovich");
const omegaOf = (name, variance) => new D(variance).div(name === "ito" ? 1 : 2);
const order = fc.integer({ min: 1, max: 3 });

/** alpha and s of the logistic model's gamma law. */
const logisticShape = (r, k, variance, omega) => ({
  alpha: new D(r).mul(2).div(k).div(variance),
  s: new D(r).sub(omega).mul(2).div(variance).add(1),
});

describe("at 50 digits, the stationary density agrees with", () => {
  it("the gamma law of logistic growth, from a pole at 0 to a very narrow peak", () => {
    const variance = fc.oneof(hundredths(0.05, 1.95), fc.constantFrom("1e-4", "1e-9"));
    const inputs = [hundredths(1, 3), hundredths(0.01, 5000), variance, calculus, order];
    const property = fc.property(...inputs, (r, k, variance, calculus, j) => {
      const { alpha, s } = logisticShape(r, k, variance, omegaOf(calculus, variance));
      const density = stationaryDensity({ g: "r - r/k*n", parameters: { r, k }, variance, calculus });
      expectRounded(density.moment(j), rising(s, j).div(alpha.pow(j)));
      const modes = density.extrema();
      expect(modes.map(({ kind }) => kind)).toEqual(s.gt(1) ? ["mode"] : []);
      if (s.gt(1)) expectRounded(modes[0].n, s.sub(1).div(alpha));
    });
    fc.assert(property, { seed: 1, numRuns: 6 });
  });

  it("the lognormal law of the Fox model", () => {
    const inputs = [hundredths(0.2, 3), hundredths(-2, 6), hundredths(0.05, 2), calculus, hundredths(0.1, 20)];
    const property = fc.property(...inputs, hundredths(-2, 2), (lambda, beta, variance, calculus, n, j) => {
      const omega = omegaOf(calculus, variance);
      const spread = new D(variance).div(lambda).div(2);
      const centre = spread.add(beta).sub(omega.div(lambda));
      const exact = (x) =>
        D.exp(D.ln(x).sub(centre).pow(2).div(spread).div(-2)).div(D.acos(-1).mul(spread).mul(2).sqrt().mul(x));
      const density = stationaryDensity({
        g: "lambda*(beta - log(n))",
        parameters: { lambda, beta },
        variance,
        calculus,
      });
      expectRounded(density.at(n), exact(n));
      expectRounded(density.constant(), exact(1));
      expectRounded(density.moment(j), D.exp(centre.add(spread.mul(j).div(2)).mul(j)));
    });
    fc.assert(property, { seed: 2, numRuns: 4 });
  });

  it("the inverse gamma law, with its heavy tail, when h is a multiple of sqrt(n)", () => {
    const inputs = [hundredths(1, 3), hundredths(0.2, 1), hundredths(0.1, 0.4), calculus];
    const property = fc.property(...inputs, (r, k, variance, calculus) => {
      const omega = omegaOf(calculus, variance);
      const scale = new D(r).div(variance).div(2);
      const shape = scale.div(k).add(omega.mul(3).div(variance)).sub(1);
      const density = stationaryDensity({ g: "r - r/k*n", h: "2*sqrt(n)", parameters: { r, k }, variance, calculus });
      expectRounded(density.moment(1), scale.div(shape.sub(1)));
      expectRounded(density.extrema()[0].n, scale.div(shape.add(1)));
      expect(() => density.moment(shape.add(0.01).toDecimalPlaces(4))).toThrow(/is infinite/);
    });
    fc.assert(property, { seed: 3, numRuns: 4 });
  });

  it("the trapezoid rule on the bimodal density of a sigmoid removal rate", () => {
    const Short = D.clone({ precision: 64 });
    const property = fc.property(hundredths(9.9, 10.1), calculus, (theta, calculus) => {
      // With sigma^2 = 2, these are alpha = beta = 1 and s = 7 in the paper's (35).
      const r = omegaOf(calculus, 2).add(6);
      const density = stationaryDensity({
        g: "r - n",
        p: "theta*n/(1 + n^2)",
        parameters: { r, theta },
        variance: 2,
        calculus,
      });
      // decimal.js's atan is slow near 1; this halves the angle three times.
      const atan = (x) =>
        [1, 2, 3]
          .reduce((y) => y.div(y.mul(y).add(1).sqrt().add(1)), x)
          .atan()
          .mul(8);
      const weight = (n) => n.pow(7).mul(Short.exp(n.add(atan(n).mul(theta)).neg()));
      const ratio = Short.exp(Short.div(1, 16));
      let [area, first] = [new Short(0), new Short(0)];
      for (let n = new Short("1e-9"); n.lt(200); n = n.mul(ratio)) {
        const term = weight(n);
        [area, first] = [area.add(term), first.add(term.mul(n))];
      }
      expectRounded(density.moment(1), first.div(area));
      expectRounded(density.constant(), weight(new Short(1)).mul(16).div(area));
    });
    fc.assert(property, { seed: 4, numRuns: 2 });
  });
});

it("finds at 50 digits the modes and antimodes that were planted in a model, however close", () => {
  const gap = fc.oneof(hundredths(0.01, 30), fc.constantFrom("1e-6", "1e-15"));
  const property = fc.property(hundredths(0.01, 9), gap, gap, calculus, (first, gap1, gap2, calculus) => {
    const [a, b, c] = [new D(first), D.add(first, gap1), D.sum(first, gap1, gap2)];
    // Dennis and Patil's (21) for h = 1 + n, with its zeros at the square roots of a, b and c.
    const density = stationaryDensity({
      g: "omega*(1 + n)*(1 + 2*n)",
      p: "(n^2 - a)*(n^2 - b)*(n^2 - c)",
      h: "1 + n",
      parameters: { a, b, c, omega: omegaOf(calculus, "1e-7") },
      variance: "1e-7",
      calculus,
    });
    const extrema = density.extrema();
    expect(extrema.map(({ kind }) => kind)).toEqual(["mode", "antimode", "mode"]);
    for (const [i, square] of [a, b, c].entries()) expectRounded(extrema[i].n, square.sqrt());
  });
  fc.assert(property, { seed: 5, numRuns: 8 });
});

it("gives at 50 digits the gamma approximation that finite differences give", () => {
  const inputs = [hundredths(2, 9), hundredths(0.05, 2), hundredths(0, 1), hundredths(0.05, 1), calculus];
  const property = fc.property(...inputs, (lambda, beta, c, variance, calculus) => {
    const rate = (n) =>
      D.exp(n.mul(beta).neg())
        .mul(lambda)
        .sub(n.div(n.add(1)));
    const h = (n) => n.mul(c).add(1);
    const n = zeroBetween(rate, 0, 100, 90);
    const growth = slopeOf((x) => rate(x).div(h(x).pow(2)), n)
      .mul(2)
      .div(variance);
    const tilt = omegaOf(calculus, variance).mul(2).div(variance);
    const model = { g: "lambda*exp(-beta*n)", p: "n/(n + 1)", h: "1 + c*n", parameters: { lambda, beta, c } };
    const found = gammaApproximations({ ...model, variance, calculus });
    expect(found).toHaveLength(1);
    expectRounded(found[0].equilibrium, n);
    expectRounded(found[0].alpha, tilt.mul(slopeOf((x) => h(x).ln(), n)).sub(growth));
    expectRounded(found[0].s, growth.mul(n).neg().add(1).sub(tilt));
  });
  fc.assert(property, { seed: 6, numRuns: 8 });
});
