import type { Fraction } from "../../../algebra/fraction.js";
import type { Expr } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import type { Citation } from "../certificates.js";

type Forms = Readonly<Record<string, Fraction>>;

export const treesOf = (field: Field, letters: Forms): Record<string, Expr> =>
  Object.fromEntries(Object.entries(letters).map(([name, value]) => [name, field.exprOf(value)]));

/** Normal forms mean nothing outside their field, so a citation holds trees. */
export const cite = <Key extends string>(field: Field, key: Key, letters: Forms, weight: Fraction): Citation<Key> => ({
  key,
  letters: treesOf(field, letters),
  weight: field.exprOf(weight),
});
