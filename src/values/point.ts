import { InputError } from "../base/input-error.js";
import { elaborate, elaborateExpr } from "../elaborate/elaborate.js";
import { type Scope, Unsupported } from "../elaborate/problem.js";
import { printFormula } from "../expr/plain/print.js";
import { conjuncts, freeSymbols, substitute, substituteIn, subterms, symbolsOf } from "../expr/traverse.js";
import { type Expr, type Formula, sym } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { isInteger } from "../functions/entry.js";
import { evaluateConstant, holds } from "./decide.js";
import { absent, type Computed } from "./table.js";

/** A formula at one point, as the user wrote both. */
export interface Request {
  readonly expr: Expr;
  readonly at: ReadonlyMap<string, Expr>;
  readonly scope: Scope;
  readonly assumptions: readonly Formula[];
}

/** The coordinates as constants. One may be written in terms of others. */
export function coordinatesOf({ at, scope }: Request): Map<string, Expr> {
  let point = new Map([...at].map(([name, value]) => [name, elaborateExpr(value, scope).expr]));
  for (let round = 0; round < at.size; round++) {
    const earlier = point;
    point = new Map([...earlier].map(([name, value]) => [name, substitute(value, earlier)]));
    if ([...point.values()].every((value) => freeSymbols(value).size === 0)) break;
  }
  for (const [name, value] of point) {
    const [loose] = freeSymbols(value);
    if (loose !== undefined) throw new InputError(`the value of ${name} depends on ${loose}, which has none`);
  }
  return point;
}

/** Some expectations can be written out only once their parameters are numbers. */
function inCore(
  { expr, scope, assumptions }: Request,
  point: ReadonlyMap<string, Expr>,
): ReturnType<typeof elaborateExpr> {
  try {
    return elaborateExpr(expr, scope, assumptions);
  } catch (error) {
    if (!(error instanceof Unsupported) || point.size === 0) throw error;
    return elaborateExpr(substitute(expr, point), scope, assumptions);
  }
}

function assumptionInCore(claim: Formula, scope: Scope): Formula {
  return elaborate({ scope, assumptions: [], premises: [], claim }).general.claim;
}

/** Requirements on symbols that the point leaves free say nothing about it. */
function violation(core: Formula, point: ReadonlyMap<string, Expr>): "broken" | "open" | undefined {
  const verdicts = conjuncts(core)
    .filter((part) => [...symbolsOf([part])].every((name) => point.has(name)))
    .map((part) => holds(substituteIn(part, point)));
  return verdicts.includes(false) ? "broken" : verdicts.includes(undefined) ? "open" : undefined;
}

function admission(request: Request, point: ReadonlyMap<string, Expr>): Computed | undefined {
  const { scope, assumptions } = request;
  for (const [name, value] of point) {
    const result = evaluateConstant(value, 64);
    if (result.kind === "undefined") return absent("undefined", `${name} has no value: ${result.reason}`);
  }
  const needs = [
    ...[...scope.integers].map((name) => ({ core: isInteger(sym(name)), text: `that ${name} is an integer` })),
    ...assumptions
      .flatMap(conjuncts)
      .map((each) => ({ core: assumptionInCore(each, scope), text: printFormula(each) })),
  ].map(({ core, text }) => ({ text, verdict: violation(core, point) }));
  const broken = needs.find(({ verdict }) => verdict === "broken");
  if (broken) return absent("outside", `the point breaks the assumption ${broken.text}`);
  const open = needs.find(({ verdict }) => verdict === "open");
  return open && absent("unknown", `it is not known whether the point meets the assumption ${open.text}`);
}

/** The formula at the point, as a constant of the core; or why it has no value there. Throws InputError. */
export function constantAt(request: Request, point: ReadonlyMap<string, Expr>): { constant: Expr } | Computed {
  const defined = [...request.at.keys()].find((name) => request.scope.definitions.has(name));
  if (defined !== undefined) throw new InputError(`${defined} is defined by a formula, so "at" cannot give it a value`);
  const { expr, conditions } = inCore(request, point);
  const constant = substitute(expr, point);
  if (infiniteSign(constant)) throw new InputError("inf is not a number");
  const loose = [...freeSymbols(constant)];
  if (loose.length > 0) throw new InputError(`no value is given for ${loose.join(", ")}`);
  const arbitrary = subterms(constant).find((node) => node.kind === "apply");
  if (arbitrary) throw new InputError(`${arbitrary.name} is an arbitrary function: define it, so that it has values`);
  const refusal = admission(request, point);
  if (refusal) return refusal;
  for (const condition of conditions) {
    const verdict = violation(condition, point);
    if (verdict === "broken") return absent("undefined", `it needs ${printFormula(condition)}`);
    if (verdict === "open") return absent("unknown", `it needs ${printFormula(condition)}, which may not hold`);
  }
  return { constant };
}
