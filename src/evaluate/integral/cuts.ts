import { Rational } from "../../base/rational.js";
import { difference, product, rationalValue, sum } from "../../expr/tidy.js";
import { childrenOf, dependsOn, hasBinder, replaceSymbol, subterms } from "../../expr/traverse.js";
import { add, type Bind, bind, call, type Expr, HALF, mul, num, PI, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Break } from "../../functions/entry.js";
import { isSmoothEverywhere, jumps, ownBreaks } from "../../functions/smoothness.js";
import { Indeterminate } from "../../numeric/failure.js";
import { within } from "../effort.js";
import { isFailure, outcome } from "../frame.js";
import { Target } from "../roots/target.js";
import { findZeros, VanishesThroughout } from "../roots/zeros.js";
import { exactOf, signOf } from "../value.js";
import { logarithmOf } from "./continuation.js";
import { movingParts, type Piece, pointInside, rewriteMoving } from "./piece.js";

const MOST_CUTS = 2000;
/** For a search that only saves work, since the quadrature does not rely on it. */
const OPTIONAL_SEARCH_ALLOWANCE = 40_000;

const isPiecewise = (node: Expr): boolean =>
  jumps(node) || (node.kind === "call" && (node.name === "abs" || node.name === "min" || node.name === "max"));

/** Trees whose zeros include those of this one. Zeros are found far more easily factor by factor. */
function factorsOf(expr: Expr, variable: string): Expr[] {
  if (!dependsOn(expr, variable) || (expr.kind === "call" && expr.name === "exp")) return [];
  if (expr.kind === "mul") return expr.args.flatMap((factor) => factorsOf(factor, variable));
  return expr.kind === "pow" || (expr.kind === "call" && expr.name === "sqrt")
    ? factorsOf(expr.args[0], variable)
    : [expr];
}

function vanishingAt({ expr, at }: Break, variable: string): Expr[] {
  if (!dependsOn(expr, variable)) return [];
  if (at === "zero") return factorsOf(expr, variable);
  return [call("sin", product(PI, at === "pole" ? call("min", expr, HALF) : expr))];
}

/** The piece cut at the zeros of f. Throws Indeterminate unless all of them are found. */
function cutAtZeros(piece: Piece, f: Expr): Piece[] {
  const target = new Target(f, piece.variable, piece.frame);
  const zeros = outcome(() => findZeros(target, piece.lo, piece.hi, { most: MOST_CUTS, isOpen: true }));
  if (zeros instanceof VanishesThroughout) throw new Indeterminate(zeros.message);
  if (isFailure(zeros)) throw zeros;
  if (zeros.length >= MOST_CUTS) throw new Indeterminate("the integrand has too many breaks");
  const cuts = zeros.map((zero) => {
    if (zero.kind !== "bracket") return zero.kind === "exact" ? num(zero.value) : zero.at;
    const value = target.refine(zero, 96);
    if (value instanceof Rational) return num(value);
    return bind("root", f, piece.variable, [num(zero.lo.midpoint()), num(zero.hi.midpoint())]);
  });
  return [piece.lo, ...cuts].map((lo, index) => ({ ...piece, lo, hi: cuts[index] ?? piece.hi }));
}

const cutIfPossible = (pieces: Piece[], f: Expr): Piece[] =>
  pieces.flatMap((piece) => {
    const parts = within(OPTIONAL_SEARCH_ALLOWANCE, () => cutAtZeros(piece, f));
    return isFailure(parts) ? [piece] : parts;
  });

const breaksOf = (nodes: readonly Expr[], variable: string): Expr[] => [
  ...new Set(nodes.flatMap(ownBreaks).flatMap((each) => vanishingAt(each, variable))),
];

/** The piece cut at the poles and branch points that can be found inside it. */
export const cutAtSingularPoints = (piece: Piece): Piece[] =>
  breaksOf(movingParts(piece), piece.variable)
    .filter((f) => !hasBinder(f))
    .reduce(cutIfPossible, [piece]);

