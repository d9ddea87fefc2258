import { readExpr, readFormula } from "../../expr/plain/read.js";
import { dependsOn, substitute } from "../../expr/traverse.js";
import type { Bind, Expr, Relation } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck } from "../field/stuck.js";
import type { Entry } from "./rules/entry.js";

/** An entry as trees: `value = binder`, and the quantities that its conditions are about. */
export interface Row {
  readonly value: Expr;
  readonly binder: Bind;
  readonly quantities: readonly (readonly [string, Expr])[];
}

const ROWS = new Map<Entry, Row>();

export function rowOf(entry: Entry): Row {
  let row = ROWS.get(entry);
  if (!row) {
    const { lhs, rhs } = readFormula(entry.statement) as Relation;
    const quantities = Object.keys(entry.conditions).map((text) => [text, readExpr(text)] as const);
    row = { value: lhs, binder: rhs as Bind, quantities };
    ROWS.set(entry, row);
  }
  return row;
}

export type Letters = ReadonlyMap<string, Expr>;

/** Throws Stuck unless all these are free of the variable. */
export function insistOnConstants(t: string, ...exprs: Expr[]): void {
  if (exprs.some((expr) => dependsOn(expr, t))) throw new Stuck("a parameter that varies");
}

/** Throws Stuck unless the entry's conditions hold for these letters. */
export function insistOnConditions(field: Field, entry: Entry, letters: Letters): void {
  const values = rowOf(entry).quantities.map(([text, expr]) => [text, field.of(substitute(expr, letters))] as const);
  field.need(entry, Object.fromEntries(values));
}

/** The body of a binder for these letters, where its variable is `position`. */
export const bodyAt = ({ body, variable }: Bind, letters: Letters, position: Expr): Expr =>
  substitute(body, new Map([...letters, [variable, position]]));
