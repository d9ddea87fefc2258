import { spend } from "../../base/budget.js";
import { childrenOf, freeSymbols, keptInTree, memoised, sidesOf, subterms } from "../../expr/traverse.js";
import { type Apply, type Bind, type Expr, type Formula, MINUS_ONE, type Relation, sym } from "../../expr/tree.js";
import { FAST_FUNCTIONS, integral, limit, series, slowFunction } from "./floats.js";

type Code = () => number;

/** A number in [0, 1) that depends only on the text and the count. */
export function scatter(text: string, count: number): number {
  let hash = Math.imul(count + 1, 0x9e3779b1);
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ text.charCodeAt(i), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) >>> 0) / 2 ** 32;
}

/** The symbols, and the values of arbitrary functions, that an equation can be solved for. */
export const unknownsOf: (expr: Expr) => readonly Expr[] = keptInTree((expr) => {
  if (expr.kind === "sym") return [expr];
  const inner = [...new Set(childrenOf(expr).flatMap(unknownsOf))];
  if (expr.kind === "apply") return [expr, ...inner];
  if (expr.kind !== "bind") return inner;
  const outer = expr.args.flatMap(unknownsOf);
  return inner.filter((unknown) => !freeSymbols(unknown).has(expr.variable) || outer.includes(unknown));
});

export const unknownsIn = (formula: Formula): Expr[] => [...new Set(sidesOf(formula).flatMap(unknownsOf))];

export const sizeOf: (expr: Expr) => number = keptInTree((expr) =>
  childrenOf(expr).reduce((total, child) => total + sizeOf(child), 1),
);

const integralDepth: (expr: Expr) => number = keptInTree(
  (expr) =>
    Math.max(0, ...childrenOf(expr).map(integralDepth)) + (expr.kind === "bind" && expr.op === "integrate" ? 1 : 0),
);

const TOLERANCE = 2e-8;

/** Evaluates trees of the core in doubles, at one point that it keeps. */
export class Machine {
  /** For a symbol its value; for an arbitrary function's value, what is added to a fixed smooth function there. */
  private readonly cells = new Map<Expr, { value: number }>();

  readonly compile: (expr: Expr) => Code = memoised((expr) => this.build(expr));

  cell(unknown: Expr): { value: number } {
    const cell = this.cells.get(unknown) ?? { value: unknown.kind === "sym" ? Number.NaN : 0 };
    this.cells.set(unknown, cell);
    return cell;
  }

  value(expr: Expr): number {
    spend(1 + (sizeOf(expr) >> 5));
    return this.compile(expr)();
  }

  assign(unknown: Expr, value: number): void {
    const cell = this.cell(unknown);
    if (unknown.kind !== "sym") cell.value = 0;
    cell.value = unknown.kind === "sym" ? value : value - this.value(unknown);
  }

  /** The difference of the sides, and the size of the terms that went into it. */
  residual({ lhs, rhs }: Relation): [difference: number, scale: number] {
    let [difference, scale] = [0, 0];
    for (const side of [lhs, rhs]) {
      for (const term of side.kind === "add" ? side.args : [side]) {
        const value = this.value(term);
        difference += side === lhs ? value : -value;
        scale += Math.abs(value);
      }
      if (lhs === rhs) return [difference - difference, scale];
    }
    return [difference, scale];
  }

  /** Undefined where a side has no finite value. */
  truth(formula: Formula): boolean | undefined {
    if (formula.kind === "predicate") return undefined;
    if (formula.kind !== "relation") {
      const parts = formula.parts.map((part) => this.truth(part));
      if (parts.includes(undefined)) return undefined;
      return formula.kind === "and" ? !parts.includes(false) : parts.includes(true);
    }
    const [difference, scale] = this.residual(formula);
    if (!Number.isFinite(difference)) return undefined;
    const isEqual = Math.abs(difference) <= TOLERANCE * scale + 1e-12;
    if (formula.op === "!=") return !isEqual;
    return isEqual ? formula.op.endsWith("=") : formula.op[0] === (difference < 0 ? "<" : ">");
  }

