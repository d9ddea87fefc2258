import { Fraction } from "../../../algebra/fraction.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import type { Rational } from "../../../base/rational.js";
import { and, PI, type Relation } from "../../../expr/tree.js";
import type { FieldView } from "../../field/view.js";
import { exponentialForm, logarithmicForms } from "../../rules/logarithmic-order.js";
import { rotation } from "../../rules/trigonometric.js";
import { built, from, onRelation } from "../inference.js";
import { rule } from "../rule.js";
import { withoutRoot } from "./equations.js";

/** The goal as `core` having one of `signs`, without the factors whose signs are known. Throws Stuck. */
export function coreOf(field: FieldView, goal: Relation): { core: Fraction; signs: S.Signs } {
  const gap = field.flatten(field.gapOf(goal)).factored();
  let signs = S.multiply(S.OF_COMPARISON[goal.op], S.of(gap.coefficient.n));
  const unknown: [P.Poly, number][] = [];
  for (const [base, exponent] of gap.factors) {
    const own = S.power(field.sign(Fraction.of(base)), exponent);
    if (own === S.POSITIVE || own === S.NEGATIVE) signs = S.multiply(signs, own);
    else if (goal.op !== "=" || own & S.ZERO) unknown.push([base, exponent % 2 || goal.op === "=" ? 1 : 2]);
  }
  return { core: Fraction.product(unknown), signs };
}

const INTEGRALITY = rule("bounding an integer", "If n > -1, then n >= 0.", { n: "integer" });

/** The inferences that put a sufficient goal in the place of a relation. */
export const GOAL_FORMS = {
  logarithms: onRelation(
    rule("comparing logarithms", "a - b has the sign of log(a) - log(b).", {}, ["a and b are positive"]),
    (field, goal) => {
      const { core, signs } = coreOf(field, goal);
      return logarithmicForms(field, core.numerator).flatMap((form) => from(built(field, field.compare(form, signs))));
    },
  ),
  exponentials: onRelation(
    rule("comparing exponentials", "p has the sign of m*(exp(p/m) - 1).", {}, ["m is not zero"]),
    (field, goal) => {
      const { core, signs } = coreOf(field, goal);
      const found = exponentialForm(field, core.numerator);
      return found ? from(built(field, field.compare(found.scale.mul(found.form), signs))) : [];
    },
  ),
  powers: onRelation(
    rule("comparing powers", "If a^n = (-b)^n, then a + b = 0.", {}, ["a*b is not positive"]),
    (field, goal, root: number) => {
      const { core, signs } = coreOf(field, goal);
      const p = core.numerator;
      const raised = signs === S.ZERO && withoutRoot(field, p, root);
      if (!raised) return [];
      const [a] = P.coefficientsIn(p, root);
      const opposed = field.compare(Fraction.of(a).mul(Fraction.of(P.sub(p, a))), S.NONPOSITIVE);
      return from(built(field, and([field.compare(raised, S.ZERO), opposed])));
    },
  ),
  angles: onRelation(
    rule("comparing sines and cosines", "An angle whose sine is 0 is itself 0.", {}, [
      "its cosine is positive",
      "it is less than a full turn",
    ]),
    (field, goal, scale: Rational) => {
      const { core, signs } = coreOf(field, goal);
      if (signs !== S.ZERO || scale.isZero) return [];
      const angle = core.times(scale);
      const [cos, sin] = rotation(field, angle);
      const turn = field.of(PI).times(2);
      const margins = [cos, turn.sub(angle), turn.add(angle)].map((margin) => field.compare(margin, S.POSITIVE));
      return from(built(field, and([field.compare(sin, S.ZERO), ...margins])));
    },
  ),
  integrality: onRelation(INTEGRALITY, (field, goal) => {
    const n = field.gapOf(goal);
    if (!(S.OF_COMPARISON[goal.op] & S.ZERO) || !field.meets(INTEGRALITY, { n })) return [];
    const bounds = [
      ...(goal.op === "<=" ? [] : [field.compare(n.plus(1), S.POSITIVE)]),
      ...(goal.op === ">=" ? [] : [field.compare(n.plus(-1), S.NEGATIVE)]),
    ];
    return from(built(field, and(bounds)));
  }),
  factorSigns: onRelation(
    rule("the signs of the factors", "A product has the product of its factors' signs.", {}, [
      "those signs give the goal's",
    ]),
    (field, goal, offered: readonly S.Signs[]) => {
      const { core, signs } = coreOf(field, goal);
      const factors = core.factors.map(([base, k]) => Fraction.of(base).pow(k));
      const chosen = factors.map((_, i) => offered[i] & S.ANY || S.ANY);
      if (!S.within(chosen.reduce(S.multiply, S.POSITIVE), signs)) return [];
      const parts = factors.flatMap((factor, i) => (chosen[i] === S.ANY ? [] : [field.compare(factor, chosen[i])]));
      return from(built(field, and(parts)));
    },
  ),
};
