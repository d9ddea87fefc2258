import { Fraction } from "../../../algebra/fraction.js";
import { Rational } from "../../../base/rational.js";
import { power, product, quotient } from "../../../expr/tidy.js";
import { call, num } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import { unlessStuck } from "../../field/stuck.js";
import type { IntegralCitation } from "../certificates.js";
import { isFiniteEnd, polynomialIn, type Span } from "../inner.js";
import { INTEGRALS } from "../rules/integrals.js";
import { oscillates, type Wave, wavesOf } from "../waves.js";
import { besselIntegral } from "./bessel-integrals.js";
import { cite } from "./citing.js";
import { withErf } from "./gaussian.js";
import { type Match, overHalfLine, overUnitInterval, reduceToKernel } from "./mellin.js";
import { monomialsOf, regrouped, type Shape, shapeOf, termsOf } from "./shape.js";

/** `1/(exp(a*t) + 1)` and `1/(exp(a*t) - 1)`. */
function boseOrFermi(field: Field, shape: Shape, t: string): IntegralCitation | undefined {
  const { constant, degree, powers, growth, others } = shape;
  if (powers.length !== 1 || others.length > 0 || !growth.isZero) return undefined;
  if (!powers[0].exponent.rational?.equals(Rational.MINUS_ONE)) return undefined;
  for (const sign of [1, -1]) {
    const exponential = unlessStuck(() => shapeOf(field, powers[0].base.plus(-sign), t));
    if (
      !exponential?.constant.rational?.isOne ||
      exponential.powers.length + exponential.others.length > 0 ||
      !exponential.degree.isZero
    )
      continue;
    const a = field.flatten(exponential.growth.div(field.symbol(t)));
    if (!field.dependsOn(a, t)) return cite(field, sign > 0 ? "fermi" : "bose", { s: degree.plus(1), a }, constant);
  }
  return undefined;
}

/** `E/(E^2 - 1)` and `1/(E^2 - 1)` in partial fractions, for an exponential E. */
function simplePoles(field: Field, term: Fraction): Fraction[] {
  for (const v of term.variables.filter((w) => field.atoms[w].name === "exp")) {
    const e = Fraction.variable(v);
    const [below, above] = [e.plus(-1), e.plus(1)];
    for (const [top, sign] of [
      [e, 1],
      [Fraction.ONE, -1],
    ] as const) {
      const rest = term.mul(below).mul(above).div(top).times(Rational.HALF);
      if (!rest.variables.includes(v)) return [rest.div(below), rest.div(above).times(sign)];
    }
  }
  return [term];
}

/** A logarithm of t, or of a base, is a derivative in the matching exponent. */
function exponentsOfLogarithms(field: Field, shape: Shape, t: string, match: Match): string[] | undefined {
  const bases = [field.symbol(t), ...shape.powers.map(({ base }) => base)];
  const letters = ["s", ...(match.exponents ?? [])];
  const found: string[] = [];
  for (const [v, k] of shape.others) {
    const { name, args } = field.atoms[v];
    const letter = letters[bases.findIndex((base) => name === "log" && field.ratio(base, args[0])?.abs().isOne)];
    if (k < 0 || !INTEGRALS[match.key].differentiable.includes(letter)) return undefined;
    found.push(...new Array<string>(k).fill(letter));
  }
  return found;
}

/** Gives each logarithm's argument a place among the bases, with the exponent 0 if need be. */
function withLogBases(field: Field, shape: Shape, t: string): Shape {
  const missing = shape.others
    .flatMap(([v]) => (field.atoms[v].name === "log" ? [field.apply("abs", field.atoms[v].args[0])] : []))
    .filter(
      (base) => ![field.symbol(t), ...shape.powers.map((other) => other.base)].some((other) => field.same(base, other)),
    );
  return { ...shape, powers: [...shape.powers, ...missing.map((base) => ({ base, exponent: Fraction.ZERO }))] };
}

