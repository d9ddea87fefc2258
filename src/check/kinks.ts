import type { Statement } from "../elaborate/problem.js";
import { difference, quotient, rationalValue, sum } from "../expr/tidy.js";
import {
  conjuncts,
  dependsOn,
  freeSymbols,
  freshName,
  hasBinder,
  mapSides,
  relationsIn,
  replaceSymbol,
  rewrite,
  sidesOf,
  subterms,
} from "../expr/traverse.js";
import { type Bind, bind, call, type Expr, type Formula, num, relation, sym, ZERO } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { jumps, ownBreaks } from "../functions/smoothness.js";
import { withoutBinders } from "../symbolic/calculus/inner.js";
import { unrolled } from "../symbolic/calculus/unroll.js";
import { tentatively } from "../symbolic/constants.js";
import { definedSubterms } from "../symbolic/field/context.js";
import type { Field } from "../symbolic/field/field.js";
import { simplify } from "../symbolic/field/logic.js";
import { openField } from "../symbolic/normal-form.js";
import { entanglement } from "./plans.js";

/**
 * A derivative's formula is undefined at the kinks of its parts, although the derivative may exist there: that of
 * x*abs(x) does at 0. What is shown with the formula says nothing of those points, so they get statements of their own.
 */

const MOST_KINKS = 8;
const FIELD_FUEL = 60_000;

const isDerivative = (node: Expr): node is Bind => node.kind === "bind" && node.op === "diff";

/** The expressions at whose zeros this one node is defined but may not be smooth. */
function ownKinks(node: Expr): Expr[] {
  if (node.kind === "call" && ["log", "tan", "atanh", "zeta"].includes(node.name)) return [];
  if (node.kind === "pow" && rationalValue(node.args[1])?.sign === -1) return [];
  return ownBreaks(node).flatMap(({ expr, at }) => {
    if (at === "pole" || rationalValue(expr)?.isZero === false) return [];
    return at === "zero" ? expr : difference(expr, call("floor", expr));
  });
}

/** The formula for its derivative is undefined at its zeros. */
const isDifferentiatedByLogarithm = (node: Expr): boolean =>
  node.kind === "bind" ? node.op === "product" : node.kind === "call" && node.name === "binomial";

const movingParts = ({ body, variable }: Bind): Expr[] => subterms(body).filter((node) => dependsOn(node, variable));

const kinksOf = (node: Bind): Expr[] =>
  movingParts(node)
    .flatMap(ownKinks)
    .map((kink) => replaceSymbol(kink, node.variable, node.args[0]));

/** The derivative by its definition. */
function asLimit(node: Bind): Expr {
  const [point, order] = node.args;
  const count = rationalValue(order);
  if (!count?.isInteger || count.sign <= 0 || count.n > 4n) return node;
  const step = sym(freshName("h", (name) => dependsOn(node, name) || dependsOn(node.body, name)));
  const lower = (at: Expr): Bind => bind("diff", node.body, node.variable, [at, num(count.n - 1n)]);
  const here = count.isOne ? replaceSymbol(node.body, node.variable, point) : asLimit(lower(point));
  return bind("limit", quotient(difference(resolveDerivatives(lower(sum(point, step))), here), step), step.name, [
    ZERO,
  ]);
}

/** Whether the node is analytic inside its domain. A tree with other nodes may vanish on an interval, as max(x, 0) does. */
function isInOnePiece(node: Expr): boolean {
  const isLinear = (expr: Expr): boolean => [...freeSymbols(expr)].every((name) => entanglement(expr, name) <= 1);
  const endsThere =
    node.kind === "pow" || (node.kind === "call" && ["sqrt", "asin", "acos", "acosh"].includes(node.name));
  return ownKinks(node).every((kink) => endsThere && isLinear(kink));
}

/**
 * By the mean value theorem, a derivative at a point is a limit of its values nearby. So a claim that is not strict and
 * does not jump holds at a kink if it holds around it, provided that the admissible points do surround the kink.
 */
