import { Ball } from "./ball.js";
import { big, floorSqrt } from "./bits.js";
import { precisionLevel, remembered } from "./cache.js";
import { arcOfFraction } from "./fixed-point.js";

/** Binary splitting of the terms from `lo` to before `hi` of the Chudnovsky series. */
function chudnovsky(lo: bigint, hi: bigint): { p: bigint; q: bigint; t: bigint } {
  if (hi - lo === 1n) {
    const p = -(6n * lo - 5n) * (2n * lo - 1n) * (6n * lo - 1n);
    return { p, q: 10939058860032000n * lo ** 3n, t: p * (13591409n + 545140134n * lo) };
  }
  const middle = (lo + hi) >> 1n;
  const [left, right] = [chudnovsky(lo, middle), chudnovsky(middle, hi)];
  return { p: left.p * right.p, q: left.q * right.q, t: left.t * right.q + left.p * right.t };
}

const piAtLevel = remembered(64, (w) => {
  // The series alternates and gains over 47 bits a term.
  const { q, t } = chudnovsky(1n, big(Math.ceil(w / 47) + 3));
  return Ball.of((426880n * floorSqrt(10005n << big(2 * w)) * q) / (13591409n * q + t), 2n, -w);
});

export const pi = (bits: number): Ball => piAtLevel(precisionLevel(bits + 8)).round(bits);

const ln2AtLevel = remembered(64, (w) => arcOfFraction(1n, 3n, w + 1, 1));

/** log(2) in fixed point, off by less than 3. */
export function fixedLn2(w: number): bigint {
  const level = precisionLevel(w);
  return ln2AtLevel(level) >> big(level - w);
}
