import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import { Rational } from "../../base/rational.js";
import type { Names } from "../names.js";
import {
  addAll,
  and,
  type Comparison,
  call,
  type Expr,
  type Formula,
  INFINITY,
  list,
  MINUS_ONE,
  mulAll,
  neg,
  num,
  ONE,
  PI,
  pow,
  predicate,
  relation,
  sym,
} from "../tree.js";
import { readApplication } from "./applications.js";
import { groupTokens, type Item, tooDeep } from "./groups.js";
import { type Operand, skeletonOf } from "./operands.js";
import { parseSyntax, type Syntax } from "./syntax.js";
import { tokenise } from "./tokens.js";

export type { Names } from "../names.js";

type Tree = Expr | Formula;

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  equal: "=",
  unequal: "!=",
  smaller: "<",
  smallerEq: "<=",
  larger: ">",
  largerEq: ">=",
};

const isExpr = (tree: Tree): tree is Expr => "id" in tree;

function asExpr(tree: Tree, offset: number): Expr {
  if (isExpr(tree)) return tree;
  throw new InputError("a value is expected here, not a relation", offset);
}

function asFormula(tree: Tree, offset: number): Formula {
  if (!isExpr(tree)) return tree;
  throw new InputError("a relation is expected here, such as a = b or a < b", offset);
}

function readNumber(text: string, offset: number): Expr {
  if (Math.abs(Number(/e(.*)/i.exec(text)?.[1] ?? 0)) > LIMITS.decimalExponent) {
    throw new InputError(`the exponent is beyond the limit of ${LIMITS.decimalExponent}: write a power of 10`, offset);
  }
  return num(Rational.fromDecimal(text) as Rational, /\D/.test(text));
}

function readSymbol(name: string, names: Names): Expr {
  if (names.symbols?.has(name)) return sym(name);
  if (/^(?:[iI]nf|[iI]nfinity|oo)$/.test(name)) return INFINITY;
  return name === "pi" ? PI : name === "e" ? call("exp", ONE) : sym(name);
}

/** The operands of a left-associative chain, each with the operator before it. Chains are too long for recursion. */
function chainOf(node: Syntax, operators: readonly string[]): [operator: string, operand: Syntax][] {
  const links: [string, Syntax][] = [];
  let rest = node;
  while (rest.type === "operator" && operators.includes(rest.name)) {
    links.push([rest.name, rest.args[1]]);
    rest = rest.args[0];
  }
  links.push([operators[0], rest]);
  return links.reverse();
}

/** `3/4` is one number, but `6/8` keeps the shape that the user wrote. */
function fractionOf(top: Expr, bottom: Expr): Expr | undefined {
  if (top.kind !== "num" || bottom.kind !== "num" || top.decimal || bottom.decimal || bottom.value.n < 2n) return;
  const value = top.value.div(bottom.value);
  return value.n === top.value.n && value.d === bottom.value.n && top.value.isInteger ? num(value) : undefined;
}

/** Converts what mathjs made of one run of operands and operators. */
class Run {
  constructor(
    private readonly operands: readonly Operand[],
    private readonly names: Names,
    private readonly depth: number,
  ) {}

