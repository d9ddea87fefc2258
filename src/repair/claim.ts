import { mapSides, relationsIn, sidesOf } from "../expr/traverse.js";
import type { Comparison, Expr, Formula, Relation } from "../expr/tree.js";

/** One side as it is written. In the chain `a = b = c`, b is one side that stands in two relations. */
export interface Side {
  readonly expr: Expr;
  /** Its places among `sidesOf(claim)`. */
  readonly places: readonly number[];
  readonly relations: readonly Relation[];
}

export function writtenSides(claim: Formula): Side[] {
  const sides: Side[] = [];
  let place = 0;
  const visit = (formula: Formula, previous?: Formula): void => {
    if (formula.kind === "and" || formula.kind === "or") {
      for (const [i, part] of formula.parts.entries())
        visit(part, formula.kind === "and" ? formula.parts[i - 1] : undefined);
      return;
    }
    for (const [i, expr] of sidesOf(formula).entries()) {
      const isChained =
        i === 0 && formula.kind === "relation" && previous?.kind === "relation" && previous.rhs === expr;
      const { places = [], relations = [] } = (isChained ? sides.pop() : undefined) ?? {};
      sides.push({ expr, places: [...places, place++], relations: [...relations, ...relationsIn(formula)] });
    }
  };
  visit(claim);
  return sides;
}

export function withSide(claim: Formula, { places }: Side, expr: Expr): Formula {
  let place = 0;
  return mapSides(claim, (old) => (places.includes(place++) ? expr : old));
}

export function withComparison(claim: Formula, target: Relation, op: Comparison): Formula {
  if (claim === target) return { ...target, op };
  if (claim.kind !== "and" && claim.kind !== "or") return claim;
  return { kind: claim.kind, parts: claim.parts.map((part) => withComparison(part, target, op)) };
}
