import { expect, it } from "vitest";
import { Rational } from "../../src/base/rational.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { readLatexExpr } from "../../src/expr/latex/read.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { substitute } from "../../src/expr/traverse.js";
import { addAll, mul, mulAll, num, PI, sym } from "../../src/expr/tree.js";

it.each([addAll, mulAll])("keeps a shared node whole when its maker's array changes", (make) => {
  const parts = [sym("a"), sym("b")];
  const node = make(parts);
  parts.push(sym("c"));
  expect(node.args).toEqual([sym("a"), sym("b")]);
});

it("does not let one formula that was read change another", () => {
  readLatexExpr(String.raw`\cos 14\pi v`);
  expect(mul(num(14), PI).args).toEqual([num(14), PI]);
});

it("keeps a function's own symbols apart from the variables bound where it is used", () => {
  const read = (text: string) => readExpr(text, { functions: new Set(["f"]) });
  const f = { kind: "lambda", parameters: ["u"], formula: () => read("u - x") };
  const result = substitute(read("integrate(f(2*x), x, 0, x) + f(f(1))"), new Map([["f", f]]));
  // At x = 3 that is the integral of 2*t - 3 from 0 to 3, plus (1 - 3) - 3.
  expect(evaluate(result, new Map([["x", Rational.of(3)]]), 64).ball.toNumber()).toBeCloseTo(-5, 12);
});
