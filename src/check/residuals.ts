import { Rational, simplestBetween } from "../base/rational.js";
import { evaluate } from "../evaluate/evaluate.js";
import { hasBinder } from "../expr/traverse.js";
import { bind, type Expr, num } from "../expr/tree.js";
import { nearby, SIMPLE } from "./draw.js";

const BITS = 64;
const MOST_ROOTS = 6;

let grids: { fine: Rational[]; coarse: Rational[] } | undefined;

/** Both signs, densest around 1. */
function grid(coarse: boolean): Rational[] {
  const make = (perOctave: number, far: number[]): Rational[] => {
    const sizes = [
      ...Array.from({ length: 10 * perOctave + 1 }, (_, i) => nearby(2 ** (i / perOctave - 5), 1 / 100)),
      ...far.flatMap((k) => [k, -k].map((e) => Rational.of(2).pow(e))),
    ];
    const all = [...sizes, ...sizes.map((x) => x.neg()), ...(perOctave > 1 ? SIMPLE : [Rational.ZERO])];
    return [...new Map(all.map((x) => [`${x}`, x])).values()].sort((a, b) => a.compare(b));
  };
  grids ??= { fine: make(4, [6, 7, 8, 10, 14, 20, 40]), coarse: make(1, []) };
  return coarse ? grids.coarse : grids.fine;
}

/**
 * Zeros of a formula in one symbol, from sign changes on a grid. A `root` that evaluates is a proof that the zero exists.
 * A rational is a guess that the caller has to verify.
 */
export function numericZeros(gap: Expr, name: string): Expr[] {
  const signAt = (x: Rational): number | undefined => {
    const value = evaluate(gap, new Map([[name, x]]), BITS);
    if (value.kind !== "value") return undefined;
    return value.ball.sign() ?? (value.ball.log2Radius() < -40 ? 0 : undefined);
  };
  const zeros: Expr[] = [];
  let previous: { x: Rational; sign: number | undefined } | undefined;
  for (const x of grid(hasBinder(gap))) {
    const sign = signAt(x);
    if (sign === 0) zeros.push(num(x));
    if (sign && previous?.sign === -sign) {
      const root = bind("root", gap, name, [num(previous.x), num(x)]);
      const value = evaluate(root, new Map(), BITS);
      const guess = value.kind === "value" && simplestBetween(value.ball.lower(), value.ball.upper());
      if (guess) zeros.push(guess.size < 24 ? num(guess) : root);
    }
    if (zeros.length >= MOST_ROOTS) break;
    previous = { x, sign };
  }
  return zeros;
}
