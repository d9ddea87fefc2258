import type { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { spend } from "../../../base/budget.js";
import { Rational } from "../../../base/rational.js";
import { evaluate, evaluator } from "../../../evaluate/evaluate.js";
import { freeSymbols, hasBinder, subterms, symbolsOf } from "../../../expr/traverse.js";
import { type Expr, type Relation, sub } from "../../../expr/tree.js";
import { derivative } from "../../../functions/derivative.js";
import { jumps } from "../../../functions/smoothness.js";
import { Ball } from "../../../numeric/ball.js";
import type { Field } from "../../field/field.js";
import type { FieldView } from "../../field/view.js";
import { onRelation, outright, signsBeside } from "../inference.js";
import { rule } from "../rule.js";

type Box = ReadonlyMap<string, readonly [Rational, Rational]>;

const BITS = 80;
const MOST_BOXES = 3000;

/** A fraction at or beyond the value, if that is a constant. */
export function roundedOutward(field: FieldView, value: Fraction, side: "lower" | "upper"): Rational | undefined {
  const found = value.variables.every((v) => field.isConstantAtom(v)) && evaluate(field.exprOf(value), new Map(), BITS);
  return found && found.kind === "value" && found.certified ? (found.exact ?? found.ball[side]()) : undefined;
}

const isEnclosable = (expr: Expr): boolean => !hasBinder(expr) && subterms(expr).every((node) => node.kind !== "apply");

/** By direct enclosure, or else by the mean value theorem, whose error shrinks with the square of the box. */
function signOn(gap: Expr, slopes: ReadonlyMap<string, Expr> | undefined, box: Box): S.Signs {
  const balls = new Map([...box].map(([name, [lo, hi]]) => [name, Ball.between(lo, hi, BITS)]));
  const over = evaluator(balls, BITS);
  const direct = over(gap);
  if (direct.kind !== "value" || !direct.certified) return S.ANY;
  let range = direct.ball;
  const centre = new Map([...balls].map(([name, ball]) => [name, ball.center()]));
  const middle = range.containsZero() && slopes ? evaluate(gap, centre, BITS) : undefined;
  if (middle?.kind === "value" && slopes) {
    range = middle.ball;
    for (const [name, ball] of balls) {
      const slope = over(slopes.get(name) as Expr);
      if (slope.kind !== "value" || !slope.certified) return S.ANY;
      range = range.add(slope.ball.mul(ball.sub(ball.center(), BITS), BITS), BITS);
    }
  }
  const sign = range.sign();
  return sign === undefined ? S.ANY : S.of(sign);
}

function holdsOn(field: Field, goal: Relation, whole: Box): boolean {
  const gap = sub(goal.lhs, goal.rhs);
  const names = [...whole.keys()];
  const slopes = subterms(gap).some(jumps) ? undefined : new Map(names.map((name) => [name, derivative(gap, name)]));
  const guards = field.context.hypotheses.flatMap((formula) => {
    const usable = formula.kind === "relation" && [...symbolsOf([formula])].every((name) => names.includes(name));
    return usable && isEnclosable(sub(formula.lhs, formula.rhs)) ? [formula] : [];
  });
  const pending = [{ box: whole, depth: 0 }];
  for (let count = 0, next = pending.pop(); next; next = pending.pop()) {
    const { box, depth } = next;
    spend(100);
    const signs = signOn(gap, slopes, box);
    if (S.within(signs, S.OF_COMPARISON[goal.op])) continue;
    if (guards.some(({ lhs, op, rhs }) => !(signOn(sub(lhs, rhs), undefined, box) & S.OF_COMPARISON[op]))) continue;
    if (++count > MOST_BOXES || depth > 24 * names.length) return false;
    const name = names[depth % names.length];
    const [lo, hi] = box.get(name) as readonly [Rational, Rational];
    const middle = lo.add(hi).mul(Rational.HALF);
    for (const half of [
      [lo, middle],
      [middle, hi],
    ] as const)
      pending.push({ box: new Map(box).set(name, half), depth: depth + 1 });
  }
  return true;
}

export const BY_SUBDIVISION = {
  subdivision: onRelation(
    rule("interval subdivision", "Boxes cover the region, and on each the goal holds or a hypothesis fails.", {}, [
      "the region is bounded",
      "a slope is used only where nothing jumps",
    ]),
    (field, goal, bounds: ReadonlyMap<string, readonly (Fraction | undefined)[]>) => {
      const gap = sub(goal.lhs, goal.rhs);
      const box = new Map<string, readonly [Rational, Rational]>();
      for (const name of freeSymbols(gap)) {
        const [lo, hi] = bounds.get(name) ?? [];
        if (!lo || !hi || signsBeside(field, name, lo) & S.NEGATIVE || signsBeside(field, name, hi) & S.POSITIVE)
          return [];
        const [least, most] = [roundedOutward(field, lo, "lower"), roundedOutward(field, hi, "upper")];
        if (!least || !most) return [];
        box.set(name, [least, most]);
      }
      return outright(box.size > 0 && isEnclosable(gap) && holdsOn(field, goal, box));
    },
  ),
};
