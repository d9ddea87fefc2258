import { spend, TooLarge } from "../base/budget.js";
import { difference, isZero, negative, power, product, quotient, rationalValue, sum } from "../expr/tidy.js";
import {
  dependsOn,
  freshName,
  hasBinder,
  mapChildren,
  memoised,
  replaceSymbol,
  rewrite,
  subterms,
} from "../expr/traverse.js";
import { apply, type Bind, bind, type Call, call, diff, type Expr, ONE, sym, ZERO } from "../expr/tree.js";
import { infiniteSign } from "./domain.js";
import { zeroAwayFrom } from "./entry.js";
import { isSmoothEverywhere, jumpsOf, mayJump } from "./smoothness.js";
import { FUNCTIONS } from "./table.js";

/** A derivative of higher order than this stays a `diff` node, since its tree grows exponentially. */
const HIGHEST_RESOLVED_ORDER = 24;

/** Operands are passed as arguments, which must fit on the stack. */
const MOST_OPERANDS = 10_000;

type Differentiate = (expr: Expr) => Expr;

/** Zero, but undefined wherever this node may jump. */
const zeroAwayFromJumps = (node: Expr, variable: string): Expr => sum(...jumpsOf(node, variable).map(zeroAwayFrom));

function chainRule(args: readonly Expr[], d: Differentiate, partial: (index: number) => Expr): Expr {
  return sum(...args.map((arg, index) => (isZero(d(arg)) ? ZERO : product(partial(index), d(arg)))));
}

function partialOfCall(node: Call, index: number): Expr {
  const formula = FUNCTIONS.get(node.name)?.derivative(node.args, index);
  if (formula) return formula;
  const slot = freshName("t", (name) => dependsOn(node, name));
  return bind("diff", call(node.name, ...node.args.with(index, sym(slot))), slot, [node.args[index], ONE]);
}

function partialOfPower(node: Expr, index: number): Expr {
  const [base, exponent] = node.args;
  if (index === 1) return product(node, call("log", base));
  return product(exponent, power(base, difference(exponent, ONE)));
}

/** The integrand at a bound, undefined where it may jump; undefined if its continuity cannot be read off the tree. */
function integrandAt({ body, variable }: Bind, bound: Expr): Expr | undefined {
  const moving = subterms(body).filter((node) => dependsOn(node, variable));
  const steps = moving.filter((node) => mayJump(node, variable));
  const binders = moving.filter((node) => node.kind === "bind");
  if (binders.length > 0 && steps.length > 0) return undefined;
  if (!binders.every(isContinuousBinder)) return undefined;
  return replaceSymbol(sum(body, ...steps.map((step) => zeroAwayFromJumps(step, variable))), variable, bound);
}

const hasFiniteBounds = (node: Bind): boolean => node.args.every((bound) => infiniteSign(bound) === 0);

function isContinuousBinder(node: Bind): boolean {
  if (node.op === "sum" || node.op === "product") return hasFiniteBounds(node);
  if (node.op !== "integrate") return false;
  const names = subterms(node.body).flatMap((part) => (part.kind === "sym" ? [part.name] : []));
  const hasParameters = names.some((name) => name !== node.variable);
  return !hasParameters || (hasFiniteBounds(node) && isSmoothEverywhere(node.body, names));
}

function leibnizRule(node: Bind, variable: string, d: Differentiate): Expr | undefined {
  const terms: Expr[] = [];
  if (node.variable !== variable && dependsOn(node.body, variable)) {
    const exchangeable =
      node.args.length === 2 && hasFiniteBounds(node) && isSmoothEverywhere(node.body, [variable, node.variable]);
    if (!exchangeable) return undefined;
    terms.push(bind("integrate", d(node.body), node.variable, node.args));
  }
  for (const [index, bound] of node.args.entries()) {
    if (!dependsOn(bound, variable)) continue;
    const height = integrandAt(node, bound);
    if (!height) return undefined;
    const term = product(height, d(bound));
    terms.push(index === node.args.length - 1 ? term : negative(term));
  }
  return sum(...terms);
}

