import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Rational } from "../../src/base/rational.js";
import { Facts } from "../../src/elaborate/facts.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import { relation, ZERO } from "../../src/expr/tree.js";
import { comparisonHolds } from "../../src/functions/domain.js";
import { truthAt } from "../../test/elaborate/problems.js";

describe("what is evident", () => {
  it("is true at every point that satisfies the facts", () => {
    const { text } = fc.letrec((tie) => ({
      text: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom("x", "y", "z", "0", "1", "2", "(-1)", "(1/2)"),
        fc.tuple(tie("text"), fc.constantFrom(..."+-*/^"), tie("text")).map((parts) => `(${parts.join("")})`),
        fc.tuple(fc.constantFrom("exp", "log", "sqrt", "abs"), tie("text")).map(([name, x]) => `${name}(${x})`),
        fc.tuple(fc.constantFrom("min", "max"), tie("text"), tie("text")).map(([name, x, y]) => `${name}(${x}, ${y})`),
      ),
    }));
    const stated = [
      "x > 0",
      "x >= 0",
      "x <= 1",
      "x < y",
      "y <= 0",
      "y < -1",
      "z >= 1",
      "x + z < 2",
      "y = 0",
      "x*y > 1",
      "z < y",
    ].map((each) => readFormula(each));
    const coordinate = fc.constantFrom(-2, -1, -0.5, 0, 0.5, 1, 2);
    const property = fc.property(text, fc.record({ x: coordinate, y: coordinate, z: coordinate }), (written, at) => {
      const facts = new Facts().with(stated.filter((fact) => truthAt(fact, at)));
      for (const gap of [readExpr(written), readExpr(`${written} - 1`)]) {
        const evident = ["<", "<=", ">", ">="].filter((op) => facts.holds(relation(gap, op, ZERO)));
        const result = evaluate(gap, new Map(Object.entries(at).map(([name, x]) => [name, Rational.of(2 * x, 2)])), 64);
        const sign = result.kind === "value" ? (result.exact?.sign ?? result.ball.sign()) : undefined;
        if (sign !== undefined) for (const op of evident) expect(comparisonHolds(op, sign), op).toBe(true);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
