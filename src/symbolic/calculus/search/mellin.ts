import { Fraction } from "../../../algebra/fraction.js";
import type { Field } from "../../field/field.js";
import type { IntegralCitation } from "../certificates.js";
import { type Monomial, monomialsOf, type Shape } from "./shape.js";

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

/** A row of the table of integrals, with normal forms for its letters. */
export interface Match {
  readonly key: IntegralCitation["key"];
  readonly letters: Readonly<Record<string, Fraction>>;
  /** For each binomial, the letter that rises with its exponent. */
  readonly exponents?: readonly string[];
}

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
  wave?: Kernel["wave"],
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

export function reduceToKernel(field: Field, shape: Shape, t: string, wave?: Kernel["wave"]): Reduced | undefined {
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

function withWave({ s, linear, quadratic, binomials }: Kernel, isSine: boolean, w: Fraction): Match | undefined {
  if (binomials.length > 0 || (!quadratic.isZero && !linear.isZero)) return undefined;
  if (!quadratic.isZero) return { key: isSine ? "gaussianSin" : "gaussianCos", letters: { s, w, a: quadratic.neg() } };
  if (linear.isZero) return { key: isSine ? "powerSin" : "powerCos", letters: { s, w } };
  const a = linear.neg();
  if (s.isZero && isSine) return { key: "dampedSinc", letters: { w, a } };
  return { key: isSine ? "dampedSin" : "dampedCos", letters: { s, w, a } };
}

export function overHalfLine(kernel: Kernel): Match | undefined {
  const { s, inverse, linear, quadratic, binomials, wave } = kernel;
  const a = linear.neg();
  if (!inverse.isZero) {
    if (wave || binomials.length > 0 || !quadratic.isZero || linear.isZero) return undefined;
    return { key: "inverseGaussian", letters: { s, a, b: inverse.neg() } };
  }
  if (wave) return withWave(kernel, wave.kind === "sin", wave.frequency);
  if (!quadratic.isZero)
    return binomials.length > 0 ? undefined : { key: "gaussianMoment", letters: { s, a: quadratic.neg(), b: linear } };
  const [first, second, third] = binomials;
  if (!first) return linear.isZero ? undefined : { key: "gamma", letters: { s, a } };
  const letters = { s, u: first.constant, v: first.slope, c: first.exponent };
  if (!linear.isZero) return second ? undefined : { key: "tricomi", letters: { ...letters, a } };
  if (!second) return { key: "betaOfHalfLine", letters, exponents: ["c"] };
  if (third) return undefined;
  return { key: "gaussOfHalfLine", letters: { ...letters, x: second.constant, y: second.slope, d: second.exponent } };
}

export function overUnitInterval(field: Field, kernel: Kernel): Match | undefined {
  const { s, inverse, linear, quadratic, binomials, wave } = kernel;
  const edge = binomials.find(({ constant, slope }) => constant.rational?.isOne && field.isZero(slope.plus(1)));
  const [inner, another] = binomials.filter((binomial) => binomial !== edge);
  if (wave || !inverse.isZero || !quadratic.isZero || another || (inner && !linear.isZero)) return undefined;
  const b = edge ? edge.exponent.plus(1) : Fraction.ONE;
  if (inner) return { key: "gauss", letters: { s, b, u: inner.constant, v: inner.slope, c: inner.exponent } };
  return linear.isZero
    ? { key: "beta", letters: { s, b }, exponents: ["b"] }
    : { key: "kummer", letters: { s, b, a: linear } };
}
