import * as S from "../algebra/signs.js";
import { attempt, spend } from "../base/budget.js";
import { type Evaluation, evaluate } from "../evaluate/evaluate.js";
import { childrenOf, hasBinder, replaceSymbol, subterms } from "../expr/traverse.js";
import { type Expr, type Formula, type Relation, sub } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { jumps } from "../functions/smoothness.js";
import { infiniteValueOf } from "../symbolic/calculus/binders.js";
import { checkedForm, provenSign, provesZero, tentatively } from "../symbolic/constants.js";
import { EVERYWHERE } from "../symbolic/field/context.js";
import { openField } from "../symbolic/normal-form.js";
import type { Point } from "./point.js";

/** How hard to look at one point. */
export interface Care {
  /** Working precisions, tried in turn while the sides cannot be told apart. */
  readonly precisions: readonly number[];
  /** Enough digits of agreement to stop at. */
  readonly digits: number;
  /** Use closed forms and exact zero tests where the numbers do not settle it. */
  readonly exact: boolean;
  /** The work that evaluating one side may take. */
  readonly fuel: number;
}

export type Side = Extract<Evaluation, { kind: "value" }> | 1 | -1;

export type Truth =
  /** `tied`: the sides are defined, but too close for a strict comparison. */
  | { readonly kind: "undefined" | "unknown" | "tied" }
  /** `digits` is finite where the sides only agree numerically. */
  | { readonly kind: "holds"; readonly digits: number; readonly certified: boolean; readonly extrapolated: boolean }
  | {
      readonly kind: "fails";
      readonly relation: Relation;
      readonly sides: readonly Side[];
      readonly certified: boolean;
      readonly extrapolated: boolean;
      /** The sides differ by an exact argument, though by less than the precision shows. */
      readonly imperceptibly?: boolean;
    };

const FEWEST_DIGITS = 6;
const ROUGH_BITS = 24;
const TOO_COSTLY: Evaluation = { kind: "unknown", reason: "it takes too much work" };

function infiniteSide(point: Point, expr: Expr, value: Evaluation, care: Care): 1 | -1 | undefined {
  if (value.kind === "undefined" && value.infinite) return value.infinite;
  const constant = value.kind === "undefined" || care.exact ? point.exactly(expr) : undefined;
  const sign =
    constant?.kind === "bind"
      ? tentatively(500_000, () => infiniteValueOf(openField(EVERYWHERE), constant))
      : undefined;
  return sign === undefined ? undefined : sign > 0 ? 1 : -1;
}

/** No precision narrows `floor(log(8)/log(2))`. */
const straddlesJump = (expr: Expr, { ball }: Extract<Evaluation, { kind: "value" }>): boolean =>
  !ball.isExact && ball.accuracyBits() < 16 && subterms(expr).some(jumps);

/** The value, from a closed form if the numbers give none or only an estimate. */
export function valueAt(point: Point, expr: Expr, bits: number, { exact, fuel }: Care): Evaluation {
  const value = attempt(fuel, () => point.evaluate(expr, bits)) ?? TOO_COSTLY;
  // If it was the caller's budget that ran out, the point is not to blame.
  spend(1);
  if (
    !exact ||
    value.kind === "undefined" ||
    (value.kind === "unknown" && value.isContested) ||
    (value.kind === "value" && value.certified && !straddlesJump(expr, value))
  )
    return value;
  const form = checkedForm(point.exactly(expr));
  const closed = form && (value.kind === "unknown" || !hasBinder(form)) ? evaluate(form, new Map(), bits) : value;
  // If the two disagree, one of them is wrong.
  if (closed.kind === "value" && value.kind === "value" && !closed.ball.overlaps(value.ball))
    return { kind: "unknown", reason: "the engines disagree" };
  return closed.kind === "value" ? closed : value;
}

function sidesAt(point: Point, { lhs, rhs }: Relation, bits: number, care: Care): Side[] | "undefined" | "unknown" {
  const withInfinity = infiniteSign(lhs) !== 0 || infiniteSign(rhs) !== 0;
  const sides: Side[] = [];
  for (const expr of [lhs, rhs]) {
    const value = infiniteSign(expr) ? undefined : valueAt(point, expr, bits, care);
    const side = !value
      ? (infiniteSign(expr) as 1 | -1)
      : value.kind === "value"
        ? value
        : withInfinity && infiniteSide(point, expr, value, care);
    if (!side) return value?.kind === "undefined" ? "undefined" : "unknown";
    sides.push(side);
  }
  return sides;
}

/** The sign of `a - b`, or else the digits to which they agree. */
function compareSides(a: Side, b: Side, bits: number): { sign: number } | { digits: number } {
  if (typeof a === "number" || typeof b === "number")
    return { sign: Math.sign((typeof a === "number" ? a : 0) - (typeof b === "number" ? b : 0)) };
  if (a.exact && b.exact) return { sign: a.exact.compare(b.exact) };
  const gap = a.ball.sub(b.ball, bits);
  const sign = gap.sign();
  // An estimated bound is believed only with a wide margin.
  if (sign !== undefined && ((a.certified && b.certified) || gap.accuracyBits() > 10)) return { sign };
  const scale =
    a.ball.containsZero() && b.ball.containsZero() ? 0 : Math.max(a.ball.log2Magnitude(), b.ball.log2Magnitude());
  return { digits: Math.floor((scale - gap.log2Magnitude()) * Math.log10(2)) };
}

