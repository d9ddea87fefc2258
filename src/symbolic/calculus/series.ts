import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { spend } from "../../base/budget.js";
import type { Field } from "../field/field.js";
import { Stuck } from "../field/stuck.js";

export interface SeriesTerm {
  readonly exponent: Fraction;
  readonly coefficient: Fraction;
}

/** Rising powers of w, as w falls to 0, plus `O(w^order)` up to slower factors. With no order it is exact. */
export interface Series {
  readonly terms: readonly SeriesTerm[];
  readonly order?: Fraction;
}

/** Cancellation left too few terms. */
export class TooShort {}

export const monomial = (coefficient: Fraction, exponent: Fraction = Fraction.ZERO): Series => ({
  terms: coefficient.isZero ? [] : [{ coefficient, exponent }],
});

export class SeriesRing {
  constructor(
    readonly field: Field,
    /** How many terms of a function's own series are used. */
    readonly length: number,
  ) {}

  compare(a: Fraction, b: Fraction): number {
    if (a.rational && b.rational) return a.rational.compare(b.rational);
    const gap = this.field.flatten(a.sub(b));
    const signs = this.field.sign(gap);
    if (S.isSingle(signs)) return signs === S.POSITIVE ? 1 : signs === S.NEGATIVE ? -1 : 0;
    this.field.suggest(gap, [S.POSITIVE, S.ZERO, S.NEGATIVE]);
    throw new Stuck("the order of two exponents");
  }

  /** The least of the exponents; undefined stands for infinity. */
  least(...exponents: (Fraction | undefined)[]): Fraction | undefined {
    return exponents.reduce((a, b) => (a && (!b || this.compare(a, b) <= 0) ? a : b), undefined);
  }

  valuation(series: Series): Fraction | undefined {
    return series.terms[0]?.exponent ?? series.order;
  }

  private collect(terms: readonly SeriesTerm[], order: Fraction | undefined): Series {
    spend(5 * terms.length);
    const sorted = terms
      .filter(({ exponent }) => !order || this.compare(exponent, order) < 0)
      .sort((a, b) => this.compare(a.exponent, b.exponent));
    const merged: SeriesTerm[] = [];
    for (let i = 0, j = 0; i < sorted.length; i = j) {
      const { exponent } = sorted[i];
      if (merged.length > this.length + 1) return { terms: merged, order: exponent };
      while (j < sorted.length && this.compare(sorted[j].exponent, exponent) === 0) j++;
      const coefficient = this.field.flatten(Fraction.sum(sorted.slice(i, j).map((term) => term.coefficient)));
      if (!coefficient.isZero && !this.field.is(coefficient, S.ZERO)) merged.push({ exponent, coefficient });
    }
    return { terms: merged, order };
  }

  add(parts: readonly Series[]): Series {
    return this.collect(
      parts.flatMap(({ terms }) => terms),
      this.least(...parts.map(({ order }) => order)),
    );
  }

  mul(a: Series, b: Series, cap?: Fraction): Series {
    const [first, second] = [this.valuation(a), this.valuation(b)];
    if (!first || !second) return { terms: [] };
    const order = this.least(a.order?.add(second), b.order?.add(first), cap);
    const products = a.terms.flatMap((x) =>
      b.terms.map((y) => ({ exponent: x.exponent.add(y.exponent), coefficient: x.coefficient.mul(y.coefficient) })),
    );
    return this.collect(products, order);
  }

  /** `sum(coefficient(k) * small^k)`, for a series that tends to 0. A coefficient that is undefined ends what is known. */
  compose(small: Series, coefficient: (k: number) => Series | undefined): Series {
    const step = this.valuation(small);
    const parts: Series[] = [];
    let power = monomial(Fraction.ONE);
    for (let k = 0; ; k++) {
      const next = k < this.length ? coefficient(k) : undefined;
      if (!next) return this.add([...parts, { terms: [], order: step?.times(k) }]);
      parts.push(this.mul(next, power));
      if (!step) return parts[0];
      power = this.mul(power, small, step.times(this.length));
    }
  }

  /** The constant term and the rest, of a series that stays bounded. */
  centred(series: Series): { centre: Fraction; small: Series } {
    const lead = series.terms[0];
    const direction = lead ? this.compare(lead.exponent, Fraction.ZERO) : 1;
    if (series.order && this.compare(series.order, Fraction.ZERO) <= 0) throw new TooShort();
    if (direction < 0) throw new Stuck("an unbounded argument");
    if (direction > 0) return { centre: Fraction.ZERO, small: series };
    return { centre: lead.coefficient, small: { terms: series.terms.slice(1), order: series.order } };
  }
}
