import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { judge } from "../../src/check/judge.js";
import { Unsupported } from "../../src/elaborate/problem.js";
import { elaborated, printed, problemOf, truthAt, valueAt, verdictAt } from "./problems.js";

const gamma = { X: "Gamma(k, theta)" };
const eps = { mean: 1, variance: "v" };
const uniforms = { U: "Uniform(0, 1)", V: "Uniform(0, 1)" };
const normals = { Z: "Normal(0, 1)", W: "Normal(0, 1)" };

describe("expectations", () => {
  it.each([
    ["Var(2*X*eps + 1)", { ...gamma, eps }, { k: 2, theta: 1, v: 0.5 }, 20],
    [
      "Cov(A + B, A - 2*B)",
      { A: { mean: 3, variance: 4, covariances: { B: 1 } }, B: { mean: 7, variance: 9 } },
      {},
      -15,
    ],
    ["entry(Var([U, U + V]), 2, 2)", uniforms, {}, 1 / 6],
    ["Pr(U*V < 1/2)", uniforms, {}, (1 + Math.LN2) / 2],
    ["Pr(U < 1/4 or U > 1/2 and V < U)", uniforms, {}, 5 / 8],
    ["Pr(3*exp(-U) + 2*(1 - exp(-U)) > 5/2)", uniforms, {}, Math.LN2],
    ["E(max(U, V))", uniforms, {}, 2 / 3],
    ["E(abs(Z))", { Z: "Normal(0, 4)" }, {}, Math.sqrt(8 / Math.PI)],
    ["Pr(A < B)", { A: "Exponential(1)", B: "Exponential(3)" }, {}, 1 / 4],
    ["Pr(N = c)", { N: "Poisson(2)" }, { c: 1.5 }, 0],
    ["Pr(N > c)", { N: "Binomial(3, 1/2)" }, { c: 1 }, 1 / 2],
    ["E(sum(U^j, j, 0, n))", uniforms, { n: 2 }, 11 / 6],
    ["E(exp(t*U))", uniforms, { t: 0 }, 1],
    ["E((1 - exp(-A))/A)", { A: "Exponential(1)" }, {}, Math.LN2],
    ["E(Z*(1 - exp(-A))/A)", { Z: "Normal(2, 1)", A: "Exponential(1)" }, {}, 2 * Math.LN2],
    ["E((-1)^N/(N + 1))", { N: "Poisson(1)" }, {}, (1 - 1 / Math.E) / Math.E],
    ["E(Y)", { Y: { density: "6*(Y - Y^2)", lower: 0, upper: 1 } }, {}, 1 / 2],
    ["E(Y^2)", { Y: { density: "2*Y", lower: 0, upper: 1 } }, {}, 1 / 2],
  ])("%s", (formula, random, at, expected) => {
    expect(valueAt(formula, { random }, at)).toBeCloseTo(expected, 12);
  });

  it.each([
    ["E(X^a)", gamma, { k: 2, theta: 1, a: -2.5 }],
    ["E(exp(s*X))", gamma, { k: 2, theta: 1, s: 3 }],
    ["Var(P)", { P: "Pareto(1, a)" }, { a: 1.5 }],
    ["sum(E(X^j), j, m, 0)", gamma, { k: 1.5, theta: 1, m: -2 }],
    ["E(log(Z) - log(Z))", { Z: "Normal(0, 1)" }, {}],
    ["E(N/N)", { N: "Poisson(1)" }, {}],
    ["E(U*log(c) - U*log(c))", uniforms, { c: -1 }],
    ["E(Z/W)", normals, {}],
    ["E(((Z + 1)^2 - 2*Z^2)/W)", normals, {}],
    ["E(Z*exp(W^4))", normals, {}],
    // The terms are those of the alternating harmonic series.
    ["E((-1)^N*N!/(N + 1))", { N: "Poisson(1)" }, {}],
    ["E(exp(log(Z)))", normals, {}],
    ["E(1^log(Z))", normals, {}],
    ["E(diff(log(Z), Z)*Z)", normals, {}],
    ["Pr(sqrt(Z) >= 0)", normals, {}],
    ["E(min(0, sqrt(Z)))", normals, {}],
    ["Pr(1/N^2 >= 0)", { N: "Poisson(1)" }, {}],
    ["E(Y)", { Y: { density: "4*Y - 1", lower: 0, upper: 1 } }, {}],
  ])("%s is undefined where it does not exist", (formula, random, at) => {
    expect(valueAt(formula, { random }, at)).toBeUndefined();
  });

  it("needs an iterated integral to converge absolutely, unless Fubini's theorem plainly applies", () => {
    const random = { ...normals, U: "Uniform(-1, 1)", P: "Pareto(1, 1/2)" };
    const needs = (claim) => elaborated(claim, { random }).general.conditions.length;
    // The first is at least |U|*P in size, and P has no mean.
    expect(needs("E(U*sqrt(U^2 + P^2)) = 0")).toBeGreaterThan(0);
    expect(needs("E(Z*sqrt(Z^2 + W^2)) = 0")).toBe(0);
  });

  it("does not solve an event through a logarithm that may be undefined", () => {
    const { claim } = printed(elaborated("Pr(log(Z) < 0) = 1", { random: { Z: "Normal(0, 1)" } }).general);
    expect(claim).toContain("log(Z)");
  });

  it("decides whether a moment is finite", () => {
    const random = { P: "Pareto(1, a)" };
    const verdicts = (claim) => [1, 2, 2.5].map((a) => verdictAt(claim, { random }, { a }));
    expect(verdicts("E(P) < inf")).toEqual([false, true, true]);
    expect(verdicts("Var(P) = inf")).toEqual([true, true, false]);
    expect(verdicts("E(1 - P) = -inf")).toEqual([true, false, false]);
    expect([1, -1].map((c) => verdictAt("E(P + log(c)) = inf", { random }, { a: 1, c }))).toEqual([true, "excluded"]);
    expect(() => elaborated("E(1/eps) < inf", { random: { eps } })).toThrow(Unsupported);
  });

  it("checks that a density is one", () => {
    const file = (density) => ({ random: { Y: { density, lower: 0, upper: 1 } } });
    expect(verdictAt("E(Y) > 0", file("3*Y"))).toBe(false);
    expect(verdictAt("E(Y) > 0", file("4*Y - 1"), { x: 0.1 })).toBe(false);
    expect(verdictAt("E(Y) > 0", file("2*Y"))).toBe(true);
  });

  it("admits only covariance matrices that are positive semidefinite", () => {
    const unit = { mean: 0, variance: 1 };
    const random = {
      A: { ...unit, covariances: { B: "c", C: "c" } },
      B: { ...unit, covariances: { C: "c" } },
      C: unit,
    };
    const verdicts = [-0.6, -0.5, 1].map((c) => verdictAt("Var(A + B + C) >= 0", { random }, { c }));
    expect(verdicts).toEqual(["excluded", true, true]);
  });

  it("admits no covariance with a constant, even where the other variance is not declared", () => {
    const random = { A: { mean: 0, covariances: { B: "c" } }, B: { mean: 0, variance: "v" } };
    const verdicts = [
      { v: 0, c: 1 },
      { v: 0, c: 0 },
      { v: 1, c: 9 },
    ].map((at) => verdictAt("Cov(A, B) = 0", { random }, at));
    expect(verdicts).toEqual(["excluded", true, false]);
  });

  it("keeps a parameter within its law, even in a step that does not use the law", () => {
    expect(verdictAt("sqrt(k^2) = k", { random: gamma }, { k: -1 })).not.toBe(false);
    expect(verdictAt("sqrt(c^2) = c", { random: gamma }, { c: -1 })).toBe(false);
  });
});

