import { attempt, unmetered } from "../../base/budget.js";
import type { Machine } from "../../evaluate/float/machine.js";
import { printFormula } from "../../expr/plain/print.js";
import { sidesOf, subterms } from "../../expr/traverse.js";
import { type Expr, type Formula, formulaKey, relation, ZERO } from "../../expr/tree.js";
import { isInMatrices, type Link, type Side } from "../read/link.js";
import type { Fact } from "./facts.js";
import { isRearrangement, isWorkedDerivative, missingTerm } from "./missing-term.js";
import { type Effort, isAccepted, type Prover, type Ruling } from "./prover.js";
import { otherReadings } from "./readings.js";
import { Search, type Trial } from "./search.js";
import { frameOf, isArithmetic, isMeantToFollow, isMereVariant, type Mending, mayBeSlip, mendingsOf } from "./slips.js";
import type { World } from "./world.js";

export interface Decision {
  readonly verdict: "proved" | "supported" | "refuted" | "undecided" | "assumed" | "suspect";
  /** As it was read. */
  readonly formula: Formula;
  readonly reason?: string;
  readonly ruling?: Ruling;
  /** The understanding under which it follows, if no other reading of its laws would do. */
  readonly world?: World;
  readonly mending?: Mending;
  /** `formula` is then not the one that was read, but what the checker was given for it. */
  readonly isRewritten?: boolean;
}

/** What a link may draw on. */
export interface Background {
  readonly worlds: readonly World[];
  readonly assumptions: readonly Formula[];
  readonly pool: readonly Fact[];
}

const PIECEWISE = /^(?:sign|abs|min|max|floor|ceil)$/;
const MOST_TRIALS = 40;
const MOST_RULINGS = 3;
const MOST_SUSPECTED_TRIALS = 14;
/** For each stage of the search, in the units of `spend`. */
const ALLOWANCE = 250_000;

const suspected = (ruling: Ruling, mending: Mending): Decision => ({
  verdict: "suspect",
  formula: ruling.problem.claim,
  reason: "it does not follow as printed, but does after one small edit",
  ruling,
  mending,
});

/** Decides one link: it follows, or follows after one small edit, or is taken as given. */
export class Decider {
  private readonly asked = new Set<string>();
  private isIdentity = false;
  private readonly readings: readonly { formula: Formula; reason?: string }[];
  /** The trials that failed, in which a slip may be sought. */
  private readonly failed: Trial[] = [];
  /** The search said yes and the checker did not. */
  private nearest?: Ruling;

  constructor(
    private readonly machine: Machine,
    private readonly prover: Prover,
    private readonly link: Link,
    private readonly formula: Formula,
    private readonly background: Background,
  ) {
    this.readings = [{ formula }, ...otherReadings(link)];
  }

  /** The search found premises, and the checker did not accept them. */
  get hasStalled(): boolean {
    return this.nearest !== undefined;
  }

  private searches(formula: Formula): Search[] {
    const { worlds, assumptions, pool } = this.background;
    return worlds.map((world) => new Search(this.machine, world, this.link, formula, assumptions, pool));
  }

  /** Whether the search alone finds that the formula follows. */
  seemsToFollow(formula: Formula, most: number): boolean {
    const holds = (search: Search): boolean =>
      search.against([])?.holds === true || [...search.trials(most)].some((trial) => trial.holds);
    return attempt(ALLOWANCE / 4, () => this.searches(formula).some(holds)) ?? false;
  }

  /** `withPremises` false asks only whether it is an identity. */
  follow(withPremises: boolean): Decision | undefined {
    const first = (formula: Formula, trials: (search: Search) => Iterable<Trial | undefined>): Decision | undefined => {
      for (const search of this.searches(formula)) {
        for (const trial of trials(search)) {
          const decision = trial && unmetered(() => this.consider(formula, trial));
          if (decision) return decision;
        }
      }
      return undefined;
    };
    const most = this.link.op === "=" ? MOST_TRIALS : 6;
    for (const { formula, reason } of this.readings) {
      const decision =
        attempt(ALLOWANCE, () => first(formula, (search) => [search.against([])])) ??
        (withPremises ? attempt(ALLOWANCE, () => first(formula, (search) => search.trials(most))) : undefined);
      if (decision) return { ...decision, reason: reason ?? decision.reason };
    }
    return undefined;
  }

