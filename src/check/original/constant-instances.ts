import { Rational } from "../../base/rational.js";
import { conjuncts, dependsOn, replaceSymbol, rewrite, sidesOf, substitute, subterms } from "../../expr/traverse.js";
import { add, bind, type Expr, type Formula, isAntiderivative, num, sub, sym } from "../../expr/tree.js";
import type { Ball } from "../../numeric/ball.js";
import type { Care } from "../comparison.js";
import { Point } from "../point.js";
import { type Outcome, obstacleAt, UNKNOWN } from "./outcome.js";

/**
 * Antiderivatives, by their definition: a constant plus the integral from a fixed point. The claim holds if one choice of
 * the constants fits it at several points near that one.
 */

const BITS = 48;
const CARE: Care = { precisions: [BITS], digits: 8, exact: false, fuel: 30_000 };
const STEP = Rational.of(1, 61);
const OFFSETS = [0, 1, -1, 2, -2];
/** A gap below this share of its terms is taken for rounding. */
const LOG2_NOISE = -26;
const DIGITS_SEEN = 4;

/** An equation in the constants: their coefficients, then the rest. */
type Row = readonly Ball[];

function isSolvable(rows: readonly Row[], log2Noise: number): boolean {
  if (rows.length === 0) return true;
  const sizeOf = (entry: Ball): number => (entry.containsZero() ? Number.NEGATIVE_INFINITY : entry.log2Magnitude());
  const pivot = rows.reduce((a, b) => (sizeOf(b[0]) > sizeOf(a[0]) ? b : a));
  if (pivot.length === 1) return sizeOf(pivot[0]) < log2Noise;
  const rest = rows.filter((row) => row !== pivot || pivot[0].containsZero());
  const reduced = (row: Row): Row =>
    pivot[0].containsZero()
      ? row
      : row.map((entry, i) => entry.sub(pivot[i].mul(row[0].div(pivot[0], BITS), BITS), BITS));
  return isSolvable(
    rest.map((row) => reduced(row).slice(1)),
    log2Noise,
  );
}

/** Undefined unless the gap is linear in the constants. */
function rowOf(gap: Expr, names: readonly string[]): Row | "undefined" | undefined {
  const trials = [
    names.map(() => 0),
    ...names.map((_, i) => names.map((_, j) => Number(i === j))),
    names.map(() => -2),
  ];
  const values: Ball[] = [];
  for (const trial of trials) {
    const value = new Point(new Map(names.map((name, i) => [name, Rational.of(trial[i])]))).evaluate(gap, BITS);
    if (value.kind !== "value") return value.kind === "undefined" && values.length === 0 ? value.kind : undefined;
    values.push(value.ball);
  }
  const [rest, last] = [values[0], values[values.length - 1]];
  const slopes = values.slice(1, -1).map((value) => value.sub(rest, BITS));
  const predicted = slopes.reduce((total, slope) => total.sub(slope.scale(1), BITS), rest);
  return predicted.overlaps(last) ? [...slopes, rest] : undefined;
}

export function outcomeUpToConstants(
  hypotheses: readonly Formula[],
  claim: Formula,
  values: ReadonlyMap<string, Expr>,
): Outcome {
  const parts = conjuncts(claim);
  const nodes = subterms(...sidesOf(claim)).filter(isAntiderivative);
  const x = nodes.flatMap(({ args: [point] }) => (point.kind === "sym" && values.has(point.name) ? point.name : []))[0];
  const isPlain = (formula: Formula): boolean => !subterms(...sidesOf(formula)).some(isAntiderivative);
  const isParameter = nodes.some(({ body, variable }) => variable !== x && dependsOn(body, x));
  if (
    !x ||
    isParameter ||
    !hypotheses.every(isPlain) ||
    parts.some((part) => part.kind !== "relation" || part.op !== "=")
  ) {
    return UNKNOWN;
  }
  const anchor = values.get(x) as Expr;
  const names = new Map<Expr, string>();
  // The anchor has no symbols, and the integrand keeps its own variable, so nothing is captured.
  const definite = (expr: Expr): Expr =>
    rewrite(expr, (node) => {
      if (!isAntiderivative(node)) return node;
      const integrand = replaceSymbol(node.body, node.variable, sym("t#"));
      names.set(integrand, names.get(integrand) ?? `C#${names.size}`);
      return add(
        sym(names.get(integrand) as string),
        bind("integrate", node.body, node.variable, [anchor, node.args[0]]),
      );
    });
  const gaps = parts.map((part) => sub(...(sidesOf(part).map(definite) as [Expr, Expr])));
  const rows: Row[] = [];
  for (const offset of OFFSETS.slice(0, names.size + 2)) {
    const moved = new Map(values).set(x, add(anchor, num(STEP.mul(Rational.of(offset)))));
    if (obstacleAt(new Point(new Map(), [...moved]), hypotheses, CARE)) continue;
    const own = gaps.map((gap) => rowOf(substitute(gap, moved), [...names.values()]));
    if (own.includes(undefined)) return UNKNOWN;
    if (!own.includes("undefined")) rows.push(...(own as Row[]));
  }
  const log2Scale = Math.max(0, ...rows.flat().map((entry) => entry.log2Magnitude()));
  if (!isSolvable(rows, log2Scale + LOG2_NOISE)) return { kind: "fails" };
  return rows.length >= (names.size + 2) * parts.length
    ? { kind: "holds", digits: DIGITS_SEEN - log2Scale / 3.3 }
    : UNKNOWN;
}
