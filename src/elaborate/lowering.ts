import { spend } from "../base/budget.js";
import { InputError } from "../base/input-error.js";
import { EXTENDED_CALLS, LAW_PARAMETERS } from "../expr/extended-names.js";
import { rationalValue } from "../expr/tidy.js";
import { childrenOf, dependsOn, keptInTree, mapChildren, replaceSymbol, sidesOf, subterms } from "../expr/traverse.js";
import {
  addAll,
  type Bind,
  bind,
  type Call,
  type Expr,
  type Formula,
  indicator,
  mulAll,
  num,
  type Predicate,
  type Relation,
  relation,
  sym,
} from "../expr/tree.js";
import { isInteger } from "../functions/entry.js";
import { isAverage } from "./calls.js";
import type { Context } from "./context.js";
import { KEEP } from "./definitions.js";
import type { Facts } from "./facts.js";
import { describeShape, mapEntries, matrixOf, square, tabulate, treeOf } from "./matrix.js";
import {
  MATRIX_CALLS,
  matrixFromRows,
  matrixProduct,
  matrixRelation,
  matrixSum,
  raisedMatrix,
} from "./matrix-nodes.js";
import { Unsupported } from "./problem.js";
import { juryConditions } from "./stability.js";

/** What lowering leaves to probability theory. Every operand is a scalar of the core. */
export interface Averages {
  readonly variables: {
    /** Whether the symbol is random. */
    has(name: string): boolean;
    /** Whether some law depends on this symbol. */
    isParameter(name: string): boolean;
  };
  mean(operand: Expr, context: Context): Expr;
  covariance(a: Expr, b: Expr, context: Context): Expr;
}

/** Rules for what only a whole assumption, premise or claim may say. Each returns undefined if it does not apply. */
export type StatementRule = (formula: Relation | Predicate, context: Context) => Formula | undefined;

const LONGEST_UNROLLED = 1000;

export const hasPredicate = (formula: Formula): boolean =>
  formula.kind === "predicate" || (formula.kind !== "relation" && formula.parts.some(hasPredicate));

const isCore: (expr: Expr) => boolean = keptInTree((expr) => {
  if (expr.kind === "list" || (expr.kind === "bind" && expr.op === "subs")) return false;
  if (expr.kind === "indicator" && hasPredicate(expr.condition)) return false;
  if (expr.kind === "call" && (expr.name === KEEP || EXTENDED_CALLS.has(expr.name) || LAW_PARAMETERS.has(expr.name))) {
    return false;
  }
  return childrenOf(expr).every(isCore);
});

export const isCoreFormula = (formula: Formula): boolean => !hasPredicate(formula) && sidesOf(formula).every(isCore);

export function scalar(value: Expr, use: string): Expr {
  if (value.kind !== "list") return value;
  throw new InputError(`${use} must be a scalar, not ${describeShape(matrixOf(value))}`);
}

/** What is known of a binder's variable in its body. */
export function factsInside({ op, variable, args }: Bind, outside: Facts): Facts {
  const facts = outside.moving(variable, op === "diff" && args[0] === sym(variable));
  const [lower, upper] = args;
  if (args.length < 2 || args.some((arg) => dependsOn(arg, variable))) return facts;
  const between = (less: "<" | "<="): Facts =>
    facts.with([relation(lower, less, sym(variable)), relation(sym(variable), less, upper)]);
  if (op === "sum" || op === "product") return between("<=").with([isInteger(sym(variable))]);
  return op === "integrate" && outside.holds(relation(lower, "<", upper)) ? between("<") : facts;
}

/** Takes formulas whose definitions are unfolded to the scalar core. A matrix stays a list of scalar trees. */
export class Lowering {
  private readonly known = new WeakMap<Context, Map<Expr, Expr>>();

  constructor(private readonly averages: Averages) {}

  formula(formula: Formula, context: Context, rule?: StatementRule): Formula {
    if (formula.kind !== "relation" && formula.kind !== "predicate") {
      return { kind: formula.kind, parts: formula.parts.map((part) => this.formula(part, context, rule)) };
    }
    if (isCoreFormula(formula)) return formula;
    const special = rule?.(formula, context);
    if (special) return special;
    if (formula.kind === "predicate" && formula.name !== "stable") {
      throw new Unsupported(`"${formula.name}" cannot stand inside an event: state it as a step of its own`);
    }
    const sides = sidesOf(formula).map((side) => this.expr(side, context));
    const [lhs, rhs] = sides;
    if (formula.kind === "predicate") {
      context.keepDefined(lhs);
      return juryConditions(square(matrixOf(lhs), "stable"));
    }
    return (sides.some((side) => side.kind === "list") ? matrixRelation : relation)(lhs, formula.op, rhs);
  }

