import type { Decimal } from "decimal.js";
import { InputError } from "../base/input-error.js";
import type { Point } from "../evaluate/evaluate.js";
import { readExpr } from "../expr/plain/read.js";
import { replaceSymbol } from "../expr/traverse.js";
import { nonnegative, positive, type Real } from "./inputs.js";
import { digitsOf, type Precision, roundedValue, signAt } from "./rounding.js";

/** A growth rate and a scale at which one step of the map keeps the mean and variance of Gamma(k, theta). */
export interface Branch {
  readonly r: Decimal;
  readonly theta: Decimal;
}

/** Where the two branches meet. No equilibrium has a larger noise variance. */
export interface Fold extends Branch {
  readonly variance: Decimal;
}

export type Equilibria =
  | { readonly exists: true; readonly lower: Branch; readonly upper: Branch; readonly fold: Fold }
  | { readonly exists: false; readonly reason: string; readonly fold: Fold };

export interface GammaModel {
  /** The shape of the gamma law. */
  readonly k: Real;
  /** The variance of the noise, whose mean is 1. */
  readonly variance: Real;
}

/** Formulas in the parameters. Each branch is a value of `u`, of which `r` and `theta` are functions. */
interface Family {
  readonly r: string;
  readonly theta: string;
  readonly lower: string;
  readonly upper: string;
  readonly fold: string;
  readonly foldVariance: string;
  /** The lower branch without noise, where the formulas above degenerate. */
  readonly trivial: { readonly r: string; readonly theta: string };
}

const LARGEST_POWER = 1000n;

// With u = r - 1, the moment conditions are C u^2 - 2 n u + B = 0. The gamma ratios are products, and so exact.
const C = "((k + 2*n + 1)*(product((k + n + j)/(k + j), j, 1, n) - 1))";
const B = "(v/(v + 1)*(k + 1))";
const POWER_LOGISTIC: Family = {
  r: "1 + u",
  theta: "(u/(1 + u)/product(k + j, j, 1, n))^(1/n)",
  lower: `${B}/(n + sqrt(n^2 - ${B}*${C}))`,
  upper: `(n + sqrt(n^2 - ${B}*${C}))/${C}`,
  fold: `n/${C}`,
  foldVariance: `n^2/((k + 1)*${C} - n^2)`,
  trivial: { r: "1", theta: "0" },
};

// With u = r/(k + 1), the moment conditions are EXCESS = 0. It is concave, and negative at 0 and at (k + 2)/k.
const EXCESS = "(k + 2)*log(2*exp(u) - 1) - 2*(k + 1)*u - log(1 + v)";
const PEAK = "log((k + 1)/k)";
const RICKER: Family = {
  r: "(k + 1)*u",
  theta: "(exp(u) - 1)/((k + 1)*u)",
  lower: `root(${EXCESS}, u, 0, ${PEAK})`,
  upper: `root(${EXCESS}, u, ${PEAK}, (k + 2)/k)`,
  fold: PEAK,
  foldVariance: "((k + 2)/(k + 1))^2*(k*(k + 2)/(k + 1)^2)^k - 1",
  trivial: { r: "0", theta: "1/(k + 1)" },
};

function solve(family: Family, point: Point, digits: number): Equilibria {
  const valueAt = (what: string, formula: string, u = "0"): Decimal =>
    roundedValue(what, replaceSymbol(readExpr(formula), "u", readExpr(u)), point, digits);
  const branch = (u: string, { r, theta }: Family["trivial"] = family): Branch => ({
    r: valueAt("r", r, u),
    theta: valueAt("theta", theta, u),
  });
  const meeting = branch(family.fold);
  const fold = { ...meeting, variance: valueAt("the fold", family.foldVariance) };
  const margin = signAt("the distance to the fold", readExpr(`${family.foldVariance} - v`), point);
  if (margin < 0) {
    const largest = fold.variance.toSignificantDigits(Math.min(digits, 10));
    return {
      exists: false,
      reason: `no equilibrium: the noise variance is beyond the fold, at about ${largest}`,
      fold,
    };
  }
  if (margin === 0) return { exists: true, lower: meeting, upper: meeting, fold };
  const isNoiseless = signAt("the variance", readExpr("v"), point) === 0;
  const lower = isNoiseless ? branch("0", family.trivial) : branch(family.lower);
  return { exists: true, lower, upper: branch(family.upper), fold };
}

const pointOf = ({ k, variance }: GammaModel): Point =>
  new Map([
    ["k", positive("k", k)],
    ["v", nonnegative("variance", variance)],
  ]);

/** The gamma equilibria of the map X -> r X (1 - X^n) eps, for a positive integer n (1 if left out). */
export function powerLogisticEquilibria(model: GammaModel & { readonly n?: Real }, precision?: Precision): Equilibria {
  const n = positive("n", model.n ?? 1);
  if (!n.isInteger || n.n > LARGEST_POWER) {
    throw new InputError(`n must be an integer from 1 to ${LARGEST_POWER}, not ${model.n}`);
  }
  return solve(POWER_LOGISTIC, new Map([...pointOf(model), ["n", n]]), digitsOf(precision));
}

/** The gamma equilibria of the map X -> X exp(r (1 - X)) eps. */
export const rickerEquilibria = (model: GammaModel, precision?: Precision): Equilibria =>
  solve(RICKER, pointOf(model), digitsOf(precision));
