import { Fraction } from "../../algebra/fraction.js";
import { Rational } from "../../base/rational.js";
import { call, PI } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Contradiction } from "../field/stuck.js";
import { grainOf, locate, summands } from "./generators.js";
import { IDENTITIES } from "./identities.js";
import { parity, suggestParity } from "./power.js";
import { absPower } from "./radical.js";

/** The cosine and sine of an angle. */
export type Rotation = readonly [cos: Fraction, sin: Fraction];

const FINEST = 64;
const NO_TURN: Rotation = [Fraction.ONE, Fraction.ZERO];
const HALF = Fraction.constant(Rational.HALF);

export const sqrt = (field: Field, u: Fraction): Fraction => absPower(field, field.flatten(u), Rational.HALF);

function compose(field: Field, [c, s]: Rotation, [d, t]: Rotation): Rotation {
  return [field.flatten(c.mul(d).sub(s.mul(t))), field.flatten(s.mul(d).add(c.mul(t)))];
}

function repeat(field: Field, [c, s]: Rotation, times: bigint): Rotation {
  if (times < 0n) return repeat(field, [c, s.neg()], -times);
  if (times <= 1n) return times === 0n ? NO_TURN : [c, s];
  const half = repeat(field, [c, s], times / 2n);
  const even = compose(field, half, half);
  return times % 2n === 0n ? even : compose(field, even, [c, s]);
}

function angleAtoms(field: Field, angle: Fraction): Rotation {
  const sin = field.atom("sin", [angle]);
  const square = Fraction.ONE.sub(sin.pow(2));
  return [
    field.atom("cos", [angle], { expr: call("cos", field.exprOf(angle)), rule: { degree: 2, value: square } }),
    sin,
  ];
}

function generatorTurn(field: Field, v: number, weight: Rational): Rotation {
  const [angle] = field.atoms[v].args;
  if (weight.d > FINEST || weight.abs().n > 2 * FINEST) {
    return repeat(field, angleAtoms(field, angle.times(weight.abs())), BigInt(weight.sign));
  }
  const own = angleAtoms(field, angle);
  if (weight.isInteger) return repeat(field, own, weight.n);
  const smaller = angle.times(Rational.of(1n, weight.d));
  grainOf(field, "sin", smaller, FINEST);
  const finer = angleAtoms(field, smaller);
  repeat(field, finer, weight.d).forEach((value, i) => {
    field.retire(own[i].asVariable as number, value);
  });
  return repeat(field, finer, weight.n);
}

function genericTurn(field: Field, term: Fraction): Rotation {
  const generators = field.named("sin").map((atom) => ({ atom, value: field.atoms[atom].args[0] }));
  const weights = locate(field, term, generators);
  if (weights) return weights.reduce((turn, [v, q]) => compose(field, turn, generatorTurn(field, v, q)), NO_TURN);
  const grain = grainOf(field, "sin", term, FINEST);
  return repeat(field, angleAtoms(field, grain), term.coefficient.div(grain.coefficient).n);
}

/** The turn by pi/d, where square roots can express it. */
function constructibleTurn(field: Field, d: bigint): Rotation | undefined {
  if (d === 1n) return [Fraction.ONE.neg(), Fraction.ZERO];
  if (d === 2n) return [Fraction.ZERO, Fraction.ONE];
  const withSine = (cos: Fraction): Rotation => [cos, sqrt(field, Fraction.ONE.sub(cos.pow(2)))];
  if (d === 3n) return withSine(HALF);
  if (d === 5n) return withSine(sqrt(field, Fraction.constant(5)).plus(1).times(Rational.of(1, 4)));
  const double = [4n, 6n, 8n, 10n, 12n].includes(d) ? constructibleTurn(field, d / 2n) : undefined;
  return double && withSine(sqrt(field, double[0].plus(1).mul(HALF)));
}

/** The turn by `halfTurns * pi`, if that is a whole number of right angles. */
function quarterTurns(field: Field, halfTurns: Fraction): Rotation | undefined {
  if (field.applies(IDENTITIES.halfTurns, { n: halfTurns })) return [parity(field, halfTurns), Fraction.ZERO];
  const less = halfTurns.sub(HALF);
  return field.applies(IDENTITIES.quarterTurns, { n: less }) ? [Fraction.ZERO, parity(field, less)] : undefined;
}

/** The turn by `part * pi`, for a part between 0 and 1, from an angle of at most pi/4. */
function turnByOctant(field: Field, part: Rational): Rotation {
  if (part.compare(Rational.of(1, 4)) <= 0) return genericTurn(field, field.of(PI).times(part));
  field.use(IDENTITIES.octants);
  const isObtuse = part.compare(Rational.HALF) > 0;
  const [cos, sin] = turnByOctant(field, (isObtuse ? Rational.ONE : Rational.HALF).sub(part));
  return isObtuse ? [cos.neg(), sin] : [sin, cos];
}

function turnOfTerm(field: Field, term: Fraction): Rotation {
  const { coefficient } = term;
  const single = Fraction.product(term.factors).asVariable;
  const atom = single === undefined ? undefined : field.atoms[single];
  if (atom?.name === "pi") {
    const whole = coefficient.floor();
    const rest = coefficient.sub(Rational.of(whole));
    const unit = constructibleTurn(field, rest.d);
    if (unit && rest.d > 2n) field.use(IDENTITIES.constructibleTurn);
    const turn = unit ? repeat(field, unit, rest.n) : turnByOctant(field, rest);
    return whole % 2n === 0n ? turn : [turn[0].neg(), turn[1].neg()];
  }
  if ((atom?.name === "atan" || atom?.name === "asin") && coefficient.d <= 2n && coefficient.size < 10) {
    field.use(atom.name === "asin" ? IDENTITIES.turnByAsin : IDENTITIES.turnByAtan);
    const [x] = atom.args;
    const cos = atom.name === "asin" ? sqrt(field, Fraction.ONE.sub(x.pow(2))) : sqrt(field, x.pow(2).plus(1)).pow(-1);
    const sin = atom.name === "asin" ? x : x.mul(cos);
    if (coefficient.isInteger) return repeat(field, [cos, sin], coefficient.n);
    // These angles are within a right angle of 0, so the cosine of the half is positive.
    field.use(IDENTITIES.halfAngle);
    const halfCos = sqrt(field, cos.plus(1).mul(HALF));
    return repeat(field, [halfCos, sin.div(halfCos).mul(HALF)], coefficient.n);
  }
  if (term.variables.some((v) => field.atoms[v].name === "pi")) {
    const halfTurns = term.div(field.of(PI));
    const exact = quarterTurns(field, halfTurns);
    if (exact) return exact;
    if (field.isInteger(halfTurns.times(2))) suggestParity(field, halfTurns.times(2));
  }
  return genericTurn(field, term);
}

export function rotation(field: Field, angle: Fraction): Rotation {
  field.use(IDENTITIES.angleAddition);
  const hasPi = angle.variables.some((v) => field.atoms[v].name === "pi");
  const exact = hasPi ? quarterTurns(field, angle.div(field.of(PI))) : undefined;
  return exact ?? summands(angle).reduce((turn, term) => compose(field, turn, turnOfTerm(field, term)), NO_TURN);
}

export function tan(field: Field, angle: Fraction): Fraction {
  const [cos, sin] = rotation(field, angle);
  if (cos.isZero) throw new Contradiction();
  return field.by(IDENTITIES.tan, sin.div(cos));
}
