import * as S from "../../algebra/signs.js";
import { rule } from "../kernel/rule.js";

/** The identities by which the elementary functions get their normal forms. */
export const IDENTITIES = {
  atZero: rule(
    "a function's value at 0",
    "sign(0) = 0 and lambertw(0) = 0 and besselj(0, 0) = 1 and betainc(0, a, b) = 0 and hyp1f1(a, b, 0) = 1",
  ),

  realPowerDomain: rule("the domain of a power", "0 = 0*a^b", { a: S.POSITIVE }),
  upperPowerDomain: rule("the domain of a power above 0", "0 = 0*a^b", { a: S.NONNEGATIVE, b: S.NONNEGATIVE }),
  wholePowerDomain: rule("the domain of a whole power", "0 = 0*a^b", { a: S.NONZERO, b: "integer" }),
  positivePower: rule("a power of a positive number", "a^b = exp(b*log(a))", { a: S.POSITIVE }),
  signedPower: rule("a whole power", "a^n = sign(a)^n*exp(n*log(abs(a)))", { a: S.NONZERO }),
  powerOfZero: rule("a power of 0", "a^b = 0", { a: S.ZERO, b: S.NONZERO }),
  zeroToZero: rule("0^0 = 1", "a^b = 1", { a: S.ZERO, b: S.NONPOSITIVE }),
  parity: rule("powers of -1", "(-1)^(m + 3*n) = (-1)^m*(-1)^n"),

  absOfPositive: rule("abs(a) = a", "abs(a) = a", { a: S.NONNEGATIVE }),
  absOfNegative: rule("abs(a) = -a", "abs(a) = -a", { a: S.NONPOSITIVE }),
  radical: rule("radical", "(abs(a)^(1/n))^n = abs(a)"),
  rootOfProduct: rule("the root of a product", "abs(a*b)^q = abs(a)^q*abs(b)^q"),
  rootOfRoot: rule("the root of a root", "(abs(a)^p)^q = abs(a)^(p*q)"),
  denesting: rule("denest a square root", "sqrt(p^2 + q^2*d + 2*p*q*sqrt(d)) = abs(p + q*sqrt(d))"),

  expOfSum: rule("exp(a + b) = exp(a)*exp(b)", "exp(a + b) = exp(a)*exp(b)"),
  expOfLog: rule("exp undoes log", "exp(q*log(abs(a))) = abs(a)^q"),
  logOfExp: rule("log undoes exp", "log(exp(a)) = a"),
  logOfProduct: rule("log|a*b| = log|a| + log|b|", "log(abs(a*b)) = log(abs(a)) + log(abs(b))"),
  logOfRoot: rule("the logarithm of a root", "log(abs(a)^(1/n)) = log(abs(a))/n"),
  logOfConjugate: rule(
    "the logarithm of a conjugate",
    "log(abs(a + b*sqrt(d))) + log(abs(a - b*sqrt(d))) = log(abs(a^2 - b^2*d))",
  ),
  lambertInverse: rule("the inverse of lambertw", "lambertw(w*exp(w)) = w", { "w + 1": S.NONNEGATIVE }),
  expOfLambert: rule("exp of lambertw", "exp(lambertw(x)) = x/lambertw(x)", { x: S.NONZERO }),
  logOfLambert: rule("log of lambertw", "log(abs(lambertw(x))) = log(abs(x)) - lambertw(x)"),

  hyperbolic: rule(
    "the hyperbolic functions by exp",
    "2*sinh(x) = exp(x) - exp(-x) and 2*cosh(x) = exp(x) + exp(-x) and tanh(x) = sinh(x)/cosh(x)",
  ),
  asinh: rule("asinh by log", "asinh(x) = log(x + sqrt(x^2 + 1))"),
  acosh: rule("acosh by log", "acosh(x) = log(x + sqrt(x^2 - 1))"),
  atanh: rule("atanh by log", "atanh(x) = log((1 + x)/(1 - x))/2"),

  angleAddition: rule(
    "angle addition",
    "cos(a + b) = cos(a)*cos(b) - sin(a)*sin(b) and sin(a + b) = sin(a)*cos(b) + cos(a)*sin(b) and cos(a)^2 = 1 - sin(a)^2",
  ),
  tan: rule("tan by sin and cos", "tan(x) = sin(x)/cos(x)"),
  halfTurns: rule("whole half turns", "sin(n*pi) = 0 and cos(n*pi) = (-1)^n", { n: "integer" }),
  quarterTurns: rule("odd quarter turns", "cos((n + 1/2)*pi) = 0 and sin((n + 1/2)*pi) = (-1)^n", { n: "integer" }),
  constructibleTurn: rule(
    "a constructible angle",
    "cos(pi/3) = 1/2 and cos(pi/5) = (1 + sqrt(5))/4 and cos(pi/n) = sqrt((1 + cos(2*pi/n))/2)",
  ),
  octants: rule("the symmetries of the circle", "cos(pi/2 - x) = sin(x) and cos(pi - x) = -cos(x)"),
  turnByAtan: rule("sin and cos of atan", "cos(atan(x)) = 1/sqrt(1 + x^2) and sin(atan(x)) = x/sqrt(1 + x^2)"),
  turnByAsin: rule("sin and cos of asin", "cos(asin(x)) = sqrt(1 - x^2) and sin(asin(x)) = x"),
  halfAngle: rule("half of a principal angle", "cos(atan(x)/2) = sqrt((1 + cos(atan(x)))/2)"),
  principalAngle: rule("a principal angle", "asin(sin(x)) = x and atan(tan(x)) = x", {
    "pi/2 - x": S.NONNEGATIVE,
    "pi/2 + x": S.NONNEGATIVE,
  }),
  odd: rule("an odd function", "atan(-x) = -atan(x) and asin(-x) = -asin(x) and erf(-x) = -erf(x)"),
  atanOfReciprocal: rule("atan of a reciprocal", "atan(1/x) + atan(x) = sign(x)*pi/2"),
  asinByAtan: rule("asin by atan", "asin(x) = atan(x/sqrt(1 - x^2))", { "1 - x^2": S.POSITIVE }),
  acos: rule("acos by asin", "acos(x) = pi/2 - asin(x)"),

  signByAbs: rule("sign by abs", "sign(x) = abs(x)/x", { x: S.NONZERO }),
  extremum: rule("min and max by abs", "2*max(a, b) = a + b + abs(a - b) and 2*min(a, b) = a + b - abs(a - b)"),
  ceil: rule("ceil by floor", "ceil(x) = -floor(-x)"),
  floorBetween: rule("floor between two integers", "floor(x) = k", {
    k: "integer",
    "x - k": S.NONNEGATIVE,
    "k + 1 - x": S.POSITIVE,
  }),
  floorOfMultiple: rule(
    "floor of a multiple",
    "floor(m*x + c) = m*floor(x) + k, for the integer k just below m*(x - floor(x)) + c.",
    {},
    ["that k is the same at every point"],
  ),
  floorOfShift: rule("floor less an integer", "floor(x + n) = floor(x) + n", { n: "integer" }),
};
