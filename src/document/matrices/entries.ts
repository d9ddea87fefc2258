import { InputError } from "../../base/input-error.js";
import {
  determinant,
  inverse,
  type Matrix,
  mapEntries,
  matrixOf,
  square,
  transpose,
  treeOf,
} from "../../elaborate/matrix.js";
import { matrixProduct, matrixSum } from "../../elaborate/matrix-nodes.js";
import { rewrite } from "../../expr/traverse.js";
import { addAll, type Expr, mulAll, sym, TWO, ZERO } from "../../expr/tree.js";
import { holdsArray } from "./names.js";
import type { Value } from "./words.js";

const LARGEST_ORDER = 4;

const isWrittenOut = (expr: Expr): boolean => expr.kind === "list";

function calledOn(name: string, value: Expr): Expr | undefined {
  const matrix = matrixOf(value);
  if (name === "transpose") return treeOf(transpose(matrix));
  if (!/^(?:trace|det|abs|inverse)$/.test(name)) return undefined;
  if (square(matrix, name).length > LARGEST_ORDER) throw new InputError("this matrix is too large to work out");
  if (name === "trace") return addAll(matrix.map((row, i) => row[i]));
  return name === "inverse" ? treeOf(inverse(matrix, determinant(matrix))) : determinant(matrix);
}

function productOf(factors: readonly Expr[]): Expr {
  if (factors.every((factor) => isWrittenOut(factor) || !holdsArray(factor))) return matrixProduct(factors);
  const at = factors.findIndex((factor, i) => i > 0 && isWrittenOut(factor) && isWrittenOut(factors[i - 1]));
  return at < 0
    ? mulAll(factors)
    : productOf(factors.toSpliced(at - 1, 2, matrixProduct(factors.slice(at - 1, at + 1))));
}

/** Carries out the operations on matrices whose entries are given. `asNumber` refuses an entry that is a block. */
export const workedOut = (expr: Expr, asNumber: (entry: Expr) => Expr): Expr =>
  rewrite(expr, (node) => {
    if (!node.args.some(isWrittenOut)) return node;
    if (node.kind === "list") return mapEntries(node, asNumber);
    const [first, second] = node.args;
    if (node.kind === "mul") return productOf(node.args);
    if (node.kind === "add" && node.args.every(isWrittenOut)) return matrixSum(node.args);
    if (node.kind === "pow" && second === TWO) return matrixProduct([first, first]);
    return (node.kind === "call" && calledOn(node.name, first)) || node;
  });

/** Each entry times the matrix that has a 1 in its place and zeros elsewhere. */
export function valueOfEntries(matrix: Matrix): Value {
  const [rows, columns] = [matrix.length, matrix[0].length];
  // A row is the transpose of a column, as it is when it has a name.
  const isRow = rows === 1;
  const shape = { tall: rows > 1, wide: columns > 1 };
  const terms = matrix.flatMap((row, i) =>
    row.map((entry, j) => {
      const name =
        isRow || columns === 1
          ? `unit_col_{${i + j + 1}/${rows * columns}}`
          : `unit_mat_{${i + 1}/${rows},${j + 1}/${columns}}`;
      return { scalars: [entry], word: [{ ...shape, base: sym(name), isTransposed: isRow, isInverted: false }] };
    }),
  );
  const nonzero = terms.filter(({ scalars }) => scalars[0] !== ZERO);
  return { ...shape, terms: nonzero.length > 0 ? nonzero : terms };
}
