import { spend } from "../base/budget.js";
import { Ball, EXPONENT_LIMIT } from "./ball.js";
import { bernoulliOverIndex } from "./bernoulli.js";
import { log2Sum, productCost } from "./bits.js";
import { pi } from "./constants.js";
import { byEnds, GUARD_BITS, plus, requirePositive } from "./enclose.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { gamma } from "./gamma.js";
import { pow } from "./power.js";
import { sinPi } from "./trigonometric.js";

/** The sum of (z + k)^-s over k >= 0, divided by z^-s. Euler-Maclaurin errs by less than its first omitted term. */
function eulerMaclaurinTail(s: Ball, z: Ball, bits: number): Ball {
  const inverseSquare = z.square(bits).inv(bits);
  let sum = z.div(plus(s, -1), bits).add(Ball.HALF, bits);
  // s (s + 1) ... (s + 2k - 2) / ((2k - 1)! z^(2k - 1))
  let factor = s.div(z, bits);
  for (let k = 1, work = bits; ; k++) {
    spend(4 + 6 * productCost(work));
    const term = factor.mul(bernoulliOverIndex(k, work), work);
    const magnitude = term.log2Magnitude();
    if (magnitude < -bits || k > bits) return sum.widen(magnitude, bits);
    sum = sum.add(term, bits);
    work = Math.min(bits, Math.ceil(bits + magnitude) + 24);
    factor = factor
      .mul(plus(s, 2 * k - 1).mul(plus(s, 2 * k), work), work)
      .mul(inverseSquare.round(work), work)
      .div(Ball.fromInteger(2 * k * (2 * k + 1)), work);
  }
}

/** The sum of power(k) = (a + k)^-s over k >= 0, continued to s > -1, for a > 0. */
function sumOfPowers(s: Ball, a: Ball, bits: number, power: (k: number) => Ball): Ball {
  const farEnough = 0.3 * bits + Math.abs(s.toNumber()) / 2 - a.toNumber();
  const excess = plus(s, -1);
  let sum = Ball.ZERO;
  for (let k = 0; ; k++) {
    spend(2 + productCost(bits));
    const term = power(k);
    if (!(k < farEnough)) return sum.add(term.mul(eulerMaclaurinTail(s, plus(a, k), bits), bits), bits);
    if (k > 0 && excess.sign() === 1) {
      // The rest is at most its first term plus an integral.
      const rest = term.log2Magnitude() + log2Sum(0, plus(a, k).log2Magnitude() - excess.log2Least());
      if (rest < Math.max(sum.log2Magnitude() - bits, -EXPONENT_LIMIT / 2)) return sum.widen(rest, bits);
    }
    sum = sum.add(term, bits);
  }
}

/** The Hurwitz zeta function, for s > 1 and a > 0. */
export function hurwitzZeta(s: Ball, a: Ball, bits: number): Ball {
  requirePositive(a, "the Hurwitz zeta function");
  if (a.isWide) return byEnds((end) => hurwitzZeta(s, end, bits), a, bits);
  const work = bits + 2 * GUARD_BITS;
  return sumOfPowers(s, a, work, (k) => pow(plus(a, k), s.neg(), work)).round(bits);
}

function leastFactor(n: number): number {
  for (let factor = 2; factor * factor <= n; factor++) if (n % factor === 0) return factor;
  return n;
}

export function zeta(s: Ball, bits: number): Ball {
  if (s.overlaps(Ball.ONE)) {
    throw s.isExact ? new OutsideDomain("zeta is at its pole") : new Indeterminate("zeta may be at its pole");
  }
  if (s.isZero) return Ball.HALF.neg();
  const work = bits + 3 * GUARD_BITS;
  const minusTwo = Ball.TWO.neg();
  // zeta falls from -2 to the pole, and again beyond it.
  if (s.isWide && minusTwo.isAtMost(s)) return byEnds(zeta, s, bits);
  if (s.isWide && !s.isAtMost(minusTwo)) {
    const left = Ball.span(s.lowerEnd(), minusTwo, bits);
    if (!left.isAtMost(minusTwo)) throw new Indeterminate("the argument of zeta is too uncertain");
    return zeta(left, bits).union(zeta(s.upperEnd(), bits), bits);
  }
  if (s.toNumber() < -0.5) {
    const sine = sinPi(s.scale(-1), work);
    if (sine.isZero) return sine;
    const mirror = plus(s.neg(), 1);
    const factor = gamma(mirror, work).mul(pow(pi(work + 48).scale(1), mirror.neg(), work), work);
    return factor.mul(sine.scale(1), work).mul(zeta(mirror, work), bits);
  }
  const powers = [Ball.ZERO, Ball.ONE];
  const power = (k: number): Ball => {
    const [n, factor] = [k + 1, leastFactor(k + 1)];
    powers[n] ??= factor === n ? pow(Ball.fromInteger(n), s.neg(), work) : powers[factor].mul(powers[n / factor], work);
    return powers[n];
  };
  return sumOfPowers(s, Ball.ONE, work, power).round(bits);
}
