import { spend } from "../base/budget.js";
import { abs, bitLength, lcm } from "../base/integer.js";
import { Rational, simplestBetween } from "../base/rational.js";
import { gcd } from "./gcd.js";
import * as P from "./poly.js";

/** A real root of a squarefree polynomial in one variable: `lo = hi` exactly, or the only root in the open interval. */
export interface RealRoot {
  readonly poly: P.Poly;
  readonly lo: Rational;
  readonly hi: Rational;
}

const integersOf = (p: P.Poly): readonly bigint[] => (P.isConstant(p) ? [p] : (p.c as readonly bigint[]));

export function signAt(p: P.Poly, x: Rational): number {
  const c = integersOf(p);
  spend(1 + (c.length * (1 + (x.size * c.length) / 2000)) / 3);
  let value = 0n;
  let scale = 1n;
  for (let i = c.length - 1; i >= 0; i--) {
    value = value * x.n + c[i] * scale;
    scale *= x.d;
  }
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

function squarefreePart(p: P.Poly): P.Poly {
  return P.isConstant(p) ? p : P.primitive(P.divide(p, gcd(p, P.differentiate(p, p.v))) as P.Poly);
}

/** Puts x + amount in place of x, in the coefficients given. */
function shift(c: bigint[], amount: bigint): void {
  for (let i = 0; i < c.length - 1 && amount !== 0n; i++) {
    for (let j = c.length - 2; j >= i; j--) c[j] += amount === 1n ? c[j + 1] : amount * c[j + 1];
  }
}

/** Multiplies each coefficient by the power of `factor` that is its index. */
function stretch(c: bigint[], factor: bigint): void {
  for (let i = 1, power = factor; i < c.length; i++, power *= factor) c[i] *= power;
}

/** Descartes' bound on the roots in (lo, hi): exact when it is 0 or 1. */
function rootBound(p: P.Poly, lo: Rational, hi: Rational): number {
  const c = integersOf(p).toReversed();
  const below = lcm(lo.d, hi.d);
  const [from, to] = [lo.n * (below / lo.d), hi.n * (below / hi.d)];
  const bits = bitLength(c[0]) + c.length * (bitLength(below) + bitLength(to));
  spend(3 + (c.length * c.length * (1 + bits / 1000)) / 6);
  // The interval becomes (from, to), then (0, 1), then (1, inf), and at last (0, inf).
  stretch(c, below);
  shift(c.reverse(), from);
  stretch(c, to - from);
  shift(c.reverse(), 1n);
  const signs = c.filter((coefficient) => coefficient !== 0n);
  return signs.filter((coefficient, i) => i > 0 && coefficient > 0n !== signs[i - 1] > 0n).length;
}

export function bisect(root: RealRoot): RealRoot {
  const { poly, lo, hi } = root;
  if (lo.equals(hi)) return root;
  const middle = lo.add(hi).mul(Rational.HALF);
  const sign = signAt(poly, middle);
  if (sign === 0) return { poly, lo: middle, hi: middle };
  return sign === signAt(poly, lo) ? { poly, lo: middle, hi } : { poly, lo, hi: middle };
}

/** A rational root's denominator divides the leading coefficient, so it is the simplest number close enough to it. */
function recognise(root: RealRoot): RealRoot {
  const lead = abs(P.leadingInteger(root.poly));
  // Past this size the test costs more than it is worth, and a root that is missed is only treated as irrational.
  const width = Rational.of(1n, lead < 1n << 24n ? 2n * lead * lead : 1n << 49n);
  let narrow = root;
  while (narrow.hi.sub(narrow.lo).compare(width) > 0) narrow = bisect(narrow);
  const guess = simplestBetween(narrow.lo, narrow.hi);
  return signAt(root.poly, guess) === 0 ? { poly: root.poly, lo: guess, hi: guess } : root;
}

/** In increasing order. Rational roots of modest size come out exact, and no interval ends at a root. */
export function realRoots(univariate: P.Poly): RealRoot[] {
  const poly = squarefreePart(univariate);
  const c = integersOf(poly);
  if (c.length < 2) return [];
  if (c.length === 2) return [{ poly, lo: Rational.of(-c[0], c[1]), hi: Rational.of(-c[0], c[1]) }];
  const leadBits = bitLength(c[c.length - 1]);
  const sizes = c.slice(0, -1).map((x, i) => Math.ceil((bitLength(x) - leadBits + 1) / (c.length - 1 - i)));
  const bound = Rational.of(1n << BigInt(Math.max(0, ...sizes) + 2));
  const roots: RealRoot[] = [];
  const search = (lo: Rational, hi: Rational): void => {
    const count = rootBound(poly, lo, hi);
    if (count === 0) return;
    if (count === 1 && signAt(poly, lo) * signAt(poly, hi) < 0) {
      roots.push(recognise({ poly, lo, hi }));
      return;
    }
    const middle = lo.add(hi).mul(Rational.HALF);
    search(lo, middle);
    if (signAt(poly, middle) === 0) roots.push({ poly, lo: middle, hi: middle });
    search(middle, hi);
  };
  search(bound.neg(), bound);
  return roots;
}

export function signAtRoot(p: P.Poly, root: RealRoot): number {
  if (root.lo.equals(root.hi) || P.isConstant(p)) return signAt(p, root.lo);
  const common = gcd(p, root.poly);
  if (signAt(common, root.lo) * signAt(common, root.hi) < 0) return 0;
  let narrow = root;
  while (!narrow.lo.equals(narrow.hi) && rootBound(p, narrow.lo, narrow.hi) > 0) narrow = bisect(narrow);
  return signAt(p, narrow.lo.add(narrow.hi).mul(Rational.HALF));
}

/** A simple rational in each of the open intervals that the roots cut the line into. */
export function pointsBetween(roots: readonly RealRoot[]): Rational[] {
  if (roots.length === 0) return [Rational.ZERO];
  const points = [Rational.of(roots[0].lo.ceil() - 1n)];
  for (let i = 1; i < roots.length; i++) {
    let [left, right] = [roots[i - 1], roots[i]];
    while (left.hi.compare(right.lo) >= 0) [left, right] = [bisect(left), bisect(right)];
    const margin = right.lo.sub(left.hi).div(Rational.of(16));
    points.push(simplestBetween(left.hi.add(margin), right.lo.sub(margin)));
  }
  return [...points, Rational.of(roots[roots.length - 1].hi.floor() + 1n)];
}
