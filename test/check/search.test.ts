import { expect, it } from "vitest";
import { prepare } from "../../src/check/prepare.js";
import { firstLook, searchDeeply } from "../../src/check/search.js";
import { Survey } from "../../src/check/survey.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { problemFrom } from "./steps.js";

/** The search alone, since the judge proves most true steps before it searches deeply. */
function searched(text) {
  const survey = new Survey(prepare(elaborate(problemFrom(text)).general)[0], 1, 50);
  firstLook(survey);
  searchDeeply(survey, 1);
  return survey;
}

it("finds a failure at multiples of pi", () => expect(searched("sin(x)*sin(y) < 1").counterexample).toBeDefined());

it.each([
  "tan(x)*cos(x)*sin(y) < 1",
  "sin(x)/sin(x)*floor(cos(x)^2)*sin(y) = 0",
  "sign(cos(x))*floor(sin(x)^2)*cos(y) = 0",
  "cos(x)*cos(y) + 0*log(sin(x)) < 1",
  "sin(x) != 0 |- cos(x)*cos(y) < 1",
  "sin(x)*sin(y) < 1 + 10^(-30)",
  "0 < x < pi/2 - 10^(-30) |- sin(x)*sin(y) < 1",
  "0 < x <= pi |- sum(cos(x)^k, k, 0, inf) > 1/2",
  "0 < x <= pi |- sum(cos(2*k*x)/k, k, 1, inf) = -log(2*sin(x))",
])("takes no excluded point or near tie for a failure of %s", (text) => {
  const survey = searched(text);
  expect(survey.admissible.length).toBeGreaterThan(0);
  expect(survey.counterexample).toBeUndefined();
});
