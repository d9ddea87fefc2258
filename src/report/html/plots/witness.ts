import type { Witness } from "../../../check/judgement.js";
import type { Point } from "../../../check/point.js";
import type { Problem } from "../../../elaborate/problem.js";
import { latexOfFormula } from "../../../expr/latex/print.js";
import { printFormula } from "../../../expr/plain/print.js";
import { relationsIn, sidesOf, subterms, symbolsOf } from "../../../expr/traverse.js";
import { type Formula, type Relation, sub } from "../../../expr/tree.js";
import { infiniteSign } from "../../../functions/domain.js";
import type { BarChart, CurveChart, Range } from "../drawings.js";
import { Failure, heightAt, type Slice } from "./slices.js";
import { bulkOf, finishes, type Heights, rationalNear, Trace } from "./trace.js";

export interface WitnessTask {
  readonly problem: Problem;
  readonly witness: Witness;
  readonly seconds: number;
}

export interface WitnessCurves extends Pick<Slice, "symbol" | "followers" | "isAdmissible"> {
  readonly kind: "curves";
  readonly sides: CurveChart;
  /** Left less right, where the sides are too close for the eye. */
  readonly gap?: CurveChart;
  /** The relation that is drawn, for a claim about laws, stability or finiteness, which has no sides of its own. */
  readonly reduced?: { readonly plain: string; readonly latex: string };
}

export interface WitnessBars extends BarChart {
  /** Left less right, where the bars are too close for the eye. */
  readonly gap?: number;
  /** The bars are the logarithms, to base 10, of sides that no double holds. */
  readonly isLog?: boolean;
}

export type WitnessPlot = WitnessCurves | WitnessBars | { readonly kind: "none"; readonly why: string };

const FUEL = 3_000_000;
const MOST_QUOTED_TERMS = 15;
const [LEFT, RIGHT, GAP] = [0, 1, 2];
/** Between slices that are equally good, the names that readers expect on an axis win. */
const USUAL_VARIABLES = ["y", "z", "t", "x"];

const extentOf = (numbers: readonly number[]): Range => [Math.min(...numbers), Math.max(...numbers)];

const isKnown = (height: number | null): height is number => height !== null;

/** Not finite unless the text is a positive decimal or fraction. */
function logarithmOf(text: string): number {
  const [, numerator, exponent = 0, denominator = 1] = /^([\d.]+)(?:e([-+]?\d+))?(?:\/(\d+))?$/.exec(text) ?? [];
  return Math.log10(Number(numerator) / Number(denominator)) + Number(exponent);
}

const isHidden = (gap: number | null, scale: number): gap is number =>
  gap !== null && gap !== 0 && Math.abs(gap) < 0.02 * scale;

/** One slice, with what has been sampled along it. */
class Candidate {
  readonly trace: Trace;
  readonly moved = new Set<string>();
  private readonly centre: number;
  private reach: number;
  score = 0;

  constructor(
    readonly slice: Slice,
    private readonly failure: Failure,
  ) {
    this.centre = slice.through.toNumber();
    const size = Math.abs(this.centre);
    this.reach = slice.isInteger ? 8 : size === 0 ? 2 : 2 * size;
    this.trace = new Trace((x) => this.heightsAt(x), slice.isInteger ? "integer" : "linear");
  }

  private heightsAt(x: number): Heights {
    const { slice, failure } = this;
    const point: Point | undefined = x === this.centre ? failure.point : slice.pointAt(rationalNear(x));
    if (!point) return [null, null, null];
    for (const name of failure.movedAt(slice, point)) this.moved.add(name);
    const { lhs, rhs } = failure.relation;
    const [left, right] = [heightAt(point, lhs), heightAt(point, rhs)];
    if (left === null || right === null) return [left, right, null];
    const cancels = Math.abs(left - right) <= 1e-3 * Math.abs(left);
    return [left, right, cancels ? heightAt(point, sub(lhs, rhs)) : left - right];
  }

  private get window(): Range {
    return [this.centre - this.reach, this.centre + this.reach];
  }

  /** Narrows the window until the sides exist in it, and rates the slice by how much moves along it. */
  explore(): void {
    if (!Number.isFinite(4 * this.centre)) return;
    const shares = this.slice.isInteger ? [-0.25, -0.125, 0.125, 0.25] : [-0.4, -0.15, 0.15, 0.4];
    for (let tries = 0; tries < (this.slice.isInteger ? 1 : 3); tries++) {
      const probes = shares.map((share) => this.trace.at(this.centre + share * this.reach));
      const found = probes.filter((heights) => heights.some(isKnown));
      if (found.length >= 2) {
        const here = this.trace.at(this.centre);
        const varies = (curve: number): boolean =>
          found.some(
            (heights) => Math.abs((heights[curve] ?? 0) - (here[curve] ?? 0)) > 1e-9 * Math.abs(here[curve] ?? 0),
          );
        const moving = [LEFT, RIGHT, GAP].filter(varies).length;
        const habit = (USUAL_VARIABLES.indexOf(this.slice.symbol) + 1) / 10;
        const flat = symbolsOf([this.failure.relation]).has(this.slice.symbol) ? 0.5 : 0;
        this.score = moving === 0 ? flat : 3 + moving + (this.slice.isInteger ? 0 : 1.5) + habit - tries;
        return;
      }
      this.reach /= 8;
    }
  }

