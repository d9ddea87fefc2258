import * as S from "../../algebra/signs.js";
import type { Statement } from "../../elaborate/problem.js";
import { difference, product, sum } from "../../expr/tidy.js";
import { conjuncts, dependsOn, hasBinder, relationsIn, sidesOf, subterms } from "../../expr/traverse.js";
import { type Expr, type Formula, relation, sym, ZERO } from "../../expr/tree.js";
import { derivative, resolveDerivatives } from "../../functions/derivative.js";
import { infiniteSign, ownDomain } from "../../functions/domain.js";
import { mayJump } from "../../functions/smoothness.js";
import { tentatively } from "../../symbolic/constants.js";
import { assuming, EVERYWHERE } from "../../symbolic/field/context.js";
import type { Field } from "../../symbolic/field/field.js";
import { holds } from "../../symbolic/field/logic.js";
import { unlessStuck } from "../../symbolic/field/stuck.js";
import { openField } from "../../symbolic/normal-form.js";
import { FIELD_FUEL, type Gap, type Gaps, isDerivative } from "./derivative-gaps.js";

/**
 * By the mean value theorem, a derivative at a point is a limit of its values nearby. So a claim holds in a gap if it
 * holds beside it, provided that, along the variable of the derivative:
 * - the gap consists of single points;
 * - each has admissible points beside it;
 * - the claim is not strict, and nothing else in the step jumps.
 */

const HIGHEST_CONTACT = 4;

const moves = (formula: Formula, x: string): boolean => sidesOf(formula).some((side) => dependsOn(side, x));

/** Between continuous sides, it holds around each point at which it holds. */
function isOpen(formula: Formula, x: string): boolean {
  if (!moves(formula, x)) return true;
  if (formula.kind === "relation") return formula.op === "<" || formula.op === ">" || formula.op === "!=";
  return formula.kind !== "predicate" && formula.parts.every((part) => isOpen(part, x));
}

const shows = (field: Field, expr: Expr, signs: S.Signs): boolean =>
  unlessStuck(() => field.shows(field.flatten(field.of(expr)), signs)) === true;

/** A zero at which some derivative does not vanish is isolated. */
function hasIsolatedZeros(field: Field, kink: Expr, x: string): boolean {
  let slope = kink;
  for (let order = 1; order <= HIGHEST_CONTACT; order++) {
    slope = derivative(slope, x);
    if (shows(field, slope, S.NONZERO)) return true;
  }
  return false;
}

/** For each constraint that may end at the gap, what it keeps nonnegative. Undefined if one has no such form. */
function wallsOf(statement: Statement, nodes: readonly Expr[], x: string, field: Field): Expr[] | undefined {
  const needs = nodes.flatMap((node) => {
    const hasFreeExponent = node.kind === "pow" && ownDomain(node)[0]?.kind === "or" && !dependsOn(node.args[1], x);
    return hasFreeExponent ? [relation(node.args[0], ">=", ZERO)] : ownDomain(node);
  });
  const walls = new Set<Expr>();
  for (const formula of [...statement.hypotheses, ...statement.conditions, ...needs].flatMap(conjuncts)) {
    if (isOpen(formula, x) || (formula.kind === "relation" && formula.op === "=" && formula.lhs === formula.rhs))
      continue;
    const isInside = (part: Formula): boolean => isOpen(part, x) && unlessStuck(() => holds(field, part)) === true;
    if (formula.kind === "or" && formula.parts.some(isInside)) continue;
    if (formula.kind !== "relation" || formula.op === "=" || sidesOf(formula).some(hasBinder)) return undefined;
    const room = formula.op === ">=" ? difference(formula.lhs, formula.rhs) : difference(formula.rhs, formula.lhs);
    const isNoWall =
      shows(field, room, S.POSITIVE) ||
      shows(openField({ ...EVERYWHERE, integers: statement.integers }), room, S.NONNEGATIVE);
    if (!isNoWall) walls.add(room);
  }
  return [...walls];
}

/** Each wall is crossed, and no two that meet face each other. */
const leaveRoom = (walls: readonly Expr[], x: string, field: Field): boolean =>
  walls.every(
    (wall, i) =>
      shows(field, derivative(wall, x), S.NONZERO) &&
      walls
        .slice(0, i)
        .every(
          (other) =>
            shows(field, product(derivative(wall, x), derivative(other, x)), S.POSITIVE) ||
            shows(field, sum(wall, other), S.POSITIVE),
        ),
  );

export function followsByContinuity(
  statement: Statement,
  gaps: Gaps,
  { derivative: own, where, kink, context }: Gap,
): boolean {
  const [point] = own.args;
  if (!kink || point.kind !== "sym" || context.integers.has(point.name)) return false;
  const x = point.name;
  const isClosed = relationsIn(statement.claim).every(
    (part) => !moves(part, x) || (!isOpen(part, x) && !sidesOf(part).some(infiniteSign)),
  );
  if (!isClosed) return false;
  const nodes = gaps.sites.map(({ node }) => node).filter((node) => dependsOn(node, x));
  const gapped = new Set(gaps.all.map((gap) => gap.derivative).filter((node) => dependsOn(node, x)));
  const hasIntegral = nodes.some((node) => node.kind === "bind" && node.op === "integrate");

  const check = (field: Field): boolean => {
    const isContinuous = (node: Expr): boolean => {
      if (!dependsOn(node, x)) return true;
      if (node.kind === "pow" && mayJump(node, x)) return shows(field, node.args[0], S.POSITIVE);
      if (node.kind !== "bind") return !mayJump(node, x);
      const bodyMoves = node.variable !== x && dependsOn(node.body, x);
      if (node.op === "integrate") return !bodyMoves;
      if (node.op === "sum" || node.op === "product")
        return node.args.every((end) => !infiniteSign(end) && !dependsOn(end, x));
      if (!isDerivative(node)) return false;
      if (node.args[0] === sym(x) && !bodyMoves) return true;
      const formula = subterms(resolveDerivatives(node));
      return !gapped.has(node) && formula.every((part) => !hasBinder(part) && isContinuous(part));
    };
    const walls = nodes.every(isContinuous) && hasIsolatedZeros(field, kink, x) && wallsOf(statement, nodes, x, field);
    if (!walls) return false;
    // An integrand may oscillate, so that two derivatives have their values at different points, or diverge on one side.
    return hasIntegral ? gapped.size === 1 && walls.length === 0 : leaveRoom(walls, x, field);
  };
  return tentatively(FIELD_FUEL, () => check(openField(assuming(context, where)))) === true;
}
