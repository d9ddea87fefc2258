import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { Ball } from "../../numeric/ball.js";
import { below } from "../../numeric/bits.js";
import { exp, log } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { minus, over, raise, signOf, times, toBall, type Value } from "../value.js";
import {
  compareGrowth,
  growthOf,
  inverseOf,
  LOG_X,
  monomial,
  negated,
  type Series,
  SeriesRing,
  termOf,
  UNIT,
  upTo,
} from "./series.js";

/** exp(exponent) * series. Every term of the exponent grows at least as fast as log(X). */
export interface Expansion {
  readonly exponent: Series;
  readonly series: Series;
}

export const plain = (series: Series): Expansion => ({ exponent: [], series });
export const constantExpansion = (c: Value, varies = false): Expansion =>
  plain(c.isZero ? [] : [termOf(c, UNIT, varies)]);
export const negatedExpansion = ({ exponent, series }: Expansion): Expansion => ({ exponent, series: negated(series) });
export const inverseFactorial = (j: number): Rational => Rational.of(1n, factorial(j));

const undecided = (): Indeterminate => new Indeterminate("no term is known to dominate");
const isLogarithmic = (exponent: Series): boolean => exponent.length > 0 && compareGrowth(exponent[0], LOG_X) === 0;

/** Arithmetic on expansions. A result also shows that its operation is defined at every X from the start on. */
export class ExpansionRing extends SeriesRing {
  private readonly logarithms = new Map<string, Ball>();

  /** One ball for each fraction, so that the exponents of 2^X and 2^(X + 1) are seen to be equal. */
  private logOf(c: Value): Value {
    if (!(c instanceof Rational)) return log(c, this.bits);
    if (c.isOne) return Rational.ZERO;
    const ball = this.logarithms.get(`${c}`) ?? log(toBall(c, this.bits + 8), this.bits);
    this.logarithms.set(`${c}`, ball);
    return ball;
  }

  private exponentGap(a: Series, b: Series): Series {
    if (a === b) return [];
    const unmatched = (own: Series, other: Series): Series =>
      own.filter((x) => x.varies || !other.some((y) => y.c === x.c && !y.varies && compareGrowth(x, y) === 0));
    return this.add(unmatched(a, b), negated(unmatched(b, a)));
  }

  /** As a series alone. An exponential decay becomes a bound that falls like X^-decay, at the least. */
  flatten({ exponent, series }: Expansion, decay = this.order): Series {
    if (exponent.length === 0 || series.length === 0) return series;
    if (isLogarithmic(exponent)) {
      const power = Rational.of(this.rangeOver(exponent, LOG_X).upper().mul(Rational.of(1024)).ceil(), 1024);
      const steady = exponent[0].varies ? undefined : toBall(exponent[0].c, 64).upper();
      const log2Sup = steady ? this.log2Sup(monomial(steady.sub(power))) : 0;
      return this.scale(series, termOf(upTo(log2Sup), monomial(power), true));
    }
    const lift = Rational.of(series[0].power.ceil() + BigInt(decay));
    const lifted = this.collect([...exponent, termOf(lift, LOG_X)]);
    const rate = this.rangeOver(lifted, lifted[0]);
    if (rate.sign() !== -1) throw undecided();
    const log2Drop = below(rate.log2Least() - this.log2Sup(inverseOf(lifted[0])));
    const sup = upTo(-below(2 ** Math.min(log2Drop, 45) * Math.LOG2E));
    return this.scale(series, termOf(sup, monomial(lift.neg()), true));
  }

  /** 1 if it tends to infinity in size, -1 if to 0, and 0 if it is bounded. Undefined if the expansion does not tell. */
  trend({ exponent, series }: Expansion): number | undefined {
    if (series.length === 0) return -1;
    let growth: number | undefined = growthOf(series[0]);
    if (exponent.length > 0) {
      const rate = isLogarithmic(exponent) ? minus(exponent[0].c, series[0].power.neg(), this.bits) : exponent[0].c;
      growth = signOf(rate) || undefined;
    }
    return growth === 1 && !signOf(series[0].c) ? undefined : growth;
  }

  sum(a: Expansion, b: Expansion): Expansion {
    if (a.series.length === 0 || b.series.length === 0) return a.series.length === 0 ? b : a;
    const gap = this.exponentGap(b.exponent, a.exponent);
    if (gap.length === 0) return { exponent: a.exponent, series: this.add(a.series, b.series) };
    const relative = termOf(Rational.ONE, monomial(b.series[0].power.sub(a.series[0].power)));
    const trend = this.trend({ exponent: gap, series: [relative] });
    if (trend === undefined) {
      // Neither exponential is known to dominate, so both are bounded by one that is larger.
      const excess = termOf(this.rangeOver(gap, gap[0]).abs().upperEnd(), gap[0]);
      const fraction = termOf(upTo(0), UNIT, true);
      const series = this.add(this.scale(a.series, fraction), this.scale(b.series, fraction));
      return { exponent: this.add(a.exponent, [excess]), series };
    }
    const [large, small, exponent] = trend < 0 ? [a, b, gap] : [b, a, negated(gap)];
    const decay = this.order + Math.max(0, -Number(large.series[0].power.floor()));
    return { exponent: large.exponent, series: this.add(large.series, this.flatten({ ...small, exponent }, decay)) };
  }

