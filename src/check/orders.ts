import { Fraction } from "../algebra/fraction.js";
import * as S from "../algebra/signs.js";
import { Rational } from "../base/rational.js";
import { Unsupported } from "../elaborate/problem.js";
import { printExpr } from "../expr/plain/print.js";
import { difference, power, product, reciprocal } from "../expr/tidy.js";
import {
  conjuncts,
  dependsOn,
  freeSymbols,
  replaceSymbol,
  rewrite,
  sidesOf,
  substitute,
  substituteIn,
  subterms,
  symbolsOf,
} from "../expr/traverse.js";
import {
  and,
  call,
  type Expr,
  type Formula,
  isOrderTerm,
  num,
  type Relation,
  relation,
  sym,
  ZERO,
} from "../expr/tree.js";
import { derivative } from "../functions/derivative.js";
import type { Asymptotics } from "../symbolic/calculus/asymptotics.js";
import { approaching } from "../symbolic/calculus/limit.js";
import type { Series } from "../symbolic/calculus/series.js";
import { Undefined } from "../symbolic/calculus/tractable.js";
import { assuming, type Context, definedSubterms, defining, eliminating } from "../symbolic/field/context.js";
import { Contradiction, Stuck } from "../symbolic/field/stuck.js";
import { openField } from "../symbolic/normal-form.js";
import { suggestedCases } from "../symbolic/prove/cases.js";
import { solvable } from "../symbolic/prove/equations.js";
import type { Sequent } from "./sequent.js";

/** `f = g + O(rho^k)` becomes equations between the coefficients of the powers of rho below k. */

export const hasOrderTerm = (expr: Expr): boolean => subterms(expr).some(isOrderTerm);
const mentionsOrder = (formula: Formula): boolean => sidesOf(formula).some(hasOrderTerm);
const BOUNDED = "bounded_";

/** An equation that holds up to multiples of the tolerances. With none it is exact. */
interface Approximation {
  readonly lhs: Expr;
  readonly rhs: Expr;
  readonly tolerances: readonly Expr[];
}

interface Problem {
  /** Free of rho. */
  readonly context: Context;
  /** Hold for all small rho on the side in question. */
  readonly nearby: readonly Relation[];
  readonly premises: readonly Approximation[];
  readonly claims: readonly Approximation[];
}

/** Each O term stands for its own bounded factor, which is a free symbol here. */
function withBoundedFactors(expr: Expr, count: { next: number }): Expr {
  return rewrite(expr, (node) => (isOrderTerm(node) ? product(node.args[0], sym(`${BOUNDED}${count.next++}`)) : node));
}

/** The O terms on the right give the tolerance. Those on the left can be anything bounded. */
function approximationOf(formula: Formula, count: { next: number }): Approximation {
  if (formula.kind !== "relation" || formula.op !== "=")
    throw new Unsupported("O(...) can only be checked in equations");
  const [lhs, loose] = hasOrderTerm(formula.rhs) ? [formula.lhs, formula.rhs] : [formula.rhs, formula.lhs];
  const open = withBoundedFactors(loose, count);
  const factors = [...freeSymbols(open)].filter((name) => !dependsOn(loose, name));
  const zeros = new Map(factors.map((name) => [name, ZERO]));
  const tolerances = factors.map((name) => substitute(derivative(open, name), zeros));
  return { lhs: withBoundedFactors(lhs, count), rhs: substitute(open, zeros), tolerances };
}

/** The coefficients of the powers of log(1/rho), lowest first. */
function inLogarithm(near: Asymptotics, coefficient: Fraction): Fraction[] {
  const { field, x } = near;
  const parts = coefficient.coefficientsIn(field.of(call("log", sym(x))).asVariable as number);
  const isBounded = (v: number): boolean =>
    [...freeSymbols(field.atoms[v].expr)].some((name) => name.startsWith(BOUNDED));
  const isUniform = (part: Fraction): boolean =>
    !part.reciprocalDenominator.variables.some(isBounded) &&
    part.variables.every((v) => !isBounded(v) || field.atoms[v].name === "symbol");
  if (!parts?.every((part) => !field.dependsOn(part, x) && isUniform(part)))
    throw new Stuck("a coefficient that is no constant");
  return parts;
}

