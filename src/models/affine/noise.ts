import { InputError } from "../../base/input-error.js";
import { Rational } from "../../base/rational.js";
import { declaredLaw } from "../../elaborate/declared-laws.js";
import { elaborateExpr } from "../../elaborate/elaborate.js";
import type { Law, Scope } from "../../elaborate/problem.js";
import { integratesToOne, isUserDensity } from "../../elaborate/user-density.js";
import { evaluate, type Point } from "../../evaluate/evaluate.js";
import { LAW_PARAMETERS } from "../../expr/extended-names.js";
import { printFormula } from "../../expr/plain/print.js";
import { difference, product, sum } from "../../expr/tidy.js";
import { substitute } from "../../expr/traverse.js";
import { call, type Expr, type Formula, INFINITY, neg, num, ONE, relation, sub, TWO, ZERO } from "../../expr/tree.js";
import { comparisonHolds, infiniteSign } from "../../functions/domain.js";
import { isPositive } from "../../functions/entry.js";
import { formulaIn, type Real, symbolName } from "../inputs.js";
import { precisions, signAt, unsettled } from "../rounding.js";

/** A law by name, such as "Beta(3, 2)", or by its values, or by a density in the variable's own name. */
export type RandomLaw =
  | string
  | { readonly values: readonly Real[]; readonly probabilities: readonly Real[] }
  | { readonly density: string; readonly lower?: Real; readonly upper?: Real };

export const NO_POINT: Point = new Map();

/** Values are probed, and equations between them checked, to this many digits. */
const PROBE_DIGITS = 20;
const PROBES = 16;

function lawOf(name: string, law: RandomLaw, parameters: ReadonlyMap<string, Rational>): Law {
  const read = (text: Real, variables: string[] = []): Expr =>
    formulaIn(`the law of ${name}`, String(text), variables, parameters);
  if (typeof law === "string") {
    const tree = read(law);
    if (tree.kind === "call" && LAW_PARAMETERS.has(tree.name)) {
      return { kind: "named", name: tree.name, parameters: tree.args };
    }
    throw new InputError(`"${law}" is not a law: the laws are ${[...LAW_PARAMETERS.keys()].join(", ")}`);
  }
  if ("values" in law) {
    const [values, probabilities] = [law.values, law.probabilities].map((list) => list.map((each) => read(each)));
    return { kind: "finite", values, probabilities };
  }
  const end = (bound: Real | undefined, infinite: Expr): Expr =>
    bound === undefined ? infinite : read(String(bound).replace("Infinity", "inf"));
  const [lower, upper] = [end(law.lower, neg(INFINITY)), end(law.upper, INFINITY)];
  return { kind: "density", density: read(law.density, [name]), lower, upper };
}

/** Whether a constant is defined. A divergent integral is not. */
function isDefined(what: string, expr: Expr): boolean {
  let reason: string | undefined;
  for (const bits of precisions(PROBE_DIGITS, 2)) {
    const result = evaluate(expr, NO_POINT, bits);
    if (result.kind !== "unknown") return result.kind === "value";
    reason = result.reason;
  }
  throw unsettled(what, reason);
}

/** Whether a constant is 0 to the digits of a probe. */
export function seemsZero(expr: Expr): boolean {
  const result = evaluate(expr, NO_POINT, precisions(PROBE_DIGITS, 0)[0]);
  return result.kind === "value" && result.ball.containsZero() && result.ball.log2Radius() < -3 * PROBE_DIGITS;
}

function holds(formula: Formula): boolean {
  if (formula.kind === "predicate") return false;
  if (formula.kind !== "relation")
    return formula.kind === "and" ? formula.parts.every(holds) : formula.parts.some(holds);
  const { lhs, op, rhs } = formula;
  const what = printFormula(formula);
  if (infiniteSign(lhs) !== 0 || infiniteSign(rhs) !== 0)
    return comparisonHolds(op, infiniteSign(lhs) - infiniteSign(rhs));
  if (!isDefined(what, sub(lhs, rhs))) return false;
  return op === "="
    ? lhs === rhs || seemsZero(sub(lhs, rhs))
    : comparisonHolds(op, signAt(what, sub(lhs, rhs), NO_POINT));
}

