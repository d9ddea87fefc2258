import { Fraction } from "../../algebra/fraction.js";
import { findGcd } from "../../algebra/gcd-search.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import type { Relation } from "../../expr/tree.js";
import type { FieldView } from "../field/view.js";
import type { Identity } from "../kernel/certificate.js";
import { clear, premisesOf } from "../kernel/clearing.js";
import { Theorem } from "../kernel/theorem.js";
import { firstOf } from "./tactic.js";

/** A polynomial that vanishes, with the identities that show it. */
interface Known {
  readonly poly: P.Poly;
  readonly identities: readonly Identity[];
}

/** `product(multipliers) * start = sum(cofactor * by.poly) + rest` */
interface Reduction {
  readonly start: P.Poly;
  readonly multipliers: readonly P.Poly[];
  readonly terms: readonly { readonly cofactor: P.Poly; readonly by: Known }[];
  readonly rest: P.Poly;
}

interface Pivot {
  readonly equation: Known;
  readonly v: number;
  readonly degree: number;
  readonly cost: number;
}

const given = (poly: P.Poly): Known => ({ poly, identities: [] });
const untouched = (start: P.Poly): Reduction => ({ start, multipliers: [], terms: [], rest: start });

function extended(from: Reduction, by: Known, multiplier: P.Poly, cofactor: P.Poly, rest: P.Poly): Reduction {
  const earlier = from.terms.map((term) => ({ by: term.by, cofactor: P.mul(term.cofactor, multiplier) }));
  const multipliers = multiplier === 1n ? from.multipliers : [...from.multipliers, multiplier];
  return { start: from.start, multipliers, terms: [...earlier, { cofactor, by }], rest };
}

function divided(from: Reduction, by: Known, v: number): Reduction {
  if (P.degreeIn(from.rest, v) < P.degreeIn(by.poly, v)) return from;
  const { multiplier, quotient, remainder } = P.pseudoDivide(from.rest, by.poly, v);
  return extended(from, by, multiplier, quotient, remainder);
}

function conclude(claim: P.Poly, multipliers: readonly P.Poly[], terms: Reduction["terms"]): Known {
  const identity = { claim, multipliers, terms: terms.map(({ cofactor, by }) => ({ cofactor, premise: by.poly })) };
  return { poly: claim, identities: [...new Set(terms.flatMap(({ by }) => by.identities)), identity] };
}

class Elimination {
  private visits = 0;

  constructor(private readonly field: FieldView) {}

  private isNonzero(p: P.Poly): boolean {
    return this.field.is(Fraction.of(p), S.NONZERO);
  }

  byRules(start: Reduction): Reduction {
    for (const v of P.variablesOf(start.rest)) {
      const degree = this.field.atoms[v].rule?.degree ?? Number.POSITIVE_INFINITY;
      if (P.degreeIn(start.rest, v) < degree) continue;
      return this.byRules(divided(start, given(this.field.rulePolynomial(v) as P.Poly), v));
    }
    return start;
  }

  /** What is left of an equation after a reduction, without its nonzero factors. That is 1 if the context is empty. */
  remainder(equation: Known, reduction: Reduction): Known | undefined {
    const { rest, multipliers, terms } = this.byRules(reduction);
    if (rest === 0n) return undefined;
    const kept = Fraction.of(rest)
      .factored()
      .factors.filter(([base]) => !this.isNonzero(base));
    const core = Fraction.product(kept).numerator;
    const dropped = P.divide(rest, core) as P.Poly;
    if (terms.length === 0 && P.isConstant(dropped) && core !== 1n) return equation;
    const negated = terms.map(({ cofactor, by }) => ({ cofactor: P.neg(cofactor), by }));
    return conclude(core, [dropped], [{ cofactor: multipliers.reduce(P.mul, 1n), by: equation }, ...negated]);
  }

  private pivots(goal: P.Poly, equations: readonly Known[]): Pivot[] {
    const pivots = equations.flatMap((equation) =>
      P.variablesOf(equation.poly).flatMap((v): Pivot[] => {
        const degree = P.degreeIn(equation.poly, v);
        const inGoal = P.degreeIn(goal, v) >= degree;
        if (!inGoal && !equations.some((other) => other !== equation && P.degreeIn(other.poly, v) >= degree)) return [];
        const lead = P.leadingIn(equation.poly, v);
        if (inGoal && !this.isNonzero(lead)) return [];
        const ruled = this.field.atoms[v].rule || this.field.isConstantAtom(v) ? 300 : 0;
        const cost = 100 * degree + ruled + (this.isNonzero(lead) ? 0 : 150) + (inGoal ? 5 : 0) + P.termCount(lead);
        return [{ equation, v, degree, cost }];
      }),
    );
    return pivots.sort((a, b) => a.cost - b.cost);
  }

  /** Reduces the goal to 0 by pseudo-division, trying a few orders of elimination. */
  search(start: Reduction, equations: readonly Known[], depth: number): Reduction | undefined {
    const goal = this.byRules(start);
    if (goal.rest === 0n) return goal;
    const absurd = equations.find(({ poly }) => poly === 1n);
    if (absurd) return extended(goal, absurd, 1n, goal.rest, 0n);
    if (++this.visits > 24 + 2 * equations.length) return undefined;
    for (const equation of equations) {
      const common = findGcd(goal.rest, equation.poly);
      const multiplier = P.divide(equation.poly, common) as P.Poly;
      if (common !== 1n && this.isNonzero(multiplier)) {
        return extended(goal, equation, multiplier, P.divide(goal.rest, common) as P.Poly, 0n);
      }
    }
    const pivots = this.pivots(goal.rest, equations).slice(0, depth === 0 ? 4 : 2);
    return firstOf(pivots, ({ equation, v, degree }) => {
      const others = equations
        .filter((other) => other !== equation)
        .flatMap((other) => this.remainder(other, divided(untouched(other.poly), equation, v)) ?? []);
      return this.search(divided(goal, equation, v), degree > 1 ? [...others, equation] : others, depth + 1);
    });
  }
}

/** Searches for a certificate that the equation follows from the atoms' rules and the context's equations. */
export function byElimination(field: FieldView, goal: Relation): Theorem | undefined {
  const isIdentity = field.isZero(field.gapOf(goal));
  const premises = isIdentity ? [] : premisesOf(field);
  if (!isIdentity && premises.length === 0) return undefined;
  const claim = clear(field, goal).value.numerator;
  if (claim === 0n) return Theorem.byCertificate(field, goal, []);
  const elimination = new Elimination(field);
  const equations = new Map<string, Known>();
  for (const { poly } of premises) {
    const known = elimination.remainder(given(poly), untouched(poly));
    const key = known && P.keyOf(P.primitive(known.poly));
    if (known && key !== undefined && !equations.has(key)) equations.set(key, known);
  }
  const found = elimination.search(untouched(claim), [...equations.values()], 0);
  return found && Theorem.byCertificate(field, goal, conclude(claim, found.multipliers, found.terms).identities);
}