function coefficientEquations(
  near: Asymptotics,
  moved: (expr: Expr) => Expr,
  { lhs, rhs, tolerances }: Approximation,
  rho: string,
): [Relation, string][] {
  const { field } = near;
  const leads = tolerances.map((tolerance) => {
    for (let order = 1; order < 64; order *= 2) {
      const [lead] = near.powerSeries(moved(tolerance), Fraction.constant(order)).terms;
      if (!lead) continue;
      const logs = inLogarithm(near, lead.coefficient);
      field.need("the size of an O term", logs[logs.length - 1], S.NONZERO);
      return { exponent: lead.exponent, logs: logs.length };
    }
    throw new Stuck("an O term that vanishes");
  });
  const order = (a: Fraction, b: Fraction): S.Signs => field.sign(a.sub(b));
  const largest = leads.reduce((a, b) =>
    order(a.exponent, b.exponent) === S.NEGATIVE || (order(a.exponent, b.exponent) === S.ZERO && a.logs > b.logs)
      ? a
      : b,
  );
  const sides = [lhs, rhs].map((side) => near.powerSeries(moved(side), largest.exponent.plus(Rational.of(1, 1000))));
  const coefficientAt = ({ terms }: Series, exponent: Fraction): Fraction[] =>
    inLogarithm(near, terms.find((term) => order(term.exponent, exponent) === S.ZERO)?.coefficient ?? Fraction.ZERO);
  const exponents = sides.flatMap(({ terms }) => terms.map(({ exponent }) => exponent));
  return exponents.flatMap((exponent, i) => {
    const relations = [largest.exponent, ...exponents.slice(0, i)].map((other) => order(exponent, other));
    if (!relations.every(S.isSingle)) throw new Stuck("the order of two exponents");
    if (relations[0] === S.POSITIVE || relations.slice(1).includes(S.ZERO)) return [];
    const [left, right] = sides.map((side) => coefficientAt(side, exponent));
    return Array.from({ length: Math.max(left.length, right.length) }, (_, k): [Relation, string] => {
      const [a, b] = [left, right].map((side) => field.exprOf(side[k] ?? Fraction.ZERO));
      const term = product(power(sym(rho), field.exprOf(exponent)), power(call("log", reciprocal(sym(rho))), num(k)));
      return [relation(a, "=", b), `the terms in ${printExpr(term)} as ${rho} tends to 0`];
    }).slice(relations[0] === S.ZERO ? largest.logs : 0);
  });
}

/** The sequent for one side of 0, or none if the formulas or the assumptions exclude that side. */
function onSide(problem: Problem, rho: string, side: number, depth: number): Sequent[] {
  const field = openField(problem.context);
  try {
    return approaching(field, sym(rho), rho, { point: ZERO, side }, (near, value) => {
      const moved = (expr: Expr): Expr => replaceSymbol(expr, rho, value);
      if (
        !problem.nearby.every(({ lhs, op, rhs }) => S.of(near.sign(moved(difference(lhs, rhs)))) & S.OF_COMPARISON[op])
      )
        return [];
      const [given, claimed] = [problem.premises, problem.claims].map((list) =>
        list.flatMap((one) => coefficientEquations(near, moved, one, rho)),
      );
      const goal = and(claimed.map(([equation]) => equation));
      const context = assuming(problem.context, ...given.map(([equation]) => equation));
      return [{ context: defining(context, ...sidesOf(goal)), goal, labels: new Map(claimed) }];
    });
  } catch (error) {
    if (error instanceof Undefined) return [];
    if (!(error instanceof Stuck)) throw error;
    const cases = depth < 4 ? suggestedCases(field, and([])) : undefined;
    if (!cases || [...symbolsOf(cases)].some((name) => name.startsWith(BOUNDED))) {
      throw new Unsupported(
        `no series in ${rho} was found (${error.reason}); try assumptions that fix the signs of the parameters`,
      );
    }
    return cases.flatMap((formula) =>
      inCase({ ...problem, context: assuming(problem.context, formula) }, rho, side, depth + 1),
    );
  }
}

