import { childrenOf, freeSymbols, keptInTree } from "../expr/traverse.js";
import type { Expr } from "../expr/tree.js";

export const isAverage = (node: Expr): boolean => node.kind === "call" && /^(?:E|Var|Cov)$/.test(node.name);

/** The free symbols under an E, Var or Cov, and those outside them. */
export const symbolsByPlace: (expr: Expr) => { averaged: ReadonlySet<string>; plain: ReadonlySet<string> } = keptInTree(
  (expr) => {
    if (isAverage(expr)) return { averaged: freeSymbols(expr), plain: new Set() };
    if (expr.kind === "sym") return { averaged: new Set(), plain: freeSymbols(expr) };
    const inner = childrenOf(expr).map(symbolsByPlace);
    const gather = (place: "averaged" | "plain"): Set<string> =>
      new Set(inner.flatMap((part) => [...part[place]]).filter((name) => freeSymbols(expr).has(name)));
    return { averaged: gather("averaged"), plain: gather("plain") };
  },
);
