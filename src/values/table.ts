/** Why a row has no value. */
export type Absence =
  /** The point breaks an assumption. */
  | "outside"
  /** The formula has no value there: a pole, a divergent integral, no root. */
  | "undefined"
  /** It rests on a refuted step. */
  | "refused"
  /** The digits could not be had. */
  | "unknown";

/** A number, or the reason why there is none. */
export interface Computed {
  /** Correctly rounded to `digits` significant digits, half to even. */
  readonly value?: string;
  readonly digits?: number;
  /** True only if every error bound is rigorous. */
  readonly certified: boolean;
  /** The double nearest to the exact value. Left out if it overflows. */
  readonly double?: number;
  readonly status: "ok" | Absence;
  readonly reason?: string;
}

export interface ValueRow extends Computed {
  readonly id: string;
  /** The point, as it is written in the file. */
  readonly at: Readonly<Record<string, string>>;
  /** The doubles nearest to the point's coordinates. */
  readonly atDouble?: Readonly<Record<string, number>>;
  readonly formula: string;
  readonly source?: string;
  readonly path: string;
  /** The steps that it rests on and that the checker could neither confirm nor refute. */
  readonly undecided?: readonly string[];
}

export interface ValueError {
  readonly path: string;
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
}

export interface ValueTable {
  readonly format: 1;
  readonly values: readonly ValueRow[];
  /** Bad input, which does not stop the other files. */
  readonly errors?: readonly ValueError[];
  /** Of the checker. */
  readonly version: string;
}

export const absent = (status: Absence, reason: string): Computed => ({ certified: false, status, reason });

/** 2 for bad input, else 1 for a refused value, else 3 for one that could not be had, else 0. */
export function exitStatusOfValues({ values, errors }: ValueTable): number {
  if (errors?.length) return 2;
  if (values.some((row) => row.status === "refused")) return 1;
  return values.some((row) => row.status === "unknown") ? 3 : 0;
}
