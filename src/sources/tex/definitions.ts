import { isStandardCommand } from "../../expr/latex/standard-commands.js";
import type { Engine } from "./engine.js";
import type { Tokens } from "./input.js";
import { isCommand, lex, spell, type TexToken } from "./lexer.js";
import { type Commands, command, constant, each, MANDATORY, type Macro, type Meaning } from "./meaning.js";
import { macro, ofCount, ofPattern, ofSpecification } from "./signatures.js";
import { isLowLevel, isStructural } from "./structure.js";

export function isDefined(engine: Engine, name: string): boolean {
  const meaning = engine.definitionOf(name);
  if (meaning?.kind === "builtin") return meaning.text[0] !== "\\" || isStandardCommand(meaning.text);
  return meaning !== undefined || isStandardCommand(name);
}

/** A new look for a standard command is passed over, as it does not change what the command means. */
export function define(engine: Engine, name: string | undefined, meaning: Meaning | undefined): void {
  const { isGlobal } = engine;
  engine.isGlobal = false;
  if (name === undefined || name[0] !== "\\" || isStructural(name)) return;
  const isCode = meaning?.kind === "macro" && meaning.body.some(isLowLevel);
  if (isCode && isStandardCommand(name)) return;
  const isInternal = isCode && engine.frame.kind === "package";
  engine.scope.set(name, isInternal ? { ...meaning, isInternal } : meaning, isGlobal);
}

function nameToDefine(engine: Engine): string | undefined {
  engine.input.accept("*");
  const tokens = engine.input.argument()?.filter(({ text }) => text !== " ");
  if (tokens?.[0]?.text === "\\csname") return `\\${spell(engine.expandAll(tokens.slice(1, -1)))}`;
  return tokens?.[0] && isCommand(tokens[0]) ? tokens[0].text : undefined;
}

function signatureOfCommand({ input }: Engine): Macro["parameters"] {
  const count = input.optional();
  return ofCount(Number(spell(count)), count && input.optional());
}

const def = (isExpanded: boolean, isGlobal: boolean): Meaning =>
  command((engine) => {
    const { input } = engine;
    input.skipSpaces();
    const name = input.next()?.text;
    const pattern: TexToken[] = [];
    while (!/^(?:[{}]|\\par|)$/.test(input.peek()?.text ?? "")) pattern.push(input.next() as TexToken);
    const body = input.optional("{", "}");
    const wasGlobal = engine.isGlobal;
    const meaning: Macro | undefined = body && {
      kind: "macro",
      ...ofPattern(pattern),
      body: isExpanded ? engine.expandAll(body) : body,
    };
    engine.isGlobal = wasGlobal || isGlobal;
    if (meaning) define(engine, name, meaning);
  });

/** `signature` gives undefined for one that is not followed; the command is then unknown. */
const newCommand = (signature: (engine: Engine) => Macro["parameters"] | undefined, yields = false): Meaning =>
  command((engine) => {
    const name = nameToDefine(engine);
    const parameters = signature(engine);
    const body = engine.input.argument();
    if (name === undefined || !body || (yields && isDefined(engine, name))) return;
    define(engine, name, parameters ? { kind: "macro", parameters, body } : { kind: "builtin", text: name });
  });

const documentSignature = (engine: Engine): Macro["parameters"] | undefined =>
  ofSpecification(engine.input.argument() ?? []);

const ENDING = lex("\\end");
const braced = (tokens: Tokens): TexToken[] => [...lex("{"), ...tokens, ...lex("}")];

/** An environment that takes its body as an argument has read its own `\end`, which is put back after the body. */
const withEnd = (body: Tokens, name: string): Tokens => [...body, ...ENDING, ...braced(lex(name))];

const newEnvironment = command((engine) => {
  engine.input.accept("*");
  const name = engine.name();
  const parameters = signatureOfCommand(engine);
  const [body = [], end = []] = [engine.input.argument(), engine.input.argument()];
  define(engine, `\\${name}`, { kind: "macro", parameters, body });
  define(engine, `\\end${name}`, constant(end));
});

const newDocumentEnvironment = command((engine) => {
  const name = engine.name();
  const [specification = [], begin = [], end = []] = [0, 1, 2].map(() => engine.input.argument());
  const parameters = ofSpecification(specification, name);
  if (!parameters) return;
  // The end may use the arguments too, so the beginning defines it.
  const body = [...lex("\\expandafter\\def\\csname end"), ...lex(`${name}\\endcsname`), ...braced(end), ...begin];
  const takesBody = /b\s*$/.test(spell(specification));
  define(engine, `\\${name}`, { kind: "macro", parameters, body: takesBody ? withEnd(body, name) : body });
});

