import { spend } from "../base/budget.js";
import { factorial } from "../base/integer.js";
import { Ball } from "./ball.js";
import { productCost } from "./bits.js";
import { exactSum, GUARD_BITS, plus } from "./enclose.js";
import { exp } from "./exponential.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { gamma, loggamma, rgamma } from "./gamma.js";
import { isNonpositiveInteger, isOdd, mayBeInteger, mayBeNonpositiveInteger, requireNoPole } from "./piecewise.js";

const isLarge = (x: Ball): boolean => x.sign() === 1 && x.log2Least() > 30;
const MOST_LOGARITHM_BITS = 20_000;

/** A product of gammas over another. Large arguments meet as logarithms, so that only the result can overflow. */
export function gammaRatio(top: readonly Ball[], bottom: readonly Ball[], bits: number): Ball {
  for (const x of top) requireNoPole(x, "gamma");
  if (bottom.some(isNonpositiveInteger)) return Ball.ZERO;
  const work = bits + GUARD_BITS;
  const largest = Math.max(0, ...[...top, ...bottom].filter(isLarge).map((x) => x.log2Magnitude()));
  const logWork = work + Math.ceil(Math.min(MOST_LOGARITHM_BITS, largest + Math.log2(1 + largest)));
  let [product, logarithm] = [Ball.ONE, Ball.ZERO];
  for (const x of top) {
    if (isLarge(x)) logarithm = logarithm.add(loggamma(x, logWork), logWork);
    else product = product.mul(gamma(x, work), work);
  }
  for (const x of bottom) {
    if (isLarge(x)) logarithm = logarithm.sub(loggamma(x, logWork), logWork);
    // A division keeps quotients of factorials exact.
    else product = x.isInteger ? product.div(gamma(x, work), work) : product.mul(rgamma(x, work), work);
  }
  return product.mul(exp(logarithm, work), bits);
}

export function beta(a: Ball, b: Ball, bits: number): Ball {
  if (isNonpositiveInteger(a) || isNonpositiveInteger(b)) throw new OutsideDomain("beta is at a pole");
  if ((a.isWide || b.isWide) && a.sign() === 1 && b.sign() === 1) {
    return beta(a.upperEnd(), b.upperEnd(), bits).union(beta(a.lowerEnd(), b.lowerEnd(), bits), bits);
  }
  return gammaRatio([a, b], [exactSum(a, b)], bits);
}

const LONGEST_FALLING_PRODUCT = 100;

export function binomial(n: Ball, k: Ball, bits: number): Ball {
  const next = plus(n, 1);
  if (!k.isInteger || k.sign() === -1) {
    if (n.isInteger && n.sign() === -1 && (k.sign() === -1 || !mayBeInteger(k))) {
      throw new OutsideDomain("binomial of a negative integer needs a nonnegative integer below");
    }
    if (mayBeNonpositiveInteger(next)) throw new Indeterminate("binomial may be at a pole");
    return gammaRatio([next], [plus(k, 1), exactSum(next, k.neg())], bits);
  }
  const count = k.toNumber();
  if (count <= LONGEST_FALLING_PRODUCT) {
    const work = bits + GUARD_BITS + (n.isInteger ? 8 * count : 0);
    spend(count * (1 + productCost(work)));
    let product = Ball.ONE;
    for (let j = 0; j < count; j++) product = product.mul(plus(n, -j), work);
    return product.div(Ball.fromInteger(factorial(count)), bits);
  }
  const gap = exactSum(k, n.neg());
  if (gap.sign() !== 1) return gammaRatio([next], [plus(k, 1), plus(gap.neg(), 1)], bits);
  // The same polynomial in n, without the poles that would cancel.
  const flipped = gammaRatio([gap], [plus(k, 1), n.neg()], bits);
  return isOdd(k) ? flipped.neg() : flipped;
}
