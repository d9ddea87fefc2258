import { negation } from "../../../expr/negation.js";
import { dependsOn, mapChildren, mapSides, memoised, sidesOf } from "../../../expr/traverse.js";
import { bind, type Expr, type Formula, mulAll, or, relation, type Sym, sub, sym, ZERO } from "../../../expr/tree.js";
import { assuming } from "../../field/context.js";
import type { Field } from "../../field/field.js";
import { from, inference, onRelation, type Sequent, unusedName } from "../inference.js";
import { rule } from "../rule.js";

/** To assume that a goal fails is to assume that it is defined, and that may be just what is to be shown. Throws Stuck. */
function insistOnSides(field: Field, goal: Formula): void {
  for (const side of sidesOf(goal)) field.of(side);
}

/** The sequent with a symbol for each term, except under a binder of one of their symbols, where it is another term. */
export function withNames({ context }: Field, goal: Formula, names: ReadonlyMap<Expr, Sym>): Sequent {
  const captures = (variable: string): boolean => [...names].flat().some((term) => dependsOn(term, variable));
  const named: (expr: Expr) => Expr = memoised((expr) => {
    const node =
      expr.kind === "bind" && captures(expr.variable)
        ? bind(expr.op, expr.body, expr.variable, expr.args.map(named))
        : mapChildren(expr, named);
    return names.get(node) ?? node;
  });
  const hypotheses = context.hypotheses.map((formula) => mapSides(formula, named));
  return { context: { ...context, hypotheses, defined: context.defined.map(named) }, goal: mapSides(goal, named) };
}

export const LOGIC = {
  conjunction: inference(
    rule("each part", "A conjunction holds if its parts do.", {}, ["every part holds"]),
    ({ context }, goal) => (goal.kind === "and" ? from(...goal.parts.map((part) => ({ context, goal: part }))) : []),
  ),
  alternative: inference(
    rule("one of the alternatives", "A disjunction holds if one part does.", {}, ["it is one of the parts"]),
    ({ context }, goal, part: Formula) =>
      goal.kind === "or" && goal.parts.includes(part) ? from({ context, goal: part }) : [],
  ),
  zeroProduct: inference(
    rule("a product that is zero has a zero factor", "If (a - b)*(c - d) = 0, then a = b or c = d.", {}, [
      "the alternatives are equations",
    ]),
    ({ context }, goal) => {
      if (goal.kind !== "or") return [];
      const gaps = goal.parts.flatMap((part) =>
        part.kind === "relation" && part.op === "=" ? [sub(part.lhs, part.rhs)] : [],
      );
      return from({ context, goal: relation(mulAll(gaps), "=", ZERO) });
    },
  ),
  exclusion: inference(
    rule("excluding the other alternatives", "A disjunction holds if one part does where the others fail.", {}, [
      "the parts are defined",
    ]),
    (field, goal, kept: Formula) => {
      if (goal.kind !== "or" || !goal.parts.includes(kept)) return [];
      insistOnSides(field, goal);
      const denied = negation(or(goal.parts.filter((part) => part !== kept)));
      return from({ context: assuming(field.context, denied), goal: kept });
    },
  ),
  contraposition: onRelation(
    rule("contraposition", "A goal holds if a hypothesis fails wherever it does.", {}, [
      "the goal is defined",
      "an equation is denied on both sides",
    ]),
    (field, goal, premise: Formula) => {
      const { hypotheses } = field.context;
      if (!hypotheses.includes(premise)) return [];
      insistOnSides(field, goal);
      const others = { ...field.context, hypotheses: hypotheses.filter((other) => other !== premise) };
      const denials =
        goal.op === "=" ? [relation(goal.lhs, "<", goal.rhs), relation(goal.lhs, ">", goal.rhs)] : [negation(goal)];
      return from(...denials.map((denial) => ({ context: assuming(others, denial), goal: negation(premise) })));
    },
  ),
  generalisation: inference(
    rule("naming the arguments", "What holds for every value of a new symbol holds for a term in its place.", {}, [
      "each term has its own symbol",
    ]),
    (field, goal, terms: readonly Expr[]) => {
      for (const term of terms) field.of(term);
      const names = new Map(terms.map((term, i) => [term, sym(unusedName(field, goal, `angle${i}_`))]));
      return from(withNames(field, goal, names));
    },
  ),
};
