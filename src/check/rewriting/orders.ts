import * as S from "../../algebra/signs.js";
import { hasOrderTerm, mentionsOrder } from "../../elaborate/order-terms.js";
import { Unsupported } from "../../elaborate/problem.js";
import { difference, sum } from "../../expr/tidy.js";
import { conjuncts, dependsOn, mapSides, replaceSymbol, rewrite, sidesOf, subterms } from "../../expr/traverse.js";
import { and, type Expr, type Formula, MINUS_ONE, ONE, or, relation, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Asymptotics } from "../../symbolic/calculus/asymptotics.js";
import { approaching } from "../../symbolic/calculus/limit.js";
import { Undefined } from "../../symbolic/calculus/tractable.js";
import { assuming, type Context, definedSubterms, defining } from "../../symbolic/field/context.js";
import type { Field } from "../../symbolic/field/field.js";
import { Contradiction, Stuck, unlessStuck } from "../../symbolic/field/stuck.js";
import { openField } from "../../symbolic/normal-form.js";
import { suggestedCases } from "../../symbolic/prove/cases.js";
import { solvable } from "../../symbolic/prove/equations.js";
import type { Sequent } from "../sequent.js";
import { isQuicklyProved } from "./attempts.js";
import { BoundedFactors, hasBoundedFactor, isBoundedFactor } from "./bounded-factors.js";
import { type Approximation, Coefficients } from "./coefficients.js";
import { expressed, isMovingEquation, moves, type OrderStep, withValue } from "./order-premises.js";

/** `f = g + O(rho^k)` becomes equations between the coefficients of the powers of rho below k, on each side of 0. */

const DEEPEST_CASES = 4;

const factorsIn = (...exprs: Expr[]): Expr[] => subterms(...exprs).filter(isBoundedFactor);

function namesOf(factors: readonly Expr[]): string[] {
  return factors.map((factor) => {
    if (factor.kind === "sym") return factor.name;
    throw new Unsupported("an O term inside a sum or integral can stand only on the left of a claim; write it outside");
  });
}

/**
 * A claim holds if, whatever the O terms on its left and in its premises are, those on its right can be chosen to fit.
 * A single O term on the left, with none on the right, is read as if it stood on the right.
 */
function approximationOf(part: Formula, given: readonly Expr[]): Approximation {
  if (part.kind !== "relation" || part.op !== "=") throw new Unsupported("O(...) can only be checked in equations");
  const own = (side: Expr, other: Expr): Expr[] =>
    factorsIn(side).filter((factor) => !factorsIn(other, ...given).includes(factor));
  const [left, right] = [own(part.lhs, part.rhs), own(part.rhs, part.lhs)];
  if (right.length > 0 || left.length === 0) return { lhs: part.lhs, rhs: part.rhs, chosen: namesOf(right) };
  if (left.length > 1)
    throw new Unsupported("several O terms stand on the left and none on the right; swap the sides, or add one");
  return { lhs: part.rhs, rhs: part.lhs, chosen: namesOf(left) };
}

class Reduction {
  constructor(
    private readonly rho: string,
    private readonly factors: BoundedFactors,
  ) {}

  private isFixed(formula: Formula): boolean {
    return !sidesOf(formula).some((side) => moves(side, this.rho));
  }

  private fixedContext({ integers, hypotheses, defined }: Context): Context {
    return {
      integers,
      hypotheses: hypotheses.filter((formula) => this.isFixed(formula)),
      defined: [...definedSubterms(defined)].filter((expr) => !moves(expr, this.rho) && !infiniteSign(expr)),
    };
  }

  /** A sine of an unbounded quantity takes each value again and again, as a bounded factor may. So does a fractional part. */
  private withoutWaves(expr: Expr, isUnbounded: (expr: Expr) => boolean, ranges: Map<Expr, Formula[]>): Expr {
    return rewrite(expr, (node) => {
      const name = node.kind === "call" ? node.name : "";
      const [angle] = node.args;
      if (!["sin", "cos", "floor", "ceil"].includes(name) || !dependsOn(angle, this.rho) || !isUnbounded(angle))
        return node;
      const wave = sym(this.factors.fresh(node));
      const [low, high] = [name === "ceil" ? ZERO : MINUS_ONE, name === "floor" ? ZERO : ONE];
      ranges.set(node, [
        relation(low, name === "floor" ? "<" : "<=", wave),
        relation(wave, name === "ceil" ? "<" : "<=", high),
      ]);
      return name === "sin" || name === "cos" ? wave : sum(angle, wave);
    });
  }

  /** The result of `work` on one side of 0, or undefined if the formulas or the assumptions exclude that side. */
  private beside<T>(
    field: Field,
    step: OrderStep,
    side: number,
    work: (series: Coefficients, isUnbounded: (expr: Expr) => boolean, isExact: boolean) => T,
  ): T | undefined {
    const { rho } = this;
    const onSide = (near: Asymptotics, value: Expr): T | undefined => {
      const moved = (expr: Expr): Expr => replaceSymbol(expr, rho, value);
      const series = new Coefficients(near, moved, rho);
      let isExact = true;
      for (const formula of step.context.hypotheses) {
        if (this.isFixed(formula) || isMovingEquation(formula, rho)) continue;
        if (formula.kind !== "relation")
          throw new Unsupported(`a premise on ${rho} has alternatives; take one at a time`);
        const gap = difference(formula.lhs, formula.rhs);
        const isArbitrary = hasBoundedFactor(gap) || subterms(gap).some(({ kind }) => kind === "apply");
        const sign = isArbitrary ? unlessStuck(() => series.sign(gap)) : series.sign(gap);
        if (sign === undefined) isExact = false;
        else if (!(S.of(sign) & S.OF_COMPARISON[formula.op])) return undefined;
      }
      return work(series, (expr) => typeof unlessStuck(() => near.limit(moved(expr))) === "number", isExact);
    };
    try {
      return approaching(field, sym(rho), rho, { point: ZERO, side }, onSide);
    } catch (error) {
      if (error instanceof Undefined) return undefined;
      throw error;
    }
  }

