import { attempt, spend, TooLarge } from "../base/budget.js";
import { gcd as integerGcd, lcm } from "../base/integer.js";
import { Rational } from "../base/rational.js";
import { type Factors, factor } from "./factor.js";
import * as P from "./poly.js";

const MAX_BITS = 1 << 21;
const FACTOR_FUEL = 30_000;

function byBase([a]: Factors[number], [b]: Factors[number]): number {
  return P.keyOf(a) < P.keyOf(b) ? -1 : 1;
}

function merged(factors: Factors): Factors {
  if (factors.length < 2) return factors;
  const exponents = new Map<string, [P.Poly, number]>();
  for (const [base, exponent] of factors) {
    const key = P.keyOf(base);
    exponents.set(key, [base, (exponents.get(key)?.[1] ?? 0) + exponent]);
  }
  spend(factors.length);
  return [...exponents.values()].filter(([, exponent]) => exponent !== 0).sort(byBase);
}

/** Divides numerator factors by denominator factors wherever that is exact. */
function cancelled(factors: Factors): Factors {
  for (const [below, negative] of factors) {
    if (negative > 0 || P.asVariable(below) !== undefined) continue;
    for (const [above, positive] of factors) {
      if (positive < 0 || !P.variablesOf(below).every((v) => P.mentions(above, v))) continue;
      const quotient = P.divide(above, below);
      if (quotient === undefined) continue;
      return cancelled(merged([...factors, [above, -positive], [below, positive], [quotient, positive]]));
    }
  }
  return factors;
}

const hasConstantTerm = (p: P.Poly): boolean => (P.isConstant(p) ? p !== 0n : hasConstantTerm(p.c[0]));

const expand = (factors: Factors): P.Poly =>
  factors.reduce<P.Poly>((product, [base, exponent]) => P.mul(product, P.power(base, exponent)), 1n);

/**
 * A rational function, kept as a product so that nothing is expanded before a sum needs it. Each base is primitive,
 * has a positive leading coefficient, and is a single variable or divisible by none.
 */
export class Fraction {
  static readonly ZERO = new Fraction(Rational.ZERO, []);
  static readonly ONE = new Fraction(Rational.ONE, []);

  private constructor(
    readonly coefficient: Rational,
    readonly factors: Factors,
  ) {}

  static constant(value: Rational | bigint | number): Fraction {
    return new Fraction(value instanceof Rational ? value : Rational.of(value), []);
  }

  static variable(v: number): Fraction {
    return new Fraction(Rational.ONE, [[P.variable(v), 1]]);
  }

  static of(p: P.Poly): Fraction {
    if (P.isConstant(p)) return Fraction.constant(p);
    const content = P.integerContent(p);
    let rest = P.divide(p, content) as P.Poly;
    const factors: [P.Poly, number][] = [];
    for (const v of hasConstantTerm(p) ? [] : P.variablesOf(p)) {
      const order = P.orderIn(rest, v);
      if (order === 0) continue;
      factors.push([P.variable(v), order]);
      rest = P.divide(rest, P.variable(v, order)) as P.Poly;
    }
    if (rest !== 1n) factors.push([rest, 1]);
    return new Fraction(Rational.of(content), factors.sort(byBase));
  }

  /** The factors must come from other fractions. */
  static product(factors: Factors): Fraction {
    return new Fraction(Rational.ONE, merged(factors));
  }

  static sum(terms: readonly Fraction[]): Fraction {
    const parts = terms.filter((term) => !term.isZero);
    if (parts.length < 2) return parts[0] ?? Fraction.ZERO;
    if (parts.every((part) => part.factors.length === 0)) {
      const total = parts.reduce((sum, part) => sum.add(part.coefficient), Rational.ZERO);
      spend(parts.length + (total.d === 1n ? 0 : total.size ** 2 / 5000));
      return Fraction.constant(total);
    }
    const common = Fraction.commonFactor(parts);
    const total = parts.reduce<P.Poly>((sum, part) => P.add(sum, part.over(common)), 0n);
    return Fraction.of(total).mul(common);
  }

  /** The largest visible factor that leaves each of the nonzero parts a polynomial. */
  static commonFactor(parts: readonly Fraction[]): Fraction {
    const lowest = new Map<string, { base: P.Poly; exponent: number; count: number }>();
    let [top, bottom] = [0n, 1n];
    for (const { coefficient, factors } of parts) {
      spend(2 + factors.length);
      [top, bottom] = [integerGcd(top, coefficient.n), lcm(bottom, coefficient.d)];
      for (const [base, exponent] of factors) {
        const seen = lowest.get(P.keyOf(base)) ?? { base, exponent, count: 0 };
        lowest.set(P.keyOf(base), { base, exponent: Math.min(seen.exponent, exponent), count: seen.count + 1 });
      }
    }
    const shared = [...lowest.values()].filter(({ exponent, count }) => exponent < 0 || count === parts.length);
    return new Fraction(
      Rational.of(top, bottom),
      shared.map(({ base, exponent }) => [base, exponent] as const).sort(byBase),
    );
  }

  /** This fraction over a common factor of it and others, expanded. */
  over(common: Fraction): P.Poly {
    const rest = merged([...this.factors, ...common.factors.map(([base, exponent]) => [base, -exponent] as const)]);
    return P.mul(expand(rest), this.coefficient.div(common.coefficient).n);
  }

  get isZero(): boolean {
    return this.coefficient.isZero;
  }

