import { Fraction } from "../../../algebra/fraction.js";
import { combination } from "../../../algebra/linear.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { Rational } from "../../../base/rational.js";
import { difference, negative, product, quotient, sum } from "../../../expr/tidy.js";
import { apply, call, type Expr, MINUS_ONE } from "../../../expr/tree.js";
import { derivative } from "../../../functions/derivative.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import { Stuck, unlessStuck } from "../../field/stuck.js";
import { insistOnSign, polynomialIn, separate } from "../inner.js";

const MOST_UNKNOWNS = 300;
const sqrt = (field: Field, f: Fraction): Expr => call("sqrt", field.exprOf(f));

/** For a function whose derivatives never end: those of the next lower order, which an antiderivative needs. */
function lowerDerivatives(expr: Expr): Expr[] | undefined {
  if (expr.kind === "apply") {
    return expr.orders.flatMap((order, i) =>
      order > 0 ? [apply(expr.name, expr.args, expr.orders.with(i, order - 1))] : [],
    );
  }
  if (expr.kind !== "call") return undefined;
  if (expr.name === "polygamma") return [call("polygamma", sum(expr.args[0], MINUS_ONE), expr.args[1])];
  return expr.name === "digamma" ? [call("log", call("abs", call("gamma", expr.args[0])))] : undefined;
}

/** Without real roots in x^2, `x^4 + b*x^2 + c` is `(x^2 + p*x + q)*(x^2 - p*x + q)`. */
function fromBiquadratic(field: Field, v: number, b: Fraction, c: Fraction): Expr[] {
  insistOnSign(field, b.pow(2).sub(c.times(4)), S.NEGATIVE);
  const x = Fraction.variable(v);
  const q = field.of(sqrt(field, c));
  const [p, width] = [b.neg(), b].map((term) => field.of(sqrt(field, q.times(2).add(term))));
  const [plus, minus] = [p, p.neg()].map((slope) => call("log", field.exprOf(x.pow(2).add(slope.mul(x)).add(q))));
  return [
    difference(plus, minus),
    ...[p, p.neg()].map((slope) => call("atan", field.exprOf(x.times(2).add(slope).div(width)))),
  ];
}

/** The logarithms and arc tangents that a denominator's factor can give rise to. */
function fromDenominator(field: Field, p: P.Poly, t: string): Expr[] {
  const logOf = (u: Expr): Expr => call("log", call("abs", u));
  const [v, ...others] = P.variablesOf(p).filter((w) => field.varies(w, t));
  const coefficients = P.coefficientsIn(p, v).map((coefficient) => Fraction.of(coefficient));
  const [c, b, a, higher, fourth] = coefficients;
  const own = logOf(field.exprOfPoly(p));
  if (others.length === 0 && coefficients.length === 5 && b.isZero && higher.isZero && !c.isZero)
    return [
      own,
      ...(unlessStuck(() => fromBiquadratic(field, v, field.quotient(a, fourth), field.quotient(c, fourth))) ?? []),
    ];
  if (others.length > 0 || !a || higher) return [own];
  const discriminant = field.flatten(b.pow(2).sub(a.mul(c).times(4)));
  const slope = field.exprOf(a.times(2).mul(Fraction.variable(v)).add(b));
  if (field.shows(discriminant, S.NEGATIVE))
    return [own, call("atan", quotient(slope, sqrt(field, discriminant.neg())))];
  insistOnSign(field, discriminant, S.POSITIVE);
  const root = sqrt(field, discriminant);
  return [own, logOf(quotient(sum(slope, negative(root)), sum(slope, root)))];
}

/** The integral of `1/sqrt(quadratic)`, up to a factor. */
function fromRadicand(field: Field, radicand: Fraction, t: string): Expr[] {
  const [c, b, a, higher] = polynomialIn(field, radicand, t) ?? [];
  if (!a || higher) return [];
  const slope = field.exprOf(a.times(2).mul(field.symbol(t)).add(b));
  if (field.is(a, S.POSITIVE)) return [call("log", call("abs", sum(slope, sqrt(field, a.mul(radicand).times(4)))))];
  return [call("asin", quotient(slope, sqrt(field, b.pow(2).sub(a.mul(c).times(4)))))];
}

