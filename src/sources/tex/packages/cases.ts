import { lex, spell, type TexToken } from "../lexer.js";
import { type Commands, command, each, type Meaning } from "../meaning.js";

/** Sets what follows the `&` of each row as text. */
function withConditionsAsText(body: readonly TexToken[], use: TexToken): TexToken[] {
  const made = (text: string): TexToken[] => lex(text).map((token) => ({ ...use, text: token.text }));
  let [depth, isOpen] = [0, false];
  const tokens = body.flatMap((token) => {
    depth += /^(?:\{|\\begin)$/.test(token.text) ? 1 : /^(?:\}|\\end)$/.test(token.text) ? -1 : 0;
    const [opens, closes] = [!isOpen && token.text === "&", isOpen && /^\\(?:\\|label|nonumber)$/.test(token.text)];
    if (depth > 0 || !(opens || closes)) return token;
    isOpen = opens;
    return opens ? [token, ...made("\\text{")] : [...made("}"), token];
  });
  return isOpen ? [...tokens, ...made("}")] : tokens;
}

/** An environment like `cases` whose second column is text. `numcases` is a display, and takes the left side. */
const textCases = (isDisplay: boolean): Meaning =>
  command((engine, use) => {
    const left = (isDisplay && engine.input.argument()) || [];
    const [name] = engine.scope.environments;
    const body = withConditionsAsText(engine.input.environmentBody(name) ?? [], use);
    const cases = "#1\\begin{cases}#2\\end{cases}";
    engine.insert(`${isDisplay ? `\\begin{equation}${cases}\\end{equation}` : cases}\\end{${name}}`, use, [left, body]);
  });

const CONDITION = /^\s*((?:if|for|when|where|with)(?: all| any| every)? *|)\$[^$]+\$[\s.,;]*$/;

export const CASES: Commands = {
  ...each("@env@numcases @env@subnumcases", textCases(true)),
  ...each("@env@cases* @env@dcases*", textCases(false)),
  // In `\text{if $x > 0$}` the formula is part of the display.
  text: command((engine, use) => {
    const { input, page } = engine;
    const condition =
      page.formula &&
      input.attempt(() => {
        const tokens = input
          .optional("{", "}")
          ?.map((token) => (/^\\[()]$/.test(token.text) ? { ...token, text: "$" } : token));
        return CONDITION.test(spell(tokens)) ? tokens : undefined;
      });
    if (!condition) return engine.typeset({ ...use, text: "\\text" });
    const [from, to] = [
      condition.findIndex(({ text }) => text === "$"),
      condition.findLastIndex(({ text }) => text === "$"),
    ];
    const words = condition.slice(0, from);
    engine.insert(spell(words).trim() === "" ? "#2" : "\\text{#1}#2", use, [words, condition.slice(from + 1, to)]);
  }),
};
