import { Rational } from "../../base/rational.js";
import { difference, isNumber, power, product, quotient, sum } from "../../expr/tidy.js";
import { call, type Expr, MINUS_ONE, num, ONE } from "../../expr/tree.js";
import type { Frame } from "../frame.js";
import { rewriteMoving } from "../integral/piece.js";
import { isIntegerPolynomial } from "./parity.js";

/** p, if the tree is variable^p for an integer p. */
function exponentOf(expr: Expr, variable: string): bigint | undefined {
  if (expr.kind === "sym") return expr.name === variable ? 1n : undefined;
  const factors = expr.kind === "mul" ? expr.args.filter((factor) => !isNumber(factor, Rational.ONE)) : [];
  if (factors.length === 1) return exponentOf(factors[0], variable);
  if (expr.kind !== "pow" || expr.args[1].kind !== "num" || !expr.args[1].value.isInteger) return undefined;
  const inner = exponentOf(expr.args[0], variable);
  return inner === undefined ? undefined : inner * expr.args[1].value.n;
}

/**
 * The term of a sum with its harmonic numbers, of any order, written through polygamma functions, which have expansions.
 * The two are equal at each integer at which the result is defined.
 */
export const withPolygammas = (body: Expr, variable: string, frame: Frame): Expr =>
  rewriteMoving({ body, variable }, (node) => {
    if (node.kind !== "bind" || node.op !== "sum") return node;
    const [first, last] = node.args;
    const p = exponentOf(node.body, node.variable);
    const isHarmonic = p !== undefined && p < 0n && isNumber(first, Rational.ONE);
    if (!isHarmonic || !isIntegerPolynomial(last, variable, frame)) return node;
    const order = num(-p - 1n);
    const at = (x: Expr): Expr => (p === -1n ? call("digamma", x) : call("polygamma", order, x));
    return quotient(
      product(power(MINUS_ONE, order), difference(at(sum(last, ONE)), at(ONE))),
      call("factorial", order),
    );
  });
