import { dependencyOrder } from "../../base/graph.js";
import { countersOf, type Machine, scatter, unknownsIn, unknownsOf } from "../../evaluate/float/machine.js";
import { childrenOf, conjuncts, sidesOf } from "../../expr/traverse.js";
import { type Expr, type Formula, MINUS_ONE, type Relation } from "../../expr/tree.js";
import { bracketedRoot, newtonRoot } from "./roots.js";

export type Point = ReadonlyMap<Expr, number>;

/** What a point must satisfy besides the premises. */
export interface Region {
  readonly conditions: readonly Formula[];
  readonly integers: ReadonlySet<string>;
}

const ATTEMPTS = 20;
const STRICT_ATTEMPTS = 3;
const DRAWS = 12;

/** Roughly how hard it is to solve for `unknown`: 1 where it occurs once, and linearly. */
function difficulty(expr: Expr, unknown: Expr): number {
  if (expr === unknown) return 1;
  if (!unknownsOf(expr).includes(unknown)) return 0;
  const inner = childrenOf(expr).reduce((total, child) => total + difficulty(child, unknown), 0);
  if (expr.kind === "add" || expr.kind === "mul") return inner;
  if (expr.kind === "pow" && !unknownsOf(expr.args[1]).includes(unknown))
    return inner * (expr.args[1] === MINUS_ONE ? 1.5 : 2);
  return inner * (expr.kind === "bind" || expr.kind === "apply" ? 30 : 5);
}

/** Premises, and points on them found in doubles. The points are found once, on demand, and always the same. */
export class System {
  private readonly found: Point[] = [];
  private attempts = 0;
  private isRelaxed = false;
  private readonly unknowns: readonly Expr[];
  private readonly integers: ReadonlySet<string>;

  /** The points are those at which `subject` has a value, true or false. */
  constructor(
    private readonly machine: Machine,
    private readonly premises: readonly Formula[],
    private readonly subject: Formula,
    private readonly region: Region,
  ) {
    const all = [subject, ...premises, ...region.conditions];
    this.unknowns = [...new Set(all.flatMap(unknownsIn))];
    this.integers = new Set([...region.integers, ...all.flatMap(sidesOf).flatMap(countersOf)]);
  }

  /** Moves the machine to point number `index`; false if there are not so many. */
  visit(index: number): boolean {
    // Premises that gave no point in half the attempts probably have none.
    while (
      this.found.length <= index &&
      this.attempts < (this.found.length > 0 ? ATTEMPTS + 2 * index : ATTEMPTS / 2)
    ) {
      if (this.solve(this.attempts++))
        this.found.push(new Map(this.unknowns.map((u) => [u, this.machine.cell(u).value])));
    }
    for (const [unknown, value] of this.found[index] ?? []) this.machine.cell(unknown).value = value;
    return index < this.found.length;
  }

  /** Whether the formula holds at the first `count` points, or at all if there are fewer; undefined if there is none. */
  satisfies(formula: Formula, count: number): boolean | undefined {
    for (let i = 0; i < count; i++) {
      if (!this.visit(i)) return i > 0 ? true : undefined;
      if (this.machine.truth(formula) !== true) return false;
    }
    return true;
  }

  private draw(count: number, spread: number): void {
    for (const unknown of this.unknowns) {
      const cell = this.machine.cell(unknown);
      if (unknown.kind !== "sym") {
        cell.value = 0;
        continue;
      }
      const [u, v] = [scatter(unknown.name, count), scatter(unknown.name, -1 - count)];
      if (/^(?:first|start)_/.test(unknown.name)) cell.value = unknown.name.startsWith("f") ? 1 : 0.2;
      else if (this.integers.has(unknown.name)) cell.value = (spread === 1 ? 1 : 2) + Math.floor(4 * u);
      else if (spread < 2) cell.value = spread === 0 ? 0.6 + 1.9 * u : 0.1 + 0.8 * u;
      else cell.value = (v < 0.5 ? 0.03 + 0.4 * u : 1.1 + 3 * u) * (spread === 3 && v > 0.8 ? -1 : 1);
    }
  }

