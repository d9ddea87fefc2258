import { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import type { Field } from "../../field/field.js";
import { parity } from "../../rules/power.js";
import type { IntegralCitation } from "../certificates.js";
import { polynomialIn } from "../inner.js";
import { cite } from "./citing.js";
import type { Shape } from "./shape.js";

const BESSEL = ["besselj", "besseli", "besselk"] as const;

/** The Mellin, Laplace and Gaussian transforms of one Bessel function, over (0, inf). */
export function besselIntegral(field: Field, shape: Shape, t: string): IntegralCitation | undefined {
  const [[v, exponent] = [], ...more] = shape.others;
  if (v === undefined || exponent !== 1 || more.length > 0 || shape.powers.length > 0) return undefined;
  const name = BESSEL.find((bessel) => bessel === field.atoms[v].name);
  const [n, argument] = field.atoms[v].args;
  if (!name || field.dependsOn(n, t)) return undefined;
  const scale = field.flatten(argument.div(field.symbol(t)));
  const [fixed, rate = Fraction.ZERO, spread = Fraction.ZERO, higher] =
    polynomialIn(field, shape.growth.neg(), t) ?? [];
  if (field.dependsOn(scale, t) || !fixed?.isZero || higher) return undefined;
  const isMirrored = field.is(scale, S.NEGATIVE) && field.isInteger(n);
  const letters = { s: shape.degree.plus(1), n, b: isMirrored ? scale.neg() : scale };
  const weight = isMirrored ? shape.constant.mul(parity(field, n)) : shape.constant;
  if (!spread.isZero)
    return rate.isZero && name !== "besselk"
      ? cite(field, `${name}Gaussian`, { ...letters, a: spread }, weight)
      : undefined;
  if (!rate.isZero) return cite(field, `${name}Laplace`, { ...letters, a: rate }, weight);
  return name === "besseli" ? undefined : cite(field, `${name}Mellin`, letters, weight);
}
