import type { Factors } from "../../algebra/factor.js";
import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import type { Relation } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import type { Certificate, Identity } from "./certificate.js";
import { clear } from "./clearing.js";
import { rule } from "./rule.js";
import { expanded, type Positivity, type Product, type SignIdentity, SignTable, shapeOf } from "./sign-table.js";

export const SQUARES_AND_PRODUCTS = rule(
  "squares and products of hypotheses",
  "If m*claim is a sum of squares times products of hypotheses, the claim has a sign that agrees with theirs.",
  {},
  ["each factor is a square or has a given sign", "a strict claim has a strict term"],
);

/** The certificate is what a second engine can check of it, if anything. */
interface Evidence {
  readonly positivity: Positivity;
  readonly certificate?: Certificate;
}

const isPolynomial = ({ factors }: Product): boolean => factors.every(([, k]) => Number.isInteger(k) && k > 0);

/** Each term as its squares times its other factors. */
function asIdentity({ multiplier, claim, terms }: SignIdentity): Identity {
  const part = (coefficient: bigint, factors: Factors, parity: number): P.Poly =>
    expanded({ coefficient, factors: factors.filter(([, k]) => k % 2 === parity) });
  return {
    multipliers: [expanded(multiplier)],
    claim,
    terms: terms.map(({ coefficient, factors }) => ({
      cofactor: part(coefficient, factors, 0),
      premise: part(1n, factors, 1),
    })),
  };
}

const isTrue = ({ multipliers, claim, terms }: Identity): boolean =>
  P.equal(
    multipliers.reduce(P.mul, claim),
    terms.reduce<P.Poly>((sum, { cofactor, premise }) => P.add(sum, P.mul(cofactor, premise)), 0n),
  );

/** Whether it only lists the claim's monomials, which leaves a second engine nothing to multiply. */
export const isWrittenOut = ({ multiplier, terms }: SignIdentity): boolean =>
  [multiplier, ...terms].every(({ factors }) => factors.every(([base]) => P.asVariable(base) !== undefined));

/** The factors of odd exponent whose own signs are unknown, though their product's may be known. */
export const looseFactors = (table: SignTable, { factors }: Fraction): Factors =>
  factors.filter(([base, k]) => k % 2 !== 0 && !S.isOneSided(table.of(base)));

export const jointly = (factors: Factors): P.Poly => Fraction.product(factors.map(([base]) => [base, 1])).numerator;

function signOf(table: SignTable, gap: Fraction): S.Signs {
  const loose = looseFactors(table, gap);
  const others = S.multiply(S.of(gap.coefficient.n), table.ofFactors(gap.without(loose).factors));
  return S.multiply(others, table.ofFactors(loose) & table.of(jointly(loose)));
}

/** Multiplies each identity out, and follows the signs from the hypotheses to the goal. Throws Stuck. */
export function checkInequality(field: Field, goal: Relation, offered: readonly SignIdentity[]): Evidence | undefined {
  for (const side of [goal.lhs, goal.rhs]) field.of(side);
  const clearing = clear(field, goal);
  const gap = clearing.value;
  const products = offered.flatMap(({ multiplier, terms }) => [multiplier, ...terms]);
  if (!products.every(isPolynomial)) return undefined;
  const identities = offered.map(asIdentity);
  if (!identities.every(isTrue)) return undefined;
  const givens = gap.rational && offered.length === 0 ? [] : field.givens([]);
  const table = new SignTable(givens);
  const steps = offered.map((identity) => {
    const signs = table.implied(identity);
    table.record(identity.claim, signs);
    return { identity, signs };
  });
  if (!S.within(signOf(table, gap), S.OF_COMPARISON[goal.op])) return undefined;
  const bases = [gap, ...products].flatMap(({ factors }) => factors.map(([base]) => base));
  const used = new Set([...bases, jointly(looseFactors(table, gap))].map(shapeOf));
  const stated = new SignTable(givens);
  const sources = new Map(givens.map(({ poly }) => [shapeOf(poly), poly]));
  const facts = [...sources].flatMap(([shape, poly]) => (used.has(shape) ? [{ poly, signs: stated.of(poly) }] : []));
  const worthChecking = identities.filter((_, i) => !isWrittenOut(offered[i]));
  const certificate = worthChecking.length > 0 ? { identities: worthChecking, clearings: [clearing] } : undefined;
  return { certificate, positivity: { facts, steps } };
}
