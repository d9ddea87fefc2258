import { abs } from "../../base/integer.js";
import type { Rational } from "../../base/rational.js";
import { type Apply, type Bind, type Expr, type Formula, type Num, ONE, sym } from "../tree.js";
import { asDerivative, isReciprocal, withoutSign } from "../written-form.js";

const SUM = 0;
const NEGATIVE = 1;
const PRODUCT = 2;
const POWER = 3;
const ATOM = 4;

/** A text, and how tightly it binds. */
type Printed = readonly [text: string, level: number];

function atLeast(level: number, expr: Expr): string {
  const [text, own] = print(expr);
  return own < level ? `(${text})` : text;
}

const applied = (name: string, args: readonly (Expr | string)[]): Printed => [
  `${name}(${args.map((arg) => (typeof arg === "string" ? arg : printExpr(arg))).join(", ")})`,
  ATOM,
];

/** The decimal numeral of |value|, if it has one. */
export function decimalNumeral(value: Rational): string | undefined {
  let places = 0;
  for (let rest = value.d; rest > 1n; places++) {
    const factor = [10n, 5n, 2n].find((candidate) => rest % candidate === 0n);
    if (factor === undefined) return undefined;
    rest /= factor;
  }
  const digits = `${(abs(value.n) * 10n ** BigInt(places)) / value.d}`;
  if (places > digits.length + 6) return `${digits}e-${places}`;
  const padded = digits.padStart(places + 1, "0");
  return places === 0 ? digits : `${padded.slice(0, -places)}.${padded.slice(-places)}`;
}

function printNumber({ value, decimal }: Num): Printed {
  const text = (decimal ? decimalNumeral(value) : undefined) ?? value.abs().toString();
  return value.sign < 0 ? [`-${text}`, NEGATIVE] : [text, text.includes("/") ? PRODUCT : ATOM];
}

function printProduct(factors: readonly Expr[]): Printed {
  const parts = factors.map((factor, i) => {
    if (isReciprocal(factor)) return `${i === 0 ? "1" : ""}/${atLeast(POWER, factor.args[0])}`;
    return i === 0 ? atLeast(PRODUCT, factor) : `*${atLeast(POWER, factor)}`;
  });
  return [parts.join(""), PRODUCT];
}

function printSum(terms: readonly Expr[]): Printed {
  const parts = terms.map((term, i) => {
    if (i === 0) return atLeast(NEGATIVE, term);
    const positive = withoutSign(term);
    return positive ? ` - ${atLeast(PRODUCT, positive)}` : ` + ${atLeast(PRODUCT, term)}`;
  });
  return [parts.join(""), SUM];
}

function printApply(expr: Apply): Printed {
  const partial = asDerivative(expr);
  return partial ? printBinder(partial) : applied(expr.name + "'".repeat(expr.orders[0] ?? 0), expr.args);
}

function printBinder({ op, body, variable, args }: Bind): Printed {
  if (op !== "diff" && !(op === "integrate" && args.length === 1)) return applied(op, [body, variable, ...args]);
  const [point, order = ONE] = args;
  const general = applied(op, order === ONE ? [body, variable] : [body, variable, order]);
  return point === sym(variable) ? general : applied("subs", [general[0], variable, point]);
}

function print(expr: Expr): Printed {
  switch (expr.kind) {
    case "num":
      return printNumber(expr);
    case "sym":
    case "constant":
      return [expr.name, ATOM];
    case "add":
      return printSum(expr.args);
    case "mul": {
      const positive = withoutSign(expr);
      return positive ? [`-${atLeast(PRODUCT, positive)}`, NEGATIVE] : printProduct(expr.args);
    }
    case "pow":
      if (isReciprocal(expr)) return printProduct([expr]);
      return [`${atLeast(ATOM, expr.args[0])}^${atLeast(ATOM, expr.args[1])}`, POWER];
    case "call": {
      const [event] = expr.args;
      if (expr.name === "E" && event.kind === "indicator") return applied("Pr", [printFormula(event.condition)]);
      return applied(expr.name, expr.args);
    }
    case "apply":
      return printApply(expr);
    case "bind":
      return printBinder(expr);
    case "list":
      return [`[${expr.args.map((item) => printExpr(item)).join(", ")}]`, ATOM];
    case "indicator":
      return applied("indicator", [printFormula(expr.condition)]);
  }
}

/** Plain text that reads back to the same meaning, with terms and factors in the tree's order. */
export const printExpr = (expr: Expr): string => print(expr)[0];

export function printFormula(formula: Formula): string {
  if (formula.kind === "relation") return `${printExpr(formula.lhs)} ${formula.op} ${printExpr(formula.rhs)}`;
  if (formula.kind === "predicate") {
    const { name, args } = formula;
    return name === "~" ? args.map((arg) => printExpr(arg)).join(" ~ ") : applied(name, args)[0];
  }
  const { kind, parts } = formula;
  if (parts.length === 0) return kind === "and" ? "0 = 0" : "0 = 1";
  const texts = parts.map((part, i) => {
    const previous = parts[i - 1];
    if (kind === "and" && part.kind === "relation" && previous?.kind === "relation" && previous.rhs === part.lhs) {
      return ` ${part.op} ${printExpr(part.rhs)}`;
    }
    const text = kind === "and" && part.kind === "or" ? `(${printFormula(part)})` : printFormula(part);
    return i === 0 ? text : ` ${kind} ${text}`;
  });
  return texts.join("");
}
