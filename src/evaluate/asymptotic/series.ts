import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { Ball } from "../../numeric/ball.js";
import { above, productCost } from "../../numeric/bits.js";
import { Indeterminate } from "../../numeric/failure.js";
import { plus, times, toBall, type Value } from "../value.js";

/** X^power * log(X)^logs */
export interface Monomial {
  readonly power: Rational;
  readonly logs: Rational;
}

export interface Term extends Monomial {
  readonly c: Value;
  /** The coefficient is not a constant, but some function of X that stays within `c`. */
  readonly varies: boolean;
}

/**
 * Equals its function exactly, at every X from the ring's start on. The terms fall in order of growth, and only the
 * last may vary: it carries the remainder. No terms is the function 0.
 */
export type Series = readonly Term[];

export const monomial = (power: Rational, logs = Rational.ZERO): Monomial => ({ power, logs });
export const UNIT = monomial(Rational.ZERO);
export const LOG_X = monomial(Rational.ZERO, Rational.ONE);

export const termOf = (c: Value, { power, logs }: Monomial = UNIT, varies = false): Term => ({
  power,
  logs,
  c,
  varies,
});

/** Positive if `a` outgrows `b`. */
export const compareGrowth = (a: Monomial, b: Monomial): number => a.power.compare(b.power) || a.logs.compare(b.logs);
export const growthOf = (m: Monomial): number => m.power.sign || m.logs.sign;
export const inverseOf = (m: Monomial): Monomial => monomial(m.power.neg(), m.logs.neg());
export const negated = (series: Series): Series => series.map((term) => termOf(term.c.neg(), term, term.varies));

/** Every number from 0 to 2^log2. */
export function upTo(log2: number): Ball {
  if (!(log2 < 2 ** 45)) throw new Indeterminate("a remainder has no finite bound");
  const bounded = Math.max(log2, -(2 ** 45));
  const exp = Math.floor(bounded) - 20;
  const half = BigInt(Math.ceil(2 ** (above(bounded) - exp - 1)));
  return Ball.of(half, half, exp);
}

/** Arithmetic on series in X, for all X >= 2^log2Start, where log2Start >= 2 so that log(X) > 1. */
export class SeriesRing {
  /** Some coefficient cancelled to within rounding, so it may well be 0. */
  sawNoise = false;

  constructor(
    readonly log2Start: number,
    /** How many terms are kept before the remainder. */
    readonly order: number,
    readonly bits: number,
    /** Takes coefficients that cancel to within rounding for 0, which is not rigorous. */
    private readonly dropsNoise: boolean,
  ) {}

  /** An upper bound on log2 of a monomial that does not grow. */
  log2Sup({ power, logs }: Monomial): number {
    const [p, k] = [power.toNumber(), logs.toNumber()];
    const start = this.log2Start * Math.LN2;
    const logX = k > 0 ? Math.max(start, k / -p) : start;
    const [first, second] = [(p * logX) / Math.LN2, k * Math.log2(logX)];
    return above(first + second + (Math.abs(first) + Math.abs(second)) * 2 ** -45);
  }

  /** The range of the terms divided by `unit`, which none of them outgrows. */
  rangeOver(terms: Series, unit: Monomial): Ball {
    let total = Ball.ZERO;
    for (const term of terms) {
      const ratio = monomial(term.power.sub(unit.power), term.logs.sub(unit.logs));
      const growth = growthOf(ratio);
      if (growth > 0) throw new Indeterminate("a quantity is unbounded");
      const c = toBall(term.c, this.bits);
      total = total.add(growth === 0 ? c : c.mul(upTo(this.log2Sup(ratio)), 32), this.bits);
    }
    return total;
  }

  range(series: Series): Ball {
    return this.rangeOver(series, UNIT);
  }

  /** The sign that the function has throughout, if the series shows one. */
  sign(series: Series): 1 | -1 | 0 | undefined {
    return series.length === 0 ? 0 : this.rangeOver(series, series[0]).sign();
  }

  /** `log2Scale` is the size of the numbers that the value was computed from. */
  withoutNoise(value: Value, log2Scale = 0): Value {
    if (value instanceof Rational || !value.containsZero() || value.isZero) return value;
    if (value.log2Magnitude() > log2Scale - this.bits / 2) return value;
    this.sawNoise = true;
    return this.dropsNoise ? Rational.ZERO : value;
  }

  private merge(like: Series): Term {
    if (like.length === 1) return like[0];
    const varies = like.some((term) => term.varies);
    let c = like.map((term) => term.c).reduce((a, b) => plus(a, b, this.bits));
    if (!varies && c instanceof Ball && c.containsZero()) {
      c = this.withoutNoise(c, Math.max(...like.map((term) => toBall(term.c, 32).log2Magnitude())));
    }
    return termOf(c, like[0], varies);
  }

  collect(terms: Series, order = this.order): Series {
    spend(terms.length * (2 + productCost(this.bits)));
    const sorted = terms.toSorted((a, b) => compareGrowth(b, a));
    const kept: Term[] = [];
    for (let from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length && compareGrowth(sorted[from], sorted[to]) === 0) to++;
      const term = this.merge(sorted.slice(from, to));
      if (term.c.isZero) continue;
      if ((term.varies || kept.length >= order) && to < sorted.length) {
        return [...kept, termOf(this.rangeOver([term, ...sorted.slice(to)], term), term, true)];
      }
      kept.push(term);
    }
    return kept;
  }

  add(a: Series, b: Series): Series {
    return this.collect([...a, ...b]);
  }

  scale(series: Series, by: Term): Series {
    if (by.c.isZero) return [];
    const terms = series.map((term) => this.multiplyTerms(term, by));
    return by.varies ? this.collect(terms) : terms;
  }

  mul(a: Series, b: Series, order = this.order): Series {
    return this.collect(
      a.flatMap((left) => b.map((right) => this.multiplyTerms(left, right))),
      order,
    );
  }

  private multiplyTerms(a: Term, b: Term): Term {
    const logs = b.logs.isZero ? a.logs : a.logs.add(b.logs);
    return { power: a.power.add(b.power), logs, c: times(a.c, b.c, this.bits), varies: a.varies || b.varies };
  }

  /**
   * f(c + small) by Taylor's theorem. `coefficient(j)` is the j-th Taylor coefficient of f at c; `remainder(m, range)`
   * encloses the m-th one at every point of c + range.
   */
  taylor(
    small: Series,
    coefficient: (j: number) => Value,
    remainder: (m: number, range: Ball) => Ball,
    highestOrder = this.order,
  ): Series {
    const constant = (j: number): Term => termOf(this.withoutNoise(coefficient(j), -j * Math.log2(j + 1)));
    if (small.length === 0) return this.collect([constant(0)]);
    const m = small[0].varies ? 1 : Math.min(this.order, highestOrder);
    let result: Series = [termOf(remainder(m, this.range(small).union(Ball.ZERO, this.bits)), UNIT, true)];
    for (let j = m - 1; j >= 0; j--) {
      const order = this.order - j + 1;
      result = this.collect([constant(j), ...this.mul(result, small, order)], order);
    }
    return result;
  }
}
