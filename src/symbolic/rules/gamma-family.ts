import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { negation } from "../../expr/negation.js";
import { PI } from "../../expr/tree.js";
import { isInteger } from "../../functions/entry.js";
import type { Field } from "../field/field.js";

/** Gamma and each of its logarithmic derivatives obey a recurrence, a reflection and a multiplication formula. */
export interface Family {
  readonly atoms: readonly number[];
  create(): Fraction;
  /** The value at `at + shift`, from the value at `at`. */
  shifted(known: Fraction, at: Fraction, shift: number): Fraction;
  /** From the value at `1 - x`, for x that is no integer. */
  reflected(x: Fraction): Fraction;
  /** From the values at `(x + j)/m`. */
  multiplied(x: Fraction, m: number): Fraction;
}

const MULTIPLIERS = [2, 3, 4];

/** Also from a sine of pi times it that is known not to vanish. */
export const isNonInteger = (field: Field, u: Fraction): boolean =>
  field.integrality.isNonInteger(u) ||
  (field.named("sin").length > 0 && field.is(field.apply("sin", u.mul(field.of(PI))), S.NONZERO));

/** The reflection formulas hold between the integers. */
export function suggestIntegrality(field: Field, u: Fraction): void {
  if (field.isInteger(u)) return;
  const whole = isInteger(field.exprOf(u));
  field.suggestCases([whole, negation(whole)]);
}

const argumentOf = (field: Field, v: number): Fraction => field.reduce(field.atoms[v].args.at(-1) as Fraction);

/** The atom whose last argument differs from u by a small integer, and `u` minus that argument. */
export function neighbour(
  field: Field,
  atoms: readonly number[],
  u: Fraction,
): { v: number; at: Fraction; shift: number } | undefined {
  for (const v of atoms) {
    const shift = field.shiftBetween(u, argumentOf(field, v));
    if (shift !== undefined) return { v, at: argumentOf(field, v), shift };
  }
  return undefined;
}

/** The value at u, which is no pole, in terms of the family's atoms if they allow it. */
export function relateToOthers(field: Field, u: Fraction, family: Family): Fraction {
  const near = neighbour(field, family.atoms, u);
  if (near) return family.shifted(Fraction.variable(near.v), near.at, near.shift);
  if (u.rational) return family.create();
  const mirror = neighbour(field, family.atoms, u.neg());
  // Both are no poles, so a sum below 2 rules out integers.
  if (mirror && (mirror.shift >= -1 || isNonInteger(field, u))) return family.reflected(u);
  if (mirror) suggestIntegrality(field, u);
  const isMultiple = (larger: Fraction, smaller: Fraction, m: number): boolean =>
    field.shiftBetween(larger, smaller.times(m)) !== undefined;
  const m = MULTIPLIERS.find((k) => family.atoms.some((v) => isMultiple(u, argumentOf(field, v), k)));
  if (m) return family.multiplied(u, m);
  const atom = family.create();
  for (const v of family.atoms) {
    const k = MULTIPLIERS.find((factor) => isMultiple(argumentOf(field, v), u, factor));
    if (!k || field.atoms[v].rule) continue;
    const value = field.reduce(family.multiplied(argumentOf(field, v), k));
    if (!value.variables.includes(v) && !field.atoms[v].rule) field.retire(v, value);
  }
  return atom;
}
