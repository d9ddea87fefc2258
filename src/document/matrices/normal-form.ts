import { attempt, spend } from "../../base/budget.js";
import { InputError } from "../../base/input-error.js";
import { matrixOf } from "../../elaborate/matrix.js";
import { sizeOf } from "../../evaluate/float/machine.js";
import { dependsOn, mapChildren, memoised, subterms } from "../../expr/traverse.js";
import {
  type Apply,
  addAll,
  apply,
  type Bind,
  bind,
  type Call,
  call,
  type Expr,
  MINUS_ONE,
  mulAll,
  num,
  pow,
  sym,
  ZERO,
} from "../../expr/tree.js";
import { valueOfEntries, workedOut } from "./entries.js";
import { holdsArray, isScalar, MATRIX, nameOf, orderOfIdentity, type Shape, shapeOfName } from "./names.js";
import {
  firstOf,
  inverted,
  type Letter,
  letterValue,
  MARKS,
  reduced,
  scalar,
  type Term,
  times,
  transposed,
  transposedWord,
  treeOf,
  type Value,
} from "./words.js";

const HIGHEST_POWER = 4;
/** In the units of `spend`, and in nodes. */
const ALLOWANCE = 200_000;
const LARGEST = 5000;
const TOO_LARGE = "these matrices are too large to multiply out";

function fail(message: string): never {
  throw new InputError(message);
}

const opaque = (base: Expr, { tall, wide }: Shape, isSymmetric = false): Value =>
  tall || wide ? letterValue({ base, tall, wide, isTransposed: false, isInverted: false, isSymmetric }) : scalar(base);

/** Multiplies out products of arrays and keeps their order. It reads its own results too, as after a substitution. */
class Normaliser {
  private readonly value: (expr: Expr) => Value = memoised((expr) => {
    if (!holdsArray(expr)) return scalar(ofScalars(expr));
    const value = this.ofArrays(expr);
    return sizeOf(treeOf(value)) > LARGEST ? fail(TOO_LARGE) : value;
  });

  constructor(private readonly symmetric: ReadonlySet<string>) {}

  whole(expr: Expr): Value {
    return attempt(ALLOWANCE, () => this.value(workedOut(expr, (entry) => this.number(entry)))) ?? fail(TOO_LARGE);
  }

  private tree(expr: Expr): Expr {
    return treeOf(this.value(expr));
  }

  private number(expr: Expr): Expr {
    return isScalar(this.value(expr)) ? this.tree(expr) : fail("a vector or matrix stands where only a number is read");
  }

  private ofArrays(expr: Expr): Value {
    spend(5);
    switch (expr.kind) {
      case "sym":
        if (orderOfIdentity(expr.name) !== undefined)
          return { ...MATRIX, terms: [{ scalars: [], word: [], unit: expr }] };
        return opaque(expr, shapeOfName(expr.name), this.symmetric.has(expr.name));
      case "add":
        return this.sum(expr.args.filter((term) => term !== ZERO).map(this.value));
      case "mul":
        return product(expr.args.map(this.value));
      case "pow":
        return this.power(expr.args[0], expr.args[1]);
      case "call":
        return this.called(expr);
      case "apply":
        return this.applied(expr);
      case "bind":
        return this.bound(expr);
      case "list": {
        const matrix = matrixOf(expr).map((row) => row.map((entry) => this.number(entry)));
        return matrix.flat().length === 1 ? scalar(matrix[0][0]) : valueOfEntries(matrix);
      }
      default:
        return fail("a vector or matrix in a condition is not read");
    }
  }

  private sum(values: readonly Value[]): Value {
    if (values.every(isScalar)) return scalar(addAll(values.map(treeOf)));
    // A capital may be a vector, so a sum has a shape if one of its terms shows it.
    const [tall, wide] = [values.every((value) => value.tall), values.every((value) => value.wide)];
    if (!tall && !wide) fail("these terms seem to be a number and an array, or a row and a column");
    return { tall, wide, terms: values.flatMap(({ terms }) => terms) };
  }

  private power(base: Expr, exponent: Expr): Value {
    const [value, count] = [this.value(base), this.number(exponent)];
    if (isScalar(value)) return scalar(pow(treeOf(value), count));
    if (count === MINUS_ONE || !value.tall || !value.wide)
      fail("a division by an array, or a power of a vector, is not read");
    const copies = count.kind === "num" && count.value.isInteger ? count.value.toNumber() : 0;
    if (copies < 1 || copies > HIGHEST_POWER) return opaque(apply("power_mat", [treeOf(value), count]), MATRIX);
    return product(new Array<Value>(copies).fill(value));
  }

  private called(node: Call): Value {
    const value = this.value(node.args[0]);
    if (node.name === "transpose") return transposed(value);
    if (node.name === "inverse") return inverted(value);
    if (node.args.every((arg) => isScalar(this.value(arg))))
      return scalar(mapChildren(ofScalarCall(node), (arg) => this.tree(arg)));
    if (node.name === "trace") return scalar(traceOf(value));
    if (node.name === "det" || node.name === "abs") return scalar(determinantOf(value));
    if (node.name === "E") return { ...value, terms: value.terms.map((term) => meanOf(term, value)) };
    // A covariance of vectors is a matrix, and does not obey the rules for numbers.
    if (/^(?:Var|Cov)$/.test(node.name))
      return opaque(
        apply(
          `${node.name}_mat`,
          node.args.map((arg) => this.tree(arg)),
        ),
        MATRIX,
        node.name === "Var",
      );
    return fail(`${node.name} of a vector or matrix is not read`);
  }

