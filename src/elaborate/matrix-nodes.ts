import { InputError } from "../base/input-error.js";
import { printExpr } from "../expr/plain/print.js";
import { rationalValue, sum } from "../expr/tidy.js";
import { and, type Comparison, type Expr, type Formula, or, relation, ZERO } from "../expr/tree.js";
import type { Context } from "./context.js";
import {
  describeShape,
  determinant,
  haveSameShape,
  identity,
  innerProduct,
  inverse,
  kronecker,
  type Matrix,
  matrixOf,
  matrixPower,
  multiply,
  square,
  tabulate,
  transpose,
  treeOf,
} from "./matrix.js";
import { Unsupported } from "./problem.js";

const HIGHEST_POWER = 4096;

function wholeNumber(expr: Expr, what: string): number {
  const value = rationalValue(expr);
  if (value?.isInteger) return Number(value.n);
  if (value || expr.kind === "list") throw new InputError(`${what} must be an integer, not ${printExpr(expr)}`);
  throw new Unsupported(`${what} must be a known integer, not ${printExpr(expr)}: state the step for one value`);
}

function vectorOf(value: Expr, use: string): Expr[] {
  const matrix = matrixOf(value);
  if (matrix.length === 1 || matrix[0].length === 1) return matrix.flat();
  throw new InputError(`${use} needs a vector, not ${describeShape(matrix)}`);
}

function inverted(value: Expr, context: Context): Matrix {
  const matrix = square(matrixOf(value), "an inverse");
  const det = determinant(matrix);
  context.require(relation(det, "!=", ZERO));
  return inverse(matrix, det);
}

function entryOf([value, ...indices]: readonly Expr[]): Expr {
  const matrix = matrixOf(value);
  const [i, j] = indices.map((index) => wholeNumber(index, "an entry's index") - 1);
  const found = indices.length === 1 ? vectorOf(value, "entry with one index")[i] : matrix[i]?.[j];
  if (found) return found;
  throw new InputError(`${describeShape(matrix)} has no entry ${indices.map(printExpr).join(", ")}; the first is 1`);
}

function identityOf(size: Expr): Expr {
  const count = wholeNumber(size, "the size of an identity matrix");
  if (count < 1) throw new InputError("the size of an identity matrix must be at least 1");
  return treeOf(identity(count));
}

function dotProduct(args: readonly Expr[]): Expr {
  const [a, b] = args.map((arg) => vectorOf(arg, "dot"));
  if (a.length === b.length) return innerProduct(a, b);
  throw new InputError(`dot needs vectors of one length, not ${a.length} and ${b.length}`);
}

function diagonalMatrix(value: Expr): Expr {
  const entries = vectorOf(value, "diag");
  return treeOf(tabulate(entries.length, entries.length, (i, j) => (i === j ? entries[i] : ZERO)));
}

function stackedColumns(value: Expr): Expr {
  const entries = transpose(matrixOf(value)).flat();
  return treeOf(entries.map((entry) => [entry]));
}

type MatrixCall = (args: readonly Expr[], context: Context) => Expr;

export const MATRIX_CALLS: ReadonlyMap<string, MatrixCall> = new Map<string, MatrixCall>([
  ["det", ([m]) => determinant(square(matrixOf(m), "det"))],
  ["trace", ([m]) => sum(...square(matrixOf(m), "trace").map((row, i) => row[i]))],
  ["transpose", ([m]) => treeOf(transpose(matrixOf(m)))],
  ["inverse", ([m], context) => treeOf(inverted(m, context))],
  ["identity", ([size]) => identityOf(size)],
  ["diag", ([v]) => diagonalMatrix(v)],
  ["entry", entryOf],
  ["dot", dotProduct],
  ["kron", ([a, b]) => treeOf(kronecker(matrixOf(a), matrixOf(b)))],
  ["vec", ([m]) => stackedColumns(m)],
]);

/** A list of scalars is a vector; a list of vectors holds the rows of a matrix. */
export function matrixFromRows(rows: readonly Expr[]): Expr {
  if (rows.length === 0) throw new InputError("a vector needs at least one entry");
  const matrix = rows.map((row) => vectorOf(row, "a row of a matrix"));
  const odd = matrix.findIndex((row) => row.length !== matrix[0].length);
  if (odd < 0) return treeOf(matrix);
  throw new InputError(
    `the rows of a matrix differ in length: row 1 has ${matrix[0].length}, row ${odd + 1} has ${matrix[odd].length}`,
  );
}

/** A bare 0 stands for the zero matrix of any shape. */
function ofOneShape(values: readonly Expr[], verb: string): Matrix[] {
  const model = matrixOf(values.find((value) => value.kind === "list") ?? ZERO);
  return values.map((value) => {
    const matrix = value === ZERO ? model.map((row) => row.map(() => ZERO)) : matrixOf(value);
    if (haveSameShape(matrix, model)) return matrix;
    const isShift = value.kind !== "list" && model.length === model[0].length;
    const hint = isShift ? `; for a multiple of the identity, write c*identity(${model.length})` : "";
    throw new InputError(`cannot ${verb} ${describeShape(model)} and ${describeShape(matrix)}${hint}`);
  });
}

export function matrixSum(terms: readonly Expr[]): Expr {
  const matrices = ofOneShape(terms, "add");
  return treeOf(matrices[0].map((row, i) => row.map((_, j) => sum(...matrices.map((matrix) => matrix[i][j])))));
}

export const matrixProduct = (factors: readonly Expr[]): Expr => treeOf(factors.map(matrixOf).reduce(multiply));

export function raisedMatrix(base: Expr, exponent: Expr, context: Context): Expr {
  if (exponent.kind === "list") throw new InputError("an exponent must be a scalar");
  const matrix = square(matrixOf(base), "a power or a division");
  const k = wholeNumber(exponent, "a matrix's exponent");
  if (Math.abs(k) > HIGHEST_POWER) throw new Unsupported(`a matrix's exponent may be at most ${HIGHEST_POWER}`);
  return treeOf(matrixPower(k < 0 ? inverted(base, context) : matrix, Math.abs(k)));
}

export function matrixRelation(lhs: Expr, op: Comparison, rhs: Expr): Formula {
  if (op !== "=" && op !== "!=") {
    throw new InputError(`${op} compares scalars: compare single entries, as in entry(M, 1, 2) ${op} 0`);
  }
  const [left, right] = ofOneShape([lhs, rhs], "compare").map((matrix) => matrix.flat());
  return (op === "=" ? and : or)(left.map((entry, i) => relation(entry, op, right[i])));
}
