import * as S from "../algebra/signs.js";
import { attempt, spend } from "../base/budget.js";
import { Random } from "../base/random.js";
import { Rational } from "../base/rational.js";
import { evaluate } from "../evaluate/evaluate.js";
import { freeSymbols, hasBinder, sidesOf, substitute, substituteIn, symbolsOf } from "../expr/traverse.js";
import { type Expr, type Formula, type Relation, sub } from "../expr/tree.js";
import { ownDomain } from "../functions/domain.js";
import { type Context, definedSubterms, isAboutIntegrality } from "../symbolic/field/context.js";
import { contains, drawInteger, drawReal, type Interval, type Style } from "./draw.js";
import { entanglement, type Plan, plansFor } from "./plans.js";
import { type Binding, Point } from "./point.js";
import { numericZeros } from "./residuals.js";

const BITS = 64;
const RESIDUAL_FUEL = 300_000;

/** An inequality that the free symbols must meet, ready for drawing. */
interface Guard {
  readonly gap: Expr;
  readonly signs: S.Signs;
  readonly names: ReadonlySet<string>;
}

const guardOf = ({ lhs, op, rhs }: Relation): Guard => ({
  gap: sub(lhs, rhs),
  signs: S.OF_COMPARISON[op],
  names: freeSymbols(sub(lhs, rhs)),
});

/** Draws values for a plan's free symbols, and completes them to points. */
export class Family {
  readonly free: readonly string[];
  readonly guards: readonly Guard[];

  constructor(
    readonly plan: Plan,
    private readonly sampler: Sampler,
    /** Tells it from the other families that a survey visits. */
    readonly id: string,
  ) {
    const determined = new Set([...plan.bindings.map(([name]) => name), ...plan.residuals.map(({ name }) => name)]);
    this.free = sampler.symbols.filter((name) => !determined.has(name));
    const values = new Map(plan.bindings);
    const ofBindings = [...definedSubterms([...values.values()])].flatMap(ownDomain);
    const all = [...plan.guards, ...ofBindings, ...sampler.domain.map((formula) => substituteIn(formula, values))];
    this.guards = all
      .filter(
        (formula): formula is Relation =>
          formula.kind === "relation" && formula.op !== "=" && !sidesOf(formula).some(hasBinder),
      )
      .map(guardOf)
      .filter(({ names }) => names.size > 0 && [...names].every((name) => !determined.has(name)));
  }

  /** What the guards that are linear in the symbol leave of the line. */
  private intervalFor(name: string, guards: readonly Guard[], values: Map<string, Rational>): Interval {
    let [lo, hi]: (Rational | undefined)[] = [];
    for (const { gap, signs } of guards) {
      if (!S.isOneSided(signs) || entanglement(gap, name) !== 1) continue;
      const [atZero, atOne] = [Rational.ZERO, Rational.ONE].map((x) => {
        const value = evaluate(gap, values.set(name, x), 2 * BITS);
        return value.kind !== "value"
          ? undefined
          : (value.exact ?? (Math.abs(value.ball.log2Magnitude()) < 4000 ? value.ball.midpoint() : undefined));
      });
      const slope = atZero && atOne?.sub(atZero);
      if (!atZero || !slope || slope.isZero) continue;
      const bound = atZero.neg().div(slope);
      if (S.of(slope.sign) & signs) lo = !lo || lo.compare(bound) < 0 ? bound : lo;
      else hi = !hi || hi.compare(bound) > 0 ? bound : hi;
    }
    return { lo, hi };
  }

