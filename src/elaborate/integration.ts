import { spend } from "../base/budget.js";
import { difference, isZero, negative, power, product, rationalValue, sum } from "../expr/tidy.js";
import { dependsOn, mapChildren, mapSides, memoised, relationsIn, replaceSymbol, subterms } from "../expr/traverse.js";
import {
  add,
  bind,
  call,
  type Expr,
  type Formula,
  indicator,
  mul,
  num,
  ONE,
  relation,
  sub,
  sym,
  ZERO,
} from "../expr/tree.js";
import { infiniteSign, ownDomain } from "../functions/domain.js";
import { isBranching, isCall } from "./calls.js";
import { outerNodes } from "./context.js";
import type { Explicit } from "./distribution.js";
import type { Facts } from "./facts.js";
import { isolate } from "./isolation.js";

/** The formula without the relations that the facts decide. */
function settleFormula(formula: Formula, facts: Facts): Formula | boolean {
  if (formula.kind === "relation" || formula.kind === "predicate") return facts.decide(formula) ?? formula;
  const decisive = formula.kind === "or";
  const parts = formula.parts.map((part) => settleFormula(part, facts));
  if (parts.includes(decisive)) return decisive;
  const open = parts.filter((part) => typeof part !== "boolean");
  return open.length === 0 ? !decisive : open.length === 1 ? open[0] : { kind: formula.kind, parts: open };
}

function extreme(name: string, args: readonly Expr[], facts: Facts): Expr {
  const kept: Expr[] = [];
  const beats = (a: Expr, b: Expr): boolean => facts.holds(relation(a, name === "max" ? ">=" : "<=", b));
  for (const [i, arg] of args.entries()) {
    if (![...kept, ...args.slice(i + 1)].some((other) => beats(other, arg))) kept.push(arg);
  }
  return kept.length === 1 ? kept[0] : call(name, ...kept);
}

/** Takes the branch of each indicator, minimum, maximum, absolute value and sign that the facts select. */
export function settle(expr: Expr, facts: Facts): Expr {
  const visit: (node: Expr) => Expr = memoised((node) => {
    spend(2);
    if (node.kind === "bind") {
      const args = node.args.map(visit);
      return node.op === "integrate" && args[0] === args[1] ? ZERO : bind(node.op, node.body, node.variable, args);
    }
    if (node.kind === "indicator") {
      // The facts may speak of the sides as they were before their own branches were taken.
      const first = settleFormula(node.condition, facts);
      const rest = typeof first === "boolean" ? first : settleFormula(mapSides(first, visit), facts);
      return typeof rest === "boolean" ? num(Number(rest)) : indicator(rest);
    }
    const next = mapChildren(node, visit);
    if (next !== node && next.kind === "mul") return product(...next.args);
    if (next !== node && next.kind === "add") return sum(...next.args);
    if (next !== node && next.kind === "pow") return power(...next.args);
    if (next.kind !== "call") return next;
    if (isCall(next, "min", "max")) return extreme(next.name, next.args, facts);
    const [operand] = next.args;
    if (next.name === "abs" && facts.isNonnegative(operand)) return operand;
    const sign = isCall(next, "abs", "sign") ? facts.sign(operand) : undefined;
    return sign === undefined ? next : next.name === "abs" ? negative(operand) : num(sign);
  });
  return visit(expr);
}

/** The expressions at whose zeros the tree changes its branch, innermost first. */
function branchGaps(expr: Expr): Expr[] {
  const gaps = outerNodes([expr]).flatMap((node) => {
    if (node.kind === "indicator") return relationsIn(node.condition).map(({ lhs, rhs }) => sub(lhs, rhs));
    if (isCall(node, "min", "max")) return [sub(node.args[0], node.args[1])];
    return isCall(node, "abs", "sign") ? [node.args[0]] : [];
  });
  // An integer power can be undone on each side of its zero.
  const isWhole = (node: Expr): boolean => node.kind === "pow" && rationalValue(node.args[1])?.isInteger === true;
  return [...gaps, ...subterms(...gaps).flatMap((node) => (isWhole(node) ? [node.args[0]] : []))];
}

/**
 * The facts may select a branch although what it tests is undefined on part of the range, as sqrt(X) >= 0 is for a
 * normal X. Such parts stay, times 0. A pole may go under a density, where single points do not count.
 */