describe("unknown moments", () => {
  it("offers a law that fails a made-up third moment", () => {
    const { concrete, chosenLaws } = elaborated("E(eps^3) = 1 + 3*v", { random: { eps } });
    const at = { v: 1, mass_eps: 1, down_eps: 0.5 };
    expect(concrete.hypotheses.every((hypothesis) => truthAt(hypothesis, at))).toBe(true);
    expect(truthAt(concrete.claim, at)).toBe(false);
    expect([...chosenLaws.keys()]).toEqual(["eps"]);
  });

  it("keeps the chosen law within the assumed support", () => {
    const { concrete } = elaborated("E(log(eps)) = 0", { random: { eps }, assume: ["eps > 0"] });
    const admits = (down_eps) => concrete.hypotheses.every((each) => truthAt(each, { v: 1, mass_eps: 1, down_eps }));
    expect([0.5, 2].map(admits)).toEqual([true, false]);
  });

  it("gives whole values to a variable that is declared an integer", () => {
    const { concrete } = elaborated("Var(N) > 0", { random: { N: { mean: "m", variance: "v" } }, integers: ["N"] });
    // With mass 1 the values are m - down and m + v/down.
    const admits = (m) => concrete.hypotheses.every((each) => truthAt(each, { m, v: 1, mass_N: 1, down_N: 1 }));
    expect([3, 0.5].map(admits)).toEqual([true, false]);
  });

  it("does not take uncorrelated variables to be independent", () => {
    const random = { A: { mean: 0, variance: 1, covariances: { B: 0 } }, B: { mean: 0, variance: 1 } };
    const at = { mass_A: 0.5, down_A: 1, down_B: 1, shift_A: 0, shift_B: 0 };
    expect(truthAt(elaborated("E(A^2*B^2) = 1", { random }).concrete.claim, at)).toBe(false);
  });

  it("states Jensen's inequality strictly only for a variable that varies", () => {
    const hypotheses = (assume) =>
      printed(elaborated("E(log(eps)) < 0", { random: { eps }, assume }).general).hypotheses;
    expect(hypotheses(["eps > 0", "v > 0"])).toContain("E(log(eps)) < 0");
    expect(hypotheses(["eps > 0"])).not.toContain("E(log(eps)) < 0");
  });
});

