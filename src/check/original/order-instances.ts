import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { mentionsOrder } from "../../elaborate/order-terms.js";
import type { Evaluation } from "../../evaluate/evaluate.js";
import { rationalValue } from "../../expr/tidy.js";
import { conjuncts, freeSymbols, mapSides, rewrite, sidesOf, subterms, symbolsOf } from "../../expr/traverse.js";
import { add, addAll, call, type Expr, type Formula, HALF, isOrderTerm, mul, num, sub, sym } from "../../expr/tree.js";
import type { Ball } from "../../numeric/ball.js";
import type { Care } from "../comparison.js";
import { Point } from "../point.js";
import { Sampler } from "../sampler.js";
import { type Outcome, obstacleAt, outcomeOfClaim, UNKNOWN, worstOf } from "./outcome.js";

/**
 * O terms, by their definition. Those that may be anything get concrete bounded factors, each its own. For the others,
 * the factor that would make the sides equal is computed at ever smaller values of the small symbol, and must not grow.
 */

const DEPTHS = [8, 32, 128];
/** Irregular, so that no wave is in step with the values tried. */
const MANTISSA = Rational.of(1543, 1279);
const LOG2_FACTORS = [-8, 0, 2, 4, 8, 16, 32, 64, 256];
/** A failure in a term that is smaller than this may not show at these depths. */
const DIGITS_SEEN = 8;

const careAt = (depth: number): Care => ({ precisions: [4 * depth + 64], digits: 20, exact: false, fuel: 30_000 });
export const orderTermsIn = (...exprs: Expr[]): Expr[] => subterms(...exprs).filter(isOrderTerm);
const numberOf = (term: Expr): bigint => (rationalValue(term.args[1]) as Rational).n;
const unknownFor = (term: Expr): string => `O#${numberOf(term)}`;

function concreteFactor(term: Expr, sign: number): Expr {
  const n = numberOf(term);
  const level = num(Rational.of(2n * n * n + 3n, n + 2n).mul(Rational.of(sign)));
  const variables = term.args.slice(2).map((variable, i) => mul(num(i + 1), variable));
  return variables.length === 0 ? level : add(level, mul(HALF, call("sin", addAll(variables))));
}

export const withFactors = (formula: Formula, sign: number, unknown: readonly Expr[] = []): Formula =>
  mapSides(formula, (side) =>
    rewrite(side, (node) => {
      if (!isOrderTerm(node)) return node;
      return mul(node.args[0], unknown.includes(node) ? sym(unknownFor(node)) : concreteFactor(node, sign));
    }),
  );

type GapAt = (factors: readonly Rational[]) => Ball | undefined;

/** log2 of the least multiple of the direction at which the gap has changed its sign, to about a hundredth. */
function log2Crossing(gapAt: GapAt, direction: readonly number[], centre: Ball): number {
  let [leavesDomain, isBlurred] = [false, false];
  const along = (log2: number): Ball | undefined => {
    const size = Rational.fromDecimal((2 ** log2).toExponential(4)) as Rational;
    return gapAt(direction.map((share) => size.mul(Rational.of(share))));
  };
  const hasCrossed = (log2: number): boolean => {
    const gap = along(log2);
    leavesDomain ||= gap === undefined && log2 <= 4;
    isBlurred ||= gap?.containsZero() === true && gap.log2Magnitude() > centre.log2Magnitude() - 4;
    return gap !== undefined && gap.sign() !== centre.sign();
  };
  const place = LOG2_FACTORS.findIndex(hasCrossed);
  // The gap may close just before the edge of the domain.
  if (isBlurred || (place < 0 && leavesDomain)) return Number.NaN;
  if (place < 0) return Number.POSITIVE_INFINITY;
  let [low, high] = [LOG2_FACTORS[Math.max(0, place - 1)], LOG2_FACTORS[place]];
  while (high - low > 0.01) {
    if (hasCrossed((low + high) / 2)) high = (low + high) / 2;
    else low = (low + high) / 2;
  }
  // A sign changes at a pole as well as at a zero, but only past a zero does the gap grow.
  const [near, further] = [high, high + 0.5].map((log2) => along(log2)?.log2Magnitude() ?? Number.NaN);
  return near < further ? high : Number.NaN;
}

