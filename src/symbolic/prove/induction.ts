import { dependsOn, freeSymbols, sidesOf, subterms, symbolsOf } from "../../expr/traverse.js";
import type { Expr, Relation } from "../../expr/tree.js";
import { endsOf } from "./intervals.js";
import { firstOf, infer, type Tactic } from "./tactic.js";

/** On an integer in the bounds of a sum or product, or for an inequality, in an exponent or argument. */
export const byInduction: Tactic<Relation> = (field, goal, search) => {
  const nodes = subterms(field.exprOf(field.gapOf(goal)));
  const inBounds = (name: string): boolean =>
    nodes.some(
      (node) =>
        node.kind === "bind" &&
        ["sum", "product"].includes(node.op) &&
        node.args.some((bound) => dependsOn(bound, name)),
    );
  const inExponent = (name: string): boolean =>
    goal.op !== "=" &&
    nodes.some((node) => (node.kind === "pow" || node.kind === "call") && dependsOn(node.args.at(-1) as Expr, name));
  const counters = [...symbolsOf([goal])].filter(
    (name) => field.isInteger(field.symbol(name)) && (inBounds(name) || inExponent(name)),
  );
  return firstOf(counters, (n) => {
    const start = endsOf(field, n).lower.find(({ value, included }) => included && field.isInteger(value))?.value;
    return firstOf(start ? [{ start }, { start, hasTwoBases: true }, { start, isCleared: true }] : [], (manner) =>
      infer(field, goal, search.prove, "induction", { n, ...manner }),
    );
  });
};

export const byRaisingTheOrder: Tactic<Relation> = (field, goal, search) => {
  const node = sidesOf(goal).find((side) => side.kind === "bind");
  const [n, ...more] = node?.op === "diff" ? freeSymbols(node.args[1]) : [];
  if (!n || more.length > 0) return undefined;
  const start = endsOf(field, n).lower.find(({ value, included }) => included && value.rational?.isInteger)?.value;
  return start && infer(field, goal, search.prove, "orderInduction", { n, start });
};
