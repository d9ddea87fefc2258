import { attempt, unmetered } from "../base/budget.js";
import { binomial } from "../base/integer.js";
import { Rational } from "../base/rational.js";
import { difference, quotient, sum } from "../expr/tidy.js";
import { dependsOn, freshName, hasBinder, keptInTree, replaceSymbol, subterms } from "../expr/traverse.js";
import { type Bind, bind, type Expr, num, sym, ZERO } from "../expr/tree.js";
import { derivative, resolveDerivatives } from "../functions/derivative.js";
import { isSmoothEverywhere, mayJump } from "../functions/smoothness.js";
import { Ball } from "../numeric/ball.js";
import { Indeterminate, OutsideDomain } from "../numeric/failure.js";
import { type Frame, Infinite, isFailure, unlessFailed } from "./frame.js";
import { withDomainOf } from "./integral/cuts.js";
import { movingParts } from "./integral/piece.js";
import { exactOf, toBall, type Value } from "./value.js";

const SYMBOLIC_ALLOWANCE = 300_000;
const HIGHEST_DIFFERENCED_ORDER = 40;
const HIGHEST_LIMIT_ORDER = 4;

function orderOf(node: Bind, frame: Frame): number {
  const value = frame.value(node.args[1]);
  const order = exactOf(value);
  if (!order) throw new Indeterminate("the order of a derivative may not be a whole number");
  if (!order.isInteger || order.sign < 0) throw new OutsideDomain("the order of a derivative must be a whole number");
  return Number(order.n);
}

/** The forward and the backward difference quotient must agree, which they do not at a kink. */
function byDifferences(node: Bind, order: number, frame: Frame): Ball {
  if (order > HIGHEST_DIFFERENCED_ORDER) throw new Indeterminate("the order of a derivative is too high");
  const goal = Math.ceil((hasBinder(node.body) ? 0.7 : 1) * frame.bits);
  const bits = (order + 1) * (goal + 8) + 16;
  const precise = frame.at(bits);
  const x = precise.ball(node.args[0]);
  const at = (offset: Ball): Ball => precise.with(node.variable, x.add(offset, 2 * bits)).ball(node.body);
  const centre = at(Ball.ZERO);
  // The step balances truncation against the accuracy that the body really has.
  const accuracy = centre.containsZero() ? -centre.log2Radius() : centre.accuracyBits();
  const size = x.containsZero() ? 0 : Math.min(0, Math.floor(x.log2Magnitude()));
  const log2Step = size - Math.floor(Math.min(bits, Math.max(accuracy, 32)) / (order + 1));
  const [forward, backward] = [1, -2].map((stride) => {
    let total = Ball.ZERO;
    for (let k = 0; k <= order; k++) {
      const value = k === 0 ? centre : at(Ball.fromInteger(stride * k).scale(log2Step));
      total = total.add(value.mul(Ball.fromInteger(binomial(order, k) * (-1n) ** BigInt(order - k)), bits), bits);
    }
    return total.div(Ball.fromInteger(BigInt(stride) ** BigInt(order)), bits).scale(-order * log2Step);
  });
  const hull = forward.union(backward, frame.bits);
  const scale = Math.max(hull.log2Magnitude(), centre.containsZero() ? 0 : centre.log2Magnitude());
  if (hull.log2Radius() > scale + (log2Step - size) / 2) throw new Indeterminate("a derivative may not exist");
  frame.run.certified = false;
  return hull.widen(Math.max(hull.log2Radius() + 4, scale - bits), frame.bits);
}

function differenceQuotient({ body, variable, args: [point] }: Bind, order: number): Expr {
  const step = freshName("h", (name) => dependsOn(body, name) || dependsOn(point, name));
  const lower = (x: Expr): Expr =>
    order === 1 ? replaceSymbol(body, variable, x) : bind("diff", body, variable, [x, num(order - 1)]);
  const beside = lower(sum(point, sym(step)));
  const rise = difference(order === 1 ? beside : resolveDerivatives(beside), lower(point));
  return bind("limit", quotient(rise, sym(step)), step, [ZERO]);
}

/** Undefined if there is none, or if it is too large. Its cost is not charged, since it is kept. */
const formulaFor = keptInTree((node): Expr | undefined => {
  const formula = unmetered(() => attempt(SYMBOLIC_ALLOWANCE, () => resolveDerivatives(node)));
  const isCircular =
    formula && ((formula.kind === "bind" && formula.op === "diff") || subterms(formula).includes(node));
  return isCircular ? undefined : formula;
});

/** Continuous wherever it is defined. An integral is so in its bounds, and the one zero of a function in its parameters. */
const isContinuous = (body: Expr, variable: string): boolean =>
  subterms(body).every((node) => {
    if (!dependsOn(node, variable)) return true;
    if (node.kind !== "bind") return !mayJump(node, variable);
    if (node.op === "root") return isSmoothEverywhere(node.body, [variable, node.variable]);
    return node.op === "integrate" && (node.variable === variable || !dependsOn(node.body, variable));
  });

/**
 * By the mean value theorem, a continuous function's slope at a point is the limit of its slopes nearby, if they have
 * one. That reaches integrals and roots, whose difference quotients have no expansion.
 */
function bySlopesNearby({ body, variable, args: [point] }: Bind, frame: Frame): Value | undefined {
  if (!hasBinder(body) || !isContinuous(body, variable)) return undefined;
  const plainParts = movingParts({ body, variable }).filter((part) => !hasBinder(part));
  const slope = withDomainOf(derivative(body, variable), plainParts, variable);
  const limit = frame.outcome(bind("limit", slope, variable, [point]));
  return isFailure(limit) ? undefined : limit;
}

/** The formula fails at some points where the derivative exists, as that of x*abs(x) does at 0. */
function byDefinition(node: Bind, order: number, frame: Frame): Value {
  const doubt = new Indeterminate("a derivative may not exist");
  if (order > HIGHEST_LIMIT_ORDER || !(frame.value(node.args[0]) instanceof Rational)) throw doubt;
  const slope = (order === 1 && bySlopesNearby(node, frame)) || frame.outcome(differenceQuotient(node, order));
  // The lower derivative's formula may fail beside the point too.
  if (order > 1 && isFailure(slope)) throw doubt;
  if (slope instanceof Infinite) throw new OutsideDomain("a derivative is infinite");
  if (isFailure(slope)) throw slope instanceof OutsideDomain ? new OutsideDomain("a derivative does not exist") : slope;
  return slope;
}

function checkedByDifferences(value: Value, node: Bind, order: number, frame: Frame): Value {
  const { run } = frame;
  const wasCertified = run.certified;
  const estimate = hasBinder(node.body) ? undefined : unlessFailed(() => byDifferences(node, order, frame));
  if (estimate && !estimate.overlaps(toBall(value, frame.bits))) return estimate;
  run.certified = wasCertified;
  return value;
}

export function evaluateDerivative(node: Bind, frame: Frame): Value {
  const order = orderOf(node, frame);
  const value = frame.with(node.variable, frame.value(node.args[0])).value(node.body);
  if (order === 0) return value;
  const fixed = node.args[1].kind === "num" ? node : bind("diff", node.body, node.variable, [node.args[0], num(order)]);
  const formula = formulaFor(fixed);
  if (!formula) return byDifferences(node, order, frame);
  const result = frame.outcome(formula);
  if (result instanceof Indeterminate) throw result;
  if (isFailure(result)) return byDefinition(node, order, frame);
  return frame.run.doubtsFormulas ? checkedByDifferences(result, node, order, frame) : result;
}
