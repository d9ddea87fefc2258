import { define, isDefined, isDefining } from "./definitions.js";
import type { Engine } from "./engine.js";
import type { Tokens } from "./input.js";
import { isCommand, lex, spell, type TexToken } from "./lexer.js";
import { type Commands, command, constant, each, type Meaning, type Primitive } from "./meaning.js";
import { expect, readNumber, skipLength } from "./numbers.js";
import { DISPLAY } from "./structure.js";

/** Undefined if only a real TeX could tell. */
export type Truth = boolean | undefined;

const roleOf = (meaning: Meaning | undefined): Primitive["role"] | undefined =>
  meaning?.kind === "primitive" ? meaning.role : undefined;

/** Reads up to the first of the `ends` of this conditional, and gives what it read. Nothing is read if none comes. */
function skipTo(engine: Engine, ends: readonly Meaning[]): { skipped: Tokens; end: Meaning } | undefined {
  const { input } = engine;
  return input.attempt(() => {
    const skipped: TexToken[] = [];
    let depth = 0;
    for (let token = input.next(); token; token = input.next()) {
      const meaning = engine.meaningOf(token);
      if (meaning && depth === 0 && ends.includes(meaning)) return { skipped, end: meaning };
      const isDeclared = /^\\(?:newif|let)$/.test(skipped.at(-1)?.text ?? "") && meaning === UNKNOWN;
      const takesArguments = meaning === UNKNOWN && input.peek()?.text === "{";
      if (roleOf(meaning) === "conditional" && !isDeclared && !takesArguments) depth++;
      else if (meaning === FI) depth--;
      skipped.push(token);
    }
    return undefined;
  });
}