  tree(node: Syntax, depth = this.depth): Tree {
    if (depth > 4 * LIMITS.nesting) throw tooDeep(this.offset(node));
    if (node.type === "operand") return readOperand(this.operand(node.name), this.names, depth + 1);
    const expr = (child: Syntax): Expr => asExpr(this.tree(child, depth + 1), this.offset(child));
    if (node.type === "chain" || node.name in COMPARISONS) {
      const sides = node.args.map(expr);
      const links = node.type === "chain" ? node.names : [node.name];
      return and(links.map((name, i) => relation(sides[i], COMPARISONS[name], sides[i + 1])));
    }
    const [first, second] = node.args;
    switch (node.name) {
      case "and":
      case "or": {
        const parts = chainOf(node, [node.name]).map(([, part]) => part);
        return {
          kind: node.name,
          parts: parts.map((part) => asFormula(this.tree(part, depth + 1), this.offset(part))),
        };
      }
      case "bitOr":
        if (first.type === "operator" && first.name === "bitOr") {
          throw new InputError('"~" does not chain: join the statements with "and"', this.offset(second));
        }
        return predicate("~", node.args.map(expr));
      case "add":
      case "subtract":
        return addAll(
          chainOf(node, ["add", "subtract"]).map(([op, term]) => (op === "add" ? expr(term) : neg(expr(term)))),
        );
      case "multiply":
      case "divide":
        return productOf(chainOf(node, ["multiply", "divide"]), expr);
      case "pow": {
        const base = expr(first);
        const isEuler = base.kind === "call" && first.type === "operand" && this.operand(first.name).kind === "name";
        return isEuler ? call("exp", expr(second)) : pow(base, expr(second));
      }
      case "unaryMinus":
        return neg(expr(first));
      case "unaryPlus":
        return expr(first);
      case "factorial":
        return call("factorial", expr(first));
      default:
        throw new InputError(`the operator "${node.name}" is not supported`, this.offset(node));
    }
  }

  private operand(placeholder: string): Operand {
    return this.operands[Number(placeholder.slice(1))];
  }

  private offset(node: Syntax): number {
    let leftmost = node;
    while (leftmost.type !== "operand") leftmost = leftmost.args[0];
    return this.operand(leftmost.name).offset;
  }
}

/** A leading minus belongs to the whole product, so that `-a*b` has one shape wherever it stands in a sum. */
function productOf(links: readonly [string, Syntax][], expr: (node: Syntax) => Expr): Expr {
  const lead = links[0][1];
  const negated = lead.type === "operator" && lead.name === "unaryMinus" ? lead.args[0] : undefined;
  const values = links.map(([, factor], i) => expr(i === 0 ? (negated ?? factor) : factor));
  const factors = values.map((value, i) => (links[i][0] === "divide" ? pow(value, MINUS_ONE) : value));
  const fraction = links[1][0] === "divide" ? fractionOf(values[0], values[1]) : undefined;
  const product = mulAll(fraction ? [fraction, ...factors.slice(2)] : factors);
  return negated ? neg(product) : product;
}

function readOperand(operand: Operand, names: Names, depth: number): Tree {
  const { offset } = operand;
  const expr = (items: readonly Item[], inner: Names): Expr =>
    asExpr(readItems(items, offset, inner, depth), items[0].offset);
  const formula = (items: readonly Item[], inner: Names): Formula =>
    asFormula(readItems(items, offset, inner, depth), items[0].offset);
  if (operand.kind === "application") return readApplication(operand, names, { expr, formula });
  if (operand.kind === "number") return readNumber(operand.text, offset);
  if (operand.kind !== "group") return readSymbol(operand.text, names);
  const { text: bracket, parts } = operand;
  if (parts.length > 1) {
    if (bracket === "[") return list(parts.map((part) => expr(part, names)));
    throw new InputError("these brackets hold a comma: write a list as [a, b], and decimals with a point", offset);
  }
  if (bracket === "|") return call("abs", expr(parts[0], names));
  const inner = readItems(parts[0], offset, names, depth);
  const isRow = bracket === "[" && parts[0].length === 1 && parts[0][0].text === "[" && inner.kind === "list";
  return isRow ? list([inner]) : inner;
}

function readItems(items: readonly Item[], offset: number, names: Names, depth: number): Tree {
  const { text, operands } = skeletonOf(items, offset, names);
  if (items.length === 1) return readOperand(operands[0], names, depth + 1);
  return new Run(operands, names, depth).tree(parseSyntax(text));
}

const readTree = (text: string, names: Names): Tree => readItems(groupTokens(tokenise(text)), 0, names, 0);

/** Reads a relation, or several joined by `and` and `or`. Throws InputError, with the offset of the fault. */
export const readFormula = (text: string, names: Names = {}): Formula => asFormula(readTree(text, names), 0);

/** Reads a value. Throws InputError, with the offset of the fault. */
export const readExpr = (text: string, names: Names = {}): Expr => asExpr(readTree(text, names), 0);
