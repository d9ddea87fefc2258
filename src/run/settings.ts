import { availableParallelism } from "node:os";
import { InputError } from "../base/input-error.js";
import { LIMITS } from "../base/limits.js";
import type { JudgeOptions } from "../check/judgement.js";
import type { Shard } from "../report/report.js";

export interface ProjectOptions {
  /** LaTeX files whose definitions come before each document's own. */
  readonly preamble?: string | readonly string[];
  /** A folder from which documents may include files, besides their own. */
  readonly root?: string;
}

export interface CheckOptions extends ProjectOptions {
  /** Digits to which the two sides must agree at a sample point. The default is 50. */
  readonly digits?: number;
  /** Seconds for each step. The default is 10. */
  readonly timeout?: number;
  /** Chooses the sample points. The default is 1. */
  readonly seed?: number;
  /** Worker threads. The default is one for each core, and at most 8. */
  readonly jobs?: number;
  /** Whether to search for repairs of refuted steps. The default is true. */
  readonly repairs?: boolean;
  /** Reports only the steps with these ids. */
  readonly only?: readonly string[];
  readonly shard?: Shard;
  /** A folder in which verdicts are kept from one run to the next. */
  readonly cache?: string;
  /** Called as steps are finished. */
  readonly onProgress?: (done: number, total: number) => void;
}

export interface Settings extends CheckOptions {
  readonly jobs: number;
  readonly judge: JudgeOptions;
}

export const DEFAULTS = { digits: 50, timeout: 10, seed: 1 } as const;

export function wholeNumber(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new InputError(`${name} must be a whole number from ${least} to ${most}`);
}

/** Throws InputError for an option out of range. */
export function settingsOf(options: CheckOptions): Settings {
  const { digits = DEFAULTS.digits, timeout = DEFAULTS.timeout, seed = DEFAULTS.seed, shard } = options;
  if (!(Number.isFinite(timeout) && timeout > 0)) throw new InputError("timeout must be a positive number of seconds");
  if (shard) wholeNumber("the shard I of I/N", shard.index, 1, wholeNumber("the N of I/N", shard.count, 1, 1e6));
  return {
    ...options,
    jobs: wholeNumber("jobs", options.jobs ?? Math.min(availableParallelism(), 8), 1, LIMITS.jobs),
    judge: {
      digits: wholeNumber("digits", digits, 1, LIMITS.checkDigits),
      seed: wholeNumber("seed", seed, 0, Number.MAX_SAFE_INTEGER),
      timeoutSeconds: timeout,
    },
  };
}
