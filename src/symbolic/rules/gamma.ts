import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { TooLarge } from "../../base/budget.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { PI } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Contradiction, Stuck } from "../field/stuck.js";
import { positivePower } from "./exponential.js";
import { neighbour, relateToOthers, suggestIntegrality } from "./gamma-family.js";
import { parity } from "./power.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";
import { sqrt } from "./trigonometric.js";

const LARGEST_FACTORIAL = 20_000n;

/** `u*(u + 1)*...*(u + count - 1)`. */
export function rising(u: Fraction, count: number): Fraction {
  let product = Fraction.ONE;
  for (let i = 0; i < count; i++) product = product.mul(u.plus(i));
  return product;
}

/** `gamma(u + shift)/gamma(u)`, where neither is a pole, so that no factor is zero. */
function shiftRatio(field: Field, u: Fraction, shift: number): Fraction {
  if (shift === 0) return Fraction.ONE;
  field.use(SPECIAL_IDENTITIES.gammaRecurrence);
  const ratio = shift > 0 ? rising(u, shift) : rising(u.plus(shift), -shift);
  if (!field.is(ratio, S.NONZERO)) field.signs.assume(ratio, S.NONZERO);
  return ratio.pow(Math.sign(shift));
}

/** Gauss's formula for `gamma(u)`, from the values at `(u + j)/m`. None of those is a pole unless u is. */
function byMultiplication(field: Field, u: Fraction, m: number): Fraction {
  field.use(SPECIAL_IDENTITIES.gammaMultiplication);
  let value = positivePower(field, Fraction.constant(m), u.plus(Rational.of(-1, 2)));
  for (let j = 0; j < m; j++) value = value.mul(field.apply("gamma", u.plus(j).times(Rational.of(1, m))));
  return value.mul(positivePower(field, field.of(PI).times(2), Fraction.constant(Rational.of(1 - m, 2))));
}

/** For u that is no integer. */
function byReflection(field: Field, u: Fraction): Fraction {
  field.use(SPECIAL_IDENTITIES.gammaReflection);
  const sine = field.apply("sin", u.mul(field.of(PI)));
  if (sine.isZero) throw new Contradiction();
  field.signs.assume(sine, S.NONZERO);
  return field.of(PI).div(sine.mul(field.apply("gamma", Fraction.ONE.sub(u))));
}

function gammaOfRational(field: Field, q: Rational): Fraction {
  if (q.isInteger && q.sign <= 0) throw new Contradiction();
  if (q.abs().floor() > (q.isInteger ? LARGEST_FACTORIAL : 2000n)) return relativeGamma(field, Fraction.constant(q));
  if (q.isInteger) return field.by(SPECIAL_IDENTITIES.gammaValues, Fraction.constant(factorial(Number(q.n) - 1)));
  const x = Fraction.constant(q.sub(Rational.of(q.floor())));
  const { d } = x.coefficient;
  if (q.floor() !== 0n) return shiftRatio(field, x, Number(q.floor())).mul(gammaOfRational(field, x.coefficient));
  if (d === 2n) return field.by(SPECIAL_IDENTITIES.gammaValues, sqrt(field, field.of(PI)));
  if (d <= 24n && q.compare(Rational.HALF) > 0) return byReflection(field, x);
  if (d % 4n !== 2n) return field.atom("gamma", [x]);
  // By duplication, from 2x and x + 1/2, whose denominators are odd.
  field.use(SPECIAL_IDENTITIES.gammaMultiplication);
  const scale = positivePower(field, Fraction.constant(2), Fraction.ONE.sub(x.times(2))).mul(sqrt(field, field.of(PI)));
  return scale.mul(field.apply("gamma", x.times(2))).div(field.apply("gamma", x.plus(Rational.HALF)));
}

function relativeGamma(field: Field, u: Fraction): Fraction {
  const value = relateToOthers(field, u, {
    atoms: field.named("gamma"),
    create: () => field.atom("gamma", [u]),
    shifted: (known, at, shift) => known.mul(shiftRatio(field, at, shift)),
    reflected: (x) => byReflection(field, x),
    multiplied: (x, m) => byMultiplication(field, x, m),
  });
  const reciprocal = neighbour(field, field.named("rgamma"), u);
  if (reciprocal) field.retire(reciprocal.v, rgamma(field, reciprocal.at));
  return value;
}

/** For u that the caller knows to be no pole. */
export function gamma(field: Field, u: Fraction): Fraction {
  return u.rational ? gammaOfRational(field, u.rational) : relativeGamma(field, u);
}

/** `1/gamma(u)`, which is defined everywhere and obeys `rgamma(u) = u*rgamma(u + 1)` at the poles too. */
export function rgamma(field: Field, argument: Fraction): Fraction {
  const u = field.flatten(argument);
  if (field.isInteger(u) && field.applies(SPECIAL_IDENTITIES.reciprocalAtPole, { x: u, "-x": u.neg() }))
    return Fraction.ZERO;
  if (field.isNonPole(u)) return gamma(field, u).pow(-1);
  field.use(SPECIAL_IDENTITIES.reciprocalRecurrence);
  for (const lift of [1, 2]) {
    if (field.isNonPole(u.plus(lift))) return rising(u, lift).div(gamma(field, u.plus(lift)));
  }
  const whole = neighbour(field, field.named("gamma"), u);
  if (whole) return rising(u, Math.max(0, -whole.shift)).div(gamma(field, whole.shift < 0 ? whole.at : u));
  if (field.isInteger(u)) field.suggest(u, [S.POSITIVE, S.NONPOSITIVE]);
  if (neighbour(field, field.named("rgamma"), u.neg())) suggestIntegrality(field, u);
  const near = neighbour(field, field.named("rgamma"), u);
  if (near && near.shift <= 0) return rising(u, -near.shift).mul(Fraction.variable(near.v));
  const atom = field.atom("rgamma", [u]);
  if (near) field.retire(near.v, rising(near.at, near.shift).mul(atom));
  return atom;
}

export const beta = (field: Field, a: Fraction, b: Fraction): Fraction =>
  field.by(
    SPECIAL_IDENTITIES.beta,
    gamma(field, a)
      .mul(gamma(field, b))
      .mul(rgamma(field, a.add(b))),
  );

export function binomial(field: Field, n: Fraction, k: Fraction): Fraction {
  const falling = (count: Rational): Fraction => {
    if (count.sign < 0) return Fraction.ZERO;
    if (count.n > 2000n) throw new TooLarge("a binomial coefficient is too large");
    return rising(n.plus(1n - count.n), Number(count.n)).times(Rational.of(1n, factorial(Number(count.n))));
  };
  if (k.rational?.isInteger && (k.rational.n < 200n || !n.rational))
    return field.by(SPECIAL_IDENTITIES.binomialByProduct, falling(k.rational));
  const top = n.plus(1);
  if (field.applies(SPECIAL_IDENTITIES.binomialByGamma, { "n + 1": top })) {
    return gamma(field, top)
      .mul(rgamma(field, k.plus(1)))
      .mul(rgamma(field, top.sub(k)));
  }
  if (!field.isInteger(n)) {
    suggestIntegrality(field, n);
    throw new Stuck("binomial");
  }
  if (field.applies(SPECIAL_IDENTITIES.binomialOfNegative, { n, "-n": n.neg() })) {
    return parity(field, k).mul(binomial(field, field.flatten(k.sub(top)), k));
  }
  field.suggest(top, [S.POSITIVE, S.NONPOSITIVE]);
  throw new Stuck("binomial");
}