/** The error function of a Gaussian factor, and the exponential integrals of an exponential over linear factors. */
function fromExponential(field: Field, growth: Fraction, denominators: readonly P.Poly[], t: string): Expr[] {
  const [, b, a, higher] = polynomialIn(field, growth, t) ?? [];
  if (!b || higher) return [];
  if (a) {
    insistOnSign(field, a, S.NEGATIVE);
    return [call("erf", product(sqrt(field, a.neg()), field.exprOf(field.symbol(t).add(b.div(a.times(2))))))];
  }
  return denominators.flatMap((p) => {
    const [constant, slope, curved] = polynomialIn(field, Fraction.of(p), t) ?? [];
    const argument = slope && !curved && field.symbol(t).add(constant.div(slope)).mul(b).neg();
    return argument && field.is(argument, S.POSITIVE) ? [call("expint", field.exprOf(argument))] : [];
  });
}

/**
 * Guesses an antiderivative by the method of Risch and Norman: a polynomial in the integrand's atoms over a denominator
 * read off the integrand, plus multiples of a few new functions. The caller verifies it, and `field` is for this alone.
 */
export class Ansatz {
  private readonly slopes = new Map<number, Fraction>();

  constructor(
    private readonly field: Field,
    private readonly t: string,
  ) {}

  private slopeOfExpr(expr: Expr): Fraction {
    return ofDefined(this.field, derivative(expr, this.t));
  }

  private slopeOf(f: Fraction): Fraction {
    const terms = this.moving(f).map((v) => {
      const slope = this.slopes.get(v) ?? this.slopeOfExpr(this.field.atoms[v].expr);
      this.slopes.set(v, slope);
      return f.differentiate(v).mul(slope);
    });
    return this.rationalised(Fraction.sum(terms));
  }

  private moving(f: Fraction): number[] {
    return f.variables.filter((v) => this.field.varies(v, this.t));
  }

  /** With no lone root or cosine in the denominator. */
  private rationalised(fraction: Fraction): Fraction {
    const f = this.field.reduce(fraction);
    for (const [base, k] of f.factors) {
      const rule = k < 0 ? this.field.atoms[P.asVariable(base) ?? -1]?.rule : undefined;
      if (rule) return this.rationalised(f.mul(Fraction.of(base).pow(rule.degree)).div(rule.value));
    }
    return f;
  }

  /** The atoms in f and in their derivatives. */
  private closure(f: Fraction): number[] {
    const atoms = new Set([this.field.symbol(this.t).asVariable as number, ...this.moving(f)]);
    for (const v of atoms) {
      const lower = lowerDerivatives(this.field.atoms[v].expr);
      const related = lower?.map((expr) => this.field.of(expr)) ?? [this.slopeOf(Fraction.variable(v))];
      for (const w of related.flatMap((other) => this.moving(other))) atoms.add(w);
      if (atoms.size > 9) throw new Stuck("too many functions in an integrand");
    }
    return [...atoms];
  }

  private monomials(f: Fraction, atoms: readonly number[], below: P.Poly): P.Poly[] {
    const { field } = this;
    const top = f.numerator;
    const circular = atoms.filter((v) => ["sin", "cos"].includes(field.atoms[v].name));
    const highest = (v: number): number => {
      const { name, rule } = field.atoms[v];
      const own = Math.max(P.degreeIn(top, v), P.degreeIn(below, v));
      if (rule) return rule.degree - 1;
      if (name === "sin") return own + Math.max(1, ...circular.map((w) => (w === v ? 0 : P.degreeIn(top, w))));
      return name === "exp"
        ? own
        : own + (name === "symbol" && atoms.some((w) => field.atoms[w].name === "radical") ? 2 : 1);
    };
    let monomials: P.Poly[] = [1n];
    for (const v of atoms) {
      monomials = Array.from({ length: highest(v) + 1 }, (_, k) =>
        monomials.map((m) => P.mul(m, P.variable(v, k))),
      ).flat();
      if (monomials.length > MOST_UNKNOWNS) throw new Stuck("an integrand is too large");
    }
    return monomials;
  }

