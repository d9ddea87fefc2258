import { expect, it } from "vitest";
import { readLatexExpr } from "../../src/expr/latex/read.js";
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
