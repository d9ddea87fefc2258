import { Rational } from "../base/rational.js";
import { negative, product, sum } from "../expr/tidy.js";
import { dependsOn, freshName, replaceSymbol, subterms } from "../expr/traverse.js";
import { type Bind, type Expr, num, sym } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { Ball } from "../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import { type Expander, fromSomeStart } from "./asymptotic/expander.js";
import type { Direction } from "./asymptotic/far.js";
import { growthOf } from "./asymptotic/series.js";
import { type Failure, type Frame, hasBinder, Infinite, isFailure, outcome } from "./frame.js";
import { limitOfSequence } from "./series/extrapolate.js";
import { minus, signOf, toBall, type Value } from "./value.js";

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

/** Values at points so near the limit that they must agree. The mantissas are irregular, so that no wave is in step. */
function bySampling(body: Expr, { variable, towards }: Direction, frame: Frame, integral: boolean): Value {
  const goal = Math.ceil(hasBinder(body) ? frame.bits / 2 : frame.bits);
  const mantissas = [0x9e3779b97f4a7c15n, 0xd1b54a32d192ed02n, 0xbf58476d1ce4e5b9n, 0xe7037ed1a0b428dan];
  let previous: Ball | undefined;
  for (const depth of hasBinder(body) ? [goal + 8] : [goal + 16, 4 * goal, 16 * goal]) {
    const samples = mantissas.map((mantissa, index) => {
      const log2 = depth + Math.floor((index * depth) / 8);
      const digits = (mantissa << BigInt(log2 + 32)) / 0xfedcba9876543211n;
      const real = Ball.of(digits | 1n, 0n, towards === "zero" ? -2 * log2 - 32 : -32);
      const whole = Rational.of(4n * (digits >> 32n) + BigInt(index));
      return accurately(body, variable, integral ? whole : real, frame, goal + 2 * log2);
    });
    const failures = samples.filter(isFailure);
    if (failures.length === samples.length && failures.every((failure) => failure instanceof OutsideDomain)) {
      throw failures[0];
    }
    if (failures.length > 0) break;
    const hull = (samples as Ball[]).reduce((a, b) => a.union(b, frame.bits));
    const settled = hull.accuracyBits() > 0.75 * goal;
    // Values that tend to 0 agree in no digit, so they must be seen to shrink from one depth to the next.
    const vanishing = hull.isZero || (previous && hull.log2Magnitude() < previous.log2Magnitude() - goal);
    if (settled) return hull.widen(Math.max(hull.log2Radius() + 8, hull.log2Magnitude() - goal), frame.bits);
    if (vanishing) return Ball.ZERO.widen(Math.max(hull.log2Magnitude(), -64 * goal), frame.bits);
    previous = hull;
  }
  throw new Indeterminate("the limit may not exist: values near the point do not settle");
}

function accurately(body: Expr, variable: string, x: Value, frame: Frame, bits: number): Ball | Failure {
  const at = (work: number): Ball | Failure => outcome(() => frame.at(work).with(variable, x).ball(body));
  let result = at(bits);
  for (const work of hasBinder(body) ? [] : [3 * bits, 9 * bits]) {
    if (result instanceof OutsideDomain || (result instanceof Ball && result.accuracyBits() > frame.bits)) break;
    result = at(work);
  }
  return result;
}

/** Whether the variable bounds a sum or product, so that only whole values of it make sense. */
const countsTerms = (body: Expr, variable: string): boolean =>
  subterms(body).some(
    (node) =>
      node.kind === "bind" &&
      (node.op === "sum" || node.op === "product") &&
      node.args.some((bound) => dependsOn(bound, variable)),
  );

function estimate(body: Expr, direction: Direction, frame: Frame): Value {
  const { variable, towards } = direction;
  if (towards === "infinity" && countsTerms(body, variable)) {
    return limitOfSequence((n, bits) => frame.at(bits).with(variable, Rational.of(n)).ball(body), frame.bits);
  }
  const real = outcome(() => bySampling(body, direction, frame, false));
  if (!isFailure(real)) return real;
  if (real instanceof OutsideDomain && towards === "infinity") return bySampling(body, direction, frame, true);
  throw real;
}

interface Side {
  readonly result: Value | Failure;
  readonly proved: boolean;
}

function oneSided(body: Expr, direction: Direction, frame: Frame): Side {
  const result = byExpansion(body, direction, frame);
  if (!(result instanceof Indeterminate)) return { result, proved: true };
  return { result: outcome(() => estimate(body, direction, frame)), proved: false };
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
  if (!proved) frame.run.certified = false;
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
