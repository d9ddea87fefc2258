import { expect, it } from "vitest";
import { attempt } from "../../src/base/budget.js";
import { Rational } from "../../src/base/rational.js";
import { upTo } from "../../src/evaluate/asymptotic/series.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { Ball } from "../../src/numeric/ball.js";
import { Indeterminate } from "../../src/numeric/failure.js";
import { CERTIFIED, DECEPTIVE, ESTIMATED, UNDEFINED, VALUELESS } from "./known-values.js";

const evaluated = (formula: string, bits = 64, point = {}) =>
  evaluate(readExpr(formula), new Map(Object.entries(point)), bits);

function expectClosedForm(result, closedForm: string, leastBits: number) {
  const { ball } = evaluated(closedForm, 200);
  expect(result.kind).toBe("value");
  expect(result.ball.overlaps(ball)).toBe(true);
  expect(result.ball.log2Radius()).toBeLessThan((ball.isZero ? 0 : ball.log2Magnitude()) - leastBits);
}

it.each(CERTIFIED)("certifies %s", (formula, closedForm) => {
  const result = evaluated(formula);
  expectClosedForm(result, closedForm, 52);
  expect(result.certified).toBe(true);
});

it.each(ESTIMATED)("estimates %s", (formula, closedForm) => {
  expectClosedForm(evaluated(formula, 40), closedForm, 16);
});

it.each(DECEPTIVE)("is not deceived by %s", (formula, closedForm) => {
  const result = attempt(300_000, () => evaluated(formula, 32));
  expect(result.kind === "unknown" || result.ball.overlaps(evaluated(closedForm).ball)).toBe(true);
});

it.each(UNDEFINED)("knows that %s is undefined", (formula) => {
  expect(evaluated(formula).kind).toBe("undefined");
});

it.each(VALUELESS)("gives no value to %s", (formula) => {
  expect(attempt(300_000, () => evaluated(formula, 32)).kind).not.toBe("value");
});

it("marks a value as an estimate if any part of it is one", () => {
  expect(evaluated("1 + 0*sum(sin(n)/n, n, 1, inf)").certified).toBe(false);
});

it("tells the sign of an infinite limit or sum, but only for the whole formula", () => {
  expect(evaluated("limit(log(x), x, 0)").infinite).toBe(-1);
  expect(evaluated("sum(1/n, n, 1, inf)").infinite).toBe(1);
  expect(evaluated("-limit(1/x^2, x, 0)")).toEqual({ kind: "undefined", reason: "the limit is infinite" });
  expect(evaluated("sum(1/(n - 3), n, 1, inf)").infinite).toBeUndefined();
});

it("encloses a series closely enough to see a difference of 1e-427", () => {
  const { ball, certified } = evaluated("sum(exp(-n^2/100), n, -inf, inf)/sqrt(100*pi) - 1", 1500);
  // By Poisson's summation formula.
  expect(ball.overlaps(evaluated("2*exp(-100*pi^2)", 100).ball)).toBe(true);
  expect([ball.sign(), certified]).toEqual([1, true]);
});

it("encloses the range of an integral or a root over a ball of parameters", () => {
  const a = Ball.between(Rational.of(199, 100), Rational.of(201, 100), 64);
  for (const [formula, ends] of [
    ["integrate(exp(-a*x), x, 0, inf)", ["100/199", "100/201"]],
    ["root(x^3 - a, x, 0, 5)", ["1.99^(1/3)", "2.01^(1/3)"]],
  ]) {
    const { ball } = evaluated(formula, 64, { a });
    for (const end of ends) expect(ball.contains(evaluated(end).ball)).toBe(true);
    expect(ball.accuracyBits()).toBeGreaterThan(4);
  }
});

it.each([Number.NaN, Number.POSITIVE_INFINITY])("takes a remainder of at most 2^%d as unknown", (log2) => {
  expect(() => upTo(log2)).toThrow(Indeterminate);
});