function followsByContinuity({ integers, hypotheses, conditions, claim }: Statement, kink: Expr): boolean {
  const names = [...freeSymbols(kink)];

  const leavesRoom = (formula: Formula): boolean =>
    !sidesOf(formula).some((side) => names.some((name) => dependsOn(side, name))) ||
    (formula.kind === "relation" &&
      formula.op !== "=" &&
      !sidesOf(formula).some((side) => hasBinder(side) || subterms(side).some(jumps)) &&
      (!formula.op.endsWith("=") ||
        formula.op === "!=" ||
        names.every((name) => entanglement(difference(formula.lhs, formula.rhs), name) <= 1)));
  return (
    relationsIn(claim).every(({ op }) => op === "=" || op === "<=" || op === ">=") &&
    !subterms(...sidesOf(claim)).some(jumps) &&
    subterms(kink).every(isInOnePiece) &&
    !names.some((name) => integers.has(name)) &&
    [...hypotheses, ...conditions].flatMap(conjuncts).every(leavesRoom)
  );
}

/**
 * Whether the kink is approached along the variable, as that argument needs: at x = 0, the slope of abs(x + a) -
 * abs(x - a) jumps with a. A power with a free exponent is continuous in its base wherever it has a slope.
 */
function isApproached(node: Bind, kink: Expr): boolean {
  const [point] = node.args;
  if (point.kind === "sym") return dependsOn(kink, point.name);
  const parts = movingParts(node).filter((part) => ownKinks(part).length > 0);
  return freeSymbols(kink).size > 0 && parts.every((part) => part.kind === "pow" && !rationalValue(part.args[1]));
}

export interface Kinks {
  /** The step at each kink that needs a check of its own, with the derivatives as limits. */
  readonly statements: readonly Statement[];
  /** Some kink is in none of them, so no proof would cover the whole step. */
  readonly isIncomplete: boolean;
}

export function kinksIn(statement: Statement): Kinks {
  const { integers, hypotheses, conditions, claim } = statement;
  const roots = [...hypotheses, ...conditions, claim].flatMap(sidesOf).filter(hasBinder).map(unrolled);
  const derivatives = subterms(...roots).filter(isDerivative);
  if (derivatives.length === 0) return { statements: [], isIncomplete: false };
  const outside = definedSubterms(roots);
  const bodies = [...outside].filter(isDerivative).map((node) => replaceSymbol(node.body, node.variable, node.args[0]));
  const defined = [...[...hypotheses, ...conditions, claim].flatMap(sidesOf), ...bodies];
  let field: Field | undefined;
  const isAvoided = (kink: Expr): boolean =>
    tentatively(FIELD_FUEL, () => {
      field ??= openField(withoutBinders({ integers, hypotheses: [...hypotheses, ...conditions], defined }));
      return simplify(field, relation(kink, "!=", ZERO));
    }) === true;
  const known = new Set([...outside].flatMap((node) => [...freeSymbols(node)]));
  const isFree = (kink: Expr): boolean => [...freeSymbols(kink)].every((name) => known.has(name));
  const open = new Map(
    derivatives.map((node) => [
      node as Expr,
      kinksOf(node).filter(
        (kink) =>
          !(isApproached(node, kink) && followsByContinuity(statement, kink)) && !(isFree(kink) && isAvoided(kink)),
      ),
    ]),
  );
  const kinks = [...new Set([...open].flatMap(([node, own]) => (outside.has(node) ? own.filter(isFree) : [])))];
  const byLimits = (formula: Formula): Formula =>
    mapSides(formula, (side) =>
      rewrite(unrolled(side), (node) =>
        isDerivative(node) && (open.get(node)?.length ?? kinksOf(node).length) > 0 ? asLimit(node) : node,
      ),
    );
  const statements = kinks.slice(0, MOST_KINKS).map((kink) => ({
    integers,
    hypotheses: [...hypotheses.map(byLimits), relation(kink, "=", ZERO)],
    conditions: conditions.map(byLimits),
    claim: byLimits(claim),
  }));
  // Single points do not change an integral.
  const summed = subterms(...roots).flatMap((node) =>
    node.kind === "bind" && (node.op === "sum" || node.op === "product") ? subterms(node.body) : [],
  );
  const isLeftOut = ([node, own]: [Expr, Expr[]]): boolean =>
    own.length > 0 && (outside.has(node) ? asLimit(node as Bind) === node : summed.includes(node));
  const hasGaps = (node: Bind): boolean =>
    movingParts(node).some(
      (part) =>
        isDifferentiatedByLogarithm(part) &&
        !(isApproached(node, node.args[0]) && followsByContinuity(statement, node.args[0])),
    );
  const isIncomplete = kinks.length > MOST_KINKS || [...open].some(isLeftOut) || derivatives.some(hasGaps);
  return { statements, isIncomplete };
}
