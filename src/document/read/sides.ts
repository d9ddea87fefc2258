import { InputError } from "../../base/input-error.js";
import { Parser } from "../../expr/latex/expression.js";
import { lawName } from "../../expr/latex/formula.js";
import { nest } from "../../expr/latex/items.js";
import type { Vocabulary } from "../../expr/latex/reader.js";
import { UnknownCommand } from "../../expr/latex/refusal.js";
import { Gap, type Token, tokenise } from "../../expr/latex/tokens.js";
import { freeSymbols, mapSides, sidesOf } from "../../expr/traverse.js";
import type { Expr, Formula } from "../../expr/tree.js";
import { holdsArray } from "../matrices/names.js";
import { normalForm } from "../matrices/normal-form.js";
import { Shapes } from "../matrices/shapes.js";
import { checkProducts, isUnsettled } from "../matrices/unsettled.js";
import { readCases } from "./cases.js";
import { type Clause, clausesOf } from "./clauses.js";
import { withSymbolFor } from "./guesses.js";
import type { Side } from "./link.js";
import type { Naming } from "./naming.js";
import { readable } from "./readable.js";
import { outermost, type Row } from "./rows.js";

const MOST_GUESSES = 6;

/** Reads the values and conditions of one document. */
export class SideReader {
  vocabulary: Vocabulary = { open: true };
  /** The document works modulo something, so that `\equiv` may be no definition. */
  hasCongruences = false;
  /** The names that are read as factors, though they are never seen without a bracket after them. */
  mayBeFunctions: ReadonlySet<string> = new Set();
  /** Present if the section speaks of matrices or operators. */
  private shapes?: Shapes;
  private integrationVariable?: string;

  constructor(private readonly naming: Naming) {}

  side(tokens: readonly Token[], offset: number, guesses: readonly string[] = []): Side {
    const span = { offset: tokens[0]?.offset ?? offset, end: tokens.at(-1)?.end ?? offset };
    try {
      const parser = new Parser(this.vocabulary);
      const upper = this.value(parser, tokens, span.offset);
      const lower = parser.signs === 0 ? upper : this.value(new Parser(this.vocabulary, -1), tokens, span.offset);
      this.integrationVariable = parser.integrationVariable;
      const isExotic = [...freeSymbols(upper)].some(
        (name) => name === "i" || this.mayBeFunctions.has(name) || isUnsettled(name, this.shapes),
      );
      const inMatrices = this.shapes && holdsArray(upper) ? upper : undefined;
      const values = [this.real(upper), this.real(lower)] as const;
      return {
        ...span,
        values,
        inMatrices,
        isDoubtful: parser.doubts > 0,
        isExotic,
        ...(guesses.length > 0 && { guesses }),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const command = error instanceof UnknownCommand && guesses.length < MOST_GUESSES ? error.command : undefined;
      const guessed = command === undefined ? undefined : withSymbolFor(command, tokens);
      const side = command !== undefined && guessed ? this.side(guessed, offset, [...guesses, command]) : undefined;
      if (side?.values) return side;
      return { ...span, reason: error.message, isDoubtful: true };
    }
  }

  /** The right side of `\sim`, if it is a law by name: `\chi^2(n)`, `\mathrm{t}(n - 1)`. */
  law(tokens: readonly Token[], offset: number): Side {
    const open = outermost(tokens).lastIndexOf(true);
    const name = readable(() => lawName(nest(tokens.slice(0, open))).written) ?? "";
    if (tokens[open]?.text !== "(" || !/^(?:chi2|(?:mathrm)?[tF]|lnN)$/.test(name)) return this.side(tokens, offset);
    const word = tokenise(`\\mathrm{${name.replace("mathrm", "").replace("2", "sq")}dist}`).map((token) => ({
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
        mapSides(parser.formula(nest(tokens), 0), (side) => this.real(this.shaped(this.naming.renamed(side)))),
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
    return this.naming.renamed(cases ?? parser.expr(nest(tokens), offset));
  }

  /** With each array named by its shape. */
  private shaped(written: Expr): Expr {
    return this.shapes?.marked(written) ?? written;
  }

  private value(parser: Parser, tokens: readonly Token[], offset: number): Expr {
    const value = this.shaped(this.written(parser, tokens, offset));
    checkProducts(value, tokens, this.shapes);
    return value;
  }

  /** A tree in real numbers. */
  private real(value: Expr): Expr {
    return this.shapes ? normalForm(value) : value;
  }
}