describe("random variables outside an expectation", () => {
  it("does not treat a symbol that a premise makes random as a constant", () => {
    const file = { random: { ...gamma, eps }, from: ["Z = Y^2", "Y = r*X*eps"] };
    expect(verdictAt("E(Z) = 36", file, { k: 2, theta: 1, v: 0.5, r: 2 })).toBe(true);
    expect(verdictAt("Var(Y) = 0", file, { k: 2, theta: 1, v: 0.5, r: 2 })).toBe(false);
  });

  it("reads a bound as one on every outcome", () => {
    const bounded = { random: { D: { mean: "m", variance: "v" } }, assume: ["0 < D < 1"] };
    const verdicts = [0.2, 0.25].map((v) => verdictAt("E(D) < 1", bounded, { m: 0.5, v }));
    expect(verdicts).toEqual([true, "excluded"]);
    const uniform = { random: { U: "Uniform(a, 5)" }, assume: ["U > 1"] };
    expect([1, 0.5].map((a) => verdictAt("E(U) >= 3", uniform, { a }))).toEqual([true, "excluded"]);
  });

  it("lets a variable in the claim range over its support", () => {
    expect([2, -2].map((X) => verdictAt("sqrt(X^2) = X", { random: gamma }, { X, k: 1, theta: 1 }))).toEqual([
      true,
      "excluded",
    ]);
    expect([1, 0.5].map((B) => verdictAt("B^2 = B", { random: { B: "Bernoulli(1/2)" } }, { B }))).toEqual([
      true,
      "excluded",
    ]);
  });
});