  /** The value, if no variable occurs. */
  get rational(): Rational | undefined {
    return this.factors.length === 0 ? this.coefficient : undefined;
  }

  /** The variable's number, if this is just one variable. */
  get asVariable(): number | undefined {
    const single = this.coefficient.isOne && this.factors.length === 1 && this.factors[0][1] === 1;
    return single ? P.asVariable(this.factors[0][0]) : undefined;
  }

  get variables(): number[] {
    return [...new Set(this.factors.flatMap(([base]) => P.variablesOf(base)))].sort((a, b) => b - a);
  }

  get numerator(): P.Poly {
    return P.mul(expand(this.factors.filter(([, exponent]) => exponent > 0)), this.coefficient.n);
  }

  get denominator(): P.Poly {
    const below = this.factors.filter(([, exponent]) => exponent < 0);
    return P.mul(expand(below.map(([base, exponent]) => [base, -exponent])), this.coefficient.d);
  }

  /** One over the denominator, still factored. */
  get reciprocalDenominator(): Fraction {
    const below = this.factors.filter(([, exponent]) => exponent < 0);
    return new Fraction(Rational.of(1n, this.coefficient.d), below);
  }

  /** Equal keys mean equal fractions. Equal fractions may be factored differently. */
  get key(): string {
    return `${this.coefficient}${this.factors.map(([base, exponent]) => `*${P.keyOf(base)}^${exponent}`).join("")}`;
  }

  /** The rest of the product, given some of this fraction's own factors. */
  without(dropped: Factors): Fraction {
    return new Fraction(
      this.coefficient,
      this.factors.filter((own) => !dropped.includes(own)),
    );
  }

  add(other: Fraction): Fraction {
    return Fraction.sum([this, other]);
  }

  sub(other: Fraction): Fraction {
    return Fraction.sum([this, other.neg()]);
  }

  plus(amount: Rational | bigint | number): Fraction {
    return this.add(Fraction.constant(amount));
  }

  neg(): Fraction {
    return new Fraction(this.coefficient.neg(), this.factors);
  }

  times(scale: Rational | bigint | number): Fraction {
    return this.mul(Fraction.constant(scale));
  }

  mul(other: Fraction): Fraction {
    if (this.isZero || other.isZero) return Fraction.ZERO;
    const coefficient = this.coefficient.mul(other.coefficient);
    spend(1);
    if (other.factors.length === 0) return new Fraction(coefficient, this.factors);
    return new Fraction(coefficient, cancelled(merged([...this.factors, ...other.factors])));
  }

  div(other: Fraction): Fraction {
    return this.mul(other.pow(-1));
  }

  /** Bases that go into a denominator are split first, so that later sums and products cancel against them. */
  pow(k: number): Fraction {
    if (k === 0) return Fraction.ONE;
    const size = this.coefficient.abs().isOne ? 0 : this.coefficient.size;
    if (Math.abs(k) * size > MAX_BITS || this.factors.some(([, e]) => !Number.isSafeInteger(e * k))) {
      throw new TooLarge("a power is too large to compute exactly");
    }
    const { factors } = k < 0 ? this.factored() : this;
    return new Fraction(
      this.coefficient.pow(k),
      factors.map(([base, exponent]) => [base, exponent * k]),
    );
  }

  /** With the numerator split as far as a modest effort allows. */
  factored(): Fraction {
    const split = this.factors.flatMap(([base, exponent]): Factors => {
      if (exponent < 0 || P.asVariable(base) !== undefined) return [[base, exponent]];
      const parts = attempt(FACTOR_FUEL, () => factor(base)) ?? [[base, 1]];
      return parts.map(([part, multiplicity]) => [part, multiplicity * exponent]);
    });
    return new Fraction(this.coefficient, merged(split));
  }

  /** The coefficients of the powers of v, if v is not in the denominator. */
  coefficientsIn(v: number): Fraction[] | undefined {
    const varying = this.factors.filter(([base]) => P.mentions(base, v));
    if (varying.some(([, exponent]) => exponent < 0)) return undefined;
    const fixed = this.without(varying);
    return P.coefficientsIn(expand(varying), v).map((c) => Fraction.of(c).mul(fixed));
  }

  /** Throws RangeError if a denominator becomes 0. */
  substitute(v: number, value: Fraction): Fraction {
    let result = Fraction.constant(this.coefficient);
    for (const [base, exponent] of this.factors) {
      let image = new Fraction(Rational.ONE, [[base, 1]]);
      if (P.asVariable(base) === v) image = value;
      else if (P.mentions(base, v)) {
        const cleared = Fraction.of(P.substitute(base, v, value.numerator, value.denominator));
        image = cleared.mul(value.reciprocalDenominator.pow(P.degreeIn(base, v)));
      }
      result = result.mul(image.pow(exponent));
    }
    return result;
  }

  /** The formal partial derivative. */
  differentiate(v: number): Fraction {
    const terms = this.factors.map(([base, exponent]) =>
      Fraction.of(P.differentiate(base, v))
        .times(exponent)
        .mul(Fraction.product([[base, -1]])),
    );
    return this.mul(Fraction.sum(terms));
  }

  /** The numerator's terms, each over the whole denominator. */
  terms(): Fraction[] {
    const below = this.reciprocalDenominator;
    return P.termsOf(this.numerator).map((term) => Fraction.of(P.fromTerm(term)).mul(below));
  }
}
