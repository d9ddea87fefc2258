import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { call, type Expr, HALF, num, ONE, PI, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";

/** `(constant + slope * u)^exponent`, with a positive base. */
export interface Binomial {
  readonly constant: Fraction;
  readonly slope: Fraction;
  readonly exponent: Fraction;
}

/** `u^(s - 1) * exp(inverse/u + linear*u + quadratic*u^2) * product(binomials) * wave(frequency*u)` */
export interface Kernel {
  readonly s: Fraction;
  readonly inverse: Fraction;
  readonly linear: Fraction;
  readonly quadratic: Fraction;
  readonly binomials: readonly Binomial[];
  readonly wave?: { readonly kind: "sin" | "cos"; readonly frequency: Fraction };
}

/** The integral as a formula in s and the binomials' exponents, in which it may be differentiated under the sign. */
export type Transform = (s: Expr, ...exponents: Expr[]) => Expr;

const gamma = (x: Expr): Expr => call("gamma", x);
const half = (x: Expr): Expr => product(HALF, x);

export function positive(field: Field, ...quantities: Fraction[]): Expr[] {
  for (const quantity of quantities) field.need("the convergence of an integral", quantity, S.POSITIVE);
  return quantities.map((quantity) => field.exprOf(quantity));
}

/** The even or the odd part in b of the integral of `u^(s - 1)*exp(-a*u^2 + b*u)`; `square` is b^2. */
function gaussianPart(a: Expr, square: Expr, s: Expr, odd: boolean): Expr {
  const order = half(odd ? sum(s, ONE) : s);
  const series = call("hyp1f1", order, odd ? sum(ONE, HALF) : HALF, quotient(square, product(num(4), a)));
  return half(product(power(a, negative(order)), gamma(order), series));
}

function withWave(
  field: Field,
  { s, linear, quadratic, binomials }: Kernel,
  kind: "sin" | "cos",
  frequency: Fraction,
): Transform | undefined {
  const b = field.exprOf(frequency);
  const isSine = kind === "sin";
  if (binomials.length > 0 || (!quadratic.isZero && !linear.isZero)) return undefined;
  if (!quadratic.isZero) {
    const [a] = positive(field, quadratic.neg(), s.plus(isSine ? 1 : 0));
    return (x) => product(isSine ? b : ONE, gaussianPart(a, negative(power(b, TWO)), x, isSine));
  }
  if (linear.isZero) {
    const [size] = positive(field, field.apply("abs", frequency), s.plus(isSine ? 1 : 0), Fraction.ONE.sub(s));
    return (x) =>
      product(isSine ? call("sign", b) : ONE, gamma(x), call(kind, half(product(PI, x))), power(size, negative(x)));
  }
  const [a] = positive(field, linear.neg(), s.plus(isSine ? 1 : 0));
  const angle = call("atan", quotient(b, a));
  if (s.isZero) return () => angle;
  return (x) =>
    product(gamma(x), power(sum(power(a, TWO), power(b, TWO)), half(negative(x))), call(kind, product(x, angle)));
}

/** Over (0, inf). Each case insists on the conditions under which the integral converges. */
export function overHalfLine(field: Field, kernel: Kernel): Transform | undefined {
  const { s, inverse, linear, quadratic, binomials, wave } = kernel;
  if (!inverse.isZero) {
    if (wave || binomials.length > 0 || !quadratic.isZero || linear.isZero) return undefined;
    const [a, b] = positive(field, linear.neg(), inverse.neg());
    return (x) =>
      product(TWO, power(quotient(b, a), half(x)), call("besselk", x, product(TWO, call("sqrt", product(a, b)))));
  }
  if (wave) return withWave(field, kernel, wave.kind, wave.frequency);
  if (!quadratic.isZero) {
    if (binomials.length > 0) return undefined;
    const [a] = positive(field, quadratic.neg(), s);
    const b = field.exprOf(linear);
    return (x) => sum(gaussianPart(a, power(b, TWO), x, false), product(b, gaussianPart(a, power(b, TWO), x, true)));
  }
  if (binomials.length > (linear.isZero ? 2 : 1) || (linear.isZero && binomials.length === 0)) return undefined;
  const [first, second] = binomials.map(({ constant, slope }) => positive(field, constant, slope));
  if (!linear.isZero) {
    const [a] = positive(field, linear.neg(), s);
    if (!first) return (x) => product(gamma(x), power(a, negative(x)));
    const scale = quotient(first[0], first[1]);
    return (x, c) =>
      product(power(first[0], c), power(scale, x), gamma(x), call("hyperu", x, sum(x, c, ONE), product(a, scale)));
  }
  positive(field, s, Fraction.sum([s, ...binomials.map(({ exponent }) => exponent)]).neg());
  const scale = quotient(first[0], first[1]);
  return (x, c, d) => {
    const decay = negative(d ? sum(c, d) : c);
    const main = product(
      power(first[0], c),
      power(scale, x),
      gamma(x),
      gamma(difference(decay, x)),
      reciprocal(gamma(decay)),
    );
    if (!d) return main;
    return product(
      main,
      power(second[0], d),
      call("hyp2f1", negative(d), x, decay, difference(ONE, product(scale, quotient(second[1], second[0])))),
    );
  };
}

/** Over (0, 1). */
export function overUnitInterval(
  field: Field,
  { s, inverse, linear, quadratic, binomials, wave }: Kernel,
): Transform | undefined {
  const edge = binomials.findIndex(({ constant, slope }) => field.isZero(constant.add(slope)));
  const [inner, ...more] = [...binomials.keys()].filter((i) => i !== edge);
  if (wave || !inverse.isZero || !quadratic.isZero || more.length > 0 || (inner !== undefined && !linear.isZero))
    return undefined;
  positive(
    field,
    s,
    ...binomials.map(({ constant }) => constant),
    ...(edge < 0 ? [] : [binomials[edge].exponent.plus(1)]),
  );
  if (inner !== undefined) positive(field, binomials[inner].constant.add(binomials[inner].slope));
  return (x, ...exponents) => {
    const b = edge < 0 ? ONE : sum(exponents[edge], ONE);
    const scales = binomials.map(({ constant }, i) => power(field.exprOf(constant), exponents[i]));
    const main = product(...scales, edge < 0 ? reciprocal(x) : call("beta", x, b));
    if (inner === undefined)
      return linear.isZero ? main : product(main, call("hyp1f1", x, sum(x, b), field.exprOf(linear)));
    const z = field.exprOf(binomials[inner].slope.div(binomials[inner].constant).neg());
    return product(main, call("hyp2f1", negative(exponents[inner]), x, sum(x, b), z));
  };
}

/** `u^(s - 1)/(exp(a*u) + sign)` over (0, inf). */
export function overExponential(field: Field, s: Fraction, rate: Fraction, sign: number): Transform {
  const [a] = positive(field, rate, s.plus(sign < 0 ? Rational.MINUS_ONE : Rational.ZERO));
  return (x) => {
    const alternation = sign < 0 ? ONE : difference(ONE, power(TWO, difference(ONE, x)));
    return product(gamma(x), call("zeta", x), alternation, power(a, negative(x)));
  };
}
