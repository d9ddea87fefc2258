import { describe, expect, it } from "vitest";
import { TooLarge } from "../../src/base/budget.js";
import { InputError } from "../../src/base/input-error.js";
import { Unsupported } from "../../src/elaborate/problem.js";
import { elaborated, valueAt, verdictAt } from "./problems.js";

const define = { G: "k^2", "F(x)": "r*x^3", "H(x, y)": "x - y", "S(x)": "sum(x*j, j, 1, 3)", "C(x)": "7" };

describe("definitions", () => {
  it.each([
    ["diff(G, k)", { k: 3 }, 6],
    ["diff(F(x), r)", { x: 2, r: 5 }, 8],
    ["F'(x^2)", { x: 2, r: 1 }, 48],
    ["F''(2)", { r: 1 }, 12],
    ["F(r)", { r: 2 }, 16],
    ["H(y, x)", { x: 1, y: 5 }, 4],
    ["S(j)", { j: 10 }, 60],
    ["sum(G, k, 1, 3)", {}, 14],
    ["sum(G, G, 1, 3)", {}, 6],
    ["subs(G + k, k, 3)", {}, 12],
    ["subs(diff(F(x), x), x, 2)", { r: 1 }, 12],
  ])("%s", (formula, at, expected) => {
    expect(valueAt(formula, { define }, at)).toBe(expected);
  });

  it("keeps the domain of an argument that the body drops", () => {
    expect(verdictAt("C(1/x) = 8", { define }, { x: 0 })).toBe("excluded");
    expect(verdictAt("C(1/x) = 8", { define }, { x: 1 })).toBe(false);
    expect(valueAt("sum(C(1/j), j, -1, n)", { define }, { n: 1 })).toBeUndefined();
  });

  it("reaches the parameters of a law", () => {
    const random = { X: "Gamma(k, theta)" };
    expect(valueAt("sum(E(X), k, 1, 3)", { random }, { k: 9, theta: 2 })).toBe(12);
    expect(valueAt("subs(E(X^2), k, 2)", { random }, { k: 9, theta: 1 })).toBe(6);
    expect(valueAt("diff(E(X), theta)", { random }, { k: 9, theta: 2 })).toBe(9);
    expect(() => valueAt("M(2)", { random, define: { "M(k)": "E(X^k)" } })).toThrow(Unsupported);
  });

  it.each([
    ["a = 1", { a: "b", b: "a + 1" }, /circular definition: a -> b -> a/],
    ["F(1, 2) = 1", define, /F\(x\) takes 1 argument, not 2/],
  ])("refuses %s", (claim, definitions, message) => {
    expect(() => elaborated(claim, { define: definitions })).toThrow(InputError);
    expect(() => elaborated(claim, { define: definitions })).toThrow(message);
  });

  it.each([
    (i) => [`f${i + 1}(x)`, `f${i}(f${i}(x))`],
    (i) => [`f${i + 1}(x)`, `f${i}(x + 1)*f${i}(2*x)`],
    (i) => [`f${i + 1}(x)`, `f${i}(x) + f${i}(x)`],
  ])("stops definitions that explode (%#)", (level) => {
    const tower = Object.fromEntries([["f0(x)", "x^2"], ...Array.from({ length: 60 }, (_, i) => level(i))]);
    expect(() => elaborated("f60(y) = 1", { define: tower })).toThrow(TooLarge);
  });
});
