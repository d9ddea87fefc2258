import { attempt, spend } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { hasBinder, relationsIn, sidesOf, symbolsOf } from "../expr/traverse.js";
import { call, type Formula, relation, sub, sym } from "../expr/tree.js";
import { provesZero } from "../symbolic/constants.js";
import { defining } from "../symbolic/field/context.js";
import { type Care, evidenceOf, isCertainlyDefined, type Truth, truthAt, valueAt } from "./comparison.js";
import type { Style } from "./draw.js";
import type { Point } from "./point.js";
import { type Family, Sampler } from "./sampler.js";
import type { Sequent } from "./sequent.js";

export interface Place {
  readonly family: Family;
  readonly point: Point;
}

export interface Counterexample extends Place {
  readonly failure: Extract<Truth, { kind: "fails" }>;
}

const MOST_TESTED = 16;
/** A rough enclosure of a slow series is cheap, and mostly enough. */
const COARSE_FIRST = [10, 20, 56];

export const bitsFor = (digits: number): number => Math.ceil(digits * 3.33) + 24;

/** What the sample points have shown about a sequent so far. */
export class Survey {
  readonly sampler: Sampler;
  /** Integrals, sums or limits make each point costly. */
  readonly costly: boolean;
  counterexample: Counterexample | undefined;
  /** A point at which the goal seems to fail, if an extrapolated limit or sum is believed. */
  doubt: Counterexample | undefined;
  /** A point that meets the hypotheses exactly, at which the formulas certainly have values. */
  inhabitant: Place | undefined;
  /** Points at which the hypotheses and the goal agree numerically. */
  readonly agreeing: (Place & { digits: number })[] = [];
  /** Points that seem to meet the hypotheses, at which the formulas are defined. */
  readonly admissible: Place[] = [];
  /** Points that meet the hypotheses, at which the formulas could not be evaluated. */
  readonly obscure: Place[] = [];
  /** Why the formulas were undefined at a point that met the hypotheses. */
  undefinedBecause: string | undefined;
  undefinedCount = 0;
  /** Why they had no value at a point where they may be defined. */
  unknownBecause: string | undefined;
  private readonly hypotheses: readonly Formula[];
  private readonly seen = new Set<string>();
  private pointsTested = 0;

  constructor(
    readonly sequent: Sequent,
    seed: number,
    private readonly digits: number,
  ) {
    const { context, goal } = sequent;
    const unusable = sequent.unusable ?? [];
    const theirSymbols = [...symbolsOf(unusable)].map(sym);
    this.sampler = new Sampler(defining(context, ...theirSymbols), seed);
    this.costly = [...context.defined, ...[goal, ...unusable].flatMap(sidesOf)].some(hasBinder);
    const wholes = this.sampler.symbols
      .filter((name) => context.integers.has(name))
      .map((name) => relation(sym(name), "=", call("floor", sym(name))));
    this.hypotheses = [...wholes, ...context.hypotheses, ...unusable].sort(
      (a, b) => Number(sidesOf(a).some(hasBinder)) - Number(sidesOf(b).some(hasBinder)),
    );
  }

  get ordinary(): Care {
    const bits = bitsFor(this.digits);
    // Few bits settle most inequalities.
    const coarse = bits > 80 && relationsIn(this.sequent.goal).every(({ op }) => op !== "=") ? [72] : [];
    return this.costly
      ? { precisions: [56], digits: 8, exact: false, fuel: 1_500_000 }
      : { precisions: [...coarse, bits, 3 * bits, 10 * bits], digits: this.digits, exact: false, fuel: 300_000 };
  }

