import { spend } from "../base/budget.js";
import { Machine } from "../evaluate/float/machine.js";
import { symbolsOf } from "../expr/traverse.js";
import { and, type Relation, sym } from "../expr/tree.js";
import { type Doubles, decimalsOf, descend, doublesOf, marginOf, type Objective } from "./climb.js";
import type { Family } from "./sampler.js";
import type { Survey } from "./survey.js";

/** A gap below this share of its terms may be rounding. */
const NOISE = 1e-11;
const STARTS = 3;

const withBothSigns = (sizes: readonly number[]): number[] => sizes.flatMap((x) => [x, -x]);

function valuesToScan(isInteger: boolean): number[] {
  if (isInteger) return withBothSigns([...Array.from({ length: 24 }, (_, i) => i + 1), 41, 64, 101, 256, 999]);
  const near = Array.from({ length: 25 }, (_, i) => Number((10 ** (i / 6 - 2)).toPrecision(2)));
  return withBothSigns([
    ...near,
    ...[3, 4, 6, 9, 15, 30, 100, 300].flatMap((k) => [Number(`1e${k}`), Number(`1e-${k}`)]),
  ]);
}

function objectiveOn(survey: Survey, family: Family): Objective {
  const machine = new Machine();
  const excess = (relation: Relation): number => {
    const [difference, scale] = machine.residual(relation);
    return Math.abs(difference) <= NOISE * scale ? 0 : difference / scale;
  };
  const hypotheses = and(survey.sequent.context.hypotheses);
  return (values) => {
    spend(values.size);
    for (const [name, x] of values) machine.assign(sym(name), x);
    for (const [name, expr] of family.plan.bindings) machine.assign(sym(name), machine.value(expr));
    return marginOf(hypotheses, excess) >= 0 ? marginOf(survey.sequent.goal, excess) : Number.NaN;
  };
}

/**
 * Looks for the failure of an inequality in doubles, which is many times faster than in balls: along each axis through
 * a known point, then downhill from the closest calls. What it finds is examined like any other point.
 */
export function searchInDoubles(survey: Survey): boolean {
  const known = survey.agreeing.find(({ family }) => family.plan.residuals.length === 0);
  if (!known) return false;
  const { family, point } = known;
  const { integers } = survey.sampler;
  const centre = doublesOf(point.free);
  if (![...centre.values()].every(Number.isFinite)) return false;
  const objective = objectiveOn(survey, family);
  const relevant = symbolsOf([survey.sequent.goal]);
  const scanned: { values: Doubles; margin: number }[] = [];
  for (const name of family.free.filter((name) => family.plan.bindings.length > 0 || relevant.has(name))) {
    for (const x of valuesToScan(integers.has(name))) {
      const values = new Map(centre).set(name, x);
      const margin = objective(values);
      // A margin of 0 is mostly where the sides meet at infinity, from which there is no way down.
      if (margin) scanned.push({ values, margin });
    }
  }
  const closest = scanned.sort((a, b) => a.margin - b.margin).slice(0, STARTS - 1);
  return [...closest.map(({ values }) => values), centre].some((start) => {
    const end = descend(start, integers, objective, 50);
    return objective(end) < 0 && survey.visit(family, decimalsOf(end));
  });
}
