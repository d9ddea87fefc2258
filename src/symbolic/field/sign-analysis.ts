import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import { attempt, spend } from "../../base/budget.js";
import type { Rule } from "../kernel/rule.js";
import { boundsOn, signsBetween, signsBeyond } from "./bounds.js";
import { type Fact, Facts } from "./facts.js";
import type { Ring } from "./ring.js";
import { Scouts } from "./scouts.js";
import { SIGN_RULES } from "./sign-rules.js";
import { unlessStuck } from "./stuck.js";

/** What the analysis needs to know about the functions behind the atoms. */
export interface AtomKnowledge {
  /** The signs that an atom has whatever the facts. */
  intrinsic(v: number): S.Signs;
  /** Facts that follow from the signs of the atom's arguments. */
  range(v: number): Fact[];
  /** Something with the same sign as p, by taking logarithms or exponentials of its parts. */
  sameSign(p: P.Poly): Fraction | undefined;
  /** By a rigorous enclosure, for a polynomial in constants. */
  enclose(p: P.Poly): S.Signs;
}

/** The signs that one rule leaves a polynomial. Sums and products of known signs need no rule. */
type Finding = readonly [rule: Rule | undefined, signs: S.Signs];

const SEARCH_FUEL = 8000;
const MAX_DEPTH = 7;

/** The signs that a quantity can have at admissible points. The answer may be too wide, never too narrow. */
export class SignAnalysis {
  readonly facts: Facts;
  readonly scouts: Scouts;
  /** The hypotheses and ranges alone, without anything that a search has added. They are filled in on demand. */
  private readonly given: Facts;
  private readonly pending: Fact[] = [];
  /** A range is worked out again whenever more is known, and mostly comes out the same. */
  private readonly rangesStated = new Set<string>();
  private readonly searched = new Map<string, S.Signs>();
  /** Searches that ran out of work, and would again until more is known. */
  private readonly abandoned = new Set<string>();
  private readonly inProgress = new Set<string>();
  private readonly ranged = new Set<number>();

  constructor(
    private readonly ring: Ring,
    private readonly knowledge: AtomKnowledge,
    private readonly note: (rule: Rule) => void,
  ) {
    this.facts = new Facts(ring, knowledge.intrinsic, note);
    this.given = new Facts(ring, knowledge.intrinsic, note);
    this.scouts = new Scouts(ring, this.facts, knowledge.intrinsic);
  }

  /** For a hypothesis, or a condition under which a formula is defined. */
  suppose(f: Fraction, signs: S.Signs): void {
    this.pending.push([f, signs]);
    this.assume(f, signs);
  }

  /** What a certificate may start from, with the ranges of these atoms. */
  givens(variables: readonly number[]): Constraint[] {
    this.facts.refresh();
    this.learnRanges(variables);
    this.given.refresh();
    for (; this.pending.length > 0; this.pending.shift()) this.given.state(...this.pending[0]);
    const own = this.ring.atoms.map((_, v) => ({ poly: P.variable(v), signs: this.knowledge.intrinsic(v) }));
    return [...this.given.all, ...own.filter(({ signs }) => signs !== S.ANY)];
  }

  assume(f: Fraction, signs: S.Signs): void {
    this.facts.refresh();
    const before = this.facts.version;
    this.facts.state(f, signs);
    if (this.facts.version === before) return;
    for (const [key, known] of this.searched) if (!S.isSingle(known)) this.searched.delete(key);
    this.ranged.clear();
    this.abandoned.clear();
  }

  of(fraction: Fraction): S.Signs {
    if (fraction.rational) return S.of(fraction.coefficient.n);
    this.facts.refresh();
    const f = this.ring.reduce(fraction);
    const evident = this.ofProduct(f, (p) => this.facts.evident(p));
    if (S.isSingle(evident)) return evident;
    return evident & this.ofFactors(f, (p) => this.searchWithinBudget(p));
  }

  propagate(): void {
    this.facts.refresh();
    const { version } = this.facts;
    for (const { poly } of this.facts.all.filter(({ poly, signs }) => signs === S.ZERO && P.termCount(poly) <= 60)) {
      for (const v of P.variablesOf(poly)) {
        const c = P.coefficientsIn(poly, v).map((coefficient) => Fraction.of(coefficient));
        if (c.length === 3) this.assume(c[1].pow(2).sub(c[0].mul(c[2]).times(4)), S.NONNEGATIVE);
        const parts = c.map((value, k) => value.mul(Fraction.variable(v).pow(k))).filter((part) => !part.isZero);
        if (parts.length !== 2) continue;
        const signs = this.of(parts[0]) & S.negate(this.of(parts[1]));
        if (signs === S.ANY) continue;
        this.assume(parts[0], signs);
        this.assume(parts[1], S.negate(signs));
      }
    }
    if (this.facts.version > version) this.note(SIGN_RULES.equation);
  }

