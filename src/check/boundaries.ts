import { Rational } from "../base/rational.js";
import { evaluate } from "../evaluate/evaluate.js";
import { freeSymbols, hasBinder, replaceSymbol, sidesOf, substitute, subterms, symbolsOf } from "../expr/traverse.js";
import { type Expr, type Formula, sub } from "../expr/tree.js";
import { SIMPLE } from "./draw.js";
import { breaksIn, emptyRangesIn } from "./landmarks.js";
import { entanglement } from "./plans.js";
import type { Family } from "./sampler.js";

export type Values = ReadonlyMap<string, Rational>;

const PLAIN = [Rational.ZERO, ...SIMPLE.slice(0, 6).filter((x) => !x.isZero)];

type Move = readonly [name: string, valueAt: (values: Values) => Rational | undefined];

/** What is differentiated, at the point of the derivative; for an integral, also its integrand at its ends. */
function differentiatedIn(roots: readonly Expr[], isInside = false): Expr[] {
  return subterms(...roots).flatMap((node) => {
    if (node.kind !== "bind") return [];
    const at = (point: Expr): Expr => replaceSymbol(node.body, node.variable, point);
    if (node.op === "diff") return [at(node.args[0]), ...differentiatedIn([at(node.args[0])], true)];
    return isInside && node.op === "integrate" ? node.args.filter((end) => freeSymbols(end).size > 0).map(at) : [];
  });
}

/** The value of the symbol at which a gap that is linear in it closes. */
function zeroOf(gap: Expr, name: string, values: Values): Rational | undefined {
  const [atZero, atOne] = [Rational.ZERO, Rational.ONE].map((x) => {
    const value = evaluate(gap, new Map(values).set(name, x), 64);
    return value.kind === "value" ? value.exact : undefined;
  });
  return atZero && atOne && !atZero.equals(atOne) ? atZero.div(atZero.sub(atOne)) : undefined;
}

/**
 * Visits the places near a point where a claim is most likely to fail, or to differ from a rewriting of it: the ends of the assumed
 * ranges, kinks, empty ranges and plain values, one at a time and then together. `visit` says whether the values are
 * admissible, or that it has seen enough.
 */
export function alongBoundaries(
  family: Family,
  start: Values,
  hypotheses: readonly Formula[],
  claim: Formula,
  visit: (values: Values) => "inside" | "outside" | "stop",
): void {
  const bindings = new Map(family.plan.bindings);
  const inFree = (expr: Expr): Expr => substitute(expr, bindings);
  const rewritten = hypotheses.filter((formula) => sidesOf(formula).some(hasBinder));
  const roots = [claim, ...rewritten].flatMap(sidesOf);
  const relevant = new Set(roots.flatMap((root) => [...freeSymbols(inFree(root))]));
  const ends = hypotheses.flatMap((formula) => {
    const isClosed = formula.kind === "relation" && (formula.op === "<=" || formula.op === ">=");
    return isClosed && [...symbolsOf([formula])].some((name) => relevant.has(name))
      ? sub(formula.lhs, formula.rhs)
      : [];
  });
  const places = [...ends, ...emptyRangesIn(roots), ...breaksIn(roots, true), ...breaksIn(differentiatedIn(roots))];
  const gaps = [...new Set(places.map(inFree))].filter((gap) => !hasBinder(gap));
  const names = family.free.filter((name) => relevant.has(name) || gaps.some((gap) => freeSymbols(gap).has(name)));
  const toGaps = gaps.flatMap((gap) =>
    names
      .filter((name) => entanglement(gap, name) === 1)
      .slice(0, 2)
      .map((name): Move => [name, (values) => zeroOf(gap, name, values)]),
  );
  const toPlain = PLAIN.flatMap((x) => names.map((name): Move => [name, () => x]));
  const seen = new Map<string, ReturnType<typeof visit>>();
  let corner = start;
  const isLast = ([name, valueAt]: Move, isCumulative: boolean): boolean => {
    const from = isCumulative ? corner : start;
    const value = valueAt(from);
    if (!value) return false;
    const values = new Map(from).set(name, value);
    const key = `${[...values.values()]}`;
    const result = seen.get(key) ?? visit(values);
    seen.set(key, result);
    if (isCumulative && result === "inside") corner = values;
    return result === "stop";
  };
  if ([...toGaps, ...toPlain].some((move) => isLast(move, false))) return;
  // With 0 last, a corner collects as many zeros as it can.
  [...toPlain.toReversed(), ...toPlain.slice(0, names.length), ...toGaps, ...toGaps].some((move) => isLast(move, true));
}
