import { Rational } from "../base/rational.js";

/** One end of an interval; `at` is undefined at infinity, which is always open. */
export interface End {
  readonly at: Rational | undefined;
  readonly open: boolean;
}

/** An interval that holds every value of an expression. */
export interface Range {
  readonly lo: End;
  readonly hi: End;
}

const UNBOUNDED: End = { at: undefined, open: true };

export const EVERYTHING: Range = { lo: UNBOUNDED, hi: UNBOUNDED };
export const above = (at: Rational, open: boolean): Range => ({ lo: { at, open }, hi: UNBOUNDED });
export const below = (at: Rational, open: boolean): Range => ({ lo: UNBOUNDED, hi: { at, open } });
export const exactly = (at: Rational): Range => ({ lo: { at, open: false }, hi: { at, open: false } });

export const POSITIVE = above(Rational.ZERO, true);
export const NONNEGATIVE = above(Rational.ZERO, false);

const mirrored = ({ at, open }: End): End => ({ at: at?.neg(), open });
export const negated = ({ lo, hi }: Range): Range => ({ lo: mirrored(hi), hi: mirrored(lo) });

/** Whether the lower end `a` excludes everything that the lower end `b` does. */
function isTighter(a: End, b: End): boolean {
  if (!a.at || !b.at) return !b.at;
  const order = a.at.compare(b.at);
  return order > 0 || (order === 0 && (a.open || !b.open));
}

const isTighterAbove = (a: End, b: End): boolean => isTighter(mirrored(a), mirrored(b));

export const isWithin = (a: Range, b: Range): boolean => isTighter(a.lo, b.lo) && isTighterAbove(a.hi, b.hi);

export const intersection = (a: Range, b: Range): Range => ({
  lo: isTighter(a.lo, b.lo) ? a.lo : b.lo,
  hi: isTighterAbove(a.hi, b.hi) ? a.hi : b.hi,
});

export const rangeOfMax = (a: Range, b: Range): Range => ({
  lo: isTighter(a.lo, b.lo) ? a.lo : b.lo,
  hi: isTighterAbove(a.hi, b.hi) ? b.hi : a.hi,
});

const addEnds = (a: End, b: End): End => ({ at: a.at && b.at?.add(a.at), open: a.open || b.open });
export const rangeOfSum = (a: Range, b: Range): Range => ({ lo: addEnds(a.lo, b.lo), hi: addEnds(a.hi, b.hi) });

export function scaled(range: Range, factor: Rational): Range {
  if (factor.sign <= 0) return factor.isZero ? exactly(factor) : scaled(negated(range), factor.neg());
  const scale = ({ at, open }: End): End => ({ at: at?.mul(factor), open });
  return { lo: scale(range.lo), hi: scale(range.hi) };
}

const isNonpositive = (range: Range): boolean => isWithin(negated(range), NONNEGATIVE);

function multiplyEnds(a: End, b: End): End {
  const reachesZero = [a, b].some((end) => end.at?.isZero && !end.open);
  return reachesZero ? { at: Rational.ZERO, open: false } : { at: a.at && b.at?.mul(a.at), open: a.open || b.open };
}

export function rangeOfProduct(a: Range, b: Range): Range {
  const signed = [a, b].map((range) => (isWithin(range, NONNEGATIVE) ? 1 : isNonpositive(range) ? -1 : 0));
  if (signed.includes(0)) return EVERYTHING;
  const [x, y] = [a, b].map((range, i) => (signed[i] > 0 ? range : negated(range)));
  const size = { lo: multiplyEnds(x.lo, y.lo), hi: multiplyEnds(x.hi, y.hi) };
  return signed[0] === signed[1] ? size : negated(size);
}

/** For a range of nonnegative numbers. */
export function rangeOfReciprocal({ lo, hi }: Range): Range {
  return {
    lo: hi.at?.sign === 1 ? { at: hi.at.inv(), open: hi.open } : POSITIVE.lo,
    hi: lo.at?.sign === 1 ? { at: lo.at.inv(), open: lo.open } : UNBOUNDED,
  };
}

/** The range of an increasing function, of which it is only known that it takes `from` to `to`. */
export function rangeThrough(range: Range, from: Rational, to: Rational): Range {
  let image = EVERYTHING;
  for (const side of [above, below]) {
    const open = [true, false].find((strictly) => isWithin(range, side(from, strictly)));
    if (open !== undefined) image = intersection(image, side(to, open));
  }
  return image;
}
