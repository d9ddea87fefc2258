import { literally } from "../../base/patterns.js";
import { define } from "./definitions.js";
import type { Engine } from "./engine.js";
import { lex, spell, type TexToken } from "./lexer.js";
import { type Commands, command, constant, each, type Meaning } from "./meaning.js";
import { abandonRunaway, closeFormula, openFormula } from "./modes.js";
import { macro } from "./signatures.js";
import { DISPLAY, HIDDEN } from "./structure.js";

function writeMark({ page }: Engine, mark: "begin" | "end", name: string, use: TexToken): void {
  if (!page.formula) page.write({ ...use, text: `\\${mark}{${name}}` });
  else for (const { text } of lex(`\\${mark}{${name}}`)) page.write({ ...use, text });
}

/** Passes over the body of the innermost environment, up to its `\end`, or to that of the author's own around it. */
function skipBody(engine: Engine, use: TexToken): void {
  const { input, scope } = engine;
  const [name = "comment", outer] = scope.environments;
  input.settle();
  if (input.isAtSource || !input.environmentBody(name)) {
    const wrapper = outer === undefined ? undefined : scope.get(`\\${outer}`);
    const names = wrapper?.kind === "macro" && spell(wrapper.body).includes(`{${name}}`) ? [name, outer] : [name];
    const ends = names.map((each) => `\\\\end\\s*\\{${literally(each)}\\}`);
    const aliases = scope.namesFor(`\\end{${name}}`).map((alias) => `${literally(alias)}(?![a-zA-Z])`);
    while (!input.isAtSource) input.next();
    if (input.lexer.skipPast(new RegExp(`(?=${[...ends, ...aliases].join("|")})`, "g"))) return;
    engine.page.fault(`\\begin{${name}} is never closed, so the rest of its file is not read`, use);
    input.finish();
  } else engine.insert(`\\end{${name}}`, use);
}

function beginDisplay(engine: Engine, name: string, use: TexToken): void {
  const { input, page } = engine;
  if (/^(?:d[a-z]+|IEEE|empheq)/.test(name) && !name.startsWith("display")) input.optional();
  // The package empheq names the real environment in an argument, with any count of columns after `=`.
  const environment = name === "empheq" ? engine.name().replace(/^(?:x*alignat\*?=.*|)$/, "align") : name;
  const isDisplay = name !== "math";
  if (isDisplay) abandonRunaway(engine);
  if (page.formula) {
    page.formula.nested++;
    writeMark(engine, "begin", environment, use);
  } else openFormula(engine, `\\begin{${name}}`, use, { isDisplay, environment });
}

function endDisplay(engine: Engine, name: string, use: TexToken): void {
  const { formula } = engine.page;
  if (formula && formula.nested > 0) {
    formula.nested--;
    writeMark(engine, "end", name, use);
  } else if (formula && formula.opener !== "") closeFormula(engine, use);
}

const isFormula = (name: string): boolean => DISPLAY.test(name) || name === "math";

/** The macro that begins or ends an environment, unless that is one to be left alone. */
function codeOf(engine: Engine, name: string, end = ""): TexToken[] | undefined {
  const opening = engine.scope.get(`\\${name}`) ?? engine.meaningOf({ text: `\\@env@${name}`, offset: 0, end: 0 });
  if (!opening || opening.kind === "register") return undefined;
  if (opening.kind === "macro" && engine.isInert(`\\${name}`, opening)) return undefined;
  const text = engine.scope.get(`\\${name}`) ? `\\${end}${name}` : `\\@${end}env@${name}`;
  const token = { text, offset: 0, end: 0 };
  return engine.meaningOf(token) ? [token] : [];
}

const begin = command((engine, use) => {
  const name = engine.name();
  if (name === "document") return engine.insert("\\@begindocument", use);
  if (isFormula(name)) return beginDisplay(engine, name, use);
  engine.scope.open(name);
  const code = codeOf(engine, name);
  // In prose the name may tell of a theorem or a proof, whatever it expands to.
  if (!code || !engine.page.formula) writeMark(engine, "begin", name, use);
  if (code) engine.insert(code, use);
  else if (HIDDEN.test(name)) skipBody(engine, use);
});