  expr(expr: Expr, context: Context): Expr {
    if (isCore(expr)) return expr;
    const known = this.known.get(context) ?? new Map<Expr, Expr>();
    this.known.set(context, known);
    const result = known.get(expr) ?? this.lower(expr, context);
    known.set(expr, result);
    return result;
  }

  private lower(node: Expr, context: Context): Expr {
    spend(isAverage(node) ? 60 : 5);
    if (node.kind === "bind") return this.binder(node, context);
    if (node.kind === "indicator") return indicator(this.formula(node.condition, context));
    if (isAverage(node)) return this.average(node, context);
    const args = node.args.map((arg) => this.expr(arg, context));
    if (node.kind === "list") return matrixFromRows(args);
    const name = node.kind === "call" || node.kind === "apply" ? node.name : "";
    if (node.kind === "call" && LAW_PARAMETERS.has(name)) {
      throw new InputError(`${name}(...) is a law: it may stand only under "random" or on the right of "~"`);
    }
    const matrixCall = node.kind === "call" ? MATRIX_CALLS.get(name) : undefined;
    if (!matrixCall && name !== KEEP && args.every((arg) => arg.kind !== "list")) {
      return mapChildren(node, (child) => this.expr(child, context));
    }
    context.keepDefined(...args);
    if (matrixCall) return matrixCall(args, context);
    if (name === KEEP) return args[0];
    if (node.kind === "add") return matrixSum(args);
    if (node.kind === "mul") return matrixProduct(args);
    if (node.kind === "pow") return raisedMatrix(args[0], args[1], context);
    throw new InputError(`${name} takes scalars: apply it to single entries, as in entry(M, 1, 2)`);
  }

  private average({ name, args }: Call, context: Context): Expr {
    const { averages } = this;
    const [first, second = first] = args.map((arg) => {
      const random = subterms(arg).flatMap((n) => (n.kind === "sym" && averages.variables.has(n.name) ? [n.name] : []));
      return isCore(arg) ? arg : context.carrying(random, (inner) => this.expr(arg, inner));
    });
    if (name === "E") return mapEntries(first, (entry) => averages.mean(entry, context));
    const [a, b] = [first, second].map((operand) => {
      const matrix = matrixOf(operand);
      if (matrix[0].length === 1) return matrix.flat();
      throw new InputError(`${name} takes scalars or vectors, not ${describeShape(matrix)}`);
    });
    return treeOf(tabulate(a.length, b.length, (i, j) => averages.covariance(a[i], b[j], context)));
  }

  private binder(written: Bind, context: Context): Expr {
    const { op } = written;
    const args = written.args.map((arg) => scalar(this.expr(arg, context), `a bound or point of ${op}`));
    const { body, variable } = written;
    const isAveraged = subterms(body).some(isAverage);
    if (isAveraged && this.averages.variables.has(variable)) {
      throw new Unsupported(`${variable} is both random and the variable of ${op}: give ${op} another variable`);
    }
    const node = bind(op, body, variable, args);
    const canUnroll =
      (op === "sum" || op === "product") && !(isAveraged && this.averages.variables.isParameter(variable));
    const unrolled = canUnroll ? unroll(node) : undefined;
    if (unrolled) return this.expr(unrolled, context);
    const build = (inner: Context): Expr => this.expr(body, inner);
    const facts = factsInside(node, context.facts);
    const lowered =
      op === "diff" || op === "subs"
        ? context.atPoint(variable, args[0], facts, build)
        : context.binding(variable, facts, build);
    if (op === "subs") {
      if (subterms(args[0]).some((part) => part.kind === "sym" && this.averages.variables.has(part.name))) {
        throw new Unsupported(`${variable} is a parameter of a law, so a random value cannot be put in its place`);
      }
      context.keepDefined(args[0]);
      return replaceSymbol(lowered, variable, args[0]);
    }
    if (op === "root") scalar(lowered, "the function in root");
    if (op === "product" && lowered.kind === "list") {
      throw new Unsupported("a product of matrices needs bounds that are numbers");
    }
    return mapEntries(lowered, (entry) => bind(op, entry, variable, args));
  }
}

/** Writes out a short sum or product, since an entry's index or a matrix's exponent must be a number. */
function unroll({ op, body, variable, args }: Bind): Expr | undefined {
  const [first, last] = args.map(rationalValue);
  if (isCore(body) || !first?.isInteger || !last?.isInteger) return undefined;
  const count = Number(last.n - first.n) + 1;
  if (count < 1 || count > LONGEST_UNROLLED) return undefined;
  spend(5 * count * subterms(body).length);
  const terms = Array.from({ length: count }, (_, i) => replaceSymbol(body, variable, num(first.n + BigInt(i))));
  return op === "sum" ? addAll(terms) : mulAll(terms);
}
