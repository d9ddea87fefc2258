import { freeSymbols, sidesOf } from "../traverse.js";
import { and, type Formula, or } from "../tree.js";

/**
 * Joins the two readings of a formula with `\pm`, which have one shape. An equation with the sign on one side lists
 * the values of the other side, and one of them holds: `x = a \pm b`. Every other relation states both branches.
 */
export function joinBranches(upper: Formula, lower: Formula): Formula {
  const [above, below] = [sidesOf(upper), sidesOf(lower)];
  if (above.every((side, i) => side === below[i])) return upper;
  if (upper.kind === "and" && lower.kind === "and") {
    const parts = upper.parts.map((part, i) => joinBranches(part, lower.parts[i]));
    // In `x = \pm 1, y = \mp 1` the choices are paired.
    const choices = parts.flatMap((part, i) => (part.kind === "or" ? [i] : []));
    if (choices.length < 2) return and(parts);
    const paired = [upper, lower].map((branch) => and(choices.map((i) => branch.parts[i])));
    return and([...parts.filter((part) => part.kind !== "or"), or(paired)]);
  }
  if (upper.kind === "or") return or([upper, lower]);
  if (upper.kind !== "relation" || upper.op !== "=") return and([upper, lower]);
  if (above[0] === below[0]) return or([upper, lower]);
  if (above[1] !== below[1]) return and([upper, lower]);
  // With the sign on the left, `(\pm x)^2 = x^2` is an identity, but `a \pm b = x` and `x \pm 1 = 0` are choices.
  const [signed, plain] = above.map((side) => [...freeSymbols(side)]);
  const isChoice = plain.length === 0 ? signed.length > 0 : plain.some((name) => !signed.includes(name));
  return isChoice ? or([upper, lower]) : and([upper, lower]);
}