  draw(): void {
    const { trace, slice } = this;
    trace.fill(this.window, 16);
    if (slice.isInteger) return;
    for (const side of [LEFT, RIGHT]) trace.findEdges(side);
    trace.fill(this.extent(), 64);
    for (const curve of [LEFT, RIGHT, GAP]) trace.findJumps(curve);
  }

  private extent(): Range {
    const drawn = [LEFT, RIGHT].flatMap((side) => this.trace.vertices(side)).filter(([, y]) => y !== null);
    return extentOf([this.centre, ...drawn.map(([x]) => x)]);
  }

  /** Shows the bulk of the curves, but not so much of it that the witness shrinks to a dot. */
  private chart(curves: readonly number[], heights: Heights): CurveChart {
    const known = heights.filter(isKnown);
    const [low, high] = bulkOf([...known, ...curves.flatMap((curve) => this.trace.evenHeights(curve))]);
    const most = (this.slice.isInteger ? 50 : 8) * Math.max(0, ...known.map(Math.abs)) || Number.POSITIVE_INFINITY;
    const onGap = curves.includes(GAP) ? [0] : [];
    return {
      kind: "curves",
      x: { range: this.extent() },
      y: { range: extentOf([Math.max(low, -most), Math.min(high, most), ...known, ...onGap]) },
      isDiscrete: this.slice.isInteger,
      lines: curves.map((curve) => ({ vertices: this.trace.vertices(curve), colour: curve, dash: curve % 2 })),
      witness: { x: this.centre, heights },
    };
  }

  plot(gapAtWitness: number | null): WitnessCurves {
    const { symbol, isAdmissible } = this.slice;
    const sides = this.chart([LEFT, RIGHT], this.failure.sides);
    const [low, high] = sides.y.range;
    const scale = Math.max(high - low, 1e-5 * Math.abs(high));
    const gap = isHidden(gapAtWitness, scale) ? this.chart([GAP], [gapAtWitness]) : undefined;
    return { kind: "curves", symbol, isAdmissible, followers: [...this.moved], sides, gap };
  }
}

function reducedClaim(claim: Formula, drawn: Relation): WitnessCurves["reduced"] {
  const hasOwnSides = relationsIn(claim).length > 0 && !sidesOf(claim).some(infiniteSign);
  if (hasOwnSides || subterms(drawn.lhs, drawn.rhs).length > MOST_QUOTED_TERMS) return undefined;
  return { plain: printFormula(drawn), latex: latexOfFormula(drawn) };
}

/** Both sides of a refuted relation, along the symbol that shows most. */
export function witnessPlotTask({ problem, witness, seconds }: WitnessTask): WitnessPlot {
  const found: { failure?: Failure; best?: Candidate; gap: number | null } = { gap: null };
  const isComplete = finishes(seconds, FUEL, () => {
    const failure = Failure.of(problem, witness);
    found.failure = failure;
    if (!failure) return;
    found.gap = heightAt(failure.point, sub(failure.relation.lhs, failure.relation.rhs));
    for (const slices of failure.slices()) {
      for (const slice of slices) {
        const candidate = new Candidate(slice, failure);
        candidate.explore();
        if (candidate.score > (found.best?.score ?? 0)) found.best = candidate;
      }
      if (found.best) return found.best.draw();
    }
  });
  const { failure, best, gap } = found;
  if (failure && best && [LEFT, RIGHT].some((side) => best.trace.evenHeights(side).length >= 3)) {
    return { ...best.plot(gap), reduced: witness.relation ? undefined : reducedClaim(problem.claim, failure.relation) };
  }
  const [left = null, right = null] = failure?.sides ?? [];
  const size = Math.max(Math.abs(left ?? 0), Math.abs(right ?? 0));
  if (left !== null && right !== null && (size > 0 || witness.lhs === witness.rhs)) {
    return { kind: "bars", sides: [left, right], gap: isHidden(gap, size) ? gap : undefined };
  }
  const [first, second] = [witness.lhs, witness.rhs].map(logarithmOf);
  if (failure && Number.isFinite(first + second)) return { kind: "bars", sides: [first, second], isLog: true };
  if (!isComplete) return { kind: "none", why: "the sides take too long to evaluate" };
  const why = failure
    ? "a side is infinite, or too large or too small to draw"
    : "the sides could not be evaluated for drawing";
  return { kind: "none", why };
}
