import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { affineMoments, brandtCondition, disturbanceThresholds, invariantLaw } from "../../src/models/index.js";
import { hundredths, D as Long } from "./oracle.js";

const Short = Decimal.clone({ precision: 38 });
const precision = { digits: 36 };
const short = (x) => new Short(x).toSignificantDigits(38);

/** The tanh-sinh rule on (0, 1). The nodes are long, so that those near 1 keep their distance from it. */
const NODES = Array.from({ length: 111 }, (_, i) => {
  const t = new Short(i - 55).div(12);
  const [up, down] = [t.exp(), t.neg().exp()];
  const odds = up.sub(down).mul(1.25).exp();
  const at = new Long(odds).div(new Long(odds).add(1));
  return { at, weight: up.add(down).mul(1.25).mul(odds).div(odds.add(1).pow(2)).div(12) };
});

function integral(f, lower, upper) {
  const width = new Long(upper).sub(lower);
  return NODES.reduce((total, { at, weight }) => total.add(weight.mul(f(width.mul(at).add(lower)))), new Short(0)).mul(
    width,
  );
}

const expect30Digits = (actual, expected) =>
  expect(short(actual).div(expected).sub(1).abs().toNumber()).toBeLessThan(1e-30);

/** Each growth law by its speed G(N), and by the quantity that falls as exp(-rate*t) along the flow. */
const GROWTH = {
  logistic: ({ r, K }) => ({
    speed: (n) => n.mul(r).mul(Long.sub(1, n.div(K))),
    falling: (n) => Long.div(K, n).sub(1),
    rate: r,
  }),
  richards: ({ r, K, alpha }) => ({
    speed: (n) => n.mul(r).mul(Short.sub(1, short(n.div(K)).pow(alpha))),
    falling: (n) => short(Long.div(K, n)).pow(alpha).sub(1),
    rate: Long.mul(r, alpha),
  }),
  gompertz: ({ r, K }) => ({
    speed: (n) => short(Long.div(K, n)).ln().mul(n).mul(r),
    falling: (n) => short(Long.div(K, n)).ln(),
    rate: r,
  }),
};

// Every singularity at an end is then milder than x^(-2/5), which the rule above resolves to 30 digits.
const models = fc.record({
  r: hundredths(1, 1.2),
  lambda: hundredths(1, 1.3),
  a: hundredths(2, 4),
  K: hundredths(0.5, 20),
  alpha: hundredths(0.5, 1.3),
  share: hundredths(0.3, 0.6),
});

describe.each(Object.keys(GROWTH))("the invariant laws of %s growth", (growth) => {
  it("solve the invariance equations to 30 digits", () => {
    const property = fc.property(models, ({ r, lambda, a, K, alpha, share }) => {
      const model = { growth, r, lambda, K, survival: `Beta(${a}, 1)`, ...(growth === "richards" && { alpha }) };
      const [after, between] = ["discrete", "continuous"].map((time) => invariantLaw({ ...model, time }, precision));
      const { speed, falling, rate } = GROWTH[growth]({ r, K, alpha });
      const x = Long.mul(K, share);
      // From y, the population is at x when the next disturbance comes...
      const [decay, atX] = [Short.div(lambda, rate), short(falling(x))];
      const reached = integral(
        (y) =>
          atX
            .div(short(falling(y)))
            .pow(decay)
            .mul(after.density(y)),
        0,
        x,
      );
      expect30Digits(between.density(x), reached.mul(lambda).div(speed(x)));
      // ...and from y, a disturbance leaves x.
      expect30Digits(
        after.density(x),
        integral((y) => short(x.div(y)).pow(a).mul(between.density(y)), x, K)
          .mul(a)
          .div(x),
      );
      const mass = integral((y) => between.density(y), 0, x).add(integral((y) => between.density(y), x, K));
      expect30Digits(1, mass);
      expect30Digits(
        after.cdf(x),
        integral((y) => after.density(y), 0, x),
      );
      expect30Digits(
        between.moment(2),
        integral((y) => y.mul(y).mul(between.density(y)), 0, K),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 2 });
  });
});

describe("the recursion J = A J + B", () => {
  const disturbed = fc.record({ lambda: hundredths(0.2, 1), a: hundredths(4, 6), b: fc.integer({ min: 1, max: 3 }) });
  const logistic = (lambda, D) => ({
    A: "exp(-T)/D",
    B: "(1 - exp(-T))/D",
    random: { T: `Exponential(${lambda})`, D },
  });

  it("has the moments of 1/N under the invariant density, to 30 digits", () => {
    const property = fc.property(disturbed, ({ lambda, a }) => {
      const survival = `Beta(${a}, 1)`;
      const law = invariantLaw({ growth: "logistic", time: "discrete", r: 1, lambda, survival }, precision);
      const moments = affineMoments(logistic(lambda, survival), 6, precision);
      // The density is x^(a - lambda - 1) near 0.
      expect(moments.length).toBe(Math.ceil(Long.sub(a, lambda).toNumber()) - 1);
      for (const n of [1, 2])
        expect30Digits(
          moments[n - 1],
          integral((x) => law.density(x).div(x.pow(n)), 0, 1),
        );
    });
    fc.assert(property, { seed: 1, numRuns: 2 });
  });

  it("has the thresholds and the mean of log(A) that quadrature gives, to 30 digits", () => {
    const property = fc.property(disturbed, ({ lambda, a, b }) => {
      const survival = `Beta(${a}, ${b})`;
      const moment = (f) =>
        integral(
          (x) =>
            short(x)
              .pow(Short.sub(a, 1))
              .mul(Long.sub(1, x).pow(b - 1))
              .mul(f(short(x))),
          0,
          1,
        );
      const [total, ...means] = [
        () => 1,
        (x) => Short.sub(1, x),
        (x) => x.ln().neg(),
        (x) => Short.div(1, x).sub(1),
      ].map(moment);
      const { r1, r2, r3 } = disturbanceThresholds({ lambda, survival }, precision);
      for (const [i, r] of [r1, r2, r3].entries()) expect30Digits(r, means[i].div(total).mul(lambda));
      const { meanLogA } = brandtCondition(logistic(lambda, survival), precision);
      expect30Digits(meanLogA, means[1].div(total).sub(Short.div(1, lambda)));
    });
    fc.assert(property, { seed: 1, numRuns: 2 });
  });
});
