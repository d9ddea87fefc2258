import type { Bind } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { Ball } from "../../numeric/ball.js";
import { Indeterminate } from "../../numeric/failure.js";
import type { Frame } from "../frame.js";

const SAMPLES = 24;

interface Sample {
  readonly x: Ball;
  readonly y: Ball;
}

/** Points that crowd towards both ends, and run out geometrically towards an infinite one. */
function gridOf({ args: [lo, hi] }: Bind, frame: Frame): Ball[] {
  const { bits } = frame;
  return Array.from({ length: SAMPLES }, (_, index) => {
    const u = index - (SAMPLES - 1) / 2 + 0.1;
    const spread = 2 ** (u * (0.4 + Math.abs(u) / 10));
    if (infiniteSign(lo) && infiniteSign(hi)) return Ball.fromNumber(spread - 1 / spread);
    if (infiniteSign(lo))
      return frame
        .ball(hi)
        .sub(Ball.fromNumber(1 / spread), bits)
        .center();
    const offset = infiniteSign(hi)
      ? Ball.fromNumber(spread)
      : Ball.fromNumber(spread / (1 + spread)).mul(frame.ball(hi).sub(frame.ball(lo), bits), bits);
    return frame.ball(lo).add(offset, bits).center();
  });
}

/** The zero at the one change of sign that a grid shows. Others may hide between its points, so this proves nothing. */
export function estimateRoot(node: Bind, frame: Frame): Ball {
  const bits = frame.bits + 16;
  const sample = (x: Ball, work: number): Sample => ({ x, y: frame.at(work).with(node.variable, x).ball(node.body) });
  const grid = gridOf(node, frame).map((x) => sample(x, 48));
  const changes = grid.flatMap((each, i) => (i > 0 && each.y.sign() !== grid[i - 1].y.sign() ? [i] : []));
  if (changes.length !== 1 || grid.some(({ y }) => y.containsZero()))
    throw new Indeterminate("no single change of sign");
  const [left, right] = [grid[changes[0] - 1], grid[changes[0]]];
  const bracket = left.x.union(right.x, bits);
  const slope = right.y.sub(left.y, 64).div(right.x.sub(left.x, 64), 64);

  let [before, last] = [left, right];
  for (let step = 0; step < 40; step++) {
    const run = last.x.sub(before.x, bits).div(last.y.center().sub(before.y.center(), bits), bits);
    const move = last.y.center().mul(run, bits);
    const next = last.x.sub(move, bits).center();
    [before, last] = [
      last,
      sample(bracket.contains(next) ? next : last.x.add(before.x, bits).scale(-1).center(), bits),
    ];
    if (!last.y.containsZero() && move.log2Magnitude() > next.log2Magnitude() - frame.bits) continue;
    const log2Radius = 8 + Math.max(last.y.log2Magnitude() - slope.log2Least(), next.log2Magnitude() - bits);
    const zero = last.x.widen(log2Radius, bits);
    const [below, beyond] = [zero.lowerEnd(), zero.upperEnd()].map((x) => sample(x, bits).y.sign());
    if (below === left.y.sign() && beyond === right.y.sign() && zero.log2Radius() < bracket.log2Radius() - 16)
      return zero;
    break;
  }
  throw new Indeterminate("the secant method does not settle");
}
