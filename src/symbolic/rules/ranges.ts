import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { PI } from "../../expr/tree.js";
import type { Fact } from "../field/facts.js";
import type { Field, Quantities } from "../field/field.js";
import type { Rule } from "../kernel/rule.js";
import { rightAngle } from "./inverse-trigonometric.js";
import { parity } from "./power.js";
import { RANGE_RULES as RULES } from "./range-rules.js";

/** The signs that a function has wherever it is defined. */
const INTRINSIC: ReadonlyMap<string, readonly [Rule, S.Signs]> = new Map([
  ["pi", [RULES.pi, S.POSITIVE]],
  ["exp", [RULES.exp, S.POSITIVE]],
  ["expint", [RULES.expint, S.POSITIVE]],
  ["besselk", [RULES.besselk, S.POSITIVE]],
  ["radical", [RULES.radical, S.NONNEGATIVE]],
  ["indicator", [RULES.indicator, S.NONNEGATIVE]],
  ["gamma", [RULES.gamma, S.NONZERO]],
  ["parity", [RULES.unit, S.NONZERO]],
  ["signpower", [RULES.unit, S.NONZERO]],
]);

export function intrinsicSigns(field: Field, v: number): S.Signs {
  const { name, signs } = field.atoms[v];
  return signs ?? INTRINSIC.get(name)?.[1] ?? S.ANY;
}

type Range = (field: Field, self: Fraction, ...args: Fraction[]) => Fact[];

/** The facts that say something, if the rule's conditions are met. */
function by<Quantity extends string>(
  field: Field,
  rule: Rule<Quantity>,
  quantities: Quantities<Quantity>,
  ...facts: Fact[]
): Fact[] {
  const telling = facts.filter(([, signs]) => signs !== S.ANY);
  return telling.length > 0 && field.applies(rule, quantities) ? telling : [];
}

const bounded = (self: Fraction, bound: Fraction, margin: S.Signs): Fact[] => [
  [bound.sub(self), margin],
  [bound.add(self), margin],
];
const withinOne = (self: Fraction): Fact[] => bounded(self, Fraction.ONE, S.NONNEGATIVE);
const beyondOne = (field: Field, u: Fraction): S.Signs => field.sign(u.plus(-1).mul(u.plus(1)));

/** For a quantity with the sign of an angle's sine, which is known if the angle stays within one arch. */
function likeSine(field: Field, quantity: Fraction, angle: Fraction): Fact[] {
  const pi = field.of(PI);
  for (const k of [0, -1, 1, 2]) {
    const [above, below] = [angle.sub(pi.times(k)), pi.times(k + 1).sub(angle)];
    if (!field.applies(RULES.arch, { "x - k*pi": above, "(k + 1)*pi - x": below })) continue;
    const signs = S.multiply(field.sign(above), field.sign(below));
    return [[quantity, k % 2 ? S.negate(signs) : signs]];
  }
  return [];
}

const sineRange = (field: Field, self: Fraction, angle: Fraction): Fact[] => [
  ...by(field, RULES.circle, {}, ...withinOne(self)),
  ...likeSine(field, self, angle),
];

/** sin(u) + cos(u) and sin(u) - cos(u) are multiples of the sines of u + pi/4 and u - pi/4. */
function cosineRange(field: Field, self: Fraction, u: Fraction): Fact[] {
  const own = sineRange(field, self, u.add(rightAngle(field)));
  const sine = field.find("sin", [u]);
  if (sine === undefined) return own;
  const shifted = [1, -1].flatMap((side) =>
    likeSine(
      field,
      Fraction.variable(sine).add(self.times(side)),
      u.add(rightAngle(field).times(Rational.of(side, 2))),
    ),
  );
  return [...own, ...shifted];
}

/** For an odd function that rises towards a bound. */
const signedWithin =
  (rule: Rule<never>, bound: (field: Field) => Fraction, margin: S.Signs): Range =>
  (field, self, u) =>
    by(field, rule, {}, [self, field.sign(u)], ...bounded(self, bound(field), margin));

const one = (): Fraction => Fraction.ONE;