  /** The goal's truth at a point that seems to be admissible. */
  examine(point: Point, care: Care): Truth | { kind: "outside" } {
    const loose = { ...care, digits: Math.min(care.digits, 20) };
    for (const hypothesis of this.hypotheses) {
      const { kind } = point.enclosed.has(hypothesis) ? { kind: "holds" } : truthAt(point, hypothesis, loose);
      if (kind === "unknown" && sidesOf(hypothesis).some(hasBinder)) return { kind };
      if (kind !== "holds") return { kind: "outside" };
    }
    for (const expr of this.sequent.context.defined) {
      let value = valueAt(point, expr, care.precisions[0], care);
      if (value.kind === "unknown" && !hasBinder(expr)) value = valueAt(point, expr, 4 * care.precisions[0], care);
      if (value.kind === "undefined") {
        this.undefinedBecause ??= value.reason;
        this.undefinedCount++;
      }
      if (value.kind === "unknown") this.unknownBecause ??= value.reason;
      if (value.kind !== "value") return { kind: value.kind };
    }
    return truthAt(point, this.sequent.goal, care);
  }

  /** Whether each hypothesis holds exactly, and not only to many digits. */
  isExactlyAdmissible(point: Point, care: Care): boolean {
    const holdsExactly = (formula: Formula): boolean => {
      if (point.enclosed.has(formula)) return true;
      if (formula.kind === "and") return formula.parts.every(holdsExactly);
      if (formula.kind !== "relation") return formula.kind === "or" && formula.parts.some(holdsExactly);
      const truth = truthAt(point, formula, { ...care, digits: Math.min(care.digits, 20) });
      if (truth.kind !== "holds" || truth.extrapolated) return false;
      return truth.digits === Number.POSITIVE_INFINITY || provesZero(point.exactly(sub(formula.lhs, formula.rhs)));
    };
    return this.hypotheses.every(holdsExactly);
  }

  /** Whether there is an `inhabitant`. Without one, a proof could be vacuous. */
  isInhabited(): boolean {
    const care = { ...this.ordinary, exact: true, fuel: this.costly ? 300_000 : this.ordinary.fuel };
    while (!this.inhabitant && this.pointsTested < Math.min(this.costly ? 4 : MOST_TESTED, this.admissible.length)) {
      const { family, point } = this.admissible[this.pointsTested++];
      const mayNotExist = this.sequent.context.defined.filter(hasBinder);
      if (this.isExactlyAdmissible(point, care) && mayNotExist.every((expr) => isCertainlyDefined(point, expr, care))) {
        this.inhabitant = { family, point };
      }
    }
    return this.inhabitant !== undefined;
  }

  /**
   * The failure, if it is one at an admissible point. An estimated one must also survive closed forms and more precision.
   * It is `extrapolated` if it rests on a guess at a limit or a sum that no enclosure, however wide, can replace.
   */
  confirm(point: Point, care: Care): Counterexample["failure"] | undefined {
    const failure = this.failureAt(point, care);
    const enclosed = failure?.extrapolated
      ? attempt(care.fuel, () =>
          this.failureAt(point.with({ rigorous: true }), { ...care, exact: true, precisions: COARSE_FIRST }),
        )
      : undefined;
    return enclosed && !enclosed.extrapolated ? enclosed : failure;
  }

  private failureAt(point: Point, care: Care): Counterexample["failure"] | undefined {
    let truth = this.examine(point, care);
    if (truth.kind === "fails" && !truth.certified) truth = this.examine(point, { ...care, exact: true });
    if (truth.kind === "fails" && !truth.certified) {
      const again = this.examine(point, { ...care, precisions: [care.precisions[0] + 24] });
      const first = truth;
      const isSteady =
        again.kind === "fails" &&
        again.sides.every((side, i) => {
          const other = first.sides[i];
          return typeof side === "number" || typeof other === "number"
            ? side === other
            : side.ball.overlaps(other.ball);
        });
      if (!isSteady) return undefined;
    }
    if (truth.kind !== "fails" || !this.isExactlyAdmissible(point, care)) return undefined;
    const exact = { ...care, exact: true };
    const failing = sidesOf(truth.relation);
    const premises = this.hypotheses.flatMap((formula) => {
      const own = point.enclosed.has(formula) ? undefined : truthAt(point, formula, exact);
      return own?.kind === "holds" ? own : [];
    });
    // The other parts of the claim must have values too.
    const others = this.sequent.context.defined.filter(hasBinder).flatMap((expr) => {
      const value = failing.includes(expr) ? undefined : valueAt(point, expr, care.precisions[0], exact);
      const isGuess = value?.kind === "value" && value.extrapolated && !isCertainlyDefined(point, expr, care);
      return isGuess ? { certified: false, extrapolated: true } : [];
    });
    return { ...truth, ...evidenceOf([truth, ...premises, ...others]) };
  }

