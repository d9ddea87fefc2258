import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import type { Relation } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { type Certificate, type Identity, verify } from "./certificate.js";
import { clear, premisesOf } from "./clearing.js";
import { rule } from "./rule.js";

export const POLYNOMIAL_IDENTITY = rule(
  "a polynomial identity",
  "If m*claim = sum(cofactor*premise), the claim is zero where the premises are.",
  {},
  ["m is never zero", "each premise is zero"],
);

/** Recomputes the goal's and the premises' polynomials itself, so a faulty search can only fail. Throws Stuck. */
export function checkEquation(field: Field, goal: Relation, identities: readonly Identity[]): Certificate | undefined {
  if (goal.op !== "=") return undefined;
  for (const side of [goal.lhs, goal.rhs]) field.of(side);
  const clearing = clear(field, goal);
  const used = new Set(identities.flatMap(({ terms }) => terms.map(({ premise }) => Fraction.of(premise).key)));
  const premises = used.size === 0 ? [] : premisesOf(field).filter(({ poly }) => used.has(Fraction.of(poly).key));
  const rules = field.atoms.flatMap((_, v) => (used.size === 0 ? [] : (field.rulePolynomial(v) ?? [])));
  const vanishing = [...premises.map(({ poly }) => poly), ...rules];
  const isValid = verify(identities, clearing.value.numerator, vanishing, (p) =>
    field.shows(Fraction.of(p), S.NONZERO),
  );
  const clearings = [clearing, ...premises.flatMap((premise) => premise.clearing ?? [])];
  return isValid ? { identities, clearings } : undefined;
}
