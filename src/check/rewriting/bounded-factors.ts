import { hasOrderTerm } from "../../elaborate/order-terms.js";
import { Unsupported } from "../../elaborate/problem.js";
import { product, rationalValue } from "../../expr/tidy.js";
import { dependsOn, freeSymbols, mapChildren, subterms } from "../../expr/traverse.js";
import { addAll, apply, type Bind, bind, type Expr, isOrderTerm, sym, ZERO } from "../../expr/tree.js";
import { infiniteSign } from "../../functions/domain.js";

export const BOUNDED = "bounded_";

export const isBoundedFactor = (node: Expr): boolean =>
  (node.kind === "sym" || node.kind === "apply") && node.name.startsWith(BOUNDED);

export const hasBoundedFactor = (expr: Expr): boolean => subterms(expr).some(isBoundedFactor);

/** Sums and products of bounded things are bounded, which their quotients need not be. */
const isPolynomialInOrders = (expr: Expr): boolean =>
  isOrderTerm(expr) ||
  !hasOrderTerm(expr) ||
  (expr.kind === "bind" && isPolynomialInOrders(expr.body) && !expr.args.some(hasOrderTerm)) ||
  ((expr.kind === "add" || expr.kind === "mul") && expr.args.every(isPolynomialInOrders)) ||
  (expr.kind === "pow" && (rationalValue(expr.args[1])?.sign ?? 0) > 0 && isPolynomialInOrders(expr.args[0]));

function refuseBinder({ op }: Bind): never {
  const advice = op === "diff" ? "an O term says nothing of its derivative" : `write the O term outside the ${op}`;
  throw new Unsupported(`O(...) inside this ${op} cannot be checked: ${advice}`);
}

/** A series in the small symbol cannot look inside a sum or integral, so each small term gets one of its own. */
function withSizesOutside(node: Bind): Expr {
  if (node.op !== "sum" && node.op !== "integrate") return node;
  const over = (body: Expr): Expr => bind(node.op, body, node.variable, node.args);
  const terms = node.body.kind === "add" ? node.body.args : [node.body];
  const small = terms.filter(hasBoundedFactor).map((term) => {
    const flat = term.kind === "mul" ? product(...term.args) : term;
    const factors = flat.kind === "mul" ? flat.args : [flat];
    const moves = (factor: Expr): boolean => dependsOn(factor, node.variable);
    return product(...factors.filter((factor) => !moves(factor)), over(product(...factors.filter(moves))));
  });
  const rest = terms.filter((term) => !hasBoundedFactor(term));
  return addAll(rest.length > 0 ? [over(addAll(rest)), ...small] : small);
}

/** Writes each O term as its size times an unknown factor, which is a function of the variables that are bound there. */
export class BoundedFactors {
  /** The symbols that tend to 0 in the step as a whole, and not only inside a limit. */
  readonly small = new Set<string>();
  private readonly names = new Map<Expr, string>();

  fresh(key: Expr): string {
    const name = this.names.get(key) ?? `${BOUNDED}${this.names.size + 1}`;
    this.names.set(key, name);
    return name;
  }

  private ofTerm(node: Expr, binders: readonly Bind[]): Expr {
    const [size, , ...variables] = node.args;
    const own = binders.findLast((binder) => dependsOn(size, binder.variable));
    if (
      own &&
      !(own.op === "limit" && own.args[0] === ZERO && freeSymbols(size).size === 1 && isPolynomialInOrders(own))
    )
      refuseBinder(own);
    if (!own) for (const name of freeSymbols(size)) this.small.add(name);
    const moving = binders.filter((binder) => binder !== own && dependsOn(node, binder.variable));
    for (const binder of moving) {
      const hasEnds = binder.args.length === 2 && !binder.args.some(infiniteSign);
      if (!["sum", "product", "integrate"].includes(binder.op) || !hasEnds || !isPolynomialInOrders(binder)) {
        refuseBinder(binder);
      }
    }
    const name = this.fresh(node);
    const args = variables.filter((variable) => moving.some((binder) => dependsOn(variable, binder.variable)));
    return product(size, args.length === 0 ? sym(name) : apply(name, args));
  }

  written(expr: Expr, binders: readonly Bind[] = []): Expr {
    if (!hasOrderTerm(expr)) return expr;
    if (isOrderTerm(expr)) {
      if (hasOrderTerm(expr.args[0]))
        throw new Unsupported("one O term stands inside another; keep the outer one only");
      return this.ofTerm(expr, binders);
    }
    const visit = (child: Expr): Expr => this.written(child, binders);
    if (expr.kind !== "bind") return mapChildren(expr, visit);
    return withSizesOutside(
      bind(expr.op, this.written(expr.body, [...binders, expr]), expr.variable, expr.args.map(visit)),
    );
  }
}