function ofShape(field: Field, shape: Shape, { t, hi }: Span, wave?: Wave): IntegralCitation | undefined {
  const special =
    isFiniteEnd(hi) || wave ? undefined : (besselIntegral(field, shape, t) ?? boseOrFermi(field, shape, t));
  if (special) return special;
  const reduced = reduceToKernel(field, shape, t, wave);
  const match = reduced && (isFiniteEnd(hi) ? overUnitInterval(field, reduced.kernel) : overHalfLine(reduced.kernel));
  const derivatives = match && exponentsOfLogarithms(field, shape, t, match);
  if (!derivatives) return undefined;
  const citation = { ...cite(field, match.key, match.letters, shape.constant), derivatives };
  if (reduced.p.rational?.isOne) return citation;
  const p = field.exprOf(reduced.p);
  const scale = product(call("abs", p), power(p, num(derivatives.filter((letter) => letter === "s").length)));
  return { ...citation, power: p, weight: quotient(citation.weight, scale) };
}

/** `cos(w*t)/(t^2 + c)` and `t*sin(w*t)/(t^2 + c)`. */
function laplace(field: Field, shape: Shape, t: string, { kind, frequency }: Wave): IntegralCitation | undefined {
  const { constant, degree, powers, growth, others } = shape;
  const isSine = kind === "sin";
  if (powers.length !== 1 || others.length > 0 || !growth.isZero || !field.isZero(degree.plus(isSine ? -1 : 0)))
    return undefined;
  const [free, middle, lead, higher] = polynomialIn(field, powers[0].base, t) ?? [];
  if (!lead || higher || !middle.isZero || !field.isZero(powers[0].exponent.plus(1))) return undefined;
  const letters = { w: frequency, c: field.quotient(free, lead) };
  return cite(field, isSine ? "laplaceSin" : "laplaceCos", letters, constant.div(lead));
}

/** Waves over powers of t. Each row lacks the first terms of its series, which cancel if there is no pole at 0. */
function dirichlet(field: Field, t: string, waves: readonly Wave[]): IntegralCitation[] | undefined {
  const citations: IntegralCitation[] = [];
  for (const { weight, kind, frequency } of waves) {
    const monomials = monomialsOf(field, field.of(weight), t);
    if (!monomials) return undefined;
    for (const { coefficient, degree } of monomials) {
      const n = -(field.shiftBetween(degree, Fraction.ZERO) ?? 0);
      if (n < 1 || (n % 2 === 1) !== (kind === "sin")) return undefined;
      const letters = { w: frequency, m: Fraction.constant(Math.floor(n / 2)) };
      if (!frequency.isZero)
        citations.push(cite(field, kind === "sin" ? "dirichletSin" : "dirichletCos", letters, coefficient));
    }
  }
  return citations;
}

/** The body as waves, if need be by way of its normal form. */
export const wavesIn = (field: Field, { body, t }: Span): Wave[] | undefined =>
  unlessStuck(() => wavesOf(field, body, t)) ?? wavesOf(field, field.exprOf(ofDefined(field, body)), t);

/** The gamma, beta, Gaussian and related integrals, for a span that is (0, inf) or (0, 1). */
export function byFamily(field: Field, span: Span): IntegralCitation[] | undefined {
  const { body, t, hi } = span;
  const waves = wavesIn(field, span);
  if (!waves) return undefined;
  const regular = oscillates(body, t) && !isFiniteEnd(hi) ? unlessStuck(() => dirichlet(field, t, waves)) : undefined;
  if (regular) return regular;
  const citations: IntegralCitation[] = [];
  for (const part of waves) {
    const wave = part.frequency.isZero ? undefined : part;
    for (const term of termsOf(field, field.of(part.weight), t).flatMap((whole) => simplePoles(field, whole))) {
      const plain = shapeOf(field, term, t);
      const [apart, together] = [plain, regrouped(field, plain)].map((shape) => withLogBases(field, shape, t));
      const citation =
        unlessStuck(() => ofShape(field, together, span, wave)) ??
        (together.powers.length < apart.powers.length ? ofShape(field, apart, span, wave) : undefined) ??
        (isFiniteEnd(hi) ? undefined : wave ? laplace(field, plain, t, wave) : withErf(field, term, span));
      if (!citation) return undefined;
      citations.push(citation);
    }
  }
  return citations;
}
