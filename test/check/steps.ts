import { judge } from "../../src/check/judge.js";
import { readFormula } from "../../src/expr/plain/read.js";

export const OPTIONS = { digits: 30, seed: 1, timeoutSeconds: 60 };

/** Reads `hypothesis; ...; int n k; fun g |- claim`, or a bare claim. */
export function problemFrom(text: string) {
  const [claim, left = ""] = text.split("|-").reverse();
  const items = left.split(";").flatMap((item) => item.trim() || []);
  const declared = (word: string) =>
    new Set(items.filter((item) => item.startsWith(`${word} `)).flatMap((item) => item.split(/\s+/).slice(1)));
  const scope = { integers: declared("int"), functions: declared("fun"), definitions: new Map(), random: new Map() };
  const read = (formula: string) => readFormula(formula.trim(), { functions: scope.functions });
  const premises = items.filter((item) => !/^(int|fun) /.test(item)).map(read);
  return { scope, assumptions: [], premises, claim: read(claim) };
}

export const judged = (text: string, options = {}) => judge(problemFrom(text), { ...OPTIONS, ...options });