/** log2 of the size that the factors need in order to close the gap. NaN if that cannot be told. */
function log2Needed(gapAt: GapAt, count: number): number {
  const unit = (i: number, scale: number): number[] => Array.from({ length: count }, (_, j) => (i === j ? scale : 0));
  const at = (factors: readonly number[]): Ball | undefined => gapAt(factors.map((x) => Rational.of(x)));
  const centre = at(unit(0, 0));
  const slopes = unit(0, 0).map((_, i) => centre && at(unit(i, 1))?.sub(centre, 64));
  const log2Slopes = slopes.map((slope) => (slope?.sign() ? slope.log2Magnitude() : Number.NEGATIVE_INFINITY));
  const steepest = log2Slopes.indexOf(Math.max(...log2Slopes));
  const slope = slopes[steepest];
  if (!centre) return Number.NaN;
  const sign = centre.sign();
  if (!sign)
    return centre.isZero || centre.log2Magnitude() < log2Slopes[steepest] ? Number.NEGATIVE_INFINITY : Number.NaN;
  const bend = slope?.sign() && at(unit(steepest, -2))?.sub(centre, 64).add(slope.scale(1), 64);
  if (bend && bend.log2Magnitude() < log2Slopes[steepest] - 5) return centre.log2Magnitude() - log2Slopes[steepest];
  const together = count > 1 ? [1, -1].map((first) => unit(0, 0).map((_, i) => (i === 0 ? first : 1))) : [];
  const directions = [...slopes.flatMap((_, i) => [unit(i, 1), unit(i, -1)]), ...together];
  const crossings = directions.map((direction) => log2Crossing(gapAt, direction, centre));
  return Math.min(...(crossings.some(Number.isFinite) ? crossings.filter(Number.isFinite) : crossings));
}

function outcomeOfGrowth([first, second, third]: readonly number[]): Outcome {
  const isOutOfReach = second === Number.POSITIVE_INFINITY && third === second;
  const grows = (from: number, to: number, least: number): boolean => Number.isFinite(from) && to > from + least;
  if (isOutOfReach || grows(second, third, 20) || (grows(first, second, 1.5) && grows(second, third, 1.5))) {
    return { kind: "fails" };
  }
  return third <= second + 0.02 && third < Number.POSITIVE_INFINITY ? { kind: "holds", digits: DIGITS_SEEN } : UNKNOWN;
}

/** It runs through its values again and again, and three of them say little. */
function isWave(node: Expr, point: Point): boolean {
  if (node.kind !== "call" || !["sin", "cos", "floor", "ceil"].includes(node.name) || freeSymbols(node).size === 0)
    return false;
  const angle = point.evaluate(node.args[0], 64);
  return angle.kind === "value" && angle.ball.log2Magnitude() > 5;
}

/** Whether the unknown terms can be chosen to fit the equation, along points at the three depths. */
function outcomeOfEquation(
  equation: Formula,
  unknown: readonly Expr[],
  sign: number,
  points: readonly Point[],
): Outcome {
  const [lhs, rhs] = sidesOf(withFactors(equation, sign, unknown));
  const names = unknown.map(unknownFor);
  const gapFor = (point: Point, factors: readonly Rational[], bits: number): Evaluation => {
    const free = new Map([...point.free, ...factors.map((x, j) => [names[j], x] as const)]);
    const gap = new Point(free, point.bound).evaluate(sub(lhs, rhs), bits);
    // If it was the caller's budget that ran out, this throws, so that the gap does not pass for one that stays open.
    spend(1);
    return gap;
  };
  const [last] = points.slice(-1);
  const isUndefined = (x: number): boolean =>
    gapFor(
      last,
      names.map(() => Rational.of(x)),
      careAt(DEPTHS[0]).precisions[0],
    ).kind === "undefined";
  if ([0, 1, -1].every(isUndefined)) return { kind: "undefined" };
  const sizes = points.map((point, i) => {
    const needed = (bits: number): number =>
      log2Needed((factors) => {
        const gap = gapFor(point, factors, bits);
        return gap.kind === "value" && !gap.extrapolated ? gap.ball : undefined;
      }, names.length);
    const [bits] = careAt(DEPTHS[i]).precisions;
    const size = needed(bits);
    return Number.isNaN(size) ? needed(3 * bits) : size;
  });
  const outcome = outcomeOfGrowth(sizes);
  return outcome.kind === "holds" && subterms(lhs, rhs).some((node) => isWave(node, last)) ? UNKNOWN : outcome;
}

