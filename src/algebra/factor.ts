import { MeteredCache, spend } from "../base/budget.js";
import { floorRoot } from "../base/integer.js";
import { properDivisor } from "./divisors.js";
import * as P from "./poly.js";

export type Factors = readonly (readonly [base: P.Poly, exponent: number])[];

/**
 * The product of the result is the primitive part of p, since each split is an exact division. The search makes the
 * factors squarefree, and irreducible when linear or quadratic in some variable, but nothing trusted may rest on that.
 */
export const factor = (p: P.Poly): Factors => factorisations.get(P.keyOf(p), () => split(p));

const factorisations = new MeteredCache<Factors>();

function split(p: P.Poly): Factors {
  const found = new Map<string, [P.Poly, number]>();
  const pending = [p];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (P.isConstant(next)) continue;
    const base = P.primitive(next);
    const v = P.asVariable(base) === undefined ? P.variablesOf(base).find((w) => P.orderIn(base, w) > 0) : undefined;
    const divisor = v === undefined ? properDivisor(base) : P.variable(v);
    const rest = divisor === undefined || P.isConstant(divisor) ? undefined : P.divide(base, P.primitive(divisor));
    if (divisor !== undefined && rest !== undefined && !P.isConstant(rest)) pending.push(divisor, rest);
    else found.set(P.keyOf(base), [base, (found.get(P.keyOf(base))?.[1] ?? 0) + 1]);
  }
  return [...found.values()];
}

const TRIAL_LIMIT = 5000n;

/** Pairwise coprime bases, each a small prime or a large number that is no perfect power. */
export function factorInteger(positive: bigint): (readonly [bigint, number])[] {
  const factors: [bigint, number][] = [];
  let rest = positive;
  for (let p = 2n; p < TRIAL_LIMIT && p * p <= rest; p += p === 2n ? 1n : 2n) {
    let exponent = 0;
    for (; rest % p === 0n; exponent++) {
      spend(1);
      rest /= p;
    }
    if (exponent > 0) factors.push([p, exponent]);
  }
  let exponent = 1;
  for (let k = 2; k <= 64 && TRIAL_LIMIT ** BigInt(k) <= rest; k++) {
    for (let root = floorRoot(rest, k); root ** BigInt(k) === rest; root = floorRoot(rest, k)) {
      rest = root;
      exponent *= k;
    }
  }
  return rest > 1n ? [...factors, [rest, exponent]] : factors;
}
