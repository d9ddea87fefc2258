import { Fraction } from "../../../algebra/fraction.js";
import * as P from "../../../algebra/poly.js";
import { difference, power, product, sum } from "../../../expr/tidy.js";
import { call, type Expr, MINUS_ONE, num, ONE, sym } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import type { Method, ProductCertificate } from "../certificates.js";
import { isFiniteEnd, polynomialIn, rangeOf, type Span, separate } from "../inner.js";

const METHOD_FUEL = 400_000;

/** An R with `R(t)/R(t + 1) = (t + shift)^k`. Factors that are negative throughout are counted from the other end. */
function remainderOf(field: Field, { t, lo, hi }: Span, shift: Fraction, k: number): Expr {
  const x = sum(sym(t), field.exprOf(shift));
  const isMirrored =
    isFiniteEnd(hi) && !field.isNonPole(field.of(lo).add(shift)) && field.isNonPole(field.of(hi).add(shift).neg());
  if (isMirrored) return power(product(power(MINUS_ONE, sym(t)), call("gamma", difference(ONE, x))), num(k));
  return power(call(k > 0 ? "rgamma" : "gamma", x), num(Math.abs(k)));
}

/** For a constant times linear factors and exponentials. */
function byGamma(field: Field, span: Span): ProductCertificate[] {
  const { body, t } = span;
  const { fixed, varying } = separate(field, field.of(body), t);
  const remainders: Expr[] = [];
  let [scale, exponent] = [fixed, Fraction.ZERO];
  for (const [base, k] of varying.factors) {
    const atom = field.atoms[P.asVariable(base) ?? -1];
    if (atom?.name === "exp") {
      exponent = exponent.add(atom.args[0].times(k));
      continue;
    }
    const [constant, slope, curved] = polynomialIn(field, Fraction.of(base), t) ?? [];
    if (!slope || curved) return [];
    remainders.push(remainderOf(field, span, field.quotient(constant, slope), k));
    scale = scale.mul(slope.pow(k));
  }
  return [{ scale: field.exprOf(scale), exponent: field.exprOf(exponent), remainder: product(...remainders) }];
}

export const productMethods = (span: Span): Method<ProductCertificate>[] => [
  { fuel: METHOD_FUEL, propose: (scout) => scout.open(rangeOf(span, "integers"), (field) => byGamma(field, span)) },
];
