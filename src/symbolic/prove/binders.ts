import { hasBinder, sidesOf } from "../../expr/traverse.js";
import type { Relation } from "../../expr/tree.js";
import { definedSubterms } from "../field/context.js";
import { infer, type Tactic, warily } from "./tactic.js";

/** Under one sign, more may cancel. */
export const byMerging: Tactic<Relation> = (field, goal, search) =>
  sidesOf(goal).some(hasBinder)
    ? (infer(field, goal, warily(search), "termwise") ?? infer(field, goal, search.prove, "merging"))
    : undefined;

export const byNamingRoots: Tactic = (field, goal, search) => {
  const nodes = definedSubterms(field.context.defined.filter(hasBinder));
  const root = [...nodes].find((node) => node.kind === "bind" && node.op === "root");
  if (!root) return undefined;
  return (
    infer(field, goal, search.prove, "rootUniqueness", root) ?? infer(field, goal, search.prove, "rootEquation", root)
  );
};
