import { Fraction } from "../../algebra/fraction.js";
import type { Poly } from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import type { Rational } from "../../base/rational.js";
import { and, call, type Expr, type Formula, formulaKey, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import type { Requirement, Rule } from "../kernel/rule.js";
import { rule } from "../kernel/rule.js";
import { type Context, definedSubterms } from "./context.js";
import { Integrality } from "./integrality.js";
import { consistency } from "./real-closure.js";
import { type Atom, Ring } from "./ring.js";
import { type AtomKnowledge, SignAnalysis } from "./sign-analysis.js";
import { SIGN_RULES } from "./sign-rules.js";
import { Contradiction, Stuck } from "./stuck.js";

/** The rules, which lie above this module and call back into it. */
export interface Theory {
  normalise(field: Field, node: Expr): Fraction;
  apply(field: Field, name: string, args: readonly Fraction[]): Fraction;
  knowledge(field: Field): AtomKnowledge;
  open(context: Context, grains?: Grains): Field;
}

/** The finest multiple of each exponent or angle met so far, so that a second pass can start from it. */
export type Grains = Map<Expr, Rational>;

export interface Equation {
  readonly source: Relation;
  readonly gap: Fraction;
}

export interface RuleUse {
  readonly rule: Rule;
  readonly needs?: Formula;
}

/** The values, in one application, of the quantities that a rule's conditions are about. */
export type Quantities<Quantity extends string> = Readonly<Record<NoInfer<Quantity>, Fraction>>;

/** Few uses are ever shown, so their conditions are written out only then. */
class Use implements RuleUse {
  constructor(
    private readonly ring: Ring,
    readonly rule: Rule,
    private readonly quantities: Partial<Quantities<string>>,
  ) {}

  get needs(): Formula | undefined {
    const needed = Object.entries(this.quantities).flatMap(([name, f]) => {
      const wanted = this.rule.conditions[name];
      if (!f || f.rational || typeof wanted !== "number") return [];
      return [relation(this.ring.written(f), S.comparisonOf(wanted), ZERO)];
    });
    return needed.length > 0 ? and(needed) : undefined;
  }
}

export const DIVISION = rule("divide", "a = b*(a/b)", { b: S.NONZERO });

const SIDE_CONDITION_FUEL = 15_000;

/**
 * Normal forms of expressions over one context. `of` returns only if the expression is defined throughout the context,
 * and then its result equals the expression at every point there. Every proof rests on this invariant.
 */
export class Field extends Ring {
  readonly signs: SignAnalysis;
  readonly integrality = new Integrality(this, (applied) => this.use(applied));
  /** What the context itself says is defined. */
  readonly trusted: Set<Expr>;
  readonly equations: Equation[] = [];
  /** Statements with several alternatives still open. */
  disjunctions: Formula[] = [];
  /** Exhaustive sets of cases, in each of which some rule would get further. */
  readonly splits = new Map<string, readonly Formula[]>();
  /** Integrals, sums and limits that exist only because the context says so. */
  readonly takenToExist = new Set<Expr>();
  readonly rulesUsed = new Map<string, RuleUse>();
  /** Set by the code that found a contradiction, since one that a search merely throws or provokes shows nothing. */
  isEmpty = false;
  private readonly forms = new Map<Expr, Fraction>();

  constructor(
    readonly context: Context,
    readonly theory: Theory,
    readonly grains: Grains,
  ) {
    super();
    this.trusted = definedSubterms(context.defined);
    this.signs = new SignAnalysis(this, theory.knowledge(this), (applied) => this.use(applied));
  }

  /** Throws Stuck if the expression cannot be shown to be defined. */
  of(expr: Expr): Fraction {
    try {
      const known = this.forms.get(expr);
      const form = this.reduce(known ?? this.theory.normalise(this, expr));
      if (form !== known) this.forms.set(expr, form);
      return form;
    } catch (error) {
      this.isEmpty ||= error instanceof Contradiction;
      throw error;
    }
  }

  /** Runs trusted work on quantities that are defined, so that a contradiction in it is one in the context. */
  deducing<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      this.isEmpty ||= error instanceof Contradiction;
      throw error;
    }
  }

  gapOf({ lhs, rhs }: Relation): Fraction {
    return this.reduce(this.of(lhs).sub(this.of(rhs)));
  }

  symbol(name: string): Fraction {
    return this.of(sym(name));
  }

  /** A built-in function, at arguments that the caller knows to be in its domain. */
  apply(name: string, ...args: Fraction[]): Fraction {
    const reduced = args.map((arg) => this.flatten(arg));
    return this.reduce(this.theory.apply(this, name, reduced));
  }

  /** The atom with this name and these arguments, made if need be. By default it stands for the call. */
  atom(name: string, args: readonly Fraction[], details: Partial<Atom> = {}): Fraction {
    const known = this.find(name, args);
    if (known !== undefined) return Fraction.variable(known);
    const expr = details.expr ?? call(name, ...args.map((arg) => this.exprOf(arg)));
    return Fraction.variable(this.addAtom({ ...details, name, args, expr }));
  }

  sign(f: Fraction): S.Signs {
    const reduced = this.reduce(f);
    return this.deducing(() => this.signs.of(reduced));
  }

  /** The polynomials whose signs are on record. */
  get facts(): readonly Constraint[] {
    this.deducing(() => this.signs.facts.refresh());
    return this.signs.facts.all;
  }

  /** The signs that the hypotheses state, the equations of the atoms' rules, and the ranges of these atoms. */
  givens(variables: readonly number[]): Constraint[] {
    return this.deducing(() => {
      const stated = this.signs.givens(variables);
      const rules = this.atoms.flatMap((_, v) => this.rulePolynomial(v) ?? []);
      return [...stated, ...rules.map((poly) => ({ poly, signs: S.ZERO }))];
    });
  }

  /** Signs that p takes at points that meet the inequalities, in floating point. No proof may rest on them. */
  sampledSigns(p: Poly): S.Signs {
    return this.signs.scouts.signsOf(p);
  }

  /** In an equation, one power of an atom has the sign that the others leave it; a quadratic has a real root. */
  propagateSigns(): void {
    this.deducing(() => this.signs.propagate());
  }

  /** By the quick analysis alone. */
  is(f: Fraction, signs: S.Signs): boolean {
    return S.within(this.sign(f), signs);
  }

  /** Also tries to rule out the other signs by real algebra. */
  shows(f: Fraction, signs: S.Signs): boolean {
    const unwanted = this.sign(f) & ~signs;
    if (unwanted === 0) return true;
    if (f.rational || consistency(this, [[f, unwanted]], SIDE_CONDITION_FUEL).kind !== "impossible") return false;
    this.use(SIGN_RULES.algebra);
    this.signs.assume(f, signs);
    return true;
  }

  /** Whether the quick analysis finds all the rule's conditions met. Nothing is noted. */
  meets<Quantity extends string>({ conditions }: Rule<Quantity>, quantities: Quantities<Quantity>): boolean {
    for (const name in conditions) if (!this.fulfils(quantities[name], conditions[name])) return false;
    return true;
  }

  /** Whether the rule's conditions are met, in which case it is noted as used. */
  applies<Quantity extends string>(applied: Rule<Quantity>, quantities: Quantities<Quantity>): boolean {
    if (!this.meets(applied, quantities)) return false;
    this.use(applied, quantities);
    return true;
  }

  /** Insists on some of the rule's conditions, and notes the rule. Throws Stuck, after proposing cases that would help. */
  need<Quantity extends string>(applied: Rule<Quantity>, quantities: Partial<Quantities<Quantity>>): void {
    for (const [name, f] of Object.entries(quantities) as [Quantity, Fraction][]) {
      const wanted: Requirement = applied.conditions[name];
      if (typeof wanted === "number" ? this.shows(f, wanted) : this.fulfils(f, wanted)) continue;
      if (typeof wanted === "number") this.suggest(f, [wanted, S.ANY & ~wanted]);
      throw new Stuck(applied.name);
    }
    this.use(applied, quantities);
  }

  private fulfils(f: Fraction, wanted: Requirement): boolean {
    if (typeof wanted === "number") return this.is(f, wanted);
    if (wanted === "non-pole") return this.isNonPole(f);
    return wanted === "integer" ? this.isInteger(f) : this.integrality.isNonInteger(f);
  }

  /** `a / b`, once b is shown not to be zero. */
  quotient(a: Fraction, b: Fraction): Fraction {
    this.need(DIVISION, { b });
    return this.reduce(a.div(b));
  }

  compare(f: Fraction, signs: S.Signs): Relation {
    return relation(this.exprOf(f), S.comparisonOf(signs), ZERO);
  }

  /** Proposes cases by the sign of f. The sets must cover all three signs. */
  suggest(f: Fraction, cases: readonly S.Signs[]): void {
    const possible = cases.filter((signs) => signs & this.sign(f));
    if (possible.length > 1) this.suggestCases(possible.map((signs) => this.compare(f, signs)));
  }

  suggestCases(cases: readonly Formula[]): void {
    this.splits.set(cases.map(formulaKey).join("|"), cases);
  }

  /** Notes a rule for `explain`, with the signs that it needed. This checks nothing. */
  use(applied: Rule, quantities: Partial<Quantities<string>> = {}): void {
    let key = applied.name;
    for (const name in quantities) if (!quantities[name]?.rational) key += ` ${quantities[name]?.key}`;
    if (!this.rulesUsed.has(key)) this.rulesUsed.set(key, new Use(this, applied, quantities));
  }

  /** The value, after noting the rule that gave it. */
  by<T>(applied: Rule<never>, value: T): T {
    this.use(applied);
    return value;
  }

  isInteger(f: Fraction): boolean {
    return this.integrality.isInteger(f);
  }

  isNonInteger(f: Fraction): boolean {
    return this.integrality.isNonInteger(f);
  }

  /** Whether f is never 0 or a negative integer. */
  isNonPole(f: Fraction): boolean {
    if (this.is(f, S.POSITIVE) || this.integrality.isNonInteger(f)) return true;
    if (this.is(f, S.NONZERO) && this.is(f.plus(1), S.POSITIVE)) return true;
    const isAbove = (known: Fraction): boolean => {
      const gap = this.flatten(f.sub(known));
      return this.isInteger(gap) && this.is(gap, S.NONNEGATIVE);
    };
    return this.integrality.nonPoles.some(isAbove) && this.by(SIGN_RULES.nonPole, true);
  }
}
