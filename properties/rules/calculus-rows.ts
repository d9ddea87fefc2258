import { expect } from "vitest";
import * as S from "../../src/algebra/signs.js";
import type { Random } from "../../src/base/random.js";
import { printExpr } from "../../src/expr/plain/print.js";
import { readExpr } from "../../src/expr/plain/read.js";
import { freeSymbols, substitute } from "../../src/expr/traverse.js";
import { bind, type Expr, relation, sym } from "../../src/expr/tree.js";
import type { Entry } from "../../src/symbolic/calculus/rules/entry.js";
import { rowOf } from "../../src/symbolic/calculus/table.js";
import { checkedForm } from "../../src/symbolic/constants.js";
import { tried } from "../../src/symbolic/field/stuck.js";
import { type Generator, type Instance, testRules } from "./driver.js";
import { type At, outcomeAt } from "./numbers.js";

/** How to try one row of a table. Points are written `a=1 b=-1/2`. */
export interface Trial extends Pick<Instance, "letters" | "given" | "step"> {
  /** Values for the letters that cannot be drawn from `ORDINARY`. */
  readonly at?: string;
  /**
   * By condition: the letters to change so that it fails, and no other does. The evaluator cannot tell that an
   * oscillating integral or sum diverges. There `from` and `to` give a part of the range, over which it is already large.
   */
  readonly without?: Readonly<Record<string, string>>;
}

/** Unrelated values, at which a slip in a formula cannot hide as it can at 0 or 1. */
const ORDINARY = ["5/4", "4/3", "7/5", "3/2", "5/3", "7/4"];

const pointFrom = (text = ""): At =>
  Object.fromEntries(text.split(" ").flatMap((pair) => (pair ? [pair.split("=")] : [])));

export function ordinaryPoint(entry: Entry, { at }: Trial, random: Random): At {
  const first = ORDINARY.indexOf(random.pick(ORDINARY));
  const names = [...freeSymbols(rowOf(entry).binder)];
  const drawn = names.map((name, i) => [name, ORDINARY[(first + i) % ORDINARY.length]]);
  return { ...Object.fromEntries(drawn), ...pointFrom(at) };
}

const treeAt = (expr: Expr, point: At): Expr =>
  substitute(expr, new Map(Object.entries(point).map(([name, text]) => [name, readExpr(text)])));

/** The row at a point that lacks one condition. Where the closed form has no value there, it says that the other side has. */
function stepWithout(entry: Entry, dropped: string, point: At): string {
  const text = (expr: Expr): string => printExpr(treeAt(expr, point));
  const { value, binder, quantities } = rowOf(entry);
  const kept = quantities.flatMap(([name, quantity]) => {
    const wanted = entry.conditions[name];
    return name === dropped || typeof wanted !== "number" ? [] : `${text(quantity)} ${S.comparisonOf(wanted)} 0`;
  });
  const hasValue = outcomeAt(relation(value, "=", value), point) === "holds";
  const part = bind(binder.op, binder.body, binder.variable, [sym("from"), sym("to")]);
  const claim = point.to ? `10 > abs(${text(part)})` : `${hasValue ? `${text(value)} = ` : "0 = 0*"}${text(binder)}`;
  return `${kept.join("; ")} |- ${claim}`;
}

/** Runs the driver on a table, at one point a row, since each evaluation is an integral or a series. */
export function testRows<Key extends string>(
  title: string,
  entries: Readonly<Record<Key, Entry>>,
  trials: Readonly<Record<Key, Trial>>,
): void {
  const generatorFor =
    (entry: Entry, { without = {}, ...trial }: Trial): Generator =>
    (random) => {
      const point = ordinaryPoint(entry, trial, random);
      const steps = Object.entries(without).map(([condition, change]) => {
        const outside = { ...point, ...pointFrom(change) };
        // The driver sees only a part of such a range, so the prover is asked about the whole here.
        if (outside.to) expect(tried(30_000, () => checkedForm(treeAt(rowOf(entry).binder, outside)))).toBeUndefined();
        return [condition, stepWithout(entry, condition, outside)];
      });
      return { ...trial, at: [point], without: Object.fromEntries(steps) };
    };
  const generators = (Object.keys(trials) as Key[]).map((key) => [key, generatorFor(entries[key], trials[key])]);
  testRules(title, entries, Object.fromEntries(generators), { rounds: 1, points: 1 });
}