  private build(expr: Expr): Code {
    const args = expr.args.map(this.compile);
    const [first, second] = args;
    switch (expr.kind) {
      case "num":
      case "constant": {
        const value =
          expr.kind === "num" ? expr.value.toNumber() : expr.name === "pi" ? Math.PI : Number.POSITIVE_INFINITY;
        return () => value;
      }
      case "sym": {
        const cell = this.cell(expr);
        return () => cell.value;
      }
      case "add":
        return args.reduce((sum, term) => () => sum() + term());
      case "mul":
        return args.reduce((product, factor) => () => product() * factor());
      case "pow":
        return expr.args[1] === MINUS_ONE ? () => 1 / first() : () => first() ** second();
      case "call":
        return this.buildCall(expr.name, args);
      case "apply":
        return this.buildArbitrary(expr, args);
      case "bind":
        return this.buildBinder(expr, args);
      case "indicator":
        return () => Number(this.truth(expr.condition));
      case "list":
        return () => Number.NaN;
    }
  }

  private buildCall(name: string, args: readonly Code[]): Code {
    const fast = FAST_FUNCTIONS.get(name);
    const [only] = args;
    if (fast) return args.length === 1 ? () => fast(only()) : () => fast(...args.map((arg) => arg()));
    if (name === "O") return () => Number.NaN;
    let [known, value]: [number[], number] = [[], 0];
    return () => {
      const at = args.map((arg) => arg());
      if (at.some((x, i) => x !== known[i])) [known, value] = [at, slowFunction(name, at)];
      return value;
    };
  }

  /** A positive function that decays in each argument, so that its sums and integrals exist. */
  private buildArbitrary(expr: Apply, args: readonly Code[]): Code {
    const cell = this.cell(expr);
    const shifts = args.map((_, i) => scatter(`${expr.name}${expr.orders}`, i));
    return () => {
      let [value, phase] = [1, 0];
      for (const [i, arg] of args.entries()) {
        const x = arg();
        value /= Math.cosh(0.4 * x - shifts[i]);
        phase += x * shifts[i];
      }
      return value * (0.6 + 0.3 * Math.tanh(phase - shifts[0])) + cell.value;
    };
  }

  private buildBinder({ op, body, variable }: Bind, args: readonly Code[]): Code {
    const [first, second] = [args[0], args.at(1)];
    const cell = this.cell(sym(variable));
    const code = this.compile(body);
    const cost = 1 + (sizeOf(body) >> 4);
    const depth = integralDepth(body);
    const at = (x: number): number => {
      spend(cost);
      cell.value = x;
      return code();
    };
    // The variable may also be free elsewhere, as x is in the bound of an integral over x.
    const restoring =
      (work: (a: number, b: number) => number): Code =>
      () => {
        const [saved, a, b] = [cell.value, first(), second ? second() : 1];
        const value = work(a, b);
        cell.value = saved;
        return value;
      };
    if (op === "sum" || op === "product") return restoring((a, b) => series(at, a, b, op === "product"));
    if (op === "limit") return restoring((a, b) => limit(at, a, b));
    if (op === "integrate" && second && depth < 2)
      return restoring((a, b) => integral(at, a, b, depth > 0 ? 1 / 8 : 1 / 16));
    if (op !== "diff") return () => Number.NaN;
    const slope = (x: number, h: number): number => (at(x + h) - at(x - h)) / (2 * h);
    return restoring((x, order) => (order === 1 ? (4 * slope(x, 1e-3) - slope(x, 2e-3)) / 3 : Number.NaN));
  }
}

/** The symbols that must be integers for the trees to be defined. */
export const countersOf: (expr: Expr) => readonly string[] = keptInTree((expr) =>
  subterms(expr).flatMap((node) => {
    if (node.kind === "bind" && /^(?:sum|product)$/.test(node.op))
      return node.args.flatMap((bound) => [...freeSymbols(bound)]);
    if (node.kind === "bind" && node.op === "diff") return [...freeSymbols(node.args[1])];
    const isAlternating = node.kind === "pow" && node.args[0].kind === "num" && node.args[0].value.sign < 0;
    return isAlternating ? [...freeSymbols(node.args[1])] : [];
  }),
);
