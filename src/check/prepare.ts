import { hasOrderTerm, mentionsOrder } from "../elaborate/order-terms.js";
import { type Statement, Unsupported } from "../elaborate/problem.js";
import { conjuncts, hasBinder, mapSides, relationsIn, sidesOf, subterms } from "../expr/traverse.js";
import { and, type Expr, type Formula, relation } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { comparesWithInfinity, infiniteSign } from "../functions/domain.js";
import { unrolled } from "../symbolic/calculus/unroll.js";
import { definedSubterms } from "../symbolic/field/context.js";
import { withoutAntiderivatives } from "./rewriting/antiderivatives.js";
import { bodyAtPoint, isDerivative } from "./rewriting/derivative-gaps.js";
import { finiteSideOf } from "./rewriting/infinities.js";
import { kinksIn } from "./rewriting/kinks.js";
import { withoutOrderTerms } from "./rewriting/orders.js";
import type { Sequent } from "./sequent.js";

const withFormulas = (expr: Expr): Expr => resolveDerivatives(unrolled(expr));

/** A function is defined where it is differentiated, though its derivative's formula may not show it. */
const differentiated = (roots: readonly Expr[]): Expr[] =>
  [...definedSubterms(roots.map(unrolled))]
    .filter(isDerivative)
    .map(bodyAtPoint)
    .flatMap((body) => [body, ...differentiated([body])]);

/** What must be defined. An integral, sum or limit that is compared with `inf` need not be, but its parts must. */
function definedSides(formula: Formula): Expr[] {
  return relationsIn(formula).flatMap((part) => {
    const sides = sidesOf(part).filter((side) => !infiniteSign(side));
    return comparesWithInfinity(part)
      ? [...definedSubterms(sides)].filter((node) => !hasBinder(node) && !subterms(node).some(infiniteSign))
      : sides;
  });
}

const isTrivial = (formula: Formula): boolean =>
  formula.kind === "relation" && formula.op === "=" && formula.lhs === formula.rhs;

/** A statement without antiderivatives, with `explicit` applied to each side. */
function sequentsWith(explicit: (expr: Expr) => Expr, statement: Statement): Sequent[] {
  const { integers, hypotheses, conditions, claim, labels, weakened } = statement;
  const stated = [...hypotheses, ...conditions].flatMap(conjuncts);
  const unusable: Formula[] = [];
  const usable = stated.flatMap((formula) => {
    if (!comparesWithInfinity(formula)) return formula;
    const side = finiteSideOf(formula, { integers, hypotheses: stated, defined: stated.flatMap(definedSides) });
    if (!side) unusable.push(formula);
    return side ? relation(side, "=", side) : [];
  });
  const roots = [...usable, ...unusable, claim].flatMap(definedSides);
  const goal = mapSides(and(conjuncts(claim)), explicit);
  const parts = relationsIn(goal);
  const labelled = relationsIn(claim).flatMap((part, i) =>
    labels?.has(part) ? [[parts[i], labels.get(part) as string] as const] : [],
  );
  const defined = [...new Set([...roots, ...differentiated(roots)].map(explicit))];
  if (
    subterms(...defined).some((node) => node.kind !== "bind" && !infiniteSign(node) && node.args.some(infiniteSign))
  ) {
    throw new Unsupported("inf can only be a bound, a limit's point or a whole side; write the formula as a limit");
  }
  const given = usable.filter((formula) => !isTrivial(formula)).map((formula) => mapSides(formula, explicit));
  const sequent = {
    context: { integers, hypotheses: given, defined },
    goal,
    labels: new Map(labelled),
    unusable,
    weakened,
  };
  return defined.some(hasOrderTerm) ? withoutOrderTerms(sequent) : [sequent];
}

/** The statement in the terms that the prover and the sampler share, where its derivatives have formulas. Throws Unsupported. */
export const prepare = (statement: Statement): Sequent[] =>
  withoutAntiderivatives(statement).flatMap((definite) => sequentsWith(withFormulas, definite));

export interface Cases {
  /** Proofs of these prove the step, unless it `isIncomplete`. The first covers its ordinary points. */
  readonly sequents: readonly Sequent[];
  /** The same cases, in the form that is best for evaluating. */
  readonly searched: readonly Sequent[];
  readonly isIncomplete: boolean;
}

const asSpecial = (sequent: Sequent): Sequent => ({ ...sequent, isSpecial: true });

/** Throws Unsupported. */
export function sequentsOf(statement: Statement): Cases {
  const [sequents, searched]: Sequent[][] = [[], []];
  let isIncomplete = statement.isPartial === true;
  for (const [i, definite] of withoutAntiderivatives(statement).entries()) {
    const ordinary = sequentsWith(withFormulas, definite).map((sequent) => (i > 0 ? asSpecial(sequent) : sequent));
    sequents.push(...ordinary);
    searched.push(...ordinary);
    const found = kinksIn(definite);
    isIncomplete ||= found.isIncomplete;
    for (const { stated, byLimits } of found.kinks) {
      const proved = sequentsWith(withFormulas, byLimits);
      const needsSeries = [...stated.hypotheses, stated.claim].some(mentionsOrder);
      sequents.push(...proved);
      searched.push(...(needsSeries ? proved : sequentsWith(unrolled, stated)).map(asSpecial));
    }
  }
  return { sequents, searched, isIncomplete };
}