/** The package environ calls the body `\BODY`. */
const newEnviron = command((engine) => {
  const name = engine.name();
  const parameters = [...signatureOfCommand(engine), ...(ofSpecification(lex("b"), name) ?? [])];
  const code = engine.input.argument() ?? [];
  engine.input.optional();
  const body = code.flatMap((token) => (token.text === "\\BODY" ? lex(`#${parameters.length}`) : token));
  define(engine, `\\${name}`, { kind: "macro", parameters, body: withEnd(body, name) });
});

function copyOf(engine: Engine, source: TexToken | undefined): Meaning | undefined {
  if (!source || /^\\@?undefined$/.test(source.text)) return undefined;
  return engine.meaningOf(source) ?? { kind: "builtin", text: source.text };
}

const letCommand = command((engine) => {
  const { input } = engine;
  input.skipSpaces();
  const name = input.next()?.text;
  input.accept("=");
  input.skipSpaces();
  define(engine, name, copyOf(engine, input.next()));
});

const futureLet = command((engine) => {
  const { input } = engine;
  const [name, first] = [input.next(), input.next()];
  define(engine, name?.text, copyOf(engine, input.peek()));
  if (first) input.putBack([first]);
});

const mathOperator = command((engine) => {
  const name = nameToDefine(engine);
  define(engine, name, constant([...lex("\\operatorname"), ...braced(engine.input.argument() ?? [])]));
});

/** A star or a size may come before the arguments. Both only set the size of the delimiters. */
const SIZE = ofSpecification(lex("so")) ?? [];

const pairedDelimiter = (hasBody: boolean, hasAffixes: boolean): Meaning =>
  command((engine) => {
    const name = nameToDefine(engine);
    const count = hasBody ? Number(spell(engine.input.optional())) : 1;
    const read = (isThere: boolean): Tokens => (isThere ? (engine.input.argument() ?? []) : []);
    const [before, open, close, after, written] = [hasAffixes, true, true, hasAffixes, hasBody].map(read);
    // Around a sole argument, the rest only sets up spacing and separators.
    const isPlain = count === 1 && !written.some(({ text }) => /^[\w+^_-]$/.test(text) && text !== "1");
    const inside = isPlain || !hasBody ? lex("#1") : written.filter(({ text }) => text !== "\\delimsize");
    const sized = (side: string, bracket: Tokens): Tokens => [...lex(side), ...(bracket.length ? bracket : lex("."))];
    const body = [...before, ...sized("\\left", open), ...inside, ...sized("\\right", close), ...after];
    const mandatory = Array.from({ length: Math.min(count, 9) || 0 }, () => MANDATORY);
    const [first = () => [], ...rest] = mandatory;
    const afterSize: (typeof mandatory)[number] = (input) =>
      SIZE.every((size) => size(input)) ? first(input) : undefined;
    define(engine, name, { kind: "macro", parameters: [afterSize, ...rest], body });
  });

const verbs = (suffix: string, prefixes = "New Renew Declare"): string =>
  prefixes.replace(/\S+/g, (prefix) => prefix + suffix);

export const DEFINITIONS: Commands = {
  def: def(false, false),
  gdef: def(false, true),
  ...each("edef protected@edef", def(true, false)),
  ...each("xdef protected@xdef", def(true, true)),
  let: letCommand,
  futurelet: futureLet,
  ...each("newcommand renewcommand DeclareRobustCommand newrobustcmd renewrobustcmd", newCommand(signatureOfCommand)),
  providecommand: newCommand(signatureOfCommand, true),
  ...each(`${verbs("DocumentCommand")} ${verbs("ExpandableDocumentCommand")}`, newCommand(documentSignature)),
  ProvideDocumentCommand: newCommand(documentSignature, true),
  ...each("newenvironment renewenvironment provideenvironment", newEnvironment),
  ...each(verbs("DocumentEnvironment", "New Renew Declare Provide"), newDocumentEnvironment),
  ...each("NewEnviron RenewEnviron", newEnviron),
  ...each(`${verbs("CommandCopy")} LetLtxMacro`, macro("mm", "\\let#1#2")),
  ...each("DeclareMathOperator", mathOperator),
  DeclarePairedDelimiter: pairedDelimiter(false, false),
  DeclarePairedDelimiterX: pairedDelimiter(true, false),
  DeclarePairedDelimiterXPP: pairedDelimiter(true, true),
  ...each("@namedef csdef", macro("m", "\\expandafter\\def\\csname#1\\endcsname")),
  ...each("@nameuse csuse", macro("m", "\\csname#1\\endcsname")),
};

/** Whether the command is followed by the name of one that it defines. */
export const isDefining = (name: string): boolean => Object.hasOwn(DEFINITIONS, name.slice(1));
