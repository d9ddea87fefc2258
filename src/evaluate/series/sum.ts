import { Rational } from "../../base/rational.js";
import { negative } from "../../expr/tidy.js";
import { dependsOn, replaceSymbol } from "../../expr/traverse.js";
import { add, type Bind, bind, call, type Expr, INFINITY, num, ONE, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { Ball } from "../../numeric/ball.js";
import { log2Sum } from "../../numeric/bits.js";
import { exp, mayBeInteger } from "../../numeric/elementary.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { type Expander, withExpander } from "../asymptotic/expander.js";
import type { Expansion } from "../asymptotic/expansion.js";
import { convergentTail, type Direction, eventualSign, type Tail } from "../asymptotic/far.js";
import { sumFrom } from "../asymptotic/tail.js";
import { allowanceFor, attainableBits, bestOf, type Enclosure, within } from "../effort.js";
import { type Frame, hasBinder, Infinite, isFailure, outcome, unlessFailed } from "../frame.js";
import { exactOf, plus, raise, signOf, times, toBall, type Value } from "../value.js";
import { accumulate } from "./direct.js";
import { estimateSeries } from "./estimate.js";
import { evenAndOddTerms } from "./parity.js";

const GUARD_BITS = 16;
/** Up to this many terms are added one by one, without a look at their expansion. */
const FEW_TERMS = 3000n;

/** log2 of the most terms that are ever added one by one. */
const log2MostTerms = (frame: Frame): number => (frame.run.rigorous ? 21 : 15);

const towardsInfinity = (variable: string): Direction => ({ variable, towards: "infinity" });

const rangeNode = ({ op, body, variable }: Bind, first: bigint): Bind =>
  bind(op, body, variable, [num(first), INFINITY]);

/** The terms, with those that alternate taken in pairs: then the pair n is the terms 2n and 2n + 1. */
interface Grouping {
  readonly width: bigint;
  expand(expander: Expander): Expansion;
}

function groupingOf({ body, variable }: Bind, frame: Frame, isInfinite: boolean): Grouping {
  const pair = evenAndOddTerms(body, variable, frame);
  if (!pair) return { width: 1n, expand: (expander) => expander.expand(body) };
  return {
    width: 2n,
    expand(expander) {
      const single = expander.expand(pair[0]);
      const trend = expander.ring.trend(single);
      if (!isInfinite || trend === -1) return expander.expand(add(...pair));
      if (trend !== undefined && expander.sign(pair[0])) throw new OutsideDomain("the sum diverges");
      throw new Indeterminate("the sum may diverge");
    },
  };
}

const startOf = (log2Start: number): bigint => 1n << BigInt(log2Start);

/** log2 of the first power of 2, from `least` on, at which groups of this width have begun. */
function log2Past(first: bigint, width: bigint, least: number): number {
  let log2 = least;
  while (startOf(log2) * width < first) log2++;
  return log2;
}

function headAndTail(node: Bind, first: bigint, width: bigint, tail: Tail, frame: Frame, goal: number): Enclosure {
  let [head, next, log2Mass] = [Ball.ZERO, first, Number.NEGATIVE_INFINITY];
  const addUpTo = (end: bigint): void => {
    for (; next < end; next++) {
      const term = frame.with(node.variable, Rational.of(next)).ball(node.body);
      head = head.add(term, frame.bits);
      log2Mass = log2Sum(log2Mass, term.log2Magnitude());
    }
  };
  const earliest = log2Past(first, width, Math.max(4, tail.log2First));
  const latest = log2Past(first + startOf(log2MostTerms(frame)), width, 4) - 1;
  let fallback: { log2Start: number; rest: Ball } | undefined;
  for (let log2Start = earliest; log2Start <= Math.max(earliest, latest); log2Start++) {
    const end = startOf(log2Start) * width;
    if (end - first <= 256n) addUpTo(end);
    else addUpTo(first + 16n);
    const rest = tail.from(log2Start);
    if (!rest) continue;
    if (rest.log2Radius() <= Math.max(log2Mass, rest.log2Least()) - goal) {
      addUpTo(end);
      return { ball: head.add(rest, frame.bits), isSharp: true };
    }
    // More terms are worth their cost only while they gain much.
    const gains = fallback && rest.log2Radius() < fallback.rest.log2Radius() - 8;
    if (!fallback || gains || end - first <= (frame.run.rigorous ? 1n << 15n : 256n)) fallback = { log2Start, rest };
  }
  if (!fallback) throw new Indeterminate("the sum's terms settle too late");
  const rest = startOf(fallback.log2Start) * width < next ? undefined : fallback.rest;
  if (!rest) throw new Indeterminate("the sum's terms settle too late");
  addUpTo(startOf(fallback.log2Start) * width);
  return { ball: head.add(rest, frame.bits), isSharp: rest.log2Radius() <= log2Mass - goal };
}

function infiniteSum(node: Bind, first: bigint, outer: Frame): Ball {
  const { body, variable } = node;
  const goal = attainableBits(node, outer);
  const frame = outer.at(outer.bits + GUARD_BITS);
  const { width, expand } = groupingOf(node, frame, true);
  const log2Aim = Math.floor(7.5 + Math.sqrt(goal) / 7);
  const total = (expansion: Expansion, { ring }: Expander): Value =>
    sumFrom(startOf(ring.log2Start), undefined, expansion, ring);
  const allowance = allowanceFor(frame);
  const tail = within(allowance, () => convergentTail(towardsInfinity(variable), frame, log2Aim, expand, total));
  const enclosure = isFailure(tail)
    ? tail
    : within(allowance, () => headAndTail(node, first, width, tail, frame, goal));
  if (enclosure instanceof OutsideDomain) throw enclosure;
  return bestOf(outer, isFailure(enclosure) ? undefined : enclosure, () => {
    const start = settledStart(node, first, frame, expand, width);
    const at = (index: bigint, bits: number): Ball => frame.at(bits).with(variable, Rational.of(index)).ball(body);
    const most = hasBinder(body) ? 2048 : Math.max(4096, 16 * goal);
    const head = toBall(accumulate(rangeNode(node, first), first, start - 1n, frame), frame.bits);
    return estimateSeries({ first: start, most, at }, goal).add(head, frame.bits);
  });
}

/** An index past the poles and peaks of the terms, as far as their expansion shows them. */
function settledStart(node: Bind, first: bigint, frame: Frame, expand: Grouping["expand"], width: bigint): bigint {
  const holdsFrom = (log2Start: number): boolean => {
    const approach = { ...towardsInfinity(node.variable), order: 4, log2Start };
    return unlessFailed(() => withExpander(approach, frame, expand)) !== undefined;
  };
  const earliest = first > 0n ? first : 1n;
  if (holdsFrom(2) || !holdsFrom(256)) return earliest;
  for (let log2Start = 3; log2Start <= log2MostTerms(frame); log2Start++) {
    const start = startOf(log2Start) * width;
    if (holdsFrom(log2Start)) return start > earliest ? start : earliest;
  }
  throw new Indeterminate("the sum's terms settle too late");
}

/** A long finite sum: its first terms one by one, and the rest from their expansion. */
function longSum(node: Bind, first: bigint, last: bigint, frame: Frame): Value | undefined {
  const { width, expand } = groupingOf(node, frame, false);
  const lastGroup = (last + 1n) / width - 1n;
  const leftOver = (lastGroup + 1n) * width;
  const order = Math.ceil(frame.bits / 8) + 8;
  const isLate = first > 256n;
  const firstGroup = (first + width - 1n) / width;
  for (let log2 = 8; log2 < log2MostTerms(frame); log2 += 2) {
    const start = isLate && startOf(log2) < firstGroup ? firstGroup : startOf(log2);
    if (start >= lastGroup) return undefined;
    const approach = { ...towardsInfinity(node.variable), order, log2Start: start.toString(2).length - 1 };
    const rest = unlessFailed(() =>
      withExpander(approach, frame, (expander) => sumFrom(start, lastGroup, expand(expander), expander.ring)),
    );
    if (!rest) continue;
    const head = accumulate(node, first, start * width - 1n, frame);
    const end = accumulate(rangeNode(node, leftOver), leftOver, last, frame);
    const total = plus(plus(head, rest, frame.bits), end, frame.bits);
    const log2Scale = Math.max(...[head, total].map((value) => toBall(value, 64).log2Magnitude()));
    if (toBall(rest, frame.bits).log2Radius() <= log2Scale - attainableBits(node, frame) + 2 * GUARD_BITS) return total;
  }
  return undefined;
}

/** A product from an index on which its factors are positive, as the exponential of a sum. */
function byLogarithms(node: Bind, first: bigint, last: bigint | undefined, frame: Frame): Value {
  const { body, variable } = node;
  const eventual = unlessFailed(() => eventualSign(body, towardsInfinity(variable), frame));
  const log2Start = eventual?.sign === 1 ? eventual.log2Start : 4;
  if (log2Start > log2MostTerms(frame)) throw new Indeterminate("the product's factors settle too late");
  const start = first > startOf(log2Start) ? first : startOf(log2Start);
  if (last !== undefined && start > last) return accumulate(node, first, last, frame);
  const logarithms = bind("sum", call("log", body), variable, [num(start), last === undefined ? INFINITY : num(last)]);
  const total = frame.at(frame.bits + GUARD_BITS).outcome(logarithms);
  if (total instanceof Infinite && total.sign > 0) throw new OutsideDomain("the product diverges");
  if (isFailure(total)) throw new Indeterminate(last === undefined ? "the product may diverge" : total.message);
  return times(accumulate(node, first, start - 1n, frame), exp(toBall(total, frame.bits), frame.bits), frame.bits);
}

function finite(node: Bind, first: bigint, last: bigint, outer: Frame): Value {
  const count = last - first + 1n;
  if (count <= 0n) return node.op === "sum" ? Rational.ZERO : Rational.ONE;
  if (!dependsOn(node.body, node.variable)) {
    return (node.op === "sum" ? times : raise)(outer.value(node.body), Rational.of(count), outer.bits);
  }
  const frame = count > 64n ? outer.at(outer.bits + GUARD_BITS) : outer;
  if (count <= FEW_TERMS) return accumulate(node, first, last, frame);
  const isAffordable = count <= startOf(log2MostTerms(frame));
  // A long sum inside a series or a limit is asked for many times, and then adding on to the last total is cheapest.
  if (isAffordable && count <= 4n * FEW_TERMS) return accumulate(node, first, last, frame);
  const shortcut = within(allowanceFor(frame), () =>
    node.op === "sum" ? (longSum(node, first, last, frame) ?? false) : byLogarithms(node, first, last, frame),
  );
  if (shortcut && !isFailure(shortcut)) return shortcut;
  if (isAffordable) return accumulate(node, first, last, frame);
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
  if (below > 0 || beyond < 0) return op === "sum" ? Rational.ZERO : Rational.ONE;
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
  const isDefined = covered <= 10 && unlessFailed(() => signOf(finite(node, first, startOf(covered), frame)) ?? 0);
  throw new Infinite(result.message, result.sign, isDefined === false || isDefined === undefined ? undefined : node);
}
