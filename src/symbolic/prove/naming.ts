import { freshName, hasBinder, mapSides, rewrite, sidesOf, subterms, symbolsOf } from "../../expr/traverse.js";
import { type Expr, type Formula, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import type { Context } from "../field/context.js";
import { Theorem } from "../kernel/theorem.js";
import type { Tactic } from "./tactic.js";

export function unusedName(context: Context, goal: Formula, base: string): string {
  const taken = symbolsOf([goal, ...context.hypotheses, ...context.defined.map((expr) => relation(expr, "=", ZERO))]);
  return freshName(base, (name) => taken.has(name) || context.integers.has(name));
}

/** Normal forms split these by their addition theorems, which hides their ranges. */
const ADDITIVE = new Set(["sin", "cos", "tanh", "cosh"]);

/** What holds whatever an argument is, holds for the one in the goal. So each compound argument becomes a new symbol. */
export const byNamingArguments: Tactic<Relation> = (field, goal, search) => {
  if (sidesOf(goal).some(hasBinder)) return undefined;
  const compound = subterms(...sidesOf(goal)).flatMap((node) =>
    node.kind === "call" && ADDITIVE.has(node.name) && !["sym", "num"].includes(node.args[0].kind) ? node.args : [],
  );
  const moving = [...new Set(compound)].filter((arg) => !field.of(arg).variables.every((v) => field.isConstantAtom(v)));
  if (moving.length === 0) return undefined;
  const names = new Map(moving.map((arg, i) => [arg, sym(unusedName(field.context, goal, `angle${i}_`))]));
  // A binder may capture the argument's symbols.
  const named = (expr: Expr): Expr => (hasBinder(expr) ? expr : rewrite(expr, (node) => names.get(node) ?? node));
  const { integers, hypotheses, defined } = field.context;
  const context = {
    integers,
    hypotheses: hypotheses.map((formula) => mapSides(formula, named)),
    defined: defined.map(named),
  };
  const general = mapSides(goal, named);
  const proof = search.looksFalse(context, general) ? undefined : search.prove(context, general);
  return proof && Theorem.byInference(field, goal, "naming the arguments", [proof]);
};
