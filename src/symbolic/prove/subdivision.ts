import * as S from "../../algebra/signs.js";
import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { evaluate, evaluator } from "../../evaluate/evaluate.js";
import { freeSymbols, hasBinder, subterms, symbolsOf } from "../../expr/traverse.js";
import { and, type Expr, type Formula, num, type Relation, relation, sub, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { jumps } from "../../functions/smoothness.js";
import { Ball } from "../../numeric/ball.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { endsOf } from "./intervals.js";
import type { Tactic } from "./tactic.js";

type Box = ReadonlyMap<string, readonly [Rational, Rational]>;

const BITS = 80;
const MOST_BOXES = 3000;

function constantEnd(field: Field, name: string, side: "lower" | "upper"): Rational | undefined {
  for (const { value } of endsOf(field, name)[side]) {
    const found =
      value.variables.every((v) => field.isConstantAtom(v)) && evaluate(field.exprOf(value), new Map(), BITS);
    if (found && found.kind === "value" && found.certified) return found.exact ?? found.ball[side]();
  }
  return undefined;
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

/** Covers a bounded region with boxes on each of which the goal holds or a hypothesis fails. */
export const bySubdivision: Tactic<Relation> = (field, goal) => {
  const gap = sub(goal.lhs, goal.rhs);
  const names = [...freeSymbols(gap)];
  const ends = names.map((name) => [constantEnd(field, name, "lower"), constantEnd(field, name, "upper")]);
  if (names.length === 0 || names.length > 3 || !isEnclosable(gap) || ends.flat().includes(undefined)) return undefined;
  const slopes = subterms(gap).some(jumps) ? undefined : new Map(names.map((name) => [name, derivative(gap, name)]));
  const guards = field.context.hypotheses.flatMap((formula) => {
    const usable = formula.kind === "relation" && [...symbolsOf([formula])].every((name) => names.includes(name));
    return usable && isEnclosable(sub(formula.lhs, formula.rhs)) ? [formula] : [];
  });
  const whole: Box = new Map(names.map((name, i) => [name, ends[i] as [Rational, Rational]]));
  const pending = [{ box: whole, depth: 0 }];
  for (let count = 0, next = pending.pop(); next; next = pending.pop()) {
    const { box, depth } = next;
    spend(100);
    const signs = signOn(gap, slopes, box);
    if (S.within(signs, S.OF_COMPARISON[goal.op])) continue;
    if (guards.some(({ lhs, op, rhs }) => !(signOn(sub(lhs, rhs), undefined, box) & S.OF_COMPARISON[op]))) continue;
    if (++count > MOST_BOXES || depth > 24 * names.length) return undefined;
    const name = names[depth % names.length];
    const [lo, hi] = box.get(name) as readonly [Rational, Rational];
    const middle = lo.add(hi).mul(Rational.HALF);
    for (const half of [
      [lo, middle],
      [middle, hi],
    ] as const)
      pending.push({ box: new Map(box).set(name, half), depth: depth + 1 });
  }
  return Theorem.byInference(field, goal, "interval subdivision");
};

/** For one symbol: a closed middle part for subdivision, and the two ends for calculus. */
export function tailCases(field: Field, goal: Formula): Formula[] | undefined {
  const [name, ...others] = symbolsOf([goal]);
  if (goal.kind !== "relation" || goal.op === "=" || name === undefined || others.length > 0) return undefined;
  const [lo, hi] = [constantEnd(field, name, "lower"), constantEnd(field, name, "upper")];
  const margin = lo && hi ? hi.sub(lo).div(Rational.of(16)) : Rational.of(1, 8);
  const reach = Rational.of(16).add((lo ?? hi ?? Rational.ZERO).abs());
  const [a, b] = [num(lo?.add(margin) ?? reach.neg()), num(hi?.sub(margin) ?? reach)];
  const x = sym(name);
  return [and([relation(x, ">=", a), relation(x, "<=", b)]), relation(x, "<", a), relation(x, ">", b)];
}

/** For one symbol that may have either sign, since a function may turn once on each side of 0. */
export function signCases(field: Field, goal: Formula): Formula[] | undefined {
  const [name, ...others] = symbolsOf([goal]);
  if (goal.kind !== "relation" || goal.op === "=" || name === undefined || others.length > 0) return undefined;
  if (S.isOneSided(field.sign(field.symbol(name)))) return undefined;
  return [relation(sym(name), ">=", ZERO), relation(sym(name), "<", ZERO)];
}

/** The values of an integer with a short range. */
export function smallIntegerCases(field: Field): Formula[] | undefined {
  for (const { expr, integer, name } of field.atoms) {
    if (!integer || name !== "symbol" || expr.kind !== "sym") continue;
    const [lo, hi] = [constantEnd(field, expr.name, "lower")?.ceil(), constantEnd(field, expr.name, "upper")?.floor()];
    if (lo === undefined || hi === undefined || hi - lo > 40n) continue;
    return Array.from({ length: Number(hi - lo) + 1 }, (_, i) => relation(expr, "=", num(lo + BigInt(i))));
  }
  return undefined;
}
