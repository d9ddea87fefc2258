import { lcm } from "../../base/integer.js";
import { Rational, simplestBetween } from "../../base/rational.js";
import { difference, power, product, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, freshName, replaceSymbol } from "../../expr/traverse.js";
import { type Expr, INFINITY, mul, num, pow, sym } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Ball } from "../../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { log2PastJumps, log2Settled } from "../asymptotic/far.js";
import { bestOf, type Enclosure } from "../effort.js";
import { isFailure, outcome } from "../frame.js";
import { estimateSeries } from "../series/estimate.js";
import { over, times, toBall } from "../value.js";
import { hasSlowBeat, type Phase, periodicArgument, phasesOf, requireSteadyGrowth } from "./phases.js";
import { movingParts, type Piece } from "./piece.js";
import { integralTail } from "./rigorous.js";

const MOST_CHUNKS = 512;

/** An integral up to infinity whose integrand repeats itself, but for a slow change, about once in two chunks. */
export interface Oscillation {
  /** From the start of the chunk `first` to infinity. */
  readonly tail: Piece;
  readonly first: bigint;
  startOf(chunk: bigint | Rational): Expr;
  isDeceptive(): boolean;
  /** The rest of the original range. */
  readonly rest: Piece;
}

/** Half the common period of the phases, in y^power; if they have none that is short, a quarter of the shortest. */
function chunkLength(phases: readonly Phase[], bits: number): Rational {
  const fastest = phases.map((phase) => phase.turns).reduce((a, b) => (b.toNumber() > a.toNumber() ? b : a));
  let periods = 1n;
  for (const { turns } of phases) {
    const ratio = toBall(over(turns, fastest, bits), 48)
      .round(48)
      .widen(-40, 48);
    periods = lcm(periods, simplestBetween(ratio.lower(), ratio.upper()).d);
  }
  const length = over(periods <= 12n ? Rational.of(periods, 2) : Rational.of(1, 4), fastest, bits);
  if (length instanceof Rational) return length;
  const simple = simplestBetween(length.lower(), length.upper());
  return simple.size < 32 ? simple : length.midpoint();
}

/** How the integrand oscillates towards the upper (1) or lower (-1) end, if it does so without end. */
export function oscillationAt(piece: Piece, side: 1 | -1): Oscillation | undefined {
  const { body, variable, frame } = piece;
  const [end, other] = side > 0 ? [piece.hi, piece.lo] : [piece.lo, piece.hi];
  const isInfinite = infiniteSign(end) !== 0;
  const isUnbounded = (node: Expr): boolean => {
    const argument = periodicArgument(node);
    return (
      argument !== undefined && (isInfinite || isFailure(frame.with(variable, frame.value(end)).outcome(argument)))
    );
  };
  if (!movingParts(piece).some(isUnbounded)) return undefined;

  const y = sym(freshName("y", (name) => [body, end, other].some((expr) => dependsOn(expr, name))));
  const place = (at: Expr): Expr =>
    isInfinite ? product(num(side), at) : difference(end, product(num(side), reciprocal(at)));
  const moved = replaceSymbol(body, variable, place(y));
  const far: Piece = { ...piece, variable: y.name, body: isInfinite ? moved : mul(moved, pow(y, num(-2))) };
  const preciseBits = 3 * frame.bits + 128;
  const phases = phasesOf({ ...far, frame: frame.at(preciseBits) });
  if (phases.length === 0) return undefined;

  const length = chunkLength(phases, preciseBits);
  const exponent = phases[0].power;
  // A rounded length would put the ends of chunks a hair away from the kinks of abs(sin(x)).
  const offset = num(length.size < 32 ? Rational.ZERO : Rational.of(5, 64));
  const startOf = (chunk: bigint | Rational): Expr =>
    power(product(sum(num(chunk), offset), num(length)), num(exponent.inv()));
  const otherEnd = infiniteSign(other) ? undefined : frame.ball(isInfinite ? other : difference(end, other)).toNumber();
  const least = otherEnd === undefined ? 1 : isInfinite ? side * otherEnd : 1.5 / Math.abs(otherEnd);
  const direction = { variable: y.name, towards: "infinity" } as const;
  const log2Steady = log2Settled(direction, frame, (each) => requireSteadyGrowth(phases, each));
  const settled =
    2 **
    Math.max(
      log2Steady,
      log2PastJumps(far.body, direction, frame),
      log2Settled(direction, frame, (each) => each.expand(far.body)),
    );
  const chunks = Math.max(least, settled) ** exponent.toNumber() / length.toNumber();
  if (!(chunks < 2 ** 48)) throw new Indeterminate("the integrand oscillates too fast");
  const first = BigInt(Math.floor(chunks) + 1);
  const cut = place(startOf(first));
  return {
    tail: { ...far, lo: startOf(first), hi: INFINITY },
    first,
    startOf,
    isDeceptive: () =>
      hasSlowBeat(
        phases.map(({ turns }) => times(turns, length, preciseBits)),
        false,
        preciseBits,
      ),
    rest: side > 0 ? { ...piece, hi: cut } : { ...piece, lo: cut },
  };
}

