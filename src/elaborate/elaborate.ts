import { attempt, TooLarge } from "../base/budget.js";
import { printExpr } from "../expr/plain/print.js";
import { conjuncts, freeSymbols, sidesOf, substitute, symbolsOf } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import { chooseLaw, describeLaw } from "./chosen-law.js";
import { Context, distinct } from "./context.js";
import { Unfolder } from "./definitions.js";
import { Facts } from "./facts.js";
import { isCoreFormula, scalar } from "./lowering.js";
import { Outcomes } from "./outcomes.js";
import { type Elaborated, type Problem, type Scope, Unsupported } from "./problem.js";
import { resolveRandomPremises } from "./random-premises.js";
import { statementOf } from "./statement.js";
import { toolsFor } from "./tools.js";
import { densityNeeds, isUserDensity } from "./user-density.js";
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

/** A formula's one value, as a scalar tree of the core. */
export interface ElaboratedExpr {
  readonly expr: Expr;
  /** It equals the formula wherever these hold. */
  readonly conditions: Formula[];
}

function lowerValue(
  tree: Expr,
  variables: Variables,
  given: readonly Formula[],
  fixed: ReadonlySet<string>,
): ElaboratedExpr {
  const { lowering, unknown } = toolsFor(variables);
  const laws = variables.lawsIn(tree);
  const requirements = laws.flatMap((law) => law.requirements);
  // An assumption is a fact only if the caller can test it, or if it completes a law of which only moments are declared.
  const vague = laws.flatMap((law) => (law.kind === "moments" ? law.names : []));
  const isUsable = (name: string): boolean => (variables.has(name) ? vague.includes(name) : fixed.has(name));
  const known = given.filter((formula) => isCoreFormula(formula) && [...symbolsOf([formula])].every(isUsable));
  const outcomes = new Outcomes(variables, new Facts().with(requirements), []);
  for (const formula of known) outcomes.restrict(formula);
  const context = new Context(new Facts().with([...requirements, ...known]));
  const expr = scalar(lowering.expr(tree, context), "a value");
  const [moment] = unknown.all;
  if (moment)
    throw new Unsupported(`the declared moments do not determine ${printExpr(moment.symbol)}: declare a full law`);
  const loose = [...freeSymbols(expr)].find((name) => variables.has(name) && !fixed.has(name));
  if (loose) throw new Unsupported(`${loose} is random, so it has no one value: ask for an expectation`);
  const densities = laws.filter(isUserDensity).flatMap((law) => densityNeeds(law, context.facts));
  const conditions = [...requirements, ...densities, ...outcomes.finish([]), ...context.conditions([expr])];
  return { expr, conditions: distinct(conditions) };
}

/**
 * Turns one formula into the core, for use at the given point. The result may rely on those assumptions that the point
 * decides, so the caller tests them.
 */
export function elaborateExpr(
  written: Expr,
  scope: Scope,
  assumptions: readonly Formula[] = [],
  point: ReadonlyMap<string, Expr> = new Map(),
): ElaboratedExpr {
  return bounded(() => {
    const unfolder = new Unfolder(scope);
    const unfolded = unfolder.expr(written);
    const given = assumptions.flatMap((assumption) => conjuncts(unfolder.formula(assumption)));
    const lowered = (tree: Expr): ElaboratedExpr =>
      lowerValue(tree, new Variables(scope.random, new Set(), unfolder, [tree]), given, new Set(point.keys()));
    try {
      return lowered(unfolded);
    } catch (error) {
      if (!(error instanceof Unsupported) || point.size === 0) throw error;
      // Some exponents and indices must be numbers. A random variable stays, since an expectation may range over it.
      return lowered(substitute(unfolded, new Map([...point].filter(([name]) => !scope.random.has(name)))));
    }
  });
}
