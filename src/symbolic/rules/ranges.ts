import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { Rational } from "../../base/rational.js";
import { PI } from "../../expr/tree.js";
import type { Fact } from "../field/facts.js";
import type { Field } from "../field/field.js";
import { rightAngle } from "./inverse-trigonometric.js";
import { parity } from "./power.js";

const INTRINSIC: ReadonlyMap<string, S.Signs> = new Map([
  ["pi", S.POSITIVE],
  ["exp", S.POSITIVE],
  ["expint", S.POSITIVE],
  ["besselk", S.POSITIVE],
  ["radical", S.NONNEGATIVE],
  ["indicator", S.NONNEGATIVE],
  ["gamma", S.NONZERO],
  ["parity", S.NONZERO],
  ["signpower", S.NONZERO],
]);

export function intrinsicSigns(field: Field, v: number): S.Signs {
  const { name, signs } = field.atoms[v];
  return signs ?? INTRINSIC.get(name) ?? S.ANY;
}

type Range = (field: Field, self: Fraction, ...args: Fraction[]) => Fact[];

const bounded = (self: Fraction, bound: Fraction, margin: S.Signs): Fact[] => [
  [bound.sub(self), margin],
  [bound.add(self), margin],
];
const when = (condition: boolean, ...facts: Fact[]): Fact[] => (condition ? facts : []);

const stated = (quantity: Fraction, signs: S.Signs): Fact[] => when(signs !== S.ANY, [quantity, signs]);

const allAre = (field: Field, signs: S.Signs, ...quantities: Fraction[]): boolean =>
  quantities.every((quantity) => field.is(quantity, signs));

/** The signs of the sine of an angle, which are known if it stays within one arch. */
function sineSigns(field: Field, angle: Fraction): S.Signs {
  const pi = field.of(PI);
  for (const arch of [0, -1, 1, 2]) {
    const above = field.sign(angle.sub(pi.times(arch)));
    if (!S.within(above, S.NONNEGATIVE)) continue;
    const below = field.sign(pi.times(arch + 1).sub(angle));
    if (!S.within(below, S.NONNEGATIVE)) continue;
    const signs = S.multiply(above, below);
    return arch % 2 ? S.negate(signs) : signs;
  }
  return S.ANY;
}

const sineRange = (field: Field, self: Fraction, angle: Fraction): Fact[] => [
  ...bounded(self, Fraction.ONE, S.NONNEGATIVE),
  ...stated(self, sineSigns(field, angle)),
];

/** sin(u) + cos(u) and sin(u) - cos(u) are multiples of the sines of u + pi/4 and u - pi/4. */
function cosineRange(field: Field, self: Fraction, u: Fraction): Fact[] {
  const own = sineRange(field, self, u.add(rightAngle(field)));
  const sine = field.find("sin", [u]);
  if (sine === undefined) return own;
  const shifted = [1, -1].flatMap((side) => {
    const angle = u.add(rightAngle(field).times(Rational.of(side, 2)));
    return stated(Fraction.variable(sine).add(self.times(side)), sineSigns(field, angle));
  });
  return [...own, ...shifted];
}

