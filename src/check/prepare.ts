import { type Statement, Unsupported } from "../elaborate/problem.js";
import { conjuncts, hasBinder, mapSides, relationsIn, replaceSymbol, sidesOf, subterms } from "../expr/traverse.js";
import { and, type Expr, type Formula, relation } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { comparisonHolds, infiniteSign } from "../functions/domain.js";
import { unrolled } from "../symbolic/calculus/unroll.js";
import { definedSubterms } from "../symbolic/field/context.js";
import { withoutAntiderivatives } from "./antiderivatives.js";
import { kinksIn } from "./kinks.js";
import { hasOrderTerm, withoutOrderTerms } from "./orders.js";
import type { Sequent } from "./sequent.js";

const explicit = (expr: Expr): Expr => resolveDerivatives(unrolled(expr));

const isInfinite = (formula: Formula): boolean => sidesOf(formula).some(infiniteSign);

/** A function is defined where it is differentiated, though its derivative's formula may not show it. */
function differentiated(roots: readonly Expr[]): Expr[] {
  return [...definedSubterms(roots.map(unrolled))].flatMap((node) => {
    if (node.kind !== "bind" || node.op !== "diff") return [];
    const body = replaceSymbol(node.body, node.variable, node.args[0]);
    return [explicit(body), ...differentiated([body])];
  });
}

/** What must be defined. An integral, sum or limit that is compared with `inf` need not be, but its parts must. */
function definedSides(formula: Formula): Expr[] {
  return relationsIn(formula).flatMap((part) => {
    const sides = sidesOf(part).filter((side) => !infiniteSign(side));
    return isInfinite(part)
      ? [...definedSubterms(sides)].filter((node) => !hasBinder(node) && !subterms(node).some(infiniteSign))
      : sides;
  });
}

/** A hypothesis that compares a number with `inf` says only that it is one. */
function finitely(formula: Formula): Formula | undefined {
  if (!isInfinite(formula)) return formula;
  if (formula.kind !== "relation") return undefined;
  const side = sidesOf(formula).find((expr) => !infiniteSign(expr));
  const holds = comparisonHolds(formula.op, infiniteSign(formula.lhs) - infiniteSign(formula.rhs));
  return side && holds && formula.op !== "<=" && formula.op !== ">=" ? relation(side, "=", side) : undefined;
}

/** The statement in the terms that the prover and the sampler share. Throws Unsupported. */
export function prepare({ integers, hypotheses, conditions, claim, labels }: Statement): Sequent[] {
  const stated = [...hypotheses, ...conditions].flatMap(conjuncts);
  const usable = stated.flatMap((formula) => finitely(formula) ?? []);
  const roots = [...usable, claim].flatMap(definedSides);
  const isTrivial = (formula: Formula): boolean =>
    formula.kind === "relation" && formula.op === "=" && formula.lhs === formula.rhs;
  const goal = mapSides(and(conjuncts(claim)), explicit);
  const parts = relationsIn(goal);
  const labelled = relationsIn(claim).flatMap((part, i) =>
    labels?.has(part) ? [[parts[i], labels.get(part) as string] as const] : [],
  );
  const sequent: Sequent = {
    context: {
      integers,
      hypotheses: usable.filter((formula) => !isTrivial(formula)).map((formula) => mapSides(formula, explicit)),
      defined: [...new Set([...roots.map(explicit), ...differentiated(roots)])],
    },
    goal,
    labels: new Map(labelled),
    weakened:
      usable.length < stated.length ? "a premise says that something is infinite, which no point can show" : undefined,
  };
  if (
    subterms(...sequent.context.defined).some(
      (node) => node.kind !== "bind" && !infiniteSign(node) && node.args.some(infiniteSign),
    )
  ) {
    throw new Unsupported("inf can only be a bound, a limit's point or a whole side; write the formula as a limit");
  }
  const definite = withoutAntiderivatives(sequent);
  return definite.context.defined.some(hasOrderTerm) ? withoutOrderTerms(definite) : [definite];
}

/** The sequents that together cover the step: the first ones where its derivatives have formulas, then its kinks. */
export function sequentsOf(statement: Statement): { sequents: Sequent[]; isIncomplete: boolean } {
  const { statements, isIncomplete } = kinksIn(statement);
  const atKinks = statements.flatMap(prepare).map((sequent) => ({ ...sequent, isAtKink: true }));
  return { sequents: [...prepare(statement), ...atKinks], isIncomplete };
}
