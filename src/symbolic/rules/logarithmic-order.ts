import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import type { Field } from "../field/field.js";
import { logAbs } from "./exponential.js";

const named = (field: Field, p: P.Poly, name: string): number[] =>
  P.variablesOf(p).filter((v) => field.atoms[v].name === name);

/** The ways to see p as a sum of two parts: by its terms, or by the powers of an atom that occurs to one power. */
function* twoParts(field: Field, p: P.Poly): Generator<readonly [Fraction, Fraction]> {
  const terms = Fraction.of(p).terms();
  if (terms.length === 2) yield [terms[0], terms[1]];
  for (const v of terms.length === 2 ? [] : [...named(field, p, "exp"), ...named(field, p, "gamma")]) {
    const coefficients = P.coefficientsIn(p, v);
    const [free] = coefficients;
    if (free !== 0n && coefficients.filter((c) => c !== 0n).length === 2)
      yield [Fraction.of(P.sub(p, free)), Fraction.of(free)];
  }
}

/** For `p = a - b` with a and b positive: `log(a) - log(b)`, which has the sign of p. */
export function logarithmicForms(field: Field, p: P.Poly): Fraction[] {
  const forms: Fraction[] = [];
  for (const [a, b] of twoParts(field, p)) {
    const signs = field.sign(a);
    if (signs !== S.POSITIVE && signs !== S.NEGATIVE) continue;
    if (field.sign(b) !== S.negate(signs)) continue;
    forms.push(logAbs(field, a.div(b)).times(signs === S.POSITIVE ? 1 : -1));
  }
  return forms;
}

/** For `p = m*(a sum of small multiples of logarithms + rest)`: the pair m and `exp(p/m) - 1`. */
export function exponentialForm(field: Field, p: P.Poly): { scale: Fraction; form: Fraction } | undefined {
  for (const v of named(field, p, "log")) {
    const [, lead, higher] = P.coefficientsIn(p, v);
    if (higher !== undefined) continue;
    const scale = Fraction.of(P.primitive(lead));
    if (scale.variables.some((w) => field.atoms[w].name === "log" && !field.isConstantAtom(w))) continue;

    const exponent = Fraction.of(p).div(scale);
    const logs = exponent.variables.filter((w) => field.atoms[w].name === "log" && !field.isConstantAtom(w));
    const weights = [v, ...logs].map((w) => exponent.differentiate(w).rational);
    if (weights.every((q) => q && q.size <= 12) && field.is(scale, S.NONZERO))
      return { scale, form: field.apply("exp", exponent).plus(-1) };
  }
  return undefined;
}

/** A quantity with the sign of p that the sign analysis may find easier. */
export function sameSign(field: Field, p: P.Poly): Fraction | undefined {
  const exponentials = named(field, p, "exp").length;
  if (P.termCount(p) > 4) return undefined;
  if (exponentials > 0 || (P.termCount(p) === 2 && named(field, p, "radical").length > 1)) {
    return logarithmicForms(field, p)[0];
  }
  const isLogOrConstant = (v: number): boolean => field.atoms[v].name === "log" || field.isConstantAtom(v);
  if (!P.variablesOf(p).every(isLogOrConstant) && field.named("exp").length === 0) return undefined;
  const found = exponentialForm(field, p);
  return found?.scale.mul(found.form);
}
