import {
  conjuncts,
  dependsOn,
  freeSymbols,
  hasBinder,
  sidesOf,
  substitute,
  substituteIn,
  subterms,
  symbolsOf,
} from "../expr/traverse.js";
import { type Expr, type Formula, type Relation, relation, sub, sym, ZERO } from "../expr/tree.js";
import { withoutBinders } from "../symbolic/calculus/inner.js";
import { tentatively } from "../symbolic/constants.js";
import { type Context, defining, eliminating, isAboutIntegrality } from "../symbolic/field/context.js";
import { openField } from "../symbolic/normal-form.js";
import { solve } from "../symbolic/prove/solve.js";
import type { Binding } from "./point.js";

/** An equation that is solved numerically for a symbol, at each point. */
export interface Residual {
  readonly source: Formula;
  readonly gap: Expr;
  readonly name: string;
}

/** One way to produce points on the equations. Nothing in it is trusted: each point is checked against the context. */
export interface Plan {
  /** In the order of evaluation, after the residuals. */
  readonly bindings: readonly Binding[];
  readonly residuals: readonly Residual[];
  /** The inequalities, in the symbols that are left. */
  readonly guards: readonly Relation[];
}

interface Pending {
  readonly source: Formula;
  readonly equation: Relation;
}

const MOST_BRANCHES = 16;
const PATIENCE = 2;

/** Each choice of one alternative from every `or`. */
function branchesOf(formulas: readonly Formula[]): Relation[][] {
  let branches: Relation[][] = [[]];
  for (const formula of formulas.flatMap(conjuncts)) {
    const options =
      formula.kind === "relation"
        ? [[formula]]
        : formula.kind === "or"
          ? formula.parts.flatMap((part) => branchesOf([part]))
          : [[]];
    branches = branches.flatMap((branch) => options.map((option) => [...branch, ...option])).slice(0, MOST_BRANCHES);
  }
  return branches;
}

/** 0 if the symbol is absent, 1 if the tree is linear in it, and more the deeper it lies. */
export function entanglement(expr: Expr, name: string): number {
  if (!dependsOn(expr, name)) return 0;
  if (expr.kind === "sym") return 1;
  const parts = expr.args.map((arg) => entanglement(arg, name));
  if (expr.kind === "add") return Math.max(...parts);
  if (expr.kind === "mul") return parts.reduce((a, b) => a + b);
  return hasBinder(expr) ? 100 : expr.kind === "pow" && parts[1] === 0 ? parts[0] + 1 : Math.max(1, ...parts) + 5;
}

/** Later equations may use the symbols of earlier ones, but not the other way round. */
function triangular(
  pending: readonly Pending[],
  integers: ReadonlySet<string>,
  choice: number,
): Residual[] | undefined {
  if (pending.length === 0) return [];
  for (const last of pending) {
    const others = pending.filter((other) => other !== last);
    const shared = symbolsOf(others.map(({ equation }) => equation));
    const names = [...symbolsOf([last.equation])].filter((name) => !shared.has(name) && !integers.has(name));
    const earlier = names.length > 0 ? triangular(others, integers, choice) : undefined;
    if (!earlier) continue;
    const { lhs, rhs } = last.equation;
    // A witness prints the gap, inside `root`.
    const gap = rhs === ZERO ? lhs : sub(lhs, rhs);
    return [...earlier, { source: last.source, gap, name: names[choice % names.length] }];
  }
  return undefined;
}

/** The symbols for which the equation is solved already. */
const isolated = ({ lhs, rhs }: Relation): string[] =>
  [lhs, rhs].flatMap((side) =>
    side.kind === "sym" && !dependsOn(side === lhs ? rhs : lhs, side.name) ? side.name : [],
  );

/** The equation without what cancels in it, or undefined if that is all of it. */
function cancelled(context: Context, equation: Relation): Relation | undefined {
  const gap = tentatively(300_000, () => {
    const field = openField(defining(context, ...sidesOf(equation)));
    return field.exprOf(field.flatten(field.gapOf(equation)));
  });
  return gap === ZERO ? undefined : gap ? relation(gap, "=", ZERO) : equation;
}

function* extend(
  context: Context,
  pending: readonly Pending[],
  hard: readonly Pending[],
  bindings: readonly Binding[],
): Generator<Plan> {
  const guards = context.hypotheses as readonly Relation[];
  if (pending.length === 0) {
    for (let choice = 0; choice < (hard.length > 0 ? 3 : 1); choice++) {
      yield { bindings, guards, residuals: triangular(hard, context.integers, choice) ?? [] };
    }
    return;
  }
  const size = ({ equation }: Pending): number => subterms(equation.lhs, equation.rhs).length;
  const [next, ...rest] = [...pending].sort((a, b) => size(a) - size(b));
  const equation = isolated(next.equation).length > 0 ? next.equation : cancelled(context, next.equation);
  const gap = equation && sub(equation.lhs, equation.rhs);
  if (!equation || !gap || freeSymbols(gap).size === 0) {
    yield* extend(context, rest, hard, bindings);
    return;
  }
  const guarded = guards.map((guard) => symbolsOf([guard]));
  const constraints = (name: string): number => guarded.filter((symbols) => symbols.has(name)).length;
  const cost = (name: string): number =>
    4 * entanglement(gap, name) + constraints(name) + (context.integers.has(name) ? 200 : 0);
  const costs = new Map([...freeSymbols(gap)].map((name) => [name, cost(name)]));
  const names = [...costs].sort(([, a], [, b]) => a - b).map(([name]) => name);
  // A numeric solution comes after those in closed form, which may not be all, but before a long run of failures.
  const numerically = extend(context, rest, [...hard, next], bindings);
  let failures = 0;
  for (const name of names) {
    const other = equation.lhs === sym(name) ? equation.rhs : equation.lhs;
    const solutions = isolated(equation).includes(name) ? [other] : solve(context, equation, name);
    if (solutions.length === 0 && ++failures === PATIENCE) yield* numerically;
    for (const value of solutions) {
      const values = new Map([[name, value]]);
      const put = ({ source, equation: own }: Pending): Pending => ({
        source,
        equation: substituteIn(own, values) as Relation,
      });
      const inner = eliminating(
        { ...context, integers: new Set([...context.integers].filter((other) => other !== name)) },
        name,
        value,
      );
      const earlier = bindings.map(([other, expr]): Binding => [other, substitute(expr, values)]);
      yield* extend(inner, rest.map(put), hard.map(put), [[name, value], ...earlier]);
    }
  }
  yield* numerically;
}

/** Plans for each branch of the hypotheses, the simplest first. */
export function plansFor(context: Context): Generator<Plan>[] {
  const { defined } = withoutBinders(context);
  return branchesOf(context.hypotheses).map((branch) => {
    const wholes = branch.filter((formula) => formula.op === "=" && isAboutIntegrality(formula)).map(({ lhs }) => lhs);
    const integers = new Set([
      ...context.integers,
      ...wholes.flatMap((expr) => (expr.kind === "sym" ? [expr.name] : [])),
    ]);
    const stated = branch.filter((formula) => !isAboutIntegrality(formula));
    const hypotheses = stated.filter(({ op, lhs, rhs }) => op !== "=" && !hasBinder(lhs) && !hasBinder(rhs));
    const pending = stated.filter(({ op }) => op === "=").map((equation) => ({ source: equation, equation }));
    return extend({ integers, hypotheses, defined }, pending, [], []);
  });
}
