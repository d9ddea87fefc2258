import { parametersOf } from "../elaborate/definitions.js";
import type { Problem } from "../elaborate/problem.js";
import { sizeOf } from "../evaluate/float/machine.js";
import { freeSymbols, hasBinder, sidesOf, subterms, symbolsOf } from "../expr/traverse.js";
import {
  and,
  type Comparison,
  div,
  type Expr,
  type Formula,
  MINUS_ONE,
  neg,
  ONE,
  PI,
  relation,
  sym,
  TWO,
  ZERO,
} from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";
import { isInteger } from "../functions/entry.js";
import type { Sample } from "./sample.js";
import type { Screen } from "./screen.js";

export interface Restriction {
  readonly assumption: Formula;
  readonly cost: number;
}

const MOST_SYMBOLS = 8;
const MOST_COMPOUNDS = 16;
/** In each list the weaker comes first, and so wins a tie. */
const WITH_ZERO: readonly Comparison[] = ["!=", ">=", ">", "<=", "<"];

const between = (low: Expr, x: Expr, high: Expr, op: "<" | "<="): Formula =>
  and([relation(low, op, x), relation(x, op, high)]);

function* restrictionsOf(
  symbols: readonly Expr[],
  compounds: readonly Expr[],
  hasAngles: boolean,
): Generator<Restriction> {
  const quarter = div(PI, TWO);
  const ranges: [Expr, Expr][] = [
    [MINUS_ONE, ONE],
    [ZERO, ONE],
  ];
  if (hasAngles) ranges.push([neg(quarter), quarter], [ZERO, PI], [neg(PI), PI]);
  for (const [i, x] of symbols.entries()) {
    yield { assumption: isInteger(x), cost: 0.1 };
    for (const op of WITH_ZERO) {
      yield { assumption: relation(x, op, ZERO), cost: op[0] === "<" ? 0.2 : 0 };
      for (const bound of [ONE, MINUS_ONE, TWO])
        yield { assumption: relation(x, op, bound), cost: bound === ONE ? 0.2 : 0.3 };
      for (const y of symbols.slice(i + 1)) yield { assumption: relation(x, op, y), cost: 0.2 };
    }
    for (const [low, high] of ranges) {
      for (const op of ["<=", "<"] as const) yield { assumption: between(low, x, high, op), cost: 0.3 };
    }
  }
  for (const x of compounds) {
    for (const op of WITH_ZERO) yield { assumption: relation(x, op, ZERO), cost: 0.2 + 0.02 * sizeOf(x) };
    for (const op of ["<", ">"] as const) yield { assumption: relation(x, op, ONE), cost: 0.4 + 0.02 * sizeOf(x) };
  }
  for (const op of [">=", ">", "!="] as const) {
    const signs = symbols.map((x) => relation(x, op, ZERO));
    for (const [i, first] of signs.entries()) {
      for (const second of signs.slice(i + 1)) yield { assumption: and([first, second]), cost: 0.4 };
    }
    if (signs.length > 2) yield { assumption: and(signs), cost: 0.6 };
  }
}

/** Assumptions that rule out every point where the step fails, and keep a fair part of those where it holds. */
export function missingAssumptions({ claim, assumptions, premises, scope }: Problem, screen: Screen): Restriction[] {
  const holding = screen.samples.filter((sample) => screen.holdsAt(sample));
  const failing = screen.samples.filter((sample) => screen.failsAt(sample));
  if (holding.length === 0 || failing.length === 0) return [];
  const formulas = [claim, ...premises];
  const names = new Set([...symbolsOf(formulas), ...symbolsOf([screen.trees.instance.goal])]);
  const bodies = [...scope.definitions.values()].map(({ body }) => body);
  const trees = [
    ...[...formulas, ...assumptions].flatMap(sidesOf),
    ...bodies,
    ...[...scope.random.values()].flatMap(parametersOf),
  ];
  // Elaboration makes up symbols of its own, which the user could not assume anything about.
  const written = new Set(trees.flatMap((tree) => [...freeSymbols(tree)]));
  const isWritable = (name: string): boolean => written.has(name) && !scope.random.has(name);
  const symbols = [...names].filter(isWritable).slice(0, MOST_SYMBOLS).map(sym);
  const nodes = subterms(...formulas.flatMap(sidesOf));
  // An assumption about a whole side would only restate the claim.
  const compounds = nodes
    .filter((node) => node.args.length > 0 && !isReciprocal(node) && !hasBinder(node) && sizeOf(node) < 12)
    .filter((node) => freeSymbols(node).size > 0 && [...freeSymbols(node)].every(isWritable))
    .filter((node) => !sidesOf(claim).includes(node))
    .slice(0, MOST_COMPOUNDS);
  const hasAngles = nodes.some((node) => node.kind === "call" && /^(?:sin|cos|tan)$/.test(node.name));
  const found: Restriction[] = [];
  for (const { assumption, cost } of restrictionsOf(symbols, compounds, hasAngles)) {
    if (failing.some((sample) => sample.truth(assumption) === true)) continue;
    const kept = holding.filter((sample) => sample.truth(assumption) === true);
    if (leavesRoom(assumption, kept)) found.push({ assumption, cost: cost + 0.5 * (1 - kept.length / holding.length) });
  }
  return found;
}

/** `x <= 0` beside `x >= 0` would pin x, and a claim about one value is another claim. */
function leavesRoom(assumption: Formula, kept: readonly Sample[]): boolean {
  const subjects = sidesOf(assumption).filter((side) => freeSymbols(side).size > 0);

  const varies = (side: Expr): boolean =>
    new Set(kept.map((sample) => sample.estimate(side).value.toFixed(9))).size > 1;
  const isStrict = (formula: Formula): Formula =>
    formula.kind === "relation" ? { ...formula, op: formula.op.replace(/([<>])=/, "$1") as Comparison } : formula;
  const inside = and((assumption.kind === "and" ? assumption.parts : [assumption]).map(isStrict));
  // Where the premises leave only a few values, a sign may well pick one.
  const isSign = assumption.kind === "relation" && (assumption.op === "!=" || assumption.rhs === ZERO);
  return (isSign || subjects.every(varies)) && kept.some((sample) => sample.truth(inside) === true);
}
