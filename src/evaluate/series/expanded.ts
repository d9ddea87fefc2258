import { Rational } from "../../base/rational.js";
import { add, type Bind, bind, type Expr, INFINITY, num } from "../../expr/tree.js";
import { Ball } from "../../numeric/ball.js";
import { log2Sum } from "../../numeric/bits.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import type { Expander } from "../asymptotic/expander.js";
import type { Expansion } from "../asymptotic/expansion.js";
import { convergentTail, type Direction, log2PastJumps, log2Settled, type Tail } from "../asymptotic/far.js";
import { withExpander } from "../asymptotic/retries.js";
import { sumOver } from "../asymptotic/tail.js";
import { attainableBits, type Enclosure } from "../effort.js";
import { type Frame, unlessFailed } from "../frame.js";
import { cutAtPeaks } from "../integral/cuts.js";
import { plus, toBall, type Value } from "../value.js";
import { accumulate } from "./direct.js";
import { withPolygammas } from "./harmonic.js";
import { evenAndOddTerms } from "./parity.js";

/** log2 of the most terms that are ever added one by one. */
export const log2MostTerms = (frame: Frame): number => (frame.run.rigorous ? 21 : 15);

export const powerOfTwo = (log2: number): bigint => 1n << BigInt(log2);

/** log2 of the first power of 2 that is at least n. */
const log2Reaching = (n: bigint): number => (n <= 1n ? 0 : (n - 1n).toString(2).length);

export const tooLate = (): Indeterminate => new Indeterminate("its terms settle too late");

/** The terms of a sum, with their expansion for large indices. Terms that alternate are taken in pairs. */
export class ExpandedSum {
  private readonly direction: Direction;
  private readonly term: Expr;
  private readonly pair: ReturnType<typeof evenAndOddTerms>;
  private readonly step: bigint;

  constructor(
    private readonly node: Bind,
    private readonly first: bigint,
    private readonly frame: Frame,
  ) {
    this.direction = { variable: node.variable, towards: "infinity" };
    this.term = withPolygammas(node.body, node.variable, frame);
    this.pair = evenAndOddTerms(this.term, node.variable, frame);
    this.step = this.pair ? 2n : 1n;
  }

  private expand(expander: Expander): Expansion {
    return expander.expand(this.pair ? add(...this.pair) : this.term);
  }

  /** Pairs may converge although the terms do not tend to 0. */
  private expandConvergent(expander: Expander): Expansion {
    const trend = this.pair ? expander.ring.trend(expander.expand(this.pair[0])) : -1;
    if (trend === -1) return this.expand(expander);
    if (this.pair && trend !== undefined && expander.sign(this.pair[0])) throw new OutsideDomain("the sum diverges");
    throw new Indeterminate("the sum may diverge");
  }

  private tail(goal: number): Tail {
    return convergentTail(
      this.direction,
      this.frame,
      Math.floor(7.5 + Math.sqrt(goal) / 7),
      (expander) => this.expandConvergent(expander),
      (expansion, { ring }) => sumOver({ first: powerOfTwo(ring.log2Start), step: this.step }, expansion, ring),
    );
  }

  /** The sum up to infinity: the first terms one by one, and the rest from the expansion. */
  enclose(goal: number): Enclosure {
    const { node, first, frame } = this;
    const tail = this.tail(goal);
    let [head, next, log2Mass] = [Ball.ZERO, first, Number.NEGATIVE_INFINITY];
    const addUpTo = (end: bigint): void => {
      for (; next < end; next++) {
        const term = frame.with(node.variable, Rational.of(next)).ball(node.body);
        head = head.add(term, frame.bits);
        log2Mass = log2Sum(log2Mass, term.log2Magnitude());
      }
    };
    const earliest = Math.max(4, tail.log2First, log2Reaching(first));
    const latest = Math.max(earliest, log2Reaching(first + powerOfTwo(log2MostTerms(frame))) - 1);
    let best: { end: bigint; rest: Ball } | undefined;
    for (let log2Start = earliest; log2Start <= latest; log2Start++) {
      const end = powerOfTwo(log2Start);
      const isCheap = end - first <= 256n;
      addUpTo(isCheap ? end : first + 16n);
      const rest = tail.from(log2Start);
      if (!rest) continue;
      const isSharp = rest.log2Radius() <= Math.max(log2Mass, rest.log2Least()) - goal;
      // More terms are worth their cost only while they gain much.
      const pays = !best || rest.log2Radius() < best.rest.log2Radius() - 8 || (frame.run.rigorous && log2Start <= 15);
      if (isSharp || isCheap || pays) best = { end, rest };
      if (isSharp) break;
    }
    if (!best || best.end < next) throw tooLate();
    addUpTo(best.end);
    const isSharp = best.rest.log2Radius() <= Math.max(log2Mass, best.rest.log2Least()) - goal;
    return { ball: head.add(best.rest, frame.bits), isSharp };
  }

  /** An index past the poles and peaks of the terms, as far as their expansion and their exponents show them. */
  settledStart(): bigint {
    const { node, first, frame } = this;
    const range = { body: node.body, variable: node.variable, lo: num(first), hi: INFINITY, frame };
    const peaks = cutAtPeaks(range).slice(1);
    const log2Peak = Math.max(
      0,
      ...peaks.map(({ lo }) => Math.ceil(Math.log2(Math.max(1, frame.ball(lo).toNumber())))),
    );
    const log2 = Math.max(
      log2Peak,
      log2PastJumps(node.body, this.direction, frame),
      log2Settled(this.direction, frame, (expander) => this.expand(expander)),
    );
    if (log2 > Math.max(log2MostTerms(frame), log2Reaching(first))) throw tooLate();
    const start = log2 > 2 ? powerOfTwo(log2) : 1n;
    return start > first ? start : first;
  }

  /** A long finite sum; undefined if the expansion does not give it accurately. */
  upTo(last: bigint): Value | undefined {
    const { node, first, frame, step } = this;
    const end = ((last + 1n) / step) * step;
    const order = Math.ceil(frame.bits / 8) + 8;
    const aligned = ((first + step - 1n) / step) * step;
    for (let log2 = 8; log2 < log2MostTerms(frame); log2 += 2) {
      const start = aligned > powerOfTwo(log2) ? aligned : powerOfTwo(log2);
      if (start >= end) return undefined;
      const approach = { ...this.direction, order, log2Start: log2Reaching(start + 1n) - 1 };
      const rest = unlessFailed(() =>
        withExpander(approach, frame, (each) => sumOver({ first: start, step, end }, this.expand(each), each.ring)),
      );
      if (!rest) continue;
      const head = accumulate(node, first, start - 1n, frame);
      const leftOver = accumulate(bind("sum", node.body, node.variable, [num(end), INFINITY]), end, last, frame);
      const total = plus(plus(head, rest, frame.bits), leftOver, frame.bits);
      const log2Scale = Math.max(...[head, total].map((value) => toBall(value, 64).log2Magnitude()));
      if (toBall(rest, frame.bits).log2Radius() <= log2Scale - attainableBits(node, frame) + 32) return total;
    }
    return undefined;
  }
}
