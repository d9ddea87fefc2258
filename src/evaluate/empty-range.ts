import { Rational } from "../base/rational.js";
import { fixedParts } from "../expr/traverse.js";
import type { Bind } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import type { Frame } from "./frame.js";

/** A sum, product or integral of nothing. Every subexpression must still be defined: the 1/n in sum(k/n, k, 1, n) too. */
export function overEmptyRange(node: Bind, frame: Frame): Rational {
  for (const part of fixedParts(node)) if (!infiniteSign(part)) frame.value(part);
  return node.op === "product" ? Rational.ONE : Rational.ZERO;
}
