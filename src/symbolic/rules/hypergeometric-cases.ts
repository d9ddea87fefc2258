import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { call, type Expr, HALF, num, ONE, PI, TWO } from "../../expr/tree.js";
import { type Rule, rule } from "../kernel/rule.js";
import type { Hypergeometric } from "./contiguous.js";

/** Parameters for which a hypergeometric function is a simpler one. */
export interface SpecialCase {
  /** The nearest parameters of this shape. */
  readonly parameters: (given: readonly Fraction[]) => readonly Fraction[];
  /** Its only condition, if it has one, is on z. */
  readonly rule: Rule;
  readonly formula: (z: Expr, ...parameters: Expr[]) => Expr;
}

const fixed =
  (...halves: number[]) =>
  (): Fraction[] =>
    halves.map((count) => Fraction.constant(Rational.of(count, 2)));
const root = (x: Expr): Expr => call("sqrt", x);
const overRoot = (name: string, x: Expr): Expr => quotient(call(name, root(x)), root(x));
const half = (x: Expr): Expr => product(HALF, x);
const lessHalf = (x: Expr): Expr => difference(x, HALF);
const twice = (x: Expr): Expr => product(TWO, x);

export const HYPERGEOMETRIC_CASES = {
  power: rule("hyp2f1 by a power", "hyp2f1(a, b, b, z) = (1 - z)^(-a)"),
  log: rule("hyp2f1 by log", "hyp2f1(1, 1, 2, z) = -log(1 - z)/z", { z: S.NONZERO }),
  atanh: rule("hyp2f1 by atanh", "hyp2f1(1/2, 1, 3/2, z) = atanh(sqrt(z))/sqrt(z)", { z: S.POSITIVE }),
  atan: rule("hyp2f1 by atan", "hyp2f1(1/2, 1, 3/2, z) = atan(sqrt(-z))/sqrt(-z)", { z: S.NEGATIVE }),
  asin: rule("hyp2f1 by asin", "hyp2f1(1/2, 1/2, 3/2, z) = asin(sqrt(z))/sqrt(z)", { z: S.POSITIVE }),
  asinh: rule("hyp2f1 by asinh", "hyp2f1(1/2, 1/2, 3/2, z) = asinh(sqrt(-z))/sqrt(-z)", { z: S.NEGATIVE }),
  twoPowers: rule(
    "hyp2f1 by two powers",
    "hyp2f1(a, a + 1/2, 1/2, z) = ((1 + sqrt(z))^(-2*a) + (1 - sqrt(z))^(-2*a))/2",
    { z: S.POSITIVE },
  ),
  rootPower: rule("hyp2f1 by a power of a root", "hyp2f1(a, a + 1/2, 2*a + 1, z) = ((1 + sqrt(1 - z))/2)^(-2*a)"),
  expQuotient: rule("hyp1f1 by a quotient of exp", "hyp1f1(1, 2, z) = (exp(z) - 1)/z", { z: S.NONZERO }),
  lowerGamma: rule("hyp1f1 by gammainc", "hyp1f1(a, a + 1, z) = a*(-z)^(-a)*(gamma(a) - gammainc(a, -z))", {
    z: S.NEGATIVE,
  }),
  besseli: rule(
    "hyp1f1 by besseli",
    "hyp1f1(a, 2*a, z) = gamma(a + 1/2)*exp(z/2)*(z/4)^(1/2 - a)*besseli(a - 1/2, z/2)",
    { z: S.POSITIVE },
  ),
  upperGamma: rule("hyperu by gammainc", "hyperu(a, a, z) = exp(z)*gammainc(1 - a, z)"),
  besselk: rule("hyperu by besselk", "hyperu(a, 2*a, z) = exp(z/2)*z^(1/2 - a)*besselk(a - 1/2, z/2)/sqrt(pi)"),
};

export const SPECIAL_CASES: Readonly<Record<Hypergeometric, readonly SpecialCase[]>> = {
  hyp2f1: [
    {
      parameters: ([a, , c]) => [a, c, c],
      rule: HYPERGEOMETRIC_CASES.power,
      formula: (z, a) => power(difference(ONE, z), negative(a)),
    },
    {
      parameters: fixed(2, 2, 4),
      rule: HYPERGEOMETRIC_CASES.log,
      formula: (z) => negative(quotient(call("log", difference(ONE, z)), z)),
    },
    { parameters: fixed(1, 2, 3), rule: HYPERGEOMETRIC_CASES.atanh, formula: (z) => overRoot("atanh", z) },
    { parameters: fixed(1, 2, 3), rule: HYPERGEOMETRIC_CASES.atan, formula: (z) => overRoot("atan", negative(z)) },
    { parameters: fixed(1, 1, 3), rule: HYPERGEOMETRIC_CASES.asin, formula: (z) => overRoot("asin", z) },
    { parameters: fixed(1, 1, 3), rule: HYPERGEOMETRIC_CASES.asinh, formula: (z) => overRoot("asinh", negative(z)) },
    {
      parameters: ([a]) => [a, a.plus(Rational.HALF), Fraction.constant(Rational.HALF)],
      rule: HYPERGEOMETRIC_CASES.twoPowers,
      formula: (z, a) => half(sum(...[root(z), negative(root(z))].map((r) => power(sum(ONE, r), twice(negative(a)))))),
    },
    {
      parameters: ([a]) => [a, a.plus(Rational.HALF), a.times(2).plus(1)],
      rule: HYPERGEOMETRIC_CASES.rootPower,
      formula: (z, a) => power(half(sum(ONE, root(difference(ONE, z)))), twice(negative(a))),
    },
  ],
  hyp1f1: [
    {
      parameters: fixed(2, 4),
      rule: HYPERGEOMETRIC_CASES.expQuotient,
      formula: (z) => quotient(difference(call("exp", z), ONE), z),
    },
    {
      parameters: ([a]) => [a, a.plus(1)],
      rule: HYPERGEOMETRIC_CASES.lowerGamma,
      formula: (z, a) =>
        product(a, power(negative(z), negative(a)), difference(call("gamma", a), call("gammainc", a, negative(z)))),
    },
    {
      parameters: ([a]) => [a, a.times(2)],
      rule: HYPERGEOMETRIC_CASES.besseli,
      formula: (z, a) =>
        product(
          call("gamma", sum(a, HALF)),
          call("exp", half(z)),
          power(quotient(z, num(4)), negative(lessHalf(a))),
          call("besseli", lessHalf(a), half(z)),
        ),
    },
  ],
  hyperu: [
    {
      parameters: ([, b]) => [b, b],
      rule: HYPERGEOMETRIC_CASES.upperGamma,
      formula: (z, a) => product(call("exp", z), call("gammainc", difference(ONE, a), z)),
    },
    {
      parameters: ([a]) => [a, a.times(2)],
      rule: HYPERGEOMETRIC_CASES.besselk,
      formula: (z, a) =>
        quotient(
          product(call("exp", half(z)), power(z, negative(lessHalf(a))), call("besselk", lessHalf(a), half(z))),
          root(PI),
        ),
    },
  ],
};
