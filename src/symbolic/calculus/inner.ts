import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import {
  dependsOn,
  freeSymbols,
  freshName,
  hasBinder,
  replaceSymbol,
  sidesOf,
  symbolsOf,
} from "../../expr/traverse.js";
import { type Bind, type Expr, type Formula, relation, sym } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";
import { assuming, type Context, definedSubterms, defining } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Contradiction, Stuck } from "../field/stuck.js";

/** Without the binders, so that opening it does not evaluate them again. */
export function withoutBinders(context: Context): Context {
  return {
    integers: context.integers,
    hypotheses: context.hypotheses.filter((formula) => !sidesOf(formula).some(hasBinder)),
    defined: [...definedSubterms(context.defined)].filter((expr) => !hasBinder(expr)),
  };
}

/** A variable that neither the context nor these expressions use. No user can type its name. */
export function freshVariable(field: Field, ...exprs: Expr[]): string {
  const used = symbolsOf(field.context.hypotheses);
  const roots = [...field.context.defined, ...exprs];
  return freshName(
    "t#",
    (name) => used.has(name) || field.context.integers.has(name) || roots.some((expr) => dependsOn(expr, name)),
  );
}

/** An integral, sum or product with its variable renamed apart from the context. */
export interface Span {
  readonly body: Expr;
  readonly t: string;
  readonly lo: Expr;
  readonly hi: Expr;
  /** The context says that it exists. */
  readonly trusted: boolean;
}

export function spanOf(field: Field, node: Bind): Span {
  const t = freshVariable(field, node, node.body);
  const [lo, hi] = node.args;
  return { body: replaceSymbol(node.body, node.variable, sym(t)), t, lo, hi, trusted: field.trusted.has(node) };
}

export const at = ({ body, t }: Span, point: Expr): Expr => replaceSymbol(body, t, point);
export const isFiniteEnd = (end: Expr): boolean => infiniteSign(end) === 0;

export interface Extension {
  readonly variable: string;
  readonly hypotheses: readonly Formula[];
  readonly defined?: readonly Expr[];
  readonly integer?: boolean;
}

/** The open interval of an integral, or the closed range of a sum. If it exists, its body is defined there. */
export function rangeOf({ body, t, lo, hi, trusted }: Span, kind: "open" | "closed" | "integers"): Extension {
  const hypotheses = [
    ...(isFiniteEnd(lo) ? [relation(sym(t), kind === "open" ? ">" : ">=", lo)] : []),
    ...(isFiniteEnd(hi) ? [relation(sym(t), kind === "open" ? "<" : "<=", hi)] : []),
  ];
  return { variable: t, hypotheses, defined: trusted ? [body] : [], integer: kind === "integers" };
}

/** Runs `work` in a field with one more variable. Cases that would help it, and do not involve the variable, go up. */
export function within<T>(
  field: Field,
  { variable, hypotheses, defined = [], integer }: Extension,
  work: (inner: Field) => T,
): T {
  const outer = withoutBinders(field.context);
  const integers = integer ? new Set([...outer.integers, variable]) : outer.integers;
  let inner: Field | undefined;
  try {
    inner = field.theory.open(defining(assuming({ ...outer, integers }, ...hypotheses), ...defined));
    const result = work(inner);
    for (const [key, use] of inner.rulesUsed) if (!use.needs) field.rulesUsed.set(key, use);
    return result;
  } catch (error) {
    // An empty inner context says nothing about the outer one.
    if (error instanceof Contradiction) throw new Stuck("an empty range");
    throw error;
  } finally {
    for (const cases of inner?.splits.values() ?? []) {
      const names = [...symbolsOf(cases)];
      if (names.length > 0 && !names.includes(variable)) field.suggestCases(cases);
    }
  }
}

/** `f = fixed * varying`, where only the second depends on t. */
export function separate(field: Field, f: Fraction, t: string): { fixed: Fraction; varying: Fraction } {
  const whole = field.reduce(f).factored();
  const moving = whole.factors.filter(([base]) => P.variablesOf(base).some((v) => field.varies(v, t)));
  return { fixed: whole.without(moving), varying: Fraction.product(moving) };
}

/** f as a polynomial in the symbol, if it depends on it in no other way. */
export function polynomialIn(field: Field, f: Fraction, t: string): Fraction[] | undefined {
  const v = field.symbol(t).asVariable as number;
  return f.variables.some((w) => w !== v && field.varies(w, t)) ? undefined : f.coefficientsIn(v);
}

export const isClosed = (expr: Expr): boolean => freeSymbols(expr).size === 0;
