import { Rational } from "../base/rational.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../expr/tidy.js";
import { call, type Expr, HALF, MINUS_ONE, ONE, relation, TWO, ZERO } from "../expr/tree.js";
import type { Ball } from "../numeric/ball.js";
import * as ball from "../numeric/elementary.js";
import {
  atInteger,
  atZero,
  type Break,
  type FunctionEntry,
  isNonnegative,
  isPositive,
  unary,
  zeroAwayFrom,
} from "./entry.js";
import { onlyAt } from "./exact.js";

const zeroAtZero = onlyAt(Rational.ZERO, Rational.ZERO);
const oneAtZero = onlyAt(Rational.ZERO, Rational.ONE);
const zeroAtOne = onlyAt(Rational.ONE, Rational.ZERO);

const square = (x: Expr): Expr => power(x, TWO);
const overRoot = (x: Expr): Expr => reciprocal(call("sqrt", x));
const atPlusMinusOne = (x: Expr): Break[] => [atZero(difference(x, ONE)), atZero(sum(x, ONE))];
const withinOne = (op: "<" | "<=") => (x: Expr) => [
  relation(x, op === "<" ? ">" : ">=", MINUS_ONE),
  relation(x, op, ONE),
];

const rounding = (evaluator: (x: Ball, bits: number) => Ball, exact: (x: Rational) => bigint): FunctionEntry =>
  unary(evaluator, (x) => zeroAwayFrom(difference(x, call("floor", x))), {
    exact: (x) => Rational.of(exact(x)),
    jumps: true,
    breaks: (x) => [atInteger(x)],
  });

/** `direction` is 1 for the largest argument and -1 for the smallest. */
function extremum(name: "min" | "max", direction: 1 | -1): FunctionEntry {
  return {
    arity: 2,
    variadic: true,
    derivative(args, index) {
      const others = args.toSpliced(index, 1);
      const rival = others.length === 1 ? others[0] : call(name, ...others);
      const lead = direction > 0 ? difference(args[index], rival) : difference(rival, args[index]);
      return product(HALF, sum(ONE, quotient(lead, call("abs", lead))));
    },
    exact: (...args) => args.reduce((best, x) => (x.compare(best) === direction ? x : best)),
    ball: (args, bits) => args.reduce((best, x) => (direction > 0 ? ball.max : ball.min)(best, x, bits)),
    breaks: (...args) => args.flatMap((a, i) => args.slice(i + 1).map((b) => atZero(difference(a, b)))),
  };
}

export const ELEMENTARY: Readonly<Record<string, FunctionEntry>> = {
  exp: unary(ball.exp, (x) => call("exp", x), { exact: oneAtZero }),
  log: unary(ball.log, reciprocal, { domain: (x) => [isPositive(x)], exact: zeroAtOne, breaks: (x) => [atZero(x)] }),
  sqrt: unary(ball.sqrt, (x) => product(HALF, overRoot(x)), {
    domain: (x) => [isNonnegative(x)],
    exact: (x) => x.root(2),
    breaks: (x) => [atZero(x)],
  }),
  abs: unary(
    (x) => x.abs(),
    (x) => quotient(x, call("abs", x)),
    { exact: (x) => x.abs(), breaks: (x) => [atZero(x)] },
  ),
  sign: unary(ball.sign, zeroAwayFrom, { exact: (x) => Rational.of(x.sign), jumps: true, breaks: (x) => [atZero(x)] }),
  floor: rounding(ball.floor, (x) => x.floor()),
  ceil: rounding(ball.ceil, (x) => x.ceil()),
  min: extremum("min", -1),
  max: extremum("max", 1),
  sin: unary(ball.sin, (x) => call("cos", x), { exact: zeroAtZero }),
  cos: unary(ball.cos, (x) => negative(call("sin", x)), { exact: oneAtZero }),
  tan: unary(ball.tan, (x) => sum(ONE, square(call("tan", x))), {
    domain: (x) => [relation(call("cos", x), "!=", ZERO)],
    exact: zeroAtZero,
    breaks: (x) => [atZero(call("cos", x))],
  }),
  asin: unary(ball.asin, (x) => overRoot(difference(ONE, square(x))), {
    domain: withinOne("<="),
    exact: zeroAtZero,
    breaks: atPlusMinusOne,
  }),
  acos: unary(ball.acos, (x) => negative(overRoot(difference(ONE, square(x)))), {
    domain: withinOne("<="),
    exact: zeroAtOne,
    breaks: atPlusMinusOne,
  }),
  atan: unary(ball.atan, (x) => reciprocal(sum(square(x), ONE)), { exact: zeroAtZero }),
  sinh: unary(ball.sinh, (x) => call("cosh", x), { exact: zeroAtZero }),
  cosh: unary(ball.cosh, (x) => call("sinh", x), { exact: oneAtZero }),
  tanh: unary(ball.tanh, (x) => difference(ONE, square(call("tanh", x))), { exact: zeroAtZero }),
  asinh: unary(ball.asinh, (x) => overRoot(sum(square(x), ONE)), { exact: zeroAtZero }),
  acosh: unary(ball.acosh, (x) => overRoot(difference(square(x), ONE)), {
    domain: (x) => [relation(x, ">=", ONE)],
    exact: zeroAtOne,
    breaks: (x) => [atZero(difference(x, ONE))],
  }),
  atanh: unary(ball.atanh, (x) => reciprocal(difference(ONE, square(x))), {
    domain: withinOne("<"),
    exact: zeroAtZero,
    breaks: atPlusMinusOne,
  }),
};
