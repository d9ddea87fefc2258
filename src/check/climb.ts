import * as S from "../algebra/signs.js";
import { spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import type { Formula, Relation } from "../expr/tree.js";
import type { Point } from "./point.js";

export type Doubles = ReadonlyMap<string, number>;

/** Negative where the search has succeeded. NaN marks a forbidden point. */
export type Objective = (values: Doubles) => number;

export const doublesOf = (values: ReadonlyMap<string, Rational>): Doubles =>
  new Map([...values].map(([name, x]) => [name, x.toNumber()]));

/** Each double as the decimal that it prints as. They must be finite. */
export const decimalsOf = (values: Doubles): Map<string, Rational> =>
  new Map([...values].map(([name, x]) => [name, Rational.fromDecimal(`${x}`) as Rational]));

/** How comfortably the formula holds, from the excess of each left side. Equations give no slope to follow. */
export function marginOf(formula: Formula, excess: (relation: Relation) => number): number {
  if (formula.kind === "predicate") return Number.NaN;
  if (formula.kind !== "relation")
    return (formula.kind === "and" ? Math.min : Math.max)(...formula.parts.map((part) => marginOf(part, excess)));
  const signs = S.OF_COMPARISON[formula.op];
  if (signs === S.ZERO || signs === S.NONZERO) return Number.MAX_VALUE;
  return signs & S.POSITIVE ? excess(formula) : -excess(formula);
}

export const marginAt = (point: Point, formula: Formula, relative: boolean): number =>
  marginOf(formula, ({ lhs, rhs }) => {
    const [a, b] = [lhs, rhs].map((side) => point.evaluate(side, 80));
    if (a.kind !== "value" || b.kind !== "value") return Number.NaN;
    const gap = a.ball.sub(b.ball, 80);
    if (gap.containsZero()) return 0;
    const value = relative ? gap.div(a.ball.abs().add(b.ball.abs(), 80).upperEnd(), 80).toNumber() : gap.toNumber();
    return Number.isFinite(value) ? value : (gap.sign() ?? 0) * 1e300;
  });

function stepped(x: number, step: number, direction: number, isInteger: boolean): number {
  const next =
    x === 0 ? direction * step : step > 1 && direction * x < 0 ? x / (1 + step) : x + direction * step * Math.abs(x);
  if (!Number.isFinite(next)) return x;
  // Short decimals keep exact arithmetic at the point cheap.
  if (!isInteger) return Number(next.toPrecision(Math.min(16, 3 - Math.floor(Math.log10(Math.min(step, 1))))));
  const whole = Math.round(next) === x ? x + direction : Math.round(next);
  return Math.abs(whole) < 1000 ? whole : x;
}

/** Pattern search for a negative objective, with steps in proportion to each value. The start must be finite. */
export function descend(start: Doubles, integers: ReadonlySet<string>, objective: Objective, rounds: number): Doubles {
  let [best, lowest] = [start, objective(start)];
  const names = [...start.keys()];
  const steps = new Map(names.map((name) => [name, 0.5]));
  const improves = (group: readonly string[], direction: number): boolean => {
    const values = new Map(best);
    for (const name of group) {
      values.set(name, stepped(best.get(name) as number, steps.get(name) as number, direction, integers.has(name)));
    }
    const value = objective(values);
    if (value < lowest || (Number.isNaN(lowest) && !Number.isNaN(value))) [best, lowest] = [values, value];
    return best === values;
  };
  for (let round = 0; round < rounds && !(lowest < 0); round++) {
    for (const group of names.length > 1 ? [...names.map((name) => [name]), names] : [names]) {
      spend(4 + names.length);
      const better = improves(group, 1) || improves(group, -1);
      if (group.length === 1) steps.set(group[0], Math.min(1e6, (steps.get(group[0]) as number) * (better ? 2 : 0.4)));
    }
    if ([...steps.values()].every((step) => step < 1e-11)) break;
  }
  return best;
}
