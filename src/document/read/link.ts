import { type Comparison, type Expr, type Formula, sym } from "../../expr/tree.js";

/** A random variable of which the `X_i` under an expectation are arbitrary functions, so that they have any joint law. */
export const OUTCOME = sym("outcome");

/** What the words before a formula say that it is. */
export type Cue = "defining" | "deriving" | "neutral";

/** One member of a chain of relations. */
export interface Side {
  readonly offset: number;
  readonly end: number;
  /** For the upper and the lower sign of `\pm`; both are one tree if there is none. Absent if it was not read. */
  readonly values?: readonly [Expr, Expr];
  /** If it holds vectors or matrices: as it was read. `values` then has its normal form, in real numbers. */
  readonly inMatrices?: Expr;
  /** Why it was not read. */
  readonly reason?: string;
  /** The reading rests on a convention, so a failure may be the reader's. */
  readonly isDoubtful: boolean;
  /** It may hold complex numbers, vectors, matrices, or a function that was read as a factor. */
  readonly isExotic?: boolean;
  /** The unknown commands that were taken for symbols. */
  readonly guesses?: readonly string[];
}

/** A law as written. Several readings mean that authors differ on what its parameters are. */
export interface WrittenLaw {
  readonly offset: number;
  readonly variable: string;
  readonly readings: readonly { readonly name: string; readonly parameters: readonly Expr[] }[];
}

/** What the text so far has said about its symbols. */
export interface Setting {
  /** Oldest first. They may contradict each other, as when a symbol is reused. */
  readonly assumptions: readonly Formula[];
  readonly integers: ReadonlySet<string>;
  readonly random: ReadonlySet<string>;
  readonly constants: ReadonlySet<string>;
  /** The symbols that are parameters of a law that the checker does not know. */
  readonly parameters: ReadonlySet<string>;
  readonly laws: ReadonlyMap<string, WrittenLaw>;
  /** The text calls its random variables independent. */
  readonly isIndependent: boolean;
}

export interface Hint {
  readonly kind: "given" | "skip" | "from";
  readonly offset: number;
  readonly names: readonly string[];
}

/** A stretch of the document under one heading, or one theorem, proof, example or item. */
export interface Part {
  readonly kind: "text" | "theorem" | "proof";
  /** Of a proof: what it proves. */
  readonly theorem?: Part;
}

/** What a formula has from the text around it. */
export interface Surroundings {
  readonly isDisplay: boolean;
  /** Links of one display share this number. */
  readonly display: number;
  readonly cue: Cue;
  /** Its number and labels. */
  readonly names: readonly string[];
  /** The equations that its sentence cites. */
  readonly references: readonly string[];
  /** Conditions that hold for this formula only. */
  readonly conditions: readonly Formula[];
  readonly setting: Setting;
  readonly part: Part;
  /** It may not be meant as ordinary real arithmetic, or not as true. */
  readonly isDoubtful: boolean;
  /** It stands in a phrase such as "when n = 1". */
  readonly isSpecialCase: boolean;
  /** It is what a theorem concludes, as opposed to what it assumes. */
  readonly isConclusion: boolean;
  /** It follows another display after a word such as "where". */
  readonly isExplanation: boolean;
  /** Its section mentions symmetric, covariance or precision matrices. */
  readonly speaksOfSymmetry: boolean;
  readonly hint?: Hint;
}

/** One relation between neighbours in a chain `a = b = c`. */
export interface Link extends Surroundings {
  readonly left: Side;
  readonly right: Side;
  readonly op?: Comparison;
  /** Absent if it was not read. */
  readonly formula?: Formula;
  readonly reason?: string;
  /** Where it is reported. */
  readonly offset: number;
  /** All the links of its chain, this one among them. */
  readonly chain: readonly Link[];
}

export const isInMatrices = ({ left, right }: Link): boolean => (left.inMatrices ?? right.inMatrices) !== undefined;

/** The sides of a link that was read, with any matrices as they stand and not in their normal form. */
export const sidesAsRead = ({ left, right }: Link): Expr[] =>
  [left, right].map((side) => side.inMatrices ?? (side.values as readonly Expr[])[0]);

/** Something taken from the prose or from a hint. */
export interface Taken {
  readonly offset: number;
  readonly kind: "assumption" | "definition" | "equation" | "integer" | "law" | "random" | "independence" | "skipped";
  readonly text: string;
}
