import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { valueAt } from "../../test/elaborate/problems.js";

const { exp, log, cosh, sinh, PI } = Math;
const tenths = (lo, hi) => fc.integer({ min: 10 * lo, max: 10 * hi }).map((i) => i / 10);

/** Double-exponential quadrature in doubles. */
function integral(f, lower, upper) {
  if (lower === -Infinity)
    return (
      integral((x) => f(-x), upper === Infinity ? 0 : -upper, Infinity) +
      (upper === Infinity ? integral(f, 0, upper) : 0)
    );
  let total = 0;
  for (let t = -4; t <= 4; t += 1 / 128) {
    const odds = exp((PI / 2) * sinh(t));
    const [x, slope] =
      upper === Infinity
        ? [lower + odds, 1]
        : [lower + ((upper - lower) * odds) / (1 + odds), (upper - lower) / (1 + odds) ** 2];
    const term = f(x) * slope * odds * (PI / 2) * cosh(t);
    if (Number.isFinite(term)) total += term / 128;
  }
  return total;
}

/** Each law is an unnormalised density with its range, so that the oracle needs no constant. */
const CONTINUOUS = {
  Gamma: (a, b) => [`Gamma(${a}, ${b})`, (x) => x ** (a - 1) * exp(-x / b), 0, Infinity],
  Exponential: (a) => [`Exponential(${a})`, (x) => exp(-a * x), 0, Infinity],
  Uniform: (a, b) => [`Uniform(${a}, ${a} + ${b})`, () => 1, a, a + b],
  UniformFromZero: (a) => [`Uniform(0, ${a})`, () => 1, 0, a],
  Beta: (a, b) => [`Beta(${a}, ${b})`, (x) => x ** (a - 1) * (1 - x) ** (b - 1), 0, 1],
  PowerLaw: (a) => [`Beta(${a}, 1)`, (x) => x ** (a - 1), 0, 1],
  Pareto: (a, b) => [`Pareto(${a}, ${b} + 5)`, (x) => x ** (-b - 6), a, Infinity],
  LogNormal: (a, b) => [`LogNormal(${a}, ${b}/9)`, (x) => exp(-((log(x) - a) ** 2) / ((2 * b) / 9)) / x, 0, Infinity],
  Normal: (a, b) => [`Normal(${a}, ${b})`, (x) => exp(-((x - a) ** 2) / (2 * b)), -Infinity, Infinity],
};

const ANY = [
  ["(c*X - 1)^3", (x, c) => (c * x - 1) ** 3],
  ["X^2*exp(-c*X)", (x, c) => x * x * exp(-c * x)],
];
const POSITIVE = [
  ["(2*X)^c", (x, c) => (2 * x) ** c],
  ["X^c*log(3*X)^3", (x, c) => x ** c * log(3 * x) ** 3],
  ["sqrt(X)*exp(1 - c*X)*log(X)", (x, c) => x ** 0.5 * exp(1 - c * x) * log(x)],
];
const UNIT = [["X^c*(1 - X)^(c + 1)*exp(X)", (x, c) => x ** c * (1 - x) ** (c + 1) * exp(x)]];

const expectClose = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThan(1e-8 * Math.max(1, Math.abs(expected)));
const parameters = fc.tuple(tenths(1, 3), tenths(1, 3), tenths(0.1, 2));

describe.each(Object.entries(CONTINUOUS))("%s", (name, lawAt) => {
  it("has the expectations that quadrature gives", () => {
    const tests = [...ANY, ...(name === "Normal" ? [] : POSITIVE), ...(name === "Beta" ? UNIT : [])];
    const property = fc.property(parameters, ([a, b, c]) => {
      const [X, density, ...range] = lawAt(a, b);
      for (const [operand, f] of tests) {
        const expected = integral((x) => f(x, c) * density(x), ...range) / integral(density, ...range);
        expectClose(valueAt(`E(${operand})`, { random: { X }, assume: ["c > 0"] }, { c }), expected);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2 });
  });

  it("has the probabilities that quadrature gives", () => {
    const property = fc.property(parameters, tenths(-1, 5), ([a, b], c) => {
      const [X, density, lower, upper] = lawAt(a, b);
      const below = integral(density, lower, Math.min(upper, Math.max(lower, c))) / integral(density, lower, upper);
      expectClose(valueAt("Pr(1 - 2*exp(X) > 1 - 2*exp(c))", { random: { X } }, { c }), below);
    });
    fc.assert(property, { seed: 1, numRuns: 6 });
  });
});

describe("counting laws", () => {
  const factorial = (n) => (n === 0 ? 1 : n * factorial(n - 1));
  const laws = fc.oneof(
    tenths(0.1, 4).map((m) => [`Poisson(${m})`, (k) => (exp(-m) * m ** k) / factorial(k)]),
    fc
      .tuple(fc.nat(6), tenths(0, 1))
      .map(([n, p]) => [
        `Binomial(${n}, ${p})`,
        (k) => (k > n ? 0 : (factorial(n) / factorial(k) / factorial(n - k)) * p ** k * (1 - p) ** (n - k)),
      ]),
  );
  const tests = [
    ["(X - c)^4", (x, c) => (x - c) ** 4],
    ["X^2*c^X", (x, c) => x * x * c ** x],
    ["X*exp(c*X/4)", (x, c) => x * exp((c * x) / 4)],
    ["indicator(2*X >= c)", (x, c) => Number(2 * x >= c)],
    ["X*indicator(X != c and X < 4)", (x, c) => x * Number(x !== c && x < 4)],
  ];

  it("have the expectations that direct summation gives", () => {
    const property = fc.property(laws, fc.constantFrom(-1, 0, 0.5, 1, 2, 2.5), ([X, mass], c) => {
      for (const [operand, f] of tests) {
        const expected = Array.from({ length: 80 }, (_, k) => f(k, c) * mass(k)).reduce((a, b) => a + b);
        expectClose(valueAt(`E(${operand})`, { random: { X } }, { c }), expected);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 25 });
  });
});
