import { rationalValue } from "../../expr/tidy.js";
import { dependsOn, subterms } from "../../expr/traverse.js";
import { type Bind, type Expr, mulAll } from "../../expr/tree.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { allowanceFor, within } from "../effort.js";
import { type Frame, isFailure, outcome } from "../frame.js";
import type { Value } from "../value.js";
import { estimateRoot } from "./estimate.js";
import { Target } from "./target.js";
import { findZeros, type Zero } from "./zeros.js";

const GUARD_BITS = 8;

export function valueOfZero(zero: Zero, target: Target): Value {
  if (zero.kind === "bracket") return target.refine(zero, target.frame.bits + GUARD_BITS);
  return zero.kind === "exact" ? zero.value : target.frame.value(zero.at);
}

/** The same zeros and the same domain, but without the powers and bars that hide a change of sign. */
function withSimpleFactors(f: Expr): Expr {
  if (f.kind === "mul") return mulAll(f.args.map(withSimpleFactors));
  const exponent = f.kind === "pow" ? rationalValue(f.args[1]) : undefined;
  const isWrapped = (exponent?.isInteger && exponent.sign > 0) || (f.kind === "call" && f.name === "abs");
  return isWrapped ? withSimpleFactors(f.args[0]) : f;
}

/** The zeros of a `root` node's function on its closed interval. The search stops at `most`. */
export function zerosOf(node: Bind, frame: Frame, most: number): { target: Target; zeros: Zero[] } {
  const target = new Target(withSimpleFactors(node.body), node.variable, frame);
  const allowance = allowanceFor(frame) + 2000 * most;
  const zeros = within(allowance, () => findZeros(target, node.args[0], node.args[1], { most }));
  if (zeros instanceof Indeterminate) throw new Indeterminate(`the zeros cannot be counted: ${zeros.message}`);
  if (isFailure(zeros)) throw zeros;
  return { target, zeros };
}

/** A parameter of an integral or a sum, over a range of which enclosures are too loose to count zeros. */
const movesInsideBinder = ({ body, variable }: Bind): boolean =>
  subterms(body).some((node) => node.kind === "bind" && node.op !== "root" && dependsOn(node, variable));

export function evaluateRoot(node: Bind, frame: Frame): Value {
  const wasCertified = frame.run.certified;
  const found = outcome(() => zerosOf(node, frame, 2));
  if (found instanceof Indeterminate && movesInsideBinder(node)) {
    const estimate = within(8 * allowanceFor(frame), () => estimateRoot(node, frame));
    if (isFailure(estimate)) throw found;
    frame.run.certified = false;
    return estimate;
  }
  if (isFailure(found)) throw found;
  const { target, zeros } = found;
  if (zeros.length === 1) return valueOfZero(zeros[0], target);
  const reason = `the interval of a root holds ${zeros.length === 0 ? "no zero" : "more than one zero"}`;
  throw wasCertified === frame.run.certified ? new OutsideDomain(reason) : new Indeterminate(reason);
}
