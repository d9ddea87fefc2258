import { attempt } from "../base/budget.js";
import type { Rational } from "../base/rational.js";
import { hasBinder } from "../expr/traverse.js";
import type { Expr } from "../expr/tree.js";
import type { Ball } from "../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import { evaluateBinder } from "./binders.js";
import { Contested, Frame, Infinite } from "./frame.js";
import { exactOf, toBall, type Value } from "./value.js";

export type Point = ReadonlyMap<string, Value>;

export type Evaluation =
  | {
      readonly kind: "value";
      readonly ball: Ball;
      readonly exact?: Rational;
      readonly certified: boolean;
      /** It rests on a guess at the end of a limit or a sum, and so may be wrong by any amount, or not exist. */
      readonly extrapolated?: boolean;
    }
  /** Certainly undefined, on all of the point's balls. */
  | {
      readonly kind: "undefined";
      readonly reason: string;
      /** Set if the whole tree is a limit or a sum that tends to `inf` or `-inf`. */
      readonly infinite?: 1 | -1;
    }
  /** More precision, or narrower balls, may tell. */
  | { readonly kind: "unknown"; readonly reason: string; readonly isContested?: boolean };

export interface EvaluateOptions {
  /** Seek rigorous bounds on integrals and infinite sums, even where an estimate is cheaper. */
  readonly rigorous?: boolean;
  /** Asked about constants that enclosures cannot tell from 0, such as an integrand's denominator at an end. */
  readonly provesZero?: (constant: Expr) => boolean;
  /** Take derivatives by differences too, as a check on their formulas. */
  readonly doubtsFormulas?: boolean;
}

export const frameAt = (point: Point, bits: number, options?: EvaluateOptions): Frame =>
  new Frame(
    {
      point,
      provesZero: options?.provesZero,
      rigorous: options?.rigorous ?? false,
      doubtsFormulas: options?.doubtsFormulas ?? false,
      evaluateBinder,
      certified: true,
      extrapolated: false,
    },
    bits,
  );

function evaluateIn(frame: Frame, expr: Expr): Evaluation {
  const result = attempt(Number.POSITIVE_INFINITY, () => frame.outcome(expr));
  if (!result) return { kind: "unknown", reason: "it takes too much work" };
  if (result instanceof Infinite && expr.kind === "bind" && result.source === expr) {
    return { kind: "undefined", reason: result.message, infinite: result.sign };
  }
  if (result instanceof OutsideDomain) return { kind: "undefined", reason: result.message };
  if (result instanceof Contested) return { kind: "unknown", reason: result.message, isContested: true };
  if (result instanceof Indeterminate) return { kind: "unknown", reason: result.message };
  const certified = frame.run.certified || !hasBinder(expr);
  const ball = toBall(result, frame.bits);
  if (!certified) return { kind: "value", ball, certified, extrapolated: frame.run.extrapolated };
  const exact = exactOf(result);
  return exact ? { kind: "value", ball, exact, certified } : { kind: "value", ball, certified };
}

/**
 * Encloses a tree at one working precision, which the caller raises if the ball is too wide. Where the point holds
 * wide balls, a value encloses the whole range, and the tree is defined on all of it.
 */
export const evaluate = (expr: Expr, point: Point, bits: number, options?: EvaluateOptions): Evaluation =>
  evaluateIn(frameAt(point, bits, options), expr);

/** Evaluates several trees at one point, sharing their subterms. After one estimate, no later binder is certified. */
export function evaluator(point: Point, bits: number, options?: EvaluateOptions): (expr: Expr) => Evaluation {
  const frame = frameAt(point, bits, options);
  return (expr) => evaluateIn(frame, expr);
}
