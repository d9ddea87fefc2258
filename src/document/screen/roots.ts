/** Whether the last values given to the function solve it, to this relative tolerance. */
type IsSolved = (tolerance: number) => boolean;

const FACTORS = [1, 1.3, 1.7, 2.3, 3.5, 6, 12, 40];

/** Looks for a change of sign on either side of `start`, then among negative values, and narrows it. */
export function bracketedRoot(f: (x: number) => number, start: number, isSolved: IsSolved): boolean {
  const x = start === 0 ? 0.5 : start;
  const [y, slope] = [f(x), f(x + 1) - f(x)];
  if (Math.abs(f(x - y / slope)) < Math.abs(y) && isSolved(1e-13)) return true;
  const walks = [x, -x].flatMap((from) => [
    FACTORS.map((factor) => from / factor),
    FACTORS.map((factor) => from * factor),
  ]);
  for (const [a, ...rest] of walks) {
    let previous: [number, number] = [a, f(a)];
    for (const b of rest) {
      const next: [number, number] = [b, f(b)];
      if (previous[1] * next[1] <= 0 && narrow(f, previous, next) && isSolved(1e-12)) return true;
      previous = next;
    }
  }
  return false;
}

/** The Illinois method. False at a pole, where the sign changes too. */
function narrow(f: (x: number) => number, [a, fa]: [number, number], [b, fb]: [number, number]): boolean {
  const size = Math.abs(fa) + Math.abs(fb);
  for (let round = 0; round < 30 && Math.abs(fb) > 1e-15 * size && Math.abs(a - b) > 1e-15 * Math.abs(a); round++) {
    const c = (a * fb - b * fa) / (fb - fa);
    const fc = f(c);
    if (!(Math.abs(fc) < 3 * size)) return false;
    [a, fa] = fc * fb < 0 ? [b, fb] : [a, fa / 2];
    [b, fb] = [c, fc];
  }
  return true;
}

/** Gaussian elimination on the augmented rows. */
function solveLinear(rows: number[][]): number[] {
  for (let i = 0; i < rows.length; i++) {
    const best = rows.reduce((at, row, j) => (j > i && Math.abs(row[i]) > Math.abs(rows[at][i]) ? j : at), i);
    [rows[i], rows[best]] = [rows[best], rows[i]];
    for (const [j, row] of rows.entries())
      if (j !== i) rows[j] = row.map((x, k) => x - (row[i] / rows[i][i]) * rows[i][k]);
  }
  return rows.map((row, i) => row[rows.length] / row[i]);
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((total, x, i) => total + x * b[i], 0);

/** Newton's method, damped, and regularised for equations that repeat each other. It ends on its best values. */
export function newtonRoot(
  f: (values: readonly number[]) => number[],
  start: readonly number[],
  isSolved: IsSolved,
): void {
  let values = start;
  let now = f(values);
  for (let round = 0; round < 20 && values.length > 0 && !isSolved(1e-13); round++) {
    const slopes = values.map((x, i) => {
      const h = 1e-7 * (Math.abs(x) + 0.01);
      return f(values.with(i, x + h)).map((y, j) => (y - now[j]) / h);
    });
    const move = solveLinear(
      slopes.map((a, i) => [
        ...slopes.map((b, j) => (i === j ? dot(a, b) * (1 + 1e-12) + 1e-30 : dot(a, b))),
        dot(a, now),
      ]),
    );
    const trials = [1, 0.5, 0.2, 0.05].map((share) => values.map((x, i) => x - share * move[i]));
    const next = trials.find((trial) => Math.hypot(...f(trial)) < Math.hypot(...now));
    values = next ?? values;
    now = f(values);
    if (!next) return;
  }
}
