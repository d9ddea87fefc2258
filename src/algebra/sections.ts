import { gcd, resultant } from "./gcd.js";
import * as P from "./poly.js";
import { pointsBetween, type RealRoot, realRoots, signAt, signAtRoot } from "./real-roots.js";
import * as S from "./signs.js";

export interface Constraint {
  readonly poly: P.Poly;
  readonly signs: S.Signs;
}

/**
 * Whether no value of w meets the constraints, which are in v and w alone, where v is the irrational root.
 * Each polynomial's zeros in w are among those of its resultant with the root's polynomial. Between them its sign is exact.
 * At one of them it is zero if its sign changes there. Otherwise it can vanish only if the resultant has a multiple zero.
 */
function excludesAll(constraints: readonly Constraint[], v: number, root: RealRoot, w: number): boolean {
  const usable = constraints
    .map(({ poly, signs }) => ({ poly, signs, norm: P.mentions(poly, v) ? resultant(root.poly, poly, v) : poly }))
    .filter(({ norm }) => norm !== 0n);
  const zeros = realRoots(usable.reduce<P.Poly>((product, { norm }) => P.mul(product, P.primitive(norm)), 1n));
  const between = pointsBetween(zeros).map((x) =>
    usable.map(({ poly }) => S.of(signAtRoot(P.substitute(poly, w, x.n, x.d), root))),
  );
  const isMet = (found: readonly S.Signs[]): boolean => usable.every(({ signs }, i) => signs & found[i]);
  const signsAt = (zero: RealRoot, place: number): S.Signs[] =>
    usable.map(({ poly, norm }, i) => {
      if (norm === poly) return S.of(signAtRoot(poly, zero));
      const [below, above] = [between[place][i], between[place + 1][i]];
      if (below !== above) return S.ZERO;
      return [norm, P.differentiate(norm, w)].every((p) => signAtRoot(p, zero) === 0) ? below | S.ZERO : below;
    });
  return !between.some(isMet) && !zeros.some((zero, place) => isMet(signsAt(zero, place)));
}

/** Whether the constraints in v and one more variable rule out that v is this irrational zero of one of `sections`. */
export function isExcluded(
  constraints: readonly Constraint[],
  v: number,
  root: RealRoot,
  sections: readonly P.Poly[],
): boolean {
  const vanishing = sections.filter((section) => signAtRoot(section, root) === 0);
  const narrow = { ...root, poly: vanishing.reduce((common, section) => gcd(common, section), root.poly) };
  if (signAt(narrow.poly, root.lo) * signAt(narrow.poly, root.hi) >= 0) return false;
  const othersIn = ({ poly }: Constraint): number[] => P.variablesOf(poly).filter((w) => w !== v);
  const planar = constraints.filter((constraint) => othersIn(constraint).length === 1);
  return [...new Set(planar.flatMap(othersIn))].some((w) =>
    excludesAll(
      planar.filter((constraint) => othersIn(constraint)[0] === w),
      v,
      narrow,
      w,
    ),
  );
}
