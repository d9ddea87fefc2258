import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { dependsOn } from "../../expr/traverse.js";
import { type Bind, bind, type Expr } from "../../expr/tree.js";
import type { Frame } from "../frame.js";
import { plus, times, type Value } from "../value.js";

interface Prefix {
  readonly last: bigint;
  readonly total: Value;
}

/** The latest total of each sum, so that a harmonic number inside another sum costs one term and not n. */
const prefixes = new WeakMap<Frame, Map<Expr, Prefix>>();

/** A sum or product from `first` to `last`, term by term. */
export function accumulate(node: Bind, first: bigint, last: bigint, frame: Frame): Value {
  const { op, body, variable } = node;
  const key = bind(op, body, variable, [node.args[0]]);
  const home = frame.homeOf(key);
  const known = prefixes.get(home) ?? new Map<Expr, Prefix>();
  prefixes.set(home, known);
  const prefix = known.get(key);
  const resumes = prefix && prefix.last <= last;
  let total = resumes ? prefix.total : op === "sum" ? Rational.ZERO : Rational.ONE;
  const combine = op === "sum" ? plus : times;
  const cost = dependsOn(body, variable) ? 2 : 1;
  for (let index = resumes ? prefix.last + 1n : first; index <= last; index++) {
    // Exact fractions are reduced at every step, which is the larger cost.
    spend(total instanceof Rational && total.d > 0xffffffffn ? 30 : cost);
    total = combine(total, home.with(variable, Rational.of(index)).value(body), frame.bits);
  }
  if (last >= first) known.set(key, { last, total });
  return total;
}
