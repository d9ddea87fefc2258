import { evaluate } from "../../evaluate/evaluate.js";
import { toBall } from "../../evaluate/value.js";
import { replaceSymbol } from "../../expr/traverse.js";
import { bind, call, type Expr, sym, ZERO } from "../../expr/tree.js";
import { Ball } from "../../numeric/ball.js";
import { exp, log } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { ChebyshevGrid } from "./chebyshev.js";
import { type Crossing, valueAt } from "./crossings.js";

// Everything here is in x = log n. `slope` is a formula in n for the derivative in x of the integrand's logarithm.

/** No flank is followed further than 2^REACH in x. */
const REACH = 36;
const GUARD_BITS = 24;
const MOST_PANELS = 2000;

/** The integrand at x, over that at 0. */
export function heightAt(slope: Expr, x: Ball, bits: number): Ball {
  const rise = bind("integrate", replaceSymbol(slope, "n", call("exp", sym("x"))), "x", [ZERO, sym("end")]);
  const result = evaluate(call("exp", rise), new Map([["end", x]]), bits);
  if (result.kind !== "value") throw new Indeterminate(result.reason);
  return result.ball;
}

/** Whether the integrand falls faster than 1/x^2 in the given direction, as far out as it can be evaluated. */
export function decays(slope: Expr, direction: -1 | 1, bits: number): boolean {
  for (let octave = REACH - 4; octave >= 0; octave -= 4) {
    const value = valueAt(slope, exp(Ball.fromInteger(direction).scale(octave), bits), bits);
    if (value) return value.sign() === -direction && value.log2Least() + octave > 1;
  }
  return false;
}

/** Bounds the area that is left on a flank, once the integrand has fallen to exp(depth). */
const log2Remainder = (depth: Ball): number => depth.toNumber() * Math.LOG2E + REACH;

/** The area from a peak of height 1 down to the next valley, or else to infinity. Its error bound is an estimate. */
function flank(slope: Expr, grid: ChebyshevGrid, peak: Ball, valley: Ball | -1 | 1, bits: number): Ball {
  const work = bits + 2 * GUARD_BITS;
  let [x, depth, area] = [peak, Ball.ZERO, Ball.ZERO];
  let half = Ball.fromNumber(valley instanceof Ball ? Math.sign(valley.sub(peak, work).toNumber()) / 4 : valley / 4);
  for (let count = 0; count < MOST_PANELS && x.log2Magnitude() < REACH; count++) {
    const rest = valley instanceof Ball ? valley.sub(x, work).scale(-1) : undefined;
    const isLast = rest !== undefined && rest.log2Magnitude() <= half.log2Magnitude() + 0.01;
    if (isLast) half = rest;
    const scale = half.log2Magnitude();
    const middle = x.add(half, work);
    const slopes = grid.nodes.flatMap(
      (t) => valueAt(slope, exp(middle.add(half.mul(t, work), work), work), work) ?? [],
    );
    const rise = slopes.length === grid.nodes.length ? grid.integrate(slopes) : undefined;
    // Where all that remains is a small part of the area, its logarithm may be that much less accurate.
    const smallness = area.log2Magnitude() - log2Remainder(depth);
    const allowance = Math.min(bits - GUARD_BITS, Math.max(0, smallness)) - bits;
    if (!rise || rise.log2Error + scale > allowance) {
      half = half.scale(-1);
      continue;
    }
    const depths = rise.values.map((value) => depth.add(value.mul(half, work), work));
    const mass = grid.integrate(depths.map((value) => exp(value, work)));
    const part = (mass.values.at(-1) as Ball).mul(half.abs(), work);
    const log2Area = Math.max(area.log2Magnitude(), part.log2Magnitude());
    if (mass.log2Error + scale > log2Area - bits) {
      half = half.scale(-1);
      continue;
    }
    area = area.add(part, work);
    x = middle.add(half, work).center();
    depth = (depths.at(-1) as Ball).center();
    if (isLast || log2Remainder(depth) < log2Area - bits)
      return area.widen(log2Area - bits + Math.log2(4 * count + 8), work);
    half = half.mul(Ball.of(3n, 0n, -1), 16).center();
  }
  throw new Indeterminate("the quadrature does not converge");
}

/** The integral over all x of `heightAt`. `turns` are the crossings of the slope: a peak first and last. */
export function areaUnder(slope: Expr, turns: readonly Crossing[], bits: number): Ball {
  const work = bits + 2 * GUARD_BITS;
  const grid = new ChebyshevGrid(work);
  const places = turns.map((turn) => log(toBall(turn.at, work).center(), work).center());
  return places.reduce((total, peak, i) => {
    if (turns[i].rising) return total;
    const left = flank(slope, grid, peak, places[i - 1] ?? -1, bits);
    const right = flank(slope, grid, peak, places[i + 1] ?? 1, bits);
    return total.add(heightAt(slope, peak, work).mul(left.add(right, work), work), work);
  }, Ball.ZERO);
}
