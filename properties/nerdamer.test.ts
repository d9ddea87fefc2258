import fc from "fast-check";
import { expect, it } from "vitest";
import * as P from "../src/algebra/poly.js";
import { Rational } from "../src/base/rational.js";
import { evaluate } from "../src/evaluate/evaluate.js";
import { readExpr } from "../src/expr/plain/read.js";
import { replaceSymbol } from "../src/expr/traverse.js";
import { type Expr, sub } from "../src/expr/tree.js";
import { derivativeByNerdamer, KNOWN_TO_NERDAMER } from "../src/symbolic/calculus/review/derivative.js";
import { differentiateWithNerdamer, expandWithNerdamer } from "../src/symbolic/nerdamer.js";

const { form } = fc.letrec((tie) => ({
  form: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.record({ kind: fc.constant("variable"), v: fc.nat(12), exponent: fc.integer({ min: 1, max: 3 }) }),
      fc.bigInt(-3n, 3n),
      fc.bigInt(-(10n ** 40n), 10n ** 40n),
    ),
    fc.record({
      kind: fc.constantFrom("sum", "product"),
      parts: fc.array(tie("form"), { minLength: 1, maxLength: 3 }),
    }),
    fc.record({ kind: fc.constant("power"), base: tie("form"), exponent: fc.nat(2) }),
  ),
}));

function byKernel(node) {
  if (typeof node === "bigint") return node;
  if (node.kind === "variable") return P.variable(node.v, node.exponent);
  if (node.kind === "power") return P.power(byKernel(node.base), node.exponent);
  return node.parts.map(byKernel).reduce((a, b) => (node.kind === "sum" ? P.add(a, b) : P.mul(a, b)));
}

const writtenOut = (poly) =>
  P.termsOf(poly).map(({ coefficient, powers }) => ({
    kind: "product",
    parts: [coefficient, ...powers.map(([v, exponent]) => ({ kind: "variable", v, exponent }))],
  }));

it("cancels a product against the kernel's expansion of it, and against nothing that differs by 1", () => {
  const property = fc.property(form, form, (a, b) => {
    const product = { kind: "product", parts: [a, b, a] };
    const minus = writtenOut(P.neg(byKernel(product)));
    expect(expandWithNerdamer({ kind: "sum", parts: [product, ...minus] })).toBe("0");
    expect(expandWithNerdamer({ kind: "sum", parts: [product, 1n, ...minus] })).not.toBe("0");
  });
  fc.assert(property, { seed: 5, numRuns: 150 });
});

const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3, depthSize: "xlarge" },
    fc.constantFrom("x", "x", "(x/3)", "(1 + x^2)", "y", "(-2)", "(3/7)"),
    fc.tuple(tie("formula"), fc.constantFrom(..."+-*/^"), tie("formula")).map((parts) => `(${parts.join(" ")})`),
    fc.tuple(tie("formula"), fc.constantFrom("2", "3", "-2", "1/2", "-1/3", "y")).map(([a, k]) => `(${a}^(${k}))`),
    fc.tuple(fc.constantFrom("sqrt", ...KNOWN_TO_NERDAMER), tie("formula")).map(([name, a]) => `${name}(${a})`),
  ),
}));

/** Against a central difference at 200 bits. Undefined where either has no value of a modest size. */
function isDerivative(f: Expr, slope: Expr, x: Rational): boolean | undefined {
  const [above, below] = ["x + 1/2^60", "x - 1/2^60"].map((moved) => replaceSymbol(f, "x", readExpr(moved)));
  const point = new Map([
    ["x", x],
    ["y", Rational.of(5, 7)],
  ]);
  const values = [sub(above, below), slope].map((expr) => evaluate(expr, point, 200));
  if (!values.every((value) => value.kind === "value" && value.ball.log2Magnitude() < 20)) return undefined;
  const [rise, wanted] = values.map((value) => value.ball.toNumber());
  return Math.abs(rise * 2 ** 59 - wanted) <= 1e-9 * (1 + Math.abs(wanted));
}

const POINTS = [Rational.of(2, 5), Rational.of(-3, 11), Rational.of(13, 9)];

it.each(["sqrt", ...KNOWN_TO_NERDAMER])("differentiates %s", (name) => {
  const f = readExpr(`${name}(x)`);
  const outcomes = POINTS.map((x) => isDerivative(f, derivativeByNerdamer(f, "x"), x));
  expect(outcomes).toContain(true);
  expect(outcomes).not.toContain(false);
});

it("differentiates any formula in those functions, when it gets one operation at a time", () => {
  let compared = 0;
  const property = fc.property(formula, fc.constantFrom(...POINTS), (text, x) => {
    const f = readExpr(text);
    const outcome = isDerivative(f, derivativeByNerdamer(f, "x"), x);
    if (outcome !== undefined) compared++;
    return outcome !== false;
  });
  fc.assert(property, { seed: 6, numRuns: Number(process.env.DIFF_RUNS ?? 300) });
  expect(compared).toBeGreaterThan(100);
});

// If one of these comes out right, a later nerdamer may be given more at once.
it.each(["atan(x + atan(x)*2 - x + 1)", "sqrt(sqrt(sqrt(x^3)))", "(((2 + y)*(y + x))^(-1))^2"])(
  "cannot be given %s whole",
  (text) => {
    expect(isDerivative(readExpr(text), readExpr(differentiateWithNerdamer(text, "x")), POINTS[0])).toBe(false);
  },
);
