import { describe, expect, it } from "vitest";
import * as S from "../../src/algebra/signs.js";
import { Random } from "../../src/base/random.js";
import { sequentsOf } from "../../src/check/prepare.js";
import { elaborate } from "../../src/elaborate/elaborate.js";
import { printFormula } from "../../src/expr/plain/print.js";
import { readExpr, readFormula } from "../../src/expr/plain/read.js";
import { relationsIn, sidesOf, substituteIn } from "../../src/expr/traverse.js";
import { and, type Formula, relation } from "../../src/expr/tree.js";
import { ownDomain } from "../../src/functions/domain.js";
import { definedSubterms } from "../../src/symbolic/field/context.js";
import type { Requirement, Rule } from "../../src/symbolic/kernel/rule.js";
import { problemFrom } from "../../test/check/steps.js";
import { EVERY_MOVE_TRIED, proofsOf, stopOf } from "../../test/symbolic/prover-alone.js";
import { type At, gridFor, type Outcome, outcomeAt } from "./numbers.js";

/** One application of a rule. Steps are written as in test/check/cases: `int n; n > 0 |- claim`. */
export interface Instance {
  /** Formulas for the letters of the statement. A letter that is left out stands for itself. */
  readonly letters?: Readonly<Record<string, string>>;
  /** Hypotheses besides the rule's conditions, such as `int n; x > 0`. */
  readonly given?: string;
  /** For a statement in words: a true step whose proof needs the rule. It takes the place of `letters` and `given`. */
  readonly step?: string;
  /**
   * By condition or proviso: a false step that lacks only that. Without an entry, the driver drops the condition from
   * the instance that `letters` gives.
   */
  readonly without?: Readonly<Record<string, string>>;
  /** Only the left sides are taken to be defined, for a rule that shows the right sides to be. */
  readonly isRightSideOpen?: boolean;
  /** Points to try before those of the grid, for hypotheses that the grid does not meet. Other symbols are drawn. */
  readonly at?: readonly At[];
}

/** Called once for each round. Whatever it returns in any round may show that a condition is needed. */
export type Generator = (random: Random) => Instance | readonly Instance[];

export interface Effort {
  /** Calls of each generator. */
  readonly rounds?: number;
  /** Admissible points at which each instance is evaluated. */
  readonly points?: number;
  /** The search for a proof of a false instance must try every move. Else it may end with a small allowance of work. */
  readonly isExhaustive?: boolean;
}

type Problem = ReturnType<typeof problemFrom>;

const GRID = 150;
const SHORT_SEARCH = 30_000;

function conditionText(quantity: string, wanted: Requirement): string {
  if (typeof wanted === "number") return `${quantity} ${S.comparisonOf(wanted)} 0`;
  const fractional = `${quantity} != floor(${quantity})`;
  if (wanted === "non-pole") return `${quantity} > 0 or ${fractional}`;
  return wanted === "integer" ? `${quantity} = floor(${quantity})` : fractional;
}

function problemOf(rule: Rule, { step, letters = {}, given = "" }: Instance, dropped?: string): Problem {
  if (step) return problemFrom(step);
  const values = new Map(Object.entries(letters).map(([name, text]) => [name, readExpr(text)]));
  const read = (text: string): Formula => substituteIn(readFormula(text), values);
  const conditions = Object.entries(rule.conditions)
    .filter(([quantity]) => quantity !== dropped)
    .map(([quantity, wanted]) => read(conditionText(quantity, wanted)));
  const problem = problemFrom(`${given} |- 0 = 0`);
  return { ...problem, premises: [...problem.premises, ...conditions], claim: read(rule.statement) };
}

const textOf = ({ premises, claim }: Problem): string =>
  `${premises.map((premise) => printFormula(premise)).join("; ")} |- ${printFormula(claim)}`;

/** The claim's outcome at each point at which the premises hold. */
function* outcomesOf(problem: Problem, { at = [] }: Instance, random: Random): Iterable<{ at: At; outcome: Outcome }> {
  const { premises, claim, scope } = problem;
  const grid = gridFor([...premises, claim], scope.integers, random, GRID);
  const domain = [...definedSubterms(sidesOf(claim))].flatMap(ownDomain);
  const chosen = at.flatMap((point) => grid.slice(0, 8).map((drawn) => ({ ...drawn, ...point })));
  for (const point of new Map([...chosen, ...grid].map((one) => [JSON.stringify(one), one])).values()) {
    if (!premises.every((premise) => outcomeAt(premise, point) === "holds")) continue;
    const outcome = outcomeAt(claim, point);
    // A proof claims nothing outside the functions' stated domains, though the evaluator may find a value there.
    const isOutside = outcome === "fails" && domain.some((condition) => outcomeAt(condition, point) === "fails");
    if (!isOutside) yield { at: point, outcome };
  }
}

