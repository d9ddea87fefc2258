import type { Random } from "../../src/base/random.js";
import {
  CONVERGENCE,
  DIFFERENTIATION,
  INTEGRATION,
  LIMITS,
  RELATIONS,
  SUMMATION,
} from "../../src/symbolic/calculus/rules/methods.js";
import { AT_INFINITY, AT_ZERO } from "../../src/symbolic/calculus/tails.js";
import { type Generator, testRules } from "./driver.js";

const EFFORT = { rounds: 1, points: 2 };

/** A true step, in which `#` is a small integer, and the false steps that lack one condition each. */
const step =
  (text: string, without: Record<string, string> = {}): Generator =>
  (random: Random) => ({ step: text.replaceAll("#", random.pick(["2", "3", "5"])), without });

/**
 * Numbers cannot show that a limit is missing, only that late values stay apart. test/symbolic/calculus-cases asks the
 * prover about the limits themselves.
 */
const lateTerms = (f: string, offset: string): string =>
  `abs(subs(${f}, x, 10^6) - subs(${f}, x, 10^6 + ${offset})) < 1/100`;

testRules(
  "integration",
  INTEGRATION,
  {
    antiderivative: step("integrate(x*exp(#*x), x, 0, 1) = (exp(#)*(# - 1) + 1)/#^2", {
      "F is continuous inside the range": "integrate(1/(2 + cos(x)), x, 0, 2*pi) = 0",
      "F has a limit at each end": "-1 = integrate(1/x^2, x, 0, 1)",
    }),
    reduction: step("integrate(log(1 + x)/x, x, 0, 1) = pi^2/12", {
      "the integral of g exists": "0 = 0*integrate(log(x)/(1 - x)^2, x, 0, 1)",
    }),
    cut: step("integrate(abs(x - 1), x, 0, #) = 1/2 + (# - 1)^2/2", {
      "both parts exist": "0 = integrate(1/x, x, -1, 1)",
    }),
    substitution: step("integrate(exp(#*x - exp(x)), x, -inf, inf) = gamma(#)", {
      "g is strictly monotone, and tends to the ends": "integrate(sqrt(sin(x)^2), x, 0, 2*pi) = 0",
    }),
    symmetry: step("integrate(x^3*exp(cos(x)), x, -#, #) = 0", {
      "the integral converges": "0 = integrate(x*exp(1/(1 + x^2)), x, -inf, inf)",
    }),
    powerOfHalfLine: step("integrate(exp(-x^#), x, 0, inf) = gamma(1 + 1/#)", {
      p: "p = 0 |- 0 = 0*integrate(exp(-x^p), x, 0, inf)",
    }),
    powerOfUnitInterval: step("p > 0 |- integrate(log(1 - x^p)*x^(p/2 - 1), x, 0, 1) = (4*log(2) - 4)/p", {
      p: "p = -1 |- 1/abs(p) = integrate(x^(p - 1), x, 0, 1)",
    }),
    differentiation: step("integrate(log(x)*exp(-#*x), x, 0, inf) = (digamma(1) - log(#))/#"),
  },
  EFFORT,
);

testRules(
  "summation",
  SUMMATION,
  {
    telescopingSum: step("int n; n >= 1 |- sum(k*#^k, k, 1, n) = #*(1 - (n + 1)*#^n + n*#^(n + 1))/(1 - #)^2", {
      "the range is not empty": "int n |- sum(k, k, 1, n) = n*(n + 1)/2",
      "T has a finite limit, if the range has no end": "0 = 0*sum(log(k + 1) - log(k), k, 1, inf)",
    }),
    telescopingProduct: step("int n; n >= 0 |- product(#*(k + 1)/k, k, 1, n) = #^n*(n + 1)", {
      "the range does not run backwards": "int n |- product(2, k, 1, n) = 2^n",
      "c is 1 and R has a nonzero limit, if the range has no end": "0 = 0*product(1 + 1/k, k, 1, inf)",
    }),
    fewTerms: step("int n; n >= 1 |- sum(max(2 - k, 0)*sqrt(k + #), k, 0, n) = 2*sqrt(#) + sqrt(# + 1)", {
      "the terms that are kept lie in the range": "int n; n >= 0 |- sum(0^(k*(k - 1)), k, 0, n) = 2",
    }),
    abel: step("a > 0 |- sum(binomial(-a, k), k, 0, inf) = 2^(-a)", {
      "the series converges": "1/4 = sum((-1)^k*(k + 1), k, 0, inf)",
    }),
  },
  EFFORT,
);

