import type { Random } from "../base/random.js";
import { Rational, simplestBetween } from "../base/rational.js";
import { Ball } from "../numeric/ball.js";

/** From simple values, at which identities often fail by accident or by a zero, to extreme scales. */
export type Style = "small" | "generic" | "positive" | "wide" | "edge" | "extreme";

export interface Interval {
  readonly lo?: Rational;
  readonly hi?: Rational;
}

const fractions = (text: string): Rational[] =>
  text.split(" ").map((item) => Rational.of(...(item.split("/").map(BigInt) as [bigint, bigint])));

/** Simplest first. */
export const SIMPLE = fractions("1 2 0 -1 3 1/2 -2 4 5 -1/2 -3 3/2 1/3 1/4 2/3 3/4 10 6 1/10 -4 5/2 -3/2");

/** The simplest fraction within the given share of x. */
export function nearby(x: number, relativeError: number): Rational {
  const [lo, hi] = [1 - relativeError, 1 + relativeError].map((scale) => {
    const end = Math.min(Math.abs(x) * scale, Number.MAX_VALUE);
    return Ball.fromNumber(end).midpoint();
  });
  return x < 0 ? simplestBetween(lo, hi).neg() : simplestBetween(lo, hi);
}

function magnitude(random: Random, style: Style): Rational {
  if (style === "extreme" || style === "edge") {
    const decades = random.pick(style === "edge" ? [-2, -3, -6, -12, -40] : [4, 6, 9, 15, 30, 100, 300, 1000]);
    return Rational.of(10).pow(style === "extreme" && random.next() < 0.4 ? -decades : decades);
  }
  const spread = style === "wide" ? 3.5 : 0.75;
  return nearby(10 ** (spread * (2 * random.next() - 1)), 1 / 300);
}

export const contains = ({ lo, hi }: Interval, x: Rational): boolean =>
  (!lo || lo.compare(x) <= 0) && (!hi || x.compare(hi) <= 0);

export function drawReal(random: Random, style: Style, interval: Interval): Rational {
  const { lo, hi } = interval;
  const simple = style === "small" ? SIMPLE.filter((x) => contains(interval, x)).slice(0, 11) : [];
  if (simple.length > 0 && random.next() < (simple.length > 2 ? 1 : 0.6)) return random.pick(simple);
  const m = style === "edge" && random.next() < 0.5 ? Rational.ZERO : magnitude(random, style);
  if (lo && hi) {
    const offset = hi.sub(lo).mul(m.div(m.add(Rational.ONE)));
    const slack = (offset.compare(hi.sub(lo).sub(offset)) < 0 ? offset : hi.sub(lo).sub(offset)).div(Rational.of(200));
    const x = random.next() < 0.5 ? lo.add(offset) : hi.sub(offset);
    return simplestBetween(x.sub(slack), x.add(slack));
  }
  const signed = style === "positive" || random.next() < 0.5 ? m : m.neg();
  if (contains(interval, signed) && (style === "positive" || random.next() < 0.5)) return signed;
  return lo ? lo.add(m) : hi ? hi.sub(m) : signed;
}

/** `largest` keeps sums and powers with this many terms affordable. */
export function drawInteger(random: Random, style: Style, { lo, hi }: Interval, largest: number): Rational {
  const reach = Math.min(
    style === "extreme" ? Number.POSITIVE_INFINITY : largest,
    { small: 4, generic: 9, positive: 7, wide: 60, edge: 2, extreme: 10 ** (2 + 4 * random.next()) }[style],
  );
  const step = BigInt(Math.floor(random.next() * reach));
  const [first, last] = [lo?.ceil(), hi?.floor()];
  const signed = style === "positive" ? step + 1n : random.next() < 0.6 ? step : -step;
  if (contains({ lo, hi }, Rational.of(signed)) && style !== "edge") return Rational.of(signed);
  if (first !== undefined && last !== undefined && last >= first) {
    return Rational.of(
      random.next() < 0.5 ? first + (step % (last - first + 1n)) : last - (step % (last - first + 1n)),
    );
  }
  return Rational.of(first !== undefined ? first + step : last !== undefined ? last - step : signed);
}

/** Every choice of `count` values from the first `width`, the earliest values first. */
export function* combinations<T>(values: readonly T[], width: number, count: number): Generator<T[]> {
  for (let index = 0; index < width ** count; index++)
    yield Array.from({ length: count }, (_, i) => values[Math.floor(index / width ** i) % width]);
}
