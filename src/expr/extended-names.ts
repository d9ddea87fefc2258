/** The least and the most arguments that a name takes. */
export type Arity = readonly [least: number, most: number];

/**
 * Calls that elaboration removes; a reader stores each as `call(name, ...args)`.
 * `Pr(c)` takes a formula and `subs(f, x, a)` binds a variable, so they have nodes of their own and are not listed.
 */
export const EXTENDED_CALLS: ReadonlyMap<string, Arity> = new Map<string, Arity>([
  ["E", [1, 1]],
  ["Var", [1, 1]],
  ["Cov", [2, 2]],
  ["det", [1, 1]],
  ["trace", [1, 1]],
  ["transpose", [1, 1]],
  ["inverse", [1, 1]],
  ["identity", [1, 1]],
  ["diag", [1, 1]],
  ["entry", [2, 3]],
  ["dot", [2, 2]],
  ["kron", [2, 2]],
  ["vec", [1, 1]],
  ["gradient", [2, 3]],
  ["jacobian", [2, 3]],
  ["hessian", [2, 3]],
]);

/** Other spellings of the calls above. */
export const EXTENDED_ALIASES: ReadonlyMap<string, string> = new Map([
  ["tr", "trace"],
  ["inv", "inverse"],
]);

/** The laws, with the names of their parameters. On the right of `~` a law is stored as a call. */
export const LAW_PARAMETERS: ReadonlyMap<string, readonly string[]> = new Map([
  ["Gamma", ["shape", "scale"]],
  ["Uniform", ["lower", "upper"]],
  ["Beta", ["alpha", "beta"]],
  ["Exponential", ["rate"]],
  ["Pareto", ["scale", "shape"]],
  ["Normal", ["mean", "variance"]],
  ["LogNormal", ["mean of the logarithm", "variance of the logarithm"]],
  ["Poisson", ["mean"]],
  ["Binomial", ["trials", "probability"]],
  ["Bernoulli", ["probability"]],
  ["Finite", ["list of values", "list of probabilities"]],
]);

/** Statements written like calls. `X ~ Y` is the predicate `~`, written between its two arguments. */
export const PREDICATES: ReadonlyMap<string, Arity> = new Map<string, Arity>([["stable", [1, 1]]]);
