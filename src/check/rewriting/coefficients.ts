import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { printExpr } from "../../expr/plain/print.js";
import { difference, negative, power, product, quotient, rationalValue, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, mapChildren, substitute, subterms } from "../../expr/traverse.js";
import {
  and,
  call,
  type Expr,
  type Formula,
  INFINITY,
  num,
  or,
  type Relation,
  relation,
  sym,
  TWO,
  ZERO,
} from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { ownDomain } from "../../functions/domain.js";
import type { Asymptotics } from "../../symbolic/calculus/asymptotics.js";
import type { Series } from "../../symbolic/calculus/series.js";
import { Undefined } from "../../symbolic/calculus/tractable.js";
import { Stuck, unlessStuck } from "../../symbolic/field/stuck.js";
import { hasBoundedFactor } from "./bounded-factors.js";

/** The sides are equal for some choice of these bounded factors, which stand on the right, whatever the others are. */
export interface Approximation {
  readonly lhs: Expr;
  readonly rhs: Expr;
  readonly chosen: readonly string[];
}

/** `rho^exponent * log(1/rho)^(logs - 1)` */
interface Size {
  readonly exponent: Fraction;
  readonly logs: number;
}

const TRUE = and([]);
const withZeros = (expr: Expr, names: readonly string[]): Expr =>
  substitute(expr, new Map(names.map((name) => [name, ZERO])));

/** Reduces approximations, on one side of 0, to formulas in the coefficients of series. */
export class Coefficients {
  readonly labels = new Map<Relation, string>();
  /** Cleared when equal values of a function were reduced to equal arguments, which is enough but not needed. */
  isExact = true;

  constructor(
    private readonly near: Asymptotics,
    /** From the small symbol to the large one that `near` works with. */
    private readonly moved: (expr: Expr) => Expr,
    private readonly rho: string,
  ) {}

  /** Throws Stuck. */
  of({ lhs, rhs, chosen }: Approximation): Formula {
    const open = chosen.filter((name) => dependsOn(rhs, name));
    const slopes = open.map((name) => derivative(rhs, name));
    if (!slopes.some((slope) => open.some((name) => dependsOn(slope, name)))) {
      return this.within(lhs, withZeros(rhs, open), slopes);
    }
    const tolerance = unlessStuck(() => this.linearTolerance(rhs, open));
    return tolerance ? this.within(lhs, withZeros(rhs, open), [tolerance]) : this.inverted(lhs, rhs, open);
  }

  sign(expr: Expr): number {
    return this.near.sign(this.moved(expr));
  }

  private labelled(part: Relation, what: string): Relation {
    this.labels.set(part, `${what} as ${this.rho} tends to 0`);
    return part;
  }

  private vanishes(expr: Expr): boolean {
    return this.near.field.is(this.near.field.flatten(this.near.of(this.moved(expr))), S.ZERO);
  }

  /** The coefficients of the powers of log(1/rho), lowest first. Each is bounded, whatever the bounded factors are. */
  private inLogarithm(coefficient: Fraction): Fraction[] {
    const { field, x } = this.near;
    const parts = coefficient.coefficientsIn(field.of(call("log", sym(x))).asVariable as number);
    const varies = (v: number): boolean => hasBoundedFactor(field.atoms[v].expr);
    // A function that is defined everywhere is bounded on bounded arguments.
    const isBounded = (v: number): boolean =>
      subterms(field.atoms[v].expr).every(
        (node) => node.kind === "bind" || !hasBoundedFactor(node) || ownDomain(node).length === 0,
      );
    const isUniform = (part: Fraction): boolean =>
      !part.reciprocalDenominator.variables.some(varies) && part.variables.filter(varies).every(isBounded);
    if (!parts?.every((part) => !field.dependsOn(part, x) && isUniform(part))) {
      throw new Stuck("a coefficient that is no constant");
    }
    return parts;
  }

  private order(a: Fraction, b: Fraction): S.Signs {
    const signs = this.near.field.sign(a.sub(b));
    if (!S.isSingle(signs)) throw new Stuck("the order of two exponents");
    return signs;
  }