  draw(style: Style): Map<string, Rational> | undefined {
    const { random, integers, largestInteger } = this.sampler;
    const order = this.free
      .map((name) => ({ name, key: random.next() - (integers.has(name) ? 1 : 0) }))
      .sort((a, b) => a.key - b.key);
    const values = new Map<string, Rational>();
    for (const { name } of order) {
      const due = this.guards.filter(
        ({ names }) => names.has(name) && [...names].every((other) => other === name || values.has(other)),
      );
      const interval = this.intervalFor(name, due, values);
      if (interval.lo && interval.hi && interval.lo.compare(interval.hi) > 0) return undefined;
      const isMet = ({ gap, signs }: Guard): boolean => {
        const value = evaluate(gap, values, BITS);
        return value.kind === "value"
          ? (S.of(value.exact?.sign ?? value.ball.sign() ?? 0) & signs) !== 0
          : value.kind === "unknown";
      };
      // An extreme style applies to some symbols at a time, and gives way when it cannot meet the guards.
      let own: Style =
        ["edge", "extreme", "wide"].includes(style) && order.length > 1 && random.next() < 0.4
          ? random.pick(["small", "generic"])
          : style;
      for (let tries = 0; ; tries++) {
        spend(20);
        values.set(
          name,
          integers.has(name) ? drawInteger(random, own, interval, largestInteger) : drawReal(random, own, interval),
        );
        if (due.every(isMet)) break;
        if (tries === 12) return undefined;
        if (tries >= 3) own = random.pick(["generic", "wide", "small"]);
      }
    }
    return values;
  }

  /** One point for each combination of zeros of the residual equations. */
  complete(free: ReadonlyMap<string, Rational>): Point[] {
    let points = [new Point(free)];
    for (const { source, gap, name } of this.plan.residuals) {
      const own = this.plan.guards.filter((guard) => [...symbolsOf([guard])].every((other) => other === name));
      const interval = this.intervalFor(name, own.map(guardOf), new Map());
      const allows = (x: Rational): boolean => contains(interval, x);
      const fineness = this.free.length === 0 ? "dense" : "fine";
      points = points.flatMap((point) =>
        (attempt(RESIDUAL_FUEL, () => numericZeros(substitute(gap, point.values), name, fineness, allows)) ?? []).map(
          (zero) => {
            const binding: Binding = [name, zero];
            return new Point(
              free,
              [...point.bound, binding],
              new Set(zero.kind === "num" ? point.enclosed : [...point.enclosed, source]),
            );
          },
        ),
      );
    }
    return points.map((point) => new Point(free, [...point.bound, ...this.plan.bindings], point.enclosed));
  }
}

/** Candidate points for a context. It makes its plans as they are asked for. */
export class Sampler {
  readonly symbols: readonly string[];
  readonly integers: ReadonlySet<string>;
  readonly domain: readonly Formula[];
  readonly random: Random;
  readonly largestInteger: number;
  private readonly branches: Generator<Plan>[];
  private readonly made: Family[] = [];
  private turn = 0;

  constructor(
    context: Context,
    seed: number,
    private readonly name = "",
  ) {
    this.symbols = [
      ...new Set([...symbolsOf(context.hypotheses), ...context.defined.flatMap((expr) => [...freeSymbols(expr)])]),
    ];
    this.domain = [...definedSubterms(context.defined)].flatMap(ownDomain);
    const wholes = [...context.hypotheses, ...this.domain].flatMap((formula) =>
      formula.kind === "relation" && formula.op === "=" && isAboutIntegrality(formula) && isNearlyLinear(formula.lhs)
        ? [...freeSymbols(formula.lhs)]
        : [],
    );
    this.integers = new Set([...context.integers, ...wholes]);
    this.random = new Random(seed);
    this.largestInteger = context.defined.some(hasBinder) ? 25 : Number.POSITIVE_INFINITY;
    this.branches = plansFor({ ...context, integers: this.integers });
  }

  /** The branches of the hypotheses take turns. */
  family(index: number): Family | undefined {
    while (index >= this.made.length && this.branches.length > 0) {
      this.turn %= this.branches.length;
      const next = this.branches[this.turn].next();
      if (next.done) this.branches.splice(this.turn, 1);
      else {
        this.made.push(new Family(next.value, this, `${this.name} ${this.made.length}`));
        this.turn++;
      }
    }
    return this.made[index];
  }

  *families(most: number): Generator<Family> {
    for (let index = 0; index < most; index++) {
      const family = this.family(index);
      if (!family) return;
      yield family;
    }
  }
}

/** Integers for its symbols are a good way to make the formula an integer. */
const isNearlyLinear = (expr: Expr): boolean => [...freeSymbols(expr)].every((name) => entanglement(expr, name) <= 2);
