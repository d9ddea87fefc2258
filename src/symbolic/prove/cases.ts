import { negation } from "../../expr/negation.js";
import { relationsIn, symbolsOf } from "../../expr/traverse.js";
import { type Formula, or, type Relation } from "../../expr/tree.js";
import { isAboutIntegrality, nonPoleIn } from "../field/context.js";
import { simplify } from "../field/logic.js";
import { unlessStuck } from "../field/stuck.js";
import type { FieldView } from "../field/view.js";
import { areExhaustive, areParities } from "../kernel/inferences/cases.js";
import { firstOf, infer, type Tactic, warily } from "./tactic.js";

/** Splits by the cases that `find` proposes. */
export const byCases =
  (find: (field: FieldView, goal: Formula) => readonly Formula[] | undefined): Tactic =>
  (field, goal, search) => {
    const cases = find(field, goal);
    return cases && infer(field, goal, search.prove, areParities(field, cases) ? "parity" : "cases", cases);
  };

/** The first set of cases that a rule proposed, that is still open, and that is defined throughout the context. */
export function suggestedCases(field: FieldView, goal: Formula): readonly Formula[] | undefined {
  const relevant = symbolsOf([goal]);
  const weight = (cases: readonly Formula[]): number =>
    (isAboutIntegrality(cases[0]) ? 2 : 0) + ([...symbolsOf(cases)].some((name) => relevant.has(name)) ? 0 : 1);
  const proposals = [...field.splits.values()].sort((a, b) => weight(a) - weight(b));
  return firstOf(proposals, (cases) =>
    unlessStuck(() => {
      if (cases.some((formula) => simplify(field, formula) === true)) return undefined;
      // Cases that were proposed under an integral or sum may leave out the points at which its range is empty.
      return areParities(field, cases) || areExhaustive(field, cases) ? cases : [...cases, negation(or(cases))];
    }),
  );
}

/** A premise with open alternatives. */
export function openPremise(field: FieldView): Formula | undefined {
  const stated = new Set(field.context.hypotheses.flatMap(relationsIn));
  return field.disjunctions.find(
    (formula) => !nonPoleIn(formula) && relationsIn(formula).every((part) => stated.has(part)),
  );
}

/** The alternatives under which a formula is defined. That something is no pole of gamma is of no use as two cases. */
export const openDomain = (field: FieldView): Formula | undefined =>
  field.disjunctions.find((formula) => !nonPoleIn(formula));

export const byAlternatives =
  (find: (field: FieldView) => Formula | undefined): Tactic =>
  (field, goal, search) => {
    const stated = find(field);
    return stated && infer(field, goal, search.prove, "statedCases", stated);
  };

/** This turns "the only solution" into a question about a sign. */
export const byContraposition: Tactic<Relation> = (field, goal, search) => {
  const wanted = symbolsOf([goal]);
  const premises = field.context.hypotheses.filter((premise) => {
    if (premise.kind !== "relation" || premise.op === "!=" || isAboutIntegrality(premise)) return false;
    const isPlain =
      premise.op !== "=" &&
      field.gapOf(premise).variables.every((v) => field.atoms[v].name === "symbol" || field.isConstantAtom(v));
    return !isPlain && [...symbolsOf([premise])].some((name) => wanted.has(name));
  });
  return firstOf(premises.slice(-2), (premise) => infer(field, goal, warily(search), "contraposition", premise));
};

export const byExclusion: Tactic = (field, goal, search) => {
  if (goal.kind !== "or" || goal.parts.length === 0) return undefined;
  const kept = goal.parts.findLast((part) => part.kind !== "relation" || part.op === "=") ?? goal.parts[0];
  return infer(field, goal, search.prove, "exclusion", kept);
};
