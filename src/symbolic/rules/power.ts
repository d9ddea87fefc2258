import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { call, MINUS_ONE, pow } from "../../expr/tree.js";
import { isInteger } from "../../functions/entry.js";
import type { Field } from "../field/field.js";
import { Contradiction } from "../field/stuck.js";
import { positivePower } from "./exponential.js";
import { IDENTITIES } from "./identities.js";
import { absPower, integerOf } from "./radical.js";

const UNIT_RULE = { degree: 2, value: Fraction.ONE };

/** Proposes the cases in which the integer n is even and odd. */
export function suggestParity(field: Field, n: Fraction): void {
  field.suggestCases([n, n.plus(1)].map((even) => isInteger(field.exprOf(even.times(Rational.HALF)))));
}

/** `unit^n` for a unit that is 1 or -1, given an atom for each integer that cannot be taken apart. */
function unitPower(field: Field, n: Fraction, unit: Fraction, atomFor: (part: Fraction) => Fraction): Fraction {
  const half = field.integrality.fractionalPart(n.times(Rational.HALF));
  if (half) return half.isZero ? Fraction.ONE : unit;
  const again = (m: Fraction): Fraction => unitPower(field, m, unit, atomFor);
  if (!field.integrality.isIntegerPolynomial(n)) {
    const parts = field.integrality.viaKnown(n);
    if (!parts?.multiple.rational) return atomFor(n);
    return again(parts.rest).mul(parts.multiple.coefficient.n % 2n === 0n ? Fraction.ONE : atomFor(parts.known));
  }
  if (!n.coefficient.isInteger) return atomFor(n.coefficient.sign < 0 ? n.neg() : n);
  const odd = P.termsOf(n.numerator).filter(({ coefficient }) => coefficient % 2n !== 0n);
  return odd.reduce((product, { powers }) => {
    const part = Fraction.product(powers.map(([v]) => [P.variable(v), 1]));
    return field.reduce(
      product.mul(powers.length === 0 ? unit : field.is(part, S.ZERO) ? Fraction.ONE : atomFor(part)),
    );
  }, Fraction.ONE);
}

/** `(-1)^n`, where the caller knows that n is an integer. */
export function parity(field: Field, n: Fraction): Fraction {
  if (!n.rational) field.use(IDENTITIES.parity);
  return unitPower(field, field.flatten(n), Fraction.ONE.neg(), (part) => {
    suggestParity(field, part);
    return field.atom("parity", [part], { expr: pow(MINUS_ONE, field.exprOf(part)), rule: UNIT_RULE, integer: true });
  });
}

/** `sign(base)^n` for a nonzero base and an integer n. */
function signPower(field: Field, base: Fraction, n: Fraction): Fraction {
  const { coefficient, factors } = base.factored();
  let result = coefficient.sign < 0 ? parity(field, n) : Fraction.ONE;
  for (const [poly] of factors.filter(([, k]) => k % 2 !== 0)) {
    const factor = Fraction.of(poly);
    if (field.is(factor, S.NONNEGATIVE)) continue;
    if (field.is(factor, S.NONPOSITIVE)) result = result.mul(parity(field, n));
    else {
      field.suggest(factor, [S.NONNEGATIVE, S.NEGATIVE]);
      const unit = absPower(field, factor, Rational.ONE).div(factor);
      const atomFor = (part: Fraction): Fraction =>
        field.atom("signpower", [factor, part], {
          expr: pow(call("sign", field.exprOf(factor)), field.exprOf(part)),
          rule: UNIT_RULE,
        });
      result = result.mul(unitPower(field, n, unit, atomFor));
    }
  }
  return result;
}

/** `base^exponent`, where the caller knows that it is defined. */
export function power(field: Field, base: Fraction, rawExponent: Fraction): Fraction {
  const exponent = field.flatten(rawExponent);
  const k = exponent.rational;
  if (k && k.sign < 0 && field.isZero(base)) throw new Contradiction();
  if (k?.isInteger && !base.rational?.abs().isOne) return base.pow(integerOf(k));
  if (k && !k.isInteger) return absPower(field, base, k);
  if (field.applies(IDENTITIES.positivePower, { a: base })) return positivePower(field, base, exponent);
  const signs = field.sign(base);
  if (signs === S.NEGATIVE || (signs === S.NONZERO && field.isInteger(exponent))) {
    field.need(IDENTITIES.signedPower, { a: base });
    const unit = signs === S.NEGATIVE ? parity(field, exponent) : signPower(field, base, exponent);
    return base.rational?.abs().isOne ? unit : unit.mul(positivePower(field, base, exponent));
  }
  if (signs === S.ZERO) {
    if (field.applies(IDENTITIES.powerOfZero, { a: base, b: exponent })) return Fraction.ZERO;
    if (field.applies(IDENTITIES.zeroToZero, { a: base, b: exponent })) return Fraction.ONE;
    field.suggest(exponent, [S.NONZERO, S.ZERO]);
  } else field.suggest(base, field.isInteger(exponent) ? [S.NONZERO, S.ZERO] : [S.POSITIVE, S.ZERO, S.NEGATIVE]);
  return field.atom("power", [base, exponent], { expr: pow(field.exprOf(base), field.exprOf(exponent)) });
}

/** `base^exponent` for a rule that cannot be sure of the domain. */
export function checkedPower(field: Field, base: Fraction, exponent: Fraction): Fraction {
  const [isWhole, isUpward] = [field.isInteger(exponent), field.is(exponent, S.NONNEGATIVE)];
  if (!isWhole && !isUpward) field.need(IDENTITIES.realPowerDomain, { a: base });
  else if (isWhole !== isUpward)
    field.need(isWhole ? IDENTITIES.wholePowerDomain : IDENTITIES.upperPowerDomain, { a: base, b: exponent });
  return field.reduce(power(field, base, exponent));
}
