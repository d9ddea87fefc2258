import { type Formula, sym } from "../../expr/tree.js";
import { formulaOf } from "../read/chains.js";
import type { Link } from "../read/link.js";

/** Other things that a formula with `\pm` may mean, each with what the report says of it. */
export function otherReadings({ left, right, op, chain }: Link): { formula: Formula; reason: string }[] {
  if (op !== "=" || !left.values || !right.values || [left, right].some(({ values }) => values?.[0] === values?.[1]))
    return [];
  const [upper] = left.values;
  if (upper.kind === "sym" && upper.name.endsWith("_plus")) {
    const unknown = sym(upper.name.slice(0, -"_plus".length));
    return [
      { formula: formulaOf([unknown, unknown], op, right.values), reason: `read as the two values of ${unknown.name}` },
    ];
  }
  const head = chain[0].left.values;
  if (!head || head[0] !== head[1]) return [];
  const reason = "both sides give the same two values, but the upper sign on the left is the lower sign on the right";
  return [{ formula: formulaOf(left.values, op, right.values.toReversed()), reason }];
}
