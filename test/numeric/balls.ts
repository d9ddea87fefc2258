import { Rational } from "../../src/base/rational.js";
import { Ball } from "../../src/numeric/ball.js";
import * as elementary from "../../src/numeric/elementary.js";
import * as special from "../../src/numeric/special.js";

export const functions = { ...elementary, ...special };

/** Reads `-7/2`, `0.25` or `1e-30`. */
export function rational(text) {
  const [top, bottom = "1"] = text.split("/");
  return Rational.fromDecimal(top).div(Rational.fromDecimal(bottom));
}

/** Reads a number, or an interval such as `0..1`. */
export function ball(text, bits = 200) {
  const [lo, hi = lo] = text.split("..");
  return Ball.between(rational(lo), rational(hi), bits);
}

/** Evaluates a call written as `besselk 1/3 2`. */
export function call(text, bits = 100, argumentBits = 2 * bits + 400) {
  const [name, ...args] = text.split(" ");
  return functions[name](...args.map((arg) => ball(arg, argumentBits)), bits);
}
