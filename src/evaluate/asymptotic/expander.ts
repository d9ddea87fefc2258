import { Rational } from "../../base/rational.js";
import { difference } from "../../expr/tidy.js";
import { dependsOn, freshName, hasBinder, keptInTree, replaceSymbol, subterms } from "../../expr/traverse.js";
import { type Call, call, type Expr, type Formula, ONE, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { comparisonHolds } from "../../functions/domain.js";
import { narrowsDomain, reduced } from "../../functions/reductions.js";
import { jumps } from "../../functions/smoothness.js";
import { FUNCTIONS } from "../../functions/table.js";
import { Ball } from "../../numeric/ball.js";
import { cos, sin } from "../../numeric/elementary.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { type Frame, Infinite, isFailure, outcome, unlessFailed } from "../frame.js";
import { isExactlyZero } from "../pi-multiple.js";
import { signOf, times, toBall, type Value } from "../value.js";
import {
  constantExpansion,
  type Expansion,
  ExpansionRing,
  inverseFactorial,
  negatedExpansion,
  plain,
} from "./expansion.js";
import { growthOf, monomial, type Series, termOf, upTo } from "./series.js";
import { ABOVE_ZERO, AT_INFINITY, AT_MINUS_INFINITY, AT_ZERO, SLACK, zetaNearPole } from "./special-forms.js";

/** The trees of higher derivatives grow exponentially. */
const HIGHEST_TREE_ORDER = 5;
const UNIT_RANGE = Ball.of(0n, 1n);

/** The variable is X, or 1/X, for all X >= 2^log2Start. */
export interface Approach {
  readonly variable: string;
  readonly towards: "infinity" | "zero";
  readonly log2Start: number;
  readonly order: number;
}

/** No later start can help. */
export class NoExpansion extends Indeterminate {}

/** Where it is defined, it is continuous. A power with a varying exponent is not: 0^t jumps. */
const isContinuous = keptInTree((expr) =>
  subterms(expr).every(
    (node) => !jumps(node) && node !== SLACK && !(node.kind === "pow" && node.args[1].kind !== "num"),
  ),
);

/** Turns trees into expansions with rigorous remainders. */
export class Expander {
  readonly ring: ExpansionRing;
  private readonly known = new Map<Expr, Expansion>();

  constructor(
    private readonly approach: Approach,
    private readonly frame: Frame,
    dropsNoise: boolean,
  ) {
    this.ring = new ExpansionRing(approach.log2Start, approach.order, frame.bits, dropsNoise);
  }

  expand(expr: Expr): Expansion {
    let result = this.known.get(expr);
    if (!result) {
      result = this.compute(expr);
      this.known.set(expr, result);
    }
    return result;
  }

  sign(expr: Expr): 1 | -1 | 0 | undefined {
    return this.ring.sign(this.expand(expr).series);
  }

  /** For a formula that stands for a call, and may be undefined where the call is not. */
  private expandInstead(formula: Expr): Expansion {
    const result = outcome(() => this.expand(formula));
    if (isFailure(result)) throw result instanceof OutsideDomain ? new NoExpansion(result.message) : result;
    return result;
  }

  private moves(expr: Expr): boolean {
    return dependsOn(expr, this.approach.variable) || dependsOn(expr, SLACK.name);
  }

  /** An infinite part makes the tree undefined, and must not pass for the tree's own growth. */
  private constant(expr: Expr): Value {
    const value = this.frame.outcome(expr);
    if (isFailure(value)) throw value instanceof Infinite ? new OutsideDomain(value.message) : value;
    return value;
  }

  private series(expr: Expr): Series {
    return this.ring.flatten(this.expand(expr));
  }

  private compute(expr: Expr): Expansion {
    const { ring } = this;
    if (!this.moves(expr)) return constantExpansion(this.constant(expr));
    if (expr === SLACK) return constantExpansion(upTo(0), true);
    const parts = (): Expansion[] => expr.args.map((arg) => this.expand(arg));
    switch (expr.kind) {
      case "sym":
        return plain([termOf(Rational.ONE, monomial(Rational.of(this.approach.towards === "zero" ? -1 : 1)))]);
      case "add":
        return this.withExactConstant(
          expr,
          parts().reduce((a, b) => ring.sum(a, b)),
        );
      case "mul":
        return parts().reduce((a, b) => ring.product(a, b));
      case "pow":
        return this.power(...expr.args);
      case "call":
        return this.call(expr);
      case "indicator": {
        const holds = this.holds(expr.condition);
        return holds === undefined ? constantExpansion(upTo(0), true) : constantExpansion(Rational.of(holds ? 1 : 0));
      }
      default:
        throw new NoExpansion("it has no known expansion");
    }
  }

  /** The tree where the variable is 0, if its value there is the constant term of its expansion. */
  private atOrigin(expr: Expr): Expr | undefined {
    const { towards, variable } = this.approach;
    return towards === "zero" && isContinuous(expr) ? replaceSymbol(expr, variable, ZERO) : undefined;
  }

  private withExactConstant(expr: Expr, expansion: Expansion): Expansion {
    const [lead] = expansion.series;
    if (!lead || lead.varies || growthOf(lead) !== 0 || signOf(lead.c) || expansion.exponent.length > 0) {
      return expansion;
    }
    const origin = this.atOrigin(expr);
    const vanishes = origin && !isFailure(this.frame.outcome(origin)) && isExactlyZero(origin, this.frame);
    return vanishes ? plain(expansion.series.slice(1)) : expansion;
  }

  private power(base: Expr, exponent: Expr): Expansion {
    const { ring } = this;
    if (!this.moves(exponent)) return ring.power(this.expand(base), this.constant(exponent));
    const sign = this.sign(base);
    if (sign === 0 && this.sign(exponent) === 1) return plain([]);
    if (sign === -1 || sign === 0) throw new NoExpansion("a power has a base that is not positive");
    return ring.exp(ring.product(this.expand(exponent), ring.log(this.expand(base))));
  }

  private holds(formula: Formula): boolean | undefined {
    if (formula.kind === "predicate") throw new NoExpansion("it has no known expansion");
    if (formula.kind === "relation") {
      const sign = this.sign(difference(formula.lhs, formula.rhs));
      return sign === undefined ? undefined : comparisonHolds(formula.op, sign);
    }
    const parts = formula.parts.map((part) => this.holds(part));
    const decisive = formula.kind === "or";
    return parts.includes(decisive) ? decisive : parts.includes(undefined) ? undefined : !decisive;
  }

  private call(node: Call): Expansion {
    const simpler = reduced(node);
    if (simpler) return narrowsDomain(node) ? this.expandInstead(simpler) : this.expand(simpler);
    const [x] = node.args;
    switch (node.name) {
      case "exp":
        return this.ring.exp(this.expand(x));
      case "log":
        return this.ring.log(this.expand(x));
      case "sin":
      case "cos":
        return this.wave(x, node.name === "cos" ? 1 : 0);
      case "abs":
        return this.abs(x);
      case "sign": {
        const sign = this.sign(x);
        return sign === undefined ? constantExpansion(UNIT_RANGE, true) : constantExpansion(Rational.of(sign));
      }
      case "floor":
        return this.floor(x);
      case "min":
      case "max":
        return this.extremum(node);
      default:
        return this.special(node);
    }
  }

  private abs(x: Expr): Expansion {
    const expansion = this.expand(x);
    const { exponent, series } = expansion;
    const sign = this.sign(x);
    if (sign !== undefined) return sign < 0 ? negatedExpansion(expansion) : expansion;
    return { exponent, series: [termOf(this.ring.rangeOver(series, series[0]).abs(), series[0], true)] };
  }

  private floor(x: Expr): Expansion {
    const { ring } = this;
    const expansion = this.expand(x);
    if ((ring.trend(expansion) ?? 1) > 0) return ring.sum(expansion, constantExpansion(upTo(0).neg(), true));
    const series = this.series(x);
    const { constant, small } = split(series);
    if (constant instanceof Rational && constant.isInteger && ring.range(small).log2Magnitude() < 0) {
      const side = ring.sign(small);
      if (side !== undefined) return constantExpansion(side < 0 ? constant.sub(Rational.ONE) : constant);
    }
    const steps = this.rangeOf(call("floor", x));
    return steps.isExact ? constantExpansion(steps.midpoint()) : constantExpansion(steps, true);
  }

  private extremum(node: Call): Expansion {
    for (const arg of node.args) this.expand(arg);
    let best = node.args[0];
    for (const rival of node.args.slice(1)) {
      const lead = this.sign(difference(rival, best));
      if (lead === undefined) return constantExpansion(this.rangeOf(node), true);
      if (lead === (node.name === "max" ? 1 : -1)) best = rival;
    }
    return this.expand(best);
  }

  private rangeOf(node: Call): Ball {
    const entry = FUNCTIONS.get(node.name);
    if (!entry) throw new NoExpansion("it has no known expansion");
    const ranges = node.args.map((arg) => this.ring.range(this.series(arg)));
    return entry.ball(ranges, 64);
  }

  /** sin(x + quarterTurns * pi/2) */
  private wave(x: Expr, quarterTurns: number): Expansion {
    const { ring, frame } = this;
    if ((ring.trend(this.expand(x)) ?? 1) > 0) return constantExpansion(UNIT_RANGE, true);
    const { constant, small } = split(this.series(x));
    if (!constant) return constantExpansion(this.rangeOf(call(quarterTurns ? "cos" : "sin", x)), true);
    const origin = this.atOrigin(x);
    const at = (name: "sin" | "cos"): Value => {
      if (constant.isZero) return name === "sin" ? Rational.ZERO : Rational.ONE;
      const exact = origin && frame.outcome(call(name, origin));
      return exact instanceof Rational ? exact : (name === "sin" ? sin : cos)(toBall(constant, ring.bits), ring.bits);
    };
    const [sine, cosine] = [at("sin"), at("cos")];
    const cycle = [sine, cosine, sine.neg(), cosine.neg()];
    const coefficient = (j: number): Value => times(cycle[(j + quarterTurns) % 4], inverseFactorial(j), ring.bits);
    return plain(ring.taylor(small, coefficient, (m) => UNIT_RANGE.mul(toBall(inverseFactorial(m), 32), 32)));
  }

  private special(node: Call): Expansion {
    const z = node.args[node.args.length - 1];
    const parameters = node.args.slice(0, -1);
    if (!parameters.some((parameter) => this.moves(parameter))) {
      const [trend, sign] = [this.ring.trend(this.expand(z)), this.sign(z)];
      const large = sign === 1 ? AT_INFINITY : sign === -1 ? AT_MINUS_INFINITY : undefined;
      const small = AT_ZERO.get(node.name) ?? (sign === 1 ? ABOVE_ZERO.get(node.name) : undefined);
      const form = trend === 1 ? large?.get(node.name) : trend === -1 ? small : undefined;
      if (form && (!form.nonnegative || Ball.ZERO.isAtMost(this.frame.ball(parameters[0])))) {
        return this.expandInstead(form.formula(z, this.ring.order, ...parameters));
      }
      if (node.name === "zeta" && sign === 1 && this.ring.trend(this.expand(difference(z, ONE))) === -1) {
        return this.expand(zetaNearPole(z));
      }
      if (trend === 1 && sign) throw new NoExpansion(`${node.name} has no known expansion here`);
    }
    if (node.args.some((arg) => arg !== z && this.ring.trend(this.expand(arg)) === 1)) {
      throw new NoExpansion(`${node.name} has no known expansion here`);
    }
    return this.byDerivatives(node) ?? constantExpansion(this.rangeOf(node), true);
  }

  private byDerivatives(node: Call): Expansion | undefined {
    const moving = node.args.flatMap((arg, index) => (this.moves(arg) ? [index] : []));
    if (moving.length > 1) return undefined;
    const { ring, frame } = this;
    const { constant, small } = split(this.series(node.args[moving[0]]));
    if (!constant) return undefined;
    const slot = freshName("z", (name) => dependsOn(node, name));
    const derivatives: Expr[] = [call(node.name, ...node.args.with(moving[0], sym(slot)))];
    if (hasBinder(derivative(derivatives[0], slot))) return undefined;
    const coefficient = (j: number, inner: Frame): Value => {
      while (derivatives.length <= j) derivatives.push(derivative(derivatives[derivatives.length - 1], slot));
      return times(inner.value(derivatives[j]), inverseFactorial(j), ring.bits);
    };
    const centre = frame.with(slot, constant);
    if (!unlessFailed(() => coefficient(1, centre))) return undefined;
    const remainder = (m: number, range: Ball): Ball => {
      const around = frame.at(64).with(slot, range.add(toBall(constant, 64), 64));
      around.value(derivatives[0]);
      return toBall(coefficient(m, around), 64);
    };
    return plain(ring.taylor(small, (j) => coefficient(j, centre), remainder, HIGHEST_TREE_ORDER));
  }
}

/** The limit of a bounded series, unless that varies, and the terms that tend to 0. */
function split(series: Series): { constant?: Value; small: Series } {
  if (series.length === 0 || growthOf(series[0]) < 0) return { constant: Rational.ZERO, small: series };
  return series[0].varies || growthOf(series[0]) > 0
    ? { small: [] }
    : { constant: series[0].c, small: series.slice(1) };
}
