import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { product, sum } from "../../expr/tidy.js";
import { dependsOn, freshName, hasBinder, replaceSymbol } from "../../expr/traverse.js";
import { type Expr, num, sym } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { Ball } from "../../numeric/ball.js";
import { approximate } from "../../numeric/decimal.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import type { Expander } from "../asymptotic/expander.js";
import { fromSomeStart } from "../asymptotic/retries.js";
import { attainableBits } from "../effort.js";
import { type Frame, isFailure, outcome } from "../frame.js";
import { isExactlyZero } from "../pi-multiple.js";
import { minus, signOf, toBall } from "../value.js";
import { extended, log2Smallest } from "./exclusion.js";
import { type Bracket, simplestIn, spanOf, splitPoint, type Target } from "./target.js";

export type Zero =
  | { readonly kind: "exact"; readonly value: Rational }
  | ({ readonly kind: "bracket" } & Bracket)
  | { readonly kind: "end"; readonly at: Expr };

/** The function is 0 on a whole interval. */
export class VanishesThroughout extends OutsideDomain {}

const ANY_SIGN = Ball.of(0n, 1n);

const vanishes = (): VanishesThroughout => new VanishesThroughout("the function is zero on a whole interval");

/** log2 of how far the zero-free stretch reaches beside a point, or of where it starts on the way to infinity. */
function clearance({ f, variable, frame }: Target, point: Expr, side: number): number {
  const t = freshName("t", (name) => dependsOn(f, name) || dependsOn(point, name));
  const infinite = infiniteSign(point);
  const step = product(num(infinite || side), sym(t));
  const nearby = replaceSymbol(f, variable, infinite ? step : sum(point, step));
  const use = (expander: Expander): number => {
    const sign = outcome(() => expander.sign(nearby));
    if (sign === undefined) throw new Indeterminate("its sign is not known to settle");
    if (sign === 0) throw vanishes();
    if (sign instanceof Indeterminate) throw sign;
    return expander.ring.log2Start;
  };
  const coarse = frame.at(Math.min(frame.bits + 32, 512));
  const from = (order: number): number =>
    fromSomeStart({ variable: t, towards: infinite ? "infinity" : "zero", order, log2Start: 2 }, coarse, use);
  const first = outcome(() => from(3));
  if (first instanceof OutsideDomain) throw first;
  const log2Start = first instanceof Indeterminate ? from(12) : first;
  return infinite ? log2Start : -log2Start;
}

/** An exact number beyond the point, with no zero between the two. */
function stepPast(target: Target, point: Expr, side: number): Ball {
  const log2 = clearance(target, point, side);
  if (infiniteSign(point)) return Ball.fromInteger(infiniteSign(point)).scale(log2);
  const log2Size = Math.max(0, Math.ceil(target.frame.ball(point).log2Magnitude()));
  const bits = 32 * Math.ceil((log2Size - log2) / 32 + 1);
  const past = target.frame
    .at(bits)
    .ball(point)
    .add(Ball.of(BigInt(side) * 37n, 0n, log2 - 6), bits);
  if (past.log2Radius() > log2 - 3) throw new Indeterminate("an end of the interval is too uncertain");
  return past.center();
}

class Search {
  readonly zeros: Zero[] = [];
  private readonly exact = new Set<string>();
  private readonly ordinary = new Set<string>();
  private readonly finest: number;

  constructor(
    private readonly target: Target,
    private readonly most: number,
  ) {
    this.finest = attainableBits(target.f, target.frame);
  }

  get isFull(): boolean {
    return this.zeros.length >= this.most;
  }

  private record(value: Rational): void {
    if (!this.exact.has(`${value}`)) this.zeros.push({ kind: "exact", value });
    this.exact.add(`${value}`);
  }

  /** Finds the zeros from left to right. */
  scan(whole: Bracket): void {
    const pending: (Bracket | Rational)[] = [whole];
    while (!this.isFull) {
      const next = pending.pop();
      if (!next) return;
      if (next instanceof Rational) this.record(next);
      else if (next.lo.isAtMost(next.hi)) pending.push(...this.examine(next).reverse());
    }
  }

  /** What is left to do in the interval, from left to right. */
  private examine(part: Bracket): (Bracket | Rational)[] {
    spend(20);
    const { target } = this;
    const span = spanOf(part);
    const bits = 64 + 2 * Math.ceil(Math.min(this.finest, Math.max(0, span.accuracyBits())));
    const frame = target.at(span, bits);
    // An integral is enclosed slowly and loosely over a range of its bound, and its slope does the job alone.
    const range = hasBinder(target.f) && !hasBinder(target.slope) ? ANY_SIGN : frame.outcome(target.f);
    if (range instanceof OutsideDomain) return [];
    if (isFailure(range)) {
      if (log2Smallest(extended(target.f), frame) > Number.NEGATIVE_INFINITY) return [];
    } else if (signOf(range)) return [];
    else if (range.isZero && !span.isExact) throw vanishes();
    const slope = isFailure(range) ? range : frame.outcome(target.slope);
    const settled = isFailure(slope) ? undefined : this.bySlope(part, toBall(slope, bits), bits);
    if (settled) return settled;
    const around = this.aroundSpecialPoint(part, span);
    if (around) return around;
    if (
      span.accuracyBits() > this.finest ||
      span.log2Radius() < -8 * this.finest - 2048 * Number(!span.containsZero())
    ) {
      throw new Indeterminate(`there may be a multiple zero or a jump near ${approximate(span, 10)}`);
    }
    const middle = splitPoint(part);
    return [
      { lo: part.lo, hi: middle },
      { lo: middle, hi: part.hi },
    ];
  }