  product(a: Expansion, b: Expansion): Expansion {
    const series = this.mul(a.series, b.series);
    if (a.exponent.length === 0) return { exponent: b.exponent, series };
    return { exponent: b.exponent.length === 0 ? a.exponent : this.add(a.exponent, b.exponent), series };
  }

  /** The series over its first term, less 1. */
  private relativeRest(series: Series): Series {
    const rest = this.scale(series.slice(1), termOf(over(Rational.ONE, series[0].c, this.bits), inverseOf(series[0])));
    if (!Ball.ONE.neg().isBelow(this.range(rest))) throw undecided();
    return rest;
  }

  private integerPower(base: Expansion, n: bigint): Expansion {
    if (n === 1n) return base;
    const half = this.integerPower(base, n / 2n);
    const square = this.product(half, half);
    return n % 2n === 0n ? square : this.product(square, base);
  }

  power(base: Expansion, p: Value): Expansion {
    const { bits } = this;
    if (p.isZero) return constantExpansion(Rational.ONE);
    if (base.series.length === 0) return constantExpansion(raise(Rational.ZERO, p, bits));
    const natural = p instanceof Rational && p.isInteger && p.sign > 0;
    if (natural && base.series.length > 1 && (p.n <= 16n || !this.sign(base.series))) {
      return this.integerPower(base, p.n);
    }
    const [lead] = base.series;
    const binomials: Value[] = [Rational.ONE];
    for (let j = 0; j < this.order; j++) {
      binomials.push(times(binomials[j], times(minus(p, Rational.of(j), bits), Rational.of(1, j + 1), bits), bits));
    }
    const relative = this.taylor(
      base.series.length > 1 ? this.relativeRest(base.series) : [],
      (j) => binomials[j],
      (m, range) => {
        const growth = raise(range.add(Ball.ONE, bits), minus(p, Rational.of(m), bits), 64);
        return toBall(times(binomials[m], growth, bits), bits);
      },
    );
    const c = raise(lead.c, p, bits);
    const exponent = this.scale(base.exponent, termOf(p));
    if (p instanceof Rational) {
      const raised = termOf(c, monomial(lead.power.mul(p), lead.logs.mul(p)), lead.varies);
      return { exponent, series: this.scale(relative, raised) };
    }
    if (!lead.logs.isZero) throw new Indeterminate("a logarithm has an irrational power");
    return {
      exponent: this.add(exponent, [termOf(times(lead.power, p, bits), LOG_X)]),
      series: this.scale(relative, termOf(c, UNIT, lead.varies)),
    };
  }

  log({ exponent, series }: Expansion): Expansion {
    if (series.length === 0) return constantExpansion(this.logOf(Rational.ZERO));
    const [lead] = series;
    const slope = (j: number): Rational => (j === 0 ? Rational.ZERO : Rational.of(j % 2 === 1 ? 1 : -1, j));
    const rest = this.taylor(series.length > 1 ? this.relativeRest(series) : [], slope, (m, range) =>
      toBall(times(slope(m), raise(range.add(Ball.ONE, this.bits), Rational.of(-m), 64), 64), 64),
    );
    // 0 <= log(log(X)) <= sqrt(log(X))
    const logLog = termOf(times(lead.logs, upTo(0), 64), monomial(Rational.ZERO, Rational.HALF), true);
    const constant = termOf(
      lead.varies ? this.logOf(lead.c) : this.withoutNoise(this.logOf(lead.c)),
      UNIT,
      lead.varies,
    );
    return plain(this.collect([...exponent, termOf(lead.power, LOG_X), logLog, constant, ...rest]));
  }

  exp(argument: Expansion): Expansion {
    const { bits } = this;
    if (argument.exponent.length > 0 && this.trend(argument) === 1) return this.expOfExponential(argument);
    const terms = this.flatten(argument);
    const growing = terms.filter((term) => growthOf(term) > 0);
    if (growing.some((term) => compareGrowth(term, LOG_X) < 0)) throw new Indeterminate("an exponent grows too slowly");
    const constant = terms.find((term) => growthOf(term) === 0);
    const last = growing.at(-1);
    const power = last && isLogarithmic([last]) && !last.varies && last.c instanceof Rational ? last.c : undefined;
    const relative = this.taylor(
      terms.filter((term) => growthOf(term) < 0),
      inverseFactorial,
      (m, range) => exp(range, 64).mul(toBall(inverseFactorial(m), 64), 64),
    );
    const c = constant ? exp(toBall(constant.c, bits + 16), bits) : Rational.ONE;
    return {
      exponent: power ? growing.slice(0, -1) : growing,
      series: this.scale(relative, termOf(c, monomial(power ?? Rational.ZERO), constant?.varies)),
    };
  }

  /** exp(-A), where A is a growing exponential or an irrational power, is at most exp(-c X^q) for a rational q. */
  private expOfExponential(argument: Expansion): Expansion {
    if (this.sign(argument.series) !== -1) throw undecided();
    const inverse = this.flatten(this.power(negatedExpansion(argument), Rational.MINUS_ONE), 1);
    if (inverse[0].power.sign >= 0) throw undecided();
    const rate = this.rangeOver(inverse, inverse[0]).upperEnd().inv(64).lowerEnd();
    return { exponent: [termOf(rate.neg(), inverseOf(inverse[0]))], series: [termOf(upTo(0), UNIT, true)] };
  }
}
