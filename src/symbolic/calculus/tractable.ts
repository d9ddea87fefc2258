import type { Fraction } from "../../algebra/fraction.js";
import { factorial } from "../../base/integer.js";
import { difference, negative, power, product, quotient, reciprocal, sum } from "../../expr/tidy.js";
import { dependsOn, hasBinder, mapChildren, memoised } from "../../expr/traverse.js";
import { type Call, call, type Expr, HALF, num, ONE, PI, TWO, ZERO } from "../../expr/tree.js";
import { comparisonHolds } from "../../functions/domain.js";
import type { Field } from "../field/field.js";
import { Stuck, unlessStuck } from "../field/stuck.js";
import { LIMITS } from "./rules/methods.js";
import { AT_INFINITY, AT_ZERO, type Form, TAILS } from "./tails.js";

/** A finite limit, or the sign of an infinite one. */
export type Limit = Fraction | 1 | -1;

/** What is true for all large x. */
export interface Eventually {
  readonly field: Field;
  readonly x: string;
  of(expr: Expr): Fraction;
  limit(expr: Expr): Limit;
  sign(expr: Expr): number;
}

/** The expression is undefined for all large x. */
export class Undefined extends Stuck {}

const exp = (u: Expr): Expr => call("exp", u);
const log = (u: Expr): Expr => call("log", u);
const gamma = (u: Expr): Expr => call("gamma", u);
const half = (u: Expr): Expr => product(HALF, u);
const root = (u: Expr): Expr => power(u, HALF);
const square = (u: Expr): Expr => power(u, TWO);

/** Identities that hold wherever the left side is defined and the right side is. */
const BY_OTHERS = new Map<string, (...args: Expr[]) => Expr>([
  ["sqrt", root],
  ["tan", (u) => quotient(call("sin", u), call("cos", u))],
  ["sinh", (u) => half(difference(exp(u), exp(negative(u))))],
  ["cosh", (u) => half(sum(exp(u), exp(negative(u))))],
  ["tanh", (u) => quotient(call("sinh", u), call("cosh", u))],
  ["asinh", (u) => log(sum(u, root(sum(square(u), ONE))))],
  ["acosh", (u) => log(sum(u, root(difference(square(u), ONE))))],
  ["atanh", (u) => half(log(quotient(sum(ONE, u), difference(ONE, u))))],
  ["asin", (u) => product(TWO, call("atan", quotient(u, sum(ONE, root(difference(ONE, square(u)))))))],
  ["acos", (u) => difference(half(PI), call("asin", u))],
  ["erfc", (u) => difference(ONE, call("erf", u))],
  ["ceil", (u) => negative(call("floor", negative(u)))],
  ["digamma", (u) => call("polygamma", ZERO, u)],
  ["factorial", (u) => gamma(sum(u, ONE))],
  ["rgamma", (u) => reciprocal(gamma(u))],
  ["beta", (a, b) => quotient(product(gamma(a), gamma(b)), gamma(sum(a, b)))],
  ["binomial", (n, k) => quotient(gamma(sum(n, ONE)), product(gamma(sum(k, ONE)), gamma(sum(n, negative(k), ONE))))],
]);

function piecewise(near: Eventually, { name, args }: Call): Expr | undefined {
  const [u] = args;
  if (name === "abs") return product(num(near.sign(u)), u);
  if (name === "sign") return num(near.sign(u));
  if (name === "min" || name === "max") {
    return args.reduce((a, b) => (near.sign(difference(a, b)) > 0 === (name === "max") ? a : b));
  }
  if (name !== "floor") return undefined;
  const limit = near.limit(u);
  if (typeof limit === "number") throw new Stuck("the floor of an unbounded quantity");
  const below = near.field.exprOf(near.field.apply("floor", limit));
  if (near.field.integrality.isNonInteger(limit)) return below;
  return near.sign(difference(u, below)) < 0 ? difference(below, ONE) : below;
}

/** One step of the recurrence, which moves the argument away from a pole. */
function pastPole({ name, args }: Call): Expr | undefined {
  const u = args[args.length - 1];
  if (name === "gamma") return quotient(gamma(sum(u, ONE)), u);
  if (name !== "polygamma" || args[0].kind !== "num") return undefined;
  const n = Number(args[0].value.n);
  return difference(
    call(name, args[0], sum(u, ONE)),
    product(num(factorial(n) * (n % 2 ? -1n : 1n)), power(u, num(-n - 1))),
  );
}

