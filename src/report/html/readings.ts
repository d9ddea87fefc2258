import { InputError } from "../../base/input-error.js";
import type { Step } from "../../derivation/derivation.js";
import { readWrittenExpr, readWrittenFormula } from "../../derivation/formulas.js";
import { latexOfExpr, latexOfFormula } from "../../expr/latex/print.js";
import { builtInArity, type Names } from "../../expr/names.js";
import { printExpr, printFormula } from "../../expr/plain/print.js";
import type { Expr, Formula } from "../../expr/tree.js";
import { namesOf } from "../../repair/notation.js";
import { type Content, type Markup, math } from "./markup.js";

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Nothing says whether f(x) is an application or a product. The two are typeset alike, except in an exponent. */
function guessNames(text: string): Names | undefined {
  const applied = [...text.matchAll(/((?:\^|\*\*)[-\s]*)?(?<![\w\\])([\p{L}_]\w*)'*\(/gu)].filter(
    ([, , name]) => !builtInArity(name),
  );
  return applied.some(([, power]) => power) ? undefined : { functions: new Set(applied.map(([, , name]) => name)) };
}

export const typesetExpr = (tree: Expr): Markup => math(printExpr(tree), latexOfExpr(tree));

export const typesetFormula = (tree: Formula): Markup => math(printFormula(tree), latexOfFormula(tree));

/** Turns the texts in one step's report back into trees, to be typeset. A text that may be misread stays as it is. */
export class Reading {
  private names?: Names;

  /** A merged report has no `step`. */
  constructor(private readonly step?: Step) {}

  private read<T>(text: string, reader: (text: string, names: Names) => T): T | undefined {
    if (this.step) this.names ??= namesOf({ ...this.step, premises: [], claim: this.step.formula.tree });
    const names = this.names ?? guessNames(text);
    return names && unlessRefused(() => reader(text, names));
  }

  latexOf(text: string): string | undefined {
    const known = [this.step?.formula, this.step?.correction].find((written) => written?.text === text);
    const tree = known?.tree ?? this.read(text, readWrittenFormula);
    return tree && latexOfFormula(tree);
  }

  formula(text: string): Markup {
    return math(text, this.latexOf(text));
  }

  /** The checker words some conditions in prose, which could pass for a product of symbols. */
  formulaOrProse(text: string): Markup | string {
    const tree = this.read(text, readWrittenFormula);
    return tree && printFormula(tree) === text ? typesetFormula(tree) : text;
  }

  /** The checker's own words, in which a formula from a LaTeX step stands between dollar signs. */
  prose(text: string): Content {
    return text.split(/(\$[^$]+\$)/).map((part, i) => (i % 2 === 0 ? part : this.expr(part)));
  }

  expr(text: string): Markup {
    const tree = this.read(text, readWrittenExpr);
    return math(text, tree && latexOfExpr(tree));
  }
}
