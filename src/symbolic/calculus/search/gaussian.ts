import { Fraction } from "../../../algebra/fraction.js";
import * as P from "../../../algebra/poly.js";
import type { Field } from "../../field/field.js";
import type { IntegralCitation } from "../certificates.js";
import { isFiniteEnd, polynomialIn, type Span, separate } from "../inner.js";
import { cite } from "./citing.js";

/** A power of t times a Gaussian times up to two `erf` of linear functions, over (0, inf) or the whole line. */
export function withErf(field: Field, term: Fraction, { t, lo }: Span): IntegralCitation | undefined {
  const { fixed, varying } = separate(field, term, t);
  let [degree, growth] = [0, Fraction.ZERO];
  const lines: (Fraction[] | undefined)[] = [];
  for (const [base, k] of varying.factors) {
    const { name, args } = field.atoms[P.asVariable(base) ?? -1] ?? {};
    if (name === "exp") growth = growth.add(args[0].times(k));
    else if (name === "symbol" && k > 0) degree = k;
    else if (name === "erf" && k > 0) lines.push(...new Array(k).fill(polynomialIn(field, args[0], t)));
    else return undefined;
  }
  const [, b, curvature, higher] = polynomialIn(field, field.reduce(growth), t) ?? [];
  if (!curvature || higher || !lines.every((line): line is Fraction[] => line?.length === 2)) return undefined;
  const a = curvature.neg();
  const [first, second, third] = lines;
  if (!isFiniteEnd(lo) && !second) {
    const citation = first
      ? cite(field, "gaussianErf", { a, b, c: first[1], d: first[0] }, fixed)
      : cite(field, "gaussian", { a, b }, fixed);
    return { ...citation, derivatives: new Array<string>(degree).fill("b") };
  }
  // Odd powers are left to integration by parts.
  if (!first || third || degree % 2 === 1 || !b.isZero || lines.some(([offset]) => !offset.isZero)) return undefined;
  const weight = degree % 4 === 0 ? fixed : fixed.neg();
  const derivatives = new Array<string>(degree / 2).fill("a");
  if (!second) return { ...cite(field, "gaussianErfOfHalfLine", { a, c: first[1] }, weight), derivatives };
  return { ...cite(field, "gaussianErfs", { a, c: first[1], d: second[1] }, weight), derivatives };
}
