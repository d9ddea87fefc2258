import { printFormula } from "../expr/plain/print.js";
import { childrenOf, dependsOn, freeSymbols, keptInTree, sidesOf, substituteIn, subterms } from "../expr/traverse.js";
import { call, type Expr, type Formula, relation, sym } from "../expr/tree.js";
import { isAverage, isLaw } from "./calls.js";
import { capturingBinders, parametersOf, type Unfolder } from "./definitions.js";
import { type Law, type Scope, Unsupported } from "./problem.js";

/** A step with its definitions unfolded, in which every random quantity is written through variables with a law. */
export interface RandomStep {
  readonly laws: ReadonlyMap<string, Law>;
  /** The variables that a premise `Y ~ Law` introduced. */
  readonly introduced: ReadonlySet<string>;
  readonly given: readonly Formula[];
  readonly claim: Formula;
}

/** The free symbols that stand outside every expectation. */
const looseIn: (expr: Expr) => ReadonlySet<string> = keptInTree((expr) => {
  if (expr.kind === "sym") return freeSymbols(expr);
  const names = isAverage(expr) ? [] : childrenOf(expr).flatMap((child) => [...looseIn(child)]);
  return new Set(names.filter((name) => dependsOn(expr, name)));
});

/** The operands of the formula's expectations, and the sides of its `~`. */
export function averagedIn(formula: Formula): Expr[] {
  if (formula.kind === "and" || formula.kind === "or") return formula.parts.flatMap(averagedIn);
  const sides = sidesOf(formula);
  return formula.kind === "predicate" && formula.name === "~" ? sides : subterms(...sides).filter(isAverage);
}

/** The declaration as equations, for a variable that is known by its moments alone. A premise may then give its law. */
function declaredMoments(name: string, laws: ReadonlyMap<string, Law>, unfolder: Unfolder): Formula[] | undefined {
  const law = laws.get(name);
  const isLinked = [...laws.values()].some((other) => other.kind === "moments" && other.covariances?.has(name));
  if (law?.kind !== "moments" || law.covariances?.size || isLinked) return undefined;
  const equation = (average: string, value: Expr): Formula =>
    relation(call(average, sym(name)), "=", unfolder.expr(value));
  return [equation("E", law.mean), ...(law.variance ? [equation("Var", law.variance)] : [])];
}

/** Moves what the premises say about the randomness of plain symbols into the step itself. */
export function resolveRandomPremises(
  scope: Scope,
  unfolder: Unfolder,
  premises: readonly Formula[],
  goal: Formula,
): RandomStep {
  const laws = new Map(scope.random);
  const introduced = new Set<string>();
  let [given, claim] = [premises, goal];
  const isPlain = (name: string): boolean => !laws.has(name);
  const checkFree = (name: string, premise: Formula): void => {
    const parameters = [...laws.values()].flatMap(parametersOf).map((parameter) => unfolder.expr(parameter));
    if (!parameters.some((parameter) => dependsOn(parameter, name))) return;
    throw new Unsupported(`${printFormula(premise)} makes ${name} random, but it is a parameter of a law`);
  };

  const substituteOne = (): boolean => {
    for (const premise of given) {
      if (premise.kind !== "relation" || premise.op !== "=") continue;
      for (const [target, value] of [sidesOf(premise), sidesOf(premise).reverse()]) {
        if (target.kind !== "sym" || !isPlain(target.name) || dependsOn(value, target.name)) continue;
        if ([...looseIn(value)].every(isPlain) || scope.integers.has(target.name)) continue;
        checkFree(target.name, premise);
        const values = new Map([[target.name, value]]);
        const users = [...given, claim].flatMap(sidesOf).filter((side) => dependsOn(side, target.name));
        const [captured] = users.flatMap((side) => capturingBinders(side, [value]));
        if (captured) {
          throw new Unsupported(`${target.name} depends on ${captured} only through a premise: put it under "define"`);
        }
        given = given.filter((other) => other !== premise).map((other) => substituteIn(other, values));
        claim = substituteIn(claim, values);
        return true;
      }
    }
    return false;
  };

  const introduceOne = (): boolean => {
    for (const premise of given) {
      if (premise.kind !== "predicate" || premise.name !== "~") continue;
      const [target, law] = premise.args;
      if (target.kind !== "sym" || !isLaw(law)) continue;
      const moments = declaredMoments(target.name, laws, unfolder);
      if (!isPlain(target.name) && !moments) continue;
      checkFree(target.name, premise);
      laws.set(target.name, { kind: "named", name: law.name, parameters: law.args });
      if (!moments) introduced.add(target.name);
      given = [...given.filter((other) => other !== premise), ...(moments ?? [])];
      return true;
    }
    return false;
  };

  // Where nothing is averaged, an equation just relates the values that the symbols take at one outcome.
  const isAveraged = (): boolean => [...given, claim].some((formula) => averagedIn(formula).length > 0);
  for (let changed = true; changed; ) changed = (isAveraged() && substituteOne()) || introduceOne();
  return { laws, introduced, given, claim };
}
