import type { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { sum } from "../../../expr/tidy.js";
import { dependsOn, sidesOf } from "../../../expr/traverse.js";
import { and, type Expr, formulaKey, type Relation, relation, sym, ZERO } from "../../../expr/tree.js";
import { derivative } from "../../../functions/derivative.js";
import { limitOf } from "../../calculus/limit.js";
import { assuming, type Context, definedSubterms } from "../../field/context.js";
import { openField } from "../../normal-form.js";
import { from, isDefined, onRelation, type Sequent, signsBeside } from "../inference.js";
import { rule } from "../rule.js";
import { atValue } from "./equations.js";
import { coreOf } from "./goal-forms.js";

/** The open interval of a symbol. An end that is left out is infinite. */
export interface Interval {
  readonly x: string;
  readonly ends: readonly [lo: Expr | undefined, hi: Expr | undefined];
}

export interface Partition {
  readonly x: string;
  readonly bounds: readonly [lo: Fraction | undefined, hi: Fraction | undefined];
  readonly cut?: Expr;
  /** The goal is divided by this. */
  readonly divisor: Fraction;
}

/** A strict goal takes its strictness from the slope, or else from the end. */
export interface Slope extends Interval {
  readonly start: 0 | 1;
  readonly isStrictAtEnd: boolean;
}

export const hasSigns = (expr: Expr, signs: S.Signs): Relation => relation(expr, S.comparisonOf(signs), ZERO);

/** All that the context says without mentioning the symbol. */
function forgetting(context: Context, name: string): Context {
  const isFree = (expr: Expr): boolean => !dependsOn(expr, name);
  return {
    integers: new Set([...context.integers].filter((other) => other !== name)),
    hypotheses: context.hypotheses.filter((formula) => sidesOf(formula).every(isFree)),
    defined: [...definedSubterms(context.defined)].filter(isFree),
  };
}

const rangeOf = ({ x, ends: [lo, hi] }: Interval): Relation[] => [
  ...(lo ? [relation(sym(x), ">", lo)] : []),
  ...(hi ? [relation(sym(x), "<", hi)] : []),
];

/** A context without the symbol, and the same with the symbol anywhere in its interval. */
function around(context: Context, interval: Interval): { outer: Context; inner: Context } {
  const [lo, hi] = interval.ends;
  const rest = forgetting(context, interval.x);
  const order = lo && hi && relation(lo, "<", hi);
  const outer = order && !states(rest, order) ? assuming(rest, order) : rest;
  return { outer, inner: assuming(outer, ...rangeOf(interval)) };
}

const states = ({ hypotheses }: Context, formula: Relation): boolean =>
  hypotheses.some((hypothesis) => formulaKey(hypothesis) === formulaKey(formula));

/** Whether the goal gives the sign of a function, and the context keeps its symbol in the interval. */
const isOnInterval = (context: Context, goal: Relation, interval: Interval): boolean =>
  goal.rhs === ZERO &&
  goal.op !== "!=" &&
  interval.ends.every((end) => !end || !dependsOn(end, interval.x)) &&
  rangeOf(interval).every((formula) => states(context, formula));

/** What it takes for f to tend to one of these signs at an end. Undefined if it does not. Throws Stuck. */
function atEnd(outer: Context, f: Expr, { x, ends }: Interval, end: 0 | 1, signs: S.Signs): Sequent[] | undefined {
  const side = end === 0 ? 1 : -1;
  const limit = limitOf(openField(outer), f, x, { point: ends[end] ?? -side, side });
  if (typeof limit !== "number") return [{ context: outer, goal: hasSigns(limit, signs) }];
  return S.of(limit) & signs ? [] : undefined;
}

/** Nothing here is marked as defined, so a proof also shows that `below` is differentiable on the whole interval. */
const onSlope = (context: Context, below: Expr, condition: Relation): Sequent => ({
  context,
  goal: and([relation(below, "=", below), condition]),
});

const SMOOTH = "the derivatives exist on the whole interval";

export const BY_MONOTONICITY = {
  intervals: onRelation(
    rule("cutting the range into intervals", "A goal holds if it does on open intervals and at their ends.", {}, [
      "an end that the range includes is proved too",
      "the cut is proved too",
    ]),
    (field, goal, { x, bounds, cut, divisor }: Partition) => {
      const beside = bounds.map((bound, i) => (bound ? signsBeside(field, x, bound) : [S.POSITIVE, S.NEGATIVE][i]));
      if (beside[0] & S.NEGATIVE || beside[1] & S.POSITIVE || !isDefined(field, divisor)) return [];
      const direction = field.sign(divisor);
      if ((direction !== S.POSITIVE && direction !== S.NEGATIVE) || (cut && dependsOn(cut, x))) return [];
      if (cut) openField(forgetting(field.context, x)).of(cut);
      const { core, signs } = coreOf(field, goal);
      const scaled = hasSigns(field.exprOf(core.div(divisor)), S.multiply(signs, direction));
      const [lo, hi] = bounds.map((bound) => bound && field.exprOf(bound));
      const pieces: Interval["ends"][] = cut
        ? [
            [lo, cut],
            [cut, hi],
          ]
        : [[lo, hi]];
      const points = [beside[0] & S.ZERO ? lo : undefined, cut, beside[1] & S.ZERO ? hi : undefined];
      return from(
        ...pieces.map((ends) => ({ context: around(field.context, { x, ends }).inner, goal: scaled })),
        ...points.flatMap((point) => (point ? [atValue({ context: field.context, goal }, x, point)] : [])),
      );
    },
  ),
  slope: onRelation(
    rule("the sign of the derivative", "A function that starts with a sign and moves away from 0 keeps it.", {}, [
      SMOOTH,
      "the limit at the start has the sign",
      "for a strict goal, the limit or the slope is strict",
    ]),
    ({ context }, goal, slope: Slope) => {
      if (!isOnInterval(context, goal, slope)) return [];
      const { outer, inner } = around(context, slope);
      const signs = S.OF_COMPARISON[goal.op];
      const [atStart, rising] = slope.isStrictAtEnd ? [signs, signs | S.ZERO] : [signs | S.ZERO, signs];
      const start = atEnd(outer, goal.lhs, slope, slope.start, atStart);
      const direction = hasSigns(derivative(goal.lhs, slope.x), slope.start === 0 ? rising : S.negate(rising));
      return start ? from(...start, onSlope(inner, goal.lhs, direction)) : [];
    },
  ),
  concavity: onRelation(
    rule("the sign of the second derivative", "A concave function is positive between ends that are.", {}, [
      SMOOTH,
      "the limits at both ends have the sign",
    ]),
    ({ context }, goal, interval: Interval) => {
      if (!isOnInterval(context, goal, interval)) return [];
      const { outer, inner } = around(context, interval);
      const signs = S.OF_COMPARISON[goal.op];
      const [left, right] = ([0, 1] as const).map((end) => atEnd(outer, goal.lhs, interval, end, signs | S.ZERO));
      const slope = derivative(goal.lhs, interval.x);
      const bending = hasSigns(derivative(slope, interval.x), S.negate(signs));
      return left && right ? from(...left, ...right, onSlope(inner, sum(goal.lhs, slope), bending)) : [];
    },
  ),
};
