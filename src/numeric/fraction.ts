import { Ball } from "./ball.js";

const LARGEST_DENOMINATOR = 2 ** 20;

/** A fraction with a short numerator and denominator that lies in an inexact ball, if a double reveals one. */
export function shortFractionIn(x: Ball): { n: bigint; d: bigint } | undefined {
  const value = x.toNumber();
  if (x.isExact || x.exp >= 0 || x.exp < -1e6 || !(Math.abs(value) < 2 ** 30)) return undefined;
  let [n, d, previousN, previousD] = [Math.floor(value), 1, 1, 0];
  let rest = value - n;
  while (Math.abs(value * d - n) > Math.abs(n) * 2 ** -50) {
    const whole = Math.floor(1 / rest);
    rest = 1 / rest - whole;
    [n, d, previousN, previousD] = [whole * n + previousN, whole * d + previousD, n, d];
    if (!(d <= LARGEST_DENOMINATOR)) return undefined;
  }
  const fraction = { n: BigInt(n), d: BigInt(d) };
  const gap = x.mid * fraction.d - (fraction.n << BigInt(-x.exp));
  const allowed = x.rad * fraction.d;
  return gap <= allowed && -gap <= allowed ? fraction : undefined;
}

/**
 * One fixed point of the ball, enclosed to any precision. A function that cancels is evaluated there, where raising the
 * precision helps, and then widened by a bound on its slope times the diameter. A short fraction makes series cheap.
 */
export function anchorOf(x: Ball): (bits: number) => Ball {
  const fraction = shortFractionIn(x);
  return fraction ? (bits) => Ball.of(fraction.n).div(Ball.of(fraction.d), bits + 32) : () => x.center();
}
