import { rationalValue } from "../../expr/tidy.js";
import { hasBinder, replaceSymbol, sidesOf } from "../../expr/traverse.js";
import { type Bind, type Expr, type Formula, relation, sym, ZERO } from "../../expr/tree.js";
import { comparesWithInfinity, comparisonHolds, infiniteSign } from "../../functions/domain.js";
import { withoutBinders } from "../../symbolic/calculus/inner.js";
import { assuming, type Context } from "../../symbolic/field/context.js";
import { isQuicklyProved } from "./attempts.js";

/** Whether the body keeps the sign that rules out this infinity. */
function hasOppositeSign({ op, body, variable, args }: Bind, sign: number, context: Context): boolean {
  const t = sym("t#");
  const [lo, hi] = op === "limit" ? [] : args;
  const less = op === "integrate" ? "<" : "<=";
  const isEnd = (end: Expr | undefined): end is Expr => end !== undefined && !infiniteSign(end);
  if (op === "integrate") {
    const runsUpwards =
      isEnd(lo) && isEnd(hi)
        ? isQuicklyProved(context, relation(lo, "<=", hi))
        : hi !== undefined && infiniteSign(lo) < infiniteSign(hi);
    if (!runsUpwards) return false;
  }
  if (op === "product" && sign > 0) return false;
  const range = [...(isEnd(lo) ? [relation(lo, less, t)] : []), ...(isEnd(hi) ? [relation(t, less, hi)] : [])];
  const moved = replaceSymbol(body, variable, t);
  const integers = op === "sum" || op === "product" ? new Set([...context.integers, t.name]) : context.integers;
  const inside = assuming({ ...context, integers, defined: [...context.defined, moved] }, ...range);
  return isQuicklyProved(inside, relation(moved, sign > 0 ? "<=" : ">=", ZERO));
}

/** Under any function but a sum or a product, an integral that diverges leaves the whole undefined. */
function mayBeInfinite(expr: Expr, sign: number, context: Context): boolean {
  if (!hasBinder(expr)) return false;
  if (expr.kind === "add") return expr.args.some((term) => mayBeInfinite(term, sign, context));
  if (expr.kind === "bind") return expr.op !== "diff" && expr.op !== "root" && !hasOppositeSign(expr, sign, context);
  if (expr.kind !== "mul") return false;
  return expr.args.some((factor, i) => {
    const scale = expr.args.toSpliced(i, 1).reduce((so, other) => so * (rationalValue(other)?.sign ?? 0), 1);
    return (scale === 0 ? [1, -1] : [scale * sign]).some((own) => mayBeInfinite(factor, own, context));
  });
}

/**
 * The side of a hypothesis that the hypotheses together show to be a number. `U < inf` alone does not, since it also
 * holds where U is -inf.
 */
export function finiteSideOf(hypothesis: Formula, context: Context): Expr | undefined {
  const side = sidesOf(hypothesis).find((expr) => !infiniteSign(expr));
  if (hypothesis.kind !== "relation" || !side) return undefined;
  const allows = (sign: number): boolean =>
    context.hypotheses.every((other) => {
      if (other.kind !== "relation" || !comparesWithInfinity(other) || !sidesOf(other).includes(side)) return true;
      const [left, right] = sidesOf(other).map((expr) => (expr === side ? sign : infiniteSign(expr)));
      return comparisonHolds(other.op, left - right);
    });
  const plain = withoutBinders({
    ...context,
    hypotheses: context.hypotheses.filter((other) => !comparesWithInfinity(other)),
  });
  return allows(0) && ![1, -1].some((sign) => allows(sign) && mayBeInfinite(side, sign, plain)) ? side : undefined;
}