  private applied(node: Apply): Value {
    const marks = /^word_([ntij]+)$/.exec(node.name)?.[1];
    if (marks !== undefined) {
      const letters = node.args.map((arg, i) => {
        const mark = MARKS.indexOf(marks[i]);
        const value = mark < 2 ? this.value(arg) : inverted(this.value(arg));
        return mark % 2 === 0 ? value : transposed(value);
      });
      return product(letters);
    }
    if (node.name === "trace_of") return this.value(call("trace", ...node.args));
    if (node.name === "det_of") return this.value(call("det", ...node.args));
    if (node.orders.some((order) => order > 0)) fail("a derivative with vectors or matrices in it is not read");
    return opaque(
      mapChildren(node, (arg) => this.tree(arg)),
      shapeOfName(node.name),
      node.name === "Var_mat",
    );
  }

  private bound(node: Bind): Value {
    const { op, variable } = node;
    const isOverArray = holdsArray(sym(variable));
    const varies = (part: Expr): boolean => !isScalar(shapeOfName(nameOf(part) ?? "")) && dependsOn(part, variable);
    if (op === "diff" && (isOverArray || subterms(node.body).some(varies)))
      fail("a derivative with vectors or matrices in it is not read");
    const body = this.value(node.body);
    if (op === "product" && !isScalar(body)) fail("a product of many matrices is not read");
    const args = node.args.map((arg) => (isOverArray ? this.tree(arg) : this.number(arg)));
    return opaque(bind(op, treeOf(body), variable, args), body);
  }
}

const ofScalarCall = (node: Call): Expr =>
  /^(?:trace|det)$/.test(node.name) ? apply(`${node.name}_of`, node.args) : node;

/** On numbers, an inverse is a reciprocal and a transpose does nothing. */
const ofScalars: (expr: Expr) => Expr = memoised((expr) => {
  const node = mapChildren(expr, ofScalars);
  if (node.kind !== "call") return node;
  if (node.name === "transpose") fail("it is not stated which of the transposed factors are vectors or matrices");
  return node.name === "inverse" ? pow(node.args[0], MINUS_ONE) : ofScalarCall(node);
});

/** A row and the factors up to the next column are one number, wherever they stand. */
function product(factors: readonly Value[]): Value {
  const start = factors.findLastIndex(({ tall, wide }) => wide && !tall);
  const end = start < 0 ? -1 : factors.findIndex(({ tall, wide }, i) => i > start && tall && !wide);
  if (end < 0) return factors.reduce(times);
  return product(factors.toSpliced(start, end + 1 - start, factors.slice(start, end + 1).reduce(times)));
}

const isMean = ({ base, inner }: Letter): boolean => !inner && base.kind === "call" && base.name === "E";

/** Numbers, and means at either end of the word, come out of an expectation. */
function meanOf(term: Term, shape: Shape): Term {
  const { scalars, word } = term;
  const [numbers, others] = [true, false].map((wanted) =>
    scalars.filter((factor) => (factor.kind === "num") === wanted),
  );
  const [start, end] = [
    word.findIndex((letter) => !isMean(letter)),
    word.findLastIndex((letter) => !isMean(letter)) + 1,
  ];
  if (start < 0 && others.length === 0) return term;
  const core = start < 0 ? word : word.slice(start, end);
  const { tall, wide } = core.length > 0 ? { tall: core[0].tall, wide: core[core.length - 1].wide } : shape;
  const inside: Value = { tall, wide, terms: [{ ...term, scalars: others, word: core }] };
  const isRow = core.length === 1 && core[0].isTransposed;
  const upright = isRow ? transposed(inside) : inside;
  const mean = opaque(call("E", treeOf(upright)), upright);
  const [letter] = (isRow ? transposed(mean) : mean).terms[0].word;
  return { scalars: numbers, word: start < 0 ? [letter] : word.toSpliced(start, end - start, letter) };
}

/** A trace is the same for each rotation of a word, and for its transpose. */
function traceOfTerm(term: Term): Expr {
  const { scalars, word, unit } = term;
  if (word.length === 0) {
    const order =
      orderOfIdentity(nameOf(unit ?? ZERO) ?? "") || fail("the order of this identity matrix is not stated");
    return mulAll([...scalars, /^\d/.test(order) ? num(Number(order)) : sym(order)]);
  }
  const rotations = word.map((_, i) => [...word.slice(i), ...word.slice(0, i)]);
  for (const rotation of rotations) {
    const shorter = reduced({ scalars, word: rotation });
    const isNumber = !rotation[0].tall && shorter.word.length === 0;
    if (isNumber) return mulAll(shorter.scalars);
    if (shorter.word.length > 0 && shorter.word.length < word.length && rotation[0].tall) return traceOfTerm(shorter);
  }
  return mulAll([...scalars, apply("trace_of", [firstOf([...rotations, ...rotations.map(transposedWord)])])]);
}

const traceOf = (value: Value): Expr =>
  value.tall && value.wide ? addAll(value.terms.map(traceOfTerm)) : fail("a vector has no trace");

function determinantOf(value: Value): Expr {
  if (!value.tall || !value.wide) fail("the length of a vector is not read");
  const [{ scalars, word }, other] = value.terms;
  if (other || scalars.length > 0 || word.length !== 1) return apply("det_of", [treeOf(value)]);
  const determinant = apply("det_of", [word[0].base]);
  return word[0].isInverted ? pow(determinant, MINUS_ONE) : determinant;
}

/**
 * A tree whose arrays are named by their shapes, as a tree of real numbers: each product of arrays becomes an arbitrary
 * function of them. Throws InputError if the shapes do not fit, or an operation is not read.
 */
export const normalForm = (expr: Expr, symmetric: ReadonlySet<string> = new Set()): Expr =>
  treeOf(new Normaliser(symmetric).whole(expr));

export const isNumber = (expr: Expr): boolean => isScalar(new Normaliser(new Set()).whole(expr));
