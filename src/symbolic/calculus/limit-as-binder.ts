import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { product } from "../../expr/tidy.js";
import { dependsOn, hasBinder, replaceSymbol, rewrite, subterms } from "../../expr/traverse.js";
import { type Bind, bind, type Expr, INFINITY, num, ONE, relation, sym } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import { freshVariable, polynomialIn, within } from "./inner.js";
import { isContinuous } from "./limit.js";
import { LIMITS } from "./rules/methods.js";
import { concluded, type Evaluated } from "./workings.js";

const ROOM = Rational.of(1, 1000);

/** The integers a and c of a bound `a*n + c`. */
function lineOf(field: Field, bound: Expr, n: string): [slope: Rational, offset: Rational] | undefined {
  const terms = polynomialIn(field, field.of(bound), n);
  const [offset, slope] = [0, 1].map((k) => (terms?.[k] ?? Fraction.ZERO).rational);
  return terms && terms.length <= 2 && slope?.isInteger && offset?.isInteger ? [slope, offset] : undefined;
}

/** The limit of a sum of `f(k/n)/n` from about a*n to about b*n, for an f that is continuous on [a, b]. */
function riemannLimit(field: Field, sequence: Expr, index: string): Evaluated | undefined {
  const n = freshVariable(field, sequence, sym(index));
  const body = replaceSymbol(sequence, index, sym(n));
  const series = subterms(body).find((node): node is Bind => node.kind === "bind" && node.op === "sum");
  if (!series || hasBinder(series.body) || series.args.some(infiniteSign)) return undefined;
  const around = (value: Expr): Expr => rewrite(body, (node) => (node === series ? value : node));
  if (hasBinder(around(ONE))) return undefined;
  const integrand = within(field, { variable: n, hypotheses: [relation(sym(n), ">", num(1000))] }, (large) => {
    const x = freshVariable(large, body, series.body);
    const [from, to] = series.args.map((bound) => lineOf(large, bound, n));
    const isMultiple = large.same(large.of(around(sym(x))), large.of(product(around(ONE), sym(x))));
    if (!isMultiple || !from || !to || from[0].compare(to[0]) >= 0) return undefined;
    // A range that overshoots by some terms needs a little room.
    const [lo, hi] = [from[1].sign < 0 ? from[0].sub(ROOM) : from[0], to[1].sign > 0 ? to[0].add(ROOM) : to[0]];
    const term = product(sym(n), around(ONE), replaceSymbol(series.body, series.variable, product(sym(n), sym(x))));
    const range = [relation(sym(x), ">=", num(lo)), relation(sym(x), "<=", num(hi))];
    return within(large, { variable: x, hypotheses: range }, (inner) => {
      const f = inner.exprOf(inner.of(term));
      return !dependsOn(f, n) && isContinuous(inner, f, x)
        ? bind("integrate", f, x, [num(from[0]), num(to[0])])
        : undefined;
    });
  });
  return (
    integrand &&
    concluded({ rule: LIMITS.riemann, subject: bind("limit", sequence, index, [INFINITY]), value: integrand })
  );
}

/** The limit of a sum, product or integral whose upper bound alone grows, at a constant rate. The caller shows that the result exists. */
function endlessRange(field: Field, sequence: Expr, n: string): Evaluated | undefined {
  if (sequence.kind !== "bind" || !["sum", "product", "integrate"].includes(sequence.op)) return undefined;
  const [lo, hi] = sequence.args;
  const value = hi && bind(sequence.op, sequence.body, sequence.variable, [lo, INFINITY]);
  if (!value || dependsOn(value, n)) return undefined;
  const x = freshVariable(field, sequence);
  const isRising = within(field, { variable: x, hypotheses: [] }, (inner) => {
    const [, slope, curved] = polynomialIn(inner, inner.of(replaceSymbol(hi, n, sym(x))), x) ?? [];
    return slope && !curved && inner.is(slope, S.POSITIVE);
  });
  if (!isRising) return undefined;
  return concluded({ rule: LIMITS.endless, subject: bind("limit", sequence, n, [INFINITY]), value });
}

/** A limit at infinity that is itself an integral, a sum or a product. */
export const limitAsBinder = (field: Field, { body, variable }: Bind): Evaluated | undefined =>
  unlessStuck(() => endlessRange(field, body, variable)) ?? riemannLimit(field, body, variable);
