import { isDefined } from "./definitions.js";
import type { Tokens } from "./input.js";
import { spell, type TexToken } from "./lexer.js";
import { type Commands, command, each, expansion } from "./meaning.js";
import { macro } from "./signatures.js";

/** The tokens as characters that mean nothing. A backslash alone would read as a command, so it is set as its name. */
const asCharacters = (tokens: Tokens = []): TexToken[] =>
  tokens.flatMap((token) => [...token.text].map((text) => ({ ...token, text: text === "\\" ? "\u2216" : text })));

/** The commands that steer expansion and grouping. */
export const EXPANSION: Commands = {
  relax: command(() => undefined),
  expandafter: expansion((engine) => {
    const [first, second] = [engine.input.next(), engine.input.next()];
    if (second && !engine.expand(second)) engine.input.putBack([second]);
    // A name that \csname makes is \relax until it is defined. Only \ifx may see that: in a formula it must stay unknown.
    const made = first?.text === "\\ifx" && second?.text === "\\csname" ? engine.input.next() : undefined;
    if (made) engine.input.putBack([isDefined(engine, made.text) ? made : { ...made, text: "\\relax" }]);
    if (first) engine.input.putBack([first]);
  }),
  csname: expansion((engine, use) => {
    const text = `\\${spell(engine.expandAll(engine.input.until(["\\endcsname"], "\\csname")))}`;
    engine.input.putBack([{ ...use, ...engine.spanFrom(use), text }]);
  }),
  string: expansion(({ input }) => input.putBack(asCharacters([input.next() ?? []].flat()))),
  detokenize: expansion(({ input }) => input.putBack(asCharacters(input.argument()))),
  expanded: expansion((engine) => engine.input.putBack(engine.expandAll(engine.input.argument()))),
  global: command((engine) => {
    engine.isGlobal = true;
  }),
  ...each(
    "makeatletter makeatother",
    command(({ alphabet }, { text }) => {
      alphabet.isAtLetter = text === "\\makeatletter";
    }),
  ),
  // Its syntax is another language.
  ExplSyntaxOn: command(({ input }) => void (input.isAtSource && input.lexer.skipPast(/\\ExplSyntaxOff|$/g))),
  begingroup: command(({ scope }) => scope.open("\\begingroup")),
  endgroup: command(({ scope }) => scope.close("\\begingroup")),
  bgroup: { kind: "builtin", text: "{" },
  egroup: { kind: "builtin", text: "}" },
  sp: { kind: "builtin", text: "^" },
  sb: { kind: "builtin", text: "_" },
  ...each("long outer protected protect noexpand empty @empty ignorespaces unskip leavevmode", macro("", "")),
  ...each("@firstofone unexpanded", macro("m", "#1")),
  ...each("@gobble aftergroup afterassignment typeout message show", macro("m", "")),
  "@gobbletwo": macro("mm", ""),
  "@firstoftwo": macro("mm", "#1"),
  "@secondoftwo": macro("mm", "#2"),
};