  private solve(attempt: number): boolean {
    const { machine } = this;
    const { conditions } = this.region;
    const chosen = this.premises
      .flatMap(conjuncts)
      .flatMap((part) => (part.kind === "or" ? conjuncts(part.parts[attempt % part.parts.length]) : [part]));
    const isEquation = (part: Formula): part is Relation => part.kind === "relation" && part.op === "=";
    const equations = [...chosen, ...conditions.filter((part) => !isIntegrality(part))].filter(isEquation);
    const { assignments, rest } = separate(equations);
    const assigned = new Set(assignments.map(([unknown]) => unknown));
    const settle = (): void => {
      for (const [unknown, value] of assignments) machine.assign(unknown, machine.value(value));
    };
    // What follows from equations in a thin region usually follows outside it too, where points are easier to find.
    this.isRelaxed ||=
      attempt >= STRICT_ATTEMPTS && this.found.length === 0 && rest.length > 0 && chosen.every(isEquation);
    const bounds = this.isRelaxed ? [] : conditions.filter((part) => !isEquation(part));
    const isAdmissible = (): boolean => bounds.every((part) => machine.truth(part) === true);
    for (let draw = 0; draw < DRAWS; draw++) {
      this.draw(attempt * DRAWS + draw, (attempt + draw) % (draw + attempt < 6 ? 3 : 4));
      settle();
      if (isAdmissible()) break;
    }
    if (rest.length > 0 && !this.findRoot(rest, assignments, assigned, attempt, settle)) return false;
    return (
      isAdmissible() &&
      chosen.every((part) => machine.truth(part) === true) &&
      machine.truth(this.subject) !== undefined
    );
  }

  /** Solves for one unknown in each equation: the easiest at first, and others in later attempts. */
  private findRoot(
    equations: readonly Relation[],
    assignments: readonly Assignment[],
    assigned: ReadonlySet<Expr>,
    attempt: number,
    settle: () => void,
  ): boolean {
    const { machine } = this;
    const picked: Expr[] = [];
    for (const equation of equations) {
      const sides = [equation.lhs, equation.rhs];
      for (const [unknown, value] of assignments.toReversed())
        if (sides.some((side) => unknownsOf(side).includes(unknown))) sides.push(value);
      const cost = (unknown: Expr): number => sides.reduce((total, side) => total + difficulty(side, unknown), 0);
      const free = [...new Set(sides.flatMap(unknownsOf))]
        .filter(
          (unknown) =>
            !assigned.has(unknown) &&
            !picked.includes(unknown) &&
            !(unknown.kind === "sym" && this.integers.has(unknown.name)),
        )
        .sort((a, b) => cost(a) - cost(b));
      if (free.length > 0)
        picked.push(
          free[
            Math.floor(attempt / 2 + scatter("", attempt + picked.length) * Math.min(attempt, 1)) %
              Math.min(free.length, 4)
          ],
        );
    }
    const cells = picked.map((unknown) => machine.cell(unknown));
    const residuals = (values: readonly number[]): number[] => {
      for (const [i, cell] of cells.entries()) cell.value = values[i];
      settle();
      return equations.map((equation) => machine.residual(equation)[0]);
    };
    const isSolved = (tolerance: number): boolean =>
      equations
        .map((equation) => machine.residual(equation))
        .every(([difference, scale]) => Math.abs(difference) <= tolerance * scale + 1e-15);
    const start = cells.map((cell) => cell.value);
    const single = start.length === 1 && equations.length === 1;
    if (!(single && bracketedRoot((x) => residuals([x])[0], start[0], isSolved)))
      newtonRoot(residuals, start, isSolved);
    // A root at 0 or far away usually makes every term vanish, so that any claim seems to hold there.
    const isDegenerate = picked.some((unknown) => !(Math.abs(Math.log10(Math.abs(machine.value(unknown)))) < 4));
    return !isDegenerate && isSolved(1e-10);
  }
}

type Assignment = readonly [unknown: Expr, value: Expr];

const isIntegrality = (part: Formula): boolean =>
  part.kind === "relation" && part.rhs.kind === "call" && part.rhs.name === "floor";

/** The equations that give an unknown outright, in an order in which they can be evaluated, and the others. */
function separate(equations: readonly Relation[]): { assignments: Assignment[]; rest: Relation[] } {
  const values = new Map<Expr, Expr>();
  const needs = (unknown: Expr, value: Expr): readonly Expr[] => [
    ...unknownsOf(value),
    ...unknownsOf(unknown).slice(1),
  ];
  const reaches = (from: readonly Expr[], target: Expr): boolean =>
    from.some(
      (unknown) =>
        unknown === target || (values.has(unknown) && reaches(needs(unknown, values.get(unknown) as Expr), target)),
    );
  const rest = equations.filter(({ lhs, rhs }) => {
    const pair = [
      [lhs, rhs],
      [rhs, lhs],
    ].find(
      ([unknown, value]) =>
        /^(?:sym|apply)$/.test(unknown.kind) && !values.has(unknown) && !reaches(needs(unknown, value), unknown),
    );
    if (pair) values.set(pair[0], pair[1]);
    return !pair;
  });
  const { order } = dependencyOrder(values.keys(), (unknown) =>
    needs(unknown, values.get(unknown) as Expr).filter((other) => values.has(other)),
  );
  return { assignments: order.map((unknown) => [unknown, values.get(unknown) as Expr]), rest };
}
