import { and, type Comparison, type Formula, or, relation } from "./tree.js";

const OPPOSITE: Readonly<Record<Comparison, Comparison>> = {
  "=": "!=",
  "!=": "=",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
};

/** For formulas without predicates. */
export function negation(formula: Formula): Formula {
  if (formula.kind === "relation") return relation(formula.lhs, OPPOSITE[formula.op], formula.rhs);
  if (formula.kind === "predicate") throw new RangeError("a predicate has no negation");
  return (formula.kind === "and" ? or : and)(formula.parts.map(negation));
}
