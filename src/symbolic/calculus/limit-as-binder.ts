import * as S from "../../algebra/signs.js";
import { difference, product } from "../../expr/tidy.js";
import { dependsOn, hasBinder, replaceSymbol, rewrite, subterms } from "../../expr/traverse.js";
import { type Bind, bind, type Expr, INFINITY, num, ONE, relation, sym, ZERO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { unlessStuck } from "../field/stuck.js";
import { freshVariable, polynomialIn, within } from "./inner.js";
import { isContinuous } from "./limit.js";
import { LIMITS } from "./rules/methods.js";
import { concluded, type Evaluated } from "./workings.js";

/** The limit of a sum of `f(k/n)/n` from 0 or 1 to n or n - 1, for an f that is continuous on [0, 1]. */
function riemannLimit(field: Field, sequence: Expr, index: string): Evaluated | undefined {
  const n = freshVariable(field, sequence, sym(index));
  const body = replaceSymbol(sequence, index, sym(n));
  const series = subterms(body).find((node): node is Bind => node.kind === "bind" && node.op === "sum");
  if (!series || hasBinder(series.body) || (series.args[0] !== ZERO && series.args[0] !== ONE)) return undefined;
  const around = (value: Expr): Expr => rewrite(body, (node) => (node === series ? value : node));
  if (hasBinder(around(ONE))) return undefined;
  const integrand = within(field, { variable: n, hypotheses: [relation(sym(n), ">", num(1000))] }, (large) => {
    const x = freshVariable(large, body, series.body);
    const short = large.of(difference(sym(n), series.args[1]));
    const isMultiple = large.same(large.of(around(sym(x))), large.of(product(around(ONE), sym(x))));
    if (!isMultiple || !(short.isZero || short.rational?.isOne)) return undefined;
    const term = product(sym(n), around(ONE), replaceSymbol(series.body, series.variable, product(sym(n), sym(x))));
    const unit = [relation(sym(x), ">=", ZERO), relation(sym(x), "<=", ONE)];
    return within(large, { variable: x, hypotheses: unit }, (inner) => {
      const f = inner.exprOf(inner.of(term));
      return !dependsOn(f, n) && isContinuous(inner, f, x) ? bind("integrate", f, x, [ZERO, ONE]) : undefined;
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
