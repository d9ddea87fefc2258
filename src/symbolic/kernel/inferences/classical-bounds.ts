import { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { factorial } from "../../../base/integer.js";
import { Rational } from "../../../base/rational.js";
import { PI } from "../../../expr/tree.js";
import { assuming } from "../../field/context.js";
import type { Fact } from "../../field/facts.js";
import type { Field } from "../../field/field.js";
import { logAbs } from "../../rules/exponential.js";
import { sqrt } from "../../rules/trigonometric.js";
import { built, onRelation, type Way } from "../inference.js";
import { type Rule, rule } from "../rule.js";
import { coreOf } from "./goal-forms.js";

const ABOVE_ZERO = { x: S.POSITIVE };

/** Each that allows equality is strict away from its point of contact. */
export const CLASSICAL_BOUNDS = {
  expTangent: rule("the tangent of exp", "exp(x) >= 1 + x"),
  sinhTangent: rule("the tangent of sinh", "x*sinh(x) >= x^2"),
  sinTangent: rule("the tangent of sin", "sin(x)^2 <= x^2"),
  logTangent: rule("the tangent of log", "1 - 1/abs(x) <= log(abs(x)) <= x - 1", ABOVE_ZERO),
  erfTail: rule("the tail of erf", "exp(-x^2)*x/(x^2 + 1/2) < sqrt(pi)*(1 - erf(x)) < exp(-x^2)/x", ABOVE_ZERO),
  stirling: rule(
    "Stirling's series",
    "max(0, 1/(12*x) - 1/(360*x^3)) < log(abs(gamma(x))) - (x - 1/2)*log(abs(x)) + x - log(2*pi)/2 < 1/(12*x)",
    ABOVE_ZERO,
  ),
  digammaSeries: rule(
    "the asymptotic series of digamma",
    "0 < log(abs(x)) - digamma(x) - 1/(2*x) < min(1/(12*x^2), 1/(2*x))",
    ABOVE_ZERO,
  ),
  polygammaSeries: rule(
    "the asymptotic series of polygamma",
    "0 < (-1)^(n + 1)*polygamma(n, x) - (n - 1)!/x^n - n!/(2*x^(n + 1)) < min((n + 1)!/(12*x^(n + 2)), n!/(2*x^(n + 1)))",
    ABOVE_ZERO,
  ),
  gammaConvexity: rule("the log-convexity of gamma", "gamma(a)*gamma(b) >= gamma((a + b)/2)^2", {
    a: S.POSITIVE,
    b: S.POSITIVE,
  }),
};

interface Bound {
  readonly source: Rule;
  readonly fact: Fact;
}

const citing = (source: Rule, ...facts: Fact[]): Bound[] => facts.map((fact) => ({ source, fact }));

const between = (low: Fraction, value: Fraction, high: Fraction): Fact[] => [
  [value.sub(low), S.POSITIVE],
  [high.sub(value), S.POSITIVE],
];

/** The remainder of each asymptotic series below has the sign of the first term left out, and is smaller than it. */
function stirling(field: Field, x: Fraction): Bound[] {
  if (!field.meets(CLASSICAL_BOUNDS.stirling, { x })) return [];
  const leading = x
    .plus(Rational.of(-1, 2))
    .mul(logAbs(field, x))
    .sub(x)
    .add(logAbs(field, field.of(PI).times(2)).times(Rational.HALF));
  const remainder = logAbs(field, field.apply("gamma", x)).sub(leading);
  const first = x.times(12).pow(-1);
  const second: Fact = [remainder.sub(first).add(x.pow(-3).times(Rational.of(1, 360))), S.POSITIVE];
  return citing(CLASSICAL_BOUNDS.stirling, ...between(Fraction.ZERO, remainder, first), second);
}

function polygammaBounds(field: Field, n: number, x: Fraction): Bound[] {
  const source = n === 0 ? CLASSICAL_BOUNDS.digammaSeries : CLASSICAL_BOUNDS.polygammaSeries;
  if (!field.meets(source, { x })) return [];
  const value = field.apply("polygamma", Fraction.constant(n), x).times(n % 2 ? 1 : -1);
  const leading = n === 0 ? logAbs(field, x).neg() : x.pow(-n).times(factorial(n - 1));
  const second = x.pow(-n - 1).times(Rational.of(factorial(n), 2n));
  const third = x.pow(-n - 2).times(Rational.of(factorial(n + 1), 12n));
  const remainder = value.sub(leading).sub(second);
  return citing(source, ...between(Fraction.ZERO, remainder, third), [second.sub(remainder), S.POSITIVE]);
}

/** Only midpoints that need no new atom are of use. */
function gammaConvexity(field: Field, atoms: readonly number[]): Bound[] {
  const points = atoms.flatMap((v) => [0, 1, -1].map((shift) => field.reduce(field.atoms[v].args[0].plus(shift))));
  return points.flatMap((a, i) =>
    points.slice(0, i).flatMap((b) => {
      if (!field.meets(CLASSICAL_BOUNDS.gammaConvexity, { a, b })) return [];
      const middle = a.add(b).times(Rational.HALF);
      const isTrivial = a.sub(b).rational?.abs().equals(Rational.of(2));
      if (isTrivial || !points.some((x) => field.shiftBetween(middle, x) !== undefined)) return [];
      const excess = field.apply("gamma", a).mul(field.apply("gamma", b)).sub(field.apply("gamma", middle).pow(2));
      return citing(CLASSICAL_BOUNDS.gammaConvexity, [excess, S.power(field.sign(a.sub(b)), 2)]);
    }),
  );
}

const isHyperbolic = (field: Field): boolean =>
  [...field.trusted].some((node) => node.kind === "call" && node.name === "sinh");

function boundsFor(field: Field, v: number): Bound[] {
  const { expTangent, sinhTangent, sinTangent, logTangent, erfTail } = CLASSICAL_BOUNDS;
  const { name, args } = field.atoms[v];
  const x = args.length > 0 ? field.reduce(args[args.length - 1]) : Fraction.ZERO;
  if (name === "log" && field.atoms[x.asVariable ?? -1]?.name === "gamma") {
    const [y] = field.atoms[x.asVariable as number].args;
    return [0, 1, -1].flatMap((shift) => stirling(field, y.plus(shift)));
  }
  if (field.isConstantAtom(v)) return [];
  const self = Fraction.variable(v);
  const awayFrom = (contact: number): S.Signs => S.power(field.sign(x.plus(-contact)), 2);
  if (name === "exp") {
    const tangent = citing(expTangent, [self.plus(-1).sub(x), awayFrom(0)]);
    if (!isHyperbolic(field)) return tangent;
    return [...tangent, ...citing(sinhTangent, [self.sub(self.pow(-1)).sub(x.times(2)).mul(x), awayFrom(0)])];
  }
  if (name === "sin") return citing(sinTangent, [x.pow(2).sub(self.pow(2)), awayFrom(0)]);
  if (name === "log" && field.meets(logTangent, { x }))
    return citing(logTangent, [x.plus(-1).sub(self), awayFrom(1)], [self.plus(-1).add(x.pow(-1)), awayFrom(1)]);
  if (name === "erf" && field.meets(erfTail, { x })) {
    const tail = field.apply("exp", x.pow(2).neg()).div(sqrt(field, field.of(PI)));
    const least = tail.mul(x).div(x.pow(2).plus(Rational.HALF));
    return citing(erfTail, ...between(least, Fraction.ONE.sub(self), tail.div(x)));
  }
  const order = name === "digamma" ? Rational.ZERO : name === "polygamma" ? args[0].rational : undefined;
  return order ? [0, 1].flatMap((shift) => polygammaBounds(field, Number(order.n), x.plus(shift))) : [];
}

export const BY_CLASSICAL_BOUNDS = {
  knownBounds: onRelation(
    rule("classical bounds on the functions", "A classical bound may be added to the hypotheses.", {}, [
      "it is strict only away from its point of contact",
    ]),
    (field, goal) => {
      const { variables } = field.gapOf(goal);
      const gammas = variables.filter((v) => field.atoms[v].name === "gamma");
      const all = [...variables.flatMap((v) => boundsFor(field, v)), ...gammaConvexity(field, gammas.slice(0, 3))];
      const bounds = all.filter(({ fact: [f, signs] }) => signs !== 0 && !field.isZero(f));
      const context = assuming(field.context, ...bounds.map(({ fact }) => field.compare(...fact)));
      return bounds.length === 0 ? [] : [{ subgoals: [{ context, goal }], cites: bounds.map(({ source }) => source) }];
    },
  ),
  estimate: onRelation(
    rule("a classical bound", "A strict bound may take the place of a function.", {}, [
      "the bound lies on the side that makes the goal harder",
    ]),
    (field, goal, v: number) => {
      const { core, signs } = coreOf(field, goal);
      if (signs === S.ZERO) return [];
      const margin = signs & S.POSITIVE ? core : core.neg();
      return boundsFor(field, v).flatMap(({ source, fact: [slack, slackSigns] }): Way[] => {
        const slope = slack.differentiate(v);
        if (slackSigns !== S.POSITIVE || slack.coefficientsIn(v)?.length !== 2 || !field.is(slope, S.NONZERO))
          return [];
        const share = margin.differentiate(v).div(slope);
        if (!field.is(share, S.POSITIVE)) return [];
        const weaker = field.compare(field.flatten(margin.sub(share.mul(slack))), S.NONNEGATIVE);
        return [{ subgoals: [built(field, weaker)], cites: [source] }];
      });
    },
  ),
};
