import { difference, sum } from "../../expr/tidy.js";
import {
  dependsOn,
  freeSymbols,
  replaceSymbol,
  sidesOf,
  substituteIn,
  subterms,
  symbolsOf,
} from "../../expr/traverse.js";
import { and, diff, type Expr, type Formula, MINUS_ONE, ONE, type Relation, relation, sym } from "../../expr/tree.js";
import { derivative, resolveDerivatives } from "../../functions/derivative.js";
import { assuming, type Context, defining, EVERYWHERE, eliminating, holdsNearby } from "../field/context.js";
import { Theorem } from "../kernel/theorem.js";
import { coreOf } from "./goal-forms.js";
import { endsOf } from "./intervals.js";
import { firstOf, proveEach, type Search, type Tactic } from "./tactic.js";

/**
 * The statement for each n is "where the context holds, the goal does". The step may use the goal at n - 1 only after
 * showing that the context holds there too, definedness included.
 */
function onSymbol(
  context: Context,
  goal: Relation,
  search: Search,
  n: string,
  start: Expr,
  bases: number,
): Theorem[] | undefined {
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
    if (!start) return undefined;
    const attempts = [1, 2].map(
      (bases) => () => onSymbol(field.context, goal, search, n, field.exprOf(start.value), bases),
    );
    // A denominator that is not zero at n may be zero at n - 1, so the goal is also tried without its denominators.
    const { core, signs } = coreOf(field, goal);
    const cleared = field.compare(core, signs);
    const bare = { ...field.context, defined: field.context.hypotheses.flatMap(sidesOf) };
    return firstOf([...attempts, () => onSymbol(bare, cleared, search, n, field.exprOf(start.value), 1)], (run) =>
      run(),
    );
  });
  return proofs && Theorem.byInference(field, goal, "induction", proofs);
};

/**
 * A derivative of order n equals a formula if one of the lowest order does, and differentiating the formula raises n.
 * Both are shown on an open set around the point, so only hypotheses that hold nearby are kept.
 */
export const byRaisingTheOrder: Tactic<Relation> = (field, goal, search) => {
  const [node, formula] = goal.lhs.kind === "bind" ? [goal.lhs, goal.rhs] : [goal.rhs, goal.lhs];
  if (node.kind !== "bind" || node.op !== "diff") return undefined;
  const [x, order] = node.args;
  const [n, ...more] = [...freeSymbols(order)].map(sym);
  if (!n || more.length > 0 || !field.of(difference(order, n)).rational?.isInteger) return undefined;
  if (x.kind !== "sym" || n.kind !== "sym" || x === n || dependsOn(node.body, n.name)) return undefined;
  if (x.name !== node.variable && dependsOn(node.body, x.name)) return undefined;
  const start = endsOf(field, n.name).lower.find(({ value, included }) => included && value.rational?.isInteger);
  if (!start) return undefined;
  const first = field.exprOf(start.value);
  const lowest = field.exprOf(field.of(replaceSymbol(order, n.name, first)));
  const body = replaceSymbol(node.body, node.variable, x);
  const mentions = (hypothesis: Formula, name: string): boolean => symbolsOf([hypothesis]).has(name);
  const kept = field.context.hypotheses.filter(
    (one) => !mentions(one, n.name) && (!mentions(one, x.name) || holdsNearby(one, x.name)),
  );
  const integers = new Set([...field.context.integers, n.name]);
  integers.delete(x.name);
  const around = defining(assuming({ ...EVERYWHERE, integers }, ...kept, relation(n, ">=", first)), body);
  const steps = [
    relation(formula, "=", formula),
    relation(resolveDerivatives(diff(body, x.name, lowest)), "=", replaceSymbol(formula, n.name, first)),
    relation(derivative(formula, x.name), "=", replaceSymbol(formula, n.name, sum(n, ONE))),
  ];
  const proof = search.prove(around, and(steps));
  return proof && Theorem.byInference(field, goal, "induction on the order", [proof]);
};
