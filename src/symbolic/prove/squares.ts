import { combination } from "../../algebra/linear.js";
import * as P from "../../algebra/poly.js";
import type { Constraint } from "../../algebra/sections.js";
import * as S from "../../algebra/signs.js";
import { nonnegativeWeights } from "../../algebra/simplex.js";
import { spend } from "../../base/budget.js";
import { Random } from "../../base/random.js";
import { Rational } from "../../base/rational.js";
import { expanded, type SignTable } from "../kernel/sign-table.js";
import { type Summand, signsOfSum, summand, times } from "./summands.js";

/** The exponents of a monomial, by the place of each variable in a list. */
type Exponents = readonly number[];

const MOST_COLUMNS = 2500;
const MOST_HYPOTHESES = 7;
const DIRECTIONS = 24;

const total = (exponents: Exponents): number => exponents.reduce((sum, k) => sum + k, 0);

export const totalDegree = (p: P.Poly): number =>
  Math.max(0, ...P.termsOf(p).map(({ powers }) => total(powers.map(([, k]) => k))));

/** The monomials in some variables, and the squares of binomials that can be made from them. */
class Monomials {
  constructor(
    private readonly table: SignTable,
    private readonly variables: readonly number[],
  ) {}

  exponentsOf({ powers }: P.Term): Exponents {
    return this.variables.map((v) => powers.find(([w]) => w === v)?.[1] ?? 0);
  }

  /** Those up to these degrees. If `areSigned`, only those that keep one sign. */
  upTo(degree: number, areSigned: boolean, highest: (v: number) => number = () => degree): Exponents[] {
    return this.variables.reduce<Exponents[]>(
      (found, v) => {
        const step = areSigned && !S.isOneSided(this.table.of(P.variable(v))) ? 2 : 1;
        spend(found.length);
        return found.flatMap((start) => {
          const count = Math.floor(Math.min(highest(v), degree - total(start)) / step) + 1;
          return Array.from({ length: count }, (_, i) => [...start, i * step]);
        });
      },
      [[]],
    );
  }

  /** The monomial, negated if it is never positive. */
  upright(exponents: Exponents): Summand {
    const term = summand(1n, ...this.variables.map((v, i) => [P.variable(v), exponents[i]] as const));
    return this.table.ofFactors(term.factors) & S.POSITIVE ? term : summand(-1n, ...term.factors);
  }

  polynomial(coefficient: bigint, exponents: Exponents): P.Poly {
    return P.fromTerm({ coefficient, powers: this.variables.map((v, i) => [v, exponents[i]]) });
  }

  /** Each monomial, and for two with a monomial midway, squares with the ratios of terms that `ratios` proposes. */
  cone(signed: readonly Exponents[], ratios: (a: Exponents, b: Exponents, middle: Exponents) => Rational[]): Summand[] {
    const squares = signed.flatMap((a, i) =>
      signed.slice(0, i).flatMap((b) => {
        spend(0.2);
        if (a.some((k, place) => (k + b[place]) % 2 !== 0)) return [];
        const common = a.map((k, place) => Math.min(k, b[place]));
        const root = (exponents: Exponents): Exponents => exponents.map((k, place) => (k - common[place]) / 2);
        const middle = a.map((k, place) => (k + b[place]) / 2);
        return ratios(a, b, middle).flatMap(({ n, d }) => {
          const binomial = P.add(this.polynomial(d, root(a)), this.polynomial(n, root(b)));
          return times([this.upright(common)], summand(1n, [P.primitive(binomial), 2]));
        });
      }),
    );
    return [...signed.map((exponents) => this.upright(exponents)), ...squares];
  }
}

/** p as a sum of the candidates with positive weights. If `isStrict`, one that is positive must be among them. */
function combined(
  table: SignTable,
  p: P.Poly,
  candidates: readonly Summand[],
  isStrict: boolean,
): Summand[] | undefined {
  if (candidates.length > MOST_COLUMNS) return undefined;
  const polys = [P.neg(p), ...candidates.map(({ weight, factors }) => expanded({ coefficient: weight.n, factors }))];
  const isScaled = (j: number): boolean =>
    isStrict ? j > 0 && signsOfSum(table, [candidates[j - 1]]) === S.POSITIVE : j === 0;
  // Row 0 rules out the solution in which all the weights are 0.
  const rows = new Map([["scale", 0]]);
  const columns = polys.map((poly, j) => {
    const terms = P.termsOf(poly);
    const size = Math.max(...terms.map(({ coefficient }) => Math.abs(Number(coefficient))));
    const entries = terms.map(({ coefficient, powers }): [number, number] => {
      const key = powers.join(";");
      if (!rows.has(key)) rows.set(key, rows.size);
      return [rows.get(key) as number, Number(coefficient) / size];
    });
    return new Map(isScaled(j) ? [[0, 1], ...entries] : entries);
  });
  const weights = nonnegativeWeights(
    columns,
    Array.from(rows, (_, i) => Number(i === 0)),
  );
  if (!weights?.[0]) return undefined;
  const [anchor, ...others] = [...polys.keys()]
    .filter((j) => weights[j] > 0)
    .sort((i, j) => +isScaled(j) - +isScaled(i));
  const solved = combination(
    others.map((j) => polys[j]),
    P.neg(polys[anchor]),
    () => true,
  );
  const exact = new Map([[anchor, Rational.ONE], ...(solved ?? []).map((f, i) => [others[i], f.coefficient] as const)]);
  const scale = exact.get(0);
  if (!solved || !scale || scale.isZero) return undefined;
  return [...exact].flatMap(([j, weight]) => (j === 0 ? [] : times([candidates[j - 1]], summand(weight.div(scale)))));
}

