import {
  addAll,
  apply,
  bind,
  call,
  type Expr,
  type Formula,
  indicator,
  list,
  mulAll,
  pow,
  predicate,
  type Relation,
  relation,
  sym,
} from "./tree.js";

/** The expressions that a formula compares, left to right. */
export function sidesOf(formula: Formula): Expr[] {
  if (formula.kind === "relation") return [formula.lhs, formula.rhs];
  return formula.kind === "predicate" ? [...formula.args] : formula.parts.flatMap(sidesOf);
}

export function mapSides(formula: Formula, change: (side: Expr) => Expr): Formula {
  if (formula.kind === "relation") return relation(change(formula.lhs), formula.op, change(formula.rhs));
  if (formula.kind === "predicate") {
    return predicate(
      formula.name,
      formula.args.map((arg) => change(arg)),
    );
  }
  return { kind: formula.kind, parts: formula.parts.map((part) => mapSides(part, change)) };
}

/** The parts of nested `and`s. */
export const conjuncts = (formula: Formula): Formula[] =>
  formula.kind === "and" ? formula.parts.flatMap(conjuncts) : [formula];

export const relationsIn = (formula: Formula): Relation[] =>
  formula.kind === "relation" ? [formula] : formula.kind === "predicate" ? [] : formula.parts.flatMap(relationsIn);

export function childrenOf(expr: Expr): readonly Expr[] {
  if (expr.kind === "bind") return [expr.body, ...expr.args];
  return expr.kind === "indicator" ? sidesOf(expr.condition) : expr.args;
}

/** Rebuilds a node from its changed children. A binder's body is a child: the caller minds the bound variable. */
export function mapChildren(expr: Expr, change: (child: Expr) => Expr): Expr {
  if (expr.kind === "indicator") return indicator(mapSides(expr.condition, change));
  if (expr.args.length === 0) return expr;
  const body = expr.kind === "bind" ? change(expr.body) : expr;
  const args = expr.args.map((arg) => change(arg));
  if (expr.kind !== "bind" && args.every((arg, i) => arg === expr.args[i])) return expr;
  switch (expr.kind) {
    case "add":
      return addAll(args);
    case "mul":
      return mulAll(args);
    case "pow":
      return pow(args[0], args[1]);
    case "call":
      return call(expr.name, ...args);
    case "apply":
      return apply(expr.name, args, expr.orders);
    case "bind":
      return bind(expr.op, body, expr.variable, args);
    default:
      return list(args);
  }
}

/** A function of trees that visits each shared subterm once. It holds on to them, so it is for one piece of work. */
export function memoised<T>(compute: (expr: Expr) => T): (expr: Expr) => T {
  const known = new Map<Expr, T>();
  return (expr) => {
    const hit = known.get(expr);
    if (hit !== undefined || known.has(expr)) return hit as T;
    const result = compute(expr);
    known.set(expr, result);
    return result;
  };
}

let noteCount = 0;

/** A module's function of trees, whose results are kept in the trees and go when they do. */
export function keptInTree<T>(compute: (expr: Expr) => T): (expr: Expr) => T {
  const place = noteCount++;
  return (expr) => {
    expr.notes ??= [];
    const { notes } = expr;
    const hit = notes[place];
    if (hit !== undefined) return (hit === null ? undefined : hit) as T;
    const result = compute(expr);
    notes[place] = result ?? null;
    return result;
  };
}

/** Applies `change` to every node, children first. */
export function rewrite(expr: Expr, change: (node: Expr) => Expr): Expr {
  const visit: (node: Expr) => Expr = memoised((node) => change(mapChildren(node, visit)));
  return visit(expr);
}

/** Each distinct subterm, children before parents. */
export function subterms(...roots: Expr[]): Expr[] {
  const seen = new Set<Expr>();
  const visit = (node: Expr): void => {
    if (seen.has(node)) return;
    for (const child of childrenOf(node)) visit(child);
    seen.add(node);
  };
  for (const root of roots) visit(root);
  return [...seen];
}

const NO_NAMES: ReadonlySet<string> = new Set();

/** The first set itself, where the second adds nothing to it. */
function union(first: ReadonlySet<string>, second: ReadonlySet<string>): ReadonlySet<string> {
  if (first.size === 0) return second;
  for (const name of second) if (!first.has(name)) return new Set([...first, ...second]);
  return first;
}

/** In order of first occurrence. */
export const freeSymbols: (expr: Expr) => ReadonlySet<string> = keptInTree((expr) => {
  if (expr.kind === "sym") return new Set([expr.name]);
  if (expr.args.length > 8) return new Set(expr.args.flatMap((arg) => [...freeSymbols(arg)]));
  let names = NO_NAMES;
  if (expr.kind === "bind") names = new Set([...freeSymbols(expr.body)].filter((name) => name !== expr.variable));
  for (const child of expr.kind === "bind" ? expr.args : childrenOf(expr)) names = union(names, freeSymbols(child));
  return names;
});

export const dependsOn = (expr: Expr, name: string): boolean => freeSymbols(expr).has(name);

export function symbolsOf(formulas: readonly Formula[]): Set<string> {
  const names = new Set<string>();
  for (const formula of formulas) {
    for (const side of sidesOf(formula)) for (const name of freeSymbols(side)) names.add(name);
  }
  return names;
}

function mentionsAny(expr: Expr, values: ReadonlyMap<string, unknown>): boolean {
  for (const name of freeSymbols(expr)) if (values.has(name)) return true;
  return false;
}

/** A name like `base` that is not taken. */
export function freshName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let i = 1; isTaken(name); i++) name = `${base}${i}`;
  return name;
}

/** Replaces free symbols, all at once, renaming bound variables that would capture one. */
export function substitute(expr: Expr, values: ReadonlyMap<string, Expr>): Expr {
  if (!mentionsAny(expr, values)) return expr;
  const visit: (node: Expr) => Expr = memoised((node) => {
    if (node.kind === "sym") return values.get(node.name) ?? node;
    if (!mentionsAny(node, values)) return node;
    if (node.kind !== "bind") return mapChildren(node, visit);
    const inner = new Map([...values].filter(([name]) => name !== node.variable && dependsOn(node.body, name)));
    const captures = (name: string): boolean => [...inner.values()].some((value) => dependsOn(value, name));
    let variable = node.variable;
    if (captures(variable)) {
      variable = freshName(variable, (name) => captures(name) || dependsOn(node.body, name));
      inner.set(node.variable, sym(variable));
    }
    return bind(node.op, substitute(node.body, inner), variable, node.args.map(visit));
  });
  return visit(expr);
}

export const replaceSymbol = (expr: Expr, name: string, value: Expr): Expr =>
  substitute(expr, new Map([[name, value]]));

export const substituteIn = (formula: Formula, values: ReadonlyMap<string, Expr>): Formula =>
  mapSides(formula, (side) => substitute(side, values));

export const hasBinder: (expr: Expr) => boolean = keptInTree(
  (expr) => expr.kind === "bind" || childrenOf(expr).some(hasBinder),
);
