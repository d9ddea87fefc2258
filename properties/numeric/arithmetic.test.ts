import Decimal from "decimal.js";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Rational } from "../../src/base/rational.js";
import { Ball } from "../../src/numeric/ball.js";
import { floorSqrt } from "../../src/numeric/bits.js";
import { roundToDigits } from "../../src/numeric/decimal.js";
import { reciprocalSum, risingProduct } from "../../src/numeric/rising.js";
import { sumSeries } from "../../src/numeric/series.js";
import { functions } from "../../test/numeric/balls.js";
import { positive, precision, runs, signed, widening } from "./arbitraries.js";

const integer = (bits) => fc.integer({ min: 0, max: bits }).chain((n) => fc.bigInt({ min: 0n, max: 1n << BigInt(n) }));
const anyBall = fc
  .tuple(
    integer(1200),
    fc.boolean(),
    fc.oneof(fc.constant(0n), integer(20), integer(1200)),
    fc.integer({ min: -1500, max: 1500 }),
  )
  .map(([mid, flip, rad, exp]) => Ball.of(flip ? -mid : mid, rad, exp));
const ends = (x) => [x.lower(), x.upper()];
const holds = (x, q) => x.lower().compare(q) <= 0 && q.compare(x.upper()) <= 0;

it("arithmetic encloses the exact results at all corners", () => {
  const operation = fc.constantFrom("add", "sub", "mul", "div");
  const property = fc.property(operation, anyBall, anyBall, precision, (name, a, b, bits) => {
    fc.pre(name !== "div" || !b.containsZero());
    const result = a[name](b, bits);
    for (const x of ends(a)) for (const y of ends(b)) expect(holds(result, x[name](y))).toBe(true);
    if (a.isExact && b.isExact) expect(result.accuracyBits()).toBeGreaterThanOrEqual(bits);
  });
  fc.assert(property, runs(300));
});

it("comparisons and unions agree with exact fractions", () => {
  const property = fc.property(anyBall, anyBall, precision, (a, b, bits) => {
    expect(a.isBelow(b)).toBe(a.upper().compare(b.lower()) < 0);
    expect(a.containsZero()).toBe(holds(a, Rational.ZERO));
    for (const end of [...ends(a), ...ends(b)]) expect(holds(a.union(b, bits), end)).toBe(true);
  });
  fc.assert(property, runs(150));
});

it("floorSqrt is the floor of the square root", () => {
  const property = fc.property(
    integer(3000),
    fc.constantFrom(0n, 1n, 2n),
    (root, part) => floorSqrt(root * (root + part)) === root,
  );
  fc.assert(property, runs(300));
});

it("the fixed-point kernels stay within their stated errors", () => {
  const property = fc.property(positive(0, 6), fc.integer({ min: 1, max: 12 }), precision, (offset, pairs, bits) => {
    const x = offset.add(Ball.ONE, 2000);
    const factors = Array.from({ length: 2 * pairs }, (_, k) => x.midpoint().add(Rational.of(k)));
    const [n, d] = factors.reduce(([top, bottom], q) => [top * q.n + bottom * q.d, bottom * q.n], [0n, 1n]);
    expect(reciprocalSum(x, 2 * pairs, bits).overlaps(Ball.of(n).div(Ball.of(d), bits + 200))).toBe(true);
    const product = factors.reduce((all, q) => all.mul(Ball.fromRational(q, 0), 1e5), Ball.ONE);
    expect(risingProduct(x, 2 * pairs, bits).contains(product)).toBe(true);
  });
  fc.assert(property, runs(100));
});

it("a terminating series encloses its exact sum, wherever the arguments lie in their balls", () => {
  const length = fc.integer({ min: 1, max: 12 });
  const args = fc.tuple(signed(-8, 5), positive(-8, 5), signed(-8, 5));
  const property = fc.property(length, args, widening, precision, (n, [a, c, z], widen, bits) => {
    let [term, sum] = [Ball.ONE, Ball.ONE];
    for (let k = 0; k < n; k++) {
      const step = Ball.fromInteger(k);
      term = term
        .mul(Ball.fromInteger(k - n), 4000)
        .mul(a.add(step, 4000), 4000)
        .mul(z, 4000)
        .div(c.add(step, 4000), 4000);
      sum = sum.add(term, 4000);
    }
    const series = { upper: [Ball.fromInteger(-n), widen(a)], lower: [widen(c)], z: widen(z) };
    expect(sumSeries(series, bits).overlaps(sum)).toBe(true);
  });
  fc.assert(property, runs(200));
});

it("rounding agrees with decimal.js", () => {
  const property = fc.property(
    integer(90),
    fc.integer({ min: -40, max: 40 }),
    fc.integer({ min: 1, max: 30 }),
    (n, tens, digits) => {
      const text = `${n}5e${tens}`;
      const expected = new Decimal(text).toSignificantDigits(digits, Decimal.ROUND_HALF_EVEN);
      expect(new Decimal(roundToDigits(Rational.fromDecimal(text), digits)).toString()).toBe(expected.toString());
    },
  );
  fc.assert(property, runs(300));
});

it("elementary functions agree with decimal.js", () => {
  const name = fc.constantFrom("exp", "log", "sqrt", "sin", "cos", "tanh", "asinh");
  const digits = fc.integer({ min: 5, max: 120 });
  const property = fc.property(name, fc.integer({ min: 1, max: 99_999 }), digits, (f, n, count) => {
    const x = new (Decimal.clone({ precision: count + 30 }))(n).div(997);
    const expected = x[f === "log" ? "ln" : f]().toSignificantDigits(count, Decimal.ROUND_HALF_EVEN);
    const bits = 4 * count + 60;
    const value = functions[f](Ball.fromRational(Rational.of(n, 997), bits), bits);
    expect(new Decimal(roundToDigits(value, count)).toString()).toBe(expected.toString());
  });
  fc.assert(property, runs(100));
});
