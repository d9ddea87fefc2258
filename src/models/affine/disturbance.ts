import type { Decimal } from "decimal.js";
import { InputError } from "../../base/input-error.js";
import { difference, negative, product, reciprocal } from "../../expr/tidy.js";
import { call, type Expr, num, ONE, sym, ZERO } from "../../expr/tree.js";
import { parametersOf, positive, type Real } from "../inputs.js";
import { digitsOf, type Precision } from "../rounding.js";
import { Noise, type RandomLaw } from "./noise.js";
import { decimalOf } from "./results.js";

/** Disturbances that arrive at the rate `lambda`, and each leave a fraction D of the population. */
export interface Disturbances {
  readonly lambda: Real;
  /** The law of D, on [0, 1]. A density is written in `D`. */
  readonly survival: RandomLaw;
  readonly parameters?: Readonly<Record<string, Real>>;
}

/** Critical growth rates, with r1 <= r2 <= r3. The last two may be infinite. */
export interface Thresholds {
  /** lambda (1 - E(D)): below it, the mean of an exponentially growing population tends to 0. */
  readonly r1: Decimal;
  /** lambda E(-log(D)): below it, an exponential, logistic or Richards population dies out. */
  readonly r2: Decimal;
  /** lambda (E(1/D) - 1): above it, the mean of 1/N under logistic growth stays finite. */
  readonly r3: Decimal;
}

export const survivingFraction = (): Expr => sym("D");

export function noiseOf({ survival, parameters }: Disturbances): Noise {
  const noise = new Noise({ D: survival }, parametersOf(parameters));
  if (noise.liesWithin("D", ZERO, ONE)) return noise;
  throw new InputError("the surviving fraction D must have a law on [0, 1]");
}

export function disturbanceThresholds(model: Disturbances, precision?: Precision): Thresholds {
  const digits = digitsOf(precision);
  const lambda = num(positive("lambda", model.lambda));
  const noise = noiseOf(model);
  const d = survivingFraction();
  const threshold = (name: string, operand: Expr, rate: (mean: Expr) => Expr): Decimal => {
    const mean = noise.mean(name, operand);
    return decimalOf(name, mean && product(lambda, rate(mean)), digits);
  };
  return {
    r1: threshold("r1", d, (mean) => difference(ONE, mean)),
    r2: threshold("r2", call("log", d), negative),
    r3: threshold("r3", reciprocal(d), (mean) => difference(mean, ONE)),
  };
}
