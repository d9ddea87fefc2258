import { difference, negative, power, product, quotient, sum } from "../expr/tidy.js";
import { type Call, call, type Expr, HALF, ONE, pow, TWO } from "../expr/tree.js";

const exp = (x: Expr): Expr => call("exp", x);
const log = (x: Expr): Expr => call("log", x);
const gamma = (x: Expr): Expr => call("gamma", x);
const root = (x: Expr): Expr => pow(x, HALF);
const next = (x: Expr): Expr => sum(x, ONE);

const REDUCTIONS = new Map<string, (...args: Expr[]) => Expr>([
  ["sqrt", root],
  ["ceil", (x) => negative(call("floor", negative(x)))],
  ["tan", (x) => quotient(call("sin", x), call("cos", x))],
  ["asin", (x) => product(TWO, call("atan", quotient(x, next(root(difference(ONE, power(x, TWO)))))))],
  ["acos", (x) => product(TWO, call("atan", root(quotient(difference(ONE, x), next(x)))))],
  ["sinh", (x) => product(HALF, difference(exp(x), exp(negative(x))))],
  ["cosh", (x) => product(HALF, sum(exp(x), exp(negative(x))))],
  ["tanh", (x) => difference(ONE, quotient(TWO, next(exp(product(TWO, x)))))],
  ["asinh", (x) => log(sum(x, root(next(power(x, TWO)))))],
  ["acosh", (x) => log(sum(x, root(difference(power(x, TWO), ONE))))],
  ["atanh", (x) => product(HALF, difference(log(next(x)), log(difference(ONE, x))))],
  ["factorial", (x) => gamma(next(x))],
  ["beta", (a, b) => quotient(product(gamma(a), gamma(b)), gamma(sum(a, b)))],
  ["binomial", (n, k) => quotient(gamma(next(n)), product(gamma(next(k)), gamma(next(difference(n, k)))))],
]);

/** The call in terms of fewer functions. Wherever the result is defined, so is the call, and the two are equal. */
export const reduced = (node: Call): Expr | undefined => REDUCTIONS.get(node.name)?.(...node.args);

/** Whether the reduced call is undefined at some points where the call itself is defined. */
export const narrowsDomain = ({ name }: Call): boolean => name === "acos" || name === "beta" || name === "binomial";
