import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { freeSymbols, replaceSymbol, subterms } from "../../expr/traverse.js";
import { type Expr, ONE, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import type { Context } from "../field/context.js";
import { unlessStuck } from "../field/stuck.js";
import type { FieldView } from "../field/view.js";
import { coreOf } from "../kernel/inferences/goal-forms.js";
import { hasSigns, type Interval } from "../kernel/inferences/monotonicity.js";
import { open, type Theorem } from "../kernel/theorem.js";
import { endsOf } from "./intervals.js";
import { solve } from "./solve.js";
import { firstOf, infer, type Prove, type Search, type Tactic, unlessEmpty, warily } from "./tactic.js";

/** Shows that a function has a sign on an open interval, from its slope or its bending, and from its ends. */
function onInterval(context: Context, goal: Relation, search: Search, interval: Interval): Theorem | undefined {
  const field = open(context);
  // The conjunction is the one about a derivative, which has passed the numbers already.
  const prove: Prove = (where, subgoal, place) =>
    subgoal.kind === "and" ? search.prove(where, subgoal) : warily(search)(where, subgoal, place);
  const isPlausible = (f: Expr, signs: S.Signs): boolean => !search.looksFalse(context, hasSigns(f, signs));
  return unlessEmpty(field, goal, () => {
    if (!unlessStuck(() => field.of(goal.lhs)) && field.splits.size === 0) return undefined;
    const slope = derivative(goal.lhs, interval.x);
    const signs = S.OF_COMPARISON[goal.op];
    const fromOneEnd = firstOf([0, 1] as const, (start) =>
      firstOf(signs & S.ZERO ? [false] : [false, true], (isStrictAtEnd) => {
        const rising = isStrictAtEnd ? signs | S.ZERO : signs;
        if (!isPlausible(slope, start === 0 ? rising : S.negate(rising))) return undefined;
        return unlessStuck(() => infer(field, goal, prove, "slope", { ...interval, start, isStrictAtEnd }));
      }),
    );
    if (fromOneEnd || signs === S.ZERO || !isPlausible(derivative(slope, interval.x), S.negate(signs)))
      return fromOneEnd;
    return unlessStuck(() => infer(field, goal, prove, "concavity", interval));
  });
}

/** Dividing by an atom's coefficient makes the derivative free of that atom. */
function divisorsOf(field: FieldView, core: Fraction, x: string): Fraction[] {
  const stubborn = core.variables.filter(
    (v) => field.varies(v, x) && !["symbol", "radical", "exp", "sin", "cos"].includes(field.atoms[v].name),
  );
  const exponentials = core.variables.filter((v) => field.varies(v, x) && field.atoms[v].name === "exp");
  const divisors = [
    ...stubborn.flatMap((v) => core.coefficientsIn(v)?.slice(-1) ?? []),
    Fraction.ONE,
    ...exponentials.flatMap((v) => core.coefficientsIn(v)?.slice(-1) ?? []),
    // The exponential is then a factor of the derivative, whose zeros can be solved for.
    ...exponentials
      .filter((v) => exponentials.length === 1 && core.coefficientsIn(v)?.length === 2)
      .map((v) => Fraction.variable(v)),
  ];
  const usable = divisors.filter((d) => field.is(d, S.POSITIVE) || field.is(d, S.NEGATIVE));
  const distinct = new Map(usable.map((d) => [field.dependsOn(d, x) ? Fraction.product(d.factors).key : "", d]));
  return [...distinct.values()].slice(0, 3);
}

/** Points at which to cut the range: none, a stationary point, or one where f may vanish. */
function* cuts(field: FieldView, f: Expr, x: string, bounded: boolean): Generator<Expr | undefined> {
  if (bounded) yield undefined;
  const stationary = solve(field.context, relation(derivative(f, x), "=", ZERO), x).slice(0, 3);
  const vanishes = (point: Expr): boolean => unlessStuck(() => field.of(replaceSymbol(f, x, point)).isZero) === true;
  const others = [...freeSymbols(f)].filter((name) => name !== x).map(sym);
  yield* new Set([...[ZERO, ONE, ...others].filter(vanishes), ...stationary]);
  if (!bounded) yield undefined;
}

function alongSymbol(field: FieldView, goal: Relation, search: Search, x: string): Theorem | undefined {
  const { core } = coreOf(field, goal);
  const { lower, upper } = endsOf(field, x);
  const bounds = [lower.at(0)?.value, upper.at(0)?.value] as const;
  const [lo, hi] = bounds.map((bound) => bound && field.exprOf(bound));
  return firstOf(divisorsOf(field, core, x), (divisor) =>
    firstOf(cuts(field, field.exprOf(core.div(divisor)), x, Boolean(lo || hi)), (cut) => {
      const stops = cut ? [lo, cut, hi] : [lo, hi];
      const prove: Prove = (context, subgoal, place) =>
        place + 1 < stops.length && subgoal.kind === "relation"
          ? onInterval(context, subgoal, search, { x, ends: [stops[place], stops[place + 1]] })
          : search.prove(context, subgoal);
      return unlessStuck(() => infer(field, goal, prove, "intervals", { x, bounds, cut, divisor }));
    }),
  );
}

export const byMonotonicity: Tactic<Relation> = (field, goal, search) => {
  const { core } = coreOf(field, goal);
  const expr = field.exprOf(core);
  if (goal.op === "!=" || subterms(expr).some((node) => node.kind === "indicator")) return undefined;
  const depth = (name: string): number =>
    core.variables.filter((v) => field.varies(v, name) && field.atoms[v].name !== "symbol").length;
  const isAlgebraic = core.variables.every((v) => field.atoms[v].name === "symbol");
  if (isAlgebraic) return undefined;
  const names = [...freeSymbols(expr)].filter(
    (name) =>
      (depth(name) > 0 || freeSymbols(expr).size === 1) && (goal.op !== "=" || !field.context.integers.has(name)),
  );
  return firstOf(names.sort((a, b) => depth(b) - depth(a)).slice(0, 3), (x) => alongSymbol(field, goal, search, x));
};
