import * as S from "../algebra/signs.js";
import { attempt } from "../base/budget.js";
import { type Expr, relation, ZERO } from "../expr/tree.js";
import { defining, EVERYWHERE } from "./field/context.js";
import { Contradiction, Stuck } from "./field/stuck.js";
import { openField } from "./normal-form.js";
import { prove } from "./prove/prover.js";

const FUEL = 1_500_000;

/** The result of `work`, or undefined if it gets stuck, finds its context empty, or needs more than the allowance. */
export function tentatively<T>(allowance: number, work: () => T): T | undefined {
  try {
    return attempt(allowance, work);
  } catch (error) {
    if (error instanceof Stuck || error instanceof Contradiction) return undefined;
    throw error;
  }
}

/** An equal tree with its known integrals, sums and limits evaluated, if the constant can be shown to be defined. */
export function checkedForm(expr: Expr): Expr | undefined {
  return tentatively(FUEL, () => {
    const field = openField(EVERYWHERE);
    const value = field.flatten(field.of(expr));
    return field.is(value, S.ZERO) ? ZERO : field.exprOf(value);
  });
}

/** The sign of a constant, where the rules can tell it although no enclosure does. */
export function provenSign(expr: Expr): number | undefined {
  const signs = tentatively(FUEL / 10, () => {
    const field = openField(EVERYWHERE);
    return field.sign(field.flatten(field.of(expr)));
  });
  return signs === S.POSITIVE ? 1 : signs === S.NEGATIVE ? -1 : undefined;
}

/** The checked form, or else the tree itself. */
export const closedForm = (expr: Expr): Expr => checkedForm(expr) ?? expr;

/** For a constant that the caller knows to be defined. */
export function provesZero(expr: Expr): boolean {
  const options = { looksFalse: () => false, maySearchWidely: () => false };
  const proof = attempt(FUEL, () => prove(defining(EVERYWHERE, expr), relation(expr, "=", ZERO), options));
  return proof !== undefined && !proof.field.isEmpty;
}
