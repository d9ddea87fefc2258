import { sum } from "../../expr/tidy.js";
import { dependsOn, sidesOf, substituteIn, subterms, symbolsOf } from "../../expr/traverse.js";
import { and, type Expr, type Formula, MINUS_ONE, ONE, type Relation, relation, sym } from "../../expr/tree.js";
import { assuming, eliminating } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { endsOf } from "./intervals.js";
import { firstOf, proveEach, type Search, type Tactic } from "./tactic.js";

/**
 * The statement for each n is "where the context holds, the goal does". The step may use the goal at n - 1 only after
 * showing that the context holds there too, definedness included.
 */
function onSymbol(
  field: Field,
  goal: Relation,
  search: Search,
  n: string,
  start: Expr,
  bases: number,
): Theorem[] | undefined {
  const { context } = field;
  const at = (formula: Formula, value: Expr): Formula => substituteIn(formula, new Map([[n, value]]));
  const firsts = bases === 1 ? [start] : [start, sum(start, ONE)];
  const above = assuming(context, relation(sym(n), ">", firsts[bases - 1]));
  const earlier = sum(sym(n), MINUS_ONE);
  const mentions = (formula: Formula): boolean => sidesOf(formula).some((side) => dependsOn(side, n));
  const contextThen = [...context.hypotheses, ...context.defined.map((expr) => relation(expr, "=", expr))]
    .filter(mentions)
    .map((formula) => at(formula, earlier));
  const steps = [
    ...firsts.map((value) => () => search.prove(eliminating(context, n, value), at(goal, value))),
    () => search.prove(above, and(contextThen)),
    () => search.prove(assuming(above, at(goal, earlier)), goal),
  ];
  return proveEach(steps, (step) => step());
}

export const byInduction: Tactic<Relation> = (field, goal, search) => {
  const nodes = subterms(field.exprOf(field.gapOf(goal)));
  const inBounds = (name: string): boolean =>
    nodes.some(
      (node) =>
        node.kind === "bind" &&
        ["sum", "product"].includes(node.op) &&
        node.args.some((bound) => dependsOn(bound, name)),
    );
  const inExponent = (name: string): boolean =>
    goal.op !== "=" &&
    nodes.some((node) => (node.kind === "pow" || node.kind === "call") && dependsOn(node.args.at(-1) as Expr, name));
  const counters = [...symbolsOf([goal])].filter(
    (name) => field.isInteger(field.symbol(name)) && (inBounds(name) || inExponent(name)),
  );
  const proofs = firstOf(counters, (n) => {
    const start = endsOf(field, n).lower.find(({ value, included }) => included && field.isInteger(value));
    return start && firstOf([1, 2], (bases) => onSymbol(field, goal, search, n, field.exprOf(start.value), bases));
  });
  return proofs && Theorem.byInference(field, goal, "induction", proofs);
};
