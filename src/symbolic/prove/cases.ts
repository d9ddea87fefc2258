import { negation } from "../../expr/negation.js";
import { relationsIn, sidesOf, symbolsOf } from "../../expr/traverse.js";
import { type Formula, or, type Relation, relation } from "../../expr/tree.js";
import { assuming, isAboutIntegrality, nonPoleIn } from "../field/context.js";
import type { Field } from "../field/field.js";
import { simplify } from "../field/logic.js";
import { unlessStuck } from "../field/stuck.js";
import { Theorem } from "../kernel/theorem.js";
import { firstOf, proveEach, type Search, type Tactic } from "./tactic.js";

/** The cases must cover the context, and each must be defined wherever it is the one that applies. */
export function byCases(field: Field, goal: Formula, search: Search, cases: readonly Formula[]): Theorem | undefined {
  const proofs = proveEach(cases, (formula) => search.prove(assuming(field.context, formula), goal));
  return proofs && Theorem.byInference(field, goal, "cases", proofs);
}

/** The first set of cases that a rule proposed, that is still open, and that is defined throughout the context. */
export function suggestedCases(field: Field, goal: Formula): readonly Formula[] | undefined {
  const relevant = symbolsOf([goal]);
  const weight = (cases: readonly Formula[]): number =>
    (isAboutIntegrality(cases[0]) ? 2 : 0) + ([...symbolsOf(cases)].some((name) => relevant.has(name)) ? 0 : 1);
  const isOpen = (cases: readonly Formula[]): boolean =>
    unlessStuck(() => cases.every((formula) => simplify(field, formula) !== true)) === true;
  return [...field.splits.values()].sort((a, b) => weight(a) - weight(b)).find(isOpen);
}

/** The open alternatives of a premise. */
export function premiseCases(field: Field): readonly Formula[] | undefined {
  const stated = new Set(field.context.hypotheses.flatMap(relationsIn));
  const found = field.disjunctions.find(
    (formula) => !nonPoleIn(formula) && relationsIn(formula).every((part) => stated.has(part)),
  );
  return found?.kind === "or" ? found.parts : undefined;
}

/** The alternatives under which a formula is defined. That something is no pole of gamma is of no use as two cases. */
export function statedCases(field: Field): readonly Formula[] | undefined {
  const useful = field.disjunctions.find((formula) => !nonPoleIn(formula));
  return useful?.kind === "or" ? useful.parts : undefined;
}

/** To assume that a goal fails is to assume that it is defined, and that may be just what is to be shown. Throws Stuck. */
function insistOnSides(field: Field, goal: Formula): void {
  for (const side of sidesOf(goal)) field.of(side);
}

/** Where the goal fails, so does a premise. This turns "the only solution" into a question about a sign. */
export const byContraposition: Tactic<Relation> = (field, goal, search) => {
  insistOnSides(field, goal);
  const { context } = field;
  const denials =
    goal.op === "=" ? [relation(goal.lhs, "<", goal.rhs), relation(goal.lhs, ">", goal.rhs)] : [negation(goal)];
  const wanted = symbolsOf([goal]);
  const premises = context.hypotheses.filter((premise) => {
    if (premise.kind !== "relation" || premise.op === "!=" || isAboutIntegrality(premise)) return false;
    const isPlain =
      premise.op !== "=" &&
      field.gapOf(premise).variables.every((v) => field.atoms[v].name === "symbol" || field.isConstantAtom(v));
    return !isPlain && [...symbolsOf([premise])].some((name) => wanted.has(name));
  });
  const proofs = firstOf(premises.slice(-2), (premise) => {
    const others = { ...context, hypotheses: context.hypotheses.filter((other) => other !== premise) };
    return proveEach(denials, (denial) => {
      const where = assuming(others, denial);
      return search.looksFalse(where, negation(premise)) ? undefined : search.prove(where, negation(premise));
    });
  });
  return proofs && Theorem.byInference(field, goal, "contraposition", proofs);
};

/** One alternative holds where the others fail. */
export const byExclusion: Tactic = (field, goal, search) => {
  if (goal.kind !== "or" || goal.parts.length === 0) return undefined;
  insistOnSides(field, goal);
  const kept = goal.parts.findLast((part) => part.kind !== "relation" || part.op === "=") ?? goal.parts[0];
  const denied = negation(or(goal.parts.filter((part) => part !== kept)));
  const proof = search.prove(assuming(field.context, denied), kept);
  return proof && Theorem.byInference(field, goal, "excluding the other alternatives", [proof]);
};
