import { Decimal } from "decimal.js";
import { InputError } from "../base/input-error.js";
import { Rational } from "../base/rational.js";
import { evaluate, type Point } from "../evaluate/evaluate.js";
import { signOf, type Value } from "../evaluate/value.js";
import type { Expr } from "../expr/tree.js";
import { roundToDigits } from "../numeric/decimal.js";
import { ModelError } from "./inputs.js";

export interface Precision {
  /** Significant digits of each result; 50 if left out. */
  readonly digits?: number;
}

const MOST_DIGITS = 10_000;
const GUARD_BITS = 32;
/** Enough to settle a formula whose inputs differ from a tie or a fold in their thousandth digit. */
const FORMULA_DOUBLINGS = 8;

export function digitsOf({ digits = 50 }: Precision = {}): number {
  if (Number.isInteger(digits) && digits >= 1 && digits <= MOST_DIGITS) return digits;
  throw new InputError(`digits must be an integer from 1 to ${MOST_DIGITS}, not ${digits}`);
}

/** The working precisions to try, in order. */
export function precisions(digits: number, doublings: number): number[] {
  const first = Math.ceil(digits * Math.log2(10)) + GUARD_BITS;
  return Array.from({ length: doublings + 1 }, (_, i) => first * 2 ** i);
}

/** Undefined if the enclosure does not settle the digits. Arithmetic on the result keeps its precision. */
export function rounded(value: Value, digits: number): Decimal | undefined {
  const text = roundToDigits(value, digits);
  return text === undefined
    ? undefined
    : new (Decimal.clone({ defaults: true, precision: Math.max(digits, 20) }))(text);
}

/** For the last of several precisions: an enclosure that is very narrow and still unsettled is taken to be a tie. */
export function roundedAsTie(value: Value, digits: number): Decimal | undefined {
  const isNarrow = value instanceof Rational || value.accuracyBits() > 1.5 * precisions(digits, 0)[0];
  const tie = isNarrow ? roundToDigits(value, digits + 1) : undefined;
  return tie === undefined ? undefined : rounded(Rational.fromDecimal(tie) as Rational, digits);
}

export const unsettled = (what: string, reason?: string): ModelError =>
  new ModelError("unsettled", `${what} could not be settled${reason ? `: ${reason}` : ""}`);

function decide<T>(what: string, expr: Expr, point: Point, digits: number, read: (value: Value) => T | undefined): T {
  for (const bits of precisions(digits, FORMULA_DOUBLINGS)) {
    const result = evaluate(expr, point, bits);
    if (result.kind === "undefined") throw new ModelError("undefined", `${what} is undefined: ${result.reason}`);
    const answer = result.kind === "value" ? read(result.exact ?? result.ball) : undefined;
    if (answer !== undefined) return answer;
  }
  throw unsettled(what);
}

export const roundedValue = (what: string, expr: Expr, point: Point, digits: number): Decimal =>
  decide(what, expr, point, digits, (value) => rounded(value, digits));

export const signAt = (what: string, expr: Expr, point: Point): -1 | 0 | 1 => decide(what, expr, point, 20, signOf);
