import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { call, type Expr, HALF, MINUS_ONE, num, ONE, PI, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { polynomialIn } from "./inner.js";
import { positive } from "./mellin.js";
import type { Shape } from "./shape.js";

const gamma = (x: Expr): Expr => call("gamma", x);
const half = (x: Expr): Expr => product(HALF, x);

/** `t^(s - 1) * exp(-rate*t - spread*t^2) * bessel(order, scale*t)`, with a positive scale. */
interface BesselKernel {
  readonly s: Fraction;
  readonly order: Fraction;
  readonly scale: Fraction;
  readonly rate: Fraction;
  readonly spread: Fraction;
}

function ofSecondKind(field: Field, { s, order, scale, rate, spread }: BesselKernel): Expr | undefined {
  if (!spread.isZero) return undefined;
  const [above, below, total] = positive(field, s.add(order), s.sub(order), rate.add(scale));
  const [x, nu, b] = [s, order, scale].map((f) => field.exprOf(f));
  if (rate.isZero)
    return product(power(quotient(TWO, b), x), num(Rational.of(1, 4)), gamma(half(above)), gamma(half(below)));
  const series = call("hyp2f1", above, sum(nu, HALF), sum(x, HALF), quotient(field.exprOf(rate.sub(scale)), total));
  const main = product(call("sqrt", PI), power(product(TWO, b), nu), gamma(above), gamma(below), series);
  return quotient(main, product(power(total, above), gamma(sum(x, HALF))));
}

/** `sign` is -1 for J and 1 for I. */
function ofFirstKind(field: Field, { s, order, scale, rate, spread }: BesselKernel, sign: number): Expr | undefined {
  const [degree] = positive(field, s.add(order));
  const [x, nu, b] = [s, order, scale].map((f) => field.exprOf(f));
  const lower = sum(nu, ONE);
  const lead = quotient(power(half(b), nu), gamma(lower));
  const square = product(num(sign), power(b, TWO));
  if (!spread.isZero) {
    if (!rate.isZero) return undefined;
    const [a] = positive(field, spread);
    const series = call("hyp1f1", half(degree), lower, quotient(square, product(num(4), a)));
    return half(product(lead, gamma(half(degree)), power(a, negative(half(degree))), series));
  }
  if (rate.isZero && sign < 0) {
    field.need("the convergence of an integral", s.plus(Rational.of(-3, 2)), S.NEGATIVE);
    return half(
      product(power(quotient(TWO, b), x), gamma(half(degree)), call("rgamma", sum(half(difference(nu, x)), ONE))),
    );
  }
  const [a] = positive(field, rate, sign < 0 ? rate : rate.sub(scale));
  const series = call("hyp2f1", half(degree), half(sum(degree, ONE)), lower, quotient(square, power(a, TWO)));
  return product(lead, gamma(degree), power(a, negative(degree)), series);
}

/** The Mellin, Laplace and Gaussian transforms of one Bessel function, over (0, inf). */
export function besselIntegral(field: Field, shape: Shape, t: string): Expr | undefined {
  const [[v, exponent] = [], ...more] = shape.others;
  if (v === undefined || exponent !== 1 || more.length > 0 || shape.powers.length > 0) return undefined;
  const { name, args } = field.atoms[v];
  if (!["besselj", "besseli", "besselk"].includes(name) || field.dependsOn(args[0], t)) return undefined;
  const scale = field.flatten(args[1].div(field.symbol(t)));
  const [fixed, rate = Fraction.ZERO, spread = Fraction.ZERO, higher] =
    polynomialIn(field, shape.growth.neg(), t) ?? [];
  if (field.dependsOn(scale, t) || !fixed?.isZero || higher) return undefined;
  const isMirrored = field.is(scale, S.NEGATIVE) && field.isInteger(args[0]);
  const kernel = { s: shape.degree.plus(1), order: args[0], scale: isMirrored ? scale.neg() : scale, rate, spread };
  positive(field, kernel.scale);
  const value =
    name === "besselk" ? ofSecondKind(field, kernel) : ofFirstKind(field, kernel, name === "besselj" ? -1 : 1);
  return (
    value && product(field.exprOf(shape.constant), isMirrored ? power(MINUS_ONE, field.exprOf(args[0])) : ONE, value)
  );
}
