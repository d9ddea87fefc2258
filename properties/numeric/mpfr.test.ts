import fc from "fast-check";
import { init } from "gmp-wasm";
import { expect, it } from "vitest";
import { Ball } from "../../src/numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../../src/numeric/failure.js";
import { functions } from "../../test/numeric/balls.js";
import { positive, precision, runs, signed, unit, widening } from "./arbitraries.js";

const { binding: gmp } = await init();

/** MPFR's correctly rounded value, as a ball of one unit in the last place; undefined if it is not a finite number. */
function byMpfr(name, args, bits) {
  const [result, ...inputs] = [bits, ...args.map(({ mid }) => mid.toString(2).length + 1)].map((length) => {
    const number = gmp.mpfr_t();
    gmp.mpfr_init2(number, length);
    return number;
  });
  for (const [i, { mid, exp }] of args.entries()) gmp.mpfr_set_string(inputs[i], `${mid.toString(16)}p${exp}`, 16, 0);
  const inexact =
    name === "jn" ? gmp.mpfr_jn(result, args[0].toNumber(), inputs[1], 0) : gmp[`mpfr_${name}`](result, ...inputs, 0);
  const mantissa = gmp.mpz_t();
  gmp.mpz_init(mantissa);
  let value = gmp.mpfr_zero_p(result) ? Ball.ZERO : undefined;
  if (gmp.mpfr_regular_p(result)) {
    const exponent = gmp.mpfr_get_z_2exp(mantissa, result);
    value = Ball.of(BigInt(gmp.mpz_to_string(mantissa, 10)), inexact ? 1n : 0n, exponent);
  }
  gmp.mpz_clear(mantissa);
  gmp.mpz_t_free(mantissa);
  for (const number of [result, ...inputs]) {
    gmp.mpfr_clear(number);
    gmp.mpfr_t_free(number);
  }
  return value;
}

const [anySize, moderate] = [signed(-300, 300), signed(-300, 20)];
const withinOne = fc.oneof(
  unit,
  unit.map((x) => x.neg()),
);
const slow = { numRuns: 20, bits: fc.integer({ min: 20, max: 260 }) };
const CASES = [
  ...["log", "log1p", "sqrt", "sin", "cos", "tan", "atan", "tanh", "asinh", "acosh"].map((name) => ({
    name,
    args: [anySize],
  })),
  ...["exp", "expm1", "sinh", "cosh"].map((name) => ({ name, args: [moderate] })),
  ...["asin", "acos", "atanh"].map((name) => ({ name, args: [withinOne] })),
  { name: "pow", args: [signed(-100, 100), signed(-20, 12)] },
  { name: "gamma", args: [moderate], ...slow },
  { name: "loggamma", peer: "lngamma", args: [positive(-300, 300)], ...slow },
  { name: "digamma", args: [moderate], ...slow },
  { name: "beta", args: [positive(-20, 20), positive(-20, 20)], ...slow },
  { name: "erf", args: [moderate], ...slow },
  { name: "erfc", args: [signed(-300, 13)], ...slow },
  { name: "zeta", args: [signed(-20, 6)], ...slow, numRuns: 12 },
  { name: "gammainc", peer: "gamma_inc", args: [signed(-8, 5), positive(-30, 5)], ...slow },
  { name: "expint", peer: "eint", mirrored: true, args: [positive(-300, 20)], ...slow },
  {
    name: "besselj",
    peer: "jn",
    args: [fc.integer({ min: -20, max: 20 }).map((n) => Ball.fromInteger(n)), signed(-100, 8)],
    ...slow,
  },
];

it.each(CASES)("$name encloses MPFR's value, tightly at a point", (entry) => {
  const { name, peer = name, args, mirrored, numRuns = 100, bits = precision } = entry;
  const mirror = (x) => (mirrored ? x.neg() : x);
  const property = fc.property(fc.tuple(...args), bits, widening, (point, wanted, widen) => {
    const reference = byMpfr(peer, point.map(mirror), wanted + 64);
    if (reference === undefined) {
      expect(() => functions[name](...point, wanted)).toThrow(expect.any(OutsideDomain));
      return;
    }
    const value = functions[name](...point, wanted);
    expect(value.overlaps(mirror(reference))).toBe(true);
    expect(value.accuracyBits()).toBeGreaterThan(wanted - 12);
    try {
      expect(functions[name](...point.map(widen), wanted).overlaps(mirror(reference))).toBe(true);
    } catch (failure) {
      if (!(failure instanceof Indeterminate)) throw failure;
    }
  });
  fc.assert(property, runs(numRuns));
});
