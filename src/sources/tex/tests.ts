import { areEqual, compareNumbers, distrust, type Truth, truthOfSwitch } from "./conditionals.js";
import { isDefined } from "./definitions.js";
import type { Engine } from "./engine.js";
import type { Tokens } from "./input.js";
import { spell } from "./lexer.js";
import { type Commands, each, expansion, type Meaning } from "./meaning.js";
import { macro, NO_VALUE } from "./signatures.js";

type Test = (engine: Engine) => Truth;

/** A test whose branches are arguments. `branches` says which of them it takes. */
export const choosing = (test: Test, branches = "TF"): Meaning =>
  expansion((engine, use) => {
    const truth = test(engine);
    const [ifTrue, ifFalse] = [..."TF"].map((name) => (branches.includes(name) && engine.input.argument()) || []);
    if (truth === undefined) distrust(engine, ifTrue, use);
    engine.input.putBack(truth ? ifTrue : ifFalse);
  });

const threeForms = (name: string, test: Test): Commands =>
  Object.fromEntries(["TF", "T", "F"].map((branches) => [name + branches, choosing(test, branches)]));

const written = (engine: Engine): string => spell(engine.input.argument());

const haveEqualNames = areEqual((engine) => engine.name());

const onTokens = (engine: Engine, tokens: Tokens | undefined, test: Test): Truth =>
  engine.within({ text: "", base: 0 }, {}, () => {
    engine.input.putBack(tokens ?? []);
    return test(engine);
  });

function simpleTest(engine: Engine): Truth {
  const accepts = (...names: string[]): boolean => names.some((name) => engine.input.accept(name));
  if (accepts("\\not", "\\NOT")) {
    const truth = simpleTest(engine);
    return truth === undefined ? undefined : !truth;
  }
  if (accepts("\\(")) return onTokens(engine, engine.input.until(["\\)"], "\\("), compoundTest);
  if (accepts("\\equal")) return haveEqualNames(engine);
  if (accepts("\\boolean")) return truthOfSwitch(engine, engine.name());
  if (accepts("\\isundefined")) return !isDefined(engine, written(engine).trim());
  if (accepts("\\isempty")) return written(engine).trim() === "";
  return compareNumbers(engine);
}

/** The package ifthen takes `\and` and `\or` from left to right. */
function compoundTest(engine: Engine): Truth {
  let truth = simpleTest(engine);
  for (engine.input.skipSpaces(); engine.input.peek(); engine.input.skipSpaces()) {
    const joiner = engine.input.next()?.text.toLowerCase();
    const other = joiner === "\\and" || joiner === "\\or" ? simpleTest(engine) : undefined;
    if (truth === undefined || other === undefined) return undefined;
    truth = joiner === "\\and" ? truth && other : truth || other;
  }
  return truth;
}

const ifNextCharacter = expansion(({ input }) => {
  const [wanted, ifSo = [], otherwise = []] = [input.argument(), input.argument(), input.argument()];
  input.skipSpaces();
  input.putBack(input.peek()?.text === spell(wanted).replace("\\bgroup", "{") ? ifSo : otherwise);
});

/** The tests of LaTeX, xparse, ifthen and etoolbox. */
export const TESTS: Commands = {
  ...threeForms("IfBoolean", (engine) => written(engine).trim() === "\\BooleanTrue"),
  ...threeForms("IfNoValue", (engine) => written(engine) === NO_VALUE),
  ...threeForms("IfValue", (engine) => written(engine) !== NO_VALUE),
  ...threeForms("IfBlank", (engine) => written(engine).trim() === ""),
  ...each("@ifnextchar kernel@ifnextchar new@ifnextchar", ifNextCharacter),
  "@ifstar": macro("mm", "\\@ifnextchar*{\\@firstoftwo{#1}}{#2}"),
  ...each(
    "@ifundefined ifcsundef",
    choosing((engine) => !isDefined(engine, `\\${engine.name()}`)),
  ),
  ...each(
    "@ifpackageloaded @ifclassloaded IfPackageLoadedTF",
    choosing((engine) => engine.packages.has(engine.name())),
  ),
  ifthenelse: choosing((engine) => onTokens(engine, engine.input.argument(), compoundTest)),
  ifdef: choosing((engine) => isDefined(engine, written(engine).trim())),
  ifundef: choosing((engine) => !isDefined(engine, written(engine).trim())),
  ifcsdef: choosing((engine) => isDefined(engine, `\\${engine.name()}`)),
  ifdefempty: choosing((engine) => engine.name() === ""),
  ifstrempty: choosing((engine) => written(engine) === ""),
  ifblank: choosing((engine) => written(engine).trim() === ""),
  notblank: choosing((engine) => written(engine).trim() !== ""),
  ifstrequal: choosing(areEqual(written)),
  ...each("ifdefstring IfStrEq", choosing(haveEqualNames)),
  ifbool: choosing((engine) => truthOfSwitch(engine, engine.name())),
  notbool: macro("mmm", "\\ifbool{#1}{#3}{#2}"),
  ...each("newboolean newbool", macro("m", "\\expandafter\\newif\\csname if#1\\endcsname")),
  ...each("provideboolean providebool", macro("m", "\\@ifundefined{if#1}{\\newbool{#1}}{}")),
  ...each("setboolean setbool", macro("mm", "\\csname#1#2\\endcsname")),
  booltrue: macro("m", "\\setbool{#1}{true}"),
  boolfalse: macro("m", "\\setbool{#1}{false}"),
  newtoggle: macro("m", "\\newbool{toggle@#1}"),
  providetoggle: macro("m", "\\providebool{toggle@#1}"),
  settoggle: macro("m", "\\setbool{toggle@#1}"),
  toggletrue: macro("m", "\\booltrue{toggle@#1}"),
  togglefalse: macro("m", "\\boolfalse{toggle@#1}"),
  iftoggle: macro("m", "\\ifbool{toggle@#1}"),
  nottoggle: macro("m", "\\notbool{toggle@#1}"),
};
