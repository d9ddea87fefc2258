import { attempt, TooLarge } from "../base/budget.js";
import { printExpr } from "../expr/plain/print.js";
import { conjuncts, sidesOf } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import { chooseLaw, describeLaw } from "./chosen-law.js";
import { Context, distinct } from "./context.js";
import { Unfolder } from "./definitions.js";
import { Facts } from "./facts.js";
import { isCoreFormula, scalar } from "./lowering.js";
import { type Elaborated, type Problem, type Scope, Unsupported } from "./problem.js";
import { resolveRandomPremises } from "./random-premises.js";
import { integratesToOne, isUserDensity, statementOf } from "./statement.js";
import { toolsFor } from "./tools.js";
import { Variables } from "./variables.js";

const ALLOWANCE = 1_500_000;

function bounded<T>(work: () => T): T {
  let failure = new TooLarge(
    "the formula is too large once its definitions, matrices and expectations are written out",
  );
  const result = attempt(ALLOWANCE, () => {
    try {
      return work();
    } catch (error) {
      if (error instanceof TooLarge && !error.message.includes("budget")) failure = error;
      throw error;
    }
  });
  if (result === undefined) throw failure;
  return result;
}

/**
 * Turns a step as written into the scalar core. Throws InputError if it is ill formed, Unsupported if it is beyond the
 * checker, and TooLarge if it would take too much work.
 */
export function elaborate({ scope, assumptions, premises, claim: written }: Problem): Elaborated {
  return bounded(() => {
    const { integers } = scope;
    const unfolder = new Unfolder(scope);
    const given = [...assumptions, ...premises].flatMap((formula) => conjuncts(unfolder.formula(formula)));
    const claim = unfolder.formula(written);
    if (scope.random.size === 0 && [...given, claim].every(isCoreFormula)) {
      return { general: { integers, hypotheses: given, conditions: [], claim } };
    }
    const step = resolveRandomPremises(scope, unfolder, given, claim);
    const variables = new Variables(step.laws, step.introduced, unfolder, [...given, claim].flatMap(sidesOf));
    const { statement: general, vague } = statementOf(step, integers, variables);
    if (vague.length === 0) return { general };
    const chosen = vague.map((law) => chooseLaw(law, (base) => variables.freshName(base)));
    for (const law of chosen) variables.set(law);
    const concrete = statementOf(step, integers, variables).statement;
    return { general, concrete, chosenLaws: new Map(chosen.flatMap(describeLaw)) };
  });
}

/**
 * Turns one value into a scalar tree of the core, which equals it wherever the conditions hold. The result may rely on
 * the assumptions, which the caller checks.
 */
export function elaborateExpr(
  written: Expr,
  scope: Scope,
  assumptions: readonly Formula[] = [],
): { expr: Expr; conditions: Formula[] } {
  return bounded(() => {
    const unfolder = new Unfolder(scope);
    const unfolded = unfolder.expr(written);
    const { variables, lowering, unknown } = toolsFor(new Variables(scope.random, new Set(), unfolder, [unfolded]));
    const laws = variables.lawsIn(unfolded);
    const requirements = laws.flatMap((law) => law.requirements);
    const known = assumptions.map((assumption) => unfolder.formula(assumption)).filter(isCoreFormula);
    const context = new Context(new Facts().with([...requirements, ...known]));
    const expr = scalar(lowering.expr(unfolded, context), "a value");
    const [moment] = unknown.all;
    if (moment)
      throw new Unsupported(`the declared moments do not determine ${printExpr(moment.symbol)}: declare a full law`);
    const [loose] = variables.lawsIn(expr);
    if (loose) throw new Unsupported(`${loose.names[0]} is random, so it has no one value: ask for an expectation`);
    const densities = laws.filter(isUserDensity).map(integratesToOne);
    return { expr, conditions: distinct([...requirements, ...densities, ...context.conditions([expr])]) };
  });
}
