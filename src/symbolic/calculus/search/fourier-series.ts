import { Fraction } from "../../../algebra/fraction.js";
import * as S from "../../../algebra/signs.js";
import { Rational } from "../../../base/rational.js";
import { power, product, quotient, reciprocal, sum } from "../../../expr/tidy.js";
import { dependsOn, hasBinder, replaceSymbol, rewrite, subterms } from "../../../expr/traverse.js";
import { type Call, call, type Expr, MINUS_ONE, num, ONE, PI, sym, TWO } from "../../../expr/tree.js";
import type { Field } from "../../field/field.js";
import type { SeriesCitation } from "../certificates.js";
import { insistOnSign, next, polynomialIn, type Span } from "../inner.js";
import { type FourierKey, HIGHEST_FOURIER_ORDER, SERIES } from "../rules/series.js";
import { treesOf } from "./citing.js";

/** The one sine or cosine in the summand that varies. */
export function waveIn({ body, t }: Span): Call | undefined {
  const [node, another] = subterms(body).filter(
    (part): part is Call => part.kind === "call" && ["sin", "cos"].includes(part.name) && dependsOn(part, t),
  );
  return another || hasBinder(body) ? undefined : node;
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
  insistOnSign(field, ratio, S.NONZERO);
  return { scale: quotient(replaceSymbol(rest, t, lo), power(field.exprOf(ratio), lo)), ratio };
}

/** A series in `sin(n*x)` or `cos(n*x)` with the coefficients `r^n`, `r^n/n`, `r^n/n!` or `(+-1)^n/n^m`. */
export function fourierSeries(field: Field, span: Span, node: Call): SeriesCitation | undefined {
  const { body, t, lo } = span;
  const weight = rewrite(body, (part) => (part === node ? ONE : part));
  const [phase, frequency, curved] = polynomialIn(field, field.of(node.args[0]), t) ?? [];
  if (!frequency || curved) return undefined;
  const halves = field.ratio(phase.times(2), frequency);
  const isOdd = halves?.abs().isOne === true;
  if (!isOdd && !phase.isZero) return undefined;
  const n = isOdd ? sum(product(TWO, sym(t)), num(halves)) : sym(t);
  const x = isOdd ? frequency.times(Rational.HALF) : frequency;
  const lag = isOdd && halves.sign < 0 ? -1 : 0;
  const [isSine, start] = [node.name === "sin", sum(lo, num(lag))];

  /** Alternating signs turn the angle: by pi over all n, and by pi/2 over odd n, which makes a sine a cosine. */
  const onCircle = (order: number, scale: Expr, isAlternating: boolean): SeriesCitation | undefined => {
    const isTurned = isAlternating && isOdd;
    const key: FourierKey = `${isSine === isTurned ? "cos" : "sin"} ${order} over ${isOdd ? "odd" : "all"}`;
    const turn = isAlternating ? field.of(PI).times(isOdd ? Rational.HALF : 1) : Fraction.ZERO;
    const sign = isTurned && isSine === (lag === 0) ? MINUS_ONE : ONE;
    const letters = treesOf(field, { x: x.add(turn) });
    return key in SERIES ? { key, letters, weight: product(sign, scale), start } : undefined;
  };
  const damped = (family: "geometric" | "logarithmic" | "exponential", scale: Expr, r: Fraction): SeriesCitation => ({
    key: `${family}${isSine ? "Sin" : "Cos"}`,
    letters: treesOf(field, { r, x }),
    weight: scale,
    start,
  });
  const isFromOne = field.is(field.of(replaceSymbol(n, t, lo)), S.POSITIVE);
  for (let order = isOdd ? 1 : 0; order <= (isFromOne ? HIGHEST_FOURIER_ORDER : 0); order++) {
    const found = asGeometric(field, weight, power(n, num(-order)), span);
    if (!found) continue;
    const { scale, ratio } = found;
    if (order > 0 && ratio.rational?.abs().isOne) return onCircle(order, scale, !ratio.rational.isOne);
    return isOdd || order > 1 ? undefined : damped(order === 0 ? "geometric" : "logarithmic", scale, ratio);
  }
  const found = isOdd ? undefined : asGeometric(field, weight, reciprocal(call("factorial", n)), span);
  return found && damped("exponential", found.scale, found.ratio);
}