  /** Whether an integral, sum or limit exists only where the symbols meet some exact equation that no premise states. */
  existsOnlyByAccident(coefficients: ReadonlySet<string>): boolean {
    const care = { ...this.ordinary, exact: true, fuel: 150_000 };
    const isIsolated = ({ family, point }: Place): boolean => {
      const reals = family.free.filter((name) => !this.sampler.integers.has(name) && !coefficients.has(name));
      const outcomes = [1, -1].flatMap((side) => {
        const moved = reals.map(
          (name, i) => [name, (point.free.get(name) as Rational).add(Rational.of(side, 53 + 44 * i))] as const,
        );
        return family.complete(new Map([...point.free, ...moved])).map((near) => this.examine(near, care).kind);
      });
      return (
        reals.length > 0 &&
        outcomes.includes("undefined") &&
        outcomes.every((kind) => kind === "undefined" || kind === "outside")
      );
    };
    if (!this.costly || this.undefinedBecause === undefined) return false;
    const [first] = this.sampler.families(1);
    if (first) this.sample(first, ["generic", "positive"], 1, 8, care);
    return this.admissible.length > 0 && this.admissible.every(isIsolated);
  }

  /** Examines the points over these values of the free symbols. True once a counterexample is known. */
  visit(family: Family, free: ReadonlyMap<string, Rational>, care: Care = this.ordinary): boolean {
    const key = `${family.id} ${care.precisions} ${care.exact} ${care.fuel} ${family.free.map((name) => free.get(name))}`;
    if (this.seen.has(key)) return false;
    attempt(4 * care.fuel + 2_000_000 * Number(this.costly), () => {
      for (const point of family.complete(free)) {
        const truth = this.examine(point, care);
        if (truth.kind === "holds") this.agreeing.push({ family, point, digits: truth.digits });
        if (truth.kind === "holds" || truth.kind === "tied") this.admissible.push({ family, point });
        if (truth.kind === "unknown") this.obscure.push({ family, point });
        const failure = truth.kind === "fails" ? this.confirm(point, care) : undefined;
        if (failure?.extrapolated) {
          this.doubt ??= { family, point, failure };
          this.obscure.push({ family, point });
        } else if (failure) {
          this.counterexample = { family, point, failure };
          return;
        }
      }
    });
    if (this.counterexample) return true;
    // This throws if the caller's budget ran out, and then the values are not marked as seen.
    spend(1);
    this.seen.add(key);
    return false;
  }

  /** Draws in the given styles in turn, until `wanted` more points agree, or it says so, or the tries run out. */
  sample(
    family: Family,
    styles: readonly Style[],
    wanted: number | (() => boolean),
    tries: number,
    care?: Care,
  ): boolean {
    const known = this.admissible.length;
    const isEnough = typeof wanted === "number" ? (): boolean => this.admissible.length >= known + wanted : wanted;
    const patience = this.obscure.length + (this.costly ? 1 : 20);
    for (let i = 0; i < (family.free.length === 0 ? 1 : tries) && !isEnough() && this.obscure.length < patience; i++) {
      const free = family.draw(styles[i % styles.length]);
      if (free && this.visit(family, free, care)) return true;
    }
    return false;
  }
}
