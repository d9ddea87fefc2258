import { Rational } from "../../base/rational.js";
import { Unsupported } from "../../elaborate/problem.js";
import { difference } from "../../expr/tidy.js";
import {
  dependsOn,
  freeSymbols,
  replaceSymbol,
  sidesOf,
  substituteIn,
  subterms,
  symbolsOf,
} from "../../expr/traverse.js";
import { type Expr, type Formula, neg, num, or, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import { assuming, type Context, eliminating } from "../../symbolic/field/context.js";
import { solve } from "../../symbolic/prove/solve.js";
import { entanglement } from "../plans.js";
import { isQuicklyProved } from "./attempts.js";
import { BOUNDED, hasBoundedFactor } from "./bounded-factors.js";
import type { Approximation } from "./coefficients.js";

/** A step about small rho, with its O terms written through bounded factors. */
export interface OrderStep {
  readonly context: Context;
  readonly claims: readonly Approximation[];
  /** The parts of the claim that had no O term. */
  readonly exact: readonly Formula[];
  readonly weakened?: string;
  readonly proviso?: string;
}

const NEAR = num(Rational.of(1, 10 ** 6));

export const moves = (expr: Expr, rho: string): boolean => dependsOn(expr, rho) || hasBoundedFactor(expr);

export const isMovingEquation = (formula: Formula, rho: string): formula is Relation & { op: "=" } =>
  formula.kind === "relation" && formula.op === "=" && sidesOf(formula).some((side) => moves(side, rho));

export function withValue(step: OrderStep, name: string, value: Expr, premise?: Formula): OrderStep {
  const hypotheses = step.context.hypotheses.filter((other) => other !== premise);
  const put = (expr: Expr): Expr => replaceSymbol(expr, name, value);
  return {
    ...step,
    context: eliminating({ ...step.context, hypotheses }, name, value),
    claims: step.claims.map(({ lhs, rhs, chosen }) => ({ lhs: put(lhs), rhs: put(rhs), chosen })),
    exact: step.exact.map((part) => substituteIn(part, new Map([[name, value]]))),
  };
}

const isParameter = (name: string, rho: string): boolean => name !== rho && !name.startsWith(BOUNDED);
const parametersOf = (premise: Formula, rho: string): string[] =>
  [...symbolsOf([premise])].filter((name) => isParameter(name, rho));

/** The symbols that multiply a function of rho, as the coefficients of a series do. */
function coefficientsIn(premise: Relation, rho: string): Set<string> {
  const products = subterms(...sidesOf(premise)).filter((node) => node.kind === "mul" && dependsOn(node, rho));
  const scales = products.flatMap(({ args }) => args.filter((factor) => !moves(factor, rho)));
  return new Set(scales.flatMap((scale) => [...freeSymbols(scale)]));
}

/** One step for each solution of the premise for one of its symbols, which thereby becomes a function of rho. */
function solvedFor(step: OrderStep, premise: Relation, rho: string): OrderStep[] {
  const gap = difference(premise.lhs, premise.rhs);
  const coefficients = coefficientsIn(premise, rho);
  const cost = (name: string): number => entanglement(gap, name) + (coefficients.has(name) ? 50 : 0);
  const names = parametersOf(premise, rho).filter((name) => !step.context.integers.has(name));
  const context = assuming(
    step.context,
    relation(sym(rho), "!=", ZERO),
    relation(neg(NEAR), "<", sym(rho)),
    relation(sym(rho), "<", NEAR),
  );
  for (const name of names.sort((a, b) => cost(a) - cost(b)).slice(0, 2)) {
    const values = solve(context, premise, name);
    if (!isQuicklyProved(context, or(values.map((value) => relation(sym(name), "=", value))))) continue;
    const weakened = `it fails if ${name} depends on ${rho}; to say that it does, solve the premise for it`;
    return values.map((value) => ({ ...withValue(step, name, value, premise), weakened }));
  }
  throw new Unsupported(`a premise ties ${rho} to other symbols; solve it for one of them, as in x = 1 + O(${rho})`);
}

/**
 * A premise that ties a symbol to rho makes that symbol a function of rho, wherever in the premise it stands. The one
 * exception compares coefficients: `a + b*rho = 1 + O(rho^2)`, with a claim about a and b alone, takes both as constants.
 */
export function expressed(step: OrderStep, rho: string): OrderStep[] {
  const premises = step.context.hypotheses.filter((formula) => isMovingEquation(formula, rho));
  // Of two premises on one symbol, the later is mostly the sharper.
  for (const premise of premises.toReversed()) {
    for (const [side, value] of [sidesOf(premise), sidesOf(premise).reverse()]) {
      if (side.kind !== "sym" || !isParameter(side.name, rho) || dependsOn(value, side.name)) continue;
      return expressed(withValue(step, side.name, value, premise), rho);
    }
  }
  const isAboutConstants = step.claims.length === 0 && !step.exact.flatMap(sidesOf).some((side) => moves(side, rho));
  const isComparison = (premise: Relation): boolean =>
    sidesOf(premise).some(hasBoundedFactor) &&
    (parametersOf(premise, rho).length === 0 || (isAboutConstants && coefficientsIn(premise, rho).size > 0));
  const tying = premises.find((premise) => !isComparison(premise));
  if (tying) return solvedFor(step, tying, rho).flatMap((branch) => expressed(branch, rho));
  const constants = [...new Set(premises.flatMap((premise) => parametersOf(premise, rho)))].sort();
  if (constants.length === 0) return [step];
  return [{ ...step, proviso: `${constants.join(", ")} ${constants.length > 1 ? "do" : "does"} not depend on ${rho}` }];
}
