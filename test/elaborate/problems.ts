import { Rational } from "../../src/base/rational.js";
import { elaborate, elaborateExpr } from "../../src/elaborate/elaborate.js";
import { evaluate } from "../../src/evaluate/evaluate.js";
import { printFormula } from "../../src/expr/plain/print.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import { comparisonHolds, infiniteSign } from "../../src/functions/domain.js";

/** A scope from the same texts as in a derivation file. */
export function scopeOf({ define = {}, random = {}, integers = [], functions = [] } = {}) {
  const heads = Object.keys(define).map((head) => head.split(/[\s(),]+/).filter(Boolean));
  const names = {
    functions: new Set([...functions, ...heads.filter((head) => head.length > 1).map(([name]) => name)]),
  };
  const read = (text) => readExpr(String(text), names);
  const lawOf = (law) => {
    if (typeof law === "string") {
      const { name, args } = read(law);
      return { kind: "named", name, parameters: args };
    }
    if (law.density)
      return { kind: "density", density: read(law.density), lower: read(law.lower), upper: read(law.upper) };
    return {
      kind: "moments",
      mean: read(law.mean),
      variance: law.variance === undefined ? undefined : read(law.variance),
      covariances: new Map(Object.entries(law.covariances ?? {}).map(([other, value]) => [other, read(value)])),
    };
  };
  const bodies = Object.values(define);
  const scope = {
    integers: new Set(integers),
    functions: new Set(functions),
    definitions: new Map(heads.map(([name, ...parameters], i) => [name, { parameters, body: read(bodies[i]) }])),
    random: new Map(Object.entries(random).map(([name, law]) => [name, lawOf(law)])),
  };
  return { scope, names, read };
}

export function problemOf(claim, file = {}) {
  const { scope, names } = scopeOf(file);
  const read = (texts = []) => texts.map((text) => readFormula(text, names));
  return { scope, assumptions: read(file.assume), premises: read(file.from), claim: readFormula(claim, names) };
}

export const elaborated = (claim, file = {}) => elaborate(problemOf(claim, file));

export const printed = ({ hypotheses, conditions, claim }) => ({
  hypotheses: hypotheses.map(printFormula),
  conditions: conditions.map(printFormula),
  claim: printFormula(claim),
});

/** A tree of the core as a double, at a point given in decimals; undefined where the tree is. */
export function numberAt(expr, at = {}) {
  const point = new Map(Object.entries(at).map(([name, value]) => [name, Rational.fromDecimal(String(value))]));
  const result = evaluate(expr, point, 64);
  if (result.kind === "unknown") throw new Error(result.reason);
  return result.kind === "value" ? result.ball.toNumber() : undefined;
}

/** Sides that agree to nine digits count as equal. Undefined where a side is. */
export function truthAt(formula, at = {}) {
  if (formula.kind !== "relation") {
    const parts = formula.parts.map((part) => truthAt(part, at));
    return parts.includes(undefined)
      ? undefined
      : formula.kind === "and"
        ? !parts.includes(false)
        : parts.includes(true);
  }
  const [lhs, rhs] = [formula.lhs, formula.rhs].map((side) =>
    infiniteSign(side) === 0 ? numberAt(side, at) : infiniteSign(side) * Number.MAX_VALUE,
  );
  if (lhs === undefined || rhs === undefined) return undefined;
  const isTie = Math.abs(lhs - rhs) <= 1e-9 * Math.max(1, Math.abs(lhs));
  return comparisonHolds(formula.op, isTie ? 0 : Math.sign(lhs - rhs));
}

/** Whether the claim holds at the point; "excluded" if the point is not admissible. */
export function verdictAt(claim, file, at = {}) {
  const { general } = elaborated(claim, file);
  const isAdmissible = [...general.hypotheses, ...general.conditions].every((formula) => truthAt(formula, at));
  return (isAdmissible ? truthAt(general.claim, at) : undefined) ?? "excluded";
}

/** A formula's value; undefined where its conditions fail. */
export function valueAt(text, file = {}, at = {}) {
  const { scope, read } = scopeOf(file);
  const { expr, conditions } = elaborateExpr(read(text), scope);
  return conditions.every((condition) => truthAt(condition, at)) ? numberAt(expr, at) : undefined;
}
