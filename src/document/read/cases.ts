import { InputError } from "../../base/input-error.js";
import type { Parser } from "../../expr/latex/expression.js";
import { nest } from "../../expr/latex/items.js";
import { argumentEnd, type Token, textOf } from "../../expr/latex/tokens.js";
import { addAll, and, type Expr, type Formula, indicator, mul, ONE, sub } from "../../expr/tree.js";
import { type Clause, clausesOf } from "./clauses.js";
import { outermost } from "./rows.js";

function splitTokens(tokens: readonly Token[], separator: string): Token[][] {
  const outer = outermost(tokens);
  const parts: Token[][] = [[]];
  for (const [i, token] of tokens.entries()) {
    if (outer[i] && token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** A function defined by cases is the sum of its values, each times the indicator of its case. */
export function readCases(
  parser: Parser,
  written: readonly Token[],
  offset: number,
  conditionsOf: (clause: Clause) => Formula[],
): Expr | undefined {
  const tokens = written.slice(written[0]?.text === "\\{" ? 1 : 0);
  const name = /^\\begin ?\{(d?cases|array)\}/.exec(textOf(tokens.slice(0, 10)))?.[1];
  if (name === undefined || (name === "array") !== (written[0].text === "\\{")) return undefined;
  const start = name === "array" ? argumentEnd(tokens, argumentEnd(tokens, 1)) : argumentEnd(tokens, 1);
  const last = tokens.findLastIndex((token) => token.text === "\\end");
  if (last < start || tokens.slice(argumentEnd(tokens, last + 1)).some((token) => !/^[.,]$/.test(token.text)))
    return undefined;
  parser.doubt();
  const tests: Expr[] = [];
  const terms = splitTokens(tokens.slice(start, last), "\\\\").map((row) => {
    const [value, ...rest] = splitTokens(row, "&");
    const clauses = clausesOf(rest.flat());
    const parts = clauses.map((clause) => (clause.hasList || clause.lead === "or" ? [] : conditionsOf(clause)));
    const isRest = clauses.length === 0 && /otherwise|else/.test(textOf(rest.flat()));
    if (!isRest && (parts.length === 0 || parts.some((part) => part.length === 0))) {
      throw new InputError("the condition of one case is not read", offset);
    }
    tests.push(isRest ? sub(ONE, addAll([...tests])) : indicator(and(parts.flat())));
    const items = nest(value.filter((token, i) => i < value.length - 1 || token.text !== ","));
    return mul(parser.expr(items, offset), tests[tests.length - 1]);
  });
  return addAll(terms);
}
