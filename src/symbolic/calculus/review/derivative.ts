import { spend } from "../../../base/budget.js";
import { readExpr } from "../../../expr/plain/read.js";
import { product, rationalValue, sum } from "../../../expr/tidy.js";
import { dependsOn, memoised, substitute } from "../../../expr/traverse.js";
import { apply, type Expr, HALF, ONE, pow, ZERO } from "../../../expr/tree.js";
import { Stuck } from "../../field/stuck.js";
import { differentiateWithNerdamer } from "../../nerdamer.js";

/** The functions whose derivatives nerdamer has right. properties/nerdamer.test.ts measures that. */
export const KNOWN_TO_NERDAMER: ReadonlySet<string> = new Set(
  "exp log abs sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf".split(" "),
);

const MOST_OPERANDS = 24;
const HIGHEST_EXPONENT = 1000n;

/** The node's own operation, on the names `v0`, `v1` and so on for its operands. */
function operationOf(node: Expr): string | undefined {
  const names = node.args.map((_, i) => `v${i}`);
  if (node.kind === "add" || node.kind === "mul")
    return names.length <= MOST_OPERANDS ? names.join(node.kind === "add" ? "+" : "*") : undefined;
  if (node.kind === "call") return KNOWN_TO_NERDAMER.has(node.name) ? `${node.name}(v0)` : undefined;
  if (node.kind !== "pow") return undefined;
  // Its rules for roots are wrong, so any exponent but an integer gets a name.
  const k = rationalValue(node.args[1]);
  return k?.isInteger && k.abs().n <= HIGHEST_EXPONENT ? `v0^(${k.n})` : "v0^v1";
}

const PARTIALS = new Map<string, Expr>();

function partialOf(node: Expr, index: number): Expr {
  // The derivative of an arbitrary function is a name for itself, and needs no engine.
  if (node.kind === "apply") return apply(node.name, node.args, node.orders.with(index, node.orders[index] + 1));
  const operation = operationOf(node);
  if (!operation) throw new Stuck("an operation that nerdamer does not know");
  const key = `${operation} ${index}`;
  const formula = PARTIALS.get(key) ?? readExpr(differentiateWithNerdamer(operation, `v${index}`));
  PARTIALS.set(key, formula);
  return substitute(formula, new Map(node.args.map((arg, i) => [`v${i}`, arg])));
}

/**
 * A derivative that owes nothing to the table of functions. nerdamer differentiates each sum, product, power and
 * function, and the chain rule joins them here. Throws Stuck on anything else that varies.
 */
export function derivativeByNerdamer(expr: Expr, variable: string): Expr {
  const d: (node: Expr) => Expr = memoised((node) => {
    if (!dependsOn(node, variable)) return ZERO;
    if (node.kind === "sym") return ONE;
    if (node.kind === "call" && node.name === "sqrt") return d(pow(node.args[0], HALF));
    if (node.kind === "bind" || node.kind === "indicator") throw new Stuck("an operation that nerdamer does not know");
    spend(5 * node.args.length);
    return sum(...node.args.map((arg, i) => (d(arg) === ZERO ? ZERO : product(partialOf(node, i), d(arg)))));
  });
  return d(expr);
}