  /** Whether the checker, which is slow, might accept the trial and has not been asked the same before. */
  private isWorthRuling({ holds, facts, world, claim }: Trial): boolean {
    const analytic = subterms(...sidesOf(claim)).filter(isAnalytic);
    const isRelated = facts.every((fact) =>
      subterms(...sidesOf(fact.formula)).some((node) => node.kind === "bind" && analytic.includes(node)),
    );
    // Other premises seldom help where the checker could not tell, and each try may take the whole time limit.
    if (this.nearest?.judgement.verdict === "undecided" && analytic.length > 0) return false;
    if (this.nearest && this.link.op !== "=") return false;
    // Doubles cannot evaluate everything that the checker can prove.
    if (!holds && (holds === false || analytic.length === 0 || !isRelated)) return false;
    // Any premises seem to imply an identity, but only those about its integrals and sums can help to prove it.
    if (this.isIdentity && !isRelated) return false;
    this.isIdentity ||= holds === true && facts.length === 0 && this.link.op === "=";
    const key = [claim, ...facts.map((fact) => fact.formula)]
      .map((each) => formulaKey(world.lower(each)?.formula ?? each))
      .join();
    return this.asked.size < MOST_RULINGS && this.asked.size < this.asked.add(key).size;
  }

  private consider(formula: Formula, trial: Trial): Decision | undefined {
    if (trial.holds === false) this.failed.push(trial);
    if (!this.isWorthRuling(trial)) return undefined;
    // A few points say much about an equation, but little about an inequality.
    const isLikely = (trial.holds && this.link.op === "=") || isAccepted(this.rule(formula, trial, "quick"));
    const ruling = isLikely ? this.rule(formula, trial, "full") : undefined;
    if (trial.holds) this.nearest ??= ruling;
    return ruling && isAccepted(ruling) ? this.decided(ruling, trial) : undefined;
  }

  private rule(formula: Formula, trial: Trial, effort: Effort): Ruling | undefined {
    const isZero = (divisor: Expr): boolean => this.seemsToFollow(relation(divisor, "=", ZERO), 12);
    return this.prover.ruleGenerically(this.link, formula, trial, effort, isZero);
  }

  private decided(ruling: Ruling, { world, claim, facts }: Trial): Decision {
    const names = [...ruling.problem.scope.random.keys()];
    const parameters = ({ understanding }: World, name: string): unknown => {
      const law = understanding.lawOf(name);
      return law?.kind === "named" && law.parameters;
    };
    const rivals = this.searches(claim).filter((search) =>
      names.some((name) => parameters(search.world, name) !== parameters(world, name)),
    );
    const isTelling =
      isAccepted(ruling) &&
      rivals.length > 0 &&
      attempt(ALLOWANCE, () => rivals.every((search) => !search.against(facts)?.holds));
    const provided = ruling.provisos.map((proviso) => printFormula(proviso)).join(" and ");
    const customary = ruling.customary.join(" and ");
    const notes = [
      provided && `it needs ${provided}, which the text does not state`,
      customary && `it takes ${customary} in the customary sense`,
    ];
    const reason = notes.filter(Boolean).join("; ") || undefined;
    return {
      verdict: ruling.judgement.verdict,
      formula: ruling.problem.claim,
      reason,
      ruling,
      world: isTelling ? world : undefined,
    };
  }

  /** Call after `follow` has failed. The author's hint names the premises, so no unread context could rescue the step. */
  judgeFrom(facts: readonly Fact[], blamed: Side): Decision {
    const { link, formula } = this;
    const search = this.searches(formula).at(Math.min(1, this.background.worlds.length - 1)) as Search;
    const trial = attempt(ALLOWANCE, () => search.against(facts));
    const ruling = trial && this.rule(formula, trial, "full");
    if (!trial || !ruling)
      return { verdict: "undecided", formula, reason: "the checker cannot take this formula as it was read" };
    const decision = this.decided(ruling, trial);
    const slip = decision.verdict === "refuted" && link.op === "=" ? this.slipIn([trial], blamed, true) : undefined;
    return { ...decision, mending: slip?.mending };
  }

  /** Call after `follow` has failed. `blamed` is the side that is likelier to hold a slip. */
  suspect(blamed: Side): Decision | undefined {
    const { link } = this;
    if (this.isIdentity || !mayBeSlip(link) || (this.nearest && this.nearest.judgement.verdict !== "refuted"))
      return undefined;
    const tied = this.failed.filter((trial) => isMeantToFollow(link, trial) && !this.holdsInPart(trial));
    const byWorld = this.readings.flatMap(({ formula }) =>
      this.background.worlds.flatMap((world) =>
        tied.filter((trial) => trial.world === world && trial.claim === formula).slice(0, MOST_SUSPECTED_TRIALS),
      ),
    );
    const identitiesFirst = byWorld.sort((a, b) => Math.sign(a.facts.length) - Math.sign(b.facts.length));
    return this.slipIn(identitiesFirst, blamed, false) ?? this.lostTerm() ?? this.wrongDerivative();
  }

  /** An equation that holds on a whole region, as `sign(x) = 1` does, names a case. */
  private holdsInPart({ claim, system, world }: Trial): boolean {
    const core = world.lower(claim)?.formula;
    const isPiecewise = subterms(...sidesOf(claim)).some((node) => node.kind === "call" && PIECEWISE.test(node.name));
    const holdsAt = (point: number): boolean => system.visit(point) && this.machine.truth(core ?? claim) === true;
    return isPiecewise && attempt(ALLOWANCE, () => [...new Array(8).keys()].some(holdsAt)) !== false;
  }

