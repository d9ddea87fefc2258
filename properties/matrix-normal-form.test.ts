import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../src/base/input-error.js";
import { normalForm } from "../src/document/matrices/normal-form.js";
import * as t from "../src/expr/tree.js";

/** Dense arithmetic on rows of numbers, written apart from the code under test. A number is a 1 by 1 array. */
type Rows = number[][];
const flip = (a: Rows): Rows => a[0].map((_, j) => a.map((row) => row[j]));
const scale = (c: number, a: Rows): Rows => a.map((row) => row.map((x) => c * x));
const isNumber = (a: Rows) => a.length === 1 && a[0].length === 1;
const plus = (a: Rows, b: Rows): Rows => a.map((row, i) => row.map((x, j) => x + b[i][j]));
const det = (a: Rows) => a[0][0] * a[1][1] - a[0][1] * a[1][0];
const invert = (a: Rows): Rows =>
  isNumber(a)
    ? [[1 / a[0][0]]]
    : scale(1 / det(a), [
        [a[1][1], -a[0][1]],
        [-a[1][0], a[0][0]],
      ]);

function times(a: Rows, b: Rows): Rows {
  if (isNumber(a) || isNumber(b)) return isNumber(a) ? scale(a[0][0], b) : scale(b[0][0], a);
  return a.map((row) => flip(b).map((column) => row.reduce((sum, x, k) => sum + x * column[k], 0)));
}

const rows = (text: string): Rows => text.split(";").map((row) => row.split(",").map(Number));
const VALUES = new Map(
  Object.entries({
    A_mat: "1.3,0.4;-0.7,2.1",
    B_mat: "0.9,-1.2;0.3,1.7",
    S_mat: "2.2,0.6;0.6,1.1",
    I_2_mat: "1,0;0,1",
    I_mat: "1,0;0,1",
    u_col: "0.8;-1.5",
    w_col: "1.9;0.35",
    c: "1.45",
  }).map(([name, text]) => [name, rows(text)]),
);

const OPERATIONS: Record<string, (a: Rows) => Rows> = {
  n: (a) => a,
  t: flip,
  i: invert,
  j: (a) => flip(invert(a)),
  transpose: flip,
  inverse: invert,
  trace: (a) => [[a[0][0] + a[1][1]]],
  det: (a) => [[det(a)]],
};

function evaluated(expr: t.Expr): Rows {
  const args = expr.args.map(evaluated);
  if (expr.kind === "num") return [[expr.value.toNumber()]];
  if (expr.kind === "sym") return VALUES.get(expr.name) as Rows;
  if (expr.kind === "add") return args.reduce(plus);
  if (expr.kind === "mul") return args.reduce(times);
  if (expr.kind === "pow") return args[1][0][0] === -1 ? invert(args[0]) : times(args[0], args[0]);
  const { name } = expr as t.Call;
  if (name.startsWith("word_")) return args.map((arg, i) => OPERATIONS[name[5 + i]](arg)).reduce(times);
  return OPERATIONS[name.replace("_of", "")](args[0]);
}

const symbols = (...names: string[]) => fc.constantFrom(...names).map(t.sym);
const flipped = (x: t.Expr) => t.call("transpose", x);

const trees = fc.letrec<Record<"matrix" | "column" | "number", t.Expr>>((tie) => {
  const [matrix, column, number] = [tie("matrix"), tie("column"), tie("number")];
  const depth = { maxDepth: 3, depthIdentifier: "tree" };
  const product = (...factors: fc.Arbitrary<t.Expr>[]) => fc.tuple(...factors).map(t.mulAll);
  return {
    matrix: fc.oneof(
      depth,
      symbols("A_mat", "B_mat", "S_mat", "I_2_mat"),
      product(matrix, matrix),
      product(number, matrix),
      product(column, column.map(flipped)),
      fc.tuple(matrix, matrix).map(t.addAll),
      matrix.map(flipped),
      matrix.map((x) => t.call("inverse", x)),
      matrix.map((x) => t.pow(x, t.TWO)),
      fc.tuple(matrix, matrix).map(([x, y]) => t.mul(y, t.call("inverse", x), x)),
    ),
    column: fc.oneof(depth, symbols("u_col", "w_col"), product(matrix, column), fc.tuple(column, column).map(t.addAll)),
    number: fc.oneof(
      depth,
      symbols("c"),
      product(column.map(flipped), matrix, column),
      fc.tuple(fc.constantFrom("trace", "det"), matrix).map(([name, x]) => t.call(name, x)),
    ),
  };
});

/** The inverse of a singular matrix, such as a column times a row, has no value to compare. */
const isRegular = (expr: t.Expr): boolean =>
  expr.args.every(isRegular) &&
  (expr.kind !== "call" || expr.name !== "inverse" || Math.abs(det(evaluated(expr.args[0]))) > 1e-2);

it("keeps the value of a formula in matrices, also when its result is read again", () => {
  let compared = 0;
  const property = fc.property(fc.oneof(trees.matrix, trees.column, trees.number), (tree) => {
    fc.pre(isRegular(tree));
    const expected = evaluated(tree).flat();
    let forms: t.Expr[];
    try {
      forms = [normalForm(tree), normalForm(normalForm(tree), new Set(["S_mat"]))];
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
    compared++;
    const size = Math.max(1, ...expected.map(Math.abs));
    for (const form of forms) {
      const errors = evaluated(form)
        .flat()
        .map((x, i) => Math.abs(x - expected[i]));
      expect(errors).toHaveLength(expected.length);
      expect(Math.max(...errors)).toBeLessThan(1e-7 * size);
    }
  });
  const numRuns = Number(process.env.MATRIX_RUNS ?? 400);
  fc.assert(property, { seed: 1, numRuns });
  expect(compared).toBeGreaterThan(0.9 * numRuns);
});
