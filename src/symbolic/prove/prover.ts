import { attempt, startMeter } from "../../base/budget.js";
import { sidesOf } from "../../expr/traverse.js";
import type { Formula, Relation } from "../../expr/tree.js";
import { comparisonHolds, infiniteSign } from "../../functions/domain.js";
import { infiniteValueOf } from "../calculus/binders.js";
import type { Context } from "../field/context.js";
import type { Field, Grains } from "../field/field.js";
import { Contradiction, tried, unlessStuck } from "../field/stuck.js";
import { Theorem } from "../kernel/theorem.js";
import { openField } from "../normal-form.js";
import { byPeriods, quadraticCases } from "./atom-values.js";
import { byCases, byContraposition, byExclusion, premiseCases, statedCases, suggestedCases } from "./cases.js";
import { byEnclosure, byRealAlgebra, proveDirectly } from "./direct.js";
import { byConsequences, bySubstitution, factorCases, solvable, solvingCases } from "./equations.js";
import { byAngles, byExponentials, byFactors, byIntegrality, byLogarithms, byPowers } from "./goal-forms.js";
import { byInduction, byRaisingTheOrder } from "./induction.js";
import { byEstimate, byKnownBounds } from "./known-bounds.js";
import { byMerging, byNamingRoots } from "./merging.js";
import { byMonotonicity } from "./monotonicity.js";
import { byNamingArguments } from "./naming.js";
import { bySubdivision, signCases, smallIntegerCases, tailCases } from "./subdivision.js";
import { firstOf, proveEach, type Search, type Tactic } from "./tactic.js";

export interface ProverOptions {
  readonly looksFalse: Search["looksFalse"];
  /**
   * Asked before each tactic that searches widely, so that the caller can first look for a counterexample. `isLong` says
   * that the short attempts at the whole goal have all failed.
   */
  readonly maySearchWidely: (isLong: boolean) => boolean;
}

interface Move {
  readonly name: string;
  readonly tactic: Tactic;
  /** How often it may occur on one path. */
  readonly limit: number;
  /** Moves after which this one would only undo or repeat work. */
  readonly notAfter?: readonly string[];
  /** If it applies, it keeps all that is known. So when it fails, the later moves would fail too. */
  readonly decisive?: (field: Field, goal: Formula) => boolean;
  readonly wide?: boolean;
  /** It splits the goal or calls for no search, so it has no budget of its own. */
  readonly isUnbounded?: boolean;
}

const onRelations =
  (tactic: Tactic<Relation>, applies: (goal: Relation) => boolean = () => true): Tactic =>
  (field, goal, search) =>
    goal.kind === "relation" && applies(goal) ? tactic(field, goal, search) : undefined;
const onEquations = (tactic: Tactic<Relation>): Tactic => onRelations(tactic, ({ op }) => op === "=");
const onInequalities = (tactic: Tactic<Relation>): Tactic => onRelations(tactic, ({ op }) => op !== "=");

function splitting(
  name: string,
  find: (field: Field, goal: Formula) => readonly Formula[] | undefined,
  limit: number,
): Move {
  const tactic: Tactic = (field, goal, search) => {
    const cases = find(field, goal);
    return cases && byCases(field, goal, search, cases);
  };
  return { name, tactic, limit };
}

const decisively = (move: Move, find: (field: Field, goal: Formula) => unknown): Move => ({
  ...move,
  isUnbounded: true,
  decisive: (field, goal) => find(field, goal) !== undefined,
});

const EARLY_FUEL = 40_000;
const REWRITES = ["logarithms", "exponentials", "bounds"];

