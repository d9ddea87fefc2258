import { Ball } from "./ball.js";
import { GUARD_BITS, losslessBits, plus } from "./enclose.js";
import { exp, log, withRelativeChange } from "./exponential.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { type Differentiable, refineRoot } from "./newton.js";
import { sqrt } from "./power.js";

/** Newton's method in doubles, on an equation given as its correction step. */
function iterate(start: number, correction: (w: number) => number): number {
  let w = start;
  for (let step = 0; step < 12; step++) w -= correction(w);
  return w;
}

const around = (w: number): Ball => {
  const center = Ball.fromNumber(w);
  return center.widen(center.log2Magnitude() - 32, 64);
};

/** w + log(w) = log(x), which cannot overflow. */
function solveLarge(x: Ball, bits: number): Ball | undefined {
  const logarithm = log(x, Math.max(64, bits + GUARD_BITS));
  const target = logarithm.toNumber();
  const equation: Differentiable = {
    value: (w, work) => log(w, work).add(w, work).sub(logarithm, work),
    slope: (w, work) => w.inv(work).add(Ball.ONE, work),
  };
  return refineRoot(equation, around(iterate(target, (w) => (w + Math.log(w) - target) / (1 + 1 / w))), bits);
}

/** w exp(w) = x. */
function solveSmall(x: Ball, bits: number): Ball | undefined {
  const target = x.toNumber();
  let [start, extra] = [Math.log1p(target), 0];
  let bracket: Ball | undefined;
  if (target < -0.3) {
    const work = losslessBits(x, 128);
    const gap = plus(x.mul(exp(Ball.ONE, work), work), 1);
    if (gap.sign() === -1) throw new OutsideDomain("lambertw needs an argument of at least -1/e");
    // Near the branch point w = -1 + p - p^2/3 + ..., and the equation loses the bits of p^2.
    const p = sqrt(gap.scale(1), 64);
    [start, extra] = [p.toNumber() - 1, Math.ceil(-gap.log2Magnitude())];
    if (p.log2Magnitude() < -12) bracket = plus(p.widen(p.log2Magnitude() - 10, 64), -1);
  } else if (x.log2Magnitude() < -40) {
    bracket = x.widen(x.log2Magnitude() - 32, 64);
  }
  bracket ??= around(iterate(start, (w) => (w - target * Math.exp(-w)) / (1 + w)));
  const equation: Differentiable = {
    value: (w, work) =>
      exp(w, work + extra)
        .mul(w, work + extra)
        .sub(x, work),
    slope: (w, work) => exp(w, work).mul(plus(w, 1), work),
  };
  return refineRoot(equation, bracket, bits + extra)?.round(bits);
}

/** The principal branch. */
export function lambertw(x: Ball, bits: number): Ball {
  if (x.isZero) return x;
  if (x.isWide || (!x.isExact && x.toNumber() < -0.29)) {
    const upper = lambertw(x.upperEnd(), bits);
    try {
      return upper.union(lambertw(x.lowerEnd(), bits), bits);
    } catch (failure) {
      throw failure instanceof OutsideDomain
        ? new Indeterminate("the argument of lambertw may be below -1/e")
        : failure;
    }
  }
  if (x.isBelow(Ball.HALF.neg())) throw new OutsideDomain("lambertw needs an argument of at least -1/e");
  const root = (x.toNumber() > 3 ? solveLarge : solveSmall)(x.center(), bits + 2);
  if (root === undefined) throw new Indeterminate("lambertw could not be enclosed");
  // The slope of log W in log x is 1/(1 + W), below 2 here.
  return withRelativeChange(root, x.log2Radius() - x.log2Least() + 1, bits);
}
