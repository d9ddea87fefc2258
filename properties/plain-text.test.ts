import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../src/base/input-error.js";
import { Rational } from "../src/base/rational.js";
import { loadDerivation } from "../src/derivation/load.js";
import { printExpr } from "../src/expr/plain/print.js";
import { readExpr, readFormula } from "../src/expr/plain/read.js";
import * as t from "../src/expr/tree.js";
import { decode, encode } from "../src/run/wire.js";

const number = fc.tuple(fc.integer({ min: -9, max: 9 }), fc.integer({ min: 1, max: 5 }), fc.boolean());

const { tree } = fc.letrec<{ tree: t.Expr }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    number.map(([n, d, decimal]) => t.num(Rational.of(n, d), decimal)),
    fc.constantFrom("x", "y_1").map(t.sym),
    fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(t.addAll),
    fc.array(tie("tree"), { minLength: 2, maxLength: 3 }).map(t.mulAll),
    fc.tuple(tie("tree"), fc.integer({ min: -2, max: 2 })).map(([base, power]) => t.pow(base, t.num(power))),
    tie("tree").map(t.neg),
    tie("tree").map((arg) => t.call("abs", arg)),
  ),
}));

function exactValue(expr: t.Expr): Rational | undefined {
  const args = expr.args.map(exactValue);
  if (args.includes(undefined)) return undefined;
  if (expr.kind === "num") return expr.value;
  if (expr.kind === "sym") return expr.name === "x" ? Rational.of(7, 3) : Rational.of(-11, 5);
  if (expr.kind === "add") return args.reduce((a, b) => a.add(b));
  if (expr.kind === "mul") return args.reduce((a, b) => a.mul(b));
  if (expr.kind === "call") return args[0].abs();
  return args[0].isZero && args[1].sign < 0 ? undefined : args[0].pow(args[1].n);
}

it("prints text that reads back to the same value, and to undefined where that was", () => {
  const property = fc.property(tree, (expr) => {
    expect(exactValue(readExpr(printExpr(expr)))).toEqual(exactValue(expr));
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("sends a tree to a worker and gets the same tree", () => {
  const property = fc.property(tree, (expr) => {
    const whole = t.bind("sum", t.indicator(t.relation(expr, "<", t.PI)), "x", [
      t.list([expr]),
      t.apply("g", [expr], [2]),
    ]);
    const received = decode(encode(new Map([["__proto__", new Set([whole])]]))) as Map<string, Set<t.Expr>>;
    expect(received.get("__proto__")?.has(whole)).toBe(true);
  });
  fc.assert(property, { seed: 2, numRuns: 100 });
});

const textOf = (pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 12 }).map((chosen) => chosen.join(""));

function expectResultOrLocatedError(read: (text: string) => unknown, text: string) {
  try {
    read(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.offset).toBeGreaterThanOrEqual(0);
    expect(error.offset).toBeLessThanOrEqual(text.length);
  }
}

it("reads any text to a tree or a located error", () => {
  const pieces = [
    ..."x2e.θ²₁_{}[]()|,+-*/^=<!~'√ ",
    " and ",
    " or ",
    "g",
    "diff(",
    "limit(",
    "P(",
    "sin(",
    "log(",
    "x",
    "1",
  ];
  const read = (text) => readFormula(text, { functions: new Set(["g"]) });
  const property = fc.property(fc.oneof(textOf(pieces), fc.string({ unit: "binary" })), (text) => {
    expectResultOrLocatedError(read, text);
  });
  fc.assert(property, { seed: 3, numRuns: 5000 });
});

it("loads any file to a derivation or a located error", () => {
  const keys = ["steps", "values", "define", "random", "claim", "expr", "at", "from", "id"].map((key) => `${key}: `);
  const pieces = [...keys, ..."[]{},\"'$\\\t\n|?(", "\n  ", "- ", "&a ", "*a", "!t ", "x = 1", "x", ": ", "---\n"];
  const property = fc.property(fc.constantFrom("", "steps: [{", "steps:\n- "), textOf(pieces), (start, rest) => {
    expectResultOrLocatedError(loadDerivation, start + rest);
  });
  fc.assert(property, { seed: 4, numRuns: 1000 });
});
