import { Rational } from "../base/rational.js";
import { difference, negative, power, product, quotient, rationalValue, reciprocal, sum } from "../expr/tidy.js";
import { and, call, type Expr, type Formula, HALF, MINUS_ONE, ONE, or, PI, relation, TWO, ZERO } from "../expr/tree.js";
import { plus } from "../numeric/enclose.js";
import * as ball from "../numeric/special.js";
import {
  atPole,
  atZero,
  type Break,
  type FunctionEntry,
  isInteger,
  isNonnegative,
  isNoPole,
  isPositive,
  unary,
} from "./entry.js";
import { exactBeta, exactBinomial, exactFactorial, exactGamma, exactZeta, onlyAt, terminatingSeries } from "./exact.js";

const next = (x: Expr): Expr => sum(x, ONE);
const previous = (x: Expr): Expr => sum(x, MINUS_ONE);
const decay = (x: Expr): Expr => call("exp", negative(x));
const digamma = (x: Expr): Expr => call("digamma", x);
const gaussian = (x: Expr): Expr => product(TWO, reciprocal(call("sqrt", PI)), decay(power(x, TWO)));
const equals = (x: Expr, y: Expr): Formula => relation(x, "=", y);
const isPole = (x: Expr): Formula => and([isInteger(x), relation(x, "<=", ZERO)]);
const minusInverseE = (): Expr => negative(call("exp", MINUS_ONE));

/**
 * A hypergeometric series divides by zero at a pole of its lower parameter, unless it has ended by then. Kummer's and
 * Euler's transformations fail there, so a proof covers those points only if the degree is a number, and needs neither.
 */
function missesLowerPole(upper: readonly Expr[], lower: Expr): Formula {
  const ends = upper.filter((a) => rationalValue(a)?.isInteger && rationalValue(a)?.sign !== 1);
  return or([isNoPole(lower), ...ends.map((a) => relation(lower, "<=", a))]);
}

const avoidsPoles = { domain: (x: Expr) => [isNoPole(x)], breaks: (x: Expr) => [atPole(x)] };
const lastIsPositive = {
  domain: (...args: Expr[]): Formula[] => args.slice(-1).map(isPositive),
  breaks: (...args: Expr[]): Break[] => args.slice(-1).map(atZero),
};

/** A derivative that has a formula in one argument only. */
const onlyIn =
  (index: number, formula: (...args: Expr[]) => Expr): FunctionEntry["derivative"] =>
  (args, wanted) =>
    wanted === index ? formula(...args) : undefined;

function regularBessel(name: "besselj" | "besseli", sign: Expr): FunctionEntry {
  return {
    arity: 2,
    domain: (nu, x) => [or([isPositive(x), isInteger(nu), and([equals(x, ZERO), isNonnegative(nu)])])],
    derivative: onlyIn(1, (nu, x) =>
      product(HALF, sum(call(name, previous(nu), x), product(sign, call(name, next(nu), x)))),
    ),
    exact: (nu, x) => (x.isZero && (nu.isInteger || nu.sign > 0) ? Rational.of(nu.isZero ? 1 : 0) : undefined),
    ball: ([nu, x], bits) => (name === "besselj" ? ball.besselj : ball.besseli)(nu, x, bits),
    breaks: (_, x) => [atZero(x)],
  };
}