function withDomainOf(body: Expr, settled: Expr, { kind, names }: Explicit, facts: Facts): Expr {
  const shown = new Set(subterms(settled));
  const isHarmless = (need: Formula): boolean =>
    (kind === "continuous" && need.kind === "relation" && need.op === "!=") || facts.holds(need);
  const lost = outerNodes(outerNodes([body]).filter(isBranching)).filter(
    (node) => !shown.has(node) && dependsOn(node, names[0]) && !ownDomain(node).every(isHarmless),
  );
  return add(settled, ...lost.map((node) => mul(ZERO, node)));
}

function rounded(name: "floor" | "ceil", x: Expr, facts: Facts): Expr {
  const value = rationalValue(x);
  return value ? num(value[name]()) : facts.isInteger(x) ? x : call(name, x);
}

/** Averages over one variable with an explicit law. Every other symbol is held constant. */
export class Integration {
  private readonly variable: string;

  constructor(private readonly law: Explicit) {
    [this.variable] = law.names;
  }

  /** The range is cut wherever the body changes its branch, so that events become bounds. */
  mean(body: Expr, facts: Facts, lower = this.law.lower, upper = this.law.upper): Expr {
    if (facts.holds(relation(lower, this.law.kind === "continuous" ? ">=" : ">", upper))) return ZERO;
    const settled = withDomainOf(body, settle(body, facts), this.law, facts);
    for (const gap of branchGaps(settled)) {
      const crossing = facts.sign(gap) === undefined && isolate(gap, this.variable, facts);
      if (!crossing || facts.holds(relation(gap, "=", ZERO))) continue;
      const pieces = this.cut(crossing.at, lower, upper, facts).map(([side, from, to]) => {
        const op = side === 0 ? "=" : side * crossing.direction > 0 ? ">" : "<";
        return this.mean(settled, facts.inCase(relation(gap, op, ZERO)), from, to);
      });
      return sum(...pieces);
    }
    if (isZero(settled)) return ZERO;
    return this.law.kind === "continuous"
      ? this.integral(settled, lower, upper, facts)
      : this.series(settled, lower, upper);
  }

  /** The parts of the range below, at and above a point. */
  private cut(at: Expr, lower: Expr, upper: Expr, facts: Facts): [side: number, from: Expr, to: Expr][] {
    // Bounds stand outside the integral, where what is known only on this piece may fail.
    const outside = facts.moving(this.variable);
    const atLeast = (x: Expr): Expr => extreme("max", [lower, x], outside);
    const atMost = (x: Expr): Expr => extreme("min", [upper, x], outside);
    if (this.law.kind === "continuous") {
      const middle = outside.holds(relation(at, "<=", upper)) ? atLeast(at) : atMost(atLeast(at));
      return [
        [-1, lower, middle],
        [1, middle, upper],
      ];
    }
    const [floor, ceiling] = [rounded("floor", at, outside), rounded("ceil", at, outside)];
    return [
      [-1, lower, atMost(difference(ceiling, ONE))],
      [0, atLeast(ceiling), atMost(floor)],
      [1, atLeast(sum(floor, ONE)), upper],
    ];
  }

  private integral(body: Expr, lower: Expr, upper: Expr, facts: Facts): Expr {
    const { law, variable } = this;
    if (!dependsOn(body, variable)) {
      const [from, to] = [lower, upper].map((bound) => this.massBelow(bound, facts.moving(variable)));
      if (from && to) return product(body, difference(to, from));
    }
    return bind("integrate", product(body, law.density(sym(variable))), variable, [lower, upper]);
  }

  private massBelow(bound: Expr, facts: Facts): Expr | undefined {
    const { law } = this;
    if (bound === law.lower || bound === law.upper) return bound === law.lower ? ZERO : ONE;
    return law.family === "LogNormal" && !facts.isPositive(bound) ? undefined : law.cdf?.(bound);
  }

  private series(body: Expr, lower: Expr, upper: Expr): Expr {
    const { law, variable } = this;
    const mass = law.density(sym(variable));
    if (infiniteSign(upper) !== 0 && !dependsOn(body, variable)) {
      return product(body, difference(ONE, bind("sum", mass, variable, [law.lower, difference(lower, ONE)])));
    }
    const term = product(body, mass);
    return lower === upper ? replaceSymbol(term, variable, lower) : bind("sum", term, variable, [lower, upper]);
  }
}
