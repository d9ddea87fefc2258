import { childrenOf, keptInTree, mapChildren, mapSides, sidesOf } from "../expr/traverse.js";
import { bind, call, type Expr, type Formula, isOrderTerm, num, sym } from "../expr/tree.js";
import { isAverage } from "./calls.js";
import { type Problem, Unsupported } from "./problem.js";

export const hasOrderTerm: (expr: Expr) => boolean = keptInTree(
  (expr) => isOrderTerm(expr) || childrenOf(expr).some(hasOrderTerm),
);

export const mentionsOrder = (formula: Formula): boolean => sidesOf(formula).some(hasOrderTerm);

/** The mean of a small term is small, but in E(X*O(h)) the term may vary with X. */
function isOnlyAdded(operand: Expr): boolean {
  if (isOrderTerm(operand) || !hasOrderTerm(operand)) return true;
  const isScaled = operand.kind === "mul" && operand.args.filter(({ kind }) => kind !== "num").length === 1;
  return (operand.kind === "add" || isScaled) && operand.args.every(isOnlyAdded);
}

/**
 * Each O term that was written is its size times a bounded factor of its own. Equal trees are one object, so each gets a
 * number here, and the variables that its factor may vary with: `O(size, number, ...variables)`. From then on, equal O
 * terms do have one factor, as those of F(1 + O(h)) must, however often F uses its argument.
 */
export function withNumberedOrderTerms(problem: Problem): Problem {
  const { scope, assumptions, premises, claim } = problem;
  const bodies = [...scope.definitions.values()].map(({ body }) => body);
  if (![...assumptions, ...premises, claim].some(mentionsOrder) && !bodies.some(hasOrderTerm)) return problem;
  let count = 0;
  const numbered = (node: Expr, variables: readonly string[]): Expr => {
    if (!hasOrderTerm(node)) return node;
    const visit = (child: Expr): Expr => numbered(child, variables);
    if (isOrderTerm(node)) return call("O", visit(node.args[0]), num(++count), ...variables.map(sym));
    if (isAverage(node) && !(node.name === "E" && isOnlyAdded(node.args[0]))) {
      throw new Unsupported(`an O term inside ${node.name}(...) may be random: write it outside`);
    }
    if (node.kind !== "bind") return mapChildren(node, visit);
    const inner = node.op === "subs" ? variables : [...variables, node.variable];
    return bind(node.op, numbered(node.body, inner), node.variable, node.args.map(visit));
  };
  const inFormula = (formula: Formula): Formula => mapSides(formula, (side) => numbered(side, []));
  const definitions = [...scope.definitions].map(
    ([name, { parameters, body }]) => [name, { parameters, body: numbered(body, parameters) }] as const,
  );
  return {
    assumptions: assumptions.map(inFormula),
    premises: premises.map(inFormula),
    claim: inFormula(claim),
    scope: { ...scope, definitions: new Map(definitions) },
  };
}
