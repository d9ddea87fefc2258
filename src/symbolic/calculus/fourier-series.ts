import type { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { binomial, factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { difference, negative, power, product, quotient, rationalValue, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, hasBinder, replaceSymbol, rewrite, subterms } from "../../expr/traverse.js";
import { bind, type Call, call, type Expr, HALF, MINUS_ONE, num, ONE, PI, sym, TWO } from "../../expr/tree.js";
import { bernoulli } from "../../numeric/bernoulli.js";
import type { Field } from "../field/field.js";
import { isFiniteEnd, polynomialIn, rangeOf, type Span, within } from "./inner.js";
import { next } from "./telescoping.js";

const HIGHEST_ORDER = 6;
const FULL_TURN = product(TWO, PI);

/** The sum of `wave(n*angle)/n^order` over n >= 1, where that is a logarithm or a Bernoulli polynomial. */
function onCircle(wave: string, order: number, angle: Expr): Expr | undefined {
  if (wave === "cos" && order === 1)
    return negative(call("log", call("abs", product(TWO, call("sin", product(HALF, angle))))));
  if ((order % 2 === 1) !== (wave === "sin")) return undefined;
  const turns = quotient(angle, FULL_TURN);
  const x = difference(turns, call("floor", turns));
  const terms = Array.from({ length: order + 1 }, (_, k) => {
    const coefficient = k === 1 ? Rational.of(-1, 2) : bernoulli(k);
    return product(num(coefficient.mul(Rational.of(binomial(order, k)))), power(x, num(order - k)));
  });
  const scale = num(Rational.of(Math.floor(order / 2) % 2 ? 1n : -1n, 2n * factorial(order)));
  // The sawtooth takes its middle value at a jump.
  return product(scale, power(FULL_TURN, num(order)), sum(...terms), order === 1 ? call("sign", x) : ONE);
}

/** The same over odd n, with alternating signs if the ratio is -1. */
function overOdd(wave: string, order: number, angle: Expr, isAlternating: boolean): Expr | undefined {
  if (isAlternating) {
    const turned = overOdd(wave === "sin" ? "cos" : "sin", order, sum(angle, product(HALF, PI)), false);
    return turned && (wave === "sin" ? negative(turned) : turned);
  }
  const [all, even] = [angle, product(TWO, angle)].map((x) => onCircle(wave, order, x));
  return all && even && difference(all, product(power(HALF, num(order)), even));
}

/** The sum of `r^n*wave(n*angle)/n^order`, from 0 for order 0 and else from 1. */
function withRatio(field: Field, wave: string, order: number, angle: Expr, ratio: Fraction): Expr | undefined {
  if (order > 0 && ratio.rational?.abs().isOne)
    return onCircle(wave, order, ratio.rational.isOne ? angle : sum(angle, PI));
  if (order > 1) return undefined;
  field.need("the convergence of a series", ratio.pow(2).plus(-1), S.NEGATIVE);
  const r = field.exprOf(ratio);
  const [real, imaginary] = [difference(ONE, product(r, call("cos", angle))), product(r, call("sin", angle))];
  const norm = sum(power(real, TWO), power(imaginary, TWO));
  if (order === 0) return quotient(wave === "cos" ? real : imaginary, norm);
  return wave === "cos" ? negative(product(HALF, call("log", norm))) : call("atan", quotient(imaginary, real));
}

/** The terms without their wave are `scale * ratio^t * kernel`. The ratio is not zero. */
function asGeometric(
  field: Field,
  weight: Expr,
  kernel: Expr,
  { t, lo }: Span,
): { scale: Expr; ratio: Fraction } | undefined {
  const rest = quotient(weight, kernel);
  const [earlier, later] = [field.of(rest), field.of(next(rest, t))];
  const ratio = earlier.isZero ? undefined : field.flatten(later.div(earlier));
  if (!ratio || field.dependsOn(ratio, t)) return undefined;
  field.need("a geometric factor", ratio, S.NONZERO);
  return { scale: quotient(replaceSymbol(rest, t, lo), power(field.exprOf(ratio), lo)), ratio };
}

function sumOfWave(field: Field, span: Span, node: Call, start: Rational): Expr | undefined {
  const { body, t, lo } = span;
  const weight = rewrite(body, (part) => (part === node ? ONE : part));
  const [phase, frequency, curved] = polynomialIn(field, field.of(node.args[0]), t) ?? [];
  if (!frequency || curved || !field.same(field.of(body), field.of(product(weight, node)))) return undefined;
  const halves = field.ratio(phase.times(2), frequency);
  const isOdd = halves?.abs().isOne === true;
  if (!isOdd && !phase.isZero) return undefined;
  const n = isOdd ? sum(product(TWO, sym(t)), num(halves as Rational)) : sym(t);
  const angle = field.exprOf(isOdd ? frequency.times(Rational.HALF) : frequency);
  /** `whole` sums the series from its natural first index. */
  const from = (first: number, kernel: Expr, whole: (ratio: Fraction) => Expr | undefined): Expr | undefined => {
    const found = start.n >= first ? asGeometric(field, weight, kernel, span) : undefined;
    const value = found && whole(found.ratio);
    if (!value) return undefined;
    const term = product(power(field.exprOf(found.ratio), sym(t)), kernel, node);
    return product(found.scale, difference(value, bind("sum", term, t, [num(first), difference(lo, ONE)])));
  };
  for (let order = isOdd ? 1 : 0; order <= HIGHEST_ORDER; order++) {
    const first = isOdd ? Number(halves.sign < 0) : Math.min(order, 1);
    const value = from(first, power(n, num(-order)), (ratio) => {
      if (!isOdd) return withRatio(field, node.name, order, angle, ratio);
      const series = ratio.rational?.abs().isOne ? overOdd(node.name, order, angle, !ratio.rational.isOne) : undefined;
      return series && (first === 1 && !ratio.rational?.isOne ? product(MINUS_ONE, series) : series);
    });
    if (value) return value;
  }
  if (isOdd) return undefined;
  return from(0, reciprocal(call("factorial", n)), (ratio) => {
    const [real, imaginary] = ["cos", "sin"].map((name) => product(field.exprOf(ratio), call(name, angle)));
    return product(call("exp", real), call(node.name, imaginary));
  });
}

/** A series in `sin(n*x)` or `cos(n*x)` with the coefficients `r^n`, `r^n/n`, `r^n/n!` or `(+-1)^n/n^m`. */
export function fourierSeries(outer: Field, span: Span): Expr | undefined {
  const { body, t, lo, hi } = span;
  const start = rationalValue(lo);
  const [node, ...others] = subterms(body).filter(
    (part): part is Call => part.kind === "call" && ["sin", "cos"].includes(part.name) && dependsOn(part, t),
  );
  if (!node || others.length > 0 || !start?.isInteger || isFiniteEnd(hi) || hasBinder(body)) return undefined;
  const value = within(outer, rangeOf(span, "integers"), (field) => sumOfWave(field, span, node, start));
  if (value) outer.use("a Fourier series");
  return value;
}
