import { MeteredCache, TooLarge } from "../base/budget.js";
import { Rational } from "../base/rational.js";
import { evidentSolution } from "./evident-solution.js";
import { factor } from "./factor.js";
import { gcd, resultant } from "./gcd.js";
import * as P from "./poly.js";
import { pointsBetween, type RealRoot, realRoots, signAtRoot } from "./real-roots.js";
import { type Constraint, isExcluded } from "./sections.js";
import * as S from "./signs.js";

/** `point` is left out when the solution has an irrational coordinate. */
export type Satisfiability =
  | { readonly kind: "impossible" | "unknown" }
  | { readonly kind: "possible"; readonly point?: ReadonlyMap<number, Rational> };

/** Adds p's factors to a list of pairwise coprime polynomials. */
function extendBasis(basis: P.Poly[], p: P.Poly): void {
  const pending = factor(p).map(([base]) => base);
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const base = next;
    if (P.isConstant(base)) continue;
    const index = basis.findIndex((member) => gcd(member, base) !== 1n);
    if (index < 0) basis.push(base);
    else if (!P.equal(basis[index], base)) {
      const [member] = basis.splice(index, 1);
      const common = gcd(member, base);
      pending.push(common, P.divide(member, common) as P.Poly, P.divide(base, common) as P.Poly);
    }
  }
}

/** The projection needs its polynomials squarefree and coprime. This confirms what the search for factors promised. */
function nonzeroResultant(p: P.Poly, q: P.Poly, v: number): P.Poly {
  const value = resultant(p, q, v);
  if (value === 0n) throw new TooLarge("a common factor was missed");
  return value;
}

/** Lazard's projection. `levels[i]` holds the polynomials in `order[i]` and the variables before it. */
function project(polys: readonly P.Poly[], variables: readonly number[]): { order: number[]; levels: P.Poly[][] } {
  let basis: P.Poly[] = [];
  for (const p of polys) extendBasis(basis, p);
  const order: number[] = [];
  const levels: P.Poly[][] = [];
  let left = [...variables];
  while (left.length > 0) {
    const cost = (w: number): number => basis.reduce((sum, p) => sum + P.degreeIn(p, w) ** 2 * P.termCount(p), 0);
    const v = left.reduce((best, next) => (cost(next) < cost(best) ? next : best));
    left = left.filter((w) => w !== v);
    const level = basis.filter((p) => P.mentions(p, v));
    basis = basis.filter((p) => !P.mentions(p, v));
    order.unshift(v);
    levels.unshift(level);
    if (left.length === 0) break;
    level.forEach((p, i) => {
      const coefficients = P.coefficientsIn(p, v);
      extendBasis(basis, coefficients[coefficients.length - 1]);
      extendBasis(basis, coefficients[P.orderIn(p, v)]);
      if (coefficients.length > 2) extendBasis(basis, nonzeroResultant(p, P.differentiate(p, v), v));
      for (const q of level.slice(0, i)) extendBasis(basis, nonzeroResultant(p, q, v));
    });
  }
  return { order, levels };
}

/** Lazard's evaluation: a factor that would make the polynomial vanish identically is divided out first. */
function restrict(p: P.Poly, v: number, x: Rational): P.Poly {
  let reduced = p;
  while (P.substitute(reduced, v, x.n, x.d) === 0n) reduced = P.differentiate(reduced, v);
  return P.substitute(reduced, v, x.n, x.d);
}

/**
 * Decides whether real values satisfy all the constraints, by cylindrical algebraic decomposition. Above an irrational
 * point it looks at one more variable at a time, and answers `unknown` if that does not rule the point out.
 */
export const satisfy = (constraints: readonly Constraint[]): Satisfiability =>
  answers.get(constraints.map(({ poly, signs }) => `${P.keyOf(poly)}:${signs}`).join(" "), () => decide(constraints));

const answers = new MeteredCache<Satisfiability>();

function decide(constraints: readonly Constraint[]): Satisfiability {
  const variables = [...new Set(constraints.flatMap(({ poly }) => P.variablesOf(poly)))];
  for (let round = 0; variables.length > 1 && round < 3 * variables.length; round++) {
    const found = evidentSolution(constraints, variables, round);
    if (found) return { point: found.point, kind: "possible" };
  }
  const { order, levels } = project(
    constraints.map(({ poly }) => poly),
    variables,
  );
  let skipped = false;
  const lift = (
    depth: number,
    open: readonly Constraint[],
    point: Map<number, Rational>,
  ): Satisfiability | undefined => {
    if (open.some(({ poly, signs }) => P.isConstant(poly) && !(S.of(poly) & signs))) return undefined;
    const left = open.filter(({ poly }) => !P.isConstant(poly));
    if (left.length === 0) return { kind: "possible", point };
    const v = order[depth];
    const sections = levels[depth].map((p) => [...point].reduce((q, [w, x]) => restrict(q, w, x), p));
    const roots = realRoots(sections.reduce<P.Poly>((product, p) => P.mul(product, P.primitive(p)), 1n));
    const isRational = (root: RealRoot): boolean => root.lo.equals(root.hi);
    // An open set of solutions meets an open cell, so the sections can be skipped.
    const isOpen = left.every(({ signs }) => !(signs & S.ZERO));
    const samples = [...pointsBetween(roots), ...(isOpen ? [] : roots.filter(isRational).map((root) => root.lo))];
    for (const x of samples.sort((a, b) => a.size - b.size)) {
      const fixed = left.map(({ poly, signs }) => ({ poly: P.substitute(poly, v, x.n, x.d), signs }));
      const found = lift(depth + 1, fixed, new Map(point).set(v, x));
      if (found) return found;
    }
    const decided = left.filter(({ poly }) => P.variablesOf(poly).every((w) => w === v));
    for (const root of isOpen ? [] : roots.filter((r) => !isRational(r))) {
      if (decided.some(({ poly, signs }) => !(S.of(signAtRoot(poly, root)) & signs))) continue;
      if (decided.length === left.length) return { kind: "possible" };
      skipped ||= !isExcluded(left, v, root, sections);
    }
    return undefined;
  };
  const found = lift(0, constraints, new Map());
  if (found?.kind !== "possible") return { kind: skipped ? "unknown" : "impossible" };
  const { point } = found;
  return point ? { kind: "possible", point: new Map(order.map((v) => [v, point.get(v) ?? Rational.ONE])) } : found;
}