  private slipIn(trials: readonly Trial[], blamed: Side, isHinted: boolean): Decision | undefined {
    return attempt(4 * ALLOWANCE, () => this.seekSlip(trials, blamed, isHinted));
  }

  private seekSlip(trials: readonly Trial[], blamed: Side, isHinted: boolean): Decision | undefined {
    const { link, formula } = this;
    const mendings = trials.length > 0 ? mendingsOf(link, blamed) : [];

    let rulings = 0;
    for (const trial of trials) {
      const printed = trial.claim;
      const variant = (mending: Mending): Formula => {
        const edited = {
          ...link,
          [mending.side === link.left ? "left" : "right"]: { ...mending.side, values: mending.values },
        };
        return printed === formula ? mending.formula : (otherReadings(edited)[0]?.formula ?? mending.formula);
      };
      const fits = (mending: Mending): boolean => {
        const core = trial.world.lower(variant(mending))?.formula;
        if (!core || trial.system.satisfies(core, 3) !== true) return false;
        // An edit that wipes out a side would mend almost anything.
        const isWiped = sidesOf(core).every((side) => side.kind !== "add" && Math.abs(this.machine.value(side)) < 1e-9);
        if (
          isWiped ||
          frameOf(variant(mending), core) !== frameOf(printed, trial.world.lower(printed)?.formula ?? core)
        )
          return false;
        return isHinted || !isMereVariant(link, core, mending.formula, trial);
      };
      const mending = mendings.find(fits);
      if (!mending) continue;
      if (rulings++ >= MOST_RULINGS) break;
      const mended = this.rule(variant(mending), { ...trial, holds: true }, "quick");
      // With an arbitrary function, a few agreeing points say too little.
      const isSure =
        mended?.judgement.verdict === "proved" || (isAccepted(mended) && mended?.problem.scope.functions.size === 0);
      const ruling = mended && isSure ? this.prover.rule(link, printed, trial, mended.provisos, "full") : undefined;
      if (ruling?.judgement.verdict !== "refuted") continue;
      return suspected(ruling, { ...mending, formula: variant(mending) });
    }
    return undefined;
  }

  private lostTerm(): Decision | undefined {
    const trial = this.failed.find(({ facts }) => facts.length === 0);
    const ruling = trial && isRearrangement(this.formula) ? this.rule(this.formula, trial, "full") : undefined;
    const mending =
      ruling?.judgement.verdict === "refuted" && missingTerm(this.link, ruling.problem, this.prover.options);
    return mending ? suspected(ruling, mending) : undefined;
  }

  /** The text derives it, and no premise could bear on it, so it is wrong even if no small edit mends it. */
  private wrongDerivative(): Decision | undefined {
    const trial = this.failed.find(({ facts }) => facts.length === 0);
    const isDue = trial && this.link.cue === "deriving" && isWorkedDerivative(this.formula);
    const ruling = isDue ? this.rule(this.formula, trial, "full") : undefined;
    if (ruling?.judgement.verdict !== "refuted") return undefined;
    return { verdict: "suspect", formula: this.formula, reason: "the right side is not this derivative", ruling };
  }

  /** A false relation between numbers alone: no definition or assumption could make it true. */
  refuteOutright(): Decision | undefined {
    const { link, formula } = this;
    const nodes = subterms(...sidesOf(formula));
    const trial = this.failed.find(({ facts }) => facts.length === 0);
    if (!trial || formula.kind !== "relation" || !isArithmetic(link)) return undefined;
    const [difference, scale] = this.machine.residual(
      (trial.world.lower(formula)?.formula ?? formula) as typeof formula,
    );
    const isRounded = nodes.some((node) => node.kind === "num" && node.decimal) && Math.abs(difference) < 0.1 * scale;
    if (isRounded)
      return { verdict: "assumed", formula, reason: "its sides differ by little, so it is taken to be rounded" };
    const ruling = this.prover.rule(link, formula, trial, [], "full");
    return ruling?.judgement.verdict === "refuted" ? { verdict: "refuted", formula, ruling } : undefined;
  }

  /** What neither follows nor nearly follows. */
  assume(): Decision {
    const { formula, nearest } = this;
    const at = Object.entries(nearest?.judgement.witness?.at ?? {}).map(([name, value]) => `${name} = ${value}`);
    const why =
      nearest?.judgement.verdict === "refuted"
        ? `it holds at typical values but not at ${at.join(", ")}: if the text excludes that, say so with a hint`
        : `it seems to follow, but the checker cannot tell: ${nearest?.judgement.reason}`;
    return {
      verdict: "assumed",
      formula,
      reason: nearest && this.link.op === "=" && !isInMatrices(this.link) ? why : undefined,
    };
  }
}

const isAnalytic = (node: Expr): boolean =>
  node.kind === "bind" ||
  (node.kind === "call" && node.name === "O") ||
  (node.kind === "constant" && node.name === "inf");
