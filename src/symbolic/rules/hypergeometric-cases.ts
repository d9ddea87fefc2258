import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { call, type Expr, HALF, num, ONE, PI, TWO } from "../../expr/tree.js";
import type { Hypergeometric } from "./contiguous.js";

/** Parameters for which a hypergeometric function is a simpler one. */
export interface SpecialCase {
  /** The nearest parameters of this shape. */
  readonly parameters: (given: readonly Fraction[]) => readonly Fraction[];
  /** The signs of z for which the formula holds, wherever it is defined. */
  readonly signs: S.Signs;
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

export const SPECIAL_CASES: Readonly<Record<Hypergeometric, readonly SpecialCase[]>> = {
  hyp2f1: [
    { parameters: ([a, , c]) => [a, c, c], signs: S.ANY, formula: (z, a) => power(difference(ONE, z), negative(a)) },
    {
      parameters: fixed(2, 2, 4),
      signs: S.NONZERO,
      formula: (z) => negative(quotient(call("log", difference(ONE, z)), z)),
    },
    { parameters: fixed(1, 2, 3), signs: S.POSITIVE, formula: (z) => overRoot("atanh", z) },
    { parameters: fixed(1, 2, 3), signs: S.NEGATIVE, formula: (z) => overRoot("atan", negative(z)) },
    { parameters: fixed(1, 1, 3), signs: S.POSITIVE, formula: (z) => overRoot("asin", z) },
    { parameters: fixed(1, 1, 3), signs: S.NEGATIVE, formula: (z) => overRoot("asinh", negative(z)) },
    {
      parameters: ([a]) => [a, a.plus(Rational.HALF), Fraction.constant(Rational.HALF)],
      signs: S.POSITIVE,
      formula: (z, a) => half(sum(...[root(z), negative(root(z))].map((r) => power(sum(ONE, r), twice(negative(a)))))),
    },
    {
      parameters: ([a]) => [a, a.plus(Rational.HALF), a.times(2).plus(1)],
      signs: S.ANY,
      formula: (z, a) => power(half(sum(ONE, root(difference(ONE, z)))), twice(negative(a))),
    },
  ],
  hyp1f1: [
    { parameters: ([, b]) => [b, b], signs: S.ANY, formula: (z) => call("exp", z) },
    { parameters: fixed(2, 4), signs: S.NONZERO, formula: (z) => quotient(difference(call("exp", z), ONE), z) },
    {
      parameters: ([a]) => [a, a.plus(1)],
      signs: S.NEGATIVE,
      formula: (z, a) =>
        product(a, power(negative(z), negative(a)), difference(call("gamma", a), call("gammainc", a, negative(z)))),
    },
    {
      parameters: ([a]) => [a, a.times(2)],
      signs: S.POSITIVE,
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
    { parameters: ([a]) => [a, a.plus(1)], signs: S.POSITIVE, formula: (z, a) => power(z, negative(a)) },
    {
      parameters: ([, b]) => [b, b],
      signs: S.POSITIVE,
      formula: (z, a) => product(call("exp", z), call("gammainc", difference(ONE, a), z)),
    },
    {
      parameters: ([a]) => [a, a.times(2)],
      signs: S.POSITIVE,
      formula: (z, a) =>
        quotient(
          product(call("exp", half(z)), power(z, negative(lessHalf(a))), call("besselk", lessHalf(a), half(z))),
          root(PI),
        ),
    },
  ],
};
