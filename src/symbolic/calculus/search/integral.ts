import { Fraction } from "../../../algebra/fraction.js";
import { variablesOf } from "../../../algebra/poly.js";
import { difference, negative, product, sum } from "../../../expr/tidy.js";
import { dependsOn, hasBinder, subterms } from "../../../expr/traverse.js";
import { type Expr, HALF, sym, TWO, ZERO } from "../../../expr/tree.js";
import { derivative } from "../../../functions/derivative.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import { tried } from "../../field/stuck.js";
import type { IntegralCertificate, IntegralCitation, Method, Scout } from "../certificates.js";
import { at, isFiniteEnd, rangeOf, type Span, standardised } from "../inner.js";
import { INTEGRAL_REPRESENTATIONS } from "../rules/integrals.js";
import { oscillates } from "../waves.js";
import { guessAntiderivative } from "./antiderivative.js";
import { breakpointOf, centreOf, quadrantEnd } from "./breakpoints.js";
import { byFamily, wavesIn } from "./families.js";
import { withErf } from "./gaussian.js";
import { hyperbolicArguments, hyperbolicReduction } from "./hyperbolic.js";
import { byRepresentation } from "./representations.js";
import { termsOf } from "./shape.js";
import { substitutionsFor } from "./substitutions.js";

const METHOD_FUEL = 150_000;
const DEEPEST = 2;
const BY_PARTS = ["log", "atan", "asin", "erf", "expint", "gammainc"];

/** `depth` says how many more times the integral may be turned into another. */
type Propose = (scout: Scout, span: Span, depth: number) => IntegralCertificate | IntegralCertificate[] | undefined;

const onSpan = <T>(scout: Scout, span: Span, work: (field: Field) => T): T => scout.open(rangeOf(span, "open"), work);
const isWholeLine = ({ lo, hi }: Span): boolean => !isFiniteEnd(lo) && !isFiniteEnd(hi);

/** A trusted body would be put in normal form at once, which is costly for many unrelated frequencies. */
const forWaves = (span: Span): Span => ({ ...span, trusted: span.trusted && !oscillates(span.body, span.t) });

const represented: Propose = (scout, span, depth) =>
  byRepresentation(scout, INTEGRAL_REPRESENTATIONS, span, "open").map((citation) => ({
    kind: "reduction",
    citations: [citation],
    depth,
  }));

const direct: Propose = (scout, span, depth) => {
  const primitive = onSpan(scout, span, (field) => guessAntiderivative(field, span));
  return primitive && { kind: "reduction", primitive, depth };
};

function gaussianTerms(field: Field, span: Span): IntegralCitation[] | undefined {
  const citations = termsOf(field, ofDefined(field, span.body), span.t).map((term) => withErf(field, term, span));
  return citations.every((citation) => citation !== undefined) ? citations : undefined;
}

const hasErf = ({ body, t }: Span): boolean =>
  subterms(body).some((node) => node.kind === "call" && node.name.startsWith("erf") && dependsOn(node, t));

const family: Propose = (scout, span, depth) => {
  const standard = standardised(span);
  if (isWholeLine(span) && !hasErf(span) && !hasBinder(span.body)) return undefined;
  const find = isWholeLine(span) ? gaussianTerms : byFamily;
  const citations = onSpan(scout, forWaves(standard), (field) => find(field, standard));
  return citations && { kind: "reduction", isStandardised: true, citations, depth };
};

const hyperbolic: Propose = (scout, span, depth) => {
  if (isFiniteEnd(span.lo) === isFiniteEnd(span.hi) || hyperbolicArguments(span.body, span.t).length === 0)
    return undefined;
  const standard = standardised(span);
  const found = onSpan(scout, forWaves(standard), (field) => {
    const waves = wavesIn(field, standard);
    return waves && hyperbolicReduction(field, waves, span.t);
  });
  return found && { ...found, isStandardised: true, depth };
};

/** In the mean of the integrand and its mirror image, a function may cancel. */
const symmetry: Propose = (scout, span, depth) => {
  const { body, t, lo, hi } = span;
  if (depth < DEEPEST || isFiniteEnd(lo) !== isFiniteEnd(hi)) return undefined;
  return onSpan(scout, span, (field): IntegralCertificate | undefined => {
    const mirror = isFiniteEnd(lo) ? sum(lo, hi) : product(TWO, centreOf(field, span));
    const average = product(HALF, sum(body, at(span, difference(mirror, sym(t)))));
    const count = (f: Fraction): number => f.variables.filter((v) => field.varies(v, t)).length;
    const both = field.flatten(ofDefined(field, average));
    if (count(both) < count(field.of(body)))
      return { kind: "symmetry", mirror, mean: field.exprOf(both), depth: depth - 1 };
    // Over half the line, the odd part of a wave may have no closed form.
    const hasOddPart =
      isWholeLine(span) && hyperbolicArguments(body, t).length > 0 && !field.same(both, field.of(body));
    return hasOddPart ? { kind: "symmetry", mirror, mean: average, depth: depth - 1 } : undefined;
  });
};