  private bySlope(part: Bracket, slope: Ball, bits: number): Rational[] | undefined {
    const { target } = this;
    if (slope.containsZero()) {
      const span = spanOf(part);
      const centre = target.valueAt(span.center(), bits);
      if (isFailure(centre)) return undefined;
      return toBall(centre, bits).log2Least() > slope.log2Magnitude() + span.log2Radius() ? [] : undefined;
    }
    const [left, right] = [target.signAt(part.lo, bits), target.signAt(part.hi, bits)];
    if (left === 0 || right === 0) return [(left === 0 ? part.lo : part.hi).midpoint()];
    if (left === undefined || right === undefined) return undefined;
    if (left !== right) this.zeros.push({ kind: "bracket", ...part });
    return [];
  }

  /** Multiple zeros, kinks and poles defeat subdivision, but at a fraction an expansion clears their surroundings. */
  private aroundSpecialPoint(part: Bracket, span: Ball): (Bracket | Rational)[] | undefined {
    const { target } = this;
    const point = span.accuracyBits() < 200 ? simplestIn(span) : undefined;
    if (!point || this.ordinary.has(`${point}`)) return undefined;
    const there = target.at(point, 64);
    const value = there.outcome(target.f);
    const provenSign = (): number | undefined =>
      point.size < 32 && isExactlyZero(replaceSymbol(target.f, target.variable, num(point)), target.frame)
        ? 0
        : undefined;
    const sign = value instanceof OutsideDomain ? 1 : isFailure(value) ? undefined : (signOf(value) ?? provenSign());
    const isSpecial =
      sign === 0 || value instanceof OutsideDomain || there.outcome(target.slope) instanceof OutsideDomain;
    const inside = part.lo.midpoint().compare(point) <= 0 && point.compare(part.hi.midpoint()) <= 0;
    const sides =
      isSpecial && inside && sign !== undefined
        ? outcome(() => [-1, 1].map((side) => stepPast(target, num(point), side)))
        : undefined;
    if (sides instanceof VanishesThroughout) throw sides;
    if (!sides || isFailure(sides)) {
      this.ordinary.add(`${point}`);
      return undefined;
    }
    return [{ lo: part.lo, hi: sides[0] }, ...(sign === 0 ? [point] : []), { lo: sides[1], hi: part.hi }];
  }
}

/** Where the search starts at one end, and whether the end itself is a zero. `side` points into the interval. */
function boundary(target: Target, end: Expr, side: number, isOpen: boolean): { start: Ball; isZero: boolean } {
  if (infiniteSign(end)) return { start: stepPast(target, end, side), isZero: false };
  const { frame } = target;
  for (const bits of [64, frame.bits + 64]) {
    const ball = frame.at(bits).ball(end);
    if (target.signAt(ball, bits)) return { start: side > 0 ? ball.lowerEnd() : ball.upperEnd(), isZero: false };
  }
  const start = stepPast(target, end, side);
  if (isOpen) return { start, isZero: false };
  const there = replaceSymbol(target.f, target.variable, end);
  const value = frame.outcome(there);
  if (value instanceof OutsideDomain || (!isFailure(value) && signOf(value))) return { start, isZero: false };
  if (!isFailure(value) && isExactlyZero(there, frame)) return { start, isZero: true };
  throw new Indeterminate("an end of the interval may be a zero");
}

/** The sign of hi - lo, for ends that may be infinite; undefined if enclosures do not tell. */
export function orientation(lo: Expr, hi: Expr, frame: Frame): number | undefined {
  const [first, last] = [lo, hi].map((end) => (infiniteSign(end) ? undefined : frame.value(end)));
  if (!first || !last) return Math.sign(infiniteSign(hi) - infiniteSign(lo));
  return lo === hi ? 0 : signOf(minus(last, first, frame.bits));
}

export interface ZeroOptions {
  /** The search ends when it has found this many. */
  readonly most: number;
  /** Zeros at the ends are left out. */
  readonly isOpen?: boolean;
}

/**
 * The zeros from lo to hi in order, with a proof that there are no others. A point where the function is undefined is
 * no zero. Throws Indeterminate if some part of the interval cannot be settled.
 */
export function findZeros(target: Target, lo: Expr, hi: Expr, { most, isOpen = false }: ZeroOptions): Zero[] {
  const order = orientation(lo, hi, target.frame);
  if (order === undefined) throw new Indeterminate("the interval may be empty");
  if (order < 0 || (order === 0 && (isOpen || infiniteSign(lo)))) return [];
  const [left, right] = [boundary(target, lo, 1, isOpen), boundary(target, hi, -1, isOpen)];
  const first: Zero[] = left.isZero ? [{ kind: "end", at: lo }] : [];
  if (order === 0) return first;
  const search = new Search(target, most);
  search.scan({ lo: left.start, hi: right.start });
  return [...first, ...search.zeros, ...(right.isZero ? [{ kind: "end" as const, at: hi }] : [])];
}