function incompleteBeta(near: Eventually, [u, a, b]: readonly Expr[]): Expr | undefined {
  const limit = near.limit(u);
  if (typeof limit === "number") return undefined;
  if (limit.isZero) return product(power(u, a), reciprocal(a), call("hyp2f1", a, difference(ONE, b), sum(a, ONE), u));
  if (!limit.rational?.isOne) return undefined;
  near.field.need(LIMITS.betaincNearOne, { b: near.of(b) });
  return difference(call("beta", a, b), call("betainc", difference(ONE, u), b, a));
}

function nearSingularity(near: Eventually, node: Call): Expr | undefined {
  const { name, args } = node;
  const u = args[args.length - 1];
  if (name === "betainc") return incompleteBeta(near, args);
  const limit = near.limit(u);
  const rewritten = (form: Form | undefined): Expr | undefined => {
    if (form) near.field.use(form);
    return form?.rewrite(...args);
  };
  const hasFixedParameters = args.slice(0, -1).every((arg) => !dependsOn(arg, near.x));
  if (typeof limit === "number") {
    if (limit < 0 && (name === "atan" || name === "erf")) return negative(call(name, negative(u)));
    const form = limit > 0 && hasFixedParameters ? rewritten(AT_INFINITY[name]) : undefined;
    if (!form) throw new Stuck(`${name} of an unbounded quantity`);
    return form;
  }
  if (!hasFixedParameters) return undefined;
  if (name === "zeta" && limit.rational?.isOne)
    return sum(reciprocal(difference(u, ONE)), call("tail zeta", difference(u, ONE)));
  const isPole = limit.rational?.isInteger && limit.rational.sign <= 0 && limit.rational.size < 8;
  return (isPole ? pastPole(node) : undefined) ?? (limit.isZero ? rewritten(AT_ZERO[name]) : undefined);
}

/** The rest is smooth at its arguments' limits, so it grows no faster than they do. */
function insistOnSmoothness(near: Eventually, node: Expr): void {
  const limits = (arg: Expr): Expr => {
    const limit = near.limit(arg);
    if (typeof limit === "number") throw new Stuck("a function of an unbounded quantity");
    return near.field.exprOf(limit);
  };
  near.of(mapChildren(node, limits));
}

/** It tends to a limit without reaching it, so in the end it is no integer. */
function passesIntegers(near: Eventually, u: Expr): boolean {
  const limit = near.limit(u);
  return typeof limit !== "number" && near.sign(difference(u, near.field.exprOf(limit))) !== 0;
}

/** An equal expression, for large x, built from exp, log, powers, tails and functions that are smooth at their limits. */
export function tractable(near: Eventually): (expr: Expr) => Expr {
  const { x } = near;
  const logOf = (u: Expr): Expr => {
    if (u.kind === "call" && u.name === "exp") return u.args[0];
    if (near.sign(u) <= 0) throw new Undefined("the logarithm of a quantity that is not positive");
    return log(u);
  };
  const ofCall = (node: Call): Expr => {
    if (node.name === "exp" || TAILS.has(node.name)) return node;
    if (node.name === "log") return logOf(node.args[0]);
    const simpler = BY_OTHERS.get(node.name)?.(...node.args) ?? piecewise(near, node) ?? nearSingularity(near, node);
    if (simpler) return visit(simpler);
    insistOnSmoothness(near, node);
    return node;
  };
  const visit: (expr: Expr) => Expr = memoised((expr) => {
    if (!dependsOn(expr, x)) return expr;
    if (expr.kind === "indicator" && expr.condition.kind === "relation") {
      const { lhs, op, rhs } = expr.condition;
      const sign = unlessStuck(() => near.sign(difference(lhs, rhs)));
      if (sign !== undefined) return comparisonHolds(op, sign) ? ONE : ZERO;
    }
    if (expr.kind === "bind" || expr.kind === "indicator") {
      const closed = near.field.exprOf(near.of(expr));
      if (closed === expr || (hasBinder(closed) && dependsOn(closed, x))) throw new Stuck("no closed form");
      return visit(closed);
    }
    const node = mapChildren(expr, visit);
    if (!dependsOn(node, x)) return node;
    if (node.kind === "call") return ofCall(node);
    if (node.kind === "apply") insistOnSmoothness(near, node);
    if (node.kind !== "pow") return node;
    const [base, exponent] = node.args;
    const fixed = dependsOn(exponent, x) ? undefined : near.of(exponent);
    if (fixed && near.field.isInteger(fixed)) return node;
    const sign = near.sign(base);
    if (sign < 0 && (fixed ? near.field.integrality.isNonInteger(fixed) : passesIntegers(near, exponent))) {
      throw new Undefined("a root of a negative quantity");
    }
    if (sign === 0 && near.sign(exponent) > 0) return ZERO;
    if (sign <= 0) throw new Stuck("a power of a quantity that is not positive");
    return fixed ? node : exp(product(exponent, logOf(base)));
  });
  return visit;
}
