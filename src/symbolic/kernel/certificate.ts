import type { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";

/** `product(multipliers) * claim = sum(cofactor * premise)`. If no multiplier vanishes, the claim vanishes with the premises. */
export interface Identity {
  readonly multipliers: readonly P.Poly[];
  readonly claim: P.Poly;
  readonly terms: readonly { readonly cofactor: P.Poly; readonly premise: P.Poly }[];
}

/** An equation's arithmetic as it was written, over the normal forms of its other subterms. */
export type Skeleton =
  | { readonly kind: "leaf"; readonly value: Fraction }
  | { readonly kind: "add" | "mul"; readonly parts: readonly Skeleton[] }
  | { readonly kind: "power"; readonly base: Skeleton; readonly exponent: number };

/** The skeleton equals `value` as a rational function, with no rule of any atom used. */
export interface Clearing {
  readonly skeleton: Skeleton;
  readonly value: Fraction;
}

export interface Certificate {
  /** For an equation, each may use the claims before it, and the last one's claim is the goal. */
  readonly identities: readonly Identity[];
  /** How the goal and the premises used became polynomials, for a second engine to recompute. */
  readonly clearings: readonly Clearing[];
}

/** Whether the identities show, by exact arithmetic alone, that `goal` vanishes wherever the premises do. */
export function verify(
  identities: readonly Identity[],
  goal: P.Poly,
  premises: readonly P.Poly[],
  neverVanishes: (p: P.Poly) => boolean,
): boolean {
  const vanishing = new Set(premises.map(P.keyOf));
  for (const { multipliers, claim, terms } of identities) {
    if (!terms.every(({ premise }) => vanishing.has(P.keyOf(premise)))) return false;
    if (!multipliers.every((m) => (P.isConstant(m) ? m !== 0n : neverVanishes(m)))) return false;
    const right = terms.reduce<P.Poly>((sum, { cofactor, premise }) => P.add(sum, P.mul(cofactor, premise)), 0n);
    if (!P.equal(multipliers.reduce(P.mul, claim), right)) return false;
    vanishing.add(P.keyOf(claim));
  }
  return goal === 0n || vanishing.has(P.keyOf(goal));
}
