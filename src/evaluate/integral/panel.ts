import type { Expr } from "../../expr/tree.js";
import { Ball } from "../../numeric/ball.js";
import { precisionLevel } from "../../numeric/cache.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { errorLaw, gaussLegendre, MOST_POINTS, pointsFor } from "../../numeric/quadrature/gauss-legendre.js";
import { type Frame, isFailure, outcome, unlessFailed } from "../frame.js";
import { spanOf } from "../roots/target.js";
import { toBall } from "../value.js";
import { Continuation, NoContinuation } from "./continuation.js";
import { log2Size } from "./disc.js";

/** An integrand in a variable t >= 0. */
export interface Integrand {
  readonly body: Expr;
  readonly variable: string;
  readonly frame: Frame;
  /** t is added to a number, which costs the bits by which t is small. */
  readonly isShifted: boolean;
}

/** Radii of discs about a panel, in eighths of its half-width. */
const USUAL_RADIUS = 19;
const TIGHT_RADIUS = 13;
const WIDER_RADII = [48, 256, 1 << 16];

/** A part of the range, with exact ends. */
export class Panel {
  /** Encloses the integral, however loosely. */
  readonly rough: Ball | undefined;
  private readonly span: Ball;
  private readonly coarse: Frame;
  private readonly extraBits: number;

  constructor(
    readonly integrand: Integrand,
    readonly lo: Ball,
    readonly hi: Ball,
  ) {
    const { body, variable, frame, isShifted } = integrand;
    this.span = spanOf({ lo, hi });
    const smallness = isShifted && !lo.isZero ? Math.max(0, -lo.log2Magnitude()) : 0;
    this.extraBits = 32 * Math.floor((Math.max(0, this.span.accuracyBits()) + smallness) / 32 + 0.7);
    this.coarse = frame.at(64 + 2 * this.extraBits);
    const range = this.coarse.with(variable, this.span).outcome(body);
    if (range instanceof OutsideDomain) {
      throw new OutsideDomain(`the integrand is undefined on part of the range: ${range.message}`);
    }
    this.rough = isFailure(range) ? undefined : toBall(range, 64).mul(this.halfWidth.scale(1), frame.bits);
  }

  get log2Error(): number {
    return this.rough ? this.rough.log2Radius() : Number.POSITIVE_INFINITY;
  }

  /** The bits that the ends share. */
  get narrowness(): number {
    return this.lo.isZero ? -this.hi.log2Magnitude() / 4 : this.span.accuracyBits();
  }

  private get halfWidth(): Ball {
    return Ball.of(this.span.rad, 0n, this.span.exp);
  }

  /** A rough log2 of the integral of the size, which errs on the low side. */
  log2Mass(): number {
    const { body, variable, frame } = this.integrand;
    const heights = [-37n, 45n].map((offset) => {
      const t = Ball.of(128n * this.span.mid + offset * this.span.rad, 0n, this.span.exp - 7);
      const rough = unlessFailed(() => this.coarse.with(variable, t).ball(body));
      if (rough && !rough.containsZero()) return rough.log2Least();
      const precise = frame.at(2 * frame.bits + 8 * this.extraBits);
      return unlessFailed(() => precise.with(variable, t).ball(body).log2Magnitude()) ?? Number.NEGATIVE_INFINITY;
    });
    return Math.min(...heights) + this.span.log2Radius();
  }

  /** The error bound that a disc gives, as `offset - n * gain` for n points; undefined if it may hold a singularity. */
  private lawOn(eighths: number): { offset: number; gain: number } | undefined {
    const { body, variable } = this.integrand;
    const disc = Ball.of(8n * this.span.mid, BigInt(eighths) * this.span.rad, this.span.exp - 3);
    const size = outcome(() => log2Size(new Continuation(variable, disc, this.coarse).region(body)));
    if (size instanceof NoContinuation) throw size;
    if (isFailure(size)) return undefined;
    const { offset, gain } = errorLaw(eighths / 8);
    return { offset: offset + size + this.span.log2Radius(), gain };
  }

  private plan(log2Tolerance: number): { points: number; log2Error: number } | undefined {
    const planOn = (eighths: number): { points: number; log2Error: number } | undefined => {
      const law = this.lawOn(eighths);
      const needed = law && (law.offset - log2Tolerance) / law.gain;
      if (!law || needed === undefined || !(needed < 1e6)) return undefined;
      const points = pointsFor(Math.max(2, needed));
      return { points, log2Error: law.offset - points * law.gain };
    };
    let best = planOn(USUAL_RADIUS);
    if (!best) return planOn(TIGHT_RADIUS);
    for (const eighths of WIDER_RADII) {
      const wider: typeof best | undefined = best.points > 8 ? planOn(eighths) : undefined;
      if (!wider || wider.points >= best.points) break;
      best = wider;
    }
    return best;
  }

  private quadrature(points: number, bits: number): Ball {
    const { body, variable } = this.integrand;
    const frame = this.integrand.frame.at(bits);
    const [centre, half] = [this.span.center(), this.halfWidth];
    let total = Ball.ZERO;
    for (const { x, weight } of gaussLegendre(points, Math.max(bits, this.integrand.frame.bits))) {
      const offset = x.mul(half, bits);
      const [left, right] = [centre.sub(offset, bits), centre.add(offset, bits)].map((t) =>
        frame.with(variable, t).ball(body),
      );
      total = total.add(left.add(right, bits).mul(weight, bits), bits);
    }
    return total.mul(half, bits);
  }

  /** The integral by Gauss and Legendre's rule; undefined if the panel had better be split. */
  integrate(log2Tolerance: number, goal: number): Ball | undefined {
    const plan = this.plan(log2Tolerance);
    if (!plan || plan.points > Math.min(MOST_POINTS, 0.4 * goal + 24)) return undefined;
    const { frame } = this.integrand;
    // A panel that adds little needs fewer bits. They go in eighths, so that frames are shared.
    const needed = this.rough ? this.rough.log2Magnitude() - log2Tolerance + 32 : frame.bits;
    const share = frame.bits > 256 ? Math.min(1, Math.max(1, Math.ceil((8 * needed) / frame.bits)) / 8) : 1;
    let bits = Math.ceil(share * frame.bits) + this.extraBits;
    let best = unlessFailed(() => this.quadrature(plan.points, bits));
    // Cancellation in the integrand is cured by more bits; the uncertainty of a parameter is not.
    for (let raises = 0; raises < 3 && !(best && best.log2Radius() < log2Tolerance + 8); raises++) {
      bits = precisionLevel(bits + Math.min(2 * bits, best ? best.log2Radius() - log2Tolerance : bits));
      const next = unlessFailed(() => this.quadrature(plan.points, bits));
      const stalls = best && next && next.log2Radius() > best.log2Radius() - 4;
      best = next ?? best;
      if (stalls) break;
    }
    if (!best) throw new Indeterminate("the integrand cannot be computed");
    return best.widen(plan.log2Error, frame.bits);
  }
}
