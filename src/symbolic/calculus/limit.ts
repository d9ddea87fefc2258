import { Fraction } from "../../algebra/fraction.js";
import { collect } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { negative, product, rationalValue, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, replaceSymbol, subterms } from "../../expr/traverse.js";
import { type Bind, type Expr, num, relation, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { jumps } from "../../functions/smoothness.js";
import type { Field } from "../field/field.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { Asymptotics } from "./asymptotics.js";
import { freshVariable, within } from "./inner.js";
import { type Limit, Undefined } from "./tractable.js";

/** A finite point approached from above (side 1) or below (-1), or the sign of an infinite one. */
export interface Target {
  readonly point: Expr | number;
  readonly side: number;
}

/** A finite limit, or the sign of an infinite one. */
export type Extended = Expr | 1 | -1;

export const targetAt = (end: Expr, side: number): Target => ({ point: infiniteSign(end) || end, side });

/** Runs `work` on f as a function of an x that tends to infinity. */
export function approaching<T>(
  field: Field,
  f: Expr,
  t: string,
  { point, side }: Target,
  work: (near: Asymptotics, moved: Expr) => T,
): T {
  const x = freshVariable(field, f, sym(t), ...(typeof point === "number" ? [] : [point]));
  const value =
    typeof point === "number" ? product(num(point), sym(x)) : sum(point, product(num(side), reciprocal(sym(x))));
  return within(field, { variable: x, hypotheses: [relation(sym(x), ">", ZERO)] }, (inner) =>
    work(new Asymptotics(inner, x), replaceSymbol(f, t, value)),
  );
}

/** Whether f is continuous at each point where it and its powers' bases are as `field` finds them. */
export function isContinuous(field: Field, f: Expr, t: string, point: Expr = sym(t)): boolean {
  return subterms(f).every((node) => {
    if (!dependsOn(node, t)) return true;
    if (jumps(node) || node.kind === "bind") return false;
    const value = (part: Expr): Fraction => field.of(replaceSymbol(part, t, point));
    // 0^0 is 1 and so is besselj(0, 0), though both are 0 nearby. Other functions may be defined at isolated parameters.
    if (node.kind === "pow" && dependsOn(node.args[1], t)) return field.is(value(node.args[0]), S.POSITIVE);
    const hasMovingParameter = node.kind === "call" && !["min", "max"].includes(node.name) && node.args.length > 1;
    return (
      !hasMovingParameter ||
      node.args
        .filter((arg) => dependsOn(arg, t))
        .every((arg) => arg === node.args.at(node.name === "betainc" ? 0 : -1))
    );
  });
}

/** Sines and cosines are bounded, so their coefficients decide: the limit is that of the rest if they all tend to 0. */
function withoutOscillation(near: Asymptotics, f: Expr): Limit {
  const { field, x } = near;
  const value = near.of(f);
  const isBounded = (v: number): boolean =>
    ["sin", "cos", "parity"].includes(field.atoms[v].name) && field.varies(v, x);
  const below = value.reciprocalDenominator;
  if (!value.variables.some(isBounded) || below.variables.some(isBounded)) throw new Stuck("no limit found");
  const parts = [...collect(value.numerator, isBounded).values()].map(({ monomial, value: weight }) => ({
    steady: P.isConstant(monomial),
    limit: near.limit(field.exprOf(Fraction.of(weight).mul(below))),
  }));
  const main = parts.find(({ steady }) => steady)?.limit ?? Fraction.ZERO;
  const isNegligible = (limit: Limit): boolean =>
    typeof limit !== "number" && (limit.isZero || typeof main === "number");
  if (!parts.every(({ steady, limit }) => steady || isNegligible(limit)))
    throw new Stuck("an oscillation that does not die out");
  return main;
}

/** Throws Undefined if f is undefined near the target, and Stuck if no limit is found. */
export function limitOf(field: Field, f: Expr, t: string, target: Target): Extended {
  return approaching(field, f, t, target, (near, moved) => {
    let limit: Limit;
    try {
      limit = near.limit(moved);
      near.of(moved);
    } catch (error) {
      if (error instanceof Undefined || !(error instanceof Stuck)) throw error;
      const simpler = near.field.exprOf(near.of(moved));
      limit =
        (simpler === moved ? undefined : unlessStuck(() => near.limit(simpler))) ?? withoutOscillation(near, moved);
    }
    field.use("a limit by series");
    return typeof limit === "number" ? limit : near.field.exprOf(limit);
  });
}

/** For an f that the caller knows to be defined on the side from which the target is approached. */
export function endValue(field: Field, f: Expr, t: string, target: Target): Extended {
  const { point } = target;
  const direct =
    typeof point !== "number" &&
    unlessStuck(() => {
      const known = new Map(field.splits);
      try {
        return isContinuous(field, f, t, point) && field.exprOf(field.of(replaceSymbol(f, t, point)));
      } finally {
        // Cases that only make the shortcut work would be wasted.
        for (const key of field.splits.keys()) if (!known.has(key)) field.splits.delete(key);
      }
    });
  return direct || limitOf(field, f, t, target);
}

/** The limits from each side on which the function is defined. */
export function sideLimits(field: Field, { body, variable, args: [point, side] }: Bind): Extended[] {
  const chosen = side && rationalValue(side)?.sign;
  const sides = infiniteSign(point) ? [-infiniteSign(point)] : chosen ? [chosen] : [1, -1];
  if (!infiniteSign(point)) field.of(point);
  return sides.flatMap((direction) => {
    try {
      return [limitOf(field, body, variable, targetAt(point, direction))];
    } catch (error) {
      if (error instanceof Undefined) return [];
      throw error;
    }
  });
}

export const negated = (value: Extended): Extended =>
  typeof value === "number" ? (-value as 1 | -1) : negative(value);
