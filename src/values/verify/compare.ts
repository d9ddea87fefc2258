import { Rational } from "../../base/rational.js";
import { lastPlace } from "../double.js";
import type { Computed, ValueError } from "../table.js";
import { isNoNumber } from "./numeral.js";

/** With neither, a number passes if it is correctly rounded as printed, or is a double within 1 ulp. */
export interface PassMark {
  /** The fewest correct significant digits that pass. */
  readonly minDigits?: number;
  /** The largest error that passes, in units in the last place of a double. */
  readonly maxUlps?: number;
}

export interface Comparison {
  /** `unknown` if the reference value could not be had. */
  readonly result: "pass" | "fail" | "unknown";
  readonly reference?: string;
  readonly certified: boolean;
  /** The most digits to which the error is within half a unit. It is capped by the digits of the reference. */
  readonly correctDigits?: number;
  /** Left out where the reference, or the error, is beyond the range of doubles. */
  readonly ulps?: number;
  readonly reason?: string;
}

export interface VerifiedRow extends Comparison {
  /** In the table. */
  readonly line: number;
  readonly id: string;
  readonly at: Readonly<Record<string, string>>;
  /** As the table has it. */
  readonly value: string;
}

export interface Verification extends PassMark {
  readonly format: 1;
  readonly table: string;
  readonly summary: Readonly<Record<Comparison["result"], number>>;
  readonly rows: readonly VerifiedRow[];
  readonly ignoredColumns?: readonly string[];
  readonly errors?: readonly ValueError[];
  readonly version: string;
}

const DOUBLE_DIGITS = 17;
const SPARE_DIGITS = 5;

/** The number significand * 10^exponent. Exponents may be astronomic, so they are kept apart. */
interface Decimal {
  readonly significand: bigint;
  readonly exponent: number;
  readonly length: number;
}

function decimalOf(numeral: string): Decimal {
  const [mantissa, exponent = "0"] = numeral.split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const significand = BigInt(whole + fraction);
  const length = significand === 0n ? 0 : `${significand}`.replace("-", "").length;
  return { significand, exponent: Number(exponent) - fraction.length, length };
}

export const referenceDigits = (numeral: string | undefined, { minDigits = 0 }: PassMark): number =>
  Math.max(DOUBLE_DIGITS, minDigits, numeral === undefined ? 0 : decimalOf(numeral).length) + SPARE_DIGITS;

function correctDigitsOf(given: Decimal, exact: Decimal, most: number): number {
  if (given.length === 0 || exact.length === 0) return given.length === exact.length ? most : 0;
  const top = exact.exponent + exact.length;
  if (Math.abs(given.exponent + given.length - top) > 1) return 0;
  const unit = Math.min(given.exponent, exact.exponent);
  const scaled = ({ significand, exponent }: Decimal): bigint => significand * 10n ** BigInt(exponent - unit);
  const gap = scaled(given) - scaled(exact);
  if (gap === 0n) return most;
  const twice = 2n * (gap < 0n ? -gap : gap);
  return Math.max(0, Math.min(most, top - unit - `${twice - 1n}`.length));
}

function exactDouble(x: number): Rational {
  if (x === 0) return Rational.ZERO;
  const place = Math.max(-1074, Math.floor(Math.log2(Math.abs(x))) - 54);
  const half = Math.trunc(place / 2);
  return Rational.of(BigInt(x * 2 ** -half * 2 ** (half - place))).mul(Rational.of(2).pow(place));
}

/** Up to 17 digits stand for the double that they are read as, since that is what a program printed. */
function ulpsOf(numeral: string, reference: string): number | undefined {
  const [given, exact] = [decimalOf(numeral), decimalOf(reference)];
  if (![numeral, reference].every((text) => Number.isFinite(Number(text)))) return undefined;
  const fraction = (text: string, { exponent, length }: Decimal): Rational =>
    exponent + length < -400 || length === 0 ? Rational.ZERO : (Rational.fromDecimal(text) as Rational);
  const target = fraction(reference, exact);
  const actual = given.length <= DOUBLE_DIGITS ? exactDouble(Number(numeral)) : fraction(numeral, given);
  const ulp = Rational.of(2).pow(target.isZero ? -1074 : lastPlace(target));
  const ulps = actual.sub(target).abs().div(ulp).toNumber();
  return Number.isFinite(ulps) ? ulps : undefined;
}

/** Judges one number of a table, or its lack of one, against the reference. */
export function compare(numeral: string | undefined, reference: Computed, mark: PassMark): Comparison {
  const { value, certified, status, reason } = reference;
  if (value === undefined) {
    if (status === "unknown") return { result: "unknown", certified, reason };
    return { result: numeral === undefined && status !== "refused" ? "pass" : "fail", certified, reason };
  }
  if (numeral === undefined) return { result: "fail", reference: value, certified, reason: "the table has no number" };
  const [given, exact] = [decimalOf(numeral), decimalOf(value)];
  const correctDigits = correctDigitsOf(given, exact, referenceDigits(numeral, mark) - 2);
  const ulps = ulpsOf(numeral, value);
  const isWithin = (most: number): boolean => ulps !== undefined && ulps <= most;
  const printed = given.length === 0 ? 1 : exact.exponent + exact.length - given.exponent;
  const passes =
    mark.minDigits === undefined && mark.maxUlps === undefined
      ? correctDigits >= Math.max(1, printed) || (given.length <= DOUBLE_DIGITS && isWithin(1))
      : correctDigits >= (mark.minDigits ?? 0) && (mark.maxUlps === undefined || isWithin(mark.maxUlps));
  const shownUlps = ulps === undefined ? undefined : Number(ulps.toPrecision(3));
  return { result: passes ? "pass" : "fail", reference: value, certified, correctDigits, ulps: shownUlps };
}

/** Where the formula has no value, a cell passes if it says so. Any other text fails. */
export function compareCell(
  text: string,
  numeral: string | undefined,
  reference: Computed,
  mark: PassMark,
): Comparison {
  if (numeral !== undefined || isNoNumber(text)) return compare(numeral, reference, mark);
  return {
    result: "fail",
    reference: reference.value,
    certified: reference.certified,
    reason: "the cell is not a decimal number",
  };
}

export function exitStatusOfVerification({ summary, errors }: Verification): number {
  return errors?.length ? 2 : summary.fail > 0 ? 1 : summary.unknown > 0 ? 3 : 0;
}
