import type { Formula } from "../../expr/tree.js";
import type { Link } from "../read/link.js";
import type { Fact } from "./facts.js";

/** A step and the facts before it, written out by rules that the checker does not have. */
export interface Rewriting {
  readonly claim: Formula;
  readonly pool: readonly Fact[];
  /** The links whose definitions were put in. */
  readonly definers: readonly Link[];
  /** What the report says of it. */
  readonly note?: string;
}

/** No step states the new formula, so the checker gets it as an assumption. */
export const restated = (fact: Fact, formula: Formula): Fact => ({
  ...fact,
  formula,
  premises: fact.premises.map(({ link }) => ({ link, formula, isStep: false })),
});
