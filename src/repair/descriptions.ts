import type { Expr } from "../expr/tree.js";
import type { Filling } from "./gaps.js";
import { negated, termOf } from "./sites.js";

const MULTIPLES: ReadonlyMap<string, string> = new Map([
  ["2", "twice"],
  ["1/2", "half"],
  ["-1", "minus"],
]);

/** How the sides compare, given the gap that the `mended` one had to make up. */
export function remarkOn(
  { kind, expr }: Filling["gap"],
  mended: "left" | "right",
  print: (expr: Expr) => string,
): string {
  const other = mended === "left" ? "right" : "left";
  if (kind === "ratio") {
    const word = expr.kind === "num" ? MULTIPLES.get(`${expr.value}`) : undefined;
    const shown = expr.kind === "add" ? `(${print(expr)})` : print(expr);
    return `the ${other} side is exactly ${word ?? `${shown} times`} the ${mended}`;
  }
  const [larger, smaller, excess] = termOf(expr).isNegative ? [mended, other, negated(expr)] : [other, mended, expr];
  return `the ${larger} side minus the ${smaller} is exactly ${print(excess)}`;
}
