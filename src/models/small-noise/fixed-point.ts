import { plus, toBall } from "../../evaluate/value.js";
import type { Ball } from "../../numeric/ball.js";
import { difference, exactSolution, identityMinus, type LinearSolver, log2Norm, type Vector } from "./linear.js";
import type { CompiledMap } from "./random-map.js";

const NEWTON_STEPS = 100;

/**
 * Encloses the fixed point that Newton's method reaches from the user's start; exact if it is a vector of fractions.
 * Undefined if there is no proof that one is there.
 */
export function fixedPointOf(map: CompiledMap, solver: LinearSolver): Vector | undefined {
  const { bits } = solver;
  const residual = (x: Vector): Vector => difference(map.at(x, bits)(map.components), x, bits);
  const newtonStep = (x: Vector, around: Vector): Ball[] | undefined =>
    solver
      .enclose(identityMinus(map.jacobian(map.species, around, bits), bits), residual(x))
      ?.map((step, i) => toBall(plus(x[i], step, bits), bits));
  let x = map.start;
  if (exactSolution(x, residual)) return x;
  for (let count = 0; count < NEWTON_STEPS; count++) {
    const next = newtonStep(x, x)?.map((entry) => entry.center());
    if (!next) return undefined;
    const log2Step = log2Norm(difference(next, x, bits));
    const log2Scale = Math.max(log2Norm(next), log2Norm(map.start));
    x = next;
    if (log2Step > log2Scale - 0.6 * bits) continue;
    // A box that interval Newton maps into itself holds exactly one fixed point.
    const box = next.map((entry) => entry.widen(log2Scale - 0.5 * bits, bits));
    const image = newtonStep(x, box);
    if (image?.every((entry, i) => box[i].contains(entry))) return exactSolution(image, residual) ?? image;
  }
  // At a multiple fixed point, the iteration creeps and its steps prove nothing.
  const log2Slack = Math.max(log2Norm(x), log2Norm(map.start)) - 30;
  return exactSolution(
    x.map((entry) => toBall(entry, bits).widen(log2Slack, bits)),
    residual,
  );
}
