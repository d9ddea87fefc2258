import { CONDITIONALS, UNKNOWN } from "./conditionals.js";
import { DEFINITIONS } from "./definitions.js";
import type { Format } from "./engine.js";
import { displayCommand, ENVIRONMENTS } from "./environments.js";
import { EXPANSION } from "./expansion.js";
import { INCLUDES } from "./includes.js";
import { spell } from "./lexer.js";
import { type Commands, command, type Meaning } from "./meaning.js";
import { MODES, typeset } from "./modes.js";
import { NUMBERS } from "./numbers.js";
import { CASES } from "./packages/cases.js";
import { LAYOUT } from "./packages/layout.js";
import { PHYSICS, PHYSICS_NAMES, QUANTITY } from "./packages/physics.js";
import { SI_QUANTITY, SIUNITX, SIUNITX_NAMES } from "./packages/siunitx.js";
import { TESTS } from "./tests.js";

const tableOf = (...all: Commands[]): ReadonlyMap<string, Meaning> =>
  new Map(
    all.flatMap((commands) => Object.entries(commands).map(([name, meaning]) => [`\\${name}`, meaning] as const)),
  );

/** Both physics and siunitx have a `\qty`. That of siunitx takes a number and a unit. */
const qty = command((engine, use) => {
  const { input } = engine;
  let isMeasure = false;
  input.attempt(() => {
    input.optional();
    isMeasure = /^[-+\d., eE]+$/.test(spell(input.optional("{", "}"))) && input.accept("{");
    return undefined;
  });
  const meaning = isMeasure ? SI_QUANTITY : QUANTITY;
  if (meaning.kind === "primitive") meaning.run(engine, use);
  else if (meaning.kind === "macro") engine.call(meaning, use);
});

const KERNEL = tableOf(EXPANSION, DEFINITIONS, CONDITIONALS, NUMBERS, MODES, INCLUDES);
const PACKAGES = new Map([
  ["physics", tableOf(PHYSICS, { qty })],
  ["siunitx", tableOf(SIUNITX, { qty })],
]);
const CUSTOMARY = tableOf(ENVIRONMENTS, CASES, TESTS, LAYOUT, PHYSICS_NAMES, SIUNITX_NAMES, { qty });

/** LaTeX with its common packages. */
export const LATEX: Format = {
  defined(name, { packages }) {
    for (const [each, commands] of PACKAGES) if (packages.has(each) && commands.has(name)) return commands.get(name);
    return KERNEL.get(name);
  },
  customary: (name) => CUSTOMARY.get(name) ?? displayCommand(name) ?? (/^\\if(?!f$)/.test(name) ? UNKNOWN : undefined),
  typeset,
};
