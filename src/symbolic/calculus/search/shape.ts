import { Fraction } from "../../../algebra/fraction.js";
import { collect } from "../../../algebra/linear.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { Rational } from "../../../base/rational.js";
import type { Field } from "../../field/field.js";
import { Stuck } from "../../field/stuck.js";
import { insistOnSign, separate } from "../inner.js";

export interface Power {
  /** Positive. */
  readonly base: Fraction;
  readonly exponent: Fraction;
}

/** `constant * t^degree * product(powers) * exp(growth) * product(others)`, for t > 0. */
export interface Shape {
  readonly constant: Fraction;
  readonly degree: Fraction;
  readonly powers: readonly Power[];
  readonly growth: Fraction;
  /** Atoms, with their exponents. */
  readonly others: readonly (readonly [number, number])[];
}

/** `coefficient * t^degree` */
export interface Monomial {
  readonly coefficient: Fraction;
  readonly degree: Fraction;
}

/** Reads a product of powers off the normal form. */
export function shapeOf(field: Field, term: Fraction, t: string): Shape {
  const { fixed, varying } = separate(field, term, t);
  let constant = fixed;
  let growth = Fraction.ZERO;
  const magnitudes = new Map<string, { base: Fraction; exponent: Fraction }>();
  const others: [number, number][] = [];
  const raise = (base: Fraction, exponent: Fraction): void => {
    magnitudes.set(base.key, { base, exponent: exponent.add(magnitudes.get(base.key)?.exponent ?? Fraction.ZERO) });
  };
  for (const [poly, k] of varying.factors) {
    const base = Fraction.of(poly);
    const atom = field.atoms[base.asVariable ?? -1];
    if (atom?.name === "exp") growth = growth.add(atom.args[0].times(k));
    else if (atom?.name === "radical") raise(field.reduce(atom.args[0]), Fraction.constant(Rational.of(k, atom.index)));
    else if (atom && atom.name !== "symbol") others.push([base.asVariable as number, k]);
    else {
      raise(base, Fraction.constant(k));
      if (k % 2 !== 0 && !field.shows(base, S.POSITIVE)) constant = constant.neg();
    }
  }
  for (const v of field.reduce(growth).variables.filter((w) => field.atoms[w].name === "log" && field.varies(w, t))) {
    const [rest, exponent, higher] = field.reduce(growth).coefficientsIn(v) ?? [];
    if (!exponent || higher || field.dependsOn(exponent, t)) continue;
    raise(field.reduce(field.atoms[v].args[0]), exponent);
    growth = rest;
  }
  const own = field.symbol(t);
  const degree = magnitudes.get(own.key)?.exponent ?? Fraction.ZERO;
  if (magnitudes.delete(own.key)) insistOnSign(field, own, S.POSITIVE);
  const powers = [...magnitudes.values()].map(({ base, exponent }): Power => {
    if (field.shows(base, S.POSITIVE)) return { base, exponent };
    if (field.shows(base, S.NEGATIVE)) return { base: base.neg(), exponent };
    throw new Stuck("a factor that changes sign");
  });
  return {
    constant,
    degree,
    powers: powers.filter(({ exponent }) => !exponent.isZero),
    growth: field.reduce(growth),
    others,
  };
}

/** Multiplies out the numerator, but for the factors that also occur under a root or to a symbolic power. */
export function termsOf(field: Field, f: Fraction, t: string): Fraction[] {
  const { fixed, varying } = separate(field, f, t);
  const bases = ["log", "radical"].flatMap((name) => field.named(name)).map((v) => field.atoms[v].args[0].key);
  const kept = varying.factors.filter(([base, k]) => k < 0 || bases.includes(Fraction.of(base).key));
  const parts = collect(varying.without(kept).numerator, (v) => field.varies(v, t));
  const scale = fixed.mul(Fraction.product(kept));
  return [...parts.values()].map(({ monomial, value }) => Fraction.of(P.mul(monomial, value)).mul(scale));
}

/** f as a sum of powers of t. */
export function monomialsOf(field: Field, f: Fraction, t: string): Monomial[] | undefined {
  const monomials: Monomial[] = [];
  for (const { monomial, value } of collect(f.numerator, (v) => field.varies(v, t)).values()) {
    const term = Fraction.of(P.mul(monomial, value)).mul(f.reciprocalDenominator);
    const { constant, degree, powers, growth, others } = shapeOf(field, term, t);
    if (powers.length > 0 || others.length > 0 || !growth.isZero) return undefined;
    monomials.push({ coefficient: constant, degree });
  }
  return monomials;
}

/** The same shape with the bases of equal exponent multiplied together, which undoes the factoring of 1 - t^2. */
export function regrouped(field: Field, shape: Shape): Shape {
  const powers: Power[] = [];
  for (const { base, exponent } of shape.powers) {
    const index = powers.findIndex((other) => field.same(other.exponent, exponent));
    if (index < 0) powers.push({ base, exponent });
    else powers[index] = { base: field.reduce(Fraction.of(base.mul(powers[index].base).numerator)), exponent };
  }
  return { ...shape, powers };
}
