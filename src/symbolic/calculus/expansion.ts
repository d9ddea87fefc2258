import { Fraction } from "../../algebra/fraction.js";
import * as S from "../../algebra/signs.js";
import { factorial } from "../../base/integer.js";
import { Rational } from "../../base/rational.js";
import { dependsOn, memoised, substitute } from "../../expr/traverse.js";
import { type Apply, apply, type Call, call, type Expr, sym } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { ownBreaks } from "../../functions/smoothness.js";
import { Stuck } from "../field/stuck.js";
import { rising } from "../rules/gamma.js";
import { checkedPower } from "../rules/power.js";
import { monomial, type Series, type SeriesRing, TooShort } from "./series.js";
import { TAILS } from "./tails.js";

/** How the expansion reads what does not depend on w. */
export interface Coefficients {
  of(expr: Expr): Fraction;
  /** Insists that f has one of the signs near the limit. */
  need(f: Fraction, signs: S.Signs): void;
  readonly logW: Fraction;
}

const overFactorial = (k: number): Rational => Rational.of(1n, factorial(k));

/** The series of an expression whose functions are all analytic at their limits, or are logarithms, powers or tails. */
export function expand(ring: SeriesRing, expr: Expr, w: string, coefficients: Coefficients): Series {
  const { field } = ring;

  /** `series = lead * (1 + small)` */
  function factorLead(series: Series, signs: S.Signs): { coefficient: Fraction; exponent: Fraction; small: Series } {
    const [lead, ...rest] = series.terms;
    if (!lead) throw series.order ? new TooShort() : new Stuck("a quantity that vanishes identically");
    coefficients.need(lead.coefficient, signs);
    const inverse = monomial(lead.coefficient.pow(-1), lead.exponent.neg());
    return { ...lead, small: ring.mul({ terms: rest, order: series.order }, inverse) };
  }

  function ofPower(base: Series, exponent: Fraction): Series {
    const k = exponent.rational;
    if (k?.isInteger && k.sign >= 0 && k.n <= 8n) {
      return Array.from({ length: Number(k.n) }).reduce<Series>(
        (product) => ring.mul(product, base),
        monomial(Fraction.ONE),
      );
    }
    const lead = factorLead(base, field.isInteger(exponent) ? S.NONZERO : S.POSITIVE);
    const binomial = ring.compose(lead.small, (j) => monomial(rising(exponent.plus(1 - j), j).times(overFactorial(j))));
    return ring.mul(monomial(checkedPower(field, lead.coefficient, exponent), lead.exponent.mul(exponent)), binomial);
  }

  function ofLog(argument: Series): Series {
    const { coefficient, exponent, small } = factorLead(argument, S.POSITIVE);
    const head = field.apply("log", coefficient).add(exponent.mul(coefficients.logW));
    return ring.compose(small, (k) => monomial(k === 0 ? head : Fraction.constant(Rational.of(k % 2 ? 1 : -1, k))));
  }

  /** Taylor's theorem, one argument after another. Each derivative has to be defined at the centre. */
  function byTaylor(node: Call | Apply): Series {
    const parts = node.args.map((arg) => ring.centred(visit(arg)));
    const slots = node.args.map((arg, i) => (dependsOn(arg, w) ? sym(`slot#${i}`) : arg));
    const centres = new Map(parts.map(({ centre }, i) => [`slot#${i}`, field.exprOf(centre)]));
    const from = (f: Expr, index: number): Series => {
      if (index === slots.length) return monomial(coefficients.of(substitute(f, centres)));
      if (!dependsOn(node.args[index], w)) return from(f, index + 1);
      let current = f;
      return ring.compose(parts[index].small, (k) => {
        if (k > 0) current = derivative(current, `slot#${index}`);
        // The remainder is of the order of the first term left out only if that term exists.
        if (k === ring.length - 1 && ownBreaks(node).length > 0) {
          coefficients.of(substitute(derivative(current, `slot#${index}`), centres));
        }
        return ring.mul(from(current, index + 1), monomial(Fraction.constant(overFactorial(k))));
      });
    };
    return from(node.kind === "call" ? call(node.name, ...slots) : apply(node.name, slots, node.orders), 0);
  }

  function ofCall(node: Call): Series {
    const last = visit(node.args[node.args.length - 1]);
    if (node.name === "log") return ofLog(last);
    const { centre, small } = ring.centred(last);
    if (node.name === "exp") {
      const scale = field.apply("exp", centre);
      return ring.compose(small, (k) => monomial(scale.times(overFactorial(k))));
    }
    if (node.name === "atan" && centre.isZero) {
      return ring.compose(small, (k) => monomial(Fraction.constant(k % 2 ? Rational.of(k % 4 === 1 ? 1 : -1, k) : 0)));
    }
    const tail = TAILS.get(node.name);
    if (!tail) return byTaylor(node);
    if (!centre.isZero) throw new Stuck("a special function on two scales");
    const parameters = node.args.slice(0, -1).map(coefficients.of);
    return ring.compose(small, (k) => {
      const coefficient = tail(field, k, ...parameters);
      return coefficient && monomial(coefficient);
    });
  }

  const visit: (node: Expr) => Series = memoised((node) => {
    if (!dependsOn(node, w)) return monomial(coefficients.of(node));
    if (node.kind === "sym") return monomial(Fraction.ONE, Fraction.ONE);
    if (node.kind === "add") return ring.add(node.args.map(visit));
    if (node.kind === "mul") return node.args.map(visit).reduce((a, b) => ring.mul(a, b));
    if (node.kind === "pow" && !dependsOn(node.args[1], w))
      return ofPower(visit(node.args[0]), coefficients.of(node.args[1]));
    if (node.kind === "call") return ofCall(node);
    if (node.kind === "apply") return byTaylor(node);
    throw new Stuck("no series for this");
  });
  return visit(expr);
}
