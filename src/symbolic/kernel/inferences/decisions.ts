import type { Poly } from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import type { Formula } from "../../../expr/tree.js";
import { isAboutIntegrality } from "../../field/context.js";
import type { Fact } from "../../field/facts.js";
import type { Field } from "../../field/field.js";
import { holds } from "../../field/logic.js";
import { consistency } from "../../field/real-closure.js";
import { signByEnclosure } from "../../rules/enclosure.js";
import { inference, onRelation, outright } from "../inference.js";
import { rule } from "../rule.js";

const ALGEBRA_FUEL = 100_000;
const ENCLOSURE_FUEL = 3_000_000;

/** The negation of the goal, as far as it is a conjunction of sign conditions. */
function denials(field: Field, goal: Formula): Fact[] {
  if (goal.kind === "relation") return [[field.flatten(field.gapOf(goal)), S.ANY & ~S.OF_COMPARISON[goal.op]]];
  return goal.kind === "or" ? goal.parts.flatMap((part) => denials(field, part)) : [];
}

/** The last hypotheses are those that a case added, and so the likeliest to leave no point. */
const latestFacts = (field: Field): Fact[] =>
  field.context.hypotheses
    .slice(-2)
    .flatMap((formula): Fact[] =>
      formula.kind === "relation" && !isAboutIntegrality(formula)
        ? [[field.gapOf(formula), S.OF_COMPARISON[formula.op]]]
        : [],
    );

/** The inferences that leave no subgoal. */
export const DECISIONS = {
  emptiness: inference(
    rule("no point is in this case", "Anything holds throughout an empty context.", {}, ["the facts contradict"]),
    (field) => outright(field.isEmpty),
  ),
  signs: inference(
    rule("sign analysis", "A relation holds if it allows each sign that its gap can have.", {}, ["no other sign"]),
    (field, goal) => outright(holds(field, goal)),
  ),
  realAlgebra: inference(
    rule("cylindrical decomposition", "No real values of the atoms meet the facts and break the goal.", {}, [
      "no cell breaks the goal",
    ]),
    (field, goal) => {
      const isImpossible = (facts: Fact[]): boolean => consistency(field, facts, ALGEBRA_FUEL).kind === "impossible";
      return outright(isImpossible(denials(field, goal)) || latestFacts(field).some((fact) => isImpossible([fact])));
    },
  ),
  enclosure: onRelation(
    rule("a rigorous enclosure", "A constant has the sign of a ball that holds it.", {}, ["the ball excludes 0"]),
    (field, goal) => {
      const gap = field.gapOf(goal);
      const signOf = (p: Poly): S.Signs => signByEnclosure(field, p, [64, 256, 1600], ENCLOSURE_FUEL);
      return outright(
        gap.variables.every((v) => field.isConstantAtom(v)) &&
          S.within(S.multiply(signOf(gap.numerator), signOf(gap.denominator)), S.OF_COMPARISON[goal.op]),
      );
    },
  ),
};
