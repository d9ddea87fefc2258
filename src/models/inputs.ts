import type { Decimal } from "decimal.js";
import { InputError } from "../base/input-error.js";
import type { Rational } from "../base/rational.js";
import { evaluate } from "../evaluate/evaluate.js";
import { readExpr } from "../expr/plain/read.js";
import { freeSymbols, substitute } from "../expr/traverse.js";
import { type Expr, num } from "../expr/tree.js";

/** A number, taken exactly as it is written in decimal, or a fraction such as "1/3". */
export type Real = Decimal | number | bigint | string;

/** A model has no answer, or none whose digits can be trusted. */
export class ModelError extends Error {
  override readonly name = "ModelError";

  constructor(
    readonly code: "no-fixed-point" | "unstable" | "non-hyperbolic" | "divergent" | "undefined" | "unsettled",
    message: string,
  ) {
    super(message);
  }
}

function read(role: string, text: string, symbols: readonly string[]): Expr {
  try {
    return readExpr(text, { symbols: new Set(symbols) });
  } catch (error) {
    if (error instanceof InputError) throw new InputError(`${role}: ${error.message}`, error.offset);
    throw error;
  }
}

/** `role` names the input in an error message. */
export function exactly(role: string, value: Real): Rational {
  const result = evaluate(read(role, String(value), []), new Map(), 4096);
  if (result.kind === "value" && result.exact) return result.exact;
  throw new InputError(`${role} must be a decimal number or a fraction, not ${value}`);
}

export function positive(role: string, value: Real): Rational {
  const exact = exactly(role, value);
  if (exact.sign <= 0) throw new InputError(`${role} must be positive, not ${value}`);
  return exact;
}

export function nonnegative(role: string, value: Real): Rational {
  const exact = exactly(role, value);
  if (exact.sign < 0) throw new InputError(`${role} must not be negative, but is ${value}`);
  return exact;
}

/** The name under which formulas hold a symbol: `θ` is `theta`. */
export function symbolName(written: string): string {
  const expr = read(`the name "${written}"`, written, [written]);
  if (expr.kind !== "sym") throw new InputError(`"${written}" is not the name of a symbol`);
  return expr.name;
}

export const parametersOf = (parameters: Readonly<Record<string, Real>> = {}): Map<string, Rational> =>
  new Map(Object.entries(parameters).map(([name, value]) => [symbolName(name), exactly(name, value)]));

/** A user's formula in the given variables, with each other symbol replaced by its parameter's value. */
export function formulaIn(
  role: string,
  text: string,
  variables: readonly string[],
  parameters: ReadonlyMap<string, Rational>,
): Expr {
  const constants = [...parameters].filter(([name]) => !variables.includes(name));
  const written = read(role, text, [...variables, ...parameters.keys()]);
  const expr = substitute(written, new Map(constants.map(([name, value]) => [name, num(value)])));
  const unknown = [...freeSymbols(expr)].find((name) => !variables.includes(name));
  if (unknown) throw new InputError(`${role}: "${unknown}" has no value; give it one in "parameters"`);
  return expr;
}
