import { Fraction } from "../../algebra/fraction.js";
import { combination } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import { gcd, lcm } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { call } from "../../expr/tree.js";
import type { Field } from "../field/field.js";

/**
 * exp(u) and sin(u) are expanded over a basis of exponents or angles that are linearly independent over the rationals.
 * A generator is an atom together with the exponent or angle that it stands for.
 */
export interface Generator {
  readonly atom: number;
  readonly value: Fraction;
}

const isMonomial = (f: Fraction): boolean => f.factors.every(([base]) => P.asVariable(base) !== undefined);

/** The terms of u, with its polynomial part divided out first. */
export function summands(u: Fraction): Fraction[] {
  const compound = u.factors.filter(([base, k]) => k < 0 && P.asVariable(base) === undefined);
  if (compound.length === 0) return u.terms();
  const divisor = Fraction.product(compound).denominator;
  const outer = u.without(compound);
  const { multiplier, quotient, remainder } = P.pseudoDivide(outer.numerator, divisor, P.variablesOf(divisor)[0]);
  if (!P.isConstant(multiplier)) return u.terms();
  const scale = outer.reciprocalDenominator.times(Rational.of(1n, multiplier));
  const proper = Fraction.of(remainder).mul(scale).mul(Fraction.product(compound));
  return [...Fraction.of(quotient).mul(scale).terms(), ...proper.terms()];
}

/** Rational weights with `sum(weight * value) = target`. */
function rationalWeights(field: Field, values: readonly Fraction[], target: Fraction): Rational[] | undefined {
  const all = [...values, target].map((value) => field.reduce(value));
  const denominator = Fraction.commonFactor(all).reciprocalDenominator;
  const cleared = all.map((value) => field.reduce(Fraction.of(value.over(denominator))));
  const again = Fraction.commonFactor(cleared.filter((value) => !value.isZero)).reciprocalDenominator;
  const columns = cleared.map((value) => (value.isZero ? 0n : value.over(again)));
  return combination(columns.slice(0, -1), columns[values.length], () => true)?.map((weight) => weight.coefficient);
}

/** The term as a rational combination of the generators, if it is one. */
export function locate(
  field: Field,
  term: Fraction,
  generators: readonly Generator[],
): [number, Rational][] | undefined {
  const values = generators.map(({ value }) => field.reduce(value));
  const shape = Fraction.product(term.factors).key;
  const twin = values.findIndex((value) => Fraction.product(value.factors).key === shape);
  if (twin >= 0) return [[generators[twin].atom, term.coefficient.div(values[twin].coefficient)]];
  const isPlain = (f: Fraction): boolean =>
    isMonomial(f) && !f.factors.some(([base, k]) => k < 0 && field.hasRule(base));
  if (values.length === 0 || [term, ...values].every(isPlain)) return undefined;
  const weights = rationalWeights(field, values, term);
  return weights?.flatMap((weight, i): [number, Rational][] => (weight.isZero ? [] : [[generators[i].atom, weight]]));
}

/** The largest rational of which both are integer multiples. */
export const commonGrain = (a: Rational, b: Rational): Rational => Rational.of(gcd(a.n, b.n), lcm(a.d, b.d));

/** The positive multiple of the term that a new generator should stand for; remembered for later passes. */
export function grainOf(field: Field, family: string, term: Fraction, finest: number): Fraction {
  const shape = Fraction.product(term.factors);
  const key = call(family, field.exprOf(shape));
  const own = term.coefficient.abs();
  const shared = commonGrain(own, field.grains.get(key) ?? own);
  const grain = own.div(shared).n <= finest ? shared : own;
  field.grains.set(key, grain);
  return shape.times(grain);
}
