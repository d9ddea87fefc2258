import type { Decimal } from "decimal.js";
import { InputError } from "../../base/input-error.js";
import { binomial } from "../../base/integer.js";
import { difference, isZero, power, product, quotient, sum } from "../../expr/tidy.js";
import { add, call, type Expr, mul, num, ONE, pow, sub, ZERO } from "../../expr/tree.js";
import { formulaIn, ModelError, parametersOf, type Real } from "../inputs.js";
import { digitsOf, type Precision, signAt } from "../rounding.js";
import { NO_POINT, Noise, type RandomLaw, seemsZero } from "./noise.js";
import { decimalOf, infinity } from "./results.js";

/** J_n = A_n J_{n-1} + B_n, where each step draws the random variables anew. */
export interface AffineRecursion {
  /** Formulas in the random variables and the parameters. */
  readonly A: string;
  readonly B: string;
  /** Independent of one another. */
  readonly random: Readonly<Record<string, RandomLaw>>;
  readonly parameters?: Readonly<Record<string, Real>>;
}

export interface BrandtCondition {
  /** If so, J has one stationary law, and converges to it from every start. */
  readonly holds: boolean;
  /** E(log|A|), which must be negative. It may be infinite. */
  readonly meanLogA: Decimal;
  /** Whether E(max(log|B|, 0)) is finite, as it must be. */
  readonly logBIsIntegrable: boolean;
}

const HIGHEST_ORDER = 24;

const abs = (x: Expr): Expr => call("abs", x);
const logOf = (name: "min" | "max", x: Expr): Expr => call("log", call(name, abs(x), ONE));

class Recursion {
  readonly noise: Noise;
  readonly a: Expr;
  readonly b: Expr;

  constructor(model: AffineRecursion) {
    const parameters = parametersOf(model.parameters);
    this.noise = new Noise(model.random, parameters);
    this.a = formulaIn("A", model.A, this.noise.names, parameters);
    this.b = formulaIn("B", model.B, this.noise.names, parameters);
    this.noise.checkDefined("A", this.a);
    this.noise.checkDefined("B", this.b);
  }

  /** E(log|A|), or the sign of its infinite value. */
  meanLogA(): Expr | 1 | -1 {
    const what = "E(log|A|)";
    const mean = this.noise.mean(what, call("log", abs(this.a)));
    if (mean) return mean;
    if (this.noise.mean(what, logOf("max", this.a))) return -1;
    if (this.noise.mean(what, logOf("min", this.a))) return 1;
    throw new ModelError("undefined", "E(log|A|) does not exist: its positive and negative parts are both infinite");
  }

  /** The first two tests are sufficient, and often need no quadrature. */
  logBIsIntegrable(): boolean {
    const tests = [abs(this.b), call("log", abs(this.b)), logOf("max", this.b)];
    return tests.some((operand) => this.noise.mean("E(log|B|)", operand));
  }

  /** Whether (A, B) seems to have one fixed point B/(1 - A) at all outcomes, which would make J that constant. */
  seemsDegenerate(): boolean {
    const gaps = this.noise.samplesOf(sub(ONE, this.a));
    const shifts = this.noise.samplesOf(this.b);
    const first = Math.max(
      0,
      gaps.findIndex((gap) => !seemsZero(gap)),
    );
    return gaps.every((gap, i) => seemsZero(add(mul(shifts[i], gaps[first]), mul(num(-1), shifts[first], gap))));
  }
}

const isNegative = (mean: Expr | 1 | -1): boolean =>
  (typeof mean === "number" ? mean : signAt("E(log|A|)", mean, NO_POINT)) < 0;

export function brandtCondition(model: AffineRecursion, precision?: Precision): BrandtCondition {
  const digits = digitsOf(precision);
  const recursion = new Recursion(model);
  const mean = recursion.meanLogA();
  const logBIsIntegrable = recursion.logBIsIntegrable();
  const meanLogA = typeof mean === "number" ? infinity(mean) : decimalOf("E(log|A|)", mean, digits);
  return { holds: logBIsIntegrable && meanLogA.lt(0), meanLogA, logBIsIntegrable };
}

/**
 * E(J), E(J^2), ... under the stationary law, up to `order` or to the last that exists. Unless J is constant, the n-th
 * exists exactly if E(|A|^n) < 1 and E(|B|^n) is finite (Vervaat).
 */
export function affineMoments(model: AffineRecursion, order: number, precision?: Precision): Decimal[] {
  const digits = digitsOf(precision);
  if (!Number.isInteger(order) || order < 1 || order > HIGHEST_ORDER) {
    throw new InputError(`the order must be an integer from 1 to ${HIGHEST_ORDER}, not ${order}`);
  }
  const recursion = new Recursion(model);
  const { noise, a, b } = recursion;
  if (!isNegative(recursion.meanLogA()) || !recursion.logBIsIntegrable()) {
    throw new ModelError("divergent", "Brandt's condition fails, so J need not settle to a stationary law");
  }
  const moments: Expr[] = [ONE];
  for (let n = 1; n <= order; n++) {
    const what = `E(J^${n})`;
    const [contraction, size] = [a, b].map((x) => noise.mean(what, pow(n % 2 === 0 ? x : abs(x), num(n))));
    if (isZero(b)) moments.push(ZERO);
    else if (contraction && size && signAt(what, sub(contraction, ONE), NO_POINT) < 0) {
      // These are finite, by Hoelder's inequality.
      const mixed = [...moments, ONE].map((_, k) => noise.mean(what, product(power(a, num(k)), power(b, num(n - k)))));
      if (!mixed.every((mean) => mean !== undefined))
        throw new ModelError("unsettled", `${what} could not be computed`);
      const terms = moments.map((moment, k) => product(num(binomial(n, k)), mixed[k], moment));
      moments.push(quotient(sum(...terms), difference(ONE, mixed[n])));
    } else if (recursion.seemsDegenerate()) {
      throw new ModelError(
        "unsettled",
        "J seems to be the constant B/(1 - A); if it is, its moments are the powers of that",
      );
    } else break;
  }
  return moments.slice(1).map((moment, i) => decimalOf(`E(J^${i + 1})`, moment, digits));
}
