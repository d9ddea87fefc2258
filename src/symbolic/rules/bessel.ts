import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { PI } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Stuck } from "../field/stuck.js";
import { isNonInteger } from "./gamma-family.js";
import { IDENTITIES } from "./identities.js";
import { parity } from "./power.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";
import { rotation, sqrt } from "./trigonometric.js";

export type BesselName = "besselj" | "besseli" | "besselk";

/** `y(nu + 1) = first * 2*nu/x * y(nu) + second * y(nu - 1)` */
const RECURRENCE: Readonly<Record<BesselName, readonly [number, number]>> = {
  besselj: [1, -1],
  besseli: [-1, 1],
  besselk: [1, 1],
};

/** From the values at the orders `order` and `order + 1` to that at `order + shift`. */
function walk(
  field: Field,
  name: BesselName,
  pair: readonly Fraction[],
  order: Fraction,
  x: Fraction,
  shift: number,
): Fraction {
  const [first, second] = RECURRENCE[name];
  const weight = (offset: number): Fraction => field.quotient(order.plus(offset).times(2 * first), x);
  let [low, high] = pair;
  if (shift !== 0 && shift !== 1) field.use(SPECIAL_IDENTITIES.besselRecurrence);
  for (let i = 1; i < shift; i++) [low, high] = [high, field.reduce(weight(i).mul(high).add(low.times(second)))];
  for (let i = 0; i > shift; i--) [low, high] = [field.reduce(high.sub(weight(i).mul(low)).times(second)), low];
  return shift > 0 ? high : low;
}

/** The values at the orders -1/2 and 1/2, for x > 0. */
function halfOrders(field: Field, name: BesselName, x: Fraction): Fraction[] {
  const scale = sqrt(field, field.of(PI).mul(x).times(Rational.HALF)).pow(-1);
  if (name === "besselj") return rotation(field, x).map((value) => value.mul(scale));
  if (name === "besseli") return ["cosh", "sinh"].map((f) => field.apply(f, x).mul(scale));
  const value = field.apply("exp", x.neg()).mul(scale).mul(field.of(PI)).times(Rational.HALF);
  return [value, value];
}

function fromAtoms(field: Field, name: BesselName, order: Fraction, x: Fraction): Fraction | undefined {
  for (const v of field.named(name)) {
    const [start, point] = field.atoms[v].args.map((arg) => field.reduce(arg));
    const shift = field.same(point, x) ? field.shiftBetween(order, start) : undefined;
    if (shift === undefined) continue;
    if (shift === 0) return Fraction.variable(v);
    return walk(field, name, [Fraction.variable(v), field.atom(name, [start.plus(1), x])], start, x, shift);
  }
  return undefined;
}

export function bessel(field: Field, name: BesselName, order: Fraction, x: Fraction): Fraction {
  if (field.is(x, S.ZERO)) {
    if (field.is(order, S.ZERO)) return field.by(IDENTITIES.atZero, Fraction.ONE);
    field.need(SPECIAL_IDENTITIES.besselAtZero, { x, nu: order });
    return Fraction.ZERO;
  }
  if (name !== "besselk" && x.coefficient.sign < 0 && field.applies(SPECIAL_IDENTITIES.besselParity, { n: order }))
    return parity(field, order).mul(bessel(field, name, order, x.neg()));
  const lowestHalf = Fraction.constant(Rational.of(-1, 2));
  const aboveHalf = field.shiftBetween(order, lowestHalf);
  if (aboveHalf !== undefined) {
    field.need(SPECIAL_IDENTITIES.besselHalfOrder, { x });
    return walk(field, name, halfOrders(field, name, x), lowestHalf, x, aboveHalf);
  }
  if (order.coefficient.sign < 0 && name === "besselk")
    return field.by(SPECIAL_IDENTITIES.besselkIsEven, bessel(field, name, order.neg(), x));
  if (order.coefficient.sign < 0 && field.applies(SPECIAL_IDENTITIES.besselNegativeOrder, { n: order })) {
    const mirrored = bessel(field, name, order.neg(), x);
    return name === "besselj" ? parity(field, order).mul(mirrored) : mirrored;
  }
  if (name === "besselk" && !order.rational && isNonInteger(field, order)) {
    field.use(SPECIAL_IDENTITIES.besselkByBesseli);
    const gap = bessel(field, "besseli", order.neg(), x).sub(bessel(field, "besseli", order, x));
    const sine = field.apply("sin", order.mul(field.of(PI)));
    if (sine.isZero) throw new Stuck("besselk");
    return gap.mul(field.of(PI)).div(sine.times(2));
  }
  return fromAtoms(field, name, order, x) ?? field.atom(name, [order, x]);
}
