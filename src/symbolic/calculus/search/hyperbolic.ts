import { Fraction } from "../../../algebra/fraction.js";
import { combination } from "../../../algebra/linear.js";
import * as P from "../../../algebra/poly.js";
import * as S from "../../../algebra/signs.js";
import { Rational } from "../../../base/rational.js";
import { power, product, reciprocal, sum } from "../../../expr/tidy.js";
import { dependsOn, subterms } from "../../../expr/traverse.js";
import { call, type Expr, MINUS_ONE, num, ONE, sym, TWO, ZERO } from "../../../expr/tree.js";
import { derivative } from "../../../functions/derivative.js";
import type { Field } from "../../field/field.js";
import { ofDefined } from "../../field/logic.js";
import type { IntegralCitation, Reduction } from "../certificates.js";
import { insistOnSign, polynomialIn } from "../inner.js";
import { INTEGRALS } from "../rules/integrals.js";
import { bodyAt, rowOf } from "../table.js";
import type { Wave } from "../waves.js";

/**
 * A wave times a polynomial times a rational function of `exp(a*t)`, over (0, inf). As in Hermite's reduction, a
 * derivative takes off the higher powers of cosh or sinh in the denominator, and the table has what is left.
 */

const HIGHEST_POWER = 8;
const HIGHEST_DEGREE = 6;

const upTo = (last: number): number[] => Array.from({ length: last + 1 }, (_, k) => k);

/** The arguments of `tanh`, and of the hyperbolic and exponential functions in denominators. */
export function hyperbolicArguments(body: Expr, t: string): Expr[] {
  const nodes = subterms(body);
  const isNamed = (node: Expr, ...names: string[]): boolean =>
    node.kind === "call" && names.includes(node.name) && dependsOn(node, t);
  const below = nodes.filter(({ kind, args }) => kind === "pow" && args[1].kind === "num" && args[1].value.sign < 0);
  const summed = subterms(...below).filter(({ kind }) => kind === "add");
  return [
    ...nodes.filter((node) => isNamed(node, "tanh")),
    ...subterms(...below).filter((node) => isNamed(node, "cosh", "sinh")),
    ...subterms(...summed).filter((node) => isNamed(node, "exp")),
  ].map(({ args }) => args[0]);
}

/** `t^degree/name(a*t)^order` is as large as a term gets. */
interface Denominator {
  readonly name: "cosh" | "sinh";
  readonly a: Expr;
  readonly order: number;
  readonly degree: number;
}

/** From a denominator that is a power of `E^m + 1` or `E^m - 1`, for an exponential E. */
function denominatorOf(field: Field, f: Fraction, t: string): Denominator | undefined {
  const poles = f
    .factored()
    .factors.filter(([base, k]) => k < 0 && P.asVariable(base) === undefined && field.dependsOn(Fraction.of(base), t));
  const radical = poles.reduce<P.Poly>((all, [base]) => P.mul(all, base), 1n);
  const [v, another] = P.variablesOf(radical);
  if (v === undefined || another !== undefined || field.atoms[v].name !== "exp") return undefined;
  const m = P.degreeIn(radical, v);
  const sign = P.sub(radical, P.variable(v, m));
  const [, rate, curved] = polynomialIn(field, field.atoms[v].args[0], t) ?? [];
  if ((sign !== 1n && sign !== -1n) || !rate || curved) return undefined;
  const isFalling = field.is(rate, S.NEGATIVE);
  if (!isFalling) insistOnSign(field, rate, S.POSITIVE);
  const order = Math.max(...poles.map(([, k]) => -k));
  const degree = P.degreeIn(f.numerator, field.symbol(t).asVariable as number);
  if (order > HIGHEST_POWER || degree > HIGHEST_DEGREE) return undefined;
  const a = field.exprOf(rate.times(Rational.of(isFalling ? -m : m, 2)));
  return { name: sign === 1n ? "cosh" : "sinh", a, order, degree };
}

