import { InputError } from "../../base/input-error.js";
import { didYouMean } from "../../base/suggest.js";
import { readLatexFormula } from "../../expr/latex/read.js";
import { readFormula } from "../../expr/plain/read.js";
import { readName } from "../../expr/plain/tokens.js";
import type { Formula } from "../../expr/tree.js";
import type { Hint } from "./link.js";

export type Instruction =
  | Hint
  | { readonly kind: "assume"; readonly formulas: readonly Formula[] }
  | { readonly kind: "integers" | "functions" | "symbols"; readonly names: readonly string[] };

const KEYWORDS = ["assume", "given", "from", "claim", "skip", "integers", "functions", "symbols"];

/** Splits at the commas outside brackets. */
function listed(text: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    depth += "([{".includes(character) ? 1 : ")]}".includes(character) ? -1 : 0;
    if (character === "," && depth === 0) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.replaceAll("$", "").trim());
}

function assumptionsIn(text: string): Formula[] {
  const isLatex = /[$\\]/.test(text);
  const parts = listed(text);
  return parts.map((part, i) => {
    // In `a, b > 0` the relation is shared.
    const shared = readName(part) && /(?:[<>!=≤≥≠]|\\(?:[lgn]eq?|in)\b).*/.exec(parts.slice(i + 1).join(","))?.[0];
    const whole = shared ? `${part} ${listed(shared)[0]}` : part;
    return isLatex ? readLatexFormula(whole) : readFormula(whole);
  });
}

/** The instructions of one `derivcheck:` comment. Throws InputError: a hint that is ignored would hide a check. */
export function readHint(text: string, offset: number): Instruction[] {
  return text.split(/(?<!\\);/).map((written) => {
    const [, word = "", rest = ""] = /^\s*([a-zA-Z]*):?\s*([\s\S]*?)\s*$/.exec(written) ?? [];
    const kind = KEYWORDS.find((keyword) => keyword === word || keyword === `${word}s`);
    if (kind === "given" || kind === "skip") return { kind, offset, names: [] };
    if (kind === "claim") return { kind: "from", offset, names: [] };
    if (kind === undefined) {
      throw new InputError(
        `unknown hint "${word}"${didYouMean(word, KEYWORDS) || `: the hints are ${KEYWORDS.join(", ")}`}`,
      );
    }
    if (rest === "") throw new InputError(`the hint "${kind}" needs something after it`);
    if (kind === "assume") return { kind, formulas: assumptionsIn(rest) };
    const words = rest
      .replace(/\\[a-zA-Z]*ref/g, " ")
      .split(/[\s,]+/)
      .filter((name) => name !== "" && name !== "and");
    if (kind === "from") return { kind, offset, names: words.map((name) => name.replace(/^[[({]+|[\])}]+$/g, "")) };
    const names = words.map((name) => {
      const canonical = readName(name.replaceAll("$", ""));
      if (canonical === undefined) throw new InputError(`"${name}" is not a name`);
      return canonical;
    });
    return { kind: kind as "integers" | "functions" | "symbols", names };
  });
}
