import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { powerLogisticEquilibria, rickerEquilibria } from "../../src/models/index.js";
import { formulasOf } from "./audit-formulas.js";
import { D, expectRounded, hundredths, rising, slopeOf, zeroBetween } from "./oracle.js";

// Each oracle walks along the curve on which a step keeps the mean, and reads off the noise variance at which it also
// keeps the second moment. It uses the moments of the gamma law, and none of the paper's algebra.

function logisticCurve(k, n) {
  const moment = (j, theta) => rising(k, j).mul(theta.pow(j));
  const at = (theta) => {
    const r = moment(1, theta).div(moment(1, theta).sub(moment(n + 1, theta)));
    const square = moment(2, theta)
      .sub(moment(n + 2, theta).mul(2))
      .add(moment(2 * n + 2, theta));
    return {
      r,
      theta,
      variance: moment(2, theta)
        .div(square.mul(r.pow(2)))
        .sub(1),
    };
  };
  return { at, end: k.div(rising(k, n + 1)).toNumber() ** (1 / n) };
}

function rickerCurve(k) {
  // E(X^j exp(-s X)) = E(X^j)/(1 + s*theta)^(k + j)
  const at = (r) => {
    const theta = r.div(k.add(1)).exp().sub(1).div(r);
    const logRatio = k.add(2).mul(r.mul(theta).mul(2).add(1).ln()).sub(r.mul(2));
    return { r, theta, variance: logRatio.exp().sub(1) };
  };
  return { at, end: 4 + 2 / k.toNumber() };
}

/** The fold, and the two equilibria at a variance below it. */
function walk({ at, end }) {
  const variance = (x) => at(x).variance;
  // The variance is concave near its one maximum; shrink the bracket on a coarse scale first.
  let hi = new D(end).mul(0.999);
  while (variance(hi.mul(0.8)).gt(variance(hi))) hi = hi.mul(0.8);
  const top = zeroBetween((x) => slopeOf(variance, x), hi.mul(0.8), D.min(hi.div(0.8), end), 75);
  const fold = at(top);
  const solve = (target, side) => {
    const depth = fold.variance.sub(target).sqrt();
    const excess = (x) => fold.variance.sub(variance(x)).abs().sqrt().sub(depth);
    let far = top;
    do far = side < 0 ? far.div(2) : D.min(far.mul(1.5), far.add(end).div(2));
    while (excess(far).isNeg());
    return at(zeroBetween(excess, top, far, 62));
  };
  return { fold, lower: (target) => solve(target, -1), upper: (target) => solve(target, 1) };
}

const shape = fc.oneof(hundredths(0.05, 5), hundredths(5, 2000));
/** The variance as a share of that at the fold: anywhere below it, or within 1e-10 to 1e-40 of it. */
const share = fc.oneof(
  hundredths(0.01, 0.99),
  fc.integer({ min: 10, max: 40 }).map((places) => `0.${"9".repeat(places)}`),
);

function agrees(solver, curve, fraction) {
  const oracle = walk(curve);
  const variance = oracle.fold.variance.mul(fraction).toSignificantDigits(48);
  const found = solver(variance);
  expect(found.exists).toBe(true);
  for (const key of ["r", "theta", "variance"]) expectRounded(found.fold[key], oracle.fold[key]);
  for (const branch of ["lower", "upper"]) {
    const { r, theta } = oracle[branch](variance);
    expectRounded(found[branch].r, r);
    expectRounded(found[branch].theta, theta);
  }
  expect(solver(oracle.fold.variance.div(fraction).toSignificantDigits(48)).exists).toBe(false);
  return { found, variance };
}

describe("at 50 digits, each solver agrees with the moment conditions and with the audit's formulas", () => {
  const audit = formulasOf("wang-equilibrium");

  it("power-logistic", () => {
    const property = fc.property(shape, fc.integer({ min: 1, max: 6 }), share, (k, n, fraction) => {
      const solver = (variance) => powerLogisticEquilibria({ k, n, variance });
      const { found, variance } = agrees(solver, logisticCurve(new D(k), n), fraction);
      const at = { k, n, v: variance };
      expectRounded(found.lower.r, audit.value("r_plus", at));
      expectRounded(found.upper.r, audit.value("r_minus", at));
      expectRounded(found.lower.theta, audit.value("theta_plus", at));
      expectRounded(found.upper.theta, audit.value("theta_minus", at));
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });

  it("Ricker", () => {
    const property = fc.property(shape, share, (k, fraction) => {
      const solver = (variance) => rickerEquilibria({ k, variance });
      const { found, variance } = agrees(solver, rickerCurve(new D(k)), fraction);
      const at = { k, v: variance };
      expectRounded(found.lower.r, audit.value("ricker_lower", at));
      expectRounded(found.upper.r, audit.value("ricker_upper", at));
      expectRounded(found.upper.theta, audit.value("ricker_theta_upper", at));
      expectRounded(found.fold.r, audit.value("ricker_fold_r", at));
      expectRounded(found.fold.variance, audit.value("ricker_fold_variance", at));
    });
    fc.assert(property, { seed: 2, numRuns: 5 });
  });
});

it("gives at any precision the rounding of what it gives at twice that", () => {
  const solver = fc.constantFrom(powerLogisticEquilibria, rickerEquilibria);
  const property = fc.property(solver, hundredths(0.05, 5), fc.integer({ min: 1, max: 300 }), (solve, k, digits) => {
    const [short, long] = [digits, 2 * digits + 10].map((count) => solve({ k, variance: 0.1 }, { digits: count }));
    for (const branch of ["lower", "upper", "fold"]) expectRounded(short[branch].r, long[branch].r, digits);
  });
  fc.assert(property, { seed: 3, numRuns: 15 });
});
