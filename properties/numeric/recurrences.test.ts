// Functions that MPFR lacks. Each identity is a list of terms that must sum to zero.
import fc from "fast-check";
import { expect, it } from "vitest";
import { Ball } from "../../src/numeric/ball.js";
import { Indeterminate } from "../../src/numeric/failure.js";
import { functions } from "../../test/numeric/balls.js";
import { positive, runs, signed, unit, widening } from "./arbitraries.js";

const WORK = 3000;
const lift = (x) => (typeof x === "number" ? Ball.fromNumber(x) : x);
const sum = (...terms) => terms.map(lift).reduce((a, b) => a.add(b, WORK));
const times = (...factors) => factors.map(lift).reduce((a, b) => a.mul(b, WORK));

const parameter = signed(-8, 5);
const offPoles = parameter.filter((x) => !x.isInteger || x.toNumber() > 1);
const argument = positive(-30, 10);
const belowOne = fc.oneof(
  unit,
  positive(-8, 40).map((x) => x.neg()),
);

const IDENTITIES = [
  {
    name: "besselj",
    args: [parameter, argument],
    terms: (f, nu, x) => [times(x, f(sum(nu, -1), x)), times(x, f(sum(nu, 1), x)), times(-2, nu, f(nu, x))],
  },
  {
    name: "besseli",
    args: [parameter, argument],
    terms: (f, nu, x) => [times(x, f(sum(nu, -1), x)), times(-1, x, f(sum(nu, 1), x)), times(-2, nu, f(nu, x))],
  },
  {
    name: "besselk",
    args: [parameter, argument],
    terms: (f, nu, x) => [times(x, f(sum(nu, -1), x)), times(-1, x, f(sum(nu, 1), x)), times(2, nu, f(nu, x))],
  },
  {
    name: "hyperu",
    args: [parameter, parameter, argument],
    terms: (f, a, b, z) => [f(a, b, z), times(-1, a, f(sum(a, 1), b, z)), f(a, sum(b, -1), z).neg()],
  },
  {
    name: "hyp1f1",
    args: [parameter, offPoles, signed(-30, 14)],
    terms: (f, a, b, z) => [times(b, f(a, b, z)), times(-1, b, f(sum(a, -1), b, z)), times(-1, z, f(a, sum(b, 1), z))],
  },
  {
    name: "hyp2f1",
    args: [parameter, parameter, offPoles, belowOne],
    terms: (f, a, b, c, z) => [
      times(sum(c, a.neg(), -1), f(a, b, c, z)),
      times(a, f(sum(a, 1), b, c, z)),
      times(sum(1, c.neg()), f(a, b, sum(c, -1), z)),
    ],
  },
  {
    name: "gammainc",
    args: [signed(-8, 12), positive(-30, 10)],
    terms: (f, a, x) => [
      f(sum(a, 1), x).neg(),
      times(a, f(a, x)),
      times(functions.pow(x, a, 400), functions.exp(x.neg(), 400)),
    ],
  },
  {
    name: "betainc",
    args: [unit, positive(-8, 8), parameter],
    terms: (f, x, a, b) => [f(x, a, b).neg(), f(x, sum(a, 1), b), f(x, a, sum(b, 1))],
  },
  {
    name: "polygamma",
    args: [fc.constant(Ball.TWO), offPoles],
    terms: (f, n, x) => [f(n, sum(x, 1)), f(n, x).neg(), times(-2, functions.powInteger(x, -3, 400))],
  },
  {
    name: "binomial",
    args: [offPoles, parameter],
    terms: (f, n, k) => [f(n, k), f(n, sum(k, 1)), f(sum(n, 1), sum(k, 1)).neg()],
  },
  {
    name: "lambertw",
    args: [
      fc.oneof(
        positive(-300, 30),
        unit.map((x) => times(x, -0.3678794411714423)),
      ),
    ],
    terms: (f, x) => [times(f(x), functions.exp(f(x), 400)), x.neg()],
  },
];

const bits = fc.integer({ min: 30, max: 260 });

it.each(IDENTITIES)("$name satisfies its recurrence to the bits asked for", ({ name, args, terms }) => {
  const property = fc.property(fc.tuple(...args), bits, (point, wanted) => {
    const parts = terms((...at) => functions[name](...at, wanted), ...point);
    const residual = sum(...parts);
    expect(residual.containsZero()).toBe(true);
    const scale = Math.max(-wanted, ...parts.map((part) => part.log2Magnitude()));
    expect(residual.log2Magnitude()).toBeLessThan(scale - wanted + 16);
  });
  fc.assert(property, runs(40));
});

it.each(IDENTITIES)("$name on balls encloses its values at their ends", ({ name, args }) => {
  const widenings = fc.tuple(...args.map(() => widening));
  const property = fc.property(fc.tuple(...args), widenings, bits, (point, widen, wanted) => {
    const value = functions[name](...point, wanted + 40);
    try {
      expect(functions[name](...point.map((x, i) => widen[i](x)), wanted).overlaps(value)).toBe(true);
    } catch (failure) {
      if (!(failure instanceof Indeterminate)) throw failure;
      fc.pre(false);
    }
  });
  fc.assert(property, runs(40));
});
