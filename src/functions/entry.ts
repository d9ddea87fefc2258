import type { Rational } from "../base/rational.js";
import { difference, quotient } from "../expr/tidy.js";
import { call, type Expr, type Formula, ONE, or, type Relation, relation, ZERO } from "../expr/tree.js";
import type { Ball } from "../numeric/ball.js";

export interface FunctionEntry {
  readonly arity: number;
  /** It also takes more than `arity` arguments. */
  readonly variadic?: boolean;
  /** Exactly what it needs of its arguments. Absent if it is defined everywhere. */
  readonly domain?: (...args: Expr[]) => Formula[];
  /**
   * The derivative in the argument at `index`; undefined if there is no formula for it.
   * Where the function is defined but has no derivative, the formula is undefined.
   */
  readonly derivative: (args: readonly Expr[], index: number) => Expr | undefined;
  /** The value at rational arguments, if it is known to be rational and is cheap. Never a value outside the domain. */
  readonly exact?: (...args: Rational[]) => Rational | undefined;
  /** Encloses the range over the balls, or throws OutsideDomain or Indeterminate. */
  readonly ball: (args: readonly Ball[], bits: number) => Ball;
  /** It is discontinuous at some points of its domain. */
  readonly jumps?: boolean;
  /** Where it may fail to be analytic: its kinks, jumps, poles and branch points. */
  readonly breaks?: (...args: Expr[]) => Break[];
}

/** The points at which `expr` is zero, or is an integer, or is an integer that is not positive. */
export interface Break {
  readonly expr: Expr;
  readonly at: "zero" | "integer" | "pole";
}

export const atZero = (expr: Expr): Break => ({ expr, at: "zero" });
export const atInteger = (expr: Expr): Break => ({ expr, at: "integer" });
export const atPole = (expr: Expr): Break => ({ expr, at: "pole" });

export const isPositive = (x: Expr): Relation => relation(x, ">", ZERO);
export const isNonnegative = (x: Expr): Relation => relation(x, ">=", ZERO);
export const isInteger = (x: Expr): Relation => relation(x, "=", call("floor", x));
export const isNoPole = (x: Expr): Formula => or([isPositive(x), relation(x, "!=", call("floor", x))]);

/** 0 where x is not, and undefined where x is 0: the derivative of a step at x = 0. */
export const zeroAwayFrom = (x: Expr): Expr => difference(quotient(x, x), ONE);

export const unary = (
  evaluator: (x: Ball, bits: number) => Ball,
  derivative: (x: Expr) => Expr | undefined,
  rest: Pick<FunctionEntry, "domain" | "exact" | "jumps" | "breaks">,
): FunctionEntry => ({
  arity: 1,
  ball: (args, bits) => evaluator(args[0], bits),
  derivative: (args) => derivative(args[0]),
  ...rest,
});
