import { difference } from "../../expr/tidy.js";
import {
  childrenOf,
  conjuncts,
  freeSymbols,
  keptInTree,
  sidesOf,
  substitute,
  substituteIn,
} from "../../expr/traverse.js";
import { call, type Expr, type Formula, relation, sym } from "../../expr/tree.js";
import { ownDomain } from "../../functions/domain.js";
import { isSmoothEverywhere } from "../../functions/smoothness.js";

/** A set of points: those at which the hypotheses hold and everything in `defined` is defined. */
export interface Context {
  readonly integers: ReadonlySet<string>;
  readonly hypotheses: readonly Formula[];
  readonly defined: readonly Expr[];
}

export const EVERYWHERE: Context = { integers: new Set(), hypotheses: [], defined: [] };

/** The formulas are taken to be defined as well as true. */
export const assuming = (context: Context, ...formulas: Formula[]): Context => ({
  integers: context.integers,
  hypotheses: [...context.hypotheses, ...formulas],
  defined: [...context.defined, ...formulas.flatMap(sidesOf)],
});

export const defining = (context: Context, ...exprs: Expr[]): Context => ({
  ...context,
  defined: [...context.defined, ...exprs],
});

/** The same points, described without `name`. The value must be defined at all of them. */
export function eliminating(context: Context, name: string, value: Expr): Context {
  const values = new Map([[name, value]]);
  const stillInteger = context.integers.has(name) ? [relation(sym(name), "=", call("floor", sym(name)))] : [];
  return {
    integers: context.integers,
    hypotheses: [...context.hypotheses, ...stillInteger].map((formula) => substituteIn(formula, values)),
    defined: [value, ...context.defined.map((expr) => substitute(expr, values))],
  };
}

/** Whether the formula reads `u = floor(u)` or `u != floor(u)`. */
export const isAboutIntegrality = (formula: Formula): boolean =>
  formula.kind === "relation" &&
  (formula.op === "=" || formula.op === "!=") &&
  formula.rhs.kind === "call" &&
  formula.rhs.name === "floor" &&
  formula.rhs.args[0] === formula.lhs;

/** The `u - c` of `u > c or u != floor(u)`, which says that it is no pole of gamma. */
export function nonPoleIn(formula: Formula): Expr | undefined {
  if (formula.kind !== "or" || formula.parts.length !== 2) return undefined;
  const [first, second] = formula.parts;
  if (first.kind !== "relation" || second.kind !== "relation" || !isAboutIntegrality(second)) return undefined;
  const isWhole = first.rhs.kind === "num" && first.rhs.value.isInteger;
  const matches = first.op === ">" && isWhole && second.op === "!=" && first.lhs === second.lhs;
  return matches ? difference(first.lhs, first.rhs) : undefined;
}

/** A strict inequality between smooth functions of x holds around each point at which it holds. */
export const holdsNearby = (formula: Formula, x: string): boolean =>
  formula.kind === "relation" &&
  ["<", ">", "!="].includes(formula.op) &&
  sidesOf(formula).every((side) => isSmoothEverywhere(side, [x]));

/** The subterms that are defined whenever the roots are, children first: all but those that use a bound variable. */
export function definedSubterms(roots: readonly Expr[]): Set<Expr> {
  const found = new Set<Expr>();
  const visit = (node: Expr, bound: readonly string[], seen: Set<Expr>): void => {
    if (found.has(node) || seen.has(node)) return;
    seen.add(node);
    if (node.kind === "bind") visit(node.body, [...bound, node.variable], new Set());
    for (const child of node.kind === "bind" ? node.args : childrenOf(node)) visit(child, bound, seen);
    if (!bound.some((name) => freeSymbols(node).has(name))) found.add(node);
  };
  for (const root of roots) visit(root, [], new Set());
  return found;
}

/** How deeply operations with side conditions are nested. */
const height: (expr: Expr) => number = keptInTree((expr) => {
  const below = childrenOf(expr).reduce((most, child) => Math.max(most, height(child)), 0);
  if (expr.kind === "bind") return below + 100;
  if (expr.kind === "pow") return below + (expr.args[1].kind === "num" && expr.args[1].value.isInteger ? 0.01 : 1);
  return below + Number(expr.kind === "call" || expr.kind === "apply" || expr.kind === "indicator");
});

function rank(formula: Formula): number {
  if (formula.kind === "relation" && isAboutIntegrality(formula)) return height(formula.lhs);
  if (formula.kind === "and" || formula.kind === "or") return Math.max(0, ...formula.parts.map(rank)) + 0.001;
  return Math.max(...sidesOf(formula).map(height));
}

interface Ranked {
  readonly formula: Formula;
  readonly rank: number;
}

const ranked = (formulas: readonly Formula[]): Ranked[] =>
  formulas.flatMap(conjuncts).map((formula) => ({ formula, rank: rank(formula) }));

/** Each case of a proof opens a field on much the same trees. */
const rankedDomain: (node: Expr) => readonly Ranked[] = keptInTree((node) => ranked(ownDomain(node)));

/** All that holds in the context, ordered so that what a rule needs is known before the rule is used. */
export function statementsOf(context: Context, defined: Iterable<Expr>): Formula[] {
  const all = ranked(context.hypotheses);
  for (const node of defined) for (const statement of rankedDomain(node)) all.push(statement);
  return all.sort((a, b) => a.rank - b.rank).map(({ formula }) => formula);
}
