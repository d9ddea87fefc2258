import { sidesOf, subterms } from "../../expr/traverse.js";
import { type Expr, type Formula, formulaKey, relation } from "../../expr/tree.js";
import { isAverage } from "../averages.js";
import type { Link } from "../read/link.js";

/** A link as a premise: as printed, or as it would be after its repair. */
export interface Premise {
  readonly link: Link;
  readonly formula: Formula;
  /** False if no step of the report states this formula, so that it has to be passed as an assumption. */
  readonly isStep: boolean;
}

/** What one link, or a chain from its head, says. */
export interface Fact {
  readonly formula: Formula;
  readonly premises: readonly Premise[];
  readonly link: Link;
  /** How many displays came before it. */
  readonly age: number;
}

const RECENT = 16;
const POOL = 26;
const LOOKBACK = 400;
/** For how many displays a special case such as "when n = 1" lasts. */
const CASE_SPAN = 5;

const isNamed = (expr: Expr): boolean => expr.kind === "sym" || expr.kind === "apply" || isAverage(expr);

/** The quantity that a formula gives outright. */
export function subjectOf(formula: Formula): Expr | undefined {
  const [first] = sidesOf(formula);
  return first && isNamed(first) ? first : undefined;
}

/** Of a formula, and of an equation turned round. */
const keysOf = (formula: Formula): string[] =>
  [
    formula,
    ...(formula.kind === "relation" && formula.op === "=" ? [relation(formula.rhs, "=", formula.lhs)] : []),
  ].map(formulaKey);

/** The relations stated so far, from which a later one may follow. */
export class Facts {
  private readonly all: Fact[] = [];
  private displays = 0;
  private lastDisplay = -1;

  add(formula: Formula, premises: readonly Premise[], link: Link): void {
    if (link.isDisplay && link.display !== this.lastDisplay) this.displays++;
    if (link.isDisplay) this.lastDisplay = link.display;
    this.all.push({ formula, premises, link, age: this.displays });
  }

  /** Forgets what a chain said so far, once its next link says the same. */
  retract(link: Link, formula: Formula): void {
    const index = this.all.findLastIndex(
      (fact) => fact.link.chain === link.chain && formulaKey(fact.formula) === formulaKey(formula),
    );
    if (index >= 0) this.all.splice(index, 1);
  }

  states(formula: Formula): boolean {
    const keys = keysOf(formula);
    return this.all.slice(-LOOKBACK).some((fact) => keys.includes(formulaKey(fact.formula)));
  }

  names(): string[] {
    return this.all.flatMap(({ link }) => link.names);
  }

  named(names: readonly string[]): Fact[] {
    return names.length === 0
      ? []
      : this.all.filter(({ link }) => link.names.some((name) => names.includes(name))).reverse();
  }

  /** The facts worth trying for a link, likeliest first: those it cites, the latest, and those that give its symbols. */
  near(link: Link, claim: Formula): Fact[] {
    const isExpired = (fact: Fact): boolean => fact.link.isSpecialCase && this.displays - fact.age >= CASE_SPAN;
    const latest = this.all
      .slice(-LOOKBACK)
      .reverse()
      .filter((fact) => !isExpired(fact));
    // A step of the report is a better premise than the same formula in passing.
    const byFormula = new Map<string, Fact>();
    for (const fact of [...latest.slice(0, 1), ...this.named(link.references).slice(0, 8), ...latest]) {
      const key = formulaKey(fact.formula);
      const known = byFormula.get(key);
      if (!known || (!known.link.isDisplay && fact.link.isDisplay)) byFormula.set(key, fact);
    }
    // To repeat what was said in passing is no step.
    const distinct = [...byFormula.values()].filter(
      (fact) =>
        !fact.premises.some(
          ({ isStep, formula, link: source }) =>
            !isStep && !source.isDisplay && keysOf(claim).includes(formulaKey(formula)),
        ),
    );
    const pool = distinct.slice(0, RECENT);
    const wanted = new Set(subterms(...[claim, ...pool.slice(0, 3).map((fact) => fact.formula)].flatMap(sidesOf)));
    const given = new Map<Expr, number>();
    for (const [i, fact] of distinct.entries()) {
      const subject = subjectOf(fact.formula);
      const isWanted = subject && (wanted.has(subject) || (isAverage(subject) && wanted.has(subject.args[0])));
      if (!subject || !isWanted || (given.get(subject) ?? 0) >= 2 || pool.length >= POOL) continue;
      given.set(subject, (given.get(subject) ?? 0) + 1);
      for (const node of subterms(...sidesOf(fact.formula))) wanted.add(node);
      if (i >= RECENT) pool.push(fact);
    }
    return pool;
  }
}
