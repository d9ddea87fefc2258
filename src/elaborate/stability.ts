import { difference, negative, sum } from "../expr/tidy.js";
import { and, type Expr, type Formula, relation, ZERO } from "../expr/tree.js";
import { determinant, type Matrix, principalMinorSums, submatrix, tabulate } from "./matrix.js";

/**
 * Every eigenvalue lies strictly inside the unit circle: Jury's conditions on the characteristic polynomial p, as
 * determinants. They are p(1) > 0, (-1)^n p(-1) > 0, and that every inner of X + Y and of X - Y is positive, where X
 * and Y are the triangular Toeplitz and Hankel matrices of p's coefficients.
 */
export function juryConditions(matrix: Matrix): Formula {
  const size = matrix.length;
  const sums = principalMinorSums(matrix);
  const coefficients = sums.map((minors, k) => (k % 2 === 0 ? minors : negative(minors)));
  const positives: Expr[] = [sum(...coefficients), sum(...sums)];
  const coefficient = (k: number): Expr => coefficients[k] ?? ZERO;
  for (const combine of [difference, sum]) {
    const whole = tabulate(size - 1, size - 1, (i, j) =>
      combine(coefficient(j - i), coefficient(2 * size - 2 - i - j)),
    );
    for (let inner = [...whole.keys()]; inner.length > 0; inner = inner.slice(1, -1)) {
      positives.push(determinant(submatrix(whole, inner)));
    }
  }
  return and(positives.map((positive) => relation(positive, ">", ZERO)));
}
