import { expect, it } from "vitest";
import { TimeLimit, withDeadline } from "../../src/base/budget.js";
import { Rational } from "../../src/base/rational.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import { add, call, diff, indicator, sym } from "../../src/expr/tree.js";
import { derivative, resolveDerivatives } from "../../src/functions/derivative.js";
import { Ball } from "../../src/numeric/ball.js";

const evaluated = (formula, point = {}) =>
  evaluate(typeof formula === "string" ? readExpr(formula) : formula, new Map(Object.entries(point)), 64);

it.each([
  ["0.1 + 0.2", "3/10"],
  ["0^0", "1"],
  ["(8/27)^(-2/3)", "9/4"],
  ["(-1)^(10^30 + 1)", "-1"],
  ["floor(pi)/3", "1"],
  ["binomial(-3, 2) + binomial(1/2, 2) + binomial(2, 5)", "47/8"],
  ["beta(3, 1/2)", "16/15"],
  ["zeta(-3) + zeta(0)", "-59/120"],
  ["hyp2f1(-2, 1, 3, 6)", "3"],
  ["sin(7*pi/6) + cos(2*pi/3) + tan(3*pi/4)", "-2"],
  ["subs(diff(x*abs(x), x), x, 0)", "0"],
  ["subs(diff(integrate(t*x, t, 0, x), x, 2), x, 2)", "6"],
])("%s is exactly %s", (formula, value) => {
  const { exact, ball } = evaluated(formula);
  expect(`${exact ?? ball.midpoint()}`).toBe(value);
});

it.each([
  "0*log(-1)",
  "(-8)^(1/3)",
  "0^(-1)",
  "tan(pi/2)",
  "9^9^9^9 + 1/0",
  "subs(diff(log(x), x), x, -1)",
  "subs(diff(abs(x), x), x, 0)",
])("%s is undefined", (formula) => expect(evaluated(formula).kind).toBe("undefined"));

it.each(["9^9^9^9", "1/(sqrt(2)^2 - 2)", "x + 1", "inf"])("cannot tell about %s", (formula) => {
  expect(evaluated(formula).kind).toBe("unknown");
});

it("gives a value over a wide ball only if it is defined on all of it", () => {
  const kindOver = (lo, hi) => evaluated("log(x)", { x: Ball.between(Rational.of(lo), Rational.of(hi), 64) }).kind;
  expect([kindOver(1, 9), kindOver(-1, 1), kindOver(-2, -1)]).toEqual(["value", "unknown", "undefined"]);
});

it("takes an indicator for 0 or 1, or for both where the enclosures do not tell", () => {
  const at = (x) => evaluated(indicator(readFormula("0 < x <= 2 or x = -1")), { x }).ball;
  expect([-1, 0, 2].map((x) => at(Rational.of(x)).toNumber())).toEqual([1, 0, 1]);
  const unsure = at(evaluated("sqrt(2)^2").ball);
  expect([`${unsure.lower()}`, `${unsure.upper()}`]).toEqual(["0", "1"]);
});

it("evaluates a shared subterm once", () => {
  let tree = sym("x");
  for (let depth = 0; depth < 200; depth++) tree = add(tree, call("abs", tree));
  expect(evaluated(tree, { x: Rational.ONE }).exact.n).toBe(2n ** 200n);
});

it("lets the time limit through", () => {
  expect(() => withDeadline(0, () => evaluated("integrate(sin(x)/x, x, 0, inf)"))).toThrow(TimeLimit);
});

it.each(["floor(x)", "sign(x - 1)", "max(x, 1)", "integrate(floor(t), t, 0, x)"])(
  "leaves the derivative of %s undefined at 1",
  (text) => {
    expect(evaluated(derivative(readExpr(text), "x"), { x: Rational.ONE }).kind).toBe("undefined");
  },
);

it.each(["sum(sin(n*x)/n, n, 1, inf)", "integrate(sin(x*t)/t, t, 0, inf)", "limit(x^n, n, inf)"])(
  "does not take a derivative inside %s",
  (text) => expect(resolveDerivatives(diff(readExpr(text), "x"))).toBe(diff(readExpr(text), "x")),
);
