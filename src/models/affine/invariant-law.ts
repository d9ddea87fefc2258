import type { Decimal } from "decimal.js";
import { InputError } from "../../base/input-error.js";
import { Rational } from "../../base/rational.js";
import type { Law } from "../../elaborate/problem.js";
import { readExpr } from "../../expr/plain/read.js";
import { difference, power, product, quotient, rationalValue, reciprocal, sum } from "../../expr/tidy.js";
import { replaceSymbol, substitute } from "../../expr/traverse.js";
import { call, type Expr, num, ONE, ZERO } from "../../expr/tree.js";
import { exactly, ModelError, positive, type Real } from "../inputs.js";
import { digitsOf, type Precision, signAt, unsettled } from "../rounding.js";
import { type Disturbances, noiseOf, survivingFraction } from "./disturbance.js";
import { NO_POINT, type Noise } from "./noise.js";
import { decimalOf } from "./results.js";

export interface DisturbedGrowth extends Disturbances {
  readonly growth: "logistic" | "richards" | "gompertz";
  readonly r: Real;
  /** The carrying capacity; 1 if left out. */
  readonly K?: Real;
  /** The exponent of Richards growth. */
  readonly alpha?: Real;
  /** `discrete`: the size just after a disturbance. `continuous`: the size at an arbitrary time. */
  readonly time: "discrete" | "continuous";
}

/** The invariant law of the population size N on (0, K). */
export interface InvariantLaw {
  /** E(N^s), which may be infinite for s < 0. */
  moment(s: Real): Decimal;
  /** These two need disturbances that are Uniform(0, 1) or Beta(a, 1). */
  density(size: Real): Decimal;
  cdf(size: Real): Decimal;
}

/**
 * For Beta(a, 1) disturbances, in x = N/K. Under Richards growth x^alpha is Beta((a - p)/alpha, p/alpha + d), and under
 * Gompertz growth -log(x) is Gamma(p + d) with rate a, where d is 1 in discrete time and 0 in continuous time.
 */
const RICHARDS = {
  density: "alpha*x^(a - p - 1)*(1 - x^alpha)^(p/alpha + d - 1)/beta((a - p)/alpha, p/alpha + d)",
  cdf: "betainc(x^alpha, (a - p)/alpha, p/alpha + d)/beta((a - p)/alpha, p/alpha + d)",
  moment: "beta((a - p + x)/alpha, p/alpha + d)/beta((a - p)/alpha, p/alpha + d)",
};
const GOMPERTZ = {
  density: "a^(p + d)*(-log(x))^(p + d - 1)*x^(a - 1)/gamma(p + d)",
  cdf: "gammainc(p + d, -a*log(x))/gamma(p + d)",
  moment: "(a/(a + x))^(p + d)",
};

const MOST_FACTORS = 1000n;

/** The a of a Beta(a, 1) law. */
function powerLawExponent(law: Law | undefined): Expr | undefined {
  if (law?.kind !== "named") return undefined;
  const [first, second] = law.parameters.map(rationalValue);
  if (law.name === "Uniform") return first?.isZero && second?.isOne ? ONE : undefined;
  return law.name === "Beta" && second?.isOne ? law.parameters[0] : undefined;
}

/**
 * E(x^s) in continuous time, for any disturbances. The generator has mean 0 on x^s, which gives
 * E(x^(s + alpha)) = E(x^s) (1 + p (E(D^s) - 1)/s), with E(log(D)) for the quotient at s = 0.
 */
function richardsMoment(noise: Noise, p: Expr, alpha: Rational, s: Rational): Expr | undefined {
  const count = s.div(alpha);
  if (!count.isInteger || count.abs().n > MOST_FACTORS) {
    throw new InputError(
      `for this law of D, s must be alpha times an integer from -${MOST_FACTORS} to ${MOST_FACTORS}`,
    );
  }
  const factors: Expr[] = [];
  for (let j = count.sign < 0 ? count.n : 0n; j < (count.sign < 0 ? 0n : count.n); j++) {
    const order = num(alpha.mul(Rational.of(j)));
    const mean = noise.mean(
      "a moment of D",
      j === 0n ? call("log", survivingFraction()) : power(survivingFraction(), order),
    );
    const factor = mean && sum(ONE, product(p, j === 0n ? mean : quotient(difference(mean, ONE), order)));
    if (!factor || signAt("a moment of N", factor, NO_POINT) <= 0) return undefined;
    factors.push(j < 0n ? reciprocal(factor) : factor);
  }
  return product(...factors);
}

