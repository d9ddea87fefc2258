import { TooLarge } from "../base/budget.js";
import { findGcd } from "./gcd-search.js";
import * as P from "./poly.js";

/**
 * The primitive gcd over the rationals. That it divides both is checked here. That it is the greatest is left to the
 * search, so nothing trusted may rest on that.
 */
export function gcd(a: P.Poly, b: P.Poly): P.Poly {
  const common = findGcd(a, b);
  const divides = (p: P.Poly): boolean => p === 0n || (common !== 0n && P.divide(p, common) !== undefined);
  if (!divides(a) || !divides(b)) throw new TooLarge("a common divisor was not confirmed");
  return common;
}

/** The resultant in v, up to sign, by the subresultant sequence. */
export function resultant(first: P.Poly, second: P.Poly, v: number): P.Poly {
  let [a, b] = P.degreeIn(first, v) < P.degreeIn(second, v) ? [second, first] : [first, second];
  let g: P.Poly = 1n;
  let h: P.Poly = 1n;
  const exactly = (x: P.Poly, y: P.Poly): P.Poly => P.divide(x, y) as P.Poly;
  while (P.degreeIn(b, v) > 0) {
    const gap = P.degreeIn(a, v) - P.degreeIn(b, v);
    const { multiplier, remainder } = P.pseudoDivide(a, b, v);
    if (remainder === 0n) return 0n;
    const full = P.mul(remainder, exactly(P.power(P.leadingIn(b, v), gap + 1), multiplier));
    [a, b] = [b, exactly(full, P.mul(g, P.power(h, gap)))];
    g = P.leadingIn(a, v);
    if (gap > 0) h = exactly(P.power(g, gap), P.power(h, gap - 1));
  }
  const degree = P.degreeIn(a, v);
  return degree === 0 ? 1n : exactly(P.power(b, degree), P.power(h, degree - 1));
}
