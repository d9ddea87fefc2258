import { expect, it } from "vitest";
import { readExpr } from "../../src/expr/plain/read.js";
import { roundConstant } from "../../src/values/rounding.js";

const computed = (formula: string, digits: number) => roundConstant(readExpr(formula), digits);

it.each([
  ["1/8", 2, "0.12"],
  ["3/8", 2, "0.38"],
  ["sqrt(2)^2/16", 2, "0.12"],
  ["(sin(1)^2 + cos(1)^2)*0.35", 1, "0.4"],
  ["1/8 + exp(-2000)", 2, "0.13"],
  ["log(6) - log(2) - log(3)", 30, "0"],
  ["integrate(x*exp(-x^2), x, -inf, inf)", 30, "0"],
  ["floor(sqrt(2)^2)", 3, "2.00"],
  ["acos(sin(1)^2 + cos(1)^2)", 3, "0"],
  ["root(x*exp(-x) - exp(-1), x, 0, 3)", 3, "1.00"],
  ["lambertw(-exp(-1))", 3, "-1.00"],
  ["(exp(1e-3000) - 1)*1e3000", 5, "1.0000"],
  // The series of this ratio is sqrt(k) (1 - 1/(8k) + 1/(128k^2) + ...).
  ["gamma(1e6 + 1/2)/gamma(1e6)", 16, "999.9998750000078"],
  // Near its peak x exp(1 - x) is 1 - (x - 1)^2/2, so the zeros are 1e-10 apart.
  ["root(x*exp(1 - x) - 1 + 1.25e-21, x, 1, 9) - root(x*exp(1 - x) - 1 + 1.25e-21, x, 0, 1)", 9, "1.00000000e-10"],
  ["integrate(sin(x)/x, x, 0, inf)/pi*3", 4, "1.500"],
])("rounds %s to %i digits", (formula, digits, value) => {
  expect(computed(formula, digits).value).toBe(value);
});

it("reaches 10,000 digits of gamma and of a root", () => {
  const product = computed("gamma(1/3)*gamma(2/3)*root(x^2 - 3, x, 0, inf)/pi", 10_000);
  expect(product).toMatchObject({ value: `2.${"0".repeat(9999)}`, certified: true, double: 2 });
});

it("says when a value is only an estimate", () => {
  expect(computed("sum(sin(n)/sqrt(n), n, 1, inf)", 8)).toMatchObject({ value: "1.0439821", certified: false });
});

it.each([
  ["1/(sqrt(2)^2 - 2)", "undefined"],
  ["integrate(1/x, x, -1, 1)", "undefined"],
  ["9^9^9^9", "unknown"],
  ["limit(sin(x), x, inf)", "unknown"],
])("gives no digits of %s", (formula, status) => {
  expect(computed(formula, 10)).toEqual({ status, certified: false, reason: expect.any(String) });
});

it("leaves out a double that would overflow", () => {
  expect(computed("2*10^400", 2)).toMatchObject({ value: "2.0e+400", double: undefined });
});