/** An inner integral has kinks where the breaks of its integrand cross its bounds. */
function crossingsOf({ body, variable, args }: Bind): Expr[] {
  const breaks = subterms(body).filter(isPiecewise).flatMap(ownBreaks);
  const bounds = args.filter((bound) => infiniteSign(bound) === 0);
  return breaks.flatMap(({ expr, at }) => {
    const f = at === "zero" ? expr : call("sin", product(PI, expr));
    return dependsOn(f, variable) ? bounds.map((bound) => replaceSymbol(f, variable, bound)) : [f];
  });
}

/**
 * The piece cut where an exponent, a denominator or a product of powers is at its extreme, and where an inner integral
 * has a kink. An estimate resolves what lies at an end, however narrow it is.
 */
export function cutAtPeaks(piece: Piece): Piece[] {
  const shapes = movingParts(piece).flatMap((node) => {
    if (node.kind === "call" && ["exp", "cosh", "erf", "erfc", "tanh", "atan"].includes(node.name)) {
      return [node.name === "exp" ? derivative(node.args[0], piece.variable) : node.args[0]];
    }
    if (node.kind === "bind" && node.op === "integrate") return crossingsOf(node);
    if (node.kind === "mul")
      return [derivative(sum(...node.args.flatMap((factor) => logarithmOf(factor) ?? [])), piece.variable)];
    const isDenominator = node.kind === "pow" && rationalValue(node.args[1])?.sign === -1;
    return isDenominator ? [derivative(node.args[0], piece.variable)] : [];
  });
  return [...new Set(shapes.flatMap((shape) => factorsOf(shape, piece.variable)))]
    .filter((f) => !hasBinder(f))
    .reduce(cutIfPossible, [piece]);
}

const unknownBranch = (): Indeterminate => new Indeterminate("the branch of a piecewise integrand is not known");

/** The formula that a piecewise node follows on a piece that none of its breaks lies in. */
function branchOn(node: Expr, piece: Piece): Expr {
  const inside = piece.frame.with(piece.variable, pointInside(piece));
  // A failure at one point says nothing of the integral, which may be improper.
  if (isFailure(inside.outcome(node))) throw unknownBranch();
  const signAt = (expr: Expr): number => {
    const sign = signOf(inside.value(expr));
    if (sign === undefined) throw unknownBranch();
    return sign;
  };
  if (node.kind === "call" && node.name === "abs") return product(num(signAt(node.args[0])), node.args[0]);
  if (node.kind === "call" && !jumps(node)) {
    const winning = node.name === "max" ? 1 : -1;
    return node.args.reduce((best, rival) => (signAt(difference(rival, best)) === winning ? rival : best));
  }
  const value = exactOf(inside.value(node));
  if (!value) throw unknownBranch();
  return num(value);
}

/** `value`, but defined only where all of `parts` are. */
export const withDomainOf = (value: Expr, parts: readonly Expr[], variable: string): Expr =>
  add(value, ...parts.filter((part) => !isSmoothEverywhere(part, [variable])).map((part) => mul(ZERO, part)));

/** The piece cut at every kink and jump, with abs, floor, min and the like replaced by their branches. */
export function cutIntoBranches(piece: Piece): Piece[] {
  const node = movingParts(piece).find(isPiecewise);
  if (!node) return [piece];
  // A sign changes at a pole as well as at a zero.
  const inner = movingParts({ ...piece, body: node });
  if (inner.some((part) => part.kind === "bind")) throw new Indeterminate("the integrand's breaks cannot be found");
  let pieces = [piece];
  for (const f of breaksOf(inner, piece.variable)) pieces = pieces.flatMap((part) => cutAtZeros(part, f));
  return pieces.flatMap((part) => {
    const branch = withDomainOf(branchOn(node, part), childrenOf(node), piece.variable);
    return cutIntoBranches({ ...part, body: rewriteMoving(part, (each) => (each === node ? branch : each)) });
  });
}
