import type { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { Rational } from "../../../base/rational.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../../expr/tidy.js";
import { call, type Expr, INFINITY, num, ONE, PI, sym, TWO, ZERO } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import { unlessStuck } from "../../field/stuck.js";
import { isFiniteEnd, polynomialIn, type Span } from "../inner.js";
import { asEnd, endValue, targetAt } from "../limit.js";
import { monomialsOf } from "./shape.js";

/** `t = position(u)` as u runs from `lo` up to `hi`. */
export interface Substitution {
  readonly position: Expr;
  readonly lo: Expr;
  readonly hi: Expr;
}

/** By a function `u(t)` that is strictly monotone on the span, and its inverse. */
function byInverse(field: Field, span: Span, { u, inverse, rising }: Change): Substitution {
  const ends = [targetAt(span.lo, 1), targetAt(span.hi, -1)].map((end) => asEnd(endValue(field, u, span.t, end).value));
  return { position: inverse, lo: ends[rising ? 0 : 1], hi: ends[rising ? 1 : 0] };
}

interface Change {
  readonly u: Expr;
  readonly inverse: Expr;
  readonly rising: boolean;
}

/** For `sin(c*t^p)`. */
function powerChange(field: Field, angle: Fraction, t: string): Change[] {
  const [only, another] = unlessStuck(() => monomialsOf(field, angle, t)) ?? [];
  const p = another ? undefined : only?.degree.rational;
  if (!p || p.isOne) return [];
  return [{ u: power(sym(t), num(p)), inverse: power(sym(t), num(p.inv())), rising: p.sign > 0 }];
}

function changesFor(field: Field, v: number, t: string): Change[] {
  const { name, args, expr, index = 1, rule } = field.atoms[v];
  const u = sym(t);
  const argument = name === "radical" && rule?.degree === index ? rule.value : args[0];
  if (name === "sin") return powerChange(field, argument, t);
  const [constant, slope, curved] = argument ? (polynomialIn(field, field.reduce(argument), t) ?? []) : [];
  const signs = slope && !curved ? field.sign(slope) : S.ANY;
  if (signs !== S.POSITIVE && signs !== S.NEGATIVE) return [];
  const solved = (value: Expr): Expr => quotient(difference(value, field.exprOf(constant)), field.exprOf(slope));
  const rising = signs === S.POSITIVE;
  if (name === "radical" && rule?.degree === index) return [{ u: expr, inverse: solved(power(u, num(index))), rising }];
  if (name === "exp") {
    return [
      { u: expr, inverse: solved(call("log", u)), rising },
      { u: reciprocal(expr), inverse: solved(negative(call("log", u))), rising: !rising },
    ];
  }
  if (name === "lambertw") return [{ u: expr, inverse: solved(product(u, call("exp", u))), rising }];
  if (name !== "log" || !field.is(argument, S.POSITIVE)) return [];
  return [{ u: negative(expr), inverse: solved(call("exp", negative(u))), rising: !rising }];
}

/** On a quadrant, rational functions of sine and cosine become rational, and their powers become a beta integral. */
function quadrantChanges(field: Field, span: Span): Substitution[] {
  const u = sym(span.t);
  if (!isFiniteEnd(span.lo) || !isFiniteEnd(span.hi)) return [];
  const width = field.ratio(field.of(difference(span.hi, span.lo)), field.of(PI));
  const position = (angle: Expr): Expr => sum(span.lo, angle);
  const halfTangent = position(product(TWO, call("atan", u)));
  if (width?.isOne) return [{ position: halfTangent, lo: ZERO, hi: INFINITY }];
  if (!width?.equals(Rational.HALF)) return [];
  return [
    { position: position(call("asin", call("sqrt", u))), lo: ZERO, hi: ONE },
    { position: position(call("atan", u)), lo: ZERO, hi: INFINITY },
    { position: halfTangent, lo: ZERO, hi: ONE },
  ];
}

/** Changes of the variable that may make the integral easier. The field is open on the span. */
export function substitutionsFor(field: Field, span: Span): Substitution[] {
  const { t } = span;
  field.of(span.body);
  const atoms = [...field.atoms.keys()].filter((v) => field.varies(v, t) && field.atoms[v].rule?.degree !== 1);
  if (atoms.some((v) => field.atoms[v].name === "sin") && isFiniteEnd(span.hi)) return quadrantChanges(field, span);
  const changes = atoms.flatMap((v) => changesFor(field, v, t));
  const inversion =
    field.is(field.symbol(t), S.POSITIVE) && !isFiniteEnd(span.hi) && span.lo !== ZERO
      ? [{ u: reciprocal(sym(t)), inverse: reciprocal(sym(t)), rising: false }]
      : [];
  return [...changes.slice(0, 4), ...inversion].flatMap(
    (change) => unlessStuck(() => byInverse(field, span, change)) ?? [],
  );
}
