import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";

/** `scale * v - offset` has the signs `gap`, and `scale` is positive. */
export interface Bound {
  readonly scale: P.Poly;
  readonly offset: P.Poly;
  readonly gap: S.Signs;
}

type SignOf = (p: P.Poly) => S.Signs;

/** The bounds on v that facts linear in v give, simplest first. */
export function boundsOn(v: number, facts: readonly Constraint[], signOf: SignOf): Bound[] {
  const bounds: Bound[] = [];
  for (const { poly, signs } of facts) {
    if (!S.isOneSided(signs) || !P.mentions(poly, v) || P.degreeIn(poly, v) !== 1) continue;
    const [rest, lead] = P.coefficientsIn(poly, v);
    const direction = signOf(lead);
    if (direction === S.POSITIVE) bounds.push({ scale: lead, offset: P.neg(rest), gap: signs });
    if (direction === S.NEGATIVE) bounds.push({ scale: P.neg(lead), offset: rest, gap: S.negate(signs) });
  }
  const size = ({ scale, offset }: Bound): number => P.variablesOf(scale).length + P.variablesOf(offset).length;
  const outdoes = (a: Bound, b: Bound): boolean => {
    if (a === b || size(a) + size(b) > 0 || (a.gap | S.ZERO) !== (b.gap | S.ZERO)) return false;
    const order = S.of(P.sub(P.mul(a.offset, b.scale), P.mul(b.offset, a.scale)) as bigint);
    return order === S.ZERO ? a.gap !== b.gap && !(a.gap & S.ZERO) : (order & a.gap) !== 0;
  };
  return bounds.filter((b) => !bounds.some((a) => outdoes(a, b))).sort((a, b) => size(a) - size(b));
}

/** Writes p in powers of the distance from the bound, and adds up the signs of the terms. */
export function signsBeyond(p: P.Poly, v: number, { scale, offset, gap }: Bound, signOf: SignOf): S.Signs {
  const shifted = P.coefficientsIn(P.substitute(p, v, P.add(P.variable(v), offset), scale), v);
  let total = S.ZERO;
  for (let i = shifted.length - 1; i >= 0 && total !== S.ANY; i--) {
    const weight = i === 0 ? S.POSITIVE : S.power(gap, i);
    if (weight !== S.ZERO) total = S.add(total, S.multiply(signOf(shifted[i]), weight));
  }
  return total;
}

/** Between two bounds, p is a weighted mean of its Bernstein coefficients. */
export function signsBetween(p: P.Poly, v: number, lower: Bound, upper: Bound, signOf: SignOf): S.Signs {
  const t = P.variable(v);
  const mapped = P.substitute(
    p,
    v,
    P.add(P.mul(lower.offset, upper.scale), P.mul(t, P.mul(upper.offset, lower.scale))),
    P.mul(P.add(t, 1n), P.mul(lower.scale, upper.scale)),
  );
  const coefficients = P.coefficientsIn(mapped, v);
  const last = P.degreeIn(p, v);
  const signs: S.Signs[] = [];
  let interior = S.ZERO;
  for (let i = 0; i <= last && interior !== S.ANY; i++) {
    signs.push(signOf(coefficients[i] ?? 0n));
    interior = S.add(interior, signs[i]);
  }
  if (interior === S.ANY) return interior;
  return interior | (lower.gap & S.ZERO ? signs[0] : 0) | (upper.gap & S.ZERO ? signs[last] : 0);
}