describe("~", () => {
  const random = {
    ...uniforms,
    X: "Gamma(2, 3)",
    Y: "Gamma(4, 3)",
    Z: "Normal(0, 1)",
    B: "Bernoulli(1/2)",
    N: "Poisson(1)",
  };
  it.each([
    ["X + Y ~ Gamma(6, 3)", "X + Y ~ Gamma(3, 6)"],
    ["U*X ~ Exponential(1/3)", "U*X ~ Gamma(2, 3/2)"],
    ["Z/2 + 1 ~ Normal(1, 1/4)", "Z/2 + 1 ~ Normal(1, 1/2)"],
    ["(U + B)/2 ~ V", "(U + B)/3 ~ V"],
    ["X/(X + Y) ~ Beta(2, 4)", "X/(X + Y) ~ Beta(4, 2)"],
    ["max(U, V) ~ Beta(2, 1)", "min(U, V) ~ Beta(2, 1)"],
    ["Z^2 ~ Gamma(1/2, 2)", "Z^2 ~ Exponential(1)"],
    ["indicator(U < 1/2) ~ 1 - B", "indicator(U < 1/3) ~ B"],
    ["N ~ Poisson(1)", "2*N ~ Poisson(2)"],
  ])("%s, but not %s", (right, wrong) => {
    const at = Object.fromEntries(["s", "z", "z1"].map((name) => [name, 0.1]));
    expect([right, wrong].map((claim) => verdictAt(claim, { random }, at))).toEqual([true, false]);
  });

  it.each([
    ["X ~ Gamma(2, 5)", { relation: "left scale = right scale", lhs: "3", rhs: "5" }],
    ["U*X ~ Y", { relation: "E(left^s) = E(right^s)" }],
    // The density of 1 - sqrt(U) is 2*(1 - z).
    ["V ~ 1 - sqrt(U)", { relation: "left density at z = right density at z", lhs: "1" }],
  ])("says what the witness of %s compares", (claim, witness) => {
    expect(judge(problemOf(claim, { random }), { digits: 20, seed: 1, timeoutSeconds: 60 }).witness).toMatchObject(
      witness,
    );
  });

  it("introduces a variable in a premise", () => {
    expect(verdictAt("E(W^2) = 6", { from: ["W ~ Gamma(2, 1)"] })).toBe(true);
  });
});

describe("refusals", () => {
  it.each([
    ["E(Y^2) = E(Y)^2", {}, /nothing in this expectation is random/],
    ["E(Y) = 1", { random: gamma, from: ["Y^2 = X"] }, /ties random variables together/],
    ["E(X) < 1", { random: gamma, assume: ["X < 1"] }, /may not hold at every outcome/],
    ["diff(E(Y), r) = 0", { random: gamma, from: ["Y = r*X"] }, /only through a premise/],
    ["diff(E(log(eps)), v) = 0", { random: { eps } }, /do not say how E\(log\(eps\)\) varies with v/],
    ["h*E(1/(h + eps^2)^2) = O(h)", { random: { eps } }, /varies with h/],
    ["eps ~ Normal(1, v)", { random: { eps } }, /only moments of eps/],
    ["k = 1", { random: { ...gamma, ...uniforms }, from: ["U*X ~ X"] }, /cannot be a premise/],
    ["E(W*X) = 1", { random: gamma, from: ["W ~ Gamma(2, 1)"] }, /does not say that W is independent/],
    ["subs(X - E(X), X, 1) = 0", { random: gamma }, /both random and the variable of subs/],
    ["E(A) = 1", { from: ["A ~ Bernoulli(p)", "B ~ Bernoulli(1/2)", "A >= B"] }, /does not say that A is independent/],
    ["E(X) = 1", { random: gamma, integers: ["X"] }, /has a density/],
    ["E(N) = 1", { random: { ...gamma, N: "Poisson(X)" } }, /depends on the random X/],
  ])("%s is beyond the checker (%#)", (claim, file, advice) => {
    expect(() => elaborated(claim, file)).toThrow(Unsupported);
    expect(() => elaborated(claim, file)).toThrow(advice);
  });

  it.each([
    ["Gamma(-1, 2)", /needs -1 > 0/],
    ["Binomial(1/2, 1/2)", /needs 1\/2 = floor/],
    ["Finite([0, 1], [1/2, 1/3])", /needs 5\/6 = 1/],
    [{ mean: 0, variance: 1, covariances: { Y: 0 } }, /needs Y to be a random variable/],
  ])("refuses the law %j", (law, message) => {
    expect(() => elaborated("E(X) = 1", { random: { X: law } })).toThrow(InputError);
    expect(() => elaborated("E(X) = 1", { random: { X: law } })).toThrow(message);
  });
});
