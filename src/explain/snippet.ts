import type { Rational } from "../base/rational.js";
import { truthAt } from "../check/comparison.js";
import { type Witness, wholePointOf } from "../check/judgement.js";
import { Point } from "../check/point.js";
import { prepare } from "../check/prepare.js";
import { elaborate } from "../elaborate/elaborate.js";
import { hasOrderTerm } from "../elaborate/order-terms.js";
import type { Problem } from "../elaborate/problem.js";
import { printFormula } from "../expr/plain/print.js";
import { readExpr } from "../expr/plain/read.js";
import { freeSymbols, relationsIn, sidesOf, subterms, symbolsOf } from "../expr/traverse.js";
import type { Expr, Formula, Relation } from "../expr/tree.js";
import { isAntiderivative } from "../expr/tree.js";
import { Python } from "./python.js";

/** A step in terms that another system can evaluate. */
export interface Computable {
  readonly hypotheses: readonly Formula[];
  readonly claim: Formula;
  /** What a relation stands for, where it is no part of the claim as written. */
  readonly labels?: ReadonlyMap<Relation, string>;
}

/** Derivatives are left for the other system to take. O terms and antiderivatives become one or more sets of equations. */
export function computable(problem: Problem): Computable[] {
  const { general, concrete = general } = elaborate(problem);
  const sides = [...concrete.hypotheses, concrete.claim].flatMap(sidesOf);
  if (!sides.some(hasOrderTerm) && !subterms(...sides).some(isAntiderivative)) return [concrete];
  return prepare(concrete).map(({ context, goal, labels }) => ({
    hypotheses: context.hypotheses,
    claim: goal,
    labels,
  }));
}

/** A `root` in a witness may bind a coefficient of a chosen function, whose name has a mark that no user can type. */
const readValue = (text: string): Expr => readExpr(text.replaceAll("#", "_"));

const valuesOf = (witness: Witness): [string, Expr][] =>
  Object.entries(wholePointOf(witness)).map(([name, text]) => [name, readValue(text)]);

/** Of the cases that a step falls into, the one that the witness refutes. */
export function caseOf(problem: Problem, witness: Witness): Computable {
  const cases = computable(problem);
  const point = new Point(new Map<string, Rational>(), valuesOf(witness));
  const truth = (formula: Formula): string =>
    truthAt(point, formula, { precisions: [128], digits: 20, exact: false, fuel: 500_000 }).kind;
  const isRefuted = ({ hypotheses, claim }: Computable): boolean =>
    [...symbolsOf([...hypotheses, claim])].every((name) => Object.hasOwn(wholePointOf(witness), name)) &&
    hypotheses.every((hypothesis) => truth(hypothesis) === "holds") &&
    truth(claim) === "fails";
  return (cases.length > 1 && !witness.functions ? cases.find(isRefuted) : undefined) ?? cases[0];
}

/** Enough to show the difference of the sides, and to survive the cancellation that extreme values bring. */
export function digitsFor({ at, lhs, rhs }: Witness): number {
  const longestNumber = (text: string): number => Math.max(0, ...text.split(/[^\d/]/).map(({ length }) => length));
  const decades = Object.values(at).map((text) => Number(/10\^\(?-?(\d+)/.exec(text)?.[1] ?? longestNumber(text)));
  const shown = Math.max(...[lhs, rhs].map((side) => side.replace(/e.*|\D/g, "").length));
  return Math.max(30, shown + 10 + 3 * Math.max(0, ...decades));
}

/** The lines that set up the witness's point and functions. */
export function settingOf(witness: Witness, { scope }: Problem, python: Python): string[] {
  const values = valuesOf(witness).map(([name, value]) => `${python.name(name)} = ${python.number(value)}`);
  const chosen = Object.entries(witness.functions ?? {}).map(([head, text]) => {
    const left = head.includes("(") ? readExpr(head, { functions: scope.functions }) : undefined;
    if (left?.kind !== "apply") return `# The expectations below are worked out for ${head} ~ ${text}.`;
    const parameters = [...freeSymbols(left)].map((name) => python.name(name)).join(", ");
    return `${python.name(`${left.name}()`)} = lambda ${parameters}: ${python.number(readValue(text))}`;
  });
  return [...values, ...chosen];
}

/** A Python program that recomputes the premises and both sides at the witness, and prints them. */
export function snippetOf(problem: Problem, witness: Witness): string {
  const python = new Python();
  const { hypotheses, claim, labels } = caseOf(problem, witness);
  const relevant = symbolsOf([claim, ...problem.premises]);
  const isShown = (formula: Formula): boolean =>
    [...symbolsOf([formula])].every((name) => Object.hasOwn(wholePointOf(witness), name)) &&
    ([...symbolsOf([formula])].some((name) => relevant.has(name)) || !problem.assumptions.includes(formula));
  const show = (role: string, part: Relation): string => {
    const text = labels?.get(part) ?? printFormula(part);
    const title = JSON.stringify(`${role} ${text.length > 100 ? `${text.slice(0, 97)}...` : text}:`);
    return `print(${title}, ${python.number(part.lhs)}, "${part.op}", ${python.number(part.rhs)})`;
  };
  const lines = (role: string, formula: Formula): string[] => {
    const hasChoice = (part: Formula): boolean =>
      part.kind === "or" || (part.kind === "and" && part.parts.some(hasChoice));
    return relationsIn(formula).map((part) => show(hasChoice(formula) ? `${role} (one alternative)` : role, part));
  };
  return [
    "import mpmath as mp",
    `mp.mp.dps = ${digitsFor(witness)}`,
    ...settingOf(witness, problem, python),
    ...hypotheses.filter(isShown).flatMap((hypothesis) => lines("premise", hypothesis)),
    ...lines("claim", claim),
    "",
  ].join("\n");
}
