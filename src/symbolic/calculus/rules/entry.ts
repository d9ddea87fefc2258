import { type Requirement, type Rule, rule } from "../../kernel/rule.js";

/**
 * A row of a table. Its statement reads `closed form = integral or sum`, and is the very text that the checker
 * instantiates. Where the conditions hold and the closed form is defined, the integral or sum exists and equals it.
 */
export interface Entry extends Rule {
  /** The letters in which both sides may be differentiated, any number of times. */
  readonly differentiable: readonly string[];
}

export const entry = (
  name: string,
  statement: string,
  conditions: Readonly<Record<string, Requirement>> = {},
  differentiable: readonly string[] = [],
): Entry => ({ ...rule(name, statement, conditions), differentiable });
