import { LIMITS } from "../../base/limits.js";
import { define } from "./definitions.js";
import type { Engine } from "./engine.js";
import type { Tokens } from "./input.js";
import { isCommand, lex } from "./lexer.js";
import { type Commands, command, constant, each, expansion, type Meaning, type Register } from "./meaning.js";
import { macro } from "./signatures.js";

/** Reads the next token that does not expand if it matches, and gives its text. */
export function expect(engine: Engine, pattern: RegExp, skipsSpaces = true): string | undefined {
  let token = engine.nextExpanded();
  while (skipsSpaces && token?.text === " ") token = engine.nextExpanded();
  if (token && pattern.test(token.text)) return token.text;
  if (token) engine.input.putBack([token]);
  return undefined;
}

function digitsAt(engine: Engine, pattern: RegExp): string {
  let text = "";
  for (let next = expect(engine, pattern); next; next = expect(engine, pattern, false)) text += next;
  return text;
}

const OPERATIONS: Readonly<Record<string, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.sign(a / b) * Math.round(Math.abs(a / b)),
};

/** Of `\numexpr`. */
function readExpression(engine: Engine, depth = 0, levels: readonly RegExp[] = [/^[-+]$/, /^[*/]$/]): number {
  const [operators, ...tighter] = levels;
  if (!operators) {
    if (depth > LIMITS.nesting) return Number.NaN;
    if (!expect(engine, /^\($/)) return readNumber(engine, depth);
    const value = readExpression(engine, depth + 1);
    return expect(engine, /^\)$/) ? value : Number.NaN;
  }
  let value = readExpression(engine, depth, tighter);
  for (let sign = expect(engine, operators); sign; sign = expect(engine, operators)) {
    value = OPERATIONS[sign](value, readExpression(engine, depth, tighter));
  }
  return value;
}

/** An integer as TeX reads it; NaN if its value is not known. */
export function readNumber(engine: Engine, depth = 0): number {
  let sign = 1;
  for (let mark = expect(engine, /^[-+]$/); mark; mark = expect(engine, /^[-+]$/)) sign *= mark === "-" ? -1 : 1;
  if (expect(engine, /^`$/)) return sign * (engine.input.next()?.text.replace(/^\\/, "").codePointAt(0) ?? Number.NaN);
  const digits = digitsAt(engine, /^\d$/);
  if (digits !== "") {
    expect(engine, /^ $/, false);
    return sign * Number(digits);
  }
  const name = expect(engine, /^\\(?!(?:else|fi|or|relax|end)$)[a-zA-Z@]/);
  if (name === "\\numexpr") {
    const value = readExpression(engine, depth + 1);
    expect(engine, /^\\relax$/);
    return sign * value;
  }
  const meaning = name === undefined ? undefined : engine.definitionOf(name);
  return sign * ((meaning?.kind === "register" ? meaning.value : undefined) ?? Number.NaN);
}

/** The tokens as one integer, with any arithmetic that they hold. */
export const numberIn = (engine: Engine, tokens: Tokens = []): number =>
  engine.within({ text: "", base: 0 }, {}, () => {
    engine.input.putBack(tokens);
    const value = readExpression(engine);
    engine.input.skipSpaces();
    return engine.input.peek() ? Number.NaN : value;
  });

/** Passes over a length such as `-1.5pt` or `2\jot`. */
export function skipLength(engine: Engine): void {
  digitsAt(engine, /^[-+\d.,]$/);
  if (expect(engine, /^\\(?!(?:else|fi|relax)$)/) === undefined && expect(engine, /^[a-z]$/)) expect(engine, /^[a-z]$/);
}

function registerAt(engine: Engine): Register {
  const meaning = engine.definitionOf(expect(engine, /^\\/) ?? "");
  return meaning?.kind === "register" ? meaning : { kind: "register" };
}

function counterAt(engine: Engine): Register {
  const meaning = engine.definitionOf(`\\c@${engine.name()}`);
  return meaning?.kind === "register" ? meaning : { kind: "register" };
}

const printing = (read: (engine: Engine) => number | undefined): Meaning =>
  expansion((engine, use) => {
    const value = read(engine);
    engine.insert(Number.isInteger(value) ? `${value}` : "\\unknownnumber{}", use);
  });

const changing = (update: (old: number, engine: Engine) => number): Meaning =>
  command((engine) => {
    const counter = counterAt(engine);
    counter.value = update(counter.value ?? Number.NaN, engine);
  });

function defineGlobally(engine: Engine, name: string | undefined, meaning: Meaning): void {
  engine.isGlobal = true;
  define(engine, name, meaning);
}

export const NUMBERS: Commands = {
  ...each(
    "newcount newdimen newskip newlength",
    command((engine, use) => {
      const [name] = engine.input.argument() ?? [];
      const value = use.text === "\\newcount" ? 0 : undefined;
      if (name && isCommand(name)) defineGlobally(engine, name.text, { kind: "register", value });
    }),
  ),
  newcounter: command((engine) => {
    const name = engine.name();
    // One that another counter resets cannot be followed.
    defineGlobally(engine, `\\c@${name}`, { kind: "register", value: engine.input.optional() ? undefined : 0 });
    defineGlobally(engine, `\\the${name}`, constant(lex(`\\arabic{${name}}`)));
  }),
  setcounter: changing((_, engine) => numberIn(engine, engine.input.argument())),
  addtocounter: changing((old, engine) => old + numberIn(engine, engine.input.argument())),
  ...each(
    "stepcounter refstepcounter",
    changing((old) => old + 1),
  ),
  value: macro("m", "\\csname c@#1\\endcsname"),
  arabic: printing((engine) => counterAt(engine).value),
  ...each("the number", printing(readNumber)),
  inteval: printing((engine) => numberIn(engine, engine.input.argument())),
  "@assign": command((engine) => {
    const register = registerAt(engine);
    if (expect(engine, /^=$/) || /^[-\d]$/.test(engine.input.peek()?.text ?? "")) register.value = readNumber(engine);
  }),
  ...each(
    "advance multiply divide",
    command((engine, { text }) => {
      const register = registerAt(engine);
      if (expect(engine, /^b$/)) expect(engine, /^y$/);
      const [old, by] = [register.value ?? Number.NaN, readNumber(engine)];
      register.value = text === "\\advance" ? old + by : text === "\\multiply" ? old * by : Math.trunc(old / by);
    }),
  ),
  catcode: command((engine) => {
    const character = readNumber(engine);
    expect(engine, /^=$/);
    const category = readNumber(engine);
    if (character === "@".charCodeAt(0)) engine.alphabet.isAtLetter = category === 11;
  }),
  ...each(
    "kern mkern hskip mskip",
    command((engine, use) => {
      skipLength(engine);
      engine.page.write({ ...use, text: "\\," });
    }),
  ),
};
