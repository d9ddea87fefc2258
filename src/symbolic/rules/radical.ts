import { squareRoot } from "../../algebra/divisors.js";
import { factorInteger } from "../../algebra/factor.js";
import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { TooLarge } from "../../base/budget.js";
import { Rational } from "../../base/rational.js";
import { negative, power } from "../../expr/tidy.js";
import { call, type Expr, num } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { commonGrain } from "./generators.js";
import { IDENTITIES } from "./identities.js";

const HIGHEST_INDEX = 5000n;

export function integerOf(q: Rational): number {
  if (q.size > 50) throw new TooLarge("an exponent is too large");
  return Number(q.n);
}

/** A rational as powers of coprime integers, without its sign. */
export const primePowers = (q: Rational): (readonly [bigint, number])[] => [
  ...factorInteger(q.abs().n),
  ...factorInteger(q.d).map(([prime, k]) => [prime, -k] as const),
];

/** `abs(u)` as a tree, without the bars where the sign is known. */
export function magnitudeExpr(field: Field, u: Fraction): Expr {
  const signs = field.sign(u);
  if (!S.isOneSided(signs)) return call("abs", field.exprOf(u));
  return signs & S.NEGATIVE ? negative(field.exprOf(u)) : field.exprOf(u);
}

function withoutBars(field: Field, u: Fraction, signs: S.Signs): Fraction {
  if (!u.rational) field.use(signs & S.NEGATIVE ? IDENTITIES.absOfNegative : IDENTITIES.absOfPositive, { a: u });
  return signs & S.NEGATIVE ? u.neg() : u;
}

function newRadical(field: Field, base: Fraction, index: number): number {
  const signs = field.sign(base);
  const rule = S.isOneSided(signs)
    ? { degree: index, value: signs & S.NEGATIVE ? base.neg() : base }
    : { degree: 2 * index, value: base.pow(2) };
  if (!S.isOneSided(signs)) field.suggest(base, [S.NONNEGATIVE, S.NEGATIVE]);
  const magnitude = magnitudeExpr(field, base);
  const expr = index === 2 ? call("sqrt", magnitude) : power(magnitude, num(Rational.of(1, index)));
  field.use(IDENTITIES.radical);
  return field.addAtom({ name: "radical", args: [base], expr, index, rule });
}

/** One atom serves all the roots of a base: when a finer root is needed, it replaces the coarser one. */
function rootAtom(field: Field, base: Fraction, q: Rational): Fraction {
  const known = field.find("radical", [base]);
  const key = call("radical", field.exprOf(base));
  const current = known === undefined ? undefined : Rational.of(1, field.atoms[known].index);
  const grain = commonGrain(Rational.of(1n, q.d), current ?? field.grains.get(key) ?? Rational.ONE);
  if (grain.d > HIGHEST_INDEX) throw new TooLarge("a root's index is too high");
  field.grains.set(key, grain);
  const v = known !== undefined && current?.equals(grain) ? known : newRadical(field, base, Number(grain.d));
  if (known !== undefined && current && v !== known) {
    field.retire(known, Fraction.variable(v).pow(Number(grain.d / current.d)));
  }
  return Fraction.variable(v).pow(integerOf(q.div(grain)));
}

