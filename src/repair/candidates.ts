import { attempt, spend, unmetered } from "../base/budget.js";
import { hasOrderTerm } from "../elaborate/order-terms.js";
import type { Problem } from "../elaborate/problem.js";
import { sizeOf } from "../evaluate/float/machine.js";
import { conjuncts, relationsIn, sidesOf } from "../expr/traverse.js";
import { type Comparison, type Expr, type Formula, ZERO } from "../expr/tree.js";
import { missingAssumptions } from "./assumptions.js";
import { type Side, withComparison, withSide, writtenSides } from "./claim.js";
import { remarkOn } from "./descriptions.js";
import { type Change, changesAt, describeChange } from "./edits.js";
import { completionsAt, ExactGaps, type Filling, fittedAt, insertionsAt, wantedAt } from "./gaps.js";
import { Monomials } from "./monomials.js";
import type { Notation } from "./notation.js";
import { familiarity, isContrived, plausibility } from "./plausibility.js";
import { isNegligible } from "./sample.js";
import type { Screen } from "./screen.js";
import { Setting } from "./setting.js";
import { shapeOf, shapeOfFormula } from "./shape.js";
import { negated, replacedAt, type Site, sitesOf, termsOf } from "./sites.js";

/** A repair that has passed the numeric filter. */
export interface Candidate {
  readonly claim: Formula;
  readonly assumption?: Formula;
  readonly cost: number;
  /** It makes the step hold, but is nothing that an author would have meant. It is shown only if it is the best. */
  readonly isContrived?: boolean;
  readonly describe: () => string;
}

export interface Place {
  readonly side: Side;
  readonly site: Site;
  /** What would have to stand here for the equation to hold, if that can be worked out. */
  readonly wanted?: Expr;
}

const OTHER_COMPARISONS: Readonly<Partial<Record<Comparison, readonly (readonly [Comparison, number])[]>>> = {
  "<": [
    ["<=", 0.8],
    [">", 1.2],
    [">=", 1.9],
  ],
  ">": [
    [">=", 0.8],
    ["<", 1.2],
    ["<=", 1.9],
  ],
  "<=": [[">=", 1.2]],
  ">=": [["<=", 1.2]],
};

const isWithinFunction = ({ parent }: Site): boolean =>
  parent !== undefined && (parent.node.kind === "apply" || isWithinFunction(parent));

const FITTED_SAMPLES = 4;
const EDIT_FUEL = { first: 2500, deferred: 60_000 };

/** Proposes repairs of one step, kind by kind, and keeps those that pass the screen. */
export class Candidates {
  private readonly found = new Map<string, Candidate>();
  /** What a repair of this shape shows about the two sides. */
  private readonly remarks = new Map<string, string>();
  private readonly setting: Setting;
  private readonly places: readonly Place[];
  private readonly tried = new Map<Side, Map<Expr, number>>();
  private edits?: { place: Place; change: Change }[];
  private monomials?: Monomials;
  private readonly overruns = new Map<Place, number>();
  private readonly deferred: { place: Place; change: Change; rank?: number }[] = [];
  /** A ratio or difference that plainly turns one side into a copy of the other. */
  diagnosis?: string;

  constructor(
    private readonly problem: Problem,
    private readonly screen: Screen,
    private readonly notation: Notation,
    nearby: readonly Formula[],
  ) {
    this.setting = new Setting(
      problem,
      nearby,
      sidesOf(problem.claim).flatMap((side) => screen.trees.general(side) ?? []),
    );
    const { claim } = problem;
    const failing = screen.failingParts().map((place) => conjuncts(claim)[place]);
    // One edit has to mend every part that fails.
    const isSuspect = (side: Side): boolean => failing.every((part) => sidesOf(part).includes(side.expr));
    this.places = writtenSides(claim)
      .filter(isSuspect)
      .reverse()
      .flatMap((side) => this.placesIn(side));
  }

  /** Best first. They are forgotten here. */
  take(): Candidate[] {
    const taken = [...this.found.values()].sort((a, b) => a.cost - b.cost);
    this.found.clear();
    return taken;
  }

  remarkFor(claim: Formula): string | undefined {
    return this.remarks.get(shapeOfFormula(claim));
  }

