import { attempt, spend, TimeLimit, withDeadline } from "../../../base/budget.js";
import { Rational } from "../../../base/rational.js";
import type { Care } from "../../../check/comparison.js";
import type { Evaluation } from "../../../evaluate/evaluate.js";
import type { Range, Vertex } from "../drawings.js";

/** The height of each curve at one abscissa; null where it has none. */
export type Heights = readonly (number | null)[];

/** How hard to look at whether a sample meets the assumptions. */
export const ROUGH: Care = { precisions: [56, 200], digits: 12, exact: false, fuel: 1_000_000 };

const PRECISIONS = [56, 200, 1000];
const ENOUGH_BITS = 14;
const EDGE_HALVINGS = 10;
const STEEP_HALVINGS = 6;
/** The share of a curve's height that one segment may climb before it is looked at more closely. */
const STEEP = 0.06;

/** A double that is good for drawing, or null. The precision is raised until cancellation no longer shows. */
export function heightOf(evaluateAt: (bits: number) => Evaluation): number | null {
  for (const bits of PRECISIONS) {
    const value = evaluateAt(bits);
    if (value.kind === "undefined") return null;
    if (value.kind === "unknown") {
      if (bits > PRECISIONS[0]) return null;
      continue;
    }
    if (value.exact || value.ball.accuracyBits() >= ENOUGH_BITS) {
      const height = (value.exact ?? value.ball).toNumber();
      return Number.isFinite(height) ? height : null;
    }
    const isLastWord = !value.certified || bits === PRECISIONS.at(-1);
    if (isLastWord && value.ball.log2Magnitude() < -bits / 2) return 0;
  }
  return null;
}

export const rationalNear = (x: number): Rational => Rational.fromDecimal(x.toPrecision(12)) as Rational;

/** Runs `work` until it is done or its allowance is spent, and tells which. What it stored meanwhile is kept. */
export function finishes(seconds: number, fuel: number, work: () => void): boolean {
  const run = (): true => {
    work();
    return true;
  };
  try {
    return withDeadline(1000 * seconds, () => attempt(fuel, run)) ?? false;
  } catch (error) {
    if (error instanceof TimeLimit) return false;
    throw error;
  }
}

/** The range of the heights, less those that a pole throws far out. */
export function bulkOf(heights: readonly number[]): Range {
  const sorted = heights.toSorted((a, b) => a - b);
  const skipped = Math.floor(sorted.length / 16);
  const [low, high] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  const reach = high > low ? 1.5 * (high - low) : Number.POSITIVE_INFINITY;
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  return [least < low - reach ? low - reach / 4 : least, most > high + reach ? high + reach / 4 : most];
}

/** Samples curves from coarse to fine, so that it has a usable picture whenever it is stopped. */
export class Trace {
  private readonly samples = new Map<number, Heights>();
  /** The abscissae that are evenly spread. The others crowd at edges and poles. */
  private readonly even = new Set<number>();
  /** For each curve, the abscissae after which it jumps. */
  private readonly jumps = new Map<number, Set<number>>();

  constructor(
    private readonly heightsAt: (x: number) => Heights,
    private readonly scale: "linear" | "log" | "integer",
  ) {}

  at(x: number): Heights {
    spend(20);
    const heights = this.samples.get(x) ?? this.heightsAt(x);
    this.samples.set(x, heights);
    return heights;
  }

  private between(a: number, b: number, share: number): number {
    const x = this.scale === "log" ? a ** (1 - share) * b ** share : a * (1 - share) + b * share;
    return this.scale === "integer" ? Math.round(x) : Number(x.toPrecision(12));
  }

  /** `parts` is a power of 2. */
  fill([least, most]: Range, parts: number): void {
    for (let stride = parts; stride >= 1; stride /= 2) {
      for (let i = 0; i <= parts; i += stride) {
        const x = this.between(least, most, i / parts);
        this.at(x);
        this.even.add(x);
      }
    }
  }

  private neighbours(): Range[] {
    const xs = [...this.samples.keys()].sort((a, b) => a - b);
    return xs.slice(1).map((x, i) => [xs[i], x]);
  }

  /** Follows a curve to where it ends, as two branches do where they meet. */
  findEdges(curve: number): void {
    const has = (x: number): boolean => this.at(x)[curve] !== null;
    for (let [a, b] of this.neighbours()) {
      for (let i = 0; i < EDGE_HALVINGS && has(a) !== has(b); i++) {
        const middle = this.between(a, b, 0.5);
        if (has(middle) === has(a)) a = middle;
        else b = middle;
      }
    }
  }

  /** Adds points where a curve is steep, and breaks it at a jump or a pole, which a line must not cross. */
  findJumps(curve: number): void {
    const heights = this.evenHeights(curve);
    if (this.scale === "integer" || heights.length < 4) return;
    const [low, high] = bulkOf(heights);
    const rise = (a: number, b: number): number => {
      const [from, to] = [this.at(a)[curve], this.at(b)[curve]];
      return from === null || to === null ? 0 : to - from;
    };
    const isInView = (x: number): boolean => Math.abs((this.at(x)[curve] ?? low) - low) <= 3 * (high - low);
    const jumps = new Set<number>();
    this.jumps.set(curve, jumps);
    for (let [a, b] of this.neighbours()) {
      const crosses = (this.at(a)[curve] ?? 0) * (this.at(b)[curve] ?? 0) < 0;
      if (!crosses && !isInView(a) && !isInView(b)) continue;
      const first = Math.abs(rise(a, b));
      let halvings = 0;
      for (; halvings < STEEP_HALVINGS && Math.abs(rise(a, b)) > STEEP * (high - low); halvings++) {
        const [middle, direction] = [this.between(a, b, 0.5), Math.sign(rise(a, b))];
        if (direction * rise(a, middle) > direction * rise(middle, b)) b = middle;
        else a = middle;
      }
      if (halvings === STEEP_HALVINGS && Math.abs(rise(a, b)) > first / 2) jumps.add(a);
    }
  }

  evenHeights(curve: number): number[] {
    return [...this.even].flatMap((x) => this.samples.get(x)?.[curve] ?? []);
  }

  vertices(curve: number): Vertex[] {
    const rounded = (y: number | null): number | null => (y === null ? y : Number(y.toPrecision(7)));
    const all = [...this.samples]
      .sort(([a], [b]) => a - b)
      .flatMap(([x, heights]): Vertex[] => {
        const vertex: Vertex = [x, rounded(heights[curve])];
        return this.jumps.get(curve)?.has(x) ? [vertex, [x, null]] : [vertex];
      });
    return all.filter(([, y], i) => y !== null || (i > 0 && all[i - 1][1] !== null));
  }
}
