import { difference, negative, power, product, quotient, sum } from "../expr/tidy.js";
import { call, type Expr, HALF, INFINITY, neg, ONE, PI, relation, TWO, ZERO } from "../expr/tree.js";
import { isInteger, isNonnegative, isPositive } from "../functions/entry.js";
import type { Explicit } from "./distribution.js";
import { collected } from "./linear-form.js";
import {
  betaMoment,
  binomialMoment,
  exp,
  exponentialMoment,
  gammaMoment,
  log,
  logNormalMoment,
  normalMoment,
  paretoMoment,
  poissonMoment,
  uniformMoment,
} from "./moment-table.js";

type Family = (...parameters: Expr[]) => Omit<Explicit, "names" | "parameters" | "family">;

const lessOne = (x: Expr): Expr => collected(difference(x, ONE));
const betaFunction = (a: Expr, b: Expr): Expr => (b === ONE ? quotient(ONE, a) : call("beta", a, b));

const normalDensity = (mean: Expr, variance: Expr, x: Expr): Expr =>
  quotient(
    exp(negative(quotient(power(difference(x, mean), TWO), product(TWO, variance)))),
    call("sqrt", product(TWO, PI, variance)),
  );

const normalCdf = (mean: Expr, variance: Expr, x: Expr): Expr =>
  product(HALF, sum(ONE, call("erf", quotient(difference(x, mean), call("sqrt", product(TWO, variance))))));

const gamma: Family = (shape, scale) => ({
  kind: "continuous",
  requirements: [isPositive(shape), isPositive(scale)],
  lower: ZERO,
  upper: INFINITY,
  density: (x) =>
    quotient(
      product(power(x, lessOne(shape)), exp(negative(quotient(x, scale)))),
      product(call("gamma", shape), power(scale, shape)),
    ),
  cdf: (x) => difference(ONE, quotient(call("gammainc", shape, quotient(x, scale)), call("gamma", shape))),
  moment: (weight) => gammaMoment(shape, scale, weight),
});

const exponential: Family = (rate) => ({
  kind: "continuous",
  requirements: [isPositive(rate)],
  lower: ZERO,
  upper: INFINITY,
  density: (x) => product(rate, exp(negative(product(rate, x)))),
  cdf: (x) => difference(ONE, exp(negative(product(rate, x)))),
  moment: (weight) => exponentialMoment(rate, weight),
});

const uniform: Family = (lower, upper) => ({
  kind: "continuous",
  requirements: [relation(lower, "<", upper)],
  lower,
  upper,
  density: () => quotient(ONE, difference(upper, lower)),
  cdf: (x) => quotient(difference(x, lower), difference(upper, lower)),
  moment: (weight, facts) => uniformMoment(lower, upper, weight, facts),
});

const beta: Family = (a, b) => ({
  kind: "continuous",
  requirements: [isPositive(a), isPositive(b)],
  lower: ZERO,
  upper: ONE,
  density: (x) => quotient(product(power(x, lessOne(a)), power(difference(ONE, x), lessOne(b))), betaFunction(a, b)),
  cdf: (x) => (b === ONE ? power(x, a) : quotient(call("betainc", x, a, b), betaFunction(a, b))),
  moment: (weight) => betaMoment(a, b, weight),
});

const pareto: Family = (scale, shape) => ({
  kind: "continuous",
  requirements: [isPositive(scale), isPositive(shape)],
  lower: scale,
  upper: INFINITY,
  density: (x) => product(shape, power(scale, shape), power(x, lessOne(negative(shape)))),
  cdf: (x) => difference(ONE, power(quotient(x, scale), negative(shape))),
  moment: (weight) => paretoMoment(scale, shape, weight),
});

const normal: Family = (mean, variance) => ({
  kind: "continuous",
  requirements: [isPositive(variance)],
  lower: neg(INFINITY),
  upper: INFINITY,
  density: (x) => normalDensity(mean, variance, x),
  cdf: (x) => normalCdf(mean, variance, x),
  moment: (weight) => normalMoment(mean, variance, weight),
});

const logNormal: Family = (mean, variance) => ({
  kind: "continuous",
  requirements: [isPositive(variance)],
  lower: ZERO,
  upper: INFINITY,
  density: (x) => quotient(normalDensity(mean, variance, log(x)), x),
  cdf: (x) => normalCdf(mean, variance, log(x)),
  moment: (weight) => logNormalMoment(mean, variance, weight),
});

const poisson: Family = (mean) => ({
  kind: "counting",
  requirements: [isPositive(mean)],
  lower: ZERO,
  upper: INFINITY,
  density: (x) => quotient(product(exp(negative(mean)), power(mean, x)), call("factorial", x)),
  moment: (weight) => poissonMoment(mean, weight),
});

const binomial: Family = (trials, p) => ({
  kind: "counting",
  requirements: [isInteger(trials), isNonnegative(trials), isNonnegative(p), relation(p, "<=", ONE)],
  lower: ZERO,
  upper: trials,
  density: (x) => product(call("binomial", trials, x), power(p, x), power(difference(ONE, p), difference(trials, x))),
  moment: (weight, facts) => binomialMoment(trials, p, weight, facts),
});

export const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ["Gamma", gamma],
  ["Exponential", exponential],
  ["Uniform", uniform],
  ["Beta", beta],
  ["Pareto", pareto],
  ["Normal", normal],
  ["LogNormal", logNormal],
  ["Poisson", poisson],
  ["Binomial", binomial],
]);
