import type { Decimal } from "decimal.js";
import type { MathJsInstance } from "mathjs";
import { Rational } from "../../base/rational.js";
import { isFailure, outcome } from "../../evaluate/frame.js";
import { plus, signOf, times, type Value } from "../../evaluate/value.js";
import { OutsideDomain } from "../../numeric/failure.js";
import { ModelError } from "../inputs.js";
import { digitsOf, type Precision, precisions, rounded, roundedAsTie, unsettled } from "../rounding.js";
import { fixedPointOf } from "./fixed-point.js";
import { applied, identityMinus, LinearSolver, type Matrix, multiplied, transposed, type Vector } from "./linear.js";
import { CompiledMap, type RandomMap } from "./random-map.js";
import { spectrumAgainst } from "./spectrum.js";

/** The stationary law near a stable fixed point, to second order in the noise. */
export interface SmallNoiseMoments {
  readonly fixedPoint: readonly Decimal[];
  /** The mean less the fixed point. */
  readonly shift: readonly Decimal[];
  readonly mean: readonly Decimal[];
  readonly covariance: readonly (readonly Decimal[])[];
  /** False if an entry could not be told from 0, or from a rounding tie, and was taken to be one. */
  readonly certified: boolean;
}

const DOUBLINGS = 3;

/** An instance of our own, so that a caller's mathjs keeps its configuration. */
let loadedMath: Promise<MathJsInstance> | undefined;

/** Throws unless the fixed point is certainly stable. */
function requireStable(jacobian: Matrix, bits: number): void {
  const verdict = spectrumAgainst(jacobian, Rational.ONE, bits);
  if (verdict === "inside") return;
  // The test at radius 1 is also silent on a saddle whose eigenvalues multiply to 1.
  const justOverOne = Rational.ONE.add(Rational.HALF.pow(bits >> 3));
  if (verdict === "outside" || spectrumAgainst(jacobian, justOverOne, bits) === "outside") {
    throw new ModelError("unstable", "the fixed point is unstable: an eigenvalue lies outside the unit circle");
  }
  throw new ModelError(
    "non-hyperbolic",
    "the fixed point is not hyperbolic: an eigenvalue lies on the unit circle, to working precision",
  );
}

/** Solves A = J A J' + source for the entries on and below the diagonal. */
function stationaryCovariance(jacobian: Matrix, source: Matrix, solver: LinearSolver): Matrix | undefined {
  const { bits } = solver;
  const pairs = jacobian.flatMap((_, i) => Array.from({ length: i + 1 }, (_, j) => [i, j]));
  const transfer = pairs.map(([i, j]) =>
    pairs.map(([k, l]) => {
      const direct = times(jacobian[i][k], jacobian[j][l], bits);
      return k === l ? direct : plus(direct, times(jacobian[i][l], jacobian[j][k], bits), bits);
    }),
  );
  const lower = solver.solve(
    identityMinus(transfer, bits),
    pairs.map(([i, j]) => source[i][j]),
  );
  const place = (i: number, j: number): number => (i < j ? place(j, i) : (i * (i + 1)) / 2 + j);
  return lower && jacobian.map((row, i) => row.map((_, j) => lower[place(i, j)]));
}

/** The rows are the fixed point, the shift, the mean and then the covariance. */
function enclose(map: CompiledMap, solver: LinearSolver): Matrix | undefined {
  const { bits } = solver;
  const point = fixedPointOf(map, solver);
  if (!point) {
    throw new ModelError(
      "no-fixed-point",
      `Newton's method found no fixed point from "near": there is none close by, or it is not hyperbolic`,
    );
  }
  const jacobian = map.jacobian(map.species, point, bits);
  requireStable(jacobian, bits);
  const response = map.jacobian(map.noise, point, bits);
  const source = multiplied(multiplied(response, map.covariance, bits), transposed(response), bits);
  const covariance = stationaryCovariance(jacobian, source, solver);
  if (!covariance) return undefined;
  const sum = (a: Vector, b: Vector): Vector => a.map((x, i) => plus(x, b[i], bits));
  const curvature = sum(
    applied(map.hessians(map.species, point, bits), covariance.flat(), bits),
    applied(map.hessians(map.noise, point, bits), map.covariance.flat(), bits),
  );
  const shift = solver.solve(
    identityMinus(jacobian, bits),
    curvature.map((x) => times(x, Rational.HALF, bits)),
  );
  return shift && [point, shift, sum(point, shift), ...covariance];
}

function roundedRows(rows: Matrix, round: (x: Value) => Decimal | undefined): Decimal[][] | undefined {
  const result = rows.map((row) => row.flatMap((x) => round(x) ?? []));
  return result.every((row, i) => row.length === rows[i].length) ? result : undefined;
}

/** Enclosures, or the error that stands if no higher precision overturns it. */
function attemptAt(map: CompiledMap, solver: LinearSolver): Matrix | ModelError {
  try {
    const result = outcome(() => enclose(map, solver));
    if (!isFailure(result)) return result ?? unsettled("the moments");
    const verb = result instanceof OutsideDomain ? "is" : "may be";
    return new ModelError("undefined", `the map or a derivative ${verb} undefined near "near": ${result.message}`);
  } catch (error) {
    if (error instanceof ModelError && error.code !== "unstable") return error;
    throw error;
  }
}

/** Asynchronous because mathjs takes a second to load, which nothing else should pay. */
export async function smallNoiseMoments(model: RandomMap, precision?: Precision): Promise<SmallNoiseMoments> {
  const digits = digitsOf(precision);
  const map = new CompiledMap(model);
  loadedMath ??= import("mathjs").then(({ create, all }) => create(all));
  const math = await loadedMath;
  const report = ([fixedPoint, shift, mean, ...covariance]: Decimal[][], certified: boolean): SmallNoiseMoments => ({
    fixedPoint,
    shift,
    mean,
    covariance,
    certified,
  });
  let last: Matrix | ModelError = unsettled("the moments");
  // Stability and exact zeros are decided as finely for few digits as for many.
  for (const bits of precisions(Math.max(digits, 30), DOUBLINGS)) {
    last = attemptAt(map, new LinearSolver(math, bits));
    const rows = last instanceof ModelError ? undefined : roundedRows(last, (x) => rounded(x, digits));
    if (rows) return report(rows, true);
  }
  if (last instanceof ModelError) throw last;
  const guessed = roundedRows(last, (x) =>
    signOf(x) === undefined ? rounded(Rational.ZERO, digits) : (rounded(x, digits) ?? roundedAsTie(x, digits)),
  );
  if (!guessed) throw unsettled("the moments");
  return report(guessed, false);
}
