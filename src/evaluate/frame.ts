import { spend, TooLarge } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { dependsOn, hasBinder } from "../expr/traverse.js";
import type { Bind, Call, Expr, Formula } from "../expr/tree.js";
import { comparisonHolds, ownDomain } from "../functions/domain.js";
import { FUNCTIONS } from "../functions/table.js";
import { Ball } from "../numeric/ball.js";
import { productCost } from "../numeric/bits.js";
import { pi } from "../numeric/elementary.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import { exactAtPiMultiple } from "./pi-multiple.js";
import { minus, plus, raise, signOf, times, toBall, type Value } from "./value.js";

/** What all the frames of one evaluation share. */
export interface Run {
  readonly point: ReadonlyMap<string, Value>;
  readonly rigorous: boolean;
  readonly provesZero?: (constant: Expr) => boolean;
  readonly evaluateBinder: (node: Bind, frame: Frame) => Value;
  /** Cleared for good by the first error bound that is only an estimate. */
  certified: boolean;
  /** Set for good by the first limit or sum whose value is a guess from finitely many of its terms. */
  extrapolated: boolean;
  /** Derivatives are also taken by differences, which overrule a formula that disagrees with them. */
  readonly doubtsFormulas: boolean;
}

export function noteExtrapolation(run: Run): void {
  run.certified = false;
  run.extrapolated = true;
}

export type Failure = OutsideDomain | Indeterminate;

export const isFailure = (thrown: unknown): thrown is Failure =>
  thrown instanceof Indeterminate || thrown instanceof OutsideDomain;

/** The result of `work`, or the way in which it failed. */
export function outcome<T>(work: () => T): T | Failure {
  try {
    return work();
  } catch (thrown) {
    return asFailure(thrown);
  }
}

function asFailure(thrown: unknown): Failure {
  if (isFailure(thrown)) return thrown;
  if (!(thrown instanceof TooLarge)) throw thrown;
  // If it was the work budget that ran out, this throws again, so that loops do not carry on without any.
  spend(0);
  return new Indeterminate(thrown.message);
}

/** The result of `work`, or undefined if it failed. */
export function unlessFailed<T>(work: () => T): T | undefined {
  const result = outcome(work);
  return isFailure(result) ? undefined : result;
}

/** A limit, sum or integral that is certainly infinite. `source` is its node, if the sign is that of the whole node. */
export class Infinite extends OutsideDomain {
  constructor(
    message: string,
    readonly sign: 1 | -1,
    readonly source?: Expr,
  ) {
    super(message);
  }
}

/** There is reason to think that there is no value. That is no certainty, but no closed form is believed against it. */
export class Contested extends Indeterminate {}

interface Binding {
  readonly outer: Frame;
  readonly variable: string;
  readonly value: Value;
}

/**
 * The values of trees at one point and one precision, each computed once. A binder makes an inner frame for each value
 * of its variable; what does not depend on that variable is computed in the outer frame, and so only once.
 */
export class Frame {
  private readonly known = new Map<Expr, Value | Failure>();
  private otherPrecisions: Map<number, Frame> | undefined;

  constructor(
    readonly run: Run,
    readonly bits: number,
    private readonly binding?: Binding,
  ) {}

  with(variable: string, value: Value): Frame {
    return new Frame(this.run, this.bits, { outer: this, variable, value });
  }

  /** The outermost frame in which this tree has the value that it has here. */
  homeOf(expr: Expr): Frame {
    return this.binding && !dependsOn(expr, this.binding.variable) ? this.binding.outer.homeOf(expr) : this;
  }

  /** The same point at another precision. */
  at(bits: number): Frame {
    if (bits === this.bits) return this;
    this.otherPrecisions ??= new Map();
    let frame = this.otherPrecisions.get(bits);
    if (!frame) {
      frame = new Frame(this.run, bits, this.binding && { ...this.binding, outer: this.binding.outer.at(bits) });
      this.otherPrecisions.set(bits, frame);
    }
    return frame;
  }

  /** Throws OutsideDomain or Indeterminate. */
  value(expr: Expr): Value {
    const result = this.outcome(expr);
    if (isFailure(result)) throw result;
    return result;
  }

  ball(expr: Expr): Ball {
    return toBall(this.value(expr), this.bits);
  }

