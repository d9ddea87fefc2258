import { spend } from "../base/budget.js";
import { Ball } from "./ball.js";
import { plus, throughCancellation } from "./enclose.js";
import { Indeterminate, OutsideDomain } from "./failure.js";
import { isNonpositiveInteger, mayBeNonpositiveInteger } from "./piecewise.js";
import { tooManyTerms } from "./series.js";
import { MOST_TERMS } from "./series-plan.js";

function polynomial(upper: readonly Ball[], lower: Ball, z: Ball, degree: number, bits: number): Ball {
  let total = Ball.ONE;
  for (let k = degree - 1; k >= 0; k--) {
    spend(10);
    const rise = upper.reduce((product, a) => product.mul(plus(a, k), bits), z);
    const fall = plus(lower, k).mul(Ball.fromInteger(k + 1), bits);
    total = Ball.ONE.add(total.mul(rise, bits).div(fall, bits), bits);
  }
  return total;
}

/**
 * A hypergeometric function whose lower parameter is 0, -1, -2, ... has a value only if its series ends before it would
 * divide by zero (DLMF 15.2.5). Undefined if the lower parameter is none of these.
 */
export function atLowerPole(
  name: string,
  upper: readonly Ball[],
  lower: Ball,
  z: Ball,
  bits: number,
): Ball | undefined {
  if (!mayBeNonpositiveInteger(lower)) return undefined;
  if (!isNonpositiveInteger(lower)) throw new Indeterminate(`${name} may be at a pole`);
  const inTime = upper.filter((a) => mayBeNonpositiveInteger(a) && !a.isBelow(lower));
  if (inTime.length === 0) throw new OutsideDomain(`${name} is at a pole`);
  const degrees = inTime.filter(isNonpositiveInteger).map((a) => -a.toNumber());
  if (degrees.length === 0) throw new Indeterminate(`${name} may be at a pole`);
  const degree = Math.min(...degrees);
  if (degree > MOST_TERMS) throw tooManyTerms();
  return throughCancellation(bits, [...upper, z], (work) => polynomial(upper, lower, z, degree, work));
}
