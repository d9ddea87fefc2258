import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import type { Signs } from "../../algebra/signs.js";
import type { Rational } from "../../base/rational.js";
import { power, product } from "../../expr/tidy.js";
import { freeSymbols } from "../../expr/traverse.js";
import { addAll, type Expr, num } from "../../expr/tree.js";
import { Contradiction } from "./stuck.js";

/** A real quantity that is defined at every admissible point, and that the algebra treats as a variable. */
export interface Atom {
  /** A function's name, or `symbol`, `pi`, `radical`, `parity`, `signpower`, `power`, `apply`, a binder's name. */
  readonly name: string;
  readonly args: readonly Fraction[];
  readonly expr: Expr;
  /** A radical is `abs(args[0])^(1/index)`. */
  readonly index?: number;
  /** Signs known from how the atom was made, as for the integral of a positive function. */
  readonly signs?: Signs;
  integer?: boolean;
  /** `atom^degree = value`. With degree 1 the atom has been retired in favour of others. */
  rule?: { readonly degree: number; readonly value: Fraction };
}

/** Rational functions of atoms, modulo the atoms' rules. Every denominator is nonzero at every admissible point. */
export class Ring {
  readonly atoms: Atom[] = [];
  /** How many atoms have been retired. Facts recorded before that need restating. */
  retirements = 0;
  private readonly byName = new Map<string, number[]>();
  private hasRules = false;

  addAtom(atom: Atom): number {
    const v = this.atoms.push(atom) - 1;
    this.byName.set(atom.name, [...(this.byName.get(atom.name) ?? []), v]);
    this.hasRules ||= atom.rule !== undefined;
    return v;
  }

  /** The atoms of this name that are still in use. */
  named(name: string): number[] {
    return (this.byName.get(name) ?? []).filter((v) => this.atoms[v].rule?.degree !== 1);
  }

  find(name: string, args: readonly Fraction[]): number | undefined {
    return this.named(name).find((v) => {
      const own = this.atoms[v].args;
      return own.length === args.length && own.every((arg, i) => this.same(arg, args[i]));
    });
  }

  /** `value` must not lead back to the atom through other rules. */
  retire(v: number, value: Fraction): void {
    this.atoms[v].rule = { degree: 1, value };
    this.hasRules = true;
    this.retirements++;
  }

  /** Applies the rules within each factor. */
  reduce(f: Fraction): Fraction {
    if (!this.hasRules) return f;
    for (const factor of f.factors) {
      const image = this.reduceFactor(...factor);
      if (image) return this.reduce(f.without([factor]).mul(image));
    }
    return f;
  }

  private reduceFactor(base: P.Poly, exponent: number): Fraction | undefined {
    const raised = (value: Fraction, k: number): Fraction => {
      if (k < 0 && value.isZero) throw new Contradiction();
      return value.pow(k);
    };
    const single = P.asVariable(base);
    if (single !== undefined) {
      const { rule } = this.atoms[single];
      if (!rule) return undefined;
      // A constant's root leaves the denominator. Other roots stay there, where their signs are known.
      const whole = (rule.value.rational ? Math.floor : Math.trunc)(exponent / rule.degree);
      if (whole === 0) return undefined;
      return raised(this.reduce(rule.value), whole).mul(
        Fraction.product([[base, 1]]).pow(exponent - whole * rule.degree),
      );
    }
    for (const v of P.variablesOf(base)) {
      const { rule } = this.atoms[v];
      if (!rule || P.degreeIn(base, v) < rule.degree) continue;
      const coefficients = P.coefficientsIn(base, v);
      const blocks: Fraction[] = [];
      for (let i = 0; i < coefficients.length; i += rule.degree) {
        const block = P.fromCoefficients(coefficients.slice(i, i + rule.degree), v);
        if (block !== 0n) blocks.push(Fraction.of(block).mul(rule.value.pow(i / rule.degree)));
      }
      return raised(this.reduce(Fraction.sum(blocks)), exponent);
    }
    return undefined;
  }

  /** The polynomial that an atom's rule says is zero. Its leading coefficient is a denominator, so it is not zero. */
  rulePolynomial(v: number): P.Poly | undefined {
    const { rule } = this.atoms[v];
    return rule && Fraction.variable(v).pow(rule.degree).sub(this.reduce(rule.value)).numerator;
  }

  hasRule(p: P.Poly): boolean {
    return this.hasRules && P.variablesOf(p).some((v) => this.atoms[v].rule);
  }

  /** Also multiplies out the factors that have rules, so that (1 + sqrt(2))*(1 - sqrt(2)) is -1. */
  flatten(fraction: Fraction): Fraction {
    const f = this.reduce(fraction);
    const ruled = f.factors.filter(([base]) => this.hasRule(base));
    if (ruled.every(([base]) => P.asVariable(base) !== undefined)) return f;
    const part = Fraction.product(ruled);
    const below = this.reduce(Fraction.of(part.denominator));
    if (below.isZero) throw new Contradiction();
    const rest = f.without(ruled);
    return this.reduce(rest.mul(this.reduce(Fraction.of(part.numerator))).div(below));
  }

  isZero(f: Fraction): boolean {
    return this.flatten(f).isZero;
  }

  same(a: Fraction, b: Fraction): boolean {
    return a.key === b.key || this.isZero(a.sub(b));
  }

  /** The difference, if it is an integer of modest size. */
  shiftBetween(a: Fraction, b: Fraction): number | undefined {
    const gap = this.flatten(a.sub(b)).rational;
    return gap?.isInteger && gap.size <= 9 ? Number(gap.n) : undefined;
  }

  ratio(a: Fraction, b: Fraction): Rational | undefined {
    return b.isZero ? undefined : this.flatten(a.div(b)).rational;
  }

  varies(v: number, symbol: string): boolean {
    return freeSymbols(this.atoms[v].expr).has(symbol);
  }

  dependsOn(f: Fraction, symbol: string): boolean {
    return f.variables.some((v) => this.varies(v, symbol));
  }

  isConstantAtom(v: number): boolean {
    return freeSymbols(this.atoms[v].expr).size === 0;
  }

  exprOfPoly(p: P.Poly): Expr {
    const terms = P.termsOf(p).map(({ coefficient, powers }) =>
      product(num(coefficient), ...powers.toReversed().map(([v, k]) => power(this.atoms[v].expr, num(k)))),
    );
    return addAll(terms);
  }

  exprOf(fraction: Fraction): Expr {
    return this.written(this.reduce(fraction));
  }

  /** As it stands, with no rule applied. */
  written({ coefficient, factors }: Fraction): Expr {
    const ordered = [...factors.filter(([, k]) => k > 0), ...factors.filter(([, k]) => k < 0)];
    return product(num(coefficient), ...ordered.map(([base, k]) => power(this.exprOfPoly(base), num(k))));
  }
}
