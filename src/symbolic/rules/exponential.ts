import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import { Rational } from "../../base/rational.js";
import { call, type Expr, pow } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { type Generator, grainOf, locate, summands } from "./generators.js";
import { IDENTITIES } from "./identities.js";
import { absPower, integerOf, magnitudeExpr, primePowers } from "./radical.js";

const FINEST = 2000;

function exponentialExpr(field: Field, exponent: Fraction): Expr {
  const logs = exponent.factors.filter(([base, k]) => k === 1 && field.atoms[P.asVariable(base) ?? -1]?.name === "log");
  const base = logs.at(-1);
  if (!base) return call("exp", field.exprOf(exponent));
  return pow(field.exprOfPoly(base[0]).args[0], field.exprOf(exponent.without([base])));
}

const exponentialAtom = (field: Field, exponent: Fraction): Fraction =>
  field.atom("exp", [exponent], { expr: exponentialExpr(field, exponent) });

function generatorPower(field: Field, v: number, weight: Rational): Fraction {
  const { name, args } = field.atoms[v];
  if (name === "log") return field.by(IDENTITIES.expOfLog, absPower(field, args[0], weight));
  // An unrelated atom is sound, and better than a polynomial of enormous degree.
  if (weight.d > FINEST || weight.abs().n > 50 * FINEST) {
    return exponentialAtom(field, args[0].times(weight.abs())).pow(weight.sign);
  }
  if (weight.isInteger) return Fraction.variable(v).pow(integerOf(weight));
  const exponent = args[0].times(Rational.of(1n, weight.d));
  grainOf(field, "exp", exponent, FINEST);
  const finer = exponentialAtom(field, exponent);
  field.retire(v, finer.pow(Number(weight.d)));
  return finer.pow(Number(weight.n));
}

function expOfTerm(field: Field, term: Fraction): Fraction {
  const single = Fraction.product(term.factors).asVariable;
  if (single !== undefined && field.atoms[single].name === "lambertw" && term.coefficient.size < 12) {
    const [x] = field.atoms[single].args;
    if (field.applies(IDENTITIES.expOfLambert, { x }))
      return absPower(field, x.div(Fraction.variable(single)), term.coefficient);
  }
  const logs = term.variables.filter((v) => field.atoms[v].name === "log");
  const generators: Generator[] = [
    ...logs.map((atom) => ({ atom, value: Fraction.variable(atom) })),
    ...field.named("exp").map((atom) => ({ atom, value: field.atoms[atom].args[0] })),
  ];
  const weights = locate(field, term, generators);
  if (weights) return weights.reduce((product, [v, q]) => product.mul(generatorPower(field, v, q)), Fraction.ONE);
  const grain = grainOf(field, "exp", term, FINEST);
  return exponentialAtom(field, grain).pow(integerOf(term.coefficient.div(grain.coefficient)));
}

export function exp(field: Field, u: Fraction): Fraction {
  if (!u.isZero) field.use(IDENTITIES.expOfSum);
  return summands(u).reduce((product, term) => field.reduce(product.mul(expOfTerm(field, term))), Fraction.ONE);
}

/** `log(a + b*r)` follows from the logarithm of its conjugate `a - b*r`, since their product is free of r. */
function logByConjugate(field: Field, base: P.Poly): Fraction | undefined {
  for (const v of P.variablesOf(base)) {
    if (field.atoms[v].rule?.degree !== 2) continue;
    const conjugate = Fraction.of(P.primitive(P.substitute(base, v, P.neg(P.variable(v)))));
    const known = field.find("log", [conjugate]);
    if (known === undefined) continue;
    field.use(IDENTITIES.logOfConjugate);
    return logAbs(field, field.flatten(conjugate.mul(Fraction.of(base)))).sub(Fraction.variable(known));
  }
  return undefined;
}

function logOfBase(field: Field, base: P.Poly): Fraction {
  const u = Fraction.of(base);
  const atom = u.asVariable === undefined ? undefined : field.atoms[u.asVariable];
  if (atom?.name === "exp") return field.by(IDENTITIES.logOfExp, atom.args[0]);
  if (atom?.name === "lambertw") return field.by(IDENTITIES.logOfLambert, logAbs(field, atom.args[0]).sub(u));
  if (atom?.rule)
    return field.by(IDENTITIES.logOfRoot, logAbs(field, atom.rule.value).times(Rational.of(1, atom.rule.degree)));
  const known = field.find("log", [u]);
  if (known !== undefined) return Fraction.variable(known);
  return logByConjugate(field, base) ?? field.atom("log", [u], { expr: call("log", magnitudeExpr(field, u)) });
}

/** `log(abs(u))`, where the caller knows that u is not zero. Then no factor is, so no signs are needed. */
export function logAbs(field: Field, u: Fraction): Fraction {
  const { coefficient, factors } = field.reduce(u).factored();
  field.use(IDENTITIES.logOfProduct);
  const terms = [...primePowers(coefficient), ...factors].map(([base, k]) => logOfBase(field, base).times(k));
  return field.reduce(Fraction.sum(terms));
}

/** `base^exponent` for a base that the caller knows to be positive. */
export const positivePower = (field: Field, base: Fraction, exponent: Fraction): Fraction =>
  exponent.rational ? absPower(field, base, exponent.rational) : field.apply("exp", exponent.mul(logAbs(field, base)));
