import { difference, negative, power, product, quotient, sum } from "../expr/tidy.js";
import { call, type Expr, type Formula, list, ONE, relation, sym, TWO, ZERO } from "../expr/tree.js";
import { isNonnegative, isPositive } from "../functions/entry.js";
import type { ByMoments, Finite, Outcome } from "./distribution.js";

type Fresh = (base: string) => Expr;

/** A variable with no declared variance: any three values around its mean. */
function freeLaw([mean]: readonly Expr[], fresh: Fresh): [Outcome[], Formula[]] {
  const [down, up, mass] = [fresh("down"), fresh("up"), fresh("mass")];
  const share = (gap: Expr): Expr => quotient(product(mass, gap), sum(down, up));
  const outcomes = [
    { values: [difference(mean, down)], probability: share(up) },
    { values: [mean], probability: difference(ONE, mass) },
    { values: [sum(mean, up)], probability: share(down) },
  ];
  return [outcomes, [isPositive(down), isPositive(up), isNonnegative(mass), relation(mass, "<=", ONE)]];
}

/** Writes a symmetric matrix as L D L^T, with ones on L's diagonal. */
function factorised(matrix: readonly (readonly Expr[])[]): { factor: Expr[][]; pivots: Expr[] } {
  const factor: Expr[][] = [];
  const pivots: Expr[] = [];
  for (const [i, entries] of matrix.entries()) {
    const row: Expr[] = [];
    factor.push(row);
    for (let j = 0; j <= i; j++) {
      const rest = difference(entries[j], sum(...row.map((entry, k) => product(entry, factor[j][k], pivots[k]))));
      if (j === i) pivots.push(rest);
      row.push(j === i ? ONE : quotient(rest, pivots[j]));
    }
  }
  return { factor, pivots };
}

/**
 * A mixture of one point and, with probability `mass`, a linear image of independent two-valued variables. The free
 * gaps give any skew, the mass any kurtosis, and the shifts make uncorrelated variables dependent.
 */
function mixture(
  { names, means, covariances }: ByMoments,
  fresh: (base: string, i: number) => Expr,
): [Outcome[], Formula[]] {
  const mass = fresh("mass", 0);
  const rest = difference(ONE, mass);
  const shifts = names.map((_, i) => (names.length > 1 ? fresh("shift", i) : ZERO));
  const { factor, pivots } = factorised(
    covariances.map((row, i) =>
      row.map((entry, j) => difference(entry ?? fresh("var", i), product(mass, rest, shifts[i], shifts[j]))),
    ),
  );
  const gaps = names.map((_, i) => fresh("down", i));
  let outcomes: Outcome[] = [
    { values: means.map((mean, i) => sum(mean, product(rest, shifts[i]))), probability: mass },
  ];
  for (const [j, gap] of gaps.entries()) {
    const [variance, squared] = [quotient(pivots[j], mass), power(gap, TWO)];
    const branches = [
      [negative(gap), variance],
      [quotient(variance, gap), squared],
    ];
    outcomes = outcomes.flatMap(({ values, probability }) =>
      branches.map(([step, odds]) => ({
        values: values.map((value, i) => sum(value, product(factor[i][j] ?? ZERO, step))),
        probability: quotient(product(probability, odds), sum(variance, squared)),
      })),
    );
  }
  outcomes.push({ values: means.map((mean, i) => difference(mean, product(mass, shifts[i]))), probability: rest });
  return [
    outcomes,
    [isPositive(mass), relation(mass, "<=", ONE), ...gaps.map(isPositive), ...pivots.map(isNonnegative)],
  ];
}

/** A family of finite laws with the declared moments. Its own symbols are free, so a search can vary the law. */
export function chooseLaw(law: ByMoments, freshName: (base: string) => string): Finite {
  const fresh = (base: string, i = 0): Expr => sym(freshName(`${base}_${law.names[i].replaceAll("_", "")}`));
  const isFree = law.names.length === 1 && !law.covariances[0][0];
  const [outcomes, needs] = isFree ? freeLaw(law.means, fresh) : mixture(law, fresh);
  const { names, parameters, requirements } = law;
  return { kind: "finite", names, parameters, requirements: [...requirements, ...needs], outcomes, instanceOf: law };
}

/** Each variable's values and their probabilities. Correlated variables take their k-th values together. */
export const describeLaw = ({ names, outcomes }: Finite): [string, Expr][] =>
  names.map((name, i) => [
    name,
    call("Finite", list(outcomes.map(({ values }) => values[i])), list(outcomes.map(({ probability }) => probability))),
  ]);
