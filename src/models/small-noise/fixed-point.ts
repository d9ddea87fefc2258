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
  /** Each population, give or take 2^-accuracy of its own size, since species may differ by many orders. */
  const boxAround = (centre: Vector, accuracy: number): Ball[] =>
    centre.map((entry, i) => {
      const log2Size = log2Norm([entry, map.start[i]]);
      return toBall(entry, bits).widen((Number.isFinite(log2Size) ? log2Size : 0) - accuracy, bits);
    });
  const holds = (box: Ball[], inner: Ball[]): boolean => inner.every((entry, i) => box[i].contains(entry));
  for (let count = 0; count < NEWTON_STEPS; count++) {
    const next = newtonStep(x, x)?.map((entry) => entry.center());
    if (!next) return undefined;
    const hasConverged = holds(boxAround(x, 0.6 * bits), next);
    x = next;
    if (!hasConverged) continue;
    // A box that interval Newton maps into itself holds exactly one fixed point.
    const box = boxAround(x, 0.5 * bits);
    const image = newtonStep(x, box);
    if (image && holds(box, image)) return exactSolution(image, residual) ?? image;
  }
  // At a multiple fixed point, the iteration creeps and its steps prove nothing.
  return exactSolution(boxAround(x, 30), residual);
}
