import fc from "fast-check";
import { Ball } from "../../src/numeric/ball.js";

export const runs = (numRuns) => ({ seed: 20_260_101, numRuns });

export const precision = fc.oneof(fc.integer({ min: 20, max: 260 }), fc.integer({ min: 20, max: 1100 }));

const mantissa = fc.bigInt({ min: 1n << 69n, max: 1n << 70n });

/** Exact positive numbers from 2^least to 2^most, with integers, halves and near-integers among them. */
export const positive = (least, most) =>
  fc.oneof(
    fc.tuple(mantissa, fc.integer({ min: least, max: most })).map(([m, e]) => Ball.dyadic(m, e - 70)),
    fc.tuple(mantissa, fc.integer({ min: -2, max: Math.min(most, 6) })).map(([m, e]) => Ball.dyadic(m, e - 70)),
    fc.integer({ min: 1, max: 16 }).map((n) => Ball.dyadic(BigInt(n), -1)),
    fc
      .tuple(fc.bigInt({ min: 1n, max: 5n }), fc.constantFrom(1n, -1n), fc.integer({ min: 4, max: 200 }))
      .map(([n, side, places]) => Ball.dyadic((n << BigInt(places)) + side, -places)),
  );

export const signed = (least, most) =>
  fc.tuple(positive(least, most), fc.boolean()).map(([x, flip]) => (flip ? x.neg() : x));

/** In (0, 1), and often very near an end. */
export const unit = fc
  .tuple(mantissa, fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 150 })), fc.boolean())
  .map(([m, zeros, nearOne]) => Ball.dyadic(nearOne ? (1n << BigInt(70 + zeros)) - m + 1n : m - 1n, -70 - zeros));

/** A function that turns a point into a ball that ends at it, where a first-order error bound is sharpest. */
export const widening = fc
  .tuple(fc.constantFrom(1n, -1n, 0n), fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 200 })))
  .map(
    ([side, places]) =>
      (x) =>
        x.union(x.add(x.mul(Ball.of(side, 0n, -places), 2000), 2000), 2000),
  );
