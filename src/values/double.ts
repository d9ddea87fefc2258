import { bitLength } from "../base/integer.js";
import { Rational } from "../base/rational.js";
import type { Ball } from "../numeric/ball.js";

const LEAST_EXPONENT = -1074;

/** The exponent of the last place of the doubles around a number that is not 0. */
export function lastPlace(q: Rational): number {
  const size = q.abs();
  const guess = bitLength(size.n) - bitLength(size.d);
  const top = size.compare(Rational.of(2).pow(guess)) >= 0 ? guess : guess - 1;
  return Math.max(LEAST_EXPONENT, top - 52);
}

function nearestTo(q: Rational): number {
  if (q.isZero) return 0;
  const place = lastPlace(q);
  const [n, d] = place < 0 ? [q.abs().n << BigInt(-place), q.d] : [q.abs().n, q.d << BigInt(place)];
  const [whole, twiceRest] = [n / d, 2n * (n % d)];
  const rounded = twiceRest > d || (twiceRest === d && whole % 2n === 1n) ? whole + 1n : whole;
  return rounded === 0n ? 0 : q.sign * Number(rounded) * 2 ** place;
}

/** The nearest double, half to even, which may be infinite. Undefined if the ball does not settle it. */
export function nearestDouble(value: Rational | Ball): number | undefined {
  if (value instanceof Rational) return nearestTo(value);
  if (value.log2Magnitude() < LEAST_EXPONENT - 2) return 0;
  if (value.log2Least() > 1025) return (value.sign() ?? 0) * Number.POSITIVE_INFINITY;
  if (value.containsZero() || value.log2Magnitude() > 1100) return undefined;
  const narrow = value.round(2048);
  const [lo, hi] = [nearestTo(narrow.lower()), nearestTo(narrow.upper())];
  return lo === hi ? lo : undefined;
}
