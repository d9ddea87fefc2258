import { InputError } from "../../base/input-error.js";
import type { Token } from "../../expr/latex/tokens.js";
import { freeSymbols, subterms } from "../../expr/traverse.js";
import { type Expr, MINUS_ONE, sym } from "../../expr/tree.js";
import { holdsArray, isBold } from "./names.js";
import type { Shapes } from "./shapes.js";

/** It may be an array, but has been given no shape. A prime may be a transpose. `shapes` is absent in a scalar section. */
export function isUnsettled(name: string, shapes: Shapes | undefined): boolean {
  if (!shapes) return isBold(name);
  return name.includes("_prime") || (!holdsArray(sym(name)) && shapes.isUnsettled(name));
}

/** The symbols outside all functions and divisors. */
function operandsIn(expr: Expr): string[] {
  if (expr.kind === "sym") return [expr.name];
  if (expr.kind === "pow") return expr.args[1] === MINUS_ONE ? [] : operandsIn(expr.args[0]);
  const isOpen = expr.kind === "call" ? /^(?:transpose|inverse)$/.test(expr.name) : /^(?:add|mul)$/.test(expr.kind);
  return isOpen ? expr.args.flatMap(operandsIn) : [];
}

/** The exponents count too, as exp(A) exp(B) is not exp(A + B). */
function factorsOf({ args }: Expr): Expr[] {
  const exponents = args.flatMap((factor) => (factor.kind === "call" && factor.name === "exp" ? factor.args : []));
  return [...args, ...(exponents.length > 1 ? exponents.filter((exponent) => !holdsArray(exponent)) : [])];
}

/** Throws InputError for a product that might be taken to commute, or to be one of matrices, though it is not. */
export function checkProducts(value: Expr, tokens: readonly Token[], shapes: Shapes | undefined): void {
  const hasBold = [...freeSymbols(value)].some(isBold);
  const mayBeCrossOrDot = tokens.some(({ text }) => text === "\\times" || (hasBold && text === "\\cdot"));
  const mayBeArray = (name: string): boolean =>
    isUnsettled(name, shapes) || (shapes !== undefined && holdsArray(sym(name)));
  const entries = subterms(value).flatMap((node) => (node.kind === "list" ? node.args : []));
  if (entries.flatMap(operandsIn).some((name) => isUnsettled(name, shapes)))
    throw new InputError("the entries of this matrix may be blocks, which are not read");
  for (const node of subterms(value).filter(({ kind }) => kind === "mul")) {
    const factors = factorsOf(node).map((factor) => operandsIn(factor).filter(mayBeArray));
    const names = [...new Set(factors.flat())];
    const mayNotCommute =
      factors.filter((each) => each.length > 0).length > 1 && (names.length > 1 || isBold(names[0]));
    if (mayNotCommute && (mayBeCrossOrDot || names.some((name) => isUnsettled(name, shapes))))
      throw new InputError("these factors may be vectors or matrices, and the text does not show how they multiply");
  }
}