/** Cheap and complete moves come first. */
const MOVES: readonly Move[] = [
  { name: "enclosure", tactic: onRelations(byEnclosure), limit: 1, isUnbounded: true },
  // An inequality is often plainer before the equations are substituted into it.
  {
    name: "early",
    tactic: onInequalities(
      (field, ...rest) => solvable(field) && attempt(EARLY_FUEL, () => byRealAlgebra(field, ...rest)),
    ),
    limit: 1,
    notAfter: ["substitution"],
  },
  decisively(
    { name: "substitution", tactic: (field, ...rest) => solvable(field) && bySubstitution(field, ...rest), limit: 60 },
    solvable,
  ),
  decisively(splitting("factors", factorCases, 6), factorCases),
  decisively(splitting("alternatives", premiseCases, 8), premiseCases),
  { name: "algebra", tactic: byRealAlgebra, limit: 1 },
  {
    name: "naming",
    tactic: onInequalities(byNamingArguments),
    limit: 1,
    notAfter: [...REWRITES, "monotonicity", "suggested"],
    wide: true,
  },
  { name: "consequences", tactic: byConsequences, limit: 3, notAfter: [...REWRITES, "monotonicity"] },
  { name: "merging", tactic: onRelations(byMerging), limit: 2, isUnbounded: true },
  { name: "roots", tactic: byNamingRoots, limit: 3 },
  { name: "order", tactic: onEquations(byRaisingTheOrder), limit: 1 },
  { name: "induction", tactic: onEquations(byInduction), limit: 1, notAfter: ["suggested"] },
  { ...splitting("suggested", suggestedCases, 9), notAfter: ["bounds"], isUnbounded: true },
  { ...splitting("stated", statedCases, 6), notAfter: ["bounds"], isUnbounded: true },
  { name: "periods", tactic: byPeriods, limit: 2, notAfter: [...REWRITES, "monotonicity", "exclusion"] },
  { ...splitting("quadratic", quadraticCases, 1), notAfter: [...REWRITES, "exclusion"] },
  { name: "exclusion", tactic: byExclusion, limit: 3 },
  { name: "integrality", tactic: onRelations(byIntegrality), limit: 1 },
  { name: "angles", tactic: onEquations(byAngles), limit: 1 },
  { name: "logarithms", tactic: onRelations(byLogarithms), limit: 2, notAfter: REWRITES },
  { name: "exponentials", tactic: onRelations(byExponentials), limit: 1, notAfter: REWRITES },
  { name: "powers", tactic: onEquations(byPowers), limit: 2 },
  { ...splitting("solving", solvingCases, 3), notAfter: REWRITES },
  { ...splitting("integers", smallIntegerCases, 2), wide: true },
  {
    name: "induction",
    tactic: onInequalities(byInduction),
    limit: 1,
    notAfter: [...REWRITES, "monotonicity", "integrality"],
    wide: true,
  },
  { name: "product", tactic: onRelations(byFactors), limit: 2, wide: true },
  {
    name: "contraposition",
    tactic: onRelations(byContraposition),
    limit: 1,
    notAfter: [...REWRITES, "monotonicity", "consequences", "product", "integrality", "angles"],
    wide: true,
  },
  { name: "estimate", tactic: onInequalities(byEstimate), limit: 1, notAfter: ["bounds"], wide: true },
  { name: "bounds", tactic: onInequalities(byKnownBounds), limit: 1, wide: true },
  { name: "subdivision", tactic: onInequalities(bySubdivision), limit: 1, notAfter: ["bounds"], wide: true },
  { name: "monotonicity", tactic: onRelations(byMonotonicity), limit: 5, notAfter: ["bounds"], wide: true },
  {
    ...splitting("signs", signCases, 1),
    notAfter: ["estimate", "monotonicity", "suggested", "tails", ...REWRITES],
    wide: true,
  },
  { ...splitting("tails", tailCases, 1), notAfter: ["bounds", "monotonicity", "suggested", "signs"], wide: true },
];

/** The share of the remaining work that one move may use, so that a hopeless one leaves some for the others. */
const MOVE_FUEL = 600_000;
/** A move that works mostly does so at once. So the moves take turns, each with more work in each round. */
const ROUNDS = [30_000, 130_000, MOVE_FUEL];

function mostFuel(name: string, goal: Formula, path: readonly string[]): number {
  const isEquation = goal.kind === "relation" && goal.op === "=";
  if (name === "naming") return ROUNDS[0];
  if (name === "algebra" && path.some((done) => done === "bounds" || done === "monotonicity")) return ROUNDS[0];
  // The derivative of an equation is seldom simpler than the equation.
  if (name === "monotonicity" && isEquation) return ROUNDS[path.length === 0 ? 1 : 0];
  return MOVE_FUEL / (1 + path.length / 2);
}