function derivativeOfBinder(node: Bind, variable: string, d: Differentiate): Expr | undefined {
  const { body, args } = node;
  const boundsMove = args.some((arg) => dependsOn(arg, variable));
  const bodyMoves = node.variable !== variable && dependsOn(body, variable);
  switch (node.op) {
    case "subs":
      return d(replaceSymbol(body, node.variable, args[0]));
    case "integrate":
      return leibnizRule(node, variable, d);
    case "sum":
      return boundsMove || !hasFiniteBounds(node) ? undefined : bind("sum", d(body), node.variable, args);
    case "product":
      if (boundsMove || !hasFiniteBounds(node)) return undefined;
      return product(node, bind("sum", quotient(d(body), body), node.variable, args));
    case "root":
      if (!bodyMoves) return ZERO;
      return replaceSymbol(negative(quotient(d(body), derivative(body, node.variable))), node.variable, node);
    case "diff": {
      const resolved = resolveOne(node);
      if (resolved.kind !== "bind" || resolved.op !== "diff") return resolved === node ? undefined : d(resolved);
      if (bodyMoves || dependsOn(args[1], variable)) return undefined;
      return product(bind("diff", body, node.variable, [args[0], sum(args[1], ONE)]), d(args[0]));
    }
    case "limit":
      return undefined;
  }
}

/**
 * Wherever `expr` and the result are both defined, the result is the true derivative. Where there is no formula, or a
 * derivative would have to pass an infinite sum, a limit or a parameter integral that may be improper, a `diff` stays.
 */
export function derivative(expr: Expr, variable: string): Expr {
  const d: Differentiate = memoised((node) => {
    if (!dependsOn(node, variable)) return ZERO;
    if (node.args.length > MOST_OPERANDS) throw new TooLarge("a derivative has too many terms");
    spend(5 + node.args.length * (node.kind === "mul" ? node.args.length : 1));
    switch (node.kind) {
      case "add":
        return sum(...node.args.map(d));
      case "mul":
        return chainRule(node.args, d, (index) => product(...node.args.toSpliced(index, 1)));
      case "pow":
        return chainRule(node.args, d, (index) => partialOfPower(node, index));
      case "call":
        return chainRule(node.args, d, (index) => partialOfCall(node, index));
      case "apply":
        return chainRule(node.args, d, (i) => apply(node.name, node.args, node.orders.with(i, node.orders[i] + 1)));
      case "indicator":
        return zeroAwayFromJumps(node, variable);
      case "list":
        return mapChildren(node, d);
      case "bind":
        return derivativeOfBinder(node, variable, d) ?? diff(node, variable);
      default:
        return ONE;
    }
  });
  return d(expr);
}

function resolveOne(node: Bind): Expr {
  const order = rationalValue(node.args[1]);
  if (!order?.isInteger || order.sign < 0 || order.n > HIGHEST_RESOLVED_ORDER) return node;
  let result = node.body;
  for (let done = 0n; done < order.n; done++) {
    const next = derivative(result, node.variable);
    // A body with no formula for its derivative comes back wrapped, and wrapping it again would never end.
    if (done === 0n && isBareDerivative(next, result)) return node;
    result = next;
  }
  return replaceSymbol(result, node.variable, node.args[0]);
}

function isBareDerivative(candidate: Expr, body: Expr): boolean {
  if (candidate.kind !== "bind" || candidate.op !== "diff" || candidate.args[0].kind !== "sym") return false;
  return replaceSymbol(candidate.body, candidate.variable, candidate.args[0]) === body;
}

/** Replaces each `diff` of a fixed order by its formula, where there is one. */
export const resolveDerivatives = (expr: Expr): Expr =>
  hasBinder(expr)
    ? rewrite(expr, (node) => (node.kind === "bind" && node.op === "diff" ? resolveOne(node) : node))
    : expr;
