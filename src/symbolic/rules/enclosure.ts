import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { attempt } from "../../base/budget.js";
import { bitLength, lcm } from "../../base/integer.js";
import { evaluate } from "../../evaluate/evaluate.js";
import { hasBinder, subterms } from "../../expr/traverse.js";
import { PI } from "../../expr/tree.js";
import type { Field } from "../field/field.js";

const MOST_BITS = 60_000;
const ENCLOSURE_FUEL = 400_000;

/**
 * Bits below the binary point that a nonzero value of p must exceed, if p is built from radicals and from sines at
 * rational multiples of pi. Scaled by a power of 2 it is an algebraic integer, so the product of its conjugates is at
 * least 1.
 */
function separationBits(field: Field, p: P.Poly): number | undefined {
  let degree = 1;
  let order = 1n;
  const sizes = new Map<number, number>();
  const isCircular = (v: number): boolean => ["sin", "cos"].includes(field.atoms[v].name);
  const sizeOfAtom = (v: number): number => {
    const { name, args, index = 1 } = field.atoms[v];
    if (isCircular(v)) {
      const angle = field.ratio(args[0], field.of(PI));
      order = lcm(order, angle?.d ?? 1n);
      return angle ? 0 : Number.NaN;
    }
    if (name !== "radical" || args[0].denominator !== 1n || args[0].variables.some(isCircular)) return Number.NaN;
    degree *= index;
    return size(args[0].numerator) / index;
  };
  /** log2 of a bound on the conjugates. */
  const size = (q: P.Poly): number => {
    for (const v of P.variablesOf(q)) if (!sizes.has(v)) sizes.set(v, sizeOfAtom(v));
    const terms = P.termsOf(q).map(({ coefficient, powers }) =>
      powers.reduce((sum, [v, k]) => sum + k * (sizes.get(v) as number), bitLength(coefficient)),
    );
    return Math.max(...terms) + Math.log2(terms.length);
  };
  const doublings = P.variablesOf(p)
    .filter(isCircular)
    .reduce((sum, v) => sum + P.degreeIn(p, v), 0);
  const bits = (size(p) + doublings) * degree * (doublings > 0 ? 2 * Number(order) : 1) + doublings;
  return bits <= MOST_BITS ? Math.ceil(bits) + 2 : undefined;
}

/** The sign of a polynomial in constants, by rigorous enclosures. */
export function enclosedSign(field: Field, p: P.Poly): S.Signs {
  const expr = field.exprOfPoly(p);
  if (subterms(expr).some((node) => node.kind === "apply")) return S.ANY;
  // Integrals and sums are costly to enclose, so the prover asks for those itself.
  return hasBinder(expr) ? S.ANY : signByEnclosure(field, p, [64, 256, 2048], ENCLOSURE_FUEL);
}

export function signByEnclosure(field: Field, p: P.Poly, precisions: readonly number[], fuel: number): S.Signs {
  const expr = field.exprOfPoly(p);
  const separation = separationBits(field, p);
  for (const bits of separation === undefined ? precisions : [64, separation + 128, 2 * separation + 512]) {
    const value = attempt(fuel, () => evaluate(expr, new Map(), bits, { rigorous: true }));
    if (value?.kind !== "value" || !value.certified) return S.ANY;
    const sign = value.ball.sign();
    if (sign !== undefined) return S.of(sign);
    if (separation !== undefined && value.ball.log2Radius() < -separation - 2) return S.ZERO;
  }
  return S.ANY;
}
