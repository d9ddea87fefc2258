import { spend } from "../../base/budget.js";
import { Ball } from "../../numeric/ball.js";
import { productCost } from "../../numeric/bits.js";
import { powInteger } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { unlessFailed } from "../frame.js";

/** Two runs that agree to fewer bits than this may do so by chance. */
export const LEAST_AGREEMENT = 22;

/** A generous ball about two estimates, if they differ by less than 2^log2Tolerance. */
export function agreed(
  a: Ball | undefined,
  b: Ball | undefined,
  log2Tolerance: number,
  bits: number,
): Ball | undefined {
  if (!a || !b) return undefined;
  const hull = a.union(b, bits);
  if (hull.log2Radius() > log2Tolerance) return undefined;
  return hull.widen(Math.max(hull.log2Radius() + 5, hull.log2Magnitude() - bits), bits);
}

/** The sum of (-1)^j C(k, j) (first + j)^exponent values[j], where k + 1 values are given. */
function weightedDifference(values: readonly Ball[], first: bigint, exponent: number, bits: number): Ball {
  const k = BigInt(values.length - 1);
  let total = Ball.ZERO;
  let binomial = 1n;
  for (const [index, value] of values.entries()) {
    const j = BigInt(index);
    const weight = powInteger(Ball.fromInteger(first + j), exponent, bits).mul(Ball.fromInteger(binomial), bits);
    total = total.add(weight.mul(value, bits), bits);
    binomial = (binomial * (j - k)) / (j + 1n);
  }
  return total;
}

export function partialSums(terms: readonly Ball[], bits: number): Ball[] {
  let total = Ball.ZERO;
  return terms.map((term) => {
    total = total.add(term, bits);
    return total;
  });
}

/** Levin's u transformation of all but the first `skipped` partial sums. The first term has the index `first` >= 1. */
export function levin(terms: readonly Ball[], first: bigint, skipped: number, bits: number): Ball | undefined {
  return unlessFailed(() => {
    const sums = partialSums(terms, bits).slice(skipped);
    const inverses = terms.slice(skipped).map((term) => term.inv(bits));
    const transform = (values: readonly Ball[]): Ball =>
      weightedDifference(values, first + BigInt(skipped), sums.length - 3, bits);
    return transform(sums.map((sum, j) => sum.mul(inverses[j], bits))).div(transform(inverses), bits);
  });
}

/**
 * Wynn's epsilon algorithm: the limit of a sum of geometric sequences, widened by the last change in the best column.
 * Undefined unless the steps shrink, since it would as readily give a value to a sequence that diverges.
 */
export function epsilonLimit(values: readonly Ball[], bits: number): Ball | undefined {
  const change = (column: readonly Ball[], back: number): number =>
    column[column.length - 1 - back].sub(column[column.length - 2 - back], bits).log2Magnitude();
  const last = values[values.length - 1];
  const settled = last.overlaps(values[values.length - 2]);
  if (!settled && [0, 1].some((back) => change(values, back) > change(values, back + 1) - 0.02)) return undefined;
  let best = last.widen(change(values, 0) + (settled ? 0 : 8), bits);
  let [before, column] = [values.map(() => Ball.ZERO), values];
  for (let depth = 1; column.length > 2; depth++) {
    spend(column.length * (2 + 3 * productCost(bits)));
    const [older, current] = [before, column];
    const next = unlessFailed(() =>
      current.slice(1).map((value, i) => older[i + 1].add(value.sub(current[i], bits).inv(bits), bits)),
    );
    if (!next) break;
    [before, column] = [[...current], next];
    if (depth % 2 === 1) continue;
    const candidate = next[next.length - 1].widen(change(next, 0), bits);
    if (candidate.log2Radius() < best.log2Radius()) best = candidate;
  }
  return best;
}

/** The limit of a sequence that has an expansion in powers of 1/n, from its values at n = step * (first + j). */
function richardson(at: (n: bigint) => Ball, first: bigint, step: bigint, order: number, bits: number): Ball {
  const values = Array.from({ length: order + 1 }, (_, j) => at(step * (first + BigInt(j))));
  const ones = values.map(() => Ball.ONE);
  return weightedDifference(values, first, order, bits).div(weightedDifference(ones, first, order, 2 * bits), bits);
}

/** Estimates the limit of a sequence that can be computed only for small n. */
export function limitOfSequence(at: (n: bigint, bits: number) => Ball, bits: number): Ball {
  const order = Math.ceil(bits / 5) + 4;
  const work = bits + 5 * order + 32;
  const value = (n: bigint): Ball => at(n, work);
  const scale = value(BigInt(2 * order)).log2Magnitude();
  const inPowers = agreed(
    richardson(value, BigInt(order), 2n, order, work),
    richardson(value, BigInt(order), 3n, order - 2, work),
    scale - 0.6 * bits,
    bits,
  );
  if (inPowers) return inPowers;
  const along = (ratio: bigint, count: number): Ball | undefined =>
    epsilonLimit(
      Array.from({ length: count }, (_, j) => value(ratio ** BigInt(j + 1))),
      work,
    );
  const geometric = agreed(along(2n, 12), along(3n, 8), scale - LEAST_AGREEMENT, bits);
  if (geometric) return geometric;
  throw new Indeterminate("the limit may not exist: the sequence does not settle");
}
