import { difference, product, sum } from "../../expr/tidy.js";
import { HALF, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { Ball } from "../../numeric/ball.js";
import { log2Sum } from "../../numeric/bits.js";
import { precisionLevel } from "../../numeric/cache.js";
import { exp } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { log2Extent } from "../effort.js";
import { isFailure, outcome, unlessFailed } from "../frame.js";
import type { Piece } from "./piece.js";

/** The rule's own variable runs this far at most: the distance to an end is then about 2^-24000. */
const FARTHEST = 9.5;
const MOST_BISECTIONS = 3;
const STRETCH = Ball.of(3n, 0n, -1);

const unsettled = (): Indeterminate =>
  new Indeterminate("the integral may diverge, or its integrand is too rough: estimates do not agree");

/** The integrand times dx/du, where x = x(u) approaches the ends doubly exponentially. */
function transformed({ body, variable, lo, hi, frame }: Piece, u: number, goal: number): Ball {
  const bits = frame.bits + 16;
  const growth = exp(Ball.fromNumber(Math.abs(u)), bits);
  const [sinh, cosh] = [-1, 1].map((sign) => growth.add(Ball.fromInteger(sign).div(growth, bits), bits).scale(-1));
  const isBounded = !infiniteSign(lo) && !infiniteSign(hi);
  const small = exp(
    sinh
      .mul(STRETCH, bits)
      .scale(isBounded ? 1 : 0)
      .neg(),
    bits,
  );
  const speed = cosh.mul(STRETCH, bits);
  let [offset, weight] = [u > 0 ? small.inv(bits) : small, speed];
  if (isBounded) {
    const share = small.div(small.add(Ball.ONE, bits), bits);
    offset = share.mul(frame.at(bits).ball(difference(hi, lo)), bits);
    weight = speed.scale(1).mul(Ball.ONE.sub(share, bits), bits);
  }
  const fromTop = isBounded ? u > 0 : infiniteSign(lo) !== 0;
  const end = fromTop ? hi : lo;
  const at = (work: number): Ball => {
    const precise = frame.at(work);
    const x = precise.ball(end).add(fromTop ? offset.center().neg() : offset.center(), work);
    // An exact node lets inner integrals and sums raise their own precision.
    return precise.with(variable, x.center()).ball(body);
  };
  const lost = Math.max(0, frame.ball(end).log2Magnitude() - offset.log2Magnitude());
  const work = lost < 8 ? frame.bits : precisionLevel(frame.bits + lost);
  let value = unlessFailed(() => at(work));
  if (!value || (value.accuracyBits() < goal / 2 && Math.abs(u) > 1)) {
    value = at(precisionLevel(work + 3 * Math.min(4000, Math.abs(small.log2Magnitude()))));
  }
  return value.mul(weight, bits).mul(offset, bits);
}

/** The trapezoid rule with halved steps, until two steps agree. */
function byHalvedSteps(piece: Piece, goal: number): Ball {
  const { bits } = piece.frame;
  let total = Ball.ZERO;
  let log2Mass = Number.NEGATIVE_INFINITY;
  const include = (u: number): number => {
    const term = outcome(() => transformed(piece, u, goal));
    // The integrand may be undefined at isolated points, so one such node proves nothing.
    if (isFailure(term)) throw new Indeterminate(`the integrand has no value at some point: ${term.message}`);
    total = total.add(term, bits);
    log2Mass = log2Sum(log2Mass, term.log2Magnitude());
    return term.log2Magnitude();
  };
  include(0);
  // A second hump may lie as far out as the constants are large or small, but it then shows as a faint background.
  const extent = log2Extent(piece.body, piece.variable, piece.frame);
  const nearest = Math.max(2, Math.asinh(extent));
  const [left, right] = [-1, 1].map((side) => {
    for (let u = 0.5; u <= FARTHEST; u += 0.5) {
      const log2Share = include(side * u) - log2Mass;
      if (!(log2Share > -goal - 4) && (u >= nearest || (u >= 2 && log2Share < -4 * goal - 8 * extent))) return side * u;
    }
    throw unsettled();
  });
  let previous = total.scale(-1);
  let log2Before = Number.POSITIVE_INFINITY;
  for (let level = 2; level <= 4 + Math.log2(goal / 4); level++) {
    const step = 2 ** -level;
    for (let u = left + step; u < right; u += 2 * step) include(u);
    const current = total.scale(-level);
    const log2Change = current.center().sub(previous.center(), bits).log2Magnitude();
    const log2Tolerance = Math.max(log2Mass - level - goal, current.log2Radius());
    // Each step doubles the correct digits, so agreement that comes out of nowhere is chance.
    if (log2Change <= log2Tolerance && log2Before <= Math.max(log2Mass - level - goal / 5, log2Tolerance)) {
      return current.widen(Math.max(log2Change + 2, log2Mass - level - goal), bits);
    }
    [previous, log2Before] = [current, log2Change];
  }
  throw unsettled();
}

/** Estimates an integral by the tanh-sinh rule, or the exp-sinh rule on an infinite range. */
export function estimateIntegral(piece: Piece, goal: number, bisections = 0): Ball {
  const { lo, hi, frame } = piece;
  const inTwo = (middle: Piece["lo"], depth: number): Ball =>
    estimateIntegral({ ...piece, hi: middle }, goal, depth).add(
      estimateIntegral({ ...piece, lo: middle }, goal, depth),
      frame.bits,
    );
  if (infiniteSign(lo) && infiniteSign(hi)) return inTwo(ZERO, bisections);
  const whole = outcome(() => byHalvedSteps(piece, goal));
  if (!isFailure(whole)) return whole;
  if (bisections >= MOST_BISECTIONS || infiniteSign(lo) || infiniteSign(hi)) throw whole;
  return inTwo(product(HALF, sum(lo, hi)), bisections + 1);
}
