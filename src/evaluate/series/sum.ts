import { Rational } from "../../base/rational.js";
import { negative } from "../../expr/tidy.js";
import { dependsOn, hasBinder, replaceSymbol } from "../../expr/traverse.js";
import { type Bind, bind, call, type Expr, INFINITY, num, ONE, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Ball } from "../../numeric/ball.js";
import { exp, mayBeInteger } from "../../numeric/elementary.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { type Direction, eventualSign } from "../asymptotic/far.js";
import { allowanceFor, attainableBits, bestOf, within } from "../effort.js";
import { overEmptyRange } from "../empty-range.js";
import { type Frame, Infinite, isFailure, outcome, unlessFailed } from "../frame.js";
import { hasSlowBeat, phasesOf } from "../integral/phases.js";
import { exactOf, plus, raise, times, toBall, type Value } from "../value.js";
import { accumulate } from "./direct.js";
import { estimateSeries } from "./estimate.js";
import { ExpandedSum, log2MostTerms, powerOfTwo, tooLate } from "./expanded.js";

const GUARD_BITS = 16;
/** Up to this many terms are added one by one, without a look at their expansion. */
const FEW_TERMS = 12_000n;

const towardsInfinity = (variable: string): Direction => ({ variable, towards: "infinity" });

function infiniteSum(node: Bind, first: bigint, outer: Frame): Ball {
  const { body, variable } = node;
  const goal = attainableBits(node, outer);
  const frame = outer.at(outer.bits + GUARD_BITS);
  const expanded = new ExpandedSum(node, first, frame);
  const enclosure = within(2 * allowanceFor(frame), () => expanded.enclose(goal));
  if (enclosure instanceof OutsideDomain) throw enclosure;
  return bestOf(
    outer,
    isFailure(enclosure) ? undefined : enclosure,
    () => {
      const start = expanded.settledStart();
      const at = (index: bigint, bits: number): Ball => frame.at(bits).with(variable, Rational.of(index)).ball(body);
      const most = hasBinder(body) ? 2048 : Math.max(4096, 16 * goal);
      const precise = frame.at(3 * frame.bits);
      const frequencies = phasesOf({ body, variable, frame: precise }).map(({ turns }) => turns);
      const isDeceptive = hasSlowBeat(frequencies, true, precise.bits);
      const head = toBall(accumulate(node, first, start - 1n, frame), frame.bits);
      return estimateSeries({ first: start, most, at, isDeceptive }, goal).add(head, frame.bits);
    },
    () => true,
  );
}

/** A product from an index on which its factors are positive, as the exponential of a sum. */
function byLogarithms(node: Bind, first: bigint, last: bigint | undefined, frame: Frame): Value {
  const { body, variable } = node;
  const eventual = unlessFailed(() => eventualSign(body, towardsInfinity(variable), frame));
  const log2Start = eventual?.sign === 1 ? eventual.log2Start : 4;
  if (log2Start > log2MostTerms(frame)) throw tooLate();
  const start = first > powerOfTwo(log2Start) ? first : powerOfTwo(log2Start);
  if (last !== undefined && start > last) return accumulate(node, first, last, frame);
  const logarithms = bind("sum", call("log", body), variable, [num(start), last === undefined ? INFINITY : num(last)]);
  const total = frame.at(frame.bits + GUARD_BITS).outcome(logarithms);
  if (total instanceof Infinite && total.sign > 0) throw new OutsideDomain("the product diverges");
  if (isFailure(total)) throw new Indeterminate(last === undefined ? "the product may diverge" : total.message);
  return times(accumulate(node, first, start - 1n, frame), exp(toBall(total, frame.bits), frame.bits), frame.bits);
}

function finite(node: Bind, first: bigint, last: bigint, outer: Frame): Value {
  const count = last - first + 1n;
  if (count <= 0n) return overEmptyRange(node, outer);
  if (!dependsOn(node.body, node.variable)) {
    return (node.op === "sum" ? times : raise)(outer.value(node.body), Rational.of(count), outer.bits);
  }
  const frame = count > 64n ? outer.at(outer.bits + GUARD_BITS) : outer;
  if (count <= FEW_TERMS) return accumulate(node, first, last, frame);
  const shortcut = within(allowanceFor(frame), () =>
    node.op === "sum"
      ? (new ExpandedSum(node, first, frame).upTo(last) ?? false)
      : byLogarithms(node, first, last, frame),
  );
  if (shortcut && !isFailure(shortcut)) return shortcut;
  if (count <= powerOfTwo(log2MostTerms(frame))) return accumulate(node, first, last, frame);
  throw new Indeterminate(`the ${node.op} has too many terms`);
}

function boundOf(bound: Expr, node: Bind, frame: Frame): bigint {
  const value = frame.value(bound);
  const exact = exactOf(value);
  if (exact?.isInteger) return exact.n;
  if (exact || !mayBeInteger(toBall(value, frame.bits))) {
    throw new OutsideDomain(`the bounds of a ${node.op} must be integers`);
  }
  throw new Indeterminate(`a bound of a ${node.op} may not be an integer`);
}

/** Sums and products, with bounds that may be infinite. */
export function evaluateSeries(node: Bind, frame: Frame): Value {
  const { op, body, variable } = node;
  const [lower, upper] = node.args;
  const [below, beyond] = [infiniteSign(lower), infiniteSign(upper)];
  if (below > 0 || beyond < 0) return overEmptyRange(node, frame);
  if (below < 0) {
    const mirrored = replaceSymbol(body, variable, negative(sym(variable)));
    const left = bind(op, mirrored, variable, [beyond ? ONE : negative(upper), INFINITY]);
    if (!beyond) return frame.value(left);
    const right = bind(op, body, variable, [ZERO, INFINITY]);
    return (op === "sum" ? plus : times)(frame.value(left), frame.value(right), frame.bits);
  }
  const first = boundOf(lower, node, frame);
  if (!beyond) return finite(node, first, boundOf(upper, node, frame), frame);
  if (op === "product") return byLogarithms(node, first, undefined, frame);
  const result = outcome(() => infiniteSum(node, first, frame));
  if (!isFailure(result)) return result;
  if (!(result instanceof Infinite) || result.source) throw result;
  // The sum is infinite only if its first terms, which the expansion does not cover, are defined.
  const covered = unlessFailed(() => eventualSign(body, towardsInfinity(variable), frame).log2Start) ?? 64;
  const isDefined = covered <= 10 && unlessFailed(() => finite(node, first, powerOfTwo(covered), frame));
  throw new Infinite(result.message, result.sign, isDefined ? node : undefined);
}