  private newFunctions(exponential: Fraction, rest: Fraction, atoms: readonly number[]): Expr[] {
    const { field, t } = this;
    const slopes = atoms.map((v) => this.slopeOf(Fraction.variable(v)));
    const factors = [rest, ...slopes].flatMap((f) => separate(field, f, t).varying.factors.filter(([, k]) => k < 0));
    const denominators = [...new Map(factors.map(([base]) => [P.keyOf(base), base])).values()];
    const growth = exponential.rational ? undefined : field.apply("log", exponential);
    const squareRoots = atoms.filter((v) => field.atoms[v].rule?.degree === 2 && field.atoms[v].name === "radical");
    const radicands = squareRoots.map((v) => field.atoms[v].rule?.value as Fraction);
    const pairs = radicands.flatMap((a, i) => radicands.slice(0, i).map((b) => field.reduce(a.mul(b))));
    const proposers = [
      ...denominators.map((p) => () => fromDenominator(field, p, t)),
      ...[...radicands, ...pairs].map((radicand) => () => fromRadicand(field, radicand, t)),
      () => (growth ? fromExponential(field, growth, denominators, t) : []),
    ];
    return proposers.flatMap((propose) => unlessStuck(propose) ?? []);
  }

  guess(integrand: Fraction): Expr | undefined {
    const { field, t } = this;
    const { fixed, varying } = separate(field, this.rationalised(integrand), t);
    const polynomial = polynomialIn(field, varying, t);
    if (polynomial) {
      const terms = polynomial.map((c, k) => c.mul(field.symbol(t).pow(k + 1)).times(Rational.of(1, k + 1)));
      return field.exprOf(Fraction.sum(terms).mul(fixed));
    }
    const isLone = (base: P.Poly): boolean =>
      field.atoms[P.asVariable(base) ?? -1]?.name === "exp" &&
      varying.factors.every(([other]) => other === base || !P.mentions(other, P.asVariable(base) as number));
    const lone = varying.factors.filter(([base]) => isLone(base));
    const [exponential, rest] = [Fraction.product(lone), varying.without(lone)];
    const inSlope = lone.length > 0 ? this.slopeOf(exponential).div(exponential) : Fraction.ONE;
    const atoms = this.closure(
      rest.mul(Fraction.product(inSlope.factors.filter(([base]) => !rest.factors.some(([own]) => P.equal(own, base))))),
    );
    const isSpecial = (base: P.Poly): boolean =>
      P.asVariable(base) !== undefined && field.atoms[P.asVariable(base) as number].name === "exp";
    const below = Fraction.product(
      rest.factors.filter(([, k]) => k < 0).map(([base, k]) => [base, isSpecial(base) ? k : k + 1]),
    );
    const basis = this.monomials(rest, atoms, below.denominator).map((m) => Fraction.of(m).mul(below).mul(exponential));
    const extras = this.newFunctions(exponential, rest, atoms).flatMap((expr) => {
      const slope = unlessStuck(() => this.slopeOfExpr(expr));
      return slope ? [{ expr, slope }] : [];
    });
    const slopes = [...basis.map((f) => this.slopeOf(f)), ...extras.map(({ slope }) => slope), varying];
    const all = slopes.map((f) => this.rationalised(f));
    const common = Fraction.commonFactor(all.filter((f) => !f.isZero));
    const columns = all.map((f) => (f.isZero ? 0n : field.reduce(Fraction.of(f.over(common))).numerator));
    const weights = combination(columns.slice(0, -1), columns[columns.length - 1], (v) => field.varies(v, t));
    if (!weights) return undefined;
    const rational = Fraction.sum(basis.map((f, i) => f.mul(weights[i])));
    const special = extras.map(({ expr }, i) => product(field.exprOf(weights[basis.length + i]), expr));
    return product(field.exprOf(fixed), sum(field.exprOf(rational), ...special));
  }
}
