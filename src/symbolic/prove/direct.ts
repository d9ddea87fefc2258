import type { Poly } from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { attempt } from "../../base/budget.js";
import { hasBinder } from "../../expr/traverse.js";
import { type Formula, mulAll, type Relation, relation, sub, ZERO } from "../../expr/tree.js";
import { isAboutIntegrality } from "../field/context.js";
import type { Fact } from "../field/facts.js";
import type { Field } from "../field/field.js";
import { simplify } from "../field/logic.js";
import { consistency } from "../field/real-closure.js";
import { Theorem } from "../kernel/theorem.js";
import { signByEnclosure } from "../rules/enclosure.js";
import { propagateSigns } from "./consequences.js";
import { byElimination } from "./elimination.js";
import { firstOf, type Tactic } from "./tactic.js";

const ELIMINATION_FUEL = 1_000_000;
const ALGEBRA_FUEL = 100_000;
const ENCLOSURE_FUEL = 3_000_000;

const isEquation = (formula: Formula): formula is Relation => formula.kind === "relation" && formula.op === "=";

/** Without opening another context. */
export function proveDirectly(field: Field, goal: Formula): Theorem | undefined {
  if (isEquation(goal) && !isAboutIntegrality(goal)) {
    const proof = attempt(ELIMINATION_FUEL, () => byElimination(field, goal));
    if (proof) return proof;
  }
  if (goal.kind === "or" && goal.parts.length > 1 && goal.parts.every(isEquation)) {
    const gaps = goal.parts.map(({ lhs, rhs }) => sub(lhs, rhs));
    const proof = firstOf([...goal.parts, relation(mulAll(gaps), "=", ZERO)], (equation) =>
      attempt(ELIMINATION_FUEL, () => byElimination(field, equation)),
    );
    if (proof) return Theorem.byInference(field, goal, "a product that is zero has a zero factor", [proof]);
  }
  if (simplify(field, goal) !== true) attempt(ALGEBRA_FUEL, () => propagateSigns(field));
  return simplify(field, goal) === true ? Theorem.bySigns(field, goal) : undefined;
}

/** The negation of the goal, as far as it is a conjunction of sign conditions. */
function denials(field: Field, goal: Formula): Fact[] {
  if (goal.kind === "relation") return [[field.flatten(field.gapOf(goal)), S.ANY & ~S.OF_COMPARISON[goal.op]]];
  return goal.kind === "or" ? goal.parts.flatMap((part) => denials(field, part)) : [];
}

/** No real values of the atoms satisfy the facts and break the goal, or satisfy the facts at all. */
export const byRealAlgebra: Tactic = (field, goal) => {
  const isImpossible = (facts: Fact[]): boolean => consistency(field, facts, ALGEBRA_FUEL).kind === "impossible";
  const latest = field.context.hypotheses
    .slice(-2)
    .flatMap((formula): Fact[] =>
      formula.kind === "relation" && !isAboutIntegrality(formula)
        ? [[field.gapOf(formula), S.OF_COMPARISON[formula.op]]]
        : [],
    );
  const found = isImpossible(denials(field, goal)) || latest.some((fact) => isImpossible([fact]));
  return found ? Theorem.byInference(field, goal, "cylindrical decomposition") : undefined;
};

/** An inequality between constants with integrals, sums or roots in them. */
export const byEnclosure: Tactic<Relation> = (field, goal) => {
  const gap = field.gapOf(goal);
  if (goal.op === "=" || !gap.variables.every((v) => field.isConstantAtom(v)) || !hasBinder(field.exprOf(gap)))
    return undefined;
  const signOf = (p: Poly): S.Signs => signByEnclosure(field, p, [64, 256, 1600], ENCLOSURE_FUEL);
  const signs = S.multiply(signOf(gap.numerator), signOf(gap.denominator));
  return S.within(signs, S.OF_COMPARISON[goal.op])
    ? Theorem.byInference(field, goal, "a rigorous enclosure")
    : undefined;
};
