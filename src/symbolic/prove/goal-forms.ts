import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { hasBinder, sidesOf, subterms } from "../../expr/traverse.js";
import type { Relation } from "../../expr/tree.js";
import type { FieldView } from "../field/view.js";
import { coreOf } from "../kernel/inferences/goal-forms.js";
import { Theorem } from "../kernel/theorem.js";
import { complete, firstOf, infer, type Tactic, warily } from "./tactic.js";

export { coreOf };

const atomsNamed = (field: FieldView, f: Fraction, ...names: string[]): number[] =>
  f.variables.filter((v) => names.includes(field.atoms[v].name));

export const byLogarithms: Tactic<Relation> = (field, goal, search) =>
  atomsNamed(field, coreOf(field, goal).core, "exp", "gamma").length === 0
    ? undefined
    : complete(Theorem.applications(field, goal, "logarithms", undefined).slice(0, 2), search.prove);

export const byExponentials: Tactic<Relation> = (field, goal, search) =>
  infer(field, goal, search.prove, "exponentials");

export const byPowers: Tactic<Relation> = (field, goal, search) =>
  firstOf(atomsNamed(field, coreOf(field, goal).core, "radical").slice(0, 2), (root) =>
    infer(field, goal, search.prove, "powers", root),
  );

/** For a sum of inverse functions, scaled so that their weights are coprime integers. */
export const byAngles: Tactic<Relation> = (field, goal, search) => {
  const { core } = coreOf(field, goal);
  const weights = atomsNamed(field, core, "atan", "asin").map((v) => core.differentiate(v));
  if (weights.length === 0 || !weights.every((weight) => weight.rational)) return undefined;
  return infer(field, goal, search.prove, "angles", Fraction.commonFactor(weights).coefficient.inv());
};

export const byIntegrality: Tactic<Relation> = (field, goal, search) => infer(field, goal, search.prove, "integrality");

/** The numbers say which sign to try for each factor. */
export const byFactors: Tactic<Relation> = (field, goal, search) => {
  const { core, signs } = coreOf(field, goal);
  const isPlausible = (f: Fraction, own: S.Signs): boolean => !search.looksFalse(field.context, field.compare(f, own));
  const withSigns = (signsOf: (factor: Fraction) => S.Signs): Theorem | undefined =>
    infer(
      field,
      goal,
      search.prove,
      "factorSigns",
      core.factors.map(([base, k]) => signsOf(Fraction.of(base).pow(k))),
    );
  if (signs === S.NONZERO && core.factors.length === 1)
    return firstOf([S.POSITIVE, S.NEGATIVE], (side) => (isPlausible(core, side) ? withSigns(() => side) : undefined));
  if (core.factors.length < 2) return undefined;
  if (signs === S.ZERO) {
    const factors = core.factors.map(([base]) => Fraction.of(base));
    return firstOf(factors, (zero) =>
      isPlausible(zero, S.ZERO) ? withSigns((factor) => (factor.key === zero.key ? S.ZERO : S.ANY)) : undefined,
    );
  }
  const options = signs === S.NONZERO ? [signs] : [S.POSITIVE | (signs & S.ZERO), S.NEGATIVE | (signs & S.ZERO)];
  return withSigns((factor) => options.find((option) => isPlausible(factor, option)) ?? S.ANY);
};

/** Normal forms split these by their addition theorems, which hides their ranges. */
const ADDITIVE = new Set(["sin", "cos", "tanh", "cosh"]);

/** Each compound argument of those becomes a new symbol. */
export const byNamingArguments: Tactic<Relation> = (field, goal, search) => {
  if (sidesOf(goal).some(hasBinder)) return undefined;
  const compound = subterms(...sidesOf(goal)).flatMap((node) =>
    node.kind === "call" && ADDITIVE.has(node.name) && !["sym", "num"].includes(node.args[0].kind) ? node.args : [],
  );
  const moving = [...new Set(compound)].filter((arg) => !field.of(arg).variables.every((v) => field.isConstantAtom(v)));
  return moving.length === 0 ? undefined : infer(field, goal, warily(search), "generalisation", moving);
};

export const byKnownBounds: Tactic<Relation> = (field, goal, search) => infer(field, goal, search.prove, "knownBounds");

/** For a goal that is linear in one special function, whose bound then leaves an elementary one. */
export const byEstimate: Tactic<Relation> = (field, goal, search) => {
  const { core } = coreOf(field, goal);
  const isSpecial = (v: number): boolean => {
    const { name, args } = field.atoms[v];
    const inner = name === "log" ? field.atoms[field.reduce(args[0]).asVariable ?? -1]?.name : name;
    return ["digamma", "polygamma", "erf"].includes(name) || (name === "log" && inner === "gamma");
  };
  const [v, ...others] = core.variables.filter((w) => isSpecial(w) && !field.isConstantAtom(w));
  if (goal.op === "!=" || v === undefined || others.length > 0 || core.coefficientsIn(v)?.length !== 2)
    return undefined;
  return infer(field, goal, warily(search), "estimate", v);
};
