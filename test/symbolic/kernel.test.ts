import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Fraction } from "../../src/algebra/fraction.js";
import * as S from "../../src/algebra/signs.js";
import { Rational } from "../../src/base/rational.js";
import { printFormula } from "../../src/expr/plain/print.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import { sidesOf } from "../../src/expr/traverse.js";
import { assuming, defining, EVERYWHERE } from "../../src/symbolic/field/context.js";
import { Contradiction, unlessStuck } from "../../src/symbolic/field/stuck.js";
import { open, Theorem } from "../../src/symbolic/kernel/theorem.js";
import { openField } from "../../src/symbolic/normal-form.js";
import { prove, proveWithin } from "../../src/symbolic/prove/prover.js";
import { unlessEmpty } from "../../src/symbolic/prove/tactic.js";
import { problemFrom } from "../check/steps.js";
import { ROOT } from "../support/command.js";

const BLIND = { looksFalse: () => false, maySearchWidely: () => true };

/** A step as the kernel sees it. After `||-` the goal is not taken to be defined. */
function opened(text: string) {
  const { premises, claim, scope } = problemFrom(text.replace("||-", "|-"));
  const given = assuming({ ...EVERYWHERE, integers: scope.integers }, ...premises);
  const context = text.includes("||-") ? given : defining(given, ...sidesOf(claim));
  const field = open(context);
  const value = (formula: string): Fraction => field.of(readExpr(formula));
  return { context, field, goal: claim, value, poly: (formula: string) => value(formula).numerator };
}

function applications(text: string, name, choose = (_) => undefined) {
  const step = opened(text);
  return unlessStuck(() => Theorem.applications(step.field, step.goal, name, choose(step))) ?? [];
}

const formulas =
  (...texts: string[]) =>
  () =>
    texts.map((text) => readFormula(text));
const atom = (step, formula: string): number => step.value(formula).asVariable;
const range = (lo: number, hi: number) => () => ({ name: "n", lo: BigInt(lo), hi: BigInt(hi) });
const counter = (start: string) => (step) => ({ n: "n", start: step.value(start) });
const partition =
  (lo: string, divisor = "1", cut?: string) =>
  ({ value }) => ({ x: "x", bounds: [value(lo), undefined], divisor: value(divisor), cut: cut && readExpr(cut) });
const interval = (lo: string) => () => ({ x: "x", ends: [readExpr(lo), undefined], start: 0, isStrictAtEnd: false });
const box = (lo: string, hi: string) => (step) => new Map([["x", [step.value(lo), step.value(hi)]]]);
const equation = (text: string) => (step) => ({ p: step.poly(text), name: "x", v: atom(step, "x") });
const ROOT_OF_A = "root(x^3 + x - a, x, 0, 1)";

