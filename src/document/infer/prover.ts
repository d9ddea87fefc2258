import { unmetered } from "../../base/budget.js";
import type { Judgement, JudgeOptions } from "../../check/judgement.js";
import { parametersOf } from "../../elaborate/definitions.js";
import type { Problem } from "../../elaborate/problem.js";
import { type Machine, sizeOf, unknownsOf } from "../../evaluate/float/machine.js";
import { readExpr } from "../../expr/plain/read.js";
import { freeSymbols, hasBinder, sidesOf, subterms, symbolsOf } from "../../expr/traverse.js";
import { type Expr, type Formula, formulaKey, INFINITY, relation, sym, ZERO } from "../../expr/tree.js";
import { isAverage } from "../averages.js";
import type { Link } from "../read/link.js";
import { readable } from "../read/readable.js";
import { integerIn } from "../read/setting.js";
import type { Fact, Premise } from "./facts.js";
import type { Trial } from "./search.js";

export type Judge = (problem: Problem, options: JudgeOptions) => Judgement;

/** A claim as the checker was given it, and its answer. */
export interface Ruling {
  readonly problem: Problem;
  readonly judgement: Judgement;
  readonly premises: readonly Premise[];
  /** The links that define its functions and random variables. */
  readonly definers: readonly Link[];
  /** The functions that the text does not define, and that were given their customary meanings. */
  readonly customary: readonly string[];
  /** What the step needs, though the text does not say it. They are among the assumptions. */
  readonly provisos: readonly Formula[];
  /** That its sums and products have terms, as authors take for granted. These too are among the assumptions. */
  readonly ranges: readonly Formula[];
}

export const isAccepted = (ruling: Ruling | undefined): boolean =>
  ruling?.judgement.verdict === "proved" || ruling?.judgement.verdict === "supported";

/** Only `full` gives the verdict that the same step gets in a derivation file. */
export type Effort = JudgeOptions["effort"];

const MOST_PROVISOS = 3;

function rangesIn(formulas: readonly Formula[]): Formula[] {
  const free = symbolsOf(formulas);
  const ranges = subterms(...formulas.flatMap(sidesOf)).flatMap((node) => {
    const names =
      node.kind === "bind" && /^(?:sum|product)$/.test(node.op)
        ? node.args.flatMap((bound) => [...freeSymbols(bound)])
        : [];
    const isOpen =
      names.length > 0 &&
      names.every((name) => free.has(name) && !name.startsWith("first_")) &&
      !subterms(...node.args).includes(INFINITY);
    return isOpen ? [relation(node.args[1], ">=", node.args[0])] : [];
  });
  return [...new Map(ranges.map((range) => [formulaKey(range), range])).values()];
}

const isCostly = (side: Expr): boolean =>
  hasBinder(side) ||
  subterms(side).some((node) => node.kind === "apply" && subterms(...node.args).some(({ kind }) => kind === "apply"));

/** The middle of a chain of sums, integrals or nested functions only slows the checker, so it is given the two ends. */
function premisesOf({ premises, formula }: Fact): readonly Premise[] {
  const isHeavy = premises.slice(1).some((premise) => isCostly(sidesOf(premise.formula)[0]));
  return isHeavy ? premises.map(({ link }) => ({ link, formula, isStep: false })) : premises;
}

/** A parameter of a law that is negative at the witness. */
function negativeParameter({ setting }: Link, { judgement }: Ruling): Expr | undefined {
  const found = Object.entries(judgement.witness?.at ?? {}).find(
    ([name, value]) => setting.parameters.has(name) && value.startsWith("-"),
  );
  return found && sym(found[0]);
}

/** Puts what the search found before the checker, which alone gives verdicts. */
export class Prover {
  constructor(
    private readonly judge: Judge,
    readonly options: JudgeOptions,
    private readonly machine: Machine,
  ) {}

