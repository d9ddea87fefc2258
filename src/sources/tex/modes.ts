import type { Form } from "../segments.js";
import type { Engine } from "./engine.js";
import type { Tokens } from "./input.js";
import type { TexToken } from "./lexer.js";
import { type Commands, command, each, type Meaning } from "./meaning.js";

/** Inside a display that has run past a blank line, the start of another shows that the first has no end. */
export function abandonRunaway({ page, scope }: Engine): void {
  if (!page.formula?.hasBlankLine || page.formula.opener === "") return;
  page.abandon();
  scope.close("$");
}

export function openFormula(engine: Engine, opener: string, use: TexToken, form: Form): void {
  if (engine.page.silence > 0) return;
  engine.scope.open("$");
  engine.page.open(opener, engine.spanFrom(use), form);
}

export function closeFormula(engine: Engine, use: TexToken): void {
  engine.page.close(engine.spanFrom(use));
  engine.scope.close("$");
}

function dollar(engine: Engine, use: TexToken): void {
  const { input, page } = engine;
  const { formula } = page;
  const isDouble = (): boolean => input.peek()?.text === "$" && input.next() !== undefined;
  if (!formula) {
    const isDisplay = isDouble();
    openFormula(engine, isDisplay ? "$$" : "$", use, { isDisplay });
  } else if (formula.braces > 0) page.write(use);
  else if (formula.isDisplay ? isDouble() && formula.opener !== "" : formula.opener !== "") closeFormula(engine, use);
}

/** The commands of the grammar that take arguments. Without braces, a macro after one of them is one argument. */
const ONE_ARGUMENT =
  /^\\(?:sqrt|math[a-z]{2,4}|boldsymbol|bm|(?:wide)?(?:hat|tilde)|bar|vec|d?dot|(?:over|under)(?:line|brace)|text|boxed|abs)$/;
const TWO_ARGUMENTS = /^\\(?:[dtcs]?frac|nicefrac|[dt]?binom)$/;

function braceArguments(engine: Engine, count: number): void {
  const { input } = engine;
  const kept: TexToken[] = [];
  for (let i = 0; i < count; i++) {
    input.skipSpaces();
    const next = input.peek();
    const meaning = engine.meaningOf(next);
    const isWhole = meaning ? meaning.kind === "macro" && meaning.parameters.length === 0 : true;
    // A last argument in braces needs nothing, and is not read twice.
    const argument = next && isWhole && (meaning || i < count - 1) ? input.argument() : undefined;
    if (!next || !argument) break;
    const brace = (text: string, at: number): TexToken => ({ text, offset: at, end: at + 1 });
    const isBraced = meaning !== undefined || next.text === "{";
    if (isBraced) kept.push(brace("{", next.offset));
    for (const token of argument) kept.push(token);
    if (isBraced) kept.push(brace("}", input.end - 1));
  }
  input.putBack(kept);
}

/** Acts on a character, or on a command that has no definition here. */
export const typeset = (engine: Engine, token: TexToken): void => (token.text === "$" ? dollar : write)(engine, token);

function write(engine: Engine, token: TexToken): void {
  const { page, scope } = engine;
  const { text } = token;
  const endsInline = page.formula?.opener === "$" && (text === "\\par" || (text === "}" && page.formula.braces === 0));
  if (endsInline) {
    page.abandon();
    scope.close("$");
  }
  if (/^\\(?:sub)*section$/.test(text)) abandonRunaway(engine);
  const { formula } = page;
  if (text === "{") scope.open("{");
  else if (text === "}") scope.close("{");
  if (formula) formula.braces += text === "{" ? 1 : text === "}" ? -1 : 0;
  if (formula && text === "\\par") formula.hasBlankLine = true;
  page.write(text === "\\par" ? { ...token, text: formula ? " " : "\n\n" } : token);
  if (!formula || text.length === 1) return;
  if (ONE_ARGUMENT.test(text)) braceArguments(engine, 1);
  else if (TWO_ARGUMENTS.test(text)) braceArguments(engine, 2);
}

/** What stands between the dollar signs, if the tokens are one formula and nothing else. */
function soleFormula(tokens: Tokens): Tokens | undefined {
  const shown = tokens.filter(
    ({ text }) => !/^(?: |\\(?:par|small|footnotesize|scriptsize|[lL]arge|normalsize))$/.test(text),
  );
  const marks = shown.filter(({ text }) => /^(?:\$|\\[()])$/.test(text));
  const isSole = marks.length === 2 && marks[0] === shown[0] && marks[1] === shown.at(-1);
  return isSole ? tokens.slice(tokens.indexOf(marks[0]) + 1, tokens.lastIndexOf(marks[1])) : undefined;
}

const opening = (isDisplay: boolean): Meaning =>
  command((engine, use) => {
    if (isDisplay) abandonRunaway(engine);
    const { formula } = engine.page;
    if (!formula) openFormula(engine, isDisplay ? "\\[" : "\\(", use, { isDisplay });
    else if (formula.braces > 0 && !isDisplay) engine.page.write({ ...use, text: "$" });
    else if (isDisplay && formula.tokens.every(({ text }) => text === " ")) formula.nested++;
    else engine.page.write(use);
  });

const closing = (isDisplay: boolean): Meaning =>
  command((engine, use) => {
    const { formula } = engine.page;
    if (formula && formula.braces > 0 && !isDisplay) engine.page.write({ ...use, text: "$" });
    else if (formula && formula.nested > 0 && isDisplay) formula.nested--;
    else if (formula && formula.opener !== "" && formula.isDisplay === isDisplay) closeFormula(engine, use);
    else engine.page.write(use);
  });

export const MODES: Commands = {
  "[": opening(true),
  "]": closing(true),
  // Authors redefine the usual names, so the second of each pair is for the commands here.
  ...each("( @openinline", opening(false)),
  ...each(") @closeinline", closing(false)),
  ensuremath: command((engine, use) => {
    const content = engine.input.argument() ?? [];
    engine.insert(engine.page.formula ? "#1" : "\\@openinline#1\\@closeinline", use, [content]);
  }),
  /** The content of a box that only frames or scales it. */
  "@boxed": command((engine, use) => {
    const content = engine.input.argument() ?? [];
    const formula = engine.page.formula && soleFormula(content);
    const isText = engine.page.formula && !formula && !content.some(({ text }) => text === "\\begin");
    engine.insert(formula ? "#1" : isText ? "\\text{#1}" : "{#1}", use, [formula ?? content]);
  }),
};
