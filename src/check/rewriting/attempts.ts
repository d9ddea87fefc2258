import { attempt } from "../../base/budget.js";
import type { Formula } from "../../expr/tree.js";
import type { Context } from "../../symbolic/field/context.js";
import { prove } from "../../symbolic/prove/prover.js";

const FUEL = 40_000;

/** Whether a short search proves a side condition of a rewriting. */
export const isQuicklyProved = (context: Context, goal: Formula): boolean =>
  attempt(FUEL, () => prove(context, goal, { looksFalse: () => false, maySearchWidely: () => false })) !== undefined;
