import { Fraction } from "../../algebra/fraction.js";
import { collect } from "../../algebra/linear.js";
import type * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { negative, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, replaceSymbol, subterms } from "../../expr/traverse.js";
import { bind, type Expr, INFINITY, num, relation, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { jumps } from "../../functions/smoothness.js";
import type { Field } from "../field/field.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { Asymptotics } from "./asymptotics.js";
import { freshVariable, within } from "./inner.js";
import { LIMITS } from "./rules/methods.js";
import { type Limit, Undefined } from "./tractable.js";
import { concluded, type Evaluated, type Extended } from "./workings.js";

/** A finite point approached from above (side 1) or below (-1), or the sign of an infinite one. */
export interface Target {
  readonly point: Expr | number;
  readonly side: number;
}

export const UPWARDS: Target = { point: 1, side: -1 };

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
  const moves = (node: Expr): boolean => dependsOn(node, t);
  return subterms(f).every((node) => {
    if (!moves(node)) return true;
    if (jumps(node) || node.kind === "bind") return false;
    const value = (part: Expr): Fraction => field.of(replaceSymbol(part, t, point));
    // 0^0 is 1 and so is besselj(0, 0), though both are 0 nearby. Other functions may be defined at isolated parameters.
    if (node.kind === "pow" && moves(node.args[1])) return field.is(value(node.args[0]), S.POSITIVE);
    const hasMovingParameter = node.kind === "call" && !["min", "max"].includes(node.name) && node.args.length > 1;
    return !hasMovingParameter || !node.args.toSpliced(node.name === "betainc" ? 0 : -1, 1).some(moves);
  });
}

/** f as a steady part, first, and the coefficients of its products of sines, cosines and alternating signs. */
export function oscillationsOf(field: Field, value: Fraction, x: string): Expr[] {
  const isBounded = (v: number): boolean =>
    ["sin", "cos", "parity", "signpower"].includes(field.atoms[v].name) && field.varies(v, x);
  const below = value.reciprocalDenominator;
  if (below.variables.some(isBounded)) return [field.exprOf(value)];
  const parts = collect(value.numerator, isBounded);
  const weight = (p: P.Poly | undefined): Expr => field.exprOf(Fraction.of(p ?? 0n).mul(below));
  return [
    weight(parts.get("")?.value),
    ...[...parts].filter(([key]) => key !== "").map(([, part]) => weight(part.value)),
  ];
}

/** Oscillations are bounded, so they do not matter if their coefficients tend to 0. */
export function steadyLimit(near: Asymptotics, parts: readonly Expr[]): Limit {
  const [main, ...others] = parts.map(near.limit);
  const isNegligible = (limit: Limit): boolean =>
    typeof limit !== "number" && (limit.isZero || typeof main === "number");
  if (!others.every(isNegligible)) throw new Stuck("an oscillation that does not die out");
  return main;
}

/** A quotient whose two sides both oscillate, once divided by the steady part of its denominator. */
function limitOfQuotient(near: Asymptotics, value: Fraction): Limit {
  const { field, x } = near;
  const [above, below] = [value.numerator, value.denominator].map((p) => oscillationsOf(field, Fraction.of(p), x));
  if (below.length === 1 || below[0] === ZERO) throw new Stuck("no limit found");
  const scaled = (parts: readonly Expr[]): Limit =>
    steadyLimit(
      near,
      parts.map((part) => quotient(part, below[0])),
    );
  scaled(below);
  return scaled(above);
}

export const extendedOf = (field: Field, limit: Limit): Extended =>
  typeof limit === "number" ? limit : field.exprOf(limit);

/** Throws Undefined if f is undefined near the target, and Stuck if no limit is found. */
export function limitOf(field: Field, f: Expr, t: string, target: Target): Extended {
  return approaching(field, f, t, target, (near, moved) => {
    field.use(LIMITS.series);
    try {
      const limit = near.limit(moved);
      near.of(moved);
      return extendedOf(near.field, limit);
    } catch (error) {
      if (error instanceof Undefined || !(error instanceof Stuck)) throw error;
    }
    const value = near.of(moved);
    field.use(LIMITS.bounded);
    const limit = unlessStuck(() => steadyLimit(near, oscillationsOf(near.field, value, near.x)));
    return extendedOf(near.field, limit ?? limitOfQuotient(near, value));
  });
}

/** For an f that the caller knows to be defined on the side from which the target is approached. */
export function endValue(field: Field, f: Expr, t: string, target: Target): Evaluated {
  const { point, side } = target;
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
  if (direct) return { value: direct, workings: [] };
  const subject = bind("limit", f, t, typeof point === "number" ? [asEnd(point)] : [point, num(side)]);
  return concluded({ rule: LIMITS.series, subject, value: limitOf(field, f, t, target) });
}

/** A limit as a bound of an integral. */
export const asEnd = (value: Expr | number): Expr =>
  typeof value === "number" ? product(num(value), INFINITY) : value;

export const negated = (value: Extended): Extended =>
  typeof value === "number" ? (-value as 1 | -1) : negative(value);
