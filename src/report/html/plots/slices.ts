import { attempt } from "../../../base/budget.js";
import { Rational } from "../../../base/rational.js";
import { truthAt } from "../../../check/comparison.js";
import { type Witness, wholePointOf } from "../../../check/judgement.js";
import { Point } from "../../../check/point.js";
import { prepare } from "../../../check/prepare.js";
import { type Family, Sampler } from "../../../check/sampler.js";
import type { Sequent } from "../../../check/sequent.js";
import { elaborate } from "../../../elaborate/elaborate.js";
import type { Problem } from "../../../elaborate/problem.js";
import { evaluate } from "../../../evaluate/evaluate.js";
import { readExpr } from "../../../expr/plain/read.js";
import { freeSymbols, relationsIn, sidesOf, symbolsOf } from "../../../expr/traverse.js";
import { type Expr, type Relation, sym } from "../../../expr/tree.js";
import { heightOf, ROUGH } from "./trace.js";

/** A path through the witness along which one symbol varies. */
export interface Slice {
  readonly symbol: string;
  readonly isInteger: boolean;
  readonly through: Rational;
  /** The symbols that move with it, so that the premises stay true. */
  readonly followers: readonly string[];
  /** False if the path leaves the assumptions and premises. */
  readonly isAdmissible: boolean;
  pointAt(value: Rational): Point | undefined;
}

const FAMILIES = 8;
const PLANNING_FUEL = 500_000;

export const heightAt = (point: Point, expr: Expr): number | null => heightOf((bits) => point.evaluate(expr, bits));

function rationalOf(text: string): Rational | undefined {
  const value = evaluate(readExpr(text), new Map(), 256);
  return value.kind === "value" ? (value.exact ?? value.ball.midpoint()) : undefined;
}

/** The problem with the witness's choice of each arbitrary function as a definition. */
function withChosenFunctions(problem: Problem, witness: Witness): Problem {
  const functions = new Set(problem.scope.functions);
  const definitions = new Map(problem.scope.definitions);
  for (const [written, body] of Object.entries(witness.functions ?? {})) {
    const head = readExpr(written, { functions: problem.scope.functions });
    if (head.kind !== "apply") continue;
    functions.delete(head.name);
    definitions.set(head.name, { parameters: head.args.flatMap((arg) => [...freeSymbols(arg)]), body: readExpr(body) });
  }
  return { ...problem, scope: { ...problem.scope, functions, definitions } };
}

const isClose = (a: number | null, b: number | null): boolean =>
  a === null || b === null ? a === b : Math.abs(a - b) <= 1e-4 * Math.max(Math.abs(a), Math.abs(b)) + 1e-30;

/** The relation that a witness refutes, and the paths through the witness. */
export class Failure {
  private constructor(
    private readonly sequent: Sequent,
    readonly relation: Relation,
    readonly point: Point,
    /** The sides at the witness; null if infinite, or beyond a double. */
    readonly sides: readonly (number | null)[],
  ) {}

  /** A relation is taken only if its sides are those of the report, so a plot cannot show another. */
  static of(problem: Problem, witness: Witness): Failure | undefined {
    const { general, concrete = general } = elaborate(withChosenFunctions(problem, witness));
    const values = new Map(Object.entries(wholePointOf(witness)).map(([name, text]) => [name, rationalOf(text)]));
    const sides = [witness.lhs, witness.rhs].map(sideOf);
    for (const sequent of prepare(concrete)) {
      const names = [...symbolsOf([sequent.goal, ...sequent.context.hypotheses])];
      const point = new Point(
        new Map([...names, ...values.keys()].map((name) => [name, values.get(name) ?? Rational.ONE])),
      );
      const matching = relationsIn(sequent.goal).filter((relation) =>
        sidesOf(relation).every((side, i) => isClose(heightAt(point, side), sides[i])),
      );
      const relation = matching.find((each) => truthAt(point, each, ROUGH).kind === "fails") ?? matching[0];
      if (relation) return new Failure(sequent, relation, point, sides);
    }
    return undefined;
  }

  private distance(point: Point, names: readonly string[]): number {
    const gaps = names.map((name) => {
      const [here, there] = [heightAt(point, sym(name)), this.valueOf(name).toNumber()];
      return here === null ? Number.POSITIVE_INFINITY : Math.abs(here - there) / (1 + Math.abs(there));
    });
    return Math.max(0, ...gaps);
  }

  private valueOf(name: string): Rational {
    return this.point.free.get(name) ?? Rational.ONE;
  }

  private admits(point: Point): boolean {
    return this.sequent.context.hypotheses.every(
      (formula) => point.enclosed.has(formula) || truthAt(point, formula, ROUGH).kind === "holds",
    );
  }

  private slicesOf(family: Family, sampler: Sampler): Slice[] {
    const free = new Map(family.free.map((name) => [name, this.valueOf(name)]));
    const followers = sampler.symbols.filter((name) => !free.has(name));
    const nearest = (values: ReadonlyMap<string, Rational>): Point | undefined =>
      family.complete(values).sort((a, b) => this.distance(a, followers) - this.distance(b, followers))[0];
    const start = nearest(free);
    if (!start || this.distance(start, followers) > 1e-9) return [];
    return family.free.map((symbol) => ({
      symbol,
      isInteger: sampler.integers.has(symbol),
      through: this.valueOf(symbol),
      followers,
      isAdmissible: true,
      pointAt: (value) => {
        const point = nearest(new Map(free).set(symbol, value));
        return point && this.admits(point) ? point : undefined;
      },
    }));
  }

  /** Lists of slices, the more faithful first: those on the premises, then those that ignore them. */
  *slices(): Generator<Slice[]> {
    const sampler = new Sampler(this.sequent.context, 1);
    for (let index = 0; index < FAMILIES; index++) {
      const family = attempt(PLANNING_FUEL, () => sampler.family(index));
      if (!family) break;
      yield this.slicesOf(family, sampler);
    }
    yield [...symbolsOf([this.relation])].map((symbol) => ({
      symbol,
      isInteger: sampler.integers.has(symbol),
      through: this.valueOf(symbol),
      followers: [],
      isAdmissible: false,
      pointAt: (value) => new Point(new Map(this.point.free).set(symbol, value)),
    }));
  }

  /** Those of the slice's followers that differ at the point from the witness. */
  movedAt(slice: Slice, point: Point): string[] {
    return slice.followers.filter((name) => this.distance(point, [name]) > 1e-9);
  }
}

/** A witness gives a side as a decimal, a fraction, `0 ± 1e-30` or an infinity. */
function sideOf(text: string): number | null {
  const decimal = Number(text.split(" ±")[0]);
  if (Number.isFinite(decimal)) return decimal;
  const [, numerator, denominator] = /^(-?\d+)\/(\d+)$/.exec(text) ?? [];
  const fraction = numerator ? Rational.of(BigInt(numerator), BigInt(denominator)).toNumber() : Number.NaN;
  return Number.isFinite(fraction) ? fraction : null;
}
