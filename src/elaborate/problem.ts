import type { Expr, Formula, Relation } from "../expr/tree.js";

export interface Definition {
  /** Empty for a defined symbol. */
  readonly parameters: readonly string[];
  readonly body: Expr;
}

export type Law =
  | { readonly kind: "named"; readonly name: string; readonly parameters: readonly Expr[] }
  | { readonly kind: "finite"; readonly values: readonly Expr[]; readonly probabilities: readonly Expr[] }
  /** `density` is written in the variable's own name. */
  | { readonly kind: "density"; readonly density: Expr; readonly lower: Expr; readonly upper: Expr }
  | {
      readonly kind: "moments";
      readonly mean: Expr;
      readonly variance?: Expr;
      /**
       * With other variables known by their moments. Variables that no chain of covariances links are independent;
       * within a chain, a pair that is not listed is uncorrelated.
       */
      readonly covariances?: ReadonlyMap<string, Expr>;
    };

/** What the names in a step's formulas stand for. */
export interface Scope {
  readonly integers: ReadonlySet<string>;
  /** Arbitrary smooth functions. */
  readonly functions: ReadonlySet<string>;
  readonly definitions: ReadonlyMap<string, Definition>;
  readonly random: ReadonlyMap<string, Law>;
}

/** One step as the user wrote it, with definitions still folded. */
export interface Problem {
  readonly scope: Scope;
  readonly assumptions: readonly Formula[];
  readonly premises: readonly Formula[];
  readonly claim: Formula;
}

/**
 * A step in the scalar core of the language: no definitions, lists, expectations, `subs` or predicates.
 * Every `apply` in it is an arbitrary function.
 */
export interface Statement {
  readonly integers: ReadonlySet<string>;
  /** The assumptions and premises, and what the laws that they or the claim use require of their parameters. */
  readonly hypotheses: readonly Formula[];
  /** What must hold for the formulas to be defined, where the core no longer shows it: that a moment exists, say. */
  readonly conditions: readonly Formula[];
  readonly claim: Formula;
  /** What a relation of the claim compares, where it stands for a `~`. */
  readonly labels?: ReadonlyMap<Relation, string>;
  /** Why a point at which this fails need not refute the step. A proof of it is as good as any. */
  readonly weakened?: string;
  /** It leaves out some points of the step, so a proof of it proves nothing. A counterexample is as good as any. */
  readonly isPartial?: boolean;
}

export interface Elaborated {
  /** A proof of this is a proof of the step. It may hold symbols that stand for unknown moments. */
  readonly general: Statement;
  /** A counterexample to this is one to the step. It is `general` itself unless some law had to be chosen. */
  readonly concrete?: Statement;
  /** The laws chosen for `concrete`, by variable, as formulas in the step's symbols. They belong in a witness. */
  readonly chosenLaws?: ReadonlyMap<string, Expr>;
  /**
   * The step with its expectations as they are defined, and a concrete law for each variable. It uses the symbols of
   * `concrete`, and perhaps more. Undefined if it is too large.
   */
  asWritten(): Statement | undefined;
  readonly hasExpectations: boolean;
  /** The symbols of the claim and the premises, as opposed to those that only the assumptions mention. */
  readonly mentioned: ReadonlySet<string>;
  /** Whether the symbol is a parameter of a chosen law. */
  isMadeUp(name: string): boolean;
}

/** The step is well formed but beyond the checker. The message says what to try. */
export class Unsupported extends Error {}
