import type { BigNumber, MathJsInstance, Matrix as MathMatrix } from "mathjs";
import { Rational } from "../../base/rational.js";
import { simplestIn } from "../../evaluate/roots/target.js";
import { minus, plus, signOf, times, toBall, type Value } from "../../evaluate/value.js";
import { Ball } from "../../numeric/ball.js";
import { roundToDigits } from "../../numeric/decimal.js";

export type Vector = readonly Value[];
export type Matrix = readonly Vector[];

/** A diverging iteration makes numbers far too large, or too small, to write out as fractions. */
const LARGEST_EXPONENT = 10_000;

export const identity = (size: number): Matrix =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => Rational.of(i === j ? 1 : 0)));

export const transposed = (a: Matrix): Matrix => a[0].map((_, j) => a.map((row) => row[j]));

export const dot = (a: Vector, b: Vector, bits: number): Value =>
  a.reduce((total: Value, x, i) => plus(total, times(x, b[i], bits), bits), Rational.ZERO);

export const applied = (a: Matrix, x: Vector, bits: number): Vector => a.map((row) => dot(row, x, bits));

export function multiplied(a: Matrix, b: Matrix, bits: number): Matrix {
  const columns = transposed(b);
  return a.map((row) => applied(columns, row, bits));
}

export const difference = (a: Vector, b: Vector, bits: number): Vector => a.map((x, i) => minus(x, b[i], bits));

export const identityMinus = (a: Matrix, bits: number): Matrix =>
  identity(a.length).map((row, i) => difference(row, a[i], bits));

/** An upper bound on log2 of the largest entry. */
export const log2Norm = (x: Vector): number => Math.max(...x.map((entry) => toBall(entry, 32).log2Magnitude()));

/** Fractions within the enclosures, if they make the residual vanish exactly. */
export function exactSolution(enclosure: Vector, residual: (x: Vector) => Vector): Vector | undefined {
  const fractions = enclosure.flatMap((entry) => (entry instanceof Rational ? entry : (simplestIn(entry) ?? [])));
  const isExact = fractions.length === enclosure.length && residual(fractions).every((entry) => signOf(entry) === 0);
  return isExact ? fractions : undefined;
}

/** Solves linear systems at one precision. mathjs finds an approximate inverse, and its residual bounds the error. */
export class LinearSolver {
  private readonly digits: number;

  constructor(
    private readonly math: MathJsInstance,
    readonly bits: number,
  ) {
    this.digits = Math.ceil(bits * Math.log10(2));
    // With its default tolerances, mathjs takes entries below 1e-15 for zeros.
    math.config({ number: "BigNumber", precision: this.digits, relTol: Number.MIN_VALUE, absTol: 0 });
  }

  private approximateInverse(a: Matrix): Matrix | undefined {
    const { math, bits, digits } = this;
    if (log2Norm(a.flat()) > LARGEST_EXPONENT) return undefined;
    const decimal = (x: Value): BigNumber =>
      math.bignumber(log2Norm([x]) < -LARGEST_EXPONENT ? 0 : roundToDigits(toBall(x, bits).center(), digits));
    const factors = math.lup(math.matrix(a.map((row) => row.map(decimal))));
    const upper = (factors.U as MathMatrix).toArray() as BigNumber[][];
    if (upper.some((row, i) => row[i].isZero())) return undefined;
    const columns = identity(a.length).map((unit) => {
      const column = math.lusolve(factors, math.matrix(unit.map(decimal))).toArray() as BigNumber[][];
      return column.map(([x]) => toBall(Rational.fromDecimal(x.toString()) as Rational, bits).center());
    });
    return transposed(columns);
  }

  /** Encloses every solution of a x = b. Undefined if some matrix within `a` may be singular. */
  enclose(a: Matrix, b: Vector): Vector | undefined {
    const { bits } = this;
    const inverse = this.approximateInverse(a);
    if (!inverse) return undefined;
    const defect = identityMinus(multiplied(inverse, a, bits), bits);
    if (log2Norm(defect.flat()) + Math.log2(a.length) > -2) return undefined;
    const guess = applied(inverse, b, bits).map((x) => toBall(x, bits).center());
    const correction = applied(inverse, difference(b, applied(a, guess, bits), bits), bits);
    // The error e is correction + defect*e. With a defect below 1/2, e is at most twice the correction.
    const bound = Ball.ZERO.widen(1 + log2Norm(correction), bits);
    const spread = applied(
      defect,
      guess.map(() => bound),
      bits,
    );
    return guess.map((x, i) => plus(x, plus(correction[i], spread[i], bits), bits));
  }

  /** As `enclose`, but exact where the solution is a vector of fractions. */
  solve(a: Matrix, b: Vector): Vector | undefined {
    const enclosure = this.enclose(a, b);
    const residual = (x: Vector): Vector => difference(applied(a, x, this.bits), b, this.bits);
    return enclosure && (exactSolution(enclosure, residual) ?? enclosure);
  }
}