/** Equations between the parameters are solved first, since a series has to know which coefficients vanish. */
function inCase(problem: Problem, rho: string, side: number, depth: number): Sequent[] {
  try {
    const field = openField(problem.context);
    const equation = solvable(field);
    if (!equation) return onSide(problem, rho, side, depth);
    const value = field.exprOf(equation.coefficients[0].div(equation.coefficients[1]).neg());
    const put = (expr: Expr): Expr => replaceSymbol(expr, equation.name, value);
    const putAll = ({ lhs, rhs, tolerances }: Approximation): Approximation => ({
      lhs: put(lhs),
      rhs: put(rhs),
      tolerances: tolerances.map(put),
    });
    const reduced = {
      context: eliminating(problem.context, equation.name, value),
      nearby: problem.nearby.map(({ lhs, op, rhs }) => relation(put(lhs), op, put(rhs))),
      premises: problem.premises.map(putAll),
      claims: problem.claims.map(putAll),
    };
    const restored = relation(sym(equation.name), "=", value);
    return inCase(reduced, rho, side, depth).map((sequent) => ({
      ...sequent,
      context: assuming(sequent.context, restored),
    }));
  } catch (error) {
    if (error instanceof Contradiction) return [];
    throw error;
  }
}

/** A premise that gives a symbol in terms of rho makes that symbol a function of rho. */
function expressed(sequent: Sequent, rho: string, count: { next: number }): Sequent {
  for (const premise of sequent.context.hypotheses) {
    if (premise.kind !== "relation" || premise.op !== "=") continue;
    const [name, value] = premise.lhs.kind === "sym" ? [premise.lhs, premise.rhs] : [premise.rhs, premise.lhs];
    if (name.kind !== "sym" || !dependsOn(value, rho) || dependsOn(value, name.name)) continue;
    const exact = withBoundedFactors(value, count);
    const hypotheses = sequent.context.hypotheses.filter((other) => other !== premise);
    const context = eliminating({ ...sequent.context, hypotheses }, name.name, exact);
    return expressed(
      { ...sequent, context, goal: substituteIn(sequent.goal, new Map([[name.name, exact]])) },
      rho,
      count,
    );
  }
  return sequent;
}

export function withoutOrderTerms(original: Sequent): Sequent[] {
  const small = new Set(
    subterms(...original.context.defined)
      .filter(isOrderTerm)
      .flatMap((node) => [...freeSymbols(node)]),
  );
  const [rho] = small;
  if (small.size !== 1)
    throw new Unsupported("the O terms of a step must all be in one small symbol, such as O(rho^2)");
  const count = { next: 1 };
  const { context, goal, weakened } = expressed(original, rho, count);
  const isFixed = (expr: Expr): boolean => !dependsOn(expr, rho) && !hasOrderTerm(expr);
  const moving = context.hypotheses.filter((formula) => !sidesOf(formula).every(isFixed));
  const nearby = moving.filter(
    (formula): formula is Relation => formula.kind === "relation" && formula.op !== "=" && !mentionsOrder(formula),
  );
  if (moving.some((formula) => !mentionsOrder(formula) && !nearby.includes(formula as Relation))) {
    throw new Unsupported(`a premise ties ${rho} to other symbols; solve it for one of them, as in x = 1 + ${rho}`);
  }
  const fixed: Context = {
    integers: context.integers,
    hypotheses: context.hypotheses.filter((formula) => !moving.includes(formula)),
    defined: [...definedSubterms(context.defined)].filter(isFixed),
  };
  const premises = moving.filter(mentionsOrder).map((formula) => approximationOf(formula, count));
  const parts = conjuncts(goal);
  const exact = and(parts.filter((part) => !mentionsOrder(part)));
  const claims = parts.filter(mentionsOrder).map((part) => approximationOf(part, count));
  const sequents = [1, -1].flatMap((side) => inCase({ context: fixed, nearby, premises, claims }, rho, side, 0));
  return sequents.map((sequent) => {
    const whole = assuming(sequent.context, ...(symbolsOf([exact]).has(rho) ? nearby : []));
    return {
      ...sequent,
      weakened,
      context: defining(whole, ...sidesOf(exact)),
      goal: and([...conjuncts(sequent.goal), ...conjuncts(exact)]),
    };
  });
}
