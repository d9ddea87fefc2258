import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { substitute } from "../../expr/traverse.js";
import { call, type Expr, HALF, num, PI, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import type { Field } from "../field/field.js";
import { ofDefined } from "../field/logic.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { besselIntegral } from "./bessel-integrals.js";
import { oscillates, type Wave, wavesOf } from "./fourier.js";
import { isFiniteEnd, polynomialIn, rangeOf, type Span, within } from "./inner.js";
import { limitOf } from "./limit.js";
import {
  type Binomial,
  type Kernel,
  overExponential,
  overHalfLine,
  overUnitInterval,
  type Transform,
} from "./mellin.js";
import { type Monomial, monomialsOf, regrouped, type Shape, shapeOf, termsOf } from "./shape.js";

/** A shape in terms of `u = t^p`: its integral is `constant/|p|` times the kernel's. */
export interface Reduced {
  readonly p: Fraction;
  readonly kernel: Kernel;
}

function inPowerOf(
  field: Field,
  p: Fraction,
  shape: Shape,
  growth: readonly Monomial[],
  bases: readonly Monomial[][],
  wave?: Wave,
): Reduced | undefined {
  const coefficientOf = (monomials: readonly Monomial[], k: number): Fraction =>
    Fraction.sum(
      monomials.filter(({ degree }) => field.same(degree, p.times(k))).map(({ coefficient }) => coefficient),
    );
  const fits = (monomials: readonly Monomial[], allowed: number[]): boolean =>
    monomials.every(({ degree }) => allowed.some((k) => field.same(degree, p.times(k))));
  if (!fits(growth, [-1, 1, 2]) || !bases.every((base) => fits(base, [0, 1])) || (wave && !p.rational?.isOne))
    return undefined;
  const binomials = bases.map(
    (base, i): Binomial => ({
      constant: coefficientOf(base, 0),
      slope: coefficientOf(base, 1),
      exponent: shape.powers[i].exponent,
    }),
  );
  const [inverse, linear, quadratic] = [-1, 1, 2].map((k) => coefficientOf(growth, k));
  return { p, kernel: { s: field.quotient(shape.degree.plus(1), p), inverse, linear, quadratic, binomials, wave } };
}

export function reduceToKernel(field: Field, shape: Shape, t: string, wave?: Wave): Reduced | undefined {
  const growth = monomialsOf(field, shape.growth, t);
  const bases = shape.powers.map(({ base }) => monomialsOf(field, base, t));
  if (!growth || !bases.every((base) => base !== undefined)) return undefined;
  const degrees = [...bases.flat(), ...growth].map(({ degree }) => degree).filter((degree) => !degree.isZero);
  const candidates = [...(wave ? [] : degrees.sort((a, b) => b.coefficient.sign - a.coefficient.sign)), Fraction.ONE];
  for (const p of candidates) {
    const reduced = inPowerOf(field, p, shape, growth, bases, wave);
    if (reduced) return reduced;
  }
  return undefined;
}

/** `1/(exp(a*t) + 1)` and `1/(exp(a*t) - 1)`. */
function boseOrFermi(field: Field, { degree, powers, growth }: Shape, t: string): Transform | undefined {
  if (powers.length !== 1 || !growth.isZero || !powers[0].exponent.rational?.equals(Rational.MINUS_ONE))
    return undefined;
  for (const sign of [1, -1]) {
    const exponential = unlessStuck(() => shapeOf(field, powers[0].base.plus(-sign), t));
    if (
      !exponential?.constant.rational?.isOne ||
      exponential.powers.length + exponential.others.length > 0 ||
      !exponential.degree.isZero
    )
      continue;
    const rate = field.flatten(exponential.growth.div(field.symbol(t)));
    if (!field.dependsOn(rate, t)) return overExponential(field, degree.plus(1), rate, sign);
  }
  return undefined;
}

/** `E/(E^2 - 1)` and `1/(E^2 - 1)` in partial fractions, for an exponential E. */
function simplePoles(field: Field, term: Fraction): Fraction[] {
  for (const v of term.variables.filter((w) => field.atoms[w].name === "exp")) {
    const e = Fraction.variable(v);
    const [below, above] = [e.plus(-1), e.plus(1)];
    for (const [top, sign] of [
      [e, 1],
      [Fraction.ONE, -1],
    ] as const) {
      const rest = term.mul(below).mul(above).div(top).times(Rational.HALF);
      if (!rest.variables.includes(v)) return [rest.div(below), rest.div(above).times(sign)];
    }
  }
  return [term];
}

/** A logarithm of t, or of a base, is a derivative in the matching exponent. */
function withLogarithms(field: Field, shape: Shape, t: string, transform: Transform, s: Fraction, p: Fraction): Expr {
  const names = ["s#", ...shape.powers.map((_, i) => `c#${i}`)];
  const [first, ...rest] = names.map((name) => sym(name));
  let formula = transform(first, ...rest);
  for (const [v, k] of shape.others) {
    const { name, args } = field.atoms[v];
    const index = [field.symbol(t), ...shape.powers.map(({ base }) => base)].findIndex(
      (base) => name === "log" && field.ratio(base, args[0])?.abs().isOne,
    );
    if (index < 0 || k < 0 || s.isZero) throw new Stuck("a factor outside the families");
    for (let i = 0; i < k; i++)
      formula = quotient(derivative(formula, names[index]), index === 0 ? field.exprOf(p) : num(1));
  }
  const values = [s, ...shape.powers.map(({ exponent }) => exponent)];
  return substitute(formula, new Map(names.map((name, i) => [name, field.exprOf(values[i])])));
}

/** Gives each logarithm's argument a place among the bases, with the exponent 0 if need be. */
function withLogBases(field: Field, shape: Shape, t: string): Shape {
  const missing = shape.others
    .flatMap(([v]) => (field.atoms[v].name === "log" ? [field.apply("abs", field.atoms[v].args[0])] : []))
    .filter(
      (base) => ![field.symbol(t), ...shape.powers.map((other) => other.base)].some((other) => field.same(base, other)),
    );
  return { ...shape, powers: [...shape.powers, ...missing.map((base) => ({ base, exponent: Fraction.ZERO }))] };
}

function ofShape(field: Field, shape: Shape, { t, hi }: Span, wave?: Wave): Expr | undefined {
  const bessel = isFiniteEnd(hi) || wave ? undefined : besselIntegral(field, shape, t);
  if (bessel) return bessel;
  const special = isFiniteEnd(hi) || wave ? undefined : boseOrFermi(field, shape, t);
  const scale = field.exprOf(shape.constant);
  if (special)
    return product(
      scale,
      withLogarithms(field, { ...shape, powers: [] }, t, special, shape.degree.plus(1), Fraction.ONE),
    );
  const reduced = reduceToKernel(field, shape, t, wave);
  if (!reduced) return undefined;
  const { p, kernel } = reduced;
  if (isFiniteEnd(hi)) field.need("a substitution", p, S.POSITIVE);
  const transform = (isFiniteEnd(hi) ? overUnitInterval : overHalfLine)(field, kernel);
  return (
    transform &&
    quotient(product(scale, withLogarithms(field, shape, t, transform, kernel.s, p)), call("abs", field.exprOf(p)))
  );
}

/** `cos(w*t)/(t^2 + a^2)` and `t*sin(w*t)/(t^2 + a^2)`, over (0, inf). */
function laplace(
  field: Field,
  { constant, degree, powers, growth, others }: Shape,
  t: string,
  wave: Wave,
): Expr | undefined {
  const isSine = wave.kind === "sin";
  if (
    powers.length !== 1 ||
    others.length > 0 ||
    !growth.isZero ||
    !field.same(degree, Fraction.constant(isSine ? 1 : 0))
  )
    return undefined;
  const [free, middle, lead, higher] = polynomialIn(field, powers[0].base, t) ?? [];
  if (!lead || higher || !middle.isZero || !field.isZero(powers[0].exponent.plus(1))) return undefined;
  field.need("Laplace's integral", field.quotient(free, lead), S.POSITIVE);
  const [a, w] = [call("sqrt", field.exprOf(free.div(lead))), field.exprOf(wave.frequency)];
  const main = product(field.exprOf(constant.div(lead)), HALF, PI, call("exp", negative(product(a, call("abs", w)))));
  return isSine ? product(main, call("sign", w)) : quotient(main, a);
}

/**
 * Waves over powers of t that add up to an even function with no pole at 0. Closing the contour leaves one residue for
 * each wave, though the waves need not be integrable one by one.
 */
function dirichlet(field: Field, span: Span, waves: readonly Wave[]): Expr | undefined {
  const terms: Expr[] = [];
  for (const { weight, kind, frequency } of waves) {
    const monomials = monomialsOf(field, field.of(weight), span.t);
    if (!monomials) return undefined;
    for (const { coefficient, degree } of monomials) {
      const n = -(field.shiftBetween(degree, Fraction.ZERO) ?? 0);
      if (n < 1 || (n % 2 === 1) !== (kind === "sin")) return undefined;
      const w = field.exprOf(frequency);
      const size = n === 1 ? call("sign", w) : product(call("abs", w), power(w, num(n - 2)));
      const sign = Math.floor(n / 2) % 2 ? -1n : 1n;
      terms.push(product(field.exprOf(coefficient), num(Rational.of(sign, 2n * factorial(n - 1))), PI, size));
    }
  }
  return sum(...terms);
}

/** The gamma, beta, Gaussian and related integrals, over (0, inf) or (0, 1). */
export function byFamily(outer: Field, span: Span): Expr | undefined {
  const { body, t, hi } = span;
  // A trusted body would be put in normal form at once, which is costly for many unrelated frequencies.
  const range = rangeOf({ ...span, trusted: span.trusted && !oscillates(body, t) }, "open");
  return within(outer, range, (field) => {
    const waves =
      wavesOf(field, body, t) ??
      wavesOf(field, field.exprOf(span.trusted ? ofDefined(field, body) : field.of(body)), t);
    if (!waves) return undefined;
    const regular =
      oscillates(body, t) && !isFiniteEnd(hi) ? unlessStuck(() => dirichlet(field, span, waves)) : undefined;
    if (regular && (span.trusted || typeof limitOf(outer, body, t, { point: ZERO, side: 1 }) !== "number"))
      return regular;
    const parts: Expr[] = [];
    for (const part of waves) {
      const wave = part.frequency.isZero ? undefined : part;
      for (const term of termsOf(field, field.of(part.weight), t).flatMap((whole) => simplePoles(field, whole))) {
        const plain = shapeOf(field, term, t);
        const [apart, together] = [plain, regrouped(field, plain)].map((shape) => withLogBases(field, shape, t));
        const value =
          unlessStuck(() => ofShape(field, together, span, wave)) ??
          (together.powers.length < apart.powers.length ? ofShape(field, apart, span, wave) : undefined) ??
          (wave && !isFiniteEnd(hi) ? laplace(field, plain, t, wave) : undefined);
        if (!value) return undefined;
        parts.push(value);
      }
    }
    field.use("a standard integral");
    return sum(...parts);
  });
}
