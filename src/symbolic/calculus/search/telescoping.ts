import { Fraction } from "../../../algebra/fraction.js";
import { negative, product, sum } from "../../../expr/tidy.js";
import { dependsOn, replaceSymbol } from "../../../expr/traverse.js";
import { call, type Expr, num, sym } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import { polynomialIn, type Span } from "../inner.js";

const WIDEST_GAP = 3;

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
export function guessPrimitives(field: Field, { body, t }: Span): Expr[] {
  const logarithmic = ofLogarithms(field, field.of(body), t);
  const isDifference = body.kind === "add" && body.args.length === 2 && body.args.every((term) => dependsOn(term, t));
  const windows = Array.from({ length: isDifference ? WIDEST_GAP : 0 }, (_, gap) =>
    body.args.map((term) =>
      negative(sum(...Array.from({ length: gap + 1 }, (_, j) => replaceSymbol(term, t, sum(sym(t), num(j)))))),
    ),
  );
  return [...(logarithmic ? [logarithmic] : []), ...windows.flat()];
}