/** A test that most monomials outside the Newton polytope of the support fail. No square of those can take part. */
function hullTest(support: readonly Exponents[]): (exponents: Exponents) => boolean {
  const random = new Random(1);
  const slabs = Array.from({ length: DIRECTIONS }, (_, i) => {
    const direction = support[0].map(() => (i === 0 ? 1 : random.pick([-1, 0, 0, 1])));
    const height = (exponents: Exponents): number => total(exponents.map((k, place) => k * direction[place]));
    const heights = support.map(height);
    spend(support.length / 4);
    return { height, lo: Math.min(...heights), hi: Math.max(...heights) };
  });
  return (exponents) => slabs.every(({ height, lo, hi }) => height(exponents) >= lo && height(exponents) <= hi);
}

/** p as a sum of squares of binomials, each times a monomial that is not negative. It knows only the atoms' own signs. */
export function sumOfSquares(table: SignTable, p: P.Poly, isStrict: boolean): Summand[] | undefined {
  const monomials = new Monomials(table, P.variablesOf(p));
  const terms = P.termsOf(p);
  const support = terms.map((term) => monomials.exponentsOf(term));
  const coefficients = new Map(support.map((exponents, i) => [exponents.join(), terms[i].coefficient]));
  const signed = monomials.upTo(totalDegree(p), true, (v) => P.degreeIn(p, v)).filter(hullTest(support));
  const keys = new Set(signed.map((exponents) => exponents.join()));
  const ratios = (...corners: Exponents[]): Rational[] => {
    const [a, b, middle] = corners.map((exponents) => coefficients.get(exponents.join()) ?? 0n);
    const [side, , centre] = corners.map((exponents) => monomials.upright(exponents).weight.n);
    // A square is of use for its middle term, which must be one of p or be made up for by other squares.
    const direction = keys.has(corners[2].join()) ? -side * centre : side * BigInt(Math.sign(Number(middle)));
    if (direction === 0n) return [];
    const fitted =
      a * b > 0n && middle !== 0n
        ? [Rational.of(middle, 2n * a), Rational.of(2n * b, middle), Rational.of(b, a).root(2)]
        : [];
    const sizes = new Map([Rational.ONE, ...fitted].flatMap((q) => (q ? [[`${q.abs()}`, q.abs()] as const] : [])));
    return [...sizes.values()].map((size) => size.mul(Rational.of(direction)));
  };
  return combined(table, p, monomials.cone(signed, ratios), isStrict);
}

/** The same with products of up to three hypotheses as further factors, and any multiples of the equations. */
export function sumOfProducts(
  table: SignTable,
  p: P.Poly,
  facts: readonly Constraint[],
  isStrict: boolean,
): Summand[] | undefined {
  const strangers = ({ poly }: Constraint): number => P.variablesOf(poly).filter((v) => !P.mentions(p, v)).length;
  const hypotheses = facts
    .filter(({ poly, signs }) => S.isOneSided(signs) && P.asVariable(poly) === undefined)
    .filter((fact) => strangers(fact) < Math.min(3, P.variablesOf(fact.poly).length))
    .sort((a, b) => strangers(a) - strangers(b) || Number(b.signs === S.ZERO) - Number(a.signs === S.ZERO))
    .slice(0, MOST_HYPOTHESES);
  if (hypotheses.length === 0) return undefined;
  const polys = [p, ...hypotheses.map(({ poly }) => poly)];
  const monomials = new Monomials(table, [...new Set(polys.flatMap(P.variablesOf))]);
  const degree = Math.max(...polys.map(totalDegree));
  let products = [{ product: summand(1n), room: degree, count: 0 }];
  const candidates: Summand[] = [];
  for (const { poly, signs } of hypotheses) {
    const own = totalDegree(poly);
    if (signs === S.ZERO) {
      const multiples = monomials.upTo(degree - own, false).map((exponents) => monomials.upright(exponents));
      candidates.push(...[1n, -1n].flatMap((side) => times(multiples, summand(side, [poly, 1]))));
      continue;
    }
    const upright = summand(signs & S.POSITIVE ? 1n : -1n, [poly, 1]);
    const longer = products.map(({ product, room, count }) => ({
      product: times([product], upright)[0],
      room: room - own,
      count: count + 1,
    }));
    products = [...products, ...longer.filter(({ room, count }) => room >= 0 && count <= 3)];
  }
  for (const { product, room } of products) {
    const cone = monomials.cone(monomials.upTo(room, true), () => [Rational.ONE, Rational.MINUS_ONE]);
    if (cone.length > MOST_COLUMNS) return undefined;
    candidates.push(...times(cone, product));
  }
  return combined(table, p, candidates, isStrict);
}
