import { type Machine, unknownsIn } from "../../evaluate/float/machine.js";
import { freeSymbols, sidesOf, symbolsOf } from "../../expr/traverse.js";
import { and, type Formula, formulaKey } from "../../expr/tree.js";
import type { Link } from "../read/link.js";

/** The link's conditions and the assumptions so far. Of two that contradict each other, the later one stands. */
export function assumptionsAt(link: Link, machine: Machine, contradicts: Map<string, boolean>): Formula[] {
  const kept: Formula[] = [];
  for (const formula of [...link.setting.assumptions, ...link.conditions].reverse()) {
    const names = symbolsOf([formula]);
    const rivals = kept.filter((other) => [...symbolsOf([other])].every((name) => names.has(name)));
    const both = and([formula, ...rivals].map(strict));
    const key = formulaKey(both);
    if (rivals.length > 0 && !contradicts.has(key)) contradicts.set(key, isEmpty(both, machine));
    if (!contradicts.get(key)) kept.push(formula);
  }
  const isImplied = (formula: Formula): boolean => kept.some((other) => other !== formula && isTighter(other, formula));
  return kept.filter((formula) => !isImplied(formula)).reverse();
}

/** `a >= c` after `a <= c` opens another case; it does not say that the two are equal. */
const strict = (formula: Formula): Formula =>
  formula.kind === "relation" && /^[<>]=$/.test(formula.op)
    ? { ...formula, op: formula.op === "<=" ? "<" : ">" }
    : formula;

/** Whether `a` bounds the same quantity as `b` by a number, and more tightly. */
function isTighter(a: Formula, b: Formula): boolean {
  if (a.kind !== "relation" || b.kind !== "relation" || a.lhs !== b.lhs || a.op[0] !== b.op[0]) return false;
  const order = a.rhs.kind === "num" && b.rhs.kind === "num" ? a.rhs.value.compare(b.rhs.value) : undefined;
  return /^[<>]/.test(a.op) && (order === (a.op[0] === ">" ? 1 : -1) || (order === 0 && a.op.length < b.op.length));
}

/** Tries values at and around each number in the conditions. Those with an expectation cannot be tried, and pass. */
function isEmpty(conditions: Formula, machine: Machine): boolean {
  const unknowns = unknownsIn(conditions);
  const marks = [
    0,
    ...sidesOf(conditions).flatMap((side) => (freeSymbols(side).size === 0 ? [machine.value(side)] : [])),
  ];
  const values = marks.flatMap((mark) => [mark + 1e-3, mark - 1e-3, mark, mark + 1.5, mark - 1.5]);
  for (let i = 0; i < 60; i++) {
    for (const [j, unknown] of unknowns.entries())
      machine.assign(unknown, values[Math.floor(j === 0 ? i : i / (j + 1.5) + j) % values.length]);
    if (machine.truth(conditions) === true) return false;
  }
  return machine.truth(conditions) !== undefined;
}
