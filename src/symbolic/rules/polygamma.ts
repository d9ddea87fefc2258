import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { PI, pow } from "../../expr/tree.js";
import { bernoulli } from "../../numeric/bernoulli.js";
import type { Field } from "../field/field.js";
import { Contradiction, Stuck } from "../field/stuck.js";
import { logAbs, positivePower } from "./exponential.js";
import { neighbour, relateToOthers } from "./gamma-family.js";
import { parity } from "./power.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";
import { rotation } from "./trigonometric.js";

const HIGHEST_ORDER = 60n;

function shifted(field: Field, n: number, known: Fraction, at: Fraction, shift: number): Fraction {
  if (shift !== 0) field.use(SPECIAL_IDENTITIES.polygammaRecurrence);
  const steps = Array.from({ length: Math.abs(shift) }, (_, i) => at.plus(shift > 0 ? i : -1 - i).pow(-n - 1));
  return known.add(Fraction.sum(steps).times(factorial(n) * BigInt(Math.sign(shift) * (-1) ** n)));
}

/** The n-th derivative of `pi*cot(pi*x)`, for x that is no integer. */
function cotangentTerm(field: Field, n: number, x: Fraction): Fraction {
  const [cos, sin] = rotation(field, field.flatten(x.mul(field.of(PI))));
  if (sin.isZero) throw new Contradiction();
  const slope = P.fromCoefficients([-1n, 0n, -1n], 0);
  let inCotangent = P.variable(0);
  for (let i = 0; i < n; i++) inCotangent = P.mul(P.differentiate(inCotangent, 0), slope);
  const terms = P.coefficientsIn(inCotangent, 0).map((c, k) => Fraction.of(c).mul(cos.div(sin).pow(k)));
  return Fraction.sum(terms).mul(field.of(PI).pow(n + 1));
}

function reflected(field: Field, n: number, x: Fraction): Fraction {
  field.use(SPECIAL_IDENTITIES.polygammaReflection);
  return ofOrder(field, n, Fraction.ONE.sub(x))
    .times((-1) ** n)
    .sub(cotangentTerm(field, n, x));
}

function multiplied(field: Field, n: number, x: Fraction, m: number): Fraction {
  field.use(SPECIAL_IDENTITIES.polygammaMultiplication);
  const parts = Array.from({ length: m }, (_, j) => ofOrder(field, n, x.plus(j).times(Rational.of(1, m))));
  const mean = Fraction.sum(parts).times(Rational.of(m).pow(-n - 1));
  return n === 0 ? mean.add(logAbs(field, Fraction.constant(m))) : mean;
}

function gaussDigamma(field: Field, q: Rational): Fraction {
  field.use(SPECIAL_IDENTITIES.gaussDigamma);
  const turn = (halfTurns: Rational): readonly Fraction[] => rotation(field, field.of(PI).times(halfTurns));
  const terms = [
    ofOrder(field, 0, Fraction.ONE),
    logAbs(field, Fraction.constant(2n * q.d)).neg(),
    cotangentTerm(field, 0, Fraction.constant(q)).times(Rational.of(-1, 2)),
  ];
  for (let k = 1n; 2n * k < q.d; k++) {
    const weight = turn(q.mul(Rational.of(2n * k)))[0].times(2);
    terms.push(weight.mul(logAbs(field, turn(Rational.of(k, q.d))[1])));
  }
  return Fraction.sum(terms);
}

function atomOf(field: Field, n: number, u: Fraction): Fraction {
  return n === 0 ? field.atom("digamma", [u]) : field.atom("polygamma", [Fraction.constant(n), u]);
}

function atRational(field: Field, n: number, q: Rational): Fraction {
  if (q.isInteger && q.sign <= 0) throw new Contradiction();
  const shift = q.ceil() - 1n;
  const x = Fraction.constant(q.sub(Rational.of(shift)));
  if (shift !== 0n) return shifted(field, n, atRational(field, n, x.coefficient), x, Number(shift));
  if (n === 0) return q.d > 1n && q.d <= 12n ? gaussDigamma(field, q) : atomOf(field, n, x);
  field.need(SPECIAL_IDENTITIES.polygammaByZeta, { n: Fraction.constant(n) });
  const atOne = zeta(field, Fraction.constant(n + 1)).times(factorial(n) * (n % 2 ? 1n : -1n));
  const power = (m: bigint): bigint => m ** BigInt(n + 1);
  if (q.d <= 2n) return q.isOne ? atOne : atOne.times(power(2n) - 1n);
  if (q.d <= 12n && q.compare(Rational.HALF) > 0) return reflected(field, n, x);
  if (n % 2 === 1 || q.d === 5n || q.d > 6n) return atomOf(field, n, x);
  // The multiplication formula gives the sum of the values at x and 1 - x, and the reflection their difference.
  field.use(SPECIAL_IDENTITIES.polygammaMultiplication);
  field.use(SPECIAL_IDENTITIES.polygammaReflection);
  const total = atOne.times(
    q.d === 6n ? (power(2n) - 1n) * (power(3n) - 1n) : power(q.d) - (q.d === 4n ? power(2n) : 1n),
  );
  return total.sub(cotangentTerm(field, n, x)).times(Rational.HALF);
}

