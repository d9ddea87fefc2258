import { attempt, TooLarge } from "../base/budget.js";
import { printExpr } from "../expr/plain/print.js";
import { conjuncts, freeSymbols, sidesOf, substitute, subterms, symbolsOf } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import { AveragesByDefinition } from "./by-definition.js";
import { isAverage } from "./calls.js";
import { chooseLaw, describeLaw } from "./chosen-law.js";
import { Context, distinct } from "./context.js";
import { Unfolder } from "./definitions.js";
import type { ByMoments, Finite } from "./distribution.js";
import { Facts } from "./facts.js";
import { isCoreFormula, scalar } from "./lowering.js";
import { withNumberedOrderTerms } from "./order-terms.js";
import { Outcomes } from "./outcomes.js";
import { type Elaborated, type Problem, type Scope, type Statement, Unsupported } from "./problem.js";
import { resolveRandomPremises } from "./random-premises.js";
import { statementOf } from "./statement.js";
import { toolsFor } from "./tools.js";
import { densityNeeds, isUserDensity } from "./user-density.js";
import { Variables } from "./variables.js";

const ALLOWANCE = 1_500_000;
const AS_WRITTEN_ALLOWANCE = 20_000;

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
export function elaborate(problem: Problem): Elaborated {
  return bounded(() => {
    const { scope, assumptions, premises, claim: written } = withNumberedOrderTerms(problem);
    const { integers } = scope;
    const unfolder = new Unfolder(scope);
    const unfolded = (formula: Formula): Formula[] => conjuncts(unfolder.formula(formula));
    const given = [...assumptions, ...premises].flatMap(unfolded);
    const claim = unfolder.formula(written);
    const own = [claim, ...premises.flatMap(unfolded)];
    const mentioned = symbolsOf(own);
    if (scope.random.size === 0 && [...given, claim].every(isCoreFormula)) {
      const general = { integers, hypotheses: given, conditions: [], claim };
      return { general, asWritten: () => general, hasExpectations: false, mentioned, isMadeUp: () => false };
    }
    const step = resolveRandomPremises(scope, unfolder, given, claim);
    const trees = [...given, claim].flatMap(sidesOf);
    const variables = new Variables(step.laws, step.introduced, unfolder, trees);
    const ofChosenLaws = new Set<string>();
    const choose = (law: ByMoments): Finite => {
      const chosen = chooseLaw(law, (base) => {
        const name = variables.freshName(base);
        ofChosenLaws.add(name);
        return name;
      });
      variables.set(chosen);
      return chosen;
    };
    const { statement: general, vague } = statementOf(step, integers, variables);
    const hasExpectations = subterms(...trees).some(isAverage);
    for (const { parameters } of variables.lawsIn(...own.flatMap(sidesOf))) {
      for (const parameter of parameters) for (const name of freeSymbols(parameter)) mentioned.add(name);
    }
    const asWritten = (): Statement | undefined => {
      if (!hasExpectations) return concrete ?? general;
      return unlessUnsupported(() => {
        for (const law of variables.lawsIn(...trees)) if (law.kind === "moments") choose(law);
        return statementOf(step, integers, variables, new AveragesByDefinition(variables)).statement;
      });
    };
    const chosenLaws = new Map(vague.map(choose).flatMap(describeLaw));
    const concrete = vague.length === 0 ? undefined : statementOf(step, integers, variables).statement;
    return {
      general,
      asWritten,
      hasExpectations,
      mentioned,
      isMadeUp: (name) => ofChosenLaws.has(name),
      ...(concrete && { concrete, chosenLaws }),
    };
  });
}

function unlessUnsupported<T>(work: () => T): T | undefined {
  try {
    return attempt(AS_WRITTEN_ALLOWANCE, work);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw error;
  }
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
