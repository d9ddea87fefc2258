import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import type { Rule } from "../kernel/rule.js";
import type { Ring } from "./ring.js";
import { SIGN_RULES } from "./sign-rules.js";
import { Contradiction } from "./stuck.js";

export type Fact = readonly [quantity: Fraction, signs: S.Signs];

/** What is known about the signs of polynomials, as stated: nothing here searches. */
export class Facts {
  /** Everything ever recorded, in order. */
  readonly history: Constraint[] = [];
  private readonly byKey = new Map<string, Constraint>();
  private stated: Fact[] = [];
  /** Products whose factors' signs were unknown when they were stated. */
  private open: Fact[] = [];
  private retirements = 0;

  constructor(
    private readonly ring: Ring,
    private readonly intrinsic: (v: number) => S.Signs,
    private readonly note: (rule: Rule) => void,
  ) {}

  /** Grows whenever something new is recorded. */
  get version(): number {
    return this.history.length;
  }

  get all(): Constraint[] {
    return [...this.byKey.values()];
  }

  /** For a primitive polynomial with a positive leading coefficient. */
  about(p: P.Poly): S.Signs {
    return this.byKey.get(P.keyOf(p))?.signs ?? S.ANY;
  }

  /** From a stated fact, or from the signs of the terms. */
  evident(p: P.Poly): S.Signs {
    if (P.isConstant(p)) return S.of(p);
    const content = P.integerContent(p);
    const stated = S.multiply(this.about(P.divide(p, content) as P.Poly), S.of(content));
    return S.isSingle(stated) && P.asVariable(p) === undefined ? stated : stated & this.termwise(p);
  }

  private termwise(p: P.Poly): S.Signs {
    if (P.isConstant(p)) return S.of(p);
    spend(p.c.length / 4);
    const own = this.intrinsic(p.v) & this.about(P.variable(p.v));
    let total = this.termwise(p.c[0]);
    for (let i = 1; i < p.c.length && total !== S.ANY; i++) {
      if (p.c[i] !== 0n) total = S.add(total, S.multiply(this.termwise(p.c[i]), S.power(own, i)));
    }
    return total;
  }

  state(f: Fraction, signs: S.Signs): void {
    this.stated.push([f, signs]);
    this.takeApart(f, signs);
    for (let before = -1; before !== this.version; ) {
      before = this.version;
      const products = this.open;
      this.open = [];
      for (const fact of products) this.takeApart(...fact);
    }
  }

  /** Restates everything in the atoms now in use. */
  refresh(): void {
    if (this.retirements === this.ring.retirements) return;
    this.retirements = this.ring.retirements;
    const facts = this.stated;
    this.stated = [];
    this.open = [];
    this.byKey.clear();
    for (const fact of facts) this.state(...fact);
  }

  private takeApart(quantity: Fraction, stated: S.Signs): void {
    const f = this.ring.reduce(quantity).factored();
    if (f.isZero) {
      if (!(stated & S.ZERO)) throw new Contradiction();
      return;
    }
    let signs = S.multiply(stated, S.of(f.coefficient.n));
    const unknown: [P.Poly, number][] = [];
    for (const [base, exponent] of f.factors) {
      if (exponent < 0 || !(stated & S.ZERO)) this.record(base, S.NONZERO);
      const own = S.power(this.evident(base), exponent);
      if (own === S.POSITIVE || own === S.NEGATIVE) signs = S.multiply(signs, own);
      else if (signs !== S.ZERO || own & S.ZERO) unknown.push([base, signs === S.ZERO || exponent % 2 ? 1 : 2]);
    }
    if (unknown.length === 0) {
      if (!(signs & S.POSITIVE)) throw new Contradiction();
    } else if (unknown.length > 1) {
      if (signs === S.NONZERO) return;
      const rest = Fraction.product(unknown);
      this.open.push([rest, signs]);
      this.record(rest.numerator, signs);
    } else {
      const [[base, exponent]] = unknown;
      this.record(base, exponent === 1 ? signs : (signs & S.ZERO) | (signs & S.POSITIVE ? S.NONZERO : 0));
    }
  }

  private record(poly: P.Poly, stated: S.Signs): void {
    const signs = stated & this.about(poly);
    if ((signs & this.evident(poly)) === 0) throw new Contradiction();
    if (signs === this.about(poly)) return;
    this.byKey.set(P.keyOf(poly), { poly, signs });
    this.history.push({ poly, signs });
    const v = P.asVariable(poly);
    const rule = v === undefined ? undefined : this.ring.atoms[v].rule;
    if (rule) this.takeApart(rule.value, S.power(signs, rule.degree));
    if (P.variablesOf(poly).every((w) => this.ring.atoms[w].integer)) this.tighten(poly, signs & this.evident(poly));
  }

  /** An integer above 0 is at least 1, and `2*n - 1 >= 0` means `n - 1 >= 0`. */
  private tighten(poly: P.Poly, signs: S.Signs): void {
    const constant = P.termsOf(poly).find(({ powers }) => powers.length === 0)?.coefficient ?? 0n;
    const step = P.integerContent(P.sub(poly, constant));
    if (step !== 1n && signs === S.ZERO) throw new Contradiction();
    if (!S.isOneSided(signs) || (step === 1n && signs & S.ZERO)) return;
    this.note(SIGN_RULES.integerGap);
    const threshold = Rational.of(-constant, step);
    const bound = signs & S.POSITIVE ? threshold.floor() + 1n : threshold.ceil() - 1n;
    this.takeApart(Fraction.of(P.sub(P.primitive(P.sub(poly, constant)), bound)), signs | S.ZERO);
  }
}
