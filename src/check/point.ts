import type { Rational } from "../base/rational.js";
import { type EvaluateOptions, type Evaluation, evaluate, evaluator } from "../evaluate/evaluate.js";
import type { Value } from "../evaluate/value.js";
import { substitute } from "../expr/traverse.js";
import { type Expr, type Formula, num } from "../expr/tree.js";

export type Binding = readonly [name: string, value: Expr];

/** Rational values for the free symbols, and formulas for those that the equations determine. */
export class Point {
  private readonly evaluators = new Map<number, (expr: Expr) => Evaluation>();

  constructor(
    readonly free: ReadonlyMap<string, Rational>,
    /** Each may use the free symbols and the bindings before it. */
    readonly bound: readonly Binding[] = [],
    /** Equations that hold because a binding is a `root` of them. */
    readonly enclosed: ReadonlySet<Formula> = new Set(),
    private readonly options?: EvaluateOptions,
  ) {}

  evaluate(expr: Expr, bits: number): Evaluation {
    let evaluateHere = this.evaluators.get(bits);
    if (!evaluateHere) {
      evaluateHere = this.evaluatorAt(bits);
      this.evaluators.set(bits, evaluateHere);
    }
    return evaluateHere(expr);
  }

  private evaluatorAt(bits: number): (expr: Expr) => Evaluation {
    const values = new Map<string, Value>(this.free);
    let [certified, extrapolated] = [true, false];
    for (const [name, expr] of this.bound) {
      const value = evaluate(expr, values, bits + 32, this.options);
      if (value.kind !== "value") return () => value;
      certified &&= value.certified;
      extrapolated ||= value.extrapolated === true;
      values.set(name, value.exact ?? value.ball);
    }
    const inner = evaluator(values, bits, this.options);
    return (expr) => {
      const value = inner(expr);
      if (value.kind !== "value" || certified) return value;
      return { kind: "value", ball: value.ball, certified, extrapolated: extrapolated || value.extrapolated };
    };
  }

  /** The same point, evaluated in another way. */
  with(options: EvaluateOptions): Point {
    return new Point(this.free, this.bound, this.enclosed, options);
  }

  /** Every symbol's value as a constant formula. */
  get values(): Map<string, Expr> {
    const values = new Map<string, Expr>([...this.free].map(([name, value]) => [name, num(value)]));
    for (const [name, expr] of this.bound) {
      const exact = this.evaluate(expr, 64);
      values.set(name, exact.kind === "value" && exact.exact ? num(exact.exact) : substitute(expr, values));
    }
    return values;
  }

  exactly(expr: Expr): Expr {
    return substitute(expr, this.values);
  }
}