const RANGES: ReadonlyMap<string, Range> = new Map<string, Range>([
  ["exp", (field, self, u) => [[self.plus(-1), field.sign(u)]]],
  ["log", (field, self, u) => [[self, field.sign(u.plus(-1).mul(u.plus(1)))]]],
  [
    "radical",
    (field, self, u) => [
      [self, S.power(field.sign(u), 2)],
      [self.plus(-1), field.sign(u.plus(-1).mul(u.plus(1)))],
    ],
  ],
  ["sin", sineRange],
  ["cos", cosineRange],
  ["atan", (field, self, u) => [[self, field.sign(u)], ...bounded(self, rightAngle(field), S.POSITIVE)]],
  ["asin", (field, self, u) => [[self, field.sign(u)], ...bounded(self, rightAngle(field), S.NONNEGATIVE)]],
  ["erf", (field, self, u) => [[self, field.sign(u)], ...bounded(self, Fraction.ONE, S.POSITIVE)]],
  ["sign", (field, self, u) => [[self, field.sign(u)], ...bounded(self, Fraction.ONE, S.NONNEGATIVE)]],
  ["parity", (_, self) => bounded(self, Fraction.ONE, S.NONNEGATIVE)],
  ["indicator", (_, self) => [[self.plus(-1), S.NONPOSITIVE]]],
  [
    "floor",
    (field, self, u) => [
      [u.sub(self), field.integrality.isNonInteger(u) ? S.POSITIVE : S.NONNEGATIVE],
      [self.plus(1).sub(u), S.POSITIVE],
    ],
  ],
  [
    "lambertw",
    (field, self, u) => [
      [self, field.sign(u)],
      [self.plus(1), field.sign(u.add(field.apply("exp", Fraction.ONE.neg()))) & S.NONNEGATIVE],
    ],
  ],
  [
    "power",
    (field, self, base, exponent) => [
      ...when(field.is(base, S.NONNEGATIVE) || field.isInteger(exponent.times(Rational.HALF)), [self, S.NONNEGATIVE]),
      ...when(field.is(base, S.NONZERO), [self, S.NONZERO]),
    ],
  ],
  ["gamma", (field, self, u) => when(field.is(u, S.POSITIVE), [self, S.POSITIVE])],
  [
    "polygamma",
    (field, self, n, u) => {
      if (!n.rational) return when(allAre(field, S.POSITIVE, n, u), [self.mul(parity(field, n)), S.NEGATIVE]);
      const odd = n.rational.n % 2n === 1n;
      return when(odd || field.is(u, S.POSITIVE), [self, odd ? S.POSITIVE : S.NEGATIVE]);
    },
  ],
  ["zeta", (field, self, s) => when(field.is(s.plus(-1), S.POSITIVE), [self.plus(-1), S.POSITIVE])],
  ["gammainc", (field, self, _, x) => when(field.is(x, S.NONNEGATIVE), [self, S.POSITIVE])],
  ["besseli", (field, self, order, x) => when(allAre(field, S.POSITIVE, order.plus(1), x), [self, S.POSITIVE])],
  [
    "besselj",
    (field, self, order) =>
      when(field.isInteger(order) || field.is(order, S.NONNEGATIVE), ...bounded(self, Fraction.ONE, S.NONNEGATIVE)),
  ],
  ["hyperu", (field, self, a) => when(field.is(a, S.NONNEGATIVE), [self, S.POSITIVE])],
  [
    "hyp1f1",
    (field, self, a, b, z) =>
      when(allAre(field, S.POSITIVE, a, b) && (field.is(z, S.NONNEGATIVE) || field.is(b.sub(a), S.POSITIVE)), [
        self,
        S.POSITIVE,
      ]),
  ],
  [
    "hyp2f1",
    (field, self, a, b, c, z) =>
      when(field.is(z.plus(-1), S.NEGATIVE) && [a, b].some((upper) => allAre(field, S.POSITIVE, upper, c.sub(upper))), [
        self,
        S.POSITIVE,
      ]),
  ],
]);

/** 1 for a strictly rising function and -1 for a strictly falling one, on arguments greater than `above`. */
const MONOTONE: ReadonlyMap<string, { direction: number; above?: number }> = new Map([
  ["atan", { direction: 1 }],
  ["asin", { direction: 1 }],
  ["erf", { direction: 1 }],
  ["lambertw", { direction: 1 }],
  ["expint", { direction: -1 }],
  ["digamma", { direction: 1, above: 0 }],
  ["zeta", { direction: -1, above: 1 }],
  ["gamma", { direction: 1, above: 2 }],
]);

/** Orders an atom against the others of its function, in whichever direction is known. */
function comparisons(field: Field, v: number): Fact[] {
  const { name, args } = field.atoms[v];
  const monotone = MONOTONE.get(name);
  if (!monotone && name !== "floor") return [];
  const inRange = (u: Fraction): boolean =>
    monotone?.above === undefined || field.is(u.plus(-monotone.above), S.POSITIVE);
  const others = field.named(name).filter((w) => w !== v);
  if (others.length > 4 || !inRange(args[0])) return [];
  return others
    .filter((w) => inRange(field.atoms[w].args[0]))
    .flatMap((w): Fact[] => {
      const rise = Fraction.variable(v).sub(Fraction.variable(w));
      const run = args[0].sub(field.atoms[w].args[0]);
      if (!monotone) return [[rise, field.sign(run) | S.ZERO]];
      const signs = field.sign(run) & field.sign(rise.times(monotone.direction));
      return [
        [rise.times(monotone.direction), signs],
        [run, signs],
      ];
    });
}

export function rangeOf(field: Field, v: number): Fact[] {
  const { name, args, rule } = field.atoms[v];
  if (rule?.degree === 1) return [];
  const own = RANGES.get(name)?.(field, Fraction.variable(v), ...args.map((arg) => field.reduce(arg))) ?? [];
  return [...own, ...comparisons(field, v)].filter(([, signs]) => signs !== S.ANY);
}
