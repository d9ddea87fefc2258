import { attempt, TimeLimit, withDeadline } from "../base/budget.js";
import { judge } from "../check/judge.js";
import type { Judgement, JudgeOptions, Witness } from "../check/judgement.js";
import { trimmed } from "../derivation/problems.js";
import type { Problem } from "../elaborate/problem.js";
import { hasBinder, relationsIn, sidesOf } from "../expr/traverse.js";
import { type Formula, sub } from "../expr/tree.js";
import { type Candidate, Candidates } from "./candidates.js";
import { unlessIllFormed } from "./core-trees.js";
import { Notation } from "./notation.js";
import type { Repair } from "./repair.js";
import { Screen } from "./screen.js";
import { shapeOf, shapeOfFormula } from "./shape.js";

export interface RepairRequest {
  /** With all of the file's definitions, since a repair may bring one in. */
  readonly problem: Problem;
  /** The claim as the user wrote it. */
  readonly text: string;
  readonly witness?: Witness;
  /** The claims of the steps around it, which show how the author writes things. */
  readonly nearby?: readonly Formula[];
  /** The author has given a correction, so the search gets half the work. */
  readonly isBrief?: boolean;
  readonly options: JudgeOptions;
}

export interface Findings {
  readonly repairs: readonly Repair[];
  /** How the sides compare, where only copying one side to the other would mend them. */
  readonly diagnosis?: string;
  /** The first repair. */
  readonly best?: { readonly claim: Formula; readonly assumptions: readonly Formula[] };
}

