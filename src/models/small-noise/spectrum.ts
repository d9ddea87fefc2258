import { Rational } from "../../base/rational.js";
import { minus, over, plus, signOf, times, type Value } from "../../evaluate/value.js";
import { identity, type Matrix, multiplied, type Vector } from "./linear.js";

/** The coefficients of det(z I - a), the highest first, by the Faddeev-LeVerrier recurrence. */
function characteristicPolynomial(a: Matrix, bits: number): Vector {
  const coefficients: Value[] = [Rational.ONE];
  let adjugate = identity(a.length);
  for (let k = 1; k <= a.length; k++) {
    const product = multiplied(a, adjugate, bits);
    const trace = product.reduce((total: Value, row, i) => plus(total, row[i], bits), Rational.ZERO);
    const coefficient = times(trace, Rational.of(-1, k), bits);
    coefficients.push(coefficient);
    adjugate = product.map((row, i) => row.with(i, plus(row[i], coefficient, bits)));
  }
  return coefficients;
}

/**
 * By the Schur-Cohn test: "inside" if every eigenvalue is less than `radius` in size, "outside" if one is greater, and
 * undefined if the test does not tell.
 */
export function spectrumAgainst(a: Matrix, radius: Rational, bits: number): "inside" | "outside" | undefined {
  let polynomial = characteristicPolynomial(a, bits).map((c, k) => over(c, radius.pow(k), bits));
  while (polynomial.length > 1) {
    const previous = polynomial;
    const reflection = previous[previous.length - 1];
    const leading = minus(Rational.ONE, times(reflection, reflection, bits), bits);
    const sign = signOf(leading);
    if (sign !== 1) return sign === -1 ? "outside" : undefined;
    polynomial = previous
      .slice(0, -1)
      .map((c, k) => over(minus(c, times(reflection, previous[previous.length - 1 - k], bits), bits), leading, bits));
  }
  return "inside";
}

/** Whether a symmetric matrix of fractions is positive semidefinite. */
export function isCovariance(a: readonly (readonly Rational[])[]): boolean {
  if (a.length === 0) return true;
  const [[pivot, ...top], ...rows] = a;
  if (pivot.sign < 0 || (pivot.isZero && top.some((x) => !x.isZero))) return false;
  return isCovariance(
    rows.map(([first, ...rest]) => (pivot.isZero ? rest : rest.map((x, j) => x.sub(first.mul(top[j]).div(pivot))))),
  );
}
