import { spend } from "../../base/budget.js";
import { LIMITS } from "../../base/limits.js";
import { call, type Expr, type Formula, INFINITY, MINUS_ONE, mulAll, neg, ONE, pow } from "../tree.js";
import { hasSeparator, readNamed } from "./application.js";
import { readArray } from "./arrays.js";
import { dissolveBraces, lowerUnderset } from "./braces.js";
import { readDerivative, readEvaluation, readPartial } from "./derivative.js";
import { readRelations } from "./formula.js";
import { functionAt, matrixFunctionAt, readFunction, readHypergeometric } from "./functions.js";
import { readIntegral } from "./integrals.js";
import { Cursor, type Group, type Item, spell, splitAt, unbraced } from "./items.js";
import { quotient, readFancyDigit, readNumberOrArray } from "./numbers.js";
import { readLimit, readSum, sumOfTerms, type Term } from "./operators.js";
import {
  type BoundVariable,
  DIVIDED_BY,
  hasTerms,
  isBracket,
  isDigit,
  isInfix,
  isScript,
  type Reader,
  SIGNS,
  startsFactor,
  TIMES,
  type Vocabulary,
} from "./reader.js";
import { refusal } from "./refusal.js";
import { readSuffixes } from "./suffixes.js";
import { startsName } from "./symbol.js";
import { Gap } from "./tokens.js";

const BRACKET_FUNCTIONS: ReadonlyMap<string, string> = new Map([
  ["\\lfloor", "floor"],
  ["\\lceil", "ceil"],
  ["\\lvert", "abs"],
]);

