import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { call, type Expr, HALF, MINUS_ONE, num, ONE, PI, sym, TWO, ZERO } from "../../expr/tree.js";
import { exactZeta } from "../../functions/exact.js";

/** Stands for some number from 0 to 1, which may depend on everything. No user can write its name. */
export const SLACK = sym("#slack");

/** Equals a call whose last argument is z, for some value of SLACK. `parameters` are its other arguments. */
export interface Form {
  readonly formula: (z: Expr, order: number, ...parameters: Expr[]) => Expr;
  /** The form needs its first parameter to be at least 0. */
  readonly nonnegative?: boolean;
}

const exp = (x: Expr): Expr => call("exp", x);
const log = (x: Expr): Expr => call("log", x);
const next = (x: Expr): Expr => sum(x, ONE);
const fraction = (n: bigint | number, d: bigint | number): Expr => num(Rational.of(n, d));
const signed = (k: number): number => (k % 2 === 0 ? 1 : -1);

/** B(2j) / 2j */
const bernoulliOverIndex = (j: number): Expr => negative(num(exactZeta(Rational.of(1 - 2 * j)) as Rational));

/** A power series in w whose remainder after `count` terms is the next term times `excess`. */
function enveloping(w: Expr, count: number, coefficient: (k: number) => Expr, excess: Expr = SLACK): Expr {
  let result = product(coefficient(count), excess);
  for (let k = count - 1; k >= 0; k--) result = sum(coefficient(k), product(w, result));
  return result;
}

const halfOrder = (order: number): number => Math.min(40, Math.ceil(order / 2));

function stirling(z: Expr, order: number): Expr {
  const corrections = enveloping(power(z, num(-2)), halfOrder(order), (k) =>
    quotient(bernoulliOverIndex(k + 1), num(2 * k + 1)),
  );
  const main = product(difference(z, HALF), log(z));
  return sum(main, negative(z), product(HALF, log(product(TWO, PI))), quotient(corrections, z));
}

function largeDigamma(z: Expr, order: number): Expr {
  const w = power(z, num(-2));
  const corrections = enveloping(w, halfOrder(order), (k) => bernoulliOverIndex(k + 1));
  return difference(log(z), sum(quotient(HALF, z), product(w, corrections)));
}

function largePolygamma(z: Expr, order: number, n: Expr): Expr {
  const w = power(z, num(-2));
  const gamma = (shift: number): Expr => call("gamma", sum(n, num(shift)));
  const corrections = enveloping(w, halfOrder(order), (k) =>
    product(bernoulliOverIndex(k + 1), gamma(2 * k + 2), fraction(1, factorial(2 * k + 1))),
  );
  const series = sum(gamma(0), quotient(product(HALF, gamma(1)), z), product(w, corrections));
  return product(power(MINUS_ONE, next(n)), power(z, negative(n)), series);
}

function largeGammainc(z: Expr, _: number, a: Expr): Expr {
  const u = difference(a, ONE);
  return quotient(product(power(z, u), exp(negative(z))), difference(ONE, quotient(product(SLACK, u), z)));
}

function largeErfc(z: Expr, order: number): Expr {
  const series = enveloping(power(z, num(-2)), halfOrder(order), (k) =>
    fraction(BigInt(signed(k)) * factorial(2 * k), factorial(k) * 4n ** BigInt(k)),
  );
  return quotient(product(exp(negative(power(z, TWO))), series), product(z, call("sqrt", PI)));
}

function largeBesselk(z: Expr, _: number, nu: Expr): Expr {
  const u = difference(call("abs", nu), HALF);
  const excess = power(difference(ONE, quotient(product(SLACK, u, HALF), z)), negative(next(u)));
  return product(power(quotient(product(HALF, PI), z), HALF), exp(negative(z)), excess);
}

