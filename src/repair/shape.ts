import { Rational } from "../base/rational.js";
import { childrenOf, keptInTree, sidesOf, subterms } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";
import { termsOf } from "./sites.js";

/** A product with its numbers multiplied out and its fraction bars removed. */
interface Monomial {
  readonly coefficient: Rational;
  readonly factors: readonly (readonly [base: Expr, exponent: number])[];
}

function monomialOf(expr: Expr): Monomial {
  if (expr.kind === "num") return { coefficient: expr.value, factors: [] };
  if (expr.kind === "mul") {
    return expr.args.map(monomialOf).reduce((a, b) => ({
      coefficient: a.coefficient.mul(b.coefficient),
      factors: [...a.factors, ...b.factors],
    }));
  }
  if (expr.kind === "call" && expr.name === "sqrt")
    return { coefficient: Rational.ONE, factors: [[expr.args[0], 0.5]] };
  const inner = isReciprocal(expr) ? monomialOf(expr.args[0]) : undefined;
  if (inner && !inner.coefficient.isZero) {
    return { coefficient: inner.coefficient.inv(), factors: inner.factors.map(([base, k]) => [base, -k]) };
  }
  const exponent = expr.kind === "pow" && expr.args[1].kind === "num" ? expr.args[1].value.toNumber() : undefined;
  return { coefficient: Rational.ONE, factors: [exponent === undefined ? [expr, 1] : [expr.args[0], exponent]] };
}

/** Each base that is multiplied in, by its shape, with its exponent. */
export function powersIn(expr: Expr): Map<string, number> {
  const powers = new Map<string, number>();
  for (const [base, k] of monomialOf(expr).factors) powers.set(shapeOf(base), k + (powers.get(shapeOf(base)) ?? 0));
  return powers;
}

const literalPart = (expr: Expr): string =>
  [...powersIn(expr)]
    .filter(([, k]) => k !== 0)
    .map(([base, k]) => (k === 1 ? base : `${base}^${k}`))
    .sort()
    .join("*");

const flatTerms = (expr: Expr): Expr[] => (expr.kind === "add" ? expr.args.flatMap(flatTerms) : [expr]);

/** A tree's spelling, whatever the order and grouping of its terms and factors. */
export const shapeOf: (expr: Expr) => string = keptInTree((expr) => {
  if (expr.kind === "num") return `${expr.value}`;
  if (expr.kind === "sym" || expr.kind === "constant") return expr.name;
  if (expr.kind === "add") return `(${flatTerms(expr).map(shapeOf).sort().join("+")})`;
  if (expr.kind === "mul" || (expr.kind === "pow" && expr.args[1].kind === "num")) {
    const [{ coefficient }, literal] = [monomialOf(expr), literalPart(expr)];
    if (literal === "") return `${coefficient}`;
    return coefficient.isOne && !/[*^]/.test(literal.replace(/[([].*[)\]]/, ""))
      ? literal
      : `[${coefficient}*${literal}]`;
  }
  const head =
    expr.kind === "bind"
      ? `${expr.op} ${expr.variable}`
      : expr.kind === "apply"
        ? `${expr.name}'${expr.orders}`
        : expr.kind === "call"
          ? expr.name
          : expr.kind;
  return `${head}(${childrenOf(expr).map(shapeOf)})`;
});

export function shapeOfFormula(formula: Formula): string {
  if (formula.kind === "relation") return sidesOf(formula).map(shapeOf).join(formula.op);
  const parts = formula.kind === "predicate" ? formula.args.map(shapeOf) : formula.parts.map(shapeOfFormula);
  return `${formula.kind}(${parts})`;
}

/** How much of the node plainly cancels: `a - a + b` and `a*b/a` in part, `a - a`, `a/a` and `0*a` in whole. */
function cancellationAt(node: Expr): "none" | "part" | "whole" {
  if (node.kind === "add") {
    const totals = new Map<string, Rational>();
    for (const term of termsOf(node)) {
      const key = literalPart(term);
      totals.set(key, monomialOf(term).coefficient.add(totals.get(key) ?? Rational.ZERO));
    }
    const lost = [...totals.values()].filter((total) => total.isZero).length;
    return lost === totals.size ? "whole" : totals.size < node.args.length ? "part" : "none";
  }
  if (node.kind !== "mul" && node.kind !== "pow") return "none";
  const { coefficient, factors } = monomialOf(node);
  const powers = [...powersIn(node).values()];
  if (coefficient.isZero || (powers.length > 0 && powers.every((k) => k === 0))) return "whole";
  return powers.length < factors.length ? "part" : "none";
}

export function cancellationsIn(expr: Expr): { part: number; whole: number } {
  const counts = { none: 0, part: 0, whole: 0 };
  for (const node of subterms(expr)) counts[cancellationAt(node)]++;
  return counts;
}
