import { Rational } from "../base/rational.js";
import { fixedParts, hasBinder } from "../expr/traverse.js";
import type { Bind } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { OutsideDomain } from "../numeric/failure.js";
import { Contested, type Frame } from "./frame.js";

const INDICES = [1, 0, -1, 2, 7, -7, 1000, -1000];

/** A sum, product or integral of nothing. Every subexpression must still be defined: the 1/n in sum(k/n, k, 1, n) too. */
export function overEmptyRange(node: Bind, frame: Frame): Rational {
  for (const part of fixedParts(node)) if (!infiniteSign(part)) frame.value(part);
  const isUndefinedAt = (index: number): boolean =>
    frame.with(node.variable, Rational.of(index)).outcome(node.body) instanceof OutsideDomain;
  // Whether 1/(n*k) counts as undefined at n = 0, with no k to put in, is a matter of reading. So it decides nothing.
  if (node.op !== "integrate" && !hasBinder(node.body) && INDICES.every(isUndefinedAt))
    throw new Contested("an empty range has terms with no value");
  return node.op === "product" ? Rational.ONE : Rational.ZERO;
}
