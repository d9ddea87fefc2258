import {
  addAll,
  apply,
  type Bind,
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

/** A name like `base` that is not taken. */
export function freshName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let i = 1; isTaken(name); i++) name = `${base}${i}`;
  return name;
}

/** What stands in for an arbitrary function. Its other symbols belong to the whole step, not to a place of use. */
export interface Lambda {
  readonly kind: "lambda";
  readonly parameters: readonly string[];
  /** Its formula, differentiated so many times in each parameter. */
  formula(orders?: readonly number[]): Expr;
}

export type Replacements = ReadonlyMap<string, Expr | Lambda>;

const appliedFunctions: (expr: Expr) => ReadonlySet<string> = keptInTree((expr) =>
  childrenOf(expr)
    .map(appliedFunctions)
    .reduce(union, expr.kind === "apply" ? new Set([expr.name]) : NO_NAMES),
);

function mentionsAny(expr: Expr, values: Replacements, hasLambda: boolean): boolean {
  for (const name of freeSymbols(expr)) if (values.has(name) && values.get(name)?.kind !== "lambda") return true;
  return hasLambda && [...appliedFunctions(expr)].some((name) => values.get(name)?.kind === "lambda");
}

const bringsIn = (value: Expr | Lambda, name: string): boolean =>
  value.kind === "lambda"
    ? !value.parameters.includes(name) && dependsOn(value.formula(), name)
    : dependsOn(value, name);

function substituteUnder(node: Bind, values: Replacements, args: readonly Expr[]): Bind {
  const inner = new Map(
    [...values].filter(([name, value]) =>
      value.kind === "lambda"
        ? appliedFunctions(node.body).has(name)
        : name !== node.variable && dependsOn(node.body, name),
    ),
  );
  const captures = (name: string): boolean => [...inner.values()].some((value) => bringsIn(value, name));
  if (!captures(node.variable)) return bind(node.op, substitute(node.body, inner), node.variable, args);
  const variable = freshName(node.variable, (name) => captures(name) || dependsOn(node.body, name) || inner.has(name));
  return bind(node.op, substitute(replaceSymbol(node.body, node.variable, sym(variable)), inner), variable, args);
}

/**
 * Replaces free symbols and arbitrary functions, all at once, renaming bound variables that would capture a symbol.
 * Whatever puts a formula under a binder goes through here.
 */
export function substitute(expr: Expr, values: Replacements): Expr {
  if (!mentionsAny(expr, values, false) && appliedFunctions(expr).size === 0) return expr;
  const hasLambda = appliedFunctions(expr).size > 0;
  const visit: (node: Expr) => Expr = memoised((node) => {
    if (!mentionsAny(node, values, hasLambda)) return node;
    if (node.kind === "bind") return substituteUnder(node, values, node.args.map(visit));
    const value = node.kind === "sym" || node.kind === "apply" ? values.get(node.name) : undefined;
    if (node.kind === "sym") return value as Expr;
    if (node.kind !== "apply" || value?.kind !== "lambda") return mapChildren(node, visit);
    return substitute(
      value.formula(node.orders),
      new Map(value.parameters.map((name, i) => [name, visit(node.args[i])])),
    );
  });
  return visit(expr);
}

export const replaceSymbol = (expr: Expr, name: string, value: Expr): Expr =>
  substitute(expr, new Map([[name, value]]));

export const substituteIn = (formula: Formula, values: Replacements): Formula =>
  mapSides(formula, (side) => substitute(side, values));

export const hasBinder: (expr: Expr) => boolean = keptInTree(
  (expr) => expr.kind === "bind" || childrenOf(expr).some(hasBinder),
);

/** The largest subterms of a binder's body that use no bound variable. They must be defined even if its range is empty. */
export const fixedParts: (expr: Expr) => readonly Expr[] = keptInTree((expr) => {
  if (expr.kind !== "bind") return [];
  const found = new Set<Expr>();
  const visit: (node: Expr) => void = memoised((node) => {
    if (!dependsOn(node, expr.variable)) found.add(node);
    else
      for (const child of node.kind === "bind" ? [...fixedParts(node), ...node.args] : childrenOf(node)) visit(child);
  });
  visit(expr.body);
  return [...found];
});
