import { rationalValue, sum } from "../../expr/tidy.js";
import { keptInTree, replaceSymbol, rewrite } from "../../expr/traverse.js";
import { addAll, type Bind, type Expr, mulAll, num } from "../../expr/tree.js";

export const MOST_UNROLLED = 300;

/** The sum or product written out, from its lower bound. */
export function writtenOut({ op, body, variable, args: [lo] }: Bind, count: number): Expr {
  const terms = Array.from({ length: Math.max(0, count) }, (_, i) => replaceSymbol(body, variable, sum(lo, num(i))));
  return (op === "sum" ? addAll : mulAll)(terms);
}

/** Writes out the short sums and products whose bounds are integers. An empty one stays, as its body still has a domain. */
export const unrolled: (expr: Expr) => Expr = keptInTree((expr) =>
  rewrite(expr, (node) => {
    if (node.kind !== "bind" || (node.op !== "sum" && node.op !== "product")) return node;
    const [lo, hi] = node.args.map((bound) => rationalValue(bound));
    const count = lo?.isInteger && hi?.isInteger ? hi.n - lo.n + 1n : 0n;
    return count > 0n && count <= 40n ? writtenOut(node, Number(count)) : node;
  }),
);
