import { Decimal } from "decimal.js";
import fc from "fast-check";
import { init } from "gmp-wasm";
import { expect, it } from "vitest";
import { Rational } from "../../src/base/rational.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { nearestDouble } from "../../src/values/double.js";
import { roundConstant } from "../../src/values/rounding.js";
import { formulas, runs, SPECIAL } from "../evaluate/formulas.js";

const { binding: gmp } = await init();

const computed = (formula: string, digits: number) => roundConstant(readExpr(formula), digits);
const roundedTo = (text: string | Decimal, digits: number) =>
  new Decimal(text).toSignificantDigits(digits, Decimal.ROUND_HALF_EVEN).toString();

function expectDigits(formula: string, digits: number, reference: string | Decimal) {
  const { value, double, certified } = computed(formula, digits);
  expect(new Decimal(value).toString()).toBe(roundedTo(reference, digits));
  expect(certified).toBe(true);
  if (double !== undefined) expect(double).toBe(Number(reference.toString()) + 0);
}

function byMpfr(name: string, argument: string, digits: number): string {
  const [x, y] = [gmp.mpfr_t(), gmp.mpfr_t()];
  for (const number of [x, y]) gmp.mpfr_init2(number, 4 * digits + 256);
  gmp.mpfr_set_string(x, argument, 10, 0);
  gmp[`mpfr_${name}`](y, x, 0);
  const text = gmp.mpfr_to_string(y, 10, 0, false);
  for (const number of [x, y]) {
    gmp.mpfr_clear(number);
    gmp.mpfr_t_free(number);
  }
  return text;
}

const decimal = (least: number, most: number) =>
  fc
    .tuple(fc.integer({ min: 1, max: 999_999 }), fc.integer({ min: least, max: most }))
    .map(([n, e]) => `${n}e${e - 6}`);

const MPFR_NAMES = { loggamma: "lngamma" };

it.each([
  ...["exp", "log", "sqrt", "sin", "cos", "tan", "atan", "sinh", "tanh", "asinh"].map((name) => [name, 400]),
  ...["gamma", "loggamma", "digamma", "erf", "erfc", "zeta"].map((name) => [name, 80]),
])("rounds %s as MPFR does", (name, mostDigits) => {
  const property = fc.property(decimal(-8, 2), fc.integer({ min: 1, max: mostDigits }), (x, digits) => {
    fc.pre(Number(x) !== 1);
    expectDigits(`${name}(${x})`, digits, byMpfr(MPFR_NAMES[name] ?? name, x, digits));
  });
  fc.assert(property, runs(8));
});

it.each([
  ["(exp(a) - 1 - a)/b", (a, b) => a.exp().minus(1).minus(a).div(b)],
  ["sqrt(a^2 + b) - a", (a, b) => a.pow(2).plus(b).sqrt().minus(a)],
  ["a^b*log(1 + a)", (a, b) => a.pow(b).times(a.plus(1).ln())],
  [
    "integrate(x^b*log(x), x, 0, a)",
    (a, b) =>
      a
        .pow(b.plus(1))
        .times(a.ln().times(b.plus(1)).minus(1))
        .div(b.plus(1).pow(2)),
  ],
  ["root(sinh(x) - a/b, x, 0, inf)", (a, b) => a.div(b).asinh()],
  ["sum(n*(a/(2*a + b))^n, n, 1, inf)", (a, b) => a.times(a.times(2).plus(b)).div(a.plus(b).pow(2))],
])("rounds %s as decimal.js does", (formula, reference) => {
  const property = fc.property(decimal(-12, 1), decimal(-3, 1), fc.integer({ min: 1, max: 70 }), (a, b, digits) => {
    const Precise = Decimal.clone({ precision: digits + 90 });
    const text = formula.replace(/\b[ab]\b/g, (name) => (name === "a" ? a : b));
    expectDigits(text, digits, reference(new Precise(a), new Precise(b)));
  });
  fc.assert(property, runs(8));
});

it("gives at N digits the rounding of what it gives at 2N", () => {
  let compared = 0;
  const property = fc.property(
    formulas(SPECIAL, 2),
    decimal(-1, 1),
    fc.integer({ min: 1, max: 60 }),
    (text, x, digits) => {
      const formula = text.replace(/\bx\b/g, `(${x})`);
      const [short, long] = [digits, 2 * digits].map((count) => computed(formula, count));
      expect(short.status).toBe(long.status);
      // Rounding twice differs from rounding once where the longer value looks like a tie.
      if (long.status !== "ok" || new Decimal(long.value).precision() === digits + 1) return;
      compared++;
      expect(new Decimal(short.value).toString()).toBe(roundedTo(long.value, digits));
      expect(short.double).toBe(long.double);
    },
  );
  fc.assert(property, runs(120));
  expect(compared).toBeGreaterThan(60);
});

it("finds the double that JavaScript reads from the same decimal", () => {
  const property = fc.property(
    fc.bigInt({ min: -(10n ** 19n), max: 10n ** 19n }),
    fc.integer({ min: -345, max: 310 }),
    (n, e) => {
      expect(nearestDouble(Rational.fromDecimal(`${n}e${e}`))).toBe(Number(`${n}e${e}`) + 0);
    },
  );
  fc.assert(property, runs(500));
});