const end = command((engine, use) => {
  const name = engine.name();
  if (name === "document") return engine.insert("\\@enddocument", use);
  if (isFormula(name)) return endDisplay(engine, name, use);
  const code = codeOf(engine, name, "end");
  if (!code) writeMark(engine, "end", name, use);
  engine.insert([...(code ?? []), ...lex(`\\@leave{${name}}{${code ? "unwritten" : ""}}`)], use);
});

const leave = command((engine, use) => {
  const [name, isUnwritten] = [engine.name(), engine.name() !== ""];
  if (isUnwritten && !engine.page.formula) writeMark(engine, "end", name, use);
  if (!engine.page.formula || engine.scope.environments[0] === name) engine.scope.close(name);
});

/** `\equation` and `\endequation`, by which authors build environments of their own. */
export function displayCommand(name: string): Meaning | undefined {
  const environment = name.replace(/^\\(?:end)?/, "");
  if (!DISPLAY.test(environment)) return undefined;
  return command((engine, use) => (name.startsWith("\\end") ? endDisplay : beginDisplay)(engine, environment, use));
}

const SKIP_BODY = command(skipBody);

/** Declares an environment whose body is hidden, or shown, and passes over `count` more arguments. */
const declaring = (meaning: Meaning, count = 0): Meaning =>
  command((engine) => {
    engine.input.optional();
    define(engine, `\\${engine.name()}`, meaning);
    while (engine.input.optional());
    for (let i = 0; i < count; i++) engine.input.argument();
  });

/** Passes over `|...|` or `{...}`, in which nothing has its usual meaning. */
function skipVerbatim({ input }: Engine): void {
  input.settle();
  if (input.isAtSource) {
    input.lexer.take(/\{(?:[^{}\n]|\{[^{}\n]*\})*\}|([^\s{]).*?\1/y);
    return;
  }
  const delimiter = input.peek()?.text;
  if (delimiter === "{") input.argument();
  else if (delimiter !== undefined) input.optional(delimiter, delimiter);
}

const verbatim = (hasOptions: boolean, count = 0): Meaning =>
  command((engine) => {
    if (engine.input.peek()?.text === "*") engine.input.next();
    if (hasOptions && engine.input.peek()?.text === "[") engine.input.optional();
    for (let i = 0; i < count; i++) engine.input.argument();
    skipVerbatim(engine);
  });

export const ENVIRONMENTS: Commands = {
  begin,
  end,
  "@leave": leave,
  verbatim: SKIP_BODY,
  ...each("endverbatim endcomment", constant([])),
  // Authors also use this name for a remark of their own.
  comment: command((engine, use) => {
    const [name] = engine.scope.environments;
    const opening = name === undefined ? undefined : engine.scope.get(`\\${name}`);
    if (name === "comment" || (opening?.kind === "macro" && spell(opening.body).includes("\\comment")))
      skipBody(engine, use);
  }),
  ...each("excludecomment excludeversion", declaring(SKIP_BODY)),
  ...each("includecomment includeversion", declaring(constant([]))),
  ...each("lstnewenvironment DefineVerbatimEnvironment", declaring(SKIP_BODY, 2)),
  newtcblisting: declaring(SKIP_BODY, 1),
  ...each("verb url nolinkurl href", verbatim(false)),
  ...each("lstinline Verb", verbatim(true)),
  mintinline: verbatim(true, 1),
  ...each("@env@lgathered @env@rgathered", macro("o", "\\begin{gathered}")),
  ...each("@endenv@lgathered @endenv@rgathered", macro("", "\\end{gathered}")),
  "@env@IEEEeqnarraybox": macro("oom", "\\begin{aligned}"),
  "@endenv@IEEEeqnarraybox": macro("", "\\end{aligned}"),
  "@env@minipage": macro("ooom", ""),
  "@env@adjustbox": macro("m", ""),
  ...each("@env@small @env@footnotesize @env@scriptsize @env@large @env@medsize", macro("", "")),
};
