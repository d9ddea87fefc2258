import { Ball } from "./ball.js";
import { pi } from "./constants.js";
import { byEnds, exactSum, isCoarse, plus, throughCancellation } from "./enclose.js";
import { log } from "./exponential.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { gamma, stepsToStirling } from "./gamma.js";
import { ceil, floor, isOdd, mayBeInteger, requireNoPole } from "./piecewise.js";
import { reciprocalSum } from "./rising.js";
import { stirlingSeries } from "./stirling.js";
import { cosPi, sinPi } from "./trigonometric.js";
import { hurwitzZeta } from "./zeta.js";

/** To an absolute error, on a narrow ball without a pole. */
function narrowDigamma(x: Ball, bits: number): Ball {
  if (x.sign() === -1) {
    const cotangent = cosPi(x, bits).div(sinPi(x, bits), bits);
    return narrowDigamma(plus(x.neg(), 1), bits).sub(cotangent.mul(pi(bits), bits), bits);
  }
  if (!Ball.ONE.isAtMost(x)) return narrowDigamma(x.add(Ball.ONE, bits), bits).sub(x.inv(bits), bits);
  const steps = stepsToStirling(x, bits);
  const z = steps === 0 ? x.center() : plus(x.center(), steps);
  let value = log(z, bits)
    .sub(z.inv(bits).scale(-1), bits)
    .sub(stirlingSeries(z, bits, "digamma"), bits);
  if (steps > 0) value = value.sub(reciprocalSum(x, steps, bits), bits);
  // From 1 up, the derivative is below 2/x.
  return value.widen(x.log2Radius() + 1 - x.log2Least(), bits);
}

export function digamma(x: Ball, bits: number): Ball {
  requireNoPole(x, "digamma");
  if (isCoarse(x)) return byEnds(digamma, x, bits);
  return throughCancellation(bits, [x], (work) => narrowDigamma(x, work));
}

/** The n-th derivative of digamma. */
export function polygamma(n: Ball, x: Ball, bits: number): Ball {
  if (n.sign() === -1 || !mayBeInteger(n)) throw new OutsideDomain("polygamma needs a nonnegative integer order");
  if (!n.isInteger) throw new Indeterminate("the order of polygamma may not be an integer");
  if (n.isZero) return digamma(x, bits);
  requireNoPole(x, "polygamma");
  const s = plus(n, 1);
  const withOrderSign = (value: Ball): Ball => (isOdd(n) ? value : value.neg());
  const sum = (work: number): Ball => {
    if (x.sign() === 1) return hurwitzZeta(s, x, work);
    // The terms below 0, mirrored, are a difference of two sums over positive numbers.
    const fraction = exactSum(x, floor(x, work).neg());
    const complement = exactSum(ceil(x, work), x.neg());
    const far = withOrderSign(hurwitzZeta(s, plus(x.neg(), 1), work));
    if (!isOdd(n) && fraction.isExact && fraction.overlaps(Ball.HALF)) return far.neg();
    return hurwitzZeta(s, fraction, work)
      .add(withOrderSign(hurwitzZeta(s, complement, work)), work)
      .sub(far, work);
  };
  return withOrderSign(throughCancellation(bits + 2, [x], sum)).mul(gamma(s, bits + 2), bits);
}