  /** The small edits that cost less than `most`, and have not been tried. */
  trySmallEdits(most: number): void {
    this.edits ??= this.places
      .flatMap((place) =>
        [...changesAt(place.site, this.setting), ...completionsAt(place.site, this.setting)].map((change) => {
          spend(3);
          const { kind, cost, replacement } = change;
          const distance = kind === "symbol" || kind === "function" ? this.setting.distanceOf(replacement) : 0;
          return { place, change: { kind, replacement, cost: cost + distance } };
        }),
      )
      .sort((a, b) => a.change.cost - b.change.cost)
      .reverse();
    while (this.edits.length > 0 && this.edits[this.edits.length - 1].change.cost < most) {
      const { place, change } = this.edits.pop() as (typeof this.edits)[number];
      this.tryChange(place, change);
    }
  }

  /** The edits that were put off as costly to evaluate, such as those within an expectation. */
  tryDeferred(most: number): void {
    for (const each of this.deferred) {
      spend(20);
      each.rank ??= each.change.cost + 3 * familiarity(this.setting, each.place.site, each.change);
    }
    this.deferred.sort((a, b) => (b.rank as number) - (a.rank as number));
    for (let next = this.deferred.at(-1); next && (next.rank as number) < most; next = this.deferred.at(-1)) {
      const { place, change } = next;
      this.deferred.pop();
      attempt(EDIT_FUEL.deferred, () => this.screenChange(place, change));
    }
  }

  tryComparisons(): void {
    for (const part of relationsIn(this.problem.claim)) {
      for (const [op, cost] of OTHER_COMPARISONS[part.op] ?? []) {
        const claim = withComparison(this.problem.claim, part, op);
        const describe = (): string => `the comparison: ${op} in place of ${part.op}`;
        if (this.screen.share(claim)) this.keep({ claim, cost: cost + this.looseness(claim), describe });
      }
    }
  }

  tryAssumptions(): void {
    const { claim } = this.problem;
    // Some assumption mends nearly any inequality, so there it says less.
    const base = relationsIn(claim).every(({ op }) => op === "=") ? 1.1 : 2.2;
    for (const { assumption, cost } of missingAssumptions(this.problem, this.screen)) {
      const isWholeness = assumption.kind === "relation" && assumption.op === "=";
      const describe = (): string =>
        `a missing assumption: ${isWholeness ? `${this.notation.expr(assumption.lhs)} is an integer` : this.notation.formula(assumption)}`;
      const isRestatement = shapeOfFormula(assumption) === shapeOfFormula(claim);
      if (!isRestatement) this.keep({ claim, assumption, cost: base + cost, describe });
    }
  }

  tryFits(isThorough: boolean): void {
    const solvable = this.places.filter(({ wanted }) => wanted);
    if (solvable.length === 0) return;
    const isPlain = (kind: string): number => Number(kind === "generic");
    const samples = this.screen.samples
      .filter((sample) => this.screen.failsAt(sample))
      .sort((a, b) => isPlain(b.kind) - isPlain(a.kind));
    const generic = samples.filter(({ kind }) => kind === "generic");
    if (samples.length === 0) return;
    this.monomials ??= new Monomials(
      (generic.length > 1 ? generic : samples).slice(0, FITTED_SAMPLES),
      this.setting.pieces,
    );
    for (const place of solvable) {
      for (const filling of fittedAt(place.site, place.wanted as Expr, this.monomials, isThorough))
        this.tryFilling(place, filling);
    }
  }

  tryExactGaps(): void {
    const depthOf = (site: Site): number => (site.parent ? 1 + depthOf(site.parent) : 0);
    const solvable = this.places.filter(({ wanted }) => wanted).sort((a, b) => depthOf(a.site) - depthOf(b.site));
    if (solvable.length === 0) return;
    const gaps = new ExactGaps(this.screen.trees, sidesOf(this.problem.claim));
    for (const place of solvable) {
      for (const filling of gaps.at(place.site, place.wanted as Expr)) this.tryFilling(place, filling);
    }
  }

  /** The pieces from place `from` up to `to`, wherever fitting cannot reach. */
  tryInsertions(from: number, to: number): void {
    const pieces = this.setting.pieces.slice(from, to);
    const all = this.places
      .filter(({ site, wanted }) => !wanted || isWithinFunction(site))
      .flatMap((place) => [...insertionsAt(place.site, pieces)].map((change) => ({ place, change })));
    spend(3 * all.length);
    for (const { place, change } of all.sort((a, b) => a.change.cost - b.change.cost)) this.tryChange(place, change);
  }

