import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import { Rational } from "../../base/rational.js";
import type { Rule } from "../kernel/rule.js";
import type { Ring } from "./ring.js";
import { SIGN_RULES } from "./sign-rules.js";

const LARGEST_GRID = 512;

/** Which quantities are integers, which are not, and which avoid the poles of gamma. */
export class Integrality {
  readonly integers: Fraction[] = [];
  readonly nonIntegers: Fraction[] = [];
  readonly nonPoles: Fraction[] = [];

  constructor(
    private readonly ring: Ring,
    private readonly note: (rule: Rule) => void,
  ) {}

  assumeInteger(f: Fraction): void {
    if (this.isInteger(f)) return;
    const [v, ...others] = f.variables.filter((w) => !this.ring.atoms[w].integer);
    const line = v === undefined || others.length > 0 ? undefined : f.coefficientsIn(v);
    if (line?.length === 2 && line[1].rational?.abs().isOne && this.isInteger(line[0]))
      this.ring.atoms[v].integer = true;
    else this.integers.push(f);
  }

  /** A polynomial in integers is integer-valued if it is so on a grid one wider than its degrees. */
  isIntegerPolynomial(f: Fraction): boolean {
    if (f.factors.some(([, k]) => k < 0) || !f.variables.every((v) => this.ring.atoms[v].integer)) return false;
    if (f.coefficient.isInteger) return true;
    let values = [f.numerator];
    for (const v of f.variables) {
      const count = P.degreeIn(f.numerator, v) + 1;
      if (values.length * count > LARGEST_GRID) return false;
      values = values.flatMap((p) => Array.from({ length: count }, (_, x) => P.substitute(p, v, BigInt(x))));
    }
    const isWhole = values.every((value) => (value as bigint) % f.coefficient.d === 0n);
    if (isWhole) this.note(SIGN_RULES.integerValued);
    return isWhole;
  }

  /** `f = multiple * known + rest`, where `known` was assumed to be an integer and the others are integer-valued. */
  viaKnown(f: Fraction): { known: Fraction; multiple: Fraction; rest: Fraction } | undefined {
    for (const stated of this.integers) {
      const known = this.ring.reduce(stated);
      const multiples = [Fraction.ONE, Fraction.ONE.neg(), Fraction.constant(2), Fraction.constant(-2), f.div(known)];
      for (const multiple of multiples.filter((m) => this.isIntegerPolynomial(m))) {
        const rest = this.ring.flatten(f.sub(multiple.mul(known)));
        if (this.isIntegerPolynomial(rest)) return { known, multiple, rest };
      }
    }
    return undefined;
  }

  isInteger(fraction: Fraction): boolean {
    const f = this.ring.flatten(fraction);
    return this.isIntegerPolynomial(f) || (!f.rational && this.viaKnown(f) !== undefined);
  }

  /** The fractional part, if it is the same at every point. */
  fractionalPart(f: Fraction): Rational | undefined {
    const constant = constantTerm(this.ring.flatten(f));
    const offsets = [constant, Rational.HALF, ...this.integers.map((known) => constantTerm(f.sub(known)))];
    const offset = offsets.find((q) => this.isInteger(f.plus(q.neg())));
    return offset?.sub(Rational.of(offset.floor()));
  }

  isNonInteger(f: Fraction): boolean {
    if (this.fractionalPart(f)?.isZero === false) return true;
    const isShown = this.isBesideNonInteger(f);
    if (isShown) this.note(SIGN_RULES.nonInteger);
    return isShown;
  }

  /** Two numbers that are no poles of gamma and add up to an integer below 2 are no integers. */
  private isBesideNonInteger(f: Fraction): boolean {
    const related = this.nonPoles.filter((u) => this.isInteger(u.sub(f)) || this.isInteger(u.add(f)));
    if (related.some((u) => related.some((w) => (this.ring.shiftBetween(u, w.neg()) ?? 2) <= 1))) return true;
    return this.nonIntegers.some((known) => {
      const parts = [1, -1, 2, -2, 3, -3].map((k) => known.sub(f.times(k)));
      return parts.some((part) => this.isInteger(part));
    });
  }
}

/** The constant term of a polynomial, and 0 for any other fraction. */
function constantTerm(f: Fraction): Rational {
  if (f.factors.some(([, k]) => k < 0)) return Rational.ZERO;
  const atOrigin = (p: P.Poly): bigint => (P.isConstant(p) ? p : atOrigin(p.c[0]));
  return f.factors.reduce((value, [base, k]) => value.mul(Rational.of(atOrigin(base)).pow(k)), f.coefficient);
}
