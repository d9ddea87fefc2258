import type { JudgeOptions } from "../../check/judgement.js";
import type { Problem } from "../../elaborate/problem.js";
import { sizeOf } from "../../evaluate/float/machine.js";
import { printFormula } from "../../expr/plain/print.js";
import { freeSymbols, sidesOf, subterms } from "../../expr/traverse.js";
import type { Expr, Formula } from "../../expr/tree.js";
import { EDIT_KINDS } from "../../repair/edits.js";
import { findRepairs } from "../../repair/search.js";
import { shapeOf } from "../../repair/shape.js";
import { termOf } from "../../repair/sites.js";
import { isAverage } from "../averages.js";
import type { Link } from "../read/link.js";
import type { Mending } from "./slips.js";

/** Both sides are plain algebra in the same symbols, as when one is meant to be the other worked out. */
export function isRearrangement(formula: Formula): boolean {
  const sides = sidesOf(formula);
  const [left, right] = sides.map((side) => [...freeSymbols(side)].sort().join());
  const isPlain = !subterms(...sides).some((node) => node.kind === "apply" || node.kind === "bind" || isAverage(node));
  const hasBracket = subterms(...sides).some(
    (node) => /^(?:mul|pow)$/.test(node.kind) && node.args.some((arg) => arg.kind === "add"),
  );
  return (
    formula.kind === "relation" &&
    isPlain &&
    hasBracket &&
    left !== "" &&
    left === right &&
    sides.every((side) => sizeOf(side) >= 3)
  );
}

/**
 * The left side differentiates an explicit formula by each of its symbols, and the right side is another in those
 * symbols. Nothing in it can depend on anything unsaid. With a constant on the right it would be a condition.
 */
export function isWorkedDerivative(formula: Formula): boolean {
  const [left, right] = sidesOf(formula);
  const variables = new Set<string>();
  let body = left;
  for (; body.kind === "bind" && body.op === "diff"; body = body.body) variables.add(body.variable);
  const isExplicit = !subterms(body, right).some(
    (node) => node.kind === "apply" || node.kind === "bind" || isAverage(node),
  );
  const isOwn = (side: Expr): boolean =>
    freeSymbols(side).size > 0 && [...freeSymbols(side)].every((name) => variables.has(name));
  return formula.kind === "relation" && isExplicit && isOwn(body) && isOwn(right) && sizeOf(right) >= 3;
}

/**
 * A term that was lost in working out a product, such as the 2ab of (a + b)^2. A term that the other side shows was
 * more likely dropped on purpose, for a reason that the prose gives.
 */
export function missingTerm({ left, right }: Link, problem: Problem, options: JudgeOptions): Mending | undefined {
  const { best, repairs } = findRepairs({ problem, text: printFormula(problem.claim), options });
  if (!best || !repairs[0].description.startsWith(`${EDIT_KINDS.term}:`)) return undefined;
  const [before, after] = [problem.claim, best.claim].map(sidesOf);
  const changed = before[0] === after[0] ? 1 : 0;
  const terms = (side: (typeof before)[number]): string[] =>
    subterms(side)
      .flatMap((node) => (node.kind === "add" ? node.args : node === side ? [node] : []))
      .map((term) => termOf(term).factors.map(shapeOf).sort().join());
  const shown = new Set(before.flatMap(terms));
  const isNew = terms(after[changed]).some((term) => !shown.has(term));
  if (!isNew || sizeOf(after[changed]) <= sizeOf(before[changed]) || before[1 - changed] !== after[1 - changed])
    return undefined;
  const values = [after[changed], after[changed]] as const;
  return { side: changed === 0 ? left : right, values, formula: best.claim, describe: () => repairs[0].description };
}
