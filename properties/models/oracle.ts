import { Decimal } from "decimal.js";
import fc from "fast-check";
import { expect } from "vitest";

/** Enough for 50 digits after a fold has halved them. */
export const D = Decimal.clone({ precision: 130 });

/** A decimal from lo to hi, in steps of 0.01, as text. */
export const hundredths = (lo, hi) =>
  fc.integer({ min: Math.round(100 * lo), max: Math.round(100 * hi) }).map((i) => String(i / 100));

/** The solver's digits are those of the oracle's longer value, rounded. */
export function expectRounded(actual, reference, digits = 50) {
  const expected = reference.toSignificantDigits(digits + 8).toSignificantDigits(digits, Decimal.ROUND_HALF_EVEN);
  expect(actual.toExponential(digits - 1)).toBe(expected.toExponential(digits - 1));
}

/** The zero of f between two points where its signs differ, by the Illinois method. */
export function zeroBetween(f, from, to, digits) {
  let [a, b] = [new D(from), new D(to)];
  let [fa, fb] = [f(a), f(b)];
  if (fa.isNeg() === fb.isNeg()) throw new Error("the oracle's bracket holds no zero");
  for (let step = 0; step < 400; step++) {
    const x = b.sub(fb.mul(b.sub(a)).div(fb.sub(fa)));
    if (
      x
        .sub(b)
        .abs()
        .lte(x.abs().mul(`1e-${digits}`))
    )
      return x;
    const fx = f(x);
    if (fx.isNeg() === fb.isNeg()) fa = fa.div(2);
    else [a, fa] = [b, fb];
    [b, fb] = [x, fx];
  }
  throw new Error("the oracle's root search did not converge");
}

/** A central difference, good to about 80 digits. */
export function slopeOf(f, x) {
  const step = x.mul("1e-43");
  return f(x.add(step))
    .sub(f(x.sub(step)))
    .div(step.mul(2));
}

/** x (x + 1) ... (x + count - 1) */
export const rising = (x, count) =>
  Array.from({ length: count }).reduce((total, _, j) => total.mul(x.add(j)), new D(1));
