import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import type { Formula, Relation } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { holds } from "../field/logic.js";
import { type Certificate, type Identity, verify } from "./certificate.js";
import { clear, premisesOf, rulePolynomial } from "./clearing.js";

/**
 * The goal holds throughout a context. A step is `proved` only with one of these in hand. Equations come with a
 * certificate, which is checked here; `byInference` trusts its caller, and docs/trust.md lists those callers.
 */
export class Theorem {
  private constructor(
    readonly goal: Formula,
    readonly method: string,
    readonly field: Field | undefined,
    readonly parts: readonly Theorem[],
    readonly certificate?: Certificate,
  ) {}

  /** Recomputes the goal's and the premises' polynomials itself, so a faulty search can only fail. */
  static byCertificate(field: Field, goal: Relation, identities: readonly Identity[]): Theorem | undefined {
    if (goal.op !== "=") return undefined;
    const clearing = clear(field, goal);
    const used = new Set(identities.flatMap(({ terms }) => terms.map(({ premise }) => Fraction.of(premise).key)));
    const premises = used.size === 0 ? [] : premisesOf(field).filter(({ poly }) => used.has(Fraction.of(poly).key));
    const rules = field.atoms.flatMap((_, v) => (used.size === 0 ? [] : (rulePolynomial(field, v) ?? [])));
    const vanishing = [...premises.map(({ poly }) => poly), ...rules];
    const isValid = verify(identities, clearing.value.numerator, vanishing, (p) =>
      field.shows(Fraction.of(p), S.NONZERO),
    );
    const clearings = [clearing, ...premises.flatMap((premise) => premise.clearing ?? [])];
    return isValid ? new Theorem(goal, "a polynomial identity", field, [], { identities, clearings }) : undefined;
  }

  static bySigns(field: Field, goal: Formula): Theorem | undefined {
    return holds(field, goal) ? new Theorem(goal, "sign analysis", field, []) : undefined;
  }

  static byInference(field: Field | undefined, goal: Formula, method: string, parts: readonly Theorem[] = []): Theorem {
    return new Theorem(goal, method, field, parts);
  }

  /** This theorem and all that it rests on. */
  get all(): Theorem[] {
    return [this, ...this.parts.flatMap((part) => part.all)];
  }
}
