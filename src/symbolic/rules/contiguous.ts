import { Fraction } from "../../algebra/fraction.js";
import type { Field } from "../field/field.js";
import { SPECIAL_IDENTITIES } from "./special-identities.js";

export type Hypergeometric = "hyp1f1" | "hyp2f1" | "hyperu";

/** A function F and `z*F'(z)`. Every function whose parameters differ by integers is a combination of the two. */
export type Pair = readonly [value: Fraction, slope: Fraction];

/** With t = z*d/dz, the differential equation reads `t(t(F)) = p*F + q*t(F)`. */
function equation(field: Field, parameters: readonly Fraction[], z: Fraction): Pair {
  const lower = parameters[parameters.length - 1].plus(-1);
  const [a, b] = parameters;
  if (parameters.length === 2) return [z.mul(a), z.sub(lower)];
  const rest = Fraction.ONE.sub(z);
  return [field.quotient(z.mul(a).mul(b), rest), field.quotient(z.mul(a.add(b)).sub(lower), rest)];
}

/**
 * Raising an upper parameter, or lowering the lower one, applies `(t + offset)/scale`. The opposite step solves that
 * pair of linear equations.
 */
function step(
  field: Field,
  name: Hypergeometric,
  from: readonly Fraction[],
  z: Fraction,
  pair: Pair,
  index: number,
  by: number,
): Pair {
  const isLower = index === from.length - 1;
  const natural = isLower === by < 0;
  const origin = natural ? from : from.with(index, from[index].plus(by));
  const offset = isLower ? origin[index].plus(-1) : origin[index];
  const excess = origin[0].sub(origin[1]).plus(1);
  const scale = name !== "hyperu" ? offset : isLower ? excess.neg() : offset.mul(excess);
  const [p, q] = equation(field, origin, z);
  const corner = q.add(offset);
  const [value, slope] = pair;
  if (natural) {
    return [
      field.quotient(offset.mul(value).add(slope), scale),
      field.quotient(p.mul(value).add(corner.mul(slope)), scale),
    ];
  }
  const determinant = field.flatten(offset.mul(corner).sub(p));
  return [
    field.quotient(corner.mul(value).sub(slope).mul(scale), determinant),
    field.quotient(offset.mul(slope).sub(p.mul(value)).mul(scale), determinant),
  ];
}

/** The function at `from + shifts`. The lower parameter rises first and falls last, which avoids most zero divisors. */
export function contiguous(
  field: Field,
  name: Hypergeometric,
  from: readonly Fraction[],
  z: Fraction,
  start: Pair,
  shifts: readonly number[],
): Fraction {
  const last = from.length - 1;
  const uppers = [...from.keys()].slice(0, last);
  let parameters = from;
  let pair = start;
  for (const index of shifts[last] > 0 ? [last, ...uppers] : [...uppers, last]) {
    for (let done = 0; done < Math.abs(shifts[index]); done++) {
      field.use(SPECIAL_IDENTITIES.contiguous);
      const by = Math.sign(shifts[index]);
      pair = step(field, name, parameters, z, pair, index, by);
      parameters = parameters.with(index, parameters[index].plus(by));
    }
  }
  return pair[0];
}
