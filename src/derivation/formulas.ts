import { InputError } from "../base/input-error.js";
import { readLatexExpr, readLatexFormula } from "../expr/latex/read.js";
import type { Names } from "../expr/names.js";
import { readExpr, readFormula } from "../expr/plain/read.js";
import { readName } from "../expr/plain/tokens.js";
import type { Expr, Formula } from "../expr/tree.js";
import { bareText, offsetInFile, type Text } from "./data.js";

type Reader<T> = (text: string, names: Names) => T;

function read<T>(written: Text, names: Names, plain: Reader<T>, latex: Reader<T>): T {
  const [, opening = "", dollars, inner] = /^(\s*(\$\$?))(.*)\2$/s.exec(written.text.trimEnd()) ?? [];
  try {
    return dollars ? latex(inner, names) : plain(written.text, names);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.message, offsetInFile(written, opening.length + (error.offset ?? 0)));
  }
}

/** Plain text, or LaTeX between `$` signs. The offset of an InputError is the one in the file. */
export const formulaOf = (written: Text, names: Names): Formula => read(written, names, readFormula, readLatexFormula);

export const exprOf = (written: Text, names: Names): Expr => read(written, names, readExpr, readLatexExpr);

/** A formula or a value that stands alone, as on the command line. */
export const readWrittenFormula = (text: string, names: Names = {}): Formula => formulaOf(bareText(text, 0), names);

export const readWrittenExpr = (text: string, names: Names = {}): Expr => exprOf(bareText(text, 0), names);

/** A symbol's or a function's name, in its canonical spelling. */
export function nameOf({ text, offset }: Text): string {
  const bare = text.trim().replace(/^\$(.*)\$$/s, "$1");
  const name = readName(bare);
  if (name !== undefined) return name;
  const tree = bare.includes("\\") ? exprOf(bareText(`$${bare}$`, offset), {}) : undefined;
  if (tree?.kind === "sym") return tree.name;
  const cure = bare.includes(",") ? "write several as a list, [m, n]" : "write one such as k, theta or x_1";
  throw new InputError(`"${text}" is not a name: ${cure}`, offset);
}
