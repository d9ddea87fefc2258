import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readExpr } from "../../src/expr/plain/read.js";
import { symbolsOf } from "../../src/expr/traverse.js";
import { elaborated, numberAt, truthAt } from "../../test/elaborate/problems.js";

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const quarters = (lo, hi) => fc.integer({ min: 4 * lo, max: 4 * hi }).map((i) => i / 4);
const equallyLikely = (lo) => fc.array(quarters(lo, 3), { minLength: 1, maxLength: 4 });
const random = { X: { mean: "a", variance: "v" }, Y: { mean: "b", variance: "w" } };

const POSITIVE = [
  "log(X)",
  "1/X",
  "X^(-2)",
  "sqrt(X)",
  "X^3",
  "X^c",
  "log(1 + X*Y)",
  "1/(X + Y)",
  "(X + 2*Y)^(3/2)",
  "X*log(X)",
  "log(X)/X",
  "X^2*exp(X)",
  "indicator(X*Y >= 1)",
];
const SIGNED = [
  "X^3",
  "X^4",
  "X^5",
  "X^6",
  "exp(X)",
  "exp(-2*X)",
  "abs(X - Y)",
  "max(X, Y)",
  "min(X, 1)",
  "sqrt(X^2)",
  "X*exp(X)",
  "indicator(1 <= abs(X - Y))",
  "indicator(X > 1/2)",
];

describe("the inequalities between unknown moments", () => {
  it.each([
    [POSITIVE, 0.25, ["X > 0", "Y > 0", "c > 2"]],
    [SIGNED, -3, []],
  ])("hold for every finite law (%#)", (operands, lowest, support) => {
    const chosen = fc.subarray(operands, { minLength: 1, maxLength: 6 });
    const property = fc.property(chosen, equallyLikely(lowest), equallyLikely(lowest), (used, xs, ys) => {
      const variance = (values) => mean(values.map((x) => (x - mean(values)) ** 2));
      const at = { a: mean(xs), v: variance(xs), b: mean(ys), w: variance(ys), c: 2.5 };
      const assume = [...support, ...(at.v > 0 ? ["v > 0"] : [])];
      const { hypotheses } = elaborated(`${used.map((u) => `E(${u})`).join(" + ")} = 0`, { random, assume }).general;
      for (const name of [...symbolsOf(hypotheses)].filter((each) => each.includes("("))) {
        const [operand] = readExpr(name).args;
        at[name] = mean(xs.flatMap((X) => ys.map((Y) => numberAt(operand, { X, Y, c: at.c }))));
      }
      for (const hypothesis of hypotheses) expect(truthAt(hypothesis, at)).toBe(true);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe("a chosen law", () => {
  it("has the declared means and covariances", () => {
    const correlated = {
      X: { mean: 1, variance: 4, covariances: { Y: "c", Z: 1 } },
      Y: { mean: -2, variance: 3 },
      Z: { mean: 0, variance: 5 },
    };
    const { concrete, chosenLaws } = elaborated("E(X*Y*Z) = 0", { random: correlated });
    const free = [...symbolsOf(concrete.hypotheses)];
    const points = fc.array(quarters(0.25, 1), { minLength: free.length, maxLength: free.length });
    const property = fc.property(points, (values) => {
      const at = Object.fromEntries(free.map((name, i) => [name, values[i]]));
      fc.pre(concrete.hypotheses.every((hypothesis) => truthAt(hypothesis, at)));
      const column = (name, k) => chosenLaws.get(name).args[k].args.map((entry) => numberAt(entry, at));
      const [X, Y, Z, probabilities] = [column("X", 0), column("Y", 0), column("Z", 0), column("X", 1)];
      const E = (f) => probabilities.reduce((total, p, i) => total + p * f(X[i] - 1, Y[i] + 2, Z[i]), 0);
      const moments = [
        () => 1,
        (x) => x,
        (_, y) => y,
        (x) => x * x,
        (x, y) => x * y,
        (x, _, z) => x * z,
        (_, y, z) => y * z,
      ];
      const expected = [1, 0, 0, 4, at.c, 1, 0];
      for (const [i, f] of moments.entries()) expect(E(f)).toBeCloseTo(expected[i], 9);
      expect(Math.min(...probabilities)).toBeGreaterThanOrEqual(0);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});
