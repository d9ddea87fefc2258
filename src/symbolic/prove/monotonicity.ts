import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { sum } from "../../expr/tidy.js";
import { dependsOn, freeSymbols, replaceSymbol, sidesOf, substituteIn, subterms } from "../../expr/traverse.js";
import { and, type Expr, type Formula, ONE, or, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { limitOf, type Target } from "../calculus/limit.js";
import { assuming, type Context, definedSubterms, eliminating } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Contradiction, unlessStuck } from "../field/stuck.js";
import { Theorem } from "../kernel/theorem.js";
import { openField } from "../normal-form.js";
import { coreOf } from "./goal-forms.js";
import { endsOf } from "./intervals.js";
import { solve } from "./solve.js";
import { firstOf, proveEach, type Search, type Tactic } from "./tactic.js";

const FALSE = or([]);
const compare = (expr: Expr, signs: S.Signs): Relation => relation(expr, S.comparisonOf(signs), ZERO);

/** All that the context says without mentioning the symbol. */
function forgetting(context: Context, name: string): Context {
  const isFree = (expr: Expr): boolean => !dependsOn(expr, name);
  return {
    integers: new Set([...context.integers].filter((other) => other !== name)),
    hypotheses: context.hypotheses.filter((formula) => sidesOf(formula).every(isFree)),
    defined: [...definedSubterms(context.defined)].filter(isFree),
  };
}

/** Shows that f has one of `signs` (0, or a side of it) for all x in an open interval, from its slope and its ends. */
class Piece {
  private readonly outer: Context;
  private readonly inner: Context;

  constructor(
    private readonly search: Search,
    context: Context,
    private readonly x: string,
    private readonly ends: readonly [Expr | undefined, Expr | undefined],
  ) {
    const [lo, hi] = ends;
    this.outer = lo && hi ? assuming(context, relation(lo, "<", hi)) : context;
    const range = [...(lo ? [relation(sym(x), ">", lo)] : []), ...(hi ? [relation(sym(x), "<", hi)] : [])];
    this.inner = assuming(this.outer, ...range);
  }

  private prove(context: Context, goal: Formula): Theorem | undefined {
    return this.search.looksFalse(context, goal) ? undefined : this.search.prove(context, goal);
  }

  private atEnd(f: Expr, end: 0 | 1, signs: S.Signs): Theorem | undefined {
    const side = end === 0 ? 1 : -1;
    const target: Target = { point: this.ends[end] ?? -side, side };
    const limit = unlessStuck(() => limitOf(openField(this.outer), f, this.x, target));
    if (limit === undefined) return undefined;
    if (typeof limit !== "number") return this.prove(this.outer, compare(limit, signs));
    return S.of(limit) & signs ? Theorem.byInference(undefined, compare(f, signs), "an infinite limit") : undefined;
  }

  /** The derivatives are not marked as defined, so their proofs also show that f is differentiable on the interval. */
  show(f: Expr, signs: S.Signs): Theorem[] | undefined {
    try {
      const field = openField(this.inner);
      const value = unlessStuck(() => field.of(f));
      if (!value && field.splits.size === 0) return undefined;
      const slope = derivative(f, this.x);
      const weak = signs | S.ZERO;
      const strictness =
        signs & S.ZERO
          ? [[weak, weak]]
          : [
              [signs, weak],
              [weak, signs],
            ];
      const fromOneEnd = firstOf([0, 1] as const, (end) =>
        firstOf(strictness, ([slopeSigns, endSigns]) => {
          const direction = compare(slope, end === 0 ? slopeSigns : S.negate(slopeSigns));
          if (this.search.looksFalse(this.inner, direction)) return undefined;
          return proveEach([() => this.atEnd(f, end, endSigns), () => this.slopeProof(f, direction)], (step) => step());
        }),
      );
      const bending = compare(derivative(slope, this.x), S.negate(signs));
      if (fromOneEnd || signs === S.ZERO || this.search.looksFalse(this.inner, bending)) return fromOneEnd;
      const steps = [
        () => this.atEnd(f, 0, weak),
        () => this.atEnd(f, 1, weak),
        () => this.slopeProof(sum(f, slope), bending),
      ];
      return proveEach(steps, (step) => step());
    } catch (error) {
      if (error instanceof Contradiction) return [Theorem.byInference(undefined, FALSE, "the interval is empty")];
      throw error;
    }
  }

  /** Proves the condition together with `below = below`, which holds only where that is defined. */
  private slopeProof(below: Expr, condition: Relation): Theorem | undefined {
    return this.search.prove(this.inner, and([relation(below, "=", below), condition]));
  }
}