/** Points spread over an interval that may be infinite. */
function spread(lower: Expr, upper: Expr): Expr[] {
  return Array.from({ length: PROBES }, (_, i) => {
    const [share, odds] = [Rational.of(2 * i + 1, 2 * PROBES), Rational.of(2 * i + 1, 2 * (PROBES - i) - 1)];
    if (infiniteSign(lower) !== 0)
      return infiniteSign(upper) !== 0 ? num(odds.sub(odds.inv())) : difference(upper, num(odds));
    return sum(lower, infiniteSign(upper) !== 0 ? num(odds) : product(num(share), difference(upper, lower)));
  });
}

/** Independent random variables whose laws have no free parameter. */
export class Noise {
  private readonly scope: Scope;
  /** For each variable, its least and greatest values or all of them, and some values that it can take. */
  private readonly supports = new Map<string, { ends: Expr[]; samples: Expr[] }>();

  constructor(laws: Readonly<Record<string, RandomLaw>>, parameters: ReadonlyMap<string, Rational>) {
    const names = Object.keys(laws).map(symbolName);
    const random = new Map(Object.values(laws).map((law, i) => [names[i], lawOf(names[i], law, parameters)]));
    this.scope = { integers: new Set(), functions: new Set(), definitions: new Map(), random };
    for (const name of names) this.supports.set(name, this.checkedSupport(name));
  }

  get names(): string[] {
    return [...this.supports.keys()];
  }

  lawOf(name: string): Law | undefined {
    return this.scope.random.get(name);
  }

  /** A tree for the expectation, or undefined if it has no finite value. */
  mean(what: string, operand: Expr): Expr | undefined {
    return this.value(what, call("E", operand));
  }

  /** Likewise, for a formula that holds expectations. */
  value(what: string, formula: Expr): Expr | undefined {
    const { expr, conditions } = elaborateExpr(formula, this.scope);
    return conditions.every(holds) && isDefined(what, expr) ? expr : undefined;
  }

  /** Without this check, a formula that is not real would pass for one with an infinite mean. */
  checkDefined(role: string, expr: Expr): void {
    if (this.samplesOf(expr).every((sample) => isDefined(role, sample))) return;
    throw new InputError(`${role} is undefined at some values of the random variables`);
  }

  liesWithin(name: string, lower: Expr, upper: Expr): boolean {
    const isInside = (end: Expr): boolean => holds(relation(lower, "<=", end)) && holds(relation(end, "<=", upper));
    return this.supports.get(name)?.ends.every(isInside) ?? false;
  }

  /** The tree at some outcomes: one variable after another takes each of its sample values. */
  samplesOf(expr: Expr): Expr[] {
    const base = new Map([...this.supports].map(([name, { samples }]) => [name, samples[0]]));
    if (base.size === 0) return [expr];
    return [...this.supports].flatMap(([name, { samples }]) =>
      samples.map((value) => substitute(expr, new Map([...base, [name, value]]))),
    );
  }

  private checkedSupport(name: string): { ends: Expr[]; samples: Expr[] } {
    const law = declaredLaw(name, this.scope.random, (parameter) => parameter);
    const broken = [...law.requirements, ...(isUserDensity(law) ? [integratesToOne(law)] : [])].find(
      (need) => !holds(need),
    );
    if (broken) throw new InputError(`the law of ${name} needs ${printFormula(broken)}`);
    if (law.kind === "moments") throw new InputError(`${name} needs a full law`);
    if (law.kind === "finite") {
      const values = law.outcomes
        .filter(({ probability }) => holds(isPositive(probability)))
        .map(({ values }) => values[0]);
      return { ends: values, samples: values };
    }
    const ends = [law.lower, law.upper];
    const inside = law.kind === "counting" ? [ZERO, ONE, TWO] : spread(law.lower, law.upper);
    if (inside.some((x) => holds(relation(law.density(x), "<", ZERO)))) {
      throw new InputError(`the density of ${name} is negative at some points`);
    }
    return { ends, samples: inside.filter((x) => holds(isPositive(law.density(x)))) };
  }
}
