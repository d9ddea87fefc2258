import { Rational } from "../base/rational.js";
import { intern } from "./intern.js";

/**
 * Trees are immutable and interned: equal trees are one object, so `===` compares them and a Map can be keyed by them.
 * The constructors here never simplify, since simplifying (x/x to 1) would lose where a formula is undefined.
 * `a - b` is `add(a, mul(-1, b))` and `a / b` is `mul(a, pow(b, -1))`.
 */
export type Expr = Num | Sym | Constant | Add | Mul | Pow | Call | Apply | Bind | List | Indicator;

interface Node {
  /** For interning only. It depends on what was built earlier, so nothing may be ordered by it. */
  readonly id: number;
  readonly args: readonly Expr[];
  /** What `keptInTree` functions have worked out about this tree. */
  notes: unknown[] | undefined;
}

export interface Num extends Node {
  readonly kind: "num";
  readonly value: Rational;
  /** Written with a decimal point; only printers care. */
  readonly decimal: boolean;
}

export interface Sym extends Node {
  readonly kind: "sym";
  readonly name: string;
}

/** Euler's number is `call("exp", ONE)`. */
export interface Constant extends Node {
  readonly kind: "constant";
  readonly name: "pi" | "inf";
}

export interface Add extends Node {
  readonly kind: "add";
}

export interface Mul extends Node {
  readonly kind: "mul";
}

export interface Pow extends Node {
  readonly kind: "pow";
  readonly args: readonly [base: Expr, exponent: Expr];
}

/** A built-in function. `ln` is stored as `log`. */
export interface Call extends Node {
  readonly kind: "call";
  readonly name: string;
}

/** A defined or arbitrary function, differentiated `orders[i]` times in its i-th argument. */
export interface Apply extends Node {
  readonly kind: "apply";
  readonly name: string;
  readonly orders: readonly number[];
}

/**
 * `variable` is bound in `body` only. The other arguments are:
 * - `integrate`: [lower, upper], or [point] for an antiderivative, taken at that point
 * - `sum`, `product`, `root`: [lower, upper]
 * - `limit`: [point], or [point, side] with side 1 (from above) or -1 (from below)
 * - `diff`: [point, order]; `diff(f, x)` has the point `x`, so substituting for x never changes what is differentiated
 * - `subs`: [value]
 */
export interface Bind extends Node {
  readonly kind: "bind";
  readonly op: Binder;
  readonly body: Expr;
  readonly variable: string;
}

export type Binder = "integrate" | "sum" | "product" | "root" | "limit" | "diff" | "subs";

/** A vector, or a matrix as a list of rows. */
export interface List extends Node {
  readonly kind: "list";
}

/** 1 where the condition holds and 0 elsewhere. `Pr(c)` is `E(indicator(c))`. */
export interface Indicator extends Node {
  readonly kind: "indicator";
  readonly condition: Formula;
}

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

/** A chain `a < b < c` is the `and` of its links. */
export type Formula = Relation | Junction | Predicate;

export interface Relation {
  readonly kind: "relation";
  readonly op: Comparison;
  readonly lhs: Expr;
  readonly rhs: Expr;
}

export interface Junction {
  readonly kind: "and" | "or";
  readonly parts: readonly Formula[];
}

/** A named statement such as `stable(M)`, which elaboration turns into relations. `X ~ Y` has the name `~`. */
export interface Predicate {
  readonly kind: "predicate";
  readonly name: string;
  readonly args: readonly Expr[];
}

const NO_ARGS: readonly Expr[] = [];

/** Equal for equal formulas, while they are alive in this thread. */
export function formulaKey(formula: Formula): string {
  if (formula.kind === "relation") return `${formula.lhs.id}${formula.op}${formula.rhs.id}`;
  if (formula.kind === "predicate") return `${formula.name}(${formula.args.map(({ id }) => id)})`;
  return `${formula.kind}(${formula.parts.map(formulaKey).join(";")})`;
}

export function num(number: Rational | bigint | number, decimal = false): Num {
  const value = number instanceof Rational ? number : Rational.of(number);
  const label = `${value.n.toString(16)}${decimal ? "." : "/"}${value.d === 1n ? "" : value.d.toString(16)}`;
  return intern("num", label, NO_ARGS, { value, decimal }) as Num;
}

export const sym = (name: string): Sym => intern("sym", name, NO_ARGS, { name }) as Sym;

export const constant = (name: Constant["name"]): Constant => intern("constant", name, NO_ARGS, { name }) as Constant;

export const ZERO = num(0);
export const ONE = num(1);
export const TWO = num(2);
export const MINUS_ONE = num(-1);
export const HALF = num(Rational.HALF);
export const PI = constant("pi");
export const INFINITY = constant("inf");

export const addAll = (args: readonly Expr[]): Expr =>
  args.length < 2 ? (args[0] ?? ZERO) : (intern("add", "", args) as Add);

export const mulAll = (args: readonly Expr[]): Expr =>
  args.length < 2 ? (args[0] ?? ONE) : (intern("mul", "", args) as Mul);

export const pow = (base: Expr, exponent: Expr): Pow => intern("pow", "", [base, exponent]) as Pow;

export const call = (name: string, ...args: Expr[]): Call => intern("call", name, args, { name }) as Call;

export const apply = (name: string, args: readonly Expr[], orders: readonly number[] = args.map(() => 0)): Apply =>
  intern("apply", `${name}[${orders}]`, args, { name, orders: [...orders] }) as Apply;

export const bind = (op: Binder, body: Expr, variable: string, args: readonly Expr[]): Bind =>
  intern("bind", `${op} ${variable} ${body.id}`, args, { op, body, variable }) as Bind;

export const list = (args: readonly Expr[]): List => intern("list", "", args) as List;

export const indicator = (condition: Formula): Indicator =>
  intern("indicator", formulaKey(condition), NO_ARGS, { condition }) as Indicator;

export const add = (...args: Expr[]): Expr => addAll(args);
export const mul = (...args: Expr[]): Expr => mulAll(args);
export const neg = (x: Expr): Expr => (x.kind === "num" ? num(x.value.neg(), x.decimal) : mul(MINUS_ONE, x));
export const sub = (a: Expr, b: Expr): Expr => add(a, neg(b));
export const div = (a: Expr, b: Expr): Expr => mul(a, pow(b, MINUS_ONE));
export const diff = (body: Expr, variable: string, order: Expr = ONE): Bind =>
  bind("diff", body, variable, [sym(variable), order]);

export const relation = (lhs: Expr, op: Comparison, rhs: Expr): Relation => ({ kind: "relation", op, lhs, rhs });

/** With no parts, `and` is true and `or` is false. */
export const and = (parts: readonly Formula[]): Formula => (parts.length === 1 ? parts[0] : { kind: "and", parts });
export const or = (parts: readonly Formula[]): Formula => (parts.length === 1 ? parts[0] : { kind: "or", parts });
export const predicate = (name: string, args: readonly Expr[]): Predicate => ({ kind: "predicate", name, args });

export const isAntiderivative = (node: Expr): node is Bind =>
  node.kind === "bind" && node.op === "integrate" && node.args.length === 1;
export const isOrderTerm = (node: Expr): boolean => node.kind === "call" && node.name === "O";
