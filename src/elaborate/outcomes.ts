import { spend } from "../base/budget.js";
import { printFormula } from "../expr/plain/print.js";
import { difference, product } from "../expr/tidy.js";
import { relationsIn, sidesOf, substituteIn } from "../expr/traverse.js";
import { and, type Expr, type Formula, ONE, or, relation, sym, ZERO } from "../expr/tree.js";
import { infiniteSign } from "../functions/domain.js";
import { isInteger, isPositive } from "../functions/entry.js";
import { supportOf } from "./declared-laws.js";
import type { ByMoments, Distribution, Finite } from "./distribution.js";
import type { Facts } from "./facts.js";
import { Unsupported } from "./problem.js";
import type { Variables } from "./variables.js";

/** `variable > limit` if `isLower`, else `variable < limit`, for a limit that is not random. */
interface Bound {
  readonly variable: string;
  readonly limit: Expr;
  readonly isLower: boolean;
  readonly isStrict: boolean;
}

export interface JointOutcome {
  readonly values: ReadonlyMap<string, Expr>;
  readonly probability: Expr;
}

export function jointOutcomes(laws: readonly Finite[]): JointOutcome[] {
  let joint: JointOutcome[] = [{ values: new Map(), probability: ONE }];
  for (const { names, outcomes } of laws) {
    spend(50 * joint.length * outcomes.length);
    joint = joint.flatMap((known) =>
      outcomes.map(({ values, probability }) => ({
        values: new Map([...known.values, ...names.map((name, i) => [name, values[i]] as const)]),
        probability: product(known.probability, probability),
      })),
    );
  }
  return joint;
}

export const isFiniteLaw = (law: Distribution): law is Finite => law.kind === "finite";

const hasEquation = (formula: Formula): boolean => relationsIn(formula).some(({ op }) => op === "=");

const comparing = ({ isLower, isStrict }: Bound, value: Expr, limit: Expr): Formula =>
  isLower ? relation(value, isStrict ? ">" : ">=", limit) : relation(value, isStrict ? "<" : "<=", limit);

/**
 * Random variables outside any expectation. In a hypothesis they range over all outcomes, so the hypothesis restricts
 * the law. In the claim they are symbols that range over the values that the law allows.
 */
export class Outcomes {
  /** The laws known by their moments that a counterexample must spell out. */
  readonly unrealised = new Set<ByMoments>();
  private readonly bounds = new Map<ByMoments, Bound[]>();
  private readonly pointwise: Formula[] = [];
  private readonly restrictions: Formula[] = [];

  constructor(
    private readonly variables: Variables,
    /** What is known without the hypotheses on random variables. */
    private readonly facts: Facts,
    /** What the step takes expectations of. */
    private readonly averaged: readonly Expr[],
  ) {}

  /** What a hypothesis of the core says about the parameters. */
  restrict(hypothesis: Formula): Formula[] {
    const laws = this.variables.lawsIn(...sidesOf(hypothesis));
    if (laws.length === 0) return [hypothesis];
    if (this.facts.with(laws.flatMap(supportOf)).holds(hypothesis)) return [];
    if (hasEquation(hypothesis) && this.averaged.length > 0) {
      throw new Unsupported(
        `${printFormula(hypothesis)} ties random variables together: solve it for a new symbol, or put that under "define"`,
      );
    }
    const bound = this.asBound(hypothesis);
    const [law] = laws;
    const end = bound && law.kind === "continuous" && law.family ? (bound.isLower ? law.lower : law.upper) : undefined;
    if (bound && end && infiniteSign(end) === 0) return [comparing({ ...bound, isStrict: false }, end, bound.limit)];
    if (bound && law.kind === "moments") {
      this.bounds.set(law, [...(this.bounds.get(law) ?? []), bound]);
      this.restrictions.push(hypothesis);
      return [];
    }
    const isAveraged = this.variables.lawsIn(...this.averaged).some((own) => laws.includes(own));
    if (laws.every(isFiniteLaw) && (bound || isAveraged)) return this.atEveryOutcome(hypothesis, laws);
    if (!isAveraged) this.pointwise.push(hypothesis);
    else if (laws.every((own) => own.kind === "moments" || own.kind === "finite")) {
      for (const own of laws) if (own.kind === "moments") this.unrealised.add(own);
      this.restrictions.push(hypothesis);
    } else {
      throw new Unsupported(
        `${printFormula(hypothesis)} may not hold at every outcome: use it as an event, in Pr(...) or indicator(...), or declare a density`,
      );
    }
    return [];
  }

