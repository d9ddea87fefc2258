import type { Expr, Formula } from "../expr/tree.js";
import type { Facts } from "./facts.js";

/** The function `x^power * (1 - x)^complement * exp(rate*x) * ratio^x * log(x)^logs` of a random variable x. */
export interface Weight {
  readonly power: Expr;
  readonly complement: Expr;
  readonly rate: Expr;
  readonly ratio: Expr;
  readonly logs: number;
}

export interface Moment {
  readonly value: Expr;
  /** Exactly where the expectation exists. Each is a strict inequality between continuous sides. */
  readonly exists: readonly Formula[];
}

interface Common {
  /** The variables that this law governs jointly. They are independent of all others. */
  readonly names: readonly string[];
  /** What the law requires of its parameters. */
  readonly requirements: readonly Formula[];
  /** The expressions that the law was declared with. */
  readonly parameters: readonly Expr[];
}

/** A law with a density on the open interval, or with a mass at each integer of the closed one. */
export interface Explicit extends Common {
  readonly kind: "continuous" | "counting";
  /** Absent for a user's density. */
  readonly family?: string;
  readonly lower: Expr;
  readonly upper: Expr;
  density(x: Expr): Expr;
  /** For x from `lower` to `upper`; the log-normal one is undefined at `lower`. */
  cdf?(x: Expr): Expr;
  /** Undefined if the table has no entry for this weight. */
  moment?(weight: Weight, facts: Facts): Moment | undefined;
}

export interface Outcome {
  /** One for each name. */
  readonly values: readonly Expr[];
  readonly probability: Expr;
}

export interface Finite extends Common {
  readonly kind: "finite";
  readonly outcomes: readonly Outcome[];
  /** What was declared, if this law was chosen as one example of it. */
  readonly instanceOf?: ByMoments;
}

/** Correlated variables of which only first and second moments are known. */
export interface ByMoments extends Common {
  readonly kind: "moments";
  readonly means: readonly Expr[];
  /** A variance that was not declared is undefined. */
  readonly covariances: readonly (readonly (Expr | undefined)[])[];
}

export type Distribution = Explicit | Finite | ByMoments;