const sequents = (problem: Problem) => sequentsOf(elaborate(problem).general).sequents;

/** The rules in the prover's proof, or why it found none. */
function rulesInProof(all: ReturnType<typeof sequents>): Pick<Rule, "name">[] {
  const proofs = proofsOf(all);
  if (typeof proofs === "string") return [{ name: `no proof: ${proofs}` }];
  return proofs.flatMap((proof) => proof.all).flatMap((step) => [step, ...step.usesBeyond()].map(({ rule }) => rule));
}

/** Only the left sides are taken to be defined, so a proof would have to show that the right sides are. */
function fromLeftSides(problem: Problem): ReturnType<typeof sequents> {
  const claim = and(relationsIn(problem.claim).map(({ lhs }) => relation(lhs, "=", lhs)));
  return [{ ...sequents({ ...problem, claim })[0], goal: sequents(problem)[0].goal }];
}

function expectSound(rule: Rule, instance: Instance, random: Random, points: number): void {
  const problem = problemOf(rule, instance);
  let held = 0;
  for (const { at, outcome } of outcomesOf(problem, instance, random)) {
    expect(outcome, `${textOf(problem)} at ${JSON.stringify(at)}`).not.toBe("fails");
    if (outcome === "holds" && ++held === points) break;
  }
  expect(held, `the points at which ${textOf(problem)} holds`).toBeGreaterThan(0);
  const used = rulesInProof((instance.isRightSideOpen ? fromLeftSides : sequents)(problem));
  expect(
    used.map(({ name }) => name),
    `the proof of ${textOf(problem)}`,
  ).toContain(rule.name);
  expect(used).toContain(rule);
}

/** Whether the instance fails without the condition. If so, the prover must not prove it. */
function failsWithout(
  rule: Rule,
  condition: string,
  instance: Instance,
  random: Random,
  isExhaustive: boolean,
): boolean {
  const step = instance.without?.[condition];
  if (!step && (instance.step || !(condition in rule.conditions))) return false;
  const problem = step ? problemFrom(step) : problemOf(rule, instance, condition);
  for (const { at, outcome } of outcomesOf(problem, instance, random)) {
    if (outcome !== "fails" && outcome !== "unmatched") continue;
    const stop = stopOf(
      (outcome === "fails" ? sequents : fromLeftSides)(problem),
      isExhaustive ? undefined : SHORT_SEARCH,
    );
    expect(
      isExhaustive ? EVERY_MOVE_TRIED : [...EVERY_MOVE_TRIED, "fuel"],
      `the search on ${textOf(problem)}, which fails at ${JSON.stringify(at)}`,
    ).toContain(stop);
    return true;
  }
  expect(step, "a step that should fail, but does so at no point tried").toBeUndefined();
  return false;
}

/** Throws unless the rule's statement, its conditions and the code that applies it agree on the generated instances. */
export function checkRule(
  rule: Rule,
  generate: Generator,
  { rounds = 2, points = 5, isExhaustive = false }: Effort = {},
): void {
  const random = new Random(Number(process.env.RULE_SEED ?? 1));
  const drawn = Array.from({ length: rounds }, () => generate(random)).flat();
  const instances = [...new Map(drawn.map((instance) => [JSON.stringify(instance), instance])).values()];
  const conditions = [...Object.keys(rule.conditions), ...rule.provisos];
  for (const instance of instances) {
    for (const condition of Object.keys(instance.without ?? {})) expect(conditions).toContain(condition);
    expectSound(rule, instance, random, points);
  }
  for (const condition of conditions) {
    const stated = instances.filter(({ without }) => without?.[condition]);
    const fails = (instance: Instance): boolean => failsWithout(rule, condition, instance, random, isExhaustive);
    const isNeeded = stated.length > 0 ? stated.every(fails) : instances.some(fails);
    expect(isNeeded, `whether some instance fails without "${condition}"`).toBe(true);
  }
}

/**
 * The one test of trusted rules. For each: its instances hold numerically, the prover proves them and names the rule,
 * and without any one condition some instance fails numerically and is not proved.
 */
export function testRules<Key extends string>(
  title: string,
  rules: Readonly<Record<Key, Rule>>,
  generators: Readonly<Record<Key, Generator>>,
  effort?: Effort,
): void {
  describe(title, () => {
    it("have a generator each", () => expect(Object.keys(generators).sort()).toEqual(Object.keys(rules).sort()));
    for (const key of Object.keys(generators) as Key[])
      it(`${key}: ${rules[key]?.name}`, () => checkRule(rules[key], generators[key], effort));
  });
}
