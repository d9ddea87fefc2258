import * as S from "../../algebra/signs.js";
import { difference, power, product, sum } from "../../expr/tidy.js";
import { substitute } from "../../expr/traverse.js";
import { addAll, bind, call, type Expr, HALF, mul, ONE, relation, sub, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import type { Field } from "../field/field.js";
import { ofDefined } from "../field/logic.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { firstAccepted, type IntegralCertificate, type IntegralCitation, type Reduction } from "./certificates.js";
import { convergenceOf } from "./convergence.js";
import {
  along,
  at,
  type Extension,
  insistOnSign,
  isFiniteEnd,
  orientation,
  rangeOf,
  reversed,
  type Span,
  sameEnd,
  standardised,
  within,
} from "./inner.js";
import { asEnd, endValue, isContinuous, negated, targetAt } from "./limit.js";
import { INTEGRALS } from "./rules/integrals.js";
import { INTEGRATION } from "./rules/methods.js";
import { integralMethods, wholeLineMethods } from "./search/integral.js";
import { bodyAt, insistOnConditions, insistOnConstants, rowOf } from "./table.js";
import { unrolled } from "./unroll.js";
import { oscillates, wavesOf } from "./waves.js";
import { concluded, type Evaluated, type Extended, type Verification } from "./workings.js";

/** The checker of integrals. The search proposes a certificate for each integral, and for each that one leaves. */

type Of<Kind> = Extract<IntegralCertificate, { kind: Kind }>;

const subjectOf = ({ body, t, lo, hi }: Span): Expr => bind("integrate", body, t, [lo, hi]);

function insist(isMet: unknown, what: string): asserts isMet {
  if (!isMet) throw new Stuck(what);
}

/** A divergence to both infinities has no value at all. */
function total(parts: readonly Extended[]): Extended {
  const infinite = new Set(parts.filter((part) => typeof part === "number"));
  insist(infinite.size <= 1, "an integral that diverges both ways");
  return [...infinite][0] ?? sum(...(parts as Expr[]));
}

const insistOnContinuity = (field: Field, f: Expr, range: Extension): void =>
  within(field, { ...range, defined: [] }, (inner) =>
    insist(inner.of(f) && isContinuous(inner, f, range.variable), "a function that may jump"),
  );

/** Throws Stuck unless `other` equals the body wherever that is defined. */
function verified(field: Field, { body, t }: Span, other: Expr, range: Extension, byWaves = false): Verification {
  // A normal form is costly for many unrelated frequencies, so waves are compared one by one.
  const isWavy = byWaves && oscillates(body, t);
  return within(field, isWavy ? { ...range, defined: [] } : range, (inner) => {
    const hasNoWaves = (): boolean | undefined =>
      wavesOf(inner, sub(body, other), t)?.every(({ weight }) => inner.isZero(inner.of(weight)));
    if (!isWavy || !unlessStuck(hasNoWaves)) {
      const own = range.defined?.includes(body) ? ofDefined(inner, body) : inner.of(body);
      insist(inner.same(own, inner.of(other)), "another integrand");
    }
    return { context: inner.context, equation: relation(other, "=", body) };
  });
}

/** The cited integrand and its integral over the span. */
function cited(field: Field, span: Span, citation: IntegralCitation): Evaluated & { body: Expr } {
  const { key, weight, derivatives = [], power: p = ONE } = citation;
  const entry = INTEGRALS[key];
  const letters = new Map(Object.entries(citation.letters));
  const { binder, value } = rowOf(entry);
  insistOnConstants(span.t, weight, p, ...letters.values());
  insist(sameEnd(field, binder.args[0], span.lo) && sameEnd(field, binder.args[1], span.hi), "another range");
  insist(
    derivatives.every((letter) => entry.differentiable.includes(letter)),
    "a derivative under the integral sign",
  );
  insistOnConditions(field, entry, letters);
  if (derivatives.length > 0) {
    field.of(substitute(value, letters));
    field.use(INTEGRATION.differentiation);
  }
  if (p !== ONE) {
    insist(binder.args[0] === ZERO && (binder.args[1] === ONE || !isFiniteEnd(span.hi)), "a power of the variable");
    field.need(isFiniteEnd(span.hi) ? INTEGRATION.powerOfUnitInterval : INTEGRATION.powerOfHalfLine, {
      p: field.of(p),
    });
  }
  const [integrand, closed] = [binder.body, value].map((side) => derivatives.reduce(derivative, side));
  const t = sym(span.t);
  const plain = unrolled(bodyAt({ ...binder, body: integrand }, letters, power(t, p)));
  const body = p === ONE ? plain : product(call("abs", p), power(t, difference(p, ONE)), plain);
  const result = substitute(closed, letters);
  // Only a closed form that is defined says that the integral exists, so no factor 0 may hide it.
  field.of(result);
  const line = { rule: entry, subject: subjectOf({ ...span, body }), value: result, choices: citation.letters };
  return { body: mul(weight, body), value: product(weight, result), workings: [line] };
}

function byReduction(field: Field, whole: Span, reduction: Reduction, depth: number): Evaluated | undefined {
  const { primitive, citations = [], rest } = reduction;
  const span = reduction.isStandardised ? standardised(whole) : whole;
  const { t } = span;
  const range = rangeOf(span, "open");
  const rows = citations.map((citation) => cited(field, span, citation));
  if (primitive) insistOnContinuity(field, primitive, range);
  const others = [...rows.map(({ body }) => body), ...(rest ? [rest] : [])];
  const parts = primitive ? [derivative(primitive, t), ...others] : others;
  const verification = verified(field, span, addAll(parts), range, rows.length > 0);
  const ends = primitive
    ? [targetAt(span.lo, 1), targetAt(span.hi, -1)].map((target) => endValue(field, primitive, t, target))
    : [];
  const rise = primitive ? total([negated(ends[0].value), ends[1].value]) : ZERO;
  const subject = subjectOf(span);
  if (primitive && others.length === 0) {
    const checked = { ...verification, differentiated: { body: primitive, variable: t } };
    const line = { rule: INTEGRATION.antiderivative, subject, choices: { F: primitive }, verification: checked };
    return concluded({ ...line, value: rise }, ...ends);
  }
  insist(typeof rise !== "number", "a boundary term that is infinite");
  const remaining = rest && forward(field, { ...span, body: rest, trusted: false }, depth);
  if (rest && !remaining) return undefined;
  const known = remaining ? [...rows, remaining] : rows;
  const value = total([rise, ...known.map((part) => part.value)]);
  const choices = { ...(primitive && { F: primitive }), g: addAll(others) };
  return concluded({ rule: INTEGRATION.reduction, subject, value, choices }, ...ends, ...known);
}

function byCut(field: Field, span: Span, { point, depth }: Of<"cut">): Evaluated | undefined {
  insistOnConstants(span.t, point);
  const halves = [
    { ...span, hi: point },
    { ...span, lo: point },
  ];
  insist(
    halves.every((half) => orientation(field, half) === S.POSITIVE),
    "a cut outside the range",
  );
  const left = forward(field, halves[0], depth);
  const right = left && forward(field, halves[1], depth);
  if (!right) return undefined;
  const value = total([left.value, right.value]);
  return concluded({ rule: INTEGRATION.cut, subject: subjectOf(span), value, choices: { point } }, left, right);
}

function bySubstitution(
  field: Field,
  span: Span,
  { position, lo, hi, depth }: Of<"substitution">,
): Evaluated | undefined {
  const { t } = span;
  const over = { ...span, lo, hi, trusted: false };
  insistOnConstants(t, lo, hi);
  insist(orientation(field, over) === S.POSITIVE, "a range that may run backwards");
  const rising = within(field, rangeOf(over, "open"), (inner) => {
    insist(inner.of(position) && isContinuous(inner, position, t), "a substitution that may jump");
    const slope = inner.of(derivative(position, t));
    if (inner.shows(slope, S.POSITIVE)) return true;
    insistOnSign(inner, slope, S.NEGATIVE);
    return false;
  });
  const changed = forward(field, along(span, position, rising, lo, hi), depth);
  if (!changed) return undefined;
  const reached = [targetAt(lo, 1), targetAt(hi, -1)].map((end) => asEnd(endValue(field, position, t, end).value));
  insist(
    (rising ? [span.lo, span.hi] : [span.hi, span.lo]).every((end, i) => sameEnd(field, end, reached[i])),
    "a substitution over another range",
  );
  const line = { rule: INTEGRATION.substitution, subject: subjectOf(span), choices: { g: position } };
  return concluded({ ...line, value: changed.value }, changed);
}

function bySymmetry(field: Field, span: Span, { mirror, mean, depth }: Of<"symmetry">): Evaluated | undefined {
  const { body, t, lo, hi } = span;
  insistOnConstants(t, mirror);
  const centre = field.of(mirror);
  insist(
    isFiniteEnd(lo) ? isFiniteEnd(hi) && field.same(centre, field.of(sum(lo, hi))) : !isFiniteEnd(hi),
    "a range that is not symmetric",
  );
  insist(convergenceOf(field, span) === "converges", "an integral that may diverge");
  const both = mul(HALF, addAll([body, at(span, difference(mirror, sym(t)))]));
  verified(field, { ...span, body: both }, mean, { ...rangeOf(span, "open"), defined: [both] });
  const even = mean === ZERO ? { value: ZERO, workings: [] } : forward(field, { ...span, body: mean }, depth);
  return even && concluded({ rule: INTEGRATION.symmetry, subject: subjectOf(span), value: even.value }, even);
}

function evaluated(field: Field, span: Span, certificate: IntegralCertificate): Evaluated | undefined {
  switch (certificate.kind) {
    case "reduction":
      return byReduction(field, span, certificate, certificate.depth);
    case "cut":
      return byCut(field, span, certificate);
    case "substitution":
      return bySubstitution(field, span, certificate);
    case "symmetry":
      return bySymmetry(field, span, certificate);
  }
}

/** For `lo < hi`. Throws Stuck unless the certificate is right. */
export function checkIntegral(field: Field, span: Span, certificate: IntegralCertificate): Evaluated | undefined {
  const found = evaluated(field, span, certificate);
  if (typeof found?.value === "object") field.of(found.value);
  return found;
}

const forward = (field: Field, span: Span, depth?: number): Evaluated | undefined =>
  firstAccepted(field, integralMethods(span, depth), (certificate) => checkIntegral(field, span, certificate));

/** With ends in either order, the antiderivative has to hold on the whole line. */
function unordered(field: Field, given: Span, primitive: Expr): Evaluated {
  const span = { ...given, trusted: false };
  const line = { variable: span.t, hypotheses: [] };
  insistOnContinuity(field, primitive, line);
  const differentiated = { body: primitive, variable: span.t };
  const verification = { ...verified(field, span, derivative(primitive, span.t), line), differentiated };
  const value = difference(at({ ...span, body: primitive }, span.hi), at({ ...span, body: primitive }, span.lo));
  const choices = { F: primitive };
  return concluded({ rule: INTEGRATION.antiderivative, subject: subjectOf(span), value, choices, verification });
}

/** The value in closed form, or the sign of an infinite one. */
export function closedIntegral(field: Field, whole: Span): Evaluated | undefined {
  const signs = orientation(field, whole);
  if (signs === S.ZERO) return isFiniteEnd(whole.lo) ? { value: ZERO, workings: [] } : undefined;
  const span = { ...whole, body: unrolled(whole.body) };
  if (signs === S.POSITIVE) return forward(field, span);
  if (signs === S.NEGATIVE) {
    const found = forward(field, reversed(span));
    return found && { ...found, value: negated(found.value) };
  }
  const found = firstAccepted(field, wholeLineMethods(span), (primitive) => unordered(field, span, primitive));
  if (!found) field.suggest(field.of(difference(span.hi, span.lo)), [S.POSITIVE, S.ZERO, S.NEGATIVE]);
  return found;
}