type Integrate = (piece: Piece) => Ball;

/** A finite stretch and a bound on the rest, if the integrand falls fast enough for that to be of use. */
function byTailBound({ tail, first, startOf }: Oscillation, goal: number, integrate: Integrate): Enclosure | undefined {
  const { frame } = tail;
  const bound = outcome(() => integralTail({ ...tail, isShifted: false }, "infinity"));
  if (bound instanceof OutsideDomain) throw bound;
  if (isFailure(bound)) return undefined;
  const log2At = (chunk: bigint): number => frame.ball(startOf(chunk)).log2Magnitude();
  const log2Mass = integrate({ ...tail, hi: startOf(first + 1n) }).log2Magnitude();
  const latest = log2At(first + BigInt((frame.run.rigorous ? 8 : 1) * MOST_CHUNKS));
  for (let log2 = Math.max(2, Math.floor(log2At(first)) + 1); ; log2++) {
    const rest = bound.from(log2);
    const isSharp = rest !== undefined && rest.log2Radius() <= log2Mass - goal;
    if (!isSharp && log2 + 1 <= latest) continue;
    const rivalsEstimate = rest !== undefined && rest.log2Radius() <= log2Mass - 0.6 * goal;
    if (!rest || !(rivalsEstimate || frame.run.rigorous)) return undefined;
    const ball = integrate({ ...tail, hi: num(2n ** BigInt(log2)) }).add(rest, frame.bits);
    return { ball, isSharp: rivalsEstimate };
  }
}

/** The integral over the oscillating tail. `integrate` takes finite ranges. */
export function integrateOscillation(oscillation: Oscillation, goal: number, integrate: Integrate): Ball {
  const { tail, first, startOf } = oscillation;
  const { body, variable, frame } = tail;
  const at = (chunk: bigint, bits: number): Ball =>
    integrate({ ...tail, lo: startOf(chunk), hi: startOf(chunk + 1n), frame: frame.at(bits) });
  // Whole chunks may cancel although the integral swings within each, so it is the integrand that must tend to 0.
  const sizeAt = (chunk: bigint, bits: number): Ball => {
    const precise = frame.at(bits);
    const inside = Rational.of(chunk).add(Rational.of(1n + 2n * (chunk % 7n), 17));
    const height = precise.with(variable, precise.value(startOf(inside))).outcome(body);
    if (isFailure(height)) throw new Indeterminate(height.message);
    return toBall(height, bits).mul(precise.ball(sum(startOf(chunk + 1n), product(num(-1), startOf(chunk)))), bits);
  };
  return bestOf(
    frame,
    byTailBound(oscillation, goal, integrate),
    () =>
      estimateSeries(
        { first, most: Math.max(MOST_CHUNKS, 4 * goal), at, sizeAt, isDeceptive: oscillation.isDeceptive() },
        goal,
      ),
    () => true,
  );
}
