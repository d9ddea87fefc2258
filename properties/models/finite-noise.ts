import { Decimal } from "decimal.js";

// The stationary law of a map under finite-valued noise, from values of the map alone: no derivative is taken.

export const Wide = Decimal.clone({ precision: 90 });
const DEGREE = 4;

/** All lists of `length` nonnegative integers that sum to at most `degree`. */
const lattice = (length, degree) =>
  length === 0
    ? [[]]
    : Array.from({ length: degree + 1 }, (_, i) => lattice(length - 1, degree - i).map((rest) => [i, ...rest])).flat();

const monomial = (x, powers) => x.reduce((total, entry, i) => total.mul(entry.pow(powers[i])), new Wide(1));

/** Gauss-Jordan elimination on rows that end in their right side. */
function solve(system) {
  let rows = system;
  for (let column = 0; column < rows.length; column++) {
    const rest = rows.slice(column).sort((a, b) => b[column].abs().cmp(a[column].abs()));
    const pivot = rest[0].map((entry) => entry.div(rest[0][column]));
    const reduce = (row) => row.map((entry, j) => (j < column ? entry : entry.sub(row[column].mul(pivot[j]))));
    rows = [...rows.slice(0, column).map(reduce), pivot, ...rest.slice(1).map(reduce)];
  }
  return rows.map((row) => row.at(-1));
}

/**
 * Weights on a grid of spacing rho around the fixed point, chosen so that one step keeps every moment up to DEGREE.
 * They give the stationary moments to within rho^(DEGREE + 1). The results are divided by rho^2.
 */
function momentsAt(step, fixedPoint, outcomes, rho) {
  const powers = lattice(fixedPoint.length, DEGREE);
  const nodes = powers.map((node) => node.map((i) => new Wide(i - 1)));
  const images = nodes.map((node) =>
    outcomes.map((noise) =>
      step(
        node.map((x, i) => x.mul(rho).add(fixedPoint[i])),
        noise.map((x) => rho.mul(x)),
      ).map((x, i) => x.sub(fixedPoint[i]).div(rho)),
    ),
  );
  const drift = (power, i) =>
    Wide.sum(...images[i].map((image) => monomial(image, power)))
      .div(outcomes.length)
      .sub(monomial(nodes[i], power));
  const weights = solve([
    [...nodes, 1].map(() => new Wide(1)),
    ...powers.slice(1).map((power) => [...nodes.map((_, i) => drift(power, i)), new Wide(0)]),
  ]);
  const mean = (f) => Wide.sum(...nodes.map((node, i) => weights[i].mul(f(node))));
  const first = fixedPoint.map((_, i) => mean((x) => x[i]));
  const covariance = first.flatMap((a, i) => first.map((b, j) => mean((x) => x[i].mul(x[j])).sub(a.mul(b))));
  return [...first.map((x) => x.div(rho)), ...covariance];
}

/** The rho^2 terms of the mean and then of the covariance. The equally likely outcomes must be symmetric about 0. */
export function extrapolatedMoments(step, fixedPoint, outcomes) {
  const [fine, coarse] = ["1e-14", "2e-14"].map((rho) => momentsAt(step, fixedPoint, outcomes, new Wide(rho)));
  return fine.map((x, i) => x.mul(4).sub(coarse[i]).div(3));
}
