import type { Form } from "../segments.js";
import { isDefining } from "../tex/definitions.js";
import type { Engine } from "../tex/engine.js";
import { spell } from "../tex/lexer.js";

export const blank = (text: string): string => text.replace(/[^\n]/g, " ");

const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&nbsp;": " " };

/** The LaTeX without what Markdown adds to it, at the same length. `quotes` counts the `>` before each line. */
function unescaped(written: string, quotes: number): string {
  const text = quotes === 0 ? written : written.replace(new RegExp(`(?<=\\n)(?:[ \\t]*>){1,${quotes}}`, "g"), blank);
  return text.replace(/&(?:lt|gt|amp|nbsp);|\\\\|\\(?=['_])|<!--[\s\S]*?-->/g, (found) => {
    if (found === "\\\\") return found;
    const isHint = /^<!--\s*derivcheck:/.test(found) && !found.includes("\n");
    return isHint
      ? `%${found.slice(4, -3)}     \n`
      : (ENTITIES[found] ?? "") + blank(found).slice(found in ENTITIES ? 1 : 0);
  });
}

/** Expands one formula whose ends are known. As in MathJax, what it defines lasts. */
export function addFormula(
  engine: Engine,
  written: string,
  base: number,
  form: Form,
  quotes: number,
  end: number,
): void {
  engine.page.open("", { offset: base, end: base }, form);
  engine.within({ text: unescaped(written, quotes), base }, {}, () => engine.run());
  engine.page.close({ offset: base + written.length, end });
}

/** Whether LaTeX that stands bare in the prose, as pandoc allows, defines something or opens a display. */
export function isActive(engine: Engine, command: string): boolean {
  const meaning = engine.scope.get(command.replace(/^\\begin\s*\{(.*)\}$/, "\\$1"));
  const opensDisplay = meaning?.kind === "macro" && /^\s*(?:\\begin|\\\[|\$\$)/.test(spell(meaning.body));
  return opensDisplay || isDefining(command) || command === "\\usepackage";
}

/** Carries out the command at the start of the text, and gives the length of what it took. */
export function runCommand(engine: Engine, text: string, base: number): number {
  return engine.within({ text, base }, {}, () => {
    const { input, page } = engine;
    do {
      if (!engine.step()) break;
      input.settle();
    } while (page.formula || !input.isAtSource);
    page.abandon();
    page.flush();
    return input.lexer.at;
  });
}
