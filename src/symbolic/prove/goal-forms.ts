import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { sidesOf } from "../../expr/traverse.js";
import { and, type Formula, PI, type Relation } from "../../expr/tree.js";
import { defining } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { exponentialForm, logarithmicForms } from "../rules/logarithmic-order.js";
import { rotation } from "../rules/trigonometric.js";
import { withoutRoot } from "./consequences.js";
import { firstOf, type Search, type Tactic } from "./tactic.js";

/** The goal as `core` having one of `signs`, without the factors whose signs are known. */
export function coreOf(field: Field, goal: Relation): { core: Fraction; signs: S.Signs } {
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

/** Proves the goal from a sufficient one, which the field has built and which is therefore defined. */
export function via(
  field: Field,
  goal: Formula,
  search: Search,
  method: string,
  sufficient: Formula,
): Theorem | undefined {
  const proof = search.prove(defining(field.context, ...sidesOf(sufficient)), sufficient);
  return proof && Theorem.byInference(field, goal, method, [proof]);
}

const atomsNamed = (field: Field, f: Fraction, ...names: string[]): number[] =>
  f.variables.filter((v) => names.includes(field.atoms[v].name));

export const byLogarithms: Tactic<Relation> = (field, goal, search) => {
  const { core, signs } = coreOf(field, goal);
  if (atomsNamed(field, core, "exp", "gamma").length === 0) return undefined;
  return firstOf(logarithmicForms(field, core.numerator).slice(0, 2), (form) =>
    via(field, goal, search, "comparing logarithms", field.compare(form, signs)),
  );
};

export const byExponentials: Tactic<Relation> = (field, goal, search) => {
  const { core, signs } = coreOf(field, goal);
  const found = exponentialForm(field, core.numerator);
  return found && via(field, goal, search, "comparing exponentials", field.compare(found.scale.mul(found.form), signs));
};

/** `a + b = 0` if their powers agree and their signs are not alike. */
export const byPowers: Tactic<Relation> = (field, goal, search) => {
  const { core } = coreOf(field, goal);
  const p = core.numerator;
  return firstOf(atomsNamed(field, core, "radical").slice(0, 2), (v) => {
    const raised = withoutRoot(field, p, v);
    if (!raised) return undefined;
    const [a] = P.coefficientsIn(p, v);
    const opposed = field.compare(Fraction.of(a).mul(Fraction.of(P.sub(p, a))), S.NONPOSITIVE);
    return via(field, goal, search, "comparing powers", and([field.compare(raised, S.ZERO), opposed]));
  });
};

/** An angle of less than a full turn, with sine 0 and a positive cosine, is 0. */
export const byAngles: Tactic<Relation> = (field, goal, search) => {
  const { core } = coreOf(field, goal);
  const inverses = atomsNamed(field, core, "atan", "asin");
  if (inverses.length === 0 || !inverses.every((v) => core.differentiate(v).rational)) return undefined;
  const angle = core.times(Fraction.commonFactor(inverses.map((v) => core.differentiate(v))).coefficient.inv());
  const [cos, sin] = rotation(field, angle);
  const turn = field.of(PI).times(2);
  const conditions = [cos, turn.sub(angle), turn.add(angle)].map((margin) => field.compare(margin, S.POSITIVE));
  return via(field, goal, search, "comparing sines and cosines", and([field.compare(sin, S.ZERO), ...conditions]));
};

/** An integer has the sign that bounds one unit wider give it. */
export const byIntegrality: Tactic<Relation> = (field, goal, search) => {
  const gap = field.gapOf(goal);
  if (!field.isInteger(gap) || goal.op === "!=" || goal.op === "<" || goal.op === ">") return undefined;
  const bounds = [
    ...(goal.op === "<=" ? [] : [field.compare(gap.plus(1), S.POSITIVE)]),
    ...(goal.op === ">=" ? [] : [field.compare(gap.plus(-1), S.NEGATIVE)]),
  ];
  return via(field, goal, search, "bounding an integer", and(bounds));
};

/** A product has a sign if each factor has one. */
export const byFactors: Tactic<Relation> = (field, goal, search) => {
  const { core, signs } = coreOf(field, goal);
  const factors = core.factors.map(([base, k]) => Fraction.of(base).pow(k));
  if (signs === S.NONZERO && factors.length === 1) {
    const sides = [S.POSITIVE, S.NEGATIVE].map((side) => field.compare(core, side));
    return firstOf(sides, (side) =>
      search.looksFalse(field.context, side) ? undefined : via(field, goal, search, "a strict sign", side),
    );
  }
  if (factors.length < 2) return undefined;
  const plausible = (formula: Formula): boolean => !search.looksFalse(field.context, formula);
  if (signs === S.ZERO) {
    const zeros = factors.map((factor) => field.compare(factor, S.ZERO));
    return firstOf(zeros, (zero) => (plausible(zero) ? via(field, goal, search, "a zero factor", zero) : undefined));
  }
  const options = signs === S.NONZERO ? [signs] : [S.POSITIVE | (signs & S.ZERO), S.NEGATIVE | (signs & S.ZERO)];
  const chosen = factors.map((factor) => options.find((option) => plausible(field.compare(factor, option))) ?? S.ANY);
  if (!S.within(chosen.reduce(S.multiply), signs)) return undefined;
  return via(
    field,
    goal,
    search,
    "the signs of the factors",
    and(factors.map((factor, i) => field.compare(factor, chosen[i]))),
  );
};
