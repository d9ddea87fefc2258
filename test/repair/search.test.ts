import { describe, expect, it } from "vitest";
import { judge } from "../../src/check/judge.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { indexSteps, problemOf } from "../../src/derivation/problems.js";
import { digitsFor } from "../../src/explain/snippet.js";
import { readFormula } from "../../src/expr/plain/read.js";
import { findRepairs } from "../../src/repair/search.js";
import { OPTIONS } from "../check/steps.js";

function search(
  claim: string,
  { given = [], nearby = [], ...file }: Record<string, unknown> & { given?: string[]; nearby?: string[] } = {},
) {
  const premises = given.map((formula, id) => ({ id, given: formula }));
  const steps = [...premises, { id: "slip", claim, from: premises.map(({ id }) => id) }];
  const index = indexSteps(loadDerivation(JSON.stringify({ ...file, steps })));
  const step = index.get("slip");
  const problem = { ...problemOf(step, index), scope: step.scope };
  const { verdict, witness } = judge(problem, OPTIONS);
  expect(verdict).toBe("refuted");
  return findRepairs({
    problem,
    text: claim,
    witness,
    nearby: nearby.map((text) => readFormula(text)),
    options: OPTIONS,
  });
}

const GAMMA = { random: { X: "Gamma(k, theta)" } };

describe("the search", () => {
  it.each([
    ["a sign", "(a - b)^2 = a^2 + 2*a*b - b^2 - 4*a*b", "(a - b)^2 = a^2 + 2*a*b + b^2 - 4*a*b", {}],
    ["a coefficient", "(x + 1)^3 = x^3 + 17*x^2 + 3*x + 1", "(x + 1)^3 = x^3 + 3*x^2 + 3*x + 1", {}],
    ["an exponent", "Var(X) = k*theta", "Var(X) = k*theta^2", GAMMA],
    [
      "an index",
      "sum(x^j, j, 1, n) = (1 - x^(n + 1))/(1 - x)",
      "sum(x^j, j, 0, n) = (1 - x^(n + 1))/(1 - x)",
      { integers: ["n"], assume: ["n >= 1"] },
    ],
    ["a swapped symbol", "(a + b)*(c + d) = a*c + a*d + b*c + b*a", "(a + b)*(c + d) = a*c + a*d + b*c + b*d", {}],
    ["exchanged terms", "x = a/(c - b)", "x = (c - b)/a", { given: ["a*x + b = c"], assume: ["a > 0"] }],
    ["a misplaced bracket", "1/a + 1/b = a + b/(a*b)", "1/a + 1/b = (a + b)/(a*b)", {}],
    ["a factor", "diff(sin(x^2 + y^2), x) = 2*x", "diff(sin(x^2 + y^2), x) = 2*x*cos(x^2 + y^2)", {}],
    ["a term", "(a + b)^2 = a^2 + b^2", "(a + b)^2 = a^2 + b^2 + 2*a*b", {}],
    ["the comparison", "x^2 + 1 > 2*x", "x^2 + 1 >= 2*x", {}],
    ["a coefficient", "[[1, a], [0, 1]]^3 = [[1, 7*a], [0, 1]]", "[[1, a], [0, 1]]^3 = [[1, 3*a], [0, 1]]", {}],
    ["a sign", "cos(h) = 1 + h^2/2 + O(h^4)", "cos(h) = 1 - h^2/2 + O(h^4)", {}],
  ])("finds %s in %s", (kind, slip, original, file) => {
    const { repairs } = search(slip, file);

    expect(repairs[0]).toMatchObject({
      claim: original,
      verdict: "proved",
      description: expect.stringMatching(`^${kind}: `),
    });
    expect(repairs.length).toBeLessThanOrEqual(3);
  });

  it.each([
    ["sqrt(x^2) = x", [], "x >= 0"],
    ["x = y", ["a*x = a*y"], "a != 0"],
    ["N = K", ["N*(1 - N/K) = 0"], "N != 0"],
    ["sin(pi*x) = 0", [], "x = floor(x)"],
  ])("finds the assumption that %s lacks", (claim, given, assumption) => {
    expect(search(claim, { given }).repairs).toContainEqual(expect.objectContaining({ claim, assume: [assumption] }));
  });
});

it.each([
  ["ln(x^3)*cot(y)=2*ln(x)*cot(y)", "ln(x^3)*cot(y)=3*ln(x)*cot(y)"],
  ["(θ+1)^2 = θ^2 - 2θ + 1", "(θ+1)^2 = θ^2 + 2θ + 1"],
  [
    String.raw`$\tfrac12 (a+b)^2 = \tfrac12 a^2 - ab + \tfrac12 b^2$`,
    String.raw`$\tfrac12 (a+b)^2 = \tfrac12 a^2 + ab + \tfrac12 b^2$`,
  ],
])("keeps the notation of %s", (slip, original) => {
  expect(search(slip).repairs.map(({ claim }) => claim)).toContain(original);
});

it("names a constant ratio and a simple residual", () => {
  expect(search("sin(2*x) = sin(x)*cos(x)").repairs[0].description).toContain(
    "the left side is exactly twice the right",
  );
  expect(search("(a + b)^2 = a^2 + b^2").repairs[0].description).toContain(
    "the left side minus the right is exactly 2*a*b",
  );
});

it("does not copy one side to the other, nor make the claim empty", () => {
  expect(search("x = y").repairs).toEqual([]);
  expect(search("exp(x) = sin(y)").repairs).toEqual([]);
  expect(search("a*(k - r) = 0").repairs).toEqual([]);
  expect(search("4*x*cos(x) = x*cos(x)")).toMatchObject({
    repairs: [],
    diagnosis: "the left side is exactly 4 times the right",
  });
});

it("offers no edit that holds only at the points of its filter", () => {
  // Changing the sign mends the claim everywhere but at x = 7.
  expect(search("sign(x - 7)^2*exp(x) = -exp(x)").repairs.map(({ claim }) => claim)).not.toContain(
    "sign(x - 7)^2*exp(x) = exp(x)",
  );
});

it("passes over a neighbouring step's symbol that is a function here", () => {
  const { repairs } = search("diff(g(x)^2, x) = 2*g(y)*g'(x)", { functions: ["g"], nearby: ["g > 0"] });
  expect(repairs[0].claim).toBe("diff(g(x)^2, x) = 2*g(x)*g'(x)");
});

it("gives the script for a witness with a long root in it no more digits than its numbers need", () => {
  const at = { x: `root(${"t^2 + ".repeat(200)}t - 1, t, 0, 1)`, y: "10^(-40)" };
  expect(digitsFor({ at, lhs: "1", rhs: "2", certified: true })).toBe(1 + 10 + 3 * 40);
});
