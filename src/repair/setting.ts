import { Rational } from "../base/rational.js";
import { namesIn } from "../derivation/mentions.js";
import { trimmed } from "../derivation/problems.js";
import { parametersOf } from "../elaborate/definitions.js";
import type { Problem } from "../elaborate/problem.js";
import { sizeOf } from "../evaluate/float/machine.js";
import { freeSymbols, hasBinder, sidesOf, subterms } from "../expr/traverse.js";
import { addAll, call, type Expr, type Formula, ONE, pow, sym, ZERO } from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";
import { shifted, type Vocabulary } from "./edits.js";
import { shapeOf } from "./shape.js";
import { exprOf, sitesOf, termOf } from "./sites.js";

/** Something that a repair may bring in, and what that adds to its cost. */
export interface Piece {
  readonly expr: Expr;
  readonly cost: number;
}

const MOST_PIECES = 80;
const LARGEST_PIECE = 30;

/** What stands around a wrong claim. A slip is likelier to have lost something that is written nearby. */
export class Setting implements Vocabulary {
  readonly symbols: readonly string[];
  readonly functions = new Map<string, number>();
  /** Cheapest first. */
  readonly pieces: readonly Piece[];
  private readonly distances = new Map<string, number>();
  private readonly wholes = new Map<string, Piece[]>();
  private readonly occurrences = new Map<string, number>();

  /** `workedOut` are the claim's sides with their derivatives and expectations taken. */
  constructor(problem: Problem, nearby: readonly Formula[], workedOut: readonly Expr[]) {
    const { scope, assumptions, premises, claim } = problem;
    const own = sidesOf(claim);
    const stated = [...own, ...premises.flatMap(sidesOf)];
    const reached = trimmed({ ...problem, assumptions: [], scope: { ...scope, random: new Map() } }).scope.definitions;
    const bodies = [...reached.values()].map(({ body }) => body);
    const laws = [...new Set([...stated, ...bodies].flatMap(namesIn))].flatMap((name) => {
      const law = scope.random.get(name);
      return law ? parametersOf(law) : [];
    });
    const constants = [...scope.definitions].filter(([, { parameters }]) => parameters.length === 0);
    const declared = [...constants.map(([name]) => name), ...scope.random.keys(), ...scope.integers].map(sym);
    const near = [...stated, ...bodies, ...laws, ...nearby.flatMap(sidesOf)];
    const known = new Set([...near, ...declared].flatMap((tree) => [...freeSymbols(tree)]));
    const isWritable = (tree: Expr): boolean =>
      sizeOf(tree) < 100 && [...freeSymbols(tree)].every((name) => known.has(name));
    const rings: [readonly Expr[], number][] = [
      [own, 0],
      [stated, 0.08],
      [[...bodies, ...nearby.flatMap(sidesOf)], 0.16],
      [[...laws, ...subterms(...own).flatMap(neighbouringMoments)], 0.2],
      [workedOut.filter(isWritable), 0.3],
      [[...assumptions.flatMap(sidesOf), ...declared], 0.5],
    ];
    const pieces = new Map<string, Piece>();
    const symbols = new Set<string>();
    for (const [trees, distance] of rings) {
      for (const name of trees.flatMap((tree) => [...freeSymbols(tree)])) symbols.add(name);
      for (const name of trees.flatMap(namesIn)) if (!this.distances.has(name)) this.distances.set(name, distance);
      for (const node of distance < 0.25 ? subterms(...trees) : []) this.learnWhole(node, distance);
      for (const expr of subterms(...trees).filter(isPiece)) {
        const cost =
          distance + (expr.kind === "sym" ? 0.15 : 0.17 + 0.01 * sizeOf(expr) + (own.includes(expr) ? 0.25 : 0));
        const isSide = own.includes(expr) && expr.kind === "add";
        if (!isSide && !pieces.has(shapeOf(expr))) pieces.set(shapeOf(expr), { expr, cost });
      }
    }
    this.symbols = [...symbols];
    this.pieces = [...pieces.values()].sort((a, b) => a.cost - b.cost).slice(0, MOST_PIECES);
    for (const node of subterms(...near)) if (node.kind === "apply") this.functions.set(node.name, node.args.length);
    for (const [name, { parameters }] of scope.definitions) this.functions.set(name, parameters.length);
    for (const { node } of near.flatMap(sitesOf)) {
      if (node.args.length > 0) this.occurrences.set(shapeOf(node), this.countOf(node) + 1);
    }
  }

  /** What it costs to bring in this symbol or function. */
  distanceOf(node: Expr): number {
    if (node.kind === "apply") return this.distances.get(node.name) ?? 0.7;
    return node.kind === "sym" ? (this.distances.get(node.name) ?? 0) : 0;
  }

  /** The sums and products written nearby that are this formula with one more term or factor. */
  completionsOf(expr: Expr): readonly Piece[] {
    return this.wholes.get(shapeOf(expr)) ?? [];
  }

  private learnWhole(whole: Expr, cost: number): void {
    if ((whole.kind !== "add" && whole.kind !== "mul") || sizeOf(whole) > 2 * LARGEST_PIECE) return;
    const { isNegative, factors } = termOf(whole);
    const remainders =
      whole.kind === "add"
        ? whole.args.map((_, i) => addAll(whole.args.toSpliced(i, 1)))
        : factors.flatMap((factor, i) =>
            factor === ONE || factors.length < 2 ? [] : [exprOf({ isNegative, factors: factors.toSpliced(i, 1) })],
          );
    for (const shape of remainders.map(shapeOf)) {
      const known = this.wholes.get(shape) ?? [];
      if (!known.some(({ expr }) => shapeOf(expr) === shapeOf(whole)))
        this.wholes.set(shape, [...known, { expr: whole, cost }]);
    }
  }

  /** How often a compound is written in the claim, its premises and its definitions. */
  countOf(expr: Expr): number {
    return this.occurrences.get(shapeOf(expr)) ?? 0;
  }
}

/** `E(X^3)` beside `E(X^2)`. */
function neighbouringMoments(node: Expr): Expr[] {
  if (node.kind !== "call" || node.name !== "E") return [];
  const [base, exponent = ONE] = node.args[0].kind === "pow" ? node.args[0].args : node.args;
  const others = [Rational.ONE, Rational.MINUS_ONE]
    .map((step) => shifted(exponent, step))
    .filter((other) => other !== ZERO);
  return base.kind === "sym" ? others.map((other) => call("E", other === ONE ? base : pow(base, other))) : [];
}

function isPiece(node: Expr): boolean {
  if (node.kind === "num" || node.kind === "mul" || node.kind === "list" || isReciprocal(node)) return false;
  if (node.kind === "constant") return node.name === "pi";
  const isSmallPower = node.kind === "pow" && node.args[1].kind === "num" && node.args[1].value.n === 2n;
  return !isSmallPower && sizeOf(node) <= (hasBinder(node) ? LARGEST_PIECE / 2 : LARGEST_PIECE);
}
