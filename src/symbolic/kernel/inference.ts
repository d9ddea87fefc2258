import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { freeSymbols, freshName, sidesOf } from "../../expr/traverse.js";
import type { Formula, Relation } from "../../expr/tree.js";
import { type Context, defining } from "../field/context.js";
import type { Field } from "../field/field.js";
import type { FieldView } from "../field/view.js";
import type { Rule } from "./rule.js";

/** At every point of the context, the goal is defined and true. */
export interface Sequent {
  readonly context: Context;
  readonly goal: Formula;
}

/** The goal follows from the subgoals. `cites` are the facts that were put into them. */
export interface Way {
  readonly subgoals: readonly Sequent[];
  readonly cites?: readonly Rule[];
}

/**
 * A rule of the kernel. The choice comes from a search and may be anything, so `ways` checks all that it needs of it,
 * and answers with no way, or throws Stuck, if a side condition fails. A choice is data, never a function: a
 * contradiction that is thrown here empties the context.
 */
export interface Inference<Choice> {
  readonly rule: Rule;
  readonly ways: (field: Field, goal: Formula, choice: Choice) => readonly Way[];
}

export const inference = <Choice = void>(rule: Rule, ways: Inference<Choice>["ways"]): Inference<Choice> => ({
  rule,
  ways,
});

/** For goals that are one equation or inequality. */
export const onRelation = <Choice = void>(
  rule: Rule,
  ways: (field: Field, goal: Relation, choice: Choice) => readonly Way[],
): Inference<Choice> =>
  inference(rule, (field, goal, choice) => (goal.kind === "relation" ? ways(field, goal, choice) : []));

export const from = (...subgoals: Sequent[]): Way[] => [{ subgoals }];
export const outright = (isShown: boolean): Way[] => (isShown ? from() : []);

/** A goal that the field has built, and that is therefore defined. */
export const built = (field: Field, goal: Formula): Sequent => ({
  context: defining(field.context, ...sidesOf(goal)),
  goal,
});

/** A fraction that a search made may have any denominator. */
export const isDefined = (field: Field, { factors }: Fraction): boolean =>
  factors.every(([base, k]) => k > 0 || field.is(Fraction.of(base), S.NONZERO));

export const vanishes = (field: Field, p: P.Poly): boolean =>
  field.facts.some(({ poly, signs }) => signs === S.ZERO && P.equal(poly, p)) || field.is(Fraction.of(p), S.ZERO);

/** The signs of `x - value`, for a value that is defined and free of x. Else any sign. */
export const signsBeside = (field: Field, x: string, value: Fraction): S.Signs =>
  isDefined(field, value) && !field.dependsOn(value, x) ? field.sign(field.symbol(x).sub(value)) : S.ANY;

/** The name of a symbol that occurs neither in the field nor in the goal. */
export function unusedName({ context, atoms }: FieldView, goal: Formula, base: string): string {
  const roots = [
    ...[goal, ...context.hypotheses].flatMap(sidesOf),
    ...context.defined,
    ...atoms.map(({ expr }) => expr),
  ];
  return freshName(base, (name) => context.integers.has(name) || roots.some((root) => freeSymbols(root).has(name)));
}