testRules(
  "convergence",
  CONVERGENCE,
  {
    comparison: step("integrate(exp(-x^#)*atan(x), x, 0, inf) < inf", {
      "the body is small enough": "sum(atan(k)/k, k, 1, inf) < inf",
      "the body is continuous inside the range": "0 = 0*integrate(exp(-x^3)/(x - 1)^2, x, 0, inf)",
    }),
    domination: step("integrate(sin(#*x)/cosh(x)^2, x, -inf, inf) = 0", {
      "the other factor is integrable": "0 = 0*integrate(sin(x)^2*atan(x)/x^4, x, 0, 1)",
    }),
  },
  EFFORT,
);

testRules(
  "limits",
  LIMITS,
  {
    series: step("limit((1 + #/x)^x, x, inf) = exp(#)", {
      "the leading coefficient is not 0": "a >= 0 |- limit(atan(a*x + 1), x, inf) = pi/2",
      "both sides agree": "1 = limit(abs(x)/x, x, 0)",
    }),
    bounded: step("limit(sin(#*x)/x, x, inf) = 0", {
      "the coefficient tends to 0": "limit(x*sin(1/x), x, inf) = 0",
    }),
    sequence: step("limit(sum(k, k, 1, #*n)/n^2, n, inf) = #^2/2", {
      "it is defined nowhere else": lateTerms("(-1)^(2*x)", "1/2"),
    }),
    residues: step("limit((n + (-1)^n)/(#*n - (-1)^n), n, inf) = 1/#", {
      "both limits agree": lateTerms("1/(2 + (-1)^x)", "1"),
    }),
    steps: step("limit(floor(#*x)/x, x, inf) = #", {
      "it is monotone": lateTerms("(x - floor(x))*(floor(x) + 1 - x)", "1/2"),
      "both ends have the same limit": lateTerms("x - floor(x)", "1/2"),
    }),
    squeeze: step("limit(floor(#*sqrt(x))/sqrt(x), x, inf) = #", {
      "it is monotone": lateTerms("sin(x)^2", "1"),
      "both extremes have the same limit": lateTerms("sin(x)", "1"),
    }),
    riemann: step("limit(sum(n/(n^2 + #*k^2), k, 1, n), n, inf) = atan(sqrt(#))/sqrt(#)", {
      "f is continuous on [a, b]": "limit(sum(0^(k - 1), k, 1, n), n, inf) = 0",
    }),
    endless: step("limit(sum(#^k/k!, k, 0, n), n, inf) = exp(#)", {
      "the body is free of the limit's variable": "limit(sum(1/n, k, 1, n), n, inf) = 0",
    }),
    betaincNearOne: step("limit((beta(#, 1/2) - betainc(x, #, 1/2))/sqrt(1 - x), x, 1, -1) = 2", {
      b: "beta(1, -1/2) = betainc(1, 1, -1/2)",
    }),
  },
  EFFORT,
);

