import { negative, power, product, sum } from "../expr/tidy.js";
import { freeSymbols, replaceSymbol, sidesOf, subterms } from "../expr/traverse.js";
import { type Expr, type Formula, num, relation, sym, TWO, ZERO } from "../expr/tree.js";
import { derivative } from "../functions/derivative.js";
import { isCall } from "./calls.js";
import { Expansion, treeOfMonomial } from "./expansion.js";
import type { Facts } from "./facts.js";
import type { Range } from "./range.js";
import type { UnknownMoment } from "./unknown-moments.js";

/** An expectation that certainly exists, or undefined. */
export type Known = (operand: Expr) => Expr | undefined;

const SMOOTH = ["exp", "log", "sqrt"];

const within = (x: Expr, { lo, hi }: Range, strictly = false): Formula[] => [
  ...(lo.at ? [relation(x, lo.open || strictly ? ">" : ">=", num(lo.at))] : []),
  ...(hi.at ? [relation(x, hi.open || strictly ? "<" : "<=", num(hi.at))] : []),
];

const meanSquare = (x: Expr, known: Known): Expr | undefined => known(power(isCall(x, "abs") ? x.args[0] : x, TWO));

/** Jensen's inequality for the functions with a kink. */
function kinkBounds(tree: Expr, mean: Expr, known: Known): Formula[] {
  if (!isCall(tree, "abs", "max", "min")) return [];
  const parts = tree.args.flatMap((arg) => known(arg) ?? []);
  if (!isCall(tree, "abs")) return parts.map((part) => relation(mean, isCall(tree, "max") ? ">=" : "<=", part));
  const square = meanSquare(tree, known);
  return [
    ...[...parts, ...parts.map(negative)].map((part) => relation(mean, ">=", part)),
    ...(square ? [relation(power(mean, TWO), "<=", square)] : []),
  ];
}

/** The inequalities of Markov and Chebyshev, for the event U >= t or U > t with a positive constant t. */
function tailBounds(
  tree: Expr,
  probability: Expr,
  isRandom: (expr: Expr) => boolean,
  known: Known,
  facts: Facts,
): Formula[] {
  if (tree.kind !== "indicator" || tree.condition.kind !== "relation" || !/^[<>]/.test(tree.condition.op)) return [];
  const [u, t] = tree.condition.op[0] === ">" ? sidesOf(tree.condition) : sidesOf(tree.condition).reverse();
  if (isRandom(t) || !facts.isPositive(t)) return [];
  const [first, second] = [facts.isNonnegative(u) ? known(u) : undefined, meanSquare(u, known)];
  return [
    ...(first ? [relation(product(t, probability), "<=", first)] : []),
    ...(second ? [relation(product(power(t, TWO), probability), "<=", second)] : []),
  ];
}

/** Jensen's inequality for a function of one variable whose second derivative evidently keeps its sign. */
function curvatureBounds(tree: Expr, mean: Expr, variable: string, known: Known, facts: Facts): Formula[] {
  const [x, range] = [sym(variable), facts.range(sym(variable))];
  const isElementary = (node: Expr): boolean =>
    node.kind === "call" ? SMOOTH.includes(node.name) : !["apply", "bind", "indicator"].includes(node.kind);
  const centre = known(x);
  if (!centre || !subterms(tree).every(isElementary)) return [];
  // Of the facts about the variable only an interval is kept, since the function must be convex between its values too.
  const [closed, open] = [false, true].map((strictly) => facts.moving(variable).with(within(x, range, strictly)));
  const bend = derivative(derivative(tree, variable), variable);
  const isSmooth =
    subterms(tree).every((node) => closed.admits(node)) && subterms(bend).every((node) => open.admits(node));
  if (!isSmooth) return [];
  const terms = new Expansion(new Set([variable]), open).terms(bend);
  const curvature = sum(...terms.map(({ coefficient, monomial }) => product(coefficient, treeOfMonomial(monomial))));
  return ([">=", "<="] as const)
    .filter((op) => open.holds(relation(curvature, op, ZERO)))
    .map((op) => relation(mean, op, replaceSymbol(tree, variable, centre)));
}

/** What bounds one unknown moment by known ones. */
export function boundsOn({ monomial, symbol, laws }: UnknownMoment, known: Known, facts: Facts): Formula[] {
  const tree = treeOfMonomial(monomial);
  const randomIn = (expr: Expr): string[] =>
    laws.flatMap((law) => law.names).filter((name) => freeSymbols(expr).has(name));
  const [variable, ...others] = randomIn(tree);
  // A single power or logarithm has its inequalities among the power means.
  const isProduct = monomial.size > 1 && others.length === 0;
  return [
    ...within(symbol, facts.range(tree)),
    ...kinkBounds(tree, symbol, known),
    ...tailBounds(tree, symbol, (expr) => randomIn(expr).length > 0, known, facts),
    ...(isProduct ? curvatureBounds(tree, symbol, variable, known, facts) : []),
  ];
}
