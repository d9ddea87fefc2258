import type { Step } from "../../derivation/derivation.js";
import { namesIn, namesInDefinition } from "../../derivation/mentions.js";
import { parametersOf } from "../../elaborate/definitions.js";
import type { Law, Scope } from "../../elaborate/problem.js";
import { sidesOf } from "../../expr/traverse.js";
import { apply, call, type Expr, type Formula, list, predicate, relation, sym } from "../../expr/tree.js";
import { abridged, type Content } from "./markup.js";
import { typesetExpr, typesetFormula } from "./readings.js";

/** A label, and what stands beside it. One with no content is left out. */
export type Fact = readonly [label: string, content: Content];

const MOST = 16;

/** The names that the formulas use, directly or through definitions and laws. */
function namesReached(formulas: readonly Formula[], { definitions, random }: Scope): Set<string> {
  const reached = new Set(formulas.flatMap(sidesOf).flatMap(namesIn));
  for (const name of reached) {
    const [definition, law] = [definitions.get(name), random.get(name)];
    const further = definition ? namesInDefinition(definition) : law ? parametersOf(law).flatMap(namesIn) : [];
    for (const other of further) reached.add(other);
  }
  return reached;
}

function describeLaw(name: string, law: Law): Content {
  const variable = sym(name);
  const follows = (head: string, ...args: Expr[]): Content =>
    typesetFormula(predicate("~", [variable, call(head, ...args)]));
  const moment = (value: Expr, head: string, ...others: Expr[]): Content =>
    typesetFormula(relation(call(head, variable, ...others), "=", value));
  switch (law.kind) {
    case "named":
      return follows(law.name, ...law.parameters);
    case "finite":
      return follows("Finite", list(law.values), list(law.probabilities));
    case "density": {
      const [own, density, lower, upper] = [variable, law.density, law.lower, law.upper].map(typesetExpr);
      return [own, " has the density ", density, " from ", lower, " to ", upper];
    }
    case "moments":
      return [
        moment(law.mean, "E"),
        law.variance && [", ", moment(law.variance, "Var")],
        [...(law.covariances ?? [])].map(([other, value]) => [", ", moment(value, "Cov", sym(other))]),
      ];
  }
}

/** What a reader needs beside a step and its premises in order to recompute it. */
export function settingOf({ scope, assumptions, formula, correction }: Step, premises: readonly Step[]): Fact[] {
  const formulas = [formula, ...(correction ? [correction] : []), ...premises.map((premise) => premise.formula)];
  const reached = namesReached(
    formulas.map(({ tree }) => tree),
    scope,
  );
  const among = <T>(declared: ReadonlyMap<string, T>): [string, T][] =>
    [...reached].flatMap((name) => (declared.has(name) ? [[name, declared.get(name) as T]] : []));
  const definitions = among(scope.definitions).map(([name, { parameters, body }]) =>
    relation(parameters.length > 0 ? apply(name, parameters.map(sym)) : sym(name), "=", body),
  );
  const relevant = assumptions.filter((each) =>
    sidesOf(each)
      .flatMap(namesIn)
      .some((name) => reached.has(name)),
  );
  const integers = [...reached].filter((name) => scope.integers.has(name)).map(sym);
  const listed = <T>(items: readonly T[], show: (item: T) => Content): Content =>
    items.length > 0 && abridged(items, MOST, show, "; ");
  return [
    ["Assuming", listed(relevant, typesetFormula)],
    ["Integers", listed(integers, typesetExpr)],
    ["Random", listed(among(scope.random), ([name, law]) => describeLaw(name, law))],
    ["Where", listed(definitions, typesetFormula)],
  ];
}
