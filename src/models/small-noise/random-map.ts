import { InputError } from "../../base/input-error.js";
import type { Rational } from "../../base/rational.js";
import { evaluator } from "../../evaluate/evaluate.js";
import type { Value } from "../../evaluate/value.js";
import type { Expr } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { Indeterminate, OutsideDomain } from "../../numeric/failure.js";
import { exactly, formulaIn, parametersOf, type Real, symbolName } from "../inputs.js";
import type { Matrix, Vector } from "./linear.js";
import { isCovariance } from "./spectrum.js";

/** A map X -> F(X, e), with the environment e drawn anew at each step. */
export interface RandomMap {
  /** Each species, with the formula for its next population. Results list the species in this order. */
  readonly map: Readonly<Record<string, string>>;
  /** Each parameter's value, or its mean if it is random. */
  readonly parameters: Readonly<Record<string, Real>>;
  /** The parameters that are random. */
  readonly noise: readonly string[];
  /** Their covariance matrix, in that order. */
  readonly covariance: readonly (readonly Real[])[];
  /** A population for each species, close to the fixed point that is meant. */
  readonly near: Readonly<Record<string, Real>>;
}

function covarianceOf({ covariance, noise }: RandomMap): Matrix {
  if (covariance.length !== noise.length || covariance.some((row) => row.length !== noise.length)) {
    throw new InputError(`covariance must be a ${noise.length} by ${noise.length} matrix: a row for each noise`);
  }
  const exact = covariance.map((row) => row.map((entry) => exactly("covariance", entry)));
  const isSymmetric = exact.every((row, i) => row.every((entry, j) => entry.equals(exact[j][i])));
  if (!isSymmetric || !isCovariance(exact)) {
    throw new InputError("covariance must be symmetric and positive semidefinite");
  }
  return exact;
}

/** A user's map, checked and read. */
export class CompiledMap {
  readonly species: readonly string[];
  readonly noise: readonly string[];
  readonly covariance: Matrix;
  readonly start: Vector;
  readonly components: readonly Expr[];
  private readonly parameters: ReadonlyMap<string, Rational>;

  constructor(model: RandomMap) {
    this.species = Object.keys(model.map).map(symbolName);
    this.noise = model.noise.map(symbolName);
    this.parameters = parametersOf(model.parameters);
    const variables = [...this.species, ...this.noise];
    if (this.species.length === 0 || this.noise.length === 0) {
      throw new InputError("the map needs at least one species and one noise");
    }
    const repeated =
      variables.find((name, i) => variables.indexOf(name) < i) ??
      this.species.find((name) => this.parameters.has(name));
    if (repeated) throw new InputError(`"${repeated}" names two things`);
    const meanless = this.noise.find((name) => !this.parameters.has(name));
    if (meanless) throw new InputError(`the noise "${meanless}" needs its mean in "parameters"`);
    const near = parametersOf(model.near);
    this.start = this.species.map((name) => {
      const population = near.get(name);
      if (!population) throw new InputError(`"near" needs a population for "${name}"`);
      return population;
    });
    this.covariance = covarianceOf(model);
    this.components = Object.entries(model.map).map(([name, text]) =>
      formulaIn(`the map for ${name}`, text, variables, this.parameters),
    );
  }

  /** Evaluates at the mean environment. Throws OutsideDomain or Indeterminate. */
  at(state: Vector, bits: number): (exprs: readonly Expr[]) => Vector {
    const populations = this.species.map((name, i): [string, Value] => [name, state[i]]);
    const evaluate = evaluator(new Map([...this.parameters, ...populations]), bits);
    return (exprs) =>
      exprs.map((expr) => {
        const result = evaluate(expr);
        if (result.kind === "value") return result.exact ?? result.ball;
        throw result.kind === "undefined" ? new OutsideDomain(result.reason) : new Indeterminate(result.reason);
      });
  }

  jacobian(variables: readonly string[], state: Vector, bits: number): Matrix {
    const values = this.at(state, bits);
    return this.components.map((component) => values(gradient(component, variables)));
  }

  /** For each species, the second derivatives of its map, row after row. */
  hessians(variables: readonly string[], state: Vector, bits: number): Matrix {
    const values = this.at(state, bits);
    return this.components.map((component) =>
      values(gradient(component, variables).flatMap((slope) => gradient(slope, variables))),
    );
  }
}

const gradient = (expr: Expr, variables: readonly string[]): Expr[] => variables.map((name) => derivative(expr, name));
