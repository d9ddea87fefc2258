import { factorial, rangeProduct } from "../base/integer.js";
import { Rational } from "../base/rational.js";

/** Past this many factors a product is enclosed, not computed exactly. */
const MOST_FACTORS = 1000;

const isPole = (x: Rational): boolean => x.isInteger && x.sign <= 0;
const isCount = (q: Rational): boolean => q.isInteger && q.sign >= 0 && q.n <= MOST_FACTORS;

/** The function that takes `argument` to `value`, and is not known to be rational elsewhere. */
export const onlyAt =
  (argument: Rational, value: Rational) =>
  (x: Rational): Rational | undefined =>
    x.equals(argument) ? value : undefined;

export const exactFactorial = (x: Rational): Rational | undefined =>
  isCount(x) ? Rational.of(factorial(Number(x.n))) : undefined;

export const exactGamma = (x: Rational): Rational | undefined => exactFactorial(x.sub(Rational.ONE));

/** x (x + 1) ... (x + count - 1) */
function rising(x: Rational, count: Rational): Rational | undefined {
  if (!isCount(count) || x.size * Number(count.n) > (x.isInteger ? 100_000 : 2000)) return undefined;
  if (x.isInteger) return Rational.of(rangeProduct(x.n, x.n + count.n - 1n));
  let numerator = 1n;
  for (let i = 0n; i < count.n; i++) numerator *= x.n + i * x.d;
  return Rational.of(numerator, x.d ** count.n);
}

export function exactBinomial(n: Rational, k: Rational): Rational | undefined {
  if (n.isInteger && n.sign < 0 && !(k.isInteger && k.sign >= 0)) return undefined;
  const rest = n.sub(k);
  if (k.isInteger && k.sign < 0) return Rational.ZERO;
  const symmetric = rest.isInteger && !(n.isInteger && n.sign < 0);
  if (symmetric && rest.sign < 0) return Rational.ZERO;
  const count = symmetric && (!k.isInteger || rest.compare(k) < 0) ? rest : k;
  return rising(n.sub(count).add(Rational.ONE), count)?.div(Rational.of(factorial(Number(count.n))));
}

export function exactBeta(a: Rational, b: Rational): Rational | undefined {
  if (isPole(a) || isPole(b)) return undefined;
  if (isPole(a.add(b))) return Rational.ZERO;
  const [count, other] = a.isInteger && (!b.isInteger || a.compare(b) < 0) ? [a, b] : [b, a];
  const denominator = rising(other, count);
  return denominator && exactGamma(count)?.div(denominator);
}

/** The sum of a hypergeometric series that ends because z is 0 or an upper parameter is a nonpositive integer. */
export function terminatingSeries(upper: readonly Rational[], lower: Rational, z: Rational): Rational | undefined {
  const endsInTime = upper.some((a) => isPole(a) && a.compare(lower) >= 0);
  if (isPole(lower) && !endsInTime) return undefined;
  if (z.isZero) return Rational.ONE;
  const size = [...upper, lower, z].reduce((bits, q) => bits + q.size, 0);
  if (!upper.some((a) => isCount(a.neg()) && -Number(a.n) * size < 4000)) return undefined;
  let total = Rational.ZERO;
  for (let k = Rational.ZERO, term = Rational.ONE; !term.isZero; k = k.add(Rational.ONE)) {
    total = total.add(term);
    for (const a of upper) term = term.mul(a.add(k));
    if (!term.isZero) term = term.mul(z).div(lower.add(k).mul(k.add(Rational.ONE)));
  }
  return total;
}

/** At 0, -1, -2, ..., by Euler's transformation of the alternating series, which ends. */
export function exactZeta(s: Rational): Rational | undefined {
  if (!s.isInteger || s.sign > 0) return undefined;
  if (s.sign < 0 && s.n % 2n === 0n) return Rational.ZERO;
  const m = -s.n;
  if (m > 100n) return undefined;
  let differences = Array.from({ length: Number(m) + 1 }, (_, k) => BigInt(k + 1) ** m);
  let eta = 0n;
  while (differences.length > 0) {
    eta = 2n * eta + differences[0];
    const row = differences;
    differences = row.slice(1).map((next, k) => row[k] - next);
  }
  return Rational.of(eta, 2n ** (m + 1n) * (1n - 2n ** (m + 1n)));
}