function relationAt(point: Point, relation: Relation, care: Care): Truth {
  const wanted = S.OF_COMPARISON[relation.op];
  let tie: { digits: number; sides: Side[]; certified: boolean; extrapolated: boolean } | undefined;
  for (const bits of care.precisions) {
    const sides = sidesAt(point, relation, bits, care);
    if (sides === "undefined") return { kind: sides };
    if (sides === "unknown") {
      if (tie || hasBinder(relation.lhs) || hasBinder(relation.rhs)) break;
      continue;
    }
    const certified = sides.every((side) => typeof side === "number" || side.certified);
    const extrapolated = sides.some((side) => typeof side !== "number" && side.extrapolated === true);
    const found = relation.lhs === relation.rhs ? { sign: 0 } : compareSides(sides[0], sides[1], bits);
    if ("sign" in found) {
      return S.of(found.sign) & wanted
        ? { kind: "holds", digits: Number.POSITIVE_INFINITY, certified, extrapolated }
        : { kind: "fails", relation, sides, certified, extrapolated };
    }
    tie = { digits: found.digits, sides, certified, extrapolated };
    if (found.digits >= care.digits && wanted & S.ZERO) break;
  }
  if (!tie || tie.digits < FEWEST_DIGITS) return { kind: "unknown" };
  const sign =
    care.exact && tie.certified && tie.digits < care.digits
      ? provenSign(point.exactly(sub(relation.lhs, relation.rhs)))
      : undefined;
  if (sign && !(S.of(sign) & wanted))
    return { kind: "fails", relation, sides: tie.sides, certified: true, extrapolated: false, imperceptibly: true };
  const { digits, sides, ...evidence } = tie;
  if (wanted & S.ZERO) return { kind: "holds", digits, ...evidence };
  const isEqual = provesZero(point.exactly(sub(relation.lhs, relation.rhs)));
  return isEqual ? { kind: "fails", relation, sides, ...evidence } : { kind: "tied" };
}

interface Evidence {
  readonly certified: boolean;
  readonly extrapolated: boolean;
}

export const evidenceOf = (parts: readonly Evidence[]): Evidence => ({
  certified: parts.every((part) => part.certified),
  extrapolated: parts.some((part) => part.extrapolated),
});

/** The integrals, sums and limits on whose existence the tree's rests, with those under a derivative taken at its point. */
const bindersIn = (expr: Expr): Expr[] =>
  expr.kind !== "bind"
    ? childrenOf(expr).filter(hasBinder).flatMap(bindersIn)
    : expr.op === "diff"
      ? bindersIn(replaceSymbol(expr.body, expr.variable, expr.args[0]))
      : [expr];

/** Whether its integrals, sums and limits are shown to exist here, by an enclosure or by the rules, and not by an estimate. */
export function isCertainlyDefined(point: Point, expr: Expr, care: Care): boolean {
  const evaluated = (tree: Expr, at = point, bits = care.precisions[0]): Evaluation | undefined =>
    attempt(care.fuel, () => at.evaluate(tree, bits));
  const isEnclosed = (value: Evaluation | undefined): boolean => value?.kind === "value" && value.certified;
  const isCertain = (tree: Expr): boolean =>
    checkedForm(point.exactly(tree)) !== undefined ||
    isEnclosed(evaluated(tree, point.with({ rigorous: true }), ROUGH_BITS));
  const value = evaluated(expr);
  if (isEnclosed(value) || isCertain(expr)) return true;
  const parts = bindersIn(expr);
  return value?.kind === "value" && !value.extrapolated && !parts.includes(expr) && parts.every(isCertain);
}

/** Every part is evaluated, since each must be defined. */
export function truthAt(point: Point, formula: Formula, care: Care): Truth {
  if (formula.kind === "predicate") return { kind: "unknown" };
  if (formula.kind === "relation") return relationAt(point, formula, care);
  const parts = formula.parts.map((part) => truthAt(point, part, care));
  const undefinedPart = parts.find(({ kind }) => kind === "undefined");
  if (undefinedPart) return undefinedPart;
  const failing = parts.filter((part) => part.kind === "fails");
  const holding = parts.filter((part) => part.kind === "holds");
  if (formula.kind === "or") {
    if (holding.length > 0) return holding.reduce((a, b) => (b.digits > a.digits ? b : a));
    return failing.length > 0 && failing.length === parts.length
      ? { ...failing[0], ...evidenceOf(failing) }
      : { kind: "unknown" };
  }
  if (failing.length > 0) return failing.find((part) => !part.extrapolated) ?? failing[0];
  if (holding.length < parts.length) return { kind: parts.some(({ kind }) => kind === "unknown") ? "unknown" : "tied" };
  return {
    kind: "holds",
    digits: Math.min(...holding.map(({ digits }) => digits)),
    ...evidenceOf(holding),
  };
}
