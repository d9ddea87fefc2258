import { Ball } from "./ball.js";
import { log2Sum } from "./bits.js";
import { scaledUByAsymptotics } from "./confluent.js";
import { type Connection, connect, regularised } from "./connection.js";
import { pi } from "./constants.js";
import { bitsLostTo, byEnds, isCoarse, plus, requireAtMost, requirePositive, throughCancellation } from "./enclose.js";
import { exp, withRelativeChange } from "./exponential.js";
import { Indeterminate } from "./failure.js";
import { anchorOf } from "./fraction.js";
import { gamma } from "./gamma.js";
import { isOdd, mayBeInteger } from "./piecewise.js";
import { pow, sqrt } from "./power.js";
import { trySeries } from "./series.js";
import { cos, cosPi, sin, sinPi } from "./trigonometric.js";

/** Hankel's series in 1/x, which tends to 1: sqrt(2x/pi) exp(x) K(x), continued to x < 0. */
const hankelSeries = (order: Ball, x: Ball, bits: number): Ball | undefined =>
  scaledUByAsymptotics(plus(order, 0.5), plus(order.scale(1), 1), x.scale(1), bits);

/** The power series of I (sign 1) or J (sign -1). */
function byPowerSeries(order: Ball, x: Ball, sign: 1 | -1, bits: number): Ball {
  const square = x.scale(-1).square(bits + 8);
  return regularised([], plus(order, 1), sign > 0 ? square : square.neg(), bits).mul(
    pow(x.scale(-1), order, bits),
    bits,
  );
}

function besseliAt(order: Ball, x: Ball, bits: number): Ball {
  const growing = x.toNumber() > 0.3 * bits ? hankelSeries(order, x.neg(), bits) : undefined;
  const decaying = growing && hankelSeries(order, x, bits);
  if (!growing || !decaying) return byPowerSeries(order, x, 1, bits);
  const small = decaying.mul(exp(x.neg(), bits), bits).mul(sinPi(order, bits), bits);
  return growing
    .mul(exp(x, bits), bits)
    .sub(small, bits)
    .div(sqrt(pi(bits).mul(x.scale(1), bits), bits), bits);
}

/** The even (0) or odd (1) terms of Hankel's series at an imaginary argument, over the first of them. */
function hankelPart(order: Ball, x: Ball, parity: 0 | 1, bits: number): Ball | undefined {
  const upper = [order, order.neg()].flatMap((nu) => [0.5, 1.5].map((j) => plus(nu, j + parity).scale(-1)));
  const series = {
    upper,
    lower: [Ball.ONE, plus(Ball.HALF, parity)],
    z: x
      .square(bits + 8)
      .inv(bits + 8)
      .neg(),
  };
  // DLMF 10.17.14: the error is at most twice the first omitted term, times exp(|order^2 - 1/4| / x).
  const factor = 1 + Math.LOG2E * 2 ** (log2Sum(2 * order.log2Magnitude(), -2) - x.log2Least());
  return trySeries(series, bits, x.toNumber() + Math.abs(order.toNumber()), () => factor);
}

function besseljByAsymptotics(order: Ball, x: Ball, bits: number): Ball | undefined {
  const even = x.sign() === 1 && x.toNumber() > 0.3 * bits ? hankelPart(order, x, 0, bits) : undefined;
  const oddPart = even && hankelPart(order, x, 1, bits);
  if (!even || !oddPart) return undefined;
  const odd = oddPart.mul(plus(order, 0.5).mul(plus(order, -0.5), bits), bits).div(x.scale(1), bits);
  // The phase is x - pi * lag. Expanding the difference leaves the reduction of a huge x to sin and cos.
  const lag = plus(order, 0.5).scale(-1);
  const [cosLag, sinLag] = [cosPi(lag, bits), sinPi(lag, bits)];
  const ofCos = even.mul(cosLag, bits).add(odd.mul(sinLag, bits), bits);
  const ofSin = even.mul(sinLag, bits).sub(odd.mul(cosLag, bits), bits);
  const wave = ofCos.mul(cos(x, bits), bits).add(ofSin.mul(sin(x, bits), bits), bits);
  return wave.div(sqrt(pi(bits).mul(x.scale(-1), bits), bits), bits);
}

function besseljAt(order: Ball, x: Ball, bits: number): Ball {
  const size = Math.abs(x.toNumber());
  const lost = size * Math.min(1, size / (2 * Math.abs(order.toNumber()) + 1));
  return besseljByAsymptotics(order, x, bits) ?? byPowerSeries(order, x, -1, bits + bitsLostTo(lost));
}

/** For an order that is not known to be an integer: x > 0, or x = 0 <= order. */
function requireRealValue(order: Ball, x: Ball, name: string): void {
  if (x.sign() === 1 || (Ball.ZERO.isAtMost(x) && Ball.ZERO.isAtMost(order))) return;
  if (mayBeInteger(order)) throw new Indeterminate(`${name} may be undefined`);
  if (order.sign() === -1) requirePositive(x, name);
  requireAtMost(Ball.ZERO, x, name, "a nonnegative argument or an integer order");
}

