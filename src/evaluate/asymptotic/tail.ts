import { spend } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { exactZeta } from "../../functions/exact.js";
import { Ball } from "../../numeric/ball.js";
import { bernoulliOverIndex } from "../../numeric/bernoulli.js";
import { productCost } from "../../numeric/bits.js";
import { log } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { gammainc } from "../../numeric/special.js";
import { Infinite } from "../frame.js";
import { minus, over, plus, raise, signOf, times, toBall, type Value } from "../value.js";
import type { Expansion, ExpansionRing } from "./expansion.js";
import { compareGrowth, LOG_X } from "./series.js";

const EXACT_BERNOULLI_COUNT = 50;

/** c X^p log(X)^logs, where c may vary within its ball: the monomial is positive, so totals scale with the ball. */
interface PowerTerm {
  readonly c: Value;
  readonly p: Value;
  readonly logs: Rational;
}

function powerTerms(expansion: Expansion, ring: ExpansionRing): PowerTerm[] {
  const [first] = expansion.exponent;
  const shift = first && !first.varies && compareGrowth(first, LOG_X) === 0 ? first.c : undefined;
  const series = shift ? expansion.series : ring.flatten(expansion, 3);
  return series.map(({ c, power, logs }) => ({ c, logs, p: shift ? plus(power, shift, ring.bits) : power }));
}

/** Whether its integral up to infinity is finite; undefined if an enclosure does not tell. */
function converges({ p, logs }: PowerTerm, bits: number): boolean | undefined {
  const excess = signOf(plus(p, Rational.ONE, bits));
  return excess === undefined ? undefined : excess < 0 || (excess === 0 && logs.compare(Rational.MINUS_ONE) < 0);
}

/** The terms of an expansion whose sum and integral up to infinity converge absolutely. */
function convergentTerms(expansion: Expansion, ring: ExpansionRing, what: string): PowerTerm[] {
  const sign = ring.sign(expansion.series);
  if (sign && ring.trend(expansion) === 1) throw new Infinite(`the ${what} diverges`, sign);
  const terms = powerTerms(expansion, ring);
  const verdict = terms.length === 0 || converges(terms[0], ring.bits);
  if (verdict) return terms;
  if (verdict === false && sign && signOf(terms[0].c)) throw new Infinite(`the ${what} diverges`, sign);
  throw new Indeterminate(`the ${what} may diverge`);
}

const logOf = (x: Value, bits: number): Ball => log(toBall(x, bits), bits);

/** An antiderivative of X^p log(X)^logs at x > e: the one that vanishes at infinity, if one does. */
function primitive(p: Value, logs: Rational, x: Value, bits: number): Value {
  const q = plus(p, Rational.ONE, bits);
  if (logs.isZero && !q.isZero) return over(raise(x, q, bits), q, bits);
  const k = logs.add(Rational.ONE);
  if (q.isZero) return k.isZero ? log(logOf(x, bits), bits) : over(raise(logOf(x, bits), k, bits), k, bits);
  if (logs.isInteger && logs.sign > 0 && logs.n < 200n) {
    const boundary = times(raise(x, q, bits), raise(logOf(x, bits), logs, bits), bits);
    return over(minus(boundary, times(logs, primitive(p, logs.sub(Rational.ONE), x, bits), bits), bits), q, bits);
  }
  const rate = toBall(q.neg(), bits);
  return over(gammainc(toBall(k, bits), rate.mul(logOf(x, bits), bits), bits), raise(rate, k, bits), bits).neg();
}

/** x * n / d, without the long product that a ball of n / d would cost. */
const scaled = (x: Value, n: bigint, d: bigint, bits: number): Value =>
  x instanceof Rational
    ? times(x, Rational.of(n, d), bits)
    : x.mul(Ball.fromInteger(n), bits).div(Ball.fromInteger(d), bits);

/**
 * Euler and Maclaurin's formula: a function T with T(b) - T(a) equal to the sum of X^p log(X)^logs at X = a, a + step,
 * ..., b - step, and with T(infinity) = 0 if the sum converges.
 */