const MOST_REPAIRS = 3;
/** A repair that costs this much more than the best is not worth showing. */
const COST_RANGE = 1.2;
const MOST_FAILED_CHECKS = 8;
const MOST_THOROUGH_CHECKS = 2;
const PIECEWISE = /\b(?:abs|sign|floor|ceil|min|max)\(/;
/** Beyond this an edit is a new formula and no slip. */
const HIGHEST_COST = 3.8;

/** In units of `spend`. A stage gets a share in keeping with how often it finds the repair, and less once one is in hand. */
const FUEL = {
  setUp: 300_000,
  whole: 450_000,
  stage: 100_000,
  minorStage: 40_000,
  laterStage: 10_000,
  check: 200_000,
  laterCheck: 60_000,
  proof: 50_000,
  laterProof: 25_000,
};

interface Accepted extends Candidate {
  readonly verdict: "proved" | "supported";
}

class Search {
  private readonly notation: Notation;
  private readonly screen: Screen;
  private readonly candidates: Candidates;
  private readonly checked = new Map<string, Judgement["verdict"]>();
  private waiting: Candidate[] = [];
  private accepted: Accepted[] = [];
  private failedChecks = 0;
  private thoroughChecks = 0;
  private readonly isEquation: boolean;
  /** Integrals, sums or limits make each check slow. */
  private readonly isCostly: boolean;

  constructor(private readonly request: RepairRequest) {
    const { problem, text, witness, options } = request;
    this.notation = new Notation(text, problem);
    this.screen = new Screen(problem, options.seed);
    const { screen } = this;
    this.isCostly = screen.trees.instance.context.defined.some(hasBinder);
    screen.draw(["positive", "generic"], 2);
    screen.draw(["positive", "generic"], screen.isSlow ? 1 : 4);
    if (screen.samples.length < 3 && !screen.isSlow) screen.draw(["generic", "small", "wide"], 6);
    if (witness) screen.addWitness(witness);
    // Many edits of an inequality hold at a few points, and a claim that holds in places may lack an assumption.
    this.isEquation = relationsIn(problem.claim).every(({ op }) => op === "=");
    const mayHoldInPlaces = /\b(?:floor|ceil|pi|asin|acos|atan)\b/.test(shapeOfFormula(problem.claim));
    if (!this.isEquation || mayHoldInPlaces || screen.samples.some((sample) => !screen.failsAt(sample))) {
      attempt(FUEL.stage, () =>
        screen.draw(["generic", "small", "wide", "small", "positive", "edge"], screen.isSlow ? 4 : 24),
      );
    }
    this.candidates = new Candidates(problem, screen, this.notation, request.nearby ?? []);
  }

  run(): void {
    const { candidates } = this;
    // Each stage says what its cheapest repair would cost, and is skipped once that cannot be among the best.
    const { stage: major, minorStage: minor } = FUEL;
    const stages: [cost: number, fuel: number, work: () => void][][] = [
      [
        [1, minor, () => candidates.tryComparisons()],
        [1, major, () => candidates.trySmallEdits(1.75)],
        [1, minor, () => candidates.tryAssumptions()],
        [1, minor, () => candidates.tryFits(false)],
      ],
      [[1.45, minor, () => candidates.tryDeferred(1.75)]],
      [
        [1.7, major, () => candidates.trySmallEdits(2.5)],
        [1.7, minor / 2, () => candidates.tryInsertions(0, 8)],
        [2, minor, () => candidates.tryFits(true)],
      ],
      [[2.4, minor / 2, () => candidates.tryExactGaps()]],
      [[2.2, minor / 2, () => candidates.tryDeferred(2.5)]],
      [
        [2.7, minor / 4, () => candidates.trySmallEdits(Number.POSITIVE_INFINITY)],
        [2.7, minor / 4, () => candidates.tryInsertions(8, 40)],
      ],
    ];
    for (const stage of stages) {
      for (const [cost, fuel, work] of stage) {
        const [best] = this.accepted;
        const most = best && best.cost < cost ? FUEL.laterStage : this.screen.isSlow ? minor : major;
        if (cost < this.ceiling) attempt(Math.min(this.request.isBrief ? fuel / 2 : fuel, most), work);
      }
      this.waiting = [...this.waiting, ...candidates.take()].sort((a, b) => a.cost - b.cost);
      this.choose();
    }
  }

  get findings(): Findings {
    const repairs = this.accepted.map(({ claim, assumption, describe, verdict }): Repair => {
      if (assumption) {
        return {
          claim: this.request.text,
          description: describe(),
          assume: [this.notation.formula(assumption)],
          verdict,
        };
      }
      const remark = this.candidates.remarkFor(claim);
      const description = [describe(), verdict === "proved" ? remark : remark?.replace("exactly", "numerically")]
        .filter(Boolean)
        .join("; ");
      return { claim: this.notation.claim(claim), description, verdict };
    });
    const [first] = this.accepted;
    const best = first && { claim: first.claim, assumptions: first.assumption ? [first.assumption] : [] };
    return { repairs, diagnosis: this.candidates.diagnosis, best };
  }

  /** No repair that costs more would be shown. */
  private get ceiling(): number {
    const [best] = this.accepted;
    return this.accepted[MOST_REPAIRS - 1]?.cost ?? (best ? best.cost + COST_RANGE : HIGHEST_COST);
  }

  /** Checks the waiting candidates, best first, until three different ones hold. */
  private choose(): void {
    const chosen: Accepted[] = [];
    const meanings = new Set<string>();
    for (const candidate of this.waiting) {
      if (chosen.length === MOST_REPAIRS || candidate.cost > (chosen[0] ? chosen[0].cost + COST_RANGE : HIGHEST_COST))
        break;
      if (chosen.length > 0 && candidate.isContrived) continue;
      const meaning = this.meaningOf(candidate);
      const verdict = meanings.has(meaning)
        ? undefined
        : this.verdictOf(
            candidate,
            chosen.every((each) => each.assumption),
          );
      if (verdict !== "proved" && verdict !== "supported") continue;
      meanings.add(meaning);
      chosen.push({ ...candidate, verdict });
      if (chosen.length >= this.accepted.length || chosen[0].cost < this.accepted[0].cost) this.accepted = [...chosen];
    }
  }

  /** Equal for two spellings of one repair. One missing assumption is enough to show. */
  private meaningOf({ claim, assumption }: Candidate): string {
    if (assumption) return "assumption";
    const shape = shapeOfFormula(claim);
    if (PIECEWISE.test(shape)) return shape;
    // Turning an inequality round is the same as changing all its signs.
    const gaps = relationsIn(claim).map(({ lhs, op, rhs }) => {
      const gap = this.screen.anywhere.estimate(op[0] === "<" ? sub(rhs, lhs) : sub(lhs, rhs)).value;
      return `${gap.toPrecision(9)} ${op.length}`;
    });
    if (relationsIn(claim).every(({ op }) => /[<>]/.test(op)) && !/NaN|^$/.test(`${gaps}`)) return `${gaps}`;
    const values = sidesOf(claim).map((side) => {
      const { value } = this.screen.anywhere.estimate(side);
      // Sides that are equal under the file's definitions and laws may still say different things to its reader.
      return Number.isNaN(value) || this.screen.trees.general(side) !== side ? shapeOf(side) : value.toPrecision(9);
    });
    return `${values} ${relationsIn(claim).map(({ op }) => op)}`;
  }

  private verdictOf({ claim, assumption }: Candidate, isFirst: boolean): Judgement["verdict"] | undefined {
    const key = shapeOfFormula(assumption ?? claim);
    if (this.checked.has(key) || this.failedChecks >= MOST_FAILED_CHECKS) return this.checked.get(key);
    const { problem, options } = this.request;
    const { screen } = this;
    // The witnesses of candidates that were refuted since it passed may refute this one too.
    const isRuledOut = assumption
      ? screen.samples.some((sample) => screen.failsAt(sample) && sample.truth(assumption))
      : screen.share(claim) === undefined;
    if (isRuledOut) return undefined;
    const assumptions = assumption ? [...problem.assumptions, assumption] : problem.assumptions;
    const repaired = trimmed({ ...problem, claim, assumptions });
    const proofFuel = isFirst && !this.request.isBrief ? FUEL.proof : FUEL.laterProof;
    const check = (effort: "quick" | "full"): Judgement | undefined =>
      attempt(isFirst ? FUEL.check : FUEL.laterCheck, () =>
        unlessIllFormed(() => judge(repaired, { ...options, effort, proofFuel, explain: false })),
      );
    const quick = check("quick");
    // The thorough search is too slow for integrals, and a smooth equation that holds at generic points is seldom false.
    const isDoubtful =
      quick?.verdict === "supported" &&
      (assumption !== undefined || !this.isEquation || !this.isCostly || PIECEWISE.test(key));
    const judgement = !isDoubtful
      ? quick
      : !this.isCostly && isFirst && !this.request.isBrief && this.thoroughChecks++ < MOST_THOROUGH_CHECKS
        ? check("full")
        : undefined;
    const verdict = judgement?.verdict ?? "undecided";
    this.checked.set(key, verdict);
    if (verdict === "refuted" || verdict === "undecided") this.failedChecks++;
    if (judgement?.witness) screen.addWitness(judgement.witness);
    return verdict;
  }
}

/** Up to three smallest edits under which a refuted step holds, best first. */
export function findRepairs(request: RepairRequest): Findings {
  let search: Search | undefined;
  try {
    withDeadline(1000 * request.options.timeoutSeconds, () => {
      search = attempt(FUEL.setUp, () => unlessIllFormed(() => new Search(request)));
      attempt(FUEL.whole, () => search?.run());
    });
  } catch (error) {
    if (!(error instanceof TimeLimit)) throw error;
  }
  return search?.findings ?? { repairs: [] };
}
