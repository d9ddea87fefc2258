import { startMeter } from "../../base/budget.js";
import { sidesOf } from "../../expr/traverse.js";
import type { Formula } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { tried, unlessStuck } from "../field/stuck.js";
import type { FieldView } from "../field/view.js";
import { open, reopen, Theorem } from "../kernel/theorem.js";
import { proveDirectly } from "./direct.js";
import { MOVES, type Move } from "./moves.js";
import { complete, firstOf, infer, NOTHING_MORE, type Search, unlessEmpty } from "./tactic.js";

export interface ProverOptions {
  readonly looksFalse: Search["looksFalse"];
  /**
   * Asked before each tactic that searches widely, so that the caller can first look for a counterexample. `isLong` says
   * that the short attempts at the whole goal have all failed.
   */
  readonly maySearchWidely: (isLong: boolean) => boolean;
  /** The most moves on one path, apart from those that lose nothing. Below that, a goal has to be proved directly. */
  readonly depth?: number;
}

const KEEP_ALL = new Set(["again", ...MOVES.filter(({ decisive }) => decisive).map(({ name }) => name)]);

/** The share of the remaining work that one move may use, so that a hopeless one leaves some for the others. */
const MOVE_FUEL = 600_000;
/** A move that works mostly does so at once. So the moves take turns, each with more work in each round. */
const ROUNDS = [30_000, 130_000, MOVE_FUEL];

function mostFuel(name: string, goal: Formula, path: readonly string[]): number {
  const isEquation = goal.kind === "relation" && goal.op === "=";
  if (name === "naming") return ROUNDS[0];
  if (name === "squares") return ROUNDS[path.length === 0 ? 1 : 0];
  if (name === "algebra" && path.some((done) => done === "bounds" || done === "monotonicity")) return ROUNDS[0];
  // The derivative of an equation is seldom simpler than the equation.
  if (name === "monotonicity" && isEquation) return ROUNDS[path.length === 0 ? 1 : 0];
  return MOVE_FUEL / (1 + path.length / 2);
}

/** The order in which the moves are tried, and the work that each gets. `path` names the moves that led to a goal. */
export class Strategy {
  /** Whether some move had not ended when it had used all the work that it may have. */
  hasCutMoves = false;

  constructor(private readonly options: ProverOptions) {}

  prove(field: FieldView, goal: Formula, path: readonly string[] = []): Theorem | undefined {
    return unlessEmpty(field, goal, () => this.attack(field, goal, path));
  }

  private attack(field: FieldView, goal: Formula, path: readonly string[]): Theorem | undefined {
    if (goal.kind === "and") return infer(field, goal, (_, part) => this.attack(field, part, path), "conjunction");
    if (goal.kind === "relation" && sidesOf(goal).some(infiniteSign)) {
      const decided = unlessStuck(() => Theorem.applications(field, goal, "infinity", undefined));
      if (decided) return complete(decided, NOTHING_MORE);
      return this.move(field, goal, path, ["substitution", "alternatives", "suggested", "stated"]);
    }
    const isRead = unlessStuck(() => sidesOf(goal).map((side) => field.of(side))) !== undefined;
    const direct = isRead ? unlessStuck(() => proveDirectly(field, goal)) : undefined;
    if (direct) return direct;
    // Atoms that were replaced by finer ones leave traces, which a second pass with the finer ones avoids.
    if (field.retirements > 0 && path.at(-1) !== "again") return this.prove(reopen(field), goal, [...path, "again"]);
    return this.move(field, goal, path);
  }

  private move(
    field: FieldView,
    goal: Formula,
    path: readonly string[],
    only?: readonly string[],
  ): Theorem | undefined {
    const isTooDeep =
      path.filter((done) => !KEEP_ALL.has(done)).length >= (this.options.depth ?? Number.POSITIVE_INFINITY);
    const since = path.slice(path.lastIndexOf("monotonicity") + 1);
    const allowed = MOVES.filter(({ name, limit, notAfter }) => {
      const isBlocked =
        (isTooDeep && !KEEP_ALL.has(name)) ||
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
        prove: (context, subgoal) => this.prove(open(context), subgoal, deeper),
        looksFalse: this.options.looksFalse,
      };
      const fuel = isUnbounded ? Number.POSITIVE_INFINITY : Math.min(round, mostFuel(name, goal, path));
      const meter = startMeter();
      const proof = tried(fuel, () => tactic(field, goal, search));
      if (proof || meter() < fuel) return proof;
      if (mostFuel(name, goal, path) > fuel) unfinished.push(move);
      else this.hasCutMoves = true;
      return undefined;
    };
    return firstOf(ROUNDS, (round) => {
      const moves = unfinished;
      unfinished = [];
      return firstOf(moves, (move) => make(move, round));
    });
  }
}
