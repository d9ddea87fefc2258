import { spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { add, call, type Expr, ONE, PI, pow, sub, TWO } from "../expr/tree.js";
import { isNegligible, type Sample } from "./sample.js";
import type { Piece } from "./setting.js";
import { inverted } from "./sites.js";

/** A number times a product of pieces, some of them inverted. */
export interface Monomial {
  readonly coefficient: Rational;
  readonly factors: readonly Expr[];
  readonly cost: number;
}

/** A product of pieces. Its `key` is a mean of logarithms in which a constant factor cancels, so keys add. */
interface Product {
  readonly key: number;
  readonly cost: number;
  readonly parts: readonly Factor[];
}

interface Factor extends Piece {
  readonly values: readonly number[];
  readonly key: number;
}

const MOST_PAIRED = 36;
const CONSTANTS = [PI, call("sqrt", PI), call("sqrt", TWO), pow(PI, TWO), call("exp", ONE), call("log", TWO)];

/** A short fraction near x, from its continued fraction. The tolerance must be too fine for chance to meet it. */
function fractionNear(x: number, tolerance: number): Rational | undefined {
  const size = Math.abs(x);
  let [p, q, earlierP, earlierQ, rest] = [1, 0, 0, 1, size];
  for (;;) {
    const whole = Math.floor(rest);
    [p, q, earlierP, earlierQ] = [whole * p + earlierP, whole * q + earlierQ, p, q];
    if (!(p * q * tolerance < 1e-4 && q < 1e6)) return undefined;
    if (Math.abs(p / q - size) <= tolerance * size) return Rational.of(Math.sign(x) * p, q);
    rest = 1 / (rest - whole);
  }
}

export const costOfNumber = ({ n, d }: Rational): number => 0.08 * Math.log2(Math.abs(Number(n * d)) || 1);

/** Recognises values at a few points as a monomial in the pieces that stand around the claim. */
export class Monomials {
  private readonly factors: Factor[] = [];
  private readonly constants: Factor[] = [];
  private table?: Product[];

  constructor(
    private readonly samples: readonly Sample[],
    pieces: readonly Piece[],
  ) {
    const near = pieces.filter(({ expr, cost }) => expr.kind === "sym" && cost < 0.3).slice(0, 6);
    const variants = near.flatMap(({ expr, cost }) =>
      [add(expr, ONE), sub(expr, ONE), add(expr, TWO), call("sqrt", expr)].map((variant) => ({
        expr: variant,
        cost: cost + 0.3,
      })),
    );
    const all = [...pieces, ...variants, ...CONSTANTS.map((expr) => ({ expr, cost: 0.4 }))];
    for (const { expr, cost } of all.sort((a, b) => a.cost - b.cost)) {
      const estimates = samples.map((sample) => sample.estimate(expr));
      if (estimates.some((estimate) => Number.isNaN(estimate.value) || isNegligible(estimate))) continue;
      const values = estimates.map(({ value }) => value);
      const key = keyOf(values);
      (Math.abs(key) < 1e-9 ? this.constants : this.factors).push(
        { expr, cost, values, key },
        { expr: inverted(expr), cost: cost + 0.05, values: values.map((value) => 1 / value), key: -key },
      );
    }
  }

  /** Whether the trees have the same values at the points. */
  areAlike(a: Expr, b: Expr): boolean {
    return this.samples.every((sample) => Math.abs(sample.estimate(a).value / sample.estimate(b).value - 1) < 1e-7);
  }

  /** The two cheapest monomials of at most `degree` pieces that equal the tree, among those that are `allowed`. */
  match(target: Expr, degree: 2 | 3 | 4, allowed: (factor: Expr) => boolean): Monomial[] {
    const estimates = this.samples.map((sample) => sample.estimate(target));
    const tolerance = Math.max(1e-13, ...estimates.map(({ value, error }) => (30 * error) / Math.abs(value)));
    if (!(tolerance < 1e-5)) return [];
    const values = estimates.map(({ value }) => value);
    const key = keyOf(values);
    let best: Monomial[] = [];
    const isBeaten = (cost: number): boolean =>
      cost >= (best[1]?.cost ?? (best[0]?.cost ?? Number.POSITIVE_INFINITY) + 0.4);
    const consider = (parts: readonly Factor[], cost: number): void => {
      if (isBeaten(cost)) return;
      spend(3);
      const ratios = values.map((value, i) => parts.reduce((rest, part) => rest / part.values[i], value));
      if (!ratios.every((ratio) => Math.abs(ratio / ratios[0] - 1) <= 4 * tolerance)) return;
      if (!parts.every((part) => allowed(part.expr))) return;
      for (const constant of [undefined, ...this.constants.filter(({ expr }) => allowed(expr))]) {
        const coefficient = fractionNear(ratios[0] / (constant?.values[0] ?? 1), 4 * tolerance);
        const total = cost + (constant?.cost ?? 0) + (coefficient ? costOfNumber(coefficient) : 0);
        if (!coefficient || isBeaten(total)) continue;
        const factors = [...(constant ? [constant] : []), ...parts].map(({ expr }) => expr);
        const others = best.filter(
          (other) =>
            other.factors.length !== factors.length || !factors.every((factor) => other.factors.includes(factor)),
        );
        best = [...others, { coefficient, factors, cost: total }].sort((a, b) => a.cost - b.cost).slice(0, 2);
      }
    };
    if (Math.abs(key) <= 4 * tolerance) consider([], 0);
    if (best.length > 0 || this.samples.length < 2) return best;
    const table = this.products();
    const firsts = degree === 4 ? table : table.filter(({ parts }) => parts.length <= degree - 2);
    spend(firsts.length / 4);
    for (const first of firsts) {
      const wanted = key - first.key;
      for (let i = placeOf(table, wanted - 8 * tolerance); table[i]?.key <= wanted + 8 * tolerance; i++) {
        consider([...first.parts, ...table[i].parts], first.cost + table[i].cost);
      }
    }
    return best;
  }

  /** All products of up to two pieces, by key. */
  private products(): Product[] {
    if (this.table) return this.table;
    const table: Product[] = [{ key: 0, cost: 0, parts: [] }];
    for (const [i, a] of this.factors.entries()) {
      table.push({ key: a.key, cost: a.cost, parts: [a] });
      for (const b of i < 2 * MOST_PAIRED ? this.factors.slice(0, i + 1) : []) {
        const key = a.key + b.key;
        if (Math.abs(key) > 1e-9) table.push({ key, cost: a.cost + b.cost * (a === b ? 0.5 : 1), parts: [b, a] });
      }
    }
    spend(table.length);
    this.table = table.sort((a, b) => a.key - b.key);
    return table;
  }
}

const keyOf = (values: readonly number[]): number =>
  values.reduce((key, value, i) => key + Math.log(Math.abs(value / values[0])) / Math.sqrt(1 + 2 * i), 0) /
  values.length;

/** Of the first product whose key is not less. */
function placeOf(table: readonly Product[], key: number): number {
  let [low, high] = [0, table.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (table[middle].key < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
