import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import { logAbs } from "./exponential.js";
import { IDENTITIES } from "./identities.js";

/** Where u is `w*exp(w)`, w shows as the exponent of u's exponential part, or as a multiple of its logarithmic factor. */
function candidates(field: Field, u: Fraction): Fraction[] {
  const { factors, coefficient } = u.factored();
  const has = (p: P.Poly, name: string): boolean => P.variablesOf(p).some((v) => field.atoms[v].name === name);
  const exponential = factors.filter(([base]) => P.asVariable(base) !== undefined && has(base, "exp"));
  const logarithmic = factors.filter(([base, k]) => k === 1 && has(base, "log"));
  const scales = [1, 2, 3, 4].flatMap((k) => [Rational.of(k), Rational.of(1, k)]);
  return [
    ...(exponential.length > 0
      ? [logAbs(field, Fraction.product(exponential)), u.div(Fraction.product(exponential))]
      : []),
    ...logarithmic.flatMap(([base]) =>
      [...scales, ...scales.map((q) => q.neg()), coefficient].map((q) => Fraction.of(base).times(q)),
    ),
  ];
}

export function lambertw(field: Field, u: Fraction): Fraction {
  if (field.is(u, S.ZERO)) return field.by(IDENTITIES.atZero, Fraction.ZERO);
  for (const w of field.find("lambertw", [u]) === undefined ? candidates(field, u) : []) {
    if (w.coefficient.size > 20 || !field.same(w.mul(field.apply("exp", w)), u)) continue;
    const value = unlessStuck(() => {
      field.need(IDENTITIES.lambertInverse, { "w + 1": w.plus(1) });
      return w;
    });
    if (value) return value;
  }
  // exp(lambertw(u)) is u/lambertw(u), away from 0.
  field.suggest(u, [S.NONZERO, S.ZERO]);
  return field.atom("lambertw", [u]);
}
