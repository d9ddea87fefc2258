import { spend } from "../base/budget.js";

const TINY = 1e-9;
/** The steepest column may cycle among the many ties of these problems. The first one that helps cannot. */
const STALLS_BEFORE_BLAND = 40;

/**
 * Weights, none negative, with `sum(weight[j] * columns[j]) = target`, by the first phase of the simplex method. The
 * columns are sparse, by row. This works in floating point, so its answer only says which columns are worth using.
 */
export function nonnegativeWeights(
  columns: readonly ReadonlyMap<number, number>[],
  target: readonly number[],
): number[] | undefined {
  const width = columns.length;
  spend((target.length * width) / 100);
  const rows = target.map(() => new Float64Array(width + 1));
  columns.forEach((column, j) => {
    for (const [i, value] of column) rows[i][j] = target[i] < 0 ? -value : value;
  });
  const gains = new Float64Array(width + 1);
  rows.forEach((row, i) => {
    row[width] = Math.abs(target[i]);
    for (let j = 0; j <= width; j++) gains[j] += row[j];
  });
  // A negative entry stands for the row's artificial variable, which leaves first in a tie.
  const basis = rows.map((_, i) => -1 - i);
  for (let stalls = 0, pivots = 0; gains[width] > 100 * TINY; pivots++) {
    let entering = -1;
    for (let j = 0; j < width && (entering < 0 || stalls < STALLS_BEFORE_BLAND); j++)
      if (gains[j] > (entering < 0 ? TINY : gains[entering])) entering = j;
    if (entering < 0 || pivots > 20 * rows.length) return undefined;
    const ratio = (i: number): number => rows[i][width] / rows[i][entering];
    let leaving = -1;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i][entering] <= TINY) continue;
      const lead = leaving < 0 ? 1 : ratio(leaving) - ratio(i);
      if (lead > TINY || (lead > -TINY && basis[i] < basis[leaving])) leaving = i;
    }
    if (leaving < 0) return undefined;
    stalls = ratio(leaving) > TINY ? 0 : stalls + 1;
    const pivot = rows[leaving].map((value) => value / rows[leaving][entering]);
    for (const row of [...rows, gains]) {
      const scale = row[entering];
      if (scale === 0) continue;
      spend(width / 500);
      for (let j = 0; j <= width; j++) row[j] -= scale * pivot[j];
    }
    rows[leaving] = pivot;
    basis[leaving] = entering;
  }
  const weights = columns.map(() => 0);
  basis.forEach((j, i) => {
    if (j >= 0 && rows[i][width] > TINY) weights[j] = rows[i][width];
  });
  return weights;
}
