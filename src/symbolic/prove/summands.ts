import type { Factors } from "../../algebra/factor.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { lcm } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import type { SignIdentity, SignTable } from "../kernel/sign-table.js";

/** A term of a certificate in the making, before its denominators are cleared. */
export interface Summand {
  readonly weight: Rational;
  readonly factors: Factors;
}

/** Like factors are gathered, so that a square shows as one. */
export function summand(weight: Rational | bigint, ...powers: Factors): Summand {
  let total = weight instanceof Rational ? weight : Rational.of(weight);
  const factors: [P.Poly, number][] = [];
  for (const [base, k] of powers) {
    const like = factors.find(([other]) => P.equal(other, base));
    if (P.isConstant(base)) total = total.mul(Rational.of(base).pow(k));
    else if (like) like[1] += k;
    else if (k > 0) factors.push([base, k]);
  }
  return { weight: total, factors };
}

export const times = (terms: readonly Summand[], { weight, factors }: Summand): Summand[] =>
  terms.map((term) => summand(term.weight.mul(weight), ...term.factors, ...factors));

export const monomialsOf = (p: P.Poly): Summand[] =>
  P.termsOf(p).map(({ coefficient, powers }) =>
    summand(coefficient, ...powers.toReversed().map(([v, k]) => [P.variable(v), k] as const)),
  );

export const signsOfSum = (table: SignTable, terms: readonly Summand[]): S.Signs =>
  terms.reduce((sum, { weight, factors }) => S.add(sum, S.multiply(S.of(weight.n), table.ofFactors(factors))), S.ZERO);

export function identityOf(multiplier: Summand, claim: P.Poly, terms: readonly Summand[]): SignIdentity {
  const scale = Rational.of([multiplier, ...terms].reduce((common, { weight }) => lcm(common, weight.d), 1n));
  const [left, ...right] = [multiplier, ...terms.filter(({ weight }) => !weight.isZero)].map(({ weight, factors }) => ({
    coefficient: weight.mul(scale).n,
    factors,
  }));
  return { multiplier: left, claim, terms: right };
}