  private searchWithinBudget(p: P.Poly): S.Signs {
    const key = P.keyOf(p);
    const found = this.abandoned.has(key) ? undefined : attempt(SEARCH_FUEL, () => this.search(p));
    if (found !== undefined) return found;
    // This throws if it was the caller's budget that ran out.
    spend(1);
    this.abandoned.add(key);
    return this.facts.evident(p);
  }

  /** Records what follows about these atoms from their arguments. */
  learnRanges(variables: readonly number[]): void {
    for (const v of variables) {
      if (this.ranged.has(v)) continue;
      this.ranged.add(v);
      for (const fact of unlessStuck(() => this.knowledge.range(v)) ?? []) {
        const key = `${fact[1]} ${fact[0].key}`;
        if (this.rangesStated.has(key)) continue;
        this.facts.state(...fact);
        this.rangesStated.add(key);
        this.pending.push(fact);
      }
    }
  }

  private ofProduct(f: Fraction, signOf: (p: P.Poly) => S.Signs): S.Signs {
    return f.factors.reduce(
      (signs, [base, exponent]) => S.multiply(signs, S.power(signOf(base), exponent)),
      S.of(f.coefficient.n),
    );
  }

  /** Factors of unknown sign may still have a product of known sign. */
  private ofFactors(f: Fraction, signOf: (p: P.Poly) => S.Signs): S.Signs {
    const separately = this.ofProduct(f, signOf);
    if (S.isOneSided(separately)) return separately;
    const loose = f.factors.filter(([base, exponent]) => exponent % 2 !== 0 && !S.isOneSided(signOf(base)));
    if (loose.length < 2) return separately;
    const joint = attempt(SEARCH_FUEL, () => Fraction.product(loose.map(([base]) => [base, 1])).numerator);
    return joint === undefined
      ? separately
      : separately & S.multiply(this.ofProduct(f.without(loose), signOf), signOf(joint));
  }

  private search(poly: P.Poly): S.Signs {
    if (P.isConstant(poly)) return S.of(poly);
    const content = P.integerContent(poly);
    const p = P.divide(poly, content) as P.Poly;
    const key = P.keyOf(p);
    let signs = this.searched.get(key) ?? this.facts.evident(p);
    const isFresh = !S.isSingle(signs) && !this.searched.has(key) && !this.inProgress.has(key);
    if (isFresh && this.inProgress.size < MAX_DEPTH) {
      this.inProgress.add(key);
      try {
        for (const [applied, found] of this.strategies(p)) {
          if (applied && signs & ~found) this.note(applied);
          signs &= found;
          if (S.isSingle(signs)) break;
        }
      } finally {
        this.inProgress.delete(key);
      }
      this.searched.set(key, signs);
    }
    return S.multiply(signs, S.of(content));
  }

  private searchFraction(f: Fraction): S.Signs {
    return this.ofProduct(this.ring.reduce(f), (p) => this.search(p));
  }

  private *strategies(p: P.Poly): Generator<Finding> {
    spend(10);
    const variables = P.variablesOf(p);
    const moving = variables.filter((v) => !this.ring.isConstantAtom(v));
    if (moving.length === 0) yield [SIGN_RULES.enclosure, this.knowledge.enclose(p)];
    this.learnRanges(variables);
    yield [undefined, this.facts.evident(p)];
    if (P.asVariable(p) !== undefined && moving.length === 0) return;
    if (!S.isOneSided(this.scouts.signsOf(p))) {
      if (this.inProgress.size === 1) yield* this.byEquations(p);
      return;
    }
    const factored = Fraction.of(p).factored();
    if (factored.factors.length > 1 || factored.factors[0][1] > 1)
      yield [SIGN_RULES.factors, this.searchFraction(factored)];
    yield* this.byBounds(p, moving);
    for (const v of variables) yield* this.bySquaring(p, v);
    const other = unlessStuck(() => this.knowledge.sameSign(p));
    if (other) yield [SIGN_RULES.rising, this.searchFraction(other)];
    for (const v of moving) if (P.degreeIn(p, v) === 2) yield [SIGN_RULES.discriminant, this.byDiscriminant(p, v)];
    if (this.inProgress.size <= 2) yield* this.byDivision(p);
  }