testRules(
  "expansions at infinity",
  AT_INFINITY,
  {
    atan: step("limit(x^3*(pi/2 - atan(x) - 1/x), x, inf) = -1/3"),
    loggamma: step("limit(x*(loggamma(x) - (x - 1/2)*log(x) + x - log(2*pi)/2), x, inf) = 1/12"),
    gamma: step("limit(x*(gamma(x + 1/2)/(gamma(x)*sqrt(x)) - 1), x, inf) = -1/8"),
    polygamma: step("limit(x^3*(polygamma(1, x) - 1/x - 1/(2*x^2)), x, inf) = 1/6"),
    erf: step("limit(x^2*(sqrt(pi)*x*exp(x^2)*erfc(x) - 1), x, inf) = -1/2"),
    expint: step("limit(x^2*(x*exp(x)*expint(x) - 1 + 1/x), x, inf) = 2"),
    gammainc: step("limit(x*(x^(1 - 1/#)*exp(x)*gammainc(1/#, x) - 1), x, inf) = 1/# - 1"),
    hyperu: step("limit(x*(x^(1/3)*hyperu(1/3, 1/#, x) - 1), x, inf) = -(4/3 - 1/#)/3"),
    besselk: step("limit(x*(sqrt(2*x/pi)*exp(x)*besselk(#, x) - 1), x, inf) = (4*#^2 - 1)/8"),
    besseli: step("limit(x*(sqrt(2*pi*x)*exp(-x)*besseli(#, x) - 1), x, inf) = (1 - 4*#^2)/8"),
  },
  EFFORT,
);

testRules(
  "expansions at 0",
  AT_ZERO,
  {
    loggamma: step("limit((loggamma(x) + log(x))/x, x, 0, 1) = digamma(1)"),
    expint: step("limit((expint(x) + log(x) - digamma(1) - x)/x^2, x, 0, 1) = -1/4"),
    gammainc: step("limit((gamma(1/3) - gammainc(1/3, x) - 3*x^(1/3))/x^(4/3), x, 0, 1) = -3/4"),
    besselj: step("limit((#!*(2/x)^#*besselj(#, x) - 1)/x^2, x, 0, 1) = -1/(4*(# + 1))"),
    besseli: step("limit((#!*(2/x)^#*besseli(#, x) - 1)/x^2, x, 0, 1) = 1/(4*(# + 1))"),
    besselk: step("limit((besselk(1, x) - 1/x)/x - log(x/2)/2, x, 0, 1) = -(2*digamma(1) + 1)/4"),
  },
  EFFORT,
);

const OPAQUE = "exp(sin(x))";

testRules(
  "relations between integrals and sums",
  RELATIONS,
  {
    multiple: step(`integrate(#*${OPAQUE}, x, 0, a) = #*integrate(${OPAQUE}, x, 0, a)`),
    chain: step(`integrate(${OPAQUE}, x, 0, a) + integrate(${OPAQUE}, x, a, 1/#) = integrate(${OPAQUE}, x, 0, 1/#)`),
    edges: step("int n; n >= 1 |- sum(sqrt(k + #), k, 1, n + 1) = sum(sqrt(k + #), k, 1, n) + sqrt(n + 1 + #)", {
      "neither range runs backwards": "int n |- sum(exp(k^2), k, 1, n + 1) = sum(exp(k^2), k, 1, n) + exp((n + 1)^2)",
    }),
    linearity: step(
      "int n; n >= 1 |- sum((sqrt(k) - sum(sqrt(j), j, 1, n)/#)^2, k, 1, n) = n*(n + 1)/2 + (n/#^2 - 2/#)*sum(sqrt(k), k, 1, n)^2",
      {
        "each part exists":
          "integrate((exp(x^3) - 1)/x, x, 0, 1) = integrate(exp(x^3)/x, x, 0, 1) - integrate(1/x, x, 0, 1)",
      },
    ),
    signs: step(`a > 0 |- integrate(${OPAQUE}, x, 0, a/#) > 0`, {
      "the range runs forwards": `integrate(${OPAQUE}, x, 0, a) > 0`,
    }),
  },
  EFFORT,
);

testRules(
  "differentiation",
  DIFFERENTIATION,
  {
    wave: step("int n; n >= 0 |- diff(cos(#*x + 1), x, n) = #^n*cos(#*x + 1 + pi*n/2)"),
    closedForm: step("x > 0 |- diff(integrate(exp(-x*t)*t^#, t, 0, inf), x) = -(# + 1)!/x^(# + 2)", {
      "they agree around the point": "x = 1 |- diff(integrate(exp(-x*t), t, 0, inf), x) = 0",
    }),
  },
  EFFORT,
);
