import { negation } from "../expr/negation.js";
import { printExpr } from "../expr/plain/print.js";
import { hasBinder, subterms } from "../expr/traverse.js";
import { and, type Expr, type Formula, mul, type Relation, relation, ZERO } from "../expr/tree.js";
import { comparisonHolds, infiniteSign } from "../functions/domain.js";
import { AveragesByDefinition } from "./by-definition.js";
import { isAverage, isCall } from "./calls.js";
import type { Context } from "./context.js";
import { supportOf } from "./declared-laws.js";
import { Expansion, treeOfMonomial } from "./expansion.js";
import { Lowering, scalar } from "./lowering.js";
import { Unsupported } from "./problem.js";
import type { Tools } from "./tools.js";

/** Exactly where the expectation is finite, and its sign elsewhere. Undefined if the table does not tell. */
function finiteness(operand: Expr, tools: Tools, context: Context): { exists: Formula[]; sign: number } | undefined {
  const laws = tools.variables.lawsIn(operand);
  const facts = context.facts.with(laws.flatMap(supportOf));
  const exists: Formula[] = [];
  const signs = new Set<number | undefined>();
  for (const { coefficient, monomial } of new Expansion(new Set(laws.flatMap((law) => law.names)), facts).terms(
    operand,
  )) {
    const [trial, uses, tree] = [context.trial(), tools.unknown.uses, treeOfMonomial(monomial)];
    const value = tools.expectations.mean(tree, trial);
    if (tools.unknown.uses > uses || hasBinder(value)) return undefined;
    const needs = trial.requirements;
    if (needs.length > 0) signs.add(facts.isPositive(tree) ? facts.sign(coefficient) : undefined);
    else context.adopt(trial);
    context.keepDefined(coefficient, ...(needs.length > 0 ? [] : [value]));
    exists.push(...needs);
  }
  const [sign] = signs;
  return signs.size === 0 ? { exists, sign: 1 } : signs.size === 1 && sign ? { exists, sign } : undefined;
}

/**
 * Reduces `E(U) < inf`, `Var(U) = inf` and the like to conditions on the parameters. Without this rule they would be
 * read only where the expectation exists, and `E(U) < inf` would hold trivially.
 */
export function comparedWithInfinity(
  { lhs, op, rhs }: Relation,
  role: "claim" | "hypothesis",
  tools: Tools,
  context: Context,
): { formula: Formula; isPartial?: boolean } | undefined {
  const [side, infinity] = infiniteSign(rhs) === 0 ? [rhs, lhs] : [lhs, rhs];
  if (infiniteSign(infinity) === 0 || !subterms(side).some(isAverage)) return undefined;
  const holdsAt = (sign: number): boolean =>
    comparisonHolds(op, (side === lhs ? 1 : -1) * Math.sign(sign - infiniteSign(infinity)));
  const operand =
    isAverage(side) && side.name !== "Cov"
      ? scalar(tools.lowering.expr(side.args[0], context), "what is compared with inf")
      : undefined;
  const isVariance = isCall(side, "Var");
  const known = operand && finiteness(isVariance ? mul(operand, operand) : operand, tools, context);
  if (known && known.exists.length > 0) {
    const exists = and(known.exists);
    if (holdsAt(0) !== holdsAt(known.sign)) return { formula: holdsAt(0) ? exists : negation(exists) };
    return { formula: relation(ZERO, holdsAt(0) ? "=" : "!=", ZERO) };
  }
  const compared = (value: Expr): Formula => (side === lhs ? relation(value, op, rhs) : relation(lhs, op, value));
  const trial = context.trial();
  const uses = tools.unknown.uses;
  const value = scalar(tools.lowering.expr(side, trial), "what is compared with inf");
  const isUnconditional = trial.requirements.length === 0 && !hasBinder(value);
  const alwaysExists = tools.unknown.uses === uses && isUnconditional;
  // What follows holds only where the expectation exists: that may be assumed, or shown false, but not shown true.
  if (!alwaysExists && holdsAt(0) === (role === "claim")) {
    throw new Unsupported(`cannot tell whether ${printExpr(side)} is finite: state a finite bound, or its closed form`);
  }
  const facts = context.facts.with(tools.variables.lawsIn(side).flatMap(supportOf));
  const mayBe = (sign: number): boolean =>
    isVariance ? sign > 0 : !(operand && facts.holds(relation(operand, sign > 0 ? "<=" : ">=", ZERO)));
  // E(U) < inf also holds where the mean is -inf, so as a premise it does not always say that the mean exists.
  const isAlikeAtInfinity = !isUnconditional && [1, -1].some((sign) => mayBe(sign) && holdsAt(sign) === holdsAt(0));
  if (isAlikeAtInfinity && role === "hypothesis") {
    return { formula: compared(new Lowering(new AveragesByDefinition(tools.variables)).expr(side, context)) };
  }
  context.adopt(trial);
  return { formula: compared(value), isPartial: isAlikeAtInfinity };
}
