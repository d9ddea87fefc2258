import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { difference, negative, product, sum } from "../../expr/tidy.js";
import { call, type Expr, PI, type Relation, relation, sym, TWO } from "../../expr/tree.js";
import { assuming } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { vanishing } from "./consequences.js";
import { quadraticRoots } from "./equations.js";
import { unusedName } from "./naming.js";
import { firstOf, proveEach, type Tactic } from "./tactic.js";

const movingIn = (field: Field, p: P.Poly): number[] => P.variablesOf(p).filter((v) => !field.isConstantAtom(v));

/** All the zeros of a polynomial in v with constant coefficients, if no factor is above the second degree. */
function zerosOf(field: Field, p: Fraction, v: number): Expr[] | undefined {
  const zeros: Expr[] = [];
  for (const [base] of p.factored().factors) {
    const coefficients = P.coefficientsIn(base, v).map((c) => Fraction.of(c));
    const [c, b, a] = coefficients;
    if (coefficients.length > 3 || !field.is(a ?? b ?? c, S.NONZERO)) return undefined;
    if (b) zeros.push(...(a ? quadraticRoots(field, a, b, c) : [field.exprOf(c.div(b).neg())]));
  }
  return p.isZero ? undefined : zeros;
}

const fromCosine = (value: Expr): Expr[] => [call("acos", value), negative(call("acos", value))];
const fromSine = (value: Expr): Expr[] => [call("asin", value), difference(PI, call("asin", value))];

/** The solutions of `p = 0` up to whole turns, where p is in one angle's sine and cosine, and linear in the cosine. */
function anglesOf(field: Field, p: P.Poly, sine: number, cosine: number | undefined): Expr[] | undefined {
  if (cosine === undefined) return zerosOf(field, Fraction.of(p), sine)?.flatMap(fromSine);
  const [rest, a, higher] = P.coefficientsIn(p, cosine);
  const inSine = P.coefficientsIn(rest, sine).map((c) => Fraction.of(c));
  if (higher !== undefined || P.mentions(a, sine) || !field.is(Fraction.of(a), S.NONZERO)) return undefined;
  const cos = Fraction.variable(cosine);
  if (inSine.every((c, k) => k % 2 === 0 || c.isZero)) {
    const terms = inSine.map((c, k) => c.mul(Fraction.ONE.sub(cos.pow(2)).pow(k >> 1)));
    return zerosOf(field, Fraction.sum([...terms, Fraction.of(a).mul(cos)]), cosine)?.flatMap(fromCosine);
  }
  if (inSine.length > 2) return undefined;
  const [level, slope] = inSine.map((c) => c.div(Fraction.of(a)));
  const phase = call("atan", field.exprOf(slope));
  const height = product(field.exprOf(level.neg()), call("cos", phase));
  return fromCosine(height).map((angle) => sum(phase, angle));
}

/** An equation in one angle's sine and cosine fixes the angle up to whole turns. A case that is undefined has no points. */
export const byPeriods: Tactic = (field, goal, search) =>
  firstOf(vanishing(field), (p) => {
    const moving = movingIn(field, p);
    const [angle] = field.atoms[moving[0]]?.args ?? [];
    const [sine, cosine] = ["sin", "cos"].map((name) => angle && field.find(name, [angle]));
    if (sine === undefined || !moving.every((v) => v === sine || v === cosine)) return undefined;
    const angles = anglesOf(field, p, sine, moving.includes(cosine as number) ? cosine : undefined);
    if (!angles) return undefined;
    const turns = unusedName(field.context, goal, "turns");
    const context = { ...field.context, integers: new Set([...field.context.integers, turns]) };
    const proofs = proveEach(angles, (value) =>
      search.prove(
        assuming(context, relation(field.exprOf(angle), "=", sum(value, product(TWO, PI, sym(turns))))),
        goal,
      ),
    );
    return proofs && Theorem.byInference(field, goal, "solving for an angle", proofs);
  });

/** An equation that is quadratic in one exponential or logarithm leaves it two values. */
export function quadraticCases(field: Field): Relation[] | undefined {
  return firstOf(vanishing(field), (p) => {
    const [v, ...others] = movingIn(field, p);
    const isSuitable = v !== undefined && others.length === 0 && ["exp", "log"].includes(field.atoms[v].name);
    const zeros = isSuitable && P.degreeIn(p, v) === 2 ? zerosOf(field, Fraction.of(p), v) : undefined;
    return zeros?.map((zero) => relation(field.atoms[v].expr, "=", zero));
  });
}