  private sizeOf(tolerance: Expr): Size {
    for (let order = 1; order < 64; order *= 2) {
      const [lead] = this.near.powerSeries(this.moved(tolerance), Fraction.constant(order)).terms;
      if (!lead) continue;
      const logs = this.inLogarithm(lead.coefficient);
      // The factor is the difference of the sides divided by this.
      this.near.field.quotient(Fraction.ONE, logs[logs.length - 1]);
      return { exponent: lead.exponent, logs: logs.length };
    }
    throw new Stuck("an O term that is too small");
  }

  private largestOf<T extends Size>(sizes: readonly T[]): T {
    return sizes.reduce((a, b) => {
      const order = this.order(a.exponent, b.exponent);
      return order === S.NEGATIVE || (order === S.ZERO && a.logs >= b.logs) ? a : b;
    });
  }

  /** That the sides agree in each term that is larger than the size. */
  private equations(lhs: Expr, rhs: Expr, size: Size): Relation[] {
    const { near, rho } = this;
    const { field } = near;
    const sides = [lhs, rhs].map((side) =>
      near.powerSeries(this.moved(side), size.exponent.plus(Rational.of(1, 1000))),
    );
    const coefficientAt = ({ terms }: Series, exponent: Fraction): Fraction[] =>
      this.inLogarithm(
        terms.find((term) => this.order(term.exponent, exponent) === S.ZERO)?.coefficient ?? Fraction.ZERO,
      );
    const exponents = sides.flatMap(({ terms }) => terms.map(({ exponent }) => exponent));
    return exponents.flatMap((exponent, i) => {
      const [toSize, ...toEarlier] = [size.exponent, ...exponents.slice(0, i)].map((other) =>
        this.order(exponent, other),
      );
      if (toSize === S.POSITIVE || toEarlier.includes(S.ZERO)) return [];
      const [left, right] = sides.map((side) => coefficientAt(side, exponent));
      return Array.from({ length: Math.max(left.length, right.length) }, (_, k) => {
        const [a, b] = [left, right].map((side) => field.exprOf(side[k] ?? Fraction.ZERO));
        const term = product(power(sym(rho), field.exprOf(exponent)), power(call("log", reciprocal(sym(rho))), num(k)));
        return this.labelled(relation(a, "=", b), `the terms in ${printExpr(term)}`);
      }).slice(toSize === S.ZERO ? size.logs : 0);
    });
  }

  /** That the sides differ by a bounded multiple of the largest tolerance. */
  private within(lhs: Expr, rhs: Expr, candidates: readonly Expr[]): Formula {
    const tolerances = candidates.filter((tolerance) => !this.vanishes(tolerance));
    if (tolerances.length === 0) return this.hasSign(difference(lhs, rhs), "=", "the difference of the sides") ?? TRUE;
    try {
      return and(this.equations(lhs, rhs, this.largestOf(tolerances.map((each) => this.sizeOf(each)))));
    } catch (error) {
      const ratio = quotient(difference(lhs, rhs), sum(...tolerances.map((each) => call("abs", each))));
      if (!(error instanceof Stuck) || error instanceof Undefined || hasBoundedFactor(ratio)) throw error;
      // With no power series, as for exp(-1/rho^2), the limit of the ratio may still tell.
      const limit = unlessStuck(() => this.near.of(this.moved(ratio)) && this.near.limit(this.moved(ratio)));
      if (limit === undefined) throw error;
      if (typeof limit !== "number") return TRUE;
      return this.labelled(relation(INFINITY, "<", INFINITY), "the difference of the sides, divided by the O term,");
    }
  }

  /**
   * A tolerance with which the right side is as good as linear: it moves by no more than that for any factors, and one
   * factor moves it by just that to first order, so that it takes each value in between.
   */
  private linearTolerance(rhs: Expr, open: readonly string[]): Expr | undefined {
    const centre = withZeros(rhs, open);
    const sizes = open.flatMap((name) => {
      const tolerance = withZeros(derivative(rhs, name), open);
      return this.vanishes(tolerance) ? [] : { name, tolerance, ...this.sizeOf(tolerance) };
    });
    if (sizes.length === 0) return undefined;
    const largest = this.largestOf(sizes);
    const alone = withZeros(
      rhs,
      open.filter((name) => name !== largest.name),
    );
    const tangent = sum(centre, product(largest.tolerance, sym(largest.name)));
    const { field } = this.near;
    const checks = [
      ...this.equations(rhs, centre, largest),
      ...this.equations(alone, tangent, { ...largest, logs: largest.logs - 1 }),
    ];
    return checks.every((equation) => field.is(field.flatten(field.gapOf(equation)), S.ZERO))
      ? largest.tolerance
      : undefined;
  }