/** The O terms of a part of the claim that may be chosen: those that stand on its loose side only. */
function choosable(part: Formula, given: readonly Expr[]): Expr[] {
  const [left, right] = sidesOf(part).map((side) => orderTermsIn(side).filter((term) => !given.includes(term)));
  const only = (own: Expr[], other: Expr[]): Expr[] => own.filter((term) => !other.includes(term));
  return only(right, left).length > 0 ? only(right, left) : only(left, right);
}

/** The step as its small symbol tends to 0. Its other symbols, if any, are functions of that one, given by premises. */
export function outcomeNearZero(hypotheses: readonly Formula[], claim: Formula, small: string): Outcome {
  const isDetermining = (formula: Formula): boolean => [...symbolsOf([formula])].some((name) => name !== small);
  const comparisons = hypotheses.filter((formula) => mentionsOrder(formula) && !isDetermining(formula));
  const given = orderTermsIn(...hypotheses.flatMap(sidesOf));
  const parts = conjuncts(claim);
  const hasUniversal =
    given.length > 0 || parts.some((part) => orderTermsIn(...sidesOf(part)).length > choosable(part, given).length);

  const along = (exact: readonly Formula[], sign: number, points: readonly Point[]): Outcome => {
    const [last, care] = [points[points.length - 1], careAt(DEPTHS[DEPTHS.length - 1])];
    const obstacle = obstacleAt(last, exact, care);
    if (obstacle) return hypotheses.some(isDetermining) ? { kind: "outside" } : obstacle;
    const premises = comparisons.map((part) => outcomeOfEquation(part, orderTermsIn(...sidesOf(part)), sign, points));
    if (premises.some(({ kind }) => kind !== "holds"))
      return premises.some(({ kind }) => kind === "unknown") ? UNKNOWN : { kind: "outside" };
    const outcomes = parts.map((part) => {
      const unknown = choosable(part, given);
      return unknown.length > 0
        ? outcomeOfEquation(part, unknown, sign, points)
        : outcomeOfClaim(last, withFactors(part, sign), care);
    });
    return outcomes.find(({ kind }) => kind === "undefined") ?? worstOf(outcomes);
  };

  const outcomes = (hasUniversal ? [1, -1] : [1]).flatMap((sign) => {
    const exact = hypotheses
      .filter((formula) => !comparisons.includes(formula))
      .map((formula) => withFactors(formula, sign));
    const symbols = [sym(small), ...sidesOf(claim).flatMap((side) => [...freeSymbols(side)].map(sym))];
    // A plan solves for an integer last, so this keeps the small symbol free.
    const sampler = new Sampler({ integers: new Set([small]), hypotheses: exact, defined: symbols }, 1);
    const families = [...sampler.families(symbols.length > 1 ? 3 : 1)].filter(({ free }) => `${free}` === small);
    return families.flatMap((family) =>
      [1, -1].map((side) => {
        const values = DEPTHS.map((depth) => MANTISSA.mul(Rational.of(BigInt(side), 1n << BigInt(depth))));
        const points = values.flatMap((x) => family.complete(new Map([[small, x]])).slice(0, 1));
        return points.length === DEPTHS.length ? along(exact, sign, points) : UNKNOWN;
      }),
    );
  });
  const worst = worstOf(outcomes);
  // Other factors might have met the premises.
  return worst.kind === "outside" && hypotheses.some(isDetermining) ? UNKNOWN : worst;
}
