import { Rational } from "../../base/rational.js";
import { difference, power, product, quotient, sum } from "../../expr/tidy.js";
import { dependsOn } from "../../expr/traverse.js";
import { type Call, call, type Expr, HALF, num, ONE, PI, sym } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { reduced } from "../../functions/reductions.js";
import { ownBreaks } from "../../functions/smoothness.js";
import { FUNCTIONS, type FunctionEntry } from "../../functions/table.js";
import { Ball } from "../../numeric/ball.js";
import { above } from "../../numeric/bits.js";
import { Indeterminate } from "../../numeric/failure.js";
import { type Frame, unlessFailed } from "../frame.js";
import { type Disc, DiscArithmetic, log2Size, mayVanish, type Region, regionOf } from "./disc.js";

/** The tree holds something that has no bound in the complex plane, so no smaller disc can help. */
export class NoContinuation extends Indeterminate {}

/** Their derivatives are made of other functions, which bound how far they move. */
const BY_SLOPE = new Set(["atan", "erf", "erfc", "loggamma", "gammainc", "betainc"]);
/** The Taylor coefficients alternate in sign after the first, so the function moves farthest at the disc's left end. */
const ALTERNATING = new Set(["expint", "digamma", "polygamma", "besselk", "hyperu", "zeta", "lambertw"]);

/** log2 of how far a factor's logarithm must vary over a disc before a closer look pays. */
const STEEP = 3;

/** For a power or an exponential. Where it is defined, it is the logarithm of the factor. */
export function logarithmOf(factor: Expr): Expr | undefined {
  if (factor.kind === "call") return factor.name === "exp" ? factor.args[0] : undefined;
  if (factor.kind !== "pow") return undefined;
  const [base, exponent] = factor.args;
  return product(exponent, (base.kind === "call" && logarithmOf(base)) || call("log", base));
}

/**
 * Bounds the analytic continuation of a tree, for a variable in a disc. A result also shows that the continuation
 * exists on the whole disc, and that the tree is defined and equal to it on the disc's diameter.
 */
export class Continuation {
  private readonly known = new Map<Expr, Region>();
  private readonly discs: DiscArithmetic;
  /** The slope of a product's logarithm holds products too, which must not be narrowed in turn. */
  private isNarrowing = false;

  constructor(
    private readonly variable: string,
    private readonly disc: Disc,
    private readonly frame: Frame,
  ) {
    this.discs = new DiscArithmetic(frame.bits);
  }

  region(expr: Expr): Region {
    let result = this.known.get(expr);
    if (!result) {
      result = this.compute(expr);
      this.known.set(expr, result);
    }
    return result;
  }

  private flat(expr: Expr): Disc {
    return this.discs.flatten(this.region(expr));
  }

  private logOf(expr: Expr): Disc {
    const region = this.region(expr);
    if (region.factor.sign() !== 1) throw mayVanish();
    return this.discs.logOfSize(region);
  }

  private compute(expr: Expr): Region {
    const { discs, variable } = this;
    if (!dependsOn(expr, variable)) return regionOf(this.frame.ball(expr));
    switch (expr.kind) {
      case "sym":
        return regionOf(this.disc);
      case "add":
        return discs.sum(expr.args.map((term) => this.region(term)));
      case "mul":
        return this.product(expr.args);
      case "pow": {
        const [base, exponent] = expr.args;
        if (!dependsOn(exponent, variable)) return discs.power(this.region(base), this.frame.ball(exponent));
        return { log: discs.multiply(this.logOf(base), this.flat(exponent)), factor: Ball.ONE };
      }
      case "call":
        return this.call(expr);
      default:
        throw new NoContinuation("the integrand is not known to be analytic");
    }
  }

  private product(factors: readonly Expr[]): Region {
    const { discs, variable, disc, frame } = this;
    const multiply = (parts: readonly Region[]): Region => parts.reduce((a, b) => discs.product(a, b));
    const whole = multiply(factors.map((factor) => this.region(factor)));
    const steep = factors.filter((factor) => this.region(factor).log.log2Radius() > STEEP && logarithmOf(factor));
    if (steep.length < 2 || this.isNarrowing) return whole;
    // The logarithms of x^k and exp(-x) each vary far more than their sum, which the mean value theorem bounds.
    const logarithm = sum(...steep.map((factor) => logarithmOf(factor) as Expr));
    this.isNarrowing = true;
    const narrowed = unlessFailed(() => {
      this.region(logarithm);
      const reach = log2Size(this.region(derivative(logarithm, variable))) + disc.log2Radius();
      return frame.with(variable, disc.center()).ball(logarithm).widen(reach, frame.bits);
    });
    this.isNarrowing = false;
    if (!narrowed || narrowed.log2Radius() >= whole.log.log2Radius()) return whole;
    const others = factors.filter((factor) => !steep.includes(factor)).map((factor) => this.region(factor));
    return multiply([{ log: narrowed, factor: Ball.ONE }, ...others]);
  }

