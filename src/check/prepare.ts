import { type Statement, Unsupported } from "../elaborate/problem.js";
import { rationalValue } from "../expr/tidy.js";
import { conjuncts, hasBinder, mapSides, relationsIn, replaceSymbol, sidesOf, subterms } from "../expr/traverse.js";
import { and, type Expr, type Formula, relation } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { comparisonHolds, infiniteSign } from "../functions/domain.js";
import { jumps } from "../functions/smoothness.js";
import { unrolled } from "../symbolic/calculus/unroll.js";
import { definedSubterms } from "../symbolic/field/context.js";
import { withoutAntiderivatives } from "./antiderivatives.js";
import { hasOrderTerm, withoutOrderTerms } from "./orders.js";
import { entanglement } from "./plans.js";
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
export function prepare({ integers, hypotheses, conditions, claim }: Statement): Sequent[] {
  const stated = [...hypotheses, ...conditions].flatMap(conjuncts);
  const usable = stated.flatMap((formula) => finitely(formula) ?? []);
  const roots = [...usable, claim].flatMap(definedSides);
  const isTrivial = (formula: Formula): boolean =>
    formula.kind === "relation" && formula.op === "=" && formula.lhs === formula.rhs;
  const sequent: Sequent = {
    context: {
      integers,
      hypotheses: usable.filter((formula) => !isTrivial(formula)).map((formula) => mapSides(formula, explicit)),
      defined: [...new Set([...roots.map(explicit), ...differentiated(roots)])],
    },
    goal: mapSides(and(conjuncts(claim)), explicit),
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

/** A root of something that is not linear can hide a kink, as in sqrt(x^4). */
function mayHaveKink(node: Expr, variable: string): boolean {
  if (node.kind === "call" && ["abs", "min", "max", "sign", "floor", "ceil"].includes(node.name)) return true;
  const isRoot =
    node.kind === "pow"
      ? rationalValue(node.args[1])?.isInteger === false
      : node.kind === "call" && node.name === "sqrt";
  return isRoot && entanglement(node.args[0], variable) > 1;
}

/**
 * The formula of a derivative is undefined at a kink even where the derivative exists. Sides that are continuous agree
 * there if they do around it, but a strict claim, or one that jumps, can fail at that point alone.
 */
export function mayFailAtKink(claim: Formula): boolean {
  const nodes = subterms(...sidesOf(claim));
  const isStrict = relationsIn(claim).some((part) => ["<", ">", "!="].includes(part.op));
  if (!isStrict && !nodes.some(jumps)) return false;
  return nodes.some((node) => {
    if (node.kind !== "bind" || node.op !== "diff") return false;
    // These have no derivative at their kinks, so the claim says nothing there.
    const isPlain = node.body.kind === "call" && node.body.args.length === 1 && node.body.args[0].kind === "sym";
    return !isPlain && subterms(node.body).some((part) => mayHaveKink(part, node.variable));
  });
}
