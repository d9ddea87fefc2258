import type { Expr } from "../../expr/tree.js";
import type { Field } from "../field/field.js";
import { Contradiction, Stuck, tried } from "../field/stuck.js";
import { aside, type Extension } from "./inner.js";
import type { INTEGRALS } from "./rules/integrals.js";
import type { HYPERGEOMETRIC_SERIES, SERIES } from "./rules/series.js";

/** What the search in ./search hands to the checkers. It is all trees and names, and none of it is believed. */

/** A multiple of a row of a table. */
export interface Citation<Key extends string> {
  readonly key: Key;
  readonly letters: Readonly<Record<string, Expr>>;
  readonly weight: Expr;
}

export interface IntegralCitation extends Citation<keyof typeof INTEGRALS> {
  /** The letters in which the row is differentiated first, each as often as it is listed. */
  readonly derivatives?: readonly string[];
  /** The row is taken with `t^power` for its variable. */
  readonly power?: Expr;
}

export interface SeriesCitation extends Citation<keyof typeof SERIES> {
  /** The row's index at the first term of the sum. */
  readonly start: Expr;
}

/** The integrand is the derivative of `primitive`, plus the cited integrands, plus `rest`. */
export interface Reduction {
  readonly kind: "reduction";
  /** It is about the integral once that is moved to (0, 1) or (0, inf). */
  readonly isStandardised?: boolean;
  readonly primitive?: Expr;
  readonly citations?: readonly IntegralCitation[];
  readonly rest?: Expr;
}

/** `depth` is handed back to the search with each integral that is left. */
export type IntegralCertificate = { readonly depth: number } & (
  | Reduction
  | { readonly kind: "cut"; readonly point: Expr }
  | { readonly kind: "substitution"; readonly position: Expr; readonly lo: Expr; readonly hi: Expr }
  /** `mean` is the mean of the integrand at t and at `mirror - t`. */
  | { readonly kind: "symmetry"; readonly mirror: Expr; readonly mean: Expr }
);

/** With `m = t - lo + skipped`, the summand is `term` times the sum of `weights[k]*m*(m - 1)*...*(m - k + 1)`. */
export interface HypergeometricCertificate {
  readonly kind: "hypergeometric";
  /** Its terms, from the index `skipped` on, have the same ratios as `term`. */
  readonly key: keyof typeof HYPERGEOMETRIC_SERIES;
  readonly letters: Readonly<Record<string, Expr>>;
  readonly term: Expr;
  readonly skipped: number;
  readonly weights: readonly Expr[];
}

export type SumCertificate =
  | { readonly kind: "telescoping"; readonly primitive: Expr }
  | { readonly kind: "table"; readonly citations: readonly SeriesCitation[] }
  | HypergeometricCertificate;

/** All terms are 0 but the first `count`, or the last. */
export interface FewTerms {
  readonly count: number;
  readonly fromTop: boolean;
}

/** Each factor is `scale*exp(exponent)*remainder(t)/remainder(t + 1)`. */
export interface ProductCertificate {
  readonly scale: Expr;
  readonly exponent: Expr;
  readonly remainder: Expr;
}

/** All that the search sees of a context: scratch fields, which are thrown away. */
export interface Scout {
  open<T>(extension: Extension, work: (scratch: Field) => T): T;
  /** The subterms of the step. */
  mentioned(): readonly Expr[];
}

/** One way to search, with the work that it and the checks of its candidates may take. */
export interface Method<Certificate> {
  readonly fuel: number;
  propose(scout: Scout): readonly Certificate[];
}

function proposals<Certificate>(field: Field, method: Method<Certificate>): readonly Certificate[] {
  try {
    return method.propose({ open: (...args) => aside(field, ...args), mentioned: () => [...field.trusted] });
  } catch (error) {
    // Only a checker may find that the context is empty.
    throw error instanceof Contradiction ? new Stuck("the search failed") : error;
  }
}

const CHECK_FUEL = 200_000;

/** The result for the first candidate that passes the check. */
export function firstAccepted<Certificate, Result>(
  field: Field,
  methods: readonly Method<Certificate>[],
  check: (certificate: Certificate) => Result | undefined,
): Result | undefined {
  for (const method of methods) {
    const result = tried(method.fuel, () => {
      const candidates = proposals(field, method);
      for (const candidate of candidates) {
        const checked = tried(candidates.length > 1 ? CHECK_FUEL : method.fuel, () => check(candidate));
        if (checked) return checked;
      }
      return undefined;
    });
    if (result) return result;
  }
  return undefined;
}
