import { allowanceFor, within } from "../../evaluate/effort.js";
import { evaluate, frameAt } from "../../evaluate/evaluate.js";
import { isFailure } from "../../evaluate/frame.js";
import { valueOfZero } from "../../evaluate/roots/root.js";
import { Target } from "../../evaluate/roots/target.js";
import { findZeros } from "../../evaluate/roots/zeros.js";
import { toBall, type Value } from "../../evaluate/value.js";
import { type Expr, INFINITY, ZERO } from "../../expr/tree.js";
import { Ball } from "../../numeric/ball.js";
import { Indeterminate } from "../../numeric/failure.js";

/** A population size at which a function changes sign. */
export interface Crossing {
  readonly at: Value;
  readonly rising: boolean;
}

const MOST_ZEROS = 100;

/** Undefined where the formula in n may be undefined. */
export function valueAt(expr: Expr, n: Value, bits: number): Ball | undefined {
  const result = evaluate(expr, new Map([["n", n]]), bits);
  return result.kind === "value" ? result.ball : undefined;
}

/** All the positive zeros of a formula in n, in increasing order. Throws Indeterminate if they cannot be counted. */
export function positiveZeros(expr: Expr, bits: number): Value[] {
  const target = new Target(expr, "n", frameAt(new Map(), bits));
  const zeros = within(4 * allowanceFor(target.frame), () =>
    findZeros(target, ZERO, INFINITY, { most: MOST_ZEROS, isOpen: true }),
  );
  if (isFailure(zeros)) throw zeros;
  if (zeros.length >= MOST_ZEROS) throw new Indeterminate("there are too many turning points");
  return zeros.map((zero) => valueOfZero(zero, target));
}

/** The zeros at which a continuous formula in n changes sign. One that only touches the axis is left out. */
export function crossings(expr: Expr, bits: number): Crossing[] {
  const zeros = positiveZeros(expr, bits);
  if (zeros.length === 0) return [];
  const places = zeros.map((zero) => toBall(zero, bits).center());
  const ends = [Ball.ZERO, ...places, places[places.length - 1].scale(1)];
  const signs = ends.slice(1).map((end, i) => {
    const sign = valueAt(expr, end.add(ends[i], bits).scale(-1).center(), 2 * bits)?.sign();
    if (!sign) throw new Indeterminate("the sign between two turning points is not known");
    return sign;
  });
  return zeros.flatMap((at, i) => (signs[i] === signs[i + 1] ? [] : { at, rising: signs[i + 1] > 0 }));
}