class Prover {
  constructor(private readonly options: ProverOptions) {}

  prove(context: Context, goal: Formula, path: readonly string[], grains: Grains = new Map()): Theorem | undefined {
    try {
      return this.attack(openField(context, grains), goal, path);
    } catch (error) {
      if (error instanceof Contradiction) return Theorem.byInference(undefined, goal, "no point is in this case");
      throw error;
    }
  }

  private attack(field: Field, goal: Formula, path: readonly string[]): Theorem | undefined {
    if (goal.kind === "and") {
      const proofs = proveEach(goal.parts, (part) => this.attack(field, part, path));
      return proofs && Theorem.byInference(field, goal, "each part", proofs);
    }
    if (goal.kind === "relation" && sidesOf(goal).some(infiniteSign))
      return this.compareWithInfinity(field, goal, path);
    const isRead = unlessStuck(() => sidesOf(goal).map((side) => field.of(side))) !== undefined;
    const direct = isRead ? unlessStuck(() => proveDirectly(field, goal)) : undefined;
    if (direct) return direct;
    // Atoms that were replaced by finer ones leave traces, which a second pass with the finer ones avoids.
    if (field.retirements > 0 && path.at(-1) !== "again")
      return this.prove(field.context, goal, [...path, "again"], field.grains);
    return this.move(field, goal, path);
  }

  /** The other side is an infinite integral, sum or limit, or else it has to be shown to be a number. */
  private compareWithInfinity(field: Field, goal: Relation, path: readonly string[]): Theorem | undefined {
    const [left, right] = [goal.lhs, goal.rhs].map((side) => {
      if (infiniteSign(side)) return infiniteSign(side);
      return (
        (side.kind === "bind" ? infiniteValueOf(field, side) : undefined) ?? unlessStuck(() => field.of(side) && 0)
      );
    });
    if (left === undefined || right === undefined)
      return this.move(field, goal, path, ["substitution", "alternatives", "suggested", "stated"]);
    return comparisonHolds(goal.op, Math.sign(left - right))
      ? Theorem.byInference(field, goal, "behaviour at the ends")
      : undefined;
  }

  private move(field: Field, goal: Formula, path: readonly string[], only?: readonly string[]): Theorem | undefined {
    const since = path.slice(path.lastIndexOf("monotonicity") + 1);
    const allowed = MOVES.filter(({ name, limit, notAfter }) => {
      const isBlocked =
        (only && !only.includes(name)) ||
        notAfter?.some((other) => (other === "monotonicity" ? path : since).includes(other));
      return !isBlocked && path.filter((done) => done === name).length < limit;
    });
    let isHopeless: boolean | undefined;
    const last = allowed.findIndex(({ decisive }) => decisive?.(field, goal));
    let unfinished = last < 0 ? allowed : allowed.slice(0, last + 1);
    const make = (move: Move, round: number): Theorem | undefined => {
      const { name, tactic, wide, isUnbounded } = move;
      if (wide) {
        if (!this.options.maySearchWidely(round === MOVE_FUEL && path.length === 0)) return undefined;
        isHopeless ??=
          path.length > 0 && path.at(-1) !== "monotonicity" && this.options.looksFalse(field.context, goal);
        if (isHopeless) return undefined;
      }
      const deeper = [...path, name];
      const search: Search = {
        prove: (context, subgoal) => this.prove(context, subgoal, deeper),
        looksFalse: this.options.looksFalse,
      };
      const fuel = isUnbounded ? Number.POSITIVE_INFINITY : Math.min(round, mostFuel(name, goal, path));
      const meter = startMeter();
      const proof = tried(fuel, () => tactic(field, goal, search));
      if (meter() >= fuel && mostFuel(name, goal, path) > fuel) unfinished.push(move);
      return proof;
    };
    return firstOf(ROUNDS, (round) => {
      const moves = unfinished;
      unfinished = [];
      return firstOf(moves, (move) => make(move, round));
    });
  }
}

/** A proof that the goal holds throughout the context, which may be empty. The caller bounds the work. */
export const prove = (context: Context, goal: Formula, options: ProverOptions): Theorem | undefined =>
  new Prover(options).prove(context, goal, []);