  /** Undefined if the step is ill formed. */
  rule(link: Link, claim: Formula, trial: Trial, provisos: readonly Formula[], effort: Effort): Ruling | undefined {
    const premises = [...new Set(trial.facts.flatMap(premisesOf))];
    const stated = (isStep: boolean): Formula[] => [
      ...new Set(premises.filter((each) => each.isStep === isStep).map((each) => each.formula)),
    ];
    const ranges = rangesIn([claim, ...premises.map(({ formula }) => formula)]);
    const assumptions = [
      ...trial.assumptions.filter((each) => integerIn(each) === undefined),
      ...stated(false),
      ...provisos,
      ...ranges,
    ];
    const sides = [claim, ...assumptions, ...stated(true)].flatMap(sidesOf);
    const scope = trial.world.scopeOf(sides);
    if (!scope) return undefined;
    const meanings = [...scope.definitions.values()];
    const all = [...sides, ...meanings.map(({ body }) => body), ...[...scope.random.values()].flatMap(parametersOf)];
    const symbols = new Set(all.flatMap((expr) => [...freeSymbols(expr)]));
    const counted = [...link.setting.integers, ...trial.assumptions.flatMap((each) => integerIn(each) ?? [])];
    const integers = new Set(
      counted.filter((name) => symbols.has(name) && !scope.random.has(name) && !scope.definitions.has(name)),
    );
    const definitions = new Map(
      [...scope.definitions].map(([name, { parameters, body }]) => [name, { parameters, body }]),
    );
    const problem: Problem = { scope: { ...scope, integers, definitions }, assumptions, premises: stated(true), claim };
    const judgement = readable(() => unmetered(() => this.judge(problem, { ...this.options, effort })));
    const definers = meanings.flatMap((meaning) => meaning.link ?? []);
    const customary = [...scope.definitions].flatMap(([name, { link: source }]) => (source ? [] : [name]));
    return judgement && { problem, judgement, premises, definers, customary, provisos, ranges };
  }

  /**
   * Authors divide both sides without saying that the divisor is not zero, and name a law without saying that its
   * parameters are positive. Where that is all that refutes a step, it is judged again under that condition, unless
   * `isZero` finds that the text makes the divisor zero.
   */
  ruleGenerically(
    link: Link,
    claim: Formula,
    trial: Trial,
    effort: Effort,
    isZero: (divisor: Expr) => boolean,
  ): Ruling | undefined {
    let ruling = this.rule(link, claim, trial, [], effort);
    while (
      ruling?.judgement.verdict === "refuted" &&
      ruling.provisos.length < MOST_PROVISOS &&
      trial.holds &&
      link.op === "="
    ) {
      const parameter = negativeParameter(link, ruling);
      const divisor = parameter || trial.facts.length === 0 ? undefined : this.vanishingAt(ruling, trial);
      if (!parameter && (!divisor || isZero(divisor))) break;
      const proviso = parameter ? relation(parameter, ">", ZERO) : relation(divisor as Expr, "!=", ZERO);
      ruling = this.rule(link, claim, trial, [...ruling.provisos, proviso], effort);
    }
    return ruling;
  }

  /** A factor of the premises that is zero at the witness, but not in general. */
  private vanishingAt({ problem, judgement, premises }: Ruling, { system }: Trial): Expr | undefined {
    const sides = [...premises.map(({ formula }) => formula), problem.claim].flatMap(sidesOf);
    const factors = subterms(...sides).flatMap((node) =>
      node.kind === "mul" ? node.args : node.kind === "pow" ? [node.args[0]] : [],
    );
    const known = symbolsOf([problem.claim, ...premises.map(({ formula }) => formula)]);
    const isPlain = (factor: Expr): boolean =>
      /^(?:sym|add|call)$/.test(factor.kind) &&
      !subterms(factor).some((node) => isAverage(node) || node.kind === "apply") &&
      unknownsOf(factor).length > 0 &&
      [...freeSymbols(factor)].every((name) => known.has(name) && !problem.scope.random.has(name));
    const vanishes = (factor: Expr): boolean => this.machine.truth(relation(factor, "=", ZERO)) === true;
    system.visit(0);
    const candidates = [...new Set(factors)].filter((factor) => isPlain(factor) && !vanishes(factor));
    const { at = {}, decimals = {} } = judgement.witness ?? {};
    for (const [name, text] of Object.entries({ ...at, ...decimals })) {
      const value = readable(() => readExpr(text));
      this.machine.assign(sym(name), value ? this.machine.value(value) : Number.NaN);
    }
    return candidates.filter(vanishes).sort((a, b) => sizeOf(a) - sizeOf(b))[0];
  }
}
