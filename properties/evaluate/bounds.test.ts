import fc from "fast-check";
import { evaluate as byMathjs, complex } from "mathjs";
import { expect, it } from "vitest";
import { Rational } from "../../src/base/rational.js";
import { Expander } from "../../src/evaluate/asymptotic/expander.js";
import { within } from "../../src/evaluate/effort.js";
import { frameAt } from "../../src/evaluate/evaluate.js";
import { isFailure } from "../../src/evaluate/frame.js";
import { Continuation } from "../../src/evaluate/integral/continuation.js";
import { DiscArithmetic } from "../../src/evaluate/integral/disc.js";
import { raise, toBall } from "../../src/evaluate/value.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { derivative } from "../../src/functions/derivative.js";
import { Ball } from "../../src/numeric/ball.js";
import { exp, log } from "../../src/numeric/elementary.js";
import { OutsideDomain } from "../../src/numeric/failure.js";
import { formulas, PIECEWISE, runs, SPECIAL } from "./formulas.js";

const BITS = 160;
const tried = (work) => within(300_000, work);
const pointValue = (expr, x) => tried(() => frameAt(new Map([["x", x]]), 2 * BITS).ball(expr));

function seriesAt(series, X) {
  const logX = log(toBall(X, BITS), BITS);
  const termAt = ({ c, power, logs }) =>
    [c, raise(X, power, BITS), raise(logX, logs, BITS)].reduce((a, b) => a.mul(toBall(b, BITS), BITS), Ball.ONE);
  return series.reduce((total, term) => total.add(termAt(term), BITS), Ball.ZERO);
}

it("gives expansions that hold at every point from their start on", () => {
  let compared = 0;
  const approach = fc.record({
    variable: fc.constant("x"),
    towards: fc.constantFrom("zero", "infinity"),
    log2Start: fc.integer({ min: 2, max: 6 }),
    order: fc.integer({ min: 1, max: 7 }),
  });
  const stretch = fc.oneof(fc.constant(64), fc.integer({ min: 64, max: 400 }), fc.integer({ min: 400, max: 9000 }));
  const property = fc.property(formulas([...PIECEWISE, ...SPECIAL]), approach, stretch, (text, where, sixtyFourths) => {
    const expr = readExpr(text);
    const X = Rational.of(sixtyFourths * 2 ** where.log2Start, 64);
    const expansion = tried(() => new Expander(where, frameAt(new Map(), BITS), false).expand(expr));
    if (isFailure(expansion) && !(expansion instanceof OutsideDomain)) return;
    const value = pointValue(expr, where.towards === "zero" ? X.inv() : X);
    if (isFailure(expansion)) {
      expect(isFailure(value)).toBe(true);
      return;
    }
    expect(value).not.toBeInstanceOf(OutsideDomain);
    const promised = tried(() => exp(seriesAt(expansion.exponent, X), BITS).mul(seriesAt(expansion.series, X), BITS));
    if (isFailure(value) || isFailure(promised)) return;
    compared++;
    expect(promised.overlaps(value)).toBe(true);
  });
  fc.assert(property, runs(300));
  expect(compared).toBeGreaterThan(100);
});

const disc = fc
  .tuple(fc.integer({ min: -200, max: 400 }), fc.integer({ min: 1, max: 100 }))
  .map(([centre, radius]) => Ball.of(BigInt(centre), BigInt(radius), -6));

function rangeOn(expr, around) {
  const region = tried(() => new Continuation("x", around, frameAt(new Map(), 64)).region(expr));
  return isFailure(region) ? region : tried(() => new DiscArithmetic(64).flatten(region));
}

it("bounds elementary formulas on a circle, as mathjs computes them with complex numbers", () => {
  let compared = 0;
  const property = fc.property(formulas([], 2), disc, fc.integer({ min: 0, max: 31 }), (text, around, step) => {
    const range = rangeOn(readExpr(text), around);
    if (isFailure(range) || range.log2Magnitude() > 30) return;
    const x = complex({ r: 2 ** around.log2Radius(), phi: (step * Math.PI) / 16 }).add(around.toNumber());
    const distance = complex(byMathjs(text, { x })).sub(range.toNumber()).abs();
    if (Number.isNaN(distance)) return;
    compared++;
    expect(distance).toBeLessThanOrEqual(
      2 ** range.log2Radius() * (1 + 1e-6) + 1e-9 * (1 + Math.abs(range.toNumber())),
    );
  });
  fc.assert(property, { ...runs(300), examples: [["atan((1/x)^(1 - x))", Ball.of(209n, 32n, -6), 0]] });
  expect(compared).toBeGreaterThan(100);
});

it("bounds special functions on a disc, as Cauchy's estimates require", () => {
  let compared = 0;
  const property = fc.property(formulas(SPECIAL, 2), disc, (text, around) => {
    let expr = readExpr(text);
    const range = rangeOn(expr, around);
    if (isFailure(range)) return;
    for (const end of [around.lowerEnd(), around.upperEnd()]) {
      const value = pointValue(expr, end);
      expect(value).not.toBeInstanceOf(OutsideDomain);
      if (!isFailure(value)) expect(range.overlaps(value)).toBe(true);
    }
    for (const [index, factorial] of [1, 2, 6].entries()) {
      expr = derivative(expr, "x");
      const slope = tried(() => frameAt(new Map([["x", around.center()]]), 64).ball(expr));
      if (isFailure(slope)) return;
      const log2Term = slope.log2Least() + (index + 1) * around.log2Radius() - Math.log2(factorial);
      expect(log2Term).toBeLessThanOrEqual(range.log2Radius() + 1e-6);
    }
    compared++;
  });
  fc.assert(property, runs(200));
  expect(compared).toBeGreaterThan(60);
});