/** For z that tends to +inf. */
export const AT_INFINITY = new Map<string, Form>([
  ["atan", { formula: (z) => difference(product(HALF, PI), call("atan", reciprocal(z))) }],
  ["loggamma", { formula: stirling }],
  ["gamma", { formula: (z, order) => exp(stirling(z, order)) }],
  ["digamma", { formula: largeDigamma }],
  ["polygamma", { formula: largePolygamma }],
  ["erfc", { formula: largeErfc }],
  ["erf", { formula: (z) => difference(ONE, call("erfc", z)) }],
  ["expint", { formula: (z, order) => largeGammainc(z, order, ZERO) }],
  ["gammainc", { formula: largeGammainc }],
  [
    "zeta",
    { formula: (s) => next(product(power(TWO, negative(s)), next(quotient(product(TWO, SLACK), sum(s, MINUS_ONE))))) },
  ],
  ["lambertw", { formula: (z) => difference(log(z), product(SLACK, log(log(z)))) }],
  ["besselk", { formula: largeBesselk }],
  ["besseli", { nonnegative: true, formula: (z) => product(SLACK, exp(z)) }],
  // Landau's bound is 0.786 z^(-1/3).
  ["besselj", { nonnegative: true, formula: (z) => product(sum(SLACK, SLACK, MINUS_ONE), power(z, fraction(-1, 3))) }],
]);

/** For z that tends to -inf. */
export const AT_MINUS_INFINITY = new Map<string, Form>([
  ["atan", { formula: (z) => negative(call("atan", negative(z))) }],
  ["erf", { formula: (z) => negative(call("erf", negative(z))) }],
  ["erfc", { formula: (z) => difference(TWO, call("erfc", negative(z))) }],
]);

const smallBessel = (sign: 1 | -1): Form => ({
  nonnegative: true,
  formula(z, order, nu) {
    const coefficient = (k: number): Expr =>
      quotient(fraction(sign ** k, factorial(k)), call("gamma", sum(nu, num(k + 1))));
    const half = product(HALF, z);
    const excess = sign < 0 ? SLACK : exp(product(SLACK, z));
    return product(power(half, nu), enveloping(power(half, TWO), halfOrder(order), coefficient, excess));
  },
});

function smallExpint(z: Expr, order: number): Expr {
  const entire = enveloping(z, order, (k) => fraction(signed(k), BigInt(k + 1) * factorial(k + 1)));
  return sum(call("digamma", ONE), negative(log(z)), product(z, entire));
}

function smallGammainc(z: Expr, order: number, a: Expr): Expr {
  const series = enveloping(z, order, (k) => quotient(fraction(signed(k), factorial(k)), sum(a, num(k))));
  return difference(call("gamma", a), product(power(z, a), series));
}

function smallErf(z: Expr, order: number): Expr {
  const series = enveloping(power(z, TWO), order, (k) => fraction(signed(k), BigInt(2 * k + 1) * factorial(k)));
  return quotient(product(TWO, z, series), call("sqrt", PI));
}

/** K grows with its order, and z^m K(m, z) falls as z grows. */
function smallBesselk(z: Expr, _: number, nu: Expr): Expr {
  const m = call("max", call("abs", nu), fraction(1, 64));
  return product(SLACK, HALF, call("gamma", m), power(quotient(TWO, z), m));
}

/** For s > 0. */
export const zetaNearPole = (s: Expr): Expr => sum(reciprocal(sum(s, MINUS_ONE)), SLACK);

const smallAtan = (z: Expr, order: number): Expr =>
  product(
    z,
    enveloping(power(z, TWO), halfOrder(order), (k) => fraction(signed(k), 2 * k + 1)),
  );

/** For z that tends to 0, from either side. */
export const AT_ZERO = new Map<string, Form>([
  ["atan", { formula: smallAtan }],
  ["erf", { formula: smallErf }],
  ["erfc", { formula: (z) => difference(ONE, call("erf", z)) }],
  ["gamma", { formula: (z) => quotient(call("gamma", next(z)), z) }],
  ["loggamma", { formula: (z) => difference(call("loggamma", next(z)), log(z)) }],
  ["digamma", { formula: (z) => difference(call("digamma", next(z)), reciprocal(z)) }],
  ["expint", { formula: smallExpint }],
]);

/** For z that tends to 0 from above. */
export const ABOVE_ZERO = new Map<string, Form>([
  ["gammainc", { nonnegative: true, formula: smallGammainc }],
  ["besselk", { formula: smallBesselk }],
  ["besselj", smallBessel(-1)],
  ["besseli", smallBessel(1)],
]);