  private call(node: Call): Region {
    const simpler = reduced(node);
    if (simpler) return this.region(simpler);
    const { name, args } = node;
    if (name === "exp") return { log: this.flat(args[0]), factor: Ball.ONE };
    if (name === "log") return regionOf(this.logOf(args[0]));
    if (name === "sin" || name === "cos") return regionOf(this.discs.wave(this.flat(args[0]), name));
    if (name === "gamma") {
      if (this.flat(args[0]).sign() === 1) return { log: this.flat(call("loggamma", args[0])), factor: Ball.ONE };
      if (!this.flat(args[0]).isBelow(Ball.ONE)) throw mayVanish();
      const sine = call("sin", product(PI, args[0]));
      return this.region(quotient(PI, product(sine, call("exp", call("loggamma", difference(ONE, args[0]))))));
    }
    const entry = FUNCTIONS.get(name);
    const index = name === "betainc" ? 0 : args.length - 1;
    if (!entry || args.some((arg, i) => i !== index && dependsOn(arg, this.variable))) {
      throw new NoContinuation(`${name} has no bound in its parameters`);
    }
    if (BY_SLOPE.has(name)) return regionOf(this.bySlope(node, entry, index));
    if (ALTERNATING.has(name)) return regionOf(this.byLeftEnd(node, entry));
    if (name === "hyp1f1" || name === "hyp2f1") return regionOf(this.byMajorant(node, entry));
    if (name === "besselj" || name === "besseli") return this.bessel(node);
    throw new NoContinuation(`${name} is not known to be analytic`);
  }

  /** The function of its argument at `index`, with the other arguments as they are. */
  private along(node: Call, entry: FunctionEntry, index: number): (z: Ball) => Ball {
    const fixed = node.args.map((arg, i) => (i === index ? Ball.ZERO : this.frame.ball(arg)));
    return (z) => entry.ball(fixed.with(index, z), this.frame.bits);
  }

  /** The slope must be bounded on the argument's whole disc: the values that the argument takes may not be convex. */
  private bySlope(node: Call, entry: FunctionEntry, index: number): Disc {
    const z = this.flat(node.args[index]);
    const general = call(node.name, ...node.args.with(index, sym(this.variable)));
    const onDisc = new Continuation(this.variable, z, this.frame);
    if (ownBreaks(general).some(({ expr }) => onDisc.flat(expr).containsZero())) throw mayVanish();
    const slope = onDisc.region(entry.derivative(general.args, index) as Expr);
    return this.along(node, entry, index)(z.center()).widen(log2Size(slope) + z.log2Radius(), this.frame.bits);
  }

  private byLeftEnd(node: Call, entry: FunctionEntry): Disc {
    const index = node.args.length - 1;
    const z = this.flat(node.args[index]);
    if (node.name === "hyperu" && this.frame.ball(node.args[0]).sign() !== 1) {
      throw new NoContinuation("hyperu has no bound for this parameter");
    }
    // Left of its last singular point a function may be defined without the pattern of signs.
    if (node.name !== "lambertw" && !(node.name === "zeta" ? Ball.ONE : Ball.ZERO).isBelow(z)) throw mayVanish();
    const f = this.along(node, entry, index);
    const centre = f(z.center());
    return centre.widen(f(z.lowerEnd()).sub(centre, this.frame.bits).log2Magnitude(), this.frame.bits);
  }

  /** The series with the sizes of its upper parameters has positive terms, each at least as large. */
  private byMajorant(node: Call, entry: FunctionEntry): Disc {
    const { bits } = this.frame;
    const index = node.args.length - 1;
    const z = this.flat(node.args[index]);
    const parameters = node.args.slice(0, index).map((arg) => this.frame.ball(arg));
    if (parameters[index - 1].sign() !== 1) throw new NoContinuation(`${node.name} has no bound for this parameter`);
    const farthest = z.abs().upperEnd();
    if (node.name === "hyp2f1" && !farthest.isBelow(Ball.ONE)) {
      throw z.center().abs().isBelow(Ball.ONE) ? mayVanish() : new NoContinuation("hyp2f1 has no bound out here");
    }
    const majorant = (x: Ball): Ball => entry.ball([...parameters.map((parameter) => parameter.abs()), x], bits);
    const reach = majorant(farthest).sub(majorant(z.center().abs()), bits);
    return this.along(node, entry, index)(z.center()).widen(reach.log2Magnitude(), bits);
  }

  /** By Poisson's integral for an order of at least -1/2, and by Bessel's for an integer order. */
  private bessel({ name, args: [order, argument] }: Call): Region {
    const z = this.flat(argument);
    const nu = this.frame.ball(order);
    const growth = name === "besselj" ? 2 ** z.log2Radius() : 2 ** z.log2Magnitude();
    const wave = regionOf(Ball.ZERO.widen(above(growth * Math.LOG2E), this.frame.bits));
    if (nu.isInteger) return wave;
    if (!this.frame.ball(num(Rational.HALF.neg())).isAtMost(nu)) throw new NoContinuation(`${name} has no bound here`);
    const size = quotient(power(product(HALF, argument), order), call("gamma", sum(order, ONE)));
    return this.discs.product(wave, this.region(size));
  }
}
