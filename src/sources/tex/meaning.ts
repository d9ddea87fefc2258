import type { Engine } from "./engine.js";
import type { Input, Tokens } from "./input.js";
import type { TexToken } from "./lexer.js";

/** Reads one argument of a macro. Undefined if the text does not match. */
export type Parameter = (input: Input) => Tokens | undefined;

export interface Macro {
  readonly kind: "macro";
  /** The tokens that must follow its name, as in `\def\a(#1)`. */
  readonly prefix?: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly body: Tokens;
  /** It is low-level code of a class or package, of which perhaps only a real TeX could make sense. */
  readonly isInternal?: boolean;
}

export interface Primitive {
  readonly kind: "primitive";
  /** All but a `command` act during expansion. A `branch` is `\else`, `\or` or `\fi`. */
  readonly role: "command" | "expansion" | "conditional" | "branch";
  run(engine: Engine, use: TexToken): void;
}

/** After `\let\old\sqrt`: that token with its built-in meaning, whatever it is redefined to. */
export interface Builtin {
  readonly kind: "builtin";
  readonly text: string;
}

/** A counter or a length. One whose value is not followed has none. */
export interface Register {
  readonly kind: "register";
  value?: number;
}

export type Meaning = Macro | Primitive | Builtin | Register;

/** By name, without the backslash. */
export type Commands = Readonly<Record<string, Meaning>>;

export const command = (run: Primitive["run"]): Primitive => ({ kind: "primitive", role: "command", run });

export const expansion = (run: Primitive["run"]): Primitive => ({ kind: "primitive", role: "expansion", run });

export const constant = (body: Tokens): Macro => ({ kind: "macro", parameters: [], body });

export const MANDATORY: Parameter = (input) => input.argument();

/** One meaning for each of several names, which spaces part. */
export const each = (names: string, meaning: Meaning): Commands =>
  Object.fromEntries(names.split(/\s+/).map((name) => [name, meaning]));
