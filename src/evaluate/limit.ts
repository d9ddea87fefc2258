import { Rational } from "../base/rational.js";
import { negative, product, sum } from "../expr/tidy.js";
import { dependsOn, freshName, hasBinder, replaceSymbol, subterms } from "../expr/traverse.js";
import { type Bind, type Expr, num, sym } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { Ball } from "../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import type { Expander } from "./asymptotic/expander.js";
import type { Direction } from "./asymptotic/far.js";
import { fromSomeStart } from "./asymptotic/retries.js";
import { growthOf } from "./asymptotic/series.js";
import { allowanceFor, log2Extent, within } from "./effort.js";
import { type Failure, type Frame, Infinite, isFailure, outcome } from "./frame.js";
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

const MANTISSAS = [0x9e3779b97f4a7c15n, 0xd1b54a32d192ed02n, 0xbf58476d1ce4e5b9n, 0xe7037ed1a0b428dan];
const DEEPEST = 40_000;

/** Values ever nearer the limit, from about 2^depth on. The mantissas are irregular, so that no wave is in step. */
function samplesFrom(
  depth: number,
  body: Expr,
  direction: Direction,
  frame: Frame,
  whole: boolean,
): (Ball | Failure)[] {
  return MANTISSAS.map((mantissa, index) => {
    const log2 = depth + index * Math.ceil(Math.min(depth / 8, hasBinder(body) ? 8 : depth));
    const digits = (mantissa << BigInt(log2 + 32)) / 0xfedcba9876543211n;
    const real = Ball.of(digits | 1n, 0n, direction.towards === "zero" ? -2 * log2 - 32 : -32);
    const x = whole ? Rational.of(4n * (digits >> 32n) + BigInt(index)) : real;
    return accurately(body, direction.variable, x, frame, frame.bits + 2 * log2);
  });
}

/** Values that agree may still be drifting, as those of x^(-1e-30) are, so their steps must be seen to shrink. */
function stepsShrink([a, b, c, d]: readonly Ball[]): boolean {
  const [first, last] = [a.sub(b, 64), c.sub(d, 64)];
  return last.containsZero() || last.log2Magnitude() < first.log2Magnitude() - 4;
}

/** Undefined if values near the limit cannot be computed accurately. */
function bySampling(body: Expr, direction: Direction, frame: Frame, whole: boolean): Ball | undefined {
  const goal = Math.ceil(hasBinder(body) ? 0.7 * frame.bits : frame.bits);
  const least = goal + 8 + 3 * log2Extent(body, direction.variable, frame);
  let previous: Ball | undefined;
  for (const depth of hasBinder(body) ? [least] : [least, 4 * least, 16 * least]) {
    if (depth > DEEPEST + 4 * goal) break;
    const samples = samplesFrom(depth, body, direction, frame, whole);
    if (samples.every((sample) => sample instanceof OutsideDomain)) throw samples[0];
    if (!samples.every((sample) => sample instanceof Ball)) return undefined;
    const hull = samples.reduce((a, b) => a.union(b, frame.bits));
    if (samples.some((sample) => sample.containsZero()) && hull.log2Radius() > -goal) return undefined;
    if (!stepsShrink(samples)) break;
    if (hull.accuracyBits() > 0.75 * goal) {
      return hull.widen(Math.max(hull.log2Radius() + 8, hull.log2Magnitude() - goal), frame.bits);
    }
    // Values that tend to 0 agree in no digit, so they must be seen to shrink with the depth.
    const fall = (previous ?? samples[0]).log2Magnitude() - samples[samples.length - 1].log2Magnitude();
    if (hull.isZero || fall > (hasBinder(body) ? 10 : previous ? goal : Number.POSITIVE_INFINITY)) {
      return Ball.ZERO.widen(Math.max(hull.log2Magnitude(), -64 * goal), frame.bits);
    }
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

/** From the values at small multiples of `unit`, which tell nothing if the constants put the features far from 1. */
function byExtrapolation(body: Expr, { variable, towards }: Direction, frame: Frame, unit: Rational): Ball {
  if (log2Extent(body, variable, frame) > 8) throw new Indeterminate("the limit cannot be approached closely enough");
  const at = (n: bigint, bits: number): Ball => {
    const x = unit.mul(Rational.of(n));
    const point = towards === "zero" ? x.inv() : x;
    const value = accurately(body, variable, point, frame.at(bits), bits + 32);
    if (isFailure(value)) throw value;
    return value;
  };
  return limitOfSequence(at, frame.bits);
}

function estimate(body: Expr, direction: Direction, frame: Frame): Value {
  const { variable, towards } = direction;
  if (towards === "infinity" && countsTerms(body, variable))
    return byExtrapolation(body, direction, frame, Rational.ONE);
  let result = outcome(() => bySampling(body, direction, frame, false));
  if (result instanceof OutsideDomain && towards === "infinity") result = bySampling(body, direction, frame, true);
  if (isFailure(result)) throw result;
  return result ?? byExtrapolation(body, direction, frame, Rational.of(1543, 1024));
}

interface Side {
  readonly result: Value | Failure;
  readonly proved: boolean;
}

function oneSided(body: Expr, direction: Direction, frame: Frame): Side {
  const result = byExpansion(body, direction, frame);
  if (!(result instanceof Indeterminate)) return { result, proved: true };
  return { result: within(4 * allowanceFor(frame), () => estimate(body, direction, frame)), proved: false };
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
