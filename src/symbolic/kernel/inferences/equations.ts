import { Fraction } from "../../../algebra/fraction.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { difference, negative, product, sum } from "../../../expr/tidy.js";
import { substituteIn } from "../../../expr/traverse.js";
import { call, type Expr, PI, type Relation, relation, sym, TWO } from "../../../expr/tree.js";
import { assuming, eliminating } from "../../field/context.js";
import type { Field } from "../../field/field.js";
import { unlessStuck } from "../../field/stuck.js";
import { exponentialForm, logarithmicForms } from "../../rules/logarithmic-order.js";
import { from, inference, type Sequent, unusedName, vanishes } from "../inference.js";
import { rule } from "../rule.js";
import { zerosOf } from "./cases.js";

/** The goal at the points where the symbol has this value, which must be defined there and free of the symbol. */
export const atValue = ({ context, goal }: Sequent, name: string, value: Expr): Sequent => ({
  context: eliminating(context, name, value),
  goal: substituteIn(goal, new Map([[name, value]])),
});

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

/** The argument at which a function has this value. It is defined wherever the function has the value. */
export const INVERSES: ReadonlyMap<string, (value: Expr) => Expr> = new Map<string, (value: Expr) => Expr>([
  ["atan", (value) => call("tan", value)],
  ["asin", (value) => call("sin", value)],
  ["lambertw", (value) => product(value, call("exp", value))],
]);

const moving = (field: Field, p: P.Poly, ...names: string[]): number[] =>
  P.variablesOf(p).filter((v) => names.includes(field.atoms[v].name) && !field.isConstantAtom(v));

/** Equations that follow from `p = 0` by taking logarithms, exponentials, powers or inverse functions of both sides. */
export function consequencesOf(field: Field, p: P.Poly): Relation[] {
  const gaps: (Fraction | undefined)[] = [
    ...(moving(field, p, "exp").length > 0 ? logarithmicForms(field, p).slice(0, 2) : []),
    moving(field, p, "log").length > 0 ? unlessStuck(() => exponentialForm(field, p)?.form) : undefined,
    ...moving(field, p, "radical")
      .slice(0, 1)
      .map((v) => withoutRoot(field, p, v)),
  ];
  const inverses = moving(field, p, ...INVERSES.keys()).flatMap((v) => {
    const { name, args } = field.atoms[v];
    const [rest, lead, higher] = P.coefficientsIn(p, v).map((c) => Fraction.of(c));
    if (higher || !field.is(lead, S.NONZERO)) return [];
    const inverse = INVERSES.get(name) as (value: Expr) => Expr;
    return [relation(field.exprOf(args[0]), "=", inverse(field.exprOf(rest.div(lead).neg())))];
  });
  return [...gaps.flatMap((gap) => (gap && !gap.isZero ? [field.compare(gap, S.ZERO)] : [])), ...inverses];
}

/** A short inequality, restated through a rising function of both sides. */
function restatements(field: Field, p: P.Poly, signs: S.Signs): Relation[] {
  if (P.termCount(p) === 1 || P.termCount(p) > 4) return [];
  const raised = moving(field, p, "log").length > 0 ? exponentialForm(field, p) : undefined;
  const forms = [
    ...(moving(field, p, "exp").length > 0 ? logarithmicForms(field, p).slice(0, 1) : []),
    ...(raised ? [raised.scale.mul(raised.form)] : []),
  ];
  return forms.filter((form) => !field.is(form, signs)).map((form) => field.compare(form, signs));
}

const fromCosine = (value: Expr): Expr[] => [call("acos", value), negative(call("acos", value))];
const fromSine = (value: Expr): Expr[] => [call("asin", value), difference(PI, call("asin", value))];

/** The solutions of `p = 0` up to whole turns, where p is in one angle's sine and cosine, and linear in the cosine. */
function anglesOf(field: Field, p: P.Poly, sine: number, cosine: number | undefined): Expr[] | undefined {
  if (cosine === undefined || !P.mentions(p, cosine)) return zerosOf(field, Fraction.of(p), sine)?.flatMap(fromSine);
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

const SUBSTITUTION = rule("substitution", "If a*x + b = 0, then -b/a may take the place of x.", { a: S.NONZERO }, [
  "a and b are free of x",
]);

/** The inferences that use what the hypotheses say of an atom. */
export const ON_EQUATIONS = {
  substitution: inference(SUBSTITUTION, (field, goal, { p, name }: { readonly p: P.Poly; readonly name: string }) => {
    const coefficients = P.coefficientsIn(p, field.symbol(name).asVariable as number).map((c) => Fraction.of(c));
    const [b, a] = coefficients;
    if (coefficients.length !== 2 || coefficients.some((c) => field.dependsOn(c, name))) return [];
    if (!vanishes(field, p) || !field.meets(SUBSTITUTION, { a })) return [];
    return from(atValue({ context: field.context, goal }, name, field.exprOf(b.div(a).neg())));
  }),
  consequences: inference(
    rule(
      "taking logarithms, exponentials or powers of the premises",
      "A function of both sides keeps an equation, and a rising one keeps an inequality.",
      {},
      ["logarithms are of positive parts", "an even power is not undone"],
    ),
    (field, goal, known: ReadonlySet<Expr>) => {
      const equations = field.facts.flatMap(({ poly, signs }) => (signs === S.ZERO ? consequencesOf(field, poly) : []));
      const others = field.facts.flatMap(({ poly, signs }) =>
        signs === S.ZERO ? [] : restatements(field, poly, signs),
      );
      const wanted = [...equations, ...others].filter(({ lhs }) => !known.has(lhs));
      return wanted.length === 0 ? [] : from({ context: assuming(field.context, ...wanted), goal });
    },
  ),
  periods: inference(
    rule("solving for an angle", "An equation in a sine and cosine fixes the angle up to whole turns.", {}, [
      "both solutions in a turn count",
      "any number of turns counts",
    ]),
    (field, goal, { p, sine }: { readonly p: P.Poly; readonly sine: number }) => {
      const { name, args } = field.atoms[sine];
      const angles = name === "sin" && vanishes(field, p) && anglesOf(field, p, sine, field.find("cos", args));
      if (!angles) return [];
      const turns = unusedName(field, goal, "turns");
      const context = { ...field.context, integers: new Set([...field.context.integers, turns]) };
      // A case that is undefined has no points.
      const cases = angles.map((value) =>
        relation(field.exprOf(args[0]), "=", sum(value, product(TWO, PI, sym(turns)))),
      );
      return from(...cases.map((formula) => ({ context: assuming(context, formula), goal })));
    },
  ),
};
