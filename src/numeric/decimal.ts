import { Rational } from "../base/rational.js";
import { Ball } from "./ball.js";
import { big, log2Of, roughLength } from "./bits.js";
import { powInteger } from "./power.js";

const LOG10_2 = Math.log10(2);
/** Up to this binary exponent an end is rounded in exact arithmetic. */
const EXACT_EXPONENT = 200_000;

/** The number 0.digits * 10^(exponent + 1), whose first digit is not 0. */
interface Rounded {
  readonly digits: string;
  readonly exponent: number;
}

/** Rounds n/d > 0, half to even. */
function roundFraction(n: bigint, d: bigint, count: number): Rounded {
  let exponent = Math.floor((log2Of(n) - log2Of(d)) * LOG10_2);
  for (;;) {
    const places = count - 1 - exponent;
    const [top, bottom] = places >= 0 ? [n * 10n ** big(places), d] : [n, d * 10n ** big(-places)];
    const whole = top / bottom;
    const length = whole === 0n ? 0 : `${whole}`.length;
    if (length === count) {
      const twiceRest = 2n * (top - whole * bottom);
      const digits = `${twiceRest > bottom || (twiceRest === bottom && whole & 1n) ? whole + 1n : whole}`;
      return { digits: digits.slice(0, count), exponent: exponent + digits.length - count };
    }
    exponent += length - count;
  }
}

function roundEnd({ mid, exp }: Ball, count: number): Rounded {
  return exp >= 0 ? roundFraction(mid << big(exp), 1n, count) : roundFraction(mid, 1n << big(-exp), count);
}

/** Divides an astronomic number by a power of 10 that brings it near 1. */
function nearUnity(x: Ball, count: number): { scaled: Ball; tens: number } {
  const length = roughLength(x.mid);
  if (Math.abs(x.exp) <= EXACT_EXPONENT + length) return { scaled: x, tens: 0 };
  const tens = Math.round(x.log2Magnitude() * LOG10_2);
  const work = Math.max(length, 4 * count) + 64;
  return { scaled: x.mul(powInteger(Ball.fromInteger(10), -tens, work), work), tens };
}

/** Positional from 1e-7 up, where that invents no digit, else scientific. Trailing zeros are digits too. */
function format({ digits, exponent }: Rounded, negative: boolean): string {
  const sign = negative ? "-" : "";
  const pointAfter = (place: number): string =>
    place < digits.length ? `${digits.slice(0, place)}.${digits.slice(place)}` : digits;
  if (exponent < -7 || exponent >= digits.length)
    return `${sign}${pointAfter(1)}e${exponent < 0 ? "" : "+"}${exponent}`;
  return exponent < 0 ? `${sign}0.${"0".repeat(-exponent - 1)}${digits}` : sign + pointAfter(exponent + 1);
}

/** The value correctly rounded to `digits` significant digits, half to even; undefined if the ball does not settle it. */
export function roundToDigits(value: Ball | Rational, digits: number): string | undefined {
  if (value.isZero) return "0";
  if (value instanceof Rational) return format(roundFraction(value.abs().n, value.d, digits), value.sign < 0);
  if (value.containsZero()) return undefined;
  const { scaled, tens } = nearUnity(value.abs(), digits);
  if (scaled.containsZero()) return undefined;
  const [lo, hi] = [roundEnd(scaled.lowerEnd(), digits), roundEnd(scaled.upperEnd(), digits)];
  if (lo.digits !== hi.digits || lo.exponent !== hi.exponent) return undefined;
  return format({ digits: lo.digits, exponent: lo.exponent + tens }, value.sign() === -1);
}

const withoutTrailingZeros = (text: string): string => text.replace(/\.0*(?=e|$)|(?<=\.\d*[1-9])0+(?=e|$)/, "");

/**
 * The value correctly rounded to as many digits as the ball settles, at most `digits`. An exact number that needs fewer
 * is written short. A ball that settles none is written as its midpoint and a bound, such as `0 ± 2e-30`.
 */
export function approximate(ball: Ball, digits: number): string {
  const supported = Math.min(digits, Math.ceil(ball.accuracyBits() * LOG10_2) + 1);
  for (let count = supported; count >= 1; count--) {
    const text = roundToDigits(ball, count);
    if (text === undefined) continue;
    return ball.isExact && isShortDecimal(ball, count) ? withoutTrailingZeros(text) : text;
  }
  // Rounding to one digit lowers a number by at most a third, and rounding to two moves it by at most a twentieth.
  const bound = (x: Ball): string | undefined =>
    roundToDigits(
      x
        .upperEnd()
        .mul(Ball.of(25n, 0n, -4), 64)
        .upperEnd(),
      1,
    );
  if (ball.containsZero()) return `0 ± ${bound(ball.abs())}`;
  const spread = Ball.of(ball.rad, 0n, ball.exp).add(ball.center().abs().scale(-4), 64);
  return `${roundToDigits(ball.center(), 2)} ± ${bound(spread)}`;
}

/** Whether an exact number has at most `count` significant decimal digits. */
function isShortDecimal(x: Ball, count: number): boolean {
  const { mid, exp } = Ball.dyadic(x.abs().mid, x.exp);
  if (Math.abs(exp) > 4 * count + 64) return false;
  const all = exp >= 0 ? mid << big(exp) : mid * 5n ** big(-exp);
  return /^0*$/.test(`${all}`.slice(count));
}
