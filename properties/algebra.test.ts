import { Decimal } from "decimal.js";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { satisfy } from "../src/algebra/cells.js";
import { factor } from "../src/algebra/factor.js";
import { Fraction } from "../src/algebra/fraction.js";
import { gcd, resultant } from "../src/algebra/gcd.js";
import * as P from "../src/algebra/poly.js";
import { realRoots } from "../src/algebra/real-roots.js";
import * as S from "../src/algebra/signs.js";
import { gcd as integerGcd } from "../src/base/integer.js";
import { Rational } from "../src/base/rational.js";

const RUNS = { seed: 20, numRuns: 150 };

/** Lists of terms, so that a test can evaluate a polynomial without the code under test. */
const termLists = (variables: number, degree: number, most: number) =>
  fc.array(
    fc.record({
      coefficient: fc.bigInt(-6n, 6n),
      exponents: fc.array(fc.nat(degree), { minLength: variables, maxLength: variables }),
    }),
    { minLength: 1, maxLength: most },
  );
const build = (terms) =>
  terms.reduce(
    (sum, { coefficient, exponents }) =>
      P.add(sum, P.fromTerm({ coefficient, powers: exponents.map((k, v) => [v, k]) })),
    0n,
  );
const direct = (terms, point) =>
  terms.reduce(
    (sum, { coefficient, exponents }) => sum + exponents.reduce((p, k, v) => p * point[v] ** BigInt(k), coefficient),
    0n,
  );
const valueAt = (p, point) =>
  P.termsOf(p).reduce((sum, t) => sum + t.powers.reduce((x, [v, k]) => x * point[v] ** BigInt(k), t.coefficient), 0n);
const terms = termLists(3, 2, 4);
const polys = terms.map(build).filter((p) => p !== 0n);
const points = fc.array(fc.bigInt(-9n, 9n), { minLength: 3, maxLength: 3 });

