import type { Expr, Relation } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import type { Field } from "../field/field.js";
import type { Rule } from "../kernel/rule.js";

/** A finite value, or the sign of an infinite one. */
export type Extended = Expr | 1 | -1;

/** The equation by which a checker accepted a certificate, and where it holds. */
export interface Verification {
  readonly context: Context;
  readonly equation: Relation;
  /** What was differentiated to make the left side. */
  readonly differentiated?: { readonly body: Expr; readonly variable: string };
}

/** One line in the evaluation of an integral, sum, product or limit. It serves `explain` and the second engine only. */
export interface Working {
  readonly rule: Rule;
  readonly subject: Expr;
  /** Absent where the line shows only that the subject exists, or gives its sign. */
  readonly value?: Extended;
  /** What the search chose, by its letter in the rule's statement. */
  readonly choices?: Readonly<Record<string, Expr>>;
  /** Set where the line rests on nothing but this equation and the lines after it. */
  readonly verification?: Verification;
}

export interface Evaluated {
  readonly value: Extended;
  readonly workings: readonly Working[];
}

/** A line, followed by those that it rests on. */
export const concluded = (line: Working & Pick<Evaluated, "value">, ...parts: readonly Evaluated[]): Evaluated => ({
  value: line.value,
  workings: [line, ...parts.flatMap(({ workings }) => workings)],
});

const NOTED = new WeakMap<Field, readonly Working[]>();

/** All the calculus that went into the field's normal forms. */
export const workingsIn = (field: Field): readonly Working[] => NOTED.get(field) ?? [];

export function note(field: Field, workings: readonly Working[]): void {
  if (workings.length === 0) return;
  NOTED.set(field, [...workingsIn(field), ...workings]);
  for (const { rule } of workings) if (Object.keys(rule.conditions).length === 0) field.use(rule);
}