  outcome(expr: Expr): Value | Failure {
    if (expr.kind === "num") return expr.value;
    const { binding } = this;
    if (binding) {
      if (!dependsOn(expr, binding.variable)) return binding.outer.outcome(expr);
      if (expr.kind === "sym") return binding.value;
    }
    let result = this.known.get(expr);
    if (result) return result;
    try {
      result = this.compute(expr);
    } catch (thrown) {
      result = asFailure(thrown);
      // An estimate that falls outside a domain does not make it certain that the true value does.
      if (result instanceof OutsideDomain && !this.run.certified && expr.args.some(hasBinder)) {
        result = new Indeterminate(result.message);
      }
    }
    this.known.set(expr, result);
    return result;
  }

  /** Undefined if the enclosures do not tell. Every side is evaluated, since each must be defined. */
  holds(formula: Formula): boolean | undefined {
    if (formula.kind === "predicate") throw new Indeterminate(`${formula.name} is not a comparison of numbers`);
    if (formula.kind !== "relation") {
      const decisive = formula.kind === "or";
      const parts = formula.parts.map((part) => this.holds(part));
      return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
    }
    const gap = minus(this.value(formula.lhs), this.value(formula.rhs), this.bits);
    const sign = formula.lhs === formula.rhs ? 0 : signOf(gap);
    if (sign !== undefined) return comparisonHolds(formula.op, sign);
    const ends = toBall(gap, this.bits);
    const answers = [ends.lowerEnd().sign() ?? 0, 0, ends.upperEnd().sign() ?? 0].map((possible) =>
      comparisonHolds(formula.op, possible),
    );
    return answers.every((answer) => answer === answers[0]) ? answers[0] : undefined;
  }

  private compute(expr: Expr): Value | Failure {
    const { bits } = this;
    if (expr.kind === "sym") return this.run.point.get(expr.name) ?? new Indeterminate(`${expr.name} has no value`);
    if (expr.kind === "bind") return this.run.evaluateBinder(expr, this);
    if (expr.kind === "constant") return expr.name === "pi" ? pi(bits) : new Indeterminate("inf is not a number");
    if (expr.kind === "indicator") {
      const holds = this.holds(expr.condition);
      return holds === undefined ? Ball.ZERO.union(Ball.ONE, bits) : holds ? Rational.ONE : Rational.ZERO;
    }
    const args: Value[] = [];
    let doubt: Indeterminate | undefined;
    for (const arg of expr.args) {
      const result = this.outcome(arg);
      if (result instanceof OutsideDomain) return result;
      if (result instanceof Indeterminate) doubt ??= result;
      else args.push(result);
    }
    if (doubt) return doubt;
    spend((1 + productCost(bits)) * args.length);
    switch (expr.kind) {
      case "add":
        return fold(args, plus, bits);
      case "mul":
        return fold(args, times, bits);
      case "pow":
        return raise(args[0], args[1], bits);
      case "call":
        if (args.length > 2 && args.some(isPole) && ownDomain(expr).some((need) => this.holds(need) === false)) {
          // A series that ends before its pole has a value, but a formula with a symbol for its degree is not about that.
          return new OutsideDomain(`${expr.name} is at a pole, or outside its domain`);
        }
        return exactAtPiMultiple(expr, this) ?? callFunction(expr, args, bits);
      default:
        return new Indeterminate(expr.kind === "apply" ? `${expr.name} is an arbitrary function` : "it is no number");
    }
  }
}

const isPole = (x: Value): boolean => x instanceof Rational && x.isInteger && x.sign <= 0;

/** Combines the exact operands first, so that they cancel exactly. */
function fold(args: readonly Value[], combine: typeof plus, bits: number): Value {
  if (args.length === 2) return combine(args[0], args[1], bits);
  let exact: Value | undefined;
  let enclosed: Value | undefined;
  for (const arg of args) {
    if (arg instanceof Rational) exact = exact ? combine(exact, arg, bits) : arg;
    else enclosed = enclosed ? combine(enclosed, arg, bits) : arg;
  }
  return exact && enclosed ? combine(exact, enclosed, bits) : ((exact ?? enclosed) as Value);
}

function callFunction(node: Call, args: readonly Value[], bits: number): Value {
  const entry = FUNCTIONS.get(node.name);
  if (!entry) throw new Indeterminate(`${node.name} is not a function of numbers`);
  const exact = args.every((arg) => arg instanceof Rational) ? entry.exact?.(...args) : undefined;
  if (exact) return exact;
  spend(2 + 12 * productCost(bits));
  const result = entry.ball(
    args.map((arg) => toBall(arg, bits + 8)),
    bits,
  );
  // Integers from floor, sign and the like go back to exact arithmetic.
  return result.isInteger && Math.abs(result.exp) < 4096 ? result.midpoint() : result;
}