  private onSide(field: Field, step: OrderStep, side: number): Sequent | undefined {
    const premises = step.context.hypotheses.filter((formula) => isMovingEquation(formula, this.rho));
    const compared = (series: Coefficients): Formula[] =>
      premises.map(({ lhs, rhs }) =>
        series.of({ lhs: ZERO, rhs: difference(lhs, rhs), chosen: namesOf(factorsIn(lhs, rhs)) }),
      );
    return this.beside(field, step, side, (series, isUnbounded, isExact) => {
      const waves = new Map<Expr, Formula[]>();
      const steady = (expr: Expr): Expr => this.withoutWaves(expr, isUnbounded, waves);
      const given = [
        ...compared(series),
        ...((premises.length > 0 && this.beside(field, step, -side, compared)) || []),
      ];
      if (!series.isExact) throw new Stuck("an O term inside a function that cannot be undone");
      const claimed = step.claims.map(({ lhs, rhs, chosen }) =>
        series.of({ lhs: steady(lhs), rhs: steady(rhs), chosen }),
      );
      const isPointwise = step.exact.some((part) => !this.isFixed(part));
      const nearby = isPointwise
        ? step.context.hypotheses.filter((formula) => !this.isFixed(formula) && !isMovingEquation(formula, this.rho))
        : [];
      const goal = and([...claimed, ...step.exact].flatMap(conjuncts));
      const context = assuming(field.context, ...given, ...nearby, ...[...waves.values()].flat());
      const sharesFactors = premises.length > 0 && sidesOf(goal).some(hasBoundedFactor);
      const weakened = isPointwise
        ? `it fails at some ${this.rho}, but perhaps not as ${this.rho} tends to 0`
        : !isExact || sharesFactors || waves.size > 1
          ? "the bounded quantities in it may not be independent"
          : series.isExact
            ? undefined
            : "a function may have equal values at different arguments";
      return {
        context: defining(context, ...sidesOf(goal).filter((expr) => !infiniteSign(expr))),
        goal,
        labels: series.labels,
        weakened: step.weakened ?? weakened,
        proviso: step.proviso,
      };
    });
  }

  /** Equations between the parameters are solved first, since a series has to know which coefficients vanish. */
  inCase(step: OrderStep, side: number, depth = 0): Sequent[] {
    let field: Field | undefined;
    try {
      field = openField(this.fixedContext(step.context));
      const equation = solvable(field);
      const value = equation && field.exprOf(equation.coefficients[0].div(equation.coefficients[1]).neg());
      const restored = equation && value && relation(sym(equation.name), "=", value);
      if (!restored || !isQuicklyProved(field.context, restored)) return [this.onSide(field, step, side) ?? []].flat();
      return this.inCase(withValue(step, equation.name, restored.rhs), side, depth).map((sequent) => ({
        ...sequent,
        context: assuming(sequent.context, restored),
      }));
    } catch (error) {
      if (error instanceof Contradiction) return [];
      if (!(error instanceof Stuck)) throw error;
      const cases = field && depth < DEEPEST_CASES ? suggestedCases(field, and([])) : undefined;
      const isSplit =
        field && cases && !cases.flatMap(sidesOf).some(hasBoundedFactor) && isQuicklyProved(field.context, or(cases));
      if (!isSplit) {
        throw new Unsupported(
          `no series in ${this.rho} was found (${error.reason}); try assumptions that fix the signs of the parameters`,
        );
      }
      return cases.flatMap((formula) =>
        this.inCase({ ...step, context: assuming(step.context, formula) }, side, depth + 1),
      );
    }
  }
}

export function withoutOrderTerms(sequent: Sequent): Sequent[] {
  const factors = new BoundedFactors();
  const written = (formula: Formula): Formula => mapSides(formula, (side) => factors.written(side));
  const { integers, hypotheses, defined } = sequent.context;
  const context = {
    integers,
    hypotheses: hypotheses.map(written),
    defined: defined.map((expr) => factors.written(expr)),
  };
  const [rho, another] = factors.small;
  if (!rho && subterms(...defined).some((node) => node.kind === "bind" && hasOrderTerm(node.body))) {
    return [{ ...sequent, context, goal: written(sequent.goal) }];
  }
  if (!rho || another) throw new Unsupported("the O terms of a step must all be in one small symbol, such as O(rho^2)");
  if (hypotheses.some((formula) => mentionsOrder(formula) && !(formula.kind === "relation" && formula.op === "="))) {
    throw new Unsupported("O(...) can only be checked in equations");
  }
  const parts = conjuncts(sequent.goal);
  const given = context.hypotheses.flatMap(sidesOf);
  const step: OrderStep = {
    context,
    claims: parts.filter(mentionsOrder).map((part) => approximationOf(written(part), given)),
    exact: parts.filter((part) => !mentionsOrder(part)),
    weakened: sequent.unusable?.length ? "a premise compares with inf, which a series cannot use" : sequent.weakened,
  };
  const reduction = new Reduction(rho, factors);
  return expressed(step, rho).flatMap((branch) => [1, -1].flatMap((side) => reduction.inCase(branch, side)));
}
