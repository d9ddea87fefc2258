import type { Formula } from "../../expr/tree.js";
import type { Equation, Field } from "./field.js";
import type { Atom } from "./ring.js";

/** Whatever these are given, they add only true facts to a field. */
type Harmless =
  | "context"
  | "facts"
  | "isEmpty"
  | "retirements"
  | "of"
  | "gapOf"
  | "symbol"
  | "reduce"
  | "flatten"
  | "exprOf"
  | "compare"
  | "find"
  | "varies"
  | "dependsOn"
  | "isConstantAtom"
  | "rulePolynomial"
  | "givens"
  | "sampledSigns"
  | "sign"
  | "is"
  | "isZero"
  | "isInteger"
  | "isNonInteger"
  | "isNonPole"
  | "propagateSigns";

/** All that a search may do with a field. It cannot assume a sign, make an atom or take anything to be defined. */
export interface FieldView extends Readonly<Pick<Field, Harmless>> {
  readonly atoms: readonly Readonly<Atom>[];
  readonly equations: readonly Equation[];
  readonly disjunctions: readonly Formula[];
  readonly splits: ReadonlyMap<string, readonly Formula[]>;
}
