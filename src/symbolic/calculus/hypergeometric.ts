import type { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { difference, sum } from "../../expr/tidy.js";
import { replaceSymbol, substitute } from "../../expr/traverse.js";
import { addAll, type Bind, bind, div, type Expr, mul, mulAll, num, ONE, sub, sym } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck } from "../field/stuck.js";
import type { HypergeometricCertificate } from "./certificates.js";
import { isFiniteEnd, next, rangeOf, type Span, sameEnd, within } from "./inner.js";
import type { Entry } from "./rules/entry.js";
import { SUMMATION } from "./rules/methods.js";
import { HYPERGEOMETRIC_SERIES } from "./rules/series.js";
import { bodyAt, insistOnConditions, insistOnConstants, type Letters, rowOf } from "./table.js";
import { concluded, type Evaluated } from "./workings.js";

/** The trees here are not tidied, since a factor 0 must not hide another that is undefined. */

const upTo = (count: number): number[] => Array.from({ length: count }, (_, j) => j);

/** Where the whole sum converges, it is its own Abel sum, and so the sum of those of its parts. */
function isAbelSummable(field: Field, entry: Entry, letters: Letters, span: Span): boolean {
  const z = field.of(letters.get("z") as Expr);
  if (entry !== HYPERGEOMETRIC_SERIES.gauss || !span.trusted || field.is(z.plus(1), S.POSITIVE)) return false;
  const isInRange = field.shows(z.plus(1), S.NONNEGATIVE) && field.shows(z.plus(-1), S.NEGATIVE);
  if (isInRange) field.use(SUMMATION.abel);
  return isInRange;
}

/** The sum of `form`, which is the summand in `inner`. Throws Stuck unless the certificate is right. */
export function byRatios(
  field: Field,
  inner: Field,
  form: Fraction,
  span: Span,
  certificate: HypergeometricCertificate,
): Evaluated {
  const { t, lo, hi } = span;
  const { term, skipped, weights } = certificate;
  const entry = HYPERGEOMETRIC_SERIES[certificate.key];
  const { binder, value } = rowOf(entry);
  const letters: Letters = new Map([..."abcz"].map((name) => [name, certificate.letters[name] ?? ONE]));
  insistOnConstants(t, ...weights, ...letters.values());
  if (!Number.isInteger(skipped) || skipped < 0) throw new Stuck("a series that starts too late");
  const indexAt = (position: Expr): Expr => sum(difference(position, lo), num(skipped));
  const ratioAt = (m: Expr): Expr => bodyAt(binder.body as Bind, letters, m);
  const standardTerm = (m: number): Expr => mulAll(upTo(m).map((j) => ratioAt(num(j))));
  const falling = (m: Expr, k: number): Expr => mulAll(upTo(k).map((j) => sum(m, num(-j))));
  const weightAt = (m: Expr): Expr => addAll(weights.map((weight, k) => mul(weight, falling(m, k))));

  // The sum of the terms times a falling power is a derivative in z, and so the same series with raised letters.
  const derivatives = weights.map((weight, k) => {
    const scale = mul(weight, falling(num(k), k), standardTerm(k));
    if (field.isZero(field.of(scale))) return scale;
    const raised = new Map([...letters].map(([name, x]) => [name, name === "z" ? x : sum(x, num(k))]));
    const last = isFiniteEnd(hi) ? sum(indexAt(hi), num(-k)) : hi;
    if (!sameEnd(field, substitute(binder.args[1], raised), last)) throw new Stuck("a sum that ends elsewhere");
    if (!isAbelSummable(field, entry, letters, span)) insistOnConditions(field, entry, raised);
    return mul(scale, substitute(value, raised));
  });
  if (!inner.same(form, inner.of(mul(term, weightAt(indexAt(sym(t))))))) throw new Stuck("other terms");
  const steps = rangeOf({ ...span, hi: isFiniteEnd(hi) ? difference(hi, ONE) : hi }, "integers");
  within(field, { ...steps, defined: [term, next(term, t)] }, (both) => {
    if (!both.same(both.of(next(term, t)), both.of(mul(ratioAt(indexAt(sym(t))), term))))
      throw new Stuck("another ratio");
  });
  const added = upTo(skipped).map((m) => mul(weightAt(num(m)), standardTerm(m)));
  const scale = div(replaceSymbol(term, t, lo), standardTerm(skipped));
  return concluded({
    rule: entry,
    subject: bind("sum", span.body, t, [lo, hi]),
    value: mul(scale, sub(addAll(derivatives), addAll(added))),
    choices: certificate.letters,
  });
}