/** The inference, what is wrong, an application that is right, and one that differs from it in that alone. */
const MISUSES = [
  ["emptiness", "a context with a point", ["x > 1; x < 1 |- x = 0"], ["x >= 1; x <= 1 |- x = 0"]],
  ["signs", "a sign that may be 0", ["x^2 >= 0"], ["x^2 > 0"]],
  ["signs", "an undefined goal", ["x > 0 ||- 1/x^2 > 0"], ["x >= 0 ||- 1/x^2 > 0"]],
  ["realAlgebra", "a goal that fails at one point", ["x^2 + 2 >= 2*sqrt(2)*x"], ["x^2 + 2 > 2*sqrt(2)*x"]],
  ["enclosure", "a goal that is no constant", ["pi > 3"], ["pi*x^2 + 4 > 3"]],
  ["conjunction", "a disjunction", ["x > 0 and y > 0"], ["x > 0 or y > 0"]],
  [
    "alternative",
    "a part of another goal",
    ["x > 0 or y > 0", ({ goal }) => goal.parts[1]],
    ["x > 0 or y > 0", () => readFormula("1 > 0")],
  ],
  [
    "exclusion",
    "parts that may be undefined",
    ["1/x > 0 or 1/x < 0", ({ goal }) => goal.parts[0]],
    ["||- 1/x > 0 or 1/x < 0", ({ goal }) => goal.parts[0]],
  ],
  [
    "contraposition",
    "a premise that nobody gave",
    ["x > 1 |- x > 0", ({ context }) => context.hypotheses[0]],
    ["x > 1 |- x > 0", () => readFormula("1 = 0")],
  ],
  [
    "generalisation",
    "an undefined term",
    ["1/x = 1/x", () => [readExpr("1/x")]],
    ["||- 1/x = 1/x", () => [readExpr("1/x")]],
  ],
  ["cases", "cases that miss a point", ["y = 0", formulas("x >= 0", "x < 0")], ["y = 0", formulas("x > 0", "x < 0")]],
  ["cases", "no cases", ["x > 0 |- y = 0", formulas("x > 0")], ["x > 0 |- y = 0", formulas()]],
  [
    "cases",
    "cases on different quantities",
    ["y = 0", formulas("x >= 1", "1 > x")],
    ["y = 0", formulas("x >= 1", "x < 0")],
  ],
  [
    "cases",
    "cases that may be undefined",
    ["x != 0 |- y = 0", formulas("1/x >= 0", "1/x < 0")],
    ["y = 0", formulas("1/x >= 0", "1/x < 0")],
  ],
  [
    "parity",
    "a real number",
    ["int n |- y = 0", formulas("n/2 = floor(n/2)", "(n + 1)/2 = floor((n + 1)/2)")],
    ["y = 0", formulas("n/2 = floor(n/2)", "(n + 1)/2 = floor((n + 1)/2)")],
  ],
  [
    "statedCases",
    "a disjunction that nobody gave",
    ["x = 1 or x = 2 |- y = 0", ({ field }) => field.disjunctions[0]],
    ["x = 1 or x = 2 |- y = 0", () => readFormula("x = 1 or x = 3")],
  ],
  [
    "factorCases",
    "an inequality",
    ["x*y = 0 |- y = 0", ({ poly }) => poly("x*y")],
    ["x*y >= 0 |- y = 0", ({ poly }) => poly("x*y")],
  ],
  [
    "quadraticCases",
    "a leading coefficient that may be 0",
    ["a > 0; a*x^2 + x = 1 |- y = 0", equation("a*x^2 + x - 1")],
    ["a >= 0; a*x^2 + x = 1 |- y = 0", equation("a*x^2 + x - 1")],
  ],
  [
    "integerCases",
    "too short a range",
    ["int n; 0 < n < 4 |- y = 0", range(1, 3)],
    ["int n; 0 < n < 4 |- y = 0", range(1, 2)],
  ],
  [
    "integerCases",
    "a real number",
    ["int n; 1 <= n <= 3 |- y = 0", range(1, 3)],
    ["1 <= n <= 3 |- y = 0", range(1, 3)],
  ],
  ["substitution", "another equation", ["x = y |- x = 0", equation("x - y")], ["x = y |- x = 0", equation("x + y")]],
  [
    "substitution",
    "a zero divisor",
    ["a > 0; a*x = 1 + y |- x = 0", equation("a*x - 1 - y")],
    ["a*x = 1 + y |- x = 0", equation("a*x - 1 - y")],
  ],
  [
    "substitution",
    "a value that holds the symbol",
    ["x = exp(y) |- x = 0", equation("x - exp(y)")],
    ["x = exp(-x) |- x = 0", equation("x - exp(-x)")],
  ],
  [
    "periods",
    "an inequality",
    ["sin(x) = 0 |- y = 0", (step) => ({ p: step.poly("sin(x)"), sine: atom(step, "sin(x)") })],
    ["sin(x) >= 0 |- y = 0", (step) => ({ p: step.poly("sin(x)"), sine: atom(step, "sin(x)") })],
  ],
  ["logarithms", "a part that may be negative", ["y > 0 |- exp(x) > y"], ["exp(x) > y"]],
  [
    "powers",
    "an inequality",
    ["sqrt(x) = y", (step) => atom(step, "sqrt(x)")],
    ["sqrt(x) > y", (step) => atom(step, "sqrt(x)")],
  ],
  ["angles", "the scale 0", ["atan(x) = y", () => Rational.ONE], ["atan(x) = y", () => Rational.ZERO]],
  ["angles", "an inequality", ["atan(x) = y", () => Rational.ONE], ["atan(x) > y", () => Rational.ONE]],
  ["integrality", "a real number", ["int n |- n >= 0"], ["n >= 0"]],
  ["integrality", "a strict goal", ["int n |- n >= 0"], ["int n |- n > 0"]],
  [
    "factorSigns",
    "signs with another product",
    ["x*y > 0", () => [S.NEGATIVE, S.NEGATIVE]],
    ["x*y > 0", () => [S.NONNEGATIVE, S.NONNEGATIVE]],
  ],
  [
    "induction",
    "a start above the range",
    ["int n; n >= 0 |- 2^n > n", counter("0")],
    ["int n; n >= 0 |- 2^n > n", counter("1")],
  ],
  [
    "induction",
    "a start that is no integer",
    ["int n; n >= 1 |- 2^n > n", counter("1")],
    ["int n; n >= 1 |- 2^n > n", counter("1/2")],
  ],
  ["induction", "a start that moves", ["int n m; n >= m |- 2^n > n", counter("m")], ["int n |- 2^n > n", counter("n")]],
  ["induction", "a real number", ["int n; n >= 0 |- 2^n > n", counter("0")], ["n >= 0 |- 2^n > n", counter("0")]],
  [
    "orderInduction",
    "an inequality",
    ["int n; n >= 0 |- diff(exp(x), x, n) = exp(x)", counter("0")],
    ["int n; n >= 0 |- diff(exp(x), x, n) > exp(x)", counter("0")],
  ],
  [
    "intervals",
    "a bound inside the range",
    ["x > 0 |- exp(x) > x", partition("0")],
    ["x > 0 |- exp(x) > x", partition("1")],
  ],
  [
    "intervals",
    "a divisor that changes sign",
    ["x > 0 |- exp(x) > x", partition("0", "x")],
    ["x > 0 |- exp(x) > x", partition("0", "x - 1")],
  ],
  [
    "intervals",
    "a cut that may be undefined",
    ["x > 0; a > 0 |- exp(x) > x", partition("0", "1", "log(a)")],
    ["x > 0 |- exp(x) > x", partition("0", "1", "log(a)")],
  ],
  [
    "slope",
    "an interval that misses points",
    ["x > 0 |- atan(x) > 0", interval("0")],
    ["x > -1 |- atan(x) > 0", interval("0")],
  ],
  [
    "slope",
    "an infinite limit of the wrong sign",
    ["x > 0 |- log(x) < 0", interval("0")],
    ["x > 0 |- log(x) > 0", interval("0")],
  ],
  ["concavity", "another right side", ["x > 0 |- atan(x) > 0", interval("0")], ["x > 0 |- atan(x) > 1", interval("0")]],
  [
    "subdivision",
    "a box that misses points",
    ["0 <= x <= 1 |- cos(x) > 0", box("0", "1")],
    ["0 <= x <= 2 |- cos(x) > 0", box("0", "1")],
  ],
  [
    "estimate",
    "an equation",
    ["x > 0 |- digamma(x) < x", (step) => atom(step, "digamma(x)")],
    ["x > 0 |- digamma(x) = x", (step) => atom(step, "digamma(x)")],
  ],
  [
    "termwise",
    "a range that may run backwards",
    ["x > 0 |- integrate(exp(sin(t)), t, 0, x) > 0"],
    ["integrate(exp(sin(t)), t, 0, x) > 0"],
  ],
  [
    "rootEquation",
    "a root that may not exist",
    [`${ROOT_OF_A} >= 0`, () => readExpr(ROOT_OF_A)],
    [`||- ${ROOT_OF_A} >= 0`, () => readExpr(ROOT_OF_A)],
  ],
  [
    "rootUniqueness",
    "an inequality",
    [`${ROOT_OF_A} = y`, () => readExpr(ROOT_OF_A)],
    [`${ROOT_OF_A} < y`, () => readExpr(ROOT_OF_A)],
  ],
  ["infinity", "a goal without inf", ["x < inf"], ["x <= y"]],
].map(([name, fault, right, wrong]) => ({ name, fault, right, wrong }));

