import { evaluate } from "../../evaluate/evaluate.js";
import { isFailure, outcome } from "../../evaluate/frame.js";
import type { Value } from "../../evaluate/value.js";
import type { Expr } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { Ball } from "../../numeric/ball.js";
import { approximate } from "../../numeric/decimal.js";
import { Indeterminate } from "../../numeric/failure.js";
import { refineRoot } from "../../numeric/newton.js";
import { ModelError } from "../inputs.js";
import { simplestIn } from "../rounding.js";

/** A population size at which a function changes sign. */
export interface Crossing {
  readonly at: Ball;
  readonly rising: boolean;
}

/** The search covers sizes from 2^-RANGE to 2^RANGE, a little more than 1e-100 to 1e100. */
const RANGE = 340;
const HIGHEST_ORDER = 3;
/** A piece this narrow, in bits, that no derivative resolves holds a kink or a pole. */
const KINK_BITS = 50;
const MOST_PIECES = 20_000;
/** Pieces are cut off centre, so that a zero at a round number does not fall on a cut. */
const CUT = 0.4871;

/** Undefined where the formula in n may be undefined. */
export function valueAt(expr: Expr, n: Value, bits: number): Ball | undefined {
  const result = evaluate(expr, new Map([["n", n]]), bits);
  return result.kind === "value" ? result.ball : undefined;
}

/** The zero as a fraction, if it is a simple one. */
export function exactZero(expr: Expr, at: Ball, bits: number): Value {
  const fraction = simplestIn(at);
  return fraction && valueAt(expr, fraction, bits)?.isZero ? fraction : at;
}

function cut(lo: Ball, hi: Ball, bits: number): Ball {
  const octaves = hi.log2Magnitude() - lo.log2Magnitude();
  if (octaves > 2) return lo.mul(Ball.fromNumber(2 ** (CUT * octaves)), 64).center();
  return lo.add(hi.sub(lo, bits).mul(Ball.fromNumber(CUT), bits), bits).center();
}

class Search {
  private readonly derivatives: Expr[];

  constructor(
    expr: Expr,
    private readonly bits: number,
  ) {
    this.derivatives = [expr];
  }

  private value(order: number, n: Ball, bits = this.bits): Ball | undefined {
    for (let i = this.derivatives.length; i <= order; i++)
      this.derivatives.push(derivative(this.derivatives[i - 1], "n"));
    return valueAt(this.derivatives[order], n, bits);
  }

  private narrowed(order: number, start: Ball, end: Ball, rising: boolean): Ball {
    const enclosure = (k: number) => (n: Ball, bits: number) => {
      const value = this.value(k, n, bits);
      if (!value) throw new Indeterminate("the function may be undefined");
      return value;
    };
    for (let [lo, hi] = [start, end]; ; ) {
      const bracket = lo.union(hi, this.bits);
      const root = outcome(() =>
        refineRoot({ value: enclosure(order), slope: enclosure(order + 1) }, bracket, this.bits),
      );
      if (root && !isFailure(root) && !root.isWide) return root;
      const middle = cut(lo, hi, this.bits);
      const sign = this.value(order, middle)?.sign();
      if (!sign || bracket.accuracyBits() > this.bits - 8) return bracket;
      [lo, hi] = sign > 0 === rising ? [lo, middle] : [middle, hi];
    }
  }

  /** The crossings of a derivative that is monotone from each point to the next. */
  between(order: number, points: readonly Ball[]): Crossing[] {
    const signed = points.flatMap((at) => {
      const sign = this.value(order, at)?.sign();
      return sign ? [{ at, rising: sign > 0 }] : [];
    });
    return signed.flatMap(({ at, rising }, i) =>
      i === 0 || rising === signed[i - 1].rising
        ? []
        : { at: this.narrowed(order, signed[i - 1].at, at, rising), rising },
    );
  }

  /** By Rolle's theorem, from the first derivative that keeps its sign on the piece; undefined if none does. */
  within(order: number, lo: Ball, hi: Ball): Crossing[] | undefined {
    const piece = lo.union(hi, this.bits);
    const range = this.value(order, piece);
    if (range?.sign() !== undefined) return [];
    if (!range || order === HIGHEST_ORDER) return undefined;
    const turns = this.within(order + 1, lo, hi);
    return turns && this.between(order, [lo, ...turns.map((turn) => turn.at), hi]);
  }
}

/** Where a formula in n changes sign, in increasing order. A zero that only touches the axis is left out. */
export function crossings(expr: Expr, bits: number): Crossing[] {
  const search = new Search(expr, bits);
  const found: Crossing[] = [];
  const pieces = [[Ball.ONE.scale(-RANGE), Ball.ONE.scale(RANGE)]];
  for (let count = 0, piece = pieces.pop(); piece; piece = pieces.pop()) {
    const [lo, hi] = piece;
    const span = lo.union(hi, bits);
    const resolved = search.within(0, lo, hi);
    if (resolved) found.push(...resolved);
    else if (++count > MOST_PIECES) {
      throw new ModelError("unsettled", `the model's sign near n = ${approximate(lo, 6)} could not be settled`);
    } else if (span.accuracyBits() < KINK_BITS) {
      const middle = cut(lo, hi, bits);
      pieces.push([middle, hi], [lo, middle]);
    } else if (valueAt(expr, span, bits)) found.push(...search.between(0, piece));
    else {
      const place = `near n = ${approximate(lo, 6)}`;
      throw new ModelError("undefined", `g, h and p must be defined and h nonzero for all n > 0, but are not ${place}`);
    }
  }
  return found;
}
