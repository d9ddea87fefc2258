import { expect, it } from "vitest";
import { Ball } from "../../src/numeric/ball.js";
import { cos, sin } from "../../src/numeric/elementary.js";
import { refineRoot } from "../../src/numeric/newton.js";
import { ball, rational } from "./balls.js";

const squareMinus = (constant) => ({
  value: (x, bits) => x.square(bits).sub(constant, bits),
  slope: (x) => x.scale(1),
});

it("encloses a simple zero to the bits asked for", () => {
  const root = refineRoot(squareMinus(Ball.TWO), ball("1..100"), 3000);
  expect(root.accuracyBits()).toBeGreaterThanOrEqual(3000);
  expect([root.lower(), root.upper()].map((end) => end.pow(2).compare(rational("2")))).toEqual([-1, 1]);
});

it("proves nothing where there is no zero, or the slope may vanish", () => {
  expect(refineRoot(squareMinus(Ball.TWO), ball("1.4143..2"), 100)).toBeUndefined();
  expect(refineRoot(squareMinus(Ball.TWO), ball("-2..2"), 100)).toBeUndefined();
});

it("stops at the uncertainty of the function", () => {
  const root = refineRoot(squareMinus(ball("3.9999..4.0001")), ball("1..3"), 200);
  expect(root.contains(ball("1.999976..2.000024"))).toBe(true);
  expect(ball("1.9999..2.0001").contains(root)).toBe(true);
});

it("ends on a zero at 0", () => {
  const root = refineRoot({ value: sin, slope: cos }, ball("-1/3..1/2"), 100);
  expect(root.containsZero()).toBe(true);
  expect(root.log2Magnitude()).toBeLessThan(-200);
});