describe("an inference", () => {
  it.each(MISUSES)("$name refuses $fault", ({ name, right, wrong }) => {
    expect(applications(right[0], name, right[1])).not.toEqual([]);
    expect(applications(wrong[0], name, wrong[1])).toEqual([]);
  });

  it("refuses a fraction whose denominator may be zero", () => {
    const bounds = (step) => [step.value("-1").div(step.value("a").pow(2)), undefined];
    const choose = (step) => ({ x: "x", bounds: bounds(step), divisor: Fraction.ONE });
    expect(applications("x > 0; a != 0 |- exp(x) > a", "intervals", choose)).not.toEqual([]);
    expect(applications("x > 0 |- exp(x) > a", "intervals", choose)).toEqual([]);
  });

  it("does not name a term under a binder of its symbol", () => {
    const [{ subgoals }] = applications("2*a = sum(2*a, a, 1, 3)", "generalisation", () => [readExpr("2*a")]);
    expect(printFormula(subgoals[0].goal)).toBe("angle0_ = sum(2*a, a, 1, 3)");
  });

  it("concludes only from theorems of exactly its subgoals", () => {
    const { context, field, goal } = opened("x*abs(x) + x^2 >= 0");
    const [{ subgoals, conclude }] = Theorem.applications(field, goal, "cases", formulas("x >= 0", "x < 0")());
    const [first, second] = subgoals.map((subgoal) => prove(subgoal.context, subgoal.goal, BLIND));
    expect(Theorem.proves(conclude([first, second]), { context, goal })).toBe(true);
    const { context: negative } = subgoals[1];
    const others = {
      "too few": [first],
      "too many": [first, second, second],
      "the wrong order": [second, first],
      "one twice": [first, first],
      "another goal": [first, prove(negative, readFormula("x^2 >= 0"), BLIND)],
      "a further hypothesis": [first, prove(assuming(negative, readFormula("x < -1")), goal, BLIND)],
      "a further domain": [first, prove(defining(negative, readExpr("log(x)")), goal, BLIND)],
      "a further integer": [first, prove({ ...negative, integers: new Set(["x"]) }, goal, BLIND)],
      "a look-alike": [first, { context: negative, goal }],
    };
    for (const [fault, proofs] of Object.entries(others)) {
      expect(proofs.every(Boolean), fault).toBe(true);
      expect(conclude(proofs), fault).toBeUndefined();
    }
  });
});

