import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { spend } from "../../base/budget.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, mapChildren, memoised, replaceSymbol, rewrite, subterms } from "../../expr/traverse.js";
import { call, type Expr, num, sym } from "../../expr/tree.js";
import { ownDomain } from "../../functions/domain.js";
import { isAboutIntegrality, nonPoleIn } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { type Coefficients, expand } from "./expansion.js";
import { insistOnSign } from "./inner.js";
import { type Series, SeriesRing, TooShort } from "./series.js";
import { type Eventually, type Limit, tractable } from "./tractable.js";

const W = "w#";
const LENGTHS = [2, 4, 9, 18];
const DEEPEST = 24;

const isExp = (expr: Expr): boolean => expr.kind === "call" && expr.name === "exp";

/**
 * Limits as x tends to infinity, by Gruntz's algorithm: expand in the most rapidly varying subexpression, then take the
 * limit of the leading coefficient. The field's facts about x hold for all large x.
 */
export class Asymptotics implements Eventually {
  private depth = 0;
  private readonly tame: (expr: Expr) => Expr;

  constructor(
    readonly field: Field,
    readonly x: string,
  ) {
    this.tame = tractable(this);
  }

  /** The normal form, after settling whatever signs its domain depends on. */
  of(expr: Expr): Fraction {
    const direct = unlessStuck(() => this.field.of(expr));
    if (direct) return direct;
    for (const node of subterms(expr).filter((part) => dependsOn(part, this.x))) {
      for (const condition of ownDomain(node)) {
        const first = condition.kind === "or" ? condition.parts[0] : condition;
        if (first.kind !== "relation" || isAboutIntegrality(first)) continue;
        const gap = difference(first.lhs, first.rhs);
        // Just below 0, gamma and its kin are defined too.
        if (dependsOn(gap, this.x) && this.sign(gap) < 0 && nonPoleIn(condition)) this.sign(sum(gap, num(1)));
      }
    }
    return this.field.of(expr);
  }

  readonly sign: (expr: Expr) => number = memoised((expr) => {
    const { field } = this;
    const value = this.of(expr);
    const signs = field.sign(value);
    if (S.isSingle(signs)) return signs === S.POSITIVE ? 1 : signs === S.NEGATIVE ? -1 : 0;
    if (!field.dependsOn(value, this.x)) {
      insistOnSign(field, value, signs & S.POSITIVE ? S.POSITIVE : S.NEGATIVE);
      return signs & S.POSITIVE ? 1 : -1;
    }
    const sign = this.nested(() => this.sign(this.compact(this.leadingTerm(expr).coefficient)));
    if (sign === 0) throw new Stuck("a leading term that vanishes");
    field.signs.assume(value, S.of(sign));
    return sign;
  });

  readonly limit: (expr: Expr) => Limit = memoised((expr) => {
    if (!dependsOn(expr, this.x)) return this.of(expr);
    if (expr === sym(this.x)) return 1;
    return this.nested(() => {
      const { coefficient, direction } = this.leadingTerm(expr, true);
      if (direction > 0) return Fraction.ZERO;
      if (direction === 0) return this.limit(this.compact(coefficient));
      const sign = this.sign(this.compact(coefficient));
      if (sign === 0) throw new Stuck("a leading term that vanishes");
      return sign > 0 ? 1 : -1;
    });
  });

  /** In powers of 1/x, with `log(x)` in the coefficients, up to the given order. */
  powerSeries(expr: Expr, order: Fraction): Series {
    const tamed = this.tame(expr);
    if (this.fastest(tamed).some((scale) => scale.kind !== "sym")) throw new Stuck("no power series");
    const inW = replaceSymbol(tamed, this.x, reciprocal(sym(W)));
    const logW = negative(call("log", sym(this.x)));
    return this.expanded(inW, logW, (series, ring) => (ring.least(order, series.order) === order ? series : undefined));
  }

