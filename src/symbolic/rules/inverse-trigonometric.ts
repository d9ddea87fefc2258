import { Fraction } from "../../algebra/fraction.js";
import { Rational } from "../../base/rational.js";
import { evaluate } from "../../evaluate/evaluate.js";
import { PI } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { IDENTITIES } from "./identities.js";
import { type Rotation, rotation, sqrt } from "./trigonometric.js";

export const rightAngle = (field: Field): Fraction => field.of(PI).times(Rational.HALF);

/** A floating-point value, good only for guessing what an exact test then confirms. */
export function estimate(field: Field, u: Fraction): number | undefined {
  if (!u.variables.every((v) => field.isConstantAtom(v))) return undefined;
  const value = evaluate(field.exprOf(u), new Map(), 64);
  return value.kind === "value" ? value.ball.toNumber() : undefined;
}

/** Angles that an inverse function of u may come to: a simple part of pi, or one built on an angle that occurs in u. */
function candidateAngles(field: Field, u: Fraction, inverse: (x: number) => number): Fraction[] {
  const value = estimate(field, u);
  const parts = value === undefined ? Number.NaN : (inverse(value) / Math.PI) * 2520 * 2;
  if (Math.abs(parts - Math.round(parts)) < 1e-7) return [field.of(PI).times(Rational.of(Math.round(parts), 5040))];
  const inner = u.variables.filter((v) => ["sin", "cos"].includes(field.atoms[v].name));
  if (inner.length === 0 || u.variables.some((v) => !inner.includes(v) && field.atoms[v].name !== "radical")) return [];
  const [angle] = field.atoms[inner[0]].args;
  const multiples = [1, 2, 3, 4].flatMap((k) => [angle.times(k), angle.times(-k)]);
  const size = estimate(field, angle);
  const reach = (k: number): number[] => {
    const centre = size === undefined ? 0 : -Math.round((2 * k * size) / Math.PI);
    return [0, 1, -1, 2, -2, 3, -3, 4, -4].map((offset) => centre + offset);
  };
  return multiples.flatMap((multiple) =>
    reach(multiple.coefficient.div(angle.coefficient).toNumber()).map((k) => multiple.add(rightAngle(field).times(k))),
  );
}

/** The principal angle at which the cosine and sine pass the test, if it is among the candidates. */
function principalAngle(
  field: Field,
  candidates: readonly Fraction[],
  isSought: (turn: Rotation) => boolean,
): Fraction | undefined {
  return candidates.find((angle) => {
    const margins = { "pi/2 - x": rightAngle(field).sub(angle), "pi/2 + x": rightAngle(field).add(angle) };
    if (!field.meets(IDENTITIES.principalAngle, margins) || !isSought(rotation(field, angle))) return false;
    return field.applies(IDENTITIES.principalAngle, margins);
  });
}

export function oddAtom(field: Field, name: string, u: Fraction): Fraction {
  if (field.find(name, [u.neg()]) !== undefined || (u.coefficient.sign < 0 && field.find(name, [u]) === undefined)) {
    return field.by(IDENTITIES.odd, field.atom(name, [u.neg()]).neg());
  }
  return field.atom(name, [u]);
}

export function atan(field: Field, u: Fraction): Fraction {
  if (u.isZero) return u;
  const angle = principalAngle(field, candidateAngles(field, u, Math.atan), ([cos, sin]) =>
    field.same(sin, u.mul(cos)),
  );
  if (angle) return angle;
  for (const v of field.named("atan")) {
    const product = field.flatten(field.atoms[v].args[0].mul(u)).rational;
    if (!product?.abs().isOne) continue;
    field.use(IDENTITIES.atanOfReciprocal);
    return rightAngle(field).mul(field.apply("abs", u)).div(u).sub(Fraction.variable(v).times(product));
  }
  return oddAtom(field, "atan", u);
}

export function asin(field: Field, u: Fraction): Fraction {
  if (u.isZero) return u;
  const angle = principalAngle(field, candidateAngles(field, u, Math.asin), ([, sin]) => field.same(sin, u));
  if (angle) return angle;
  const cosineSquared = field.flatten(Fraction.ONE.sub(u.pow(2)));
  if (!field.applies(IDENTITIES.asinByAtan, { "1 - x^2": cosineSquared })) return oddAtom(field, "asin", u);
  return field.apply("atan", u.div(sqrt(field, cosineSquared)));
}

export const acos = (field: Field, u: Fraction): Fraction =>
  field.by(IDENTITIES.acos, rightAngle(field).sub(asin(field, u)));
