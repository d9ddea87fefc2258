import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { power, product } from "../../expr/tidy.js";
import { call, type Expr, num, type Relation, relation, TWO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import { exponentialForm, logarithmicForms } from "../rules/logarithmic-order.js";

/** The polynomials known to vanish, without their nonzero factors. */
export function vanishing(field: Field): P.Poly[] {
  field.signs.facts.refresh();
  return field.signs.facts.all.filter(({ signs }) => signs === S.ZERO).map(({ poly }) => poly);
}

/** In an equation, one power of an atom has the sign that the others leave it; a quadratic has a real root. */
export function propagateSigns(field: Field): void {
  for (const p of vanishing(field).filter((poly) => P.termCount(poly) <= 60)) {
    for (const v of P.variablesOf(p)) {
      const c = P.coefficientsIn(p, v).map((coefficient) => Fraction.of(coefficient));
      if (c.length === 3) field.signs.assume(c[1].pow(2).sub(c[0].mul(c[2]).times(4)), S.NONNEGATIVE);
      const parts = c.map((value, k) => value.mul(Fraction.variable(v).pow(k))).filter((part) => !part.isZero);
      if (parts.length !== 2) continue;
      const signs = field.sign(parts[0]) & S.negate(field.sign(parts[1]));
      if (signs === S.ANY) continue;
      field.signs.assume(parts[0], signs);
      field.signs.assume(parts[1], S.negate(signs));
    }
  }
}

const INVERSES: ReadonlyMap<string, (value: Expr) => Expr> = new Map<string, (value: Expr) => Expr>([
  ["exp", (value) => call("log", value)],
  ["atan", (value) => call("tan", value)],
  ["asin", (value) => call("sin", value)],
  ["lambertw", (value) => product(value, call("exp", value))],
]);

/** What `atom = value` says about the atom's argument. It is defined wherever that equation holds. */
export function inverted(field: Field, v: number, value: Expr): Relation | undefined {
  const { name, args, expr, index = 1 } = field.atoms[v];
  if (name === "log") return relation(expr.args[0], "=", call("exp", value));
  const inverse = INVERSES.get(name);
  if (inverse) return relation(field.exprOf(args[0]), "=", inverse(value));
  const { rule } = field.atoms[v];
  if (name !== "radical" || !rule) return undefined;
  return relation(
    field.exprOf(rule.value),
    "=",
    power(value, rule.degree === index ? num(index) : product(TWO, num(index))),
  );
}

/** `a + b*r^k = 0` gives an equation without r. */
export function withoutRoot(field: Field, p: P.Poly, v: number): Fraction | undefined {
  const { rule } = field.atoms[v];
  const [a, ...others] = P.coefficientsIn(p, v);
  if (!rule || rule.degree > 12 || others.filter((c) => c !== 0n).length !== 1) return undefined;
  const k = others.length;
  const degree = 2 * k === rule.degree ? 2 : rule.degree;
  const moved = Fraction.of(P.neg(others[k - 1])).pow(degree);
  return field.flatten(
    Fraction.of(a)
      .pow(degree)
      .sub(moved.mul(rule.value.pow((k * degree) / rule.degree))),
  );
}

/** Equations that follow from `p = 0` by taking logarithms, exponentials, powers or inverse functions of both sides. */
export function consequencesOf(field: Field, p: P.Poly): Relation[] {
  const moving = P.variablesOf(p).filter((v) => !field.isConstantAtom(v));
  const has = (...names: string[]): number[] => moving.filter((v) => names.includes(field.atoms[v].name));
  const gaps: (Fraction | undefined)[] = [
    ...(has("exp").length > 0 ? logarithmicForms(field, p).slice(0, 2) : []),
    has("log").length > 0 ? unlessStuck(() => exponentialForm(field, p)?.form) : undefined,
    ...has("radical")
      .slice(0, 1)
      .map((v) => withoutRoot(field, p, v)),
  ];
  const inverses = has("atan", "asin", "lambertw").flatMap((v) => {
    const [rest, lead, higher] = P.coefficientsIn(p, v).map((c) => Fraction.of(c));
    return higher || !field.is(lead, S.NONZERO) ? [] : (inverted(field, v, field.exprOf(rest.div(lead).neg())) ?? []);
  });
  return [...gaps.flatMap((gap) => (gap && !gap.isZero ? [field.compare(gap, S.ZERO)] : [])), ...inverses];
}
