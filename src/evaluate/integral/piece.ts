import { Rational } from "../../base/rational.js";
import { childrenOf, dependsOn, mapChildren, memoised } from "../../expr/traverse.js";
import { bind, type Expr } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Frame } from "../frame.js";
import { minus, plus, times, type Value } from "../value.js";

/** An integral with lo < hi. The ends are trees, so that they can be had to any precision; they may be infinite. */
export interface Piece {
  readonly body: Expr;
  readonly variable: string;
  readonly lo: Expr;
  readonly hi: Expr;
  readonly frame: Frame;
}

/** The subterms that depend on the variable, children first, without those inside the body of a binder. */
export function movingParts({ body, variable }: Pick<Piece, "body" | "variable">): Expr[] {
  const seen = new Set<Expr>();
  const visit = (node: Expr): void => {
    if (seen.has(node) || !dependsOn(node, variable)) return;
    for (const child of node.kind === "bind" ? node.args : childrenOf(node)) visit(child);
    seen.add(node);
  };
  visit(body);
  return [...seen];
}

/** Applies `change` to each of the moving parts, children first. */
export function rewriteMoving(piece: Pick<Piece, "body" | "variable">, change: (node: Expr) => Expr): Expr {
  const visit: (node: Expr) => Expr = memoised((node) => {
    if (!dependsOn(node, piece.variable)) return node;
    return change(
      node.kind === "bind" ? bind(node.op, node.body, node.variable, node.args.map(visit)) : mapChildren(node, visit),
    );
  });
  return visit(piece.body);
}

/** A point inside, at no round fraction of the way. */
export function pointInside({ lo, hi, frame }: Piece): Value {
  const { bits } = frame;
  const share = Rational.of(467, 1024);
  if (infiniteSign(lo)) return infiniteSign(hi) ? share : minus(frame.value(hi), share, bits);
  if (infiniteSign(hi)) return plus(frame.value(lo), share, bits);
  return plus(frame.value(lo), times(share, minus(frame.value(hi), frame.value(lo), bits), bits), bits);
}
