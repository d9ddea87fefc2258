import { expect, it } from "vitest";
import { approximate, roundToDigits } from "../../src/numeric/decimal.js";
import { ball, call, rational } from "./balls.js";

it.each([
  ["1/8", 2, "0.12"],
  ["3/8", 2, "0.38"],
  ["-0.9996", 3, "-1.00"],
  ["999.5", 3, "1.00e+3"],
  ["123", 3, "123"],
  ["1e-7", 2, "0.00000010"],
  ["1e-8", 1, "1e-8"],
  ["0", 5, "0"],
])("rounds %s to %i digits as %s", (text, digits, expected) => {
  expect(roundToDigits(rational(text), digits)).toBe(expected);
});

it("does not round a ball that holds a tie or zero", () => {
  expect(roundToDigits(ball("0.15"), 1)).toBeUndefined();
  expect(roundToDigits(ball("0..1e-30"), 1)).toBeUndefined();
});

it("writes only the digits that a ball supports", () => {
  expect(approximate(ball("1.23451..1.23459"), 10)).toBe("1.235");
  expect(approximate(ball("5/2"), 10)).toBe("2.5");
  expect(approximate(ball("-1e-30..1e-30"), 10)).toBe("0 ± 2e-30");
  expect(approximate(call("pow 2 -1000000"), 8)).toBe("1.0100341e-301030");
});
