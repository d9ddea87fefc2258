import * as S from "../algebra/signs.js";
import { spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import type { Formula } from "../expr/tree.js";
import { nearby } from "./draw.js";
import type { Point } from "./point.js";

type Values = ReadonlyMap<string, Rational>;

/** How comfortably the formula holds: negative where it fails. Equations give no slope to follow. */
export function marginOf(point: Point, formula: Formula, relative: boolean): number {
  if (formula.kind === "predicate") return Number.NaN;
  if (formula.kind !== "relation")
    return (formula.kind === "and" ? Math.min : Math.max)(
      ...formula.parts.map((part) => marginOf(point, part, relative)),
    );
  const signs = S.OF_COMPARISON[formula.op];
  if (signs === S.ZERO || signs === S.NONZERO) return Number.MAX_VALUE;
  const [a, b] = [formula.lhs, formula.rhs].map((side) => point.evaluate(side, 80));
  if (a.kind !== "value" || b.kind !== "value") return Number.NaN;
  const gap = signs & S.POSITIVE ? a.ball.sub(b.ball, 80) : b.ball.sub(a.ball, 80);
  if (gap.containsZero()) return 0;
  const value = relative ? gap.div(a.ball.abs().add(b.ball.abs(), 80).upperEnd(), 80).toNumber() : gap.toNumber();
  return Number.isFinite(value) ? value : (gap.sign() ?? 0) * 1e300;
}

/** Pattern search for a negative objective, with steps in proportion to each value. NaN marks a forbidden point. */
export function descend(
  start: Values,
  integers: ReadonlySet<string>,
  objective: (values: Values) => number,
  rounds: number,
): Values {
  let [best, lowest] = [start, objective(start)];
  const steps = new Map([...start.keys()].map((name) => [name, 0.5]));
  const moved = (from: Values, names: readonly string[], direction: number): Values => {
    const values = new Map(from);
    for (const name of names) {
      const [x, step] = [(from.get(name) as Rational).toNumber(), steps.get(name) as number];
      const size = Math.abs(x);
      const next =
        size === 0 ? direction * step : step > 1 && direction * x < 0 ? x / (1 + step) : x + direction * step * size;
      if (!Number.isFinite(next)) continue;
      const whole = Math.round(next) === x ? x + direction : Math.round(next);
      if (!integers.has(name)) values.set(name, nearby(next, Math.max(1e-14, Math.min(step, 1) / 64)));
      else if (Math.abs(whole) < 1000) values.set(name, Rational.of(whole));
    }
    return values;
  };
  const names = [...start.keys()];
  for (let round = 0; round < rounds && !(lowest < 0); round++) {
    for (const group of names.length > 1 ? [...names.map((name) => [name]), names] : [names]) {
      spend(30);
      const better = [1, -1].some((direction) => {
        const values = moved(best, group, direction);
        const value = objective(values);
        if (value < lowest || (Number.isNaN(lowest) && !Number.isNaN(value))) [best, lowest] = [values, value];
        return best === values;
      });
      if (group.length === 1) steps.set(group[0], Math.min(1e6, (steps.get(group[0]) as number) * (better ? 2 : 0.4)));
    }
    if ([...steps.values()].every((step) => step < 1e-11)) break;
  }
  return best;
}
