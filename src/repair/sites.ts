import { childrenOf, mapChildren } from "../expr/traverse.js";
import { addAll, type Expr, isOrderTerm, MINUS_ONE, mulAll, neg, num, ONE, pow } from "../expr/tree.js";
import { isReciprocal } from "../expr/written-form.js";

/** `whole` is a side, an argument or a denominator: anything that is set off from its neighbours. */
export type Role = "whole" | "term" | "factor" | "base" | "exponent" | "index";

/** One place in a formula as it is written. The -1 of a minus sign or of a fraction bar is no place. */
export interface Site {
  readonly node: Expr;
  readonly role: Role;
  readonly parent?: Site;
  /** The variables that binders around it bind. */
  readonly bound: readonly string[];
  /** The parent's node, with another in this place. */
  readonly inParent: (replacement: Expr) => Expr;
}

export const inverted = (factor: Expr): Expr => (isReciprocal(factor) ? factor.args[0] : pow(factor, MINUS_ONE));
export const termsOf = (expr: Expr): readonly Expr[] => (expr.kind === "add" ? expr.args : [expr]);

/** A term as a reader sees it: a sign and a row of factors. */
export interface Term {
  readonly isNegative: boolean;
  readonly factors: readonly Expr[];
}

export function termOf(expr: Expr): Term {
  if (expr.kind === "num") {
    return { isNegative: expr.value.sign < 0, factors: [num(expr.value.abs(), expr.decimal)] };
  }
  if (expr.kind !== "mul") return { isNegative: false, factors: [expr] };
  const parts = expr.args.map((factor) => (factor === MINUS_ONE ? { isNegative: true, factors: [] } : termOf(factor)));
  return {
    isNegative: parts.filter((part) => part.isNegative).length % 2 === 1,
    factors: parts.flatMap((part) => part.factors),
  };
}

export function exprOf({ isNegative, factors }: Term): Expr {
  const shown = factors.filter((factor) => factor !== ONE && !(isReciprocal(factor) && factor.args[0] === ONE));
  const size = mulAll(shown.length > 0 && isReciprocal(shown[0]) ? [ONE, ...shown] : shown);
  return isNegative ? neg(size) : size;
}

/** The row with one more factor below its last fraction bar, or below a new one. */
export function dividedBy(factors: readonly Expr[], divisor: Expr): Expr[] {
  const bar = factors.findLastIndex(isReciprocal);
  if (bar < 0 || divisor === ONE) return [...factors, inverted(divisor)];
  const below = termOf(factors[bar].args[0]);
  const row = divisor.kind === "num" ? [divisor, ...below.factors] : [...below.factors, divisor];
  return factors.with(bar, inverted(exprOf({ ...below, factors: row })));
}

export function negated(expr: Expr): Expr {
  const { isNegative, factors } = termOf(expr);
  return exprOf({ isNegative: !isNegative, factors });
}

function withChild(node: Expr, place: number, child: Expr): Expr {
  let i = 0;
  return mapChildren(node, (old) => (i++ === place ? child : old));
}

function childSites(parent: Site): Site[] {
  const { node, bound } = parent;
  if (isOrderTerm(node)) return [];
  if (node.kind === "mul") {
    const { isNegative, factors } = termOf(node);
    return factors.map((factor, i) => ({
      node: factor,
      role: "factor",
      parent,
      bound,
      inParent: (other) => exprOf({ isNegative, factors: factors.with(i, other) }),
    }));
  }
  return childrenOf(node).flatMap((child, i): Site[] => {
    const site = (role: Role, inParent = (other: Expr): Expr => withChild(node, i, other)): Site[] => [
      {
        node: child,
        role,
        parent,
        inParent,
        bound: node.kind === "bind" && i === 0 ? [...bound, node.variable] : bound,
      },
    ];
    if (node.kind === "add") {
      return site("term", (other) =>
        addAll(node.args.toSpliced(i, 1, ...(child.kind === "add" ? [other] : termsOf(other)))),
      );
    }
    if (isReciprocal(node)) return i === 0 ? site("whole") : [];
    if (node.kind === "pow") {
      return i === 0
        ? site("base")
        : site("exponent", (other) => (other === ONE ? node.args[0] : pow(node.args[0], other)));
    }
    if (node.kind !== "bind" || i === 0) return site("whole");
    // The point of a derivative or an antiderivative is not written, and a limit's side is no number.
    const isHidden =
      node.op === "diff" ? i === 1 : node.op === "limit" ? i === 2 : node.op === "integrate" && node.args.length === 1;
    return isHidden ? [] : site("index");
  });
}

/** Parents before children, left to right. */
export function sitesOf(root: Expr): Site[] {
  const sites: Site[] = [];
  const visit = (site: Site): void => {
    sites.push(site);
    for (const child of childSites(site)) visit(child);
  };
  visit({ node: root, role: "whole", bound: [], inParent: (other) => other });
  return sites;
}

/** The whole tree, with `replacement` at the site. */
export function replacedAt(site: Site, replacement: Expr): Expr {
  let node = replacement;
  for (let at: Site | undefined = site; at; at = at.parent) node = at.inParent(node);
  return node;
}
