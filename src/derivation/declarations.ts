import { dependencyOrder } from "../base/graph.js";
import { InputError } from "../base/input-error.js";
import type { Definition, Scope } from "../elaborate/problem.js";

import { conjuncts, sidesOf, subterms, symbolsOf } from "../expr/traverse.js";
import type { Expr, Formula } from "../expr/tree.js";
import type { Text } from "./data.js";
import { exprOf, formulaOf, nameOf } from "./formulas.js";
import { lawOf } from "./laws.js";
import { namesInDefinition } from "./mentions.js";
import type { DeclarationEntry } from "./schema.js";

/** All that is declared where a formula stands. */
export interface Context {
  readonly scope: Scope;
  readonly assumptions: readonly Formula[];
  readonly names: { readonly functions: ReadonlySet<string>; readonly symbols: ReadonlySet<string> };
}

export const EMPTY_CONTEXT: Context = {
  scope: { integers: new Set(), functions: new Set(), definitions: new Map(), random: new Map() },
  assumptions: [],
  names: { functions: new Set(), symbols: new Set() },
};

interface Head {
  readonly key: Text;
  readonly name: string;
  readonly parameters: readonly string[];
}

/** Reads `G` or `F(x, y)`. */
function headOf(key: Text): Head {
  const [, name = key.text, list] = /^\$?([^(]*)\((.*)\)\$?$/s.exec(key.text.trim()) ?? [];
  const parameters = list?.split(",").map((parameter) => nameOf({ ...key, text: parameter })) ?? [];
  if (new Set(parameters).size < parameters.length) throw new InputError("a parameter is repeated", key.offset);
  return { key, name: nameOf({ ...key, text: name }), parameters };
}

function checkDistinct(heads: readonly Head[]): void {
  const seen = new Set<string>();
  for (const { name, key } of heads) {
    if (seen.has(name)) throw new InputError(`"${name}" is declared twice`, key.offset);
    seen.add(name);
  }
}

/** These two return what they were given if nothing changes, so that steps share the file's declarations. */
function changedSet(old: ReadonlySet<string>, removed: string[], added: string[]): ReadonlySet<string> {
  if (added.length === 0 && !removed.some((name) => old.has(name))) return old;
  const gone = new Set(removed);
  return new Set([...[...old].filter((name) => !gone.has(name)), ...added]);
}

function changedMap<T>(old: ReadonlyMap<string, T>, removed: string[], added: [string, T][]): ReadonlyMap<string, T> {
  if (added.length === 0 && !removed.some((name) => old.has(name))) return old;
  const gone = new Set(removed);
  return new Map([...[...old].filter(([name]) => !gone.has(name)), ...added]);
}

const withSymbols = (names: Context["names"], symbols: string[]): Context["names"] => ({
  functions: names.functions,
  symbols: changedSet(names.symbols, [], symbols),
});

/** `0 < e < 1` would say nothing about Euler's number, so it declares a symbol; `x > e` does not. */
function declaresE(assumption: Text, names: Context["names"]): boolean {
  if (!/(?<![A-Za-z])e(?![A-Za-z])/.test(assumption.text)) return false;
  return conjuncts(formulaOf(assumption, withSymbols(names, ["e"]))).some((part) => {
    const symbols = symbolsOf([part]);
    return symbols.size === 1 && symbols.has("e") && sidesOf(part).some(isPlainInE);
  });
}

/** In `e^2 > 7` or `1/e < 1` the user means the number. */
const isPlainInE = (side: Expr): boolean =>
  side.kind === "sym" || (side.kind === "call" && side.name === "abs" && side.args[0].kind === "sym");

export function checkArguments(exprs: readonly Expr[], scope: Scope, offset: number): void {
  if (scope.definitions.size === 0) return;
  for (const node of subterms(...exprs)) {
    if (node.kind !== "apply") continue;
    const parameters = scope.definitions.get(node.name)?.parameters;
    if (parameters && parameters.length !== node.args.length) {
      const defined = `${node.name}(${parameters.join(", ")})`;
      throw new InputError(`${defined} takes ${parameters.length} argument(s), not ${node.args.length}`, offset);
    }
  }
}

export function formulaIn({ names, scope }: Pick<Context, "names" | "scope">, written: Text): Formula {
  const formula = formulaOf(written, names);
  checkArguments(sidesOf(formula), scope, written.offset);
  return formula;
}

export const describeCycle = (cycle: readonly string[]): string =>
  (cycle.length > 12 ? [...cycle.slice(0, 6), "...", ...cycle.slice(-3)] : cycle).join(" -> ");

function checkDefinitions(heads: readonly Head[], scope: Scope): void {
  const { definitions } = scope;
  const needs = (name: string): string[] =>
    namesInDefinition(definitions.get(name) as Definition).filter((other) => definitions.has(other));
  const { cycle } = dependencyOrder(
    heads.map((head) => head.name),
    needs,
  );
  if (cycle) {
    const members = new Set(cycle);
    const offset = heads.find((head) => members.has(head.name))?.key.offset;
    throw new InputError(`circular definition in "define": ${describeCycle(cycle)}`, offset);
  }
  for (const { name, key } of heads) checkArguments([(definitions.get(name) as Definition).body], scope, key.offset);
}

/** Adds an entry's declarations to those around it. A name that is declared again takes its new meaning. */
export function declare(outer: Context, entry: DeclarationEntry, moreSymbols: readonly string[] = []): Context {
  const { assume = [], define = [], random = [] } = entry;
  const defined = define.map(([key]) => headOf(key));
  const arbitrary = (entry.functions ?? []).map(headOf);
  const variables = random.map(([key]): Head => ({ key, name: nameOf(key), parameters: [] }));
  const heads = [...arbitrary, ...variables, ...defined];
  checkDistinct(heads);
  const namesOf = (some: readonly Head[]): string[] => some.map((head) => head.name);
  const redeclared = namesOf(heads);
  const integers = (entry.integers ?? []).map(nameOf);
  const functions = namesOf([...arbitrary, ...defined.filter((head) => head.parameters.length > 0)]);
  const symbols = namesOf([...variables, ...defined.filter((head) => head.parameters.length === 0)]);
  const plainSymbols = [...integers, ...(entry.symbols ?? []).map(nameOf), ...moreSymbols];
  const declared = {
    functions: changedSet(outer.names.functions, redeclared, functions),
    symbols: changedSet(outer.names.symbols, redeclared, [...symbols, ...plainSymbols]),
  };
  const names = assume.some((written) => declaresE(written, declared)) ? withSymbols(declared, ["e"]) : declared;
  const definitions = defined.map(({ name, parameters }, i): [string, Definition] => [
    name,
    { parameters, body: exprOf(define[i][1], withSymbols(names, [...parameters])) },
  ]);
  const scope: Scope = {
    integers: changedSet(outer.scope.integers, [], integers),
    functions: changedSet(outer.scope.functions, redeclared, namesOf(arbitrary)),
    definitions: changedMap(outer.scope.definitions, redeclared, definitions),
    random: changedMap(
      outer.scope.random,
      redeclared,
      variables.map(({ name }, i) => [name, lawOf(random[i][1], names)]),
    ),
  };
  checkDefinitions(defined, scope);
  const own = assume.map((written) => formulaIn({ names, scope }, written));
  return { scope, names, assumptions: own.length > 0 ? [...outer.assumptions, ...own] : outer.assumptions };
}
