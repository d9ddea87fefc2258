// The asymptotic series of loggamma and digamma. For a positive argument each errs by less than its first omitted term.
import { spend } from "../base/budget.js";
import { factorial } from "../base/integer.js";
import { Ball } from "./ball.js";
import { bernoulliOverIndex } from "./bernoulli.js";
import { big, productCost, roughLength, shift } from "./bits.js";
import { precisionLevel, remembered } from "./cache.js";
import { pi } from "./constants.js";
import { powInteger } from "./power.js";

/** The coefficient B(2k) / (2k (2k - 1)), as value / 2^scale: only the bits that can reach the sum. Off by under 2. */
interface Coefficient {
  readonly value: bigint;
  readonly scale: number;
  readonly length: number;
}

const levelFor = (bits: number): number => precisionLevel(bits + 16);
const leastArgumentAt = (w: number): number => Math.ceil(w * (w < 1000 ? 0.22 : w < 8000 ? 0.4 : 1)) + 8;

/** The series reach `bits` for arguments from this one up. */
export const leastStirlingArgument = (bits: number): number => leastArgumentAt(levelFor(bits));

const ZETA_TERMS = 256;

/**
 * Yields the coefficients from the k-th on, as 2 (2k - 2)! zeta(2k) / (2 pi)^(2k) with alternating signs. Each call asks
 * for no more bits than the last, and for at most 16k; then 256 terms give zeta, far faster than an exact B(2k).
 */
function coefficientsByZeta(first: number, mostBits: number): (bits: number) => Ball {
  const w = mostBits + 32;
  const turn = pi(w).scale(1).square(w).inv(w).neg();
  const powers = Array.from({ length: ZETA_TERMS }, (_, j) => (1n << big(w)) / big(j + 1) ** big(2 * first));
  let factor = Ball.of(-2n * factorial(2 * first - 2)).mul(powInteger(turn, first, w), w);
  let k = first;
  return (bits) => {
    const negligible = 1n << big(w - bits - 8);
    while (powers[powers.length - 1] < negligible) powers.pop();
    const zeta = Ball.of(
      powers.reduce((sum, power) => sum + power),
      negligible << 4n,
      -w,
    );
    const coefficient = factor.mul(zeta, bits);
    for (let j = 1; j < powers.length; j++) powers[j] /= big((j + 1) ** 2);
    factor = factor.mul(turn.round(bits + 24), bits + 24).mul(Ball.fromInteger(2 * k * (2 * k - 1)), bits + 24);
    k++;
    return coefficient;
  };
}

/** The last one listed is too small to matter. */
const coefficientsAt = remembered(16, (w) => {
  const step = Math.log2(leastArgumentAt(w));
  const coefficients: Coefficient[] = [];
  let byZeta: ((bits: number) => Ball) | undefined;
  for (let k = 1, needed = w + 8; needed > 8; k++) {
    spend(50 + productCost(needed));
    if (k >= 32 && needed + 16 <= 16 * k) byZeta ??= coefficientsByZeta(k, needed);
    const ball = byZeta?.(needed) ?? bernoulliOverIndex(k, needed).div(Ball.fromInteger(2 * k - 1), needed);
    const scale = Math.ceil(w - (2 * k - 1) * step);
    if (ball.log2Radius() + scale > 0) throw new RangeError("a Stirling coefficient lacks precision");
    const value = shift(ball.mid, ball.exp + scale);
    const length = roughLength(value);
    coefficients.push({ value, scale, length });
    needed = length <= 2 ? 0 : Math.min(needed, length + 8);
  }
  return coefficients;
});

/**
 * The sum of B(2k) / (2k (2k - 1) z^(2k - 1)), or for digamma of B(2k) / (2k z^2k), at the midpoint of z, to an absolute
 * error of 2^-bits. Horner's rule runs at the falling precision of the coefficients.
 */
export function stirlingSeries(z: Ball, bits: number, of: "loggamma" | "digamma"): Ball {
  const w = levelFor(bits);
  const coefficients = coefficientsAt(w);
  const log2z = z.log2Least();
  const log2Term = (i: number): number => coefficients[i].length + 2 - coefficients[i].scale - (2 * i + 1) * log2z;
  let terms = 1;
  while (terms < coefficients.length - 1 && log2Term(terms) > -w) terms++;
  spend(3 + terms * (0.2 + productCost(w) / 2));
  const inverse = z.center().inv(w + 32);
  const square = inverse.square(w + 32);
  const squareLength = roughLength(square.mid);
  let sum = 0n;
  for (let i = terms - 1; i >= 0; i--) {
    const { value, scale, length } = coefficients[i];
    if (sum !== 0n) {
      const dropped = Math.max(0, squareLength - length - 24);
      sum = shift(sum * (square.mid >> big(dropped)), square.exp + dropped + scale - coefficients[i + 1].scale);
    }
    sum += of === "digamma" ? value * big(2 * i + 1) : value;
  }
  // Each step errs by under 4 of its own units, times 2k for digamma; times z^-(2k - 1), such a unit is below 2^-w.
  // For digamma the factor 2k is below 2z, and one more division by z follows.
  const series = Ball.of(sum, 0n, -coefficients[0].scale).mul(inverse, w);
  const scaled = of === "digamma" ? series.mul(inverse, w) : series;
  return scaled.widen(Math.max(Math.log2(8 * terms) - w, log2Term(terms) + 1) + 1, w);
}
