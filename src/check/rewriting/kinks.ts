import type { Statement } from "../../elaborate/problem.js";
import { difference, quotient, rationalValue, sum } from "../../expr/tidy.js";
import {
  dependsOn,
  freshName,
  hasBinder,
  mapChildren,
  mapSides,
  memoised,
  sidesOf,
  subterms,
} from "../../expr/traverse.js";
import { type Bind, bind, type Expr, type Formula, formulaKey, num, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { ownDomain } from "../../functions/domain.js";
import { unrolled } from "../../symbolic/calculus/unroll.js";
import { followsByContinuity } from "./continuity.js";
import { bodyAtPoint, formulasFor, Gaps, isDerivative, zerosOf } from "./derivative-gaps.js";

const MOST_KINKS = 8;
const HIGHEST_ORDER = 4n;

/** What the formula for a derivative needs beyond what its function does. */
function furtherNeeds(node: Bind): Formula[] {
  const own = new Set(subterms(bodyAtPoint(node)).flatMap(ownDomain).map(formulaKey));
  return subterms(...formulasFor(node))
    .flatMap(ownDomain)
    .filter((need) => !own.has(formulaKey(need)));
}

/** Whether the formula holds beside each point, for small steps: it fails only at the zeros of polynomials in the step. */
function holdsBeside(node: Bind, step: string): boolean {
  return (
    !hasBinder(node.body) &&
    furtherNeeds(node).every((need) => {
      if (need.kind !== "relation" || need.op !== "!=") return false;
      let slope = zerosOf(difference(need.lhs, need.rhs));
      for (let order = 0; order < HIGHEST_ORDER && dependsOn(slope, step); order++) slope = derivative(slope, step);
      return rationalValue(slope)?.isZero === false;
    })
  );
}

/** Takes the derivatives by their definition, unless `isSafe` says that the formula will do. */
function byDefinition(isSafe: (node: Bind) => boolean, onFailure: () => void): (expr: Expr) => Expr {
  const asLimit = (node: Bind): Expr => {
    const [point, order] = node.args;
    const count = rationalValue(order);
    if (!count?.isInteger || count.n > HIGHEST_ORDER) {
      onFailure();
      return node;
    }
    const step = freshName("h", (name) => dependsOn(node, name) || dependsOn(node.body, name));
    const lower = (at: Expr): Expr => {
      const one = bind("diff", node.body, node.variable, [at, num(count.n - 1n)]);
      return count.isOne ? bodyAtPoint(one) : one;
    };
    const beside = byDefinition((inner) => holdsBeside(inner, step), onFailure)(lower(sum(point, sym(step))));
    return bind("limit", quotient(difference(beside, visit(lower(point))), sym(step)), step, [ZERO]);
  };
  const visit: (node: Expr) => Expr = memoised((node) => {
    if (!isDerivative(node)) return mapChildren(node, visit);
    return (furtherNeeds(node).length === 0 && !hasBinder(node.body)) || isSafe(node) ? node : asLimit(node);
  });
  return visit;
}

/** The step in one gap of a derivative's formula. */
export interface Kink {
  /** With the derivatives as they were. */
  readonly stated: Statement;
  /** With the derivatives as limits, for the prover. */
  readonly byLimits: Statement;
}

/** What is shown with a derivative's formula says nothing of its gaps, so they get statements of their own. */
export function kinksIn(statement: Statement): { kinks: Kink[]; isIncomplete: boolean } {
  const { hypotheses, conditions, claim } = statement;
  if (!subterms(...[...hypotheses, ...conditions, claim].flatMap(sidesOf)).some(isDerivative)) {
    return { kinks: [], isIncomplete: false };
  }
  const gaps = new Gaps(statement);
  const open = gaps.all.filter((gap) => !followsByContinuity(statement, gaps, gap));
  const places = new Map(open.filter((gap) => !gap.isAmongTerms).map(({ where }) => [formulaKey(where), where]));
  let isIncomplete = places.size > MOST_KINKS || open.some((gap) => gap.isAmongTerms);
  const isSafe = (node: Bind): boolean =>
    gaps.sites.some((site) => site.node === node && !site.isDifferentiated) &&
    gaps.all.every((gap) => gap.derivative !== node);
  const convert = byDefinition(isSafe, () => {
    isIncomplete = true;
  });
  const inFormula = (formula: Formula): Formula => mapSides(formula, (side) => convert(unrolled(side)));
  const kinks = [...places.values()].slice(0, MOST_KINKS).map((where) => ({
    stated: { ...statement, hypotheses: [...hypotheses, where] },
    byLimits: {
      ...statement,
      hypotheses: [...hypotheses.map(inFormula), where],
      conditions: conditions.map(inFormula),
      claim: inFormula(claim),
    },
  }));
  return { kinks, isIncomplete };
}