/** If `a^2 - b^2*D` is a square c^2, then `a + b*sqrt(D) = (p + b*sqrt(D)/(2p))^2` with `p^2 = (a + c)/2`. */
function denestedRoot(field: Field, radicand: Fraction): Fraction | undefined {
  for (const v of radicand.variables) {
    const { rule, name } = field.atoms[v];
    const parts = name === "radical" && rule?.degree === 2 ? radicand.coefficientsIn(v) : undefined;
    if (!rule || parts?.length !== 2 || field.hasRule(parts[0].numerator)) continue;
    const [a, b] = parts;
    const norm = field.flatten(a.pow(2).sub(b.pow(2).mul(rule.value)));
    const root = norm.denominator === 1n && !field.hasRule(norm.numerator) ? squareRoot(norm.numerator) : undefined;
    if (root === undefined || !P.equal(P.mul(root, root), norm.numerator)) continue;
    const squares = [root, P.neg(root)].map((c) => a.add(Fraction.of(c)).times(Rational.HALF));
    const square = squares.find((candidate) => field.is(candidate, S.POSITIVE));
    if (!square) continue;
    field.use(IDENTITIES.denesting);
    const p = absPower(field, square, Rational.HALF);
    return field.flatten(p.add(b.mul(Fraction.variable(v)).div(p).times(Rational.HALF)));
  }
  return undefined;
}

function basePower(field: Field, poly: P.Poly, q: Rational): Fraction {
  const base = Fraction.of(poly);
  if (q.isInteger && q.n % 2n === 0n) return base.pow(integerOf(q));
  const atom = base.asVariable === undefined ? undefined : field.atoms[base.asVariable];
  if (atom?.name === "exp") return field.apply("exp", atom.args[0].times(q));
  if (atom?.name === "radical")
    return field.by(IDENTITIES.rootOfRoot, absPower(field, atom.args[0], q.div(Rational.of(atom.index ?? 1))));
  if (atom?.name === "parity" || atom?.name === "signpower") return Fraction.ONE;
  const signs = field.sign(base);
  if (signs === S.ZERO && q.sign > 0) return Fraction.ZERO;
  if (q.isInteger && S.isOneSided(signs)) return withoutBars(field, base, signs).pow(integerOf(q));
  const root = q.d % 2n === 0n && field.hasRule(poly) && (denestedRoot(field, base) ?? denestedRoot(field, base.neg()));
  return root ? absPower(field, root, q.add(q)) : rootAtom(field, base, q);
}

/** The normal form writes cos^2 as (1 - sin)*(1 + sin), whose root should still be abs(cos). */
function withCosines(field: Field, f: Fraction): Fraction {
  let result = f;
  for (const v of field.named("cos")) {
    const square = (field.atoms[v].rule?.value ?? Fraction.ONE).factored();
    const exponents = square.factors.map(([p]) => result.factors.find(([base]) => P.equal(base, p))?.[1] ?? 0);
    if (exponents[0] * exponents[1] <= 0) continue;
    const k = Math.sign(exponents[0]) * Math.min(...exponents.map(Math.abs));
    result = result.mul(square.pow(-k)).mul(Fraction.variable(v).pow(2 * k));
  }
  return result;
}

/** `abs(u)^q`. For negative q the caller knows that u is not zero. */
export function absPower(field: Field, quantity: Fraction, q: Rational): Fraction {
  const u = field.reduce(quantity);
  if (u.isZero) return u;
  const signs = q.isInteger ? field.sign(u) : S.ANY;
  if (S.isOneSided(signs)) return field.reduce(withoutBars(field, u, signs).pow(integerOf(q)));
  const f = withCosines(field, u.factored());
  let factors = f.factors;
  // Factors of unknown sign stay under one root if their product's sign is known, which saves a case split.
  const loose = factors.filter(([base, k]) => k === 1 && !S.isOneSided(field.sign(Fraction.of(base))));
  if (loose.length > 1 && !q.isInteger && S.isOneSided(field.sign(Fraction.product(loose)))) {
    field.suggest(Fraction.of(loose[0][0]), [S.POSITIVE, S.ZERO, S.NEGATIVE]);
    factors = [...f.without(loose).factors, [Fraction.product(loose).numerator, 1]];
  }
  if (factors.length > 1) field.use(IDENTITIES.rootOfProduct);
  return [...primePowers(f.coefficient), ...factors].reduce(
    (product, [base, k]) => field.reduce(product.mul(basePower(field, base, q.mul(Rational.of(k))))),
    Fraction.ONE,
  );
}
