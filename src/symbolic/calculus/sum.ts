import { Fraction } from "../../algebra/fraction.js";
import { collect } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { difference, negative, power, product, quotient, sum } from "../../expr/tidy.js";
import { replaceSymbol, substitute } from "../../expr/traverse.js";
import { addAll, bind, call, type Expr, INFINITY, mul, num, ONE, relation, sub, sym, ZERO } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck, tried } from "../field/stuck.js";
import {
  type FewTerms,
  firstAccepted,
  type Method,
  type ProductCertificate,
  type SeriesCitation,
  type SumCertificate,
} from "./certificates.js";
import { byRatios } from "./hypergeometric.js";
import { at, insistOnSign, isFiniteEnd, next, polynomialIn, rangeOf, type Span, within } from "./inner.js";
import { SUMMATION } from "./rules/methods.js";
import { SERIES } from "./rules/series.js";
import { productMethods } from "./search/product.js";
import { fewTermsMethods, groupMethods, wholeSumMethods } from "./search/sum.js";
import { sequenceLimit } from "./sequence.js";
import { bodyAt, insistOnConditions, insistOnConstants, rowOf } from "./table.js";
import { concluded, type Evaluated } from "./workings.js";

/** The checkers of sums and products, over a range that starts at a finite bound. */

const METHOD_FUEL = 150_000;

/** The terms of a sum, in a field over its range. `span.body` is a tree for them. */
export interface Terms {
  readonly inner: Field;
  readonly form: Fraction;
  readonly span: Span;
}

/** The primitive just past the range. */
function beyond(field: Field, primitive: Expr, { t, hi }: Span): Evaluated & { value: Expr } {
  if (isFiniteEnd(hi)) return { value: replaceSymbol(primitive, t, sum(hi, ONE)), workings: [] };
  const { value, workings } = sequenceLimit(field, primitive, t);
  if (typeof value === "number") throw new Stuck("partial sums or products that grow without bound");
  return { value, workings };
}

function byTelescoping(field: Field, { inner, form, span }: Terms, primitive: Expr): Evaluated {
  const { body, t, lo, hi } = span;
  const step = sub(next(primitive, t), primitive);
  if (!inner.same(inner.of(step), form)) throw new Stuck("other differences");
  const last = beyond(field, primitive, span);
  const line = { rule: SUMMATION.telescopingSum, subject: bind("sum", body, t, [lo, hi]), choices: { T: primitive } };
  const verification = { context: inner.context, equation: relation(step, "=", body) };
  return concluded({ ...line, value: difference(last.value, replaceSymbol(primitive, t, lo)), verification }, last);
}

/** The cited terms, and their sum from the start of the span on. */
function cited(field: Field, { t, lo }: Span, citation: SeriesCitation): { body: Expr; found: Evaluated } {
  const { key, weight, start } = citation;
  const entry = SERIES[key];
  const letters = new Map(Object.entries(citation.letters));
  const { binder, value } = rowOf(entry);
  const [first] = binder.args;
  insistOnConstants(t, weight, start, ...letters.values());
  insistOnConditions(field, entry, letters);
  insistOnSign(field, field.of(difference(start, first)), S.NONNEGATIVE);
  if (!field.isInteger(field.of(start))) throw new Stuck("a start that may not be an integer");
  const [term, whole] = [bodyAt(binder, letters, sym(t)), substitute(value, letters)];
  const tail = sub(whole, bind("sum", term, t, [first, difference(start, ONE)]));
  // Only a closed form that is defined says that the series converges, so no factor 0 may hide it.
  field.of(tail);
  const line = { rule: entry, subject: bind("sum", term, t, binder.args), value: whole, choices: citation.letters };
  const body = mul(weight, bodyAt(binder, letters, start === lo ? sym(t) : sum(difference(sym(t), lo), start)));
  return { body, found: { value: product(weight, tail), workings: [line] } };
}

/** No term divides by 0, so a denominator `t + c` says that `lo + c` is no pole of gamma. */
function notePoles(field: Field, { inner, form, span }: Terms): void {
  for (const [base, k] of form.factored().factors) {
    const [offset, slope, curved] = k < 0 ? (polynomialIn(inner, Fraction.of(base), span.t) ?? []) : [];
    if (slope && !curved && inner.is(slope, S.NONZERO))
      field.integrality.nonPoles.push(field.of(sum(span.lo, inner.exprOf(offset.div(slope)))));
  }
}

function byTable(field: Field, terms: Terms, citations: readonly SeriesCitation[]): Evaluated {
  const { inner, form, span } = terms;
  if (isFiniteEnd(span.hi)) throw new Stuck("a sum that ends");
  const rows = citations.map((citation) => cited(field, span, citation));
  if (!inner.same(form, inner.of(addAll(rows.map(({ body }) => body))))) throw new Stuck("other terms");
  return added(rows.map(({ found }) => found));
}

const added = (parts: readonly Evaluated[]): Evaluated => ({
  value: sum(...parts.map(({ value }) => value as Expr)),
  workings: parts.flatMap(({ workings }) => workings),
});

