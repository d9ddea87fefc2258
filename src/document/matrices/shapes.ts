import { childrenOf, rewrite, subterms } from "../../expr/traverse.js";
import { apply, bind, type Expr, MINUS_ONE, sym, ZERO } from "../../expr/tree.js";
import { COLUMN, isBold, isCapital, MATRIX, nameOf, orderOfIdentity, type Shape, withShape } from "./names.js";

const isCall = (expr: Expr, names: RegExp): boolean => expr.kind === "call" && names.test(expr.name);

const factorsOf = (expr: Expr): Expr[] => (expr.kind === "mul" ? expr.args.flatMap(factorsOf) : [expr]);
const termsOf = (expr: Expr): Expr[] => (expr.kind === "add" ? expr.args.flatMap(termsOf) : [expr]);

const isDivisor = (expr: Expr): boolean => expr.kind === "pow" && expr.args[1] === MINUS_ONE;

/** The names that have the shape of the whole: those that are added, negated or averaged in it, and no more. */
function peersOf(expr: Expr): string[] {
  const name = nameOf(expr);
  if (name !== undefined) return [name];
  if (expr.kind === "add" || isCall(expr, /^E$/)) return expr.args.flatMap(peersOf);
  const [only, other] =
    expr.kind === "mul" ? factorsOf(expr).filter((factor) => factor.kind !== "num" && !isDivisor(factor)) : [];
  return only && !other ? peersOf(only) : [];
}

/** Which names of a section about matrices are arrays, as far as its formulas show. */
export class Shapes {
  private readonly arrays = new Set<string>();
  /** Divided by, under a root, or counting terms. */
  private readonly scalars = new Set<string>();
  /** Added to a number, say, which authors sometimes do with a matrix too. */
  private readonly likelyScalars = new Set<string>();
  /** Capitals that end a product which has to be a number, as the X of `exp(t^T X)`. */
  private readonly columns = new Set<string>();

  /** Each chain lists values that are said to be equal. */
  constructor(chains: readonly (readonly Expr[])[]) {
    const nodes = subterms(...chains.flat());
    for (const node of nodes) this.noteNotation(node);
    for (const node of nodes) this.noteScalars(node);
    for (const chain of chains) this.noteTerms(chain.flatMap(termsOf));
    for (let known = -1; known < this.arrays.size; ) {
      known = this.arrays.size;
      for (const node of nodes) this.spread(node);
      for (const chain of chains) this.spreadAmong(chain.flatMap(termsOf));
    }
    for (const node of nodes) this.noteColumns(node);
  }

  /** The tree with each array named by its shape. */
  marked(expr: Expr): Expr {
    return rewrite(expr, (node) => {
      const name = node.kind === "bind" ? node.variable : nameOf(node);
      if (name === undefined || !this.arrays.has(name)) return node;
      const marked = withShape(name, this.shapeOf(name));
      if (node.kind === "bind") return bind(node.op, node.body, marked, node.args);
      return node.kind === "apply" ? apply(marked, node.args, node.orders) : sym(marked);
    });
  }

  /** A capital that is neither known to be an array nor known to be a number. */
  isUnsettled(name: string): boolean {
    return isCapital(name) && !this.arrays.has(name) && !this.scalars.has(name);
  }

  private shapeOf(name: string): Shape {
    return (isCapital(name) || name.startsWith("diag")) && !this.columns.has(name) ? MATRIX : COLUMN;
  }

  private noteNotation(node: Expr): void {
    const name = nameOf(node) ?? "";
    const isPlain = isBold(name) || name.startsWith("ones_") || (node.kind === "sym" && orderOfIdentity(name));
    if (isPlain || /^(?:diag|vec)(?:_of\d*)?$/.test(name)) this.arrays.add(name);
    if (isCall(node, /^(?:transpose|trace|det)$/) || name === "Var_mat")
      for (const peer of peersOf(node.args[0])) this.arrays.add(peer);
  }

  private noteScalars(node: Expr): void {
    const note = (names: Set<string>, expr: Expr): void => {
      for (const term of termsOf(expr).filter((each) => !this.holdsArray(each)))
        for (const factor of factorsOf(term)) {
          const name = nameOf(factor.kind === "pow" ? factor.args[0] : factor);
          if (name !== undefined) names.add(name);
        }
    };
    if (node.kind === "bind") for (const bound of node.op === "diff" ? [] : node.args) note(this.scalars, bound);
    else if (isDivisor(node)) note(this.scalars, node.args[0]);
    else if (isCall(node, /^(?:sqrt|gamma|factorial|binomial|beta)$/))
      for (const arg of node.args) note(this.scalars, arg);
    else if (isCall(node, /^(?:exp|log|sin|cos)$/)) note(this.likelyScalars, node.args[0]);
    else if (node.kind === "list")
      for (const name of node.args.flatMap(peersOf).filter((each) => !isCapital(each))) this.likelyScalars.add(name);
    else if (node.kind === "add") this.noteTerms(termsOf(node));
    else if (node.kind === "pow") note(this.likelyScalars, node.args[1]);
    // A vector has no powers.
    const terms = node.kind === "pow" || isCall(node, /^inverse$/) ? termsOf(node.args[0]) : [];
    for (const term of terms.filter((each) => !this.holdsArray(each)))
      for (const name of factorsOf(term).flatMap(peersOf)) if (!isCapital(name)) this.scalars.add(name);
  }

