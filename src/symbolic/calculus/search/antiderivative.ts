import { Fraction } from "../../../algebra/fraction.js";
import { collect } from "../../../algebra/linear.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { negative, power, product, quotient, sum } from "../../../expr/tidy.js";
import { call, type Expr, sym } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import { unlessStuck } from "../../field/stuck.js";
import { type Span, separate } from "../inner.js";
import { Ansatz } from "./ansatz.js";
import { reduceToKernel } from "./mellin.js";
import { regrouped, shapeOf, termsOf } from "./shape.js";

/** An incomplete gamma or beta function, for one product of powers. */
function incomplete(field: Field, term: Fraction, t: string): Expr | undefined {
  const shape = regrouped(field, shapeOf(field, term, t));
  const reduced = shape.others.length === 0 ? reduceToKernel(field, shape, t) : undefined;
  if (!reduced?.kernel.inverse.isZero || !reduced.kernel.quadratic.isZero) return undefined;
  const { linear, binomials } = reduced.kernel;
  const [s, p] = [reduced.kernel.s, reduced.p].map((value) => field.exprOf(value));
  const u = power(sym(t), p);
  const scale = quotient(field.exprOf(shape.constant), p);
  if (binomials.length === 0 && field.is(linear, S.NEGATIVE)) {
    const rate = field.exprOf(linear.neg());
    return negative(product(scale, power(rate, negative(s)), call("gammainc", s, product(rate, u))));
  }
  if (binomials.length !== 1 || !linear.isZero) return undefined;
  const [{ constant, slope, exponent }] = binomials;
  const rate = field.exprOf(slope.div(constant).neg());
  const factor = product(scale, power(field.exprOf(constant), field.exprOf(exponent)));
  if (field.is(slope, S.NEGATIVE)) {
    return product(
      factor,
      power(rate, negative(s)),
      call("betainc", product(rate, u), s, field.exprOf(exponent.plus(1))),
    );
  }
  const series = call(
    "hyp2f1",
    s,
    field.exprOf(exponent.neg()),
    field.exprOf(reduced.kernel.s.plus(1)),
    product(rate, u),
  );
  return product(factor, quotient(power(u, s), s), series);
}

/** Parts with different exponential factors have separate antiderivatives. */
function byExponential(field: Field, f: Fraction, t: string): Fraction[] {
  const { fixed, varying } = separate(field, f, t);
  const below = varying.reciprocalDenominator;
  const entangled = below.factors.flatMap(([base]) => (P.asVariable(base) === undefined ? P.variablesOf(base) : []));
  const isFree = (v: number): boolean => field.atoms[v].name === "exp" && field.varies(v, t) && !entangled.includes(v);
  return [...collect(varying.numerator, isFree).values()].map(({ monomial, value }) =>
    Fraction.of(P.mul(monomial, value)).mul(below).mul(fixed),
  );
}

/** A candidate only: it may jump, or hold for some values of the parameters alone. */
export function guessAntiderivative(field: Field, { body, t }: Span): Expr | undefined {
  const ansatz = new Ansatz(field, t);
  const each = (parts: readonly Fraction[], find: (part: Fraction) => Expr | undefined): Expr | undefined => {
    const found: Expr[] = [];
    for (const part of parts) {
      const next = unlessStuck(() => find(part));
      if (!next) return undefined;
      found.push(next);
    }
    return sum(...found);
  };
  const byTerms = (part: Fraction): Expr | undefined =>
    each(termsOf(field, part, t), (term) => unlessStuck(() => ansatz.guess(term)) ?? incomplete(field, term, t));
  const integrand = ofDefined(field, body);
  const parts = integrand.isZero ? [] : byExponential(field, integrand, t);
  return each(parts, (part) => unlessStuck(() => ansatz.guess(part)) ?? byTerms(part));
}