const negatedIfOdd = (order: Ball, value: Ball): Ball => (isOdd(order) ? value.neg() : value);

export function besseli(order: Ball, x: Ball, bits: number): Ball {
  if (!order.isInteger) requireRealValue(order, x, "besseli");
  else if (order.sign() === -1) return besseli(order.neg(), x, bits);
  else if (x.sign() === -1) return negatedIfOdd(order, besseli(order, x.neg(), bits));
  if (isCoarse(x) && Ball.ZERO.isAtMost(order)) {
    return byEnds((end) => besseli(order, end, bits), order.isInteger && !isOdd(order) ? x.abs() : x, bits);
  }
  return throughCancellation(bits, [order, x], (work) => besseliAt(order, x, work));
}

export function besselj(order: Ball, x: Ball, bits: number): Ball {
  if (!order.isInteger) requireRealValue(order, x, "besselj");
  else if (order.sign() === -1) return negatedIfOdd(order, besselj(order.neg(), x, bits));
  else if (x.sign() === -1) return negatedIfOdd(order, besselj(order, x.neg(), bits));
  const direct = (): Ball => throughCancellation(bits, [order, x], (work) => besseljAt(order, x, work));
  if ((x.isExact && order.isExact) || x.log2Magnitude() < 1) return direct();
  // The series would magnify the radii. Until x reaches the order, J rises with x and falls with the order.
  if (x.isAtMost(order) && Ball.ZERO.isAtMost(x)) {
    return besselj(order.upperEnd(), x.lowerEnd(), bits).union(besselj(order.lowerEnd(), x.upperEnd(), bits), bits);
  }
  // Beyond 1 + max(0, -order), and for an integer order anywhere, Schläfli's integral bounds the slopes by 1 and 3.
  if (!order.isInteger && !(Ball.ONE.isAtMost(x) && Ball.ONE.isAtMost(x.add(order, 64)))) return direct();
  const change = log2Sum(x.log2Radius(), order.log2Radius() + Math.log2(3));
  const value = besselj(order.center(), x.center(), bits).widen(change, bits);
  return Ball.ZERO.isAtMost(order) ? value.intersection(Ball.of(0n, 1n), bits) : value;
}

/** Taylor's theorem for exp(-x^2/4t) in K's integral over t: below the order, the next term bounds the error. */
function besselkOfLargeOrder(order: Ball, x: Ball, bits: number): Ball | undefined {
  // The terms alternate, and cancel by about exp(x^2 / (2 order)).
  if (order.toNumber() < 8 || x.toNumber() ** 2 > 2 * bits * order.toNumber()) return undefined;
  const half = x.scale(-1);
  const series = { upper: [], lower: [plus(order.neg(), 1), Ball.ONE], z: half.square(bits + 8) };
  return trySeries(series, bits, order.toNumber() - 2, () => 0)
    ?.mul(gamma(order, bits), bits)
    .mul(pow(half, order.neg(), bits), bits)
    .scale(-1);
}

const besselkOfLargeArgument = (order: Ball, x: Ball, bits: number): Ball | undefined =>
  hankelSeries(order, x, bits)
    ?.mul(exp(x.neg(), bits), bits)
    .mul(sqrt(pi(bits).div(x.scale(1), bits), bits), bits);

function besselkAt(orderAt: (bits: number) => Ball, argumentAt: (bits: number) => Ball, bits: number): Ball {
  const [order, x] = [orderAt(bits), argumentAt(bits)];
  const asymptotic = besselkOfLargeOrder(order, x, bits) ?? besselkOfLargeArgument(order, x, bits);
  if (asymptotic) return asymptotic;
  const work = bits + bitsLostTo(2 * x.toNumber());
  const half = argumentAt(work).scale(-1);
  const formula: Connection = {
    s: orderAt(2 * work),
    base: half,
    z: half.square(work + 32),
    first: { exponent: [Ball.ZERO, -1], gammas: [], upper: [], lower: [Ball.ONE, -1] },
    second: { exponent: [Ball.ZERO, 1], gammas: [], upper: [], lower: [Ball.ONE, 1] },
  };
  return connect(formula, work).scale(-1);
}

export function besselk(signedOrder: Ball, x: Ball, bits: number): Ball {
  requirePositive(x, "besselk");
  const order = signedOrder.abs();
  // It falls with x and rises with the order.
  if (isCoarse(x) || order.log2Radius() > -14) {
    return besselk(order.lowerEnd(), x.upperEnd(), bits).union(besselk(order.upperEnd(), x.lowerEnd(), bits), bits);
  }
  const [orderAt, argumentAt] = [anchorOf(order), anchorOf(x)];
  const value = throughCancellation(bits + 2, [], (work) => besselkAt(orderAt, argumentAt, work));
  // R = K(order + 1) / K(order) is at most 1 + (2 order + 1)/x. It bounds the slope of log K in x, and log R in the order.
  const log2Ratio = log2Sum(0, log2Sum(order.log2Magnitude() + 1, 0) - x.log2Least());
  const drift = 1 + log2Sum(x.log2Radius() + log2Ratio, order.log2Radius() + Math.log2(0.7 * log2Ratio));
  return withRelativeChange(value, drift, bits);
}
