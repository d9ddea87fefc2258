import { InputError } from "../../base/input-error.js";
import { Rational } from "../../base/rational.js";
import { readExpr } from "../../expr/plain/read.js";
import { substitute } from "../../expr/traverse.js";
import { type Expr, num, sub } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { formulaIn, parametersOf, positive, type Real } from "../inputs.js";

/** The model dn/dt = n (g(n) - p(n) + h(n) z(t)), with white noise z. g, h and p are formulas in n. */
export interface Diffusion {
  readonly g: string;
  /** 1 if left out. */
  readonly h?: string;
  /** 0 if left out. */
  readonly p?: string;
  /** The variance of the noise, sigma^2. */
  readonly variance: Real;
  readonly calculus: "ito" | "stratonovich";
  readonly parameters?: Readonly<Record<string, Real>>;
}

/**
 * Checks a model, and returns a reader of formulas about it. They may use `rate` (g - p), `h`, their derivatives
 * `d_rate` and `d_h`, `variance` and `omega`; the result is a formula in n alone.
 */
export function formulasOf(model: Diffusion): (text: string) => Expr {
  if (model.calculus !== "ito" && model.calculus !== "stratonovich") {
    throw new InputError(`calculus must be "ito" or "stratonovich", not ${model.calculus}`);
  }
  const parameters = parametersOf(model.parameters);
  if (parameters.has("n")) throw new InputError('"n" is the population size, so it cannot be a parameter');
  const read = (role: string, text: string): Expr => formulaIn(role, text, ["n"], parameters);
  const rate = sub(read("g", model.g), read("p", model.p ?? "0"));
  const h = read("h", model.h ?? "1");
  const variance = positive("variance", model.variance);
  const meanings = new Map([
    ["rate", rate],
    ["h", h],
    ["d_rate", derivative(rate, "n")],
    ["d_h", derivative(h, "n")],
    ["variance", num(variance)],
    ["omega", num(model.calculus === "ito" ? variance : variance.mul(Rational.HALF))],
  ]);
  return (text) => substitute(readExpr(text), meanings);
}