function summatory(p: Value, logs: Rational, x: Rational, step: Rational, bits: number): Value {
  const logX = logs.isZero ? Rational.ONE : logOf(x, bits);
  const isPolynomial = logs.isZero && p instanceof Rational && p.isInteger && p.sign >= 0;
  const one = isPolynomial ? Rational.ONE : Ball.ONE;
  // The j-th Taylor coefficient in steps is `scale` times the sum of weights[i] / log(X)^i.
  let scale = times(raise(times(one, x, bits), p, bits), raise(logX, logs, bits), bits);
  let weights: Value[] = [one];
  let total = minus(over(primitive(p, logs, x, bits), step, bits), times(Rational.HALF, scale, bits), bits);
  const goal = toBall(total, 64).log2Magnitude() - bits;
  let previousError = Number.POSITIVE_INFINITY;
  for (let j = 1; ; j++) {
    spend(weights.length * (8 + 4 * productCost(bits)));
    const exponent = minus(p, Rational.of(j - 1), bits);
    weights = weights.map((weight) => scaled(weight, step.n, BigInt(j), bits));
    const lowered = weights.map((weight, i) => times(weight, logs.sub(Rational.of(i)), bits));
    const kept = weights.map((weight) => times(weight, exponent, bits));
    weights = [...kept, Rational.ZERO].map((weight, i) => (i === 0 ? weight : plus(weight, lowered[i - 1], bits)));
    while (weights.at(-1)?.isZero) weights.pop();
    if (weights.length === 0) return total;
    scale = scaled(scale, 1n, x.n, bits);
    const k = Math.ceil(j / 2);
    const bernoulli =
      isPolynomial && k <= EXACT_BERNOULLI_COUNT
        ? (exactZeta(Rational.of(1 - 2 * k)) as Rational).neg()
        : bernoulliOverIndex(k, bits);
    if (j % 2 === 1) {
      const inLogs = weights.reduceRight((inner, weight) => plus(weight, over(inner, logX, bits), bits));
      total = plus(total, times(bernoulli, times(scale, inLogs, bits), bits), bits);
      continue;
    }
    // The remainder is at most |B(j)| / j! times the integral of the j-th derivative's size, and 1 <= log(X) <= X.
    const envelope = plus(minus(p, Rational.of(j), 64), logs.sign > 0 ? logs : Rational.ZERO, 64);
    if (signOf(plus(envelope, Rational.ONE, 64)) !== -1) continue;
    const size = weights.reduce<Value>((sum, weight) => plus(sum, weight.abs(), 64), Rational.ZERO);
    const factor = times(times(bernoulli, size, 64), Rational.of(j).div(step), 64);
    const error = toBall(times(factor, primitive(envelope, Rational.ZERO, toBall(x, 64), 64), 64), 64).log2Magnitude();
    if (error < goal || error >= previousError) return toBall(total, bits).widen(error, bits);
    previousError = error;
  }
}

function totalOf(terms: readonly PowerTerm[], bits: number, weight: (term: PowerTerm) => Value): Value {
  return terms.reduce<Value>((total, term) => plus(total, times(term.c, weight(term), bits), bits), Rational.ZERO);
}

/** The integral from x to infinity, where x is not before the ring's start. */
export function integralFrom(x: Value, expansion: Expansion, ring: ExpansionRing): Value {
  const terms = convergentTerms(expansion, ring, "integral");
  return totalOf(terms, ring.bits, ({ p, logs }) => primitive(p, logs, x, ring.bits)).neg();
}

/** The indices first, first + step, ..., which stop short of `end` if there is one. It is one of them too. */
export interface Indices {
  readonly first: bigint;
  readonly step: bigint;
  readonly end?: bigint;
}

/** The first index is not before the ring's start. */
export function sumOver({ first, step, end }: Indices, expansion: Expansion, ring: ExpansionRing): Value {
  const { bits } = ring;
  const terms = end === undefined ? convergentTerms(expansion, ring, "sum") : powerTerms(expansion, ring);
  const log2Size = ({ c, p }: PowerTerm): number => toBall(c, 32).log2Magnitude() + p.toNumber() * ring.log2Start;
  return totalOf(terms, bits, (term) => {
    // A term far below the first needs few bits. Two sizes beyond the range of doubles have no difference.
    const slack = end === undefined ? Math.max(0, log2Size(terms[0]) - log2Size(term) - 32 || 0) : 0;
    const work = Math.max(64, Math.ceil(bits - slack));
    const upTo = (x: bigint): Value => summatory(term.p, term.logs, Rational.of(x), Rational.of(step), work);
    return minus(end === undefined ? Rational.ZERO : upTo(end), upTo(first), bits);
  });
}
