import { InputError } from "../../base/input-error.js";
import { builtInArity, isLetterName } from "../../expr/names.js";
import { printExpr } from "../../expr/plain/print.js";
import { freeSymbols, mapChildren, rewrite } from "../../expr/traverse.js";
import { apply, type Expr, sym } from "../../expr/tree.js";
import { isAverage } from "../averages.js";
import { OUTCOME } from "./link.js";

const isTermOfSequence = (node: Expr, bound: readonly string[]): boolean =>
  node.args.every((arg) => [...freeSymbols(arg)].every((name) => bound.includes(name) && /^[ijklm]$/.test(name))) &&
  freeSymbols(node).size > 0;

/** Under an expectation, `X(t)` and `b(1)` are random variables, not functions of a random t or of a constant. */
function withProcessValues(expr: Expr, isAveraged: boolean, bound: readonly string[]): Expr {
  const times = [...freeSymbols(expr)];
  if (expr.kind === "apply" && isAveraged && isTermOfSequence(expr, bound))
    return apply(expr.name, [...expr.args, OUTCOME]);
  if (expr.kind === "apply" && isAveraged && times.every((name) => /^[tsn]$/.test(name))) {
    if (times.some((name) => bound.includes(name)))
      throw new InputError("a sum or integral over a random process is not read");
    const label = expr.args.map((arg) => printExpr(arg).replace(/[\s{}]/g, "")).join();
    return sym(`${expr.name.replace(/[^\w]/g, "")}${"_prime".repeat(expr.orders[0])}_{(${label})}`);
  }
  const inside = isAveraged || isAverage(expr);
  return mapChildren(expr, (child) =>
    withProcessValues(child, inside, expr.kind === "bind" ? [...bound, expr.variable] : bound),
  );
}

/** In a derivation file a name has one meaning, while a paper may use p for a number, p(x) and p(x, y). */
export class Naming {
  private readonly arities = new Map<string, number>();

  /** `numbers` holds every name that is used as a number somewhere. */
  constructor(
    private readonly numbers: ReadonlySet<string>,
    private readonly isRandom: (name: string) => boolean,
  ) {}

  renamed(expr: Expr): Expr {
    return rewrite(withProcessValues(expr, false, []), (node) => {
      if (node.kind === "sym" && /^(?:e|pi|[iI]nf|[iI]nfinity|oo|and|or)$/.test(node.name))
        return sym(`${node.name}_symbol`);
      if (node.kind !== "apply") return node;
      // Skew(X) is one number, not a function of the value that X takes.
      const variables = node.args.flatMap((arg) => (arg.kind === "sym" && this.isRandom(arg.name) ? [arg.name] : []));
      if (variables.length === node.args.length && /^[A-Za-z]+$/.test(node.name) && !isLetterName(node.name)) {
        const name = [node.name, ...variables].join("_");
        if (!name.includes("{")) return sym(name);
      }
      const count = node.args.length;
      if (!this.arities.has(node.name)) this.arities.set(node.name, count);
      const isUsual = this.arities.get(node.name) === count;
      const isTaken =
        this.numbers.has(node.name) || builtInArity(node.name) !== undefined || /^(?:P|stable)$/.test(node.name);
      if (isUsual && !isTaken) return node;
      return apply(node.name.replace(/(?=_\{)|$/, isUsual ? "_of" : `_of${count}`), node.args, node.orders);
    });
  }
}
