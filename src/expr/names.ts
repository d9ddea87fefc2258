import { type Arity, EXTENDED_ALIASES, EXTENDED_CALLS, LAW_PARAMETERS } from "./extended-names.js";
import { call, div, type Expr, num, ONE, TWO } from "./tree.js";

/** What the user has declared, in canonical spelling. */
export interface Names {
  /** Defined and arbitrary functions. */
  readonly functions?: ReadonlySet<string>;
  /** Declared symbols: `e` is Euler's number unless it is one of them. */
  readonly symbols?: Pick<ReadonlySet<string>, "has">;
}

const LOWER_GREEK =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/** The names of the Greek letters, by character. Unicode lists both cases in the same order. */
const GREEK_LETTERS: ReadonlyMap<string, string> = new Map(
  LOWER_GREEK.split(" ").flatMap((name, i): [string, string][] => [
    [String.fromCharCode(0x3b1 + i), name],
    [String.fromCharCode(0x391 + i), name[0].toUpperCase() + name.slice(1)],
  ]),
);

export const GREEK_NAMES: ReadonlySet<string> = new Set(GREEK_LETTERS.values());

/** An accent is written as a suffix, before any subscript: `n_bar`, `p_hat_1`. */
export const ACCENTS: ReadonlySet<string> = new Set(["bar", "hat", "tilde", "dot", "ddot", "check", "vec"]);

const COMBINING_ACCENTS: ReadonlyMap<string, string> = new Map([
  ["\u0302", "hat"],
  ["\u0303", "tilde"],
  ["\u0304", "bar"],
  ["\u0305", "bar"],
  ["\u0307", "dot"],
  ["\u0308", "ddot"],
  ["\u030c", "check"],
  ["\u20d7", "vec"],
]);

const SIGN_SUBSCRIPTS: ReadonlyMap<string, string> = new Map([
  ["+", "plus"],
  ["-", "minus"],
  ["*", "star"],
]);

/**
 * The one spelling of a name, which the plain reader reads back: `θ`, `ϑ`, `\theta` and `\vartheta` are `theta`;
 * `x₁` and `x_{1}` are `x_1`; `n̄` is `n_bar`; `r_{+}` is `r_plus`. A subscript that is not a word keeps its braces and
 * loses its spaces: `X_{t+1}`.
 */
export function canonicalName(written: string): string {
  if (/^(?!var)[A-Za-z0-9_]*$/.test(written)) return written;
  return written
    .replace(/[\u2080-\u208b\u2090-\u209c\u1d62-\u1d6a\u2c7c]+/g, "_{$&}")
    .normalize("NFKD")
    .replace(/\p{M}/gu, (mark) => (COMBINING_ACCENTS.has(mark) ? `_${COMBINING_ACCENTS.get(mark)}` : mark))
    .replace(/[\u0391-\u03c9]/g, (letter) => GREEK_LETTERS.get(letter) ?? letter)
    .replace(/(?<![A-Za-z])var(epsilon|theta|kappa|rho|sigma|phi)(?![A-Za-z])/g, "$1")
    .replace(/[\\\s]/g, "")
    .replaceAll("\u2212", "-")
    .replace(/_\{([-+*]|[\p{L}\d_]+)\}/gu, (_, subscript: string) => `_${SIGN_SUBSCRIPTS.get(subscript) ?? subscript}`);
}

/** One Latin or Greek letter, with any accents, subscript or trailing digits: `k`, `theta_1`, `x2`. */
export function isLetterName(name: string): boolean {
  const stem = name.replace(/[\d_].*/s, "");
  return [...stem].length === 1 || GREEK_NAMES.has(stem);
}

const withArity = (names: string, least: number, most = least): [string, Arity][] =>
  names.split(" ").map((name) => [name, [least, most]]);

/** The functions of real numbers, stored as `call(name, ...args)`. */
export const SCALAR_FUNCTIONS: ReadonlyMap<string, Arity> = new Map([
  ...withArity("exp log sqrt abs sign floor ceil sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh", 1),
  ...withArity("gamma loggamma digamma factorial erf erfc zeta lambertw expint O", 1),
  ...withArity("beta binomial gammainc besselj besseli besselk polygamma", 2),
  ...withArity("betainc hyperu hyp1f1", 3),
  ...withArity("hyp2f1", 4),
  ...withArity("min max", 2, Number.POSITIVE_INFINITY),
]);

/** The operators whose second argument is a variable that the first one binds. */
export const BINDERS: ReadonlyMap<string, Arity> = new Map([
  ...withArity("diff", 2, 3),
  ...withArity("integrate", 2, 4),
  ...withArity("sum product root", 4),
  ...withArity("limit", 3, 4),
  ...withArity("subs", 3),
]);

/** Functions of one argument that the readers write in terms of others. */
export const DERIVED_FUNCTIONS: ReadonlyMap<string, (x: Expr) => Expr> = new Map<string, (x: Expr) => Expr>([
  ["cot", (x) => div(call("cos", x), call("sin", x))],
  ["sec", (x) => div(ONE, call("cos", x))],
  ["csc", (x) => div(ONE, call("sin", x))],
  ["coth", (x) => div(call("cosh", x), call("sinh", x))],
  ["sech", (x) => div(ONE, call("cosh", x))],
  ["csch", (x) => div(ONE, call("sinh", x))],
  ["log2", (x) => div(call("log", x), call("log", TWO))],
  ["log10", (x) => div(call("log", x), call("log", num(10)))],
]);

/** Other spellings of built-in functions. */
export const FUNCTION_ALIASES: ReadonlyMap<string, string> = new Map([
  ["ln", "log"],
  ["sgn", "sign"],
  ["lgamma", "loggamma"],
  ["prod", "product"],
  ..."sin cos tan sinh cosh tanh".split(" ").map((name): [string, string] => [`arc${name}`, `a${name}`]),
  ...EXTENDED_ALIASES,
]);

/** Of a built-in function, operator or law, under any of its spellings. */
export function builtInArity(spelling: string): Arity | undefined {
  const name = FUNCTION_ALIASES.get(spelling) ?? spelling;
  // `log(x, b)` has a base, and `Gamma(x)` is the function where `Gamma(k, theta)` is the law.
  if (name === "log" || name === "Gamma") return [1, 2];
  if (DERIVED_FUNCTIONS.has(name) || name === "Pr" || name === "indicator") return [1, 1];
  const law = LAW_PARAMETERS.get(name);
  return law ? [law.length, law.length] : (SCALAR_FUNCTIONS.get(name) ?? BINDERS.get(name) ?? EXTENDED_CALLS.get(name));
}

export const builtInNames = (): string[] => [
  ...[SCALAR_FUNCTIONS, BINDERS, DERIVED_FUNCTIONS, EXTENDED_CALLS, LAW_PARAMETERS, FUNCTION_ALIASES].flatMap(
    (table) => [...table.keys()],
  ),
  "Pr",
  "indicator",
];