const substitution: Propose = (scout, span, depth) =>
  depth > 0
    ? onSpan(scout, span, (field) => substitutionsFor(field, span)).map((change) => ({
        kind: "substitution",
        ...change,
        depth: depth - 1,
      }))
    : undefined;

/** Moves the derivative onto a factor that it simplifies. */
const parts: Propose = (scout, whole, depth) => {
  // Each round takes one erf off a product of them.
  if (depth < (hasErf(whole) ? 1 : DEEPEST)) return undefined;
  const span = { ...whole, trusted: false };
  const { body, t } = span;
  const split = onSpan(scout, span, (field) => {
    const value = field.of(body).factored();
    const isStubborn = (v: number): boolean => field.varies(v, t) && BY_PARTS.includes(field.atoms[v].name);
    const own = value.factors.filter(([base, k]) => k > 0 && variablesOf(base).some(isStubborn));
    return own.length > 0 ? [Fraction.product(own), value.without(own)].map((part) => field.exprOf(part)) : undefined;
  });
  const inner = split && onSpan(scout, span, (field) => guessAntiderivative(field, { ...span, body: split[1] }));
  if (!inner) return undefined;
  const rest = negative(product(derivative(split[0], t), inner));
  return { kind: "reduction", primitive: product(split[0], inner), rest, depth: depth - 1 };
};

/** The whole line is cut in two, and a range of several quadrants into one and the rest. */
const halves: Propose = (scout, span, depth) => {
  const { body, t, lo, hi } = span;
  const isAngle = isFiniteEnd(lo) && isFiniteEnd(hi) && oscillates(body, t);
  if (!isAngle && !isWholeLine(span)) return undefined;
  const point = scout.open({ variable: t, hypotheses: [] }, (field) => (isAngle ? quadrantEnd : centreOf)(field, span));
  return point && { kind: "cut", point, depth };
};

/** For `lo < hi`, in the order in which to try them. With no depth, the integral is the step's own. */
export function integralMethods(span: Span, given?: number): Method<IntegralCertificate>[] {
  const depth = given ?? DEEPEST;
  let breakpoint: Expr | undefined;
  const atBreakpoint: Propose = (scout) => {
    breakpoint = tried(METHOD_FUEL, () => breakpointOf(scout, span));
    return breakpoint && { kind: "cut", point: breakpoint, depth };
  };
  // Where the integrand breaks, nothing but the cut can help.
  const method =
    (fuel: number) =>
    (propose: Propose): Method<IntegralCertificate> => ({
      fuel,
      propose: (scout) => (breakpoint ? [] : [propose(scout, span, depth) ?? []].flat()),
    });
  const { body, t, lo, hi } = span;
  const isStandard = lo === ZERO ? !isFiniteEnd(hi) : isWholeLine(span);
  const quick = (isStandard ? [family, direct] : [direct, family]).map(method(METHOD_FUEL));
  const slow = method(3 * METHOD_FUEL);
  const first = [...(given === undefined ? [represented] : []), atBreakpoint].map(method(Number.POSITIVE_INFINITY));
  if (!oscillates(body, t) || (isFiniteEnd(lo) && isFiniteEnd(hi)))
    return [...first, ...quick, ...[hyperbolic, symmetry, substitution, parts, halves].map(slow)];
  // A Fourier integral gains little from substitutions, and seldom has an antiderivative if it has poles off the line.
  const folding = [hyperbolic, symmetry, halves].map(slow);
  const ordered = hyperbolicArguments(body, t).length > 0 ? [...folding, ...quick] : [...quick, ...folding];
  return [...first, ...ordered, ...[substitution, parts].map(slow)];
}

/** Candidates for an antiderivative on the whole line. */
export const wholeLineMethods = (span: Span): Method<Expr>[] => [
  {
    fuel: METHOD_FUEL,
    propose: (scout) =>
      scout.open({ variable: span.t, hypotheses: [] }, (field) => [guessAntiderivative(field, span) ?? []].flat()),
  },
];
