import { Rational } from "../base/rational.js";
import { negative, product, sum } from "../expr/tidy.js";
import { dependsOn, freshName, hasBinder, replaceSymbol } from "../expr/traverse.js";
import { type Bind, type Expr, num, sym } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import type { Expander } from "./asymptotic/expander.js";
import type { Direction } from "./asymptotic/far.js";
import { fromSomeStart } from "./asymptotic/retries.js";
import { growthOf } from "./asymptotic/series.js";
import { allowanceFor, within } from "./effort.js";
import { type Failure, type Frame, Infinite, isFailure, noteExtrapolation, outcome } from "./frame.js";
import { movingParts } from "./integral/piece.js";
import { estimateLimit } from "./limit-estimate.js";
import { minus, signOf, toBall, type Value } from "./value.js";
import { writtenOut } from "./written-out.js";

/** Enough that a coefficient which cancels to within rounding is no mere 1e-100. */
const LEAST_BITS = 768;
const ORDERS = [3, 8, 20];
/** So late a start that the leading term of each series dominates. */
const LOG2_START = 4096;

function limitOfExpansion(body: Expr, expander: Expander): Value {
  const { ring } = expander;
  const expansion = expander.expand(body);
  const [trend, [lead]] = [ring.trend(expansion), expansion.series];
  if (trend === -1) return Rational.ZERO;
  const sign = ring.sign(expansion.series);
  if (trend === 1 && sign) throw new Infinite("the limit is infinite", sign);
  if (trend === 0 && growthOf(lead) === 0 && !lead.varies) return lead.c;
  throw new Indeterminate("the limit may not exist");
}

function byExpansion(body: Expr, direction: Direction, frame: Frame): Value | Failure {
  const precise = hasBinder(body) ? frame : frame.at(Math.max(LEAST_BITS, frame.bits + 32));
  let result: Value | Failure = new Indeterminate("the limit may not exist");
  for (const order of ORDERS) {
    const approach = { ...direction, order, log2Start: LOG2_START };
    result = outcome(() => fromSomeStart(approach, precise, (expander) => limitOfExpansion(body, expander)));
    if (!(result instanceof Indeterminate)) break;
  }
  return result;
}

interface Side {
  readonly result: Value | Failure;
  readonly proved: boolean;
}

function oneSided(body: Expr, direction: Direction, frame: Frame): Side {
  const binders = movingParts({ body, ...direction }).filter((part) => part.kind === "bind");
  let result = byExpansion(binders.length > 0 ? writtenOut(body, direction.variable, frame) : body, direction, frame);
  // A derivative may exist where its formula is undefined.
  if (result instanceof OutsideDomain && binders.some(({ op }) => op === "diff"))
    result = new Indeterminate(result.message);
  if (!(result instanceof Indeterminate)) return { result, proved: true };
  return { result: within(4 * allowanceFor(frame), () => estimateLimit(body, direction, frame)), proved: false };
}

/** The limit is taken within the function's domain, so a side on which it is undefined does not count. */
export function evaluateLimit(node: Bind, frame: Frame): Value {
  const [point, side] = node.args;
  const variable = freshName("t", (name) => dependsOn(node, name));
  const t = sym(variable);
  const infinite = infiniteSign(point);
  if (!infinite) frame.value(point);
  const offsets = side ? [product(num(signOf(frame.value(side)) ?? 1), t)] : [t, negative(t)];
  const places = infinite ? [product(num(infinite), t)] : offsets.map((offset) => sum(point, offset));
  const direction: Direction = { variable, towards: infinite ? "infinity" : "zero" };
  const sides = places.map((place) => oneSided(replaceSymbol(node.body, node.variable, place), direction, frame));
  const proved = sides.every((each) => each.proved);
  if (!proved) noteExtrapolation(frame.run);
  const refuse = (reason: string): Failure => (proved ? new OutsideDomain(reason) : new Indeterminate(reason));

  const results = sides.map((each) => each.result);
  const doubt = results.find((result) => result instanceof Indeterminate);
  if (doubt) throw doubt;
  const reached = results.filter((result) => result instanceof Infinite || !isFailure(result));
  if (reached.length === 0) throw refuse("the function is not defined near the limit's point");
  const [first, last] = [reached[0], reached[reached.length - 1]];
  if (first instanceof Infinite && last instanceof Infinite && first.sign === last.sign && proved) {
    throw new Infinite(first.message, first.sign, node);
  }
  if (isFailure(first) || isFailure(last)) throw refuse("the limit does not exist");
  if (first === last) return first;
  const gap = signOf(minus(first, last, Math.max(LEAST_BITS, frame.bits)));
  if (gap) throw refuse("the limits from the two sides differ");
  if (gap === 0) return first;
  // Two enclosures that overlap do not prove the sides equal, unless they are the same analytic function's.
  if (!isMeromorphic(node.body, node.variable)) frame.run.certified = false;
  return toBall(first, frame.bits).union(toBall(last, frame.bits), frame.bits);
}

const ENTIRE = new Set(["exp", "sin", "cos", "sinh", "cosh", "erf", "erfc"]);

/** Built by field operations from entire functions of polynomials. Such a function has no jump. */
function isMeromorphic(expr: Expr, variable: string, entire = false): boolean {
  if (!dependsOn(expr, variable) || expr.kind === "sym") return true;
  if (expr.kind === "add" || expr.kind === "mul") return expr.args.every((arg) => isMeromorphic(arg, variable, entire));
  if (expr.kind === "call") return ENTIRE.has(expr.name) && isMeromorphic(expr.args[0], variable, true);
  if (expr.kind !== "pow") return false;
  const [base, exponent] = expr.args;
  const whole = exponent.kind === "num" && exponent.value.isInteger && (!entire || exponent.value.sign >= 0);
  return whole && isMeromorphic(base, variable, entire);
}
