import { attempt, spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { difference, power, product, sum } from "../../expr/tidy.js";
import { dependsOn, freshName, replaceSymbol } from "../../expr/traverse.js";
import { type Expr, mul, num, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { Ball } from "../../numeric/ball.js";
import { losslessBits } from "../../numeric/enclose.js";
import { Indeterminate } from "../../numeric/failure.js";
import { convergentTail, type Tail } from "../asymptotic/far.js";
import { integralFrom } from "../asymptotic/tail.js";
import { allowanceFor, type Enclosure } from "../effort.js";
import { isFailure, outcome } from "../frame.js";
import { Continuation, NoContinuation } from "./continuation.js";
import { type Integrand, Panel } from "./panel.js";
import type { Piece } from "./piece.js";

const powerOfTwo = (log2: number): Ball => Ball.ONE.scale(log2);

/** The tail of an integrand in t, as t tends to 0 or to infinity. */
export function integralTail({ body, variable, frame }: Integrand, towards: "zero" | "infinity"): Tail {
  const inX = towards === "zero" ? mul(body, power(sym(variable), num(2))) : body;
  return convergentTail(
    { variable, towards },
    frame,
    Math.ceil(6 + Math.sqrt(frame.bits) / 2.2),
    (expander) => expander.expand(inX),
    (expansion, { ring }) => integralFrom(powerOfTwo(ring.log2Start), expansion, ring),
  );
}

/** The part of the range next to a singular or infinite end: t >= 2^log2Start, or t <= 2^-log2Start. */
class End {
  readonly rough: Ball | undefined;

  constructor(
    readonly integrand: Integrand,
    private readonly tail: Tail,
    private readonly sign: 1 | -1,
    readonly log2Start: number,
    private readonly previous?: End,
  ) {
    this.rough = tail.from(log2Start);
  }

  static of(integrand: Integrand, sign: 1 | -1, least: number): End {
    const tail = integralTail(integrand, sign > 0 ? "infinity" : "zero");
    return new End(integrand, tail, sign, Math.max(least, tail.log2First));
  }

  get edge(): Ball {
    return powerOfTwo(this.sign * this.log2Start);
  }

  get log2Error(): number {
    return this.rough ? this.rough.log2Radius() : Number.POSITIVE_INFINITY;
  }

  /** A shorter end, and the panel that it gives up. */
  retreat(log2Tolerance: number): [End, Panel] {
    const { previous, log2Start } = this;
    const rate = previous ? (previous.log2Error - this.log2Error) / (log2Start - previous.log2Start) : Number.NaN;
    const needed = (this.log2Error - log2Tolerance) / rate;
    const guess = this.tail.isFast ? log2Start / 4 : this.rough && !previous ? 2 : log2Start / 2;
    const step = Math.ceil(!this.tail.isFast && needed > 0 ? Math.min(needed, 2 * log2Start) : guess);
    const next = new End(this.integrand, this.tail, this.sign, log2Start + step, this);
    const [lo, hi] = this.sign > 0 ? [this.edge, next.edge] : [next.edge, this.edge];
    return [next, new Panel(this.integrand, lo, hi)];
  }
}

type Part = Panel | End;

function halves({ integrand, lo, hi }: Panel): Panel[] {
  const [log2Lo, log2Hi] = [lo.log2Magnitude(), hi.log2Magnitude()];
  const middle =
    !lo.isZero && log2Hi - log2Lo > 1.9
      ? powerOfTwo(Math.round((log2Lo + log2Hi) / 2))
      : lo.add(hi, losslessBits(lo, 8) + losslessBits(hi, 8)).scale(-1);
  return [new Panel(integrand, lo, middle), new Panel(integrand, middle, hi)];
}

function isAnalyticAt({ body, variable, frame }: Piece, end: Expr): boolean {
  const precise = frame.at(256);
  const point = precise.ball(end);
  const disc = point.widen(point.isZero ? -150 : point.log2Magnitude() - 150, 256);
  const region = outcome(() => new Continuation(variable, disc, precise).region(body));
  if (region instanceof NoContinuation) throw region;
  return !isFailure(region);
}

/** The whole range as panels and ends, each in a variable that is 0 at the end that it belongs to. */
function firstParts(piece: Piece): Part[] {
  const { body, variable, lo, hi, frame } = piece;
  const t = freshName("t", (name) => [body, lo, hi].some((expr) => dependsOn(expr, name)));
  const along = (origin: Expr, step: Expr): Integrand => ({
    body: replaceSymbol(body, variable, sum(origin, product(step, sym(t)))),
    variable: t,
    frame,
    isShifted: !frame.value(origin).isZero,
  });
  const [forward, backward] = [num(1), num(-1)];
  const fromSingular = (integrand: Integrand, log2Reach: number): Part[] => {
    const end = End.of(integrand, -1, Math.max(2, 1 - log2Reach));
    return [end, new Panel(integrand, end.edge, powerOfTwo(log2Reach))];
  };
  if (infiniteSign(lo) || infiniteSign(hi)) {
    const [side, other] = infiniteSign(hi) ? [1, lo] : [-1, hi];
    const isBehind = infiniteSign(other) || frame.ball(product(num(side), other)).isAtMost(Ball.HALF);
    const log2Joint = isBehind ? 0 : Math.ceil(frame.ball(other).log2Magnitude()) + 1;
    const joint = product(num(side), power(num(2), num(log2Joint)));
    const far = along(ZERO, num(side));
    const end = End.of(far, 1, log2Joint + 2);
    const rest = firstParts(side > 0 ? { ...piece, hi: joint } : { ...piece, lo: joint });
    return [...rest, new Panel(far, powerOfTwo(log2Joint), end.edge), end];
  }

  const log2Reach = Math.floor(frame.ball(difference(hi, lo)).log2Least()) - 2;
  if (!Number.isFinite(log2Reach)) throw new Indeterminate("the range may be empty");
  const reach = num(Rational.of(2).pow(log2Reach));
  const [isPlainLo, isPlainHi] = [isAnalyticAt(piece, lo), isAnalyticAt(piece, hi)];
  const [from, to] = [isPlainLo ? lo : sum(lo, reach), isPlainHi ? hi : difference(hi, reach)];
  const middle = along(from, difference(to, from));
  return [
    ...(isPlainLo ? [] : fromSingular(along(lo, forward), log2Reach)),
    ...(isPlainHi ? [] : fromSingular(along(hi, backward), log2Reach)),
    new Panel({ ...middle, body: mul(middle.body, difference(to, from)) }, Ball.ZERO, Ball.ONE),
  ];
}

/**
 * Encloses an integral whose integrand is analytic inside its range. The part with the largest error goes first, so a
 * peak is found however narrow it is, and what is left when the work runs out still gives an enclosure.
 */
export function encloseIntegral(piece: Piece, goal: number): Enclosure {
  const { bits } = piece.frame;
  const parts = firstParts(piece);
  let total = Ball.ZERO;
  let log2Mass = Number.NEGATIVE_INFINITY;
  let isSharp = true;

  const improve = (part: Part): Part[] | Ball => {
    if (part instanceof End) {
      return part.log2Start > 64 * goal ? settle(part) : part.retreat(log2Mass - goal);
    }
    if (part.narrowness > goal + 64) return settle(part);
    if (!part.lo.isZero && part.hi.log2Magnitude() - part.lo.log2Magnitude() > 1.9) return halves(part);
    log2Mass = Math.max(log2Mass, part.log2Mass());
    const log2Tolerance = Number.isFinite(log2Mass) ? log2Mass - goal : (part.rough ? part.log2Error : 0) - 2 * goal;
    const result = part.integrate(log2Tolerance - 4, goal);
    if (result && !Number.isFinite(log2Mass)) log2Mass = log2Tolerance + goal;
    return result ?? halves(part);
  };
  const settle = (part: Part): Ball => {
    if (!part.rough) throw new Indeterminate("the integrand has no bound on part of the range");
    isSharp = false;
    return part.rough;
  };

  attempt(allowanceFor(piece.frame), () => {
    while (parts.length > 0) {
      spend(5 + parts.length / 20);
      const worst = parts.reduce((a, b) => (b.log2Error >= a.log2Error ? b : a));
      for (const { rough } of parts) if (rough) log2Mass = Math.max(log2Mass, rough.log2Least());
      if (worst.log2Error <= log2Mass - goal - 2) return;
      const result = improve(worst);
      parts.splice(parts.indexOf(worst), 1, ...(result instanceof Ball ? [] : result));
      if (result instanceof Ball) total = total.add(result, bits);
    }
  });
  for (const part of parts) {
    const rough = part.rough && part.log2Error <= log2Mass - goal + 8 ? part.rough : settle(part);
    total = total.add(rough, bits);
  }
  return { ball: total, isSharp };
}
