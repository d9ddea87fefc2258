import { Ball } from "./ball.js";
import { byEnds, GUARD_BITS, plus, requireAtMost } from "./enclose.js";
import { exp, expm1, log, log1p } from "./exponential.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { sqrt } from "./power.js";

export function sinh(x: Ball, bits: number): Ball {
  if (x.isWide) return byEnds(sinh, x, bits);
  if (x.sign() === -1) return sinh(x.neg(), bits).neg();
  const work = bits + GUARD_BITS;
  if (x.toNumber() > 1) return exp(x, work).sub(exp(x.neg(), work), bits).scale(-1);
  const excess = expm1(x, work);
  return excess.add(excess.div(excess.add(Ball.ONE, work), work), bits).scale(-1);
}

export function cosh(x: Ball, bits: number): Ball {
  const work = bits + GUARD_BITS;
  return sinh(x.scale(-1), work).square(work).scale(1).add(Ball.ONE, bits);
}

export function tanh(x: Ball, bits: number): Ball {
  if (x.isWide) return byEnds(tanh, x, bits);
  if (x.sign() === -1) return tanh(x.neg(), bits).neg();
  const work = bits + GUARD_BITS;
  const deficit = expm1(x.scale(1).neg(), work);
  return deficit.neg().div(deficit.add(Ball.TWO, work), bits);
}

export function asinh(x: Ball, bits: number): Ball {
  if (x.isWide) return byEnds(asinh, x, bits);
  if (x.sign() === -1) return asinh(x.neg(), bits).neg();
  const work = bits + GUARD_BITS;
  const square = x.square(work);
  const hypotenuse = sqrt(square.add(Ball.ONE, work), work);
  if (x.toNumber() > 1) return log(x.add(hypotenuse, work), bits);
  return log1p(x.add(square.div(hypotenuse.add(Ball.ONE, work), work), work), bits);
}

export function acosh(x: Ball, bits: number): Ball {
  requireAtMost(Ball.ONE, x, "acosh", "an argument of at least 1");
  const excess = plus(x, -1);
  if (excess.isWide) return byEnds(acosh, x, bits);
  const work = bits + GUARD_BITS;
  return log1p(excess.add(sqrt(excess.mul(plus(x, 1), work), work), work), bits);
}

export function atanh(x: Ball, bits: number): Ball {
  if (Ball.ONE.isAtMost(x.abs())) throw new OutsideDomain("atanh needs an argument between -1 and 1");
  if (!x.abs().isBelow(Ball.ONE)) throw new Indeterminate("the argument of atanh may not be between -1 and 1");
  if (x.isWide) return byEnds(atanh, x, bits);
  if (x.sign() === -1) return atanh(x.neg(), bits).neg();
  return log1p(x.scale(1).div(plus(x.neg(), 1), bits + GUARD_BITS), bits).scale(-1);
}