  private placesIn(side: Side): Place[] {
    const equation = side.relations.find(({ op }) => op === "=");
    const isExact = !sidesOf(this.problem.claim).some(hasOrderTerm);
    const other = equation && (equation.lhs === side.expr ? equation.rhs : equation.lhs);
    const wanted = new Map<Site | undefined, Expr | undefined>([[undefined, isExact ? other : undefined]]);
    return sitesOf(side.expr).map((site) => {
      const outer = wanted.get(site.parent);
      wanted.set(site, outer && wantedAt(site, outer));
      return { side, site, wanted: wanted.get(site) };
    });
  }

  private tryFilling(place: Place, filling: Filling): void {
    const { side, site } = place;
    const { claim } = this.problem;

    if (!site.parent && claim.kind === "relation" && !sidesOf(claim).includes(ZERO) && sizeOf(filling.gap.expr) < 20) {
      const mended = withSide(claim, side, filling.replacement);
      const shape = shapeOfFormula(mended);
      const remark = remarkOn(filling.gap, side.places[0] === 0 ? "left" : "right", this.notation.expr);
      if (!this.remarks.has(shape)) this.remarks.set(shape, remark);
      const [left, right] = sidesOf(mended).map(shapeOf);
      if (left === right) this.diagnosis ??= remark;
    }
    this.tryChange(place, filling);
  }

  private tryChange(place: Place, change: Change): void {
    if (change.replacement === place.site.node) return;
    const overruns = this.overruns.get(place) ?? 0;
    const isDone = overruns < 2 && attempt(EDIT_FUEL.first, () => this.screenChange(place, change));
    spend(1);
    if (isDone) return;
    this.overruns.set(place, overruns + 1);
    this.deferred.push({ place, change });
  }

  private screenChange(place: Place, change: Change): true {
    const { side, site } = place;
    spend(12 + sizeOf(side.expr) / 16);
    const expr = replacedAt(site, change.replacement);
    const tried = this.tried.get(side) ?? new Map<Expr, number>();
    this.tried.set(side, tried);
    if ((tried.get(expr) ?? Number.POSITIVE_INFINITY) <= change.cost) return true;
    const claim = withSide(this.problem.claim, side, expr);
    const share = this.screen.share(claim);
    tried.set(expr, share === undefined ? 0 : change.cost);
    if (share !== undefined) unmetered(() => this.weigh(place, change, claim, share));
    return true;
  }

  private weigh(place: Place, change: Change, claim: Formula, share: number): void {
    if (this.strikesOut(place.site, change)) return;
    const extra = plausibility(this.problem, this.setting, place, change, claim);
    const describe = (): string => describeChange(place.site, change, this.notation.expr);
    if (extra === undefined) return;
    const looseness = this.looseness(claim);
    const cost = change.cost + extra + 0.6 * (1 - share) + looseness;
    this.keep({ claim, cost, isContrived: isContrived(place, change, claim), describe });
  }

  /** Whether the edit makes a factor vanish for all values, or adds to a formula its own negative. */
  private strikesOut(site: Site, { kind, replacement }: Change): boolean {
    const vanishes = (expr: Expr): boolean => isNegligible(this.screen.anywhere.estimate(expr));
    const terms = termsOf(replacement);
    const isLoneTerm = site.node.kind !== "add" || shapeOf(terms[terms.length - 1]) === shapeOf(negated(site.node));
    if (kind === "term" && terms.length > 1 && isLoneTerm && vanishes(replacement)) return true;
    let node = replacement;
    for (let at = site; at.parent; at = at.parent) {
      if (at.role === "factor" && at.bound.length === 0 && vanishes(node) && !vanishes(at.node)) return true;
      node = at.inParent(node);
    }
    return false;
  }

  private looseness(claim: Formula): number {
    return 1.5 * this.screen.looseness(claim);
  }

  private keep(candidate: Candidate): void {
    const key = shapeOfFormula(candidate.assumption ?? candidate.claim);
    if (candidate.cost < (this.found.get(key)?.cost ?? Number.POSITIVE_INFINITY)) this.found.set(key, candidate);
  }
}