  private nested<T>(work: () => T): T {
    spend(50);
    if (this.depth >= DEEPEST) throw new Stuck("a limit nests too deeply");
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  /** As a tree in which exponentials are multiplied together again, since apart they may vary faster than their product. */
  private compact(f: Fraction): Expr {
    const { field } = this;
    const split = (term: Fraction): { exponent: Fraction; rest: Fraction } => {
      const growing = term.factors.filter(([base]) => field.atoms[P.asVariable(base) ?? -1]?.name === "exp");
      const exponents = growing.map(([base, k]) => field.atoms[P.asVariable(base) as number].args[0].times(k));
      return { exponent: Fraction.sum(exponents), rest: term.without(growing) };
    };
    const scaled = (rest: Expr, exponent: Fraction): Expr =>
      exponent.isZero ? rest : product(rest, call("exp", field.exprOf(exponent)));
    const whole = split(field.reduce(f));
    let { exponent } = whole;
    const factors = whole.rest.factors.map(([base, k]) => {
      const terms = Fraction.of(base).terms().map(split);
      exponent = exponent.add(terms[0].exponent.times(k));
      return power(
        sum(...terms.map((term) => scaled(field.exprOf(term.rest), term.exponent.sub(terms[0].exponent)))),
        num(k),
      );
    });
    return scaled(product(num(whole.rest.coefficient), ...factors), exponent);
  }

  /** The subexpressions that vary most rapidly: x itself, or exponentials whose logarithms have finite ratios. */
  private readonly fastest: (expr: Expr) => readonly Expr[] = memoised((expr) => {
    if (!dependsOn(expr, this.x)) return [];
    if (expr.kind === "sym") return [expr];
    const own = isExp(expr) && typeof this.limit(expr.args[0]) === "number" ? [expr] : [];
    const logOf = (scale: Expr): Expr => (isExp(scale) ? scale.args[0] : call("log", scale));
    return expr.args.map(this.fastest).reduce((a, b) => {
      if (a.length === 0 || b.length === 0 || a.some((scale) => b.includes(scale)))
        return a.concat(b.filter((scale) => !a.includes(scale)));
      const ratio = this.limit(quotient(logOf(a[0]), logOf(b[0])));
      if (typeof ratio === "number") return a;
      if (ratio.isZero) return b;
      insistOnSign(this.field, ratio, S.NONZERO);
      return a.concat(b);
    }, own);
  });

  private expanded<T>(expr: Expr, logW: Expr, accept: (series: Series, ring: SeriesRing) => T | undefined): T {
    const coefficients: Coefficients = {
      of: (part) => this.of(part),
      need: (f, signs) => {
        if (this.field.dependsOn(f, this.x)) this.sign(this.compact(f));
        insistOnSign(this.field, f, signs);
      },
      logW: this.of(logW),
    };
    for (const length of LENGTHS) {
      try {
        const ring = new SeriesRing(this.field, length);
        const result = accept(expand(ring, expr, W, coefficients), ring);
        if (result) return result;
      } catch (error) {
        if (!(error instanceof TooShort)) throw error;
      }
    }
    throw new Stuck("too much cancellation in a series");
  }

  /** `direction` is the sign of the leading exponent. For a limit, it is enough to know that this is positive. */
  private leadingTerm(expr: Expr, forLimit = false): { coefficient: Fraction; direction: number } {
    const { x } = this;
    let tamed = this.tame(expr);
    let scales = this.fastest(tamed);
    if (scales.length === 0) return { coefficient: this.of(tamed), direction: 0 };
    if (scales.includes(sym(x))) {
      const up = (part: Expr): Expr =>
        rewrite(replaceSymbol(part, x, call("exp", sym(x))), (node) =>
          node.kind === "call" && node.name === "log" && isExp(node.args[0]) ? node.args[0].args[0] : node,
        );
      [tamed, scales] = [up(tamed), scales.map(up)];
    }
    const [smallest] = [...scales].sort((a, b) => subterms(a).length - subterms(b).length);
    const logW = this.limit(smallest.args[0]) === 1 ? negative(smallest.args[0]) : smallest.args[0];
    const inW: (node: Expr) => Expr = memoised((node) => {
      // A binder that is left is free of x, though its own variable may have that name.
      if (!dependsOn(node, x)) return node;
      if (node === smallest) return logW === node.args[0] ? sym(W) : reciprocal(sym(W));
      if (!scales.includes(node)) return mapChildren(node, inW);
      const ratio = this.limit(quotient(node.args[0], logW));
      if (typeof ratio === "number") throw new Stuck("comparing rates of growth");
      const c = this.field.exprOf(ratio);
      return product(call("exp", difference(inW(node.args[0]), product(c, logW))), power(sym(W), c));
    });
    return this.expanded(inW(tamed), logW, ({ terms: [lead], order }, ring) => {
      if (lead)
        return { coefficient: lead.coefficient, direction: forLimit ? ring.compare(lead.exponent, Fraction.ZERO) : 0 };
      return !order || (forLimit && ring.compare(order, Fraction.ZERO) > 0)
        ? { coefficient: Fraction.ZERO, direction: 1 }
        : undefined;
    });
  }
}
