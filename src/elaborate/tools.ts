import { Expectations } from "./expectation.js";
import { Lowering } from "./lowering.js";
import { UnknownMoments } from "./unknown-moments.js";
import type { Variables } from "./variables.js";

/** The parts that reduce the formulas of one statement, under one choice of laws. */
export interface Tools {
  readonly variables: Variables;
  readonly unknown: UnknownMoments;
  readonly expectations: Expectations;
  readonly lowering: Lowering;
}

export function toolsFor(variables: Variables): Tools {
  const unknown = new UnknownMoments();
  const expectations = new Expectations(variables, unknown);
  return { variables, unknown, expectations, lowering: new Lowering(expectations) };
}