/** The grammar of values. One parser reads one formula, in one branch of `\pm`. */
export class Parser implements Reader {
  readonly bound: BoundVariable[] = [];
  integrationVariable?: string;
  /** How many `\pm` and `\mp` were read. */
  signs = 0;
  doubts = 0;
  private depth = 0;
  private steps = 0;

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly branch: 1 | -1 = 1,
  ) {}

  sign({ text }: Item): number {
    if (text === "+" || text === "-") return text === "+" ? 1 : -1;
    this.signs++;
    return text === "\\pm" ? this.branch : -this.branch;
  }

  doubt(): void {
    this.doubts++;
  }

  binding<T>(variable: BoundVariable, read: () => T): T {
    this.bound.push(variable);
    try {
      return read();
    } finally {
      this.bound.pop();
    }
  }

  formula(items: readonly Item[], offset: number): Formula {
    return readRelations(this, items, offset);
  }

  expr(items: readonly Item[], offset: number): Expr {
    const infix = items.filter(isInfix);
    if (infix.length > 0) {
      const group: Group = { kind: "group", text: "{", close: "}", items, offset, gap: Gap.None };
      return this.factor(new Cursor([group], offset));
    }
    const cursor = new Cursor(items, offset);
    const value = this.sum(cursor);
    const rest = cursor.peek();
    if (rest) throw refusal(rest);
    return value;
  }

  private sum(cursor: Cursor): Expr {
    const terms: Term[] = [];
    do {
      const start = cursor.peek();
      terms.push({ start, value: this.signed(cursor, () => this.product(cursor)) });
    } while (SIGNS.has(cursor.peek()?.text ?? ""));
    return sumOfTerms(this, cursor, terms);
  }

  private signed(cursor: Cursor, read: () => Expr): Expr {
    let sign = 1;
    while (SIGNS.has(cursor.peek()?.text ?? "")) sign *= this.sign(cursor.next());
    return sign > 0 ? read() : neg(read());
  }

  product(cursor: Cursor): Expr {
    let factors = [this.factor(cursor)];
    let afterSlash = false;
    for (let item = cursor.peek(); item; item = cursor.peek()) {
      if (TIMES.has(item.text) || DIVIDED_BY.has(item.text)) {
        cursor.at++;
        afterSlash = DIVIDED_BY.has(item.text);
        if (afterSlash && /^d[a-zA-Z\\]/.test(spell(cursor.items.slice(cursor.at, cursor.at + 2)))) {
          cursor.fail("write a derivative as \\frac{dy}{dx}", item);
        }
        const next = this.signed(cursor, () => this.factor(cursor));
        const fraction = afterSlash && factors.length === 1 ? quotient(factors[0], next) : undefined;
        if (fraction?.kind === "num") factors = [fraction];
        else factors.push(afterSlash ? pow(next, MINUS_ONE) : next);
      } else if (item.text === "|" && cursor.openBars === 0 && isScript(cursor.peek(1))) {
        const earlier = cursor.items.slice(0, cursor.at++);
        if (hasTerms(earlier) && !earlier.some(({ text }) => text === "|" || text === "\\int")) {
          cursor.fail("this bar may evaluate the last term or all of them: add brackets", item);
        }
        factors = [readEvaluation(this, cursor, mulAll(factors), item)];
      } else if (startsFactor(cursor)) {
        if (afterSlash && !/^\\(?:int|sum)$/.test(item.text) && this.isOperand(cursor)) {
          cursor.fail("a product after a / is ambiguous: write \\frac, a/(bc) or (a/b)c");
        }
        this.checkJuxtaposition(cursor, factors[factors.length - 1]);
        factors.push(this.factor(cursor));
      } else break;
    }
    return mulAll(factors);
  }

  private isOperand(cursor: Cursor): boolean {
    const item = cursor.peek() as Item;
    return item.kind === "group" || startsName(item) || /^\\(?:sqrt|frac)$/.test(item.text) || !!functionAt(cursor);
  }

  private checkJuxtaposition(cursor: Cursor, previous: Expr): void {
    const item = cursor.peek() as Item;
    if (item.gap === Gap.Wide && (this.isOperand(cursor) || isDigit(item))) {
      cursor.fail("a wide space separates formulas, not factors");
    }
    if (previous.kind !== "num" || !isDigit(cursor.items[cursor.at - 1])) return;
    if (isDigit(item)) cursor.fail("an operator is missing between two numbers");
    const fraction = cursor.items.slice(cursor.at + 1, cursor.at + 3).map((part) => spell(unbraced(part)));
    if (item.text === "\\frac" && fraction.every((part) => /^\d+$/.test(part)) && +fraction[0] < +fraction[1]) {
      cursor.fail("this may be a mixed number or a product: write + or \\cdot");
    }
  }

  factor(cursor: Cursor): Expr {
    spend(2);
    if (++this.depth > 2 * LIMITS.nesting) cursor.fail(`the formula is nested deeper than ${LIMITS.nesting} levels`);
    if (++this.steps > LIMITS.formulaCharacters) cursor.fail("the formula is too long");
    const value = readSuffixes(this, cursor, this.primary(cursor));
    this.depth--;
    return value;
  }

  private primary(cursor: Cursor): Expr {
    dissolveBraces(cursor);
    if (cursor.is("\\underset")) lowerUnderset(cursor);
    if (isDigit(cursor.peek()) || (cursor.is(".") && isDigit(cursor.peek(1)) && cursor.peek(1)?.gap === Gap.None))
      return readNumberOrArray(this, cursor);
    const at = cursor.peek() ?? cursor.next();
    const digit = readFancyDigit(this, cursor);
    if (digit) return digit;
    const known = functionAt(cursor) ?? (this.vocabulary.transposes && matrixFunctionAt(cursor));
    if (known && !this.vocabulary.functions?.has(known.name)) {
      const [next] = unbraced(cursor.peek(known.length) ?? at);
      const isConditional =
        /^(?:Var|Cov)$/.test(known.name) &&
        isBracket(next) &&
        next.items.filter(({ text }) => text === "|").length === 1;
      if (isConditional && this.vocabulary.open) return readNamed(this, cursor);
      cursor.at += known.length;
      return readFunction(this, cursor, known.name, at);
    }
    if (at.text === "\\Pr") cursor.items[cursor.at] = { ...at, kind: "atom", text: "Pr", upright: true };
    if (
      at.text === "\\Sigma" &&
      cursor.is("_", 1) &&
      spell(cursor.items.slice(cursor.at + 2, cursor.at + 3)).includes("=")
    )
      return readSum(this, cursor, { ...cursor.next(), text: "\\sum" });
    if (at.text !== "lim" && startsName(cursor.peek())) return readNamed(this, cursor);
    cursor.at++;
    return at.kind === "group" ? this.group(cursor, at) : this.command(cursor, at);
  }

  private command(cursor: Cursor, at: Item): Expr {
    const read = (): Expr => this.expr(cursor.argument(), at.offset);
    switch (at.text) {
      case "\\frac":
        return this.fraction(cursor, [cursor.argument(), cursor.argument()], at);
      case "\\binom":
        return call("binomial", read(), read());
      case "\\sqrt": {
        const written = cursor.is("[") ? (cursor.next() as Group).items : [];
        const index = written.length > 0 ? this.expr(written, at.offset) : undefined;
        return index ? pow(read(), quotient(ONE, index)) : call("sqrt", read());
      }
      case "\\root": {
        const length = cursor.items.slice(cursor.at).findIndex((item) => item.text === "\\of");
        const index = this.expr(cursor.items.splice(cursor.at, length + 1).slice(0, -1), at.offset);
        return pow(read(), quotient(ONE, index));
      }
      case "\\underbrace":
      case "\\overbrace": {
        const value = read();
        cursor.scripts();
        return value;
      }
      case "\\begin":
        return readArray(this, cursor, at);
      case "\\infty":
        return INFINITY;
      case "\\sum":
      case "\\prod":
        return readSum(this, cursor, at);
      case "\\int":
        return readIntegral(this, cursor, at);
      case "\\lim":
      case "lim":
        return readLimit(this, cursor, at);
      case "\\partial":
        return readPartial(this, cursor, at);
      case "|": {
        cursor.openBars++;
        const value = this.sum(cursor);
        cursor.openBars--;
        if (!cursor.accept("|")) cursor.fail("this bar is never closed", at);
        return call("abs", value);
      }
      default:
        throw refusal(at);
    }
  }

  private fraction(cursor: Cursor, parts: readonly (readonly Item[])[], at: Item): Expr {
    const derivative = readDerivative(this, cursor, parts, at);
    return derivative ?? quotient(this.expr(parts[0], at.offset), this.expr(parts[1], at.offset));
  }

  private group(cursor: Cursor, group: Group): Expr {
    const { text, items, offset } = group;
    if (text === "\\langle") {
      const subscript = cursor.accept("_") ? spell(cursor.argument()) : "";
      if (!this.vocabulary.meanSubscripts?.has(subscript) || hasSeparator(group)) throw refusal(group);
      return call("E", this.expr(items, offset));
    }
    if (text === "{" && items.length === 0) return readHypergeometric(this, cursor, group);
    const infix = items.filter(isInfix);
    if (infix.length > 1) cursor.fail(`${infix[1].text} occurs twice in one group: add braces`, infix[1]);
    const parts = splitAt(items, isInfix);
    let value: Expr;
    if (infix.length === 0) value = this.expr(items, offset);
    else if (infix[0].text === "\\over")
      value = this.fraction(text === "{" ? cursor : new Cursor([], offset), parts, group);
    else value = call("binomial", ...parts.map((part) => this.expr(part, offset)));
    const name = BRACKET_FUNCTIONS.get(text);
    if (name) return call(name, value);
    const hasBounds = cursor.is("_") || (cursor.is("^") && cursor.is("_", 2));
    return hasBounds || text === "\\left." ? readEvaluation(this, cursor, value, group) : value;
  }
}
