import { printFormula } from "../expr/plain/print.js";
import { conjuncts, freeSymbols, sidesOf, subterms, symbolsOf } from "../expr/traverse.js";
import { and, type Formula, isOrderTerm, type Relation, sym } from "../expr/tree.js";
import { isInteger } from "../functions/entry.js";
import { Context, distinct } from "./context.js";
import { supportOf } from "./declared-laws.js";
import type { ByMoments } from "./distribution.js";
import { comparedWithInfinity } from "./divergence.js";
import { Facts } from "./facts.js";
import { type Averages, isCoreFormula, Lowering, type StatementRule } from "./lowering.js";
import { momentInequalities } from "./moment-inequalities.js";
import { Outcomes } from "./outcomes.js";
import { type Statement, Unsupported } from "./problem.js";
import { averagedIn, type RandomStep } from "./random-premises.js";
import { SameLaw } from "./same-law.js";
import { toolsFor } from "./tools.js";
import { densityClaims, isUserDensity } from "./user-density.js";
import type { Variables } from "./variables.js";

/**
 * The step under the given laws, and those laws that a counterexample would still have to choose. With `literally`, that
 * takes the expectations, and no rule about them is used but those for `~`.
 */
export function statementOf(
  step: RandomStep,
  integers: ReadonlySet<string>,
  variables: Variables,
  literally?: Averages,
): { statement: Statement; vague: ByMoments[] } {
  const tools = toolsFor(variables);
  const lowering = literally ? new Lowering(literally) : tools.lowering;
  const formulas = [...step.given, step.claim];
  const used = variables.lawsIn(...formulas.flatMap(sidesOf));
  const requirements = used.flatMap((law) => law.requirements);
  const plain = step.given.filter(isCoreFormula);
  const isFixed = (formula: Formula): boolean => variables.lawsIn(...sidesOf(formula)).length === 0;
  const whole = [...integers].filter((name) => !variables.has(name)).map((name) => isInteger(sym(name)));
  const fixed = new Facts().with([...requirements, ...whole, ...plain.filter(isFixed)]);
  // O(rho^3) lets rho vary, as a binder does.
  const orders = subterms(...formulas.flatMap(sidesOf)).filter(isOrderTerm);
  const small = orders.flatMap((order) => [...freeSymbols(order.args[0])]).filter((name) => !variables.has(name));
  const context = new Context(fixed.with(plain.filter((formula) => !isFixed(formula))), small);
  const outcomes = new Outcomes(variables, fixed, formulas.flatMap(averagedIn));
  const ranges: Formula[] = [];
  let isPartial = false;
  const labels = new Map<Relation, string>();

  const rule =
    (role: "claim" | "hypothesis"): StatementRule =>
    (formula, at) => {
      if (formula.kind === "relation") {
        const reduced = literally ? undefined : comparedWithInfinity(formula, role, tools, at);
        isPartial ||= reduced?.isPartial === true;
        return reduced?.formula;
      }
      if (formula.name !== "~") return undefined;
      const laws = new SameLaw(formula.args, tools, at);
      const reduced = role === "claim" ? laws.reduce() : { formula: laws.withoutSymbol(), range: [] };
      ranges.push(...reduced.range);
      for (const [comparison, label] of laws.labels) labels.set(comparison, label);
      if (reduced.formula) return reduced.formula;
      throw new Unsupported(
        `${printFormula(formula)} cannot be a premise: state the equations between moments that you use`,
      );
    };

  const given = step.given
    .flatMap((formula) => conjuncts(lowering.formula(formula, context, rule("hypothesis"))))
    .flatMap((formula) => outcomes.restrict(formula));
  const stated = lowering.formula(step.claim, context, rule("claim"));
  const densities = used.filter(isUserDensity);
  const claim = and([...densities.flatMap((law) => densityClaims(law, variables, fixed, ranges)), stated]);
  // A law that the step does not use still limits its parameters, and the report should say so.
  context.require(...variables.requirementsOn(symbolsOf([claim])).filter((need) => !requirements.includes(need)));
  const needs = context.conditions([claim, ...given, ...requirements].flatMap(sidesOf));
  // A condition on a symbol of our own making would mean nothing to the reader of the report.
  const conditions = needs.filter((need) => ![...symbolsOf([need])].some((name) => variables.isMadeUp(name)));
  ranges.push(...needs.filter((need) => !conditions.includes(need)));
  const onOutcomes = [
    ...used.flatMap((law) => outcomes.wholeValues(law, integers)),
    ...outcomes.finish([claim, ...needs]),
  ];

  tools.unknown.close();
  const unknown = tools.unknown.all;
  const supports = unknown.flatMap(({ laws }) => laws.flatMap(supportOf));
  const inequalities = momentInequalities(unknown, tools.expectations, context.facts.with(supports));
  const hypotheses = distinct([...given, ...requirements, ...onOutcomes, ...ranges, ...inequalities]);
  const vague = new Set([...unknown.flatMap(({ laws }) => laws), ...outcomes.unrealised]);
  return {
    statement: { integers, hypotheses, conditions, claim, labels, isPartial },
    vague: [...vague].filter((law) => law.kind === "moments"),
  };
}
