import { Fraction } from "../../algebra/fraction.js";
import { difference, negative, product, sum } from "../../expr/tidy.js";
import { dependsOn, replaceSymbol } from "../../expr/traverse.js";
import { call, type Expr, num, ONE, sym } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { isFiniteEnd, polynomialIn, type Span } from "./inner.js";
import { sequenceLimit } from "./limit.js";

const WIDEST_GAP = 3;

export const next = (expr: Expr, t: string): Expr => replaceSymbol(expr, t, sum(sym(t), ONE));

/** A sum of differences, once they are verified on the whole range. */
export function telescoped(
  outer: Field,
  field: Field,
  f: Fraction,
  primitive: Expr | undefined,
  span: Span,
): Expr | undefined {
  const { t, lo, hi } = span;
  if (!primitive || !field.same(field.of(difference(next(primitive, t), primitive)), f)) return undefined;
  const last = isFiniteEnd(hi) ? replaceSymbol(primitive, t, sum(hi, ONE)) : sequenceLimit(outer, primitive, t);
  field.use("a telescoping sum");
  return typeof last === "number" ? undefined : difference(last, replaceSymbol(primitive, t, lo));
}

/** `log(t + c)` is the difference of `loggamma(t + c)`. */
function ofLogarithms(field: Field, f: Fraction, t: string): Expr | undefined {
  const moving = f.variables.filter((v) => field.varies(v, t));
  const parts = moving.flatMap((v) => {
    const { name, args } = field.atoms[v];
    const [offset, slope, curved] = name === "log" ? (polynomialIn(field, args[0], t) ?? []) : [];
    const weight = f.differentiate(v);
    if (!slope?.rational || curved || field.dependsOn(weight, t)) return [];
    const root = call("loggamma", sum(sym(t), field.exprOf(offset.div(slope))));
    return [product(field.exprOf(weight), sum(root, product(sym(t), call("log", field.exprOf(slope)))))];
  });
  if (parts.length === 0 || parts.length < moving.length) return undefined;
  const rest = moving.reduce((soFar, v) => soFar.substitute(v, Fraction.ZERO), f);
  return sum(...parts, product(field.exprOf(rest), sym(t)));
}

/** Guesses at a function whose differences are the terms, for terms that have no rational ratio. */
export function* guessPrimitives(field: Field, { body, t }: Span): Generator<Expr | undefined> {
  yield ofLogarithms(field, field.of(body), t);
  if (body.kind !== "add" || body.args.length !== 2 || !body.args.every((term) => dependsOn(term, t))) return;
  for (let gap = 1; gap <= WIDEST_GAP; gap++) {
    for (const term of body.args) {
      yield negative(sum(...Array.from({ length: gap }, (_, j) => replaceSymbol(term, t, sum(sym(t), num(j))))));
    }
  }
}
