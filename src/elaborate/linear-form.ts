import { Rational } from "../base/rational.js";
import { product, rationalValue, sum } from "../expr/tidy.js";
import { dependsOn, keptInTree } from "../expr/traverse.js";
import { type Expr, mulAll, num, ONE, sym, ZERO } from "../expr/tree.js";

/** `constant + sum(coefficient * term)`, with no zero coefficient. */
export interface LinearForm {
  readonly constant: Rational;
  readonly terms: ReadonlyMap<Expr, Rational>;
}

function combine(parts: readonly LinearForm[], scale: Rational): LinearForm {
  let constant = Rational.ZERO;
  const terms = new Map<Expr, Rational>();
  for (const part of parts) {
    constant = constant.add(part.constant.mul(scale));
    for (const [term, coefficient] of part.terms) {
      const total = (terms.get(term) ?? Rational.ZERO).add(coefficient.mul(scale));
      if (total.isZero) terms.delete(term);
      else terms.set(term, total);
    }
  }
  return { constant, terms };
}

const single = (term: Expr): LinearForm => ({ constant: Rational.ZERO, terms: new Map([[term, Rational.ONE]]) });

export const factorsOf = (expr: Expr): Expr[] => (expr.kind === "mul" ? expr.args.flatMap(factorsOf) : [expr]);

export const linearForm: (expr: Expr) => LinearForm = keptInTree((expr) => {
  if (expr.kind === "add") return combine(expr.args.map(linearForm), Rational.ONE);
  if (expr.kind !== "mul") {
    const constant = rationalValue(expr);
    return constant ? { constant, terms: new Map() } : single(expr);
  }
  let scale = Rational.ONE;
  const rest: Expr[] = [];
  for (const factor of factorsOf(expr)) {
    const { constant, terms } = linearForm(factor);
    if (terms.size === 0) scale = scale.mul(constant);
    else rest.push(factor);
  }
  return combine([rest.length > 1 ? single(mulAll(rest)) : linearForm(mulAll(rest))], scale);
});

/** An equal tree with like terms collected: `n + 1 + n` becomes `2*n + 1`. */
export function collected(expr: Expr): Expr {
  const { constant, terms } = linearForm(expr);
  return sum(...[...terms].map(([term, coefficient]) => product(num(coefficient), term)), num(constant));
}

/** Writes `expr` as `slope * unit + intercept`, if its tree has that form and holds the variable only within `unit`. */
export function affineIn(
  expr: Expr,
  variable: string,
  unit: Expr = sym(variable),
): [slope: Expr, intercept: Expr] | undefined {
  if (!dependsOn(expr, variable)) return [ZERO, expr];
  if (expr === unit) return [ONE, ZERO];
  if (expr.kind === "add") {
    const parts = expr.args.map((arg) => affineIn(arg, variable, unit));
    if (!parts.every((part) => part !== undefined)) return undefined;
    return [collected(sum(...parts.map(([slope]) => slope))), sum(...parts.map(([, intercept]) => intercept))];
  }
  if (expr.kind !== "mul") return undefined;
  const moving = expr.args.filter((arg) => dependsOn(arg, variable));
  const fixed = expr.args.filter((arg) => !dependsOn(arg, variable));
  const inner = moving.length === 1 ? affineIn(moving[0], variable, unit) : undefined;
  return inner && [product(...fixed, inner[0]), product(...fixed, inner[1])];
}
