import type { Signs } from "../../algebra/signs.js";

/** What a side condition asks of a quantity. A non-pole is neither 0 nor a negative integer. */
export type Requirement = Signs | "integer" | "non-integer" | "non-pole";

/**
 * A piece of mathematics that proofs take on trust. The code that applies it passes this record to its field, which
 * checks the conditions as they are written here and notes the name for `explain`. Each record has a generator of
 * instances under properties/rules, where one driver tests statement, conditions and code against each other.
 */
export interface Rule<Quantity extends string = string> {
  readonly name: string;
  /** A formula in the plain language, which holds wherever it is defined and the conditions are met. Or else words. */
  readonly statement: string;
  /** By the quantity that each is about, written in the statement's letters: `{ "w + 1": S.NONNEGATIVE }`. */
  readonly conditions: Readonly<Record<Quantity, Requirement>>;
  /** The side conditions that are about no single quantity, in words. The rule's own code checks them. */
  readonly provisos: readonly string[];
}

export const rule = <Quantity extends string = never>(
  name: string,
  statement: string,
  conditions = {} as Record<Quantity, Requirement>,
  provisos: readonly string[] = [],
): Rule<Quantity> => ({ name, statement, conditions, provisos });