describe("a search", () => {
  it("cannot bring a field of its own", () => {
    const field = openField(EVERYWHERE);
    field.signs.assume(field.symbol("x"), S.POSITIVE);
    expect(() => Theorem.applications(field, readFormula("x > 0"), "signs", undefined)).toThrow("did not open");
  });

  it("cannot empty a context by throwing or provoking a contradiction", () => {
    const { field, goal, value } = opened("sqrt(x) > 1");
    const zero = value("sqrt(x)").pow(2).sub(value("x"));
    const provoke = () => field.sign(zero.pow(-1));
    expect(provoke).toThrow(Contradiction);
    expect(unlessEmpty(field, goal, provoke)).toBeUndefined();
  });

  it("sees fields only as views", () => {
    const folder = join(ROOT, "src/symbolic/prove");
    const reaching = readdirSync(folder).filter((name) =>
      /field\/field\.js|normal-form\.js|\/rules\/|\/calculus\/|\w\.field\.(signs|integrality|trusted)|as unknown/.test(
        readFileSync(join(folder, name), "utf8"),
      ),
    );
    // The solver opens its own fields, which the kernel refuses, and promises nothing of its answers.
    expect(reaching).toEqual(["solve.ts"]);
  });

  it("says why it stopped", () => {
    const { context, goal } = opened("x > 0 |- exp(x) > 2");
    expect(proveWithin(1e6, context, goal, { ...BLIND, depth: 1 })).toBe("exhausted");
    expect(proveWithin(300, context, goal, { ...BLIND, depth: 1 })).toBe("fuel");
    const hard = opened("x > 0; y > 0 |- (x^y)^z = x^(y^z)");
    expect(proveWithin(1e7, hard.context, hard.goal, { ...BLIND, depth: 2 })).toBe("cut");
  });
});