describe("exact algebra", () => {
  it("finds the gcd that Euclid's plain algorithm does", () => {
    const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));
    const large = fc.bigInt(0n, 1n << 600n);
    fc.assert(
      fc.property(
        large,
        large,
        fc.bigInt(1n, 1n << 200n),
        (a, b, c) => integerGcd(a * c, b * c) === euclid(a * c, b * c),
      ),
      RUNS,
    );
  });

  it("multiplies and divides polynomials as their values do", () => {
    fc.assert(
      fc.property(terms, terms, points, (a, b, point) => {
        const product = P.mul(build(a), build(b));
        expect(valueAt(product, point)).toBe(direct(a, point) * direct(b, point));
        if (build(b) !== 0n) expect(valueAt(P.divide(product, build(b)), point)).toBe(direct(a, point));
      }),
      RUNS,
    );
  });

  it("keeps a planted factor in the gcd", () => {
    fc.assert(
      fc.property(polys, polys, polys, (a, b, c) => {
        const common = gcd(P.mul(a, c), P.mul(b, c));
        expect(P.divide(common, P.primitive(c))).toBeDefined();
        expect(P.divide(P.mul(a, c), common)).toBeDefined();
        expect(P.divide(P.mul(b, c), common)).toBeDefined();
      }),
      RUNS,
    );
  });

  it("factors into pieces that multiply back, at least as many as were planted", () => {
    const linear = termLists(2, 1, 3)
      .map(build)
      .filter((p) => !P.isConstant(p));
    fc.assert(
      fc.property(linear, linear, (a, b) => {
        const factors = factor(P.mul(a, b));
        expect(P.equal(Fraction.product(factors).numerator, P.primitive(P.mul(a, b)))).toBe(true);
        expect(factors.reduce((count, [, k]) => count + k, 0)).toBeGreaterThan(1);
      }),
      RUNS,
    );
  });

  it("gives the resultant as the product of the differences of the roots", () => {
    const roots = fc.array(fc.bigInt(-9n, 9n), { minLength: 1, maxLength: 5 });
    const withRoots = (list) => list.reduce((p, root) => P.mul(p, P.sub(P.variable(0), root)), 1n);
    fc.assert(
      fc.property(roots, roots, (a, b) => {
        const expected = a.flatMap((x) => b.map((y) => x - y)).reduce((product, gap) => product * gap);
        expect([expected, -expected]).toContain(resultant(withRoots(a), withRoots(b), 0));
      }),
      RUNS,
    );
  });

  it("isolates square roots and finds rational roots exactly", () => {
    const Precise = Decimal.clone({ precision: 60 });
    fc.assert(
      fc.property(
        fc.constantFrom(2, 3, 5, 7, 9999),
        fc.integer({ min: -20, max: 20 }),
        fc.integer({ min: 1, max: 9 }),
        (square, n, d) => {
          const x = P.variable(0);
          const found = realRoots(
            P.mul(P.sub(P.mul(x, x), BigInt(square)), P.power(P.sub(P.mul(x, BigInt(d)), BigInt(n)), 2)),
          );
          const expected = [Precise.sqrt(square), Precise.sqrt(square).neg(), Precise.div(n, d)].sort((a, b) =>
            a.cmp(b),
          );
          const decimal = (q) => Precise.div(`${q.n}`, `${q.d}`);
          expect(found.map(({ lo, hi }, i) => decimal(lo).lte(expected[i]) && decimal(hi).gte(expected[i]))).toEqual([
            true,
            true,
            true,
          ]);
          expect(found.filter(({ lo, hi }) => lo.equals(hi)).map(({ lo }) => `${lo}`)).toEqual([
            `${Rational.of(n, d)}`,
          ]);
        },
      ),
      RUNS,
    );
  });

  it("never calls a system impossible that a planted point satisfies", () => {
    fc.assert(
      fc.property(
        fc.array(fc.tuple(termLists(2, 2, 3), fc.nat(7)), { minLength: 1, maxLength: 4 }),
        points,
        (system, point) => {
          const constraints = system.map(([list, slack], i) => {
            const poly = i % 2 ? build(list) : P.sub(build(list), direct(list, point));
            return { poly, signs: S.of(valueAt(poly, point)) | (slack & S.ZERO) };
          });
          expect(satisfy(constraints).kind).not.toBe("impossible");
        },
      ),
      RUNS,
    );
  });

  it("decides systems in one unknown and a square root, as testing each candidate in doubles does", () => {
    const small = fc.integer({ min: -3, max: 3 });
    const constraint = fc.record({
      degree: fc.constantFrom(1, 2),
      ofRoot: small,
      level: small,
      signs: fc.integer({ min: 1, max: 6 }),
    });
    const kinds = new Set();
    fc.assert(
      fc.property(
        fc.constantFrom(2, 3, 5),
        fc.array(constraint, { minLength: 2, maxLength: 4 }),
        fc.boolean(),
        (m, system, isRootFirst) => {
          const [s, w] = isRootFirst ? [0, 1] : [1, 0];
          const targetOf = ({ degree, ofRoot, level }) => (degree === 1 ? ofRoot * Math.sqrt(m) + level : m * level);
          const polyOf = ({ degree, ofRoot, level }) =>
            P.sub(
              P.variable(w, degree),
              degree === 1 ? P.add(P.mul(P.variable(s), BigInt(ofRoot)), BigInt(level)) : BigInt(m * level),
            );
          const zeros = system.flatMap((one) =>
            one.degree === 1 ? [targetOf(one)] : [1, -1].map((sign) => sign * Math.sqrt(Math.abs(targetOf(one)))),
          );
          const isMet = (x) =>
            system.every((one) => {
              const value = x ** one.degree - targetOf(one);
              return one.signs & S.of(Math.abs(value) < 1e-9 ? 0 : value);
            });
          const { kind } = satisfy([
            { poly: P.sub(P.variable(s, 2), BigInt(m)), signs: S.ZERO },
            { poly: P.variable(s), signs: S.POSITIVE },
            ...system.map((one) => ({ poly: polyOf(one), signs: one.signs })),
          ]);
          kinds.add(kind);
          expect(kind === "impossible").toBe(
            !zeros.some((zero) => [-1e-4, 0, 1e-4].some((offset) => isMet(zero + offset))),
          );
        },
      ),
      RUNS,
    );
    expect(kinds).toContain("impossible");
  });

  it("shows that a sum of squares is not negative", () => {
    const small = termLists(2, 1, 3).map(build);
    fc.assert(
      fc.property(
        small,
        small,
        (a, b) => satisfy([{ poly: P.add(P.mul(a, a), P.mul(b, b)), signs: S.NEGATIVE }]).kind === "impossible",
      ),
      RUNS,
    );
  });
});