/** Quantities with the sign of the core. Dividing by an atom's coefficient makes the derivative free of that atom. */
function variants(field: Field, core: Fraction, x: string): { f: Fraction; flipped: boolean }[] {
  const stubborn = core.variables.filter(
    (v) => field.varies(v, x) && !["symbol", "radical", "exp", "sin", "cos"].includes(field.atoms[v].name),
  );
  const exponentials = core.variables.filter((v) => field.varies(v, x) && field.atoms[v].name === "exp");
  const divisors = [
    ...stubborn.flatMap((v) => core.coefficientsIn(v)?.slice(-1) ?? []),
    Fraction.ONE,
    ...exponentials.flatMap((v) => core.coefficientsIn(v)?.slice(-1) ?? []),
    // The exponential is then a factor of the derivative, whose zeros can be solved for.
    ...exponentials
      .filter((v) => exponentials.length === 1 && core.coefficientsIn(v)?.length === 2)
      .map((v) => Fraction.variable(v)),
  ];
  const usable = divisors.filter((d) => field.is(d, S.POSITIVE) || field.is(d, S.NEGATIVE));
  const distinct = new Map(usable.map((d) => [field.dependsOn(d, x) ? Fraction.product(d.factors).key : "", d]));
  return [...distinct.values()]
    .slice(0, 3)
    .map((d) => ({ f: field.reduce(core.div(d)), flipped: field.is(d, S.NEGATIVE) }));
}

/** Points at which to cut the range: none, a stationary point, or one where f may vanish. */
function* cuts(field: Field, f: Expr, x: string, bounded: boolean): Generator<Expr | undefined> {
  if (bounded) yield undefined;
  const stationary = solve(field.context, relation(derivative(f, x), "=", ZERO), x).slice(0, 3);
  const vanishes = (point: Expr): boolean => unlessStuck(() => field.of(replaceSymbol(f, x, point)).isZero) === true;
  const others = [...freeSymbols(f)].filter((name) => name !== x).map(sym);
  yield* new Set([...[ZERO, ONE, ...others].filter(vanishes), ...stationary]);
  if (!bounded) yield undefined;
}

function alongSymbol(field: Field, goal: Relation, search: Search, x: string): Theorem[] | undefined {
  const { core, signs } = coreOf(field, goal);
  const { lower, upper } = endsOf(field, x);
  const [lo, hi] = [lower[0], upper[0]].map((end) => end && field.exprOf(end.value));
  const others = forgetting(field.context, x);
  const atPoint = (point: Expr): Theorem | undefined =>
    search.prove(eliminating(field.context, x, point), substituteIn(goal, new Map([[x, point]])));
  // The bounds and the cut must be defined whatever x is, for the pieces to make sense.
  const isUsable = (point: Expr | undefined): boolean =>
    !point || unlessStuck(() => openField(others).of(point)) !== undefined;
  if (!isUsable(lo) || !isUsable(hi)) return undefined;
  return firstOf(variants(field, core, x), ({ f, flipped }) => {
    const expr = field.exprOf(f);
    return firstOf(cuts(field, expr, x, Boolean(lo || hi)), (cut) => {
      if (!isUsable(cut)) return undefined;
      const pieces: [Expr | undefined, Expr | undefined][] = cut
        ? [
            [lo, cut],
            [cut, hi],
          ]
        : [[lo, hi]];
      const proofs: Theorem[] = [];
      for (const ends of pieces) {
        const shown = new Piece(search, others, x, ends).show(expr, flipped ? S.negate(signs) : signs);
        if (!shown) return undefined;
        proofs.push(...shown);
      }
      const points = [lower[0]?.included ? lo : undefined, cut, upper[0]?.included ? hi : undefined];
      const atPoints = proveEach(
        points.flatMap((point) => point ?? []),
        atPoint,
      );
      return atPoints && [...proofs, ...atPoints];
    });
  });
}

export const byMonotonicity: Tactic<Relation> = (field, goal, search) => {
  const { core } = coreOf(field, goal);
  const expr = field.exprOf(core);
  if (goal.op === "!=" || subterms(expr).some((node) => node.kind === "indicator")) return undefined;
  const depth = (name: string): number =>
    core.variables.filter((v) => field.varies(v, name) && field.atoms[v].name !== "symbol").length;
  const isAlgebraic = core.variables.every((v) => field.atoms[v].name === "symbol");
  if (isAlgebraic) return undefined;
  const names = [...freeSymbols(expr)].filter(
    (name) =>
      (depth(name) > 0 || freeSymbols(expr).size === 1) && (goal.op !== "=" || !field.context.integers.has(name)),
  );
  const proofs = firstOf(names.sort((a, b) => depth(b) - depth(a)).slice(0, 3), (x) =>
    alongSymbol(field, goal, search, x),
  );
  return proofs && Theorem.byInference(field, goal, "the sign of the derivative", proofs);
};