export const SPECIAL: Readonly<Record<string, FunctionEntry>> = {
  gamma: unary(ball.gamma, (x) => product(call("gamma", x), digamma(x)), { ...avoidsPoles, exact: exactGamma }),
  // Only the prover writes this one: 1/gamma, which is 0 at the poles.
  rgamma: unary(ball.rgamma, () => undefined, {
    exact: (x) => (x.isInteger && x.sign <= 0 ? Rational.ZERO : exactGamma(x)?.inv()),
  }),
  loggamma: unary(ball.loggamma, digamma, {
    ...lastIsPositive,
    exact: (x) => (x.isOne || x.equals(Rational.of(2)) ? Rational.ZERO : undefined),
  }),
  digamma: unary(ball.digamma, (x) => call("polygamma", ONE, x), avoidsPoles),
  polygamma: {
    arity: 2,
    domain: (n, x) => [isInteger(n), isNonnegative(n), isNoPole(x)],
    derivative: onlyIn(1, (n, x) => call("polygamma", next(n), x)),
    ball: ([n, x], bits) => ball.polygamma(n, x, bits),
    breaks: (_, x) => [atPole(x)],
  },
  factorial: unary(
    (x, bits) => ball.gamma(plus(x, 1), bits),
    (x) => product(call("factorial", x), digamma(next(x))),
    {
      domain: (x) => [or([relation(x, ">", MINUS_ONE), relation(x, "!=", call("floor", x))])],
      exact: exactFactorial,
      breaks: (x) => [atPole(next(x))],
    },
  ),
  beta: {
    arity: 2,
    domain: (a, b) => [isNoPole(a), isNoPole(b)],
    derivative: (args, index) =>
      product(call("beta", ...args), difference(digamma(args[index]), digamma(sum(...args)))),
    exact: exactBeta,
    ball: ([a, b], bits) => ball.beta(a, b, bits),
    breaks: (a, b) => [atPole(a), atPole(b)],
  },
  binomial: {
    arity: 2,
    domain: (n, k) => [
      or([relation(n, ">", MINUS_ONE), relation(n, "!=", call("floor", n)), and([isInteger(k), isNonnegative(k)])]),
    ],
    derivative([n, k], index) {
      const rest = digamma(next(difference(n, k)));
      const slope = index === 0 ? difference(digamma(next(n)), rest) : difference(rest, digamma(next(k)));
      return product(call("binomial", n, k), slope);
    },
    exact: exactBinomial,
    ball: ([n, k], bits) => ball.binomial(n, k, bits),
    breaks: (n) => [atPole(next(n))],
  },
  erf: unary(ball.erf, gaussian, { exact: onlyAt(Rational.ZERO, Rational.ZERO) }),
  erfc: unary(ball.erfc, (x) => negative(gaussian(x)), { exact: onlyAt(Rational.ZERO, Rational.ONE) }),
  zeta: unary(ball.zeta, () => undefined, {
    domain: (s) => [relation(s, "!=", ONE)],
    exact: exactZeta,
    breaks: (s) => [atZero(previous(s))],
  }),
  lambertw: unary(ball.lambertw, (x) => quotient(decay(call("lambertw", x)), next(call("lambertw", x))), {
    domain: (x) => [relation(x, ">=", minusInverseE())],
    exact: onlyAt(Rational.ZERO, Rational.ZERO),
    breaks: (x) => [atZero(difference(x, minusInverseE()))],
  }),
  expint: unary(ball.expint, (x) => negative(quotient(decay(x), x)), lastIsPositive),
  gammainc: {
    arity: 2,
    domain: (a, x) => [or([isPositive(x), and([equals(x, ZERO), isPositive(a)]), and([isInteger(a), isPositive(a)])])],
    derivative: onlyIn(1, (a, x) => negative(product(power(x, previous(a)), decay(x)))),
    exact: (a, x) => (x.isZero ? exactGamma(a) : undefined),
    ball: ([a, x], bits) => ball.gammainc(a, x, bits),
    breaks: lastIsPositive.breaks,
  },
  betainc: {
    arity: 3,
    domain: (x, a, b) => [
      isPositive(a),
      isNonnegative(x),
      or([relation(x, "<", ONE), and([equals(x, ONE), isPositive(b)])]),
    ],
    derivative: onlyIn(0, (x, a, b) => product(power(x, previous(a)), power(difference(ONE, x), previous(b)))),
    exact(x, a, b) {
      if (a.sign <= 0) return undefined;
      return x.isZero ? Rational.ZERO : x.isOne && b.sign > 0 ? exactBeta(a, b) : undefined;
    },
    ball: ([x, a, b], bits) => ball.betainc(x, a, b, bits),
    breaks: (x, a) => [atZero(x), atZero(previous(x)), atZero(a)],
  },
  besselj: regularBessel("besselj", MINUS_ONE),
  besseli: regularBessel("besseli", ONE),
  besselk: {
    arity: 2,
    ...lastIsPositive,
    derivative: onlyIn(1, (nu, x) =>
      negative(product(HALF, sum(call("besselk", previous(nu), x), call("besselk", next(nu), x)))),
    ),
    ball: ([nu, x], bits) => ball.besselk(nu, x, bits),
  },
  hyperu: {
    arity: 3,
    ...lastIsPositive,
    derivative: onlyIn(2, (a, b, z) => negative(product(a, call("hyperu", next(a), next(b), z)))),
    exact: (a, _, z) => (a.isZero && z.sign > 0 ? Rational.ONE : undefined),
    ball: ([a, b, z], bits) => ball.hyperu(a, b, z, bits),
  },
  hyp1f1: {
    arity: 3,
    domain: (a, b) => [missesLowerPole([a], b)],
    derivative: onlyIn(2, (a, b, z) => product(quotient(a, b), call("hyp1f1", next(a), next(b), z))),
    exact: (a, b, z) => terminatingSeries([a], b, z),
    ball: ([a, b, z], bits) => ball.hyp1f1(a, b, z, bits),
    breaks: (_, b) => [atPole(b)],
  },
  hyp2f1: {
    arity: 4,
    domain: (a, b, c, z) => [
      missesLowerPole([a, b], c),
      or([relation(z, "<", ONE), and([equals(z, ONE), relation(c, ">", sum(a, b))]), isPole(a), isPole(b)]),
    ],
    derivative: onlyIn(3, (a, b, c, z) => product(a, quotient(b, c), call("hyp2f1", next(a), next(b), next(c), z))),
    exact: (a, b, c, z) => terminatingSeries([a, b], c, z),
    ball: ([a, b, c, z], bits) => ball.hyp2f1(a, b, c, z, bits),
    breaks: (_a, _b, c, z) => [atPole(c), atZero(previous(z))],
  },
};
