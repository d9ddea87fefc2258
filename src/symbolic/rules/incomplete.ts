import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { PI } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { beta } from "./gamma.js";
import { IDENTITIES } from "./identities.js";
import { oddAtom } from "./inverse-trigonometric.js";
import { checkedPower } from "./power.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";
import { sqrt } from "./trigonometric.js";

export const erf = (field: Field, u: Fraction): Fraction => (u.isZero ? u : oddAtom(field, "erf", u));

/** From the value at `a` to that at `a + shift`. Going down divides by the new parameter. */
function walk(field: Field, start: Fraction, a: Fraction, x: Fraction, shift: number): Fraction {
  if (shift === 0) return start;
  field.use(SPECIAL_IDENTITIES.gammaincRecurrence);
  const edge = (order: Fraction): Fraction => checkedPower(field, x, order).mul(field.apply("exp", x.neg()));
  let value = start;
  for (let i = 0; i < shift; i++) value = field.reduce(value.mul(a.plus(i)).add(edge(a.plus(i))));
  for (let i = -1; i >= shift; i--) value = field.quotient(value.sub(edge(a.plus(i))), a.plus(i));
  return value;
}

export function gammainc(field: Field, a: Fraction, x: Fraction): Fraction {
  const above = field.shiftBetween(a, Fraction.ONE);
  if (above !== undefined) field.use(SPECIAL_IDENTITIES.gammaincValues);
  if (above !== undefined && above >= 0) return walk(field, field.apply("exp", x.neg()), Fraction.ONE, x, above);
  if (field.applies(SPECIAL_IDENTITIES.gammaincComplete, { x })) return field.apply("gamma", a);
  if (above !== undefined) return walk(field, field.atom("expint", [x]), Fraction.ZERO, x, above + 1);
  const half = Fraction.constant(Rational.HALF);
  const aboveHalf = field.shiftBetween(a, half);
  if (aboveHalf !== undefined) {
    field.use(SPECIAL_IDENTITIES.gammaincValues);
    const start = sqrt(field, field.of(PI)).mul(Fraction.ONE.sub(erf(field, field.flatten(sqrt(field, x)))));
    return walk(field, start, half, x, aboveHalf);
  }
  for (const v of field.named("gammainc")) {
    const [order, point] = field.atoms[v].args.map((arg) => field.reduce(arg));
    const shift = field.same(point, x) ? field.shiftBetween(a, order) : undefined;
    if (shift === undefined) continue;
    if (shift >= 0) return walk(field, Fraction.variable(v), order, x, shift);
    // The lowest parameter stays as the atom, since the upward recurrence divides by nothing.
    const lower = field.atom("gammainc", [a, x]);
    field.retire(v, walk(field, lower, a, x, -shift));
    return lower;
  }
  return field.atom("gammainc", [a, x]);
}

export function betainc(field: Field, x: Fraction, a: Fraction, b: Fraction): Fraction {
  if (field.is(x, S.ZERO)) return field.by(IDENTITIES.atZero, Fraction.ZERO);
  const rest = field.flatten(Fraction.ONE.sub(x));
  if (field.applies(SPECIAL_IDENTITIES.betaincComplete, { "1 - x": rest })) return beta(field, a, b);
  field.suggest(rest, [S.NONZERO, S.ZERO]);
  if (field.meets(SPECIAL_IDENTITIES.betaincMirror, { b }) && field.is(x, S.POSITIVE)) {
    const total = beta(field, a, b);
    const isHalf = field.same(x, rest);
    if (isHalf && field.same(a, b) && field.applies(SPECIAL_IDENTITIES.betaincMirror, { b }))
      return total.times(Rational.HALF);
    const mirrored = field.named("hyp2f1").some((v) => {
      const [, , c, z] = field.atoms[v].args;
      return (
        field.same(z, rest) &&
        field.shiftBetween(c, b) !== undefined &&
        !(isHalf && field.shiftBetween(c, a) !== undefined)
      );
    });
    if (mirrored) {
      field.use(SPECIAL_IDENTITIES.betaincMirror, { b });
      return total.sub(bySeries(field, rest, b, a));
    }
  }
  return bySeries(field, x, a, b);
}

const bySeries = (field: Field, x: Fraction, a: Fraction, b: Fraction): Fraction =>
  field.by(
    SPECIAL_IDENTITIES.betaincBySeries,
    checkedPower(field, x, a)
      .div(a)
      .mul(field.apply("hyp2f1", a, Fraction.ONE.sub(b), a.plus(1), x)),
  );
