import { spend } from "../base/budget.js";
import { floorRoot } from "../base/integer.js";
import { contentIn, findGcd } from "./gcd-search.js";
import * as P from "./poly.js";
import { realRoots } from "./real-roots.js";

/** A polynomial whose square is p. */
export function squareRoot(p: P.Poly): P.Poly | undefined {
  if (P.isConstant(p)) return p >= 0n && floorRoot(p, 2) ** 2n === p ? floorRoot(p, 2) : undefined;
  const half = (p.c.length - 1) / 2;
  const lead = Number.isInteger(half) ? squareRoot(p.c[2 * half]) : undefined;
  if (lead === undefined) return undefined;
  let root = P.mul(lead, P.variable(p.v, half));
  let rest = P.sub(p, P.mul(root, root));
  while (rest !== 0n) {
    const exponent = P.degreeIn(rest, p.v) - half;
    const next = exponent < 0 ? undefined : P.divide(P.leadingIn(rest, p.v), P.mul(lead, 2n));
    if (next === undefined) return undefined;
    const term = P.mul(next, P.variable(p.v, exponent));
    rest = P.sub(rest, P.mul(term, P.add(P.mul(root, 2n), term)));
    root = P.add(root, term);
  }
  return root;
}

type Complex = readonly [number, number];
const times = (a: Complex, b: Complex): Complex => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];

/** Weierstrass iteration in doubles. The roots only suggest factors, which exact division then checks. */
function approximateRoots(c: readonly number[]): Complex[] {
  const degree = c.length - 1;
  const roots = Array.from({ length: degree }, (_, i): Complex => {
    const angle = 0.4 + (2 * Math.PI * i) / degree;
    return [1.3 * Math.cos(angle), 1.3 * Math.sin(angle)];
  });
  spend(10 * degree * degree);
  for (let round = 0; round < 120; round++) {
    roots.forEach((z, i) => {
      let value: Complex = [0, 0];
      for (let k = degree; k >= 0; k--) value = [times(value, z)[0] + c[k], times(value, z)[1]];
      const scale = roots.reduce<Complex>(
        (s, w, j) => (j === i ? s : times(s, [z[0] - w[0], z[1] - w[1]])),
        [c[degree], 0],
      );
      const step = times(value, [scale[0], -scale[1]]);
      const norm = scale[0] ** 2 + scale[1] ** 2;
      roots[i] = [z[0] - step[0] / norm, z[1] - step[1] / norm];
    });
  }
  return roots;
}

function univariateDivisor(p: P.Poly, v: number): P.Poly | undefined {
  const c = P.coefficientsIn(p, v).map(Number);
  if (c.length > 41) return undefined;
  const rational = realRoots(p).find((root) => root.lo.equals(root.hi));
  if (rational) return P.fromCoefficients([-rational.lo.n, rational.lo.d], v);
  if (c.length < 5 || c.length > 13) return undefined;
  const roots = approximateRoots(c);
  const extend = (product: readonly Complex[], from: number): P.Poly | undefined => {
    spend(2);
    const near = product.every(([re, im]) => Math.abs(re - Math.round(re)) + Math.abs(im) < 1e-5);
    if (product.length > 2 && near) {
      const candidate = P.primitive(
        P.fromCoefficients(
          product.map(([re]) => BigInt(Math.round(re))),
          v,
        ),
      );
      if (!P.isConstant(candidate) && P.divide(p, candidate) !== undefined) return candidate;
    }
    for (let i = from; i < roots.length && 2 * product.length <= roots.length; i++) {
      const next = [...product, [0, 0] as const].map((here, k): Complex => {
        const [re, im] = times(here, roots[i]);
        return [(product[k - 1]?.[0] ?? 0) - re, (product[k - 1]?.[1] ?? 0) - im];
      });
      const found = extend(next, i + 1);
      if (found !== undefined) return found;
    }
    return undefined;
  };
  return extend([[c[c.length - 1], 0]], 0);
}

/** If the exponent vectors of p lie on a line, p is a polynomial in one quotient of monomials, as a^3 - b^3 is. */
function collinearDivisor(p: P.Poly): P.Poly | undefined {
  const variables = P.variablesOf(p);
  const terms = P.termsOf(p);
  const vectors = terms.map(({ powers }) => variables.map((v) => powers.find(([w]) => w === v)?.[1] ?? 0));
  const offsets = vectors.map((vector) => vector.map((e, i) => e - vectors[vectors.length - 1][i]));
  const euclid = (a: number, b: number): number => (b === 0 ? Math.abs(a) : euclid(b, a % b));
  const length = offsets[0].reduce(euclid);
  const step = offsets[0].map((e) => e / length);
  const places = offsets.map((offset) => offset[0] / step[0]);
  if (!offsets.every((offset, j) => offset.every((e, i) => e === places[j] * step[i]))) return undefined;
  const image = terms.reduce<P.Poly>((sum, t, j) => P.add(sum, P.mul(t.coefficient, P.variable(0, places[j]))), 0n);
  const divisor = univariateDivisor(image, 0);
  if (divisor === undefined || P.degreeIn(divisor, 0) === length) return undefined;
  const monomial = (sign: number): P.Poly =>
    P.fromTerm({ coefficient: 1n, powers: variables.map((v, i) => [v, Math.max(0, sign * step[i])]) });
  const fresh = variables[0] + 1;
  return P.substitute(P.fromCoefficients(P.coefficientsIn(divisor, 0), fresh), fresh, monomial(1), monomial(-1));
}

/** A divisor other than 1 and p, if the search finds one. The caller checks it by dividing. */
export function properDivisor(p: P.Poly): P.Poly | undefined {
  const variables = [...P.variablesOf(p)].sort((a, b) => P.degreeIn(p, a) - P.degreeIn(p, b));
  const v = variables[0];
  // With no content in v, every factor involves v. So a polynomial linear in v is then irreducible.
  const content = contentIn(p, v);
  if (content !== 1n) return content;
  const c = P.coefficientsIn(p, v);
  if (c.length === 2) return undefined;
  for (const w of variables.slice(1)) if (contentIn(p, w) !== 1n) return contentIn(p, w);
  if (c.length === 3) {
    const root = squareRoot(P.sub(P.mul(c[1], c[1]), P.mul(P.mul(c[0], c[2]), 4n)));
    if (root === undefined) return undefined;
    const linear = P.fromCoefficients([P.sub(c[1], root), P.mul(c[2], 2n)], v);
    return P.divide(linear, contentIn(linear, v));
  }
  const repeated = findGcd(p, P.differentiate(p, v));
  if (repeated !== 1n) return repeated;
  return variables.length === 1 ? univariateDivisor(p, v) : collinearDivisor(p);
}