  /** The scouts ignore equations, which may still fix the sign. */
  private *byEquations(p: P.Poly): Generator<Finding> {
    const equations = this.facts.all.filter(({ poly, signs }) => signs === S.ZERO && P.termCount(poly) <= 8);
    if (equations.some(({ poly }) => P.divide(p, poly) !== undefined)) yield [SIGN_RULES.factors, S.ZERO];
    for (const v of equations.length > 0 && P.termCount(p) <= 8 ? P.variablesOf(p) : []) {
      for (const bound of boundsOn(v, equations, (q) => this.facts.evident(q)))
        yield [SIGN_RULES.bound, signsBeyond(p, v, bound, (q) => this.search(q))];
    }
  }

  private *byBounds(p: P.Poly, variables: readonly number[]): Generator<Finding> {
    const signOf = (q: P.Poly): S.Signs => this.search(q);
    const facts = this.facts.all;
    let tried = 0;
    for (const v of variables) {
      const own = { poly: P.variable(v), signs: this.facts.evident(P.variable(v)) };
      const bounds = boundsOn(v, [own, ...facts.filter(({ poly }) => P.asVariable(poly) !== v)], (q) =>
        this.facts.evident(q),
      );
      if (bounds.length === 0) continue;
      const lower = bounds.filter(({ gap }) => gap & S.POSITIVE).slice(0, 3);
      const upper = bounds.filter(({ gap }) => gap & S.NEGATIVE).slice(0, 3);
      for (const bound of [...bounds.filter(({ gap }) => gap === S.ZERO), ...lower, ...upper]) {
        yield [SIGN_RULES.bound, signsBeyond(p, v, bound, signOf)];
      }
      for (const low of lower.slice(0, 2))
        for (const high of upper.slice(0, 2)) yield [SIGN_RULES.bernstein, signsBetween(p, v, low, high, signOf)];
      if (++tried === (this.inProgress.size === 1 ? 6 : 3)) return;
    }
  }

  /** `a + b*r^k` has the sign of the term that is larger when raised to the degree of r's rule. */
  private *bySquaring(p: P.Poly, v: number): Generator<Finding> {
    const { rule } = this.ring.atoms[v];
    const [a, ...others] = P.coefficientsIn(p, v);
    if (!rule || rule.degree > 12 || a === 0n || others.filter((c) => c !== 0n).length !== 1) return;
    const k = others.length;
    const degree = 2 * k === rule.degree ? 2 : rule.degree;
    const second = S.multiply(this.search(others[k - 1]), S.power(this.search(P.variable(v)), k));
    const first = this.search(a);
    yield [undefined, S.add(first, second)];
    const raised = Fraction.of(others[k - 1])
      .pow(degree)
      .mul(rule.value.pow((k * degree) / rule.degree));
    if (degree % 2 === 1) {
      yield [SIGN_RULES.squaring, this.searchFraction(Fraction.of(a).pow(degree).add(raised))];
      return;
    }
    const excess = this.searchFraction(Fraction.of(a).pow(degree).sub(raised));
    const tie = S.add(first, second) & (S.ZERO | (first & second));
    const signs =
      (excess & S.POSITIVE ? first & S.NONZERO : 0) |
      (excess & S.NEGATIVE ? second & S.NONZERO : 0) |
      (excess & S.ZERO ? tie : 0);
    yield [SIGN_RULES.squaring, signs];
  }

  private byDiscriminant(p: P.Poly, v: number): S.Signs {
    const [c, b, a] = P.coefficientsIn(p, v);
    const lead = this.search(a);
    if (lead !== S.POSITIVE && lead !== S.NEGATIVE) return S.ANY;
    const margin = this.search(P.sub(P.mul(P.mul(a, c), 4n), P.mul(b, b)));
    return S.multiply(lead, S.add(margin, S.NONNEGATIVE));
  }

  /** `m*p = q*fact + r`, for the facts that give no bound. */
  private *byDivision(p: P.Poly): Generator<Finding> {
    for (const { poly, signs } of this.facts.all) {
      if (!S.isOneSided(signs) || P.equal(poly, p)) continue;
      for (const v of P.variablesOf(poly)) {
        const degree = P.degreeIn(poly, v);
        if (degree < 2 || degree > P.degreeIn(p, v)) continue;
        const { multiplier, quotient, remainder } = P.pseudoDivide(p, poly, v);
        const scale = this.facts.evident(multiplier);
        if (scale !== S.POSITIVE && scale !== S.NEGATIVE) continue;
        const total = S.add(S.multiply(this.search(quotient), signs), this.search(remainder));
        yield [SIGN_RULES.division, S.multiply(scale, total)];
      }
    }
  }
}
