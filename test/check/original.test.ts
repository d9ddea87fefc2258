import { describe, expect, it } from "vitest";
import { instantiate } from "../../src/check/concrete-functions.js";
import { Original } from "../../src/check/original/original.js";
import { prepare } from "../../src/check/prepare.js";
import { firstLook } from "../../src/check/search.js";
import { Survey } from "../../src/check/survey.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { problemFrom } from "./steps.js";

/** Sets a step as written against another, which stands for what a faulty rewriting might have made of it. */
function against(written: string, rewritten: string) {
  const [sequent] = prepare(elaborate(problemFrom(rewritten)).general);
  const instance = instantiate(sequent);
  const survey = new Survey(instance, 1, 30);
  firstLook(survey);
  const { asWritten, hasExpectations } = elaborate(problemFrom(written));
  return { survey, original: new Original(asWritten(), instance, 1, hasExpectations) };
}

function objectionTo(written: string, rewritten: string) {
  const { survey, original } = against(written, rewritten);
  expect(survey.isInhabited()).toBe(true);
  return original.objectionAround(survey.inhabitant)?.problem;
}

describe("before a proof is believed", () => {
  it.each([
    ["a wrong derivative", "diff(x^3, x) = 2*x^2", "2*x^2 = 2*x^2"],
    ["a kink", "diff(x*abs(x), x) > 0", "x != 0 |- 2*abs(x) > 0"],
    ["a kink away from 0", "diff((x - 7/3)*abs(x - 7/3), x) > 0", "x != 7/3 |- 2*abs(x - 7/3) > 0"],
    ["a gap in Leibniz's formula", "diff(integrate(sin(t)/t, t, 0, x), x) < 1", "sin(x)/x < 1"],
    ["a corner", "int n; 0 <= x; x <= n |- x + n > 0", "int n; 0 < x; x < n |- x + n > 0"],
    ["the end of a range", "x >= 17/5 |- x^2 > 289/25", "x > 17/5 |- x^2 > 289/25"],
    ["an empty range", "int n; n >= 6 |- sum(k, k, 7, n) > 0", "int n; n >= 7 |- n > 0"],
    ["the other infinity", "integrate(-1/x^a, x, 1, inf) < inf |- a > 1", "a > 1 |- a > 1"],
    ["a wrong moment", "X ~ Gamma(k, 2) |- E(X^2) = 4*k^2", "k > 0 |- 4*k^2 = 4*k^2"],
    ["a shared bounded factor", "O(h) - O(h) = O(h^2)", "0 = 0"],
    ["a logarithmic factor", "h > 0 |- h*log(h) = O(h)", "0 = 0"],
    ["a function's range", "-1 = exp(O(h)/h)", "0 = 0"],
    ["a symbol that varies", "y - 1 = O(h) |- y = 1 + O(h^2)", "0 = 0"],
    ["two constants for one antiderivative", "x^2/2 = integrate(x, x) = x^2/2 + 1", "x = x"],
    ["a factor of an antiderivative", "a*integrate(exp(a*x), x) = exp(a*x)", "a != 0 |- x + a = a + x"],
  ])("finds %s", (_, written, rewritten) => expect(objectionTo(written, rewritten)).toBe("fails"));

  it("finds that the step has no value where its rewriting has one", () => {
    expect(objectionTo("x < 0 |- 0*log(x) = 0", "x < 0 |- x = x")).toBe("undefined");
  });

  it.each([
    "diff(x*abs(x), x) = 2*abs(x)",
    "X ~ Gamma(k, 2) |- E(X^2) = 4*k*(k + 1)",
    "h*sin(1/h) = O(h)",
    "1/h = 1/O(h)",
    "y - 1 = O(h) |- y^2 = 1 + O(h)",
    "integrate(2*x, x) = x*integrate(1, x)",
  ])("has no objection to %s", (text) => expect(objectionTo(text, text)).toBeUndefined());
});

describe("before a counterexample is believed", () => {
  it.each([
    ["holds", "fun f |- integrate(f'(x), x, a, b) = f(b) - f(a)", "fun f |- f(b) + f(a) = f(b) - f(a)"],
    ["holds", "X ~ Gamma(k, 2) |- E(X) = 2*k", "k > 0 |- k = 2*k"],
    ["holds", "h^2 = (h^2 + O(h))^2", "1 = 0"],
    ["holds", "integrate(cos(x), x) = sin(x) + 3", "x = x + 1"],
    ["undefined", "int n |- sum(k/n, k, 1, n) > 0", "int n; n = 0 |- n > 0"],
    ["outside", "x > 0 |- abs(x) = x", "abs(x) = x"],
    ["fails", "X ~ Gamma(k, 2) |- E(X) = k", "k > 0 |- 2*k = k"],
    ["fails", "sin(h) = h + O(h^4)", "1 = 0"],
    // Agreement to a few digits says nothing against so small an error.
    ["unknown", "integrate(exp(t), t, 0, x) = exp(x) - 1 + 1/10^60", "x = x + 1/10^60"],
  ])("says %s of %s", (outcome, written, rewritten) => {
    const { survey, original } = against(written, rewritten);
    expect(original.atWitness(survey.counterexample)).toBe(outcome);
  });
});
