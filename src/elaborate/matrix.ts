import { spend, TooLarge } from "../base/budget.js";
import { InputError } from "../base/input-error.js";
import { negative, product, quotient, sum } from "../expr/tidy.js";
import { type Expr, list, ONE, ZERO } from "../expr/tree.js";

/** Rows of scalar trees. A vector is one column, and a scalar is one entry. */
export type Matrix = readonly (readonly Expr[])[];

const MOST_ENTRIES = 10_000;
const LARGEST_ENTRY_BITS = 100_000;

export function matrixOf(value: Expr): Matrix {
  if (value.kind !== "list") return [[value]];
  return value.args.map((row) => (row.kind === "list" ? row.args : [row]));
}

/** The one tree for this matrix, so that a 1 by 1 matrix is a scalar. */
export function treeOf(matrix: Matrix): Expr {
  if (matrix[0].length > 1) return list(matrix.map((row) => list(row)));
  return matrix.length > 1 ? list(matrix.map(([entry]) => entry)) : matrix[0][0];
}

export function describeShape(matrix: Matrix): string {
  if (matrix[0].length > 1) return `a ${matrix.length} by ${matrix[0].length} matrix`;
  return matrix.length > 1 ? `a vector of length ${matrix.length}` : "a scalar";
}

export const haveSameShape = (a: Matrix, b: Matrix): boolean => a.length === b.length && a[0].length === b[0].length;

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => Expr): Matrix {
  if (rows * columns > MOST_ENTRIES) throw new TooLarge(`a matrix may have at most ${MOST_ENTRIES} entries`);
  spend(2 * rows * columns);
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => entry(i, j)));
}

export const mapEntries = (value: Expr, change: (entry: Expr) => Expr): Expr =>
  value.kind === "list" ? list(value.args.map((part) => mapEntries(part, change))) : change(value);

export const identity = (size: number): Matrix => tabulate(size, size, (i, j) => (i === j ? ONE : ZERO));
export const transpose = (m: Matrix): Matrix => tabulate(m[0].length, m.length, (i, j) => m[j][i]);

export function square(matrix: Matrix, use: string): Matrix {
  if (matrix.length === matrix[0].length) return matrix;
  throw new InputError(`${use} needs a square matrix, not ${describeShape(matrix)}`);
}

export function innerProduct(a: readonly Expr[], b: readonly Expr[]): Expr {
  const total = sum(...a.map((entry, k) => product(entry, b[k])));
  spend(5 * a.length + total.args.length + (total.kind === "num" ? total.value.size : 0));
  if (total.kind === "num" && total.value.size > LARGEST_ENTRY_BITS) throw new TooLarge("a matrix entry is too long");
  return total;
}

/** A scalar on either side scales the other. */
export function multiply(a: Matrix, b: Matrix): Matrix {
  if (a.length * a[0].length === 1) return tabulate(b.length, b[0].length, (i, j) => product(a[0][0], b[i][j]));
  if (b.length * b[0].length === 1) return tabulate(a.length, a[0].length, (i, j) => product(a[i][j], b[0][0]));
  if (a[0].length !== b.length) {
    const hint = a[0].length === 1 ? "; a vector is a column, so write dot(u, v) or transpose(u)*M" : "";
    throw new InputError(`cannot multiply ${describeShape(a)} by ${describeShape(b)}${hint}`);
  }
  const columns = transpose(b);
  return tabulate(a.length, columns.length, (i, j) => innerProduct(a[i], columns[j]));
}

export function matrixPower(matrix: Matrix, exponent: number): Matrix {
  if (exponent < 2) return exponent === 0 ? identity(matrix.length) : matrix;
  const half = matrixPower(matrix, exponent >> 1);
  return exponent % 2 === 0 ? multiply(half, half) : multiply(multiply(half, half), matrix);
}

export function kronecker(a: Matrix, b: Matrix): Matrix {
  const [rows, columns] = [b.length, b[0].length];
  return tabulate(a.length * rows, a[0].length * columns, (i, j) =>
    product(a[Math.floor(i / rows)][Math.floor(j / columns)], b[i % rows][j % columns]),
  );
}

/**
 * The coefficients of det(z I + M), highest power first: the k-th is the sum of the principal minors of size k.
 * Berkowitz's recursion never divides, so the result is defined wherever the entries are.
 */
export function principalMinorSums(matrix: Matrix): Expr[] {
  let sums: Expr[] = [ONE];
  for (let size = 0; size < matrix.length; size++) {
    const row = matrix[size].slice(0, size);
    let column = matrix.slice(0, size).map((entries) => entries[size]);
    const weights = [ONE, matrix[size][size]];
    for (let k = 0; k < size; k++) {
      const weight = innerProduct(row, column);
      weights.push(k % 2 === 0 ? negative(weight) : weight);
      if (k + 1 < size) column = column.map((_, i, last) => innerProduct(last, matrix[i]));
    }
    const previous = sums;
    sums = weights.map((_, k) => innerProduct(previous.slice(0, k + 1), weights.slice(0, k + 1).reverse()));
  }
  return sums;
}

export const determinant = (matrix: Matrix): Expr => principalMinorSums(matrix)[matrix.length];

export const submatrix = (matrix: Matrix, rows: readonly number[], columns = rows): Matrix =>
  rows.map((i) => columns.map((j) => matrix[i][j]));

/** The adjugate over `det`, the matrix's determinant. */
export function inverse(matrix: Matrix, det: Expr): Matrix {
  const without = (index: number): number[] => [...matrix.keys()].filter((k) => k !== index);
  return tabulate(matrix.length, matrix.length, (i, j) => {
    const minor = determinant(submatrix(matrix, without(j), without(i)));
    return quotient((i + j) % 2 === 0 ? minor : negative(minor), det);
  });
}

/** The nonempty subsets of 0, ..., size - 1. */
export function indexSets(size: number): number[][] {
  if (size > 10) throw new TooLarge("at most 10 variables can be correlated with one another");
  const indices = Array.from({ length: size }, (_, i) => i);
  return Array.from({ length: 2 ** size - 1 }, (_, mask) => indices.filter((i) => ((mask + 1) >> i) & 1));
}