  private noteTerms(terms: readonly Expr[]): void {
    if (!terms.some((term) => term.kind === "num" && term !== ZERO)) return;
    for (const term of terms)
      for (const name of peersOf(term.kind === "pow" ? term.args[0] : term)) this.likelyScalars.add(name);
  }

  private holdsArray(expr: Expr): boolean {
    if (isCall(expr, /^(?:trace|det|abs)$/)) return false;
    if (expr.kind === "list") return true;
    const name = nameOf(expr);
    return name === undefined ? childrenOf(expr).some((child) => this.holdsArray(child)) : this.arrays.has(name);
  }

  /** Whether the tree is an array, and not a number made of arrays. */
  private isArray(expr: Expr): boolean {
    if (expr.kind === "mul") {
      const [first, ...rest] = factorsOf(expr).filter((factor) => this.isArray(factor));
      const isRow = first && isCall(first, /^transpose$/) && !peersOf(first.args[0]).some(isCapital);
      return first !== undefined && !(isRow && rest.length > 0);
    }
    if (expr.kind === "add" || isCall(expr, /^(?:E|Var|Cov|transpose|inverse)$/))
      return expr.args.some((arg) => this.isArray(arg)) || isCall(expr, /^transpose$/);
    if (expr.kind === "list") return true;
    if (expr.kind === "pow") return this.isArray(expr.args[0]);
    if (expr.kind === "bind") return this.isArray(expr.body);
    return nameOf(expr) === "Var_mat" || this.arrays.has(nameOf(expr) ?? "");
  }

  private adopt(names: readonly string[]): void {
    for (const name of names)
      if (name !== "Var_mat" && !this.scalars.has(name) && !this.likelyScalars.has(name)) this.arrays.add(name);
  }

  private spread(node: Expr): void {
    const capitalsIn = (expr: Expr): string[] =>
      (expr.kind === "pow" || isCall(expr, /^(?:inverse|transpose)$/)
        ? capitalsIn(expr.args[0])
        : peersOf(expr)
      ).filter((name) => isCapital(name) && !this.scalars.has(name));
    const symbolsIn = (expr: Expr): string[] =>
      capitalsIn(expr).filter((name) => subterms(expr).includes(sym(name)) || name.endsWith("_at"));
    if (isCall(node, /^(?:abs|inverse)$/)) this.adopt(factorsOf(node.args[0]).flatMap(symbolsIn));
    if (node.kind === "add") this.spreadAmong(termsOf(node));
    if (isCall(node, /^(?:transpose|trace|det)$/))
      this.adopt(termsOf(node.args[0]).flatMap(factorsOf).flatMap(symbolsIn));
    if (node.kind !== "mul") return;
    const factors = factorsOf(node).filter((factor) => !isDivisor(factor));
    const candidates = factors.filter((factor) => this.isArray(factor) || symbolsIn(factor).length > 0);
    if (candidates.length > 1) this.adopt(candidates.flatMap(symbolsIn));
    // Numbers are written before arrays, so what follows a matrix or a row is an array too.
    for (const [i, factor] of factors.slice(0, -1).entries()) {
      const isOpen =
        this.isArray(factor) &&
        (isCall(factor, /^(?:transpose|inverse)$/) || factor.kind === "list" || capitalsIn(factor).length > 0);
      if (isOpen && !isCall(factors[i + 1], /^(?!E$)/))
        this.adopt(peersOf(factors[i + 1]).filter((name) => factors[i + 1].kind !== "apply" || name.endsWith("_at")));
    }
  }

  private spreadAmong(terms: readonly Expr[]): void {
    if (!terms.some((term) => this.isArray(term))) return;
    for (const term of terms.filter((each) => !this.holdsArray(each))) {
      const last = factorsOf(term).findLast((factor) => !isDivisor(factor));
      if (last) this.adopt(peersOf(last));
    }
  }

  private noteColumns(node: Expr): void {
    for (const term of isCall(node, /^(?:exp|log)$/) ? termsOf(node.args[0]) : []) {
      const last = factorsOf(term).findLast((factor) => this.isArray(factor));
      if (last && !this.isArray(term)) for (const name of peersOf(last)) this.columns.add(name);
    }
  }
}
