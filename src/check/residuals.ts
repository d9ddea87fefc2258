import { attempt } from "../base/budget.js";
import { Rational, simplestBetween } from "../base/rational.js";
import { evaluate } from "../evaluate/evaluate.js";
import { hasBinder } from "../expr/traverse.js";
import { bind, type Expr, num } from "../expr/tree.js";
import { nearby, SIMPLE } from "./draw.js";

const BITS = 64;
const MOST_ROOTS = 4;
const ROOT_FUEL = 25_000;

export type Fineness = "coarse" | "fine" | "dense";

const grids = new Map<Fineness, Rational[]>();

function sizesFor(fineness: Fineness): Rational[] {
  const perOctave = fineness === "coarse" ? 1 : 3;
  const near = Array.from({ length: 10 * perOctave + 1 }, (_, i) => nearby(2 ** (i / perOctave - 5), 1 / 100));
  const far =
    fineness === "coarse" ? [] : [6, 7, 8, 10, 14, 20, 40].flatMap((k) => [k, -k].map((e) => Rational.of(2).pow(e)));
  const even =
    fineness === "dense" ? [...SIMPLE, ...Array.from({ length: 320 }, (_, i) => Rational.of(2 * i + 1, 64))] : [];
  return [Rational.ZERO, ...near, ...far, ...even].filter((x) => x.sign >= 0);
}

/** Nonnegative numbers in rising order, densest around 1. */
function grid(fineness: Fineness): Rational[] {
  const known =
    grids.get(fineness) ??
    [...new Map(sizesFor(fineness).map((x) => [`${x}`, x])).values()].sort((a, b) => a.compare(b));
  grids.set(fineness, known);
  return known;
}

/**
 * Zeros of a formula in one symbol, from sign changes on a grid. A `root` that evaluates is a proof that the zero exists.
 * A rational is a guess that the caller has to verify.
 */
export function numericZeros(gap: Expr, name: string, fineness: Fineness, allows: (x: Rational) => boolean): Expr[] {
  const signAt = (x: Rational): number | undefined => {
    const value = evaluate(gap, new Map([[name, x]]), BITS);
    if (value.kind !== "value") return undefined;
    return value.ball.sign() ?? (value.ball.log2Radius() < -40 ? 0 : undefined);
  };
  const along = (points: readonly Rational[]): Expr[] => {
    const zeros: Expr[] = [];
    let previous: { x: Rational; sign: number | undefined } | undefined;
    for (const x of points.filter((_, i) => points.slice(Math.max(0, i - 1), i + 2).some(allows))) {
      const sign = signAt(x);
      if (sign === 0) zeros.push(num(x));
      if (sign && previous?.sign === -sign) {
        const root = bind(
          "root",
          gap,
          name,
          (x.sign < 0 ? [x, previous.x] : [previous.x, x]).map((end) => num(end)),
        );
        const value = attempt(ROOT_FUEL, () => evaluate(root, new Map(), BITS));
        const guess = value?.kind === "value" && simplestBetween(value.ball.lower(), value.ball.upper());
        if (guess) zeros.push(guess.size < 24 ? num(guess) : root);
      }
      if (zeros.length >= MOST_ROOTS) break;
      previous = { x, sign };
    }
    return zeros;
  };
  const sizes = grid(hasBinder(gap) ? "coarse" : fineness);
  return [...new Set([...along(sizes), ...along(sizes.map((x) => x.neg()))])];
}
