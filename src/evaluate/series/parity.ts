import { Rational } from "../../base/rational.js";
import { negative, sum } from "../../expr/tidy.js";
import { dependsOn, mapChildren, memoised, replaceSymbol } from "../../expr/traverse.js";
import { type Expr, mul, num, ONE, pow, sym } from "../../expr/tree.js";
import { type Frame, isFailure } from "../frame.js";
import { signOf } from "../value.js";

/** Such a polynomial has one parity at all even integers, and one at all odd ones. */
export function isIntegerPolynomial(expr: Expr, variable: string, frame: Frame): boolean {
  if (!dependsOn(expr, variable)) {
    const value = frame.outcome(expr);
    return value instanceof Rational && value.isInteger;
  }
  if (expr.kind === "pow") {
    const [base, exponent] = expr.args;
    const natural = exponent.kind === "num" && exponent.value.isInteger && exponent.value.sign > 0;
    return natural && isIntegerPolynomial(base, variable, frame);
  }
  const isRingOperation = expr.kind === "sym" || expr.kind === "add" || expr.kind === "mul";
  return isRingOperation && expr.args.every((arg) => isIntegerPolynomial(arg, variable, frame));
}

/**
 * The term at the indices n and n + 1, for an even n, written without powers of negative constants, which have no
 * expansion. Undefined if it has no such power.
 */
export function evenAndOddTerms(term: Expr, variable: string, frame: Frame): [Expr, Expr] | undefined {
  const withParity = (parity: number): Expr => {
    const visit: (node: Expr) => Expr = memoised((node) => {
      if (!dependsOn(node, variable) || node.kind === "bind") return node;
      if (node.kind !== "pow" || dependsOn(node.args[0], variable)) return mapChildren(node, visit);
      const [base, exponent] = node.args;
      const value = frame.outcome(base);
      if (isFailure(value) || signOf(value) !== -1 || !isIntegerPolynomial(exponent, variable, frame)) return node;
      const sample = frame.with(variable, Rational.of(parity)).value(exponent);
      if (!(sample instanceof Rational)) return node;
      return mul(num(sample.n % 2n === 0n ? 1 : -1), pow(negative(base), exponent));
    });
    return visit(term);
  };
  const [even, odd] = [withParity(0), withParity(1)];
  if (even === term) return undefined;
  return [even, replaceSymbol(odd, variable, sum(sym(variable), ONE))];
}
