import { describe, expect, it } from "vitest";
import { attempt, TimeLimit, TooLarge, withDeadline } from "../../src/base/budget.js";
import { Ball } from "../../src/numeric/ball.js";
import { bernoulli } from "../../src/numeric/bernoulli.js";
import { roundToDigits } from "../../src/numeric/decimal.js";
import { Indeterminate, OutsideDomain } from "../../src/numeric/failure.js";
import { ball, call, functions, rational } from "./balls.js";
import { REFERENCE_VALUES } from "./reference-values.js";

function failureOf(text) {
  try {
    return call(text);
  } catch (failure) {
    return failure;
  }
}

describe("values", () => {
  it.each(REFERENCE_VALUES)("%s has mpmath's digits", (text, expected) => {
    const split = (number) => {
      const [, sign, digits, exponent = "0"] = /^(-?)([\d.]+)(?:e(.+))?$/.exec(number);
      const leading = digits.search(/[1-9]/);
      const point = digits.includes(".") ? digits.indexOf(".") : digits.length;
      return [sign, digits.slice(leading).replace(".", ""), +exponent + point - leading - (point > leading ? 1 : 0)];
    };
    expect(split(roundToDigits(call(text, 200), 50))).toEqual(split(expected));
  });

  it.each([
    ["exp 0", "1"],
    ["log 1", "0"],
    ["sin 0", "0"],
    ["cos 0", "1"],
    ["acos 1", "0"],
    ["sqrt 9/4", "3/2"],
    ["pow 4 -3/2", "1/8"],
    ["pow 0 0", "1"],
    ["pow -2 3", "-8"],
    ["floor -1/3", "-1"],
    ["gamma 6", "120"],
    ["rgamma -4", "0"],
    ["loggamma 2", "0"],
    ["beta -1/2 1/2", "0"],
    ["binomial 10 3", "120"],
    ["binomial -3 2", "6"],
    ["binomial 5 -1", "0"],
    ["binomial 5 200", "0"],
    ["zeta -4", "0"],
    ["zeta 0", "-1/2"],
    ["besselj 0 0", "1"],
    ["besseli 1/2 0", "0"],
    ["hyp2f1 1/2 3 2 0", "1"],
  ])("%s is exactly %s", (text, expected) => {
    const value = call(text);
    expect([value.lower(), value.upper()]).toEqual([rational(expected), rational(expected)]);
  });

  it("lists the Bernoulli numbers", () => {
    expect([0, 1, 2, 3, 4, 12].map((n) => `${bernoulli(n)}`)).toEqual(["1", "-1/2", "1/6", "0", "-1/30", "-691/2730"]);
  });

  it("gives gamma(1/2)^2 = pi to 3,000 digits", () => {
    const square = call("gamma 1/2", 10_000).square(10_000);
    expect(square.accuracyBits()).toBeGreaterThan(9990);
    expect(square.overlaps(functions.pi(10_100))).toBe(true);
  });
});

describe("domains", () => {
  it.each([
    "log 0",
    "sqrt -2..-1",
    "pow 0 -1/2",
    "pow -8 1/3",
    "asin 2",
    "atanh 1",
    "gamma -3",
    "loggamma -1/2",
    "digamma 0",
    "polygamma 1/2 1",
    "beta -1 1/2",
    "binomial -2 1/2",
    "binomial -2 -3",
    "zeta 1",
    "lambertw -0.36787944117144232159552377016147",
    "expint 0",
    "gammainc 0 0",
    "gammainc 1/2 -1",
    "betainc 1 2 0",
    "betainc 1/2 0 1",
    "besselj 1/2 -1",
    "besseli -1/2 0",
    "besselk 1 0",
    "hyperu 1 1 -1",
    "hyp1f1 1 -2 1",
    "hyp2f1 1 1 2 1",
    "hyp2f1 1/2 1/2 3 2",
  ])("%s is certainly undefined", (text) => expect(failureOf(text)).toBeInstanceOf(OutsideDomain));

  it.each([
    "log 0..1",
    "sqrt -1..0",
    "pow -2 1.9..2.1",
    "tan 1..2",
    "gamma -1.1..-0.9",
    "binomial -2 0.9..1.1",
    "zeta 0..2",
    "lambertw -1..0",
    "gammainc 0.9..1.1 -1",
    "besselj 0.9..1.1 -1",
    "hyp2f1 -1.1..-0.9 1 1 2",
  ])("%s is only possibly undefined", (text) => expect(failureOf(text)).toBeInstanceOf(Indeterminate));
});

describe("wide balls", () => {
  it.each([
    ["sqrt 0..4", 0, 2],
    ["pow -1..2 2", 0, 4],
    ["pow 0..8 1/3", 0, 2],
    ["sin 0..2", 0, 1],
    ["cos -1..4", -1, 1],
    ["cosh -1..1", 1, Math.cosh(1)],
    ["exp -100..0", Math.exp(-100), 1],
    ["log 1e-100..1", Math.log(1e-100), 0],
    ["gamma 1..4", 0.8856031944, 6],
    ["gammainc 1 0..2", Math.exp(-2), 1],
    ["betainc 0..1 2 1", 0, 0.5],
    ["zeta -2..0", -0.5, 0],
  ])("%s is its range", (text, lo, hi) => {
    const range = call(text, 64, 64);
    expect(Math.abs(range.lowerEnd().toNumber() - lo)).toBeLessThanOrEqual(1e-8 * Math.abs(lo));
    expect(Math.abs(range.upperEnd().toNumber() - hi)).toBeLessThanOrEqual(1e-8 * Math.abs(hi));
  });
});

describe("limits", () => {
  it("adds numbers of very different scales", () => {
    const sum = call("exp 1e10").add(Ball.ONE, 100);
    expect(roundToDigits(sum, 12)).toBe("1.07775060796e+4342944819");
  });

  it("refuses an overflow and encloses an underflow", () => {
    expect(failureOf("exp 1e20")).toBeInstanceOf(TooLarge);
    const tiny = call("exp -1e20");
    expect(tiny.sign()).toBeUndefined();
    expect(Ball.ZERO.isAtMost(tiny) && tiny.isBelow(ball("1e-300"))).toBe(true);
  });

  it("stops at the time limit", () => {
    expect(() => withDeadline(0, () => call("besselj 9000 20000"))).toThrow(TimeLimit);
  });

  it("gives the same ball for the same fuel, whatever is cached", () => {
    const texts = ["gamma 7/3", "log 7/3", "atan 7/3", "expint 1/3", "zeta 7/3"];
    const leastFuel = (text) => {
      let allowance = 1;
      while (attempt(allowance, () => call(text, 777)) === undefined) allowance *= 1.5;
      return allowance;
    };
    const observe = () => texts.map((text) => [leastFuel(text), call(text, 777)]);
    const cold = observe();
    for (let bits = 1200; bits > 20; bits -= 32) for (const text of texts) call(text, bits);
    expect(observe()).toEqual(cold);
  });
});

it("calls 1/gamma indeterminate on a ball too wide to split", () => {
  expect(() => functions.rgamma(Ball.of(1n, 3n, 4000), 64)).toThrow(Indeterminate);
});
