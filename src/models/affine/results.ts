import { Decimal } from "decimal.js";
import type { Expr } from "../../expr/tree.js";
import { roundedValue } from "../rounding.js";
import { NO_POINT } from "./noise.js";

export const infinity = (sign: 1 | -1): Decimal => new Decimal(sign * Number.POSITIVE_INFINITY);

/** A constant tree, correctly rounded; infinity in place of an expectation that has no finite value. */
export const decimalOf = (what: string, expr: Expr | undefined, digits: number): Decimal =>
  expr ? roundedValue(what, expr, NO_POINT, digits) : infinity(1);
