import { printExpr, printFormula } from "../expr/plain/print.js";
import { conjuncts, hasBinder, sidesOf } from "../expr/traverse.js";
import { type Expr, type Formula, formulaKey } from "../expr/tree.js";
import { ownDomain } from "../functions/domain.js";
import { tentatively } from "../symbolic/constants.js";
import {
  type Context,
  definedSubterms,
  EVERYWHERE,
  isAboutIntegrality,
  nonPoleIn,
  statementsOf,
} from "../symbolic/field/context.js";
import { assume, simplify } from "../symbolic/field/logic.js";
import { unlessStuck } from "../symbolic/field/stuck.js";
import { openField } from "../symbolic/normal-form.js";

function describe(formula: Formula): string {
  const nonPole = nonPoleIn(formula);
  if (nonPole) return `${printExpr(nonPole)} is neither 0 nor a negative integer`;
  if (formula.kind === "and" || formula.kind === "or") {
    return formula.parts
      .map((part) => (part.kind === "and" || part.kind === "or" ? `(${describe(part)})` : describe(part)))
      .join(` ${formula.kind} `);
  }
  if (formula.kind !== "relation" || !isAboutIntegrality(formula)) return printFormula(formula);
  return `${printExpr(formula.lhs)} is ${formula.op === "=" ? "an" : "no"} integer`;
}

export const existenceOf = (node: Expr): string =>
  `${printExpr(node)} ${node.kind === "bind" && ["integrate", "sum", "product"].includes(node.op) ? "converges" : "exists"}`;

/** What the formulas need in order to be defined, as far as the assumptions do not plainly give it. */
export function conditionsOf(context: Context, stated: readonly Formula[]): string[] {
  const nodes = definedSubterms(context.defined);
  const extra = stated
    .flatMap(conjuncts)
    .filter((formula) => formula.kind !== "relation" || formula.lhs !== formula.rhs);
  const needed = [...[...nodes].flatMap(ownDomain).flatMap(conjuncts), ...extra];
  if (needed.length === 0) return [];
  const keys = new Set(needed.map(formulaKey));
  const extraKeys = new Set(extra.map(formulaKey));
  const isEquation = (formula: Formula): boolean =>
    formula.kind === "relation" && formula.op === "=" && sidesOf(formula).every((side) => side.kind !== "sym");
  const given = context.hypotheses.filter((formula) => !extraKeys.has(formulaKey(formula)) && !isEquation(formula));
  const givenKeys = new Set(given.map(formulaKey));
  const open = new Set<string>();
  const isDone = tentatively(200_000, () => {
    const field = openField({ ...EVERYWHERE, integers: context.integers });
    const plain = given.filter((formula) => !sidesOf(formula).some(hasBinder));
    for (const statement of statementsOf({ ...context, hypotheses: plain }, [])) assume(field, statement);
    for (const statement of statementsOf({ ...context, hypotheses: [...given, ...extra] }, nodes)) {
      const isNeeded = keys.has(formulaKey(statement)) && !givenKeys.has(formulaKey(statement));
      const isPlain = !sidesOf(statement).some(hasBinder);
      const left = isNeeded && isPlain ? unlessStuck(() => simplify(field, statement)) : undefined;
      const nonPole = isPlain ? nonPoleIn(statement) : undefined;
      const isMet = left === true || (nonPole && unlessStuck(() => field.isNonPole(field.of(nonPole))));
      if (isNeeded && !isMet) open.add(describe(typeof left === "object" && !nonPole ? left : statement));
      if (isPlain) assume(field, statement);
    }
    return true;
  });
  return isDone ? [...open] : [...new Set(needed.map(describe))];
}
