import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import type { Rational } from "../../base/rational.js";
import { call, type Expr, type Formula, formulaKey, type Relation, relation, sym, ZERO } from "../../expr/tree.js";
import { type Context, definedSubterms } from "./context.js";
import { Integrality } from "./integrality.js";
import { consistency } from "./real-closure.js";
import { type Atom, Ring } from "./ring.js";
import { type AtomKnowledge, SignAnalysis } from "./sign-analysis.js";
import { Stuck } from "./stuck.js";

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
  readonly name: string;
  readonly needs?: Formula;
}

const SIDE_CONDITION_FUEL = 15_000;

/**
 * Normal forms of expressions over one context. `of` returns only if the expression is defined throughout the context,
 * and then its result equals the expression at every point there. Every proof rests on this invariant.
 */
export class Field extends Ring {
  readonly signs: SignAnalysis;
  readonly integrality = new Integrality(this);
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
  private readonly forms = new Map<Expr, Fraction>();

  constructor(
    readonly context: Context,
    readonly theory: Theory,
    readonly grains: Grains,
  ) {
    super();
    this.trusted = definedSubterms(context.defined);
    this.signs = new SignAnalysis(this, theory.knowledge(this));
  }

  /** Throws Stuck if the expression cannot be shown to be defined. */
  of(expr: Expr): Fraction {
    const form = this.reduce(this.forms.get(expr) ?? this.theory.normalise(this, expr));
    this.forms.set(expr, form);
    return form;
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
    return this.signs.of(f);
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
    this.signs.assume(f, signs);
    return true;
  }

  /** Insists on a side condition of the named rule. */
  need(rule: string, f: Fraction, signs: S.Signs): void {
    if (!this.shows(f, signs)) {
      this.suggest(f, [signs, S.ANY & ~signs]);
      throw new Stuck(rule);
    }
    this.use(rule, f.rational ? undefined : this.compare(f, signs));
  }

  /** `a / b`, once b is shown not to be zero. */
  quotient(a: Fraction, b: Fraction): Fraction {
    this.need("divide", b, S.NONZERO);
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

  use(name: string, needs?: Formula): void {
    this.rulesUsed.set(needs ? `${name} ${formulaKey(needs)}` : name, { name, needs });
  }

  isInteger(f: Fraction): boolean {
    return this.integrality.isInteger(f);
  }

  /** Whether f is never 0 or a negative integer. */
  isNonPole(f: Fraction): boolean {
    if (this.is(f, S.POSITIVE) || this.integrality.isNonInteger(f)) return true;
    if (this.is(f, S.NONZERO) && this.is(f.plus(1), S.POSITIVE)) return true;
    return this.integrality.nonPoles.some((known) => {
      const gap = this.flatten(f.sub(known));
      return this.isInteger(gap) && this.is(gap, S.NONNEGATIVE);
    });
  }
}
