import { spend } from "../../base/budget.js";
import { type Machine, unknownsIn, unknownsOf } from "../../evaluate/float/machine.js";
import { childrenOf, conjuncts, freeSymbols, sidesOf, symbolsOf } from "../../expr/traverse.js";
import { type Expr, type Formula, formulaKey, ZERO } from "../../expr/tree.js";
import { isAverage, symbolsByPlace } from "../averages.js";
import type { Link } from "../read/link.js";
import { integerIn } from "../read/setting.js";
import { System } from "../screen/system.js";
import type { Fact } from "./facts.js";
import type { Lowered, World } from "./world.js";

/** Some earlier facts, and whether the claim seems to follow from them. */
export interface Trial {
  readonly world: World;
  readonly claim: Formula;
  readonly facts: readonly Fact[];
  /** Those assumptions and conditions, as written, that bear on it. */
  readonly assumptions: readonly Formula[];
  readonly system: System;
  /** Undefined if no point was found. */
  readonly holds: boolean | undefined;
  /** The unknowns of the claim that no fact mentions. */
  readonly loose: number;
}

interface Use {
  readonly unknowns: readonly Expr[];
  /** Those that cannot cancel, as they occur once in an equation with no side 0. */
  readonly essential: readonly Expr[];
}

function useOf(formula: Formula): Use {
  const unknowns = unknownsIn(formula);
  const sides = sidesOf(formula).slice(0, 2);
  const count = (expr: Expr, unknown: Expr): number => {
    if (expr === unknown) return 1;
    // Under a binder or an arbitrary function, an unknown may be there only in name.
    const weight =
      expr.kind === "bind" || expr.kind === "apply" || (expr.kind === "mul" && expr.args.includes(ZERO)) ? 2 : 1;
    return unknownsOf(expr).includes(unknown)
      ? weight * childrenOf(expr).reduce((total, child) => total + count(child, unknown), 0)
      : 0;
  };
  const isOnce = (unknown: Expr): boolean => count(sides[0], unknown) + count(sides[1], unknown) === 1;
  return { unknowns, essential: isEquation(formula) && !sides.includes(ZERO) ? unknowns.filter(isOnce) : [] };
}

interface Candidate extends Use {
  readonly fact: Fact;
  readonly rank: number;
}

const MOST_PREMISES = 5;

const isEquation = (formula: Formula): boolean =>
  formula.kind === "relation" ? formula.op === "=" : formula.kind !== "predicate" && formula.parts.every(isEquation);

/** Looks for the facts that a claim follows from, under one understanding of its names. It certifies nothing. */
export class Search {
  private candidates?: Candidate[];
  /** The symbols under an expectation in the claim. */
  private readonly averaged: ReadonlySet<string>;

  constructor(
    private readonly machine: Machine,
    readonly world: World,
    private readonly link: Link,
    private readonly written: Formula,
    private readonly assumptions: readonly Formula[],
    private readonly pool: readonly Fact[],
  ) {
    this.averaged = new Set(sidesOf(written).flatMap((side) => [...symbolsByPlace(side).averaged]));
  }

  /** Facts that hold anyway are left out, as are those that take a random variable of the claim for a number. */
  private usable(): Candidate[] {
    const { averaged } = this;
    this.candidates ??= this.pool
      .flatMap((fact) => {
        const plain = sidesOf(fact.formula).flatMap((side) => [...symbolsByPlace(side).plain]);
        // "with equality if p = q" is no ground for an inequality.
        if (!isEquation(this.written) && !fact.link.isDisplay && fact.link.cue !== "defining") return [];
        if (plain.some((name) => averaged.has(name) && this.world.understanding.isRandom(name))) return [];
        const lowered =
          isEquation(fact.formula) || !isEquation(this.written) ? this.world.lower(fact.formula) : undefined;
        if (!lowered) return [];
        const isIdle =
          isEquation(fact.formula) &&
          this.world.isIdentity(fact, () => this.systemOf([], lowered, []).satisfies(lowered.formula, 2) === true);
        return isIdle ? [] : [{ fact, ...useOf(lowered.formula) }];
      })
      .slice(0, 50)
      .map((candidate, rank) => ({ ...candidate, rank }));
    return this.candidates;
  }

  private systemOf(premises: readonly Lowered[], subject: Lowered, assumptions: readonly Lowered[]): System {
    const conditions = [
      ...[subject, ...premises].flatMap((part) => part.conditions),
      ...assumptions.flatMap((part) => conjuncts(part.formula)),
    ];
    const integers = new Set([...this.link.setting.integers, ...conditions.flatMap((part) => integerIn(part) ?? [])]);
    const distinct = [...new Map(conditions.map((part) => [formulaKey(part), part])).values()];
    return new System(
      this.machine,
      premises.map((premise) => premise.formula),
      subject.formula,
      { conditions: distinct, integers },
    );
  }