/** For a range that is not empty. Throws Stuck unless the certificate is right. */
export function checkSum(field: Field, terms: Terms, certificate: SumCertificate): Evaluated {
  const found =
    certificate.kind === "telescoping"
      ? byTelescoping(field, terms, certificate.primitive)
      : certificate.kind === "table"
        ? byTable(field, terms, certificate.citations)
        : byRatios(field, terms.inner, terms.form, terms.span, certificate);
  field.of(found.value as Expr);
  return found;
}

const summed = (field: Field, terms: Terms, methods: readonly Method<SumCertificate>[]): Evaluated | undefined =>
  firstAccepted(field, methods, (certificate) => checkSum(field, terms, certificate));

/** The terms are split by their factors that are not rational in t. */
function byGroups(field: Field, { inner, form, span }: Terms): Evaluated | undefined {
  const isTranscendental = (v: number): boolean => inner.varies(v, span.t) && inner.atoms[v].name !== "symbol";
  const parts: Evaluated[] = [];
  for (const { monomial, value } of form.isZero ? [] : collect(form.numerator, isTranscendental).values()) {
    const group = Fraction.of(P.mul(monomial, value)).mul(form.reciprocalDenominator);
    const terms = { inner, form: group, span: { ...span, body: inner.exprOf(group) } };
    const part = summed(field, terms, groupMethods(terms.span, span.body));
    if (!part) return undefined;
    parts.push(part);
  }
  return added(parts);
}

/** Where the first or last terms are special, as 0^0 is, and the rest vanish. */
function byFewTerms(field: Field, span: Span, { count, fromTop }: FewTerms): Evaluated | undefined {
  const { body, t, lo, hi } = span;
  if (!Number.isInteger(count) || count < 0 || (fromTop && !isFiniteEnd(hi))) return undefined;
  const rest = fromTop ? { ...span, hi: difference(hi, num(count)) } : { ...span, lo: sum(lo, num(count)) };
  if (!within(field, rangeOf(rest, "integers"), (inner) => inner.isZero(inner.of(body)))) return undefined;
  if (isFiniteEnd(hi)) insistOnSign(field, field.of(difference(hi, lo)).plus(1 - count), S.NONNEGATIVE);
  const kept = Array.from({ length: count }, (_, i) => at(span, sum(fromTop ? hi : lo, num(fromTop ? -i : i))));
  return concluded({ rule: SUMMATION.fewTerms, subject: bind("sum", body, t, [lo, hi]), value: sum(...kept) });
}

function fromAbove(field: Field, span: Span): Evaluated | undefined {
  const byCertificates = (inner: Field): Evaluated | undefined => {
    const terms = { inner, form: inner.of(span.body), span };
    if (!isFiniteEnd(span.hi)) tried(METHOD_FUEL, () => notePoles(field, terms));
    const { before, after } = wholeSumMethods(span);
    return summed(field, terms, before) ?? byGroups(field, terms) ?? summed(field, terms, after);
  };
  return (
    tried(4 * METHOD_FUEL, () => within(field, rangeOf(span, "integers"), byCertificates)) ??
    firstAccepted(field, fewTermsMethods(span), (few) => byFewTerms(field, span, few))
  );
}

/** For a range that is not empty. One with no finite lower bound is mirrored, or taken as two. */
export function closedSum(field: Field, span: Span): Evaluated | undefined {
  if (isFiniteEnd(span.lo)) return fromAbove(field, span);
  const mirrored = { ...span, body: at(span, negative(sym(span.t))), hi: INFINITY };
  if (isFiniteEnd(span.hi)) return fromAbove(field, { ...mirrored, lo: negative(span.hi) });
  const upper = fromAbove(field, { ...span, lo: ZERO });
  const lower = upper && fromAbove(field, { ...mirrored, lo: ONE });
  return lower && added([upper, lower]);
}

/** For a range that does not run backwards. Throws Stuck unless the certificate is right. */
export function checkProduct(field: Field, span: Span, { scale, exponent, remainder }: ProductCertificate): Evaluated {
  const { body, t, lo, hi } = span;
  insistOnConstants(t, scale);
  const equation = relation(mul(body, next(remainder, t)), "=", mul(scale, call("exp", exponent), remainder));
  const verification = within(field, rangeOf(span, "integers"), (inner) => {
    if (!inner.isZero(inner.gapOf(equation))) throw new Stuck("other factors");
    return { context: inner.context, equation };
  });
  if (!isFiniteEnd(hi) && !field.isZero(field.of(scale).plus(-1))) throw new Stuck("factors that do not tend to 1");
  const last = beyond(field, remainder, span);
  insistOnSign(field, field.of(last.value), S.NONZERO);
  const parts = [
    isFiniteEnd(hi) ? power(scale, sum(difference(hi, lo), ONE)) : ONE,
    exponent === ZERO ? ONE : call("exp", bind("sum", exponent, t, [lo, hi])),
    quotient(replaceSymbol(remainder, t, lo), last.value),
  ];
  for (const part of parts) field.of(part);
  const line = { rule: SUMMATION.telescopingProduct, subject: bind("product", body, t, [lo, hi]), verification };
  return concluded({ ...line, value: product(...parts), choices: { c: scale, g: exponent, R: remainder } }, last);
}

export const closedProduct = (field: Field, span: Span): Evaluated | undefined =>
  isFiniteEnd(span.lo)
    ? firstAccepted(field, productMethods(span), (certificate) => checkProduct(field, span, certificate))
    : undefined;
