import fc from "fast-check";
import { expect, it } from "vitest";
import { attempt } from "../../src/base/budget.js";
import { Rational } from "../../src/base/rational.js";
import { frameAt } from "../../src/evaluate/evaluate.js";
import { valueOfZero, zerosOf } from "../../src/evaluate/roots/root.js";
import { toBall } from "../../src/evaluate/value.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { bind, call, num } from "../../src/expr/tree.js";
import { derivative } from "../../src/functions/derivative.js";
import { ownDomain } from "../../src/functions/domain.js";
import { FUNCTIONS } from "../../src/functions/table.js";
import { Ball } from "../../src/numeric/ball.js";
import { evaluated, formulas, fraction, PIECEWISE, runs, SPECIAL } from "./formulas.js";

const bounded = (formula, point?) => attempt(400_000, () => evaluated(formula, point));

function expectAgreement(result, reference) {
  expect(result.kind).toBe("value");
  expect(result.ball.overlaps(reference.ball)).toBe(true);
}

it.each([...FUNCTIONS])("%s is defined exactly on its stated domain, and its exact values are right", (name, entry) => {
  const quarter = fc.integer({ min: -12, max: 12 }).map((n) => Rational.of(n, 4));
  const argument = fc.oneof(
    quarter,
    fc.integer({ min: -3, max: 4 }).map((n) => Rational.of(n)),
  );
  const property = fc.property(fc.array(argument, { minLength: entry.arity, maxLength: entry.arity }), (args) => {
    const node = call(name, ...args.map((arg) => num(arg)));
    const isInside = ownDomain(node).every((need) => frameAt(new Map(), 64).holds(need));
    const result = evaluated(node);
    expect(result.kind).toBe(isInside ? "value" : "undefined");
    if (isInside)
      expectAgreement(result, {
        ball: entry.ball(
          args.map((arg) => toBall(arg, 64)),
          64,
        ),
      });
  });
  fc.assert(property, runs(10 * entry.arity ** 2));
});

it("differentiates to the slope of a short chord, wherever the result is defined", () => {
  let compared = 0;
  const property = fc.property(formulas([...PIECEWISE, ...SPECIAL], 2), fraction, (text, place) => {
    const x = evaluated(place).exact;
    const [expr, step] = [readExpr(text), Rational.of(1n, 2n ** 200n)];
    const [here, slope] = [expr, derivative(expr, "x")].map((each) => bounded(each, { x }));
    if (here?.kind !== "value" || slope?.kind !== "value" || !(slope.ball.log2Magnitude() < 30)) return;
    for (const h of [step, step.neg()]) {
      const [from, to] = [x, x.add(h)].map((at) => evaluated(expr, { x: at }, 300));
      if (to.kind !== "value") continue;
      const chord = to.ball.sub(from.ball, 300).div(Ball.fromRational(h, 300), 300);
      expect(chord.widen(-16, 300).overlaps(slope.ball)).toBe(true);
      compared++;
    }
  });
  fc.assert(property, runs(200));
  expect(compared).toBeGreaterThan(100);
});

it("integrates a derivative to the change in its function", () => {
  let compared = 0;
  const property = fc.property(formulas(["abs(#)", "max(#, 1/2)", ...SPECIAL], 2), fraction, fraction, (text, a, b) => {
    const [expr, lo, hi] = [text, a, b].map((each) => readExpr(each));
    // A function that has an enclosure over the whole range is continuous on it.
    if (bounded(expr, { x: evaluated(lo).ball.union(evaluated(hi).ball, 64) })?.kind !== "value") return;
    const result = bounded(bind("integrate", derivative(expr, "x"), "x", [lo, hi]));
    if (result?.kind !== "value") return;
    compared++;
    expectAgreement(result, evaluated(`subs(${text}, x, ${b}) - subs(${text}, x, ${a})`, {}, 200));
  });
  fc.assert(property, runs(50));
  expect(compared).toBeGreaterThan(12);
});

const positive = fc
  .tuple(fc.integer({ min: 1, max: 60 }), fc.constantFrom(1, 7, 10, 20))
  .map(([n, d]) => `(${n}/${d})`);
const FAMILIES = [
  ["integrate(x^(a - 1)*exp(-b*x^c), x, 0, inf)", "gamma(a/c)/(c*b^(a/c))"],
  ["integrate(log(x)*x^(a - 1)*(1 - x)^(b - 1), x, 0, 1)", "beta(a, b)*(digamma(a) - digamma(a + b))"],
  ["integrate(x^(a - 1)/(c + x)^(a + b), x, 0, inf)", "beta(a, b)/c^b"],
  ["integrate(x^(a - 1)*exp(-b*x - c/x), x, 0, inf)", "2*(c/b)^(a/2)*besselk(a, 2*sqrt(b*c))"],
  ["integrate(abs(x - c)^a*exp(-b*(x - c)^2), x, -inf, inf)", "gamma((a + 1)/2)/b^((a + 1)/2)"],
  ["sum(1/((n + a)^2 + 2*b*(n + a)), n, 0, inf)", "(digamma(a + 2*b) - digamma(a))/(2*b)"],
  ["sum((-1)^n/(n + a), n, 0, inf)", "(digamma((a + 1)/2) - digamma(a/2))/2"],
  ["sum(gamma(n + a)/gamma(n + b)*c^n/factorial(n), n, 0, inf)", "hyp1f1(a, b, c)*gamma(a)/gamma(b)"],
  ["product(1 + a^2/n^2, n, 1, inf)", "sinh(pi*a)/(pi*a)"],
  ["limit((a^x/2 + b^x/2)^(c/x), x, 0)", "(a*b)^(c/2)"],
  ["root(a*x*exp(b*x) - c, x, -inf, inf)", "lambertw(b*c/a)/b"],
];

it.each(FAMILIES)("%s is %s", (formula, closedForm) => {
  const property = fc.property(positive, positive, positive, (...texts) => {
    const [a, b, c] = texts.map((text) => evaluated(text).exact);
    expectAgreement(evaluated(formula, { a, b, c }), evaluated(closedForm, { a, b, c }, 200));
  });
  fc.assert(property, runs(3));
});

it("finds each zero of a product of linear factors once, in order", () => {
  const factor = fc.tuple(fc.integer({ min: -40, max: 40 }), fc.integer({ min: 1, max: 3 }));
  const property = fc.property(
    fc.uniqueArray(factor, { minLength: 1, maxLength: 4, selector: ([n]) => n }),
    (factors) => {
      const text = factors.map(([n, multiplicity]) => `(7*x - (${n}))^${multiplicity}`).join("*");
      const { zeros, target } = zerosOf(readExpr(`root(${text}*exp(x), x, -inf, inf)`), frameAt(new Map(), 64), 100);
      const expected = factors.map(([n]) => n).sort((a, b) => a - b);
      expect(zeros.map((zero) => `${valueOfZero(zero, target)}`)).toEqual(expected.map((n) => `${Rational.of(n, 7)}`));
    },
  );
  fc.assert(property, runs(20));
});