/** E(x^s) in continuous time. log(x) is a shot noise, so log(E(x^s)) is p times the integral of (E(D^u) - 1)/u to s. */
function gompertzMoment(noise: Noise, p: Expr, s: Rational): Expr | undefined {
  if (!noise.mean("a moment of D", power(survivingFraction(), num(s)))) return undefined;
  const law = noise.lawOf("D");
  const hasClosedMoments = law?.kind === "finite" || (law?.kind === "named" && law.name !== "Uniform");
  if (!hasClosedMoments && s.sign < 0) throw new InputError("for this law of D, s must not be negative");
  // Where E(D^u) is itself an integral, the one over u is taken first, in closed form.
  const formula = hasClosedMoments
    ? "integrate((E(D^u) - 1)/u, u, 0, s)"
    : "E(digamma(1) - log(-s*log(D)) - expint(-s*log(D)))";
  const exponent = noise.value("a moment of N", replaceSymbol(readExpr(formula), "s", num(s)));
  if (!exponent) throw unsettled("a moment of N");
  return call("exp", product(p, exponent));
}

function checkPersistence(noise: Noise, p: Expr, isGompertz: boolean): void {
  const log = call("log", survivingFraction());
  const mean = noise.mean("E(log(D))", log);
  if (isGompertz) {
    if (mean || noise.mean("E(log(1 - log(D)))", call("log", difference(ONE, log)))) return;
    throw new ModelError(
      "divergent",
      "the disturbances are so strong that E(log(1 - log(D))) is infinite: the population dies out",
    );
  }
  if (!mean || signAt("r - r2", sum(ONE, product(p, mean)), NO_POINT) <= 0) {
    throw new ModelError("divergent", "r is not above the threshold r2, so the only invariant law is extinction");
  }
}

function exponentOf({ growth, alpha }: DisturbedGrowth): Rational {
  if (growth !== "richards" && growth !== "logistic" && growth !== "gompertz") {
    throw new InputError(`growth must be "logistic", "richards" or "gompertz", not ${growth}`);
  }
  if ((alpha === undefined) === (growth === "richards"))
    throw new InputError("give alpha for Richards growth, and only then");
  return positive("alpha", alpha ?? 1);
}

export function invariantLaw(model: DisturbedGrowth, precision?: Precision): InvariantLaw {
  const digits = digitsOf(precision);
  const { growth, time } = model;
  if (time !== "discrete" && time !== "continuous") throw new InputError('time must be "discrete" or "continuous"');
  const [alpha, capacity] = [exponentOf(model), positive("K", model.K ?? 1)];
  const p = num(positive("lambda", model.lambda).div(positive("r", model.r)));
  const noise = noiseOf(model);
  checkPersistence(noise, p, growth === "gompertz");
  const a = powerLawExponent(noise.lawOf("D"));

  const forms = new Map(
    Object.entries(growth === "gompertz" ? GOMPERTZ : RICHARDS).map(([name, text]) => [name, readExpr(text)]),
  );
  const closedForm = (name: keyof typeof RICHARDS, x: Rational): Expr => {
    if (!a) throw new InputError(`the ${name} is known only for Uniform(0, 1) and Beta(a, 1) disturbances`);
    const values = { x: num(x), a, p, alpha: num(alpha), d: time === "discrete" ? ONE : ZERO };
    return substitute(forms.get(name) as Expr, new Map(Object.entries(values)));
  };
  const scaledMoment = (s: Rational): Expr | undefined => {
    if (a) {
      const margin = sum(a, num(s), growth === "gompertz" ? ZERO : difference(ZERO, p));
      return signAt("a + s", margin, NO_POINT) > 0 ? closedForm("moment", s) : undefined;
    }
    const before = growth === "gompertz" ? gompertzMoment(noise, p, s) : richardsMoment(noise, p, alpha, s);
    const jump = time === "discrete" ? noise.mean("a moment of D", power(survivingFraction(), num(s))) : ONE;
    return before && jump && product(before, jump);
  };
  const atSize = (name: "density" | "cdf", size: Real): Decimal => {
    const x = exactly("the population size", size).div(capacity);
    const isBeyond = x.compare(Rational.ONE) >= 0;
    const form = closedForm(name, x);
    if (x.sign <= 0 || isBeyond) return decimalOf(name, name === "cdf" && isBeyond ? ONE : ZERO, digits);
    return decimalOf(`the ${name}`, name === "cdf" ? form : quotient(form, num(capacity)), digits);
  };
  return {
    moment(order) {
      const s = exactly("s", order);
      const scaled = s.isZero ? ONE : scaledMoment(s);
      return decimalOf(`E(N^${order})`, scaled && product(power(num(capacity), num(s)), scaled), digits);
    },
    density: (size) => atSize("density", size),
    cdf: (size) => atSize("cdf", size),
  };
}