  /** What it says about the parameters that some of the law's variables are declared to be integers. */
  wholeValues(law: Distribution, integers: ReadonlySet<string>): Formula[] {
    const names = law.names.filter((name) => integers.has(name));
    if (names.length === 0 || law.kind === "counting") return [];
    if (law.kind === "finite") return names.flatMap((name) => this.atEveryOutcome(isInteger(sym(name)), [law]));
    if (law.kind !== "moments") throw new Unsupported(`${names[0]} has a density, so take it out of "integers"`);
    this.unrealised.add(law);
    return [];
  }

  /** The remaining hypotheses, once all are restricted and the rest of the statement is known. */
  finish(rest: readonly Formula[]): Formula[] {
    const shown = this.variables.lawsIn(...[...rest, ...this.pointwise].flatMap(sidesOf));
    const isShown = (formula: Formula): boolean =>
      this.variables.lawsIn(...sidesOf(formula)).every((law) => shown.includes(law));
    return [
      ...[...this.bounds].flatMap(([law, bounds]) => this.boundsOnMoments(law, bounds)),
      ...this.pointwise,
      ...this.restrictions.filter(isShown),
      ...shown.flatMap((law) => this.possibleValues(law)),
    ];
  }

  private asBound(formula: Formula): Bound | undefined {
    if (formula.kind !== "relation" || formula.op === "=" || formula.op === "!=") return undefined;
    for (const [side, limit] of [sidesOf(formula), sidesOf(formula).reverse()]) {
      if (side.kind !== "sym" || !this.variables.has(side.name) || this.variables.lawsIn(limit).length > 0) continue;
      const isLower = (formula.op[0] === ">") === (side === formula.lhs);
      return { variable: side.name, limit, isLower, isStrict: formula.op.length === 1 };
    }
    return undefined;
  }

  private atEveryOutcome(hypothesis: Formula, laws: readonly Finite[]): Formula[] {
    this.variables.checkIndependent(laws);
    // A chosen law need only be one that satisfies the hypothesis, and a search is easier without the alternative.
    const isChosen = laws.some((law) => law.instanceOf);
    return jointOutcomes(laws)
      .map(({ values, probability }) => {
        const holds = substituteIn(hypothesis, values);
        return isChosen || this.facts.isPositive(probability) ? holds : or([holds, relation(probability, "=", ZERO)]);
      })
      .filter((formula) => !this.facts.holds(formula));
  }

  private boundsOnMoments(law: ByMoments, bounds: readonly Bound[]): Formula[] {
    const index = (bound: Bound): number => law.names.indexOf(bound.variable);
    const implied = bounds.map((bound) => comparing(bound, law.means[index(bound)], bound.limit));
    for (const lower of bounds.filter((bound) => bound.isLower)) {
      const [mean, variance] = [law.means[index(lower)], law.covariances[index(lower)][index(lower)]];
      for (const upper of bounds.filter((bound) => !bound.isLower && bound.variable === lower.variable)) {
        const room = product(difference(mean, lower.limit), difference(upper.limit, mean));
        if (variance) implied.push(relation(variance, lower.isStrict && upper.isStrict ? "<" : "<=", room));
      }
    }
    if (!this.areSufficient(law, bounds)) this.unrealised.add(law);
    return implied.filter((formula) => !this.facts.holds(formula));
  }

  /** Whether some law respects the bounds wherever the inequalities of `boundsOnMoments` hold. */
  private areSufficient({ names, means, covariances }: ByMoments, bounds: readonly Bound[]): boolean {
    if (names.length > 1) return false;
    if (!covariances[0][0]) return true;
    const [first, second] = bounds;
    if (second) return bounds.length === 2 && first.isLower !== second.isLower && first.isStrict === second.isStrict;
    return first.isStrict || this.facts.holds(relation(means[0], "!=", first.limit));
  }

  private possibleValues(law: Distribution): Formula[] {
    if (law.kind === "moments") {
      this.unrealised.add(law);
      return [];
    }
    if (law.kind !== "finite") {
      const x = sym(law.names[0]);
      const mayVanish = law.family === undefined || law.family === "Binomial";
      return [
        ...supportOf(law),
        ...(law.kind === "counting" ? [isInteger(x)] : []),
        ...(mayVanish ? [isPositive(law.density(x))] : []),
      ];
    }
    const cases = law.outcomes.map(({ values, probability }) =>
      and([
        ...law.names.map((name, i) => relation(sym(name), "=", values[i])),
        ...(this.facts.isPositive(probability) ? [] : [isPositive(probability)]),
      ]),
    );
    return [or(cases)];
  }
}