/** The false branch of an undecided condition is taken, but nothing that the other would change is trusted. */
export function distrust(engine: Engine, skipped: Tokens, use: TexToken): void {
  const names = skipped.filter(isCommand);
  for (const [i, { text }] of names.entries()) if (i > 0 && isDefining(names[i - 1].text)) engine.uncertain.add(text);
  const text = spell(skipped);
  const environments = [...text.matchAll(/\\begin\{([^{}]*)\}/g)];
  const holdsMathematics =
    /\$|\\\[|\\in(?:put|clude)\{/.test(text) || environments.some(([, name]) => DISPLAY.test(name));
  if (engine.page.formula) engine.page.fault(`it is not known which branch of ${use.text} is typeset`, use);
  else if (holdsMathematics && engine.page.silence === 0) {
    engine.transcript.warn(`${use.text} could not be decided, and its first branch was not read`, use.offset);
  }
}

function branch(engine: Engine, truth: Truth, use: TexToken): void {
  const found = truth ? undefined : skipTo(engine, [ELSE, FI]);
  if (found && truth === undefined) distrust(engine, found.skipped, use);
  if (truth || found?.end === ELSE) engine.openConditionals++;
  else if (!found) engine.page.write(use);
}

interface Conditional extends Primitive {
  test(engine: Engine): Truth;
}

const conditional = (test: Conditional["test"]): Conditional => ({
  kind: "primitive",
  role: "conditional",
  test,
  run: (engine, use) => branch(engine, test(engine), use),
});

const ending = (skipsRest: boolean): Primitive => ({
  kind: "primitive",
  role: "branch",
  run(engine, use) {
    if (engine.openConditionals === 0) return engine.page.write(use);
    engine.openConditionals--;
    if (skipsRest) skipTo(engine, [FI]);
  },
});

const [FI, ELSE, OR] = [ending(false), ending(true), ending(true)];
const [TRUE, FALSE] = [conditional(() => true), conditional(() => false)];

/** The switch of a class or package that is not at hand. With arguments it is some other command. */
export const UNKNOWN: Primitive = {
  kind: "primitive",
  role: "conditional",
  run: (engine, use) => (engine.input.peek()?.text === "{" ? engine.page.write(use) : branch(engine, undefined, use)),
};

export function truthOfSwitch(engine: Engine, name: string): Truth {
  const meaning = engine.definitionOf(`\\if${name}`);
  return meaning === TRUE ? true : meaning === FALSE ? false : undefined;
}

/** Equal for two tokens that `\ifx` takes for the same. */
function identityOf(engine: Engine, token: TexToken | undefined): unknown {
  if (!token || !isCommand(token)) return token?.text;
  const meaning = engine.definitionOf(token.text);
  if (meaning?.kind === "macro") return `${meaning.parameters.length}#${meaning.body.map(({ text }) => text)}`;
  if (!isDefined(engine, token.text)) return undefined;
  return meaning?.kind === "builtin" ? meaning.text : (meaning ?? token.text);
}

/** Reads twice, and compares. */
export const areEqual =
  (read: (engine: Engine) => unknown) =>
  (engine: Engine): boolean => {
    const first = read(engine);
    return first === read(engine);
  };

/** All commands count as one character, and of one category. */
const comparing = (key: (character: string) => unknown): Conditional =>
  conditional((engine) => {
    const [first, second] = [engine.nextExpanded(), engine.nextExpanded()].map((token) => {
      const meaning = engine.meaningOf(token);
      if (token && roleOf(meaning) === "branch") engine.input.putBack([token]);
      return key((meaning?.kind === "builtin" ? meaning.text : (token?.text ?? ""))[0] ?? "");
    });
    return first === second;
  });

export function compareNumbers(engine: Engine): Truth {
  const [first, relation, second] = [readNumber(engine), expect(engine, /^[<=>]$/), readNumber(engine)];
  if (relation === undefined || Number.isNaN(first - second)) return undefined;
  return relation === (first < second ? "<" : first > second ? ">" : "=");
}

const ifCase: Primitive = {
  kind: "primitive",
  role: "conditional",
  run(engine, use) {
    const number = readNumber(engine);
    for (let passed = 0; passed !== number; passed++) {
      const found = skipTo(engine, [OR, ELSE, FI]);
      if (found && Number.isNaN(number)) distrust(engine, found.skipped, use);
      if (found?.end === ELSE) break;
      if (found?.end !== OR) return;
    }
    engine.openConditionals++;
  },
};

const newIf = command((engine) => {
  const name = spell(engine.input.argument());
  define(engine, name, FALSE);
  for (const value of ["true", "false"]) {
    const body = [...lex("\\let"), { ...lex("\\x")[0], text: name }, ...lex(`\\if${value}`)];
    define(engine, `\\${name.slice(3)}${value}`, constant(body));
  }
});

export const CONDITIONALS: Commands = {
  ...each("iftrue ifpdf ifpdftex ifPDFTeX", TRUE),
  ...each("iffalse ifvmode ifxetex ifluatex ifXeTeX ifLuaTeX", FALSE),
  else: ELSE,
  or: OR,
  fi: FI,
  newif: newIf,
  ifcase: ifCase,
  if: comparing((character) => character),
  ifcat: comparing((character) => (/[a-zA-Z]/.test(character) ? "letter" : /[\\{}$&#^_ ]/.exec(character)?.[0])),
  ifx: conditional(areEqual((engine) => identityOf(engine, engine.input.next()))),
  ifdefined: conditional((engine) => isDefined(engine, engine.input.next()?.text ?? "")),
  ifcsname: conditional((engine) =>
    isDefined(engine, `\\${spell(engine.expandAll(engine.input.until(["\\endcsname"])))}`),
  ),
  ifmmode: conditional((engine) => engine.page.formula !== undefined),
  ifhmode: conditional((engine) => engine.page.formula === undefined),
  ifnum: conditional(compareNumbers),
  ifodd: conditional((engine) => {
    const number = readNumber(engine);
    return Number.isNaN(number) ? undefined : number % 2 !== 0;
  }),
  ifdim: conditional((engine) => {
    skipLength(engine);
    if (expect(engine, /^[<=>]$/)) skipLength(engine);
    return undefined;
  }),
  unless: {
    kind: "primitive",
    role: "expansion",
    run(engine, use) {
      const meaning = engine.meaningOf(engine.input.next());
      const truth = meaning && "test" in meaning ? (meaning as Conditional).test(engine) : undefined;
      branch(engine, truth === undefined ? undefined : !truth, use);
    },
  },
};
