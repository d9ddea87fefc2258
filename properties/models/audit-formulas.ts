import { readFileSync } from "node:fs";
import { Rational } from "../../src/base/rational.js";
import { loadDerivation } from "../../src/derivation/load.js";
import { elaborateExpr } from "../../src/elaborate/elaborate.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { conjuncts } from "../../src/expr/traverse.js";
import { approximate } from "../../src/numeric/decimal.js";
import { D } from "./oracle.js";

function evaluated(tree, scope, at) {
  const point = new Map(Object.entries(at).map(([name, value]) => [name, Rational.fromDecimal(String(value))]));
  const result = evaluate(elaborateExpr(tree, scope).expr, point, 448);
  if (result.kind !== "value") throw new Error(result.reason);
  return new D(approximate(result.ball, 70));
}

/** The formulas of a file in derivations/, as functions of their symbols. */
export function formulasOf(name) {
  const file = loadDerivation(readFileSync(new URL(`../../derivations/${name}.yaml`, import.meta.url), "utf8"));
  const rightSide = (id, part, at) => {
    const step = file.steps.find((each) => each.id === id);
    return evaluated(conjuncts(step[part].tree)[0].rhs, step.scope, at);
  };
  return {
    value(id, at) {
      const { expr, scope } = file.values.find((each) => each.id === id);
      return evaluated(expr.tree, scope, at);
    },
    printed: (id, at) => rightSide(id, "formula", at),
    corrected: (id, at) => rightSide(id, "correction", at),
  };
}