function ofOrder(field: Field, n: number, argument: Fraction): Fraction {
  const u = field.flatten(argument);
  if (u.rational && u.rational.abs().floor() < 2000n) return atRational(field, n, u.rational);
  const sameOrder = (v: number): boolean => field.atoms[v].args[0].rational?.equals(Rational.of(n)) === true;
  return relateToOthers(field, u, {
    atoms: n === 0 ? field.named("digamma") : field.named("polygamma").filter(sameOrder),
    create: () => atomOf(field, n, u),
    shifted: (known, at, shift) => shifted(field, n, known, at, shift),
    reflected: (x) => reflected(field, n, x),
    multiplied: (x, m) => multiplied(field, n, x, m),
  });
}

/** For an order n that the caller knows to be a whole number, and a u that is no pole. */
function ofSymbolicOrder(field: Field, n: Fraction, u: Fraction): Fraction {
  const scale = (): Fraction => parity(field, n).mul(field.apply("gamma", n.plus(1)));
  const from = (known: Fraction, at: Fraction, shift: number): Fraction => {
    if (shift === 0) return known;
    field.use(SPECIAL_IDENTITIES.polygammaRecurrence);
    const steps = Array.from({ length: Math.abs(shift) }, (_, i) => {
      const x = at.plus(shift > 0 ? i : -1 - i);
      // It lies between two points that are no poles, and differs from them by integers.
      if (!field.is(x, S.NONZERO)) field.signs.assume(x, S.NONZERO);
      return field.of(pow(field.exprOf(x), field.exprOf(n.neg().plus(-1))));
    });
    return known.add(Fraction.sum(steps).mul(scale()).times(Math.sign(shift)));
  };
  for (const start of [Fraction.ONE, Fraction.constant(Rational.HALF)]) {
    const shift = field.shiftBetween(u, start);
    if (shift === undefined) continue;
    field.need(SPECIAL_IDENTITIES.polygammaByZeta, { n });
    const share = start.rational?.isOne ? Fraction.ONE : positivePower(field, Fraction.constant(2), n.plus(1)).plus(-1);
    return from(field.apply("zeta", n.plus(1)).mul(share).mul(scale()).neg(), start, shift);
  }
  const atoms = field.named("polygamma").filter((v) => field.same(field.atoms[v].args[0], n));
  const near = neighbour(field, atoms, u);
  return near ? from(Fraction.variable(near.v), near.at, near.shift) : field.atom("polygamma", [n, u]);
}

export function polygamma(field: Field, order: Fraction, u: Fraction): Fraction {
  const n = order.rational;
  if (!n) return ofSymbolicOrder(field, order, u);
  if (!n.isInteger || n.sign < 0 || n.n > HIGHEST_ORDER) throw new Stuck("polygamma of a high order");
  return ofOrder(field, Number(n.n), u);
}

export function zeta(field: Field, s: Fraction): Fraction {
  const k = s.rational?.isInteger && s.rational.size < 10 ? Number(s.rational.n) : undefined;
  if (k !== undefined && (k <= 0 || k % 2 === 0)) field.use(SPECIAL_IDENTITIES.zetaByBernoulli);
  if (k !== undefined && k <= 0) {
    return Fraction.constant(k === 0 ? Rational.of(-1, 2) : bernoulli(1 - k).div(Rational.of(k - 1)));
  }
  if (k !== undefined && k % 2 === 0) {
    return field
      .of(PI)
      .times(2)
      .pow(k)
      .times(
        bernoulli(k)
          .abs()
          .div(Rational.of(2n * factorial(k))),
      );
  }
  if (field.applies(SPECIAL_IDENTITIES.zetaTrivialZero, { "s/2": s.times(Rational.HALF), s })) return Fraction.ZERO;
  const mirrored = field.flatten(Fraction.ONE.sub(s));
  const mirror = field.find("zeta", [mirrored]);
  if (mirror === undefined || field.find("zeta", [s]) !== undefined) return field.atom("zeta", [s]);
  /** `zeta(1 - x)/zeta(x)` */
  const factor = (x: Fraction): Fraction => {
    const cosine = rotation(field, x.mul(field.of(PI)).times(Rational.HALF))[0];
    return positivePower(field, field.of(PI).times(2), x.neg()).mul(cosine).mul(field.apply("gamma", x)).times(2);
  };
  if (field.applies(SPECIAL_IDENTITIES.zetaReflection, { x: mirrored }))
    return factor(mirrored).mul(Fraction.variable(mirror));
  const atom = field.atom("zeta", [s]);
  if (field.applies(SPECIAL_IDENTITIES.zetaReflection, { x: s })) field.retire(mirror, factor(s).mul(atom));
  return atom;
}
