import { elaborate } from "../../src/elaborate/elaborate.js";
import { printFormula } from "../../src/expr/plain/print.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";

/** A scope from the same texts as in a derivation file. */
export function scopeOf({ define = {}, random = {}, integers = [], functions = [] } = {}) {
  const heads = Object.keys(define).map((head) => head.split(/[\s(),]+/).filter(Boolean));
  const names = { functions: new Set([...functions, ...heads.filter((head) => head.length > 1).map(([name]) => name)]) };
  const read = (text) => readExpr(String(text), names);
  const lawOf = (law) => {
    if (typeof law === "string") {
      const { name, args } = read(law);
      return { kind: "named", name, parameters: args };
    }
    if (law.density) return { kind: "density", density: read(law.density), lower: read(law.lower), upper: read(law.upper) };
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
