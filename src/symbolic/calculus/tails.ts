import { Fraction } from "../../algebra/fraction.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, rationalValue, reciprocal, sum } from "../../expr/tidy.js";
import { call, type Expr, HALF, num, ONE, PI, TWO } from "../../expr/tree.js";
import { bernoulli } from "../../numeric/bernoulli.js";
import type { Field } from "../field/field.js";
import { type Rule, rule } from "../kernel/rule.js";
import { rising } from "../rules/gamma.js";

/**
 * A special function near a singular point is an elementary factor times a "tail": a function of a small argument, its
 * last, that has an asymptotic power series. These are the tails' k-th coefficients.
 */
type Coefficient = (field: Field, k: number, ...parameters: Fraction[]) => Fraction | undefined;

const constant = Fraction.constant;
const overFactorial = (f: Fraction, k: number): Fraction => f.times(Rational.of(1n, factorial(k)));

export const TAILS: ReadonlyMap<string, Coefficient> = new Map<string, Coefficient>([
  ["tail stirling", (_, k) => (k % 2 ? constant(bernoulli(k + 1).div(Rational.of(k * (k + 1)))) : Fraction.ZERO)],
  [
    "tail polygamma",
    (_, k, n) => {
      if (k < 2 || k % 2)
        return k === 1 ? rising(Fraction.ONE, Number(n.coefficient.n)).times(Rational.HALF) : Fraction.ZERO;
      return overFactorial(constant(bernoulli(k)).times(factorial(k + Number(n.coefficient.n) - 1)), k);
    },
  ],
  ["tail 2F0", (_, k, a, b) => overFactorial(rising(a, k).mul(rising(b, k)), k)],
  ["tail 0F1", (field, k, b) => overFactorial(field.apply("rgamma", b.plus(k)), k)],
  [
    "tail besselk",
    (field, k, n) => {
      const harmonic = field.apply("digamma", constant(k + 1)).add(field.apply("digamma", n.plus(k + 1)));
      return overFactorial(harmonic.mul(field.apply("rgamma", n.plus(k + 1))), k);
    },
  ],
  ["tail expint", (_, k) => (k === 0 ? Fraction.ZERO : overFactorial(constant(Rational.of(k % 2 ? 1 : -1, k)), k))],
  ["tail gammainc", (field, k, a) => overFactorial(field.quotient(constant(k % 2 ? -1 : 1), a.plus(k)), k)],
  ["tail zeta", (field, k) => (k === 0 ? field.apply("digamma", Fraction.ONE).neg() : undefined)],
]);

const exp = (x: Expr): Expr => call("exp", x);
const log = (x: Expr): Expr => call("log", x);
const half = (x: Expr): Expr => product(HALF, x);
const root = (x: Expr): Expr => power(x, HALF);

const tricomi = (a: Expr, b: Expr, u: Expr): Expr =>
  product(power(u, negative(a)), call("tail 2F0", a, sum(a, negative(b), ONE), negative(reciprocal(u))));
const upperGamma = (a: Expr, u: Expr): Expr =>
  product(exp(negative(u)), tricomi(difference(ONE, a), difference(ONE, a), u));
const besselTail = (nu: Expr, u: Expr): Expr =>
  call("tail 2F0", sum(HALF, nu), difference(HALF, nu), half(reciprocal(u)));

const logGamma = (u: Expr): Expr =>
  sum(
    product(difference(u, HALF), log(u)),
    negative(u),
    half(log(product(TWO, PI))),
    call("tail stirling", reciprocal(u)),
  );

function polygamma(order: Expr, u: Expr): Expr | undefined {
  if (order.kind !== "num") return undefined;
  const n = Number(order.value.n);
  const tail = product(power(u, num(-n)), call("tail polygamma", order, reciprocal(u)));
  if (n === 0) return difference(log(u), tail);
  return product(num(n % 2 ? 1 : -1), sum(product(num(factorial(n - 1)), power(u, num(-n))), tail));
}

type Rewrite = (...args: Expr[]) => Expr | undefined;

/** The rule that writes a function near a singular point by elementary ones and tails. */
export interface Form extends Rule {
  readonly rewrite: Rewrite;
}

const formsAt = (point: string, rewrites: Readonly<Record<string, Rewrite>>): Readonly<Record<string, Form>> =>
  Object.fromEntries(
    Object.entries(rewrites).map(([name, rewrite]) => [
      name,
      { ...rule(`the expansion of ${name} at ${point}`, `${name} has its classical series at ${point}`), rewrite },
    ]),
  );

/** As the last argument tends to infinity and the others stay fixed. */
export const AT_INFINITY = formsAt("infinity", {
  atan: (u) => difference(half(PI), call("atan", reciprocal(u))),
  loggamma: logGamma,
  gamma: (u) => exp(logGamma(u)),
  polygamma,
  erf: (u) => difference(ONE, quotient(upperGamma(HALF, power(u, TWO)), root(PI))),
  expint: (u) => upperGamma(num(0), u),
  gammainc: upperGamma,
  hyperu: tricomi,
  besselk: (nu, u) => product(root(quotient(half(PI), u)), exp(negative(u)), besselTail(nu, negative(u))),
  besseli: (nu, u) => product(reciprocal(root(product(TWO, PI, u))), exp(u), besselTail(nu, u)),
});

const besselNearZero =
  (sign: number): Rewrite =>
  (nu, u) =>
    product(power(half(u), nu), call("tail 0F1", sum(nu, ONE), product(num(sign), power(half(u), TWO))));

function besselkNearZero(nu: Expr, u: Expr): Expr {
  const order = rationalValue(nu);
  if (!order?.isInteger || order.abs().n > 20n) {
    const gap = difference(call("besseli", negative(nu), u), call("besseli", nu, u));
    return quotient(product(HALF, PI, gap), call("sin", product(PI, nu)));
  }
  const n = Number(order.abs().n);
  const pole = Array.from({ length: n }, (_, k) =>
    product(
      num(Rational.of(factorial(n - k - 1) * (k % 2 ? -1n : 1n), 2n * factorial(k))),
      power(half(u), num(2 * k - n)),
    ),
  );
  const regular = half(product(power(half(u), num(n)), call("tail besselk", num(n), power(half(u), TWO))));
  return sum(
    ...pole,
    product(num(n % 2 ? -1 : 1), difference(regular, product(log(half(u)), call("besseli", num(n), u)))),
  );
}

/** As the last argument tends to 0 and the others stay fixed. */
export const AT_ZERO = formsAt("0", {
  loggamma: (u) => difference(call("loggamma", sum(u, ONE)), log(u)),
  expint: (u) => sum(call("digamma", ONE), negative(log(u)), call("tail expint", u)),
  gammainc: (a, u) => difference(call("gamma", a), product(power(u, a), call("tail gammainc", a, u))),
  besselj: besselNearZero(-1),
  besseli: besselNearZero(1),
  besselk: besselkNearZero,
});
