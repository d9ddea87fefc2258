import type { Factors } from "../../algebra/factor.js";
import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import { spend } from "../../base/budget.js";
import { binomial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import type { Relation } from "../../expr/tree.js";
import { type Bound, boundsOn } from "../field/bounds.js";
import { isAboutIntegrality } from "../field/context.js";
import type { FieldView } from "../field/view.js";
import { clear } from "../kernel/clearing.js";
import { jointly, looseFactors } from "../kernel/inequality.js";
import { type SignIdentity, SignTable, shapeOf } from "../kernel/sign-table.js";
import { Theorem } from "../kernel/theorem.js";
import { sumOfProducts, sumOfSquares, totalDegree } from "./squares.js";
import { identityOf, monomialsOf, type Summand, signsOfSum, summand, times } from "./summands.js";
import { firstOf } from "./tactic.js";

/** Terms that add up to a polynomial, none of them negative. */
type Sum = readonly Summand[];

/** A goal, a factor of it or a power of it is worth a linear program. A mere coefficient is not. */
interface Demand {
  readonly isStrict: boolean;
  readonly isMain: boolean;
}

const MOST_NESTED = 7;
const HIGHEST_ROOT = 8;
const ONE = summand(1n);

/** The search for a certificate of an inequality. Each way to write a polynomial follows one of the sign analysis. */
class Decomposition {
  readonly table: SignTable;
  private readonly lemmas: SignIdentity[] = [];
  private readonly answers = new Map<string, Sum | undefined>();
  private depth = 0;

  constructor(
    private readonly field: FieldView,
    private readonly facts: readonly Constraint[],
  ) {
    this.table = new SignTable(facts);
  }

  /** Puts on record that p has the wanted signs, which lie on one side of 0. */
  private settle(p: P.Poly, wanted: S.Signs, isMain = true): boolean {
    if (S.within(this.table.of(p), wanted)) return true;
    const upright = wanted & S.POSITIVE ? p : P.neg(p);
    const isStrict = !(wanted & S.ZERO) && (this.table.of(p) & S.ZERO) !== 0;
    const terms = this.table.of(p) & wanted ? this.write(upright, { isStrict, isMain }) : undefined;
    if (terms && !S.within(this.table.of(p), wanted)) this.lemma(ONE, upright, terms);
    return terms !== undefined;
  }

  /** Puts on record a sign for each factor that needs one. `hint` says which are worth trying. */
  settleFactors(product: Fraction, wanted: S.Signs, isMain: boolean, hint = (_: P.Poly): S.Signs => S.ANY): boolean {
    const orient = (factors: Factors): S.Signs =>
      S.multiply(
        wanted,
        S.multiply(S.of(product.coefficient.n), this.table.ofFactors(product.without(factors).factors)) & S.NONZERO,
      );
    let isSettled = true;
    for (const factor of product.factors) {
      const [base, k] = factor;
      const zero = k < 0 || wanted & S.ZERO ? S.ZERO : 0;
      const known = this.table.of(base);
      const isSigned = wanted === S.NONZERO || k % 2 === 0 || S.isOneSided(known);
      if (isSigned && S.within(known, S.NONZERO | zero)) continue;
      // The last factor of unknown sign must make up the wanted one.
      const sides = hint(base) & (k % 2 === 0 ? S.ANY : orient([factor]) || S.ANY);
      isSettled &&= [S.POSITIVE, S.NEGATIVE].some((side) => side & sides && this.settle(base, side | zero, isMain));
    }
    const loose = looseFactors(this.table, product);
    return (
      isSettled ||
      (loose.length > 1 && S.isOneSided(orient(loose)) && this.settle(jointly(loose), orient(loose), isMain))
    );
  }

  /** The lemmas that the signs of these polynomials rest on, in order. */
  lemmasFor(polys: readonly P.Poly[]): SignIdentity[] {
    const needed = new Set(polys.map(shapeOf));
    return this.lemmas
      .toReversed()
      .filter(({ multiplier, claim, terms }) => {
        if (!needed.has(shapeOf(claim))) return false;
        for (const { factors } of [multiplier, ...terms]) for (const [base] of factors) needed.add(shapeOf(base));
        return true;
      })
      .reverse();
  }

  /** `multiplier * p = sum(terms)`. Afterwards p is a term with a sign of its own. */
  private lemma(multiplier: Summand, p: P.Poly, terms: Sum): Sum {
    const identity = identityOf(multiplier, p, terms);
    this.lemmas.push(identity);
    this.table.record(p, this.table.implied(identity));
    return [summand(1n, [p, 1])];
  }

  private over(multiplier: Summand, p: P.Poly, terms: Sum): Sum {
    return multiplier.factors.length === 0
      ? times(terms, summand(multiplier.weight.inv()))
      : this.lemma(multiplier, p, terms);
  }

  private meets(terms: Sum, isStrict: boolean): boolean {
    return S.within(signsOfSum(this.table, terms), isStrict ? S.POSITIVE : S.NONNEGATIVE);
  }

  private write(p: P.Poly, demand: Demand): Sum | undefined {
    const evident = [[summand(1n, [p, 1])], monomialsOf(p)].find((terms) => this.meets(terms, demand.isStrict));
    if (evident || P.isConstant(p) || this.depth === MOST_NESTED) return evident;
    const v = P.variablesOf(p).find(
      (w) => P.degreeIn(p, w) >= (this.field.atoms[w].rule?.degree ?? Number.POSITIVE_INFINITY),
    );
    if (v !== undefined)
      return this.modulo(p, this.field.rulePolynomial(v) as P.Poly, v, (rest) => this.write(rest, demand));
    const key = `${demand.isStrict} ${demand.isMain} ${P.keyOf(p)}`;
    if (this.answers.has(key)) return this.answers.get(key);
    this.answers.set(key, undefined);
    this.depth++;
    const found = firstOf(this.ways(p, demand), (terms) =>
      terms && this.meets(terms, demand.isStrict) ? terms : undefined,
    );
    this.depth--;
    this.answers.set(key, found);
    return found;
  }

  private *ways(p: P.Poly, demand: Demand): Generator<Sum | undefined> {
    spend(10);
    const variables = P.variablesOf(p);
    const ruled = variables.filter((v) => this.field.atoms[v].rule);
    // The samples ignore the equations among the hypotheses.
    const isSampled = this.field.equations.length === 0 || !demand.isMain;
    if (isSampled && this.field.sampledSigns(p) & S.NEGATIVE) return;
    yield this.byFactors(p, demand);
    const isOfAtom = (v: number): boolean => this.field.atoms[v].rule?.value.asVariable !== undefined;
    const isOfLinear = (v: number): boolean => totalDegree(this.radicand(v)) === 1;
    const roots = ruled.filter((v) => this.field.atoms[v].name === "radical");
    if (demand.isMain && roots.length > 0) {
      if (roots.every(isOfAtom)) yield this.inRoots(p, (rest) => sumOfSquares(this.table, rest, demand.isStrict));
      else if (totalDegree(p) === 2 && roots.every(isOfLinear))
        yield sumOfProducts(this.table, p, this.facts, demand.isStrict);
      yield* this.withoutRoots(p, roots, demand);
    }
    for (const v of variables) yield* this.byBounds(p, v, demand);
    if (demand.isMain && roots.length === 0) yield sumOfSquares(this.table, p, demand.isStrict);
    for (const v of variables) if (P.degreeIn(p, v) === 2) yield this.byCompleting(p, v, demand);
    yield* this.withoutRoots(p, demand.isMain ? ruled.filter((v) => !roots.includes(v)) : ruled, demand);
    if (demand.isMain) yield sumOfProducts(this.table, p, this.facts, demand.isStrict);
  }

  private radicand(v: number): P.Poly {
    return this.field.atoms[v].rule?.value.numerator ?? 0n;
  }

  /** A root that alone has its sign is raised first, since that loses nothing. Else the one with the most under it is. */
  private *withoutRoots(p: P.Poly, roots: readonly number[], demand: Demand): Generator<Sum | undefined> {
    const splits = roots.map((v) => {
      const [free] = P.coefficientsIn(p, v);
      const [own, others] = [P.sub(p, free), free].map((part) => signsOfSum(this.table, monomialsOf(part)));
      return { v, own, isAlone: S.isOneSided(own) && S.isOneSided(others), size: P.termCount(this.radicand(v)) };
    });
    splits.sort((a, b) => Number(b.isAlone) - Number(a.isAlone) || b.size - a.size);
    if (demand.isMain && roots.length > 2 && !splits[0].isAlone) yield this.byShares(p, demand);
    for (const { v, own } of splits.slice(0, 3))
      for (const side of [S.NEGATIVE, S.POSITIVE]) if (own & side) yield this.byRaising(p, v, demand, side);
  }

  /** p from its remainder by a polynomial that is zero. */
  private modulo(p: P.Poly, zero: P.Poly, v: number, write: (rest: P.Poly) => Sum | undefined): Sum | undefined {
    const { multiplier, quotient, remainder } = P.pseudoDivide(p, zero, v);
    if (![S.POSITIVE, S.NEGATIVE].some((side) => this.settle(multiplier, side, false))) return undefined;
    const side = this.table.of(multiplier) & S.NEGATIVE ? -1n : 1n;
    const terms = write(P.mul(remainder, side));
    return terms && this.over(summand(side, [multiplier, 1]), p, [...terms, summand(side, [quotient, 1], [zero, 1])]);
  }

  /** With each atom written as a power of its root, if that occurs too. */
  private inRoots(p: P.Poly, write: (rest: P.Poly) => Sum | undefined): Sum | undefined {
    for (const root of P.variablesOf(p)) {
      const v = this.field.atoms[root].rule?.value.asVariable;
      if (v !== undefined && P.mentions(p, v))
        return this.modulo(p, this.field.rulePolynomial(root) as P.Poly, v, (rest) => this.inRoots(rest, write));
    }
    return p === 0n ? [] : write(p);
  }

  private byFactors(p: P.Poly, { isStrict, isMain }: Demand): Sum | undefined {
    const product = Fraction.of(p).factored();
    if (product.factors.length === 1 && product.factors[0][1] === 1) return undefined;
    if (!this.settleFactors(product, isStrict ? S.POSITIVE : S.NONNEGATIVE, isMain)) return undefined;
    const loose = looseFactors(this.table, product);
    const evens = loose.map(([base, k]) => [base, k - 1] as const);
    return [summand(product.coefficient, ...product.without(loose).factors, ...evens, [jointly(loose), 1])];
  }

  /** `sum(coefficient * weight)`, where no weight is negative. */
  private weighted(parts: readonly (readonly [P.Poly, Summand])[], isStrict: boolean): Sum | undefined {
    const written: Sum[] = [];
    for (const [coefficient, weight] of parts) {
      const isVoid = signsOfSum(this.table, [weight]) === S.ZERO;
      const terms = isVoid
        ? [summand(1n, [coefficient, 1])]
        : this.write(coefficient, { isStrict: false, isMain: false });
      if (!terms) return undefined;
      written.push(times(terms, weight));
    }
    if (this.meets(written.flat(), isStrict)) return written.flat();
    return firstOf(parts.entries(), ([i, [coefficient, weight]]) => {
      const terms = this.meets([weight], true) ? this.write(coefficient, { isStrict, isMain: false }) : undefined;
      return terms && written.with(i, times(terms, weight)).flat();
    });
  }

  /** In powers of the distance from one bound, or in Bernstein's basis between two. */
  private *byBounds(p: P.Poly, v: number, { isStrict }: Demand): Generator<Sum | undefined> {
    const t = P.variable(v);
    const degree = P.degreeIn(p, v);
    const bounds = boundsOn(v, this.facts, (q) => signsOfSum(this.table, monomialsOf(q))).slice(0, 5);
    const distance = ({ scale, offset }: Bound): P.Poly => P.sub(P.mul(scale, t), offset);
    for (const bound of bounds) {
      const side = bound.gap & S.NEGATIVE ? -1n : 1n;
      const shifted = P.coefficientsIn(P.substitute(p, v, P.add(P.mul(t, side), bound.offset), bound.scale), v);
      const parts = shifted.map((c, i) => [c, summand(side ** BigInt(i), [distance(bound), i])] as const);
      const terms = this.weighted(parts, isStrict);
      if (terms && this.settle(bound.scale, S.POSITIVE, false))
        yield this.over(summand(1n, [bound.scale, degree]), p, terms);
    }
    const [lower, upper] = [S.POSITIVE, S.NEGATIVE].map((side) => bounds.findLast(({ gap }) => gap & side));
    if (!lower || !upper) return;
    // With a and b the distances from the bounds, v = (a*upper.offset + b*lower.offset)/width and width = a*upper.scale + b*lower.scale.
    const width = P.sub(P.mul(upper.offset, lower.scale), P.mul(lower.offset, upper.scale));
    const mapped = P.substitute(
      p,
      v,
      P.add(P.mul(t, upper.offset), lower.offset),
      P.add(P.mul(t, upper.scale), lower.scale),
    );
    const weight = (i: number): Summand => summand(1n, [distance(lower), i], [P.neg(distance(upper)), degree - i]);
    const parts = P.coefficientsIn(mapped, v).map((c, i) => [c, weight(i)] as const);
    const terms = this.weighted(parts, isStrict);
    if (terms && this.settle(width, S.POSITIVE, false)) yield this.over(summand(1n, [width, degree]), p, terms);
  }

  /** `4*a*p = (2*a*v + b)^2 + 4*a*c - b^2` */
  private byCompleting(p: P.Poly, v: number, demand: Demand): Sum | undefined {
    const [c, b, a] = P.coefficientsIn(p, v);
    const rest = this.settle(a, S.POSITIVE, false) && this.write(P.sub(P.mul(P.mul(a, c), 4n), P.mul(b, b)), demand);
    const root = P.differentiate(p, v);
    const square = summand(P.integerContent(root) ** 2n, [P.primitive(root), 2]);
    return rest ? this.over(summand(4n, [a, 1]), p, [square, ...rest]) : undefined;
  }

  /**
   * `p = u - w`, where one part holds the root, is not negative if u and `u^n - w^n` are not. For `w = u - p` gives
   * `n*u^(n - 1)*p = u^n - w^n + (terms that are positive if p is negative)`.
   */
  private byRaising(p: P.Poly, v: number, demand: Demand, side: S.Signs): Sum | undefined {
    const [free, ...others] = P.coefficientsIn(p, v);
    const degree = this.field.atoms[v].rule?.degree ?? 0;
    if (free === 0n || degree > HIGHEST_ROOT || others.filter((c) => c !== 0n).length !== 1) return undefined;
    const n = 2 * others.length === degree ? 2 : degree;
    const u = side === S.POSITIVE ? P.sub(p, free) : free;
    if (!this.settle(u, S.NONNEGATIVE, false)) return undefined;
    const excess = P.sub(P.power(u, n), P.power(P.sub(u, p), n));
    if (!this.settle(excess, demand.isStrict ? S.POSITIVE : S.NONNEGATIVE, demand.isMain)) return undefined;
    const higher = Array.from({ length: n - 1 }, (_, i) =>
      summand(binomial(n, i + 2) * (i % 2 ? -1n : 1n), [u, n - i - 2], [p, i + 2]),
    );
    return this.lemma(summand(BigInt(n), [u, n - 1]), p, [summand(1n, [excess, 1]), ...higher]);
  }

  /** Each term with roots answers for the other terms in the atoms that are under those roots. */
  private byShares(p: P.Poly, { isStrict }: Demand): Sum | undefined {
    const under = (v: number): readonly number[] => this.field.atoms[v].rule?.value.variables.flatMap(under) ?? [v];
    const terms = P.termsOf(p).map((term) => ({ term, atoms: term.powers.flatMap(([v]) => under(v)) }));
    const heads = terms.filter(
      ({ term }) => term.coefficient > 0n && term.powers.some(([v]) => this.field.atoms[v].rule),
    );
    const shares = new Map<unknown, P.Poly>();
    for (const part of terms) {
      const head = heads.includes(part) ? part : heads.find(({ atoms }) => part.atoms.every((v) => atoms.includes(v)));
      shares.set(head, P.add(shares.get(head) ?? 0n, P.fromTerm(part.term)));
    }
    const polys = [...shares.values()];
    if (polys.length < 2 || !polys.every((share) => this.settle(share, S.NONNEGATIVE))) return undefined;
    if (isStrict) polys.some((share) => this.settle(share, S.POSITIVE));
    return polys.map((share) => summand(Rational.ONE, [share, 1]));
  }
}

/** The atoms, and those that their rules lead to. */
const withRadicands = (field: FieldView, variables: readonly number[]): number[] =>
  variables.flatMap((v) => [v, ...withRadicands(field, field.atoms[v].rule?.value.variables ?? [])]);

/** Searches for a certificate that the inequality is a sum of squares times products of the hypotheses. */
export function bySquares(field: FieldView, goal: Relation): Theorem | undefined {
  if (goal.op === "=" || isAboutIntegrality(goal)) return undefined;
  const gap = clear(field, goal).value;
  if (gap.rational) return Theorem.bySquares(field, goal, []);
  const search = new Decomposition(field, field.givens(withRadicands(field, gap.variables)));
  const hint = (p: P.Poly): S.Signs => field.sign(Fraction.of(p));
  if (!search.settleFactors(gap, S.OF_COMPARISON[goal.op], true, hint)) return undefined;
  const bases = [...gap.factors.map(([base]) => base), jointly(looseFactors(search.table, gap))];
  return Theorem.bySquares(field, goal, search.lemmasFor(bases));
}
