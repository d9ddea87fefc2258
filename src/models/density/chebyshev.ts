import { spend } from "../../base/budget.js";
import { abs } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { Ball } from "../../numeric/ball.js";
import { shift } from "../../numeric/bits.js";
import { cosPi } from "../../numeric/elementary.js";

/** The integrals from -1 to each node, and an estimate of their error. */
export interface Primitive {
  readonly values: readonly Ball[];
  readonly log2Error: number;
}

/**
 * Integrates samples at Chebyshev nodes up to every node at once. A density is the exponential of one integral inside
 * another; this makes the inner one cost no further samples.
 */
export class ChebyshevGrid {
  /** From -1 to 1. */
  readonly nodes: readonly Ball[];
  private readonly degree: number;
  private readonly cosines: readonly bigint[];

  constructor(private readonly bits: number) {
    const degree = Math.ceil(bits / 4) + 8;
    const cosines = Array.from({ length: 2 * degree }, (_, m) =>
      cosPi(Ball.fromRational(Rational.of(m, degree), bits + 8), bits + 8),
    );
    this.degree = degree;
    this.nodes = cosines.slice(0, degree + 1).map((cosine) => cosine.neg());
    this.cosines = cosines.map(({ mid, exp }) => shift(mid, exp + bits));
  }

  /** The discrete cosine transform, with the two end terms halved. */
  private transform(samples: readonly bigint[]): bigint[] {
    const { degree, cosines } = this;
    spend(degree * degree);
    const terms = samples.map((x, j) => (j === 0 || j === degree ? x : 2n * x));
    return terms.map((_, k) => {
      let total = 0n;
      for (let j = 0; j <= degree; j++) total += terms[j] * cosines[(j * k) % cosines.length];
      return total >> BigInt(this.bits + 1);
    });
  }

  integrate(samples: readonly Ball[]): Primitive {
    const { degree, bits } = this;
    const unit = Math.ceil(Math.max(-bits, ...samples.map((x) => x.log2Magnitude()))) - bits;
    // The nodes run upward, so these are the coefficients in -t, times degree/2.
    const series = this.transform(samples.map(({ mid, exp }) => shift(mid, exp - unit)));
    const primitive = series.map((_, k) =>
      k === 0 || k === degree ? 0n : (series[k + 1] - series[k - 1]) / BigInt(k * degree),
    );
    const sums = this.transform(primitive);
    const tail = series.slice(-4).reduce((total, c) => total + abs(c), BigInt(degree));
    return {
      values: sums.map((total) => Ball.of(total - sums[0], 0n, unit)),
      log2Error: Math.max(Ball.of(tail, 0n, unit).log2Magnitude(), ...samples.map((x) => x.log2Radius() + 2)),
    };
  }
}
