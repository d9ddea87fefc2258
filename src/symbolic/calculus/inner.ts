import { Fraction } from "../../algebra/fraction.js";
import * as P from "../../algebra/poly.js";
import * as S from "../../algebra/signs.js";
import { difference, negative, product, sum } from "../../expr/tidy.js";
import {
  dependsOn,
  freeSymbols,
  freshName,
  hasBinder,
  replaceSymbol,
  sidesOf,
  symbolsOf,
} from "../../expr/traverse.js";
import { type Bind, type Expr, type Formula, INFINITY, ONE, relation, sym, ZERO } from "../../expr/tree.js";
import { derivative } from "../../functions/derivative.js";
import { infiniteSign } from "../../functions/domain.js";
import { assuming, type Context, definedSubterms, defining } from "../field/context.js";
import type { Field } from "../field/field.js";
import { Contradiction, Stuck } from "../field/stuck.js";
import { note, workingsIn } from "./workings.js";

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
export const next = (expr: Expr, t: string): Expr => replaceSymbol(expr, t, sum(sym(t), ONE));
export const reversed = (span: Span): Span => ({ ...span, lo: span.hi, hi: span.lo });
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
export function aside<T>(
  field: Field,
  { variable, hypotheses, defined = [], integer }: Extension,
  work: (inner: Field) => T,
): T {
  const outer = withoutBinders(field.context);
  const integers = integer ? new Set([...outer.integers, variable]) : outer.integers;
  let inner: Field | undefined;
  try {
    inner = field.theory.open(defining(assuming({ ...outer, integers }, ...hypotheses), ...defined));
    return work(inner);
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

/** The same, for work that the proof rests on: the rules that it uses are noted in the outer field too. */
export const within = <T>(field: Field, extension: Extension, work: (inner: Field) => T): T =>
  aside(field, extension, (inner) => {
    const result = work(inner);
    for (const [key, use] of inner.rulesUsed) if (!use.needs) field.rulesUsed.set(key, use);
    note(field, workingsIn(inner));
    return result;
  });

/** Throws Stuck, after proposing cases that would help, unless f has one of the signs. */
export function insistOnSign(field: Field, f: Fraction, signs: S.Signs): void {
  if (field.shows(f, signs)) return;
  // The sign analysis draws more from a case on a logarithm's argument than from one on the logarithm.
  for (const [base] of f.factors) {
    const atom = field.atoms[P.asVariable(base) ?? -1];
    if (atom?.name === "log")
      field.suggest(field.apply("abs", atom.args[0]).plus(-1), [S.POSITIVE, S.ZERO, S.NEGATIVE]);
  }
  field.suggest(f, [signs, S.ANY & ~signs]);
  throw new Stuck("a sign that is not known");
}

/** The signs that `hi - lo` may have. */
export function orientation(field: Field, { lo, hi }: Span): S.Signs {
  for (const end of [lo, hi]) if (isFiniteEnd(end)) field.of(end);
  if (isFiniteEnd(lo) && isFiniteEnd(hi)) return field.sign(field.of(difference(hi, lo)));
  return S.of(infiniteSign(hi) - infiniteSign(lo));
}

export const sameEnd = (field: Field, a: Expr, b: Expr): boolean =>
  infiniteSign(a) || infiniteSign(b) ? infiniteSign(a) === infiniteSign(b) : field.same(field.of(a), field.of(b));

/** `t = position(u)` runs over the span, rising or falling, as u runs from `lo` up to `hi`. */
export function along(span: Span, position: Expr, rising: boolean, lo: Expr, hi: Expr): Span {
  const slope = derivative(position, span.t);
  return { ...span, body: product(at(span, position), rising ? slope : negative(slope)), lo, hi };
}

/** The same integral over (0, 1) or (0, inf), for `lo < hi`. One over the whole line stays as it is. */
export function standardised(span: Span): Span {
  const { lo, hi } = span;
  const u = sym(span.t);
  if (isFiniteEnd(lo) && isFiniteEnd(hi)) return along(span, sum(lo, product(difference(hi, lo), u)), true, ZERO, ONE);
  if (isFiniteEnd(lo)) return along(span, sum(lo, u), true, ZERO, INFINITY);
  return isFiniteEnd(hi) ? along(span, difference(hi, u), false, ZERO, INFINITY) : span;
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

/** `first/second`, if that is free of t. */
export function constantRatio(field: Field, first: Expr, second: Expr, t: string): Expr | undefined {
  const [a, b] = [field.of(first), field.of(second)];
  if (field.same(a, b)) return ONE;
  const ratio = b.isZero ? undefined : field.flatten(a.div(b));
  return ratio && !field.dependsOn(ratio, t) ? field.exprOf(ratio) : undefined;
}

export const isClosed = (expr: Expr): boolean => freeSymbols(expr).size === 0;
