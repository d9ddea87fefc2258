import type { Formula } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import { open, Theorem } from "../kernel/theorem.js";
import { type ProverOptions, Strategy } from "./strategy.js";

/**
 * A proof that the goal holds throughout the context, which may be empty. The caller bounds the work. The search is not
 * trusted, so what it brings is compared with what was asked.
 */
export function prove(context: Context, goal: Formula, options: ProverOptions): Theorem | undefined {
  const proof = new Strategy(options).prove(open(context), goal);
  return Theorem.proves(proof, { context, goal }) ? proof : undefined;
}
