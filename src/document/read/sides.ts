import { InputError } from "../../base/input-error.js";
import { Parser } from "../../expr/latex/expression.js";
import { nest } from "../../expr/latex/items.js";
import type { Vocabulary } from "../../expr/latex/reader.js";
import { argumentEnd, type Token, textOf } from "../../expr/latex/tokens.js";
import { builtInArity, isLetterName } from "../../expr/names.js";
import { printExpr } from "../../expr/plain/print.js";
import { freeSymbols, mapChildren, mapSides, rewrite, subterms } from "../../expr/traverse.js";
import { addAll, and, apply, type Expr, type Formula, indicator, mul, ONE, sub, sym } from "../../expr/tree.js";
import { type Clause, clausesOf } from "./clauses.js";
import { OUTCOME, type Side } from "./link.js";
import { readable } from "./readable.js";
import { outermost } from "./rows.js";

const isVector = (name: string): boolean => /_(?:bold|vec|under)(?:_|$)/.test(name);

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
  const inside = isAveraged || (expr.kind === "call" && /^(?:E|Var|Cov)$/.test(expr.name));
  return mapChildren(expr, (child) =>
    withProcessValues(child, inside, expr.kind === "bind" ? [...bound, expr.variable] : bound),
  );
}

/** Reads the values and conditions of one document, under names that a derivation file can hold. */
export class SideReader {
  vocabulary: Vocabulary = { open: true };
  /** The text speaks of matrices or operators, which capital letters may then be. */
  hasMatrices = false;
  /** The document works modulo something, so that `\equiv` may be no definition. */
  hasCongruences = false;
  private integrationVariable?: string;
  private readonly arities = new Map<string, number>();

  /** `numbers` holds every name that is used as a number somewhere. */
  constructor(
    private readonly numbers: ReadonlySet<string>,
    private readonly isRandom: (name: string) => boolean,
  ) {}

  side(tokens: readonly Token[], offset: number): Side {
    const span = { offset: tokens[0]?.offset ?? offset, end: tokens.at(-1)?.end ?? offset };
    try {
      const parser = new Parser(this.vocabulary);
      const upper = this.value(parser, tokens, span.offset);
      const lower = parser.signs === 0 ? upper : this.value(new Parser(this.vocabulary, -1), tokens, span.offset);
      this.integrationVariable = parser.integrationVariable;
      const isExotic = [...freeSymbols(upper)].some((name) => name === "i" || this.mayBeMatrix(name));
      return { ...span, values: [upper, lower], isDoubtful: parser.doubts > 0, isExotic };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...span, reason: error.message, isDoubtful: true };
    }
  }

  /** The symbols that a clause is about: both of `a, b > 0`. */
  subjectsOf({ subjects, sides }: Clause): string[] {
    return [...subjects, sides[0]].flatMap((tokens) => {
      const value = this.side(tokens, 0).values?.[0];
      return value?.kind === "sym" ? [value.name] : [];
    });
  }

  subjectsIn(tokens: readonly Token[]): string[] {
    return readable(() => clausesOf(tokens))?.flatMap((clause) => this.subjectsOf(clause)) ?? [];
  }

  /** The clause as one condition for each of its subjects; nothing if it cannot be read. */
  conditions({ sides, signs, subjects }: Clause): Formula[] {
    return [...subjects, sides[0]].flatMap((subject) => {
      const tokens = [...subject, ...signs.flatMap((sign, i) => [sign, ...sides[i + 1]])];
      const parser = new Parser(this.vocabulary);
      const formula = readable(() => mapSides(parser.formula(nest(tokens), 0), (side) => this.renamed(side)));
      return formula && parser.signs === 0 && formula.kind !== "predicate" ? [formula] : [];
    });
  }

  private value(parser: Parser, tokens: readonly Token[], offset: number): Expr {
    parser.integrationVariable = this.integrationVariable;
    const value = this.renamed(this.cases(parser, tokens, offset) ?? parser.expr(nest(tokens), offset));
    for (const node of subterms(value)) {
      const factors = node.kind === "mul" ? node.args : [];
      const arrays = factors.filter((factor) => factor.kind !== "call" && this.mayBeArray(factor));
      if (arrays.length > 1)
        throw new InputError("these factors may be vectors or matrices, whose algebra is not read");
    }
    return value;
  }

  private mayBeMatrix(name: string): boolean {
    return isVector(name) || (this.hasMatrices && /^(?:[A-Z]|Sigma|Lambda|Omega)(?:_|$)/.test(name));
  }

  private mayBeArray(expr: Expr): boolean {
    if (expr.kind === "sym") return this.mayBeMatrix(expr.name);
    return /^(?:add|mul|pow)$/.test(expr.kind) && expr.args.some((arg) => this.mayBeArray(arg));
  }

  /** A function defined by cases is the sum of its values, each times the indicator of its case. */
  private cases(parser: Parser, written: readonly Token[], offset: number): Expr | undefined {
    const tokens = written.slice(written[0]?.text === "\\{" ? 1 : 0);
    const name = /^\\begin ?\{(d?cases|array)\}/.exec(textOf(tokens.slice(0, 10)))?.[1];
    if (name === undefined || (name === "array") !== (written[0].text === "\\{")) return undefined;
    const start = name === "array" ? argumentEnd(tokens, argumentEnd(tokens, 1)) : argumentEnd(tokens, 1);
    const last = tokens.findLastIndex((token) => token.text === "\\end");
    if (last < start || tokens.slice(argumentEnd(tokens, last + 1)).some((token) => !/^[.,]$/.test(token.text)))
      return undefined;
    parser.doubt();
    const tests: Expr[] = [];
    const terms = splitTokens(tokens.slice(start, last), "\\\\").map((row) => {
      const [value, ...rest] = splitTokens(row, "&");
      const clauses = clausesOf(rest.flat());
      const parts = clauses.map((clause) => (clause.hasList || clause.lead === "or" ? [] : this.conditions(clause)));
      const isRest = clauses.length === 0 && /otherwise|else/.test(textOf(rest.flat()));
      if (!isRest && (parts.length === 0 || parts.some((part) => part.length === 0))) {
        throw new InputError("the condition of one case is not read", offset);
      }
      tests.push(isRest ? sub(ONE, addAll([...tests])) : indicator(and(parts.flat())));
      const items = nest(value.filter((token, i) => i < value.length - 1 || token.text !== ","));
      return mul(parser.expr(items, offset), tests[tests.length - 1]);
    });
    return addAll(terms);
  }

  /** In a derivation file a name has one meaning, while a paper may use p for a number, p(x) and p(x, y). */
  private renamed(expr: Expr): Expr {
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

function splitTokens(tokens: readonly Token[], separator: string): Token[][] {
  const outer = outermost(tokens);
  const parts: Token[][] = [[]];
  for (const [i, token] of tokens.entries()) {
    if (outer[i] && token.text === separator) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.filter((part) => part.length > 0);
}
