import { InputError } from "../../base/input-error.js";
import { LIMITS } from "../../base/limits.js";
import type { Names } from "../names.js";
import type { Expr, Formula } from "../tree.js";
import { expandAbbreviations } from "./abbreviations.js";
import { joinBranches } from "./branches.js";
import { Parser } from "./expression.js";
import { type Item, nest, resolveSizing } from "./items.js";
import { tokenise } from "./tokens.js";

function itemsOf(text: string): Item[] {
  if (text.length > LIMITS.formulaCharacters) {
    throw new InputError(`the formula is longer than the limit of ${LIMITS.formulaCharacters} characters`, 0);
  }
  const tokens = tokenise(text);
  const written = new Set(tokens.map((token) => token.text));
  const twin = tokens.find(({ text }) => text.startsWith("\\var") && written.has(`\\${text.slice(4)}`));
  if (twin) {
    throw new InputError(
      `${twin.text} and \\${twin.text.slice(4)} are one symbol here: rename one of them`,
      twin.offset,
    );
  }
  return nest(resolveSizing(expandAbbreviations(tokens, true)));
}

/** Reads a relation, or several, from LaTeX without its `$` signs. Throws InputError, with the offset of the fault. */
export function readLatexFormula(text: string, names: Names = {}): Formula {
  const items = itemsOf(text);
  const parser = new Parser(names);
  const upper = parser.formula(items, 0);
  return parser.signs === 0 ? upper : joinBranches(upper, new Parser(names, -1).formula(items, 0));
}

/** Reads a value from LaTeX without its `$` signs. Throws InputError, with the offset of the fault. */
export function readLatexExpr(text: string, names: Names = {}): Expr {
  const parser = new Parser(names);
  const items = itemsOf(text);
  const value = parser.expr(/^[,.;]$/.test(items.at(-1)?.text ?? "") ? items.slice(0, -1) : items, 0);
  if (parser.signs > 0)
    throw new InputError("\\pm gives two values: write one for each sign", text.search(/\\pm|\\mp|[±∓]|$/));
  return value;
}
