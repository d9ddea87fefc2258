import { Rational } from "../base/rational.js";
import * as P from "./poly.js";
import { pointsBetween, type RealRoot, realRoots, signAt, signAtRoot } from "./real-roots.js";
import type { Constraint } from "./sections.js";
import * as S from "./signs.js";

const GUESSES = [1, 2, -1, 3, -2, 5, 0].flatMap((n) => [Rational.of(n), Rational.of(n, 7)]);

/** Most systems that have a solution have an evident one, which saves the projection. A wrong one can only lose a proof. */
export function evidentSolution(
  constraints: readonly Constraint[],
  variables: readonly number[],
  round: number,
): { readonly point?: ReadonlyMap<number, Rational> } | undefined {
  const point = new Map<number, Rational>();
  let open = constraints;
  const order = variables.map((_, i) => variables[(i + round) % variables.length]);
  for (const [i, v] of (round % 2 ? order : order.toReversed()).entries()) {
    const due = open.filter(({ poly }) => P.variablesOf(poly).every((w) => w === v));
    const isMet = (x: Rational): boolean => due.every(({ poly, signs }) => S.of(signAt(poly, x)) & signs);
    const start = (5 * round + 3 * i) % GUESSES.length;
    let x = [...GUESSES.slice(start), ...GUESSES.slice(0, start)].find(isMet);
    if (!x) {
      const roots = realRoots(
        due.reduce<P.Poly>((product, { poly }) => (poly === 0n ? product : P.mul(product, poly)), 1n),
      );
      x = [...pointsBetween(roots), ...roots.map(({ lo }) => lo)].find(isMet);
      const isSolution = (root: RealRoot): boolean =>
        due.every(({ poly, signs }) => S.of(signAtRoot(poly, root)) & signs);
      if (!x) return due.length === open.length && roots.some(isSolution) ? {} : undefined;
    }
    const { n, d } = x;
    point.set(v, x);
    open = open
      .filter((constraint) => !due.includes(constraint))
      .map(({ poly, signs }) => ({ poly: P.substitute(poly, v, n, d), signs }));
  }
  return open.every(({ poly, signs }) => S.of(poly as bigint) & signs) ? { point } : undefined;
}
