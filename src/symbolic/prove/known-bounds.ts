import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { PI, type Relation } from "../../expr/tree.js";
import { assuming } from "../field/context.js";
import type { Fact } from "../field/facts.js";
import type { Field } from "../field/field.js";
import { Theorem } from "../kernel/theorem.js";
import { logAbs } from "../rules/exponential.js";
import { sqrt } from "../rules/trigonometric.js";
import { coreOf, via } from "./goal-forms.js";
import { firstOf, type Tactic } from "./tactic.js";

const between = (low: Fraction, value: Fraction, high: Fraction): Fact[] => [
  [value.sub(low), S.POSITIVE],
  [high.sub(value), S.POSITIVE],
];

/** The remainder of each asymptotic series below has the sign of the first term left out, and is smaller than it. */
function stirling(field: Field, x: Fraction): Fact[] {
  const leading = x
    .plus(Rational.of(-1, 2))
    .mul(logAbs(field, x))
    .sub(x)
    .add(logAbs(field, field.of(PI).times(2)).times(Rational.HALF));
  const remainder = logAbs(field, field.apply("gamma", x)).sub(leading);
  const first = x.times(12).pow(-1);
  return [
    ...between(Fraction.ZERO, remainder, first),
    [remainder.sub(first).add(x.pow(-3).times(Rational.of(1, 360))), S.POSITIVE],
  ];
}

function polygammaBounds(field: Field, n: number, x: Fraction): Fact[] {
  const value = field.apply("polygamma", Fraction.constant(n), x).times(n % 2 ? 1 : -1);
  const leading = n === 0 ? logAbs(field, x).neg() : x.pow(-n).times(factorial(n - 1));
  const second = x.pow(-n - 1).times(Rational.of(factorial(n), 2n));
  const third = x.pow(-n - 2).times(Rational.of(factorial(n + 1), 12n));
  const remainder = value.sub(leading).sub(second);
  return [...between(Fraction.ZERO, remainder, third), [second.sub(remainder), S.POSITIVE]];
}

/** The logarithm of gamma is strictly convex. Only midpoints that need no new atom are of use. */
function gammaConvexity(field: Field, atoms: readonly number[]): Fact[] {
  const points = atoms.flatMap((v) => [0, 1, -1].map((shift) => field.reduce(field.atoms[v].args[0].plus(shift))));
  const positive = points.filter((x) => field.is(x, S.POSITIVE));
  return positive.flatMap((a, i) =>
    positive.slice(0, i).flatMap((b): Fact[] => {
      const middle = a.add(b).times(Rational.HALF);
      if (
        a.sub(b).rational?.abs().equals(Rational.of(2)) ||
        !points.some((x) => field.shiftBetween(middle, x) !== undefined)
      )
        return [];
      const excess = field.apply("gamma", a).mul(field.apply("gamma", b)).sub(field.apply("gamma", middle).pow(2));
      return [[excess, S.power(field.sign(a.sub(b)), 2)]];
    }),
  );
}

const isHyperbolic = (field: Field): boolean =>
  [...field.trusted].some((node) => node.kind === "call" && node.name === "sinh");

function boundsFor(field: Field, v: number): Fact[] {
  const { name, args } = field.atoms[v];
  const x = args.length > 0 ? field.reduce(args[args.length - 1]) : Fraction.ZERO;
  if (name === "log" && field.atoms[x.asVariable ?? -1]?.name === "gamma") {
    const [y] = field.atoms[x.asVariable as number].args;
    return [0, 1, -1].flatMap((shift) => (field.is(y.plus(shift), S.POSITIVE) ? stirling(field, y.plus(shift)) : []));
  }
  if (field.isConstantAtom(v)) return [];
  const self = Fraction.variable(v);
  if (name === "exp") {
    const tangent: Fact = [self.plus(-1).sub(x), S.power(field.sign(x), 2)];
    const hyperbolic: Fact = [self.sub(self.pow(-1)).sub(x.times(2)).mul(x), tangent[1]];
    return isHyperbolic(field) ? [tangent, hyperbolic] : [tangent];
  }
  if (name === "sin") return [[x.pow(2).sub(self.pow(2)), S.power(field.sign(x), 2)]];
  if (!field.is(x, S.POSITIVE)) return [];
  if (name === "log") {
    const margin = S.power(field.sign(x.plus(-1)), 2);
    return [
      [x.plus(-1).sub(self), margin],
      [self.plus(-1).add(x.pow(-1)), margin],
    ];
  }
  if (name === "erf") {
    const tail = field.apply("exp", x.pow(2).neg()).div(sqrt(field, field.of(PI)));
    return between(tail.mul(x).div(x.pow(2).plus(Rational.HALF)), Fraction.ONE.sub(self), tail.div(x));
  }
  const order = name === "digamma" ? Rational.ZERO : name === "polygamma" ? args[0].rational : undefined;
  return order ? [0, 1].flatMap((shift) => polygammaBounds(field, Number(order.n), x.plus(shift))) : [];
}

/** Adds the classical bounds on the functions in the goal. */
export const byKnownBounds: Tactic<Relation> = (field, goal, search) => {
  const { variables } = field.gapOf(goal);
  const gammas = variables.filter((v) => field.atoms[v].name === "gamma");
  const facts = [...variables.flatMap((v) => boundsFor(field, v)), ...gammaConvexity(field, gammas.slice(0, 3))];
  const lemmas = facts.filter(([f]) => !field.isZero(f)).map(([f, signs]) => field.compare(f, signs));
  const proof = lemmas.length === 0 ? undefined : search.prove(assuming(field.context, ...lemmas), goal);
  return proof && Theorem.byInference(field, goal, "classical bounds on the functions", [proof]);
};

/** Puts a classical bound in the place of a special function, which leaves an elementary goal. */
export const byEstimate: Tactic<Relation> = (field, goal, search) => {
  const { core, signs } = coreOf(field, goal);
  if (goal.op === "!=") return undefined;
  const margin = signs & S.POSITIVE ? core : core.neg();
  const isSpecial = (v: number): boolean => {
    const { name, args } = field.atoms[v];
    const inner = name === "log" ? field.atoms[field.reduce(args[0]).asVariable ?? -1]?.name : name;
    return ["digamma", "polygamma", "erf"].includes(name) || (name === "log" && inner === "gamma");
  };
  const [v, ...others] = margin.variables.filter((w) => isSpecial(w) && !field.isConstantAtom(w));
  if (v === undefined || others.length > 0 || margin.coefficientsIn(v)?.length !== 2) return undefined;
  return firstOf(boundsFor(field, v), ([slack, slackSigns]) => {
    const slope = slack.differentiate(v);
    if (slackSigns !== S.POSITIVE || slack.coefficientsIn(v)?.length !== 2 || !field.is(slope, S.NONZERO))
      return undefined;
    const share = margin.differentiate(v).div(slope);
    if (!field.is(share, S.POSITIVE)) return undefined;
    const weaker = field.compare(field.flatten(margin.sub(share.mul(slack))), S.NONNEGATIVE);
    return search.looksFalse(field.context, weaker) ? undefined : via(field, goal, search, "a classical bound", weaker);
  });
};
