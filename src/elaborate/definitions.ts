import { spend, TooLarge } from "../base/budget.js";
import { InputError } from "../base/input-error.js";
import {
  childrenOf,
  dependsOn,
  freeSymbols,
  keptInTree,
  mapChildren,
  mapSides,
  substitute,
  subterms,
} from "../expr/traverse.js";
import {
  type Apply,
  add,
  type Bind,
  bind,
  type Call,
  call,
  diff,
  type Expr,
  type Formula,
  list,
  num,
  sym,
  ZERO,
} from "../expr/tree.js";
import { isAverage } from "./calls.js";
import { type Law, type Scope, Unsupported } from "./problem.js";

/** `KEEP(value, ...dropped)` is `value`, but only where the dropped arguments are defined. Lowering removes it. */
export const KEEP = "(keep)";

const DEEPEST_TREE = 1000;
const DEEPEST_DEFINITION = 200;
/** Counted as written out, since a report prints a tree without sharing. */
const LARGEST_TREE = 1_000_000;

const extentOf: (expr: Expr) => { readonly size: number; readonly depth: number } = keptInTree((expr) => {
  let [size, depth] = [1, 1];
  for (const child of childrenOf(expr)) {
    size += extentOf(child).size;
    depth = Math.max(depth, extentOf(child).depth + 1);
  }
  return { size, depth };
});

function bounded(expr: Expr): Expr {
  const { size, depth } = extentOf(expr);
  if (size > LARGEST_TREE || depth > DEEPEST_TREE) throw new TooLarge("the definitions unfold to too large a formula");
  return expr;
}

export function parametersOf(law: Law): Expr[] {
  switch (law.kind) {
    case "named":
      return [...law.parameters];
    case "finite":
      return [...law.values, ...law.probabilities];
    case "density":
      return [law.density, law.lower, law.upper];
    case "moments":
      return [law.mean, ...(law.variance ? [law.variance] : []), ...(law.covariances?.values() ?? [])];
  }
}

/** The symbols that `expr` binds and that would capture a symbol of one of the values. */
export const capturingBinders = (expr: Expr, values: readonly Expr[]): string[] =>
  subterms(expr).flatMap((node) =>
    node.kind === "bind" && values.some((value) => dependsOn(value, node.variable)) ? [node.variable] : [],
  );

/**
 * Replaces defined names by what they stand for. The free symbols of a definition belong to the place where it is
 * used, so `diff(G, k)` sees through G. A bound variable or a parameter hides a defined symbol of the same name.
 */
export class Unfolder {
  private readonly known = new Map<string, Map<Expr, Expr>>();
  private readonly open: string[] = [];

  constructor(private readonly scope: Scope) {}

  formula(formula: Formula): Formula {
    return mapSides(formula, (side) => this.expr(side));
  }

  /** `hidden` lists the defined symbols that binders hide here. */
  expr(expr: Expr, hidden: readonly string[] = []): Expr {
    if (expr.kind === "num" || expr.kind === "constant") return expr;
    const key = hidden.join(" ");
    const known = this.known.get(key) ?? new Map<Expr, Expr>();
    this.known.set(key, known);
    const result = known.get(expr) ?? bounded(this.unfold(expr, hidden));
    known.set(expr, result);
    return result;
  }

  private unfold(expr: Expr, hidden: readonly string[]): Expr {
    spend(2);
    if (expr.kind === "sym") {
      const definition = hidden.includes(expr.name) ? undefined : this.scope.definitions.get(expr.name);
      if (!definition) return expr;
      const { parameters, body } = definition;
      if (parameters.length === 0) return this.bodyOf(expr.name, body, hidden);
      throw new InputError(`${expr.name} is a function: write ${expr.name}(${parameters.join(", ")})`);
    }
    if (expr.kind === "apply") return this.application(expr, hidden);
    if (expr.kind === "bind") return this.binder(expr, hidden);
    if (expr.kind === "call" && ["gradient", "jacobian", "hessian"].includes(expr.name)) {
      return this.derivatives(expr, hidden);
    }
    return mapChildren(expr, (child) => this.expr(child, hidden));
  }

  private hiding(hidden: readonly string[], names: readonly string[]): readonly string[] {
    const more = names.filter((name) => this.scope.definitions.has(name) && !hidden.includes(name));
    return more.length === 0 ? hidden : [...hidden, ...more].sort();
  }

  private bodyOf(name: string, body: Expr, hidden: readonly string[]): Expr {
    if (this.open.includes(name)) {
      throw new InputError(`circular definition: ${[...this.open.slice(this.open.indexOf(name)), name].join(" -> ")}`);
    }
    if (this.open.length >= DEEPEST_DEFINITION) throw new TooLarge("the definitions are nested too deeply");
    this.open.push(name);
    const result = this.expr(body, hidden);
    this.open.pop();
    return result;
  }

