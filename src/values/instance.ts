import { InputError } from "../base/input-error.js";
import { elaborate, elaborateExpr } from "../elaborate/elaborate.js";
import type { Scope } from "../elaborate/problem.js";
import { printFormula } from "../expr/plain/print.js";
import { conjuncts, freeSymbols, substitute, substituteIn, subterms, symbolsOf } from "../expr/traverse.js";
import { type Expr, type Formula, sym } from "../expr/tree.js";
import { isInteger } from "../functions/entry.js";

/** A formula at one point, as the user wrote both. */
export interface Request {
  readonly expr: Expr;
  readonly at: ReadonlyMap<string, Expr>;
  readonly scope: Scope;
  readonly assumptions: readonly Formula[];
}

/** Something that must hold at the point. */
export interface Need {
  /** As a message names it. */
  readonly text: string;
  /** In the core, at the point. A part with a symbol that the point leaves free says nothing about it, and is left out. */
  readonly parts: readonly Formula[];
}

/** A request in the core, with the coordinates put in. */
export interface Instance {
  readonly tree: Expr;
  readonly point: ReadonlyMap<string, Expr>;
  readonly assumed: readonly Need[];
  /** For the formula and the coordinates to be defined. */
  readonly required: readonly Need[];
}

/** One coordinate may be written in terms of others. */
function resolved(written: ReadonlyMap<string, Expr>, variable?: string): ReadonlyMap<string, Expr> {
  const looseIn = (value: Expr): string | undefined => [...freeSymbols(value)].find((name) => name !== variable);
  let point = written;
  for (let round = 0; round < written.size && [...point.values()].some(looseIn); round++) {
    const earlier = point;
    point = new Map([...earlier].map(([name, value]) => [name, substitute(value, earlier)]));
  }
  for (const [name, value] of point) {
    const loose = looseIn(value);
    if (loose !== undefined) throw new InputError(`the value of ${name} depends on ${loose}, which has none`);
  }
  return point;
}

/** No symbol is left but `variable`, which runs along the axis of a plot. Throws InputError and Unsupported. */
export function instanceOf({ expr, at, scope, assumptions }: Request, variable?: string): Instance {
  const written = variable === undefined ? at : new Map(at).set(variable, sym(variable));
  const defined = [...written.keys()].find((name) => scope.definitions.has(name));
  if (defined !== undefined) throw new InputError(`${defined} is defined by a formula, so it cannot be given a value`);
  const coordinates = [...written].map(([name, value]) => ({ name, ...elaborateExpr(value, scope) }));
  const point = resolved(new Map(coordinates.map((each) => [each.name, each.expr])), variable);
  const formula = elaborateExpr(expr, scope, assumptions, point);
  const tree = substitute(formula.expr, point);
  const loose = [...freeSymbols(tree)].filter((name) => name !== variable);
  if (loose.length > 0) throw new InputError(`no value is given for ${loose.join(", ")}`);
  const arbitrary = subterms(tree).find((node) => node.kind === "apply");
  if (arbitrary) throw new InputError(`${arbitrary.name} is an arbitrary function: define it, so that it has values`);

  const need = (core: Formula, text = printFormula(core)): Need => ({
    text,
    parts: conjuncts(core)
      .filter((part) => [...symbolsOf([part])].every((name) => point.has(name)))
      .map((part) => substituteIn(part, point)),
  });
  const inCore = (claim: Formula): Formula => elaborate({ scope, assumptions: [], premises: [], claim }).general.claim;
  const assumed = [
    ...[...scope.integers].map((name) => need(isInteger(sym(name)), `that ${name} is an integer`)),
    ...assumptions.flatMap(conjuncts).map((each) => need(inCore(each), printFormula(each))),
  ];
  const required = [...coordinates, formula].flatMap(({ conditions }) => conditions.map((each) => need(each)));
  return { tree, point, assumed, required };
}
