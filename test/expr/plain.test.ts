import { describe, expect, it } from "vitest";
import { InputError } from "../../src/base/input-error.js";
import { Rational } from "../../src/base/rational.js";
import { canonicalName } from "../../src/expr/names.js";
import { printExpr, printFormula } from "../../src/expr/plain/print.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import * as t from "../../src/expr/tree.js";

const [a, b, k, x, y] = ["a", "b", "k", "x", "y"].map(t.sym);
const names = { functions: new Set(["g", "det"]), symbols: new Set(["eps", "trace"]) };

describe("the plain reader", () => {
  it.each([
    ["k(k+1)^2", t.mul(k, t.pow(t.add(k, t.ONE), t.TWO))],
    ["-x^2", t.neg(t.pow(x, t.TWO))],
    ["a^b^x", t.pow(a, t.pow(b, x))],
    ["a - b - x", t.add(a, t.neg(b), t.neg(x))],
    ["a/b*x", t.mul(a, t.pow(b, t.MINUS_ONE), x)],
    ["-a*b", t.neg(t.mul(a, b))],
    ["2^-x", t.pow(t.TWO, t.neg(x))],
    ["-1/2", t.num(Rational.of(-1, 2))],
    ["0.1", t.num(Rational.of(1, 10), true)],
    ["e^x", t.call("exp", x)],
    ["g''(x)", t.apply("g", [x], [2])],
    ["det(x)", t.apply("det", [x])],
    ["integrate(x, x)", t.bind("integrate", x, "x", [x])],
    ["limit(x, x, a, -1)", t.bind("limit", x, "x", [a, t.MINUS_ONE])],
    ["diff(e^2, e)", t.diff(t.pow(t.sym("e"), t.TWO), "e")],
    ["[[a, b], [x, y]]", t.list([t.list([a, b]), t.list([x, y])])],
    ["[[a, b]]", t.list([t.list([a, b])])],
    ["P(x < a)", t.call("E", t.indicator(t.relation(x, "<", a)))],
    ["constructor + __proto__", t.add(t.sym("constructor"), t.sym("__proto__"))],
  ])("builds the tree of %s", (text, tree) => expect(readExpr(text, names)).toBe(tree));

  it.each([
    ["2x(1 - x)", "2*x*(1 - x)"],
    ["2πr²", "2*pi*r^2"],
    ["kθ − a·b × x⁻¹", "k*theta - a*b*x^(-1)"],
    ["x**2\u00a0+ x₁ + x_{1}", "x^2 + x_1 + x_1"],
    ["E[X] + a[b + 1]", "E(X) + a*(b + 1)"],
    ["P(1 - P)", "P*(1 - P)"],
    ["eps(1 + trace(x))", "eps*(1 + trace*x)"],
    ["n!/k!", "factorial(n)/factorial(k)"],
    ["2|x - |y||", "2*abs(x - abs(y))"],
    ["√(x + 1) + √2", "sqrt(x + 1) + sqrt(2)"],
    ["Γ(x) + ln(x)", "gamma(x) + log(x)"],
    ["log(x, b) + cot(x)", "log(x)/log(b) + cos(x)/sin(x)"],
    ["gamma*gamma(gamma) + to + mod", "(gamma)*gamma((gamma)) + (to) + (mod)"],
  ])("reads %s as %s", (text, meaning) => expect(readExpr(text, names)).toBe(readExpr(meaning, names)));

  it("reads chains, junctions and predicates", () => {
    const chain = t.and([t.relation(a, "<", x), t.relation(x, "<=", b)]);
    expect(readFormula("a < x ≤ b or x = y")).toEqual(t.or([chain, t.relation(x, "=", y)]));
    expect(readFormula("x ~ Gamma(a, b)")).toEqual(t.predicate("~", [x, t.call("Gamma", a, b)]));
    expect(readFormula("stable(a)")).toEqual(t.predicate("stable", [a]));
  });

  it.each([
    ["1 = gama(x)", 4, 'did you mean "gamma"'],
    ["f(x, y) = 1", 0, "functions"],
    ["x = (a + b", 4, "no closing"],
    ["x = a +", 6, "missing after"],
    ["x = a * * b", 8, "missing before"],
    ["x = 1/2x", 7, "ambiguous"],
    ["x = 1/k(k + 1)", 7, "ambiguous"],
    ["sin x = 1", 0, "brackets"],
    ["sin^2(x) = 1", 0, "brackets"],
    ["a mod b = 1", 2, "operator is missing"],
    ["x = 1,5", 5, "decimals"],
    ["x = beta(a)", 4, "2 arguments"],
    ["x = sum(j, j, 1)", 4, "sum(f, j, a, b)"],
    ["x = \\frac12", 4, "$"],
    ["x + 1", 0, "relation is expected"],
    ["x = 1 + (a < b)", 8, "value is expected"],
    ["diff(g, x) = 0", 0, "g(x)"],
    ["diff(x*y, x, y) = 1", 0, "diff(diff(f, x), y)"],
    ["x[1] = 0", 1, "x_1"],
    ["x = 1e99999999", 4, "limit"],
    [`x = ${"(".repeat(5000)}1${")".repeat(5000)}`, 104, "nested"],
    [`x = ${"-".repeat(5000)}1`, 104, "nested"],
  ])("locates fault %#", (text, offset, cause) => {
    const fault = { constructor: InputError, offset, message: expect.stringContaining(cause) };
    expect(() => readFormula(text, names)).toThrow(expect.objectContaining(fault));
  });

  it("reads a sum of 10,000 terms", () => expect(readExpr(`x${"+x".repeat(9999)}`).args).toHaveLength(10_000));
});

describe("the plain printer", () => {
  it.each([
    "theta^n = k*(r - 1)/r*G",
    "-a*b - (x - y) + (-2)^x = 6/8 - 1/2*x^(1/3)",
    "0 < p < 1 and (a = 0.25 or b != -1/(x*y))",
    "subs(diff(g(x), x, 2), x, 0) = g''(0) + integrate(x, x)",
    "Pr(X <= x) = limit(indicator(x > 0), x, 0, 1)",
    "a*X + b ~ Normal(0, 1)",
  ])("keeps the shape of %s", (text) => expect(printFormula(readFormula(text, names))).toBe(text));

  it("prints a partial derivative at a point", () => {
    expect(printExpr(t.apply("g", [x, x], [0, 2]))).toBe("subs(diff(g(x, u), u, 2), u, x)");
  });
});

it.each([
  ["θ", "theta"],
  ["\\vartheta", "theta"],
  ["𝜃₁", "theta_1"],
  ["n̄_{1}", "n_bar_1"],
  ["X_{t + 1}", "X_{t+1}"],
  ["r_{+}", "r_plus"],
  ["Σ", "Sigma"],
  ["µ_{\\alpha}", "mu_alpha"],
  ["variance", "variance"],
])("spells %s as %s", (written, name) => {
  expect(canonicalName(written)).toBe(name);
  expect(readExpr(name)).toBe(t.sym(name));
});
