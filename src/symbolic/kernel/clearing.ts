import { Fraction } from "../../algebra/fraction.js";
import type * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { rationalValue } from "../../expr/tidy.js";
import { memoised } from "../../expr/traverse.js";
import { type Expr, type Relation, sub } from "../../expr/tree.js";
import type { FieldView } from "../field/view.js";
import type { Clearing } from "./certificate.js";

/** `lhs - rhs` over a common denominator. The field must have read both sides already. */
export function clear(field: FieldView, { lhs, rhs }: Relation): Clearing {
  const visit: (node: Expr) => Clearing = memoised((node) => {
    if (node.kind === "add" || node.kind === "mul") {
      const parts = node.args.map(visit);
      const values = parts.map(({ value }) => value);
      const value = node.kind === "add" ? Fraction.sum(values) : values.reduce((product, next) => product.mul(next));
      return { skeleton: { kind: node.kind, parts: parts.map(({ skeleton }) => skeleton) }, value };
    }
    const k = node.kind === "pow" ? rationalValue(node.args[1]) : undefined;
    if (k?.isInteger && k.size < 20) {
      const base = visit(node.args[0]);
      const exponent = Number(k.n);
      return { skeleton: { kind: "power", base: base.skeleton, exponent }, value: base.value.pow(exponent) };
    }
    const value = field.of(node);
    return { skeleton: { kind: "leaf", value }, value };
  });
  return visit(sub(lhs, rhs));
}

export interface Premise {
  readonly poly: P.Poly;
  readonly clearing?: Clearing;
}

/** The polynomials that vanish by the equations of the context, or by its inequalities together. */
export function premisesOf(field: FieldView): Premise[] {
  const stated = field.equations.map(({ source }) => clear(field, source));
  const implied = field.facts.filter(({ signs }) => signs === S.ZERO);
  return [...stated.map((clearing) => ({ poly: clearing.value.numerator, clearing })), ...implied];
}