const RANGES: ReadonlyMap<string, Range> = new Map<string, Range>([
  ["exp", (field, self, u) => by(field, RULES.exp, {}, [self.plus(-1), field.sign(u)])],
  ["log", (field, self, u) => by(field, RULES.log, {}, [self, beyondOne(field, u)])],
  [
    "radical",
    (field, self, u) =>
      by(field, RULES.radical, {}, [self, S.power(field.sign(u), 2)], [self.plus(-1), beyondOne(field, u)]),
  ],
  ["sin", sineRange],
  ["cos", cosineRange],
  ["atan", signedWithin(RULES.atan, rightAngle, S.POSITIVE)],
  ["asin", signedWithin(RULES.asin, rightAngle, S.NONNEGATIVE)],
  ["erf", signedWithin(RULES.erf, one, S.POSITIVE)],
  ["sign", signedWithin(RULES.sign, one, S.NONNEGATIVE)],
  ["parity", (field, self) => by(field, RULES.unit, {}, ...withinOne(self))],
  ["indicator", (field, self) => by(field, RULES.indicator, {}, [self.plus(-1), S.NONPOSITIVE])],
  [
    "floor",
    (field, self, x) => [
      ...by(field, RULES.floorOfFraction, { x }, [x.sub(self), S.POSITIVE]),
      ...by(field, RULES.floor, {}, [x.sub(self), S.NONNEGATIVE], [self.plus(1).sub(x), S.POSITIVE]),
    ],
  ],
  [
    "lambertw",
    (field, self, u) => {
      const margin = field.sign(u.add(field.apply("exp", Fraction.ONE.neg()))) & S.NONNEGATIVE;
      return by(field, RULES.lambertw, {}, [self, field.sign(u)], [self.plus(1), margin]);
    },
  ],
  [
    "power",
    (field, self, a, b) => [
      ...by(field, RULES.powerOfNonnegative, { a }, [self, S.NONNEGATIVE]),
      ...by(field, RULES.evenPower, { "b/2": b.times(Rational.HALF) }, [self, S.NONNEGATIVE]),
      ...by(field, RULES.powerOfNonzero, { a }, [self, S.NONZERO]),
    ],
  ],
  ["gamma", (field, self, x) => by(field, RULES.positiveGamma, { x }, [self, S.POSITIVE])],
  [
    "polygamma",
    (field, self, n, x) => [
      ...by(field, RULES.oddPolygamma, { "(n + 1)/2": n.plus(1).times(Rational.HALF) }, [self, S.POSITIVE]),
      ...(field.applies(RULES.polygamma, { n, x }) ? [[self.mul(parity(field, n)), S.NEGATIVE] as const] : []),
    ],
  ],
  ["zeta", (field, self, s) => by(field, RULES.zeta, { "s - 1": s.plus(-1) }, [self.plus(-1), S.POSITIVE])],
  ["gammainc", (field, self, _, x) => by(field, RULES.gammainc, { x }, [self, S.POSITIVE])],
  ["besseli", (field, self, nu, x) => by(field, RULES.besseli, { "nu + 1": nu.plus(1), x }, [self, S.POSITIVE])],
  [
    "besselj",
    (field, self, nu) =>
      [RULES.besselj, RULES.wholeBesselj].flatMap((rule) => by(field, rule, { nu }, ...withinOne(self))),
  ],
  ["hyperu", (field, self, a) => by(field, RULES.hyperu, { a }, [self, S.POSITIVE])],
  [
    "hyp1f1",
    (field, self, a, b, z) => [
      ...by(field, RULES.hyp1f1Series, { a, b, z }, [self, S.POSITIVE]),
      ...by(field, RULES.hyp1f1Integral, { a, "b - a": b.sub(a) }, [self, S.POSITIVE]),
    ],
  ],
  [
    "hyp2f1",
    (field, self, first, second, c, z) =>
      [first, second].flatMap((a) =>
        by(field, RULES.hyp2f1Integral, { a, "c - a": c.sub(a), "1 - z": Fraction.ONE.sub(z) }, [self, S.POSITIVE]),
      ),
  ],
]);

/** 1 for a strictly rising function and -1 for a strictly falling one. The rule's x and y are counted from `origin`. */
const MONOTONE: ReadonlyMap<string, { rule: Rule; direction: number; origin?: number }> = new Map([
  ["atan", { rule: RULES.rising, direction: 1 }],
  ["asin", { rule: RULES.rising, direction: 1 }],
  ["erf", { rule: RULES.rising, direction: 1 }],
  ["lambertw", { rule: RULES.rising, direction: 1 }],
  ["expint", { rule: RULES.fallingExpint, direction: -1 }],
  ["digamma", { rule: RULES.risingDigamma, direction: 1 }],
  ["zeta", { rule: RULES.fallingZeta, direction: -1, origin: 1 }],
  ["gamma", { rule: RULES.risingGamma, direction: 1, origin: 2 }],
]);

/** Orders an atom against the others of its function, in whichever direction is known. */
function comparisons(field: Field, v: number): Fact[] {
  const { name, args } = field.atoms[v];
  const monotone = MONOTONE.get(name);
  const others = monotone || name === "floor" ? field.named(name).filter((w) => w !== v) : [];
  return (others.length > 4 ? [] : others).flatMap((w): Fact[] => {
    const rise = Fraction.variable(v).sub(Fraction.variable(w));
    const [x, y] = [args[0], field.atoms[w].args[0]].map((u) => u.plus(-(monotone?.origin ?? 0)));
    if (!monotone) return by(field, RULES.rising, {}, [rise, field.sign(x.sub(y)) | S.ZERO]);
    if (!field.meets(monotone.rule, { x, y })) return [];
    const [run, climb] = [x.sub(y), rise.times(monotone.direction)];
    const signs = field.sign(run) & field.sign(climb);
    return by(field, monotone.rule, { x, y }, [climb, signs], [run, signs]);
  });
}

export function rangeOf(field: Field, v: number): Fact[] {
  const { name, args, rule } = field.atoms[v];
  if (rule?.degree === 1) return [];
  const [intrinsic] = INTRINSIC.get(name) ?? [];
  if (intrinsic) field.use(intrinsic);
  const own = RANGES.get(name)?.(field, Fraction.variable(v), ...args.map((arg) => field.reduce(arg))) ?? [];
  return [...own, ...comparisons(field, v)];
}
