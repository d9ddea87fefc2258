import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { evaluate } from "../../evaluate/evaluate.js";
import type { Field } from "../field/field.js";
import { IDENTITIES } from "./identities.js";
import { suggestParity } from "./power.js";
import { absPower } from "./radical.js";

export const abs = (field: Field, u: Fraction): Fraction => absPower(field, u, Rational.ONE);

export function sign(field: Field, u: Fraction): Fraction {
  if (field.is(u, S.ZERO)) return field.by(IDENTITIES.atZero, Fraction.ZERO);
  if (field.applies(IDENTITIES.signByAbs, { x: u })) return abs(field, u).div(u);
  field.suggest(u, [S.POSITIVE, S.ZERO, S.NEGATIVE]);
  return field.atom("sign", [u], { integer: true });
}

/** `direction` is 1 for the maximum and -1 for the minimum. */
export function extremum(field: Field, args: readonly Fraction[], direction: number): Fraction {
  field.use(IDENTITIES.extremum);
  return args.reduce((a, b) => {
    const spread = abs(field, field.flatten(a.sub(b))).times(direction);
    return field.reduce(Fraction.sum([a, b, spread]).times(Rational.HALF));
  });
}

/** Integers worth trying as the floor. */
function likelyFloors(field: Field, u: Fraction): bigint[] {
  if (!u.variables.every((v) => field.isConstantAtom(v))) return [0n, -1n, 1n, 2n, -2n, 3n];
  for (const bits of [64, 1024]) {
    const value = evaluate(field.exprOf(u), new Map(), bits);
    if (value.kind !== "value" || value.ball.log2Radius() > -2) continue;
    return [value.ball.lower().floor(), value.ball.upper().floor()];
  }
  return [];
}

/** `floor(u)` from `known = floor(v)`, where u is a multiple of v plus a constant. Then `u - m*known` has a short range. */
function floorBeside(field: Field, u: Fraction, v: Fraction, known: Fraction): Fraction | undefined {
  const m = [1, -1, 2, -2, 3, -3, 4].find((k) => field.flatten(u.sub(v.times(k))).rational);
  if (m === undefined) return undefined;
  const rest = u.sub(known.times(m));
  const start = (field.flatten(u.sub(v.times(m))).rational as Rational).floor() + BigInt(Math.min(0, m));
  for (let k = start; k <= start + BigInt(Math.abs(m)); k++) {
    const excess = rest.plus(-k - 1n);
    // The rest is at least k: at first by the range of floor, and later by the test below.
    if (field.is(excess, S.NEGATIVE)) return field.by(IDENTITIES.floorOfMultiple, known.times(m).plus(k));
    if (field.is(excess, S.NONNEGATIVE)) continue;
    field.suggest(excess, [S.NEGATIVE, S.NONNEGATIVE]);
    break;
  }
  return undefined;
}

function floorAtom(field: Field, u: Fraction): Fraction {
  const others = field.named("floor").map((v) => ({ v, at: field.reduce(field.atoms[v].args[0]) }));
  for (const { v, at } of others) {
    const value = floorBeside(field, u, at, Fraction.variable(v));
    if (value) return value;
  }
  const atom = field.atom("floor", [u], { integer: true });
  for (const { v, at } of others) {
    const value = v === atom.asVariable ? undefined : floorBeside(field, at, u, atom);
    if (value) field.retire(v, value);
  }
  return atom;
}

export function floor(field: Field, u: Fraction): Fraction {
  const fractional = field.integrality.fractionalPart(u);
  if (fractional) {
    const n = u.plus(fractional.neg());
    field.use(IDENTITIES.floorOfShift, { n });
    return n;
  }
  const isFloor = (k: bigint): boolean =>
    field.applies(IDENTITIES.floorBetween, {
      k: Fraction.constant(k),
      "x - k": u.plus(-k),
      "k + 1 - x": u.neg().plus(k + 1n),
    });
  const constant = likelyFloors(field, u).find(isFloor);
  if (constant !== undefined) return Fraction.constant(constant);
  const wholeParts = u.terms().map((term) => {
    const shape = Fraction.product(term.factors);
    const count = term.coefficient.floor();
    return count !== 0n && field.applies(IDENTITIES.floorOfShift, { n: shape }) ? shape.times(count) : Fraction.ZERO;
  });
  const whole = Fraction.sum(wholeParts);
  const rest = field.flatten(u.sub(whole));
  if (field.isInteger(rest.times(2))) suggestParity(field, rest.times(2));
  return whole.add(floorAtom(field, rest));
}
