import { spend } from "../base/budget.js";
import * as P from "./poly.js";

/** Small enough that a product of two residues is exact in a double. */
const PRIME = 67_108_859;

function residue(p: P.Poly): number {
  if (P.isConstant(p)) return (Number(p % BigInt(PRIME)) + PRIME) % PRIME;
  const x = ((((p.v + 11) * 7_919_993) % PRIME) * (p.v + 1_234_577)) % PRIME;
  spend(p.c.length / 8);
  return p.c.reduceRight<number>((sum, c) => (sum * x + residue(c)) % PRIME, 0);
}

/** An upper bound on the degree in v of the gcd, from one modular image. */
function degreeBound(a: P.Poly, b: P.Poly, v: number): number {
  let x = P.coefficientsIn(a, v).map(residue);
  let y = P.coefficientsIn(b, v).map(residue);
  if (x.at(-1) === 0 || y.at(-1) === 0) return Math.min(x.length, y.length) - 1;
  while (y.length > 0) {
    const lead = y[y.length - 1];
    while (x.length >= y.length) {
      spend(x.length / 50);
      const head = PRIME - x[x.length - 1];
      const shift = x.length - y.length;
      x = x.map((c, i) => (((c * lead) % PRIME) + (i < shift ? 0 : head * y[i - shift])) % PRIME);
      while (x.at(-1) === 0) x.pop();
    }
    [x, y] = [y, x];
  }
  return x.length - 1;
}

function gcdOfAll(polys: readonly P.Poly[]): P.Poly {
  let common: P.Poly = 0n;
  for (const p of polys.filter((q) => q !== 0n).sort((a, b) => P.termCount(a) - P.termCount(b))) {
    common = findGcd(common, p);
    if (common === 1n) break;
  }
  return common;
}

/** The primitive gcd of the coefficients in v. */
export const contentIn = (p: P.Poly, v: number): P.Poly => gcdOfAll(P.coefficientsIn(p, v));

const primitiveIn = (p: P.Poly, v: number): P.Poly => P.primitive(P.divide(p, contentIn(p, v)) as P.Poly);

/** The greatest common divisor over the rationals: primitive, with a positive leading coefficient. */
export function findGcd(first: P.Poly, second: P.Poly): P.Poly {
  if (first === 0n || second === 0n) return P.primitive(first === 0n ? second : first);
  if (P.isConstant(first) || P.isConstant(second)) return 1n;
  const a = P.primitive(first);
  const b = P.primitive(second);
  if (P.equal(a, b)) return a;
  const variables = [...new Set([...P.variablesOf(a), ...P.variablesOf(b)])];
  const absent =
    variables.find((v) => !P.mentions(a, v) || !P.mentions(b, v)) ?? variables.find((v) => degreeBound(a, b, v) === 0);
  if (absent !== undefined) return gcdOfAll([...P.coefficientsIn(a, absent), ...P.coefficientsIn(b, absent)]);
  if (P.divide(a, b) !== undefined) return b;
  if (P.divide(b, a) !== undefined) return a;
  const cost = (v: number): number => P.degreeIn(a, v) + P.degreeIn(b, v);
  const v = variables.reduce((best, next) => (cost(next) < cost(best) ? next : best));
  let [x, y] = [primitiveIn(a, v), primitiveIn(b, v)];
  for (;;) {
    const { remainder } = P.pseudoDivide(x, y, v);
    if (remainder === 0n) return P.mul(y, findGcd(contentIn(a, v), contentIn(b, v)));
    [x, y] = [y, primitiveIn(remainder, v)];
  }
}