  /** Tests the claim against exactly these facts. */
  against(facts: readonly Fact[]): Trial | undefined {
    const premises = facts.map((fact) => this.world.lower(fact.formula));
    const { world, averaged } = this;
    const claim = world.lower(this.written);
    if (!claim || premises.includes(undefined)) return undefined;
    const lowered = premises as Lowered[];
    const unknowns = new Set(lowered.flatMap((premise) => unknownsIn(premise.formula)));
    const present = symbolsOf([claim, ...lowered].flatMap((part) => [part.formula, ...part.conditions]));
    const carried = facts.flatMap((fact) => fact.link.conditions).filter((condition) => !isEquation(condition));
    const bearing = [...new Set([...this.assumptions, ...carried])].flatMap((written) => {
      const core = world.lower(written);
      const names = core ? [...symbolsOf([core.formula])] : [];
      // A stated mean or variance brings in moments that the claim does not show.
      const [subject] = sidesOf(written);
      const isMoment =
        isEquation(written) && isAverage(subject) && [...freeSymbols(subject)].some((name) => averaged.has(name));
      return core && (isMoment || names.every((name) => present.has(name))) ? [{ written, core }] : [];
    });
    const system = this.systemOf(
      lowered,
      claim,
      bearing.map(({ core }) => core),
    );
    const holds = system.satisfies(claim.formula, isEquation(claim.formula) ? 3 : 12);
    const loose = unknownsIn(claim.formula).filter((unknown) => !unknowns.has(unknown)).length;
    return {
      world,
      claim: this.written,
      facts,
      assumptions: bearing.map(({ written }) => written),
      system,
      holds,
      loose,
    };
  }

  /**
   * Tries sets of facts, best first. A set is good if it is small and recent, and if each of its unknowns occurs twice:
   * an unknown that only one fact mentions lets that fact hold whatever the others are.
   */
  *trials(most: number): Generator<Trial> {
    const claim = this.world.lower(this.written);
    if (!claim) return;
    const goal = useOf(claim.formula);
    const usable = this.usable();
    if (goal.essential.some((unknown) => !usable.some((candidate) => candidate.unknowns.includes(unknown)))) return;
    const seen = new Set<number>();
    const queue: { members: readonly Candidate[]; counts: ReadonlyMap<Expr, number>; cost: number }[] = [];
    const offer = (members: readonly Candidate[]): void => {
      const key = members.reduce((bits, { rank }) => bits + 2 ** rank, 0);
      if (seen.has(key)) return;
      seen.add(key);
      spend(3);
      const counts = new Map<Expr, number>();
      for (const { unknowns } of [goal, ...members])
        for (const unknown of unknowns) counts.set(unknown, (counts.get(unknown) ?? 0) + 1);
      let cost = members.reduce((total, { rank }) => total + 0.7 + 0.35 * Math.log2(1 + rank), 0);
      for (const count of counts.values()) cost += count === 1 ? 1.2 : 0;
      queue.push({ members, counts, cost });
    };
    for (const candidate of usable)
      if (candidate.unknowns.some((unknown) => goal.unknowns.includes(unknown))) offer([candidate]);
    for (let [tried, taken] = [0, 0]; tried < most && taken < 3 * most && queue.length > 0; taken++) {
      const best = queue.reduce((at, { cost }, i) => (cost < queue[at].cost ? i : at), 0);
      const [{ members, counts }] = queue.splice(best, 1);
      const missing = [goal, ...members]
        .flatMap(({ essential }) => essential)
        .find((unknown) => counts.get(unknown) === 1);
      const trial = missing ? undefined : this.against(members.map((member) => member.fact));
      if (trial) {
        tried++;
        yield trial.holds ? this.pruned(trial) : trial;
      }
      if ((trial && trial.holds !== false) || members.length >= MOST_PREMISES) continue;
      for (const other of usable.filter((candidate) => !members.includes(candidate))) {
        const known = other.unknowns.map((unknown) => counts.get(unknown) ?? 0);
        if (missing ? other.unknowns.includes(missing) : known.includes(1) || !known.includes(0))
          offer([...members, other]);
      }
    }
  }

  private pruned(trial: Trial): Trial {
    for (const fact of trial.facts.length > 1 ? trial.facts : []) {
      const smaller = this.against(trial.facts.filter((other) => other !== fact));
      if (smaller?.holds) return this.pruned(smaller);
    }
    return trial;
  }
}