  private application(node: Apply, hidden: readonly string[]): Expr {
    const definition = this.scope.definitions.get(node.name);
    if (!definition) return mapChildren(node, (child) => this.expr(child, hidden));
    const { parameters } = definition;
    if (parameters.length !== node.args.length) {
      const count = `${parameters.length} argument${parameters.length === 1 ? "" : "s"}`;
      throw new InputError(`${node.name}(${parameters.join(", ")}) takes ${count}, not ${node.args.length}`);
    }
    let body = this.bodyOf(node.name, definition.body, this.hiding(hidden, parameters));
    for (const [i, order] of node.orders.entries()) if (order > 0) body = diff(body, parameters[i], num(order));
    const args = node.args.map((arg) => this.expr(arg, hidden));
    return this.instantiate(body, parameters, args);
  }

  private binder(node: Bind, hidden: readonly string[]): Expr {
    const body = this.expr(node.body, this.hiding(hidden, [node.variable]));
    const args = node.args.map((arg) => this.expr(arg, hidden));
    // A law's parameter becomes visible only once the expectation is taken, so that substitution waits. So does one
    // for a variable that is averaged over, which lowering refuses.
    const isAveraged = this.scope.random.has(node.variable) && subterms(body).some(isAverage);
    if (node.op !== "subs" || isAveraged || this.lawSymbolsIn(body).has(node.variable)) {
      return bind(node.op, body, node.variable, args);
    }
    return this.instantiate(body, [node.variable], args);
  }

  /** Built from `diff` nodes at once, since an enclosing function may substitute for the variables. */
  private derivatives(node: Call, hidden: readonly string[]): Expr {
    const [operand, written, point] = node.args;
    const variables = this.variablesOf(node.name, written, hidden);
    const body = this.expr(operand, point ? this.hiding(hidden, variables) : hidden);
    const partials = (of: Expr): Expr[] => variables.map((variable) => diff(of, variable));
    if (!point && variables.some((name) => this.scope.definitions.has(name) && !hidden.includes(name))) {
      return this.derivatives(call(node.name, operand, written, list(variables.map(sym))), hidden);
    }
    let result: Expr = list(partials(body));
    if (node.name === "jacobian") result = call("transpose", result);
    if (node.name === "hessian") result = list(partials(body).map((partial) => list(partials(partial))));
    if (!point) return result;
    return this.instantiate(result, variables, coordinatesOf(node.name, this.expr(point, hidden), variables.length));
  }

  private variablesOf(name: string, written: Expr, hidden: readonly string[]): string[] {
    const unfolded = written.kind === "list" ? written : this.expr(written, hidden);
    const items = unfolded.kind === "list" ? unfolded.args : [written];
    const names = items.flatMap((item) => (item.kind === "sym" ? [item.name] : []));
    if (new Set(names).size === items.length && items.length > 0) return names;
    throw new InputError(`the second argument of ${name} lists different variables: write ${name}(f, [x, y])`);
  }

  private lawSymbolsIn(expr: Expr): Set<string> {
    const symbols = new Set<string>();
    if (this.scope.random.size === 0) return symbols;
    for (const name of freeSymbols(expr)) {
      const law = this.scope.random.get(name);
      for (const parameter of law ? parametersOf(law) : []) {
        for (const symbol of freeSymbols(this.expr(parameter))) if (symbol !== name) symbols.add(symbol);
      }
    }
    return symbols;
  }

  private instantiate(body: Expr, names: readonly string[], args: readonly Expr[]): Expr {
    const values = new Map(names.flatMap((name, i) => (args[i] === sym(name) ? [] : [[name, args[i]] as const])));
    if (values.size === 0) return body;
    const ofLaws = this.lawSymbolsIn(body);
    const clash =
      ofLaws.size > 0 && [...values.keys(), ...capturingBinders(body, args)].find((name) => ofLaws.has(name));
    if (clash) {
      throw new Unsupported(
        `${clash} is both a function's variable and a parameter of a law: rename one, or write subs(E(...), ${clash}, ...)`,
      );
    }
    spend(25 * subterms(body).length);
    const dropped = [...values].flatMap(([name, value]) => (dependsOn(body, name) ? [] : [value]));
    const result = substitute(body, values);
    return dropped.every((value) => childrenOf(value).length === 0) ? result : call(KEEP, result, ...dropped);
  }
}

function coordinatesOf(name: string, point: Expr, count: number): readonly Expr[] {
  if (point.kind === "list" && point.args.length === count) return point.args;
  if (point.kind === "list") {
    throw new InputError(`${name} has ${count} variables, but its point has ${point.args.length} coordinates`);
  }
  // Adding the zero vector has lowering check the point's length.
  const origin = list(Array.from({ length: count }, () => ZERO));
  return origin.args.map((_, i) => call("entry", add(point, origin), num(i + 1)));
}
