import { InputError } from "../../base/input-error.js";
import { Parser } from "../../expr/latex/expression.js";
import { lawName } from "../../expr/latex/formula.js";
import { nest } from "../../expr/latex/items.js";
import type { Vocabulary } from "../../expr/latex/reader.js";
import { Gap, type Token, tokenise } from "../../expr/latex/tokens.js";
import { builtInArity, isLetterName } from "../../expr/names.js";
import { printExpr } from "../../expr/plain/print.js";
import { freeSymbols, mapChildren, mapSides, rewrite, sidesOf, subterms } from "../../expr/traverse.js";
import { apply, type Expr, type Formula, MINUS_ONE, sym } from "../../expr/tree.js";
import { holdsArray, isBold } from "../matrices/names.js";
import { normalForm } from "../matrices/normal-form.js";
import { Shapes } from "../matrices/shapes.js";
import { readCases } from "./cases.js";
import { type Clause, clausesOf } from "./clauses.js";
import { OUTCOME, type Side } from "./link.js";
import { readable } from "./readable.js";
import { outermost, type Row } from "./rows.js";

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
  /** The document works modulo something, so that `\equiv` may be no definition. */
  hasCongruences = false;
  /** Present if the section speaks of matrices or operators. */
  private shapes?: Shapes;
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
      const isExotic = [...freeSymbols(upper)].some((name) => name === "i" || this.isUnsettled(name));
      const inMatrices = this.shapes && holdsArray(upper) ? upper : undefined;
      const values = [this.real(upper), this.real(lower)] as const;
      return { ...span, values, inMatrices, isDoubtful: parser.doubts > 0, isExotic };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...span, reason: error.message, isDoubtful: true };
    }
  }

  /** The right side of `\sim`, if it is a law by name: `\chi^2(n)`, `\mathrm{t}(n - 1)`. */
  law(tokens: readonly Token[], offset: number): Side {
    const open = outermost(tokens).lastIndexOf(true);
    const name = readable(() => lawName(nest(tokens.slice(0, open))).written) ?? "";
    if (tokens[open]?.text !== "(" || !/^(?:chi2|(?:mathrm)?[tF]|lnN)$/.test(name)) return this.side(tokens, offset);
    const word = tokenise(`\\mathrm{${name.replace("mathrm", "")}dist}`).map((token) => ({
      ...tokens[0],
      text: token.text,
      gap: Gap.None,
    }));
    return this.side([...word, { ...tokens[open], gap: Gap.None }, ...tokens.slice(open + 1)], offset);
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
      const formula = readable(() =>
        mapSides(parser.formula(nest(tokens), 0), (side) =>
          this.real(this.shapes?.marked(this.renamed(side)) ?? this.renamed(side)),
        ),
      );
      // An order between arrays is not that of numbers.
      const isOfNumbers =
        formula && formula.kind !== "predicate" && !(this.shapes && sidesOf(formula).some(holdsArray));
      return isOfNumbers && parser.signs === 0 ? [formula] : [];
    });
  }

  /** Works out which names are arrays from all the rows of a section. Without rows, the section is not about matrices. */
  learnShapes(rows: readonly Row[] | undefined): void {
    const clauses = rows?.flatMap((row) => readable(() => clausesOf(row.tokens)) ?? []) ?? [];
    const chains: Expr[][] = [[]];
    for (const { sides, signs } of clauses) {
      for (const [i, tokens] of sides.entries()) {
        if (tokens.length === 0) continue;
        if (!/^(?:=|\\coloneqq)$/.test(signs[i - 1]?.text ?? "")) chains.push([]);
        const value = readable(() => this.written(new Parser(this.vocabulary), tokens, 0));
        if (value) chains[chains.length - 1].push(value);
      }
    }
    this.shapes = rows && new Shapes(chains);
  }

  private written(parser: Parser, tokens: readonly Token[], offset: number): Expr {
    parser.integrationVariable = this.integrationVariable;
    const cases = readCases(parser, tokens, offset, (clause) => this.conditions(clause));
    return this.renamed(cases ?? parser.expr(nest(tokens), offset));
  }

  /** As it was read, with each array named by its shape. */
  private value(parser: Parser, tokens: readonly Token[], offset: number): Expr {
    const written = this.written(parser, tokens, offset);
    const value = this.shapes?.marked(written) ?? written;
    // A cross or a dot between bold letters is no product of matrices.
    const hasOperator = tokens.some(
      ({ text }) => text === "\\times" || (text === "\\cdot" && [...freeSymbols(value)].some(isBold)),
    );
    for (const node of subterms(value)) {
      const written = node.kind === "mul" ? node.args : [];
      const exponents = written.flatMap((factor) =>
        factor.kind === "call" && factor.name === "exp" ? factor.args : [],
      );
      const factors = [...written, ...(exponents.length > 1 ? exponents.filter((each) => !holdsArray(each)) : [])].map(
        (factor) => this.possibleArraysIn(factor),
      );
      const names = new Set(factors.flat());
      const isUnclear = hasOperator || [...names].some((name) => this.isUnsettled(name));
      const mayNotCommute =
        factors.filter((each) => each.length > 0).length > 1 && (names.size > 1 || [...names].some(isBold));
      if (isUnclear && mayNotCommute)
        throw new InputError("these factors may be vectors or matrices, and the text does not show how they multiply");
    }
    return value;
  }

  /** It may be an array, but has not been given a shape. A prime may be a transpose. */
  private isUnsettled(name: string): boolean {
    if (!this.shapes) return isBold(name);
    return name.includes("_prime") || (!holdsArray(sym(name)) && this.shapes.isUnsettled(name));
  }

  /** Those outside all functions. */
  private possibleArraysIn(expr: Expr): string[] {
    if (expr.kind === "sym") return this.isUnsettled(expr.name) || (this.shapes && holdsArray(expr)) ? [expr.name] : [];
    if (expr.kind === "pow") return expr.args[1] === MINUS_ONE ? [] : this.possibleArraysIn(expr.args[0]);
    const isOpen = expr.kind === "call" ? /^(?:transpose|inverse)$/.test(expr.name) : /^(?:add|mul)$/.test(expr.kind);
    return isOpen ? expr.args.flatMap((arg) => this.possibleArraysIn(arg)) : [];
  }

  /** A tree in real numbers. */
  private real(value: Expr): Expr {
    return this.shapes ? normalForm(value) : value;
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
