import { Fraction } from "../../algebra/fraction.js";
import { Rational } from "../../base/rational.js";
import type { Field } from "../field/field.js";
import { bessel } from "./bessel.js";
import { exp, logAbs } from "./exponential.js";
import { beta, binomial, gamma, rgamma } from "./gamma.js";
import { hypergeometric } from "./hypergeometric.js";
import { IDENTITIES } from "./identities.js";
import { betainc, erf, gammainc } from "./incomplete.js";
import { acos, asin, atan } from "./inverse-trigonometric.js";
import { lambertw } from "./lambert.js";
import { abs, extremum, floor, sign } from "./piecewise.js";
import { polygamma, zeta } from "./polygamma.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";
import { rotation, sqrt, tan } from "./trigonometric.js";

/** The normal form of a call whose arguments are in the function's domain. It may get stuck. */
type Normaliser = (field: Field, ...args: Fraction[]) => Fraction;

/** cosh for 1, sinh for -1. */
function hyperbolic(field: Field, u: Fraction, direction: number): Fraction {
  field.use(IDENTITIES.hyperbolic);
  const growth = exp(field, u);
  return growth.add(growth.pow(-1).times(direction)).times(Rational.HALF);
}

/** asinh for 1, acosh for -1. */
const area = (field: Field, u: Fraction, direction: number): Fraction =>
  field.by(
    direction > 0 ? IDENTITIES.asinh : IDENTITIES.acosh,
    logAbs(field, field.flatten(u.add(sqrt(field, u.pow(2).plus(direction))))),
  );

/** A function without an entry is an atom with no rules. */
export const NORMALISERS: ReadonlyMap<string, Normaliser> = new Map<string, Normaliser>([
  ["exp", exp],
  ["log", logAbs],
  ["sqrt", sqrt],
  ["abs", abs],
  ["sign", sign],
  ["floor", floor],
  ["ceil", (field, u) => field.by(IDENTITIES.ceil, floor(field, u.neg()).neg())],
  ["min", (field, ...args) => extremum(field, args, -1)],
  ["max", (field, ...args) => extremum(field, args, 1)],
  ["sin", (field, u) => rotation(field, u)[1]],
  ["cos", (field, u) => rotation(field, u)[0]],
  ["tan", tan],
  ["asin", asin],
  ["acos", acos],
  ["atan", atan],
  ["sinh", (field, u) => hyperbolic(field, u, -1)],
  ["cosh", (field, u) => hyperbolic(field, u, 1)],
  ["tanh", (field, u) => hyperbolic(field, u, -1).div(hyperbolic(field, u, 1))],
  ["asinh", (field, u) => area(field, u, 1)],
  ["acosh", (field, u) => area(field, u, -1)],
  [
    "atanh",
    (field, u) => field.by(IDENTITIES.atanh, logAbs(field, u.plus(1).div(Fraction.ONE.sub(u))).times(Rational.HALF)),
  ],
  ["gamma", gamma],
  ["rgamma", rgamma],
  ["factorial", (field, u) => field.by(SPECIAL_IDENTITIES.factorial, gamma(field, u.plus(1)))],
  ["loggamma", (field, u) => field.by(SPECIAL_IDENTITIES.loggamma, logAbs(field, gamma(field, u)))],
  ["beta", beta],
  ["binomial", binomial],
  ["digamma", (field, u) => polygamma(field, Fraction.ZERO, u)],
  ["polygamma", polygamma],
  ["zeta", zeta],
  ["erf", erf],
  ["erfc", (field, u) => field.by(SPECIAL_IDENTITIES.erfc, Fraction.ONE.sub(erf(field, u)))],
  ["gammainc", gammainc],
  ["betainc", betainc],
  ["lambertw", lambertw],
  ["besselj", (field, order, x) => bessel(field, "besselj", order, x)],
  ["besseli", (field, order, x) => bessel(field, "besseli", order, x)],
  ["besselk", (field, order, x) => bessel(field, "besselk", order, x)],
  ["hyp1f1", (field, ...args) => hypergeometric(field, "hyp1f1", args)],
  ["hyp2f1", (field, ...args) => hypergeometric(field, "hyp2f1", args)],
  ["hyperu", (field, ...args) => hypergeometric(field, "hyperu", args)],
]);
