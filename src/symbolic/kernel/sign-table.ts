import type { Factors } from "../../algebra/factor.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";

/** An integer times positive powers. A factor of unknown sign is of use only as a square, or beside one that is zero. */
export interface Product {
  readonly coefficient: bigint;
  readonly factors: Factors;
}

/** `multiplier * claim = sum(terms)`. The claim can have no sign that would give the two sides different ones. */
export interface SignIdentity {
  readonly multiplier: Product;
  readonly claim: P.Poly;
  readonly terms: readonly Product[];
}

/** A checked certificate of an inequality: the facts that it starts from, and what each identity adds to them. */
export interface Positivity {
  readonly facts: readonly Constraint[];
  readonly steps: readonly { readonly identity: SignIdentity; readonly signs: S.Signs }[];
}

export const expanded = ({ coefficient, factors }: Product): P.Poly =>
  factors.reduce<P.Poly>((product, [base, k]) => P.mul(product, P.power(base, k)), coefficient);

/** Equal for polynomials that are multiples of one another. */
export const shapeOf = (p: P.Poly): string => P.keyOf(P.primitive(p));

/** The known signs of polynomials, and so of their multiples and products. Nothing here searches. */
export class SignTable {
  private readonly known = new Map<string, S.Signs>();

  constructor(facts: readonly Constraint[]) {
    for (const { poly, signs } of facts) this.record(poly, signs);
  }

  record(p: P.Poly, signs: S.Signs): void {
    if (P.isConstant(p)) return;
    const key = shapeOf(p);
    this.known.set(key, (this.known.get(key) ?? S.ANY) & S.multiply(signs, S.of(P.leadingInteger(p))));
  }

  of(p: P.Poly): S.Signs {
    return S.multiply(S.of(P.leadingInteger(p)), P.isConstant(p) ? S.POSITIVE : (this.known.get(shapeOf(p)) ?? S.ANY));
  }

  ofFactors(factors: Factors, signOf = (p: P.Poly): S.Signs => this.of(p)): S.Signs {
    return factors.reduce((signs, [base, k]) => S.multiply(signs, S.power(signOf(base), k)), S.POSITIVE);
  }

  /** The signs that the identity, if it is one, leaves its claim. Each is tried, as the claim may occur in the terms too. */
  implied({ multiplier, claim, terms }: SignIdentity): S.Signs {
    const isPossible = (sign: S.Signs): boolean => {
      const signOf = (p: P.Poly): S.Signs => (P.equal(p, claim) ? sign : this.of(p));
      const ofProduct = ({ coefficient, factors }: Product): S.Signs =>
        S.multiply(S.of(coefficient), this.ofFactors(factors, signOf));
      return (S.multiply(ofProduct(multiplier), sign) & terms.map(ofProduct).reduce(S.add, S.ZERO)) !== 0;
    };
    return [S.NEGATIVE, S.ZERO, S.POSITIVE].filter(isPossible).reduce((all, sign) => all | sign, 0);
  }
}