function rowsFor({ name, a, degree }: Denominator, w: Expr): IntegralCitation[] {
  const row = (key: IntegralCitation["key"], k: number, scale: number): IntegralCitation => ({
    key,
    letters: { w, a: product(num(scale), a) },
    weight: ONE,
    derivatives: new Array<string>(k).fill("w"),
  });
  return upTo(degree).flatMap((k) => {
    const odd = row(name === "cosh" ? "sechCos" : "cschSin", k, 1);
    const moment = { letters: { s: num(k + 1), a: product(TWO, a) }, weight: ONE };
    if (w === ZERO) return k === 0 ? [odd] : [odd, { ...moment, key: name === "cosh" ? "fermi" : "bose" }];
    return [odd, ...(name === "cosh" ? [row("sechSquaredCos", k, 1), row("boseSin", k, 4)] : []), row("boseSin", k, 2)];
  });
}

/** With a wave, only odd functions are tried, since the rows of the table are even. */
function primitivesFor({ name, a, order, degree }: Denominator, w: Expr, t: string): Expr[] {
  const argument = product(a, sym(t));
  const [own, other] = [name, name === "cosh" ? "sinh" : "cosh"].map((which) => call(which, argument));
  const isOdd = (n: number, numerators: number): boolean => (name === "cosh" ? numerators : n) % 2 === 1;
  const shapes = [
    { shape: reciprocal(sum(call("exp", product(TWO, argument)), name === "cosh" ? ONE : MINUS_ONE)), odd: true },
    ...upTo(order - 1)
      .slice(1)
      .map((n) => ({ shape: power(own, num(-n)), odd: isOdd(n, 0) })),
    ...upTo(order)
      .slice(2)
      .map((n) => ({ shape: product(other, power(own, num(-n))), odd: isOdd(n, 1) })),
  ];
  return upTo(degree).flatMap((k) =>
    shapes.map(({ shape, odd }) => {
      const wave = w === ZERO ? ONE : call(odd === (k % 2 === 1) ? "sin" : "cos", product(w, sym(t)));
      return product(power(sym(t), num(k)), wave, shape);
    }),
  );
}

function reduce(field: Field, waves: readonly Wave[], t: string): Reduction | undefined {
  const w = field.exprOf(waves[0].frequency);
  const body = sum(...waves.map(({ weight, kind }) => product(weight, call(kind, product(w, sym(t))))));
  const denominator = denominatorOf(field, field.flatten(ofDefined(field, body)), t);
  if (!denominator) return undefined;
  const [rows, primitives] = [rowsFor(denominator, w), primitivesFor(denominator, w, t)];
  const integrands = rows.map(({ key, letters, derivatives = [] }) => {
    const { binder } = rowOf(INTEGRALS[key]);
    const integrand = derivatives.reduce(derivative, binder.body);
    return bodyAt({ ...binder, body: integrand }, new Map(Object.entries(letters)), sym(t));
  });
  const trees = [...integrands, ...primitives.map((primitive) => derivative(primitive, t)), body];
  // A finer exponential may replace an earlier one, so the forms are read once all have been met.
  const forms = trees.map((tree) => ofDefined(field, tree)).map((form) => field.flatten(form));
  const common = Fraction.commonFactor(forms.filter((form) => !form.isZero));
  const columns = forms.map((form) => (form.isZero ? 0n : form.over(common)));
  const weights = combination(columns.slice(0, -1), columns[forms.length - 1], (v) => field.varies(v, t));
  if (!weights) return undefined;
  return {
    kind: "reduction",
    citations: rows.flatMap((row, i) => (weights[i].isZero ? [] : { ...row, weight: field.exprOf(weights[i]) })),
    primitive: sum(...primitives.map((primitive, i) => product(field.exprOf(weights[rows.length + i]), primitive))),
  };
}

export function hyperbolicReduction(field: Field, waves: readonly Wave[], t: string): Reduction | undefined {
  const alive = waves.filter(({ weight }) => !field.isZero(ofDefined(field, weight)));
  const parts: Reduction[] = [];
  for (const key of new Set(alive.map(({ frequency }) => frequency.key))) {
    const part = reduce(
      field,
      alive.filter(({ frequency }) => frequency.key === key),
      t,
    );
    if (!part) return undefined;
    parts.push(part);
  }
  const primitive = sum(...parts.map((part) => part.primitive ?? ZERO));
  const citations = parts.flatMap((part) => part.citations ?? []);
  return { kind: "reduction", citations, ...(primitive !== ZERO && { primitive }) };
}
