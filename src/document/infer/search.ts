import { conjuncts, freeSymbols, sidesOf, symbolsOf } from "../../expr/traverse.js";
import { and, type Expr, type Formula, formulaKey } from "../../expr/tree.js";
import type { Link } from "../read/link.js";
import { integerIn } from "../read/setting.js";
import { type Machine, unknownsIn } from "../screen/machine.js";
import { System } from "../screen/system.js";
import type { Fact } from "./facts.js";
import { type Lowered, symbolsByPlace, type World } from "./world.js";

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

interface Candidate extends Lowered {
  readonly fact: Fact;
  readonly unknowns: readonly Expr[];
  readonly rank: number;
}

const MOST_PREMISES = 5;

const isEquation = (formula: Formula): boolean =>
  formula.kind === "relation" ? formula.op === "=" : formula.kind !== "predicate" && formula.parts.every(isEquation);

/** Looks for the facts that a claim follows from, under one understanding of its names. It certifies nothing. */
export class Search {
  private candidates?: Candidate[];

  constructor(
    private readonly machine: Machine,
    readonly world: World,
    private readonly link: Link,
    private readonly written: Formula,
    private readonly assumptions: readonly Formula[],
    private readonly pool: readonly Fact[],
  ) {}

  private get wanted(): readonly Expr[] {
    const claim = this.world.lower(this.written);
    return claim ? unknownsIn(claim.formula) : [];
  }

  /** Facts that hold anyway are left out, as are those that take a random variable of the claim for a number. */
  private usable(): Candidate[] {
    const averaged = new Set(sidesOf(this.written).flatMap((side) => [...symbolsByPlace(side).averaged]));
    this.candidates ??= this.pool
      .flatMap((fact) => {
        const plain = sidesOf(fact.formula).flatMap((side) => [...symbolsByPlace(side).plain]);
        if (plain.some((name) => averaged.has(name) && this.world.understanding.isRandom(name))) return [];
        const lowered =
          isEquation(fact.formula) || !isEquation(this.written) ? this.world.lower(fact.formula) : undefined;
        if (!lowered) return [];
        const isIdle =
          isEquation(fact.formula) &&
          this.world.isIdentity(fact, () => this.systemOf([], lowered, []).satisfies(lowered.formula, 2) === true);
        return isIdle ? [] : [{ ...lowered, fact, unknowns: unknownsIn(lowered.formula) }];
      })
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
    const { world } = this;
    const claim = world.lower(this.written);
    if (!claim || premises.includes(undefined)) return undefined;
    const lowered = premises as Lowered[];
    const unknowns = new Set(lowered.flatMap((premise) => unknownsIn(premise.formula)));
    const present = symbolsOf([claim, ...lowered].flatMap((part) => [part.formula, ...part.conditions]));
    const carried = facts.flatMap((fact) => fact.link.conditions).filter((condition) => !isEquation(condition));
    const bearing = [...new Set([...this.assumptions, ...carried])].flatMap((written) => {
      const core = world.lower(written);
      return core && [...symbolsOf([core.formula])].every((name) => present.has(name)) ? [{ written, core }] : [];
    });
    const system = this.systemOf(
      lowered,
      claim,
      bearing.map(({ core }) => core),
    );
    const holds = system.satisfies(claim.formula, isEquation(claim.formula) ? 3 : 12);
    const loose = this.wanted.filter((unknown) => !unknowns.has(unknown)).length;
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
    const { wanted } = this;
    const seen = new Set<string>();
    const queue: { members: readonly Candidate[]; open: ReadonlySet<Expr>; cost: number }[] = [];
    const offer = (members: readonly Candidate[]): void => {
      const key = members
        .map(({ rank }) => rank)
        .sort()
        .join();
      if (seen.has(key)) return;
      seen.add(key);
      const counts = new Map<Expr, number>(wanted.map((unknown) => [unknown, 1]));
      for (const unknown of members.flatMap((member) => member.unknowns))
        counts.set(unknown, (counts.get(unknown) ?? 0) + 1);
      const open = new Set([...counts].flatMap(([unknown, count]) => (count === 1 ? [unknown] : [])));
      const cost = members.reduce((total, { rank }) => total + 0.7 + 0.35 * Math.log2(1 + rank), 0) + 1.2 * open.size;
      queue.push({ members, open, cost });
    };
    const shares = (candidate: Candidate, unknowns: Iterable<Expr>): boolean =>
      [...unknowns].some((unknown) => candidate.unknowns.includes(unknown));
    for (const candidate of this.usable()) if (shares(candidate, wanted)) offer([candidate]);
    for (let count = 0; count < most && queue.length > 0; count++) {
      const best = queue.reduce((at, { cost }, i) => (cost < queue[at].cost ? i : at), 0);
      const [{ members, open }] = queue.splice(best, 1);
      const trial = this.against(members.map((member) => member.fact));
      if (trial) yield trial.holds ? this.pruned(trial) : trial;
      if (trial?.holds !== false || members.length >= MOST_PREMISES) continue;
      for (const other of this.usable()) {
        const helps =
          shares(other, open) ||
          other.unknowns.every(
            (unknown) => wanted.includes(unknown) || members.some((member) => member.unknowns.includes(unknown)),
          );
        if (helps && !members.includes(other)) offer([...members, other]);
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

/** The link's conditions and the assumptions so far. Of two that contradict each other, the later one stands. */
export function assumptionsAt(link: Link, machine: Machine, contradicts: Map<string, boolean>): Formula[] {
  const kept: Formula[] = [];
  for (const formula of [...link.setting.assumptions, ...link.conditions].reverse()) {
    const names = symbolsOf([formula]);
    const rivals = kept.filter((other) => [...symbolsOf([other])].every((name) => names.has(name)));
    const both = and([formula, ...rivals]);
    const key = formulaKey(both);
    if (rivals.length > 0 && !contradicts.has(key)) contradicts.set(key, isEmpty(both, machine));
    if (!contradicts.get(key)) kept.push(formula);
  }
  return kept.reverse();
}

/** Tries values at and around each number in the conditions. Those with an expectation cannot be tried, and pass. */
function isEmpty(conditions: Formula, machine: Machine): boolean {
  const unknowns = unknownsIn(conditions);
  const marks = [
    0,
    ...sidesOf(conditions).flatMap((side) => (freeSymbols(side).size === 0 ? [machine.value(side)] : [])),
  ];
  const values = marks.flatMap((mark) => [mark + 1e-3, mark - 1e-3, mark, mark + 1.5, mark - 1.5]);
  for (let i = 0; i < 60; i++) {
    for (const [j, unknown] of unknowns.entries())
      machine.assign(unknown, values[Math.floor(j === 0 ? i : i / (j + 1.5) + j) % values.length]);
    if (machine.truth(conditions) === true) return false;
  }
  return machine.truth(conditions) !== undefined;
}
