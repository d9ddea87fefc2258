import type { Decimal } from "decimal.js";
import { Rational } from "../../base/rational.js";
import { evaluate } from "../../evaluate/evaluate.js";
import { isFailure, outcome } from "../../evaluate/frame.js";
import { signOf, toBall, type Value } from "../../evaluate/value.js";
import { dependsOn, subterms } from "../../expr/traverse.js";
import { add, type Expr, num } from "../../expr/tree.js";
import type { Ball } from "../../numeric/ball.js";
import { log } from "../../numeric/elementary.js";
import { Indeterminate } from "../../numeric/failure.js";
import { exactly, ModelError, positive, type Real } from "../inputs.js";
import { digitsOf, type Precision, precisions, rounded, roundedAsTie, unsettled } from "../rounding.js";
import { areaUnder, decays, heightAt } from "./area.js";
import { crossings, positiveZeros, valueAt } from "./crossings.js";
import { type Diffusion, formulasOf } from "./diffusion.js";

export interface Extremum {
  readonly kind: "mode" | "antimode";
  readonly n: Decimal;
}

export interface StationaryDensity {
  /** The constant psi of Wright's formula, with the integral in the exponent taken from 1. */
  constant(): Decimal;
  at(n: Real): Decimal;
  /** E(N^order), for any real order at which it is finite. */
  moment(order: Real): Decimal;
  /** The local maxima and minima, in increasing order of n. */
  extrema(): Extremum[];
}

/** The density alpha^s/gamma(s) n^(s - 1) exp(-alpha n). */
export interface GammaApproximation {
  readonly equilibrium: Decimal;
  readonly alpha: Decimal;
  readonly s: Decimal;
  /** Whether alpha and s are positive, so that this is a density. */
  readonly exists: boolean;
}

const DOUBLINGS = 2;
/** The least precision at which zeros are counted, so that few digits see as many as many do. */
const SHAPE_BITS = 128;

/** Runs `compute` at rising precisions, until `round` settles every number that it is given. */
function settled<T>(what: string, digits: number, compute: (bits: number, round: (x: Value) => Decimal) => T): T {
  let reason = "";
  for (const [i, bits] of precisions(digits, DOUBLINGS).entries()) {
    const result = outcome(() =>
      compute(bits, (x) => {
        const decimal = rounded(x, digits) ?? (i === DOUBLINGS ? roundedAsTie(x, digits) : undefined);
        if (!decimal) throw new Indeterminate("too many digits cancel");
        return decimal;
      }),
    );
    if (!isFailure(result)) return result;
    reason = result.message;
  }
  throw unsettled(what, reason);
}

const shape = <T>(what: string, compute: (bits: number) => T): T => settled(what, Math.floor(SHAPE_BITS / 4), compute);

function definedValue(expr: Expr, n: Value, bits: number): Value {
  const result = evaluate(expr, new Map([["n", n]]), bits);
  if (result.kind !== "value") throw new Indeterminate(result.reason);
  return result.exact ?? result.ball;
}

/** The quadrature could step over a pole where the density is negligible, and miss the mass beyond it. */
function requireNoPole(slope: Expr): void {
  for (const node of subterms(slope)) {
    if (node.kind !== "pow" || !dependsOn(node.args[0], "n")) continue;
    const [base, exponent] = node.args;
    if (valueAt(exponent, Rational.ONE, SHAPE_BITS)?.sign() === 1) continue;
    const [pole] = shape("the model's poles", (bits) => positiveZeros(base, bits));
    if (!pole) continue;
    throw new ModelError("undefined", `h vanishes, or g, h or p is undefined, near n = ${pole.toNumber()}`);
  }
}

/** The area under an integrand at any precision, each computed once. Throws `complaint` if it is infinite. */
function finiteArea(slope: Expr, complaint: string): (bits: number) => Ball {
  for (const direction of [-1, 1] as const) {
    if (decays(slope, direction, SHAPE_BITS)) continue;
    const end = direction < 0 ? "n = 0" : "infinity";
    throw new ModelError("divergent", `${complaint}: its integral diverges at ${end}, or converges too slowly to tell`);
  }
  const turns = shape("the density's peaks", (bits) => crossings(slope, bits));
  // Continuous and rising at 0, falling at infinity: its turns alternate, from a peak to a peak.
  if (turns.length % 2 === 0 || turns.some((turn, i) => turn.rising !== (i % 2 === 1))) {
    throw new ModelError("undefined", "g, h and p must be continuous for all n > 0");
  }
  const known = new Map<number, Ball>();
  return (bits) => {
    if (!known.has(bits)) known.set(bits, areaUnder(slope, turns, bits));
    return known.get(bits) as Ball;
  };
}

/** Wright's stationary density. Throws a ModelError if the model has none. */
export function stationaryDensity(model: Diffusion, precision?: Precision): StationaryDensity {
  const digits = digitsOf(precision);
  const formula = formulasOf(model);
  const balance = formula("rate - omega*h*(h + n*d_h)");
  // The derivative of log(n f(n)) in log n, written so that nothing cancels for large or small n.
  const slope = formula("1 - 2*omega/variance + 2/variance*(rate/h^2 - omega*n*d_h/h)");
  requireNoPole(slope);
  const area = finiteArea(slope, "the model has no stationary density");
  return {
    constant: () =>
      settled("the constant", digits, (bits, round) => {
        const weight = definedValue(formula("abs(h)^(2*omega/variance)"), Rational.ONE, bits);
        return round(toBall(weight, bits).div(area(bits), bits));
      }),
    at: (size) =>
      settled("the density", digits, (bits, round) => {
        const n = toBall(positive("n", size), 2 * bits);
        return round(heightAt(slope, log(n, 2 * bits), bits + 32).div(n.mul(area(bits), bits), bits));
      }),
    moment: (order) => {
      const weighted = finiteArea(add(slope, num(exactly("order", order))), `the moment of order ${order} is infinite`);
      return settled("the moment", digits, (bits, round) => round(weighted(bits).div(area(bits), bits)));
    },
    extrema: () =>
      settled("the modes", digits, (bits, round) =>
        crossings(balance, Math.max(bits, SHAPE_BITS)).map(({ at, rising }) => ({
          kind: rising ? "antimode" : "mode",
          n: round(at),
        })),
      ),
  };
}

/** The gamma approximation around each stable equilibrium of g - p, in increasing order. */
export function gammaApproximations(model: Diffusion, precision?: Precision): GammaApproximation[] {
  const formula = formulasOf(model);
  const rate = formula("rate");
  const parameters = [
    formula("2/(variance*h)*(omega*d_h - d_rate/h)"),
    formula("-2*n*d_rate/(variance*h^2) + 1 - 2*omega/variance"),
  ];
  return settled("the gamma approximation", digitsOf(precision), (bits, round) =>
    crossings(rate, Math.max(bits, SHAPE_BITS))
      .filter((crossing) => !crossing.rising)
      .map(({ at: equilibrium }) => {
        const [alpha, s] = parameters.map((expr) => definedValue(expr, equilibrium, bits));
        const exists = signOf(alpha) === 1 && signOf(s) === 1;
        return { equilibrium: round(equilibrium), alpha: round(alpha), s: round(s), exists };
      }),
  );
}
