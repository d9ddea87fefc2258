import { Rational, simplestBetween } from "../../base/rational.js";
import type { Expr } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { Ball } from "../../numeric/ball.js";
import { losslessBits } from "../../numeric/enclose.js";
import { Indeterminate } from "../../numeric/failure.js";
import { refineRoot } from "../../numeric/newton.js";
import { type Failure, type Frame, isFailure, unlessFailed } from "../frame.js";
import { signOf, toBall, type Value } from "../value.js";

/** Two exact ends, with the function strictly monotone between them and of opposite signs at them. */
export interface Bracket {
  readonly lo: Ball;
  readonly hi: Ball;
}

export function spanOf({ lo, hi }: Bracket): Ball {
  return Ball.span(lo, hi, Math.max(losslessBits(lo, 8), losslessBits(hi, 8)));
}

/** An exact point inside, off centre so as to miss round numbers, and near the geometric mean of ends far apart. */
export function splitPoint(bracket: Bracket): Ball {
  const { lo, hi } = bracket;
  const [near, far] = lo.abs().isBelow(hi.abs()) ? [lo, hi] : [hi, lo];
  const [log2Near, log2Far] = [near.isZero ? -8 : near.log2Magnitude(), far.log2Magnitude()];
  const straddles = lo.sign() === -1 && hi.sign() === 1;
  if (log2Far - log2Near > 4) {
    const point = Ball.of(71n, 0n, Math.floor((log2Near + log2Far) / 2) - 6);
    return far.sign() === 1 ? point : point.neg();
  }
  const span = spanOf(bracket);
  const offset = Ball.of(span.rad * (straddles ? 11n : 5n), 0n, span.exp - 7);
  const bits = Math.max(0, Math.ceil(span.accuracyBits())) + 8;
  return span.center().add(offset, bits).center();
}

/** The fraction of the fewest digits in the ball, unless the ball is too large or too small for fractions. */
export function simplestIn(ball: Ball): Rational | undefined {
  if (ball.containsZero()) return Rational.ZERO;
  return Math.abs(ball.exp) > 2000 ? undefined : simplestBetween(ball.lower(), ball.upper());
}

/** A function of one variable whose zeros are sought. */
export class Target {
  readonly slope: Expr;

  constructor(
    readonly f: Expr,
    readonly variable: string,
    readonly frame: Frame,
  ) {
    this.slope = derivative(f, variable);
  }

  at(x: Value, bits: number): Frame {
    return this.frame.at(Math.ceil(bits / 32) * 32).with(this.variable, x);
  }

  /** The value at a point, at a precision that rises from `bits` until the sign shows. */
  valueAt(x: Value, bits: number): Value | Failure {
    for (let work = bits; ; work *= 3) {
      const value = this.at(x, work).outcome(this.f);
      const isOpen = value instanceof Indeterminate || (!isFailure(value) && signOf(value) === undefined);
      if (!isOpen || work > this.frame.bits + 32) return value;
    }
  }

  signAt(x: Value, bits: number): number | undefined {
    const value = this.valueAt(x, bits);
    return isFailure(value) ? undefined : signOf(value);
  }

  /** The zero in the bracket: exact if it is a short fraction, else to the frame's precision. */
  refine(bracket: Bracket, bits = this.frame.bits): Value {
    const enclose = (expr: Expr) => (x: Ball, work: number) => toBall(this.at(x, work).value(expr), work);
    const f = { value: enclose(this.f), slope: enclose(this.slope) };
    let { lo, hi } = bracket;
    const signBelow = this.signAt(lo, 64 + Math.max(0, spanOf(bracket).accuracyBits()));
    for (let step = 1; step < 8 * bits; step++) {
      const span = spanOf({ lo, hi });
      if (span.containsZero() && this.signAt(Rational.ZERO, 64) === 0) return Rational.ZERO;
      const refined = step % 4 === 0 ? unlessFailed(() => refineRoot(f, span, bits)) : undefined;
      if (refined && (refined.accuracyBits() >= bits || step > 32)) return this.exactIn(refined) ?? refined;
      const middle = splitPoint({ lo, hi });
      const sign = this.signAt(middle, 64 + Math.max(0, span.accuracyBits()));
      if (sign === 0) return middle;
      if (sign === undefined || !signBelow) return unlessFailed(() => refineRoot(f, span, bits)) ?? span;
      if (sign === signBelow) lo = middle;
      else hi = middle;
    }
    return spanOf({ lo, hi });
  }

  private exactIn(zero: Ball): Rational | undefined {
    const coarse = zero.round(256);
    const candidate = simplestIn(coarse);
    if (!candidate || (!zero.isExact && candidate.size > coarse.accuracyBits() - 8)) return undefined;
    const value = this.at(candidate, this.frame.bits).outcome(this.f);
    const inside = zero.lower().compare(candidate) <= 0 && candidate.compare(zero.upper()) <= 0;
    return inside && !isFailure(value) && value.isZero ? candidate : undefined;
  }
}
