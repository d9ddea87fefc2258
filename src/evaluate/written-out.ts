import { Rational } from "../base/rational.js";
import { dependsOn, fixedParts, replaceSymbol } from "../expr/traverse.js";
import { addAll, type Expr, mulAll, num } from "../expr/tree.js";
import { resolveDerivatives } from "../functions/derivative.js";
import { infiniteSign } from "../functions/domain.js";
import type { Frame } from "./frame.js";
import { withDomainOf } from "./integral/cuts.js";
import { movingParts, rewriteMoving } from "./integral/piece.js";

const MOST_UNROLLED_TERMS = 64n;

/** The body with short sums and products written out and derivatives taken, which shows its breaks and bounds. */
export function writtenOut(body: Expr, variable: string, frame: Frame): Expr {
  return rewriteMoving({ body, variable }, (node) => {
    if (node.kind !== "bind") return node;
    const again = (expr: Expr): Expr => writtenOut(expr, variable, frame);
    if (node.op === "subs") return again(replaceSymbol(node.body, node.variable, node.args[0]));
    if (node.op === "diff") {
      const formula = resolveDerivatives(node);
      const isResolved = !movingParts({ body: formula, variable }).some((part) => part.kind === "bind");
      return isResolved
        ? withDomainOf(formula, [replaceSymbol(node.body, node.variable, node.args[0])], variable)
        : node;
    }
    if ((node.op !== "sum" && node.op !== "product") || node.args.some((arg) => dependsOn(arg, variable))) return node;
    const [first, last] = node.args.map((bound) => frame.outcome(bound));
    if (!(first instanceof Rational && last instanceof Rational && first.isInteger && last.isInteger)) return node;
    if (last.n < first.n)
      return withDomainOf(
        num(node.op === "sum" ? 0 : 1),
        fixedParts(node).filter((part) => !infiniteSign(part)),
        variable,
      );
    if (last.n - first.n >= MOST_UNROLLED_TERMS) return node;
    const terms = Array.from({ length: Number(last.n - first.n) + 1 }, (_, offset) =>
      again(replaceSymbol(node.body, node.variable, num(first.n + BigInt(offset)))),
    );
    return node.op === "sum" ? addAll(terms) : mulAll(terms);
  });
}