  /** Undefined if it has that sign in the end, and otherwise a false formula that says so. */
  private hasSign(expr: Expr, op: "=" | "!=" | ">" | ">=", what = "the left side"): Formula | undefined {
    const sign = this.sign(expr);
    return S.of(sign) & S.OF_COMPARISON[op]
      ? undefined
      : this.labelled(relation(num(sign), op, ZERO), `the sign of ${what}`);
  }

  /** Undoes the outermost operation of the right side. */
  private inverted(lhs: Expr, rhs: Expr, chosen: readonly string[]): Formula {
    const isOpen = (expr: Expr): boolean => chosen.some((name) => dependsOn(expr, name));
    const flat = rhs.kind === "mul" ? product(...rhs.args) : rhs;
    if (flat !== rhs) return this.of({ lhs, rhs: flat, chosen });
    const { args } = rhs;
    const [open, fixed] = [args.filter(isOpen), args.filter((arg) => !isOpen(arg))];
    const equal = (value: Expr): Formula => this.of({ lhs: value, rhs: open[0], chosen });
    const eitherSign = (value: Expr): Formula => or([equal(value), equal(negative(value))]);
    const isProductOfFactors =
      rhs.kind === "mul" && open.every(({ kind }) => kind === "sym") && new Set(open).size === open.length;
    if (open.length === 1 && rhs.kind === "add") return equal(difference(lhs, sum(...fixed)));
    if (isProductOfFactors || (open.length === 1 && rhs.kind === "mul")) {
      const scale = product(...fixed);
      return this.sign(scale) === 0 ? (this.hasSign(lhs, "=") ?? TRUE) : equal(quotient(lhs, scale));
    }
    const name = open.length === 1 && rhs.kind === "call" ? rhs.name : undefined;
    if (name === "exp") return this.hasSign(lhs, ">") ?? equal(call("log", lhs));
    if (name === "log") return equal(call("exp", lhs));
    if (name === "abs") return this.hasSign(lhs, ">=") ?? eitherSign(lhs);
    if (name === "sqrt") return this.hasSign(lhs, ">=") ?? equal(power(lhs, TWO));
    const beyondRange =
      (name === "sin" || name === "cos") &&
      this.hasSign(difference(num(1), power(lhs, TWO)), ">=", "1 less the square of the left side");
    if (beyondRange) return beyondRange;
    const [base, exponent] = args;
    if (open.length === 1 && rhs.kind === "pow" && open[0] === exponent && this.sign(base) > 0) {
      const scale = call("log", base);
      if (this.sign(scale) !== 0) return this.hasSign(lhs, ">") ?? equal(quotient(call("log", lhs), scale));
    }
    const k = rhs.kind === "pow" ? rationalValue(exponent) : undefined;
    if (
      open.length === 1 &&
      (rhs.kind === "call" || rhs.kind === "apply") &&
      mapChildren(lhs, () => ZERO) === mapChildren(rhs, () => ZERO)
    ) {
      this.isExact = false;
      return and(args.map((arg, i) => this.of({ lhs: lhs.args[i], rhs: arg, chosen })));
    }
    if (!k || k.isZero) throw new Stuck("an O term inside a function that cannot be undone");
    const isOdd = k.isInteger && k.n % 2n !== 0n;
    const failure = isOdd
      ? k.sign < 0
        ? this.hasSign(lhs, "!=")
        : undefined
      : this.hasSign(lhs, k.sign < 0 ? ">" : ">=");
    if (failure) return failure;
    const sign = num(this.sign(lhs));
    const root = product(sign, power(product(sign, lhs), num(k.inv())));
    return k.isInteger && !isOdd ? eitherSign(root) : equal(root);
  }
}
