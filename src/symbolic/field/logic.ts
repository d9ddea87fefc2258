import type { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { and, type Expr, type Formula, or, type Relation } from "../../expr/tree.js";
import { definedSubterms, EVERYWHERE, isAboutIntegrality, nonPoleIn, statementsOf } from "./context.js";
import type { Field } from "./field.js";
import { Contradiction, tried } from "./stuck.js";
import type { FieldView } from "./view.js";

const STATEMENT_FUEL = 1_500_000;

type HasSigns = (f: Fraction, signs: S.Signs) => boolean;

function decideRelation(field: FieldView, formula: Relation, hasSigns?: HasSigns): boolean | undefined {
  if (isAboutIntegrality(formula)) {
    const value = field.of(formula.lhs);
    if (field.isInteger(value)) return formula.op === "=";
    return field.isNonInteger(value) ? formula.op === "!=" : undefined;
  }
  const gap = field.flatten(field.gapOf(formula));
  const wanted = S.OF_COMPARISON[formula.op];
  if (hasSigns ? hasSigns(gap, wanted) : field.is(gap, wanted)) return true;
  if (formula.op === "!=" && (field.isNonPole(gap) || field.isNonPole(gap.neg()))) return true;
  return field.is(gap, S.ANY & ~wanted) ? false : undefined;
}

/** The formula with the parts that the field can decide taken out. */
export function simplify(field: FieldView, formula: Formula, hasSigns?: HasSigns): Formula | boolean {
  if (formula.kind === "predicate") return formula;
  if (formula.kind === "relation") return decideRelation(field, formula, hasSigns) ?? formula;
  const decisive = formula.kind === "or";
  const open: Formula[] = [];
  for (const part of formula.parts) {
    const simpler = simplify(field, part, hasSigns);
    if (simpler === decisive) return decisive;
    if (typeof simpler !== "boolean") open.push(simpler);
  }
  return open.length === 0 ? !decisive : (decisive ? or : and)(open);
}

export function holds(field: Field, formula: Formula): boolean {
  const argument = nonPoleIn(formula);
  if (argument && field.isNonPole(field.of(argument))) return true;
  return simplify(field, formula) === true || simplify(field, formula, (f, signs) => field.shows(f, signs)) === true;
}

function takeRelation(field: Field, formula: Relation): void {
  if (isAboutIntegrality(formula)) {
    if (decideRelation(field, formula) === false) throw new Contradiction();
    const value = field.flatten(field.of(formula.lhs));
    if (formula.op === "=") field.integrality.assumeInteger(value);
    else field.integrality.nonIntegers.push(value);
    return;
  }
  const gap = field.gapOf(formula);
  field.signs.suppose(gap, S.OF_COMPARISON[formula.op]);
  if (formula.op === "=" && !gap.isZero) field.equations.push({ source: formula, gap });
}

function take(field: Field, formula: Formula): void {
  if (formula.kind === "relation") takeRelation(field, formula);
  if (formula.kind === "and") for (const part of formula.parts) take(field, part);
  if (formula.kind !== "or") return;
  const simpler = simplify(field, formula);
  if (simpler === false) throw new Contradiction();
  if (simpler === true) return;
  if (simpler.kind !== "or") take(field, simpler);
  else {
    const argument = nonPoleIn(formula);
    if (argument) field.integrality.nonPoles.push(field.of(argument));
    field.disjunctions.push(simpler);
  }
}

/** Takes in a true statement. One that cannot be read is dropped, which only weakens what can be proved. */
export function assume(field: Field, formula: Formula): void {
  tried(STATEMENT_FUEL, () => take(field, formula));
}

/** The normal form of an expression that the caller knows to be defined throughout the context. */
export function ofDefined(field: Field, expr: Expr): Fraction {
  const fresh = [...definedSubterms([expr])].filter((node) => !field.trusted.has(node));
  for (const node of fresh) field.trusted.add(node);
  for (const condition of statementsOf(EVERYWHERE, fresh)) assume(field, condition);
  return field.of(expr);
}

/** Later facts may have closed some alternatives of earlier statements. */
export function revisitDisjunctions(field: Field): void {
  for (let before = Number.POSITIVE_INFINITY; field.disjunctions.length < before; ) {
    const open = field.disjunctions;
    before = open.length;
    field.disjunctions = [];
    for (const formula of open) tried(STATEMENT_FUEL, () => take(field, formula));
  }
}
