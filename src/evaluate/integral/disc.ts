import { spend } from "../../base/budget.js";
import { abs } from "../../base/integer.js";
import { Ball } from "../../numeric/ball.js";
import { above, log2Sum } from "../../numeric/bits.js";
import { cos, exp, log, powInteger, sin } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";

/**
 * A disc in the complex plane with its centre on the real axis, held as the ball that is its diameter. Sums, real
 * shifts and reciprocals of such discs are those of their diameters. So are logarithms: the image of a disc under log
 * lies in the disc on the image of its diameter.
 */
export type Disc = Ball;

/** The numbers exp(l) * f with l and f in discs. This form can show that a large power or exponential is not 0. */
export interface Region {
  readonly log: Disc;
  readonly factor: Disc;
}

export const regionOf = (factor: Disc): Region => ({ log: Ball.ZERO, factor });

export const mayVanish = (): Indeterminate => new Indeterminate("a singular point may be near");

/** An upper bound on log2 of the size. */
export function log2Size({ log: l, factor }: Region): number {
  if (factor.isZero) return Number.NEGATIVE_INFINITY;
  const top = l.upperEnd().toNumber();
  return above(factor.log2Magnitude() + Math.max(-(2 ** 45), above(top * Math.LOG2E)));
}

/** log2(exp(r) - 1) from above, where r = 2^log2Radius. */
function log2Expm1(log2Radius: number): number {
  if (log2Radius < -40) return above(log2Radius + 1e-9);
  const r = 2 ** log2Radius;
  return above(r > 30 ? r * Math.LOG2E : Math.log2(Math.expm1(r)));
}

export class DiscArithmetic {
  constructor(readonly bits: number) {}

  multiply(a: Disc, b: Disc): Disc {
    return Ball.of(a.mid * b.mid, (abs(a.mid) + a.rad) * b.rad + abs(b.mid) * a.rad, a.exp + b.exp, this.bits);
  }

  private exp(z: Disc): Disc {
    if (z.log2Radius() > 0) return Ball.ZERO.widen(log2Size({ log: z, factor: Ball.ONE }), this.bits);
    const centre = exp(z.center(), this.bits);
    return centre.widen(centre.log2Magnitude() + log2Expm1(z.log2Radius()), this.bits);
  }

  flatten(region: Region): Disc {
    return region.log.isZero ? region.factor : this.multiply(region.factor, this.exp(region.log));
  }

  /** Of the size of a function that is not 0 in the region. */
  logOfSize({ log: l, factor }: Region): Disc {
    if (factor.containsZero()) throw mayVanish();
    return l.add(log(factor.abs(), this.bits), this.bits);
  }

  sum(terms: readonly Region[]): Region {
    const { bits } = this;
    spend(2 * terms.length);
    const total = (parts: readonly Region[]): Disc =>
      parts.reduce((disc, part) => disc.add(this.flatten(part), bits), Ball.ZERO);
    if (terms.every((term) => term.log.isZero)) return regionOf(total(terms));
    const largest = terms.reduce((a, b) => (log2Size(b) > log2Size(a) ? b : a));
    if (largest.log.log2Radius() > -3 || largest.log.log2Magnitude() > 20) {
      const relative = terms.map(({ log: l, factor }) => ({
        log: l === largest.log ? Ball.ZERO : l.sub(largest.log, bits),
        factor,
      }));
      const others = relative.filter((_, index) => terms[index] !== largest).map(log2Size);
      if (others.reduce(log2Sum, Number.NEGATIVE_INFINITY) < largest.factor.log2Magnitude()) {
        return { log: largest.log, factor: total(relative) };
      }
    }
    return regionOf(total(terms));
  }

  product(a: Region, b: Region): Region {
    spend(2);
    const factor = this.multiply(a.factor, b.factor);
    const [signA, signB] = [a.factor.sign(), b.factor.sign()];
    if (!signA || !signB || factor.accuracyBits() > 1 || a.factor.isExact || b.factor.isExact) {
      return { log: a.log.add(b.log, this.bits), factor };
    }
    return { log: this.logOfSize(a).add(this.logOfSize(b), this.bits), factor: Ball.fromInteger(signA * signB) };
  }

  /** For a real exponent. */
  power(base: Region, p: Ball): Region {
    const { bits } = this;
    const sign = base.factor.sign();
    const n = p.isInteger && p.log2Magnitude() < 40 ? p.midpoint().n : undefined;
    if (n === 0n) return regionOf(Ball.ONE);
    if (n === -1n) return { log: base.log.neg(), factor: base.factor.inv(bits) };
    if (n !== undefined && n > 0n) {
      const centre = powInteger(base.factor.center(), n, bits);
      const reach = powInteger(base.factor.abs().upperEnd(), n, bits).sub(centre.abs(), bits);
      const factor = centre.widen(reach.log2Magnitude(), bits);
      if (!sign || factor.accuracyBits() > 1) return { log: this.multiply(base.log, p), factor };
    }
    if (sign === 0 && p.sign() === 1) return base;
    if (n === undefined && sign !== 1) throw mayVanish();
    const negative = sign === -1 && n !== undefined && n % 2n !== 0n;
    return { log: this.multiply(this.logOfSize(base), p), factor: negative ? Ball.ONE.neg() : Ball.ONE };
  }

  /** Both sin and cos move by at most |f(c)| (cosh r - 1) + |f'(c)| sinh r. */
  wave(z: Disc, name: "sin" | "cos"): Disc {
    const { bits } = this;
    const log2Radius = z.log2Radius();
    if (log2Radius > 0) return Ball.ZERO.widen(above(2 ** log2Radius * Math.LOG2E), bits);
    const [sine, cosine] = [sin(z.center(), bits), cos(z.center(), bits)];
    const [value, slope] = name === "sin" ? [sine, cosine] : [cosine, sine];
    // For r <= 1, cosh r - 1 <= 0.55 r^2 and sinh r <= 1.18 r.
    const reach = log2Sum(value.log2Magnitude() + 2 * log2Radius - 0.86, slope.log2Magnitude() + log2Radius + 0.24);
    return value.widen(reach, bits);
  }
}
