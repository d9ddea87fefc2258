import { Ball } from "./ball.js";
import { beta } from "./beta.js";
import { exactSum, plus, requireAtMost, requirePositive, throughCancellation } from "./enclose.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { hyp2f1 } from "./gauss.js";
import { pow } from "./power.js";
import { tooManyTerms, trySeries } from "./series.js";
import { MOST_TERMS } from "./series-plan.js";

/** The integral up to x by a series of positive terms, if `mostTerms` suffice. */
function fromZero(x: Ball, a: Ball, b: Ball, bits: number, mostTerms: number): Ball | undefined {
  const sum = trySeries({ upper: [exactSum(a, b)], lower: [plus(a, 1)], z: x }, bits, mostTerms);
  return sum
    ?.mul(pow(x, a, bits), bits)
    .mul(pow(plus(x.neg(), 1), b, bits), bits)
    .div(a, bits);
}

/** For b > 0 and 0 < x < 1: from whichever end takes few terms. */
function fromCheaperEnd(x: Ball, a: Ball, b: Ball, bits: number): Ball {
  const fromLeft = (mostTerms: number): Ball | undefined => fromZero(x, a, b, bits, mostTerms);
  const fromRight = (mostTerms: number): Ball | undefined => {
    const rest = fromZero(plus(x.neg(), 1), b, a, bits, mostTerms);
    return rest && beta(a, b, bits).sub(rest, bits);
  };
  // Below the mean the right-hand integral would cancel against the whole.
  const mean = (a.toNumber() + 1) / (a.toNumber() + b.toNumber() + 2);
  const [preferred, other] = x.toNumber() > Math.max(mean, 0.6) ? [fromRight, fromLeft] : [fromLeft, fromRight];
  for (let mostTerms = 4 * bits; mostTerms < 8 * MOST_TERMS; mostTerms *= 8) {
    const value = preferred(mostTerms) ?? other(mostTerms);
    if (value) return value;
  }
  throw tooManyTerms();
}

/** The incomplete beta function, not regularised. */
export function betainc(x: Ball, a: Ball, b: Ball, bits: number): Ball {
  const complement = plus(x.neg(), 1);
  if (a.isAtMost(Ball.ZERO)) throw new OutsideDomain("betainc needs a positive first parameter");
  requireAtMost(Ball.ZERO, x, "betainc", "an argument from 0 to 1");
  requireAtMost(x, Ball.ONE, "betainc", "an argument from 0 to 1");
  if (complement.containsZero() && b.sign() !== 1) {
    if (complement.isZero && b.isAtMost(Ball.ZERO)) throw new OutsideDomain("betainc at 1 needs positive parameters");
    throw new Indeterminate("betainc may diverge");
  }
  requirePositive(a, "betainc");
  if (x.isZero) return x;
  if (complement.isZero) return beta(a, b, bits);
  if (x.isWide || complement.isWide || a.isWide || b.isWide) {
    // It rises with x and falls with both parameters.
    const least = betainc(x.lowerEnd(), a.upperEnd(), b.upperEnd(), bits);
    return least.union(betainc(x.upperEnd(), a.lowerEnd(), b.lowerEnd(), bits), bits);
  }
  if (b.sign() === 1) return throughCancellation(bits, [x, a, b], (work) => fromCheaperEnd(x, a, b, work));
  const work = bits + 4;
  return hyp2f1(a, plus(b.neg(), 1), plus(a, 1), x, work)
    .mul(pow(x, a, work), work)
    .div(a, bits);
}
